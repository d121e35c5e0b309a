//! Drawing matroids and orders, and showing their parts.

use certopt_check::Number;
use certopt_check::matroids::{Matroid, Scalars};

use crate::generate::{Draw, Family, Sign};
use crate::structure::{Group, Role, Walk};

pub(super) const ELEMENTS: Group = Group("elements");

/// Each but the first draws matroids of the type that it is named after.
pub(super) const TYPES: &[Family] = &[
    Family::new("mixed", "matroids of any types"),
    Family::new("uniform", "uniform matroids"),
    Family::new("partition", "partition matroids, mostly with unit capacities"),
    Family::new("laminar", "laminar matroids"),
    Family::new("graphic", "graphic matroids, with loops and parallel edges"),
    Family::new("transversal", "transversal matroids"),
    Family::new("linear", "linear matroids over the rationals and over prime fields"),
];

/// The family's name if it is among `kinds`, and else one of theirs.
pub(super) fn kind(draw: &mut Draw, kinds: &[Family]) -> &'static str {
    let own = draw.family.name;
    if kinds.iter().any(|kind| kind.name == own) { own } else { draw.pick(kinds).name }
}

/// A matroid on `draw.size` elements whose rank is about `rank`.
pub(super) fn matroid(draw: &mut Draw, rank: usize) -> Matroid {
    let (elements, rank) = (draw.size, rank.max(1));
    match kind(draw, &TYPES[1..]) {
        "uniform" => Matroid::Uniform { rank: rank - usize::from(draw.one_in(8)) },
        "partition" => {
            let mut blocks = vec![Vec::new(); rank];
            for (position, element) in draw.permutation(elements).into_iter().enumerate() {
                blocks[if draw.one_in(4) { draw.below(rank) } else { position % rank }].push(element);
            }
            let capacities = (0..rank).map(|_| if draw.one_in(6) { draw.below(3) } else { 1 }).collect();
            Matroid::Partition { blocks, capacities }
        }
        "laminar" => {
            let (mut open, mut sets, mut capacities) =
                (vec![draw.permutation(elements)], Vec::new(), Vec::new());
            while let Some(mut set) = open.pop().filter(|set| !set.is_empty()) {
                if set.len() > 1 && draw.one_in(2) || set.len() == elements {
                    capacities.push((set.len() * rank).div_ceil(elements) + usize::from(draw.one_in(4)));
                    sets.push(set.clone());
                }
                if set.len() > 2 {
                    open.push(set.split_off(draw.between(1, set.len() - 1)));
                    open.push(set);
                }
            }
            Matroid::Laminar { sets, capacities }
        }
        "graphic" => {
            let nodes = rank + 1;
            let mut edge = |_| {
                let u = draw.below(nodes);
                (u, if draw.one_in(12) { u } else { (u + draw.between(1, rank)) % nodes })
            };
            Matroid::Graphic { nodes, edges: (0..elements).map(&mut edge).collect() }
        }
        "transversal" => {
            let mut slots = |_| {
                let mut own: Vec<usize> =
                    (0..draw.pick(&[0, 1, 1, 1, 2, 2, 2, 3])).map(|_| draw.below(rank)).collect();
                own.sort_unstable();
                own.dedup();
                own
            };
            Matroid::Transversal { slots: rank, neighbours: (0..elements).map(&mut slots).collect() }
        }
        _ => {
            let (field, length) = (field(draw), rank.min(40));
            let columns = (0..elements).map(|_| (0..length).map(|_| entry(draw, field)).collect()).collect();
            Matroid::Linear { field, columns }
        }
    }
}

/// Two matroids of about the same rank, so that neither decides alone.
pub(super) fn matroids(draw: &mut Draw) -> [Matroid; 2] {
    let rank = draw.size.div_ceil(draw.pick(&[2, 2, 3, 4]));
    [matroid(draw, rank), matroid(draw, rank)]
}

pub(super) fn field(draw: &mut Draw) -> Scalars {
    if draw.one_in(3) { Scalars::Rationals } else { Scalars::Prime(draw.pick(&[2, 2, 3, 5, 4_294_967_291])) }
}

