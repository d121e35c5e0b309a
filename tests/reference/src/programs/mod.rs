mod elimination;
mod lp;
mod mip;

use certopt_check::programs::{Lp, Mip};

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[Entry::of::<Lp>(), Entry::of::<Mip>()];
