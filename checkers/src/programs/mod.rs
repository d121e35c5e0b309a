//! Linear and mixed-integer programs, and the proofs about them that other problems build on.

pub mod duality;
pub mod lp;
pub mod mip;
pub mod model;
pub mod tree;
pub mod vipr;

pub use lp::Lp;
pub use mip::Mip;
pub use model::{Constraint, Model, Point, Variable};

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[Entry::of::<Lp>(), Entry::of::<Mip>()];
