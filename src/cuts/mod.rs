//! Minimum cuts of undirected graphs.

pub mod gomory_hu;
pub mod min_cut;

pub use gomory_hu::GomoryHu;
pub use min_cut::MinCut;

use crate::registry::Entry;

pub(crate) const PROBLEMS: &[Entry] = &[Entry::of::<MinCut>(), Entry::of::<GomoryHu>()];
