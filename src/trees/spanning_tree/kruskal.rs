//! Kruskal's algorithm. Each component that it forms is a set of the certificate, whose dual is how much
//! heavier the edge is that joins it to another.

use super::{Duals, Laminar, SpanningTree, Trees};
use crate::Error;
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
    let mut sets = Laminar::new(Vec::new(), vec![None; graph.nodes]);
    // The set of each component, at its representative, and the weight at which each set was formed.
    let (mut set_of, mut levels) = (vec![None::<usize>; graph.nodes], Vec::new());
    let mut chosen = Vec::new();
    for (weight, index, u, v) in edges {
        let ends = [u, v].map(|end| components.find(end as usize));
        let Some(joined) = components.union(ends[0], ends[1]) else { continue };
        for end in ends {
            *set_of[end].map_or(&mut sets.innermost[end], |set| &mut sets.parents[set]) = Some(levels.len());
        }
        set_of[joined] = Some(levels.len());
        sets.parents.push(None);
        levels.push(weight);
        chosen.push(index as usize);
        if chosen.len() + 1 == graph.nodes {
            break;
        }
    }

    let top = levels.last().cloned().unwrap_or(T::ZERO);
    let rise =
        |(level, parent): (&T, &Option<usize>)| parent.map_or(&top, |parent| &levels[parent]).clone() - level;
    let set_duals = levels.iter().zip(&sets.parents).map(|set| scale.down(&rise(set))).collect();
    chosen.sort_unstable();
    Proposal::new(Trees::new(chosen), Duals::new(scale.down(&top), sets, set_duals))
}
