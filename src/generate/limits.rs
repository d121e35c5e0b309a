//! What generated instances must keep within.

use std::collections::{BTreeSet, HashSet};
use std::str::FromStr;

use certopt_check::{Number, Status};

use crate::Error;
use crate::engine::union_find::UnionFind;
use crate::structure::{Joint, Role, Survey};
use crate::words::decimal_places;

/// Magnitudes above this are huge, and those below its reciprocal are tiny.
const ORDINARY_RANGE: i64 = 1_000_000;

/// Something about an instance that a solver may not support.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Trait {
    /// An edge or an arc from a node to itself.
    Loops,
    /// Two edges with the same ends, or two arcs with the same tail and head.
    Parallel,
    /// An arc and its opposite.
    Antiparallel,
    /// Several components when directions are ignored. An isolated node is one.
    Disconnected,
    /// A weight, cost or capacity of 0. Supplies and lower bounds do not count.
    Zero,
    /// A negative number. Demands do not count.
    Negative,
    /// A number with a finite decimal that is no integer.
    Decimals,
    /// A number without a finite decimal.
    Fractions,
    /// A magnitude above 10^6.
    Huge,
    /// A magnitude between 0 and 10^-6.
    Tiny,
    /// Being infeasible or unbounded.
    NoOptimum,
}

impl Trait {
    const NAMED: [(&str, Self); 11] = [
        ("loops", Self::Loops),
        ("parallel", Self::Parallel),
        ("antiparallel", Self::Antiparallel),
        ("disconnected", Self::Disconnected),
        ("zero", Self::Zero),
        ("negative", Self::Negative),
        ("decimals", Self::Decimals),
        ("fractions", Self::Fractions),
        ("huge", Self::Huge),
        ("tiny", Self::Tiny),
        ("no-optimum", Self::NoOptimum),
    ];

    /// The names of the traits that an instance with this status has.
    pub(crate) fn names_in(survey: &Survey, status: Status) -> Vec<&'static str> {
        let has = |each| {
            let without = Limits::default().without([each]);
            !without.admit(survey) || !without.admit_status(status)
        };
        Self::NAMED.into_iter().filter_map(|(name, each)| has(each).then_some(name)).collect()
    }
}

/// Reads the name that `--without` takes, such as `no-optimum`.
impl FromStr for Trait {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::NAMED.into_iter().find_map(|(each, found)| (each == name).then_some(found));
        found.ok_or_else(|| Error::unknown("trait", name, Self::NAMED.map(|(each, _)| each)))
    }
}

/// What generated instances must keep within. The default allows everything.
///
/// ```
/// use certopt::generate::{Limits, Trait};
///
/// let simple_graphs = Limits::integers().without([Trait::Loops, Trait::Parallel]).max_size(30);
/// assert!(!simple_graphs.allow(Trait::Loops));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    without: BTreeSet<Trait>,
    pub(super) max_value: Option<Number>,
    pub(super) max_size: Option<usize>,
}

impl Limits {
    /// Only integers, of magnitude at most 10^6, so that a solver on `i64` can hold every sum.
    pub fn integers() -> Self {
        Self::default().without([Trait::Decimals, Trait::Fractions, Trait::Huge])
    }

    /// Also rules out these traits. One that a problem cannot have changes nothing.
    pub fn without(mut self, traits: impl IntoIterator<Item = Trait>) -> Self {
        self.without.extend(traits);
        self
    }

    /// Caps the magnitude of every number.
    pub fn max_value(self, most: impl Into<Number>) -> Self {
        Self { max_value: Some(most.into()), ..self }
    }

    /// Caps the number of nodes or variables.
    pub fn max_size(self, most: usize) -> Self {
        Self { max_size: Some(most), ..self }
    }

    /// Whether an instance may have this trait.
    pub fn allow(&self, candidate: Trait) -> bool {
        !self.without.contains(&candidate)
    }

    /// Whether an instance keeps within every limit but [`Trait::NoOptimum`], which takes a solve.
    pub(crate) fn admit(&self, survey: &Survey) -> bool {
        let nodes = survey.nodes();
        let size = survey.groups.iter().map(|&(_, count)| count).fold(nodes, usize::max);
        self.max_size.is_none_or(|most| size <= most)
            && survey.numbers.iter().all(|(role, number)| self.admit_number(*role, number))
            && self.admit_links(survey, nodes)
    }

    pub(crate) fn admit_status(&self, status: Status) -> bool {
        self.allow(Trait::NoOptimum) || !matches!(status, Status::Infeasible | Status::Unbounded)
    }

    pub(crate) fn admit_number(&self, role: Role, number: &Number) -> bool {
        let (magnitude, range) = (number.abs(), Number::from(ORDINARY_RANGE));
        let has = |candidate: &Trait| match candidate {
            Trait::Zero => number.is_zero() && matches!(role, Role::Weight | Role::Amount),
            Trait::Negative => number.is_negative() && role != Role::Balance,
            Trait::Decimals => !number.is_integer() && decimal_places(number).is_some(),
            Trait::Fractions => !number.is_integer() && decimal_places(number).is_none(),
            Trait::Huge => magnitude > range,
            Trait::Tiny => !number.is_zero() && &magnitude * &range < Number::ONE,
            _ => false,
        };
        self.max_value.as_ref().is_none_or(|most| magnitude <= *most) && !self.without.iter().any(has)
    }

    /// Whether a link may join those `seen` so far, to which it is then added. Both ends are counted among
    /// the same nodes.
    pub(super) fn admit_link(
        &self,
        seen: &mut HashSet<(usize, usize)>,
        joint: Joint,
        ends: (usize, usize),
    ) -> bool {
        let (first, second) = ends;
        if first == second && !self.allow(Trait::Loops) {
            return false;
        }
        if self.allow(Trait::Parallel) && self.allow(Trait::Antiparallel) {
            return true;
        }
        let opposite = if joint == Joint::Arc { Trait::Antiparallel } else { Trait::Parallel };
        let clashes = !self.allow(Trait::Parallel) && seen.contains(&ends)
            || !self.allow(opposite) && first != second && seen.contains(&(second, first));
        if !clashes {
            seen.insert(ends);
        }
        !clashes
    }

    fn admit_links(&self, survey: &Survey, nodes: usize) -> bool {
        let (mut seen, mut components, mut merges) = (HashSet::new(), UnionFind::new(nodes), 0);
        let links_fit = survey.node_pairs().all(|(joint, first, second)| {
            merges += usize::from(components.union(first, second).is_some());
            self.admit_link(&mut seen, joint, (first, second))
        });
        links_fit && (self.allow(Trait::Disconnected) || merges + 1 >= nodes)
    }
}
