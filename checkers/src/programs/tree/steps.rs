//! The steps of a branch-and-cut tree, as data.

use serde::{Deserialize, Serialize};

use crate::programs::model::{Constraint, Terms};
use crate::schema::record;
use crate::{Number, Rejection};

/// One step in a depth-first walk through the tree. What it derives holds in the rest of the current subtree.
///
/// Rows are numbered from 0: first the constraints of the model, then one for each `Cut`, `Row` and `Rule`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Step<Rule = NoRule> {
    /// An integer variable and an integer. Two subtrees follow: where the variable is at most that, and where
    /// it is more.
    Branch(usize, Number),
    /// The same for a row that has integer coefficients on integer variables only.
    Split(usize, Number),
    /// Ends a subtree with a bound on the cost, or with a contradiction.
    Leaf(Dual),
    /// Ends a subtree in which this variable's lower bound is above its upper bound.
    CrossedVariable(usize),
    /// Ends a subtree in which this row's lower bound is above its upper bound.
    CrossedRow(usize),
    /// Gives variables new bounds, beyond which the dual is a leaf. A bound is an upper one where the reduced
    /// cost is positive, and a lower one where it is negative.
    Tighten(Box<Dual>, Terms),
    /// Adds a row that holds on both sides of a split.
    Cut(Box<Cut>),
    /// Adds a row without bounds, to split on.
    Row(Terms),
    /// Adds a row that the problem's own checker derives.
    Rule(Rule),
}

record! {
    /// Multipliers that bound a target function from below. The target is the cost, except in a cut.
    pub struct Dual {
        /// The multiple of the target that is bounded. It is 0 for a contradiction, and never negative.
        pub weight: Number,
        /// `[row, multiplier]`, positive for the row's lower side and negative for its upper side.
        pub rows: Terms,
    }
}

record! {
    /// The row `terms >= lower`. In its two duals the next row number stands for `split`.
    pub struct Cut {
        /// The variables and their coefficients.
        pub terms: Terms,
        /// The least activity.
        pub lower: Number,
        /// Integer coefficients on integer variables.
        pub split: Terms,
        /// An integer.
        pub at: Number,
        /// Proves the cut where `split` is at most `at`.
        pub down: Dual,
        /// Proves the cut where `split` is at least `at + 1`.
        pub up: Dual,
    }
}

/// The rule of a problem that has no rows of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NoRule {}

impl NoRule {
    pub(crate) fn constraint(&self) -> Result<Constraint, Rejection> {
        match *self {}
    }
}
