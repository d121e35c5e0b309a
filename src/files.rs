//! Writing files, so that a failure leaves earlier ones whole.

use std::io::{self, BufWriter, Write};
use std::path::Path;

pub(crate) fn buffered(
    output: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut output = BufWriter::new(output);
    write(&mut output)?;
    output.flush()
}

/// Writes beside the file and renames, so that it is never half written.
pub(crate) fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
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
