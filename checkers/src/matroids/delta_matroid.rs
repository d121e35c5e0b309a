//! Delta-matroids as data, and their ranks. The proofs are in `proofs-notes/matroids/delta_matroid_membership.md`.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::keys::{keys, take};
use super::linear::Echelon;
use super::matchable::matchable_rank;
use super::span::Scanner;
use super::{Matroid, Scalars};
use crate::pieces::nested::under;
use crate::pieces::premises::{ARITHMETIC, Work};
use crate::pieces::shape::{
    each, require_at_least, require_graph, require_length, require_within_limit, subset,
};
use crate::rejection::{ensure, faults};
use crate::{Label, Number, Rejection};

/// The most sets in an explicit delta-matroid, which has at most 128 elements.
pub const MAX_LISTED_SETS: usize = 4096;

/// The symmetric differences of some sets with one fixed set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Keys")]
#[non_exhaustive]
pub struct DeltaMatroid {
    /// The sets before the twist.
    #[serde(flatten)]
    pub sets: FeasibleSets,
    /// The fixed set.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub twist: Vec<usize>,
}

/// A family of sets that keeps the symmetric exchange axiom.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FeasibleSets {
    /// The listed sets.
    Explicit {
        /// One at least.
        feasible: Vec<Vec<usize>>,
    },
    /// The independent sets of a matroid.
    Independent {
        /// That matroid.
        matroid: Matroid,
    },
    /// The bases of a matroid.
    Bases {
        /// That matroid.
        matroid: Matroid,
    },
    /// The sets that have a perfect matching.
    Matching {
        /// Pairs of elements. Loops are ignored.
        edges: Vec<(usize, usize)>,
    },
    /// The sets whose principal submatrix is nonsingular.
    Matrix {
        /// The field.
        field: Scalars,
        /// Symmetric, or skew-symmetric with 0 on the diagonal.
        rows: Vec<Vec<Number>>,
    },
}

faults! {
    /// How sets can fail to be a delta-matroid.
    pub enum Fault {
        #[error("feasible[{from}] has no exchange of element {element} towards feasible[{towards}]")]
        NoExchange { from: usize, towards: usize, element: Label },
        #[error("the matrix is neither symmetric (see rows[{}][{}]) nor skew-symmetric with 0 on the diagonal \
                 (see rows[{}][{}])", .symmetric.0, .symmetric.1, .skew.0, .skew.1)]
        Asymmetric { symmetric: (usize, usize), skew: (usize, usize) },
    }
}

impl DeltaMatroid {
    /// Takes each field in order.
    pub fn new(sets: FeasibleSets, twist: Vec<usize>) -> Self {
        Self { sets, twist }
    }

    pub(super) fn validate(&self, elements: usize, work: &Work) -> Result<(), Rejection> {
        under(
            "delta_matroid",
            subset("twist", &self.twist, elements).and_then(|_| self.sets.validate(elements, work)),
        )
    }

    /// The greatest sum of signs over a feasible set. Takes a sign 1, 0 or -1 for each element.
    pub(super) fn rank(&self, signs: &[i8], work: &Work) -> Result<i64, Rejection> {
        work.spend(&[4, signs.len()])?;
        let mut turned = signs.to_vec();
        self.twist.iter().for_each(|&element| turned[element] = -signs[element]);
        Ok(self.sets.rank(&turned, work)? + sum(signs, &self.twist))
    }
}

fn sum(signs: &[i8], set: &[usize]) -> i64 {
    set.iter().map(|&element| i64::from(signs[element])).sum()
}

impl FeasibleSets {
    fn validate(&self, elements: usize, work: &Work) -> Result<(), Rejection> {
        match self {
            Self::Explicit { feasible } => require_exchanges(feasible, elements, work),
            Self::Independent { matroid } | Self::Bases { matroid } => matroid.validate("matroid", elements),
            Self::Matching { edges } => require_graph(elements, "edges", edges.iter().copied()),
            Self::Matrix { field, rows } => {
                require_length("rows", rows, elements)?;
                field.require_vectors("rows", rows, elements)?;
                let is_zero = |entry: Number| field.element(&entry).is_zero();
                let entries = || (0..elements).flat_map(|u| (0..=u).map(move |v| (u, v)));
                let symmetric = entries().find(|&(u, v)| !is_zero(&rows[u][v] - &rows[v][u]));
                // Where 2 is 0, such a matrix is symmetric. Elsewhere the diagonal follows.
                let skew = entries().find(|&(u, v)| !is_zero(&rows[u][v] + &rows[v][u]));
                symmetric
                    .zip(skew)
                    .map_or(Ok(()), |(symmetric, skew)| Err(Fault::Asymmetric { symmetric, skew }.into()))
            }
        }
    }

