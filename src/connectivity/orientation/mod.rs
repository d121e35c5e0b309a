//! What both problems of Frank and Király, "Combined Connectivity Augmentation and Orientation Problems", share.
//!
//! New edges first all go to one more node z. A linear program finds the in-degrees of an orientation of that graph,
//! a flow finds the orientation, and splitting off at z joins the new edges in pairs.

mod coverage;
pub(super) mod instances;
mod program;
mod splitting;

use certopt_check::Number;
use certopt_check::connectivity::orientation::{MixedGraph, Orientation, Requirement, RootPaths};
use coverage::Extension;
pub(super) use coverage::whole;
pub(super) use program::Program;

use crate::Error;
use crate::engine::flow::{LocalFlow, Residual, maximum_flow, unit_paths};
use crate::engine::room::require_room;
use crate::words::{arc, counted, listed};

/// Takes the integral in-degrees of a point of the program with these new degrees.
pub(super) fn realise(graph: &MixedGraph, degrees: &[usize], in_degrees: &[usize]) -> Orientation {
    let (reversed, from_z) = orient(graph, degrees, in_degrees);
    let mut orientation = Orientation::new(Vec::new(), reversed);
    let mut extension = Extension {
        arcs: graph
            .oriented(&orientation)
            .into_iter()
            .map(|(tail, head)| (tail, head, Number::ONE))
            .collect(),
        to_z: degrees.iter().zip(&from_z).map(|(all, entering)| (all - entering).into()).collect(),
        from_z: from_z.into_iter().map(Number::from).collect(),
    };
    // Lemma 2. A split never adds slack, so each pair is tried once. Loops come last.
    let pairs = (1..=graph.nodes)
        .flat_map(|step| (0..graph.nodes).map(move |tail| (tail, (tail + step) % graph.nodes)));
    for (tail, head) in pairs {
        let count = extension.split_off(graph, tail, head);
        orientation.added.extend(std::iter::repeat_n((tail, head), count));
    }
    orientation.added.sort_unstable();
    orientation
}

/// Lemma 1: which edges are reversed, and how many of each node's edges to z lead away from z.
fn orient(graph: &MixedGraph, degrees: &[usize], in_degrees: &[usize]) -> (Vec<bool>, Vec<usize>) {
    // At first each edge leads forwards and each new one to z. A unit of flow reverses one.
    let (z, source, sink) = (graph.nodes, graph.nodes + 1, graph.nodes + 2);
    let mut lacking: Vec<i64> = in_degrees.iter().map(|&degree| degree as i64).collect();
    graph.edges.iter().filter(|(u, v)| u != v).for_each(|&(_, head)| lacking[head] -= 1);
    lacking.push(-lacking.iter().sum::<i64>());
    let edges = graph.edges.iter().map(|&(u, v)| (u, v, i64::from(u != v)));
    let new = (0..z).map(|node| (node, z, degrees[node] as i64));
    let balances = (0..=z).map(|node| {
        if lacking[node] > 0 { (source, node, lacking[node]) } else { (node, sink, -lacking[node]) }
    });
    let mut network = Residual::new(sink + 1, edges.chain(new).chain(balances));
    maximum_flow(&mut network, source, sink);
    let mut flows = network.flows().map(|&amount| amount as usize);
    (flows.by_ref().take(graph.edges.len()).map(|amount| amount > 0).collect(), flows.take(z).collect())
}

/// As many of the required paths as the orientation has, unless the requirement is a table. Together they may have
/// `most_arcs` arcs.
pub(super) fn root_paths(
    graph: &MixedGraph,
    orientation: &Orientation,
    most_arcs: usize,
) -> Result<Option<RootPaths>, Error> {
    let Requirement::Rooted { k, l, root } = graph.requirement else { return Ok(None) };
    let arcs = graph.oriented(orientation);
    let mut flow =
        LocalFlow::new(Residual::new(graph.nodes, arcs.iter().map(|&(tail, head)| (tail, head, 1_i64))));
    let mut paths = |source: usize, sink: usize, count: usize| -> Vec<Vec<usize>> {
        flow.send(source, |node| node == sink, &if source == sink { 0 } else { count as i64 });
        let steps = flow.take().into_iter().map(|(index, _)| (arcs[index].0, arcs[index].1, index)).collect();
        unit_paths(source, steps).iter().map(|path| path.iter().map(|step| step.2).collect()).collect()
    };
    let (mut outward, mut inward, mut total) = (Vec::new(), Vec::new(), 0);
    for node in 0..graph.nodes {
        let (there, back) = (paths(root, node, k), paths(node, root, l));
        total += there.iter().chain(&back).map(Vec::len).sum::<usize>();
        require_room("the arcs on the first paths of the root", &[total], most_arcs)?;
        outward.push(there);
        inward.push(back);
    }
    Ok(Some(RootPaths::new(outward, inward)))
}

/// Why an orientation covers its requirement.
pub(super) fn why_covered(k: Option<usize>, l: Option<usize>) -> String {
    match k.zip(l) {
        Some((k, l)) => {
            format!("Each node has {} from the root, and {l} back to it.", counted(k, "arc-disjoint path"))
        }
        None => "Enough arcs enter each set of the demand.".into(),
    }
}

pub(super) fn show(edges: &[(usize, usize)], orientation: &Orientation) -> String {
    let directed = edges
        .iter()
        .zip(&orientation.reversed)
        .map(|(&(u, v), &back)| if back { arc(v, u) } else { arc(u, v) });
    format!(
        "new: {}; old: {}",
        listed(orientation.added.iter().map(|&(tail, head)| arc(tail, head))),
        listed(directed)
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::connectivity::ConnectivityOrientation;

    #[test]
    fn paths_that_are_too_long_together_are_refused() {
        let square = ConnectivityOrientation::new(4, [(0, 1), (1, 2), (2, 3), (3, 0)], 1, 1);
        let (graph, around) = (square.graph().unwrap(), Orientation::new(Vec::new(), vec![false; 4]));
        assert!(root_paths(&graph, &around, 12).unwrap().is_some());
        let message = root_paths(&graph, &around, 11).unwrap_err().to_string();
        assert!(message.contains("are 12, which is above the solver's limit of 11"), "{message}");
    }
}
