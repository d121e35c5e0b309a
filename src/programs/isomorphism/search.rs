//! Section 2 of Margot's paper: depth-first branch and cut on the smallest free variable, with its 1-branch first. It
//! is exponential in the number of variables.

use std::rc::Rc;

use certopt_check::Number;
use certopt_check::limits::MAX_SYMMETRY_WORK;
use certopt_check::programs::passes::size;
use certopt_check::programs::symmetry::Certificate;

use super::group::{Level, Table, too_large};
use super::node::Node;
use super::orbits::Word;
use super::relaxation::Proof;
use crate::Error;
use crate::engine::lp::form::Status;
use crate::programs::Model;
use crate::programs::tree::{Dual, Step};
use crate::solve::Control;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    Optimum,
    /// The search ends at the first point, and its tree is then of no use.
    AnyPoint,
}

/// A 0-branch that is still to come, with the state of its parent.
struct Pending {
    row: usize,
    level: Rc<Level>,
    ones: usize,
    fixed: usize,
    rest: Table,
    basis: Vec<Status>,
    dual: Dual,
}

struct Search<'a> {
    model: &'a Model,
    /// Until the table is built, which a model that its root solves never needs.
    generators: Option<&'a [Vec<usize>]>,
    control: &'a Control,
    node: Node,
    best: Option<(Number, Vec<bool>)>,
    pending: Vec<Pending>,
}

/// The best point and the tree, for a valid model in binary variables with these symmetries.
pub(crate) fn solve(
    model: &Model,
    generators: &[Vec<usize>],
    goal: Goal,
    control: &Control,
) -> Result<(Option<Vec<bool>>, Certificate), Error> {
    let trivial = Table::new(model.variables.len(), &[])?;
    if let Some(row) = model.constraints.iter().position(|row| row.upper.is_some() && row.lower > row.upper) {
        return Ok((None, Certificate::new(Vec::new(), vec![Step::CrossedRow(row)])));
    }
    let node = Node::new(model, trivial);
    let mut search =
        Search { model, generators: Some(generators), control, node, best: None, pending: Vec::new() };
    for nodes in 1_usize.. {
        control.report(|| format!("{nodes} nodes, {} open", search.pending.len()));
        let has_branched = search.visit()?;
        if goal == Goal::AnyPoint && search.best.is_some() || !has_branched && !search.backtrack() {
            break;
        }
    }
    Ok((search.best.map(|(_, point)| point), search.node.into_certificate()))
}

impl Search<'_> {
    fn best_cost(&self) -> Option<&Number> {
        self.best.as_ref().map(|(cost, _)| cost)
    }

    /// Ends the node with a leaf, or else enters its 1-branch and says so.
    fn visit(&mut self) -> Result<bool, Error> {
        const MOST_CUT_ROUNDS: usize = 2;
        for (row, sign) in self.node.relaxation.tight_sides() {
            let proof = self.node.relaxation.prove(Number::ZERO, vec![(row, sign)]);
            if proof.closes(None) {
                return Ok(self.leaf(proof));
            }
            self.node.fix_by_costs(&proof, None);
        }
        let mut rounds = 0;
        loop {
            let next = self.node.fix_until_representative();
            let best = self.best_cost().cloned();
            let (proof, values) =
                (self.node.relaxation.solve(best.as_ref(), self.control), self.node.relaxation.values());
            let Some((level, rest)) = next else { return Ok(self.settle()) };
            self.offer(values.iter().map(|&value| value > 0.5).collect());
            if proof.closes(self.best_cost()) || self.control.should_stop() {
                return Ok(self.leaf(proof));
            }
            let best = self.best_cost().cloned();
            self.node.fix_by_costs(&proof, best.as_ref());
            if let Some(generators) = self.generators.take() {
                self.node.set_group(self.table(generators)?);
            } else if rounds < MOST_CUT_ROUNDS && self.node.add_cuts(&values) {
                rounds += 1;
            } else if self.node.values[level.point].is_none() {
                self.branch(level, rest, proof.dual);
                return Ok(true);
            }
        }
    }

    /// The checker must be able to test all of it.
    fn table(&self, generators: &[Vec<usize>]) -> Result<Table, Error> {
        let table = Table::new(self.model.variables.len(), generators)?;
        let entries: usize = table.levels.iter().map(|level| level.orbit().count()).sum();
        if size(self.model).saturating_mul(entries) as u64 > MAX_SYMMETRY_WORK {
            Err(too_large())
        } else {
            Ok(table)
        }
    }

    fn leaf(&mut self, proof: Proof) -> bool {
        self.node.steps.push(Step::Leaf(proof.dual));
        false
    }

    /// Ends a node in which everything is fixed, without floats: a row is broken, or the point is a solution.
    fn settle(&mut self) -> bool {
        self.offer(self.node.values.iter().map(|value| *value == Some(true)).collect());
        let broken = self.node.relaxation.tight_sides().into_iter().take(1).collect::<Vec<_>>();
        let proof = self.node.relaxation.prove(u8::from(broken.is_empty()).into(), broken);
        self.leaf(proof)
    }

    fn offer(&mut self, point: Vec<bool>) {
        let cost = self.node.relaxation.cost_if_feasible(&point, self.model.constraints.len());
        if let Some(cost) = cost.filter(|cost| self.best_cost().is_none_or(|best| cost < best)) {
            self.best = Some((cost, point));
        }
    }

    /// The tree takes the lower side of a row first, so the row is the variable negated.
    fn branch(&mut self, level: Rc<Level>, rest: Table, dual: Dual) {
        let node = &mut self.node;
        let row = node.add_row(Step::Row(vec![(level.point, -Number::ONE)]));
        node.steps.push(Step::Split(row, -Number::ONE));
        let (ones, fixed, rest) =
            (node.levels.len(), node.trail.len(), std::mem::replace(&mut node.rest, rest));
        node.fix_by_row(row, -1, level.point, true);
        node.levels.push(level.clone());
        self.pending.push(Pending { row, level, ones, fixed, rest, basis: node.relaxation.basis(), dual });
    }

    /// Enters the last 0-branch that is still to come, and says whether there is one. Once the search is stopped, each
    /// has its parent's bound.
    fn backtrack(&mut self) -> bool {
        if self.control.should_stop() {
            self.node.steps.extend(self.pending.drain(..).rev().map(|pending| Step::Leaf(pending.dual)));
        }
        let Some(Pending { row, level, ones, fixed, rest, basis, .. }) = self.pending.pop() else {
            return false;
        };
        let node = &mut self.node;
        node.unfix(fixed);
        node.levels.truncate(ones);
        node.rest = rest;
        node.relaxation.restore(&basis);
        node.fix_by_row(row, 1, level.point, false);
        node.fix_orbit(level, Word::new());
        true
    }
}
