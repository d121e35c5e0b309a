//! Looking for solutions: rounding, diving, and a small search near the incumbent. None of it is in the proof.

use certopt_check::programs::tree::NoRule;

use super::Search;
use super::branching::distances;
use super::propagation::Derivation;
use super::relaxation::{INTEGRALITY_TOLERANCE, Relaxation, halves};
use crate::engine::control::Stopped;
use crate::engine::lp::approximate::{rounded, to_f64};
use crate::engine::lp::float::{Guess, State};

/// Dives may take this share of all simplex iterations, and this many more.
const DIVING_SHARE: f64 = 0.05;
const DIVING_ALLOWANCE: usize = 1000;
const NODES_BETWEEN_DIVES: usize = 10;
const NEIGHBOURHOOD_NODES: usize = 300;
/// A neighbourhood is searched only if it fixes this share of the integer columns.
const FIXED_SHARE: f64 = 0.4;

/// How a dive picks the column to round, and the direction.
#[derive(Clone, Copy)]
enum Dive {
    FewestLocks,
    Pseudocost,
    Nearest,
    Guided,
    Upwards,
}

const DIVES: [Dive; 5] = [Dive::FewestLocks, Dive::Pseudocost, Dive::Upwards, Dive::Nearest, Dive::Guided];

pub(super) struct Heuristics {
    /// For each column, how many rows can break as it falls, and as it rises.
    locks: Vec<[usize; 2]>,
    dives: usize,
    diving_iterations: usize,
    next_dive: usize,
    next_neighbourhood: usize,
}

impl Heuristics {
    pub(super) fn new(relaxation: &Relaxation) -> Self {
        let form = &relaxation.form;
        let locks_of = |column: usize| {
            [true, false].map(|falls| {
                let is_locked = |&&(row, value): &&(u32, f64)| {
                    let sides = if falls == (value > 0.0) { &form.lower } else { &form.upper };
                    sides[form.columns + row as usize].is_some()
                };
                relaxation.columns[column].iter().filter(is_locked).count()
            })
        };
        let locks = (0..form.columns).map(locks_of).collect();
        Self { locks, dives: 0, diving_iterations: 0, next_dive: 0, next_neighbourhood: 20 }
    }
}

