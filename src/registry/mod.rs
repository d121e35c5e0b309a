//! Every problem by its name, for programs that learn at run time which one they need.
//!
//! ```
//! use certopt::registry::{Instance, ReadOptions};
//!
//! let dimacs = "p max 2 1\nn 1 s\nn 2 t\na 1 2 3.5\n";
//! let instance = Instance::from_bytes(dimacs.into(), "example", &ReadOptions::default())?;
//! let answer = instance.solve(&certopt::Options::default())?;
//! assert_eq!(instance.problem().name(), "max-flow");
//! assert_eq!(answer.claim().to_string(), "optimal, value 7/2");
//! # Ok::<(), certopt::Error>(())
//! ```

mod entry;
mod erased;
mod instance;
mod reading;
mod reduction;
mod solved;

pub use certopt_check::registry::Failure;
pub use entry::Entry;
pub(crate) use entry::Keys;
pub use instance::Instance;
pub(crate) use reading::Source;
pub use reduction::ReductionEntry;
pub use solved::Solved;

use crate::Error;
pub use crate::explain::{MarkedLink, MarkedSet, MarkedWork, Marks};
pub use crate::formats::{Empty, ReadOptions, TableOptions, Written};

/// Were this a constant, each crate that lists the problems would compile them all again.
static FAMILIES: &[(&str, &[Entry])] = &[
    ("paths", crate::paths::PROBLEMS),
    ("trees", crate::trees::PROBLEMS),
    ("flows", crate::flows::PROBLEMS),
    ("cuts", crate::cuts::PROBLEMS),
    ("matchings", crate::matchings::PROBLEMS),
    #[cfg(feature = "papers")]
    ("matroids", crate::matroids::PROBLEMS),
    #[cfg(feature = "papers")]
    ("connectivity", crate::connectivity::PROBLEMS),
    #[cfg(feature = "papers")]
    ("network_design", crate::network_design::PROBLEMS),
    #[cfg(feature = "papers")]
    ("packing", crate::packing::PROBLEMS),
    ("programs", crate::programs::PROBLEMS),
    #[cfg(feature = "papers")]
    ("scheduling", crate::scheduling::PROBLEMS),
    #[cfg(feature = "sdp")]
    ("semidefinite", crate::semidefinite::PROBLEMS),
    #[cfg(feature = "papers")]
    ("routing", crate::routing::PROBLEMS),
    #[cfg(feature = "papers")]
    ("algebra", crate::algebra::PROBLEMS),
    // One line for each family.
];

static REDUCTIONS: &[&[ReductionEntry]] = &[
    #[cfg(feature = "papers")]
    crate::cuts::REDUCTIONS,
    #[cfg(feature = "papers")]
    crate::network_design::REDUCTIONS,
    #[cfg(feature = "papers")]
    crate::programs::REDUCTIONS,
    #[cfg(feature = "papers")]
    crate::routing::REDUCTIONS,
    #[cfg(feature = "papers")]
    crate::scheduling::REDUCTIONS,
    // One line for each family that has reductions.
];

/// All problems, family by family.
pub fn problems() -> impl Iterator<Item = &'static Entry> + Clone {
    FAMILIES.iter().flat_map(|(_, entries)| *entries)
}

/// The problem of this name.
pub fn find(name: &str) -> Result<&'static Entry, Error> {
    let found = problems().find(|entry| entry.name() == name);
    found.ok_or_else(|| Error::unknown("problem", name, problems().map(Entry::name)))
}

/// All reductions.
pub fn reductions() -> impl Iterator<Item = &'static ReductionEntry> + Clone {
    REDUCTIONS.iter().copied().flatten()
}

/// The reduction of this name.
pub fn find_reduction(name: &str) -> Result<&'static ReductionEntry, Error> {
    let found = reductions().find(|entry| entry.name() == name);
    found.ok_or_else(|| Error::unknown("reduction", name, reductions().map(ReductionEntry::name)))
}

/// The names of the file formats.
pub fn formats() -> impl Iterator<Item = &'static str> {
    crate::formats::Format::names()
}
