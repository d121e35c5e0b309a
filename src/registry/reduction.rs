//! One reduction, without its types.

use certopt_check::{Field, Problem, Schema, json};

use super::{Instance, Solved};
use crate::{Error, Reduced, Reduction, Settings, reduce_with};

/// A registered reduction.
#[derive(Clone, Copy, Debug)]
pub struct ReductionEntry {
    name: &'static str,
    about: &'static str,
    source: &'static str,
    target: &'static str,
    pub(crate) settings: &'static [Field],
    apply: fn(&Instance, &Settings) -> Result<Instance, Error>,
    back: fn(&Instance, &Settings, &str) -> Result<Solved, Error>,
}

impl ReductionEntry {
    pub(crate) const fn of<R: Reduction>() -> Self {
        Self {
            name: R::NAME,
            about: R::ABOUT,
            source: R::Source::NAME,
            target: R::Target::NAME,
            settings: R::Settings::FIELDS,
            apply: |instance, settings| Instance::new(typed::<R>(instance, settings)?.target().clone()),
            back: |instance, settings, answer| {
                let answer = json::read_answer(answer).map_err(|error| Error::Input(error.to_string()))?;
                Ok(Solved::mapped_back(instance, typed::<R>(instance, settings)?.back(answer)?, R::NAME))
            },
        }
    }

    /// The name on the command line.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What the reduction does, in one line.
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// The name of the problem that it starts from.
    pub fn source(&self) -> &'static str {
        self.source
    }

    /// The name of the problem that it leads to.
    pub fn target(&self) -> &'static str {
        self.target
    }

    /// See [`reduce_with`].
    pub fn apply(&self, instance: &Instance, settings: &Settings) -> Result<Instance, Error> {
        (self.apply)(instance, settings)
    }

    /// See [`Reduced::back`]. The answer is JSON, and is to what [`apply`](Self::apply) makes of the same arguments.
    pub fn back(&self, instance: &Instance, settings: &Settings, answer: &str) -> Result<Solved, Error> {
        (self.back)(instance, settings, answer)
    }
}

fn typed<'a, R: Reduction>(instance: &'a Instance, settings: &Settings) -> Result<Reduced<'a, R>, Error> {
    let other =
        || Error::Usage(format!("{} takes {}, not {}", R::NAME, R::Source::NAME, instance.problem().name()));
    reduce_with(instance.as_typed().ok_or_else(other)?, &settings.typed()?)
}
