//! A lightest T-join, by growing moats in the graph itself, as Edmonds and Johnson do in "Matching, Euler tours
//! and the Chinese postman". No table of distances between terminals is made, so memory stays linear.
//!
//! Taking all negative edges first leaves a join to find for the *unmet* nodes, within absolute weights. Each
//! other node gets a leaf on an edge of weight 0, which every join must take. Then all nodes need an odd
//! degree, and the blossom algorithm finds such a join. No moat separates a node from its leaf.

use certopt_check::matchings::t_join::{Certificate, Edges, Packing, TJoin};

use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::engine::flags::flagged;
use crate::engine::integer::{Integer, with_integer};
use crate::engine::room::require_few_spare_nodes;
use crate::engine::scale::Scale;
use crate::matchings::blossom::{self, Demand, Edge};
use crate::solve::{Proposal, Run};

/// The lightest join with its packing, or no join and a component with an odd number of terminals.
pub(super) fn run(problem: &TJoin, _: &Run) -> Result<Proposal<TJoin>, Error> {
    require_few_spare_nodes(problem.nodes, problem.edges.len())?;
    let mut unmet = vec![false; problem.nodes];
    let negative = problem.edges.iter().filter(|(.., weight)| weight.is_negative());
    problem
        .terminals
        .iter()
        .copied()
        .chain(negative.flat_map(|&(u, v, _)| [u, v]))
        .for_each(|node| unmet[node] ^= true);
    if let Some(component) = odd_component(problem, &unmet) {
        return Ok(Proposal::infeasible(Certificate::OddComponent(component)));
    }
    let scale = Scale::of_links(&problem.edges)?;
    let bits = blossom::bits_needed(2 * problem.nodes, scale.largest_bits());
    let (join, packing) = with_integer!(bits, T => join_unmet::<T>(problem, &unmet, &scale));
    Ok(Proposal::new(join, Certificate::Packing(packing)))
}

/// A negative edge changes the parity of two nodes of one component, so unmet nodes count like terminals.
fn odd_component(problem: &TJoin, unmet: &[bool]) -> Option<Vec<usize>> {
    let arcs = problem.edges.iter().flat_map(|&(u, v, _)| [(u, v as u32), (v, u as u32)]);
    let neighbours = Adjacency::new(problem.nodes, arcs);
    let mut seen = vec![false; problem.nodes];
    for start in 0..problem.nodes {
        if std::mem::replace(&mut seen[start], true) {
            continue;
        }
        let (mut component, mut scanned) = (vec![start], 0);
        while let Some(&node) = component.get(scanned) {
            let around = neighbours.of(node).iter().map(|&far| far as usize);
            component.extend(around.filter(|&far| !std::mem::replace(&mut seen[far], true)));
            scanned += 1;
        }
        if component.iter().filter(|&&node| unmet[node]).count() % 2 == 1 {
            component.sort_unstable();
            return Some(component);
        }
    }
    None
}

fn join_unmet<T: Integer>(problem: &TJoin, unmet: &[bool], scale: &Scale) -> (Edges, Packing) {
    let (nodes, met) = (problem.nodes, flagged(unmet, false));
    let edges = problem.edges.iter().map(|(u, v, weight)| Edge::new(*u, *v, scale.up(&weight.abs())));
    // Leaves come last, so the greedy start gives each its own node.
    let leaves = met.iter().zip(nodes..).map(|(&node, leaf)| Edge::new(node, leaf, T::ZERO));
    let edges: Vec<Edge<T>> = edges.chain(leaves).collect();
    let mut optimum =
        blossom::minimise(nodes + met.len(), &edges, Demand::Join, None).expect("every component is even");

    let mut chosen: Vec<bool> = problem.edges.iter().map(|(.., weight)| weight.is_negative()).collect();
    optimum.edges.iter().filter(|&&edge| edge < problem.edges.len()).for_each(|&edge| chosen[edge] ^= true);
    optimum.blossoms.innermost.truncate(nodes);
    let node_duals = blossom::halve(&optimum.node_duals[..nodes], scale);
    let set_duals = blossom::halve(&optimum.blossom_duals, scale);
    (Edges::new(flagged(&chosen, true)), Packing::new(node_duals, optimum.blossoms, set_duals))
}
