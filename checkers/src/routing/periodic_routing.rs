//! The least unbalanced periodic word with given densities. The proof is in `proofs-notes/routing/periodic_routing.md`.

use super::words::{positions, regular_lag, unbalance};
use crate::pieces::premises::{over, require_all_positive, require_model_size};
use crate::pieces::shape::{require_indices, require_length};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance};

/// The largest common denominator of the densities.
pub const MAX_PERIOD: usize = 1_000_000;

record! {
    /// Find a periodic word whose letters have these densities and are spread as evenly as they can be.
    pub struct PeriodicRouting {
        /// The positive density of each letter. They sum to 1, and their common denominator is at most 1,000,000.
        pub densities: Vec<Number>,
    }
}

record! {
    /// A periodic word.
    pub struct Word {
        /// One period, which is as long as the least common denominator of the densities.
        pub word: Vec<usize>,
    }
}

record! {
    /// Why no word has less unbalance than the bound.
    pub struct Certificate {
        /// The steps of a branch-and-cut tree on the letters' lags. Without it the bound is 0.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub tree: Option<Vec<Step>>,
    }
}

faults! {
    /// How densities or a word can be wrong.
    pub enum Fault {
        #[error("the densities sum to {0}, not to 1")]
        DensitySum(Number),
        #[error("the common denominator of the densities is above the limit of {MAX_PERIOD}")]
        #[limit]
        LongPeriod,
        #[error("the letter {letter} occurs {count} times instead of {expected}")]
        Count { letter: Label, count: usize, expected: usize },
    }
}

impl PeriodicRouting {
    /// How often each letter occurs in the shortest period.
    pub fn counts(&self) -> Result<Vec<usize>, Rejection> {
        require_all_positive("densities", "density", &self.densities)?;
        let mut period = 1;
        for density in &self.densities {
            let (_, denominator) = density.to_small_ratio().ok_or(Fault::LongPeriod)?;
            period = num_integer::lcm(period, u64::from(denominator));
            ensure!(period <= MAX_PERIOD as u64, Fault::LongPeriod);
        }
        let total: Number = self.densities.iter().sum();
        ensure!(total == Number::ONE, Fault::DensitySum(total));
        let count = |density: &Number| usize::try_from((density * Number::from(period)).to_i64()?).ok();
        Ok(self.densities.iter().filter_map(count).collect())
    }

    /// The first letter whose density has the largest denominator.
    pub fn anchor(&self) -> usize {
        let denominator = |letter: &usize| self.densities[*letter].to_small_ratio().map(|ratio| ratio.1);
        (0..self.densities.len()).rev().max_by_key(denominator).unwrap_or_default()
    }

    /// The model on N letters. Variable `i` is the largest lag of letter `i`, times its density's denominator. For each
    /// time `t` from 1 to below the period, variable `t * N + i` is its count so far. Each time has a row for each
    /// letter, and then one for their sum.
    pub fn model(&self) -> Result<Model, Rejection> {
        let (counts, anchor) = (self.counts()?, self.anchor());
        let period: usize = counts.iter().sum();
        require_model_size(&[3, period, counts.len()])?;
        let lowest_terms =
            |count: usize| [count, period].map(|term| Number::from(term / num_integer::gcd(count, period)));
        let mut model = Model::new(Sense::Min);
        for (letter, &count) in counts.iter().enumerate() {
            let [_, denominator] = lowest_terms(count);
            let most = if letter == anchor { Number::ZERO } else { &denominator * Number::from(count) };
            model.add_variable(over(&Number::ONE, &denominator), Variable::between(0, most).integer());
            model.offset -= regular_lag(count, period);
        }
        for time in 1..period {
            for (letter, &count) in counts.iter().enumerate() {
                let (seen, [numerator, denominator]) =
                    (model.add_variable(0, Variable::between(0, count).integer()), lowest_terms(count));
                let row = Constraint::new([(seen, denominator), (letter, Number::ONE)]);
                model.add_constraint(row.at_least(numerator * Number::from(time)));
            }
            model.add_constraint(
                Constraint::sum(time * counts.len()..(time + 1) * counts.len()).at_most(time),
            );
        }
        Ok(model)
    }
}

impl Problem for PeriodicRouting {
    const NAME: &'static str = "periodic-routing";
    type Solution = Word;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.densities.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        self.counts().map(drop)
    }

    fn evaluate(&self, Word { word }: &Word, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each letter has its count. The value is the sum of the unbalances.
        let counts = self.counts()?;
        require_length("word", word, counts.iter().sum())?;
        require_indices("word", word, counts.len())?;
        let positions = positions(word)?;
        for (letter, &expected) in counts.iter().enumerate() {
            let count = positions.get(letter).map_or(0, Vec::len);
            ensure!(count == expected, Fault::Count { letter: Label::new(letter), count, expected });
        }
        Ok(positions.iter().map(|own| unbalance(own, word.len())).sum())
    }

    fn bound(&self, Certificate { tree }: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        // 2. The bound is 0, or that of the tree on the model if that is more.
        let Some(steps) = tree else { return Ok(Bound::Value(Number::ZERO)) };
        Ok(match tree::bound(&self.model()?, steps, NoRule::constraint)? {
            Bound::Value(bound) => Bound::Value(bound.max(Number::ZERO)),
            other => other,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn a_word_has_the_count_of_each_density() {
        let three: PeriodicRouting = instance(r#"{"densities": ["1/2", "1/3", "1/6"]}"#);
        assert_eq!(value(&three, r#"{"word": [0, 1, 0, 2, 0, 1]}"#).unwrap().to_string(), "1/6");
        assert_rejected(
            value(&three, r#"{"word": [0, 1, 0, 1, 0, 1]}"#),
            "letter 1 occurs 3 times instead of 2",
        );
        assert_rejected(value(&three, r#"{"word": [0, 1, 2]}"#), "3 entries instead of 6");
        assert_eq!(
            bound(&three, r#"{"tree": [{"leaf": {"weight": 1, "rows": []}}]}"#).unwrap().to_string(),
            "the bound 0"
        );
        for (densities, expected) in
            [("[]", "sum to 0"), ("[1, 0]", "not positive"), ("[1e-7, 0.9999999]", "above the limit")]
        {
            assert_rejected(
                instance::<PeriodicRouting>(&format!(r#"{{"densities": {densities}}}"#)).validate(),
                expected,
            );
        }
    }
}
