//! The cheapest new edges that let an orientation cover a requirement. The proof is in
//! `proofs-notes/connectivity/orientation_augmentation.md`.

use super::orientation::orientation_problem;
pub use super::orientation::{Demand, Family, Orientation, RootPaths};
use crate::pieces::shape::{require_length, require_no_negative_term, require_nonnegative};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance};

orientation_problem! {
    /// Add the cheapest edges so that all can be directed with enough arcs entering each set of nodes.
    pub struct OrientationAugmentation {
        /// None is allowed. `connectivity-orientation` takes arcs that are already directed.
        arcs,
        /// Instead of `k` and `l`, on at most 12 nodes: `[set, arcs that must enter it]` pairs, which are crossing
        /// G-supermodular.
        demand,
        /// What each node charges for each end of a new edge. None is negative, and the default is 1/2.
        node_costs: Vec<Number>,
    }
}

record! {
    /// Why the orientation covers the requirement, and why nothing cheaper does.
    pub struct Certificate {
        /// With `k` and `l`: the `outward` and the `inward` paths of each node.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub paths: Option<RootPaths>,
        /// `[set, multiplicity]` pairs that bound the number of new ends. No arc enters more than 2 of them.
        pub count_family: Family,
        /// The part of each node's cost that is charged to that number. It is not negative.
        pub level: Number,
        /// `[set, multiplicity]` pairs. No arc enters more of them than its ends cost above the level.
        pub cost_family: Family,
    }
}

faults! {
    /// How an instance can be beyond the theorem.
    pub enum Fault {
        #[error("no theorem gives the minimum with fixed `arcs`; `connectivity-orientation` decides given degrees")]
        Arcs,
    }
}

impl OrientationAugmentation {
    /// The cost of a node of a valid instance.
    pub fn cost(&self, node: usize) -> Number {
        self.node_costs.as_ref().map_or_else(half, |costs| costs[node].clone())
    }
}

fn half() -> Number {
    Number::ratio(1, 2).unwrap_or_default()
}

impl Problem for OrientationAugmentation {
    const NAME: &'static str = "orientation-augmentation";
    type Solution = Orientation;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        ensure!(self.arcs.is_empty(), Fault::Arcs);
        self.graph()?.validate(false)?;
        self.node_costs.iter().try_for_each(|costs| {
            require_length("node_costs", costs, self.nodes).and(require_nonnegative(
                "node_costs",
                "cost",
                costs,
            ))
        })
    }

    fn evaluate(&self, orientation: &Orientation, _: &Tolerance) -> Result<Number, Rejection> {
        self.graph()?.require_orientation(orientation)?;
        Ok(orientation.added.iter().map(|&(u, v)| self.cost(u) + self.cost(v)).sum())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let (Certificate { count_family, level, cost_family, .. }, graph) = (certificate, self.graph()?);
        // 6. At the price 1, the deficiency bounds the number of new ends, which is even.
        let ends =
            graph.deficiency("count_family", count_family, &vec![Number::ONE; self.nodes], tolerance)?;
        let ends = (ends * half()).ceil() * Number::from(2);
        // 7. The bound is the level for each of those ends, plus the deficiency at the rest of the costs.
        require_no_negative_term("level", "level", [level], tolerance)?;
        let prices: Vec<Number> = (0..self.nodes).map(|node| self.cost(node) - level).collect();
        Ok(Bound::Value(level * ends + graph.deficiency("cost_family", cost_family, &prices, tolerance)?))
    }

    fn confirm(
        &self,
        orientation: &Orientation,
        certificate: Option<&Certificate>,
        _: &Tolerance,
    ) -> Result<(), Rejection> {
        self.graph()?
            .require_paths(orientation, certificate.and_then(|certificate| certificate.paths.as_ref()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound};

    #[test]
    fn three_leaves_need_two_edges() {
        let mut star = OrientationAugmentation::new(4, [(0, 1), (0, 2), (0, 3)], 1, 1);
        let leaves = "[[[1], 1], [[2], 1], [[3], 1], [[0, 2, 3], 1], [[0, 1, 3], 1], [[0, 1, 2], 1]]";
        let at = |level| {
            bound(&star, &format!(r#"{{"count_family": {leaves}, "level": {level}, "cost_family": []}}"#))
        };
        assert_eq!(at("0.5").unwrap(), Bound::Value(2.into()));
        assert_rejected(at("1"), "above the price -1");
        assert_rejected(at("-1"), "the level -1 is negative");
        star.arcs.push((0, 1));
        assert_rejected(star.validate(), "no theorem");
    }

    #[test]
    fn a_set_without_demand_counts_in_the_inequality() {
        let keys = r#"{"nodes": 4, "edges": [], "demand": [[[0, 1], 1]]}"#;
        assert_rejected(
            crate::testing::instance::<OrientationAugmentation>(keys).validate(),
            "G-supermodular",
        );
    }
}
