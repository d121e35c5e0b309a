//! A text as rows of trimmed cells, without comments and empty rows.

use std::fmt::Display;

use super::delimiter::{self, BLANKS};
use super::numbers::is_numeric;
use crate::Error;
use crate::formats::annotations;
use crate::words::quoted;

/// How many rows tell the delimiter.
const SAMPLE: usize = 200;

#[derive(Debug, Default)]
pub(super) struct Cells {
    pub(super) delimiter: char,
    comments: Vec<String>,
    /// The text of all cells, and where each one ends in it.
    text: String,
    ends: Vec<u32>,
    /// The line of each row, its first cell, and the number of its cells up to the last that is not empty.
    rows: Vec<[u32; 3]>,
}

/// One row. Past its end, all cells are empty.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    cells: &'a Cells,
    pub(super) line: usize,
    first: usize,
    pub(super) width: usize,
}

impl<'a> Row<'a> {
    #[inline]
    pub(super) fn get(&self, column: usize) -> &'a str {
        if column >= self.width {
            return "";
        }
        let index = self.first + column;
        let start = index.checked_sub(1).map_or(0, |before| self.cells.ends[before]);
        &self.cells.text[start as usize..self.cells.ends[index] as usize]
    }

    pub(super) fn iter(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width).map(move |column| self.get(column))
    }

    pub(super) fn filled(self) -> usize {
        self.iter().filter(|cell| !cell.is_empty()).count()
    }

    pub(super) fn error(&self, cause: impl Display) -> Error {
        Error::at_line(self.line, cause)
    }
}

impl Cells {
    pub(super) fn split(text: &str, delimiter: Option<char>) -> Result<Self, Error> {
        let mut cells = Self::default();
        let (mut kept, mut stated, mut doubtful) = (String::with_capacity(text.len()), None, Vec::new());
        for (index, line) in text.lines().enumerate() {
            if let Some(named) = stated_delimiter(line).filter(|_| kept.trim_start().is_empty()) {
                stated = Some(named);
            } else if let Some(comment) = line.trim_start().strip_prefix(['#', '%']) {
                cells.comments.push(comment.to_owned());
                doubtful.extend(comment.starts_with(char::is_alphanumeric).then_some((index + 1, line)));
            } else {
                kept += line;
            }
            kept.push('\n');
        }
        let sample: Vec<&str> = kept.lines().filter(|line| !line.trim().is_empty()).take(SAMPLE).collect();
        cells.delimiter = delimiter.or(stated).unwrap_or_else(|| delimiter::detect(&sample));
        if !cells.delimiter.is_ascii() || matches!(cells.delimiter, '"' | '\n') {
            return Err(Error::Usage(format!(
                "{} cannot be a delimiter",
                quoted(&cells.delimiter.to_string())
            )));
        }
        if cells.delimiter == BLANKS {
            kept = kept.replace(['\t', '\u{a0}'], " ");
        }
        cells.take_rows(&kept)?;
        doubtful.into_iter().try_for_each(|(number, line)| cells.require_comment(number, line))?;
        Ok(cells)
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn row(&self, index: usize) -> Row<'_> {
        let [line, first, width] = self.rows[index].map(|number| number as usize);
        Row { cells: self, line, first, width }
    }

    pub(super) fn rows_from(&self, first: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (first..self.len()).map(|index| self.row(index))
    }

    pub(super) fn annotations(&self) -> impl Iterator<Item = (&str, &str)> {
        self.comments.iter().filter_map(|comment| annotations::parse(comment))
    }

    /// The last comment, which is where some collections put the header.
    pub(super) fn last_comment_words(&self) -> Vec<&str> {
        let words =
            self.comments.last().into_iter().flat_map(|comment| comment.split([self.delimiter, '\t']));
        words.map(str::trim).filter(|word| !word.is_empty()).collect()
    }

    fn take_rows(&mut self, text: &str) -> Result<(), Error> {
        let mut builder = csv::ReaderBuilder::new();
        let mut reader = builder
            .delimiter(self.delimiter as u8)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let (mut record, mut line, mut start) = (csv::StringRecord::new(), 1, 0);
        while reader.read_record(&mut record).map_err(|error| Error::at_line(line, error))? {
            let raw = &text[start..reader.position().byte() as usize];
            let row_line = line + raw.bytes().take_while(|&byte| byte == b'\n').count();
            if raw.trim().contains('\n') && raw.matches('"').count() % 2 == 1 {
                return Err(Error::at_line(row_line, "a quote is never closed"));
            }
            (line, start) = (line + raw.matches('\n').count(), start + raw.len());

            let first = self.ends.len();
            let mut width = 0;
            for cell in record.iter().filter(|cell| self.delimiter != BLANKS || !cell.is_empty()) {
                // The parser sees no quotes that follow padding.
                let padded_quotes =
                    cell.trim().strip_prefix('"').filter(|_| cell.starts_with(char::is_whitespace));
                let cell = padded_quotes.and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell).trim();
                self.text += cell;
                self.ends.push(self.text.len() as u32);
                width = if cell.is_empty() { width } else { self.ends.len() - first };
            }
            self.rows.extend((width > 0).then_some([row_line, first, width].map(|number| number as u32)));
        }
        Ok(())
    }

    /// Refuses a line such as `#rust,#go,3`, which could as well be a row.
    fn require_comment(&self, number: usize, line: &str) -> Result<(), Error> {
        let Some(last) = self.rows_from(0).last() else { return Ok(()) };
        let is_delimiter =
            |letter: char| letter == self.delimiter || self.delimiter == BLANKS && letter == '\t';
        let cells: Vec<&str> =
            line.split(is_delimiter).map(str::trim).filter(|cell| !cell.is_empty()).collect();
        let is_alike = |(cell, other): (&&str, &str)| is_numeric(cell) == is_numeric(other);
        if cells.len() == last.filled() && cells.iter().zip(last.iter()).skip(1).all(is_alike) {
            let advice = "put a blank after its first sign to make it a comment, or quotes round a name that starts so";
            return Err(Error::at_line(
                number,
                format!("{} could be a comment or a row; {advice}", quoted(line)),
            ));
        }
        Ok(())
    }
}

/// The delimiter that Excel's line `sep=;` states.
fn stated_delimiter(line: &str) -> Option<char> {
    let (key, rest) = line.trim_start().trim_start_matches('"').split_at_checked(4)?;
    rest.chars().next().filter(|mark| key.eq_ignore_ascii_case("sep=") && !mark.is_alphanumeric())
}
