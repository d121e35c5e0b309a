//! Shortest paths.

pub mod shortest_paths;

pub use shortest_paths::ShortestPaths;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[Entry::of::<ShortestPaths>()];
