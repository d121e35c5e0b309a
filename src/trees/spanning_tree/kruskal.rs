//! Kruskal's algorithm, in O(m log m). Each component that it forms is a set of the certificate, whose dual is how much
//! heavier the edge is that joins it to another.

use super::{Duals, Laminar, SpanningTree, Trees};
use crate::Error;
use crate::engine::NONE;
use crate::engine::flags::flagged;
use crate::engine::integer::{Integer, with_integer};
use crate::engine::scale::Scale;
use crate::engine::union_find::UnionFind;
use crate::solve::{Proposal, Run};

pub(super) fn solve(graph: &SpanningTree, _: &Run) -> Result<Proposal<SpanningTree>, Error> {
    let scale = Scale::of_links(&graph.edges)?;
    Ok(with_integer!(scale.largest_bits() + 1, T => kruskal::<T>(graph, &scale)))
}

fn kruskal<T: Integer>(graph: &SpanningTree, scale: &Scale) -> Proposal<SpanningTree> {
    let compact = |(index, (u, v, weight)): (u32, &(usize, usize, _))| {
        (scale.up::<T>(weight), index, *u as u32, *v as u32)
    };
    let mut edges: Vec<_> = (0..).zip(&graph.edges).map(compact).collect();
    edges.sort_unstable_by(|first, second| first.0.cmp(&second.0));

    let mut components = UnionFind::new(graph.nodes);
    // The nodes, and then the components in the order in which they are formed, each with the one that takes it in.
    let mut parents = vec![NONE; graph.nodes];
    let (mut latest, mut levels): (Vec<u32>, _) = ((0..graph.nodes as u32).collect(), Vec::new());
    let mut is_chosen = vec![false; graph.edges.len()];
    for (weight, index, u, v) in edges {
        let ends = [u, v].map(|end| components.find(end as usize));
        let Some(joined) = components.union(ends[0], ends[1]) else { continue };
        let formed = parents.len() as u32;
        ends.into_iter().for_each(|end| parents[latest[end] as usize] = formed);
        (latest[joined], is_chosen[index as usize]) = (formed, true);
        parents.push(NONE);
        levels.push(weight);
        if levels.len() + 1 == graph.nodes {
            break;
        }
    }
    Proposal::new(Trees::new(flagged(&is_chosen, true)), duals(&parents, &levels, scale))
}

/// The components whose dual is not 0. Where weights tie, those are few.
fn duals<T: Integer>(parents: &[u32], levels: &[T], scale: &Scale) -> Duals {
    let (nodes, top) = (parents.len() - levels.len(), levels.last().cloned().unwrap_or(T::ZERO));
    let component = |parent: u32| (parent != NONE).then(|| parent as usize - nodes);
    // For each component, the smallest kept set that holds it. The sets are numbered from the top at first.
    let (mut holders, mut kept) = (vec![NONE; levels.len()], Vec::new());
    for (index, level) in levels.iter().enumerate().rev() {
        let (above, holder) =
            component(parents[nodes + index]).map_or((&top, NONE), |at| (&levels[at], holders[at]));
        holders[index] = if above == level { holder } else { kept.len() as u32 };
        kept.extend((above != level).then(|| (holder, above.clone() - level)));
    }
    let set = |holder: u32| (holder != NONE).then(|| kept.len() - 1 - holder as usize);
    let innermost = parents[..nodes].iter().map(|&parent| set(holders[component(parent)?])).collect();
    let (set_parents, set_duals) =
        kept.iter().rev().map(|(holder, rise)| (set(*holder), scale.down(rise))).unzip();
    Duals::new(scale.down(&top), Laminar::new(set_parents, innermost), set_duals)
}
