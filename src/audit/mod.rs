//! Verdicts on another solver's replies.
//!
//! [`assert_value`](crate::assert_value) and [`assert_solution`](crate::assert_solution) cover most tests. Use
//! [`Criteria`] to allow a tolerance or a ratio, or to get a [`Verdict`] instead of a panic:
//!
//! ```
//! use certopt::audit::{Criteria, Kind, Verdict};
//! use certopt::flows::MaxFlow;
//!
//! let network = MaxFlow::new(3, [(0, 1, 5), (1, 2, 3)], 0, 2);
//! let Verdict::Wrong(fault) = Criteria::default().judge(&network, 5)? else { panic!() };
//! assert_eq!(fault.kind, Kind::WrongValue);
//! assert_eq!(fault.reason, "the value 5 is above the optimum 3");
//! # Ok::<(), certopt::Error>(())
//! ```

#[cfg(all(feature = "cli", unix))]
pub(crate) mod campaign;

pub use crate::judge::{Criteria, Fault, Kind, Reply, Verdict};
