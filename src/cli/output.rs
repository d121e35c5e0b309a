//! Writing results, so that a failure leaves earlier files whole and nothing panics.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use crate::registry::{Instance, Written};
use crate::{Error, files};

/// Writes a line to standard error.
pub(super) fn tell(message: impl Display) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "{message}");
}

/// Tells the user how a file was read.
pub(super) fn tell_notes(instance: &Instance) {
    instance.notes().iter().for_each(|note| tell(format_args!("note: {note}")));
}

/// Tells the user what other programs will miss in a file.
pub(super) fn tell_extensions(written: &Written) {
    if !written.extensions.is_empty() {
        let keys = written.extensions.join(", ");
        tell(format_args!(
            "note: the format has no standard place for: {keys}; other programs may not read that back"
        ));
    }
}

pub(super) fn print(text: &str) -> Result<(), Error> {
    write_to(None, |output| output.write_all(text.as_bytes()))
}

/// Has `write` fill the file at `path`, or standard output where there is none or it is `-`.
pub(super) fn write_to(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
        return match files::buffered(io::stdout().lock(), write) {
            // The reader has seen enough, as `head` does.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => {
                result.map_err(|error| Error::Output(format!("cannot write to standard output: {error}")))
            }
        };
    };
    files::replace(path, write).map_err(|error| Error::unwritable(path, &error))
}

/// Refuses an output path that would replace the input.
pub(super) fn require_distinct(input: &Path, output: Option<&Path>) -> Result<(), Error> {
    match (input.canonicalize(), output.map(Path::canonicalize)) {
        (Ok(input), Some(Ok(output))) if input == output && input.is_file() => {
            Err(Error::Usage(format!("the output would replace the instance {}", input.display())))
        }
        _ => Ok(()),
    }
}

/// A line for each label that has a text, with the texts aligned.
pub(super) fn table<'a>(rows: impl IntoIterator<Item = (&'a str, Option<String>)>) -> String {
    let row = |(label, text): (&str, Option<String>)| {
        Some(format!("{:10} {}\n", format!("{label}:"), text?.replace('\n', &format!("\n{:11}", ""))))
    };
    rows.into_iter().filter_map(row).collect()
}
