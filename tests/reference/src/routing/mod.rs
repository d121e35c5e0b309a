mod tsp;

use certopt_check::routing::Tsp;

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[Entry::of::<Tsp>()];
