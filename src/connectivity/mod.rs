//! How many edges or nodes it takes to disconnect a graph, and how to make that number larger.

pub mod connectivity_orientation;
pub mod edge_connectivity;
mod orientation;
pub mod orientation_augmentation;
pub mod pinching_construction;
mod question;
pub mod vertex_connectivity;
pub mod vertex_connectivity_augmentation;

pub use connectivity_orientation::ConnectivityOrientation;
pub use edge_connectivity::EdgeConnectivity;
pub use orientation_augmentation::OrientationAugmentation;
pub use pinching_construction::PinchingConstruction;
pub use question::Variant;
pub use vertex_connectivity::VertexConnectivity;
pub use vertex_connectivity_augmentation::VertexConnectivityAugmentation;

use crate::registry::Entry;

pub(crate) const PROBLEMS: &[Entry] = &[
    Entry::of::<EdgeConnectivity>(),
    Entry::of::<VertexConnectivity>(),
    Entry::of::<OrientationAugmentation>(),
    Entry::of::<ConnectivityOrientation>(),
    Entry::of::<VertexConnectivityAugmentation>(),
    Entry::of::<PinchingConstruction>(),
];
