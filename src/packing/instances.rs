//! Drawing clutters, the named ones among them, and showing their parts.

use certopt_check::Number;
use certopt_check::packing::clutter::{Clutter, MAX_BINARY_SIZE, MarkedGraph};
use certopt_check::packing::clutter_ideal::Excluded;

use crate::generate::{Draw, Family};
use crate::structure::{Group, Joint, Role, Walk};
use crate::words::{chosen_edges, listed};

pub(super) const KINDS: &[Family] = &[
    Family::new("odd-walks", "odd walks and odd circuits in signed graphs"),
    Family::new("st-t-cuts", "cuts that separate s from t and are odd for the terminals"),
    Family::new("port", "ports of binary matroids"),
    Family::new("explicit", "listed sets of mostly two or three elements"),
];

/// These have one size.
pub(super) const NAMED: &[Family] = &[
    Family::new("fano-walks", "the lines of the Fano plane as odd walks"),
    Family::new("fano-cuts", "the lines of the Fano plane as cuts"),
    Family::new("odd-k5", "the odd circuits of K5"),
    Family::new("odd-k5-blocker", "the blocker of the odd circuits of K5, as cuts"),
    Family::new("q6", "the triangles of K4, which are ideal but do not pack"),
    Family::new("ag32", "a port of the affine cube AG(3,2)"),
    Family::new("t11", "a port of the matroid T11"),
    Family::new("t11-dual", "a port of the dual of T11"),
];

/// The graph whose edges are the pairs of digits in `edges`.
fn graph(nodes: usize, edges: &str, marked: &[usize], [s, t]: [usize; 2]) -> MarkedGraph {
    let ends = |pair: &str| [0, 1].map(|end| usize::from(pair.as_bytes()[end] - b'0')).into();
    MarkedGraph { nodes, edges: edges.split(' ').map(ends).collect(), marked: marked.to_vec(), s, t }
}

/// [I | A], or [Aᵀ | I] for the dual.
fn matroid(rows: &[&str], is_dual: bool) -> Vec<Vec<u8>> {
    let (rank, rest) = (rows.len(), rows[0].len());
    let entry = |row: usize, column: usize| rows[row].as_bytes()[column] - b'0';
    let unit = |count: usize, one: usize| (0..count).map(move |at| u8::from(at == one));
    match is_dual {
        false => (0..rank)
            .map(|row| unit(rank, row).chain((0..rest).map(|column| entry(row, column))).collect())
            .collect(),
        true => (0..rest)
            .map(|column| (0..rank).map(|row| entry(row, column)).chain(unit(rest, column)).collect())
            .collect(),
    }
}

/// The clutter of a named family. The matrices are (1) of Guenin's paper.
fn named(name: &str) -> Option<Clutter> {
    const T11: [&str; 5] = ["110011", "111001", "011101", "001111", "100111"];
    Some(match name {
        "fano-walks" => Clutter::OddWalks(graph(4, "03 01 01 12 12 23 23", &[1, 3, 5], [0, 3])),
        "fano-cuts" => Clutter::Cuts(graph(6, "02 12 14 23 25 34 45", &[1, 2, 3, 5], [0, 4])),
        "odd-k5" => Excluded::OddK5.clutter(),
        "odd-k5-blocker" => Clutter::Cuts(graph(7, "01 03 05 06 12 14 23 25 34 45", &[1, 3, 4, 5], [2, 6])),
        "q6" => Clutter::OddWalks(graph(4, "01 02 03 12 13 23", &[0, 1, 2, 3, 4, 5], [0, 0])),
        "ag32" => Clutter::Port(matroid(&["0111", "1011", "1101", "1110"], false), Some(7)),
        "t11" | "t11-dual" => Clutter::Port(matroid(&T11, name != "t11"), Some(10)),
        _ => return None,
    })
}

