//! The deepest cut from a disjunction of many terms. The proof is in `proofs-notes/programs/disjunctive_cut.md`.

use super::disjunction::Disjunction;
pub use super::disjunction::{Cut, Generator};
use super::model::{Constraint, Model};
use crate::pieces::shape::{each, require_at_least, require_length, require_no_negative_term};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance};

record! {
    /// Minimise the share of the way from a point to the mean of some anchors that reaches the closed convex hull of
    /// the terms. That is the violation of the deepest cut.
    pub struct DisjunctiveCut {
        /// The keys of an `lp`. Its objective only guides the choice of a subspace.
        pub model: Model,
        /// For each term, at least one, the list of its further constraints.
        pub terms: Vec<Vec<Constraint>>,
        /// The value of each variable at the point to cut off.
        pub point: Vec<Number>,
        /// At least one point, each of which keeps the model and some term.
        pub anchors: Vec<Vec<Number>>,
    }
}

record! {
    /// A point of the hull on the way to the anchors.
    pub struct Mixture {
        /// The share of the way. It is not negative.
        pub share: Number,
        /// `[weight, {"term", "point", "ray"}]` for points and rays that sum to the point there. The points' weights
        /// sum to 1.
        pub generators: Vec<(Number, Generator)>,
    }
}

record! {
    /// Why no smaller share reaches the hull.
    pub struct Certificate {
        /// `{"alpha", "beta", "proofs"}`: a cut with an `lp` certificate for each term. Its left side grows by 1 on the
        /// whole way, and its violation is the bound. Null proves the bound 0.
        pub cut: Option<Cut>,
    }
}

faults! {
    /// How an anchor, a mixture or a cut can be wrong.
    pub enum Fault {
        #[error("the anchor keeps no term together with the model")]
        StrayAnchor,
        #[error("in coordinate {index}, the generators sum to {sum} instead of {expected}; the last is the weight of the points")]
        OtherPoint { index: usize, sum: Number, expected: Number },
        #[error("the cut's left side grows by {0} on the way to the anchors, instead of 1")]
        NotNormalised(Number),
    }
}

impl DisjunctiveCut {
    /// The model and the terms.
    pub fn disjunction(&self) -> Disjunction<'_> {
        Disjunction::new(&self.model, &self.terms)
    }

    /// From the point to the mean of the anchors, in a valid instance.
    pub fn direction(&self) -> Vec<Number> {
        let mean = |at: usize| {
            Number::ratio(self.anchors.iter().map(|anchor| &anchor[at]).sum::<Number>(), self.anchors.len())
        };
        self.point.iter().enumerate().map(|(at, value)| mean(at).unwrap_or_default() - value).collect()
    }
}

