//! Which row of an edge list is its header, and which columns hold the ends and the weight.

use super::TableOptions;
use super::cells::{Cells, Row};
use super::delimiter::BLANKS;
use super::numbers::is_numeric;
use crate::Error;
use crate::words::{listed, quoted};

/// The usual names of the two ends, in lower case and without anything but letters and digits.
const ENDS: [[&str; 2]; 22] = [
    ["from", "to"],
    ["source", "target"],
    ["source", "sink"],
    ["source", "destination"],
    ["source", "dest"],
    ["src", "dst"],
    ["src", "dest"],
    ["u", "v"],
    ["i", "j"],
    ["tail", "head"],
    ["start", "end"],
    ["origin", "destination"],
    ["node1", "node2"],
    ["nodea", "nodeb"],
    ["vertex1", "vertex2"],
    ["v1", "v2"],
    ["left", "right"],
    ["row", "column"],
    ["row", "col"],
    ["worker", "job"],
    ["worker", "task"],
    ["agent", "task"],
];
const WEIGHTS: [&str; 10] =
    ["weight", "cost", "capacity", "length", "distance", "value", "w", "cap", "dist", "wt"];
const NEVER_WEIGHTS: [&str; 10] =
    ["", "id", "index", "key", "edge", "edgeid", "arc", "no", "label", "unnamed0"];
/// How far down a header is looked for.
const MOST_TITLE_ROWS: usize = 10;

/// Where the parts of an edge list are.
pub(super) struct Columns {
    pub(super) first_row: usize,
    pub(super) width: usize,
    pub(super) ends: [usize; 2],
    /// An error here matters only to a problem that takes weights.
    pub(super) weight: Result<Option<usize>, Error>,
    pub(super) notes: Vec<String>,
}

/// `From Node` and `from_id` give `from`, and `Cost (EUR)` gives `cost`.
fn keyword(cell: &str) -> String {
    let unitless = cell.split(['(', '[']).next().unwrap_or(cell).to_lowercase();
    let word: String = unitless.chars().filter(|letter| letter.is_alphanumeric()).collect();
    let stem = ["nodeid", "node", "id"].iter().find_map(|suffix| word.strip_suffix(suffix));
    stem.filter(|stem| ENDS.as_flattened().contains(stem)).map_or(word.clone(), String::from)
}

/// The columns with the usual names of the ends, if these cells are such a header.
fn named_ends(names: &[&str]) -> Option<[usize; 2]> {
    if names.iter().any(|name| is_numeric(name)) {
        return None;
    }
    let keywords: Vec<String> = names.iter().map(|name| keyword(name)).collect();
    let column_of = |word: &str| keywords.iter().position(|keyword| keyword == word);
    let any_of = |side: usize| ENDS.iter().find_map(|pair| column_of(pair[side]));
    let matching_pair = ENDS.iter().find_map(|[from, to]| Some([column_of(from)?, column_of(to)?]));
    matching_pair.or_else(|| Some([any_of(0)?, any_of(1)?]))
}

/// The row that names the ends in the usual way.
pub(super) fn usual_header(cells: &Cells) -> Option<usize> {
    cells
        .rows_from(0)
        .take(MOST_TITLE_ROWS)
        .position(|row| named_ends(&row.iter().collect::<Vec<_>>()).is_some())
}

impl Columns {
    pub(super) fn find(cells: &Cells, options: &TableOptions) -> Result<Self, Error> {
        let mut notes = Vec::new();
        let (first_row, header) = find_header(cells, options, &mut notes)?;
        let commented = Some(cells.last_comment_words()).filter(|words| named_ends(words).is_some());
        let body = cells.rows_from(first_row);
        let widest = body.clone().map(|row| row.width).max().unwrap_or(0);
        let names: Vec<&str> = match header {
            Some(row) => row.iter().collect(),
            None => commented.filter(|words| words.len() == widest).unwrap_or_default(),
        };
        let width = if names.is_empty() { widest } else { names.len() };
        let is_used = |&column: &usize| {
            names.get(column).is_some_and(|name| !name.is_empty())
                || body.clone().any(|row| !row.get(column).is_empty())
        };
        // A spreadsheet's row numbers have no name.
        let used: Vec<usize> =
            (0..width).filter(is_used).filter(|&column| names.get(column) != Some(&"")).collect();

        let chosen =
            |option: &Option<String>| option.as_deref().map(|name| choose(name, &names, width)).transpose();
        let usual = named_ends(&names)
            .unwrap_or([0, 1].map(|side| used.get(side).copied().unwrap_or(width.max(side))));
        let ends = [chosen(&options.from)?.unwrap_or(usual[0]), chosen(&options.to)?.unwrap_or(usual[1])];
        if ends[0] == ends[1] {
            return Err(Error::Usage(
                "both ends come from one column; give --from-column and --to-column".into(),
            ));
        }
        let is_misplaced = |side: usize| names.get(ends[side]).is_some_and(|name| is_no_such_end(name, side));
        if named_ends(&names).is_none() && options.from.is_none() && (0..2).any(is_misplaced) {
            let advice = "name the ends with --from-column and --to-column";
            return Err(Error::Input(format!(
                "the columns {} do not say where the ends are; {advice}",
                listed(names.iter().map(|name| quoted(name)))
            )));
        }
        let weight = match options.weight.as_deref() {
            Some(name) if name.eq_ignore_ascii_case("none") => Ok(None),
            Some(name) => Ok(Some(choose(name, &names, width)?)),
            None => find_weight(
                used.into_iter().filter(|column| !ends.contains(column)).collect(),
                &names,
                body,
                &mut notes,
            ),
        };
        Ok(Self { first_row, width, ends, weight, notes })
    }
}

