//! From certopt's instances to petgraph's graphs, and back.
//!
//! ```
//! use certopt::flows::MaxFlow;
//! use certopt::petgraph::{ToPetgraph, weighted_edges};
//! use petgraph::algo::ford_fulkerson;
//! use petgraph::graph::DiGraph;
//!
//! let graph = DiGraph::<(), u32>::from_edges([(0, 1, 5), (1, 2, 3)]);
//! let network = MaxFlow::new(graph.node_count(), weighted_edges(&graph), 0, 2);
//!
//! let again: DiGraph<(), u64> = network.to_petgraph(|capacity| capacity.to_i64().unwrap() as u64);
//! certopt::assert_value(&network, ford_fulkerson(&again, 0.into(), 2.into()).0);
//! ```

use ::petgraph::EdgeType;
use ::petgraph::graph::{Graph, NodeIndex};
use ::petgraph::visit::{EdgeRef, IntoEdgeReferences, NodeIndexable};
use certopt_check::Number;

use crate::Solvable;
use crate::structure::Survey;

/// The graph of an instance.
pub trait ToPetgraph {
    /// The graph with the instance's node and edge indices. The right side of a bipartite graph follows the left.
    ///
    /// `convert` is given each edge's weight, cost or maximum-flow capacity, or 1 where the problem has none.
    ///
    /// # Panics
    ///
    /// If an edge ends at a node that the instance does not have.
    fn to_petgraph<Weight, Direction: EdgeType>(
        &self,
        convert: impl FnMut(&Number) -> Weight,
    ) -> Graph<(), Weight, Direction>;
}

impl<P: Solvable> ToPetgraph for P {
    fn to_petgraph<Weight, Direction: EdgeType>(
        &self,
        mut convert: impl FnMut(&Number) -> Weight,
    ) -> Graph<(), Weight, Direction> {
        let survey = Survey::of(&mut self.clone());
        let mut graph = Graph::with_capacity(survey.nodes(), survey.links.len());
        for _ in 0..survey.nodes() {
            graph.add_node(());
        }
        for (link, (_, first, second)) in survey.node_pairs().enumerate() {
            let weight = survey.weight_of(link).map_or(Number::ONE, |at| survey.numbers[at].1.clone());
            graph.add_edge(NodeIndex::new(first), NodeIndex::new(second), convert(&weight));
        }
        graph
    }
}

/// The ends of each edge of any petgraph graph, as the constructors of instances take them.
///
/// Nodes keep their indices. Where some were removed, the instance needs `node_bound()` nodes.
pub fn edges<G: IntoEdgeReferences + NodeIndexable>(graph: G) -> impl Iterator<Item = (usize, usize)> {
    graph.edge_references().map(move |edge| (graph.to_index(edge.source()), graph.to_index(edge.target())))
}

/// As [`edges`], each with its weight. Map floats through [`FloatConversion`](crate::FloatConversion).
pub fn weighted_edges<G>(graph: G) -> impl Iterator<Item = (usize, usize, G::EdgeWeight)>
where
    G: IntoEdgeReferences<EdgeWeight: Clone> + NodeIndexable,
{
    edges(graph)
        .zip(graph.edge_references())
        .map(|((first, second), edge)| (first, second, edge.weight().clone()))
}
