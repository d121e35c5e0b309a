//! Figure 3 of Halperin and Zwick, "A Unified Framework for Obtaining Improved Approximation Algorithms for Maximum
//! Graph Bisection Problems".

use certopt_check::Number;
use certopt_check::programs::tree::{self, Step};
use certopt_check::semidefinite::partition::Rewards;

use super::{Certificate, GraphBisection, PARAMETERS, Parameters};
use crate::Error;
use crate::engine::room::require_few_spare_nodes;
use crate::semidefinite::partition::{
    Found, Landscape, Random, Relaxation, Relaxed, Spins, relaxation_total,
};
use crate::solve::{Proposal, Run};

/// A larger graph gets local search, and each edge's best reward as the bound.
const MAX_RELAXED_NODES: usize = 400;

/// A bound within about 10⁻⁶ of the value of the semidefinite relaxation with its triangle inequalities. An answer's
/// bound is this, rounded down. The graph has at most 400 nodes.
pub fn relaxation_bound(graph: &GraphBisection) -> Result<Number, Error> {
    certopt_check::Checker::new(graph).map_err(Error::Invalid)?;
    relaxation_total(&graph.rewards(), true, MAX_RELAXED_NODES)
}

/// The pattern's own parameters, with 1 or with -1 if the sides are swapped.
fn parameters_of(graph: &GraphBisection) -> Option<(Parameters, f64)> {
    let is_own = |pattern: &mut dyn Iterator<Item = &u8>| {
        pattern.map(|&share| Number::from(share)).eq(graph.pattern.clone())
    };
    let plain = PARAMETERS.iter().find(|row| is_own(&mut row.pattern.iter())).map(|&row| (row, 1.0));
    plain.or_else(|| {
        PARAMETERS.iter().find(|row| is_own(&mut row.pattern.iter().rev())).map(|&row| (row, -1.0))
    })
}

/// Each round of the relaxation takes O(n³ + t³) a step for t triangles, and each trial O(n² + m). The best trial of a
/// round is improved by local search, and the rounds end as soon as it meets the bound.
pub(super) fn approximate(graph: &GraphBisection, run: &Run) -> Result<Found, Error> {
    let (rewards, [a, b, c, d]) = (graph.rewards(), &graph.pattern);
    require_few_spare_nodes(graph.nodes, rewards.links.len())?;
    if a + d == b + c {
        return by_sorting(&rewards);
    }
    let (landscape, mut random) = (Landscape::new(&rewards), Random::seeded(run.seed));
    let mut found =
        Found::new(&rewards, &landscape.annealed(landscape.mended(landscape.along_forest()), &mut random));
    let rows =
        parameters_of(graph).map_or_else(|| PARAMETERS.map(|row| (row, 1.0)).to_vec(), |own| vec![own]);
    let mut rounds = Relaxation::new(&landscape, true, run.control);
    while !found.is_optimal()
        && graph.nodes <= MAX_RELAXED_NODES
        && let Some(relaxed) = rounds.next()
    {
        found.offer_dual(&rewards, relaxed.dual.clone());
        for (parameters, orientation) in &rows {
            if !found.is_optimal() {
                let best = best_trial(
                    &landscape,
                    &relaxed,
                    landscape.scaled(&found.bound),
                    parameters,
                    *orientation,
                    &mut random,
                );
                found.offer_partition(&rewards, &landscape.annealed(best, &mut random));
            }
        }
    }
    Ok(found)
}

/// Steps 4 to 6. The score need never reach μ on a small graph, so the trials are limited, and each is mended.
fn best_trial(
    landscape: &Landscape,
    relaxed: &Relaxed,
    bound: f64,
    parameters: &Parameters,
    orientation: f64,
    random: &mut Random,
) -> Spins {
    const MOST_TRIALS: usize = 1000;
    const EPSILON: f64 = 1e-4;
    let mut best = (f64::NEG_INFINITY, Vec::new());
    for _ in 0..MOST_TRIALS {
        let spins = partition(relaxed, parameters, random);
        let outside = 0.5 - 0.5 * orientation * spins.iter().sum::<f64>() / spins.len() as f64;
        let [size_weight, product_weight] = parameters.tau;
        let score = landscape.value(&spins) / bound
            + 2.0 * outside * (size_weight + 2.0 * product_weight * (1.0 - outside));
        for oriented in [spins.iter().map(|spin| -spin).collect(), spins] {
            let mended = landscape.mended(oriented);
            let value = landscape.value(&mended);
            if value > best.0 || best.1.is_empty() {
                best = (value, mended);
            }
        }
        if score >= (1.0 - EPSILON) * parameters.mu {
            break;
        }
    }
    best.1
}

/// Linear rounding of the vectors, or a hyperplane through them after the outward rotation.
fn partition(relaxed: &Relaxed, &Parameters { rho, nu, .. }: &Parameters, random: &mut Random) -> Spins {
    if random.uniform() < nu {
        let spin = |product: &f64| (0.5 * (1.0 - product) - random.uniform()).signum();
        return relaxed.products.row(0)[1..].iter().map(spin).collect();
    }
    let projections = relaxed.projections(random).into_iter();
    let rotated: Vec<f64> = projections
        .map(|projection| rho.sqrt() * projection + (1.0 - rho).sqrt() * random.normal())
        .collect();
    rotated[1..].iter().map(|projection| -projection.signum() * rotated[0].signum()).collect()
}

/// With a + d = b + c each node has a gain of its own, and the median gain is the multiplier of the balance.
fn by_sorting(rewards: &Rewards) -> Result<Found, Error> {
    let (gains, mut order) =
        (rewards.model().map_err(Error::Invalid)?.objective, Vec::from_iter(0..rewards.nodes));
    order.sort_by_key(|&node| &gains[node]);
    let (mut spins, upper) = (vec![-1.0; rewards.nodes], &order[rewards.nodes / 2..]);
    upper.iter().for_each(|&node| spins[node] = 1.0);
    let found = Found::new(rewards, &spins);
    let leaf = Step::Leaf(tree::Dual::new(Number::ONE, vec![(0, -&gains[upper[0]])]));
    Ok(Found { certificate: Certificate::Tree(vec![leaf]), bound: found.value.clone(), ..found })
}

pub(super) fn propose(graph: &GraphBisection, found: Found) -> Proposal<GraphBisection> {
    found.propose(parameters_of(graph).map(|(parameters, _)| parameters.thousandths))
}