impl<Rule> Search<'_, Rule> {
    /// Runs whatever is due at a solved node with these fractional columns, and leaves the node as it was.
    pub(super) fn run_heuristics(&mut self, fractional: &[(usize, f64)]) -> Result<(), Stopped> {
        self.round_freely(fractional)?;
        let allowed = DIVING_ALLOWANCE + (DIVING_SHARE * self.relaxation.iterations() as f64) as usize;
        if self.nodes >= self.heuristics.next_dive && self.heuristics.diving_iterations < allowed {
            let (mut saved, mark, before) =
                (State::default(), self.relaxation.mark(), self.relaxation.iterations());
            self.relaxation.simplex.save(&mut saved);
            let found = self.dive(DIVES[self.heuristics.dives % DIVES.len()]);
            self.relaxation.widen(mark);
            self.relaxation.simplex.restore(&saved);
            self.heuristics.dives += 1;
            self.heuristics.diving_iterations += self.relaxation.iterations() - before + 10;
            self.heuristics.next_dive =
                self.nodes + if self.heuristics.dives < DIVES.len() { 1 } else { NODES_BETWEEN_DIVES };
            found.map_or(Ok(()), |values| self.try_rounded(&values))?;
        }
        if self.nodes >= self.heuristics.next_neighbourhood && self.node_limit.is_none() {
            self.heuristics.next_neighbourhood = 2 * self.nodes + NEIGHBOURHOOD_NODES;
            self.search_neighbourhood()?;
        }
        Ok(())
    }

    /// Rounds the integer columns, and solves for the others exactly.
    pub(super) fn try_rounded(&mut self, values: &[f64]) -> Result<(), Stopped> {
        if let Some(point) = self.incumbent.complete(|column| rounded(values[column]), self.should_stop)? {
            self.offer(point);
        }
        Ok(())
    }

    /// Rounds each column in a direction that no row locks, if all have one.
    fn round_freely(&mut self, fractional: &[(usize, f64)]) -> Result<(), Stopped> {
        let locks = &self.heuristics.locks;
        if !fractional.iter().all(|&(column, _)| locks[column].contains(&0)) {
            return Ok(());
        }
        let (mut values, mut cost) = (self.relaxation.values(), self.relaxation.simplex.objective());
        for &(column, value) in fractional {
            values[column] = if locks[column][0] == 0 { value.floor() } else { value.ceil() };
            cost += (values[column] - value) * to_f64(&self.relaxation.form.costs[column]);
        }
        if self.incumbent.is_improved_by(cost) { self.try_rounded(&values) } else { Ok(()) }
    }

    /// Rounds one column after another and solves again, trying the other direction where one fails.
    fn dive(&mut self, dive: Dive) -> Option<Vec<f64>> {
        for _ in 0..2 * self.relaxation.form.columns {
            let ranked = self
                .relaxation
                .fractional_columns()
                .into_iter()
                .map(|(column, value)| (self.rank(dive, column, value), column, value));
            let Some(((_, direction), column, value)) =
                ranked.min_by(|left, right| left.0.0.total_cmp(&right.0.0))
            else {
                return self
                    .incumbent
                    .is_improved_by(self.relaxation.simplex.objective())
                    .then(|| self.relaxation.values());
            };
            let (halves, mark) = (halves(column, rounded(value.floor())), self.relaxation.mark());
            [direction, 1 - direction].into_iter().find(|&direction| {
                let relaxation = &mut self.relaxation;
                relaxation.widen(mark);
                relaxation.narrow(&halves[direction]);
                let rows: Vec<_> = relaxation.rows_of(column).collect();
                Derivation::<NoRule>::default().propagate(relaxation, rows, false).is_none()
                    && relaxation.solve(self.incumbent.cutoff(), self.should_stop) == Guess::Optimal
                    && !(self.should_stop)()
            })?;
        }
        None
    }

    /// A penalty, and the direction: 0 is down and 1 is up.
    fn rank(&self, dive: Dive, column: usize, value: f64) -> (f64, usize) {
        let (distances, locks) = (distances(value), self.heuristics.locks[column]);
        let best = self.incumbent.values.as_ref().map(|values| to_f64(&values[column]));
        let penalties = match (dive, best) {
            (Dive::FewestLocks, _) => [0, 1].map(|way| locks[way] as f64 + distances[way]),
            (Dive::Pseudocost, _) => {
                let gains = self.pseudocosts.gains(column, value);
                [0, 1].map(|way| distances[way] * (gains[way] + 1e-6) / (gains[1 - way] + 1e-6))
            }
            (Dive::Upwards, _) => [f64::INFINITY, distances[1]],
            (Dive::Guided, Some(best)) => {
                [0, 1].map(|way| if (best > value) == (way == 1) { distances[way] } else { f64::INFINITY })
            }
            (Dive::Nearest | Dive::Guided, _) => distances,
        };
        let direction = usize::from(penalties[1] <= penalties[0]);
        // A direction without locks can wait until the end.
        (penalties[direction] + if locks[direction] == 0 { 1e6 } else { 0.0 }, direction)
    }

    /// Fixes the integer columns on which the relaxation and the incumbent agree, and searches the rest for a
    /// while. See Danna, Rothberg and Le Pape, "Exploring relaxation induced neighborhoods".
    fn search_neighbourhood(&mut self) -> Result<(), Stopped> {
        let Some(best) = &self.incumbent.values else { return Ok(()) };
        let mut model = self.model.clone();
        let (mut integers, mut fixed) = (0.0, 0.0);
        for (column, variable) in
            model.variables.iter_mut().enumerate().filter(|(_, variable)| variable.integer)
        {
            integers += 1.0;
            if (self.relaxation.simplex.value(column) - to_f64(&best[column])).abs() < INTEGRALITY_TOLERANCE {
                (variable.lower, variable.upper) = (Some(best[column].clone()), Some(best[column].clone()));
                fixed += 1.0;
            }
        }
        if fixed >= FIXED_SHARE * integers && self.separate.is_none() {
            let mut search = Search::<NoRule>::new(&model, self.should_stop, &|_| {});
            search.node_limit = Some(NEIGHBOURHOOD_NODES);
            search.incumbent.cost.clone_from(&self.incumbent.cost);
            search.run();
            search.incumbent.values.into_iter().for_each(|values| self.offer(values));
        }
        Ok(())
    }
}
