//! Solves one LP for each order of the completions, or for each set of early jobs.

use std::collections::BTreeSet;

use certopt_check::scheduling::PreemptiveUnrelated;
use certopt_check::scheduling::preemptive_unrelated::Objective;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::preemptive_open_shop::{Operation, complete_in, least_cost};
use crate::tableau::Program;
use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for PreemptiveUnrelated {
    fn brute_force(&self) -> Option<Truth> {
        let from = |machine: usize| {
            self.available.as_ref().map_or(Zero::zero(), |available| exact(&available[machine]))
        };
        let operation = |job: usize| {
            let row = self.times[job].iter().enumerate();
            (
                job,
                row.filter_map(|(machine, time)| {
                    Some((machine, exact(time.as_ref()?).recip(), from(machine)))
                })
                .collect(),
            )
        };
        let jobs: Vec<Operation> = (0..self.times.len()).map(operation).collect();
        if self.objective == Objective::TotalCompletion || jobs.iter().any(|(_, on)| on.is_empty()) {
            return least_cost(
                &jobs,
                &(0..jobs.len()).map(|job| (vec![job], One::one())).collect::<Vec<_>>(),
            );
        }
        let due: Vec<BigRational> = self.due.iter().flatten().map(exact).collect();
        let can_be_early = |early: &Vec<Operation>| {
            let dates =
                early.iter().map(|&(job, _)| due[job].clone()).chain((0..self.times[0].len()).map(from));
            let cuts = Vec::from_iter(dates.chain([Zero::zero()]).collect::<BTreeSet<_>>());
            let mut program = Program::default();
            let lengths: Vec<usize> = cuts[1..].iter().map(|_| program.variable(Zero::zero())).collect();
            lengths
                .iter()
                .for_each(|&slot| program.at_most(vec![(slot, One::one())], &cuts[slot + 1] - &cuts[slot]));
            let is_open = |at: usize, release: &BigRational, slot: usize| {
                *release <= cuts[slot] && cuts[slot] < due[early[at].0]
            };
            complete_in(program, early, &lengths, is_open).is_some()
        };
        let members =
            |set: Subset| jobs.iter().filter(|(job, _)| set.holds(*job)).cloned().collect::<Vec<_>>();
        let mut sets: Vec<_> = Subset::all(jobs.len(), 4)?.map(members).collect();
        sets.sort_by_key(Vec::len);
        sets.into_iter().rfind(can_be_early).map(|early| Truth::count(jobs.len() - early.len()))
    }
}
