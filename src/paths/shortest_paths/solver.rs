//! From a tree of shortest paths, or a negative cycle, to an answer.

use certopt_check::Number;

use super::{Certificate, NegativeCycle, ShortestPaths, Solution, Tree};
use crate::Error;
use crate::engine::NONE;
use crate::engine::adjacency::Adjacency;
use crate::engine::integer::{Integer, bit_length, with_integer};
use crate::engine::paths::{OutArc, PathTree, bellman_ford, dijkstra};
use crate::engine::scale::Scale;
use crate::solve::{Proposal, Run};

pub(super) fn has_negative_arc(graph: &ShortestPaths) -> bool {
    graph.arcs.iter().any(|(_, _, length)| length.is_negative())
}

pub(super) fn by_dijkstra(graph: &ShortestPaths, _: &Run) -> Result<Proposal<ShortestPaths>, Error> {
    if has_negative_arc(graph) {
        return Err(Error::Usage("dijkstra needs lengths that are not negative".into()));
    }
    let (scale, bits) = scale_of(graph)?;
    Ok(with_integer!(bits, T => {
        let arcs = out_arcs(graph, |length| scale.up::<T>(length));
        from_tree(graph, &scale, dijkstra(graph.nodes, &arcs, graph.source))
    }))
}

pub(super) fn by_bellman_ford(graph: &ShortestPaths, _: &Run) -> Result<Proposal<ShortestPaths>, Error> {
    let (scale, bits) = scale_of(graph)?;
    Ok(with_integer!(bits, T => {
        let arcs = out_arcs(graph, |length| scale.up::<T>(length));
        match bellman_ford(graph.nodes, &arcs, [graph.source].into_iter()) {
            Ok(paths) => from_tree(graph, &scale, paths),
            Err(cycle) => from_cycle(graph, cycle),
        }
    }))
}

/// The scale of the lengths, and the bits of the longest path.
fn scale_of(graph: &ShortestPaths) -> Result<(Scale, u64), Error> {
    let scale = Scale::of_links(&graph.arcs)?;
    let bits = scale.largest_bits() + bit_length(graph.nodes);
    Ok((scale, bits))
}

fn out_arcs<T: Clone>(graph: &ShortestPaths, weigh: impl Fn(&Number) -> T) -> Adjacency<OutArc<T>> {
    let arcs = graph.arcs.iter().enumerate().map(|(index, (tail, head, length))| {
        (*tail, OutArc { head: *head as u32, index: index as u32, weight: weigh(length) })
    });
    Adjacency::new(graph.nodes, arcs)
}

fn from_tree<T: Integer>(
    graph: &ShortestPaths,
    scale: &Scale,
    paths: PathTree<T>,
) -> Proposal<ShortestPaths> {
    let potentials: Vec<_> =
        paths.distance.iter().map(|distance| Some(scale.down(distance.as_ref()?))).collect();
    let solution = match graph.target {
        Some(target) if potentials[target].is_none() => return unreachable_target(&paths),
        Some(target) => Solution::Path(path_to(graph, &paths, target)),
        None => Solution::Distances(potentials.clone()),
    };
    let arcs = paths.order[1..].iter().map(|&node| paths.parent_arc[node as usize] as usize).collect();
    Proposal::new(solution, Certificate::Tree(Tree::new(arcs, potentials)))
}

fn from_cycle(graph: &ShortestPaths, cycle: Vec<usize>) -> Proposal<ShortestPaths> {
    let reached = dijkstra(graph.nodes, &out_arcs(graph, |_| 1_i64), graph.source);
    if graph.target.is_some_and(|target| reached.distance[target].is_none()) {
        return unreachable_target(&reached);
    }
    let approach = path_to(graph, &reached, graph.arcs[cycle[0]].0);
    Proposal {
        solution: graph.target.map(|target| Solution::Path(path_to(graph, &reached, target))),
        certificate: Some(Certificate::NegativeCycle(NegativeCycle::new(cycle, approach))),
        guarantee: None,
    }
}

fn unreachable_target<T>(paths: &PathTree<T>) -> Proposal<ShortestPaths> {
    let reached = (0..paths.distance.len()).filter(|&node| paths.distance[node].is_some());
    Proposal::infeasible(Certificate::ClosedSet(reached.collect()))
}

fn path_to<T>(graph: &ShortestPaths, paths: &PathTree<T>, end: usize) -> Vec<usize> {
    let arc_into =
        |node: usize| Some(paths.parent_arc[node]).filter(|&arc| arc != NONE).map(|arc| arc as usize);
    let mut path: Vec<usize> =
        std::iter::successors(arc_into(end), |&arc| arc_into(graph.arcs[arc].0)).collect();
    path.reverse();
    path
}
