//! The union of graphic matroids: sets of edges that split into a given number of forests.
//!
//! Roskind and Tarjan, "A Note on Finding Minimum-Cost Edge-Disjoint Spanning Trees". With k forests on n nodes, an
//! insertion takes O(kn), and all refusals together O(kn²) beside their number.

use std::collections::VecDeque;

use super::union_find::UnionFind;

/// Edge-disjoint forests that edges are offered to. An edge that was taken stays, though it may change its forest.
/// So offering edges by falling weight gives the heaviest union.
#[derive(Clone, Debug)]
pub(crate) struct ForestUnion<'a> {
    nodes: usize,
    edges: &'a [(usize, usize)],
    /// For each forest, the edges at each node.
    incident: Vec<Vec<Vec<usize>>>,
    forest_of: Vec<Option<usize>>,
    /// Sets of nodes that each forest spans with a subtree.
    clumps: UnionFind,
}

impl<'a> ForestUnion<'a> {
    /// This many empty forests.
    pub(crate) fn new(nodes: usize, edges: &'a [(usize, usize)], forests: usize) -> Self {
        Self {
            nodes,
            edges,
            incident: vec![vec![Vec::new(); nodes]; forests],
            forest_of: vec![None; edges.len()],
            clumps: UnionFind::new(nodes),
        }
    }

    /// The fewest forests that hold all edges but the loops.
    pub(crate) fn covering(nodes: usize, edges: &'a [(usize, usize)]) -> Self {
        let mut union = Self::new(nodes, edges, 0);
        for edge in (0..edges.len()).filter(|&edge| edges[edge].0 != edges[edge].1) {
            while !union.insert(edge) {
                union.add_forest();
            }
        }
        union
    }

    /// Adds an empty forest. Edges that were refused may be offered again.
    pub(crate) fn add_forest(&mut self) {
        self.incident.push(vec![Vec::new(); self.nodes]);
        self.clumps = UnionFind::new(self.nodes);
    }

    /// The edges of each forest, in increasing order.
    pub(crate) fn forests(&self) -> Vec<Vec<usize>> {
        let mut forests = vec![Vec::new(); self.incident.len()];
        for (edge, forest) in self.forest_of.iter().enumerate() {
            forest.iter().for_each(|&forest| forests[forest].push(edge));
        }
        forests
    }

    /// One node that stands for the clump of `node`. Clumps partition the nodes, each forest spans each clump with
    /// a subtree, and every edge that these forests have refused lies within one.
    pub(crate) fn clump(&mut self, node: usize) -> usize {
        self.clumps.find(node)
    }

    /// Takes an edge that no forest holds yet, if the forests can make room for it.
    pub(crate) fn insert(&mut self, edge: usize) -> bool {
        let (root, other) = self.edges[edge];
        if self.clump(root) == self.clump(other) {
            return false;
        }
        let count = self.incident.len();
        // In each forest, the edges that were reached form a subtree at the root, on the nodes that are marked.
        let mut searches: Vec<Option<Search>> = (0..count).map(|_| None).collect();
        let mut reached = vec![(edge, 0)];
        let mut queue: VecDeque<usize> = (0..count.min(1)).collect();
        while let Some(position) = queue.pop_front() {
            let moved = reached[position].0;
            let forest = self.forest_of[moved].map_or(0, |forest| (forest + 1) % count);
            let search = searches[forest].get_or_insert_with(|| self.rooted(forest, root));
            let (u, v) = self.edges[moved];
            let (mut node, mut way_up) = (if search.is_marked[u] { v } else { u }, Vec::new());
            while !std::mem::replace(&mut search.is_marked[node], true) {
                let Some((parent, parent_edge)) = search.parents[node] else {
                    self.exchange(&reached, position, forest);
                    return true;
                };
                way_up.push(parent_edge);
                node = parent;
            }
            for displaced in way_up.into_iter().rev() {
                queue.push_back(reached.len());
                reached.push((displaced, position));
            }
        }
        for (edge, _) in reached {
            self.clumps.union(self.edges[edge].0, self.edges[edge].1);
        }
        false
    }

    fn rooted(&self, forest: usize, root: usize) -> Search {
        let mut search = Search { parents: vec![None; self.nodes], is_marked: vec![false; self.nodes] };
        search.is_marked[root] = true;
        let mut open = vec![root];
        while let Some(node) = open.pop() {
            for &edge in &self.incident[forest][node] {
                let next = self.edges[edge].0 + self.edges[edge].1 - node;
                if next != root && search.parents[next].is_none() {
                    search.parents[next] = Some((node, edge));
                    open.push(next);
                }
            }
        }
        search
    }

    /// Puts the edge at `position` into `forest`, and each edge on the way back into the place that comes free.
    fn exchange(&mut self, reached: &[(usize, usize)], mut position: usize, mut forest: usize) {
        loop {
            let (edge, earlier) = reached[position];
            let ends = [self.edges[edge].0, self.edges[edge].1];
            ends.iter().for_each(|&node| self.incident[forest][node].push(edge));
            let Some(left) = self.forest_of[edge].replace(forest) else { return };
            ends.iter().for_each(|&node| self.incident[left][node].retain(|&other| other != edge));
            (position, forest) = (earlier, left);
        }
    }
}

/// The tree of one forest that holds the root of a search.
struct Search {
    /// The next node and edge towards the root.
    parents: Vec<Option<(usize, usize)>>,
    is_marked: Vec<bool>,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::choices::Choices;

    #[test]
    fn the_union_meets_the_bound_of_its_clumps() {
        for case in 0..400 {
            let mut choices = Choices::seeded(1, case);
            let (nodes, count) = (choices.between(1, 12), choices.between(0, 4));
            let edges: Vec<_> =
                (0..choices.between(0, 50)).map(|_| (choices.below(nodes), choices.below(nodes))).collect();
            let mut union = ForestUnion::new(nodes, &edges, count);
            let taken = (0..edges.len()).filter(|&edge| union.insert(edge)).count();
            assert_eq!(union.forests().concat().len(), taken);
            for forest in union.forests() {
                let mut trees = UnionFind::new(nodes);
                assert!(forest.iter().all(|&edge| trees.union(edges[edge].0, edges[edge].1).is_some()));
            }
            let clumps = (0..nodes).filter(|&node| union.clump(node) == node).count();
            let between = edges.iter().filter(|&&(u, v)| union.clump(u) != union.clump(v)).count();
            assert_eq!(taken, between + count * (nodes - clumps), "{count} forests in {edges:?}");
        }
    }

    #[test]
    fn the_complete_graph_on_seven_nodes_needs_four_forests() {
        let edges: Vec<_> = (0..7).flat_map(|v| (0..v).map(move |u| (u, v))).collect();
        assert_eq!(ForestUnion::covering(7, &edges).forests().len(), 4);
    }
}
