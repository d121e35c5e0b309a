//! The two linear programs.

use certopt_check::Number;
use certopt_check::programs::{Constraint, lp};

use super::{Amounts, Certificate, Compact, ConnectivityLp, Cuts, MAX_LOAD_WORK};
use crate::Error;
use crate::cuts::MinCut;
use crate::cuts::min_cut::{WeightedShores, certified_cut};
use crate::engine::light_cuts::light_cuts;
use crate::engine::room::{require_few_spare_nodes, require_room};
use crate::programs::{Outcome, Simplex};
use crate::solve::{Proposal, Run};

pub(super) fn compact(graph: &ConnectivityLp, run: &Run) -> Result<Proposal<ConnectivityLp>, Error> {
    let model =
        graph.compact_model().map_err(|fault| Error::Usage(format!("for the compact LP, {fault}")))?;
    let certificate = |values, bound| Certificate::Compact(Compact::new(values, bound));
    match Simplex::with_control(model, run.control.clone()).solve()? {
        Outcome::Optimal(mut vertex) => {
            let further = vertex.values.split_off(graph.edges.len());
            Ok(Proposal::new(
                Amounts::new(vertex.values),
                certificate(further, lp::Certificate::Dual(vertex.duals)),
            ))
        }
        Outcome::Infeasible { farkas } => {
            Ok(Proposal::infeasible(certificate(Vec::new(), lp::Certificate::Farkas(farkas))))
        }
        Outcome::Unbounded { .. } => Err(unbounded()),
    }
}

pub(super) fn by_cuts(graph: &ConnectivityLp, run: &Run) -> Result<Proposal<ConnectivityLp>, Error> {
    // The checker must be able to test a multiplier for each node, and as many on other shores.
    require_room("the nodes times the edges", &[graph.nodes, graph.edges.len()], MAX_LOAD_WORK / 2)?;
    require_few_spare_nodes(graph.nodes, graph.edges.len())?;
    let mut simplex = Simplex::with_control(graph.degree_model(), run.control.clone());
    let mut shores: Vec<Vec<usize>> = (0..graph.nodes).map(|node| vec![node]).collect();
    let used = |shores: Vec<_>, multipliers: Vec<Number>| {
        shores.into_iter().zip(multipliers).filter(|(_, multiplier)| !multiplier.is_zero()).collect()
    };
    loop {
        let vertex = match simplex.solve()? {
            Outcome::Optimal(vertex) => vertex,
            Outcome::Infeasible { farkas } => {
                return Ok(Proposal::infeasible(Certificate::Farkas(used(shores, farkas))));
            }
            Outcome::Unbounded { .. } => return Err(unbounded()),
        };
        let bought = graph.edges.iter().zip(&vertex.values).map(|(&(u, v, _), amount)| (u, v, amount));
        let light = light_cuts(graph.nodes, bought, &graph.connectivity);
        if light.is_empty() {
            let certificate = with_flows(graph, &vertex.values, used(shores, vertex.duals), run.seed)?;
            return Ok(Proposal::new(Amounts::new(vertex.values), certificate));
        }
        for shore in light {
            let holds = |node| shore.binary_search(node).is_ok();
            let crossing = graph.edges.iter().enumerate().filter(|(_, (u, v, _))| holds(u) != holds(v));
            let row = Constraint::sum(crossing.map(|(edge, _)| edge)).at_least(&graph.connectivity);
            simplex.model_mut().add_constraint(row);
            shores.push(shore);
        }
    }
}

/// The multipliers, with flows that show how much the amounts put into every cut.
pub(super) fn with_flows(
    graph: &ConnectivityLp,
    amounts: &[Number],
    multipliers: WeightedShores,
    seed: u64,
) -> Result<Certificate, Error> {
    require_few_spare_nodes(graph.nodes, graph.edges.len())?;
    let bought =
        graph.edges.iter().zip(amounts).map(|(&(u, v, _), amount)| (u, v, amount.clone().max(Number::ZERO)));
    let (_, flows) = certified_cut(&MinCut::new(graph.nodes, bought), seed)?;
    Ok(Certificate::Cuts(Cuts::new(flows, multipliers)))
}

fn unbounded() -> Error {
    Error::Unproven("an LP without negative costs is unbounded".into())
}
