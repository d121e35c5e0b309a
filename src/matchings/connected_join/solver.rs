//! Sebő and Tannier, "Connected Joins in Graphs", sections 2 to 4, in one pass for any weights.
//!
//! The first terminal is the root, and a node's *height* is its distance from there. With t terminals it takes t
//! shortest-path searches, and O(t) more steps for each node and each edge.

use certopt_check::Number;

use super::{Certificate, ConnectedJoin, Distances, Edges, Obstacle, packing};
use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::engine::flags::flags;
use crate::engine::integer::{Integer, with_integer};
use crate::engine::paths::{OutArc, dijkstra};
use crate::engine::room::{MAX_ENTRIES, require_few_spare_nodes, require_room};
use crate::engine::scale::Scale;
use crate::engine::union_find::UnionFind;
use crate::solve::Proposal;

/// The distances from each source.
pub(super) fn distances(
    nodes: usize,
    edges: &[(usize, usize, Number)],
    sources: &[usize],
) -> Result<Vec<Distances>, Error> {
    fn search<T: Integer>(
        nodes: usize,
        edges: &[(usize, usize, Number)],
        sources: &[usize],
        scale: &Scale,
    ) -> Vec<Distances> {
        let arcs = (0..).zip(edges).flat_map(|(index, &(u, v, ref weight))| {
            [(u, v), (v, u)].map(|(tail, head)| {
                (tail, OutArc { head: head as u32, index, weight: scale.up::<T>(weight) })
            })
        });
        let arcs = Adjacency::new(nodes, arcs);
        let from = |&source: &usize| {
            dijkstra(nodes, &arcs, source)
                .distance
                .iter()
                .map(|own| Some(scale.down(own.as_ref()?)))
                .collect()
        };
        sources.iter().map(from).collect()
    }
    require_few_spare_nodes(nodes, edges.len())?;
    require_room("the terminals times the nodes", &[sources.len(), nodes], MAX_ENTRIES)?;
    let scale = Scale::of_links(edges)?;
    Ok(with_integer!(scale.total_bits() + 1, T => search::<T>(nodes, edges, sources, &scale)))
}

pub(in crate::matchings) fn solve(problem: &ConnectedJoin) -> Result<Proposal<ConnectedJoin>, Error> {
    let labels = distances(problem.nodes, &problem.edges, &problem.terminals)?;
    let shape = Shape { problem, labels: &labels };
    let found = match problem.terminals.len() {
        0 => Ok(Vec::new()),
        _ if problem.terminals.iter().any(|&terminal| labels[0][terminal].is_none()) => Err(None),
        _ => shape.require_tree_metric().and_then(|()| shape.embed()).map_err(Some),
    };
    let (solution, packing, obstacle) = match found {
        Ok(join) if !problem.t_join => (Some(join), None, None),
        Ok(join) if !is_t_join(problem, &join) => (None, None, Some(Obstacle::WrongParity(join))),
        Ok(join) => (Some(join.clone()), Some(packing::tight_packing(problem, &labels, &join)?), None),
        Err(obstacle) => (None, None, obstacle),
    };
    let certificate = Some(Certificate::new(labels, Vec::new(), packing, obstacle));
    Ok(Proposal { solution: solution.map(Edges::new), certificate, guarantee: None })
}

fn is_t_join(problem: &ConnectedJoin, join: &[usize]) -> bool {
    let mut is_wrong = flags(problem.nodes, &problem.terminals);
    join.iter()
        .flat_map(|&edge| [problem.edges[edge].0, problem.edges[edge].1])
        .for_each(|end| is_wrong[end] ^= true);
    !is_wrong.contains(&true)
}

/// The distances from terminals that are connected. Terminals go by their positions.
struct Shape<'a> {
    problem: &'a ConnectedJoin,
    labels: &'a [Distances],
}

