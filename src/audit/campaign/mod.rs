//! A campaign against a command: search, confirm, shrink, and keep each finding on disk.

mod descendants;
mod examiner;
mod folder;
mod process;
mod reduce;
mod report;
mod scope;
mod search;
mod solver;

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

pub(crate) use examiner::Trial;
pub(crate) use folder::shell_word;
pub(crate) use report::{Finding, REPORT_FILE, Report};
pub(crate) use scope::{Question, Scope};
pub(crate) use solver::Invocation;

use crate::Error;
use crate::generate::Case;
use crate::judge::{Criteria, Kind};
use examiner::{Examiner, Stop};
use folder::Folder;
use reduce::Reduction;
use search::{Failure, Search};

/// A failure is flaky if so many new processes do not show it again.
const REPEATS: usize = 2;

/// Everything that decides a campaign.
pub(crate) struct Plan {
    pub(crate) scope: Scope,
    pub(crate) invocation: Invocation,
    pub(crate) criteria: Criteria,
    pub(crate) corpus: Vec<Case<Question>>,
    pub(crate) seed: u64,
    /// Only cases with a smaller number are run.
    pub(crate) cases: u64,
    pub(crate) shard: Shard,
    pub(crate) time: Option<Duration>,
    /// For each finding.
    pub(crate) shrink_time: Duration,
    pub(crate) jobs: usize,
    pub(crate) keep_going: bool,
    /// Whether to keep a finding that shrinks to the symptom of an earlier one.
    pub(crate) keep_repeats: bool,
    pub(crate) out: PathBuf,
    /// The command line that replays an instance, up to the instance's path.
    pub(crate) replay: Vec<OsString>,
    pub(crate) interrupt: Arc<AtomicBool>,
}

/// Told how a campaign goes.
pub(crate) trait Observer: Sync {
    fn searching(&self, report: &Report);
    /// A finding is on disk, and is about to be shrunk.
    fn found(&self, finding: &Finding);
    fn shrinking(&self, size: &str);
    /// The finding is final. `is_repeat` means that it was dropped, for being like an earlier one.
    fn shrunk(&self, finding: &Finding, trial: &Trial, is_repeat: bool);
}

impl Plan {
    /// Runs the campaign. The report is written however it ends, unless it ends before its first case.
    pub(crate) fn run(&self, observer: &dyn Observer) -> Result<Report, Error> {
        folder::create(&self.out)?;
        let search = Search::new(self, observer);
        let outcome = self.pursue(&search, observer);
        let mut report = search.with_report(std::mem::take);
        report.interrupted = matches!(outcome, Err(Stop::Interrupt));
        let written = if report.cases > 0 || report.interrupted { report.write(&self.out) } else { Ok(()) };
        match outcome {
            Err(Stop::Error(error)) => Err(error),
            _ => written.map(|()| report),
        }
    }

    /// Puts one instance to the solver, and writes nothing.
    pub(crate) fn replay(&self, question: Question) -> Result<Trial, Error> {
        Examiner::new(self)?.confirm(question).map_err(|stop| match stop {
            Stop::Error(error) => error,
            Stop::Interrupt => Error::Limit("interrupted before the solver replied".into()),
        })
    }

    fn pursue(&self, search: &Search, observer: &dyn Observer) -> Result<(), Stop> {
        let mut examiners = (0..self.jobs).map(|_| Examiner::new(self)).collect::<Result<Vec<_>, _>>()?;
        let (mut as_found, mut as_shrunk) = (HashSet::new(), HashSet::new());
        while let Some(failure) = search.next_failure(&mut examiners)? {
            if as_found.insert(symptom(&failure.trial)) {
                // Shrinking wants a job that knows how quick the solver is.
                examiners.sort_by_key(|examiner| examiner.reply_times.is_none());
                self.investigate(failure, &mut examiners[0], search, observer, &mut as_shrunk)?;
            }
            if !self.keep_going {
                break;
            }
        }
        Ok(())
    }

    fn investigate(
        &self,
        Failure { trial, family, case }: Failure,
        examiner: &mut Examiner,
        search: &Search,
        observer: &dyn Observer,
        known: &mut HashSet<String>,
    ) -> Result<(), Stop> {
        let (folder, mut finding) = Folder::claim(self, &trial, family, case)?;
        let save = |finding: &Finding, trial: &Trial| {
            folder.write(finding, trial)?;
            search.with_report(|report| {
                report.findings.retain(|earlier| earlier.instance != finding.instance);
                report.findings.push(finding.clone());
                report.write(&self.out)
            })
        };
        save(&finding, &trial)?;
        observer.found(&finding);

        let mut reduction = Reduction { trial, is_minimal: false };
        let outcome = repeats(&mut reduction.trial, examiner).and_then(|repeats| {
            finding.flaky = !repeats;
            let show = |question: &Question| observer.shrinking(&report::size_of(&question.instance));
            if repeats { reduction.run(examiner, &show) } else { Ok(()) }
        });
        finding.describe(&reduction.trial);
        finding.minimal = reduction.is_minimal;
        let is_repeat = !known.insert(finding.symptom.clone()) && !self.keep_repeats;
        if is_repeat {
            search.with_report(|report| report.findings.pop().map_or(Ok(()), |_| report.write(&self.out)))?;
            folder.remove()?;
        } else {
            save(&finding, &reduction.trial)?;
        }
        observer.shrunk(&finding, &reduction.trial, is_repeat);
        outcome
    }

    fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }
}

/// Whether a new process fails too. If so, its trial replaces the first, which may have been out of step.
fn repeats(trial: &mut Trial, examiner: &mut Examiner) -> Result<bool, Stop> {
    // A hang has been confirmed already.
    if trial.fault().is_some_and(|fault| fault.kind == Kind::Hang) {
        return Ok(true);
    }
    for _ in 0..REPEATS {
        let again = examiner.confirm(trial.question.clone())?;
        if again.fault().is_some() {
            *trial = again;
            return Ok(true);
        }
    }
    Ok(false)
}

/// What tells findings apart: the kind, the true status, the traits, and the words of the reason without its numbers
/// and quotations.
fn symptom(trial: &Trial) -> String {
    let (kind, reason) =
        trial.fault().map_or((String::new(), ""), |fault| (fault.kind.to_string(), &fault.reason));
    let words = reason.split('`').step_by(2).flat_map(str::split_whitespace);
    let wording: Vec<&str> = words.filter(|word| word.starts_with(char::is_alphabetic)).collect();
    let status = trial.status().map_or("unknown".into(), |status| status.to_string());
    format!("{kind}; {status}; {}; {}", report::traits_of(trial).join(" "), wording.join(" "))
}

/// One of several slices of the cases. They may be counted from 0 or from 1: the last of N is the same as slice 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self { index: 0, count: 1 };

    /// The number of this slice's case at `position`.
    fn nth(self, position: u64) -> u64 {
        position.saturating_mul(self.count).saturating_add(self.index)
    }

    /// This slice's share of `items`.
    pub(crate) fn share<T>(self, items: Vec<T>) -> Vec<T> {
        items.into_iter().skip(self.index as usize).step_by(self.count as usize).collect()
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text
            .split_once('/')
            .and_then(|(index, count)| index.parse::<u64>().ok().zip(count.parse().ok()))
        {
            Some((index, count)) if index <= count && count > 0 => Ok(Self { index: index % count, count }),
            _ => Err("expected I/N, such as 2/8, with I at most N"),
        }
    }
}
