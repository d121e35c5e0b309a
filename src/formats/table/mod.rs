//! Tables as people and spreadsheets save them: edge lists and cost matrices.
//!
//! Where a table can be read in two ways, the reader stops and names the option that settles it.

mod cells;
mod columns;
mod delimiter;
mod edge_list;
mod matrix;
mod nodes;
mod numbers;
mod write;

use certopt_check::{Names, Number};

use self::cells::Cells;
use super::{Content, File, Format, ReadOptions, annotations};
use crate::Error;

pub(super) const CSV: Format = Format {
    name: "csv",
    extensions: &["csv"],
    recognises: |_| false,
    read: |text, options| read(text, options, None),
    write: |file| write::either(file, ','),
};

pub(super) const TSV: Format =
    Format { name: "tsv", extensions: &["tsv", "tab"], write: |file| write::either(file, '\t'), ..CSV };

pub(super) const EDGE_LIST: Format = Format {
    name: "edge-list",
    extensions: &["edgelist", "edges", "el"],
    read: |text, options| read(text, options, Some(Layout::EdgeList)),
    write: |file| write::edge_list(file, ' '),
    ..CSV
};

pub(super) const COST_MATRIX: Format = Format {
    name: "cost-matrix",
    extensions: &["matrix"],
    read: |text, options| read(text, options, Some(Layout::Matrix)),
    write: |file| write::matrix(file, ','),
    ..CSV
};

/// How to read an edge list or a cost matrix. What is `None` is told from the content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TableOptions {
    /// What stands between cells. A blank means any run of blanks and tabs.
    pub delimiter: Option<char>,
    /// The decimal mark, `.` or `,`. The other one may then group thousands.
    pub decimal: Option<char>,
    /// Whether the first row names the columns.
    pub header: Option<bool>,
    /// Whether the first column of a cost matrix names the rows.
    pub row_labels: Option<bool>,
    /// The column of the tails, by name or by number from 1.
    pub from: Option<String>,
    /// The column of the heads, by name or by number from 1.
    pub to: Option<String>,
    /// The column of the weights, by name or by number from 1, or `none` for the weight 1.
    pub weight: Option<String>,
    /// What an empty weight or cost means. Without this, it is an error.
    pub empty: Option<Empty>,
    /// Whether each row of an edge list is an edge, which gives two arcs where a problem takes arcs.
    pub undirected: bool,
}

/// What an empty weight or cost means.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Empty {
    /// There is no such edge, or the pair is forbidden.
    Skip,
    /// This weight.
    Value(Number),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    EdgeList,
    Matrix,
}

/// Cells whose meaning waits for the problem.
#[derive(Debug)]
pub struct Table {
    cells: Cells,
    layout: Option<Layout>,
    options: TableOptions,
}

fn read(text: &str, options: &ReadOptions, layout: Option<Layout>) -> Result<File, Error> {
    let table =
        Table { cells: Cells::split(text, options.table.delimiter)?, layout, options: options.table.clone() };
    Ok(File::new(Content::Table(Box::new(table)), Names::Indices))
}

impl Table {
    /// The graph that the table holds. It can be a cost matrix only for a problem that `takes_matrix`.
    pub(super) fn interpret(&self, takes_matrix: bool) -> Result<File, Error> {
        let layout = match self.layout {
            Some(Layout::Matrix) if !takes_matrix => {
                return Err(Error::Input("this problem is not read from a cost matrix".into()));
            }
            Some(layout) => layout,
            None if takes_matrix => matrix::layout_of(&self.cells, &self.options)?,
            None => Layout::EdgeList,
        };
        let file = match layout {
            Layout::EdgeList => edge_list::read(&self.cells, &self.options),
            Layout::Matrix => matrix::read(&self.cells, &self.options),
        }?;
        Ok(annotations::apply(file, self.cells.annotations().collect()))
    }
}

/// What spreadsheets take for the start of a formula.
pub(super) const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// Whether a name needs an apostrophe before it to stay text in a spreadsheet. So does one that has apostrophes
/// there already, so that taking one off always gives the name back.
fn needs_guard(name: &str) -> bool {
    name.trim_start_matches('\'').starts_with(FORMULA_STARTS)
}

/// The name in a cell.
fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| needs_guard(name)).unwrap_or(cell)
}
