//! Certificates in the VIPR format, which exact SCIP writes. One file holds a model, a claim and its proof. The
//! proof is in `proofs-notes/programs/vipr.md`.
//!
//! ```
//! let text = "VER 1.0  VAR 1 x  INT 1 0  OBJ min 1 0 1  CON 1 0  half G 1 1 0 2
//!             RTP range 1 1  SOL 1  best 1 0 1  DER 1  rounded G 1 OBJ { rnd 1 0 1/2 } -1";
//! assert_eq!(certopt_check::programs::vipr::check(text)?.to_string(), "optimal, value 1");
//! # Ok::<(), certopt_check::programs::vipr::Error>(())
//! ```

mod inference;
mod statement;
#[cfg(test)]
mod tests;
mod words;

use std::rc::Rc;

use inference::{Inequality, Ledger, Relation};
use statement::Statement;
use words::Words;

use super::Model;
use super::passes::{require_passes, size};
use crate::meter::{TooMuchArithmetic, metered, steps_for};
use crate::rejection::{ensure, faults};
use crate::{Claim, Names, Number, Rejection, Sense, Status, Tolerance};

/// The most terms in all constraints of a model whose left side is written as `OBJ`.
pub const MAX_OBJECTIVE_COPIES: usize = 20_000_000;

/// The most assumptions that the constraints depend on, on average, once those are over 20,000,000 in all.
pub const MAX_MEAN_ASSUMPTIONS: usize = 1000;

/// Why a VIPR file is not accepted.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text at this line is not VIPR.
    #[error("line {0}: {1}")]
    Malformed(usize, String),
    /// What ends at this line does not follow. The names are those of the file's variables.
    #[error("line {0}: {reason}", reason = .2.show(|| .1.to_string()))]
    Rejected(usize, Rejection, Names),
    /// The check was given up.
    #[error(transparent)]
    PastLimit(#[from] TooMuchArithmetic),
}

faults! {
    /// How the proof in a VIPR file can be wrong.
    pub enum Fault {
        #[error("the derivation is incomplete; VIPR's viprcomp must complete the file first")]
        Incomplete,
        #[error("the multiplier on constraint {0} has a sign that mixes <= and >=")]
        MixedSenses(usize),
        #[error("the left side does not have integer coefficients on integer variables only")]
        NotIntegral,
        #[error("the constraints {0} and {1} are not the two sides of a split at an integer")]
        NotASplit(usize, usize),
        #[error("the reason gives another left side than the stated one")]
        OtherLeftSide,
        #[error("the reason gives `{derived}`, which does not imply the stated `{stated}`")]
        TooWeak { derived: String, stated: String },
        #[error("a cut-off needs a solution, and none is listed")]
        NoCutoff,
        #[error("the claim is infeasibility, but a feasible solution is listed")]
        SolutionOfInfeasible,
        #[error("no listed solution reaches the claimed value {0}")]
        ValueNotReached(Number),
        #[error("the claimed bound {bound} is beyond a solution of value {value}")]
        BoundPassed { bound: Number, value: Number },
        #[error("no constraint that is free of assumptions proves the claim")]
        Unproven,
        #[error("the file claims nothing")]
        NoClaim,
    }
}

/// Whether a text starts as a VIPR file does.
pub fn is_vipr(text: &str) -> bool {
    Words::new(text).keyword("VER").is_ok()
}

/// The model that a VIPR file speaks of, with the names of its variables. The proof is not read.
pub fn read_model(text: &str) -> Result<(Model, Names), Error> {
    Statement::read(&mut Words::new(text)).map(|statement| (statement.model, statement.names))
}

/// Checks every solution and every derivation of a VIPR file, and gives the claim that they prove.
pub fn check(text: &str) -> Result<Claim, Error> {
    metered(steps_for(text.len()), || prove(text))?
}

fn prove(text: &str) -> Result<Claim, Error> {
    let mut words = Words::new(text);
    let statement = Statement::read(&mut words)?;
    let goal = Goal::read(&mut words, statement.model.sense)?;
    let best = best_solution(&mut words, &statement)?;
    let (claim, needed) =
        goal.claim(&statement, best.clone()).map_err(|fault| statement.rejection(&words, fault))?;

    let mut ledger = Ledger::new(&statement, best);
    words.keyword("DER")?;
    for _ in 0..words.count()? {
        derive(&mut words, &statement, &mut ledger)?;
    }
    words.end()?;
    // 7. A constraint without assumptions implies the claimed bound, or is absurd.
    ensure!(needed.is_none_or(|needed| ledger.proves(&needed)), statement.rejection(&words, Fault::Unproven));
    Ok(claim)
}

