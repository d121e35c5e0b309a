//! The order in which nodes are solved: down one branch while it stays promising, then the least bound.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::rc::Rc;

use certopt_check::Number;
use certopt_check::programs::tree::Step;

use super::Search;
use super::node::{Branching, Verdict};
use super::proof::ROOT;
use super::propagation::Derivation;
use super::relaxation::halves;
use crate::engine::control::Stopped;
use crate::engine::lp::approximate::to_f64;
use crate::engine::lp::float::Guess;
use crate::engine::lp::form::Status;

/// The search ends with what it has proven when the tree holds so many multipliers, in about 1.5 GB.
const MAX_PROOF_ENTRIES: usize = 50_000_000;
/// A plunge goes on while its bound is within this share of the gap.
const PLUNGE_SHARE: f64 = 0.3;
const NODES_BETWEEN_REPORTS: usize = 64;

/// The branching in doubles that made a node.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub(super) column: usize,
    pub(super) direction: usize,
    pub(super) value: f64,
    pub(super) objective: f64,
}

/// What the two children of a node start from.
struct Inheritance {
    bound: Number,
    basis: Vec<Status>,
}

struct Open {
    node: usize,
    bound: f64,
    origin: Option<Origin>,
    inheritance: Rc<Inheritance>,
}

/// The greatest has the least bound, and among those is the newest.
impl Ord for Open {
    fn cmp(&self, other: &Self) -> Ordering {
        other.bound.total_cmp(&self.bound).then(self.node.cmp(&other.node))
    }
}

impl PartialOrd for Open {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Open {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}

impl Eq for Open {}

impl<Rule> Search<'_, Rule> {
    /// Searches until the tree is complete or a limit is reached. If the relaxation is unbounded, this gives
    /// its ray instead.
    pub(super) fn run(&mut self) -> Option<Vec<Number>> {
        self.explore().unwrap_or(None)
    }

    fn explore(&mut self) -> Result<Option<Vec<Number>>, Stopped> {
        if let Some(leaf) = self.prepare_root()? {
            self.proof.close(ROOT, leaf);
            self.is_complete = true;
            return Ok(None);
        }
        let (mut queue, mut next) = (BinaryHeap::new(), Some(ROOT));
        while let Some(node) = next {
            if self.proof.entries() > MAX_PROOF_ENTRIES
                || self.node_limit.is_some_and(|limit| self.nodes >= limit)
            {
                break;
            }
            let plunge = match self.visit(node)? {
                Verdict::Ray(ray) => return Ok(Some(ray)),
                Verdict::Leaf(leaf) => {
                    self.proof.close(node, leaf);
                    None
                }
                Verdict::Branch(branching) => {
                    let [preferred, other] = self.branch(node, branching);
                    queue.push(other);
                    Some(preferred)
                }
            };
            self.watch_for_drift(node)?;
            next = self.next_node(plunge, &mut queue);
        }
        self.is_complete = next.is_none();
        Ok(None)
    }

    /// Tightens bounds and adds cuts. This gives a leaf if that already leaves no point.
    fn prepare_root(&mut self) -> Result<Option<Step<Rule>>, Stopped> {
        if let Some(variable) =
            (0..self.relaxation.form.variables()).find(|&at| self.relaxation.form.is_crossed(at))
        {
            return Ok(Some(self.crossed(variable)));
        }
        let (mut derivation, rows) = (Derivation::default(), 0..self.relaxation.model_rows);
        let leaf = derivation.propagate(&mut self.relaxation, rows, true);
        self.proof.derive_globally(derivation, &mut self.relaxation);
        if leaf.is_some() {
            return Ok(leaf);
        }
        self.relaxation.rebuild(&self.relaxation.padded(self.relaxation.simplex.basis()));
        self.add_cuts()?;
        if self.relaxation.solve(f64::INFINITY, self.should_stop) == Guess::Optimal {
            self.root_combination = self.confirm(Guess::Optimal)?;
        }
        Ok(None)
    }

    fn crossed(&self, variable: usize) -> Step<Rule> {
        match variable.checked_sub(self.relaxation.form.columns) {
            None => Step::CrossedVariable(variable),
            Some(row) => Step::CrossedRow(self.relaxation.row_numbers[row]),
        }
    }

