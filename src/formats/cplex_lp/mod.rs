//! CPLEX LP format.

mod read;
#[cfg(test)]
mod tests;
mod tokens;
mod write;

use super::Format;
use read::{KEYWORDS, Section};

pub(super) const FORMAT: Format = Format {
    name: "cplex-lp",
    extensions: &["lp"],
    recognises,
    read: |text, _| Ok(read::read(text)?.into_file()),
    write: write::write,
};

/// A text is in this format if a line with only a sense follows its comments.
fn recognises(text: &str) -> bool {
    let first = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('\\'));
    let senses = KEYWORDS.iter().filter(|(section, _)| matches!(section, Section::Objective(_)));
    senses.flat_map(|(_, words)| *words).any(|word| first.is_some_and(|line| line.eq_ignore_ascii_case(word)))
}
