//! Binary codes. The proof is in `proofs-notes/programs/binary_code.md`.

use std::collections::BTreeMap;

use super::model::{Constraint, Model, Variable};
use super::subsets::{all_points, as_bits, count, require_room, subsets};
pub use super::symmetry::{Certificate, Witness};
use crate::limits::MAX_SET_VARIABLES;
use crate::pieces::shape::{each, require_at_least, require_within_limit};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance};

record! {
    /// Choose the most words of bits such that any two differ in enough places.
    pub struct BinaryCode {
        /// The number of bits in a word, from 1 to 64.
        pub length: usize,
        /// The least number of places in which two words differ, at least 1.
        pub distance: usize,
    }
}

record! {
    /// A code.
    pub struct Code {
        /// For each word, the places of its ones.
        pub words: Vec<Vec<usize>>,
    }
}

faults! {
    /// How a code can be wrong.
    pub enum Fault {
        #[error("the word differs from word {other} in only {distance} places")]
        TooNear { other: usize, distance: usize },
    }
}

impl BinaryCode {
    /// The length and the odd distance of a valid instance's model. An even distance loses a parity bit.
    pub fn punctured(&self) -> (usize, usize) {
        let parity = usize::from(self.distance.is_multiple_of(2));
        (self.length - parity, self.distance - parity)
    }

    /// The word of each variable of that model: those far enough from the word 0, by weight and then by value.
    pub fn words(&self) -> Vec<u64> {
        let (length, distance) = self.punctured();
        let mut words: Vec<u64> =
            (distance..=length).flat_map(|weight| subsets(all_points(length), weight)).collect();
        words.sort_unstable_by_key(|word| (word.count_ones(), *word));
        words
    }

    /// 2. The word 0 counts 1, and each ball of half the distance holds at most one other.
    pub fn model(&self) -> Model {
        let (mut model, (length, distance)) = (Model::new(Sense::Max), self.punctured());
        let mut balls = BTreeMap::<u64, Vec<usize>>::new();
        for word in self.words() {
            let variable = model.add_variable(1, Variable::binary());
            let errors = (0..=distance / 2).flat_map(|weight| subsets(all_points(length), weight));
            errors.for_each(|error| balls.entry(word ^ error).or_default().push(variable));
        }
        model.constraints.extend(balls.into_values().map(|ball| Constraint::sum(ball).at_most(1)));
        Model { offset: Number::ONE, ..model }
    }
}

impl Problem for BinaryCode {
    const NAME: &'static str = "binary-code";
    type Solution = Code;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.length
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_at_least("length", self.length, 1)?;
        require_within_limit("length", self.length, 64)?;
        require_at_least("distance", self.distance, 1)?;
        let (length, distance) = self.punctured();
        require_room(count(length, distance..=length), count(length, 0..=distance / 2))
    }

    /// 1. Any two words differ in enough places. No code has more words than the model has variables, and the word 0.
    fn evaluate(&self, Code { words }: &Code, _: &Tolerance) -> Result<Number, Rejection> {
        require_within_limit("words", words.len(), MAX_SET_VARIABLES + 1)?;
        let mut earlier: Vec<u64> = Vec::new();
        each("words", words, |ones| {
            let word = as_bits("words", ones, self.length)?;
            for (other, distance) in
                earlier.iter().map(|other| (word ^ other).count_ones() as usize).enumerate()
            {
                ensure!(distance >= self.distance, Fault::TooNear { other, distance });
            }
            earlier.push(word);
            Ok(())
        })?;
        Ok(words.len().into())
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        certificate.bound(&self.model())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, value};

    #[test]
    fn words_keep_their_distance() {
        let code = |words: &str| value(&BinaryCode::new(3, 2), &format!(r#"{{"words": [{words}]}}"#));
        assert_eq!(code("[], [0, 1], [2, 1], [0, 2]").unwrap(), 4);
        assert_rejected(code("[], [0, 1], [1]"), "words[2]: the word differs from word 0 in only 1 places");
        assert_rejected(code("[], [0, 0]"), "listed twice");
        assert_rejected(code("[3]"), "out of range");
    }

    #[test]
    fn the_model_is_limited_and_may_be_empty() {
        let shape = |length, distance| {
            let model = BinaryCode::new(length, distance).model();
            (model.variables.len(), model.constraints.len())
        };
        assert_eq!(
            [shape(8, 3), shape(9, 4), shape(1, 2), shape(64, usize::MAX)],
            [(219, 247), (219, 247), (0, 0), (0, 0)]
        );
        assert!(BinaryCode::new(64, usize::MAX).validate().is_ok());
        assert_rejected(BinaryCode::new(64, 63).validate(), "65 variables, each in");
        assert_rejected(BinaryCode::new(64, 1).validate(), "the limits are 4096 variables");
        assert_rejected(BinaryCode::new(4, 0).validate(), "distance: 0 is below");
    }
}
