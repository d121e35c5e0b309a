//! Submodular functions as sums of terms. `proofs-notes/matroids/submodular_min.md` says why each is one.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::keys::{keys, take};
use super::span::Scanner;
use super::table::{look_up, require_table};
use super::{Matroid, SubmodularOracle, Trusted};
use crate::pieces::links::{require_weighted_graph, weights};
use crate::pieces::nested::nested;
use crate::pieces::premises::{ARITHMETIC, Work};
use crate::pieces::shape::{each, require_at_least, require_indices, require_length, require_nonnegative};
use crate::{Number, Rejection};

/// A submodular function of a set Z of elements.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "kebab-case", try_from = "Keys")]
#[non_exhaustive]
pub enum SubmodularTerm {
    /// The same for every set.
    Constant {
        /// That value.
        value: Number,
    },
    /// The weight of Z.
    Modular {
        /// One for each element.
        weights: Vec<Number>,
    },
    /// The weight of the arcs that leave Z.
    Cut {
        /// `(tail, head, weight)`. No weight is negative.
        arcs: Vec<(usize, usize, Number)>,
    },
    /// The weight of the sets that meet Z.
    Coverage {
        /// Sets of elements.
        sets: Vec<Vec<usize>>,
        /// One for each set. None is negative.
        weights: Vec<Number>,
    },
    /// The least of some linear functions of the weight of Z.
    Concave {
        /// One for each element. None is negative.
        weights: Vec<Number>,
        /// `(slope, intercept)`, at least once.
        pieces: Vec<(Number, Number)>,
    },
    /// A multiple of the rank of Z.
    Rank {
        /// A matroid on all elements.
        matroid: Matroid,
        /// The factor, which is not negative.
        scale: Number,
    },
    /// A function of a few elements.
    Table {
        /// At most 16 distinct elements.
        support: Vec<usize>,
        /// Indexed by the sum of 2^i over the positions i of the support that are in Z.
        values: Vec<Number>,
    },
    /// What a program computes. See [`SubmodularTerm::oracle`].
    Oracle(Trusted<dyn SubmodularOracle>),
}

/// Each term is a submodular function of `elements` elements.
pub(super) fn require_submodular(
    terms: &[SubmodularTerm],
    elements: usize,
    work: &Work,
) -> Result<(), Rejection> {
    work.spend(&[ARITHMETIC, terms.len(), elements])?;
    each("terms", terms, |term| nested(term.validate(elements)))
}

/// The sum of valid terms.
pub(super) fn set_value(
    terms: &[SubmodularTerm],
    is_member: &[bool],
    work: &Work,
) -> Result<Number, Rejection> {
    terms.iter().map(|term| term.value(is_member, work)).sum()
}

impl SubmodularTerm {
    /// The function that a program defines. **The checker trusts it** to be submodular.
    pub fn oracle(oracle: impl SubmodularOracle + 'static) -> Self {
        Self::Oracle(Trusted(Arc::new(oracle)))
    }

    fn validate(&self, elements: usize) -> Result<(), Rejection> {
        match self {
            Self::Constant { .. } | Self::Oracle(_) => Ok(()),
            Self::Modular { weights } => require_length("weights", weights, elements),
            Self::Cut { arcs } => {
                require_weighted_graph(elements, "arcs", arcs)?;
                require_nonnegative("arcs", "weight", weights(arcs))
            }
            Self::Coverage { sets, weights } => {
                each("sets", sets, |set| require_indices("sets", set, elements))?;
                require_length("weights", weights, sets.len())?;
                require_nonnegative("weights", "weight", weights)
            }
            Self::Concave { weights, pieces } => {
                require_at_least("pieces", pieces.len(), 1)?;
                require_length("weights", weights, elements)?;
                require_nonnegative("weights", "weight", weights)
            }
            Self::Rank { matroid, scale } => {
                matroid.validate("matroid", elements)?;
                require_scale(scale)
            }
            Self::Table { support, values } => require_table(2, support, values, elements),
        }
    }

    /// The entries that one value reads, beside those of a matroid.
    fn size(&self) -> usize {
        match self {
            Self::Modular { weights } => weights.len(),
            Self::Cut { arcs } => arcs.len(),
            Self::Coverage { sets, .. } => sets.iter().map(|set| set.len() + 1).sum(),
            Self::Concave { weights, pieces } => weights.len() + 4 * pieces.len(),
            Self::Table { support, .. } => support.len(),
            _ => 0,
        }
    }

    fn value(&self, is_member: &[bool], work: &Work) -> Result<Number, Rejection> {
        work.spend(&[4, self.size() + 4])?;
        let weigh = |weights: &[Number]| -> Number {
            weights.iter().zip(is_member).filter_map(|(weight, is_member)| is_member.then_some(weight)).sum()
        };
        Ok(match self {
            Self::Constant { value } => value.clone(),
            Self::Modular { weights } => weigh(weights),
            Self::Cut { arcs } => {
                arcs.iter().filter(|arc| is_member[arc.0] && !is_member[arc.1]).map(|arc| &arc.2).sum()
            }
            Self::Coverage { sets, weights } => {
                let met =
                    sets.iter().zip(weights).filter(|(set, _)| set.iter().any(|&element| is_member[element]));
                met.map(|(_, weight)| weight).sum()
            }
            Self::Concave { weights, pieces } => {
                let weight = weigh(weights);
                pieces.iter().map(|(slope, intercept)| slope * &weight + intercept).min().unwrap_or_default()
            }
            Self::Rank { matroid, scale } => {
                scale * Number::from(Scanner::rank_in(matroid, is_member.iter().copied(), work)?)
            }
            Self::Table { support, values } => {
                look_up(2, support, values, |element| is_member[element].into())
            }
            Self::Oracle(oracle) => oracle.value(is_member),
        })
    }
}

pub(super) fn require_scale(scale: &Number) -> Result<(), Rejection> {
    require_nonnegative("scale", "scale", [scale]).map_err(|rejection| rejection.at_key("scale"))
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    Constant,
    Modular,
    Cut,
    Coverage,
    Concave,
    Rank,
    Table,
}

keys! {
    struct Keys(Kind) {
        value: Number,
        weights: Vec<Number>,
        arcs: Vec<(usize, usize, Number)>,
        sets: Vec<Vec<usize>>,
        pieces: Vec<(Number, Number)>,
        matroid: Matroid,
        scale: Number,
        support: Vec<usize>,
        values: Vec<Number>,
    }
}

impl TryFrom<Keys> for SubmodularTerm {
    type Error = String;

    fn try_from(mut keys: Keys) -> Result<Self, String> {
        let term = match keys.kind {
            Kind::Constant => take!(keys, Constant { value }),
            Kind::Modular => take!(keys, Modular { weights }),
            Kind::Cut => take!(keys, Cut { arcs }),
            Kind::Coverage => take!(keys, Coverage { sets, weights }),
            Kind::Concave => take!(keys, Concave { weights, pieces }),
            Kind::Rank => take!(keys, Rank { matroid, scale }),
            Kind::Table => take!(keys, Table { support, values }),
        };
        keys.finish(term)
    }
}
