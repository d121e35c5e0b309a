//! Lists every kernel.

use certopt_check::matroids::KernelPolytopeMembership;

use crate::{BruteForce, Truth};

impl BruteForce for KernelPolytopeMembership {
    fn brute_force(&self) -> Option<Truth> {
        let all = super::matroid_kernel::kernels(
            [&self.matroid_a, &self.matroid_b],
            [&self.order_a, &self.order_b],
        )?;
        Some(super::hull::in_hull(&self.point, &all))
    }
}
