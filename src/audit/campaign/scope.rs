//! Which instances a solver may be sent, and in which format.

use std::path::{Path, PathBuf};

use crate::formats::Format;
use crate::generate::{Case, Recipe, Trait};
use crate::registry::{Entry, Instance, ReadOptions, Source};
use crate::{Error, Settings};

/// The name under which a report counts the instances of the corpus.
const CORPUS_FAMILY: &str = "corpus";

/// An instance, and the text that the solver gets.
#[derive(Clone)]
pub(crate) struct Question {
    pub(crate) instance: Instance,
    pub(crate) text: String,
}

pub(crate) struct Scope {
    pub(super) entry: &'static Entry,
    recipe: Recipe<Settings>,
    /// The keys of the instance that the user fixed, by a generator's option or otherwise.
    fixed: Settings,
    /// The fixed keys that the generator knows nothing of.
    imposed: Settings,
    format: Option<&'static Format>,
}

impl Scope {
    /// The variant of `recipe` may hold keys of the instance too.
    pub(crate) fn new(
        entry: &'static Entry,
        mut recipe: Recipe<Settings>,
        format: &str,
    ) -> Result<Self, Error> {
        let format = Format::named(format)?;
        let (keys, _) = recipe.variant.split((entry.manual)().instance.fields);
        // An option such as `target=true` asks for a key, and does not fix it.
        let fixed = keys.iter().filter(|(_, value)| value.parse::<bool>().is_err()).collect();
        let imposed = entry.take_fields(&mut recipe.variant)?;
        if format.is_some() {
            // No standard format has a way to write 1/3.
            recipe.limits = recipe.limits.without([Trait::Fractions]);
        }
        Ok(Self { entry, recipe, fixed, imposed, format })
    }

    pub(crate) fn is_json(&self) -> bool {
        self.format.is_none()
    }

    pub(crate) fn format_name(&self) -> &'static str {
        self.format.map_or("json", |format| format.name)
    }

    pub(crate) fn extension(&self) -> &'static str {
        self.format.and_then(|format| format.extensions.first().copied()).unwrap_or(self.format_name())
    }

    /// The case with this number. One that the format cannot hold is drawn again.
    pub(super) fn case(&self, seed: u64, number: u64) -> Result<Case<Question>, Error> {
        let mut refusal = String::new();
        for seed in crate::generate::seeds_to_try(seed) {
            let Case { instance, family } =
                self.entry.case_with(&self.recipe, &self.imposed, seed, number)?;
            match self.written(instance) {
                Ok(instance) => return Ok(Case { instance, family }),
                Err(cause) => refusal = cause,
            }
        }
        Err(Error::Usage(refusal))
    }

    /// The question for an instance that was not generated, or why it is out of scope.
    pub(super) fn admit(&self, instance: Instance) -> Result<Question, String> {
        if !instance.is_within(&self.recipe).map_err(|error| error.to_string())? {
            return Err("it is outside the limits".into());
        }
        for (key, value) in self.fixed.iter() {
            let is_kept = match instance.with_fields(&Settings::from_iter([(key, value)])) {
                Ok(fixed) => fixed.to_json() == instance.to_json(),
                // The generator's option of this name is then of another type than the key.
                Err(_) => self.imposed.iter().all(|(imposed, _)| imposed != key),
            };
            if !is_kept {
                return Err(format!("its `{key}` is not {value}"));
            }
        }
        self.written(instance)
    }

    /// The instance in a file, which must be within scope.
    pub(crate) fn read(&self, file: &Path) -> Result<Question, Error> {
        let options = ReadOptions { problem: Some(self.entry.name().into()), ..ReadOptions::default() };
        let instance = Source::from_path(file, &options)?.into_instance(&options)?;
        let admitted = self.admit(instance.with_fields(&Settings::default())?);
        admitted.map_err(|cause| Error::Input(cause).in_file(&file.display().to_string()))
    }

    /// The instances in or below `path`, in the order of their names. `pass_over` is told of each other file.
    pub(crate) fn corpus(
        &self,
        path: &Path,
        pass_over: impl Fn(Error),
    ) -> Result<Vec<Case<Question>>, Error> {
        let mut files = Vec::new();
        list_instances(path, &mut files)
            .map_err(|error| Error::Input(format!("cannot read the corpus {}: {error}", path.display())))?;
        let questions = files.iter().filter_map(|file| self.read(file).map_err(&pass_over).ok());
        Ok(questions.map(|instance| Case { instance, family: CORPUS_FAMILY }).collect())
    }

    fn written(&self, instance: Instance) -> Result<Question, String> {
        let written = instance.write(self.format_name()).map_err(|error| error.to_string())?;
        match written.extensions.iter().find(|key| self.fixed.iter().all(|(fixed, _)| fixed != *key)) {
            None => Ok(Question { instance, text: written.text }),
            Some(key) => Err(format!(
                "{} has no place for `{key}`; give the value that the solver assumes with --set {key}=VALUE, or use JSON",
                self.format_name()
            )),
        }
    }
}

/// Of a finding's folder, only the instance is listed.
fn list_instances(path: &Path, files: &mut Vec<PathBuf>) -> std::io::Result<()> {
    if !path.metadata()?.is_dir() {
        files.push(path.into());
    } else if path.join(super::report::FINDING_FILE).is_file() {
        files.push(path.join(super::report::INSTANCE_FILE));
    } else {
        let mut entries = path.read_dir()?.collect::<Result<Vec<_>, _>>()?;
        entries.sort_by_key(|entry| entry.file_name());
        for entry in entries {
            let name = entry.file_name();
            let is_linked_folder = entry.file_type()?.is_symlink() && !entry.path().is_file();
            if name != super::report::REPORT_FILE
                && !name.as_encoded_bytes().starts_with(b".")
                && !is_linked_folder
            {
                list_instances(&entry.path(), files)?;
            }
        }
    }
    Ok(())
}
