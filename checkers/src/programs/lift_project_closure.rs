//! Optimising over the closure of some rounds of lift and project. The proof is in
//! `proofs-notes/programs/lift_project_closure.md`.

use std::collections::BTreeSet;

pub use super::derivation::Derivation;
use super::derivation::require_mixed_binary;
use super::model::Model;
use super::passes::{require_passes, size};
use crate::pieces::shape::{each, in_range};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Optimise over what is left of the relaxation after some rounds. A round keeps the points that are, for every
    /// binary variable, in the convex hull of those at which it is 0 or 1.
    pub struct LiftProjectClosure {
        /// The keys of a `mip`. An integer variable has the bounds 0 and 1.
        pub model: Model,
        /// The number of rounds.
        pub rounds: usize,
    }
}

record! {
    /// A point, and how it is a mixture of others.
    pub struct Mixed {
        /// The value of each variable.
        pub values: Vec<Number>,
        /// `[variable, down, up]`: two points of the support, by their positions, at which a binary variable is 0
        /// and 1.
        #[serde(default)]
        pub splits: Vec<(usize, usize, usize)>,
    }
}

record! {
    /// A point of the closure.
    pub struct Solution {
        /// `{"values", "splits": [[variable, down, up]]}`. Unless there are no rounds, each binary variable that is
        /// fractional has two points of the support with one round less, at which it is 0 and 1, that mix to this one.
        pub point: Mixed,
        /// Such points, each of which is mixed from earlier ones.
        #[serde(default)]
        pub support: Vec<Mixed>,
    }
}

data! {
    /// Why no point is better, why there is none, or why none is best.
    pub enum Certificate {
        /// A bound, or infeasible: `{"cuts", "end"}`, with split cuts on single variables that are no deeper than the
        /// rounds.
        Derivation(Derivation),
        /// Unbounded, with a point: a change of each variable that improves the objective and that no bound limits.
        Ray(Vec<Number>),
    }
}

faults! {
    /// How a point of the closure or a derivation can be wrong.
    pub enum Fault {
        #[error("the point is not the mixture of two at which variable {0} is 0 and 1")]
        NoMixture(Label),
        #[error("the point is shown to survive only {level} of the {rounds} rounds")]
        TooFewRounds { level: usize, rounds: usize },
        #[error("the split is on more than one variable")]
        WideSplit,
    }
}

impl LiftProjectClosure {
    /// 1. The point keeps the model, and each split mixes it from two `earlier` points. Gives its value, and the rounds
    ///    that it survives: one more than all of those, if each fractional variable has a split.
    fn level(
        &self,
        point: &Mixed,
        earlier: &[(&Mixed, usize)],
        tolerance: &Tolerance,
    ) -> Result<(Number, usize), Rejection> {
        let (value, values) = (self.model.evaluate(&point.values, false, tolerance)?, &point.values);
        let (mut level, mut split, mut mixtures) = (usize::MAX, BTreeSet::new(), BTreeSet::new());
        for &(variable, down, up) in &point.splits {
            in_range(variable, values.len()).and_then(|()| in_range(down.max(up), earlier.len()))?;
            // One mixture can serve many variables, and is tested once.
            let is_new = mixtures.insert((down, up, &values[variable]));
            let (share, (down, down_level), (up, up_level)) = (&values[variable], earlier[down], earlier[up]);
            let is_mixed = |at: usize| {
                tolerance
                    .equal(&values[at], &(&down.values[at] + share * (&up.values[at] - &down.values[at])))
            };
            let has_ends = tolerance.equal(&down.values[variable], &Number::ZERO)
                && tolerance.equal(&up.values[variable], &Number::ONE);
            ensure!(
                has_ends && (!is_new || (0..values.len()).all(is_mixed)),
                Fault::NoMixture(Label::new(variable))
            );
            level = level.min(down_level.min(up_level).saturating_add(1));
            split.insert(variable);
        }
        let is_whole =
            |at: usize| [Number::ZERO, Number::ONE].iter().any(|whole| tolerance.equal(&values[at], whole));
        let is_covered = (0..values.len())
            .all(|at| !self.model.variables[at].integer || is_whole(at) || split.contains(&at));
        Ok((value, if is_covered { level } else { 0 }))
    }
}