impl Shape<'_> {
    fn to_node(&self, terminal: usize, node: usize) -> &Number {
        self.labels[terminal][node].as_ref().expect("the root reaches the node")
    }

    fn between(&self, s: usize, t: usize) -> &Number {
        self.to_node(s, self.problem.terminals[t])
    }

    /// Twice the length that the paths from the root to two terminals share.
    fn shared(&self, s: usize, t: usize) -> Number {
        self.between(0, s) + self.between(0, t) - self.between(s, t)
    }

    /// Section 2. Each terminal branches off the path to the earlier one with which it shares most.
    fn require_tree_metric(&self) -> Result<(), Obstacle> {
        for new in 1..self.labels.len() {
            let nearest = (0..new).max_by_key(|&old| self.shared(old, new)).unwrap_or_default();
            for old in 0..new {
                let (direct, through) =
                    (self.shared(old, new), self.shared(nearest, new).min(self.shared(nearest, old)));
                if direct != through {
                    return Err(Obstacle::FourPoints(if direct < through {
                        [old, new, 0, nearest]
                    } else {
                        [old, nearest, 0, new]
                    }));
                }
            }
        }
        Ok(())
    }

    /// The terminals beyond the point of the tree that `node` represents. There are none if it represents none.
    fn beyond(&self, node: usize) -> Vec<usize> {
        let (all, height) = (0..self.labels.len(), self.to_node(0, node));
        let beyond: Vec<usize> =
            all.clone().filter(|&s| height + self.to_node(s, node) == *self.between(0, s)).collect();
        let Some(&s) = beyond.first() else { return beyond };
        let mut others = all.filter(|t| beyond.binary_search(t).is_err());
        let is_on_tree =
            others.all(|t| self.to_node(t, node) + self.shared(s, t) == height + self.between(0, t));
        if is_on_tree { beyond } else { Vec::new() }
    }

    /// Section 3, from the highest node down. Nodes that edges of weight 0 join act as one.
    fn embed(&self) -> Result<Vec<usize>, Obstacle> {
        let ConnectedJoin { nodes, ref edges, ref terminals, .. } = *self.problem;
        let mut points = UnionFind::new(nodes);
        let mut join: Vec<usize> = (0..edges.len())
            .filter(|&edge| edges[edge].2.is_zero() && points.union(edges[edge].0, edges[edge].1).is_some())
            .collect();
        let point: Vec<usize> = (0..nodes).map(|node| points.find(node)).collect();
        let ends = edges
            .iter()
            .enumerate()
            .flat_map(|(edge, &(u, v, _))| [(point[u], (edge, point[v])), (point[v], (edge, point[u]))]);
        let incident = Adjacency::new(nodes, ends);
        let mut order: Vec<usize> =
            (0..nodes).filter(|&node| point[node] == node && self.labels[0][node].is_some()).collect();
        order.sort_by_key(|&node| std::cmp::Reverse(self.to_node(0, node)));

        // For each node that is alive: the terminals beyond it, and an edge into each branch.
        let (mut alive, mut branches) = (vec![Vec::new(); nodes], vec![Vec::new(); nodes]);
        for node in order {
            let (beyond, height) = (self.beyond(node), self.to_node(0, node));
            let mut open: Vec<usize> =
                beyond.iter().copied().filter(|&s| self.between(0, s) > height).collect();
            while let Some(&s) = open.first() {
                let (branch, rest): (Vec<usize>, _) =
                    open.iter().partition(|&&t| self.shared(s, t) > height + height);
                let leads_on = |&&(edge, next): &&(usize, usize)| {
                    alive[next] == branch && height + &edges[edge].2 == *self.to_node(0, next)
                };
                let Some(&step) = incident.of(node).iter().find(leads_on) else { break };
                branches[node].push(step);
                open = rest;
            }
            if open.is_empty() {
                alive[node] = beyond;
            }
        }
        let mut open = vec![point[terminals[0]]];
        if alive[open[0]].is_empty() {
            return Err(Obstacle::Alive((0..nodes).filter(|&node| !alive[point[node]].is_empty()).collect()));
        }
        while let Some(node) = open.pop() {
            join.extend(branches[node].iter().map(|step| step.0));
            open.extend(branches[node].iter().map(|step| step.1));
        }
        Ok(self.without_bare_leaves(join))
    }

    /// Strips a forest of the leaves that are no terminals, again and again.
    fn without_bare_leaves(&self, forest: Vec<usize>) -> Vec<usize> {
        let ConnectedJoin { nodes, ref edges, ref terminals, .. } = *self.problem;
        // Each node has its degree, and the exclusive or of its edges, which at a leaf is its one edge.
        let (mut degrees, mut only) = (vec![0; nodes], vec![0; nodes]);
        for (edge, end) in forest.iter().flat_map(|&edge| [(edge, edges[edge].0), (edge, edges[edge].1)]) {
            degrees[end] += 1;
            only[end] ^= edge;
        }
        let (is_terminal, mut is_kept) = (flags(nodes, terminals), flags(edges.len(), &forest));
        for mut node in 0..nodes {
            while degrees[node] == 1 && !is_terminal[node] {
                let (edge, leaf) = (only[node], node);
                node ^= edges[edge].0 ^ edges[edge].1;
                (is_kept[edge], degrees[leaf]) = (false, 0);
                degrees[node] -= 1;
                only[node] ^= edge;
            }
        }
        (0..edges.len()).filter(|&edge| is_kept[edge]).collect()
    }
}
