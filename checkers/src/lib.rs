//! The trusted base of certopt: everything that must be right for an accepted answer to be true.
//!
//! Each [`Problem`] is an instance type with two checks, following weak duality. `evaluate` proves a solution
//! feasible and gives its value. `bound` proves, from a certificate, a bound on every solution. [`check`]
//! accepts a claim only if these two imply it.
//!
//! ```
//! use certopt_check::flows::MaxFlow;
//! use certopt_check::{check, json};
//!
//! let network = MaxFlow::new(3, [(0, 1, 5), (1, 2, 3)], 0, 2);
//! let answer = r#"{"claim": {"status": "optimal", "value": "4"},
//!                  "solution": {"flow": [4, 4]}, "certificate": {"source_side": [0, 1]}}"#;
//! let rejection = check(&network, json::read_answer(answer)?).unwrap_err();
//! assert_eq!(rejection.to_string(), "arc 1 (1 -> 2) carries 4, above its capacity 3");
//! # Ok::<(), json::Error>(())
//! ```
#![forbid(unsafe_code)]
#![cfg_attr(
    not(feature = "papers"),
    allow(dead_code, reason = "shared pieces serve problems that are left out")
)]
#![deny(clippy::float_arithmetic, clippy::disallowed_types)]
#![cfg_attr(not(test), deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::unreachable))]

mod answer;
mod checker;
pub mod json;
pub mod limits;
mod names;
mod number;
pub mod pieces;
mod problem;
pub mod registry;
mod rejection;
mod schema;
#[cfg(test)]
mod testing;
mod tolerance;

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
#[cfg(feature = "papers")]
pub mod semidefinite;
pub mod trees;

pub use answer::{Answer, Claim, Guarantee, Status};
pub use checker::{Certified, Checker, ClaimFault, certify, check};
pub use names::{Label, Link, Names};
pub use number::{Number, ParseNumberError, Sum, meter};
pub use problem::{Bound, Problem, Sense};
pub use rejection::{Part, Rejection};
pub use schema::{Field, Schema};
pub use tolerance::Tolerance;
