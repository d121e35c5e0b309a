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

#[cfg(feature = "cli")]
pub mod cli;
mod engine;
mod error;
mod formats;
pub mod generate;
pub mod registry;
mod settings;
mod solve;
mod structure;
mod words;

pub mod flows;
pub mod matchings;
pub mod programs;

pub use certopt_check::{
    Answer, Certified, Claim, Guarantee, Names, Number, Problem, Rejection, Sense, Status, check,
};
pub use error::Error;
pub use settings::Settings;
pub use solve::{Options, solve, solve_with};

/// A problem that certopt can solve, generate, shrink, read and write. Only certopt implements it.
pub trait Solvable: solve::Solve + generate::Generate + structure::Structure + formats::Exchange {}

impl<P: solve::Solve + generate::Generate + structure::Structure + formats::Exchange> Solvable for P {}
