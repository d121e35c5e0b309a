//! The trusted base of certopt.
#![forbid(unsafe_code)]

pub mod limits;
mod number;

pub use number::{Number, ParseNumberError, Sum};
