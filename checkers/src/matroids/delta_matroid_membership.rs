//! Whether a point is a convex combination of the feasible sets of a delta-matroid. The proof is in
//! `proofs-notes/matroids/delta_matroid_membership.md`.

use super::DeltaMatroid;
pub use super::bisubmodular_min::Signs;
pub use super::mixture::Mixture;
use super::submodular_min::require_elements;
use crate::pieces::premises::Work;
use crate::pieces::shape::require_length;
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance};

record! {
    /// Write a point as a convex combination of feasible sets.
    pub struct DeltaMatroidMembership {
        /// The number of elements, at least 1.
        pub elements: usize,
        /// An object whose `type` is `explicit` (`feasible`), `independent` or `bases` (`matroid`), `matching`
        /// (`edges`) or `matrix` (`field`, `rows`). With a `twist`, each set is its symmetric difference with that.
        pub delta_matroid: DeltaMatroid,
        /// A coordinate for each element.
        pub point: Vec<Number>,
    }
}

faults! {
    /// How an answer can be wrong.
    pub enum Fault {
        #[error("the set is not feasible")]
        NotFeasible,
        #[error("the signed sum {sum} of the coordinates is not above the rank {rank}")]
        NotSeparated { sum: Number, rank: i64 },
    }
}

impl Problem for DeltaMatroidMembership {
    const NAME: &'static str = "delta-matroid-membership";
    type Solution = Mixture;
    type Certificate = Signs;

    fn sense(&self) -> Option<Sense> {
        None
    }

    fn name_count(&self) -> usize {
        self.elements
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_elements(self.elements)?;
        require_length("point", &self.point, self.elements)?;
        self.delta_matroid.validate(self.elements, &Work::on("the exchange axiom"))
    }

    fn evaluate(&self, mixture: &Mixture, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. With 1 inside a set and -1 outside, the rank is its size. The sets average to the point.
        let work = Work::on("the ranks");
        mixture.require_mean(&self.point, tolerance, |set| {
            let mut signs = vec![-1; self.elements];
            set.iter().for_each(|&element| signs[element] = 1);
            ensure!(self.delta_matroid.rank(&signs, &work)? == set.len() as i64, Fault::NotFeasible);
            Ok(())
        })?;
        Ok(Number::ZERO)
    }

    fn bound(&self, certificate: &Signs, _: &Tolerance) -> Result<Bound, Rejection> {
        // 2. The signed sum of the coordinates is above the rank.
        certificate.validate(self.elements)?;
        let sum: Number =
            self.point.iter().zip(&certificate.signs).map(|(x, &sign)| x * Number::from(sign)).sum();
        let rank = self.delta_matroid.rank(&certificate.signs, &Work::on("the rank"))?;
        ensure!(sum > rank.into(), Fault::NotSeparated { sum, rank });
        Ok(Bound::Infeasible)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, instance, value};

    fn question(keys: &str) -> DeltaMatroidMembership {
        instance(&format!(r#"{{"elements": 3, "delta_matroid": {{"type": {keys}}}, "point": [1, 1, 1]}}"#))
    }

    #[test]
    fn the_axioms_are_tested() {
        assert_rejected(
            question(r#""explicit", "feasible": [[], [0, 1, 2]]"#).validate(),
            "no exchange of element 0",
        );
        assert_rejected(question(r#""explicit", "feasible": []"#).validate(), "below the least");
        let skew = |field| {
            question(&format!(r#""matrix", "field": {field}, "rows": [[3, 1, 0], [-1, 0, 0], [0, 0, 0]]"#))
        };
        assert_rejected(
            skew(5).validate(),
            "(see rows[1][0]) nor skew-symmetric with 0 on the diagonal (see rows[0][0])",
        );
        assert!(skew(2).validate().is_ok() && skew(3).validate().is_ok());
    }

    #[test]
    fn a_triangle_has_no_perfect_matching_until_it_is_twisted() {
        let triangle = r#""matching", "edges": [[0, 1], [1, 2], [0, 2]]"#;
        let (plain, twisted) = (question(triangle), question(&format!(r#"{triangle}, "twist": [0]"#)));
        let whole = r#"{"sets": [[0, 1, 2]], "weights": [1]}"#;
        assert_rejected(value(&plain, whole), "not feasible");
        assert_eq!(value(&twisted, whole).unwrap(), 0);
        assert_eq!(bound(&plain, r#"{"signs": [1, 1, 1]}"#).unwrap(), Bound::Infeasible);
        assert_rejected(bound(&twisted, r#"{"signs": [1, 1, 1]}"#), "not above the rank 3");
    }

    #[test]
    fn the_axiom_and_the_ranks_count_as_work() {
        let explicit = question(r#""explicit", "feasible": [[], [0], [1], [2]]"#);
        assert_limited(100, "the exchange axiom", || explicit.validate());
        let sets = crate::matroids::FeasibleSets::Matching { edges: Vec::new() };
        let wide = DeltaMatroidMembership::new(
            40_000,
            DeltaMatroid::new(sets, Vec::new()),
            vec![Number::ONE; 40_000],
        );
        assert_rejected(wide.bound(&Signs::new(vec![1; 40_000]), &Tolerance::EXACT), "the work on the rank");
    }
}
