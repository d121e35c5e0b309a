//! Residual networks and maximum flows in them.

mod push_relabel;
mod residual;

pub(crate) use push_relabel::maximum_flow;
pub(crate) use residual::Residual;
