//! Random digraphs, and those on which the relaxation is weak.

use certopt_check::Number;

use super::{LinearOrdering, Structure};
use crate::engine::choices::Choices;
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::structure::Joint;

const FENCE: Family = Family::new("fence", "a fence, whose relaxation is above its optimum");
const LADDER: Family = Family::new("ladder", "an odd Möbius ladder, whose relaxation is above its optimum");
const HIGH_GIRTH: Family = Family::new("high-girth", "a random orientation of a graph without short cycles");
pub(crate) const WEAK: &[Family] = &[FENCE, LADDER, HIGH_GIRTH];

/// The most pairs of a generated fence, and the most nodes of a graph of high girth.
const MOST_RUNGS: usize = 1_000;

fn of_structure(k: usize, structure: fn(Vec<(usize, usize)>) -> Structure) -> Option<LinearOrdering> {
    let (arcs, _) = structure((0..k).map(|rung| (rung, k + rung)).collect()).inequality(2 * k).ok()?;
    Some(LinearOrdering::new(2 * k, arcs.into_iter().map(|(tail, head)| (tail, head, 1))))
}

/// The fence on k >= 3 pairs, with arcs of weight 1.
pub fn fence(k: usize) -> Option<LinearOrdering> {
    of_structure(k, Structure::Fence)
}

/// The Möbius ladder on an odd number k >= 3 of pairs, with arcs of weight 1.
pub fn ladder(k: usize) -> Option<LinearOrdering> {
    of_structure(k, Structure::Ladder)
}

/// A random orientation of a maximal graph without cycles of fewer than `girth` edges. The relaxation has a point with
/// 1 - 1/girth on every arc, while few orders take many more than half of them. It takes O(n²m).
pub fn high_girth(nodes: usize, girth: usize, seed: u64) -> LinearOrdering {
    draw_high_girth(nodes, girth, &mut Choices::seeded(seed, 0))
}

fn draw_high_girth(nodes: usize, girth: usize, choices: &mut Choices) -> LinearOrdering {
    let (mut neighbours, mut arcs): (Vec<Vec<usize>>, _) = (vec![Vec::new(); nodes], Vec::new());
    // The pairs come in both directions, and the first that is tried orients the edge.
    for (tail, head) in choices.permutation(nodes * nodes).into_iter().map(|at| (at / nodes, at % nodes)) {
        let (mut is_near, mut frontier) = (vec![false; nodes], vec![tail]);
        is_near[tail] = true;
        for _ in 0..girth.saturating_sub(2).clamp(1, nodes) {
            frontier = frontier
                .iter()
                .flat_map(|&node| &neighbours[node])
                .copied()
                .filter(|&next| !std::mem::replace(&mut is_near[next], true))
                .collect();
        }
        if !is_near[head] {
            neighbours[tail].push(head);
            neighbours[head].push(tail);
            arcs.push((tail, head, Number::ONE));
        }
    }
    LinearOrdering::new(nodes, arcs)
}

pub(crate) fn draw_digraph(draw: &mut Draw, sign: Sign) -> LinearOrdering {
    let (name, rungs) = (draw.family.name, (draw.size / 2).min(MOST_RUNGS));
    let special = match name {
        _ if name == FENCE.name => fence(rungs),
        _ if name == LADDER.name => ladder(rungs.saturating_sub(1) | 1),
        _ if name == HIGH_GIRTH.name => {
            Some(draw_high_girth(draw.size.min(MOST_RUNGS), draw.between(4, 6), draw))
        }
        _ => None,
    };
    special.unwrap_or_else(|| {
        let graph = draw.graph(Joint::Arc);
        LinearOrdering::new(graph.nodes, draw.weigh(&graph, sign))
    })
}

impl Generate for LinearOrdering {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NEGATIVE], WEAK];
    const USUAL_MAX_SIZE: usize = 12;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        draw_digraph(draw, Sign::Any)
    }
}
