//! The value of a partition in floating point, and local changes to it.

use std::collections::BTreeMap;

use certopt_check::Number;
use certopt_check::semidefinite::partition::Rewards;

use super::Random;
use crate::engine::lp::approximate::to_f64;
use crate::engine::sdp::exact::Sparse;
use crate::engine::sdp::rational::{Grid, reciprocal};

/// 1 for each node in S, and -1 for each other.
pub(crate) type Spins = Vec<f64>;

/// The value is a constant, plus each spin times its field, plus each pair of spins times their coupling.
pub(crate) struct Landscape {
    /// The exact quadratic form, and what 1 stands for in the floats below.
    pub(super) form: Sparse,
    pub(super) unit: Number,
    constant: f64,
    fields: Vec<f64>,
    couplings: Vec<Vec<(usize, f64)>>,
    is_balanced: bool,
}

impl Landscape {
    pub(crate) fn new(rewards: &Rewards) -> Self {
        let mut form: Sparse = BTreeMap::new();
        for (row, column, value) in rewards.quadratic_form() {
            *form.entry((row, column)).or_default() += value;
        }
        form.retain(|_, value| !value.is_zero());
        let largest =
            form.iter().filter(|((row, column), _)| row != column).map(|(_, value)| value.abs()).max();
        // A power of ten keeps the multipliers short, where doubles reach it.
        let short = |largest: Number| match to_f64(&largest) {
            size @ 1e-150..1e150 => Grid::below(size).unit,
            _ => largest,
        };
        let unit = largest.map_or(Number::ONE, short);
        let (mut constant, mut fields, mut couplings) =
            (0.0, vec![0.0; rewards.nodes], vec![Vec::new(); rewards.nodes]);
        for (&(row, column), value) in &form {
            let value = to_f64(&(value * reciprocal(&unit)));
            match row {
                _ if row == column => constant += value,
                0 => fields[column - 1] = -2.0 * value,
                _ => {
                    couplings[row - 1].push((column - 1, 2.0 * value));
                    couplings[column - 1].push((row - 1, 2.0 * value));
                }
            }
        }
        Self { form, unit, constant, fields, couplings, is_balanced: rewards.is_balanced }
    }

    pub(super) fn nodes(&self) -> usize {
        self.fields.len()
    }

    pub(super) fn is_balanced(&self) -> bool {
        self.is_balanced
    }

    /// An exact value in the unit of [`value`](Self::value).
    pub(crate) fn scaled(&self, value: &Number) -> f64 {
        to_f64(&(value * reciprocal(&self.unit)))
    }

    /// What the other spins contribute to a node's field.
    fn pull(&self, spins: &[f64], node: usize) -> f64 {
        self.couplings[node].iter().map(|&(other, coupling)| coupling * spins[other]).sum()
    }

    pub(crate) fn value(&self, spins: &[f64]) -> f64 {
        let own = |node: usize| spins[node] * (self.fields[node] + 0.5 * self.pull(spins, node));
        self.constant + (0..self.nodes()).map(own).sum::<f64>()
    }

    /// Spins that suit the couplings of a spanning forest, and so all of them if any do.
    pub(crate) fn along_forest(&self) -> Spins {
        let (mut spins, mut waiting) = (vec![0.0; self.nodes()], Vec::new());
        for root in 0..self.nodes() {
            waiting.push((root, -1.0));
            while let Some((node, spin)) = waiting.pop() {
                if spins[node] == 0.0 {
                    spins[node] = spin;
                    waiting.extend(
                        self.couplings[node]
                            .iter()
                            .map(|&(other, coupling)| (other, spin * coupling.signum())),
                    );
                }
            }
        }
        spins
    }

