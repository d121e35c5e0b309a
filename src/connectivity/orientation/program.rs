//! The linear program that stands in for the paper's polyhedral oracles, with its rows on sets generated as needed.

use certopt_check::connectivity::orientation::{Family, MixedGraph, Requirement};
use certopt_check::programs::model::Terms;
use certopt_check::programs::{Constraint, Model, Variable};
use certopt_check::{Number, Sense};

use super::coverage::{Extension, ShortSet, whole};
use crate::Error;
use crate::engine::flags::flagged;
use crate::engine::room::require_room;
use crate::programs::{Outcome, Simplex, Vertex};
use crate::solve::Control;

/// The certificate has k paths to each node.
const MAX_PATHS: usize = 1_000_000;

/// The variables are each node's arcs from z and to z, and the share of each edge that is reversed.
///
/// The rows are each node's new degree, each node's in-degree, the sum of the new degrees, the balance at z, and
/// then the sets. Those on degrees are free until they are fixed.
pub(in crate::connectivity) struct Program<'a> {
    graph: MixedGraph<'a>,
    simplex: Simplex,
    sets: Vec<Vec<usize>>,
}

impl<'a> Program<'a> {
    pub(in crate::connectivity) fn new(graph: MixedGraph<'a>, control: &Control) -> Result<Self, Error> {
        if let Requirement::Rooted { k, .. } = graph.requirement {
            require_room("the nodes times k", &[graph.nodes, k], MAX_PATHS)?;
        }
        let (nodes, mut model) = (graph.nodes, Model::new(Sense::Min));
        let ends: Vec<[usize; 2]> =
            (0..nodes).map(|_| [0; 2].map(|_| model.add_variable(0, Variable::nonnegative()))).collect();
        // In-degrees count from the orientation in which no edge is reversed.
        let mut entering: Vec<Terms> = ends.iter().map(|pair| vec![(pair[0], Number::ONE)]).collect();
        for &(u, v) in graph.edges {
            let share = model.add_variable(0, Variable::between(0, 1));
            if u != v {
                entering[u].push((share, Number::ONE));
                entering[v].push((share, -Number::ONE));
            }
        }
        model.constraints.extend(ends.iter().map(|&pair| Constraint::sum(pair)));
        model.constraints.extend(entering.into_iter().map(Constraint::new));
        model.add_constraint(Constraint::sum(0..2 * nodes));
        model.add_constraint(
            Constraint::new(ends.iter().flat_map(|&[from, to]| [(from, 1), (to, -1)])).equal_to(0),
        );
        Ok(Self { graph, simplex: Simplex::with_control(model, control.clone()), sets: Vec::new() })
    }

    /// The row of the sum of the new degrees. That of a node's new degree has the node's number.
    pub(in crate::connectivity) fn total_row(&self) -> usize {
        2 * self.graph.nodes
    }

    pub(in crate::connectivity) fn restrict(&mut self, row: usize, lower: Number, is_fixed: bool) {
        let row = &mut self.simplex.model_mut().constraints[row];
        (row.upper, row.lower) = (is_fixed.then(|| lower.clone()), Some(lower));
    }

    /// Minimises a combination of the rows on degrees.
    pub(in crate::connectivity) fn minimise(
        &mut self,
        rows: impl IntoIterator<Item = (usize, Number)>,
    ) -> Result<Outcome, Error> {
        let model = self.simplex.model_mut();
        model.objective.fill(Number::ZERO);
        for (row, factor) in rows {
            for (variable, coefficient) in &model.constraints[row].terms {
                model.objective[*variable] += coefficient * &factor;
            }
        }
        loop {
            let outcome = self.simplex.solve()?;
            let Outcome::Optimal(vertex) = &outcome else { return Ok(outcome) };
            let short = self.extension(&vertex.values).short_sets(&self.graph);
            if short.is_empty() {
                return Ok(outcome);
            }
            short.into_iter().take(4 * self.graph.nodes).for_each(|set| self.add_row(set));
        }
    }

    /// As [`minimise`](Self::minimise), where the theorems promise an optimum.
    pub(in crate::connectivity) fn optimum(
        &mut self,
        rows: impl IntoIterator<Item = (usize, Number)>,
    ) -> Result<Vertex, Error> {
        self.minimise(rows)?
            .optimal()
            .ok_or_else(|| Error::Unproven("the orientation program has no optimum".into()))
    }

    /// The in-degrees, without loops and fixed arcs, of an integral point. The new degrees are fixed, and `vertex`
    /// has them. The in-degrees form an integral polyhedron, so each is minimised in turn until all are integers.
    pub(in crate::connectivity) fn in_degrees(&mut self, mut vertex: Vertex) -> Result<Vec<usize>, Error> {
        let rows: Vec<usize> = (self.graph.nodes..self.total_row()).collect();
        for &row in &rows {
            if self.activities(&vertex, &rows).iter().all(Number::is_integer) {
                break;
            }
            vertex = self.optimum([(row, Number::ONE)])?;
            self.restrict(row, vertex.value.clone(), true);
        }
        let mut in_degrees = self.activities(&vertex, &rows);
        self.graph
            .edges
            .iter()
            .filter(|(u, v)| u != v)
            .for_each(|&(_, head)| in_degrees[head] += Number::ONE);
        Ok(in_degrees.iter().map(whole).collect())
    }

    /// The sets with their duals or Farkas multipliers.
    pub(in crate::connectivity) fn family(&self, multipliers: &[Number]) -> Family {
        let pairs = self.sets.iter().zip(&multipliers[self.total_row() + 2..]);
        pairs
            .filter(|pair| pair.1.is_positive())
            .map(|(set, multiplier)| (set.clone(), multiplier.clone()))
            .collect()
    }

    pub(in crate::connectivity) fn activities(&self, vertex: &Vertex, rows: &[usize]) -> Vec<Number> {
        let terms = |row: usize| self.simplex.model().constraints[row].terms.iter();
        rows.iter()
            .map(|&row| Number::dot(terms(row).map(|(variable, factor)| (factor, &vertex.values[*variable]))))
            .collect()
    }

    fn extension(&self, values: &[Number]) -> Extension {
        let (ends, shares) = values.split_at(2 * self.graph.nodes);
        let edges = self
            .graph
            .edges
            .iter()
            .zip(shares)
            .flat_map(|(&(u, v), share)| [(u, v, Number::ONE - share), (v, u, share.clone())]);
        let arcs =
            edges.chain(self.graph.arcs.iter().map(|&(tail, head)| (tail, head, Number::ONE))).collect();
        let (from_z, to_z) = ends.chunks(2).map(|pair| (pair[0].clone(), pair[1].clone())).unzip();
        Extension { arcs, from_z, to_z }
    }

    fn add_row(&mut self, ShortSet { inside, holds_z, needed, .. }: ShortSet) {
        let MixedGraph { nodes, edges, arcs, .. } = self.graph;
        let new = flagged(&inside, !holds_z).into_iter().map(|node| (2 * node + usize::from(holds_z), 1));
        let old = (2 * nodes..)
            .zip(edges)
            .map(|(share, &(u, v))| (share, i8::from(inside[u]) - i8::from(inside[v])));
        let forwards = edges.iter().chain(arcs).filter(|&&(u, v)| !inside[u] && inside[v]).count();
        let row = Constraint::new(new.chain(old.filter(|term| term.1 != 0)));
        self.simplex.model_mut().add_constraint(row.at_least(needed as i64 - forwards as i64));
        self.sets.push(flagged(&inside, true));
    }
}