    /// Decides a node whose bounds have been set.
    fn visit(&mut self, node: usize) -> Result<Verdict<Rule>, Stopped> {
        self.nodes += 1;
        if let Some(variable) = self.relaxation.crossed_since(0) {
            return Ok(Verdict::Leaf(self.crossed(variable)));
        }
        let mut derivation = Derivation::default();
        let rows: Vec<_> = self
            .proof
            .half(node)
            .into_iter()
            .flat_map(|half| self.relaxation.rows_of(half.variable))
            .collect();
        let verdict = match derivation.propagate(&mut self.relaxation, rows, false) {
            Some(leaf) => Verdict::Leaf(leaf),
            None => self.solve_node(&mut derivation)?,
        };
        self.proof.derive(node, derivation);
        Ok(verdict)
    }

    /// Makes the two children, with the one to plunge into first.
    fn branch(
        &mut self,
        node: usize,
        Branching { variable, at, value, combination }: Branching,
    ) -> [Open; 2] {
        let relaxation = &self.relaxation;
        let step = match variable.checked_sub(relaxation.form.columns) {
            None => Step::Branch(variable, at.clone()),
            Some(row) => Step::Split(relaxation.row_numbers[row], at.clone()),
        };
        let children = self.proof.branch(node, step, halves(variable, at), combination.dual(relaxation));
        let bound = combination.bound().expect("a node is branched on only with a bound");
        let inheritance = Rc::new(Inheritance { bound, basis: relaxation.simplex.basis().to_vec() });
        let (bound, objective) = (to_f64(&inheritance.bound), relaxation.simplex.objective());
        let first = usize::from(value.is_some_and(|value| value - value.floor() > 0.3));
        [first, 1 - first].map(|direction| Open {
            node: children[direction],
            bound,
            origin: value.map(|value| Origin { column: variable, direction, value, objective }),
            inheritance: inheritance.clone(),
        })
    }

    /// Chooses the next node that is not pruned, and sets the relaxation to it.
    fn next_node(&mut self, plunge: Option<Open>, queue: &mut BinaryHeap<Open>) -> Option<usize> {
        let least = queue.peek().map_or(f64::INFINITY, |open| open.bound);
        if self.nodes % NODES_BETWEEN_REPORTS == 1 {
            self.report(queue.len(), least);
        }
        let reach = least + PLUNGE_SHARE * (self.incumbent.cutoff() - least).max(0.0);
        let open = match plunge {
            Some(child) if child.bound <= reach && !self.incumbent.prunes(&child.inheritance.bound) => {
                self.proof.changes(child.node).for_each(|half| self.relaxation.narrow(half));
                child
            }
            _ => {
                queue.extend(plunge);
                let open = std::iter::from_fn(|| queue.pop())
                    .find(|open| !self.incumbent.prunes(&open.inheritance.bound))?;
                self.jump_to(&open);
                open
            }
        };
        self.origin = open.origin;
        Some(open.node)
    }

    fn jump_to(&mut self, open: &Open) {
        self.relaxation.widen(0);
        if std::mem::take(&mut self.has_improved) {
            self.fix_by_root_duals();
        }
        for change in self.proof.ancestors(open.node).flat_map(|node| self.proof.changes(node)) {
            self.relaxation.narrow(change);
        }
        self.relaxation.simplex.set_basis(&self.relaxation.padded(&open.inheritance.basis));
    }

    /// A better solution lets the root's reduced costs exclude more.
    fn fix_by_root_duals(&mut self) {
        let (Some(combination), Some(ceiling)) = (&self.root_combination, self.incumbent.ceiling()) else {
            return;
        };
        let (combination, mut derivation) = (combination.renewed(&self.relaxation), Derivation::default());
        if combination.bound().is_some_and(|bound| bound <= ceiling) {
            let changes = combination.implied_bounds(&self.relaxation, &ceiling, false);
            derivation.tighten(&mut self.relaxation, &combination, changes);
            self.proof.derive_globally(derivation, &mut self.relaxation);
        }
    }

    fn report(&self, open: usize, least: f64) {
        let value = self.incumbent.cost.as_ref().map(|cost| self.incumbent.objective(to_f64(cost)));
        (self.listener)(super::Progress {
            nodes: self.nodes,
            open,
            bound: self.incumbent.objective(least),
            value,
        });
    }
}
