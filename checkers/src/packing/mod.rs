//! Meeting all sets of a family, and packing them.

pub mod circuit_mengerian;
pub mod circuit_packing;
pub mod circuits;
pub mod clutter;
pub mod clutter_cover;
pub mod clutter_ideal;
pub mod covering;
pub mod feedback_set;
mod keys;
pub mod polyhedron;

pub use circuit_mengerian::CircuitMengerian;
pub use circuit_packing::CircuitPacking;
pub use clutter::Clutter;
pub use clutter_cover::ClutterCover;
pub use clutter_ideal::ClutterIdeal;
pub use feedback_set::FeedbackSet;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[
    Entry::of::<ClutterCover>(),
    Entry::of::<ClutterIdeal>(),
    Entry::of::<FeedbackSet>(),
    Entry::of::<CircuitPacking>(),
    Entry::of::<CircuitMengerian>(),
];
