//! How many edges or nodes it takes to disconnect a graph.

pub mod edge_connectivity;
pub mod vertex_connectivity;

pub use edge_connectivity::EdgeConnectivity;
pub use vertex_connectivity::VertexConnectivity;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[Entry::of::<EdgeConnectivity>(), Entry::of::<VertexConnectivity>()];
