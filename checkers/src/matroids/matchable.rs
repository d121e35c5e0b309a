//! The rank in a matching delta-matroid, by the greedy algorithm. Each of its decisions has a checked witness.

use std::collections::BTreeSet;

use super::alternating::Matching;
use crate::Rejection;
use crate::pieces::components::Components;
use crate::pieces::premises::Work;
use crate::rejection::{ensure, faults};

faults! {
    /// How a search can fail its check. That is a fault in certopt, and not in an answer.
    pub enum Fault {
        #[error("the checker could not prove a rank in the matching delta-matroid")]
        Unproven,
    }
}

/// The greatest sum of signs over the nodes that a matching covers.
///
/// It keeps each positive node covered if it can, and then each negative one exposed if it can. A barrier proves each
/// failure, and the last matching proves all successes.
pub(super) fn matchable_rank(edges: &[(usize, usize)], signs: &[i8], work: &Work) -> Result<i64, Rejection> {
    let nodes = signs.len();
    work.spend(&[4, signs.iter().filter(|&&sign| sign != 0).count() + 4, nodes + edges.len()])?;
    let (mut is_kept, mut is_gone, mut neighbours) =
        (vec![false; nodes], vec![false; nodes], vec![Vec::new(); nodes]);
    edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]).for_each(|(u, v)| neighbours[u].push(v));
    let mut mates = vec![None; nodes];
    for node in [1, -1].into_iter().flat_map(|sign| (0..nodes).filter(move |&node| signs[node] == sign)) {
        let (is_positive, before) = (signs[node] > 0, mates.clone());
        (is_kept[node], is_gone[node]) = (is_positive, !is_positive);
        let mut matching = Matching {
            neighbours: &neighbours,
            mates: &mut mates,
            is_kept: &is_kept,
            is_gone: &is_gone,
            shrunk: 0,
        };
        let mended = matching.mend(node);
        work.spend(&[4, matching.shrunk, nodes])?;
        if let Err(barrier) = mended {
            require_barrier(edges, &is_kept, &is_gone, &barrier)?;
            (is_kept[node], is_gone[node], mates) = (false, false, before);
        }
    }
    require_matching(edges, &mates, &is_kept, &is_gone)?;
    Ok(signs.iter().zip(&mates).filter(|(_, mate)| mate.is_some()).map(|(&sign, _)| i64::from(sign)).sum())
}

/// The mates are a matching that covers the kept nodes, and none that is gone.
fn require_matching(
    edges: &[(usize, usize)],
    mates: &[Option<usize>],
    is_kept: &[bool],
    is_gone: &[bool],
) -> Result<(), Rejection> {
    let matched = edges.iter().filter(|&&(u, v)| u != v && mates[u] == Some(v) && mates[v] == Some(u));
    let covered: BTreeSet<usize> = matched.flat_map(|&(u, v)| [u, v]).collect();
    let fits = |node: usize| {
        if covered.contains(&node) { !is_gone[node] } else { !is_kept[node] && mates[node].is_none() }
    };
    ensure!((0..mates.len()).all(fits), Fault::Unproven);
    Ok(())
}

/// No such matching exists: without the barrier and the nodes that are gone, more odd components lie within the kept
/// nodes than the barrier has mates for.
fn require_barrier(
    edges: &[(usize, usize)],
    is_kept: &[bool],
    is_gone: &[bool],
    barrier: &[usize],
) -> Result<(), Rejection> {
    let (nodes, mut is_removed) = (is_kept.len(), is_gone.to_vec());
    barrier.iter().for_each(|&node| is_removed[node] = true);
    let mut components = Components::new(nodes);
    for &(u, v) in edges.iter().filter(|&&(u, v)| !is_removed[u] && !is_removed[v]) {
        components.join(u, v);
    }
    let (mut is_odd, mut is_all_kept) = (vec![false; nodes], vec![true; nodes]);
    for node in (0..nodes).filter(|&node| !is_removed[node]) {
        let component = components.representative(node);
        is_odd[component] ^= true;
        is_all_kept[component] &= is_kept[node];
    }
    ensure!((0..nodes).filter(|&at| is_odd[at] && is_all_kept[at]).count() > barrier.len(), Fault::Unproven);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rank_is_the_best_sum_over_all_matchings() {
        let mut state = 1_u64;
        let mut below = |count: u64| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) % count
        };
        for case in 0..3000 {
            let nodes = 4 + case % 9;
            let edges: Vec<_> =
                (0..nodes + case % 11).map(|_| (below(nodes) as usize, below(nodes) as usize)).collect();
            let mut covered = std::collections::BTreeSet::from([0_u32]);
            for pair in edges.iter().filter(|(u, v)| u != v).map(|(u, v)| 1 << u | 1 << v) {
                covered
                    .extend(covered.clone().into_iter().filter(|set| set & pair == 0).map(|set| set | pair));
            }
            for _ in 0..4 {
                let signs: Vec<i8> = (0..nodes).map(|_| [1, 1, 1, 0, -1][below(5) as usize]).collect();
                let sum = |set: &u32| {
                    (0..).zip(&signs).map(|(node, &sign)| i64::from(set >> node & 1) * i64::from(sign)).sum()
                };
                assert_eq!(
                    matchable_rank(&edges, &signs, &Work::on("the rank")).ok(),
                    covered.iter().map(sum).max(),
                    "{edges:?} {signs:?}"
                );
            }
        }
    }

    #[test]
    fn a_barrier_must_leave_too_many_odd_components() {
        let (star, none) = ([(0, 1), (0, 2)], [false; 3]);
        assert!(require_barrier(&star, &[false, true, true], &none, &[0]).is_ok());
        assert!(require_barrier(&star, &[false, true, false], &none, &[0]).is_err());
        assert!(require_barrier(&star, &[false, true, true], &none, &[]).is_err());
        assert!(require_barrier(&[(0, 1)], &[true; 2], &[false; 2], &[]).is_err());
        assert!(require_matching(&star, &[Some(1), Some(0), None], &[false, true, false], &none).is_ok());
        assert!(require_matching(&star, &[None, Some(2), Some(1)], &none, &none).is_err());
        assert!(require_matching(&star, &[Some(1), Some(0), Some(0)], &none, &none).is_err());
        assert!(require_matching(&star, &[None; 3], &[true, false, false], &none).is_err());
    }
}