/// The relation to prove.
enum Goal {
    Infeasible,
    Range { bound: Option<Number>, value: Option<Number> },
}

impl Goal {
    fn read(words: &mut Words, sense: Sense) -> Result<Self, Error> {
        words.keyword("RTP")?;
        if words.takes("infeas") {
            return Ok(Self::Infeasible);
        }
        words.keyword("range")?;
        let mut end = |infinity| if words.takes(infinity) { Ok(None) } else { words.number().map(Some) };
        Ok(match (sense, end("-inf")?, end("inf")?) {
            (Sense::Min, bound, value) | (Sense::Max, value, bound) => Self::Range { bound, value },
        })
    }

    /// 2. The best solution reaches the claimed value and respects the claimed bound. This gives the claim, and
    ///    the constraint that is left to derive.
    fn claim(
        self,
        statement: &Statement,
        best: Option<Number>,
    ) -> Result<(Claim, Option<Inequality>), Fault> {
        let Self::Range { bound, value } = self else {
            ensure!(best.is_none(), Fault::SolutionOfInfeasible);
            let absurd = Inequality { terms: Rc::default(), relation: Relation::AtLeast, side: Number::ONE };
            return Ok((Status::Infeasible.into(), Some(absurd)));
        };
        let sense = statement.model.sense;
        let is_no_worse = |first: &Number, second: &Number| sense.as_cost(first) <= sense.as_cost(second);
        if let Some(value) = value {
            ensure!(
                best.as_ref().is_some_and(|best| is_no_worse(best, &value)),
                Fault::ValueNotReached(value)
            );
        }
        if let Some((bound, value)) = bound.clone().zip(best.clone()) {
            ensure!(is_no_worse(&bound, &value), Fault::BoundPassed { bound, value });
        }
        let needed = bound.clone().map(|bound| statement.objective_within(Relation::no_better(sense), bound));
        match (best, bound) {
            (None, None) => Err(Fault::NoClaim),
            (Some(value), Some(bound)) if value == bound => Ok((Claim::optimal(value), needed)),
            (value, bound) => Ok((Claim { value, bound, ..Status::Approximate.into() }, needed)),
        }
    }
}

/// 1. Every listed solution is feasible. This gives the best value among them.
fn best_solution(words: &mut Words, statement: &Statement) -> Result<Option<Number>, Error> {
    let (model, mut values) = (&statement.model, Vec::new());
    words.keyword("SOL")?;
    let count = words.count()?;
    require_passes("SOL", count, size(model)).map_err(|rejection| words.malformed(rejection))?;
    for _ in 0..count {
        words.word()?;
        let mut point = vec![Number::ZERO; model.variables.len()];
        words.vector(point.len())?.into_iter().for_each(|(variable, value)| point[variable] = value);
        let value = model.evaluate(&point, true, &Tolerance::EXACT);
        values.push(value.map_err(|rejection| statement.rejection(words, rejection))?);
    }
    Ok(values.into_iter().min_by_key(|value| model.sense.as_cost(value)))
}

/// Reads one derivation, and enters it if it follows.
fn derive(words: &mut Words, statement: &Statement, ledger: &mut Ledger) -> Result<(), Error> {
    let (_, stated) = statement.inequality(words)?;
    let earlier = ledger.len();
    words.keyword("{")?;
    let checked = match words.word()? {
        "asm" => ledger.assume(stated),
        "sol" => ledger.cut_off(stated),
        "lin" if words.takes("weak") || words.takes("incomplete") => Err(Fault::Incomplete.into()),
        reason @ ("lin" | "rnd") => ledger.combine(stated, &words.pairs(earlier)?, reason == "rnd"),
        "uns" => {
            let mut case = || Ok::<_, Error>((words.index(earlier)?, words.index(earlier)?));
            ledger.unsplit(stated, [case()?, case()?])
        }
        other => return Err(words.unexpected("asm, lin, rnd, uns or sol", other)),
    };
    checked.map_err(|rejection| statement.rejection(words, rejection))?;
    words.keyword("}")?;
    // The index of the last use only helps a checker to save memory. SCIP may add a remark to it.
    words.number()?;
    words.takes_at_line_end("global");
    Ok(())
}
