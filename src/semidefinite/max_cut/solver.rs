//! Goemans and Williamson, "Improved Approximation Algorithms for Maximum Cut and Satisfiability Problems Using
//! Semidefinite Programming".

use certopt_check::Number;

use super::MaxCut;
use crate::Error;
use crate::engine::room::require_few_spare_nodes;
use crate::semidefinite::partition::{
    Found, Landscape, Random, Relaxation, Relaxed, Spins, relaxation_total,
};
use crate::solve::{Proposal, Run};

/// A larger graph gets local search, and the sum of its positive weights as the bound.
const MAX_RELAXED_NODES: usize = 1000;
/// A hyperplane cuts more than this many thousandths of the relaxation's value, in expectation.
const SHARE: i64 = 878;

/// A bound within about 10⁻⁶ of the value of the semidefinite relaxation, with or without its triangle inequalities.
/// An answer's bound is this, rounded down. The graph has at most 1,000 nodes.
pub fn relaxation_bound(graph: &MaxCut, has_triangles: bool) -> Result<Number, Error> {
    certopt_check::Checker::new(graph).map_err(Error::Invalid)?;
    relaxation_total(&graph.rewards(), has_triangles, MAX_RELAXED_NODES)
}

/// Each round of the relaxation takes O(n³ + t³) a step for t triangles, and each hyperplane O(n² + m).
pub(super) fn approximate(graph: &MaxCut, has_triangles: bool, run: &Run) -> Result<Found, Error> {
    const MOST_BATCHES: usize = 1000;
    require_few_spare_nodes(graph.nodes, graph.edges.len())?;
    let (rewards, mut random) = (graph.rewards(), Random::seeded(run.seed));
    let landscape = Landscape::new(&rewards);
    let mut found = Found::new(&rewards, &landscape.along_forest());
    if !found.is_optimal() {
        found.offer_partition(&rewards, &landscape.annealed(landscape.along_forest(), &mut random));
    }
    let mut rounds = Relaxation::new(&landscape, has_triangles, run.control);
    while !found.is_optimal()
        && graph.nodes <= MAX_RELAXED_NODES
        && let Some(relaxed) = rounds.next()
    {
        found.offer_dual(&rewards, relaxed.dual.clone());
        for batch in 0..MOST_BATCHES {
            if found.is_optimal()
                || batch > 0 && (found.reaches(SHARE) || !has_guarantee(graph) || run.control.should_stop())
            {
                break;
            }
            let cuts = (0..graph.nodes.min(100)).map(|_| by_hyperplane(&relaxed, &mut random));
            let best = cuts
                .map(|spins| (landscape.value(&spins), spins))
                .max_by(|first, second| first.0.total_cmp(&second.0));
            best.into_iter().for_each(|(_, spins)| {
                found.offer_partition(&rewards, &landscape.annealed(spins, &mut random))
            });
        }
    }
    Ok(found)
}

fn by_hyperplane(relaxed: &Relaxed, random: &mut Random) -> Spins {
    relaxed.projections(random)[1..].iter().map(|projection| projection.signum()).collect()
}

fn has_guarantee(graph: &MaxCut) -> bool {
    !graph.edges.iter().any(|(_, _, weight)| weight.is_negative())
}

pub(super) fn propose(graph: &MaxCut, found: Found) -> Proposal<MaxCut> {
    found.propose(has_guarantee(graph).then_some(SHARE))
}
