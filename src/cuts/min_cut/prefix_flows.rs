//! The certificate. In a random order, the k-th node finds an earlier one among about n / k others, so all
//! searches together see O(n log n) nodes on ordinary graphs. A flow that falls short shows a lighter cut, so
//! the result is exact wherever the contractions stopped.

use super::nagamochi_ibaraki::light_cut;
use super::{MinCut, PrefixFlows};
use crate::Error;
use crate::engine::choices::Choices;
use crate::engine::flags::flagged;
use crate::engine::flow::{LocalFlow, Residual};
use crate::engine::integer::{Integer, with_integer};
use crate::engine::scale::Scale;

/// The smaller shore of a minimum cut of a graph with at least two nodes, and flows of its weight.
pub(crate) fn certified_cut(graph: &MinCut, seed: u64) -> Result<(Vec<usize>, PrefixFlows), Error> {
    let scale = Scale::of_links(&graph.edges)?;
    Ok(with_integer!(scale.total_bits() + 2, T => certify::<T>(graph, &scale, seed)))
}

fn certify<T: Integer>(graph: &MinCut, scale: &Scale, seed: u64) -> (Vec<usize>, PrefixFlows) {
    let edges = graph.edges.iter().map(|(u, v, weight)| (*u, *v, scale.up::<T>(weight)));
    let network = Residual::undirected(graph.nodes, edges);
    let (mut weight, mut in_shore) = light_cut(&network);

    let mut local = LocalFlow::new(network);
    let order = Choices::seeded(seed, 0).permutation(graph.nodes);
    let mut is_earlier = vec![false; graph.nodes];
    let flow_of = |pair: &[usize]| {
        is_earlier[pair[0]] = true;
        let sent = local.send(pair[1], |node| is_earlier[node], &weight);
        if sent < weight {
            (weight, in_shore) = (sent, (0..graph.nodes).map(|node| local.has_reached(node)).collect());
        }
        local.take().into_iter().map(|(edge, amount)| (edge, scale.down(&amount))).collect()
    };
    let flows = order.windows(2).map(flow_of).collect();
    let is_smaller = 2 * in_shore.iter().filter(|&&inside| inside).count() <= graph.nodes;
    (flagged(&in_shore, is_smaller), PrefixFlows::new(order, flows))
}
