//! The primal-dual growth of Goemans and Williamson, "A General Approximation Technique for Constrained Forest
//! Problems".
//!
//! The moats around all active components widen at the same rate. An edge whose cost they use up joins two
//! components. In the end, inactive components that hang by one edge are pruned.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use certopt_check::Number;
use certopt_check::network_design::moats::{Laminar, Moats};
use certopt_check::network_design::subtree::Subtree;

use super::Edge;
use crate::engine::adjacency::Adjacency;

/// What keeps a component active.
#[derive(Clone, Copy)]
pub(super) enum Aim<'a> {
    /// It separates these terminals, which all lie in one component of the graph.
    Connect(&'a [usize]),
    /// It lacks the root, and its moats have not used up its penalties. A node with `None` is not in the graph.
    Collect { root: usize, penalties: &'a [Option<Number>] },
}

/// The pruned tree of the root or of the terminals, and the moats. Takes O(m log m) for each time that an edge
/// has an end made active again.
pub(super) fn grow(nodes: usize, edges: &[Edge], aim: Aim) -> (Subtree, Moats) {
    let mut growth = Growth::new(nodes, edges, aim);
    (0..nodes).for_each(|node| growth.schedule_death(node));
    (0..edges.len()).for_each(|edge| growth.schedule_edge(edge));
    while let Some(Reverse((time, event))) = growth.agenda.pop() {
        growth.now = time;
        match event {
            Event::Tight(edge) if growth.tight_at(edge).as_ref() == Some(&growth.now) => growth.merge(edge),
            Event::Tight(edge) => growth.schedule_edge(edge),
            Event::Death(set) => growth.stop(set),
        }
    }
    (growth.pruned_tree(), growth.moats())
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    Tight(usize),
    Death(usize),
}

/// A component at some time: a node, or the union of two earlier sets.
#[derive(Default)]
struct Set {
    parent: Option<usize>,
    /// The edge that formed it.
    edge: usize,
    /// When its moat began to grow, for as long as it does.
    active_since: Option<Number>,
    /// Whether it was inactive, and without the root, when it was merged.
    is_prunable: bool,
    width: Number,
    /// What its penalties leave for its own moat.
    budget: Number,
    /// How many terminals it holds, or whether it holds the root.
    anchors: usize,
}

/// A current component. Its nodes lie under moats of their `offsets`, plus `depth`, plus the moat of `set`.
#[derive(Default)]
struct Component {
    set: usize,
    members: Vec<usize>,
    depth: Number,
}

struct Growth<'a> {
    edges: &'a [Edge],
    aim: Aim<'a>,
    incident: Adjacency<usize>,
    sets: Vec<Set>,
    components: Vec<Component>,
    component_of: Vec<usize>,
    offsets: Vec<Number>,
    agenda: BinaryHeap<Reverse<(Number, Event)>>,
    now: Number,
}

impl<'a> Growth<'a> {
    fn new(nodes: usize, edges: &'a [Edge], aim: Aim<'a>) -> Self {
        let ends = edges.iter().enumerate().flat_map(|(index, &(u, v, _))| [(u, index), (v, index)]);
        let mut sets: Vec<Set> = (0..nodes).map(|_| Set::default()).collect();
        match aim {
            Aim::Connect(terminals) => terminals.iter().for_each(|&terminal| sets[terminal].anchors = 1),
            Aim::Collect { root, penalties } => {
                sets[root].anchors = 1;
                sets.iter_mut()
                    .zip(penalties)
                    .for_each(|(set, penalty)| set.budget = penalty.clone().unwrap_or_default());
            }
        }
        sets.iter_mut().for_each(|set| set.active_since = aim.activates(set).then_some(Number::ZERO));
        Self {
            edges,
            aim,
            incident: Adjacency::new(nodes, ends),
            sets,
            components: (0..nodes)
                .map(|node| Component { set: node, members: vec![node], depth: Number::ZERO })
                .collect(),
            component_of: (0..nodes).collect(),
            offsets: vec![Number::ZERO; nodes],
            agenda: BinaryHeap::new(),
            now: Number::ZERO,
        }
    }

    /// When the edge is used up, if nothing else happens before.
    fn tight_at(&self, edge: usize) -> Option<Number> {
        let (u, v, ref cost) = self.edges[edge];
        let is_absent =
            |node: usize| matches!(self.aim, Aim::Collect { penalties, .. } if penalties[node].is_none());
        if self.component_of[u] == self.component_of[v] || is_absent(u) || is_absent(v) {
            return None;
        }
        // The moats at an active end are as deep as they were at the time 0, plus the time.
        let (mut slack, mut rate) = (cost.clone(), 0);
        for node in [u, v] {
            let component = &self.components[self.component_of[node]];
            let set = &self.sets[component.set];
            slack -= &self.offsets[node] + &component.depth + &set.width;
            if let Some(since) = &set.active_since {
                (slack, rate) = (slack + since, rate + 1);
            }
        }
        if rate == 1 { Some(slack) } else { Number::ratio(slack, rate) }
    }

