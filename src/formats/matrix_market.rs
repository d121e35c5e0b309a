//! The Matrix Market format, where the entry in row i and column j is an arc from i to j.

use certopt_check::limits::{MAX_EDGES, MAX_NODES};
use certopt_check::{Names, Number};

use super::graph::Sides;
use super::tokens::{Line, lines};
use super::{File, Format, GraphFile, ReadOptions, Written, annotations};
use crate::Error;
use crate::words::{plain, quoted};

pub(super) const FORMAT: Format = Format {
    name: "matrix-market",
    extensions: &["mtx", "mm"],
    recognises: |text| {
        lines(text).find(|line| !line.rest().is_empty()).is_some_and(|mut line| is_banner(&mut line))
    },
    read,
    write,
};

fn is_banner(line: &mut Line) -> bool {
    line.next_word().is_some_and(|word| word.trim_start_matches('%').eq_ignore_ascii_case("MatrixMarket"))
}

/// The position of the next word among `allowed`.
fn one_of(line: &mut Line, what: &str, allowed: &[&str]) -> Result<usize, Error> {
    let word = line.word(what)?;
    let position = allowed.iter().position(|each| each.eq_ignore_ascii_case(word));
    position
        .ok_or_else(|| line.error(format_args!("{what} {} is none of {}", quoted(word), allowed.join(", "))))
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

fn read(text: &str, _: &ReadOptions) -> Result<File, Error> {
    let mut rest = lines(text).filter(|line| !line.rest().is_empty());
    let mut banner = rest.next().ok_or_else(|| Error::Input("there is no banner".into()))?;
    if !is_banner(&mut banner) {
        return Err(banner.error("the file must start with %%MatrixMarket"));
    }
    one_of(&mut banner, "the object", &["matrix"])?;
    let is_array = one_of(&mut banner, "the layout", &["coordinate", "array"])? == 1;
    let weighted = one_of(&mut banner, "the type", &["pattern", "integer", "real", "double"])? > 0;
    let symmetry = one_of(&mut banner, "the symmetry", &["general", "symmetric", "skew-symmetric"])?;
    let symmetry = [Symmetry::General, Symmetry::Symmetric, Symmetry::Skew][symmetry];

    let mut rest = rest.filter(|line| !line.rest().starts_with('%'));
    let mut size = rest.next().ok_or_else(|| banner.error("no line with the size follows"))?;
    let (rows, columns) =
        (size.count("the number of rows", MAX_NODES)?, size.count("the number of columns", MAX_NODES)?);
    if symmetry != Symmetry::General && rows != columns {
        return Err(size.error("a symmetric matrix must be square"));
    }
    let stated = match symmetry {
        _ if !is_array => size.count("the number of entries", MAX_EDGES)?,
        Symmetry::General => rows.saturating_mul(columns),
        Symmetry::Symmetric => rows.saturating_mul(rows + 1) / 2,
        Symmetry::Skew => rows.saturating_mul(rows.saturating_sub(1)) / 2,
    };
    size.end()?;

    // An array goes column by column, and a symmetric one starts each at the diagonal or below it.
    let first_row = |column| {
        if symmetry == Symmetry::General { 0 } else { column + usize::from(symmetry == Symmetry::Skew) }
    };
    let mut places = (0..columns).flat_map(|column| (first_row(column)..rows).map(move |row| (row, column)));
    let (directed, sides) = (Some(symmetry != Symmetry::Symmetric), Some(Sides::Matrix { rows, columns }));
    let mut graph = GraphFile { nodes: rows.max(columns), weighted, directed, sides, ..GraphFile::default() };
    for mut line in rest {
        let (row, column) = match is_array {
            true => places.next().ok_or_else(|| line.error("one entry too many"))?,
            false => (line.node("the row", rows)?, line.node("the column", columns)?),
        };
        graph.links.push((row, column, if weighted { line.number("the value")? } else { Number::ONE }));
        graph.lines.push(line.number as u32);
        line.end()?;
    }
    if graph.links.len() != stated {
        return Err(
            size.error(format_args!("{stated} entries stated, but the file has {}", graph.links.len()))
        );
    }
    if symmetry != Symmetry::General {
        mirror(&mut graph, symmetry)?;
    }
    let notes = is_array
        .then(|| "every entry of the array is read as an edge, 0 included".into())
        .into_iter()
        .collect();
    Ok(annotations::apply(
        File { notes, ..File::new(graph, Names::FromOne) },
        annotations::in_comments(text, '%'),
    ))
}

/// Tests that the entries are of one triangle, and adds the other where it differs.
fn mirror(graph: &mut GraphFile, symmetry: Symmetry) -> Result<(), Error> {
    let below: std::collections::HashSet<_> = match graph.links.iter().any(|link| link.0 < link.1) {
        true => graph.links.iter().filter(|link| link.0 > link.1).map(|link| (link.1, link.0)).collect(),
        false => Default::default(),
    };
    if let Some(index) = graph.links.iter().position(|link| below.contains(&(link.0, link.1))) {
        let cause = "a symmetric file holds one triangle, but this entry's mirror image is there too";
        return Err(Error::at_line(graph.lines[index] as usize, cause));
    }
    if symmetry == Symmetry::Skew {
        let opposite: Vec<_> =
            graph.links.iter().map(|(row, column, value)| (*column, *row, -value)).collect();
        graph.links.extend(opposite);
        graph.lines.extend_from_within(..);
    }
    Ok(())
}

fn write(file: File) -> Result<Written, Error> {
    let graph = file.content.into_plain_graph()?;
    let left = graph.left_count();
    let is_symmetric = graph.directed == Some(false) && left.is_none();
    let kind = match graph.weighted {
        false => "pattern",
        true if graph.links.iter().all(|link| link.2.is_integer()) => "integer",
        true => "real",
    };
    let text = format!(
        "%%MatrixMarket matrix coordinate {kind} {}\n",
        if is_symmetric { "symmetric" } else { "general" }
    );
    let mut written = Written { text, ..Written::default() };
    file.problem.iter().for_each(|problem| written.annotate_problem("%", problem));
    written.annotate("%", &graph.fields, &Names::FromOne);
    // Other programs add up the entries of one place.
    written.extensions.extend(graph.has_parallel_links().then(|| "parallel edges".into()));
    let skipped = left.unwrap_or(0);
    written.text +=
        &format!("{} {} {}\n", left.unwrap_or(graph.nodes), graph.nodes - skipped, graph.links.len());
    for &(u, v, ref weight) in &graph.links {
        let (row, column) = if is_symmetric { (u.max(v), u.min(v)) } else { (u, v - skipped) };
        let value = if graph.weighted { format!(" {}", plain(weight)) } else { String::new() };
        written.text += &format!("{} {}{value}\n", row + 1, column + 1);
    }
    Ok(written)
}
