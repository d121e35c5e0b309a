//! How far a periodic word is from regular. The proof is in `proofs-notes/routing/routing_unbalance.md`.

use super::words::{letters, positions, unbalance};
use crate::pieces::premises::over;
use crate::pieces::shape::{require_indices, require_length};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance};

record! {
    /// Find the total unbalance of a periodic word: how unevenly its letters are spread.
    pub struct RoutingUnbalance {
        /// One period. The letters count from 0, and each up to the largest occurs.
        pub word: Vec<usize>,
    }
}

record! {
    /// The parts of the total.
    pub struct Unbalances {
        /// The unbalance of each letter.
        pub unbalances: Vec<Number>,
    }
}

record! {
    /// The rotations that define the unbalances.
    pub struct Rotations {
        /// For each letter, a position from which on it is never behind the regular word of its density.
        pub rotations: Vec<usize>,
    }
}

faults! {
    /// How an unbalance or a rotation can be wrong.
    pub enum Fault {
        #[error("the letter {letter} has the unbalance {actual}, not {stated}")]
        Unbalance { letter: Label, stated: Number, actual: Number },
        #[error("the letter {letter} falls behind the regular word after {steps} steps of its rotation")]
        Behind { letter: Label, steps: usize },
    }
}

impl Problem for RoutingUnbalance {
    const NAME: &'static str = "routing-unbalance";
    type Solution = Unbalances;
    type Certificate = Rotations;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        letters(&self.word)
    }

    fn validate(&self) -> Result<(), Rejection> {
        positions(&self.word).map(drop)
    }

    fn evaluate(
        &self,
        Unbalances { unbalances }: &Unbalances,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        // 1. Each unbalance is what the letter's largest lag gives. The value is their sum.
        let positions = positions(&self.word)?;
        require_length("unbalances", unbalances, positions.len())?;
        for (index, (stated, own)) in unbalances.iter().cloned().zip(&positions).enumerate() {
            let (letter, actual) = (Label::new(index), unbalance(own, self.word.len()));
            ensure!(tolerance.equal(&stated, &actual), Fault::Unbalance { letter, stated, actual });
        }
        Ok(unbalances.iter().sum())
    }

    fn bound(&self, Rotations { rotations }: &Rotations, _: &Tolerance) -> Result<Bound, Rejection> {
        let (positions, period) = (positions(&self.word)?, self.word.len());
        require_length("rotations", rotations, positions.len())?;
        require_indices("rotations", rotations, period)?;
        let mut ahead = Number::ZERO;
        for (letter, (own, &start)) in positions.iter().zip(rotations).enumerate() {
            let (before, after) = own.split_at(own.partition_point(|&position| position < start));
            // 2. Along its rotation, each occurrence comes no later than in the regular word.
            for (seen, position) in after.iter().chain(before).enumerate() {
                let regular = (seen as u64 * period as u64 / own.len() as u64) as usize;
                let behind = || Fault::Behind { letter: Label::new(letter), steps: regular + 1 };
                ahead += Number::from(
                    regular.checked_sub((position + period - start) % period).ok_or_else(behind)?,
                );
            }
        }
        // 3. The bound is the sum of those leads, over the period.
        Ok(Bound::Value(over(&ahead, &period.into())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn each_letter_has_its_own_rotation() {
        let word = RoutingUnbalance::new(vec![0, 0, 1, 1]);
        assert_eq!(value(&word, r#"{"unbalances": [0.25, 0.25]}"#).unwrap().to_string(), "1/2");
        assert_rejected(value(&word, r#"{"unbalances": [0, 0.5]}"#), "letter 0 has the unbalance 1/4, not 0");
        assert_eq!(bound(&word, r#"{"rotations": [0, 2]}"#).unwrap().to_string(), "the bound 1/2");
        assert_rejected(
            bound(&word, r#"{"rotations": [0, 0]}"#),
            "letter 1 falls behind the regular word after 1",
        );
        assert_rejected(
            bound(&word, r#"{"rotations": [1, 2]}"#),
            "letter 0 falls behind the regular word after 3",
        );
        assert_rejected(bound(&word, r#"{"rotations": [0, 6]}"#), "out of range");
    }
}
