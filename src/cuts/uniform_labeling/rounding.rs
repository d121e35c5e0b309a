//! The rounding of Kleinberg and Tardos, "Approximation Algorithms for Classification Problems with Pairwise
//! Relationships", by conditional expectations.
//!
//! A phase gives one label to all open nodes whose share of it reaches a threshold. An estimate of the final cost
//! starts at no more than twice the LP, and does not grow in expectation. So the best phase does not raise it.

use std::cmp::Reverse;

use certopt_check::Number;

use super::{Tie, labeling_model};
use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::programs::Simplex;
use crate::solve::Control;

/// A labelling within twice the LP, and the prices that prove the LP's value. Some labelling must exist.
pub(crate) fn round_relaxation(
    labels: usize,
    costs: &[Vec<Option<Number>>],
    edges: &[Tie],
    control: &Control,
) -> Result<(Vec<usize>, Vec<Vec<Number>>), Error> {
    let model = labeling_model(labels, costs, edges).map_err(Error::Invalid)?;
    let outcome = Simplex::with_control(model, control.clone()).solve()?;
    let vertex =
        outcome.optimal().ok_or_else(|| Error::Unproven("the labelling LP has no optimum".into()))?;
    let rows =
        |numbers: &[Number], count| numbers.chunks(labels.max(1)).take(count).map(<[_]>::to_vec).collect();
    let rounding = Rounding::new(rows(&vertex.values, costs.len()), costs, edges);
    Ok((rounding.finish(labels), rows(&vertex.duals[costs.len()..], edges.len())))
}

struct Rounding<'a> {
    shares: Vec<Vec<Number>>,
    costs: &'a [Vec<Option<Number>>],
    /// Each neighbour, the edge's weight, and its estimate while both ends are open. Ends that must agree have the
    /// same shares, so no phase parts them.
    neighbours: Adjacency<(usize, &'a Number, Number)>,
    chosen: Vec<Option<usize>>,
}

impl<'a> Rounding<'a> {
    fn new(shares: Vec<Vec<Number>>, costs: &'a [Vec<Option<Number>>], edges: &[Tie<'a>]) -> Self {
        let mut ends = Vec::new();
        for &(u, v, weight) in edges.iter().filter(|(u, v, _)| u != v) {
            let Some(weight) = weight else { continue };
            let estimate =
                weight * shares[u].iter().zip(&shares[v]).map(|(a, b)| (a - b).abs()).sum::<Number>();
            ends.extend([(u, (v, weight, estimate.clone())), (v, (u, weight, estimate))]);
        }
        Self {
            neighbours: Adjacency::new(costs.len(), ends.into_iter()),
            chosen: vec![None; costs.len()],
            shares,
            costs,
        }
    }

    fn finish(mut self, labels: usize) -> Vec<usize> {
        while self.chosen.contains(&None)
            && let Some((_, label, nodes)) = (0..labels).filter_map(|label| self.best_phase(label)).min()
        {
            nodes.into_iter().for_each(|node| self.chosen[node] = Some(label));
        }
        self.chosen.into_iter().flatten().collect()
    }

    /// Of the phases of this label that take some node: the least change of the estimate, the label and the nodes.
    fn best_phase(&mut self, label: usize) -> Option<(Number, usize, Vec<usize>)> {
        let takes = |&node: &usize| self.chosen[node].is_none() && self.shares[node][label].is_positive();
        let mut order: Vec<usize> = (0..self.chosen.len()).filter(takes).collect();
        order.sort_by_key(|&node| Reverse(&self.shares[node][label]));
        let (mut change, mut phases) = (Number::ZERO, Vec::new());
        for (position, &node) in order.iter().enumerate() {
            change += self.change(node, label);
            self.chosen[node] = Some(label);
            if order.get(position + 1).is_none_or(|&next| self.shares[next][label] < self.shares[node][label])
            {
                phases.push((change.clone(), position + 1));
            }
        }
        order.iter().for_each(|&node| self.chosen[node] = None);
        phases.into_iter().min().map(|(change, count)| (change, label, order[..count].to_vec()))
    }

    /// How the estimate changes when an open node takes a label.
    fn change(&self, node: usize, label: usize) -> Number {
        let allowed = self.costs[node]
            .iter()
            .zip(&self.shares[node])
            .filter_map(|(cost, share)| cost.as_ref().zip(Some(share)));
        let mut change = self.costs[node][label].clone().unwrap_or_default() - Number::dot(allowed);
        for (other, weight, estimate) in self.neighbours.of(node) {
            change += match self.chosen[*other] {
                None => *weight * (Number::ONE - &self.shares[*other][label]) - estimate,
                Some(theirs) => {
                    *weight * (&self.shares[node][theirs] - Number::from(u8::from(theirs == label)))
                }
            };
        }
        change
    }
}
