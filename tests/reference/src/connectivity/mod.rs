mod connectivity_orientation;
mod edge_connectivity;
mod orientation;
mod orientation_augmentation;
mod pinching_construction;
mod vertex_connectivity;
mod vertex_connectivity_augmentation;

use certopt_check::connectivity::*;

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[
    Entry::of::<EdgeConnectivity>(),
    Entry::of::<VertexConnectivity>(),
    Entry::of::<OrientationAugmentation>(),
    Entry::of::<ConnectivityOrientation>(),
    Entry::of::<VertexConnectivityAugmentation>(),
    Entry::of::<PinchingConstruction>(),
];