    fn schedule_edge(&mut self, edge: usize) {
        self.agenda.extend(self.tight_at(edge).map(|time| Reverse((time, Event::Tight(edge)))));
    }

    fn schedule_death(&mut self, set: usize) {
        if matches!(self.aim, Aim::Collect { .. }) && self.sets[set].active_since.is_some() {
            self.agenda.push(Reverse((&self.now + &self.sets[set].budget, Event::Death(set))));
        }
    }

    /// Fixes the width of a set's moat.
    fn stop(&mut self, set: usize) {
        if let Some(since) = self.sets[set].active_since.take() {
            self.sets[set].width = &self.now - since;
        }
    }

    fn merge(&mut self, edge: usize) {
        let (u, v, _) = self.edges[edge];
        let mut pair = [self.component_of[u], self.component_of[v]];
        pair.sort_by_key(|&component| self.components[component].members.len());
        let (mut union, index, mut woken) = (Set { edge, ..Set::default() }, self.sets.len(), Vec::new());
        for component in pair {
            let part = self.components[component].set;
            if self.sets[part].active_since.is_none() && self.sets[part].anchors == 0 {
                self.sets[part].is_prunable = true;
                woken.clone_from(&self.components[component].members);
            }
            self.stop(part);
            let part = &mut self.sets[part];
            part.parent = Some(index);
            self.components[component].depth += &part.width;
            union.budget += &part.budget - &part.width;
            union.anchors += part.anchors;
        }
        union.active_since = self.aim.activates(&union).then(|| self.now.clone());
        self.sets.push(union);

        let (smaller, larger) =
            (std::mem::take(&mut self.components[pair[0]]), &mut self.components[pair[1]]);
        let shift = smaller.depth - &larger.depth;
        for &node in &smaller.members {
            self.offsets[node] += &shift;
            self.component_of[node] = pair[1];
        }
        larger.members.extend(smaller.members);
        larger.set = index;
        self.schedule_death(index);
        // Edges at a part that was inactive may now be used up sooner than the agenda says.
        let edges: Vec<usize> = woken.into_iter().flat_map(|node| self.incident.of(node)).copied().collect();
        edges.into_iter().for_each(|edge| self.schedule_edge(edge));
    }

    /// Goes back through the merges, and drops each prunable set that no later edge of the tree leaves.
    fn pruned_tree(&self) -> Subtree {
        let (nodes, count) = (self.offsets.len(), self.sets.len());
        let (mut is_kept, mut is_left) = (vec![false; count], vec![false; count]);
        let mut parts = vec![Vec::new(); count];
        let mut edges = Vec::new();
        for (index, set) in self.sets.iter().enumerate() {
            set.parent.iter().for_each(|&parent| parts[parent].push(index));
            is_kept[index] = set.parent.is_none() && set.anchors > 0;
        }
        for union in (nodes..count).rev() {
            for &part in &parts[union] {
                is_kept[part] = is_kept[union] && (is_left[part] || !self.sets[part].is_prunable);
            }
            if parts[union].iter().all(|&part| is_kept[part]) {
                let (u, v, _) = self.edges[self.sets[union].edge];
                edges.push(self.sets[union].edge);
                for end in [u, v] {
                    let mut around = Some(end);
                    while let Some(set) = around.filter(|&set| !std::mem::replace(&mut is_left[set], true)) {
                        around = self.sets[set].parent;
                    }
                }
            }
        }
        edges.sort_unstable();
        Subtree::new((0..nodes).filter(|&node| is_kept[node]).collect(), edges)
    }

    /// The sets whose moats have a width.
    fn moats(&self) -> Moats {
        let wide: Vec<usize> =
            (0..self.sets.len()).filter(|&set| self.sets[set].width.is_positive()).collect();
        // The position in `wide` of the smallest of those sets that holds each set.
        let mut smallest = vec![None; self.sets.len()];
        for (index, set) in self.sets.iter().enumerate().rev() {
            smallest[index] = wide.binary_search(&index).ok().or_else(|| smallest[set.parent?]);
        }
        let parents = wide.iter().map(|&set| smallest[self.sets[set].parent?]).collect();
        let sets = Laminar::new(parents, smallest[..self.offsets.len()].to_vec());
        Moats::new(sets, wide.iter().map(|&set| self.sets[set].width.clone()).collect())
    }
}

impl Aim<'_> {
    fn activates(self, set: &Set) -> bool {
        match self {
            Self::Connect(terminals) => (1..terminals.len()).contains(&set.anchors),
            Self::Collect { .. } => set.anchors == 0,
        }
    }
}
