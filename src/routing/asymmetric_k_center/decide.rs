//! The relaxed decision procedure AKC of Figure 2 of Archer, with the phase REDUCE of Figure 6.

use certopt_check::{Number, Sense};

use super::Refutation;
use super::augment::{Augment, Graph};
use super::distances::Distances;
use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::programs::{Constraint, Model, Simplex, Variable};
use crate::solve::Control;

pub(super) enum Decision {
    Centers(Vec<usize>),
    Refuted(Refutation),
}

/// Refutes the radius of this rank, or finds at most k centres within the factor of `augment` times it.
pub(super) fn akc(
    distances: &Distances,
    rank: usize,
    augment: Augment,
    control: &Control,
) -> Result<Decision, Error> {
    let (nodes, ranks) = (distances.nodes(), &distances.ranks);
    let graph =
        Graph(nodes.clone().map(|u| nodes.clone().filter(|&v| ranks[u][v] <= rank).collect()).collect());

    let (mut chosen, mut is_active) = (Vec::new(), vec![true; nodes.len()]);
    for node in nodes.clone() {
        if is_active[node]
            && nodes.clone().all(|other| ranks[other][node] > rank || ranks[node][other] <= rank)
        {
            chosen.push(node);
            graph.ball(&[node], 2).into_iter().for_each(|near| is_active[near] = false);
        }
    }
    let Some(budget) = distances.k.checked_sub(chosen.len()) else {
        return Ok(Decision::Refuted(Refutation::Capture((chosen, Vec::new()))));
    };
    let within_four = graph.ball(&chosen, 4);
    let far: Vec<usize> = nodes.clone().filter(|node| within_four.binary_search(node).is_err()).collect();
    if far.is_empty() {
        return Ok(Decision::Centers(chosen));
    }

    let mut cube = Graph(nodes.clone().map(|node| graph.ball(&[node], 3)).collect());
    chosen.iter().for_each(|&center| cube.0[center].clone_from(&within_four));
    let covering =
        Adjacency::new(nodes.len(), nodes.clone().flat_map(|u| cube.0[u].iter().map(move |&v| (v, u))));
    let mut model = Model::new(Sense::Min);
    nodes.clone().for_each(|_| _ = model.add_variable(1, Variable::nonnegative()));
    model
        .constraints
        .extend(far.iter().map(|&node| Constraint::sum(covering.of(node).iter().copied()).at_least(1)));
    let outcome = Simplex::with_control(model, control.clone()).solve()?;
    let vertex = outcome.optimal().ok_or_else(|| Error::Unproven("the covering LP has no optimum".into()))?;
    if Number::from(3) * &vertex.value <= (2 * budget).into() {
        return Ok(Decision::Centers(augment.run(&cube, chosen, &vertex.values)));
    }
    let mut weights = vec![Number::ZERO; nodes.len()];
    far.into_iter().zip(vertex.duals).for_each(|(node, dual)| weights[node] = dual);
    Ok(Decision::Refuted(Refutation::Capture((chosen, weights))))
}
