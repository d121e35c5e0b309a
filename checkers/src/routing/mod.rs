//! Tours and routes.

pub mod tsp;

pub use tsp::Tsp;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[Entry::of::<Tsp>()];
