mod circuit_mengerian;
mod circuit_packing;
mod clutter_cover;
mod clutter_ideal;
mod feedback_set;

use certopt_check::packing::*;

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[
    Entry::of::<ClutterCover>(),
    Entry::of::<ClutterIdeal>(),
    Entry::of::<FeedbackSet>(),
    Entry::of::<CircuitPacking>(),
    Entry::of::<CircuitMengerian>(),
];
