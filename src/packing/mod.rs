//! Meeting all sets of a family, packing them, and deciding whether linear programming does that exactly.

pub mod clutter_cover;
pub mod clutter_ideal;
mod clutters;
mod covering;
mod instances;
mod shortest;
mod vertices;

pub use certopt_check::packing::clutter::{Clutter, MarkedGraph};
pub use clutter_cover::ClutterCover;
pub use clutter_ideal::ClutterIdeal;

use crate::registry::Entry;

pub(crate) const PROBLEMS: &[Entry] = &[Entry::of::<ClutterCover>(), Entry::of::<ClutterIdeal>()];
