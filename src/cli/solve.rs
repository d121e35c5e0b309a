//! `certopt solve`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;

use super::arguments::{Reading, Solving, problem_and_files};
use super::{Exit, output, stream, supervise, vipr};
use crate::Error;
use crate::registry::{Instance, Solved};
use crate::words::with_decimal;

#[derive(Args)]
#[command(
    override_usage = "certopt solve [PROBLEM] FILE [OPTIONS]\n       certopt solve [PROBLEM] --stream [OPTIONS]"
)]
pub(super) struct Arguments {
    /// The problem, unless FILE names it, and the instance: plain or gzipped, or - for standard input
    #[arg(value_name = "[PROBLEM] FILE", required_unless_present = "stream")]
    words: Vec<PathBuf>,
    /// Save the answer, with its solution and certificate
    #[arg(short, long, value_name = "ANSWER.json")]
    output: Option<PathBuf>,
    /// Print the answer as JSON, instead of a summary
    #[arg(long)]
    json: bool,
    /// Read one JSON instance a line from standard input, and write one answer or error a line
    #[arg(long, conflicts_with_all = ["output", "stats", "vipr"])]
    stream: bool,
    /// Also save the answer to a linear or mixed-integer program as a VIPR certificate
    #[arg(long, value_name = "FILE.vipr", conflicts_with = "stream")]
    vipr: Option<PathBuf>,
    /// Add a last line on standard error with the seconds spent reading, solving and checking
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    reading: Reading,
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Error> {
    let mut options = arguments.solving.options();
    if arguments.stream {
        let words = arguments.words.into_iter().filter(|word| word.as_os_str() != "-").collect();
        let (problem, []) = problem_and_files(words, "--stream, which reads standard input")?;
        return stream::run(arguments.reading.options(problem), &options);
    }
    let (problem, [file]) = problem_and_files(arguments.words, "FILE")?;
    output::require_distinct(&file, arguments.output.as_deref())?;
    output::require_distinct(&file, arguments.vipr.as_deref())?;
    let place = |path: &Option<PathBuf>| path.as_ref().and_then(|path| std::path::absolute(path).ok());
    if arguments.vipr.is_some() && place(&arguments.vipr) == place(&arguments.output) {
        return Err(Error::Usage("--vipr would replace the answer that --output saves".into()));
    }

    let start = Instant::now();
    let instance = arguments.reading.instance(problem, &file, &mut options)?;
    let read = start.elapsed();
    output::tell_notes(&instance);
    let vipr = arguments.vipr.as_deref().map(|path| vipr::Export::new(&instance, path)).transpose()?;

    let solved = supervise::solve(&instance, options)?;
    let save =
        |path| output::write_to(path, |output| solved.write_json(output).and_then(|()| writeln!(output)));
    let file = arguments.output.as_deref().filter(|path| path.as_os_str() != "-");
    file.map(|path| save(Some(path))).transpose()?;
    if arguments.json || file.is_none() && arguments.output.is_some() {
        save(None)?;
    } else {
        output::print(&summary(&instance, &solved))?;
    }
    vipr.map_or(Ok(()), |export| export.write(&solved))?;
    if arguments.stats {
        let [read, solve, check] =
            [read, solved.timings.solve, solved.timings.check].map(|time| time.as_secs_f64());
        output::tell(format_args!(
            r#"{{"read_s": {read:.6}, "solve_s": {solve:.6}, "check_s": {check:.6}}}"#
        ));
    }
    Ok(Exit::Success)
}

fn summary(instance: &Instance, solved: &Solved) -> String {
    let claim = solved.claim();
    let rows = [
        ("problem", Some(format!("{}, by {}", instance.problem().name(), solved.algorithm()))),
        ("status", Some(format!("{}, checked in exact arithmetic", claim.status))),
        ("value", claim.value.as_ref().map(with_decimal)),
        ("bound", claim.bound.as_ref().map(with_decimal)),
        ("guarantee", claim.guarantee.as_ref().map(ToString::to_string)),
        ("solution", solved.show_solution()),
        ("proof", Some(solved.why())),
    ];
    output::table(rows)
}
