//! `certopt explain`.

use std::path::PathBuf;

use clap::Args;

use super::arguments::{Reading, Solving, problem_and_files};
use super::{Exit, output, supervise};
use crate::Error;

#[derive(Args)]
#[command(override_usage = "certopt explain [PROBLEM] FILE [OPTIONS]")]
pub(super) struct Arguments {
    /// The problem, unless FILE names it, and the instance: plain or gzipped, or - for standard input
    #[arg(value_name = "[PROBLEM] FILE", required = true)]
    words: Vec<PathBuf>,
    /// Draw the solution and its witness as SVG
    #[arg(long)]
    svg: bool,
    /// Describe that picture for Graphviz
    #[arg(long, conflicts_with = "svg")]
    dot: bool,
    /// Write to this file; a name that ends in .svg, .dot or .gv asks for that picture
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    reading: Reading,
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Error> {
    let (problem, [file]) = problem_and_files(arguments.words, "FILE")?;
    let path = arguments.output.as_deref();
    output::require_distinct(&file, path)?;
    let mut options = arguments.solving.options();
    let instance = arguments.reading.instance(problem, &file, &mut options)?;
    output::tell_notes(&instance);

    let solved = supervise::solve(&instance, options)?;
    let extension = path.and_then(|path| path.extension()?.to_str()).map(str::to_ascii_lowercase);
    let text = match (arguments.svg, arguments.dot, extension.as_deref()) {
        (true, ..) | (_, false, Some("svg")) => solved.to_svg(),
        (_, true, _) | (.., Some("dot" | "gv")) => solved.to_dot(),
        _ => solved.explain(),
    };
    output::write_to(path, |output| output.write_all(text.as_bytes())).map(|()| Exit::Success)
}
