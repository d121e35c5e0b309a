//! `certopt audit`.

mod terminal;

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;

use super::arguments::{Restrictions, format_help, seconds};
use super::judge::Allowance;
use super::{Exit, interrupt, output};
use crate::audit::campaign::{Invocation, Plan, Report, Scope, Shard};
use crate::generate::Recipe;
use crate::judge::Verdict;
use crate::words::counted;
use crate::{Error, registry};
use terminal::Terminal;

const USUAL_CASES: u64 = 1000;

#[derive(Args)]
#[command(
    override_usage = "certopt audit PROBLEM [OPTIONS] -- COMMAND...\n       certopt audit --merge DIR... [--out DIR]",
    after_help = "A reply is the last line of the solver's output: the optimal value, `feasible`, `infeasible`, \
        `unbounded`, `skip`, or answer JSON with a claim and perhaps a solution and a certificate."
)]
pub(super) struct Arguments {
    /// The problem that COMMAND solves
    #[arg(required_unless_present = "merge")]
    problem: Option<String>,
    /// The solver. It reads an instance from standard input, or from the file that replaces the argument {}
    #[arg(last = true, required_unless_present = "merge")]
    command: Vec<OsString>,
    /// Stop after this many generated cases [default: 1000, unless --time is given]
    #[arg(long, value_name = "N")]
    cases: Option<u64>,
    /// Stop searching after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time: Option<Duration>,
    /// The same seed gives the same cases
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Run this many copies of the solver at once
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: u16,
    /// Try the instances in this folder first, such as earlier findings
    #[arg(long, value_name = "DIR")]
    corpus: Vec<PathBuf>,
    /// Collect distinct findings, instead of stopping at the first
    #[arg(long)]
    keep_going: bool,
    /// Also keep a finding that shrinks to the likeness of an earlier one, for a later --merge --as-one
    #[arg(long, requires = "keep_going")]
    keep_repeats: bool,
    /// Run slice I of N of the cases
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Join the reports and findings in these folders
    #[arg(long, value_name = "DIR", num_args = 1.., conflicts_with_all = ["problem", "command"])]
    merge: Vec<PathBuf>,
    /// Merge shards into the report of one run with --keep-going: only distinct findings, in the order of their cases
    #[arg(long, requires = "merge")]
    as_one: bool,
    /// Where the findings and report.json go
    #[arg(long, value_name = "DIR", default_value = "certopt-findings")]
    out: PathBuf,
    /// Stop shrinking a finding after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "300")]
    shrink_time: Duration,
    /// Send this one instance, show the verdict and write nothing
    #[arg(long, value_name = "FILE", conflicts_with_all = ["merge", "corpus", "cases", "time", "shard"])]
    replay: Option<PathBuf>,
    /// Draw from this family alone; `certopt problems NAME` lists them
    #[arg(long, value_name = "NAME")]
    family: Option<String>,
    /// The number of nodes or variables; without it, sizes start small and grow
    #[arg(long, value_name = "N")]
    size: Option<usize>,
    #[command(flatten)]
    protocol: Protocol,
    #[command(flatten)]
    allowance: Allowance,
    #[command(flatten)]
    restrictions: Restrictions,
}

#[derive(Args)]
#[command(next_help_heading = "The solver")]
struct Protocol {
    #[arg(long, default_value = "json", help = format_help("The format that it reads"))]
    format: String,
    /// Start it once; it reads one JSON instance a line, and replies with one line each
    #[arg(long)]
    stream: bool,
    /// The time for one reply; a hang is confirmed with four times as long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "5")]
    timeout: Duration,
    /// The most memory that it may have resident
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u64).range(1..))]
    memory: Option<u64>,
}

/// `program` is what this process was started as.
pub(super) fn run(arguments: Arguments, program: &OsStr) -> Result<Exit, Error> {
    let Some(problem) = &arguments.problem else {
        return merge(&arguments.merge, &arguments.out, arguments.as_one);
    };
    let plan = arguments.plan(problem, program)?;
    if let Some(file) = &arguments.replay {
        let trial = plan.replay(plan.scope.read(file)?)?;
        output::print(&terminal::replayed(&trial))?;
        return Ok(match trial.verdict {
            Verdict::Right => Exit::Success,
            Verdict::Wrong(_) => Exit::Rejected,
            Verdict::Undecided | Verdict::Skipped => Exit::Limit,
        });
    }
    let report = plan.run(&Terminal::new(&plan))?;
    conclude(&report, &plan.out)
}