/// Whether a column of this name holds something else than the first or the second end.
fn is_no_such_end(name: &str, side: usize) -> bool {
    let keyword = keyword(name);
    let other_ends = ENDS.iter().map(|pair| pair[1 - side]);
    other_ends.chain(WEIGHTS).chain(["id", "index"]).any(|word| word == keyword)
}

/// The first row of edges, and the header if there is one.
fn find_header<'a>(
    cells: &'a Cells,
    options: &TableOptions,
    notes: &mut Vec<String>,
) -> Result<(usize, Option<Row<'a>>), Error> {
    let usual = usual_header(cells).filter(|_| options.header != Some(false));
    let is_title = |row: &Row| row.filled() == 1 && !row.iter().any(is_numeric) && cells.delimiter != BLANKS;
    let start = usual.unwrap_or_else(|| {
        cells.rows_from(0).take(cells.len().saturating_sub(1)).take_while(is_title).count()
    });
    let Some(first) = cells.rows_from(start).next() else { return Ok((start, None)) };
    let mut later = cells.rows_from(start + 1);
    for title in cells.rows_from(0).take(start) {
        let is_alike = |row: Row| {
            title.width == row.width
                && title.iter().zip(row.iter()).all(|(a, b)| is_numeric(a) == is_numeric(b))
        };
        if later.clone().next().is_some_and(is_alike) {
            let advice = "if the file has no header, say --header no";
            return Err(title.error(format_args!(
                "this looks like an edge, but line {} looks like the header; {advice}",
                first.line
            )));
        }
        notes.push(format!("line {} is skipped as a title", title.line));
    }

    let has_words_over_numbers = || {
        let is_number_column = |column| later.clone().next().is_some_and(|row| is_numeric(row.get(column)));
        !first.iter().any(is_numeric) && (0..first.width).any(is_number_column)
    };
    let names_recur = || {
        later.clone().any(|row| {
            row.iter().any(|cell| !cell.is_empty() && first.iter().take(2).any(|name| name == cell))
        })
    };
    let is_header = match (options.header, usual) {
        (Some(stated), _) => stated,
        (None, Some(_)) if first.width == 2 && names_recur() => {
            return Err(first.error(
                "this row could be the header or an edge; settle it with --header yes or --header no",
            ));
        }
        (None, Some(_)) => true,
        (None, None) if has_words_over_numbers() && !names_recur() => {
            notes.push(format!("line {} is read as the header; --header no makes it an edge", first.line));
            true
        }
        (None, None) => {
            if !first.iter().any(is_numeric)
                && later.next().is_some()
                && !cells
                    .rows_from(start + 1)
                    .any(|row| row.iter().any(|cell| first.iter().any(|name| name == cell)))
            {
                notes.push(format!(
                    "line {} is read as an edge; --header yes makes it the header",
                    first.line
                ));
            }
            false
        }
    };
    Ok((start + usize::from(is_header), is_header.then_some(first)))
}

/// The one column among `others` that can be the weight.
fn find_weight<'a>(
    mut others: Vec<usize>,
    names: &[&str],
    body: impl Iterator<Item = Row<'a>> + Clone,
    notes: &mut Vec<String>,
) -> Result<Option<usize>, Error> {
    let is_named = |&column: &usize| names.get(column).is_some_and(|name| WEIGHTS.contains(&&*keyword(name)));
    let describe =
        |&column: &usize| names.get(column).map_or_else(|| (column + 1).to_string(), |name| quoted(name));
    if others.iter().any(is_named) {
        others.retain(is_named);
    } else if !names.is_empty() {
        others.retain(|&column| {
            !NEVER_WEIGHTS.contains(&&*keyword(names[column]))
                && body.clone().any(|row| is_numeric(row.get(column)))
        });
        notes.extend(others.first().map(|column| {
            format!("the column {} is read as the weight; --weight names another, or none", describe(column))
        }));
    }
    if others.len() > 1 {
        let columns = listed(others.iter().map(describe));
        return Err(Error::Input(format!(
            "each of the columns {columns} could be the weight; choose one with --weight"
        )));
    }
    Ok(others.pop())
}

/// The column that a user gives by its name or its number.
fn choose(wanted: &str, names: &[&str], width: usize) -> Result<usize, Error> {
    let exactly = names.iter().position(|name| *name == wanted);
    let by_name = exactly.or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(wanted)));
    let by_number =
        wanted.parse::<usize>().ok().filter(|number| (1..=width).contains(number)).map(|number| number - 1);
    by_name.or(by_number).ok_or_else(|| match names {
        [] => Error::Usage(format!(
            "the column {} is not a number from 1 to {width}, and the file has no header",
            quoted(wanted)
        )),
        _ => Error::unknown("column", wanted, names.iter().copied()),
    })
}