impl Problem for LiftProjectClosure {
    const NAME: &'static str = "lift-project-closure";
    const ALSO_READS: &'static [&'static str] = &["split-rank"];
    type Solution = Solution;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(self.model.sense)
    }

    fn name_count(&self) -> usize {
        self.model.variables.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_mixed_binary(&self.model)
    }

    fn evaluate(
        &self,
        Solution { point, support }: &Solution,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        require_passes("support", support.len(), size(&self.model))?;
        let mut earlier = Vec::new();
        each("support", support, |point| {
            self.level(point, &earlier, tolerance).map(|(_, level)| earlier.push((point, level)))
        })?;
        let (value, level) = self.level(point, &earlier, tolerance)?;
        ensure!(level >= self.rounds, Fault::TooFewRounds { level, rounds: self.rounds });
        Ok(value)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 2. Each split is on one variable, and the derivation is no deeper than the rounds.
            Certificate::Derivation(derivation) => {
                each("cuts", &derivation.cuts, |cut| {
                    ensure!(cut.split.len() <= 1, Fault::WideSplit);
                    Ok(())
                })?;
                derivation.bound(&self.model, Some(self.rounds))
            }
            Certificate::Ray(ray) => self.model.ray_bound(ray, tolerance),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    /// Maximise x + y with 2x + 2y <= 3.
    fn knapsack(rounds: usize) -> LiftProjectClosure {
        instance(&format!(
            r#"{{"model": {{"sense": "max", "objective": [1, 1], "constraints": [{{"terms": [[0, 2], [1, 2]], "upper": 3}}],
                 "variables": [{{"upper": 1, "integer": true}}, {{"upper": 1, "integer": true}}]}}, "rounds": {rounds}}}"#
        ))
    }

    #[test]
    fn each_fractional_variable_has_a_split_at_each_level() {
        let text = r#"{"point": {"values": ["2/3", "2/3"], "splits": [[0, 0, 1], [1, 2, 3]]},
            "support": [{"values": [0, 1]}, {"values": [1, 0.5]}, {"values": [1, 0]}, {"values": [0.5, 1]}]}"#;
        assert_eq!(value(&knapsack(1), text).unwrap().to_string(), "4/3");
        assert_rejected(value(&knapsack(2), text), "only 1 of the 2 rounds");
        for (old, new, expected) in [
            (", [1, 2, 3]", "", "only 0 of the 1 rounds"),
            ("[1, 2, 3]", "[1, 0, 1]", "at which variable 1 is 0 and 1"),
            ("[1, 0.5]", "[1, 0.4]", "at which variable 0 is 0 and 1"),
            ("[1, 0.5]", "[1, 0.6]", "support[1]: constraint 0 is"),
            ("[1, 2, 3]", "[1, 2, 4]", "out of range"),
            ("[0, 1]}", r#"[0, 1], "splits": [[0, 0, 0]]}"#, "support[0]: the index 0 is out of range"),
        ] {
            assert_rejected(value(&knapsack(1), &text.replace(old, new)), expected);
        }
    }

    #[test]
    fn a_derivation_splits_on_single_variables_within_the_rounds() {
        let text = r#"{"derivation": {"cuts": [{"terms": [[0, -1], [1, -2]], "lower": -2, "split": [[0, 1]], "at": 0,
            "down": {"weight": 1, "rows": [[1, -1]]}, "up": {"weight": 1, "rows": [[0, -1], [1, 1]]}}],
            "end": {"weight": 2, "rows": [[1, 1]]}}}"#;
        assert_eq!(bound(&knapsack(1), text).unwrap(), Bound::Value("3/2".parse().unwrap()));
        assert_rejected(bound(&knapsack(0), text), "the depth 1, which is more than 0");
        assert_rejected(
            bound(&knapsack(1), &text.replace("[[0, 1]]", "[[0, 1], [1, 1]]")),
            "more than one variable",
        );
    }

    #[test]
    fn a_mixture_that_serves_again_still_needs_its_ends() {
        let text = r#"{"point": {"values": [0.5, 0.5], "splits": [[0, 0, 1], [1, 0, 1]]}, "support": [{"values": [0, 1]}, {"values": [1, 0]}]}"#;
        assert_rejected(value(&knapsack(1), text), "at which variable 1 is 0 and 1");
    }

    #[test]
    fn a_long_support_on_a_large_model_is_refused() {
        let (mut large, origin) = (knapsack(1), Mixed::new(vec![Number::ZERO; 2], Vec::new()));
        large.model.constraints = vec![crate::programs::Constraint::sum([]); 20_000];
        let solution = Solution::new(origin.clone(), vec![origin; 10_000]);
        assert_rejected(large.evaluate(&solution, &Tolerance::EXACT), "support: 10000 passes");
    }
}