/// An entry of a sparse matrix.
pub(super) fn entry(draw: &mut Draw, field: Scalars) -> Number {
    match draw.below(12) {
        0 if field == Scalars::Rationals => draw.number(Sign::Any),
        0..5 => Number::ONE,
        _ => Number::ZERO,
    }
}

/// Two matroids with orders. These are mostly opposed, which makes for many kernels.
pub(super) fn ordered_matroids(draw: &mut Draw) -> [(Matroid, Vec<usize>); 2] {
    let ([a, b], count) = (matroids(draw), draw.size);
    let first = draw.permutation(count);
    let mut second =
        if draw.one_in(5) { draw.permutation(count) } else { first.iter().rev().copied().collect() };
    for position in (1..count).filter(|_| draw.one_in(5)) {
        second.swap(position - 1, position);
    }
    [(a, first), (b, second)]
}

pub(super) fn weights(draw: &mut Draw, count: usize, sign: Sign) -> Vec<Number> {
    (0..count).map(|_| draw.number(sign)).collect()
}

/// Shows the count of the elements. Returns whether that has just removed the last one.
fn walk_elements(walk: &mut Walk, elements: &mut usize) -> bool {
    let before = *elements;
    walk.count(ELEMENTS, elements);
    *elements == 0 && before > 0
}

/// Shows two matroids on the same elements. Without elements, all types are the same matroid.
pub(super) fn walk_matroids(walk: &mut Walk, elements: &mut usize, matroids: [&mut Matroid; 2]) {
    let is_emptied = walk_elements(walk, elements);
    for matroid in matroids {
        walk_matroid(walk, matroid);
        if is_emptied {
            *matroid = Matroid::Uniform { rank: 0 };
        }
    }
}

/// Nodes and slots are no groups, because one instance may have many matroids with their own.
pub(super) fn walk_matroid(walk: &mut Walk, matroid: &mut Matroid) {
    match matroid {
        Matroid::Uniform { rank } => walk.quota(rank),
        Matroid::Partition { blocks: sets, capacities } | Matroid::Laminar { sets, capacities } => {
            walk_sets(walk, sets, capacities, |walk, capacity| walk.quota(capacity));
        }
        Matroid::Graphic { nodes, edges } => {
            walk.quota(nodes);
            walk.per(ELEMENTS, edges, |walk, (u, v)| [u, v].into_iter().for_each(|end| walk.quota(end)));
        }
        Matroid::Transversal { slots, neighbours } => {
            walk.quota(slots);
            walk.per(ELEMENTS, neighbours, |walk, own| walk.list(own, Walk::quota));
        }
        Matroid::Linear { columns, .. } => walk.per(ELEMENTS, columns, |walk, column| {
            column.iter_mut().for_each(|entry| walk.number(Role::Offset, entry));
        }),
        _ => {}
    }
}

/// Sets of elements, each with the value at its position in another list.
pub(super) fn walk_sets<T: Clone>(
    walk: &mut Walk,
    sets: &mut Vec<Vec<usize>>,
    values: &mut Vec<T>,
    each: impl Fn(&mut Walk, &mut T),
) {
    let mut pairs: Vec<_> = sets.drain(..).zip(values.drain(..)).collect();
    walk.list(&mut pairs, |walk, (set, value)| {
        walk.set(ELEMENTS, set);
        each(walk, value);
    });
    (*sets, *values) = pairs.into_iter().unzip();
}

/// An order moves with the elements, as a position for each.
pub(super) fn walk_order(walk: &mut Walk, order: &mut Vec<usize>) {
    let mut positions = vec![0; order.len()];
    order.iter().enumerate().for_each(|(position, &element)| positions[element] = position);
    walk.per(ELEMENTS, &mut positions, |_, _| {});
    *order = (0..positions.len()).collect();
    order.sort_by_key(|&element| positions[element]);
}

pub(super) fn walk_numbers(walk: &mut Walk, role: Role, numbers: &mut Vec<Number>) {
    walk.per(ELEMENTS, numbers, |walk, number| walk.number(role, number));
}
