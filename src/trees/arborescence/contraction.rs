//! Edmonds' algorithm, in the form of Tarjan, "Finding Optimum Branchings".
//!
//! A path grows backwards along the cheapest arc into its last group. When it closes a cycle, the groups on the
//! cycle become one. The reduced weight of each chosen arc is the dual of the group that chose it.

use super::skew_heaps::SkewHeaps;
use super::{Arborescence, Certificate, Duals, Laminar, Tree};
use crate::Error;
use crate::engine::NONE;
use crate::engine::adjacency::Adjacency;
use crate::engine::integer::{Integer, with_integer};
use crate::engine::scale::Scale;
use crate::engine::union_find::UnionFind;
use crate::solve::{Proposal, Run};

pub(super) fn solve(graph: &Arborescence, _: &Run) -> Result<Proposal<Arborescence>, Error> {
    let scale = Scale::of_links(&graph.arcs)?;
    // A reduced weight is at most a difference of two weights.
    Ok(with_integer!(scale.largest_bits() + 2, T => Contraction::<T>::new(graph, &scale).run(&scale)))
}

#[derive(Clone)]
struct InArc<T> {
    weight: T,
    tail: u32,
    index: u32,
}

/// A node, or a contracted cycle of groups. Nodes come first, and a cycle comes after its members.
struct Group<T> {
    parent: u32,
    /// The nodes of the group, each keyed by the reduced weight of its cheapest arc that is not yet passed over.
    heap: u32,
    chosen: u32,
    dual: T,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    OnPath,
    Rooted,
}

struct Contraction<'a, T> {
    graph: &'a Arborescence,
    /// By increasing weight, of which each node has `passed` the first few.
    in_arcs: Adjacency<InArc<T>>,
    passed: Vec<u32>,
    heaps: SkewHeaps<T>,
    groups: Vec<Group<T>>,
    members: UnionFind,
    /// The outermost group of each representative of `members`.
    outermost: Vec<u32>,
}

impl<'a, T: Integer> Contraction<'a, T> {
    fn new(graph: &'a Arborescence, scale: &Scale) -> Self {
        let arcs = (0..).zip(&graph.arcs);
        let arcs = arcs.map(|(index, (tail, head, weight))| {
            (*head, InArc { weight: scale.up::<T>(weight), tail: *tail as u32, index })
        });
        let (mut in_arcs, mut heaps) = (Adjacency::new(graph.nodes, arcs), SkewHeaps::new(graph.nodes));
        let mut groups = Vec::with_capacity(2 * graph.nodes);
        for node in 0..graph.nodes {
            in_arcs.of_mut(node).sort_unstable_by(|first, second| first.weight.cmp(&second.weight));
            let heap = in_arcs.of(node).first().map_or(NONE, |arc| {
                heaps.keys[node] = arc.weight.clone();
                node as u32
            });
            let state = if node == graph.root { State::Rooted } else { State::Waiting };
            groups.push(Group { parent: NONE, heap, chosen: NONE, dual: T::ZERO, state });
        }
        let (members, outermost) = (UnionFind::new(graph.nodes), (0..graph.nodes as u32).collect());
        Self { graph, in_arcs, passed: vec![0; graph.nodes], heaps, groups, members, outermost }
    }

    fn run(mut self, scale: &Scale) -> Proposal<Arborescence> {
        // Each group on the path, with one of its nodes.
        let mut path: Vec<(usize, usize)> = Vec::new();
        for start in 0..self.graph.nodes {
            let mut node = start;
            loop {
                let mut group = self.group_of(node);
                match self.groups[group].state {
                    State::Rooted => break,
                    State::OnPath => group = self.contract(&mut path, group, node),
                    State::Waiting => {}
                }
                self.groups[group].state = State::OnPath;
                path.push((group, node));
                let Some(tail) = self.choose_arc(group) else {
                    let cut_off = (0..self.graph.nodes).filter(|&node| self.group_of(node) == group);
                    return Proposal::infeasible(Certificate::Unreachable(cut_off.collect()));
                };
                node = tail;
            }
            path.drain(..).for_each(|(group, _)| self.groups[group].state = State::Rooted);
        }
        Proposal::new(Tree::new(self.expand()), Certificate::Duals(self.duals(scale)))
    }

    fn group_of(&mut self, node: usize) -> usize {
        self.outermost[self.members.find(node)] as usize
    }

    /// Chooses the cheapest arc into `group` from outside, and gives its tail.
    fn choose_arc(&mut self, group: usize) -> Option<usize> {
        loop {
            let heap = Some(self.groups[group].heap).filter(|&heap| heap != NONE)?;
            let head = heap as usize;
            let (inside, arcs) =
                (self.members.find(head), &self.in_arcs.of(head)[self.passed[head] as usize..]);
            let from_outside = arcs.iter().position(|arc| self.members.find(arc.tail as usize) != inside);
            if from_outside == Some(0) {
                let dual = std::mem::replace(&mut self.heaps.keys[head], T::ZERO);
                (self.groups[group].chosen, self.groups[group].dual) = (arcs[0].index, dual);
                return Some(arcs[0].tail as usize);
            }
            let rest = self.heaps.pop(heap);
            self.groups[group].heap = from_outside.map_or(rest, |skipped| {
                self.passed[head] += skipped as u32;
                self.heaps.shift(heap, &(arcs[skipped].weight.clone() - &arcs[0].weight));
                self.heaps.meld(rest, heap)
            });
        }
    }

    /// Makes one group of those on `path` from `first` on. `node` lies in `first`.
    fn contract(&mut self, path: &mut Vec<(usize, usize)>, first: usize, node: usize) -> usize {
        let (cycle, mut heap) = (self.groups.len(), NONE);
        while let Some((member, its_node)) = path.pop() {
            self.groups[member].parent = cycle as u32;
            heap = self.heaps.meld(heap, self.groups[member].heap);
            self.members.union(node, its_node);
            if member == first {
                break;
            }
        }
        self.outermost[self.members.find(node)] = cycle as u32;
        self.groups.push(Group { parent: NONE, heap, chosen: NONE, dual: T::ZERO, state: State::Waiting });
        cycle
    }

    /// A group keeps its arc unless that of a group around it enters one of its nodes.
    fn expand(&self) -> Vec<usize> {
        let mut is_entered = vec![false; self.groups.len()];
        is_entered[self.graph.root] = true;
        let mut arcs = Vec::new();
        for group in (0..self.groups.len()).rev() {
            if !is_entered[group] {
                arcs.push(self.groups[group].chosen as usize);
                let mut inner = self.graph.arcs[self.groups[group].chosen as usize].1;
                while inner != group {
                    is_entered[inner] = true;
                    inner = self.groups[inner].parent as usize;
                }
            }
        }
        arcs.sort_unstable();
        arcs
    }

    fn duals(&self, scale: &Scale) -> Duals {
        let (nodes, cycles) = self.groups.split_at(self.graph.nodes);
        let duals = |groups: &[Group<T>]| groups.iter().map(|group| scale.down(&group.dual)).collect();
        let parent = |group: &Group<T>| (group.parent != NONE).then(|| group.parent as usize - nodes.len());
        let sets = Laminar::new(cycles.iter().map(parent).collect(), nodes.iter().map(parent).collect());
        Duals::new(duals(nodes), sets, duals(cycles))
    }
}
