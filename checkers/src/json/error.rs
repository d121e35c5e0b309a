//! Errors in JSON, with their place and in the words of the format instead of Rust's.

use std::fmt::{self, Display};

/// Why a text is not an instance or an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    line: usize,
    column: usize,
    path: String,
    cause: String,
}

const REWORDINGS: [(&str, &str); 13] = [
    ("unknown field", "unknown key"),
    ("unknown variant", "unknown name"),
    ("missing field", "missing key"),
    ("duplicate field", "repeated key"),
    ("invalid type:", "found"),
    ("invalid value:", "found"),
    ("invalid length", "found a list of length"),
    ("found floating point", "found the number"),
    ("expected usize", "expected an index or a count"),
    ("expected value", "expected a JSON value, which is never a comment, NaN or Infinity"),
    ("a tuple of size", "a list of length"),
    ("sequence", "list"),
    ("EOF while parsing", "the text ends within"),
];

impl Error {
    pub(super) fn locate(text: &str, error: &serde_json::Error) -> Self {
        let (line, column) = (error.line().max(1), error.column());
        let text = super::without_byte_order_mark(text);
        let line_start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        let path = path_at(text.as_bytes().get(..line_start + column).unwrap_or_default());

        let message = error.to_string();
        let message = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
        let mut cause =
            REWORDINGS.iter().fold(message.to_owned(), |cause, (from, to)| cause.replacen(from, to, 1));
        if !path.is_empty() && cause == "trailing characters" {
            cause = "the list has too many entries".into();
        }
        let mut quoted = message.split('`').skip(1).step_by(2);
        if message.starts_with("unknown")
            && let Some(nearest) = quoted.next().and_then(|unknown| nearest(unknown, quoted))
        {
            cause = format!("{cause}; the nearest is `{nearest}`");
        }
        Self { line, column, path: printable(&path), cause: printable(&cause) }
    }

    /// The cause, without its place.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "line {}, column {}", self.line, self.column)?;
        if !self.path.is_empty() {
            write!(formatter, ", at {}", self.path)?;
        }
        write!(formatter, ": {}", self.cause)
    }
}

impl std::error::Error for Error {}

/// Input is quoted in messages, so it is cut short and its control characters are replaced.
fn printable(text: &str) -> String {
    text.chars().take(500).map(|letter| if letter.is_control() { '\u{fffd}' } else { letter }).collect()
}

/// The path, such as `arcs[17][2]`, of the value that is open at the end of `prefix`.
fn path_at(prefix: &[u8]) -> String {
    enum Step<'a> {
        Index(usize),
        Key(Option<&'a [u8]>),
    }
    const DEEPEST_SHOWN: usize = 16;
    let mut steps = Vec::new();
    let (mut position, mut last_string) = (0, None);
    while let Some(&byte) = prefix.get(position).filter(|_| steps.len() < DEEPEST_SHOWN) {
        position += 1;
        match (byte, steps.last_mut()) {
            (b'"', _) => {
                let start = position;
                while let Some(&byte) = prefix.get(position).filter(|&&byte| byte != b'"') {
                    position += if byte == b'\\' { 2 } else { 1 };
                }
                last_string = prefix.get(start..position);
                position += 1;
            }
            (b'[', _) => steps.push(Step::Index(0)),
            (b'{', _) => steps.push(Step::Key(None)),
            (b']' | b'}', _) => drop(steps.pop()),
            (b',', Some(Step::Index(index))) => *index += 1,
            (b',', Some(Step::Key(key))) => *key = None,
            (b':', Some(Step::Key(key))) => *key = last_string,
            _ => {}
        }
    }
    let shown = steps.iter().map(|step| match step {
        Step::Index(index) => format!("[{index}]"),
        Step::Key(key) => key.map_or(String::new(), |key| format!(".{}", String::from_utf8_lossy(key))),
    });
    shown.collect::<String>().trim_start_matches('.').to_owned()
}

/// The first of the `valid` words with the least edit distance to `word`.
pub fn nearest<'a>(word: &str, valid: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    valid.into_iter().min_by_key(|candidate| edit_distance(word, candidate))
}

fn edit_distance(word: &str, other: &str) -> usize {
    let other = &other.as_bytes()[..other.len().min(64)];
    let mut row: Vec<usize> = (0..=other.len()).collect();
    for letter in word.bytes().take(64) {
        let mut diagonal = row[0];
        row[0] += 1;
        for (position, other_letter) in other.iter().enumerate() {
            let replaced = diagonal + usize::from(!letter.eq_ignore_ascii_case(other_letter));
            diagonal = row[position + 1];
            row[position + 1] = replaced.min(diagonal + 1).min(row[position] + 1);
        }
    }
    row[other.len()]
}