    fn rank(&self, signs: &[i8], work: &Work) -> Result<i64, Rejection> {
        let from = |matroid, least: i8| {
            Scanner::rank_in(matroid, signs.iter().map(|&sign| sign >= least), work).map(|rank| rank as i64)
        };
        Ok(match self {
            Self::Explicit { feasible } => {
                work.spend(&[feasible.len(), signs.len()])?;
                feasible.iter().map(|set| sum(signs, set)).max().unwrap_or_default()
            }
            Self::Independent { matroid } => from(matroid, 1)?,
            Self::Bases { matroid } => from(matroid, 1)? + from(matroid, 0)? - from(matroid, -1)?,
            Self::Matching { edges } => matchable_rank(edges, signs, work)?,
            Self::Matrix { field, rows } => {
                let (mut basis, mut rank) = (Echelon::new(*field, work), 0);
                work.spend(&[signs.len(), signs.len()])?;
                for (row, _) in rows.iter().zip(signs).filter(|&(_, &sign)| sign >= 0) {
                    let entries =
                        row.iter().zip(signs).filter_map(|(entry, &sign)| (sign > 0).then_some(entry));
                    rank += i64::from(basis.is_free(entries, true)?);
                }
                rank
            }
        })
    }
}

/// Where two sets differ in an element, the first stays feasible on changing it with some element in which they
/// differ, which may be itself.
fn require_exchanges(feasible: &[Vec<usize>], elements: usize, work: &Work) -> Result<(), Rejection> {
    require_within_limit("the elements of an explicit delta-matroid", elements, 128)?;
    require_at_least("feasible", feasible.len(), 1)?;
    require_within_limit("feasible", feasible.len(), MAX_LISTED_SETS)?;
    each("feasible", feasible, |set| subset("feasible", set, elements).map(drop))?;
    work.spend(&[feasible.len(), elements, feasible.len() + ARITHMETIC * elements])?;
    let sets: Vec<u128> = feasible.iter().map(|set| set.iter().map(|element| 1 << element).sum()).collect();
    let known: BTreeSet<u128> = sets.iter().copied().collect();
    for (from, &set) in sets.iter().enumerate() {
        for element in 0..elements {
            let bits = (0..elements).map(|other| 1 << other);
            let partners: u128 = bits.filter(|bit| known.contains(&(set ^ (bit | 1 << element)))).sum();
            let is_stuck = |other: &u128| (set ^ other) >> element & 1 == 1 && (set ^ other) & partners == 0;
            let towards = sets.iter().position(is_stuck);
            let element = Label::new(element);
            ensure!(
                towards.is_none(),
                Fault::NoExchange { from, towards: towards.unwrap_or_default(), element }
            );
        }
    }
    Ok(())
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    Explicit,
    Independent,
    Bases,
    Matching,
    Matrix,
}

keys! {
    struct Keys(Kind) {
        feasible: Vec<Vec<usize>>,
        matroid: Matroid,
        edges: Vec<(usize, usize)>,
        field: Scalars,
        rows: Vec<Vec<Number>>,
        twist: Vec<usize>,
    }
}

impl TryFrom<Keys> for DeltaMatroid {
    type Error = String;

    fn try_from(mut keys: Keys) -> Result<Self, String> {
        let delta_matroid = Self::new(FeasibleSets::take(&mut keys)?, keys.twist.take().unwrap_or_default());
        keys.finish(delta_matroid)
    }
}

impl FeasibleSets {
    fn take(keys: &mut Keys) -> Result<Self, String> {
        Ok(match keys.kind {
            Kind::Explicit => take!(keys, Explicit { feasible }),
            Kind::Independent => take!(keys, Independent { matroid }),
            Kind::Bases => take!(keys, Bases { matroid }),
            Kind::Matching => take!(keys, Matching { edges }),
            Kind::Matrix => take!(keys, Matrix { field, rows }),
        })
    }
}
