//! `certopt reduce`.

use std::path::PathBuf;

use clap::Args;

use super::arguments::Reading;
use super::check::report_failure;
use super::{Exit, output};
use crate::Error;
use crate::formats::decode::read_text;
use crate::registry::{self, Instance};
use crate::words::file_name;

#[derive(Args)]
pub(super) struct Arguments {
    /// The reduction; without one, all are listed
    #[arg(requires = "file")]
    name: Option<String>,
    /// The instance to reduce
    file: Option<PathBuf>,
    /// Check this answer to the reduced instance, and write the answer to FILE that it maps back to
    #[arg(long, value_name = "ANSWER.json", requires = "name")]
    back: Option<PathBuf>,
    /// Write to this file, instead of standard output
    #[arg(short, long, value_name = "FILE", requires = "name")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Error> {
    let Some((name, file)) = arguments.name.zip(arguments.file) else {
        return output::print(&list()).map(|()| Exit::Success);
    };
    let (reduction, destination) = (registry::find_reduction(&name)?, arguments.output.as_deref());
    [&file]
        .into_iter()
        .chain(&arguments.back)
        .try_for_each(|input| output::require_distinct(input, destination))?;
    let mut reading = arguments.reading.options(Some(reduction.source().into()));
    let settings;
    (settings, reading.fields) = reading.fields.split(reduction.settings);
    let instance = Instance::from_path(&file, &reading)?;
    output::tell_notes(&instance);

    let reduced = reduction.apply(&instance, &settings)?;
    let json = match &arguments.back {
        None => reduced.to_json(),
        Some(path) => {
            let answer = read_text(path).map_err(|error| error.in_file(&file_name(path)))?;
            if let Err(failure) = reduced.check(&answer) {
                return report_failure(reduction.target(), &failure, path);
            }
            reduction.back(&instance, &settings, &answer)?.to_json()
        }
    };
    output::write_to(destination, |output| writeln!(output, "{json}")).map(|()| Exit::Success)
}

fn list() -> String {
    let mut text = String::new();
    for each in registry::reductions() {
        text += &format!("{}: {} to {}\n    {}\n", each.name(), each.source(), each.target(), each.about());
        text.extend(
            each.settings.iter().map(|field| format!("    --set {}: {}\n", field.key(), field.about())),
        );
    }
    text
}
