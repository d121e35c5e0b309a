//! The split rank of a mixed 0-1 program, between a protected point and a derivation. The proof is in
//! `proofs-notes/programs/split_rank.md`.

use std::collections::BTreeMap;

pub use super::derivation::Derivation;
use super::derivation::require_mixed_binary;
use super::model::{Constraint, Model};
use crate::pieces::shape::each;
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance};

record! {
    /// Minimise the number of rounds of all split cuts after which the relaxation has the integer optimum, or is empty if
    /// there is no integer point.
    pub struct SplitRank {
        /// The keys of a `mip`, whose relaxation is not unbounded. An integer variable has the bounds 0 and 1.
        pub model: Model,
    }
}

record! {
    /// A number of rounds that is enough. The certificate's derivation shows that.
    pub struct Rounds {
        /// The number of rounds.
        pub rounds: usize,
        /// An optimal integer point, or null if there is none.
        pub values: Option<Vec<Number>>,
    }
}

record! {
    /// A point that survives some rounds of all split cuts.
    pub struct Protected {
        /// The number of rounds.
        pub level: usize,
        /// The value of each variable.
        pub values: Vec<Number>,
    }
}

record! {
    /// Why so many rounds are enough, and fewer are not.
    pub struct Certificate {
        /// `{"cuts", "end"}`: split cuts as in a `mip`'s tree, but never rounded, and multipliers that then give the
        /// integer optimum or a contradiction.
        pub derivation: Derivation,
        /// `{"level", "values"}`: a better point than that optimum, which survives so many rounds. Null proves the bound 0.
        pub protected: Option<Protected>,
    }
}

faults! {
    /// How the rounds or a protected point can be wrong.
    pub enum Fault {
        #[error("the number of rounds needs a certificate with a derivation")]
        NoDerivation,
        #[error("the derivation proves {0}, which is not what the solution's point attains")]
        NotAttained(Bound),
        #[error("the protected point has the value {value}, which is no better than {optimum}")]
        NotBetter { value: Number, optimum: Number },
        #[error("variable {variable} is {value}, which is none of 0, 1/2 and 1")]
        NotHalf { variable: Label, value: Number },
        #[error("the protected point needs the slack {0} on each side of this row")]
        Slack(Number),
    }
}

impl SplitRank {
    /// 4. The point keeps the model. Above level 0, it still does when that many of its halves move to 0 or 1. Gives its value.
    fn require_protected(
        &self,
        Protected { level, values }: &Protected,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        let value = self.model.evaluate(values, false, tolerance)?;
        if *level == 0 {
            return Ok(value);
        }
        let is_half =
            |variable: usize| self.model.variables[variable].integer && !values[variable].is_integer();
        for (index, value) in values.iter().enumerate().filter(|&(index, _)| is_half(index)) {
            ensure!(value + value == 1, Fault::NotHalf { variable: Label::new(index), value: value.clone() });
        }
        each("constraints", &self.model.constraints, |Constraint { terms, lower, upper, .. }| {
            let mut merged = BTreeMap::<usize, Number>::new();
            terms
                .iter()
                .filter(|term| is_half(term.0))
                .for_each(|(variable, value)| *merged.entry(*variable).or_default() += value);
            let mut magnitudes: Vec<Number> = merged.values().map(Number::abs).collect();
            magnitudes.sort_unstable();
            let needed =
                Number::ratio(magnitudes.iter().rev().take(*level).sum::<Number>(), 2).unwrap_or_default();
            let activity = Number::dot(terms.iter().map(|(variable, value)| (value, &values[*variable])));
            let slacks = lower
                .iter()
                .map(|lower| &activity - lower)
                .chain(upper.iter().map(|upper| upper - &activity));
            ensure!(
                slacks.into_iter().all(|slack| tolerance.among([&activity]).at_least(&slack, &needed)),
                Fault::Slack(needed)
            );
            Ok(())
        })?;
        Ok(value)
    }
}

