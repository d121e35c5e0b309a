//! Grows the tree from the root, in every order.

use certopt_check::trees::Arborescence;
use num_rational::BigRational;
use num_traits::Zero;

use crate::{BruteForce, Truth, exact};

impl BruteForce for Arborescence {
    fn brute_force(&self) -> Option<Truth> {
        let weight = super::lightest_growth(self.nodes, |before, node| {
            let entering =
                self.arcs.iter().filter(move |arc| node != self.root && arc.1 == node && before.holds(arc.0));
            entering.map(|arc| exact(&arc.2)).chain((node == self.root).then(BigRational::zero))
        });
        Some(weight?.map_or(Truth::Infeasible, Truth::Optimal))
    }
}
