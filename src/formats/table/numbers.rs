//! Numbers with either decimal mark, and with their thousands grouped.

use std::borrow::Cow;

use certopt_check::Number;

use super::cells::Row;
use super::{Empty, TableOptions};
use crate::Error;
use crate::words::quoted;

/// Marks that can only group digits.
const SPACERS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '\u{2019}'];

/// Whether a cell is a number under either decimal mark.
pub(super) fn is_numeric(cell: &str) -> bool {
    ['.', ','].into_iter().any(|mark| read(cell, mark).is_some())
}

/// Whether a cell is empty, or holds the dash that means 0 to some people and nothing to others.
pub(super) fn is_blank(cell: &str) -> bool {
    matches!(cell, "" | "-" | "\u{2013}")
}

fn read(cell: &str, mark: char) -> Option<Number> {
    in_plain_form(cell, mark)?.parse().ok()
}

/// The cell with a decimal point and without grouping, unless its groups are not of three digits.
fn in_plain_form(cell: &str, mark: char) -> Option<Cow<'_, str>> {
    if cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-' || byte == b'.' && mark == '.') {
        return Some(cell.into());
    }
    let (cell, grouping) = (cell.replace('\u{2212}', "-"), if mark == '.' { ',' } else { '.' });
    let (whole, decimals) =
        cell.split_once(mark).map_or((&cell[..], None), |(whole, rest)| (whole, Some(rest)));
    let groups: Vec<&str> = whole.split(|letter| letter == grouping || SPACERS.contains(&letter)).collect();
    let leading = groups[0].trim_start_matches(['+', '-']);
    let is_triple = |group: &&str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
    let is_grouped =
        (1..=3).contains(&leading.len()) && !leading.starts_with('0') && groups[1..].iter().all(is_triple);
    (groups.len() == 1 || is_grouped).then(|| {
        (groups.concat() + &decimals.map_or(String::new(), |decimals| format!(".{decimals}"))).into()
    })
}

/// Reads the numbers of one table, which all have the same decimal mark.
pub(super) struct NumberReader<'a> {
    /// `None` if nothing tells the mark. Then a cell must mean the same under both.
    mark: Option<char>,
    /// Whether to take `1.234` as a decimal even so. Where semicolons divide the cells, it often is not.
    trusts_points: bool,
    empty: Option<&'a Empty>,
}

impl<'a> NumberReader<'a> {
    /// The first of `cells` that is a number under one mark alone tells the mark.
    pub(super) fn new<'c>(
        cells: impl Iterator<Item = &'c str>,
        delimiter: char,
        options: &'a TableOptions,
    ) -> Self {
        let tells = |cell: &str| match (read(cell, '.'), read(cell, ',')) {
            (Some(_), None) => Some('.'),
            (None, Some(_)) => Some(','),
            _ => None,
        };
        let mark = options.decimal.or_else(|| cells.filter(|cell| cell.contains(['.', ','])).find_map(tells));
        Self { mark, trusts_points: delimiter != ';', empty: options.empty.as_ref() }
    }

    /// The number in a cell, which is `what`. `None` if the cell is empty and such cells are to be skipped.
    pub(super) fn read(&self, row: Row, column: usize, what: &str) -> Result<Option<Number>, Error> {
        let cell = row.get(column);
        let refuse = |cause: &str| {
            row.error(format_args!("the {what} {} in column {} {cause}", quoted(cell), column + 1))
        };
        if is_blank(cell) {
            return match self.empty {
                Some(Empty::Skip) => Ok(None),
                Some(Empty::Value(value)) => Ok(Some(value.clone())),
                None => Err(row.error(format_args!(
                    "the {what} in column {} is empty; --empty skip leaves such entries out, and --empty N gives them a value",
                    column + 1
                ))),
            };
        }
        let is_doubtful = cell.contains(',') || cell.contains('.') && !self.trusts_points;
        match (read(cell, self.mark.unwrap_or('.')), self.mark) {
            (Some(_), None) if is_doubtful => Err(refuse(
                "could be a decimal or a number of thousands; settle it with --decimal point or --decimal comma",
            )),
            (Some(number), _) => Ok(Some(number)),
            (None, Some(mark)) if is_numeric(cell) => {
                Err(refuse(&format!("does not fit the decimal mark `{mark}` of the others or of --decimal")))
            }
            (None, _) => {
                let cause = cell.parse::<Number>().err().map_or(String::new(), |error| error.to_string());
                Err(row.error(format_args!("column {}: the {what} {cause}", column + 1)))
            }
        }
    }
}
