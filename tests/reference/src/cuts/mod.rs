mod connectivity_lp;
mod gomory_hu;
mod l1_embedding;
mod min_cut;
mod multicut;
mod multicut_csp;
mod uniform_labeling;

use certopt_check::cuts::{
    ConnectivityLp, GomoryHu, L1Embedding, MinCut, Multicut, MulticutCsp, UniformLabeling,
};

use certopt_check::Number;
use num_rational::BigRational;

use crate::{Entry, Subset, Truth, exact};

pub(crate) const BRUTE_FORCES: &[Entry] = &[
    Entry::of::<MinCut>(),
    Entry::of::<GomoryHu>(),
    Entry::of::<ConnectivityLp>(),
    Entry::of::<L1Embedding>(),
    Entry::of::<Multicut>(),
    Entry::of::<UniformLabeling>(),
    Entry::of::<MulticutCsp>(),
];

/// Every shore that is neither empty nor holds the last node, with the weight of its cut.
fn all_cuts(nodes: usize, edges: &[(usize, usize, Number)]) -> Option<Vec<(Subset, BigRational)>> {
    let weight = |shore: Subset| {
        edges
            .iter()
            .filter(|edge| shore.holds(edge.0) != shore.holds(edge.1))
            .map(|edge| exact(&edge.2))
            .sum()
    };
    Some(Subset::all(nodes - 1, 7)?.skip(1).map(|shore| (shore, weight(shore))).collect())
}

/// The least `cost` of one of the `allowed` labels for each node, unless there are too many choices.
fn cheapest_labelling(
    allowed: &[Vec<usize>],
    cost: impl Fn(&[usize]) -> Option<BigRational>,
) -> Option<Truth> {
    let count = allowed
        .iter()
        .try_fold(1, |count, labels| Some(count * labels.len()).filter(|&count| count <= 600))?;
    let labelling = |code: usize| -> Vec<usize> {
        let digit = |rest: &mut usize, labels: &Vec<usize>| {
            let label = labels[*rest % labels.len()];
            *rest /= labels.len();
            Some(label)
        };
        allowed.iter().scan(code, digit).collect()
    };
    Some((0..count).filter_map(|code| cost(&labelling(code))).min().map_or(Truth::Infeasible, Truth::Optimal))
}
