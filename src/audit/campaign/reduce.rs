//! From a failing instance to a small one whose failure is confirmed.

use std::time::{Duration, Instant};

use super::examiner::{Examiner, Stop, Trial};
use super::scope::Question;
use crate::judge::{Fault, Kind};
use crate::structure::Shrinker;

/// When the first limit proves too short, the second is so many times longer.
const GROWTH: u32 = 8;

/// The best confirmed trial so far. It stays valid when shrinking is interrupted.
pub(super) struct Reduction {
    pub(super) trial: Trial,
    /// Whether no single step leaves an instance that still fails.
    pub(super) is_minimal: bool,
}

impl Reduction {
    /// `show` is told each smaller instance that fails.
    pub(super) fn run(&mut self, examiner: &mut Examiner, show: &dyn Fn(&Question)) -> Result<(), Stop> {
        let Some(fault) = self.trial.fault().cloned() else { return Ok(()) };
        let (start, plan) = (Instant::now(), examiner.plan);
        let has_time = || start.elapsed() < plan.shrink_time;
        let timeout = plan.invocation.timeout;
        let mut limit = first_limit(fault.kind, examiner.reply_times, timeout).min(timeout);
        let mut has_grown = false;
        loop {
            let mut trail = Vec::new();
            let outcome = self.descend(examiner, &fault, limit, &has_time, &mut |trial| {
                show(&trial.question);
                trail.push(trial);
            });
            let is_exhausted = match outcome {
                Ok(is_exhausted) => is_exhausted,
                Err(stop) => {
                    // These have failed once. Only a hang under the short limit proves nothing.
                    trail
                        .pop()
                        .filter(|_| fault.kind != Kind::Hang)
                        .into_iter()
                        .for_each(|trial| self.trial = trial);
                    return Err(stop);
                }
            };
            let is_confirmed = self.confirm_latest(examiner, &fault, &trail)?;
            self.is_minimal = is_confirmed && is_exhausted;
            if is_confirmed || fault.kind != Kind::Hang || limit > timeout || !has_time() {
                return Ok(());
            }
            // A limit that is still short rules out a busy moment. After that, only the long one will do.
            let longer = limit.saturating_mul(GROWTH);
            limit = if longer < timeout / 2 && !has_grown { longer } else { plan.invocation.long_timeout() };
            has_grown = true;
        }
    }

    /// Passes each smaller trial that fails alike to `keep`. Gives whether every step was tried.
    fn descend(
        &self,
        examiner: &mut Examiner,
        fault: &Fault,
        limit: Duration,
        has_time: &dyn Fn() -> bool,
        keep: &mut dyn FnMut(Trial),
    ) -> Result<bool, Stop> {
        let mut shrinker = Shrinker::new(self.trial.question.instance.clone());
        while let Some(candidate) = shrinker.next() {
            if !has_time() {
                return Ok(false);
            }
            let Ok(question) = examiner.plan.scope.admit(candidate) else { continue };
            let trial = examiner.try_within(question, limit)?;
            if trial.fails_like(fault) {
                shrinker.accept(trial.question.instance.clone());
                keep(trial);
            }
        }
        Ok(true)
    }

    /// Takes the last of `trail` if its failure is confirmed, and gives true. Else bisects for one that is.
    fn confirm_latest(
        &mut self,
        examiner: &mut Examiner,
        fault: &Fault,
        trail: &[Trial],
    ) -> Result<bool, Stop> {
        let (mut open, mut probe) = (0..trail.len(), trail.len().saturating_sub(1));
        while !open.is_empty() {
            let trial = examiner.confirm(trail[probe].question.clone())?;
            if trial.fails_like(fault) {
                (self.trial, open.start) = (trial, probe + 1);
            } else {
                open.end = probe;
            }
            probe = open.start.midpoint(open.end);
        }
        Ok(open.start == trail.len())
    }
}

/// Each step on which the solver hangs costs the whole limit, so shrinking goes by how quick it has been.
fn first_limit(kind: Kind, reply_times: Option<(Duration, Duration)>, timeout: Duration) -> Duration {
    match (kind, reply_times) {
        (Kind::Hang, Some((quickest, _))) => quickest * 3 + Duration::from_millis(50),
        (Kind::Hang, None) => timeout / GROWTH,
        (_, Some((_, slowest))) => slowest * 3 + Duration::from_millis(200),
        (_, None) => timeout,
    }
}
