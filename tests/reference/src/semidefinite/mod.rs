mod pencil;
mod sdp;

use certopt_check::semidefinite::Sdp;

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[Entry::of::<Sdp>()];
