//! `certopt check`.

use std::path::{Path, PathBuf};

use certopt_check::json;
use clap::Args;

use super::arguments::{Reading, problem_and_files};
use super::{Exit, output, vipr};
use crate::Error;
use crate::formats::decode::read_text;
use crate::registry::{Failure, Source};
use crate::words::file_name;

#[derive(Args)]
#[command(
    override_usage = "certopt check [PROBLEM] FILE ANSWER.json [OPTIONS]\n       certopt check FILE.vipr"
)]
pub(super) struct Arguments {
    /// The problem, unless FILE or the answer names it, the instance and the answer; or one VIPR file
    #[arg(value_name = "[PROBLEM] FILE ANSWER.json", required = true)]
    words: Vec<PathBuf>,
    /// Lift the limit on arithmetic with long numbers and rows in ANSWER.json; the check may then take very long
    #[arg(long)]
    patient: bool,
    #[command(flatten)]
    reading: Reading,
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Error> {
    if let [file] = &arguments.words[..]
        && let Some(exit) = vipr::check(file)?
    {
        return Ok(exit);
    }
    let (problem, [file, answer_file]) = problem_and_files(arguments.words, "FILE ANSWER.json")?;
    let in_answer =
        |error: &dyn std::error::Error| Error::Input(error.to_string()).in_file(&file_name(&answer_file));
    let mut reading = arguments.reading.options(problem);
    let source = Source::from_path(&file, &reading)?;
    let answer = read_text(&answer_file).map_err(|error| in_answer(&error))?;
    if source.named_problem(&reading)?.is_none() {
        reading.problem = json::stated_problem(&answer).map_err(|error| in_answer(&error))?;
        source.named_problem(&reading).map_err(|error| in_answer(&error))?;
    }
    // The options of the algorithm that made the answer mean nothing to its check.
    source.problem(&reading)?.take_settings(&mut reading.fields)?;
    let instance = source.into_instance(&reading)?;
    output::tell_notes(&instance);

    let problem = instance.problem().name();
    match if arguments.patient { instance.check_patiently(&answer) } else { instance.check(&answer) } {
        Ok(claim) => output::print(&format!("accepted: {problem}: {claim}\n")).map(|()| Exit::Success),
        Err(failure) => report_failure(problem, &failure, &answer_file),
    }
}

/// A rejected answer is a result, and a malformed one is bad input.
pub(super) fn report_failure(problem: &str, failure: &Failure, answer_file: &Path) -> Result<Exit, Error> {
    if !matches!(failure, Failure::Rejected(..)) {
        return Err(Error::Input(failure.to_string()).in_file(&file_name(answer_file)));
    }
    output::tell(format_args!("rejected: {problem}: {failure}"));
    Ok(Exit::Rejected)
}
