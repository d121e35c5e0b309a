//! Exact solvers for combinatorial optimisation that prove each answer.

mod engine;
mod error;

pub use certopt_check::Number;
pub use error::Error;
