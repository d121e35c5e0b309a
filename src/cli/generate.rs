//! `certopt generate`.

use std::io;
use std::path::PathBuf;

use clap::Args;

use super::arguments::{Restrictions, format_help};
use super::{Exit, output};
use crate::formats::Format;
use crate::generate::Recipe;
use crate::{Error, Options, registry};

#[derive(Args)]
pub(super) struct Arguments {
    /// The problem
    problem: String,
    /// The same seed gives the same instances
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The number of nodes or variables; without it, sizes start small and grow
    #[arg(long, value_name = "N")]
    size: Option<usize>,
    /// Draw from this family alone; `certopt problems NAME` lists them
    #[arg(long, value_name = "NAME")]
    family: Option<String>,
    #[arg(long, default_value = "json", help = format_help("The format to write"))]
    format: String,
    /// Write this many instances as JSON, one a line
    #[arg(long, value_name = "N", default_value_t = 1)]
    count: u64,
    /// Write each line as {"instance": ..., "answer": ...}, with the certified answer
    #[arg(long)]
    answers: bool,
    /// Write to this file, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    restrictions: Restrictions,
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Error> {
    let entry = registry::find(&arguments.problem)?;
    if Format::named(&arguments.format)?.is_some() && (arguments.count != 1 || arguments.answers) {
        return Err(Error::Usage(
            "--count and --answers write one instance a line, which only JSON allows".into(),
        ));
    }
    let mut recipe = Recipe {
        limits: arguments.restrictions.limits(),
        family: arguments.family,
        size: arguments.size,
        variant: arguments.restrictions.variant(),
    };
    let fields = entry.take_fields(&mut recipe.variant)?;
    let text_of_case = |number| {
        let instance = entry.case_with(&recipe, &fields, arguments.seed, number)?.instance;
        if !arguments.answers {
            let written = instance.write(&arguments.format)?;
            output::tell_extensions(&written);
            return Ok(written.text);
        }
        let answer = instance.solve(&Options::default())?;
        Ok(format!("{{\"instance\":{},\"answer\":{}}}\n", instance.to_json(), answer.to_json()))
    };

    let mut failure: Option<Error> = None;
    let written = output::write_to(arguments.output.as_deref(), |output| {
        (0..arguments.count).try_for_each(|number| match text_of_case(number) {
            Ok(text) => output.write_all(text.as_bytes()),
            Err(error) => Err(io::Error::other(failure.insert(error).to_string())),
        })
    });
    failure.map_or(written, Err).map(|()| Exit::Success)
}