fn merge(sources: &[PathBuf], out: &Path, as_one: bool) -> Result<Exit, Error> {
    let report = Report::merge(sources, out, as_one)?;
    if let missing @ 1.. = report.missing_shards() {
        output::tell(format_args!("note: the merged report lacks {}", counted(missing as usize, "shard")));
    }
    conclude(&report, out)
}

fn conclude(report: &Report, out: &Path) -> Result<Exit, Error> {
    if report.cases == 0 && !report.interrupted {
        return Err(Error::Usage("there was no case to run".into()));
    }
    output::print(&terminal::summary(report, out))?;
    if !report.findings.is_empty() {
        Ok(Exit::Rejected)
    } else if report.passed() > 0 {
        Ok(Exit::Success)
    } else if report.skipped == report.cases && !report.interrupted {
        Err(Error::Usage("the solver skipped every case, so nothing was tested".into()))
    } else {
        Err(Error::Limit("no case was decided".into()))
    }
}

impl Arguments {
    fn plan(&self, problem: &str, program: &OsStr) -> Result<Plan, Error> {
        let (limits, variant) = (self.restrictions.limits(), self.restrictions.variant());
        let recipe = Recipe { limits, variant, family: self.family.clone(), size: self.size };
        let scope = Scope::new(registry::find(problem)?, recipe, &self.protocol.format)?;
        let invocation = self.protocol.invocation(self.command.clone(), &scope)?;
        let (shard, mut corpus) = (self.shard.unwrap_or(Shard::WHOLE), Vec::new());
        for path in &self.corpus {
            corpus
                .extend(scope.corpus(path, |cause| output::tell(format_args!("note: passed over {cause}")))?);
        }
        Ok(Plan {
            scope,
            invocation,
            criteria: self.allowance.criteria(),
            corpus: shard.share(corpus),
            seed: self.seed,
            cases: self.cases.unwrap_or(if self.time.is_some() { u64::MAX } else { USUAL_CASES }),
            shard,
            time: self.time,
            shrink_time: self.shrink_time,
            jobs: self.jobs.into(),
            keep_going: self.keep_going,
            keep_repeats: self.keep_repeats,
            out: self.out.clone(),
            replay: [program.into()]
                .into_iter()
                .chain(self.replay_words(problem).map(OsString::from))
                .collect(),
            interrupt: interrupt::flag(),
        })
    }

    /// The options that decide how one instance is sent and judged.
    fn replay_words(&self, problem: &str) -> impl Iterator<Item = String> {
        let Protocol { format, stream, timeout, memory } = &self.protocol;
        let mut words = vec!["audit".into(), problem.into(), format!("--format={format}")];
        words.push(format!("--timeout={}", timeout.as_secs_f64()));
        words.extend(stream.then(|| "--stream".into()));
        words.extend(memory.map(|memory| format!("--memory={memory}")));
        words.extend(self.restrictions.variant().iter().map(|(key, value)| format!("--set={key}={value}")));
        words.into_iter().chain(self.allowance.words()).chain(["--replay".into()])
    }
}

impl Protocol {
    fn invocation(&self, words: Vec<OsString>, scope: &Scope) -> Result<Invocation, Error> {
        let invocation =
            Invocation { words, stream: self.stream, timeout: self.timeout, megabytes: self.memory };
        let refusals = [
            (self.stream && !scope.is_json(), "--stream sends one instance a line, which only JSON allows"),
            (
                self.stream && invocation.takes_file(),
                "--stream sends instances to standard input, so {} has no use",
            ),
            (self.timeout.is_zero(), "--timeout must be more than 0"),
            (self.memory.is_some() && !cfg!(target_os = "linux"), "--memory works on Linux only"),
        ];
        match refusals.into_iter().find(|&(applies, _)| applies) {
            Some((_, refusal)) => Err(Error::Usage(refusal.into())),
            None => Ok(invocation),
        }
    }
}
