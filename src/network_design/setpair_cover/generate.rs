//! Random setpairs, and the family whose vertices have small values.

use std::collections::BTreeMap;

use super::SetpairCover;
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::network_design::draw_terminals;
use crate::structure::Joint;

const TIGHT: Family =
    Family::new("tight", "noncrossing setpairs on 24t^2 nodes, with a vertex whose largest value is 1/t");

/// Cheriyan and Vempala's tight example, corrected, with 12t² arcs and setpairs. Each setpair is covered by t + 1
/// arcs, and each arc costs as much as the setpairs that it covers.
pub fn tight_family(t: usize) -> SetpairCover {
    // An element is a path and a place from 1 on it. The bottom paths follow the 2t top ones.
    let (top, bottom) =
        (|i: usize, place| (i % (2 * t), place), |i: usize, place| (2 * t + i % (2 * t), place));
    let mut links = Vec::new();
    for i in 0..2 * t {
        links.extend([(bottom(i, 3 * t), top(i, 3 * t)), (bottom(i, 3 * t - 1), top(i + 1, 3 * t - 1))]);
        for l in 1..t {
            links.extend([
                (bottom(i, 2 * l), top(i + 1 + l, 2 * t - 1 + l)),
                (bottom(i + l, 2 * t - 1 + l), top(i, 2 * l)),
            ]);
        }
    }
    let on_one_path = |low: (usize, usize), high: (usize, usize)| low.0 == high.0 && low.1 <= high.1;
    let is_below = |low, high| {
        on_one_path(low, high)
            || links.iter().any(|&(from, to)| on_one_path(low, from) && on_one_path(to, high))
    };
    let local = |path| {
        (1..=2 * t)
            .map(move |j| if j % 2 == 1 { ((path, 1), (path, j)) } else { ((path, j - 1), (path, 3 * t)) })
    };
    let spans: Vec<_> = (0..4 * t).flat_map(local).chain(links.iter().copied()).collect();

    let cost = |&(low, high): &((usize, usize), (usize, usize))| {
        if low.0 == high.0 { high.1 - low.1 + 1 } else { 2 }
    };
    let arcs = spans.iter().enumerate().map(|(arc, span)| (2 * arc, 2 * arc + 1, cost(span)));
    let setpairs = (0..4 * t).flat_map(|path| (1..=3 * t).map(move |place| (path, place))).map(|element| {
        let tail = (0..spans.len()).filter(|&arc| is_below(element, spans[arc].1)).map(|arc| 2 * arc);
        let head = (0..spans.len()).filter(|&arc| is_below(spans[arc].0, element)).map(|arc| 2 * arc + 1);
        (tail.collect(), head.collect(), 1)
    });
    SetpairCover::new(2 * spans.len(), arcs, setpairs.collect())
}

impl Generate for SetpairCover {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NO_OPTIMUM, TIGHT]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 12;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        if draw.family.name == TIGHT.name {
            return tight_family((draw.size / 24).isqrt().clamp(1, 10));
        }
        let (graph, spoil) = (draw.graph(Joint::Arc), draw.wants_no_optimum());
        let mut setpairs = BTreeMap::new();
        for _ in 0..draw.between(1, 2 * graph.nodes.min(100)) {
            let [mut tail, mut head] = [(); 2].map(|()| draw_terminals(draw, graph.nodes));
            [&mut tail, &mut head].into_iter().for_each(|side| side.sort_unstable());
            let covers =
                |(u, v): &&(usize, usize)| tail.binary_search(u).is_ok() && head.binary_search(v).is_ok();
            let most = graph.links.iter().filter(covers).count() + usize::from(spoil);
            setpairs.insert((tail, head), draw.between(1, 3).min(most));
        }
        let setpairs = setpairs.into_iter().map(|((tail, head), demand)| (tail, head, demand)).collect();
        Self::new(graph.nodes, draw.weigh(&graph, Sign::Nonnegative), setpairs)
    }
}
