//! Flows in networks.

pub mod max_flow;
pub mod min_cost_flow;

pub use max_flow::MaxFlow;
pub use min_cost_flow::MinCostFlow;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[Entry::of::<MaxFlow>(), Entry::of::<MinCostFlow>()];
