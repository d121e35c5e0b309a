//! Running cases on several jobs, and counting them in order, so that the number of jobs changes nothing.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use certopt_check::Status;

use super::examiner::{Examiner, Stop, Trial};
use super::report::Report;
use super::{Observer, Plan};
use crate::generate::Case;
use crate::judge::Verdict;

/// What is kept of a case until all before it are counted.
struct Outcome {
    family: &'static str,
    status: Option<Status>,
    verdict: Verdict,
    failure: Option<Box<Trial>>,
}

/// A case that the solver failed.
pub(super) struct Failure {
    pub(super) trial: Trial,
    pub(super) family: &'static str,
    /// Its number, unless it is from the corpus.
    pub(super) case: Option<u64>,
}

/// Cases go by their position: the corpus first, then those of this shard.
pub(super) struct Search<'a> {
    plan: &'a Plan,
    observer: &'a dyn Observer,
    start: Instant,
    ledger: Mutex<Ledger>,
}

struct Ledger {
    report: Report,
    /// The first position that no job has taken.
    next: u64,
    /// The first position that is not counted.
    counted: u64,
    waiting: BTreeMap<u64, Result<Outcome, Stop>>,
    /// Whether something in `waiting` needs attention, so that no job should take another case.
    is_held: bool,
}

impl<'a> Search<'a> {
    pub(super) fn new(plan: &'a Plan, observer: &'a dyn Observer) -> Self {
        let ledger = Ledger {
            report: Report::new(plan),
            next: 0,
            counted: 0,
            waiting: BTreeMap::new(),
            is_held: false,
        };
        Self { plan, observer, start: Instant::now(), ledger: Mutex::new(ledger) }
    }

    pub(super) fn with_report<T>(&self, action: impl FnOnce(&mut Report) -> T) -> T {
        action(&mut self.ledger().report)
    }

    /// Runs on to the next case that fails. `None` when the cases or the time are used up.
    pub(super) fn next_failure(&self, examiners: &mut [Examiner]) -> Result<Option<Failure>, Stop> {
        std::thread::scope(|scope| {
            for examiner in examiners {
                scope.spawn(|| self.work(examiner));
            }
        });
        let mut ledger = self.ledger();
        // A job that was stopped must not hide the failure that another has seen.
        let failed = ledger
            .waiting
            .iter()
            .find(|(_, outcome)| outcome.as_ref().is_ok_and(|outcome| outcome.failure.is_some()));
        let first = failed
            .map(|(&position, _)| position)
            .filter(|_| self.plan.is_interrupted())
            .unwrap_or(ledger.counted);
        let Some((position, outcome)) = ledger.waiting.remove_entry(&first) else { return Ok(None) };
        let outcome = outcome?;
        ledger.count(&outcome);
        ledger.count_passes();
        ledger.is_held = !ledger.waiting.is_empty();
        let case = self.case_at(position);
        Ok(outcome.failure.map(|trial| Failure { trial: *trial, family: outcome.family, case }))
    }

    fn work(&self, examiner: &mut Examiner) {
        while let Some(position) = self.take_position() {
            let outcome = self.run(examiner, position);
            let mut ledger = self.ledger();
            ledger.is_held |= !is_pass(&outcome);
            ledger.waiting.insert(position, outcome);
            ledger.count_passes();
            self.observer.searching(&ledger.report);
        }
    }

    fn take_position(&self) -> Option<u64> {
        let mut ledger = self.ledger();
        let is_wanted = self.case_at(ledger.next).is_none_or(|case| case < self.plan.cases);
        let has_time = ledger.next == 0 || self.plan.time.is_none_or(|time| self.start.elapsed() < time);
        (is_wanted && has_time && !ledger.is_held).then(|| {
            ledger.next += 1;
            ledger.next - 1
        })
    }

    fn run(&self, examiner: &mut Examiner, position: u64) -> Result<Outcome, Stop> {
        let Case { instance: question, family } = match self.case_at(position) {
            Some(case) => self.plan.scope.case(self.plan.seed, case)?,
            None => self.plan.corpus[position as usize].clone(),
        };
        let trial = examiner.examine(question)?;
        let (status, verdict) = (trial.status(), trial.verdict.clone());
        Ok(Outcome { family, status, verdict, failure: trial.fault().is_some().then(|| Box::new(trial)) })
    }

    fn case_at(&self, position: u64) -> Option<u64> {
        Some(self.plan.shard.nth(position.checked_sub(self.plan.corpus.len() as u64)?))
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.ledger.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Ledger {
    fn count_passes(&mut self) {
        while let Some(first) = self.waiting.first_entry()
            && *first.key() == self.counted
            && is_pass(first.get())
            && let Ok(outcome) = first.remove()
        {
            self.count(&outcome);
        }
    }

    fn count(&mut self, outcome: &Outcome) {
        self.report.count(outcome.family, outcome.status, &outcome.verdict);
        self.counted += 1;
    }
}

fn is_pass(outcome: &Result<Outcome, Stop>) -> bool {
    outcome.as_ref().is_ok_and(|outcome| outcome.failure.is_none())
}
