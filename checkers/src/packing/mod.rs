//! Meeting all sets of a family, and packing them.

pub mod clutter;
pub mod clutter_cover;
pub mod clutter_ideal;
pub mod covering;
pub mod polyhedron;

pub use clutter::Clutter;
pub use clutter_cover::ClutterCover;
pub use clutter_ideal::ClutterIdeal;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[Entry::of::<ClutterCover>(), Entry::of::<ClutterIdeal>()];
