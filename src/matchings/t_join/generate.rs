//! Weighted graphs with an even number of terminals in each component, unless there is to be no join.

use super::TJoin;
use crate::engine::flags::flagged;
use crate::engine::union_find::UnionFind;
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::structure::Joint;

impl Generate for TJoin {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NEGATIVE, families::NO_OPTIMUM]];
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let graph = draw.graph(Joint::Edge);
        let mut components = UnionFind::new(graph.nodes);
        for &(u, v) in &graph.links {
            components.union(u, v);
        }
        // Each chosen node becomes a terminal once the next of its component is chosen.
        let (mut is_terminal, mut unpaired) = (vec![false; graph.nodes], vec![None; graph.nodes]);
        let rarity = draw.pick(&[1, 2, 2, 3, 8]);
        for node in (0..graph.nodes).filter(|_| draw.one_in(rarity)) {
            let waiting = &mut unpaired[components.find(node)];
            match waiting.take() {
                Some(other) => (is_terminal[other], is_terminal[node]) = (true, true),
                None => *waiting = Some(node),
            }
        }
        if draw.wants_no_optimum() && graph.nodes > 0 {
            // Two changes keep the total even, so that only the components tell.
            let first = draw.below(graph.nodes);
            let second = (0..graph.nodes).find(|&node| components.find(node) != components.find(first));
            second.into_iter().chain([first]).for_each(|node| is_terminal[node] ^= true);
        }
        Self::new(graph.nodes, draw.weigh(&graph, Sign::Any), flagged(&is_terminal, true))
    }
}
