//! Reading the header and the sections, and making a matrix of them.

use std::collections::BTreeMap;

use certopt_check::{Names, Number};

use super::metrics::{METRICS, Metric, Point};
use crate::Error;
use crate::formats::tokens::{Line, lines};
use crate::formats::{Content, File, ReadOptions};
use crate::words::quoted;

/// Coordinates become a full matrix, which has 25 million entries at this size.
const MAX_DIMENSION: usize = 5_000;
/// Past this, a double does not tell one integer from the next.
const MAX_DISTANCE: f64 = (1_u64 << 53) as f64;

pub(super) const HEADER_KEYS: [&str; 8] = [
    "NAME",
    "COMMENT",
    "TYPE",
    "DIMENSION",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "NODE_COORD_TYPE",
    "DISPLAY_DATA_TYPE",
];
const SECTIONS: [&str; 3] = ["NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION"];

/// Whether a layout lists the entry in this row and column.
type Lists = fn(&usize, &usize) -> bool;

/// A triangle by columns is the opposite triangle by rows.
const LAYOUTS: [(&str, Lists); 9] = [
    ("FULL_MATRIX", |_, _| true),
    ("UPPER_ROW", usize::lt),
    ("LOWER_COL", usize::lt),
    ("LOWER_ROW", usize::gt),
    ("UPPER_COL", usize::gt),
    ("UPPER_DIAG_ROW", usize::le),
    ("LOWER_DIAG_COL", usize::le),
    ("LOWER_DIAG_ROW", usize::ge),
    ("UPPER_DIAG_COL", usize::ge),
];

type Matrix = Vec<Vec<Number>>;

/// A keyword's line, from after the keyword, and the lines of numbers that follow it.
struct Entry<'a> {
    line: Line<'a>,
    data: Vec<Line<'a>>,
}

impl Entry<'_> {
    /// The first word, which must be one of `valid`. A remark may follow it.
    fn one_of<'v, T>(&self, key: &str, valid: &'v [T], name: fn(&T) -> &str) -> Result<&'v T, Error> {
        let word = { self.line }.word(key)?;
        valid.iter().find(|each| name(each).eq_ignore_ascii_case(word)).ok_or_else(|| {
            let names: Vec<&str> = valid.iter().map(name).collect();
            self.line.error(format_args!("the {key} {} is none of {}", quoted(word), names.join(", ")))
        })
    }
}

struct Entries<'a>(BTreeMap<String, Entry<'a>>);

impl<'a> Entries<'a> {
    fn of(text: &'a str) -> Result<Self, Error> {
        let (mut entries, mut section) = (BTreeMap::<String, Entry>::new(), None::<String>);
        let mut lines = lines(text).filter(|line| !line.rest().is_empty());
        for line in lines.by_ref() {
            let (key, value) = key_and_value(line.rest());
            if !line.rest().starts_with(char::is_alphabetic) {
                let entry = section.as_ref().and_then(|key| entries.get_mut(key));
                entry
                    .ok_or_else(|| line.error("this line has no keyword, and is in no section"))?
                    .data
                    .push(line);
                continue;
            }
            if key == "EOF" {
                break;
            }
            let (line, is_section) = (line.with_rest(value), SECTIONS.contains(&key.as_str()));
            if !is_section && !HEADER_KEYS.contains(&key.as_str()) {
                return Err(line.error(format_args!("the keyword {} is not supported", quoted(&key))));
            }
            section = is_section.then(|| key.clone());
            let data = if is_section && !value.is_empty() { vec![line] } else { Vec::new() };
            if entries.insert(key.clone(), Entry { line, data }).is_some() && key != "COMMENT" {
                return Err(line.error(format_args!("{key} is given twice")));
            }
        }
        match lines.find(|line| !line.rest().eq_ignore_ascii_case("EOF")) {
            Some(line) => Err(line.error("there is more text after EOF")),
            None => Ok(Self(entries)),
        }
    }

    fn get(&self, key: &str) -> Result<&Entry<'a>, Error> {
        self.0.get(key).ok_or_else(|| Error::Input(format!("the file has no {key}")))
    }
}

/// The first word in capitals, and what follows it and its colon.
pub(super) fn key_and_value(line: &str) -> (String, &str) {
    let line = line.trim();
    let (key, rest) = line
        .split_at(line.find(|letter: char| letter == ':' || letter.is_whitespace()).unwrap_or(line.len()));
    let rest = rest.trim_start();
    (key.to_ascii_uppercase(), rest.strip_prefix(':').unwrap_or(rest).trim_start())
}

