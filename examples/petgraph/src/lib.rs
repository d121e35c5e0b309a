//! The solver under test. Run `cargo test` for the property test, and `cargo fuzz run -s none max_flow` to fuzz.

use certopt::flows::MaxFlow;
use certopt::petgraph::ToPetgraph;
use petgraph::algo::ford_fulkerson;
use petgraph::graph::{DiGraph, NodeIndex};

/// The value of a maximum flow, and the amount on each arc.
pub fn max_flow(network: &MaxFlow) -> (u64, Vec<u64>) {
    let graph: DiGraph<(), u64> =
        network.to_petgraph(|capacity| capacity.to_i64().expect("an integer") as u64);
    ford_fulkerson(&graph, NodeIndex::new(network.source), NodeIndex::new(network.sink))
}
