//! Answers as VIPR certificates, so that a checker which is not ours can verify them.
//!
//! ```
//! use certopt::programs::vipr::{self, Proof};
//! use certopt::programs::{Constraint, Mip, Model, Variable};
//! use certopt::{Names, Sense};
//!
//! let mut model = Model::new(Sense::Max);
//! let x = model.add_variable(1, Variable::nonnegative().integer());
//! model.add_constraint(Constraint::new([(x, 2)]).at_most(7));
//! let program = Mip::new(model);
//! let answer = certopt::solve(&program)?;
//!
//! let mut file = Vec::new();
//! Proof::of_mip(&program, &answer)?.write(&Names::Indices, &mut file)?;
//! assert_eq!(vipr::check(str::from_utf8(&file)?)?, *answer.claim());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod lines;
mod translation;

use std::borrow::Cow;
use std::io::{self, Write};

pub use certopt_check::programs::vipr::*;
use certopt_check::{Certified, Claim, Names, Number, Sense, Status};

use super::tree::{Dual, Step};
use super::{Lp, Mip, Model, Point, Variable, lp, mip};
use crate::engine::linear::nonzero;
use lines::{Lines, Sparse};
use translation::Translation;

/// An answer in the terms of VIPR. That has no offset, so a variable that is fixed at 1 carries it.
#[derive(Clone, Debug)]
pub struct Proof<'a> {
    model: Model,
    has_offset: bool,
    claim: &'a Claim,
    point: Option<&'a Point>,
    steps: Cow<'a, [Step]>,
}

impl<'a> Proof<'a> {
    /// Takes an answer to this very program. VIPR cannot say that a program is unbounded.
    pub fn of_lp(program: &Lp, answer: &'a Certified<Lp>) -> Result<Self, crate::Error> {
        let mut model = program.model.clone();
        model.variables.iter_mut().for_each(|variable| variable.integer = false);
        let leaf = |weight: u8, multipliers: &[Number], sense: Sense| {
            Step::Leaf(Dual::new(
                weight.into(),
                multipliers.iter().map(|value| sense.as_cost(value)).enumerate().collect(),
            ))
        };
        let step = match answer.certificate() {
            Some(lp::Certificate::Dual(dual)) => Some(leaf(1, dual, model.sense)),
            Some(lp::Certificate::Farkas(farkas)) => Some(leaf(0, farkas, Sense::Min)),
            Some(lp::Certificate::CrossedVariable(variable)) => Some(Step::CrossedVariable(*variable)),
            Some(lp::Certificate::CrossedConstraint(row)) => Some(Step::CrossedRow(*row)),
            _ => None,
        };
        Self::new(model, answer.claim(), answer.solution(), step.into_iter().collect())
    }

    /// Takes an answer to this very program. VIPR cannot say that a program is unbounded.
    pub fn of_mip(program: &Mip, answer: &'a Certified<Mip>) -> Result<Self, crate::Error> {
        let steps = match answer.certificate() {
            Some(mip::Certificate::Tree(steps)) => &steps[..],
            Some(mip::Certificate::WithCuts(_)) => {
                return Err(crate::Error::Usage("the cuts of `multi-term` are not written as VIPR".into()));
            }
            _ => &[],
        };
        Self::new(program.model.clone(), answer.claim(), answer.solution(), steps.into())
    }

    fn new(
        mut model: Model,
        claim: &'a Claim,
        point: Option<&'a Point>,
        steps: Cow<'a, [Step]>,
    ) -> Result<Self, crate::Error> {
        if claim.status == Status::Unbounded {
            return Err(crate::Error::Usage("the program is unbounded, which VIPR cannot state".into()));
        }
        let offset = std::mem::take(&mut model.offset);
        let has_offset = !offset.is_zero();
        if has_offset {
            model.add_variable(offset, Variable::between(1, 1));
        }
        Ok(Self { model, has_offset, claim, point, steps })
    }

    /// Writes the file, with these names for the variables where VIPR allows them.
    pub fn write(&self, names: &Names, output: &mut dyn Write) -> io::Result<()> {
        // The file states the number of its constraints and derivations first, so a dry run counts them.
        let counts = self.write_proof(&mut Lines::new(None), [0; 3])?;
        self.write_variables(names, output)?;
        self.write_proof(&mut Lines::new(Some(output)), counts).map(drop)
    }

    fn write_variables(&self, names: &Names, output: &mut dyn Write) -> io::Result<()> {
        let count = self.model.variables.len();
        writeln!(output, "VER 1.0\nVAR {count}")?;
        for variable in 0..count - usize::from(self.has_offset) {
            let given = if let Names::Listed(names) = names { names.get(variable) } else { None };
            match given.filter(|name| is_legal(name)) {
                Some(name) => writeln!(output, "{name}")?,
                None => writeln!(output, "x{variable}")?,
            }
        }
        let integers: Vec<_> =
            (0..count).filter(|&variable| self.model.variables[variable].integer).collect();
        writeln!(output, "{}INT {}", if self.has_offset { "offset\n" } else { "" }, integers.len())?;
        integers.iter().try_for_each(|variable| writeln!(output, "{variable}"))?;
        let sense = if self.model.sense == Sense::Min { "min" } else { "max" };
        writeln!(output, "OBJ {sense}\n{}", Sparse(&nonzero(self.model.objective.iter().cloned())))
    }

    /// Takes the numbers of bounds, of all constraints and of derivations, and gives those that it wrote.
    fn write_proof(
        &self,
        lines: &mut Lines,
        [bounds, constraints, derivations]: [usize; 3],
    ) -> io::Result<[usize; 3]> {
        lines.text(format_args!("CON {constraints} {bounds}"))?;
        let (mut translation, bounds) = Translation::state(&self.model, lines)?;
        let constraints = translation.lines.count();

        let bound = if self.claim.status == Status::Optimal { &self.claim.value } else { &self.claim.bound };
        let ends = if self.model.sense == Sense::Min {
            [bound, &self.claim.value]
        } else {
            [&self.claim.value, bound]
        };
        let end = |index: usize, infinity: &str| {
            ends[index].as_ref().map_or(infinity.to_owned(), Number::to_string)
        };
        match self.claim.status {
            Status::Infeasible => translation.lines.text(format_args!("RTP infeas"))?,
            _ => translation.lines.text(format_args!("RTP range {} {}", end(0, "-inf"), end(1, "inf")))?,
        }
        translation.lines.text(format_args!("SOL {}", usize::from(self.point.is_some())))?;
        if let Some(point) = self.point {
            let one = self.has_offset.then_some(Number::ONE);
            translation
                .lines
                .text(format_args!("best {}", Sparse(&nonzero(point.values.iter().cloned().chain(one)))))?;
        }
        translation.lines.text(format_args!("DER {derivations}"))?;
        translation.derive(&self.steps, self.has_offset)?;
        Ok([bounds, constraints, lines.count() - constraints])
    }
}

fn is_legal(name: &str) -> bool {
    !name.is_empty() && !name.starts_with('%') && name.bytes().all(|byte| byte.is_ascii_graphic())
}
