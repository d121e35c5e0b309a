//! Semidefinite programs, and the problems that they bound. The Cargo feature `sdp` holds this family.

mod blocks;
pub mod sdp;

pub use certopt_check::semidefinite::{Block, Entries};
pub use sdp::Sdp;

use crate::registry::Entry;

pub(crate) const PROBLEMS: &[Entry] = &[Entry::of::<Sdp>()];
