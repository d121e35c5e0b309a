//! A table with one edge or arc in each row.

use certopt_check::Number;

use super::cells::{Cells, Row};
use super::columns::Columns;
use super::nodes::{Nodes, Numbering};
use super::numbers::NumberReader;
use super::{TableOptions, unguarded};
use crate::Error;
use crate::formats::graph::Sides;
use crate::formats::{File, GraphFile};

/// The annotations that list nodes, for those that no row mentions: all nodes, or those of each side.
pub(super) const NODE_LISTS: [&str; 3] = ["nodes", "left", "right"];

pub(super) fn read(cells: &Cells, options: &TableOptions) -> Result<File, Error> {
    let Columns { first_row, width, ends, weight, mut notes } = Columns::find(cells, options)?;
    let rows = cells.rows_from(first_row);
    let mut graph = GraphFile { directed: options.undirected.then_some(false), ..GraphFile::default() };
    let weight = weight.map_err(|error| graph.weight_fault = Some(error)).unwrap_or_default();
    let numbers =
        NumberReader::new(rows.clone().filter_map(|row| Some(row.get(weight?))), cells.delimiter, options);
    graph.weighted = weight.is_some();

    let (mut nodes, mut on_side) = (Nodes::default(), [Vec::new(), Vec::new()]);
    for (key, list) in cells.annotations().filter(|(key, _)| NODE_LISTS.contains(key)) {
        let names: Vec<String> =
            crate::settings::parse(key, list).map_err(|error| Error::Input(error.to_string()))?;
        let listed: Vec<usize> = names.into_iter().map(|name| nodes.mention(name)).collect();
        NODE_LISTS[1..]
            .iter()
            .zip(&mut on_side)
            .filter(|(side, _)| **side == key)
            .for_each(|(_, side)| side.extend(&listed));
    }
    for row in rows {
        if row.width > width {
            let advice = "a name or a number that holds the delimiter needs quotes round it";
            return Err(row.error(format_args!("{} cells, but the header has {width}; {advice}", row.width)));
        }
        let [tail, head] = [nodes.mention(name(row, ends[0])?), nodes.mention(name(row, ends[1])?)];
        on_side[0].push(tail);
        on_side[1].push(head);
        let weight = weight.map_or(Ok(Some(Number::ONE)), |column| numbers.read(row, column, "weight"));
        let weight = weight.unwrap_or_else(|error| {
            graph.weight_fault.get_or_insert(error);
            Some(Number::ONE)
        });
        graph.lines.extend(weight.is_some().then_some(row.line as u32));
        graph.links.extend(weight.map(|weight| (tail, head, weight)));
    }

    let Numbering { names, index, notes: about_nodes } = nodes.finish();
    notes.extend(about_nodes);
    graph.nodes = index.iter().max().map_or(0, |last| last + 1);
    graph.links.iter_mut().for_each(|link| (link.0, link.1) = (index[link.0], index[link.1]));
    let flags = |side: Vec<usize>| {
        let mut flags = vec![false; graph.nodes];
        side.into_iter().for_each(|node| flags[index[node]] = true);
        flags
    };
    graph.sides = Some(Sides::Columns(on_side.map(flags)));
    Ok(File { notes, ..File::new(graph, names) })
}

fn name(row: Row<'_>, column: usize) -> Result<&str, Error> {
    match row.get(column) {
        "" => Err(row.error(format_args!(
            "the node in column {} is missing; if the cells are not told apart, give --delimiter",
            column + 1
        ))),
        cell => Ok(unguarded(cell)),
    }
}
