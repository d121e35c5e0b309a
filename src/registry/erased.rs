//! The generic functions of the library, behind traits that hide the problem's types.

use std::any::Any;
use std::io::Write;

use certopt_check::meter::{TooMuchArithmetic, metered, steps_for};
use certopt_check::registry::{Failure, check_answer};
use certopt_check::{Certified, Checker, Claim, Names, Rejection, Sense};

use super::entry::Origin;
use super::{Entry, Instance};
use crate::explain::{Marks, Plane};
use crate::formats::{Content, json};
use crate::generate::{Case, Generator, Recipe};
use crate::judge::{Criteria, Reply, Verdict};
use crate::solve::{Kind, Timings, choose_algorithm, solve_timed};
use crate::structure::Structure;
use crate::{Error, Options, Settings, Solvable};

pub(crate) trait AnyInstance: Structure + Any + Send + Sync {
    fn entry(&self) -> &'static Entry;
    fn boxed_clone(&self) -> Box<dyn AnyInstance>;
    fn require_valid(&self) -> Result<(), Rejection>;
    fn remark(&self) -> Option<String>;
    /// The name and the kind of the algorithm that `options` choose.
    fn algorithm(&self, options: &Options<Settings>) -> Result<(&'static str, Kind), Error>;
    fn solve(&self, options: &Options<Settings>) -> Result<(Box<dyn AnyAnswer>, Timings), Error>;
    fn check(&self, names: &Names, answer: &str, limits_arithmetic: bool) -> Result<Claim, Failure>;
    fn judge(&self, ours: &dyn AnyAnswer, output: &str, criteria: &Criteria) -> Verdict;
    fn is_within(&self, recipe: &Recipe<Settings>) -> Result<bool, Error>;
    fn explain(&self, answer: &dyn AnyAnswer) -> String;
    fn show_solution(&self, answer: &dyn AnyAnswer) -> Option<String>;
    fn sense(&self) -> Option<Sense>;
    /// Adds what the solution and the certificate single out.
    fn mark(&self, answer: &dyn AnyAnswer, marks: [&mut Marks; 2]);
    fn plane(&self, answer: &dyn AnyAnswer) -> Option<Plane>;
    fn to_json(&self, names: &Names) -> String;
    fn to_content(&self) -> Option<Content>;
}

impl<P: Solvable> AnyInstance for P {
    fn entry(&self) -> &'static Entry {
        const { &Entry::of::<P>() }
    }

    fn boxed_clone(&self) -> Box<dyn AnyInstance> {
        Box::new(self.clone())
    }

    fn require_valid(&self) -> Result<(), Rejection> {
        Checker::new(self).map(drop)
    }

    fn remark(&self) -> Option<String> {
        crate::solve::Solve::remark(self)
    }

    fn algorithm(&self, options: &Options<Settings>) -> Result<(&'static str, Kind), Error> {
        choose_algorithm(self, options).map(|algorithm| (algorithm.name, algorithm.kind))
    }

    fn solve(&self, options: &Options<Settings>) -> Result<(Box<dyn AnyAnswer>, Timings), Error> {
        let (answer, timings) = solve_timed(self, &options.with_settings(options.settings.typed()?))?;
        Ok((Box::new(answer), timings))
    }

    fn check(&self, names: &Names, answer: &str, limits_arithmetic: bool) -> Result<Claim, Failure> {
        let checker = Checker::new(self).map_err(|rejection| Failure::BadInstance(rejection.to_string()))?;
        let check = || check_answer(&checker, names, answer);
        if limits_arithmetic {
            within_allowance(|| json_length(self) + answer.len(), check)?
        } else {
            check()
        }
    }

    fn judge(&self, ours: &dyn AnyAnswer, output: &str, criteria: &Criteria) -> Verdict {
        let bytes = || json_length(self) + json_length(typed::<P>(ours)) + output.len();
        let verdict =
            within_allowance(bytes, || criteria.compare(self, typed(ours), &Reply::from_output(output)));
        verdict.unwrap_or(Verdict::Undecided)
    }

    fn is_within(&self, recipe: &Recipe<Settings>) -> Result<bool, Error> {
        Ok(generator::<P>(recipe)?.admits(&mut self.clone()))
    }

    fn explain(&self, answer: &dyn AnyAnswer) -> String {
        self.why(typed(answer))
    }

    fn show_solution(&self, answer: &dyn AnyAnswer) -> Option<String> {
        typed::<P>(answer).solution().map(|solution| self.show(solution))
    }

    fn sense(&self) -> Option<Sense> {
        certopt_check::Problem::sense(self)
    }

    fn mark(&self, answer: &dyn AnyAnswer, [of_solution, of_witness]: [&mut Marks; 2]) {
        if let Some(solution) = typed::<P>(answer).solution() {
            self.mark_solution(solution, of_solution);
        }
        if let Some(certificate) = typed::<P>(answer).certificate() {
            self.mark_witness(certificate, of_witness);
        }
    }

    fn plane(&self, answer: &dyn AnyAnswer) -> Option<Plane> {
        crate::solve::Solve::plane(self, typed::<P>(answer).solution()?)
    }

    fn to_json(&self, names: &Names) -> String {
        json::write(self, names)
    }

    fn to_content(&self) -> Option<Content> {
        self.export()
    }
}

pub(crate) trait AnyAnswer: Any + Send + Sync {
    fn claim(&self) -> &Claim;
    fn write_json(&self, output: &mut dyn Write) -> std::io::Result<()>;
}

impl<P: Solvable> AnyAnswer for Certified<P> {
    fn claim(&self) -> &Claim {
        self.claim()
    }

    fn write_json(&self, output: &mut dyn Write) -> std::io::Result<()> {
        let mut buffered = std::io::BufWriter::new(output);
        serde_json::to_writer(&mut buffered, self)?;
        buffered.flush()
    }
}

fn typed<P: Solvable>(answer: &dyn AnyAnswer) -> &Certified<P> {
    (answer as &dyn Any).downcast_ref().expect("an answer stays with its instance")
}

pub(super) fn read_json<P: Solvable>(
    text: &str,
    fields: &Settings,
    names: &mut Names,
) -> Result<Box<dyn AnyInstance>, Error> {
    let instance: P;
    (instance, *names) = json::read(text, fields)?;
    Ok(Box::new(instance))
}

fn generator<P: Solvable>(recipe: &Recipe<Settings>) -> Result<Generator<P>, Error> {
    Ok(Generator { recipe: recipe.with_variant(recipe.variant.typed()?) })
}

pub(super) fn generate<P: Solvable>(
    recipe: &Recipe<Settings>,
    origin: Origin,
) -> Result<Case<Instance>, Error> {
    let generator = generator::<P>(recipe)?;
    let Case { instance, family } = match origin {
        Origin::Case { seed, number } => generator.case(seed, number),
        Origin::Bytes(bytes) => generator.case_from_bytes(bytes),
    }?;
    Ok(Case { instance: Instance::new(instance)?, family })
}

/// Runs `work` within the limit on long arithmetic for an input of so many `bytes`. Few inputs come near it, so a first
/// try with a part of the least allowance spares counting them.
fn within_allowance<T>(bytes: impl FnOnce() -> usize, work: impl Fn() -> T) -> Result<T, TooMuchArithmetic> {
    metered(steps_for(0) / 20, &work).or_else(|_| metered(steps_for(bytes()), &work))
}

fn json_length(value: &impl serde::Serialize) -> usize {
    serde_json::to_vec(value).map_or(0, |text| text.len())
}
