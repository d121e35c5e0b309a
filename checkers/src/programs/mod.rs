//! Linear and mixed-integer programs, and the proofs about them that other problems build on.

pub mod duality;
pub mod linear_ordering;
pub mod linear_ordering_lp;
pub mod lp;
pub mod max_xor3;
pub mod mip;
pub mod model;
pub mod tree;
pub mod two_variable_ip;
pub mod vipr;

pub use linear_ordering::LinearOrdering;
pub use linear_ordering_lp::LinearOrderingLp;
pub use lp::Lp;
pub use max_xor3::MaxXor3;
pub use mip::Mip;
pub use model::{Constraint, Model, Point, Variable};
pub use two_variable_ip::TwoVariableIp;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[
    Entry::of::<Lp>(),
    Entry::of::<Mip>(),
    Entry::of::<TwoVariableIp>(),
    Entry::of::<LinearOrdering>(),
    Entry::of::<LinearOrderingLp>(),
    Entry::of::<MaxXor3>(),
];
