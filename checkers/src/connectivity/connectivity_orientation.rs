//! Orienting a graph, with new edges of given degrees, so that it covers a requirement. The proof is in
//! `proofs-notes/connectivity/connectivity_orientation.md`.

use super::orientation::orientation_problem;
pub use super::orientation::{Demand, Family, Orientation, RootPaths};
use crate::pieces::shape::{require_length, require_within_limit};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

/// The largest sum of the `degrees`.
pub const MAX_NEW_ENDS: usize = 10_000_000;

orientation_problem! {
    /// Add edges with given degrees, and direct all edges so that enough arcs enter each set of nodes.
    pub struct ConnectivityOrientation {
        /// With `k` and `l`: `[tail, head]` for each arc that is already directed.
        arcs,
        /// Instead of `k` and `l`, on at most 12 nodes: `[set, arcs that must enter it]` pairs, which are
        /// positively crossing G-supermodular.
        demand,
        /// Each node's degree in the new edges, by default 0. The sum is even, and a new loop counts twice.
        degrees: Vec<usize>,
    }
}

data! {
    /// Why the orientation covers the requirement, or why none does.
    pub enum Certificate {
        /// Feasible, with `k` and `l`: the `outward` and the `inward` paths of each node.
        Paths(RootPaths),
        /// Infeasible: a `family` of `[set, multiplicity]` pairs, and `prices` of the nodes.
        Shortfall(Shortfall),
    }
}

record! {
    /// Sets that need more arcs than the edges can supply.
    pub struct Shortfall {
        /// `[set, multiplicity]` pairs.
        pub family: Family,
        /// One for each node. No arc enters more of the family than the prices of its ends.
        pub prices: Vec<Number>,
    }
}

faults! {
    /// How degrees or a shortfall can be wrong.
    pub enum Fault {
        #[error("the degrees have the odd sum {0}")]
        OddDegrees(usize),
        #[error("node {node} has the degree {degree} in the new edges instead of {wanted}")]
        Degree { node: Label, degree: usize, wanted: usize },
        #[error("the new edges may supply {supply}, which meets the deficiency {deficiency}")]
        Supplied { supply: Number, deficiency: Number },
    }
}

impl ConnectivityOrientation {
    /// The degree in the new edges of a node of a valid instance.
    pub fn degree(&self, node: usize) -> usize {
        self.degrees.as_ref().map_or(0, |degrees| degrees[node])
    }
}

