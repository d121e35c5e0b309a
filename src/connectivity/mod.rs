//! How many edges or nodes it takes to disconnect a graph.

pub mod edge_connectivity;
mod question;
pub mod vertex_connectivity;

pub use edge_connectivity::EdgeConnectivity;
pub use question::Variant;
pub use vertex_connectivity::VertexConnectivity;

use crate::registry::Entry;

pub(crate) const PROBLEMS: &[Entry] = &[Entry::of::<EdgeConnectivity>(), Entry::of::<VertexConnectivity>()];
