//! One problem, without its types.

use certopt_check::{Field, Names, Schema};

use super::erased::{self, AnyInstance};
use super::{FAMILIES, Instance};
use crate::formats::{Content, Import};
use crate::generate::{Case, Family, Recipe};
use crate::solve::Kind;
use crate::{Error, Settings, Solvable};

type Made = Result<Box<dyn AnyInstance>, Error>;

/// A registered problem.
#[derive(Clone, Copy)]
pub struct Entry {
    name: &'static str,
    about: &'static str,
    families: &'static [&'static [Family]],
    pub(crate) manual: fn() -> Manual,
    pub(super) read_json: fn(&str, &Settings, &mut Names) -> Made,
    pub(super) import: fn(Content, &mut Import) -> Made,
    pub(super) takes_matrix: bool,
    generate: fn(&Recipe<Settings>, Origin) -> Result<Case<Instance>, Error>,
}

/// What decides a generated instance.
pub(super) enum Origin<'a> {
    Case { seed: u64, number: u64 },
    Bytes(&'a [u8]),
}

/// What a problem's types say about themselves.
pub(crate) struct Manual {
    pub(crate) instance: Keys,
    pub(crate) solution: Keys,
    pub(crate) certificate: Keys,
    pub(crate) settings: Keys,
    pub(crate) variant: Keys,
    /// The name, description and kind of each algorithm.
    pub(crate) algorithms: Vec<(&'static str, &'static str, Kind)>,
}

/// The keys of a JSON object.
#[derive(Clone, Copy)]
pub(crate) struct Keys {
    pub(crate) fields: &'static [Field],
    pub(crate) one_of: bool,
}

impl Keys {
    fn of<T: Schema>() -> Self {
        Self { fields: T::FIELDS, one_of: T::ONE_OF }
    }
}

impl Entry {
    pub(crate) const fn of<P: Solvable>() -> Self {
        Self {
            name: P::NAME,
            about: P::ABOUT,
            families: P::FAMILIES,
            manual: || Manual {
                instance: Keys::of::<P>(),
                solution: Keys::of::<P::Solution>(),
                certificate: Keys::of::<P::Certificate>(),
                settings: Keys::of::<P::Settings>(),
                variant: Keys::of::<P::Variant>(),
                algorithms: P::ALGORITHMS.iter().map(|each| (each.name, each.about, each.kind)).collect(),
            },
            read_json: erased::read_json::<P>,
            import: |content, import| Ok(Box::new(P::import(content, import)?)),
            takes_matrix: P::TAKES_MATRIX,
            generate: erased::generate::<P>,
        }
    }

    /// The name in JSON and on the command line.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What the problem asks for, in one line.
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// The module that holds the problem, such as `flows`.
    pub fn module(&self) -> &'static str {
        let holds = |entries: &[Entry]| entries.iter().any(|entry| entry.name == self.name);
        FAMILIES.iter().find_map(|(module, entries)| holds(entries).then_some(*module)).unwrap_or_default()
    }

    /// The keys of its instances.
    pub fn keys(&self) -> &'static [Field] {
        (self.manual)().instance.fields
    }

    /// The options of its algorithms.
    pub fn settings(&self) -> &'static [Field] {
        (self.manual)().settings.fields
    }

    /// The names of its algorithms.
    pub fn algorithms(&self) -> impl Iterator<Item = &'static str> + use<> {
        (self.manual)().algorithms.into_iter().map(|(name, ..)| name)
    }

    /// The families of its generator.
    pub fn families(&self) -> impl Iterator<Item = &'static Family> + use<> {
        self.families.iter().copied().flatten()
    }

    /// Takes the options of the algorithms out of `fields`, leaving the keys of the instance.
    pub(crate) fn take_settings(&self, fields: &mut Settings) -> Result<Settings, Error> {
        let Manual { instance, settings: options, .. } = (self.manual)();
        let settings;
        (settings, *fields) = fields.split(options.fields);
        fields
            .require_among(&format!("key of {}", self.name), &[instance.fields, options.fields].concat())?;
        Ok(settings)
    }

    /// Takes the keys of the instance out of `variant`, leaving the options of the generator.
    pub(crate) fn take_fields(&self, variant: &mut Settings) -> Result<Settings, Error> {
        let Manual { instance, variant: options, .. } = (self.manual)();
        variant.require_among("setting", &[options.fields, instance.fields].concat())?;
        let fields;
        (*variant, fields) = variant.split(options.fields);
        Ok(fields)
    }

    /// A case as `certopt generate` makes it. Beside the options of the generator, the recipe's `variant` may hold
    /// keys that every instance gets.
    pub fn case_with_keys(
        &self,
        recipe: &Recipe<Settings>,
        seed: u64,
        number: u64,
    ) -> Result<Case<Instance>, Error> {
        let mut recipe = recipe.clone();
        let fields = self.take_fields(&mut recipe.variant)?;
        self.case_with(&recipe, &fields, seed, number)
    }

    /// A case with `fields` in place of its own keys of those names. One that they do not suit is drawn again.
    pub(crate) fn case_with(
        &self,
        recipe: &Recipe<Settings>,
        fields: &Settings,
        seed: u64,
        number: u64,
    ) -> Result<Case<Instance>, Error> {
        if fields.is_empty() {
            return self.case(recipe, seed, number);
        }
        let mut refusal = "it passes the limits".to_owned();
        for seed in crate::generate::seeds_to_try(seed) {
            let case = self.case(recipe, seed, number)?;
            match case.instance.with_fields(fields) {
                Ok(instance) if instance.is_within(recipe)? => return Ok(Case { instance, ..case }),
                Ok(_) => {}
                Err(error) => refusal = error.to_string(),
            }
        }
        Err(Error::Usage(format!("no generated instance of {} suits --set: {refusal}", self.name)))
    }

    /// See [`Generator::case`](crate::generate::Generator::case).
    pub fn case(&self, recipe: &Recipe<Settings>, seed: u64, number: u64) -> Result<Case<Instance>, Error> {
        (self.generate)(recipe, Origin::Case { seed, number })
    }

    /// See [`Generator::case_from_bytes`](crate::generate::Generator::case_from_bytes).
    pub fn case_from_bytes(&self, recipe: &Recipe<Settings>, bytes: &[u8]) -> Result<Case<Instance>, Error> {
        (self.generate)(recipe, Origin::Bytes(bytes))
    }
}

impl std::fmt::Debug for Entry {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(self.name)
    }
}
