//! A table of costs, with or without labels for its rows and columns.

use std::collections::HashSet;

use super::cells::{Cells, Row};
use super::columns::usual_header;
use super::delimiter::BLANKS;
use super::nodes::whole_number;
use super::numbers::{NumberReader, is_blank, is_numeric};
use super::{Layout, TableOptions, unguarded};
use crate::Error;
use crate::formats::graph::Sides;
use crate::formats::{File, GraphFile};
use crate::structure::Joint;
use crate::words::quoted;

/// What people write for a pair that is not allowed.
const FORBIDDEN: [&str; 7] = ["null", "inf", "+inf", "infinity", "∞", "forbidden", "x"];

fn is_forbidden(cell: &str) -> bool {
    FORBIDDEN.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

fn is_label(cell: &str) -> bool {
    !is_blank(cell) && !is_numeric(cell) && !is_forbidden(cell)
}

/// Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..., and at least two.
fn count_up<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let counts_from =
        |first: u64| cells.clone().zip(first..).all(|(cell, number)| whole_number(cell) == Some(number));
    cells.clone().count() >= 2 && (counts_from(0) || counts_from(1))
}

/// Whether a table that could be either is an edge list or a cost matrix.
pub(super) fn layout_of(cells: &Cells, options: &TableOptions) -> Result<Layout, Error> {
    let chooses_columns = options.from.is_some() || options.to.is_some() || options.weight.is_some();
    let Some(last) = cells.rows_from(0).last() else { return Ok(Layout::Matrix) };
    if chooses_columns
        || usual_header(cells).is_some()
        || is_label(last.get(0)) && is_label(last.get(1)) && cells.len() > 1
    {
        return Ok(Layout::EdgeList);
    }
    let body = cells.rows_from(0).skip_while(|row| !is_numeric(row.get(2)));
    let pair = |row: Row| whole_number(row.get(0)).zip(whole_number(row.get(1))).filter(|_| row.width == 3);
    let pairs: Option<HashSet<(u64, u64)>> = body.clone().map(pair).collect();
    let rows: HashSet<u64> = pairs.iter().flatten().map(|pair| pair.0).collect();
    let is_list =
        |pairs: HashSet<_>| pairs.len() > 3 && pairs.len() == body.count() && rows.len() < pairs.len();
    if pairs.is_some_and(is_list) && rows.iter().all(|&row| row <= rows.len() as u64) {
        let advice = "settle it with --format edge-list or --format cost-matrix";
        return Err(Error::Input(format!(
            "the rows could be pairs with their costs, or a matrix of 3 columns; {advice}"
        )));
    }
    Ok(Layout::Matrix)
}

/// Where the costs are.
struct Frame<'a> {
    header: Option<Row<'a>>,
    first_row: usize,
    /// The column of the row labels.
    labels: Option<usize>,
    columns: std::ops::Range<usize>,
}

pub(super) fn read(cells: &Cells, options: &TableOptions) -> Result<File, Error> {
    let mut notes = Vec::new();
    let Frame { header, first_row, labels, columns } = Frame::find(cells, options, &mut notes)?;
    let rows = cells.rows_from(first_row);
    let all_costs = rows.clone().flat_map(|row| columns.clone().map(move |column| row.get(column)));
    let numbers = NumberReader::new(all_costs, cells.delimiter, options);

    let (mut links, mut names) = (Vec::new(), Vec::new());
    for (index, row) in rows.enumerate() {
        names.push(labels.map_or((index + 1).to_string(), |column| unguarded(row.get(column)).to_owned()));
        for column in columns.clone().filter(|&column| !is_forbidden(row.get(column))) {
            links
                .extend(numbers.read(row, column, "cost")?.map(|cost| (index, column - columns.start, cost)));
        }
    }
    let left = names.len();
    // A header without a corner is one cell shorter, so labels are counted from the right.
    let label = |column: usize| header.map(|row| row.get((column + row.width).saturating_sub(columns.end)));
    names.extend(columns.clone().map(|column| {
        label(column).map_or((column - columns.start + 1).to_string(), |cell| unguarded(cell).to_owned())
    }));
    if let Some(total) = names.iter().find(|name| ["total", "sum"].contains(&&*name.to_lowercase())) {
        notes.push(format!("{} is read as a row or a column like any other", quoted(total)));
    }
    let graph = GraphFile {
        links,
        sides: Some(Sides::CostMatrix),
        ..GraphFile::weighted(names.len(), Joint::Across, &[])
    };
    Ok(File { notes, ..File::new(graph.with_left_side(left), names.into()) })
}

