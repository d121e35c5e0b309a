//! Linear and mixed-integer programs.
//!
//! A [`Model`] is built from [`Variable`]s and [`Constraint`]s. Wrap it in [`Lp`] or [`Mip`] to
//! [`solve`](crate::solve) it once, or in a [`Simplex`] to solve it again and again as it changes.
//!
//! ```
//! use certopt::Sense;
//! use certopt::programs::{Constraint, Lp, Mip, Model, Variable};
//!
//! let mut model = Model::new(Sense::Max);
//! let x = model.add_variable(5, Variable::nonnegative().integer());
//! let y = model.add_variable(2, Variable::between(0, 3));
//! model.add_constraint(Constraint::new([(x, 2), (y, 1)]).at_most(5));
//!
//! assert_eq!(certopt::solve(&Lp::new(model.clone()))?.value().unwrap().to_string(), "25/2");
//! assert_eq!(certopt::solve(&Mip::new(model))?.value().unwrap().to_string(), "12");
//! # Ok::<(), certopt::Error>(())
//! ```

#[cfg(feature = "papers")]
pub mod binary_code;
#[cfg(feature = "papers")]
mod closure;
#[cfg(feature = "papers")]
pub mod covering_design;
#[cfg(feature = "papers")]
mod disjunction;
#[cfg(feature = "papers")]
pub mod disjunctive_cut;
#[cfg(feature = "papers")]
pub mod disjunctive_program;
mod generate;
#[cfg(feature = "papers")]
mod isomorphism;
#[cfg(feature = "papers")]
pub mod lift_project_closure;
#[cfg(feature = "papers")]
pub mod linear_ordering;
#[cfg(feature = "papers")]
pub mod linear_ordering_lp;
pub mod lp;
#[cfg(feature = "papers")]
pub mod max_xor3;
pub mod mip;
#[cfg(feature = "papers")]
pub mod split_rank;
#[cfg(feature = "papers")]
pub mod symmetric_binary_program;
#[cfg(feature = "papers")]
pub mod two_variable_ip;
pub mod vipr;

#[cfg(feature = "papers")]
pub use binary_code::BinaryCode;
pub use certopt_check::programs::{Constraint, Model, Point, Variable, model, tree};
#[cfg(feature = "papers")]
pub use closure::generate::cropped_cube;
#[cfg(feature = "papers")]
pub use covering_design::CoveringDesign;
#[cfg(feature = "papers")]
pub use disjunctive_cut::DisjunctiveCut;
#[cfg(feature = "papers")]
pub use disjunctive_program::DisjunctiveProgram;
pub use generate::Variant;
#[cfg(feature = "papers")]
pub use lift_project_closure::LiftProjectClosure;
#[cfg(feature = "papers")]
pub use linear_ordering::LinearOrdering;
#[cfg(feature = "papers")]
pub use linear_ordering_lp::LinearOrderingLp;
pub use lp::{Lp, Outcome, Simplex, Vertex};
#[cfg(feature = "papers")]
pub use max_xor3::MaxXor3;
pub use mip::Mip;
#[cfg(feature = "papers")]
pub use split_rank::SplitRank;
#[cfg(feature = "papers")]
pub use symmetric_binary_program::SymmetricBinaryProgram;
#[cfg(feature = "papers")]
pub use two_variable_ip::TwoVariableIp;

use certopt_check::{Label, Number};

use crate::registry::{Entry, ReductionEntry};
use crate::structure::{Group, Role, Walk};
use crate::words::{brief, listed};

