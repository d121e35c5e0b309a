//! Weighted graphs, with a hidden perfect matching where one is needed.

use certopt_check::data;

use super::{Goal, WeightedMatching};
use crate::engine::flags::flagged;
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::matchings::matching::edmonds::largest_matching;
use crate::structure::Joint;

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// `max-weight`, `max-weight-max-cardinality` or `min-weight-perfect`, instead of all three.
        pub goal: Option<Goal>,
    }
}

impl Generate for WeightedMatching {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NEGATIVE, families::NO_OPTIMUM]];
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let spoil = draw.wants_no_optimum();
        let goal = variant.goal.unwrap_or_else(|| match spoil {
            true => Goal::MinWeightPerfect,
            false => draw.pick(&[Goal::MaxWeight, Goal::MaxWeightMaxCardinality, Goal::MinWeightPerfect]),
        });
        let perfect = goal == Goal::MinWeightPerfect;
        // An odd number of nodes is the dullest reason to have no perfect matching.
        if perfect && !(spoil && draw.one_in(4)) {
            draw.size -= draw.size % 2;
        }
        let mut graph = draw.graph(Joint::Edge);
        if perfect && !spoil {
            complete_a_matching(graph.nodes, &mut graph.links);
        } else if perfect && graph.nodes >= 4 {
            starve(graph.nodes, &mut graph.links, draw);
        }
        Self::new(graph.nodes, draw.weigh(&graph, Sign::Any), goal)
    }
}

/// Pairs off the nodes that a largest matching leaves exposed. No two of them have an edge yet.
fn complete_a_matching(nodes: usize, edges: &mut Vec<(usize, usize)>) {
    let mut covered = vec![false; nodes];
    for edge in largest_matching(nodes, edges.iter().copied()).edges {
        (covered[edges[edge].0], covered[edges[edge].1]) = (true, true);
    }
    edges.extend(flagged(&covered, false).chunks_exact(2).map(|pair| (pair[0], pair[1])));
}

/// Leaves two nodes with one and the same neighbour.
fn starve(nodes: usize, edges: &mut Vec<(usize, usize)>, draw: &mut Draw) {
    let order = draw.permutation(nodes);
    edges.retain(|(u, v)| !order[..2].contains(u) && !order[..2].contains(v));
    edges.extend([(order[0], order[2]), (order[2], order[1])]);
}
