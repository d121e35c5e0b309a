//! Spanning trees and arborescences.

pub mod arborescence;
pub mod spanning_tree;

pub use arborescence::Arborescence;
pub use spanning_tree::SpanningTree;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[Entry::of::<SpanningTree>(), Entry::of::<Arborescence>()];
