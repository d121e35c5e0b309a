mod edge_connectivity;
mod vertex_connectivity;

use certopt_check::connectivity::{EdgeConnectivity, VertexConnectivity};

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] =
    &[Entry::of::<EdgeConnectivity>(), Entry::of::<VertexConnectivity>()];
