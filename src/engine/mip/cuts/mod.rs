//! Rounds of cuts at the root. Gomory cuts and the rounding cuts of aggregated rows are both the mixed-integer
//! rounding of one equation, and both are proven by a split.

mod aggregation;
mod proving;
mod rounding;

use std::collections::HashSet;
use std::rc::Rc;

use certopt_check::programs::Constraint;
use certopt_check::programs::tree::Step;

use super::Search;
use super::proof::ROOT;
use super::relaxation::Relaxation;
use crate::engine::control::Stopped;
use crate::engine::lp::float::Guess;
use crate::engine::lp::sparse::{add_multiple, dot};
use rounding::{Candidate, Rounder};

const MAX_ROUNDS: usize = 60;
/// The rounds end after so many in a row that add less than this share to what all have gained.
const STALLED_ROUNDS: usize = 4;
const LEAST_PROGRESS: f64 = 0.003;
const CUTS_PER_ROUND: usize = 100;
const GOMORY_ROWS: usize = 100;
/// The least distance by which a cut must pass the point.
const LEAST_EFFICACY: f64 = 1e-5;
/// The largest cosine between two cuts of a round.
const MOST_PARALLEL: f64 = 0.9;

impl<Rule> Search<'_, Rule> {
    pub(super) fn add_cuts(&mut self) -> Result<(), Stopped> {
        let (mut cut_rows, mut objectives, mut stalled) = (HashSet::new(), None, 0);
        let rounds =
            if self.node_limit.is_some() { 5 } else { MAX_ROUNDS.min(2 * self.model.variables.len()) };
        for round in 0..=rounds {
            let Some(objective) = self.solve_root()? else { break };
            let (first, latest) = objectives.get_or_insert((objective, objective));
            let is_progress =
                objective - *latest > LEAST_PROGRESS * (objective - *first) + 1e-9 * objective.abs();
            (stalled, *latest) = (if is_progress { 0 } else { stalled + 1 }, objective);
            self.relaxation.drop_rows(|number| cut_rows.contains(&number));
            if round == rounds
                || stalled > STALLED_ROUNDS
                || self.solve_root()?.is_none()
                || self.relaxation.fractional_columns().is_empty()
            {
                break;
            }
            let mut rows = Vec::new();
            for candidate in
                select(candidates(&mut self.relaxation, self.should_stop), self.relaxation.form.columns)
            {
                if let Some(cut) = proving::prove(&self.relaxation, &candidate, self.proof.next_row()) {
                    let row = Constraint::new(cut.terms.clone()).at_least(&cut.lower);
                    rows.push((self.proof.add_row(Step::Cut(Box::new(cut))), row));
                }
            }
            if rows.is_empty() {
                break;
            }
            cut_rows.extend(rows.iter().map(|row| row.0));
            self.relaxation.add_rows(rows);
        }
        Ok(())
    }

    /// The optimum under all of the problem's own rows. Its bound is kept, in case the time runs out.
    fn solve_root(&mut self) -> Result<Option<f64>, Stopped> {
        while !(self.should_stop)() {
            if self.relaxation.solve(f64::INFINITY, self.should_stop) != Guess::Optimal {
                return Ok(None);
            }
            let Some(combination) = self.confirm(Guess::Optimal)? else { return Ok(None) };
            self.proof.bound(ROOT, Rc::new(combination.dual(&self.relaxation)));
            if !self.separate_in_doubles() {
                return Ok(Some(self.relaxation.simplex.objective()));
            }
        }
        Err(Stopped)
    }
}

fn candidates(relaxation: &mut Relaxation, should_stop: &dyn Fn() -> bool) -> Vec<Candidate> {
    let mut fractional = relaxation.fractional_columns();
    fractional
        .sort_by(|left, right| (right.1 - right.1.round()).abs().total_cmp(&(left.1 - left.1.round()).abs()));
    let rows: Vec<_> = fractional
        .iter()
        .take(GOMORY_ROWS)
        .map(|&(column, _)| relaxation.simplex.tableau_row(column))
        .collect();
    let mut rounder = Rounder::new(relaxation);
    let mut candidates = aggregation::candidates(&mut rounder, should_stop);
    // A dense cut slows every node, and tableau rows are often dense.
    let longest = 50 + relaxation.form.columns / 10;
    candidates
        .extend(rows.iter().filter_map(|row| rounder.gomory(row)).filter(|cut| cut.terms.len() <= longest));
    candidates
}

/// The deepest cuts, without those nearly parallel to a deeper one.
fn select(mut candidates: Vec<Candidate>, columns: usize) -> Vec<Candidate> {
    candidates.retain(|candidate| candidate.efficacy > LEAST_EFFICACY);
    candidates.sort_by(|left, right| right.efficacy.total_cmp(&left.efficacy));
    let (mut chosen, mut direction) = (Vec::<Candidate>::new(), vec![0.0; columns]);
    for candidate in candidates {
        add_multiple(&mut direction, 1.0 / candidate.norm, &candidate.terms);
        let is_new = chosen.iter().all(|other| dot(&direction, &other.terms) < MOST_PARALLEL * other.norm);
        candidate.terms.iter().for_each(|term| direction[term.0 as usize] = 0.0);
        chosen.extend(is_new.then_some(candidate));
        if chosen.len() == CUTS_PER_ROUND {
            break;
        }
    }
    chosen
}
