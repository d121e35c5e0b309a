mod shortest_paths;

use certopt_check::paths::ShortestPaths;

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[Entry::of::<ShortestPaths>()];
