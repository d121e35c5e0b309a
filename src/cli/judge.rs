//! `certopt judge`.

use std::path::PathBuf;
use std::time::Duration;

use certopt_check::{Number, json};
use clap::Args;

use super::arguments::{Reading, nonnegative, problem_and_files, seconds};
use super::{Exit, output, point, supervise};
use crate::formats::decode::read_text;
use crate::judge::{Criteria, Kind, Verdict, reply_within, settle};
use crate::registry::{Solved, Source};
use crate::words::{described, file_name, plain};
use crate::{Error, Options, Settings};

#[derive(Args)]
#[command(override_usage = "certopt judge [PROBLEM] FILE THEIRS [OPTIONS]")]
pub(super) struct Arguments {
    /// The problem, unless FILE names it, the instance, and a file with the other solver's value, status,
    /// answer JSON or solution file
    #[arg(value_name = "[PROBLEM] FILE THEIRS", required = true)]
    words: Vec<PathBuf>,
    /// Stop our own solve after this long, and judge by what is proven by then
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    #[command(flatten)]
    allowance: Allowance,
    #[command(flatten)]
    reading: Reading,
}

/// How far a reply may be from the optimum.
#[derive(Args)]
#[command(next_help_heading = "Judging")]
pub(super) struct Allowance {
    /// Let values and constraints be off by EPS times the largest of 1 and the terms compared
    #[arg(long, value_name = "EPS", value_parser = nonnegative)]
    tolerance: Option<Number>,
    /// Let the value be this factor from the optimum
    #[arg(long, value_name = "R", value_parser = positive)]
    ratio: Option<Number>,
}

impl Allowance {
    pub(super) fn criteria(&self) -> Criteria {
        self.ratio
            .iter()
            .fold(self.tolerance.iter().fold(Criteria::default(), Criteria::tolerance), Criteria::ratio)
    }

    /// The options as they are typed.
    pub(super) fn words(&self) -> impl Iterator<Item = String> {
        let options = [("tolerance", &self.tolerance), ("ratio", &self.ratio)];
        options.into_iter().filter_map(|(name, number)| Some(format!("--{name}={}", plain(number.as_ref()?))))
    }
}

fn positive(text: &str) -> Result<Number, String> {
    Some(nonnegative(text)?).filter(Number::is_positive).ok_or_else(|| "it must be more than 0".into())
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Error> {
    let (problem, [file, their_file]) = problem_and_files(arguments.words, "FILE THEIRS")?;
    let in_theirs =
        |cause: &dyn std::fmt::Display| Error::Input(cause.to_string()).in_file(&file_name(&their_file));
    let mut reading = arguments.reading.options(problem);
    let source = Source::from_path(&file, &reading)?;
    let theirs = read_text(&their_file).map_err(|error| in_theirs(&error))?;
    if source.named_problem(&reading)?.is_none() {
        reading.problem = json::stated_problem(reply_within(&theirs)).unwrap_or_default();
        source.named_problem(&reading).map_err(|error| in_theirs(&error))?;
    }
    let mut options = Options::<Settings>::default();
    options.time_limit = arguments.time_limit;
    options.settings = source.problem(&reading)?.take_settings(&mut reading.fields)?;
    let instance = source.into_instance(&reading)?;
    output::tell_notes(&instance);
    let theirs = point::as_reply(&instance, theirs).map_err(|error| in_theirs(&error))?;

    let criteria = arguments.allowance.criteria();
    let (verdict, ours) = settle(|exact| {
        let mut options = options.clone();
        options.exact = exact;
        let ours = supervise::solve(&instance, options)?;
        Ok((ours.judge(&theirs, &criteria), ours.claim().status, ours))
    })?;
    let exit = match &verdict {
        Verdict::Right => Exit::Success,
        Verdict::Undecided => Exit::Limit,
        Verdict::Skipped => return Err(in_theirs(&"the reply is `skip`, which leaves nothing to judge")),
        Verdict::Wrong(fault) if fault.kind == Kind::BadOutput && !fault.not_finite => {
            return Err(in_theirs(&fault.reason));
        }
        Verdict::Wrong(_) => Exit::Rejected,
    };
    let broken = point::violations(&instance, &theirs, &criteria.tolerance);
    let rows = [("broken", broken), ("problem", Some(instance.problem().name().into()))]
        .into_iter()
        .chain(our_rows(&ours));
    output::print(&format!("{}\n{}", headline(&verdict), output::table(rows))).map(|()| exit)
}

pub(super) fn headline(verdict: &Verdict) -> String {
    match verdict {
        Verdict::Right => "right: the reply agrees with the certified answer".into(),
        Verdict::Wrong(fault) => fault.to_string(),
        Verdict::Undecided => "undecided: the reply is neither proven right nor proven wrong".into(),
        Verdict::Skipped => "skipped: the solver declined the instance".into(),
    }
}

pub(super) fn our_rows(ours: &Solved) -> [(&'static str, Option<String>); 3] {
    [("ours", Some(described(ours.claim()))), ("solution", ours.show_solution()), ("proof", Some(ours.why()))]
}
