//! From a tree of shortest paths, or a negative cycle, to an answer.

use certopt_check::Number;

use super::{Certificate, NegativeCycle, ShortestPaths, Solution, Tree};
use crate::Error;
use crate::engine::NONE;
use crate::engine::adjacency::Adjacency;
use crate::engine::integer::{Integer, bit_length, with_integer};
use crate::engine::paths::{OutArc, PathTree, bellman_ford, dijkstra, dijkstra_along};
use crate::engine::scale::{Extent, Scale};
use crate::solve::{Proposal, Run};

pub(super) fn has_negative_arc(graph: &ShortestPaths) -> bool {
    graph.arcs.iter().any(|(_, _, length)| length.is_negative())
}

pub(super) fn by_dijkstra(graph: &ShortestPaths, _: &Run) -> Result<Proposal<ShortestPaths>, Error> {
    // One pass finds the scale, the signs, and where each node's arcs start if they are listed node by node.
    let (mut starts, mut is_sorted, mut is_negative) = (Vec::with_capacity(graph.nodes + 1), true, false);
    let mut extent = Extent::new();
    for (index, (tail, _, length)) in graph.arcs.iter().enumerate() {
        extent.add(length);
        is_negative |= length.is_negative();
        is_sorted &= tail + 1 >= starts.len();
        while starts.len() <= *tail {
            starts.push(index as u32);
        }
    }
    let scale = extent.into_scale()?;
    if is_negative {
        return Err(Error::Usage("dijkstra needs lengths that are not negative".into()));
    }
    starts.resize(graph.nodes + 1, graph.arcs.len() as u32);
    let starts = is_sorted.then_some(&starts[..]);
    Ok(
        with_integer!(path_bits(graph, &scale), T => from_tree(graph, &scale, grow_tree::<T>(graph, &scale, starts))),
    )
}

/// With `starts` the arcs are searched where they are, since copying them takes as long as the search on a mesh.
fn grow_tree<T: Integer>(graph: &ShortestPaths, scale: &Scale, starts: Option<&[u32]>) -> PathTree<T> {
    let Some(starts) = starts else {
        return dijkstra(graph.nodes, &out_arcs(graph, |length| scale.up(length)), graph.source);
    };
    let out_arc = |index: u32| {
        let (_, head, length) = &graph.arcs[index as usize];
        OutArc { head: *head as u32, index, weight: scale.up(length) }
    };
    dijkstra_along(graph.nodes, |tail| (starts[tail]..starts[tail + 1]).map(out_arc), graph.source)
}

pub(super) fn by_bellman_ford(graph: &ShortestPaths, _: &Run) -> Result<Proposal<ShortestPaths>, Error> {
    let scale = Scale::of_links(&graph.arcs)?;
    Ok(with_integer!(path_bits(graph, &scale), T => {
        let arcs = out_arcs(graph, |length| scale.up::<T>(length));
        match bellman_ford(graph.nodes, &arcs, [graph.source].into_iter()) {
            Ok(paths) => from_tree(graph, &scale, paths),
            Err(cycle) => from_cycle(graph, cycle),
        }
    }))
}

/// The bits of the longest path.
fn path_bits(graph: &ShortestPaths, scale: &Scale) -> u64 {
    scale.largest_bits() + bit_length(graph.nodes)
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
    if graph.target.is_some_and(|target| paths.distance[target].is_none()) {
        return unreachable_target(&paths);
    }
    let path = graph.target.map(|target| path_to(graph, &paths, target));
    let potentials: Vec<_> =
        paths.distance.into_iter().map(|distance| Some(scale.down(&distance?))).collect();
    let solution = path.map_or_else(|| Solution::Distances(potentials.clone()), Solution::Path);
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
