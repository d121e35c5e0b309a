mod max_flow;
mod min_cost_flow;

use certopt_check::flows::{MaxFlow, MinCostFlow};

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[Entry::of::<MaxFlow>(), Entry::of::<MinCostFlow>()];
