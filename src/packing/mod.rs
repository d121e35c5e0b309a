//! Meeting all sets of a family, packing them, and deciding whether linear programming does that exactly.

pub mod circuit_mengerian;
pub mod circuit_packing;
mod circuits;
pub mod clutter_cover;
pub mod clutter_ideal;
mod clutters;
mod covering;
mod digraphs;
pub mod feedback_set;
mod instances;
mod shortest;
mod vertices;

pub use certopt_check::packing::clutter::{Clutter, MarkedGraph};
pub use circuit_mengerian::CircuitMengerian;
pub use circuit_packing::CircuitPacking;
pub use clutter_cover::ClutterCover;
pub use clutter_ideal::ClutterIdeal;
pub use feedback_set::FeedbackSet;

use crate::registry::Entry;

pub(crate) const PROBLEMS: &[Entry] = &[
    Entry::of::<ClutterCover>(),
    Entry::of::<ClutterIdeal>(),
    Entry::of::<FeedbackSet>(),
    Entry::of::<CircuitPacking>(),
    Entry::of::<CircuitMengerian>(),
];
