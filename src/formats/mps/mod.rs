//! MPS, in its fixed and its free layout.

mod fields;
mod read;
#[cfg(test)]
mod tests;
mod write;

use super::Format;
use fields::Layout;

/// Reads both layouts. It writes the free one, in the columns of the fixed one as far as the fields fit.
pub(super) const FREE: Format = Format {
    name: "mps",
    extensions: &["mps", "qps"],
    recognises,
    read: |text, _| Ok(read::read(text, &[Layout::Fixed, Layout::Free])?.into_file()),
    write: |file| write::write(file, Layout::Free),
};

pub(super) const FIXED: Format = Format {
    name: "fixed-mps",
    extensions: &[],
    recognises: |_| false,
    read: |text, _| Ok(read::read(text, &[Layout::Fixed])?.into_file()),
    write: |file| write::write(file, Layout::Fixed),
};

/// A text is MPS if ROWS is among the first lines after its comments.
fn recognises(text: &str) -> bool {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('*'));
    lines.take(7).any(|line| line.eq_ignore_ascii_case("ROWS"))
}
