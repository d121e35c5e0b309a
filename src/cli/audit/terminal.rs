//! A campaign as a person sees it.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::audit::campaign::{Finding, Observer, Plan, REPORT_FILE, Report, Trial, shell_word};
use crate::cli::judge::{headline, our_rows};
use crate::cli::output::{self, table};
use crate::judge::{Kind, Verdict, reply_within};
use crate::registry::Solved;
use crate::words::{counted, excerpt};

/// So many characters of an instance or a reply are shown.
const LONGEST_TEXT: usize = 1500;
/// So many of the last lines of the error output are shown.
const ERROR_LINES: usize = 4;
const USUAL_TOLERANCE: &str = "1e-9";

pub(super) struct Terminal<'a> {
    plan: &'a Plan,
    line: ProgressBar,
    has_seen_a_pass: AtomicBool,
}

impl<'a> Terminal<'a> {
    pub(super) fn new(plan: &'a Plan) -> Self {
        let style =
            ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}").expect("the template is valid");
        let line = ProgressBar::new_spinner().with_style(style).with_message("waiting for the first reply");
        if !line.is_hidden() {
            line.enable_steady_tick(Duration::from_millis(100));
        }
        Self { plan, line, has_seen_a_pass: AtomicBool::new(false) }
    }

    /// What else than a fault in the solver's algorithm may lie behind a finding.
    fn hints(&self, finding: &Finding, trial: &Trial) -> Vec<String> {
        let mut hints = Vec::new();
        if finding.flaky {
            hints.push(
                "New processes did not fail on this instance: the solver is random, or keeps state.".into(),
            );
        } else if !finding.minimal {
            hints.push("Shrinking was cut short, so a smaller instance may fail too.".into());
        }
        if !self.has_seen_a_pass.load(Ordering::Relaxed)
            && matches!(finding.kind, Kind::Crash | Kind::Hang | Kind::BadOutput)
        {
            let flush = if self.plan.invocation.stream { ", and that it flushes each reply" } else { "" };
            hints.push(format!(
                "No case has passed yet. Check that the command runs and reads {}{flush}.",
                self.plan.scope.format_name()
            ));
        } else if !finding.traits.is_empty() {
            hints.push(format!(
                "If the solver is not meant for such instances, see --without {}.",
                finding.traits.join(",")
            ));
        }
        if finding.kind == Kind::Hang {
            hints.push("If it is only slow, raise --timeout or lower --max-size.".into());
        }
        if self.is_rounding(trial) {
            hints.push(format!(
                "The reply is only off by rounding, which --tolerance {USUAL_TOLERANCE} allows."
            ));
        }
        hints
    }

    fn is_rounding(&self, trial: &Trial) -> bool {
        let criteria =
            self.plan.criteria.clone().tolerance(&USUAL_TOLERANCE.parse().expect("it is a number"));
        let passes = |ours: &Solved| ours.judge(&trial.response.output, &criteria) == Verdict::Right;
        trial.response.fault.is_none() && trial.ours.as_ref().is_some_and(passes)
    }
}

impl Observer for Terminal<'_> {
    fn searching(&self, report: &Report) {
        self.has_seen_a_pass.store(report.cases > report.failed, Ordering::Relaxed);
        if !self.line.is_hidden() {
            self.line.set_message(tally(report));
        }
    }

    fn found(&self, finding: &Finding) {
        let Finding { kind, size, .. } = finding;
        self.line.suspend(|| {
            output::tell(format_args!("found {kind} in {} ({size}); shrinking", origin(finding)))
        });
        self.shrinking(size);
    }

    fn shrinking(&self, size: &str) {
        self.line.set_message(format!("shrinking: {size}"));
    }

    fn shrunk(&self, finding: &Finding, trial: &Trial, is_repeat: bool) {
        if is_repeat {
            return self.line.suspend(|| output::tell("it shrank to the like of an earlier finding"));
        }
        let script = self.plan.out.join(finding.folder()).join("replay.sh");
        let shrunk = if finding.size == finding.original_size {
            String::new()
        } else {
            format!(", down from {}", finding.original_size)
        };
        let mut rows = vec![("size", Some(format!("{}{shrunk} in {}", finding.size, origin(finding))))];
        rows.extend(trial_rows(trial));
        rows.push((
            "replay",
            Some(format!("sh {}", String::from_utf8_lossy(&shell_word(script.as_os_str())))),
        ));
        rows.extend(self.hints(finding, trial).into_iter().map(|hint| ("hint", Some(hint))));
        let flaky = if finding.flaky { "flaky " } else { "" };
        let text = format!("\n{flaky}{}\n{}\n", headline(&trial.verdict), table(rows));
        // The finding is on disk, so a closed terminal loses nothing.
        let _ = self.line.suspend(|| output::print(&text));
    }
}

impl Drop for Terminal<'_> {
    fn drop(&mut self) {
        self.line.finish_and_clear();
    }
}

pub(super) fn replayed(trial: &Trial) -> String {
    format!("{}\n{}", headline(&trial.verdict), table(trial_rows(trial)))
}

pub(super) fn summary(report: &Report, out: &Path) -> String {
    let counts = |counts: &BTreeMap<String, u64>| {
        let counts: Vec<String> =
            counts.iter().map(|(name, count)| format!("{} {count}", excerpt(name, 40))).collect();
        (!counts.is_empty()).then(|| counts.join(", "))
    };
    let rows = [
        ("families", counts(&report.families)),
        ("statuses", counts(&report.statuses)),
        ("report", Some(out.join(REPORT_FILE).display().to_string())),
    ];
    let interrupted = if report.interrupted { ", interrupted" } else { "" };
    format!("{}: {}{interrupted}\n{}", excerpt(&report.problem, 40), tally(report), table(rows))
}

fn tally(report: &Report) -> String {
    let findings = if report.findings.is_empty() {
        "no finding".into()
    } else {
        counted(report.findings.len(), "finding")
    };
    let others = [(report.failed, "failed"), (report.skipped, "skipped"), (report.undecided, "undecided")];
    let others =
        others.iter().filter(|(count, _)| *count > 0).map(|(count, word)| format!(", {count} {word}"));
    format!("{findings} in {}{}", counted(report.cases as usize, "case"), others.collect::<String>())
}

fn origin(finding: &Finding) -> String {
    finding.case.map_or("the corpus".into(), |case| format!("case {case}, of the family {}", finding.family))
}

fn trial_rows(trial: &Trial) -> Vec<(&'static str, Option<String>)> {
    let reply = reply_within(&trial.response.output);
    let errors: Vec<&str> = trial.response.errors.trim().lines().collect();
    let errors = errors[errors.len().saturating_sub(ERROR_LINES)..].iter().map(|line| excerpt(line, 200));
    let mut rows = vec![
        ("instance", Some(excerpt(&trial.question.instance.to_json(), LONGEST_TEXT))),
        ("theirs", Some(if reply.is_empty() { "no reply".into() } else { excerpt(reply, LONGEST_TEXT) })),
        ("stderr", Some(errors.collect::<Vec<_>>().join("\n")).filter(|errors| !errors.is_empty())),
    ];
    rows.extend(trial.ours.iter().flat_map(our_rows));
    rows
}
