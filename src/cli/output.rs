//! Writing results, so that a failure leaves earlier files whole and nothing panics.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::Error;
use crate::registry::Instance;

/// Writes a line to standard error.
pub(super) fn tell(message: impl Display) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "{message}");
}

/// Tells the user how a file was read.
pub(super) fn tell_notes(instance: &Instance) {
    instance.notes().iter().for_each(|note| tell(format_args!("note: {note}")));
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
        return match buffered(io::stdout().lock(), write) {
            // The reader has seen enough, as `head` does.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => {
                result.map_err(|error| Error::Output(format!("cannot write to standard output: {error}")))
            }
        };
    };
    replace_file(path, write)
        .map_err(|error| Error::Output(format!("cannot write {}: {error}", path.display())))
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

fn buffered(output: impl Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut output = BufWriter::new(output);
    write(&mut output)?;
    output.flush()
}

/// Writes beside the file and renames, so that it is never half written.
fn replace_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let existing = path.metadata().ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe cannot be replaced.
        return buffered(std::fs::OpenOptions::new().write(true).open(path)?, write);
    }
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let create = |draft: &Path| std::fs::File::create_new(draft);
    let draft =
        tempfile::Builder::new().prefix(".certopt-").make_in(path.parent().unwrap_or(&path), create)?;
    buffered(draft.as_file(), write)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.persist(&path).map(drop).map_err(|failure| failure.error)
}