pub(crate) const PROBLEMS: &[Entry] = &[
    Entry::of::<Lp>(),
    Entry::of::<Mip>(),
    #[cfg(feature = "papers")]
    Entry::of::<TwoVariableIp>(),
    #[cfg(feature = "papers")]
    Entry::of::<LinearOrdering>(),
    #[cfg(feature = "papers")]
    Entry::of::<LinearOrderingLp>(),
    #[cfg(feature = "papers")]
    Entry::of::<MaxXor3>(),
    #[cfg(feature = "papers")]
    Entry::of::<SplitRank>(),
    #[cfg(feature = "papers")]
    Entry::of::<LiftProjectClosure>(),
    #[cfg(feature = "papers")]
    Entry::of::<DisjunctiveCut>(),
    #[cfg(feature = "papers")]
    Entry::of::<DisjunctiveProgram>(),
    #[cfg(feature = "papers")]
    Entry::of::<SymmetricBinaryProgram>(),
    #[cfg(feature = "papers")]
    Entry::of::<CoveringDesign>(),
    #[cfg(feature = "papers")]
    Entry::of::<BinaryCode>(),
];

#[cfg(feature = "papers")]
pub(crate) const REDUCTIONS: &[ReductionEntry] = &[ReductionEntry::of::<max_xor3::Xor3ToOrdering>()];

const VARIABLES: Group = Group::VARIABLES;

pub(crate) fn walk_model(model: &mut Model, walk: &mut Walk) {
    walk.amounts(VARIABLES, Role::Weight, &mut model.objective);
    // It scales with the objective, but being 0 is no trait of it.
    if !model.offset.is_zero() {
        walk.number(Role::Weight, &mut model.offset);
    }
    walk_region(model, walk);
}

/// The variables and the constraints.
pub(crate) fn walk_region(model: &mut Model, walk: &mut Walk) {
    walk.per(VARIABLES, &mut model.variables, |walk, variable| {
        walk.optional(Role::Offset, &mut variable.lower);
        walk.optional(Role::Offset, &mut variable.upper);
    });
    walk_constraints(&mut model.constraints, walk);
}

fn walk_constraints(constraints: &mut Vec<Constraint>, walk: &mut Walk) {
    walk.list(constraints, |walk, constraint| {
        walk.list(&mut constraint.terms, |walk, (variable, coefficient)| {
            walk.index(VARIABLES, variable);
            walk.number(Role::Amount, coefficient);
        });
        // An equation stays one when its side is changed.
        let is_equation = constraint.lower == constraint.upper;
        walk.optional(Role::Offset, &mut constraint.lower);
        match is_equation {
            true => constraint.upper.clone_from(&constraint.lower),
            false => walk.optional(Role::Offset, &mut constraint.upper),
        }
    });
}

/// The entries that are not 0, by the names of their variables.
pub(crate) fn show_values(values: &[Number]) -> String {
    if values.iter().all(Number::is_zero) {
        return "every variable is 0".into();
    }
    let nonzero = values.iter().enumerate().filter(|(_, value)| !value.is_zero());
    listed(nonzero.map(|(variable, value)| {
        std::fmt::from_fn(move |formatter| write!(formatter, "{} = {}", Label::new(variable), brief(value)))
    }))
}

/// `2 x[a] - 0.5 x[b]`, with its first few terms.
pub(crate) fn show_sum(coefficients: &[Number]) -> String {
    const MOST_SHOWN: usize = 8;
    let mut terms = coefficients.iter().enumerate().filter(|(_, value)| !value.is_zero());
    let Some((first, leading)) = terms.next() else { return "0".into() };
    let mut sum = format!("{} x[{}]", brief(leading), Label::new(first));
    for (variable, value) in terms.by_ref().take(MOST_SHOWN - 1) {
        sum += &format!(
            " {} {} x[{}]",
            if value.is_negative() { '-' } else { '+' },
            brief(&value.abs()),
            Label::new(variable)
        );
    }
    if terms.next().is_some() { sum + " + ..." } else { sum }
}

fn why_unbounded(model: &Model, ray: &[Number]) -> String {
    format!(
        "There is a feasible point, no bound limits the direction {}, and each step along it changes the objective by {}.",
        show_values(ray),
        brief(&Number::dot(model.objective.iter().zip(ray))),
    )
}
