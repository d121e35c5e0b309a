//! Testing a Rust solver in process.

#[cfg(any(feature = "quickcheck", feature = "arbitrary"))]
mod generated;
#[cfg(feature = "proptest")]
mod strategy;

use certopt_check::Names;

#[cfg(any(feature = "quickcheck", feature = "arbitrary"))]
pub use generated::{Generated, Integers, Restriction, Unrestricted};
#[cfg(feature = "proptest")]
pub use strategy::strategy;

use crate::Solvable;
use crate::formats::json;
use crate::judge::{Criteria, Reply, Verdict};
use crate::words::described;

/// Asserts that `value` is the optimum of `instance`. See [`Reply`] for what it may be; `None` is infeasible.
///
/// ```
/// let network = certopt::flows::MaxFlow::new(3, [(0, 1, 5), (1, 2, 3)], 0, 2);
/// certopt::assert_value(&network, 3);
/// ```
///
/// # Panics
///
/// As [`Criteria::assert`] does.
#[track_caller]
pub fn assert_value<P: Solvable>(instance: &P, value: impl Into<Reply<P>>) {
    Criteria::default().assert(instance, value);
}

/// Asserts that `solution` is feasible and optimal. Any optimal solution passes.
///
/// ```
/// use certopt::flows::max_flow::{Flow, MaxFlow};
///
/// let network = MaxFlow::new(3, [(0, 1, 5), (1, 2, 3)], 0, 2);
/// certopt::assert_solution(&network, Flow::new(vec![3.into(), 3.into()]));
/// ```
///
/// # Panics
///
/// As [`Criteria::assert`] does.
#[track_caller]
pub fn assert_solution<P: Solvable>(instance: &P, solution: P::Solution) {
    Criteria::default().assert(instance, Reply::solution(solution));
}

impl Criteria {
    /// Asserts that `reply` is not proven wrong.
    ///
    /// # Panics
    ///
    /// If it is, with the fault, the instance as JSON, and why our answer is right. Also if the instance is invalid.
    #[track_caller]
    pub fn assert<P: Solvable>(&self, instance: &P, reply: impl Into<Reply<P>>) {
        let as_json = || json::write(instance, &Names::Indices);
        match self.judge_and_answer(instance, &reply.into()) {
            Ok((Verdict::Wrong(fault), ours)) => panic!(
                "{fault}\ninstance: {}\nanswer:   {}\nproof:    {}",
                as_json(),
                described(ours.claim()),
                instance.why(&ours)
            ),
            Ok(_) => {}
            Err(error) => panic!("certopt has no answer: {error}\ninstance: {}", as_json()),
        }
    }
}
