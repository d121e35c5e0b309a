//! An instance of any problem.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use certopt_check::{Claim, Names, Number};

use super::erased::AnyInstance;
use super::{Entry, Failure, Solved, Written};
use crate::engine::choices::Choices;
use crate::formats::{File, Format};
use crate::generate::Recipe;
use crate::judge::{Criteria, Verdict, settle};
use crate::solve::Kind;
use crate::structure::{Structure, Survey, Walk};
use crate::{Error, Options, Settings, Solvable, structure};

/// A valid instance of any problem, with the user's names. It is cheap to clone.
#[derive(Clone)]
pub struct Instance {
    pub(super) typed: Arc<dyn AnyInstance>,
    pub(super) names: Names,
    pub(super) notes: Vec<String>,
}

impl Instance {
    /// Tests the preconditions of a typed instance, and hides its type.
    pub fn new(instance: impl Solvable) -> Result<Self, Error> {
        instance.require_valid().map_err(Error::Invalid)?;
        Ok(Self { typed: Arc::new(instance), names: Names::Indices, notes: Vec::new() })
    }

    /// The problem that this is an instance of.
    pub fn problem(&self) -> &'static Entry {
        self.typed.entry()
    }

    /// The typed instance, if it is one of `P`.
    pub fn as_typed<P: Solvable>(&self) -> Option<&P> {
        (&*self.typed as &dyn Any).downcast_ref()
    }

    /// What the user calls the nodes or variables.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// What the user should know about how the file was read.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Solves the instance, and has the answer checked.
    pub fn solve(&self, options: &Options<Settings>) -> Result<Solved, Error> {
        let (algorithm, _) = self.algorithm(options)?;
        let (typed, timings) = self.typed.solve(options)?;
        Ok(Solved { instance: self.clone(), typed, algorithm, timings })
    }

    /// Checks an answer in JSON, and gives the claim that it proves.
    pub fn check(&self, answer: &str) -> Result<Claim, Failure> {
        self.typed.check(&self.names, answer, true)
    }

    /// The same without the [limit on long arithmetic](certopt_check::meter), so that it may take very long.
    pub fn check_patiently(&self, answer: &str) -> Result<Claim, Failure> {
        self.typed.check(&self.names, answer, false)
    }

    /// Judges the reply in another solver's output, and gives the answer that decided. An approximation's bound
    /// decides if it can, and else an exact search.
    pub fn judge(
        &self,
        output: &str,
        criteria: &Criteria,
        options: &Options<Settings>,
    ) -> Result<(Verdict, Solved), Error> {
        settle(|exact| {
            let mut options = options.clone();
            options.exact |= exact;
            let ours = self.solve(&options)?;
            Ok((ours.judge(output, criteria), ours.claim().status, ours))
        })
    }

    /// The instance as one line of JSON.
    pub fn to_json(&self) -> String {
        self.typed.to_json(&self.names)
    }

    /// The instance in the format of this name.
    pub fn write(&self, format: &str) -> Result<Written, Error> {
        let Some(format) = Format::named(format)? else {
            return Ok(Written { text: self.to_json() + "\n", ..Written::default() });
        };
        let problem = self.problem().name();
        let unfit = |cause: &dyn fmt::Display| {
            Error::Usage(format!("cannot write {problem} as {}: {cause}", format.name))
        };
        let content = self.typed.to_content().ok_or_else(|| unfit(&"only JSON holds this problem"))?;
        let file = File { problem: Some(problem.to_owned()), ..File::new(content, self.names.clone()) };
        (format.write)(file).map_err(|error| unfit(&error))
    }

    /// The same instance with its nodes, edges, variables and rows in another order, and without names.
    /// It has the same optimum.
    pub fn relabelled(&self, seed: u64) -> Self {
        let mut typed = self.typed.boxed_clone();
        structure::relabel(&mut *typed, &mut Choices::seeded(seed, 0));
        Self { typed: typed.into(), names: Names::Indices, notes: Vec::new() }
    }

    /// The instance whose optimum is `factor` times this one's. `None` if it has no weights to multiply, or if
    /// `factor` is not positive or breaks a precondition.
    pub fn scaled(&self, factor: &Number) -> Option<Self> {
        let mut typed = self.typed.boxed_clone();
        let scaled =
            factor.is_positive() && structure::scale(&mut *typed, factor) && typed.require_valid().is_ok();
        scaled.then(|| Self { typed: typed.into(), ..self.clone() })
    }

    /// How many bytes [`simplified`](Self::simplified) reads.
    pub fn dials(&self) -> usize {
        structure::dials(&Survey::of(&mut self.clone()))
    }

    /// The instance without the nodes and items whose byte is 0, and with small numbers where their bytes are small,
    /// as far as it stays valid and within `recipe`. A testing library that shrinks bytes can shrink instances by it.
    pub fn simplified(&self, dials: &[u8], recipe: &Recipe<Settings>) -> Result<Self, Error> {
        let mut recipe = recipe.clone();
        let fields = self.problem().take_fields(&mut recipe.variant)?;
        let keeps_fields = |simpler: &Self| {
            fields.is_empty()
                || simpler.with_fields(&fields).is_ok_and(|set| set.to_json() == simpler.to_json())
        };
        let is_admitted =
            |simpler: &Self| simpler.is_within(&recipe).unwrap_or(false) && keeps_fields(simpler);
        Ok(structure::turn_down(self.clone(), dials, is_admitted))
    }

    /// Whether the instance keeps within the limits and the options of `recipe`.
    pub fn is_within(&self, recipe: &Recipe<Settings>) -> Result<bool, Error> {
        self.typed.is_within(recipe)
    }

    /// The instance without names, and with `fields` in place of its own keys of those names.
    pub(crate) fn with_fields(&self, fields: &Settings) -> Result<Self, Error> {
        let text = self.typed.to_json(&Names::Indices);
        let typed = (self.problem().read_json)(&text, fields, &mut Names::Indices)?;
        typed.require_valid().map_err(Error::Invalid)?;
        Ok(Self { typed: typed.into(), names: Names::Indices, notes: Vec::new() })
    }

    pub(crate) fn algorithm(&self, options: &Options<Settings>) -> Result<(&'static str, Kind), Error> {
        self.typed.algorithm(options)
    }
}

/// An edit may break the preconditions, which [`Instance::is_within`] tests again.
impl Structure for Instance {
    fn walk(&mut self, walk: &mut Walk) {
        let mut typed = self.typed.boxed_clone();
        typed.walk(walk);
        (self.typed, self.names) = (typed.into(), Names::Indices);
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.to_json())
    }
}