/// A clutter with at most `most` elements, unless it is a named one. A port has its column.
pub(super) fn clutter(draw: &mut Draw, most: usize) -> Clutter {
    if let Some(clutter) = named(draw.family.name) {
        return clutter;
    }
    draw.size = draw.size.min(MAX_BINARY_SIZE);
    let (size, own) = (draw.size, draw.family.name);
    let (kind, count) = (
        if KINDS.iter().any(|kind| kind.name == own) { own } else { draw.pick(KINDS).name },
        (size + 2).min(most),
    );
    if kind == "explicit" {
        let set = |_| {
            let length = if draw.wants_no_optimum() && draw.one_in(size) {
                0
            } else {
                draw.pick(&[1, 2, 2, 2, 2, 3, 3, 4])
            };
            (0..length)
                .map(|_| draw.below(size.min(most)))
                .collect::<std::collections::BTreeSet<_>>()
                .into_iter()
                .collect()
        };
        return Clutter::Explicit(size.min(most), (0..count).map(set).collect());
    }
    if kind == "port" {
        let rank = draw.between(count.div_ceil(3), count.div_ceil(2));
        let matrix = (0..rank).map(|_| (0..count).map(|_| u8::from(draw.one_in(2))).collect()).collect();
        return Clutter::Port(matrix, Some(draw.below(count)));
    }
    let graph = draw.graph(Joint::Edge);
    let edges: Vec<_> =
        draw.permutation(graph.links.len()).into_iter().take(most).map(|edge| graph.links[edge]).collect();
    let (nodes, s, t) = (graph.nodes, graph.start, graph.end);
    if kind == "odd-walks" {
        let rarity = draw.pick(&[1, 2, 2, 4]);
        let marked = (0..edges.len()).filter(|_| draw.one_in(rarity)).collect();
        return Clutter::OddWalks(MarkedGraph {
            nodes,
            edges,
            marked,
            s,
            t: if draw.one_in(3) { s } else { t },
        });
    }
    let marked = draw.permutation(nodes)[..2 * draw.between(1, nodes / 2)].to_vec();
    Clutter::Cuts(MarkedGraph { nodes, edges, marked, s, t })
}

/// Shows a clutter, with a weight for each element if there are any.
pub(super) fn walk_clutter(walk: &mut Walk, clutter: &mut Clutter, weights: &mut Option<Vec<Number>>) {
    const ELEMENTS: Group = Group("elements");
    let is_signed = matches!(clutter, Clutter::OddWalks(_));
    match clutter {
        Clutter::OddWalks(graph) | Clutter::Cuts(graph) => {
            return walk_graph(walk, graph, is_signed, weights);
        }
        Clutter::Port(matrix, element) => {
            walk.count(ELEMENTS, &mut matrix.first().map_or(0, Vec::len));
            walk.list(matrix, |walk, row| walk.per(ELEMENTS, row, |_, _| {}));
            element.iter_mut().for_each(|element| walk.index(ELEMENTS, element));
        }
        Clutter::Explicit(elements, sets) => {
            walk.count(ELEMENTS, elements);
            walk.list(sets, |walk, set| walk.set(ELEMENTS, set));
        }
        _ => {}
    }
    weights
        .iter_mut()
        .for_each(|weights| walk.per(ELEMENTS, weights, |walk, weight| walk.number(Role::Weight, weight)));
}

fn walk_graph(walk: &mut Walk, graph: &mut MarkedGraph, is_signed: bool, weights: &mut Option<Vec<Number>>) {
    let is_odd = crate::engine::flags::flags(graph.edges.len(), if is_signed { &graph.marked } else { &[] });
    let weight = |edge: usize| weights.as_ref().map(|weights| weights[edge].clone());
    let mut edges: Vec<_> =
        (0..graph.edges.len()).map(|edge| (graph.edges[edge], is_odd[edge], weight(edge))).collect();
    walk.count(Group::NODES, &mut graph.nodes);
    walk.list(&mut edges, |walk, ((u, v), _, weight)| {
        walk.link(Joint::Edge, u, v);
        walk.optional(Role::Weight, weight);
    });
    [&mut graph.s, &mut graph.t].into_iter().for_each(|node| walk.index(Group::NODES, node));
    match is_signed {
        true => graph.marked = (0..edges.len()).filter(|&edge| edges[edge].1).collect(),
        false => walk.set(Group::NODES, &mut graph.marked),
    }
    graph.edges = edges.iter().map(|edge| edge.0).collect();
    *weights = weights.is_some().then(|| edges.into_iter().filter_map(|edge| edge.2).collect());
}

/// Some elements, in the user's names.
pub(super) fn show(clutter: Option<&Clutter>, elements: &[usize]) -> String {
    match clutter.and_then(Clutter::graph) {
        Some(graph) => chosen_edges(&graph.edges, elements),
        None => listed(elements.iter().map(|&element| certopt_check::Label::new(element))),
    }
}
