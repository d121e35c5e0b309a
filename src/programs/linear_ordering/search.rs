//! The heaviest order, by branch and cut on triangles and longer cycles.

use std::collections::HashMap;

use certopt_check::Number;

use super::cycles::short_cycles;
use super::{Certificate, LinearOrdering, Order, Pair, Structure, model, row};
use crate::engine::adjacency::Adjacency;
use crate::engine::mip;
use crate::solve::{Control, Proposal};
use crate::{Error, FloatConversion};

/// Takes any order to start from.
pub(crate) fn search(
    graph: &LinearOrdering,
    start: Vec<usize>,
    control: &Control,
) -> Result<Proposal<LinearOrdering>, Error> {
    let (pairs, nodes) = (graph.pairs(), graph.nodes);
    let start = by_insertions(&pairs, start, control);
    let places = places(&start);
    let point = pairs.iter().map(|&((i, j), _)| u8::from(places[i] < places[j]).into()).collect();
    let triangles = triangles(nodes, &pairs);
    let mut separate = |values: &[Number]| {
        let mut cycles = broken_triangles(&pairs, &triangles, values);
        if cycles.is_empty() {
            cycles = short_cycles(nodes, &wanted_arcs(&pairs, values))
                .expect("rounded values have short denominators");
        }
        cycles
            .into_iter()
            .map(Structure::Cycle)
            .filter_map(|cycle| row(&pairs, nodes, &cycle).ok().map(|row| (cycle, row)))
            .collect()
    };
    let finding = mip::solve(&model(&pairs), Some(point), Some(&mut separate), control);
    let taken = |values: Vec<Number>| {
        wanted_arcs(&pairs, &values)
            .into_iter()
            .filter(|arc| arc.2.is_zero())
            .map(|(tail, head, _)| (tail, head))
            .collect::<Vec<_>>()
    };
    let order = finding.values.map_or(start, |values| topological_order(nodes, &taken(values)));
    Ok(Proposal::new(
        Order::new(order),
        finding.tree.map_or(Certificate::Structures(Vec::new()), Certificate::Tree),
    ))
}

pub(crate) fn places(order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &node)| places[node] = place);
    places
}

/// The heavier direction of each pair, with how far the point is from taking it. An order that takes the arcs of
/// length 0 is as good as the point, so only their cycles matter.
fn wanted_arcs(pairs: &[Pair], values: &[Number]) -> Vec<(usize, usize, Number)> {
    let arc = |(&((i, j), [ref along, ref back]), value): (&Pair, &Number)| {
        let value = value.clone().clamp(Number::ZERO, Number::ONE);
        (along != back).then(|| if along > back { (i, j, Number::ONE - value) } else { (j, i, value) })
    };
    pairs.iter().zip(values).filter_map(arc).collect()
}

/// The pairs ij, jk and ik of the triangles with i < j < k. Beyond a few million, longer cycles stand in for the rest.
fn triangles(nodes: usize, pairs: &[Pair]) -> Vec<[usize; 3]> {
    const MOST: usize = 3_000_000;
    let onward = Adjacency::new(nodes, pairs.iter().enumerate().map(|(pair, ((i, _), _))| (*i, pair)));
    let position: HashMap<_, _> = pairs.iter().enumerate().map(|(pair, (ends, _))| (*ends, pair)).collect();
    let closed = |(ij, &((i, j), _)): (usize, &Pair)| {
        onward
            .of(j)
            .iter()
            .filter_map(|&jk| Some([ij, jk, *position.get(&(i, pairs[jk].0.1))?]))
            .collect::<Vec<_>>()
    };
    pairs.iter().enumerate().flat_map(closed).take(MOST).collect()
}

/// The most broken triangles, of which no pair is in more than two.
fn broken_triangles(pairs: &[Pair], triangles: &[[usize; 3]], values: &[Number]) -> Vec<Vec<usize>> {
    let values: Vec<f64> = values.iter().map(Number::to_f64).collect();
    // This is between 0 and 1 for every order.
    let surplus = |&[ij, jk, ik]: &[usize; 3]| values[ij] + values[jk] - values[ik] - 0.5;
    let mut broken: Vec<&[usize; 3]> =
        triangles.iter().filter(|triangle| surplus(triangle).abs() > 0.501).collect();
    broken.sort_by(|first, second| surplus(second).abs().total_cmp(&surplus(first).abs()));
    let mut uses = vec![0; pairs.len()];
    broken.retain(|triangle| {
        let has_room = triangle.iter().all(|&pair| uses[pair] < 2);
        triangle.iter().for_each(|&pair| uses[pair] += u8::from(has_room));
        has_room
    });
    let cycle = |triangle: &[usize; 3]| {
        let ((i, j), (_, k)) = (pairs[triangle[0]].0, pairs[triangle[1]].0);
        if surplus(triangle) > 0.0 { vec![i, j, k] } else { vec![i, k, j] }
    };
    broken.into_iter().map(cycle).collect()
}

/// An order in which all arcs lead forward. They have no cycle.
pub(crate) fn topological_order(nodes: usize, arcs: &[(usize, usize)]) -> Vec<usize> {
    let (leaving, mut waiting) = (Adjacency::new(nodes, arcs.iter().copied()), vec![0; nodes]);
    arcs.iter().for_each(|&(_, head)| waiting[head] += 1);
    let (mut order, mut done): (Vec<usize>, _) = ((0..nodes).filter(|&node| waiting[node] == 0).collect(), 0);
    while let Some(&node) = order.get(done) {
        for &head in leaving.of(node) {
            waiting[head] -= 1;
            order.extend((waiting[head] == 0).then_some(head));
        }
        done += 1;
    }
    order
}

/// Moves one node at a time to its best place, until none gains.
fn by_insertions(pairs: &[Pair], mut order: Vec<usize>, control: &Control) -> Vec<usize> {
    // What a node gains by coming before a neighbour rather than after it.
    let gains = pairs
        .iter()
        .flat_map(|&((i, j), [ref along, ref back])| [(i, (j, along - back)), (j, (i, back - along))]);
    let (gains, mut place_of, mut unchanged) = (Adjacency::new(order.len(), gains), places(&order), 0);
    for node in (0..order.len()).cycle() {
        if unchanged == order.len() || control.should_stop() {
            break;
        }
        let mut neighbours: Vec<_> =
            gains.of(node).iter().map(|(other, gain)| (place_of[*other], gain)).collect();
        neighbours.sort_unstable();
        // Each is a loss against the first place.
        let (mut loss, mut current, mut best) = (Number::ZERO, Number::ZERO, (Number::ZERO, 0));
        for (place, gain) in neighbours {
            loss += gain;
            if place < place_of[node] {
                current = loss.clone();
            }
            best = best.min((loss.clone(), place + usize::from(place < place_of[node])));
        }
        unchanged += 1;
        if best.0 < current {
            order.remove(place_of[node]);
            order.insert(best.1, node);
            (place_of, unchanged) = (places(&order), 0);
        }
    }
    order
}