impl Problem for ConnectivityOrientation {
    const NAME: &'static str = "connectivity-orientation";
    type Solution = Orientation;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        None
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        self.graph()?.validate(true)?;
        let Some(degrees) = &self.degrees else { return Ok(()) };
        require_length("degrees", degrees, self.nodes)?;
        let total = degrees.iter().fold(0_usize, |total, &degree| total.saturating_add(degree));
        require_within_limit("the sum of the degrees", total, MAX_NEW_ENDS)?;
        ensure!(total.is_multiple_of(2), Fault::OddDegrees(total));
        Ok(())
    }

    fn evaluate(&self, orientation: &Orientation, _: &Tolerance) -> Result<Number, Rejection> {
        self.graph()?.require_orientation(orientation)?;
        // 6. The new edges have exactly the degrees.
        let mut degrees = vec![0; self.nodes];
        orientation.added.iter().flat_map(|&(u, v)| [u, v]).for_each(|end| degrees[end] += 1);
        for (node, degree) in degrees.into_iter().enumerate() {
            let wanted = self.degree(node);
            ensure!(degree == wanted, Fault::Degree { node: Label::new(node), degree, wanted });
        }
        Ok(Number::ZERO)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        let Certificate::Shortfall(Shortfall { family, prices }) = certificate else {
            return Ok(Bound::Trivial);
        };
        // 7. The degrees at their prices are below the deficiency.
        require_length("prices", prices, self.nodes)?;
        let deficiency = self.graph()?.deficiency("family", family, prices, tolerance)?;
        let supply: Number =
            (0..self.nodes).map(|node| &prices[node] * Number::from(self.degree(node))).sum();
        ensure!(supply < deficiency, Fault::Supplied { supply, deficiency });
        Ok(Bound::Infeasible)
    }

    fn confirm(
        &self,
        orientation: &Orientation,
        certificate: Option<&Certificate>,
        _: &Tolerance,
    ) -> Result<(), Rejection> {
        let paths = if let Some(Certificate::Paths(paths)) = certificate { Some(paths) } else { None };
        self.graph()?.require_paths(orientation, paths)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};
    use crate::{certify, json};

    fn graph(keys: &str) -> ConnectivityOrientation {
        instance(&format!(r#"{{"nodes": 4, "edges": [[0, 1], [1, 2], [2, 3]], {keys}}}"#))
    }

    #[test]
    fn requirements_keep_their_rules() {
        for (keys, expected) in [
            (r#""k": 1"#, "either `k` and `l`"),
            (r#""k": 1, "l": 2"#, "l: 2 is above"),
            (r#""k": 1, "l": 1, "degrees": [1, 0, 0, 0]"#, "odd sum 1"),
            (r#""demand": [], "arcs": [[0, 1]]"#, "`arcs` go only"),
            (r#""demand": [[[0, 1], 1], [[1, 0], 1]]"#, "listed twice"),
            (r#""demand": [[[], 1]]"#, "some nodes, but not all"),
            (r#""demand": [[[0, 1], 1], [[1, 2], 1]]"#, "on the sets [0, 1] and [1, 2]"),
        ] {
            assert_rejected(graph(keys).validate(), expected);
        }
        let forward = r#"{"added": [], "reversed": [false, false, false]}"#;
        assert_rejected(value(&graph(r#""demand": [[[0, 1], 1]]"#), forward), "0 arcs enter the set");
        assert_rejected(
            value(&graph(r#""demand": [], "degrees": [2, 0, 0, 0]"#), forward),
            "degree 0 in the new",
        );
    }

    #[test]
    fn paths_follow_the_orientation_and_share_no_arc() {
        let check = |k, reversed, paths: Option<&str>| {
            let pair = ConnectivityOrientation::new(2, [(0, 1), (0, 1)], k, 0);
            let paths = paths
                .map(|paths| format!(r#"{{"paths": {{"outward": [[], {paths}], "inward": [[], []]}}}}"#));
            let orientation = Orientation::new(Vec::new(), vec![false, reversed]);
            certify(&pair, Some(orientation), paths.map(|paths| json::read(&paths).unwrap()), None)
        };
        assert!(check(2, false, Some("[[0], [1]]")).is_ok());
        assert_rejected(check(2, true, Some("[[0], [1]]")), "does not leave node 0");
        assert_rejected(check(2, true, Some("[[0], [0]]")), "listed twice");
        assert_rejected(check(2, true, Some("[[0]]")), "1 entries instead of 2");
        assert_rejected(check(1, true, None), "no paths");
    }

    #[test]
    fn a_bridge_serves_one_direction() {
        let shortfall = |degrees, prices| {
            let family = "[[[0], 1], [[1, 2, 3], 1]]";
            let path = graph(&format!(r#""k": 1, "l": 1, "degrees": {degrees}"#));
            bound(&path, &format!(r#"{{"shortfall": {{"family": {family}, "prices": {prices}}}}}"#))
        };
        assert_eq!(shortfall("[0, 1, 0, 1]", "[1, 0, 0, 0]").unwrap(), Bound::Infeasible);
        assert_rejected(shortfall("[1, 0, 0, 1]", "[1, 0, 0, 0]"), "may supply 1");
        assert_rejected(shortfall("[1, 0, 0, 1]", "[0, 0, 0, 0]"), "has the load 1");
        assert_rejected(shortfall("[0, 0, 0, 2]", "[2, 1, 1, -1]"), "from node 3 to node 3");
    }
}
