//! Residual networks and flows in them.

mod local;
mod push_relabel;
mod residual;

pub(crate) use local::{LocalFlow, unit_paths};
pub(crate) use push_relabel::maximum_flow;
pub(crate) use residual::Residual;
