//! Exact solvers for combinatorial optimisation that prove each answer.
//!
//! [`solve`] gives a [`Certified`] answer: a solution and a certificate that the small, independent checker in
//! [`certopt_check`] has accepted in exact arithmetic.
//!
//! ```
//! use certopt::flows::MaxFlow;
//!
//! let network = MaxFlow::new(4, [(0, 1, 3), (0, 2, 2), (1, 3, 2), (2, 3, 3)], 0, 3);
//! let answer = certopt::solve(&network)?;
//! assert_eq!(answer.value(), Some(&4.into()));
//! assert_eq!(answer.certificate().unwrap().source_side, [0, 1]);
//! # Ok::<(), certopt::Error>(())
//! ```
//!
//! Each family of problems has a module, such as [`flows`]. [`generate`] makes test instances, and [`registry`]
//! reaches every problem by name and reads instances from files.
//!
//! To test a solver of your own, give its result to [`assert_value`] or [`assert_solution`]. The features
//! `proptest`, `quickcheck` and `arbitrary` supply the instances, and `petgraph` converts them.
#![cfg_attr(
    not(all(feature = "cli", feature = "sdp", unix)),
    allow(
        dead_code,
        unused_imports,
        reason = "shared parts serve features that are off; the full build tests this"
    )
)]

pub mod audit;
#[cfg(feature = "cli")]
pub mod cli;
mod engine;
mod error;
mod explain;
#[cfg(feature = "cli")]
mod files;
mod float;
mod formats;
pub mod generate;
mod judge;
#[cfg(feature = "petgraph")]
pub mod petgraph;
mod reduce;
pub mod registry;
mod settings;
mod solve;
mod structure;
mod testing;
mod words;

#[cfg(feature = "papers")]
pub mod algebra;
#[cfg(feature = "papers")]
pub mod connectivity;
pub mod cuts;
pub mod flows;
pub mod matchings;
#[cfg(feature = "papers")]
pub mod matroids;
#[cfg(feature = "papers")]
pub mod network_design;
#[cfg(feature = "papers")]
pub mod packing;
pub mod paths;
pub mod programs;
#[cfg(feature = "papers")]
pub mod routing;
#[cfg(feature = "papers")]
pub mod scheduling;
#[cfg(feature = "sdp")]
pub mod semidefinite;
pub mod trees;

pub use certopt_check::{
    Answer, Certified, Claim, Guarantee, Names, Number, Problem, Rejection, Sense, Status, check,
};
pub use error::Error;
pub use float::FloatConversion;
pub use generate::Limits;
pub use reduce::{Reduced, reduce, reduce_with};
pub use settings::Settings;
pub use solve::{Options, solve, solve_with};
#[cfg(feature = "proptest")]
pub use testing::strategy;
#[cfg(any(feature = "quickcheck", feature = "arbitrary"))]
pub use testing::{Generated, Integers, Restriction, Unrestricted};
pub use testing::{assert_solution, assert_value};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;

/// A problem that certopt can solve, generate, shrink, read and write. Only certopt implements it.
pub trait Solvable: solve::Solve + generate::Generate + structure::Structure + formats::Exchange {}

impl<P: solve::Solve + generate::Generate + structure::Structure + formats::Exchange> Solvable for P {}

/// A reduction from one problem to another, for [`reduce`]. Only certopt implements it.
pub trait Reduction: reduce::Reduce {}

impl<R: reduce::Reduce> Reduction for R {}