    /// Moves nodes from the larger side until the sides are equal. The value is at least the mean over all ways to do
    /// so, by the method of conditional expectations. It takes linear time.
    pub(crate) fn mended(&self, mut spins: Spins) -> Spins {
        let larger = spins.iter().sum::<f64>().signum();
        let open: Vec<usize> = (0..self.nodes()).filter(|&node| spins[node] == larger).collect();
        let is_open = |spins: &[f64], node: usize| spins[node] == 0.0;
        open.iter().for_each(|&node| spins[node] = 0.0);
        let among_open = |spins: &[f64], node: usize| -> f64 {
            self.couplings[node]
                .iter()
                .filter(|(other, _)| is_open(spins, *other))
                .map(|(_, coupling)| coupling)
                .sum()
        };
        // Over the open nodes: their fields from all that is settled, their couplings, and the spins that they owe.
        let mut fields: f64 = open.iter().map(|&node| self.fields[node] + self.pull(&spins, node)).sum();
        let mut couplings = 0.5 * open.iter().map(|&node| among_open(&spins, node)).sum::<f64>();
        let mut owed = -spins.iter().sum::<f64>();
        for (left, &node) in (0..open.len()).rev().zip(&open) {
            let (field, coupling, left) =
                (self.fields[node] + self.pull(&spins, node), among_open(&spins, node), left as f64);
            (fields, couplings) = (fields - field, couplings - coupling);
            let expectation = |spin: f64| {
                let sum = owed - spin;
                let (mean, product) =
                    (sum / left.max(1.0), (sum * sum - left) / (left * (left - 1.0)).max(1.0));
                let value = spin * field + mean * (fields + spin * coupling) + product * couplings;
                (sum.abs() <= left).then_some(value)
            };
            spins[node] = if expectation(1.0) >= expectation(-1.0) { 1.0 } else { -1.0 };
            (fields, owed) = (fields + spins[node] * coupling, owed - spins[node]);
        }
        spins
    }

    /// Simulated annealing, which flips one node or, in a bisection, swaps two. It never returns a worse partition.
    pub(crate) fn annealed(&self, start: Spins, random: &mut Random) -> Spins {
        const MOST_WORK: usize = 40_000_000;
        let (nodes, links) = (self.nodes(), self.couplings.iter().map(Vec::len).sum::<usize>());
        let moves = nodes * (nodes * nodes / 8).min(MOST_WORK / (links + 8 * nodes)).clamp(3, 4000);
        let mut spins = start.clone();
        let mut fields: Vec<f64> =
            (0..nodes).map(|node| self.fields[node] + self.pull(&spins, node)).collect();
        let squares = self.couplings.iter().flatten().map(|(_, coupling)| coupling * coupling).sum::<f64>();
        let heat = (squares / nodes as f64).sqrt();
        let flip = |spins: &mut Spins, fields: &mut [f64], node: usize| {
            spins[node] = -spins[node];
            self.couplings[node]
                .iter()
                .for_each(|&(other, coupling)| fields[other] += 2.0 * coupling * spins[node]);
        };
        for step in 0..moves {
            let (node, temperature) = (step % nodes, heat * (0.9 - step as f64 / moves as f64).max(0.0));
            let partner = self.is_balanced.then(|| random.choices.below(nodes));
            let mut gain = -2.0 * spins[node] * fields[node];
            if let Some(partner) = partner {
                if spins[partner] == spins[node] {
                    continue;
                }
                let between = self.couplings[node].binary_search_by_key(&partner, |&(other, _)| other);
                gain -= 2.0 * spins[partner] * fields[partner]
                    + 4.0 * between.map_or(0.0, |at| self.couplings[node][at].1);
            }
            if gain > 0.0 || gain > -12.0 * temperature && gain > -temperature * random.exponential() {
                partner.into_iter().chain([node]).for_each(|node| flip(&mut spins, &mut fields, node));
            }
        }
        if self.value(&spins) > self.value(&start) { spins } else { start }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::semidefinite::GraphBisection;

    #[test]
    fn mending_is_no_worse_than_the_mean_of_all_ways() {
        let mut random = Random::seeded(2);
        let spins_of =
            |set: u32| -> Spins { (0..6).map(|node| f64::from(set >> node & 1) * 2.0 - 1.0).collect() };
        for set in 0..64_u32 {
            let mut number = |below| random.choices.below(below);
            let arcs: Vec<_> = (0..12).map(|_| (number(6), number(6), number(9))).collect();
            let graph = GraphBisection::of_arcs(6, arcs, [3, 4, 2, 3].map(number));
            let landscape = Landscape::new(&graph.rewards());
            let ways =
                (0..64_u32).filter(|half| half.count_ones() == 3 && [*half, set].contains(&(half & set)));
            let values: Vec<f64> = ways.clone().map(|half| landscape.value(&spins_of(half))).collect();
            let mended = landscape.mended(spins_of(set));
            assert!(ways.map(spins_of).any(|way| way == mended));
            assert!(landscape.value(&mended) + 1e-9 >= values.iter().sum::<f64>() / values.len() as f64);
        }
    }
}
