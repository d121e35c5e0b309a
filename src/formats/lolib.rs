//! The matrices of LOLIB: perhaps a title, then n on a line of its own, and n times n weights in any layout.

use certopt_check::{Names, Number};

use super::{Content, File, Format, GraphFile, ReadOptions, Written};
use crate::Error;
use crate::structure::Joint;
use crate::words::{finite_decimal, quoted};

pub(super) const FORMAT: Format = Format { name: "lolib", extensions: &["lop"], recognises, read, write };

const PROBLEM: &str = "linear-ordering";
const MOST_WRITTEN_NODES: usize = 10_000;

fn is_numbers(line: &str) -> bool {
    line.split_whitespace().all(|word| word.parse::<Number>().is_ok())
}

/// The size, and the lines after it with their numbers.
fn body(text: &str) -> Option<(usize, impl Iterator<Item = (&str, usize)> + Clone)> {
    let mut lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()).peekable();
    lines.next_if(|(title, _)| !is_numbers(title));
    Some((lines.next()?.0.trim().parse().ok()?, lines))
}

/// An edge list after a count has no more than three columns, so a wider row or the right total tells this format.
fn recognises(text: &str) -> bool {
    body(text).is_some_and(|(size, mut lines)| {
        let words = lines.clone().flat_map(|(line, _)| line.split_whitespace());
        let first = lines.next().map(|(line, _)| line).filter(|line| is_numbers(line));
        first.is_some_and(|line| {
            line.split_whitespace().count() > 3 || Some(words.count()) == size.checked_mul(size)
        })
    })
}

fn read(text: &str, options: &ReadOptions) -> Result<File, Error> {
    if let Some(other) =
        options.problem.as_ref().filter(|problem| !problem.starts_with(PROBLEM) && options.format.is_none())
    {
        return Err(Error::Input(format!(
            "this looks like a LOLIB matrix, which is for {PROBLEM}; for {other}, give --format lolib or --format edge-list"
        )));
    }
    let (nodes, lines) = body(text)
        .ok_or_else(|| Error::Input("the size must stand alone on the first or the second line".into()))?;
    let (mut arcs, mut count) = (Vec::new(), 0);
    for (word, line) in lines.flat_map(|(text, line)| text.split_whitespace().map(move |word| (word, line))) {
        let weight: Number =
            word.parse().map_err(|_| Error::at_line(line, format!("{} is not a number", quoted(word))))?;
        if nodes == 0 || count / nodes >= nodes {
            return Err(Error::at_line(
                line,
                format!("the matrix of {nodes} rows has ended before {}", quoted(word)),
            ));
        }
        arcs.extend((!weight.is_zero()).then_some((count / nodes, count % nodes, weight)));
        count += 1;
    }
    if nodes > 0 && count / nodes < nodes {
        return Err(Error::Input(format!(
            "the file ends after {count} weights, in row {} of {nodes}",
            count / nodes + 1
        )));
    }
    Ok(File {
        problem: Some(PROBLEM.into()),
        ..File::new(GraphFile::weighted(nodes, Joint::Arc, &arcs), Names::FromOne)
    })
}

fn write(file: File) -> Result<Written, Error> {
    let is_for_it = file.problem.is_some_and(|problem| problem.starts_with(PROBLEM));
    let graph = match file.content {
        Content::Graph(graph)
            if is_for_it && graph.fields.is_empty() && graph.nodes <= MOST_WRITTEN_NODES =>
        {
            graph
        }
        _ => {
            return Err(Error::Input(format!(
                "the format holds only the weights of {PROBLEM} on up to {MOST_WRITTEN_NODES} nodes"
            )));
        }
    };
    let mut matrix = vec![vec![Number::ZERO; graph.nodes]; graph.nodes];
    graph.links.iter().for_each(|(tail, head, weight)| matrix[*tail][*head] += weight);
    let mut text = format!("{}\n", graph.nodes);
    for row in &matrix {
        let decimal = |weight| {
            finite_decimal(weight).ok_or_else(|| Error::Input(format!("{weight} has no finite decimal")))
        };
        text += &(row.iter().map(decimal).collect::<Result<Vec<_>, _>>()?.join(" ") + "\n");
    }
    Ok(Written { text, ..Written::default() })
}
