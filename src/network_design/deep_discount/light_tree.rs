//! Light approximate shortest-path trees: Khuller, Raghavachari and Young, "Balancing Minimum Spanning Trees and
//! Shortest-Path Trees".

use certopt_check::Number;

use crate::engine::adjacency::Adjacency;
use crate::network_design::Edge;
use crate::network_design::distances::Distances;

/// A forest on all that `light` edges connect to the `roots`, as the edge from each new node towards a root.
///
/// It is at most 7 times as long as those edges, and each node is at most 4/3 as far from the roots as in `shortest`.
pub(super) fn balanced(
    nodes: usize,
    edges: &[Edge],
    light: &[usize],
    roots: &[usize],
    shortest: &Distances,
) -> Vec<Option<usize>> {
    let ends = light.iter().flat_map(|&edge| [(edges[edge].0, edge), (edges[edge].1, edge)]);
    let incident = Adjacency::new(nodes, ends);
    let mut forest = Forest { edges, labels: vec![None; nodes], parents: vec![None; nodes] };
    let mut is_visited = vec![false; nodes];
    for &root in roots {
        (forest.labels[root], is_visited[root]) = (Some(Number::ZERO), true);
    }
    // Each step walks along an edge to a node, downwards if the flag is set.
    let below = |node: usize| {
        incident.of(node).iter().map(move |&edge| (edges[edge].0 + edges[edge].1 - node, edge, true))
    };
    let mut steps: Vec<_> = roots.iter().flat_map(|&root| below(root)).collect();
    while let Some((node, edge, is_down)) = steps.pop() {
        if is_down && std::mem::replace(&mut is_visited[node], true) {
            continue;
        }
        forest.relax(node, edge);
        if is_down {
            let [label, least] =
                [forest.labels[node].as_ref(), shortest.to(node)].map(|it| it.expect("a root reaches it"));
            if label * Number::from(3) > least * Number::from(4) {
                let path: Vec<_> = shortest.way_back(node).collect();
                path.into_iter().rev().for_each(|(node, edge)| forest.relax(node, edge));
            }
            steps.push((edges[edge].0 + edges[edge].1 - node, edge, false));
            steps.extend(below(node));
        }
    }
    forest.parents
}

struct Forest<'a> {
    edges: &'a [Edge],
    /// For each node that was met, at least its distance to a root along the parents.
    labels: Vec<Option<Number>>,
    parents: Vec<Option<usize>>,
}

impl Forest<'_> {
    /// Makes `edge` the parent of `node`, if that is a shorter way.
    fn relax(&mut self, node: usize, edge: usize) {
        let (u, v, length) = &self.edges[edge];
        let through = self.labels[u + v - node].as_ref().expect("the walk comes from there") + length;
        if self.labels[node].as_ref().is_none_or(|label| through < *label) {
            (self.labels[node], self.parents[node]) = (Some(through), Some(edge));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::{Generator, Limits};
    use crate::trees::SpanningTree;

    #[test]
    fn the_tree_is_light_and_its_paths_are_short() {
        let generator = Generator::<SpanningTree>::new(Limits::integers().max_size(30));
        for case in 0..150 {
            let mut graph = generator.case(14, case).unwrap().instance;
            graph.edges.iter_mut().for_each(|edge| edge.2 = edge.2.abs());
            let (nodes, edges, lightest) = (graph.nodes, &graph.edges, crate::solve(&graph).unwrap());
            if nodes == 0 {
                continue;
            }
            let shortest = Distances::new(nodes, edges, &[0]).unwrap();
            let parents = balanced(nodes, edges, &lightest.solution().unwrap().edges, &[0], &shortest);
            let tree: Vec<Edge> = parents.iter().flatten().map(|&edge| edges[edge].clone()).collect();
            assert!(
                tree.iter().map(|edge| &edge.2).sum::<Number>()
                    <= lightest.value().unwrap() * Number::from(7)
            );
            let along = Distances::new(nodes, &tree, &[0]).unwrap();
            for (node, least) in (0..nodes).filter_map(|node| Some((node, shortest.to(node)?))) {
                assert!(along.to(node).unwrap() * Number::from(3) <= least * Number::from(4), "{graph:?}");
            }
        }
    }
}
