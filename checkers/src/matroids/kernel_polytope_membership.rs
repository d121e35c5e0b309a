//! Whether a point is a convex combination of kernels. The proof is in
//! `proofs-notes/matroids/kernel_polytope_membership.md`.

use super::Matroid;
pub use super::mixture::Mixture;
use super::trace::{Market, Side, State, Trace, require_ordered_matroids};
use crate::pieces::premises::Work;
use crate::pieces::shape::{require_index, require_length, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Write a point as a convex combination of the kernels of two ordered matroids.
    pub struct KernelPolytopeMembership {
        /// The number of elements.
        pub elements: usize,
        /// A matroid, as in `matroid-intersection`.
        pub matroid_a: Matroid,
        /// Another.
        pub matroid_b: Matroid,
        /// All elements, best first for A.
        pub order_a: Vec<usize>,
        /// All elements, best first for B.
        pub order_b: Vec<usize>,
        /// A coordinate for each element.
        pub point: Vec<Number>,
    }
}

data! {
    /// Why the point is outside.
    pub enum Certificate {
        /// An element whose coordinate is negative.
        Negative(usize),
        /// A kernel whose size is not the sum of the coordinates.
        Kernel(Vec<usize>),
        /// A `set` whose coordinates sum to less than 1, and a `trace` that refutes once the set is rejected.
        Blocker(Blocker),
    }
}

record! {
    /// A set that meets every kernel.
    pub struct Blocker {
        /// Its elements.
        pub set: Vec<usize>,
        /// A trace that starts with them rejected, and refutes.
        pub trace: Trace,
    }
}

faults! {
    /// How a certificate can fail to separate the point.
    pub enum Fault {
        #[error("the coordinate {0} is not negative")]
        NotNegative(Number),
        #[error("the coordinates sum to {0}, which is the size of the kernel")]
        RightSize(Number),
        #[error("the coordinates in the set sum to {0}, which is not below 1")]
        Covered(Number),
    }
}

impl KernelPolytopeMembership {
    /// A and B, each with its order.
    pub fn sides(&self) -> [(&Matroid, &[usize]); 2] {
        [(&self.matroid_a, &self.order_a), (&self.matroid_b, &self.order_b)]
    }
}

impl Problem for KernelPolytopeMembership {
    const NAME: &'static str = "kernel-polytope-membership";
    type Solution = Mixture;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        None
    }

    fn name_count(&self) -> usize {
        self.elements
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_ordered_matroids(self.elements, self.sides())?;
        require_length("point", &self.point, self.elements)
    }

    fn evaluate(&self, mixture: &Mixture, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. The sets are kernels, and average to the point.
        let work = Work::on("the kernels");
        let market = Market::new(self.sides(), Side::B, &work);
        mixture.require_mean(&self.point, tolerance, |set| market.require_kernel("sets", set))?;
        Ok(Number::ZERO)
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        let work = Work::on("the certificate");
        match certificate {
            // 2. A coordinate is negative.
            &Certificate::Negative(element) => {
                require_index("negative", element, self.elements)?;
                ensure!(self.point[element].is_negative(), Fault::NotNegative(self.point[element].clone()));
            }
            // 3. The sum of the coordinates is not the size of some kernel.
            Certificate::Kernel(kernel) => {
                Market::new(self.sides(), Side::B, &work).require_kernel("kernel", kernel)?;
                let total: Number = self.point.iter().sum();
                ensure!(total != Number::from(kernel.len()), Fault::RightSize(total));
            }
            // 4. No kernel avoids the set, whose coordinates sum to less than 1.
            Certificate::Blocker(Blocker { set, trace }) => {
                let start = State::new(subset("set", set, self.elements)?);
                let market = Market::new(self.sides(), trace.proposer, &work);
                market.require_refuted(&market.replay(&trace.rounds, start)?)?;
                let total: Number = set.iter().map(|&element| &self.point[element]).sum();
                ensure!(total < Number::ONE, Fault::Covered(total));
            }
        }
        Ok(Bound::Infeasible)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn a_point_inside_has_a_mixture_and_nothing_separates_it() {
        let pair: KernelPolytopeMembership = instance(
            r#"{"elements": 2, "matroid_a": {"type": "uniform", "rank": 1}, "order_a": [0, 1], "order_b": [1, 0],
                "matroid_b": {"type": "uniform", "rank": 1}, "point": [0.25, 0.75]}"#,
        );
        let mix = |sets, weights| value(&pair, &format!(r#"{{"sets": {sets}, "weights": {weights}}}"#));
        assert_eq!(mix("[[0], [1]]", "[0.25, 0.75]").unwrap(), 0);
        assert_limited(40, "the kernels", || mix("[[0], [1]]", "[0.25, 0.75]"));
        assert_rejected(mix("[[0], [1]]", "[0.5, 0.5]"), "element 0 the share 1/2 instead of 1/4");
        assert_rejected(mix("[[0], [1]]", "[0.25, 0.5]"), "sum to 3/4");
        assert_rejected(mix("[[0], [1], [1]]", "[0.25, 1, -0.25]"), "negative");
        assert_rejected(mix("[[0, 1], [1], []]", "[0.25, 0.5, 0.25]"), "dependent");
        assert_rejected(bound(&pair, r#"{"negative": 0}"#), "not negative");
        assert_rejected(bound(&pair, r#"{"kernel": [0]}"#), "which is the size");
        assert_rejected(bound(&pair, r#"{"kernel": []}"#), "blocks");
        let blocker = r#"{"blocker": {"set": [0, 1],
                          "trace": {"proposer": "b", "rounds": [{"offer": [1], "reject": []}]}}}"#;
        assert_rejected(bound(&pair, blocker), "not below 1");
        assert_rejected(bound(&pair, &blocker.replace("[0, 1]", "[0]")), "refutes nothing");
    }
}