pub(super) fn read(text: &str, _: &ReadOptions) -> Result<File, Error> {
    let entries = Entries::of(text)?;
    let kind =
        entries.0.get("TYPE").map(|entry| entry.one_of("TYPE", &["TSP", "ATSP"], |name| name)).transpose()?;
    let mut dimension = entries.get("DIMENSION")?.line;
    let nodes = dimension.count("the dimension", MAX_DIMENSION)?;
    dimension.end()?;

    let types: Vec<Option<&Metric>> = METRICS.iter().map(Some).chain([None]).collect();
    let stated = entries.get("EDGE_WEIGHT_TYPE")?;
    let matrix = match stated
        .one_of("EDGE_WEIGHT_TYPE", &types, |each| each.map_or("EXPLICIT", |metric| metric.name))?
    {
        None => listed_distances(&entries, nodes)?,
        Some(metric) => {
            if let Some(section) = entries.0.get("EDGE_WEIGHT_SECTION") {
                return Err(section
                    .line
                    .error(format_args!("the distances are {}, not EXPLICIT", metric.name)));
            }
            computed_distances(&points(entries.get("NODE_COORD_SECTION")?, nodes, metric)?, metric)?
        }
    };
    if let Some((u, v)) = asymmetry(&matrix).filter(|_| kind == Some(&"TSP")) {
        let (there, back, u, v) = (&matrix[u][v], &matrix[v][u], u + 1, v + 1);
        return Err(entries.get("TYPE")?.line.error(format_args!(
            "the type is TSP, but node {u} to node {v} is {there} and the way back is {back}; that needs ATSP"
        )));
    }
    Ok(File { problem: Some("tsp".into()), ..File::new(Content::Distances(matrix), Names::FromOne) })
}

/// Two nodes whose distance depends on the direction.
pub(super) fn asymmetry(matrix: &Matrix) -> Option<(usize, usize)> {
    (0..matrix.len()).flat_map(|v| (0..v).map(move |u| (u, v))).find(|&(u, v)| matrix[u][v] != matrix[v][u])
}

fn listed_distances(entries: &Entries, nodes: usize) -> Result<Matrix, Error> {
    let &(layout, lists) =
        entries.get("EDGE_WEIGHT_FORMAT")?.one_of("EDGE_WEIGHT_FORMAT", &LAYOUTS, |each| each.0)?;
    let section = entries.get("EDGE_WEIGHT_SECTION")?;
    let mut numbers = Vec::new();
    for mut line in section.data.iter().copied() {
        while !line.rest().is_empty() {
            numbers.push(line.number("the distance")?);
        }
    }
    let places = (0..nodes).flat_map(|u| (0..nodes).map(move |v| (u, v))).filter(|(u, v)| lists(u, v));
    let (found, needed) = (numbers.len(), places.clone().count());
    if found != needed {
        let cause = format!("the section has {found} numbers, but {layout} on {nodes} nodes has {needed}");
        return Err(section.line.error(cause));
    }
    let mut matrix = vec![vec![Number::ZERO; nodes]; nodes];
    for ((u, v), distance) in places.zip(numbers).filter(|((u, v), _)| u != v) {
        if !lists(&v, &u) {
            matrix[v][u] = distance.clone();
        }
        matrix[u][v] = distance;
    }
    Ok(matrix)
}

fn points(section: &Entry, nodes: usize, metric: &Metric) -> Result<Vec<Point>, Error> {
    let mut points = vec![None; nodes];
    for mut line in section.data.iter().copied() {
        let (node, mut point) = (line.node("the node", nodes)?, Point::default());
        for coordinate in &mut point[..metric.dimensions] {
            let word = line.word("a coordinate")?;
            let parsed = word.parse().ok().filter(|value: &f64| value.is_finite());
            *coordinate = parsed
                .ok_or_else(|| line.error(format_args!("the coordinate {} is not a number", quoted(word))))?;
        }
        line.end()?;
        if points[node].replace(point).is_some() {
            return Err(line.error(format_args!("node {} has coordinates already", node + 1)));
        }
    }
    let missing = |node| section.line.error(format_args!("node {node} has no coordinates"));
    points.into_iter().zip(1..).map(|(point, node)| point.ok_or_else(|| missing(node))).collect()
}

fn computed_distances(points: &[Point], metric: &Metric) -> Result<Matrix, Error> {
    let distance = |u: usize, v: usize| match (metric.distance)(points[u.min(v)], points[u.max(v)]) {
        _ if u == v => Ok(Number::ZERO),
        distance if distance < MAX_DISTANCE => Ok(Number::from(distance as i64)),
        _ => Err(Error::Input(format!(
            "the nodes {} and {} are 2^53 or more apart, which the format's arithmetic cannot hold",
            u + 1,
            v + 1
        ))),
    };
    (0..points.len()).map(|u| (0..points.len()).map(|v| distance(u, v)).collect()).collect()
}
