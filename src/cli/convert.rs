//! `certopt convert`.

use std::path::PathBuf;

use clap::Args;

use super::arguments::{Reading, format_help, problem_and_files};
use super::{Exit, output};
use crate::Error;
use crate::registry::Instance;

#[derive(Args)]
#[command(override_usage = "certopt convert [PROBLEM] FILE [OPTIONS]")]
pub(super) struct Arguments {
    /// The problem, unless FILE names it, and the instance
    #[arg(value_name = "[PROBLEM] FILE", required = true)]
    words: Vec<PathBuf>,
    #[arg(long, value_name = "FORMAT", default_value = "json", help = format_help("The format to write"))]
    to: String,
    /// Write to this file, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Error> {
    let (problem, [file]) = problem_and_files(arguments.words, "FILE")?;
    output::require_distinct(&file, arguments.output.as_deref())?;
    let instance = Instance::from_path(&file, &arguments.reading.options(problem))?;
    output::tell_notes(&instance);
    let written = instance.write(&arguments.to)?;
    output::tell_extensions(&written);
    output::write_to(arguments.output.as_deref(), |output| output.write_all(written.text.as_bytes()))?;
    Ok(Exit::Success)
}