/// How many rows at the top are a title.
fn title_rows(cells: &Cells) -> usize {
    let width = cells.rows_from(0).last().map_or(0, |row| row.filled());
    let is_title = |(row, next): &(Row, Row)| {
        let is_text = row.iter().find(|cell| !cell.is_empty()).is_some_and(is_label);
        // Between blanks, a title is any number of words. Too few for a header, or one above a header, show it.
        let is_one_cell = row.filled() == 1 || cells.delimiter == BLANKS && row.iter().skip(1).any(is_label);
        let is_misfit = row.filled() + 1 < width || row.filled() > width;
        is_text && is_one_cell && (is_misfit || next.iter().skip(1).any(is_label))
    };
    cells.rows_from(0).zip(cells.rows_from(1)).take_while(is_title).count()
}

impl<'a> Frame<'a> {
    fn find(cells: &'a Cells, options: &TableOptions, notes: &mut Vec<String>) -> Result<Self, Error> {
        let start = title_rows(cells);
        notes.extend(
            cells.rows_from(0).take(start).map(|title| format!("line {} is skipped as a title", title.line)),
        );
        let Some(first) = cells.rows_from(start).next() else {
            return Err(Error::Input("the table has no costs".into()));
        };
        let (all, later) = (cells.rows_from(start), cells.rows_from(start + 1));
        let corner =
            all.clone().filter_map(|row| row.iter().position(|cell| !cell.is_empty())).min().unwrap_or(0);
        let end = all.clone().map(|row| row.width).max().unwrap_or(0);
        let (across, down) = (first.iter().skip(corner + 1), later.clone().map(|row| row.get(corner)));
        let has_rows = later.clone().next().is_some();
        let words_down = has_rows && down.clone().any(is_label) && !down.clone().any(is_numeric);
        let words_across = first.iter().skip(corner).any(is_label) && !across.clone().any(is_numeric);
        let blank_corner = first.get(corner).is_empty();
        let short_header = has_rows && later.clone().all(|row| row.width == first.width + 1);
        let doubt = |what: &str, flag: &str| {
            first.error(format_args!(
                "the first {what} could hold labels or costs; settle it with {flag} yes or {flag} no"
            ))
        };

        let has_header = match options.header {
            Some(stated) => stated,
            None if words_across && (across.clone().any(is_label) || !words_down) => has_rows,
            None if blank_corner && options.empty.is_some() && !words_down => {
                return Err(doubt("row", "--header"));
            }
            None if blank_corner || short_header && words_down => true,
            None if is_label(first.get(corner)) && has_rows && !words_down => true,
            None if words_down && count_up(across) => return Err(doubt("row", "--header")),
            None if count_up(first.iter().skip(corner))
                && first.get(corner) == "0"
                && later.clone().count() == end - corner =>
            {
                return Err(doubt("row", "--header"));
            }
            None => false,
        };
        let has_labels = match options.row_labels {
            Some(stated) => stated,
            None if !has_header => words_down || !has_rows && is_label(first.get(corner)),
            None if words_down || blank_corner || short_header || !words_across => true,
            None if count_up(down) => return Err(doubt("column", "--row-labels")),
            None => false,
        };
        let columns = corner + usize::from(has_labels)..end;
        if has_header && first.width < end && !(short_header && has_labels) {
            return Err(
                first.error(format_args!("the header has {} cells, but a row has {end}", first.width))
            );
        }
        Ok(Self {
            header: has_header.then_some(first),
            first_row: start + usize::from(has_header),
            labels: has_labels.then_some(corner),
            columns,
        })
    }
}
