//! The rule Weighted Shortest Processing Requirement, of section 3 of Chou, Queyranne and Simchi-Levi.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use certopt_check::Number;

use super::{Starts, UniformWeightedCompletion};
use crate::engine::lp::form::divided;

/// WSPR as an on-line rule: it knows only the jobs that have been released, and keeps no clock. Each call takes
/// O(log n + log m).
///
/// Report all releases and completions of an instant, and then [`dispatch`](Self::dispatch) until nothing starts.
///
/// ```
/// use certopt::scheduling::uniform_weighted_completion::Dispatcher;
///
/// let mut dispatcher = Dispatcher::new([1, 3]);
/// for (job, requirement, weight) in [(0, 6, 1), (1, 2, 5), (2, 9, 1)] {
///     dispatcher.release(job, requirement, weight);
/// }
/// assert_eq!([(); 3].map(|()| dispatcher.dispatch()), [Some((1, 1)), Some((0, 0)), None]);
/// dispatcher.finish(1);
/// assert_eq!(dispatcher.dispatch(), Some((2, 1)));
/// ```
#[derive(Clone, Debug)]
pub struct Dispatcher {
    speeds: Vec<Number>,
    idle: BTreeSet<(Reverse<Number>, usize)>,
    /// Each job behind its negated weight over its requirement. Jobs without work have none, and so come first.
    waiting: BinaryHeap<Reverse<(Option<Number>, usize)>>,
}

impl Dispatcher {
    /// Idle machines of these speeds.
    pub fn new(speeds: impl IntoIterator<Item = impl Into<Number>>) -> Self {
        let speeds: Vec<Number> = speeds.into_iter().map(Into::into).collect();
        Self {
            idle: speeds.iter().cloned().map(Reverse).zip(0..).collect(),
            speeds,
            waiting: BinaryHeap::new(),
        }
    }

    /// A job arrives. Its number breaks ties, the smaller first.
    pub fn release(&mut self, job: usize, requirement: impl Into<Number>, weight: impl Into<Number>) {
        self.waiting.push(Reverse(((-weight.into()).checked_div(&requirement.into()), job)));
    }

    /// A machine has finished its job. One that is idle or unknown changes nothing.
    pub fn finish(&mut self, machine: usize) {
        self.idle.extend(self.speeds.get(machine).map(|speed| (Reverse(speed.clone()), machine)));
    }

    /// The best waiting job and the fastest idle machine, on which it starts now. A job without work leaves its
    /// machine idle.
    pub fn dispatch(&mut self) -> Option<(usize, usize)> {
        let &(_, machine) = self.idle.first()?;
        let Reverse((ratio, job)) = self.waiting.pop()?;
        if ratio.is_some() {
            self.idle.pop_first();
        }
        Some((job, machine))
    }
}

/// Plays the instance to a dispatcher.
pub(super) fn schedule(UniformWeightedCompletion { speeds, jobs, .. }: &UniformWeightedCompletion) -> Starts {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    enum Event {
        Release(usize),
        Finish(usize),
    }

    let release = |job: usize| Reverse((jobs[job].2.clone(), Event::Release(job)));
    let mut events: BinaryHeap<_> = (0..jobs.len()).map(release).collect();
    let mut dispatcher = Dispatcher::new(speeds);
    let mut solution = Starts::new(vec![0; jobs.len()], vec![Number::ZERO; jobs.len()]);
    while let Some(Reverse((now, event))) = events.pop() {
        match event {
            Event::Release(job) => dispatcher.release(job, &jobs[job].0, &jobs[job].1),
            Event::Finish(machine) => dispatcher.finish(machine),
        }
        if events.peek().is_some_and(|Reverse((next, _))| *next == now) {
            continue;
        }
        while let Some((job, machine)) = dispatcher.dispatch() {
            (solution.machines[job], solution.starts[job]) = (machine, now.clone());
            if jobs[job].0.is_positive() {
                events
                    .push(Reverse((&now + divided(&jobs[job].0, &speeds[machine]), Event::Finish(machine))));
            }
        }
    }
    solution
}

/// How far WSPR can be above the bound of the LP schedule, by inequality (14) of the paper.
pub(super) fn additive_term(
    UniformWeightedCompletion { speeds, jobs, .. }: &UniformWeightedCompletion,
) -> Number {
    let pace = |speed: Option<&Number>| divided(&Number::ONE, speed.expect("there is a machine"));
    let (fast, slow) = (pace(speeds.iter().max()), pace(speeds.iter().min()));
    let delay =
        &fast + Number::from(speeds.len() - 1) * &slow + speeds.iter().sum::<Number>() * &slow * &slow;
    let longest = jobs.iter().map(|job| job.0.clone()).max().unwrap_or_default();
    let weighted_work = Number::dot(jobs.iter().map(|job| (&job.0, &job.1)));
    delay * longest * jobs.iter().map(|job| &job.1).sum::<Number>()
        + divided(&((slow - fast) * weighted_work), &2.into())
}