impl Problem for DisjunctiveCut {
    const NAME: &'static str = "disjunctive-cut";
    type Solution = Mixture;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.model.variables.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        self.disjunction().validate()?;
        require_length("point", &self.point, self.model.variables.len())?;
        require_at_least("anchors", self.anchors.len(), 1)?;
        self.disjunction().require_rounds("anchors", self.anchors.len())?;
        let mut bare = self.model.clone();
        each("anchors", &self.anchors, |anchor| {
            self.model.evaluate(anchor, false, &Tolerance::EXACT)?;
            let keeps = |term: &Vec<Constraint>| {
                bare.constraints.clone_from(term);
                bare.evaluate(anchor, false, &Tolerance::EXACT).is_ok()
            };
            ensure!(self.terms.iter().any(keeps), Fault::StrayAnchor);
            Ok(())
        })
    }

    /// 3. The share and the weights are not negative, and the generators sum to the point at that share.
    fn evaluate(
        &self,
        Mixture { share, generators }: &Mixture,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        require_no_negative_term("share", "share", [share], tolerance)?;
        require_no_negative_term(
            "generators",
            "weight",
            generators.iter().map(|(weight, _)| weight),
            tolerance,
        )?;
        self.disjunction()
            .require_generators(generators.iter().map(|(_, generator)| generator), tolerance)?;
        let vectors: Vec<Vec<Number>> =
            generators.iter().map(|(_, generator)| generator.homogeneous()).collect();
        let target = self.point.iter().zip(self.direction()).map(|(value, change)| value + share * change);
        for (index, expected) in target.chain([Number::ONE]).enumerate() {
            let pairs = generators.iter().zip(&vectors).map(|((weight, _), vector)| (weight, &vector[index]));
            let (sum, tolerance) =
                (Number::dot(pairs.clone()), tolerance.among(pairs.map(|(weight, value)| weight * value)));
            ensure!(tolerance.equal(&sum, &expected), Fault::OtherPoint { index, sum, expected });
        }
        Ok(share.clone())
    }

    /// 4. The cut is valid and normalised, and the bound is its violation.
    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let Some(cut) = &certificate.cut else { return Ok(Bound::Value(Number::ZERO)) };
        self.disjunction().require_valid(cut, tolerance)?;
        let growth = Number::dot(cut.alpha.iter().zip(&self.direction()));
        ensure!(tolerance.equal(&growth, &Number::ONE), Fault::NotNormalised(growth));
        Ok(Bound::Value((&cut.beta - Number::dot(cut.alpha.iter().zip(&self.point))).max(Number::ZERO)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    /// With 0 <= x <= 1 and y >= 0, either y <= 1 or else x >= `least`. The point is (0, 2).
    fn terms(least: i64, anchor: &str) -> DisjunctiveCut {
        instance(&format!(
            r#"{{"model": {{"objective": [0, 0], "variables": [{{"upper": 1}}, {{}}]}}, "point": [0, 2], "anchors": [{anchor}],
                 "terms": [[{{"terms": [[1, 1]], "upper": 1}}], [{{"terms": [[0, 1]], "lower": {least}}}]]}}"#
        ))
    }

    #[test]
    fn a_ray_counts_only_with_a_point_of_its_term() {
        let text = r#"{"share": 0, "generators": [[1, {"term": 0, "point": [0, 1]}], [1, {"term": 1, "point": [1, 0], "ray": [0, 1]}]]}"#;
        assert_eq!(value(&terms(1, "[0, 0]"), text).unwrap(), 0);
        assert_rejected(value(&terms(2, "[0, 0]"), text), "generators[1]: constraint 0 is 1, below");
        for (old, new, expected) in [
            (r#""term": 1"#, r#""term": 0"#, "constraint 0 is 1, above its upper bound 0"),
            (r#""term": 1"#, r#""term": 2"#, "out of range"),
            (r#""share": 0"#, r#""share": 0.25"#, "in coordinate 1, the generators sum to 2 instead of 3/2"),
            (r#""share": 0"#, r#""share": -1"#, "the share -1 is negative"),
            (r#", "ray": [0, 1]"#, "", "in coordinate 0"),
            (r#"[1, {"term": 1"#, r#"[-1, {"term": 1"#, "the weight -1 is negative"),
        ] {
            assert_rejected(value(&terms(1, "[0, 0]"), &text.replace(old, new)), expected);
        }
        assert_rejected(
            value(&terms(1, "[0, 0]"), r#"{"share": 0, "generators": [[2, {"term": 0, "point": [0, 1]}]]}"#),
            "coordinate 2",
        );
    }

    #[test]
    fn a_cut_holds_in_each_term_that_is_not_empty() {
        let text =
            r#"{"cut": {"alpha": [0, -0.5], "beta": -0.5, "proofs": [{"dual": [-0.5]}, {"farkas": [1]}]}}"#;
        assert_eq!(bound(&terms(2, "[0, 0]"), text).unwrap(), Bound::Value("1/2".parse().unwrap()));
        assert_rejected(bound(&terms(1, "[0, 0]"), text), "proofs[1]: the multipliers prove only 0 >= 0");
        assert_rejected(bound(&terms(2, "[0, 1]"), text), "grows by 1/2 on the way");
        assert_rejected(
            bound(&terms(2, "[0, 0]"), &text.replace(r#""beta": -0.5"#, r#""beta": 0"#)),
            "proves only -1/2",
        );
        assert_rejected(
            bound(&terms(1, "[0, 0]"), &text.replace(r#""farkas": [1]"#, r#""ray": [0, 1]"#)),
            "a ray proves no bound",
        );
        assert_rejected(terms(1, "[0, 2]").validate(), "anchors[0]: the anchor keeps no term");
        assert_rejected(terms(1, "").validate(), "anchors: 0 is below");
    }

    #[test]
    fn passes_over_a_large_model_are_limited() {
        let mut large = terms(1, "[0, 0]");
        large.model.constraints = vec![Constraint::sum([]); 20_000];
        let generator = (Number::ONE, Generator::new(0, vec![Number::ZERO; 2], None));
        let mixture = Mixture::new(Number::ZERO, vec![generator; 10_000]);
        assert_rejected(large.evaluate(&mixture, &Tolerance::EXACT), "generators: 10000 passes");
        large.anchors.resize(5000, vec![Number::ZERO; 2]);
        assert_rejected(large.validate(), "anchors: 5000 passes");
        large.terms.resize(10_000, Vec::new());
        assert_rejected(large.validate(), "terms: 10000 passes");
    }
}
