//! Numeric types, data structures and algorithms that several problems share.

pub(crate) mod adjacency;
pub(crate) mod choices;
pub(crate) mod control;
pub(crate) mod flags;
pub(crate) mod flow;
pub(crate) mod forest_union;
pub(crate) mod integer;
pub(crate) mod light_cuts;
pub(crate) mod linear;
pub(crate) mod lp;
pub(crate) mod mip;
pub(crate) mod paths;
pub(crate) mod room;
pub(crate) mod scale;
#[cfg(feature = "sdp")]
pub(crate) mod sdp;
pub(crate) mod union_find;
pub(crate) mod units;

/// The absent entry in an array of 32-bit indices.
pub(crate) const NONE: u32 = u32::MAX;
