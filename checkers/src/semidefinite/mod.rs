//! Semidefinite programs, and the problems that they bound.

mod block;
pub mod sdp;

pub use block::{Block, Entries};
pub use sdp::Sdp;

use crate::registry::Entry;

pub(crate) const CHECKERS: &[Entry] = &[Entry::of::<Sdp>()];
