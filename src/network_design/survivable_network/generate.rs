//! Random requirements, and the family whose basic optimum has no value above 1/k.

use std::collections::BTreeMap;

use super::{Connectivity, SurvivableNetwork};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::structure::Joint;

const ONE_OVER_K: Family =
    Family::new("one-over-k", "vertex requirements of k, whose basic optimum is 1/k on all edges that cost");

/// Fleischer's family: a free clique on the nodes below `k`, which need k paths between them, and joined to each
/// at the cost 1, k more nodes that need one path to all others.
pub fn one_over_k(k: usize) -> SurvivableNetwork {
    let pairs = (0..2 * k).flat_map(|v| (0..v).map(move |u| (u, v)));
    let edges = pairs.clone().filter(|&(u, _)| u < k).map(|(u, v)| (u, v, u8::from(v >= k)));
    SurvivableNetwork::new(
        2 * k,
        edges,
        pairs.map(|(u, v)| (u, v, if v < k { k } else { 1 })),
        Connectivity::Vertex,
    )
}

impl Generate for SurvivableNetwork {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NO_OPTIMUM, ONE_OVER_K]];
    const LEAST_SIZE: usize = 2;
    const USUAL_MAX_SIZE: usize = 9;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        if draw.family.name == ONE_OVER_K.name {
            return one_over_k((draw.size / 2).min(100));
        }
        let (graph, spoil) = (draw.graph(Joint::Edge), draw.wants_no_optimum());
        let mut degrees = vec![0; graph.nodes];
        graph.links.iter().flat_map(|&(u, v)| [u, v]).for_each(|node| degrees[node] += 1);
        let (mut requirements, most) = (BTreeMap::new(), draw.pick(&[1, 2, 2, 3]));
        for _ in 0..draw.between(1, graph.nodes) {
            let j = draw.between(1, graph.nodes - 1);
            let (i, paths) = (draw.below(j), draw.between(1, most));
            requirements
                .insert((i, j), if spoil { paths + 1 } else { paths.min(degrees[i]).min(degrees[j]) });
        }
        let requirements = requirements.into_iter().map(|((i, j), paths)| (i, j, paths));
        Self::new(
            graph.nodes,
            draw.weigh(&graph, Sign::Nonnegative),
            requirements,
            draw.pick(&[Connectivity::Edge, Connectivity::Vertex]),
        )
    }
}
