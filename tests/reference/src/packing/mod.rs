mod clutter_cover;
mod clutter_ideal;

use certopt_check::packing::*;

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[Entry::of::<ClutterCover>(), Entry::of::<ClutterIdeal>()];
