//! Flows in networks.

pub mod max_flow;
pub mod min_cost_flow;

pub use max_flow::MaxFlow;
pub use min_cost_flow::MinCostFlow;

use certopt_check::Number;

use crate::registry::Entry;
use crate::words::{arc, listed};

pub(crate) const PROBLEMS: &[Entry] = &[Entry::of::<MaxFlow>(), Entry::of::<MinCostFlow>()];

/// The arcs that carry flow, with their amounts.
fn show_flow(arcs: impl Iterator<Item = (usize, usize)>, flow: &[Number]) -> String {
    if flow.iter().all(Number::is_zero) {
        return "no arc carries flow".into();
    }
    let carrying = arcs.zip(flow).filter(|(_, amount)| !amount.is_zero());
    listed(carrying.map(|((tail, head), amount)| format!("{amount} on {}", arc(tail, head))))
}
