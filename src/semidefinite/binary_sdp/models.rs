//! Tours, cuts and stable sets as 0-1 semidefinite programs.

use certopt_check::{Checker, Number, Sense};

use super::BinarySdp;
use crate::Error;
use crate::engine::sdp::rational::Grid;
use crate::programs::{Constraint, Model, Variable};
use crate::routing::Tsp;
use crate::semidefinite::{Block, MaxCut};

/// Each model has a variable for most pairs of nodes.
const MAX_NODES: usize = 1000;

/// The variable of two different nodes in a [`tour_model`] or a [`max_cut_model`].
pub fn pair_variable(u: usize, v: usize) -> usize {
    u.max(v) * u.max(v).saturating_sub(1) / 2 + u.min(v)
}

/// In the order of their variables.
fn pairs(nodes: usize) -> Result<impl Iterator<Item = (usize, usize)>, Error> {
    if nodes > MAX_NODES {
        return Err(Error::Usage(format!(
            "{nodes} nodes are above the limit of {MAX_NODES} for a semidefinite model"
        )));
    }
    Ok((0..nodes).flat_map(|v| (0..v).map(move |u| (u, v))))
}

/// The model (3) of Iyengar and Çezik for symmetric distances, with each edge counted once. The degrees are 2, and
/// h I + (2 - h)/n 11ᵀ - A is positive semidefinite, which for the adjacency matrix A says that it is one cycle.
pub fn tour_model(tsp: &Tsp) -> Result<BinarySdp, Error> {
    Checker::new(tsp).map_err(Error::Invalid)?;
    let nodes = tsp.distances.len();
    let (mut model, mut block) = (Model::new(Sense::Min), Block::new(nodes, Vec::new(), Vec::new()));
    let second = second_eigenvalue(nodes);
    let share = Number::ratio(Number::from(2) - &second, nodes).unwrap_or_default();
    block.constant.extend((0..nodes).map(|node| (node, node, &second + &share)));
    for (u, v) in pairs(nodes)? {
        if tsp.distances[u][v] != tsp.distances[v][u] {
            return Err(Error::Usage(format!(
                "the distances between the nodes {u} and {v} differ by direction"
            )));
        }
        block.constant.push((u, v, share.clone()));
        block.terms.push((model.add_variable(&tsp.distances[u][v], Variable::binary()), u, v, -Number::ONE));
    }
    for node in 0..nodes {
        model.add_constraint(
            Constraint::sum(
                (0..nodes).filter(|&other| other != node).map(|other| pair_variable(node, other)),
            )
            .equal_to(2),
        );
    }
    Ok(BinarySdp::new(model, vec![block]))
}

/// A rational h below 2 that is at least 2 cos(2π/n), the second eigenvalue of a cycle. Several cycles have 2.
fn second_eigenvalue(nodes: usize) -> Number {
    let angle = std::f64::consts::TAU / nodes as f64;
    let cosine = (1..20)
        .rev()
        .fold(1.0, |rest, term| 1.0 - rest * angle * angle / f64::from(2 * term * (2 * term - 1)));
    let margin = if [3, 4, 6].contains(&nodes) { 0.0 } else { 1e-7 };
    Grid::below(2e-7).nearest(2.0 * cosine + margin)
}

/// A binary z for each pair of nodes says that it is cut. The matrix with a diagonal of ones and the entries 1 - 2z is
/// positive semidefinite.
pub fn max_cut_model(graph: &MaxCut) -> Result<BinarySdp, Error> {
    Checker::new(graph).map_err(Error::Invalid)?;
    let (mut model, mut block) = (Model::new(Sense::Max), Block::new(graph.nodes, Vec::new(), Vec::new()));
    for (u, v) in pairs(graph.nodes)? {
        block.constant.push((u, v, Number::ONE));
        block.terms.push((model.add_variable(0, Variable::binary()), u, v, (-2).into()));
    }
    block.constant.extend((0..graph.nodes).map(|node| (node, node, Number::ONE)));
    for (u, v, weight) in graph.edges.iter().filter(|(u, v, _)| u != v) {
        model.objective[pair_variable(*u, *v)] += weight;
    }
    Ok(BinarySdp::new(model, vec![block]))
}

/// The largest stable set, with the relaxation TH(G) of Lovász and Schrijver. The first variables are the nodes' x. The
/// matrix [[1, xᵀ], [x, X]] is positive semidefinite, where X has x on its diagonal, 0 for each edge, and a continuous
/// variable for each other pair.
pub fn stable_set_model(nodes: usize, edges: &[(usize, usize)]) -> Result<BinarySdp, Error> {
    let others = pairs(nodes)?;
    if let Some((u, v)) = edges.iter().find(|(u, v)| u == v || *u.max(v) >= nodes) {
        return Err(Error::Usage(format!("the edge {u} - {v} does not join two of the {nodes} nodes")));
    }
    let (mut model, mut block) =
        (Model::new(Sense::Max), Block::new(nodes + 1, vec![(0, 0, Number::ONE)], Vec::new()));
    for node in 0..nodes {
        model.add_variable(1, Variable::binary());
        block.terms.extend([0, node + 1].map(|row| (node, row, node + 1, Number::ONE)));
    }
    let joined: std::collections::BTreeSet<usize> = edges.iter().map(|&(u, v)| pair_variable(u, v)).collect();
    for (u, v) in others.filter(|&(u, v)| !joined.contains(&pair_variable(u, v))) {
        block.terms.push((model.add_variable(0, Variable::between(-1, 1)), u + 1, v + 1, Number::ONE));
    }
    Ok(BinarySdp::new(model, vec![block]))
}
