//! Lower bounds on the makespan, each with its certificate.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use certopt_check::Number;

use super::{Certificate, Makespan};
use crate::Error;
use crate::engine::lp::form::divided;
use crate::programs::Simplex;
use crate::solve::Control;

/// The average load, or the least time of the largest job.
pub(super) fn simple(speeds: &[Number], sizes: &[Number]) -> (Certificate, Number) {
    let largest = |numbers: &[Number]| numbers.iter().max().cloned().unwrap_or_default();
    let bound =
        divided(&sizes.iter().sum(), &speeds.iter().sum()).max(divided(&largest(sizes), &largest(speeds)));
    (Certificate::Simple(bound.clone()), bound)
}

/// The best of all threshold bounds, in O(n log n + nm). It is at least the simple bound, and at least the one from
/// the job that stops a push.
pub(super) fn threshold(speeds: &[Number], sizes: &[Number]) -> (Certificate, Number) {
    let mut paces: Vec<Number> = speeds.iter().map(|speed| divided(&Number::ONE, speed)).collect();
    paces.sort();
    let mut total = Number::ZERO;
    let mut add_machine = |pace| {
        total += divided(&Number::ONE, pace);
        divided(&Number::ONE, &total)
    };
    let joint_paces: Vec<Number> = paces.iter().map(&mut add_machine).collect();
    // When each machine would finish its next job of size 1.
    let mut places: BinaryHeap<_> = paces.iter().map(|pace| Reverse((pace.clone(), pace))).collect();
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by_key(|&job| Reverse(&sizes[job]));
    let (mut work, mut best) = (Number::ZERO, (0, Number::ZERO));
    for (position, &job) in order.iter().enumerate() {
        let Some(Reverse((last_end, pace))) = places.pop() else { break };
        places.push(Reverse((&last_end + pace, pace)));
        work += &sizes[job];
        if order.get(position + 1).is_some_and(|&next| sizes[next] == sizes[job]) {
            continue;
        }
        // The fastest machines share the work, for as long as the next one cannot finish any of it.
        let shared = joint_paces.iter().enumerate().map(|(machine, joint)| {
            paces.get(machine + 1).map(|next| next * &sizes[job]).into_iter().fold(&work * joint, Ord::min)
        });
        let bound = shared.fold(last_end * &sizes[job], Ord::max);
        if bound > best.1 {
            best = (job, bound);
        }
    }
    (Certificate::Threshold(best.clone()), best.1)
}

/// The duals of the assignment LP, and its value. Equal weights stand in if it is too large or is stopped.
pub(super) fn weights(instance: &Makespan, control: &Control) -> Result<(Certificate, Number), Error> {
    let (jobs, count) = (instance.machines().jobs(), instance.machines().count());
    let vertex =
        match instance.model().ok().map(|model| Simplex::with_control(model, control.clone()).solve()) {
            None | Some(Err(Error::Limit(_))) => None,
            Some(outcome) => outcome?.optimal(),
        };
    Ok(match vertex {
        Some(vertex) => (Certificate::Weights(vertex.duals[jobs..].to_vec()), vertex.value),
        None => (Certificate::Weights(vec![divided(&Number::ONE, &count.into()); count]), Number::ZERO),
    })
}
