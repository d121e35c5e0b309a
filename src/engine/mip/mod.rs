//! Exact mixed-integer programming: branch and cut on floating-point relaxations, in which every bound, cut and
//! tightening is made safe in exact arithmetic and recorded as a step that the checker's tree accepts.

mod branching;
mod cuts;
mod heuristics;
mod idle;
mod incumbent;
mod lattice;
mod node;
mod proof;
mod propagation;
mod relaxation;
mod safe;
mod search;
#[cfg(test)]
mod tests;

use std::fmt;

use certopt_check::Number;
use certopt_check::programs::tree::{NoRule, Step};
use certopt_check::programs::{Constraint, Model};

use crate::engine::control::Control;
use crate::engine::linear::keeps;
use branching::Pseudocosts;
use heuristics::Heuristics;
pub(crate) use idle::solve_without_idle;
use incumbent::Incumbent;
use lattice::Lattice;
use proof::Proof;
use relaxation::Relaxation;
use safe::Combination;
use search::Origin;

/// Given a point, finds rows of a problem's own that it may break: each as the data of its step, and as the
/// constraint that the problem's checker derives from that data.
///
/// At a point that keeps the model and is integral, but is no solution, it must find a broken row. Other points
/// are rounded, so they may break the model a little.
pub(crate) type Separate<'a, Rule> = &'a mut dyn FnMut(&[Number]) -> Vec<(Rule, Constraint)>;

/// What a search has found when it ends or is stopped.
pub(crate) struct Finding<Rule = NoRule> {
    /// The best solution.
    pub(crate) values: Option<Vec<Number>>,
    /// The proof of a bound or of infeasibility, for the checker's `tree::bound`.
    pub(crate) tree: Option<Vec<Step<Rule>>>,
    /// An improving ray of the relaxation. With it come a solution or a proof that there is none.
    pub(crate) ray: Option<Vec<Number>>,
    /// Whether the search ran to its end. One that is not stopped may still end at its limit on memory.
    pub(crate) is_complete: bool,
}

impl<Rule> Finding<Rule> {
    /// The tree, if it proves the optimum or that there is no solution.
    pub(crate) fn complete_tree(&mut self) -> Option<Vec<Step<Rule>>> {
        self.tree.take().filter(|_| self.is_complete)
    }
}

/// Searches a valid model. `start` is a solution, if one is known. With `separate`, the relaxation of the
/// model alone must be bounded.
pub(crate) fn solve<Rule>(
    model: &Model,
    start: Option<Vec<Number>>,
    separate: Option<Separate<Rule>>,
    control: &Control,
) -> Finding<Rule> {
    let should_stop = || control.should_stop();
    let listener = |progress: Progress| control.report(|| progress.to_string());
    let mut search = Search::new(model, &should_stop, &listener);
    search.separate = separate.map(|separate| &mut *separate as Separate<Rule>);
    start.into_iter().for_each(|values| search.offer(values));
    let Some(ray) = search.run() else {
        let (values, is_complete) = (search.incumbent.values, search.is_complete);
        return Finding { values, tree: search.proof.into_steps(), ray: None, is_complete };
    };
    // The program is unbounded if it has any solution.
    let mut feasibility = model.clone();
    feasibility.objective.fill(Number::ZERO);
    let Finding { values, tree, is_complete, .. } =
        solve(&feasibility, search.incumbent.values, search.separate, control);
    let is_open = |step: &Step<Rule>| matches!(step, Step::Leaf(dual) if !dual.weight.is_zero());
    Finding {
        tree: tree.filter(|tree| values.is_none() && !tree.iter().any(is_open)),
        values,
        ray: Some(ray),
        is_complete,
    }
}

struct Search<'a, Rule> {
    model: &'a Model,
    separate: Option<Separate<'a, Rule>>,
    should_stop: &'a dyn Fn() -> bool,
    listener: &'a dyn Fn(Progress),
    /// Only a search that serves another as a heuristic has one.
    node_limit: Option<usize>,
    nodes: usize,
    is_complete: bool,
    relaxation: Relaxation,
    proof: Proof<Rule>,
    incumbent: Incumbent,
    /// Whether the incumbent is newer than the root's bounds.
    has_improved: bool,
    root_combination: Option<Combination>,
    origin: Option<Origin>,
    pseudocosts: Pseudocosts,
    heuristics: Heuristics,
    lattice: Lattice,
}

impl<'a, Rule> Search<'a, Rule> {
    fn new(model: &'a Model, should_stop: &'a dyn Fn() -> bool, listener: &'a dyn Fn(Progress)) -> Self {
        let relaxation = Relaxation::new(model);
        Self {
            model,
            separate: None,
            should_stop,
            listener,
            node_limit: None,
            nodes: 0,
            is_complete: false,
            proof: Proof::new(model.constraints.len()),
            incumbent: Incumbent::new(model),
            has_improved: false,
            root_combination: None,
            origin: None,
            pseudocosts: Pseudocosts::new(model.variables.len()),
            heuristics: Heuristics::new(&relaxation),
            lattice: Lattice::default(),
            relaxation,
        }
    }

    /// Takes an integral point that keeps the model.
    fn offer(&mut self, values: Vec<Number>) {
        if self.broken_rule_rows(&values).is_empty() {
            self.has_improved |= self.incumbent.offer(values);
        }
    }

    fn broken_rule_rows(&mut self, values: &[Number]) -> Vec<(Rule, Constraint)> {
        let mut rows = self.separate.as_mut().map_or_else(Vec::new, |separate| separate(values));
        rows.retain(|(_, row)| !keeps(row, values));
        rows
    }

    /// Says whether there are any.
    fn add_rule_rows(&mut self, rows: Vec<(Rule, Constraint)>) -> bool {
        let has_rows = !rows.is_empty();
        if has_rows {
            self.relaxation
                .add_rows(rows.into_iter().map(|(rule, row)| (self.proof.add_row(Step::Rule(rule)), row)));
        }
        has_rows
    }
}

/// The state of a search, for a person who waits.
struct Progress {
    nodes: usize,
    open: usize,
    bound: f64,
    value: Option<f64>,
}

impl fmt::Display for Progress {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} nodes, {} open", self.nodes, self.open)?;
        if self.bound.is_finite() {
            write!(formatter, ", bound {:.4}", self.bound)?;
        }
        let Some(value) = self.value else { return formatter.write_str(", no solution yet") };
        let gap = (value - self.bound).abs() / value.abs().max(self.bound.abs());
        write!(formatter, ", best {value:.4}")?;
        if gap.is_finite() { write!(formatter, ", gap {:.2}%", 100.0 * gap) } else { Ok(()) }
    }
}
