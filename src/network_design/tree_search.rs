//! Branch and cut for trees, with rows on the sets that a tree directed away from its root must enter.

use certopt_check::network_design::subtree::{Rule, Subtree, TreeProgram};
use certopt_check::programs::Model;
use certopt_check::programs::tree::Step;
use certopt_check::{Number, Problem};

use super::Edge;
use crate::engine::adjacency::Adjacency;
use crate::engine::flow::{LocalFlow, Residual};
use crate::engine::integer::{Integer, with_integer};
use crate::engine::mip;
use crate::engine::scale::Scale;
use crate::solve::{Control, Proposal};
use crate::words::counted;

/// The trees in a graph, and the model that a problem has on them.
pub(super) struct TreeSearch<'a> {
    pub(super) nodes: usize,
    pub(super) edges: &'a [Edge],
    /// The root that the model has, if it has one.
    pub(super) root: Option<usize>,
    pub(super) model: Model,
}

impl TreeSearch<'_> {
    /// Improves on an approximation, which stands where it has no tree.
    pub(super) fn run<P: Problem<Solution = Subtree>>(
        &self,
        instance: &P,
        approximation: Proposal<P>,
        certificate: fn(Vec<Step<Rule>>) -> P::Certificate,
        control: &Control,
    ) -> Proposal<P> {
        let Some(start) = &approximation.solution else { return approximation };
        let program = TreeProgram::new(self.nodes, self.edges);
        let mut separate = |values: &[Number]| {
            let rules = self.unentered_sets(values).into_iter().map(Rule::Entered);
            rules.filter_map(|rule| program.row(&rule).ok().map(|row| (rule, row))).collect()
        };
        let finding = mip::solve(&self.model, Some(self.point_of(start)), Some(&mut separate), control);
        approximation.improved_by(instance, finding, |values| self.tree_at(values), certificate)
    }

    fn point_of(&self, tree: &Subtree) -> Vec<Number> {
        let program = TreeProgram::new(self.nodes, self.edges);
        let arcs: Vec<_> = program.arcs().collect();
        let both_ways = tree.edges.iter().flat_map(|&edge| &arcs[2 * edge..2 * edge + 2]);
        let leaving =
            Adjacency::new(self.nodes, both_ways.map(|&(variable, tail, head)| (tail, (variable, head))));
        let root = self.root.or(tree.nodes.iter().copied().min()).expect("a tree has a node");
        let (mut values, mut open) =
            (vec![Number::ZERO; self.model.variables.len()], vec![(program.root(root), root)]);
        while let Some((way_in, node)) = open.pop() {
            if values[program.member(node)].is_zero() {
                (values[way_in], values[program.member(node)]) = (Number::ONE, Number::ONE);
                open.extend(leaving.of(node));
            }
        }
        values
    }

    fn tree_at(&self, values: &[Number]) -> Subtree {
        let program = TreeProgram::new(self.nodes, self.edges);
        let chosen = program.arcs().enumerate().filter(|(_, (variable, ..))| values[*variable].is_positive());
        let nodes = (0..self.nodes).filter(|&node| values[program.member(node)].is_positive());
        Subtree::new(nodes.collect(), chosen.map(|(arc, _)| arc / 2).collect())
    }

    /// For each node that the root does not send enough to, the smallest set that shows it, with that node first.
    fn unentered_sets(&self, values: &[Number]) -> Vec<Vec<usize>> {
        let Ok(scale) = Scale::of(values) else { return Vec::new() };
        with_integer!(scale.total_bits() + 1, T => self.cut_off::<T>(|variable| scale.up::<T>(&values[variable]).max(T::ZERO)))
    }

    fn cut_off<T: Integer>(&self, value: impl Fn(usize) -> T) -> Vec<Vec<usize>> {
        // Flow goes backwards, from a node to one more node above all possible roots.
        let (program, top) = (TreeProgram::new(self.nodes, self.edges), self.nodes);
        let into_roots = (0..self.nodes).map(|node| (program.root(node), top, node));
        let backwards =
            program.arcs().chain(into_roots).map(|(variable, tail, head)| (head, tail, value(variable)));
        let mut flow = LocalFlow::new(Residual::new(top + 1, backwards.filter(|arc| arc.2 > T::ZERO)));
        let (mut sets, mut is_covered) = (Vec::new(), vec![false; self.nodes]);
        let mut by_need: Vec<usize> = (0..self.nodes).collect();
        by_need.sort_by_cached_key(|&node| -value(program.member(node)));
        for node in by_need {
            let need = value(program.member(node));
            if !is_covered[node] && flow.send(node, |other| other == top, &need) < need {
                flow.reached().for_each(|member| is_covered[member] = true);
                sets.push(flow.reached().collect());
            }
            flow.take();
        }
        sets
    }
}

/// Why a search's bound holds.
pub(super) fn why(steps: &[Step<Rule>]) -> String {
    format!(
        "Directed away from its root, a tree enters every set that holds one of its nodes and not the root. A \
         branch-and-cut tree of {} bounds all choices of arcs that do.",
        counted(steps.len(), "step")
    )
}
