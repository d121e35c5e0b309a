//! What a problem's generator draws from.

use std::collections::HashSet;
use std::ops::{Deref, DerefMut};

use certopt_check::Number;

use super::numbers::{Numbers, Sign};
use super::shapes::{self, Graph};
use super::{Family, Limits, Trait};
use crate::engine::choices::Choices;
use crate::engine::union_find::UnionFind;
use crate::structure::Joint;

/// The choices for one instance, with graphs and numbers that suit its family, its size and the limits.
pub struct Draw<'a> {
    choices: &'a mut Choices,
    numbers: Numbers,
    pub limits: &'a Limits,
    pub family: &'static Family,
    /// The number of nodes or variables.
    pub size: usize,
}

impl<'a> Draw<'a> {
    pub(super) fn new(
        choices: &'a mut Choices,
        limits: &'a Limits,
        family: &'static Family,
        size: usize,
    ) -> Self {
        let numbers = Numbers::new(choices, limits, family.palette, family.traits.contains(&Trait::Negative));
        Self { choices, numbers, limits, family, size }
    }

    /// Whether to aim at an infeasible or unbounded instance.
    pub fn wants_no_optimum(&mut self) -> bool {
        self.limits.allow(Trait::NoOptimum)
            && (self.family.traits.contains(&Trait::NoOptimum) || self.one_in(12))
    }

    pub fn number(&mut self, sign: Sign) -> Number {
        self.numbers.draw(self.choices, self.limits, sign)
    }

    /// A number above 0.
    pub fn positive(&mut self) -> Number {
        Some(self.number(Sign::Nonnegative)).filter(Number::is_positive).unwrap_or(Number::ONE)
    }

    /// A graph on `size` nodes, of arcs or of edges.
    pub fn graph(&mut self, joint: Joint) -> Graph {
        let mut graph = self.shaped(self.size);
        self.fit(&mut graph, joint);
        graph
    }

    /// A bipartite graph on `size` nodes in all, and how many of them are on the left. Each side counts from 0.
    ///
    /// It is a graph with each node split in two, so that its paths become alternating paths.
    pub fn bipartite(&mut self) -> (usize, Graph) {
        let inner = self.size.saturating_sub(2) / 2;
        let shape = self.shaped(inner + 2);
        // The start is the last node on the left, so that a greedy matching leaves it for the end.
        let left_of = |node: usize| (node <= inner).then(|| node.checked_sub(1).unwrap_or(inner));
        let right_of = |node: usize| node.checked_sub(1);
        let whole = self.family.sizes.is_some_and(|(least, _)| least > 40) || self.one_in(2);
        let mut links: Vec<_> =
            (0..inner).filter(|_| whole || self.one_in(3)).map(|node| (node, node)).collect();
        links.extend(shape.links.iter().filter_map(|&(tail, head)| left_of(tail).zip(right_of(head))));

        // Moving the border between the sides makes them unequal.
        let shift = if whole { 0 } else { self.choices.between(0, self.size / 4) };
        let left = if self.one_in(2) { self.size / 2 - shift } else { self.size.div_ceil(2) + shift };
        let right = self.size - left;
        if left == 0 || right == 0 {
            links.clear();
        }
        for (first, second) in &mut links {
            *first = if *first >= left || !whole && self.one_in(4) { self.below(left) } else { *first };
            *second =
                left + if *second >= right || !whole && self.one_in(4) { self.below(right) } else { *second };
        }
        let mut graph = Graph { nodes: self.size, links, dear: 0, start: 0, end: left };
        self.fit(&mut graph, Joint::Across);
        graph.links.iter_mut().for_each(|(_, second)| *second -= left);
        (left, graph)
    }

    /// The links of `graph`, each with a weight.
    pub fn weigh(&mut self, graph: &Graph, sign: Sign) -> Vec<(usize, usize, Number)> {
        let mut weight = |position| match position < graph.dear {
            true => self.numbers.draw_dear(self.choices, self.limits),
            false => self.number(sign),
        };
        graph
            .links
            .iter()
            .enumerate()
            .map(|(position, &(first, second))| (first, second, weight(position)))
            .collect()
    }

    fn shaped(&mut self, nodes: usize) -> Graph {
        let mut graph = Graph { nodes, links: Vec::new(), dear: 0, start: 0, end: nodes.saturating_sub(1) };
        if nodes >= 2 {
            let shape = self.family.shape.unwrap_or_else(|| self.pick(shapes::USUAL));
            shape(self.choices, &mut graph);
        } else if nodes == 1 && self.one_in(2) {
            graph.links.push((0, 0));
        }
        graph
    }

    /// Drops the links that the limits rule out, and joins the components if there may be only one.
    /// In a bipartite graph, `end` is the first node on the right.
    fn fit(&mut self, graph: &mut Graph, joint: Joint) {
        let mut seen = HashSet::new();
        graph.links.retain(|&ends| self.limits.admit_link(&mut seen, joint, ends));
        if self.limits.allow(Trait::Disconnected) {
            return;
        }
        let mut components = UnionFind::new(graph.nodes);
        for &(first, second) in &graph.links {
            components.union(first, second);
        }
        let (left, right) = (graph.end, graph.nodes - graph.end);
        let bridges: Vec<(usize, usize)> = match joint {
            Joint::Across if left == 0 || right == 0 => Vec::new(),
            // A staircase through both sides is a spanning tree.
            Joint::Across => (0..left.max(right))
                .flat_map(|step| {
                    [step, step + 1].map(|next| (step.min(left - 1), left + next.min(right - 1)))
                })
                .collect(),
            _ => (1..graph.nodes).map(|node| (self.below(node), node)).collect(),
        };
        graph
            .links
            .extend(bridges.into_iter().filter(|&(first, second)| components.union(first, second).is_some()));
    }
}

impl Deref for Draw<'_> {
    type Target = Choices;

    fn deref(&self) -> &Choices {
        self.choices
    }
}

impl DerefMut for Draw<'_> {
    fn deref_mut(&mut self) -> &mut Choices {
        self.choices
    }
}
