//! Bisubmodular functions as sums of terms. `proofs-notes/matroids/bisubmodular_min.md` says why each is one.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::keys::{keys, take};
use super::submodular::{require_scale, require_submodular, set_value};
use super::table::{look_up, require_table};
use super::{BisubmodularOracle, DeltaMatroid, SubmodularTerm, Trusted};
use crate::pieces::premises::{ARITHMETIC, Work};
use crate::pieces::shape::{each, in_range, require_length, require_nonnegative};
use crate::rejection::{ensure, faults};
use crate::{Label, Number, Rejection};

/// `(u, a, v, b, weight)`: two different elements, each with a sign 1 or -1.
pub type BidirectedEdge = (usize, i8, usize, i8, Number);

/// A bisubmodular function of a sign s for each element. X holds the elements with 1, and Y those with -1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "kebab-case", try_from = "Keys")]
#[non_exhaustive]
pub enum BisubmodularTerm {
    /// The same for all signs.
    Constant {
        /// That value.
        value: Number,
    },
    /// `plus` summed over X, and `minus` over Y.
    Unary {
        /// One for each element.
        plus: Vec<Number>,
        /// One for each element. Its sum with `plus` is not negative.
        minus: Vec<Number>,
    },
    /// The sum of each weight times the larger of 0 and a s(u) + b s(v).
    Bidirected {
        /// No weight is negative.
        edges: Vec<BidirectedEdge>,
    },
    /// g(X) + g(V - Y) - g(V), where V is all elements.
    Lift {
        /// Their sum is g.
        terms: Vec<SubmodularTerm>,
    },
    /// A multiple of the rank of (X, Y).
    DeltaRank {
        /// A delta-matroid on all elements.
        delta_matroid: DeltaMatroid,
        /// The factor, which is not negative.
        scale: Number,
    },
    /// A function of a few elements.
    Table {
        /// At most 10 distinct elements.
        support: Vec<usize>,
        /// Indexed by the sum of 3^i over the positions i of the support in X, and of twice that over those in Y.
        values: Vec<Number>,
    },
    /// What a program computes. See [`BisubmodularTerm::oracle`].
    Oracle(Trusted<dyn BisubmodularOracle>),
}

faults! {
    /// How a term or a sign can be wrong.
    pub enum Fault {
        #[error("`plus` and `minus` of element {element} sum to {sum}, which is negative")]
        Concave { element: Label, sum: Number },
        #[error("both ends are element {0}")]
        Loop(Label),
        #[error("the sign {0} is neither 1 nor -1")]
        Sign(i8),
    }
}

pub(super) fn require_sign(sign: i8) -> Result<(), Rejection> {
    ensure!(sign == 1 || sign == -1, Fault::Sign(sign));
    Ok(())
}

impl BisubmodularTerm {
    /// The function that a program defines. **The checker trusts it** to be bisubmodular.
    pub fn oracle(oracle: impl BisubmodularOracle + 'static) -> Self {
        Self::Oracle(Trusted(Arc::new(oracle)))
    }

    pub(super) fn validate(&self, elements: usize, work: &Work) -> Result<(), Rejection> {
        work.spend(&[ARITHMETIC, elements])?;
        match self {
            Self::Constant { .. } | Self::Oracle(_) => Ok(()),
            Self::Unary { plus, minus } => {
                require_length("plus", plus, elements)?;
                require_length("minus", minus, elements)?;
                (0..elements).try_for_each(|element| {
                    let sum = &plus[element] + &minus[element];
                    ensure!(!sum.is_negative(), Fault::Concave { element: Label::new(element), sum });
                    Ok(())
                })
            }
            Self::Bidirected { edges } => {
                each("edges", edges, |&(u, a, v, b, _)| {
                    ensure!(u != v, Fault::Loop(Label::new(u)));
                    in_range(u.max(v), elements).and(require_sign(a)).and(require_sign(b))
                })?;
                require_nonnegative("edges", "weight", edges.iter().map(|edge| &edge.4))
            }
            Self::Lift { terms } => require_submodular(terms, elements, work),
            Self::DeltaRank { delta_matroid, scale } => {
                delta_matroid.validate(elements, work)?;
                require_scale(scale)
            }
            Self::Table { support, values } => require_table(3, support, values, elements),
        }
    }

    /// Takes a sign 1, 0 or -1 for each element.
    pub(super) fn value(&self, signs: &[i8], work: &Work) -> Result<Number, Rejection> {
        let size = match self {
            Self::Bidirected { edges } => 2 * edges.len(),
            Self::Table { support, .. } => support.len(),
            Self::Constant { .. } => 0,
            _ => signs.len(),
        };
        work.spend(&[4, size + 4])?;
        Ok(match self {
            Self::Constant { value } => value.clone(),
            Self::Unary { plus, minus } => {
                let signed = (0..signs.len()).filter(|&element| signs[element] != 0);
                signed.map(|element| if signs[element] > 0 { &plus[element] } else { &minus[element] }).sum()
            }
            Self::Bidirected { edges } => edges
                .iter()
                .map(|(u, a, v, b, weight)| weight * Number::from((a * signs[*u] + b * signs[*v]).max(0)))
                .sum(),
            Self::Lift { terms } => {
                let from = |least: i8| {
                    set_value(terms, &signs.iter().map(|&sign| sign >= least).collect::<Vec<_>>(), work)
                };
                from(1)? + from(0)? - from(-1)?
            }
            Self::DeltaRank { delta_matroid, scale } => {
                scale * Number::from(delta_matroid.rank(signs, work)?)
            }
            Self::Table { support, values } => {
                look_up(3, support, values, |element| signs[element].rem_euclid(3).unsigned_abs().into())
            }
            Self::Oracle(oracle) => oracle.value(signs),
        })
    }
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    Constant,
    Unary,
    Bidirected,
    Lift,
    DeltaRank,
    Table,
}

keys! {
    struct Keys(Kind) {
        value: Number,
        plus: Vec<Number>,
        minus: Vec<Number>,
        edges: Vec<BidirectedEdge>,
        terms: Vec<SubmodularTerm>,
        delta_matroid: DeltaMatroid,
        scale: Number,
        support: Vec<usize>,
        values: Vec<Number>,
    }
}

impl TryFrom<Keys> for BisubmodularTerm {
    type Error = String;

    fn try_from(mut keys: Keys) -> Result<Self, String> {
        let term = match keys.kind {
            Kind::Constant => take!(keys, Constant { value }),
            Kind::Unary => take!(keys, Unary { plus, minus }),
            Kind::Bidirected => take!(keys, Bidirected { edges }),
            Kind::Lift => take!(keys, Lift { terms }),
            Kind::DeltaRank => take!(keys, DeltaRank { delta_matroid, scale }),
            Kind::Table => take!(keys, Table { support, values }),
        };
        keys.finish(term)
    }
}
