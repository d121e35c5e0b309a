//! Lists the sets of the family from their definitions, and tries every set against them.

use certopt_check::packing::{Clutter, ClutterCover};
use num_rational::BigRational;

use crate::{BruteForce, Subset, Truth, exact};

/// The sets of the family as bits, minimal or not.
pub(super) fn family(clutter: &Clutter) -> Option<Vec<u32>> {
    let count = clutter.elements();
    let (all, bits) =
        (Subset::all(count, 11)?, |set: &[usize]| set.iter().fold(0, |bits, element| bits | 1 << element));
    let is_odd = |bits: u32| bits.count_ones() % 2 == 1;
    Some(match clutter {
        Clutter::OddWalks(graph) if graph.nodes <= 32 => {
            let odd_nodes = |set: Subset| {
                (0..count)
                    .filter(|&at| set.holds(at))
                    .fold(0_u32, |odd, at| odd ^ 1 << graph.edges[at].0 ^ 1 << graph.edges[at].1)
            };
            all.filter(|&set| {
                odd_nodes(set) == 1 << graph.s ^ 1 << graph.t && is_odd(set.0 & bits(&graph.marked))
            })
            .map(|set| set.0)
            .collect()
        }
        Clutter::Cuts(graph) => Subset::all(graph.nodes, 9)?
            .filter(|shore| {
                shore.holds(graph.s) && !shore.holds(graph.t) && is_odd(shore.0 & bits(&graph.marked))
            })
            .map(|shore| {
                (0..count)
                    .filter(|&at| shore.holds(graph.edges[at].0) != shore.holds(graph.edges[at].1))
                    .map(|at| 1 << at)
                    .sum()
            })
            .collect(),
        &Clutter::Port(ref matrix, Some(element)) => {
            let sums_up = |set: Subset, row: &Vec<u8>| {
                (0..count).filter(|&at| set.holds(at)).map(|at| row[at]).sum::<u8>() % 2 == row[element]
            };
            all.filter(|&set| !set.holds(element) && matrix.iter().all(|row| sums_up(set, row)))
                .map(|set| set.0)
                .collect()
        }
        Clutter::Explicit(_, sets) => sets.iter().map(|set| bits(set)).collect(),
        _ => return None,
    })
}

impl BruteForce for ClutterCover {
    fn brute_force(&self) -> Option<Truth> {
        let clutter = self.clutter().ok()?;
        let (sets, count) = (family(&clutter)?, clutter.elements());
        let weight = |at: usize| match (&self.edges, &self.weights) {
            (Some(edges), _) => exact(&edges[at].2),
            (_, Some(weights)) => exact(&weights[at]),
            _ => BigRational::from_integer(1.into()),
        };
        let is_cover = |cover: u32| sets.iter().all(|set| set & cover != 0);
        let is_minimal = |&cover: &u32| {
            is_cover(cover) && (0..count).all(|at| !Subset(cover).holds(at) || !is_cover(cover ^ 1 << at))
        };
        let solutions =
            if self.blocker { sets.clone() } else { (0..1 << count).filter(is_minimal).collect() };
        let weights =
            solutions.into_iter().map(|set| (0..count).filter(|&at| Subset(set).holds(at)).map(weight).sum());
        Some(weights.min().map_or(Truth::Infeasible, Truth::Optimal))
    }
}
