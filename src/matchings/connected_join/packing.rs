//! Packings of T-cuts that weigh as much as a connected lightest T-join: section 5 of the paper.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use certopt_check::Number;
use certopt_check::matchings::t_join::{Laminar, Packing};

use super::{ConnectedJoin, Distances, solver};
use crate::Error;
use crate::engine::flags::flags;

/// The most steps for star contractions, which search the graph twice for each edge of the join.
const STAR_STEPS: usize = 1_000_000;

/// Takes a connected lightest T-join, and the distances from the terminals.
pub(super) fn tight_packing(
    problem: &ConnectedJoin,
    labels: &[Distances],
    join: &[usize],
) -> Result<Packing, Error> {
    let is_uniform = problem.edges.windows(2).all(|pair| pair[0].2 == pair[1].2);
    let (sets, widths) =
        match is_uniform && join.len().saturating_mul(problem.nodes + problem.edges.len()) <= STAR_STEPS {
            true => stars(problem, join.len())?,
            false => moats(problem, labels, join),
        };
    Ok(Packing::new(vec![Number::ZERO; problem.nodes], sets, widths))
}

/// Lemma 1, for equal weights: takes the cut around an end of a longest path between terminals, and contracts it.
fn stars(problem: &ConnectedJoin, count: usize) -> Result<(Laminar, Vec<Number>), Error> {
    let (nodes, mut edges) = (problem.nodes, problem.edges.clone());
    let (mut is_odd, mut sets) =
        (flags(nodes, &problem.terminals), Laminar::new(vec![None; count], vec![None; nodes]));
    // The node that each node is contracted into, and the largest set so far that holds it.
    let (mut merged, mut outermost): (Vec<usize>, Vec<Option<usize>>) =
        ((0..nodes).collect(), vec![None; nodes]);
    for set in 0..count {
        // In a tree metric, the farthest terminal from any one is such an end.
        let terminals: Vec<usize> = (0..nodes).filter(|&node| is_odd[node]).collect();
        let from_any = solver::distances(nodes, &edges, &terminals[..1])?;
        let centre = terminals.into_iter().max_by_key(|&node| &from_any[0][node]).unwrap_or_default();
        for node in (0..nodes).filter(|&node| merged[node] == centre) {
            match outermost[node].replace(set) {
                Some(inner) => sets.parents[inner] = Some(set),
                None => sets.innermost[node] = Some(set),
            }
        }
        let star: Vec<usize> = edges
            .iter()
            .filter(|edge| edge.0 == centre || edge.1 == centre)
            .map(|edge| edge.0 ^ edge.1 ^ centre)
            .collect();
        let in_star = flags(nodes, &star);
        for node in (0..nodes).filter(|&node| in_star[node] && node != centre) {
            is_odd[centre] ^= std::mem::take(&mut is_odd[node]);
        }
        let ends = edges.iter_mut().flat_map(|(u, v, _)| [u, v]);
        ends.chain(&mut merged).filter(|node| in_star[**node]).for_each(|node| *node = centre);
    }
    Ok((sets, problem.edges.iter().take(1).flat_map(|edge| vec![edge.2.clone(); count]).collect()))
}

/// For any weights: each point p of the join gives the balls of radius d(s, p) around the terminals s beyond it.
///
/// A node lies in the moats of the points from the root up to one point of the join, so the sets are laminar.
fn moats(problem: &ConnectedJoin, labels: &[Distances], join: &[usize]) -> (Laminar, Vec<Number>) {
    let height = |node: usize| labels[0][node].clone().unwrap_or_default();
    let mut below = vec![None; problem.nodes];
    for &(u, v, _) in join.iter().map(|&edge| &problem.edges[edge]) {
        if height(u) < height(v) { below[v] = Some(u) } else { below[u] = Some(v) }
    }
    // A point is its height, and the upper end of its edge.
    let point_of = |node: usize| {
        let reach = |(&terminal, from): (&usize, &Distances)| {
            Some((height(terminal) - from[node].as_ref()?, terminal))
        };
        let (level, mut upper) = problem.terminals.iter().zip(labels).filter_map(reach).max()?;
        while height(below[upper]?) >= level {
            upper = below[upper]?;
        }
        Some((Reverse(level), upper))
    };
    let points: Vec<_> = (0..problem.nodes).map(point_of).collect();
    let mut sets: BTreeMap<(Reverse<Number>, usize), usize> =
        points.iter().flatten().map(|point| (point.clone(), 0)).collect();
    sets.values_mut().enumerate().for_each(|(index, set)| *set = index);
    // From the root up, each set lies within the last one on its edge, or else the one at the edge's lower end.
    let (mut parents, mut widths, mut last) =
        (vec![None; sets.len()], vec![Number::ZERO; sets.len()], BTreeMap::new());
    for ((Reverse(level), upper), &set) in sets.iter().rev() {
        let outer = last.insert(*upper, (set, level)).or_else(|| last.get(&below[*upper]?).copied());
        (parents[set], widths[set]) =
            (outer.map(|outer| outer.0), level - outer.map_or(&Number::ZERO, |outer| outer.1));
    }
    (Laminar::new(parents, points.iter().map(|point| Some(sets[point.as_ref()?])).collect()), widths)
}
