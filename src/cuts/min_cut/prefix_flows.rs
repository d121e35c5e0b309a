//! The cut and its certificate at once. Each node in turn sends the weight of the best cut so far to the nodes
//! before it, and a flow that falls short shows a lighter cut.
//!
//! A neighbour of the earlier nodes comes next if a short search finds its flow. Otherwise a random node does. The
//! k-th of those finds an earlier node among about n / k others, so on ordinary graphs all searches together see
//! O(n log n) nodes.

use super::{MinCut, PrefixFlows};
use crate::Error;
use crate::engine::choices::Choices;
use crate::engine::flags::{flagged, flags};
use crate::engine::flow::{LocalFlow, Residual};
use crate::engine::integer::{Integer, with_integer};
use crate::engine::scale::Scale;

/// How many nodes a search from a neighbour of the earlier nodes may see.
const NEAR: usize = 32;

/// The smaller shore of a minimum cut of a graph with at least two nodes, and flows of its weight.
pub(crate) fn certified_cut(graph: &MinCut, seed: u64) -> Result<(Vec<usize>, PrefixFlows), Error> {
    let scale = Scale::of_links(&graph.edges)?;
    Ok(with_integer!(scale.total_bits() + 2, T => certify::<T>(graph, &scale, seed)))
}

fn certify<T: Integer>(graph: &MinCut, scale: &Scale, seed: u64) -> (Vec<usize>, PrefixFlows) {
    let edges = graph.edges.iter().map(|(u, v, weight)| (*u, *v, scale.up::<T>(weight)));
    let mut local = LocalFlow::new(Residual::undirected(graph.nodes, edges));
    let degrees = (0..graph.nodes).map(|node| (degree(local.network(), node), node));
    let (mut weight, lightest) = degrees.min().expect("the graph has nodes");
    let mut shore = vec![lightest];

    let (mut order, mut flows) = (Order::new(graph.nodes, seed), Vec::with_capacity(graph.nodes));
    let first = order.random().expect("the graph has nodes");
    order.place(first, local.network(), &weight);
    loop {
        let near = order.near();
        let is_earlier = |node: usize| order.is_placed[node];
        let node = match near.filter(|&node| local.send_near(node, is_earlier, &weight, NEAR) == weight) {
            Some(node) => node,
            None => {
                local.take();
                let Some(node) = order.random() else { break };
                let sent = local.send(node, |node| order.is_placed[node], &weight);
                if sent < weight {
                    (weight, shore) = (sent, local.reached().collect());
                }
                node
            }
        };
        flows.push(local.take().into_iter().map(|(edge, amount)| (edge, scale.down(&amount))).collect());
        order.place(node, local.network(), &weight);
    }
    let is_smaller = 2 * shore.len() <= graph.nodes;
    (flagged(&flags(graph.nodes, &shore), is_smaller), PrefixFlows::new(order.nodes, flows))
}

fn degree<T: Integer>(network: &Residual<T>, node: usize) -> T {
    let edges = network.slots[network.leaving(node)].iter().filter(|slot| slot.head as usize != node);
    edges.fold(T::ZERO, |degree, slot| degree + &slot.residual)
}

/// The order of the nodes, as far as it is decided.
struct Order<T> {
    nodes: Vec<usize>,
    is_placed: Vec<bool>,
    /// The weight of each node's edges to placed nodes.
    attachment: Vec<T>,
    /// Nodes whose attachment is enough.
    ready: Vec<usize>,
    /// Nodes with some attachment.
    bordering: Vec<usize>,
    shuffled: Vec<usize>,
}

impl<T: Integer> Order<T> {
    fn new(nodes: usize, seed: u64) -> Self {
        Self {
            nodes: Vec::with_capacity(nodes),
            is_placed: vec![false; nodes],
            attachment: vec![T::ZERO; nodes],
            ready: Vec::new(),
            bordering: Vec::new(),
            shuffled: Choices::seeded(seed, 0).permutation(nodes),
        }
    }

    /// A node that is ready, or else the one that came to border on the placed ones last.
    fn near(&mut self) -> Option<usize> {
        std::iter::from_fn(|| self.ready.pop().or_else(|| self.bordering.pop()))
            .find(|&node| !self.is_placed[node])
    }

    fn random(&mut self) -> Option<usize> {
        std::iter::from_fn(|| self.shuffled.pop()).find(|&node| !self.is_placed[node])
    }

    fn place(&mut self, node: usize, network: &Residual<T>, enough: &T) {
        self.nodes.push(node);
        self.is_placed[node] = true;
        for slot in &network.slots[network.leaving(node)] {
            let neighbour = slot.head as usize;
            if !self.is_placed[neighbour] {
                self.attachment[neighbour] += &slot.residual;
                let is_ready = self.attachment[neighbour] >= *enough;
                if is_ready { &mut self.ready } else { &mut self.bordering }.push(neighbour);
            }
        }
    }
}
