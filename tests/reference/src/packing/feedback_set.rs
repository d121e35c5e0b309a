//! Lists every circuit, and tries each element of one that is not met yet.

use certopt_check::packing::FeedbackSet;
use num_rational::BigRational;

use crate::{BruteForce, Subset, Truth, exact};

/// The nodes and then the arcs of each circuit, as bits.
pub(super) fn circuits(nodes: usize, arcs: &[(usize, usize)]) -> Option<Vec<u32>> {
    let is_circuit = |set: &Subset| {
        let chosen = (0..arcs.len()).filter(|&arc| set.holds(arc)).map(|arc| arcs[arc]);
        let [tails, heads] =
            [0, 1].map(|end| chosen.clone().fold(0_u32, |bits, arc| bits | 1 << [arc.0, arc.1][end]));
        tails == heads
            && tails.count_ones() == set.0.count_ones()
            && chosen.clone().next().is_some_and(|first| {
                crate::reached(nodes, first.0, chosen.clone())
                    .into_iter()
                    .filter(|&is_reached| is_reached)
                    .count()
                    == chosen.clone().count()
            })
    };
    let with_nodes = |set: Subset| {
        (0..arcs.len())
            .filter(|&arc| set.holds(arc))
            .fold(set.0 << nodes, |bits, arc| bits | 1 << arcs[arc].0)
    };
    Some(Subset::all(arcs.len(), 12).filter(|_| nodes <= 16)?.filter(is_circuit).map(with_nodes).collect())
}

fn lightest(circuits: &[u32], weights: &[Option<BigRational>], mut barred: u32) -> Option<BigRational> {
    let Some(first) = circuits.first() else { return Some(BigRational::default()) };
    let choices = (0..weights.len()).filter(|&element| Subset(*first).holds(element));
    let taking = |element: usize| {
        let weight = weights[element].as_ref().filter(|_| !Subset(barred).holds(element))?;
        barred |= 1 << element;
        let rest: Vec<u32> =
            circuits.iter().copied().filter(|&circuit| !Subset(circuit).holds(element)).collect();
        Some(weight + lightest(&rest, weights, barred)?)
    };
    choices.filter_map(taking).min()
}

impl BruteForce for FeedbackSet {
    fn brute_force(&self) -> Option<Truth> {
        let circuits = circuits(self.nodes, &self.arcs.iter().map(|arc| (arc.0, arc.1)).collect::<Vec<_>>())?;
        let weights: Vec<_> = self
            .node_weights
            .iter()
            .chain(self.arcs.iter().map(|arc| &arc.2))
            .map(|weight| weight.as_ref().map(exact))
            .collect();
        Some(lightest(&circuits, &weights, 0).map_or(Truth::Infeasible, Truth::Optimal))
    }
}
