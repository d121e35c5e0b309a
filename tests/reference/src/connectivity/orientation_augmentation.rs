//! Tries every orientation, and every way to add what it lacks.

use certopt_check::connectivity::OrientationAugmentation;
use num_rational::BigRational;

use super::orientation::{Search, lacks};
use crate::{BruteForce, Truth, exact};

impl BruteForce for OrientationAugmentation {
    fn brute_force(&self) -> Option<Truth> {
        let lacks = lacks(self.nodes, [&self.edges, &[]], [self.k, self.l, self.root], &self.demand)?;
        let costs = match &self.node_costs {
            Some(costs) => costs.iter().map(exact).collect(),
            None => vec![BigRational::new(1.into(), 2.into()); self.nodes],
        };
        Search::cheapest(costs, lacks, None)?.map(Truth::Optimal)
    }
}