impl Problem for SplitRank {
    const NAME: &'static str = "split-rank";
    const ALSO_READS: &'static [&'static str] = &["lift-project-closure"];
    type Solution = Rounds;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.model.variables.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_mixed_binary(&self.model)
    }

    fn evaluate(&self, solution: &Rounds, tolerance: &Tolerance) -> Result<Number, Rejection> {
        solution
            .values
            .iter()
            .try_for_each(|values| self.model.evaluate(values, true, tolerance).map(drop))?;
        Ok(solution.rounds.into())
    }

    /// 5. A protected point that beats the derivation's bound shows that its level is not enough.
    fn bound(
        &self,
        Certificate { derivation, protected }: &Certificate,
        tolerance: &Tolerance,
    ) -> Result<Bound, Rejection> {
        let proven = derivation.bound(&self.model, None)?;
        let Some(protected) = protected else { return Ok(Bound::Value(Number::ZERO)) };
        let (value, sense) = (self.require_protected(protected, tolerance)?, self.model.sense);
        if let Bound::Value(optimum) = proven {
            ensure!(sense.as_cost(&value) < sense.as_cost(&optimum), Fault::NotBetter { value, optimum });
        }
        Ok(Bound::Value(Number::from(protected.level) + Number::ONE))
    }

    /// 3. Within the rounds, the derivation reaches the value of the integer point, or a contradiction.
    fn confirm(
        &self,
        solution: &Rounds,
        certificate: Option<&Certificate>,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        let proven =
            certificate.ok_or(Fault::NoDerivation)?.derivation.bound(&self.model, Some(solution.rounds))?;
        let value = solution
            .values
            .as_ref()
            .map(|values| self.model.evaluate(values, true, tolerance))
            .transpose()?;
        let is_attained = match (&proven, value) {
            (Bound::Value(bound), Some(value)) => tolerance.equal(bound, &value),
            (proven, value) => *proven == Bound::Infeasible && value.is_none(),
        };
        ensure!(is_attained, Fault::NotAttained(proven));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, instance};
    use crate::{certify, json};

    /// Maximise x + y with 2x + 2y <= `most`.
    fn knapsack(most: &str) -> SplitRank {
        instance(&format!(
            r#"{{"model": {{"sense": "max", "objective": [1, 1, 0], "constraints": [{{"terms": [[0, 1], [1, 2], [0, 1]], "upper": {most}}}],
                 "variables": [{{"upper": 1, "integer": true}}, {{"upper": 1, "integer": true}}, {{}}]}}}}"#
        ))
    }

    const DERIVATION: &str = r#"{"cuts": [{"terms": [[0, -1], [1, -1]], "lower": -1, "split": [[0, 1], [1, 1]], "at": 1,
        "down": {"weight": 1, "rows": [[1, -1]]}, "up": {"weight": 0, "rows": [[0, -1], [1, 2]]}}],
        "end": {"weight": 1, "rows": [[1, 1]]}}"#;

    fn claim(most: &str, solution: &str, derivation: &str, protected: &str) -> Result<String, Rejection> {
        let certificate =
            json::read(&format!(r#"{{"derivation": {derivation}, "protected": {protected}}}"#)).unwrap();
        Ok(certify(&knapsack(most), json::read(solution).unwrap(), Some(certificate), None)?
            .claim()
            .to_string())
    }

    #[test]
    fn the_derivation_reaches_the_point_within_the_rounds() {
        let best = r#"{"rounds": 1, "values": [1, 0, 0]}"#;
        assert_eq!(claim("3", best, DERIVATION, "null").unwrap(), "approximate, value 1, bound 0");
        for (solution, old, new, expected) in [
            (r#"{"rounds": 0, "values": [1, 0, 0]}"#, "", "", "the depth 1, which is more than 0"),
            (r#"{"rounds": 1, "values": [0, 0, 0]}"#, "", "", "proves the bound 1, which is not"),
            (r#"{"rounds": 1}"#, "", "", "proves the bound 1, which is not"),
            (r#"{"rounds": 1, "values": [0.5, 0.5, 0]}"#, "", "", "not an integer"),
            (best, r#""at": 1"#, r#""at": 1.5"#, "a split has integer"),
            (best, r#"[1, 1]], "at""#, r#"[2, 1]], "at""#, "a split has integer"),
            (best, r#"[1, 1]], "at""#, r#"[1, 0.5]], "at""#, "a split has integer"),
            (best, r#""lower": -1"#, r#""lower": -0.5"#, "proves only -1"),
            // A tree would round -3/2 up.
            (
                best,
                r#""weight": 1, "rows": [[1, -1]]"#,
                r#""weight": 2, "rows": [[0, -1]]"#,
                "proves only -3/2",
            ),
        ] {
            assert_rejected(claim("3", solution, &DERIVATION.replace(old, new), "null"), expected);
        }
        assert_rejected(
            certify(&knapsack("3"), json::read(best).unwrap(), None, None),
            "needs a certificate",
        );
    }

    #[test]
    fn a_protected_point_has_slack_and_is_better() {
        let protected = |most, level, values| {
            claim(most, "null", DERIVATION, &format!(r#"{{"level": {level}, "values": {values}}}"#))
        };
        assert_eq!(protected("3", 0, "[1, 0.25, 0]").unwrap(), "approximate, bound 1");
        assert_rejected(protected("3", 0, "[1, 0.75, 0]"), "above its upper bound");
        assert_rejected(protected("3", 1, "[1, 0.25, 0]"), "none of 0, 1/2 and 1");
        assert_rejected(protected("3.9", 1, "[0.5, 1, 0]"), "needs the slack 1 on each side");
        assert_rejected(protected("3", 1, "[0.5, 0.5, 0.1]"), "the value 1, which is no better than 1");
        assert_rejected(
            instance::<SplitRank>(r#"{"model": {"objective": [0], "variables": [{"integer": true}]}}"#)
                .validate(),
            "bounds 0 and 1",
        );
    }
}
