//! The DIMACS formats for flows, assignments, paths, cuts and plain graphs.

mod read;
mod write;

use super::Format;
use super::tokens::lines;

pub(super) const FORMAT: Format = Format {
    name: "dimacs",
    extensions: &["dimacs", "max", "min", "asn", "col", "gr"],
    recognises,
    read: read::read,
    write: write::write,
};

/// The word after `p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Max,
    Min,
    Asn,
    Sp,
    Edge,
    Cut,
}

impl Kind {
    const WORDS: [(&str, Self); 8] = [
        ("max", Self::Max),
        ("min", Self::Min),
        ("asn", Self::Asn),
        ("sp", Self::Sp),
        ("edge", Self::Edge),
        ("edges", Self::Edge),
        ("col", Self::Edge),
        ("cut", Self::Cut),
    ];

    fn from_word(word: &str) -> Option<Self> {
        Self::WORDS.into_iter().find_map(|(each, kind)| each.eq_ignore_ascii_case(word).then_some(kind))
    }

    fn word(self) -> &'static str {
        Self::WORDS.into_iter().find_map(|(word, kind)| (kind == self).then_some(word)).unwrap_or_default()
    }

    /// The problem that the format was made for.
    fn problem(self) -> Option<&'static str> {
        match self {
            Self::Max => Some("max-flow"),
            Self::Min => Some("min-cost-flow"),
            Self::Asn => Some("assignment"),
            Self::Sp => Some("shortest-paths"),
            Self::Cut => Some("min-cut"),
            Self::Edge => None,
        }
    }
}

/// A text is DIMACS if a `p` line follows its comments, or stands among its first lines by mistake.
fn recognises(text: &str) -> bool {
    let is_comment = |line: &str| line.is_empty() || line.starts_with(['c', 'C']);
    lines(text).filter(|line| !is_comment(line.rest())).take(5).any(|mut line| {
        matches!(line.next_word(), Some("p" | "P"))
            && line.next_word().and_then(Kind::from_word).is_some()
            && line.next_word().is_some()
            && line.next_word().is_some()
    })
}
