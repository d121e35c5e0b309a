//! The greedy matching of Karp and Sipser, which on sparse graphs is close to a largest one.

use crate::engine::NONE;
use crate::engine::adjacency::Adjacency;

/// The mate of each node, or `NONE`. A node with one exposed neighbour left takes it, which is never a
/// mistake. When there is no such node, the next in order takes the neighbour with the fewest choices.
pub(super) fn match_greedily(nodes: usize, neighbours: &Adjacency<u32>) -> Vec<u32> {
    let mut mates = vec![NONE; nodes];
    // The edges from each exposed node to others, and 0 for a matched node.
    let mut choices: Vec<u32> = (0..nodes).map(|node| neighbours.of(node).len() as u32).collect();
    let mut forced: Vec<usize> = (0..nodes).filter(|&node| choices[node] == 1).collect();
    let mut in_order = 0..nodes;
    while let Some(node) = forced.pop().or_else(|| in_order.next()) {
        if choices[node] == 0 {
            continue;
        }
        let exposed = neighbours.of(node).iter().map(|&far| far as usize).filter(|&far| choices[far] > 0);
        let mate = exposed.min_by_key(|&far| choices[far]).expect("the node has a choice");
        (mates[node], mates[mate]) = (mate as u32, node as u32);
        (choices[node], choices[mate]) = (0, 0);
        for end in [node, mate] {
            for &far in neighbours.of(end) {
                let left = &mut choices[far as usize];
                *left = left.saturating_sub(1);
                if *left == 1 {
                    forced.push(far as usize);
                }
            }
        }
    }
    mates
}
