//! Branch and cut on the edges. The rows ask only that the terminals be connected, since any other component of a
//! T-join can be dropped.

use std::collections::{BTreeMap, BTreeSet};

use certopt_check::Number;
use certopt_check::programs::Constraint;

use super::{Certificate, ConnectedTJoin, Edges, Rule};
use crate::Error;
use crate::engine::flags::flags;
use crate::engine::flow::{LocalFlow, Residual};
use crate::engine::mip;
use crate::engine::room::require_few_spare_nodes;
use crate::engine::union_find::UnionFind;
use crate::engine::units::in_units;
use crate::solve::{Proposal, Run};

/// Shares are rounded to multiples of one over this.
const UNIT: i64 = 1 << 20;

pub(super) fn run(problem: &ConnectedTJoin, run: &Run) -> Result<Proposal<ConnectedTJoin>, Error> {
    require_few_spare_nodes(problem.nodes, problem.edges.len())?;
    let mut separate = |values: &[Number]| broken_rows(problem, values);
    let finding = mip::solve(&problem.model(), None, Some(&mut separate), run.control);
    let main_component = |values: &[Number]| {
        let mut chosen: Vec<usize> = (0..values.len()).filter(|&edge| values[edge].is_positive()).collect();
        let mut components = UnionFind::new(problem.nodes);
        for &edge in &chosen {
            components.union(problem.edges[edge].0, problem.edges[edge].1);
        }
        let main = problem.terminals.first().map(|&terminal| components.find(terminal));
        chosen.retain(|&edge| Some(components.find(problem.edges[edge].0)) == main);
        Edges::new(chosen)
    };
    Proposal::from_search(finding, main_component, Certificate::Tree)
}

/// Tries single nodes, the components of the fractional edges, and a least cut between the first terminal and each other.
fn broken_rows(problem: &ConnectedTJoin, values: &[Number]) -> Vec<(Rule, Constraint)> {
    let ConnectedTJoin { nodes, ref edges, ref terminals, .. } = *problem;
    let shares: Vec<i64> = values.iter().map(|value| in_units(value, UNIT).clamp(0, UNIT)).collect();
    // Each shore takes a pass over all nodes, and a node without an edge breaks a row only if it is a terminal.
    let used: BTreeSet<usize> =
        edges.iter().flat_map(|edge| [edge.0, edge.1]).chain(terminals.iter().copied()).collect();
    let mut fractional = UnionFind::new(nodes);
    for (edge, _) in edges.iter().zip(&shares).filter(|(_, share)| *share % UNIT != 0) {
        fractional.union(edge.0, edge.1);
    }
    let mut components = BTreeMap::<usize, Vec<usize>>::new();
    used.iter().for_each(|&node| components.entry(fractional.find(node)).or_default().push(node));
    let mut shores: BTreeSet<Vec<usize>> =
        used.iter().map(|&node| vec![node]).chain(components.into_values()).collect();
    let mut flow = LocalFlow::new(Residual::undirected(
        nodes,
        edges.iter().zip(&shares).map(|(edge, &share)| (edge.0, edge.1, share)),
    ));
    for &terminal in terminals.iter().skip(1) {
        if flow.send(terminal, |node| node == terminals[0], &(2 * UNIT)) < 2 * UNIT {
            shores.insert((0..nodes).filter(|&node| flow.has_reached(node)).collect());
        }
        flow.take();
    }
    let rules = shores.into_iter().flat_map(|shore| {
        // The nearest choice of leaving edges that has the wrong parity.
        let inside = flags(nodes, &shore);
        let leaving = (0..edges.len()).filter(|&edge| inside[edges[edge].0] != inside[edges[edge].1]);
        let heavy = leaving.clone().filter(|&edge| 2 * shares[edge] > UNIT).count();
        let is_right = (heavy + terminals.iter().filter(|&&node| inside[node]).count()).is_multiple_of(2);
        let turned = leaving.clone().min_by_key(|&edge| (2 * shares[edge] - UNIT).abs()).filter(|_| is_right);
        let listed = leaving.filter(|&edge| (2 * shares[edge] > UNIT) != (turned == Some(edge))).collect();
        [Rule::Cut(shore.clone()), Rule::Parity((shore, listed))]
    });
    let is_broken = |(_, row): &(Rule, Constraint)| {
        let activity: i64 = row.terms.iter().map(|(edge, sign)| in_units(sign, shares[*edge])).sum();
        row.lower.as_ref().is_some_and(|lower| activity + UNIT / 1000 < in_units(lower, UNIT))
    };
    rules.filter_map(|rule| problem.row(&rule).ok().map(|row| (rule, row))).filter(is_broken).collect()
}
