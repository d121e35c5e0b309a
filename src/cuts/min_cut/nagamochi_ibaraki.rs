//! Contracts edges that no lighter cut than the best so far needs, until one node is left.
//!
//! The tests are from Nagamochi, Ono and Ibaraki, "Implementing an Efficient Minimum Capacity Cut Algorithm",
//! and Padberg and Rinaldi, "An Efficient Algorithm for the Minimum Capacity Cut Problem".

use std::collections::BinaryHeap;

use crate::engine::NONE;
use crate::engine::adjacency::Adjacency;
use crate::engine::flags::flags;
use crate::engine::flow::Residual;
use crate::engine::integer::Integer;
use crate::engine::union_find::UnionFind;

/// A round must remove one node in this many. On regular graphs of equal weights it removes only a few.
const LEAST_SHRINKAGE: usize = 20;

/// The weight of a cut of an undirected network with at least two nodes, and a flag for each node of its shore.
/// The cut is minimum unless the rounds stopped paying.
pub(super) fn light_cut<T: Integer>(network: &Residual<T>) -> (T, Vec<bool>) {
    let nodes = network.nodes();
    let mut group_of: Vec<u32> = (0..nodes as u32).collect();
    let slots = |node| network.slots[network.leaving(node)].iter().map(|slot| (slot.head, &slot.residual));
    let mut graph = Graph::merged(&group_of, nodes, slots);
    let (mut best, mut in_shore) =
        (graph.degrees[0].clone(), (0..nodes).map(|node| node == 0).collect::<Vec<_>>());
    while graph.len() > 1 && best > T::ZERO {
        let mut merges = UnionFind::new(graph.len());
        if let Some(groups) = graph.scan(&mut best, &mut merges) {
            let is_listed = flags(graph.len(), &groups);
            in_shore = group_of.iter().map(|&group| is_listed[group as usize]).collect();
        }
        graph.merge_heavy_edges(&mut merges);

        let (mut renamed, mut count) = (vec![NONE; graph.len()], 0);
        for group in 0..graph.len() {
            let representative = merges.find(group);
            if renamed[representative] == NONE {
                (renamed[representative], count) = (count, count + 1);
            }
            renamed[group] = renamed[representative];
        }
        if count == 1 || (graph.len() - count as usize) * LEAST_SHRINKAGE < graph.len() {
            break;
        }
        group_of.iter_mut().for_each(|group| *group = renamed[*group as usize]);
        graph = Graph::merged(&renamed, count as usize, |group| {
            graph.of(group).iter().map(|(head, weight)| (*head, weight))
        });
    }
    (best, in_shore)
}

/// A graph without loops or parallel edges.
struct Graph<T> {
    first: Vec<usize>,
    neighbours: Vec<(u32, T)>,
    degrees: Vec<T>,
}

impl<T: Integer> Graph<T> {
    /// The graph on `count` nodes in which each old node has become the one that `renamed` gives.
    fn merged<'a, Edges: Iterator<Item = (u32, &'a T)>>(
        renamed: &[u32],
        count: usize,
        edges: impl Fn(usize) -> Edges,
    ) -> Self
    where
        T: 'a,
    {
        let members =
            Adjacency::new(count, renamed.iter().zip(0_u32..).map(|(&new, old)| (new as usize, old)));
        let mut graph = Self { first: vec![0], neighbours: Vec::new(), degrees: Vec::with_capacity(count) };
        let mut position_of = vec![NONE; count];
        for node in 0..count {
            let (start, mut degree) = (graph.neighbours.len(), T::ZERO);
            for (head, weight) in members.of(node).iter().flat_map(|&old| edges(old as usize)) {
                let head = renamed[head as usize] as usize;
                if head == node {
                    continue;
                }
                degree += weight;
                if (start..graph.neighbours.len()).contains(&(position_of[head] as usize)) {
                    graph.neighbours[position_of[head] as usize].1 += weight;
                } else {
                    position_of[head] = graph.neighbours.len() as u32;
                    graph.neighbours.push((head as u32, weight.clone()));
                }
            }
            graph.first.push(graph.neighbours.len());
            graph.degrees.push(degree);
        }
        graph
    }

    fn len(&self) -> usize {
        self.degrees.len()
    }

    fn of(&self, node: usize) -> &[(u32, T)] {
        &self.neighbours[self.first[node]..self.first[node + 1]]
    }

    /// Visits the nodes in a maximum adjacency order, and merges the ends of each edge that it proves to be
    /// joined by at least `best`. Gives a shore if a single node or a prefix of the order lowers `best`.
    fn scan(&self, best: &mut T, merges: &mut UnionFind) -> Option<Vec<usize>> {
        let lightest = (0..self.len())
            .min_by_key(|&node| &self.degrees[node])
            .filter(|&node| self.degrees[node] < *best);
        lightest.iter().for_each(|&node| *best = self.degrees[node].clone());
        let (mut attached, mut is_visited) = (vec![T::ZERO; self.len()], vec![false; self.len()]);
        let (mut order, mut prefix_cut, mut best_prefix) = (Vec::with_capacity(self.len()), T::ZERO, None);
        // Priorities above `best` need not be told apart, so those nodes wait on a stack.
        let (mut heap, mut saturated) = (BinaryHeap::new(), vec![0_u32]);
        while let Some(node) = saturated.pop().or_else(|| heap.pop().map(|(_, node)| node)) {
            let node = node as usize;
            if std::mem::replace(&mut is_visited[node], true) {
                continue;
            }
            order.push(node);
            if order.len() == self.len() {
                break;
            }
            prefix_cut = prefix_cut + &self.degrees[node] - &attached[node] - &attached[node];
            if prefix_cut < *best && best_prefix.as_ref().is_none_or(|(cut, _)| prefix_cut < *cut) {
                best_prefix = Some((prefix_cut.clone(), order.len()));
            }
            for (head, weight) in self.of(node).iter().filter(|(head, _)| !is_visited[*head as usize]) {
                let attachment = &mut attached[*head as usize];
                let was_saturated = *attachment >= *best;
                *attachment += weight;
                if *attachment < *best {
                    heap.push((attachment.clone(), *head));
                } else if !was_saturated {
                    saturated.push(*head);
                    merges.union(node, *head as usize);
                }
            }
        }
        let Some((cut, length)) = best_prefix else { return lightest.map(|node| vec![node]) };
        *best = cut;
        order.truncate(length);
        Some(order)
    }

    /// Merges a node into a neighbour that has half of its degree: moving it to that neighbour's side makes no
    /// cut heavier, but for the cut of the node alone. A node that is moved, or is moved to, is left alone after.
    fn merge_heavy_edges(&self, merges: &mut UnionFind) {
        let mut is_used = vec![false; self.len()];
        for node in 0..self.len() {
            let is_heavy = |(head, weight): &&(u32, T)| {
                weight.clone() + weight >= self.degrees[node] && !is_used[*head as usize]
            };
            if let Some(&(head, _)) = self.of(node).iter().find(is_heavy).filter(|_| !is_used[node]) {
                (is_used[node], is_used[head as usize]) = (true, true);
                merges.union(node, head as usize);
            }
        }
    }
}
