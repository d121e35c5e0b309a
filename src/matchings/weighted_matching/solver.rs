//! The three goals, as least-cost matchings for the blossom algorithm.

use certopt_check::Number;
use certopt_check::matchings::weighted_matching::{
    Cardinality, Certificate, Duals, Edges, Goal, WeightedMatching,
};

use crate::Error;
use crate::engine::integer::{Integer, bit_length, with_integer};
use crate::engine::scale::Scale;
use crate::matchings::blossom::{self, Demand, Edge};
use crate::matchings::matching::edmonds::{Largest, largest_matching};
use crate::solve::{Proposal, Run};

/// The best matching with its duals, or no matching and a Tutte set.
pub(super) fn run(problem: &WeightedMatching, _: &Run) -> Result<Proposal<WeightedMatching>, Error> {
    let scale = Scale::of_links(&problem.edges)?;
    let shift_bits =
        if problem.goal == Goal::MaxWeightMaxCardinality { bit_length(problem.nodes) + 2 } else { 0 };
    let bits = blossom::bits_needed(problem.nodes, scale.largest_bits() + shift_bits);
    Ok(match with_integer!(bits, T => optimise::<T>(problem, &scale)) {
        Some((edges, duals)) => Proposal::new(Edges::new(edges), Certificate::Duals(Box::new(duals))),
        None => Proposal::infeasible(Certificate::TutteSet(ignoring_weights(problem).barrier)),
    })
}

fn ignoring_weights(problem: &WeightedMatching) -> Largest {
    largest_matching(problem.nodes, problem.edges.iter().map(|&(u, v, _)| (u, v)))
}

fn optimise<T: Integer>(problem: &WeightedMatching, scale: &Scale) -> Option<(Vec<usize>, Duals)> {
    let perfect = problem.goal == Goal::MinWeightPerfect;
    let shift = (problem.goal == Goal::MaxWeightMaxCardinality).then(|| shift::<T>(problem, scale));
    let added = shift.clone().unwrap_or(T::ZERO);
    let cost = |weight: T| if perfect { weight } else { -(weight + &added) };
    let edges: Vec<Edge<T>> =
        problem.edges.iter().map(|(u, v, weight)| Edge::new(*u, *v, cost(scale.up(weight)))).collect();
    let required = if perfect { problem.nodes } else { 0 };
    let optimum = blossom::minimise(problem.nodes, &edges, Demand::Matching { required }, None)?;

    // The search charges a blossom's dual to the edges that leave it. To charge it to the nodes instead, and
    // refund it twice to the edges within, comes to the same.
    let mut node_duals = blossom::halve(&optimum.reaches, scale);
    if !perfect {
        node_duals.iter_mut().for_each(|dual| *dual = -&*dual);
    }
    let set_duals: Vec<Number> = optimum.blossom_duals.iter().map(|doubled| scale.down(doubled)).collect();
    let cardinality = shift.map(|shift| {
        Cardinality::new(optimum.edges.clone(), ignoring_weights(problem).barrier, scale.down(&shift))
    });
    Some((optimum.edges, Duals::new(node_duals, optimum.blossoms, set_duals, cardinality)))
}

/// More than any two matchings differ by in weight, so that with it added to each edge the larger one wins.
fn shift<T: Integer>(problem: &WeightedMatching, scale: &Scale) -> T {
    let largest = problem.edges.iter().map(|(.., weight)| weight.abs()).max().unwrap_or_default();
    scale.up::<T>(&largest) * &T::from(problem.nodes as i64) + &T::from(1)
}
