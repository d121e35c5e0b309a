//! Whether an assignment of jobs to machines is a jump, swap or push optimum.
//!
//! The neighbourhoods are those of Schuurman and Vredeveld, "Performance Guarantees of Local Search for
//! Multiprocessor Scheduling". With n jobs on m machines, the scan takes O(nm) for jumps, O(nm + n²) for swaps, and
//! O(n³ + n²m log m) at worst for pushes.
//!
//! ```
//! use certopt::scheduling::makespan_local_optimum::{Move, Neighbourhood};
//! use certopt::scheduling::{Makespan, MakespanLocalOptimum};
//!
//! let jobs = Makespan::uniform([1, 1], [3, 3, 2, 2]);
//! let answer = certopt::solve(&MakespanLocalOptimum::new(jobs.machines(), [0, 0, 1, 1], Neighbourhood::Swap))?;
//! assert_eq!(answer.certificate(), Some(&Move::Swap((0, 2))));
//! # Ok::<(), certopt::Error>(())
//! ```

pub use certopt_check::scheduling::makespan_local_optimum::*;
use certopt_check::{Certified, data};

use super::makespan::generate::walk_machines;
use super::makespan::local_search::{LocalSearch, Rule};
use super::{Makespan, Scheduling, show_pieces};
use crate::Error;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate};
use crate::solve::{Algorithm, Control, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Structure, Walk};
use crate::words::brief;

impl Solve for MakespanLocalOptimum {
    const ABOUT: &'static str = "whether no jump, swap or push improves an assignment of jobs to machines";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "scan",
        about: "tries each move of each job on a critical machine",
        kind: Kind::Exact,
        run: scan,
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let makespan = brief(LocalSearch::new(self.machines(), Some(&self.start)).makespan());
        let moves = match self.neighbourhood {
            Neighbourhood::Jump => "jump",
            Neighbourhood::Swap => "jump and swap",
            _ => "push",
        };
        match answer.certificate() {
            Some(step) => {
                format!("The makespan is {makespan}, and {step} lowers it or leaves fewer machines at it.")
            }
            None => format!(
                "The checker has tried every {moves} from each machine with the load {makespan}. None lowers that \
                 makespan or leaves fewer machines at it."
            ),
        }
    }

    fn show(&self, solution: &NoMove) -> String {
        show_pieces("job", &self.pieces(solution))
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        super::mark_schedule(self, solution, marks);
    }
}

fn rule(neighbourhood: Neighbourhood) -> Rule {
    match neighbourhood {
        Neighbourhood::Jump => Rule::Jump,
        Neighbourhood::Swap => Rule::Swap,
        _ => Rule::Push,
    }
}

fn scan(instance: &MakespanLocalOptimum, _: &Run) -> Result<Proposal<MakespanLocalOptimum>, Error> {
    Ok(
        match LocalSearch::new(instance.machines(), Some(&instance.start)).step(rule(instance.neighbourhood))
        {
            Some((step, _)) => Proposal::infeasible(step),
            None => Proposal::feasible(NoMove::default()),
        },
    )
}

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// Only this neighbourhood: `jump`, `swap` or `push`.
        pub neighbourhood: Option<Neighbourhood>,
    }
}

impl Generate for MakespanLocalOptimum {
    const FAMILIES: &'static [&'static [Family]] = Makespan::FAMILIES;
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 40;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let mut jobs = Makespan::generate(draw, &());
        if let Some(times) = jobs.times.take_if(|_| variant.neighbourhood == Some(Neighbourhood::Push)) {
            let sizes = times.iter().map(|row| &row[0]);
            jobs = Makespan::uniform(&times[0], sizes);
        }
        let all = [Neighbourhood::Jump, Neighbourhood::Swap, Neighbourhood::Push];
        let possible = &all[..all.len() - usize::from(jobs.times.is_some())];
        let neighbourhood = variant.neighbourhood.unwrap_or_else(|| draw.pick(possible));
        // The optimum of another neighbourhood is the hard case.
        let mut search = LocalSearch::new(jobs.machines(), jobs.start.as_deref());
        if !draw.wants_no_optimum() && !draw.one_in(4) {
            search.descend(rule(draw.pick(possible)), &Control::default());
        }
        Self::new(jobs.machines(), search.into_places(), neighbourhood)
    }
}

impl Structure for MakespanLocalOptimum {
    fn walk(&mut self, walk: &mut Walk) {
        // A push breaks ties by the index of the machine.
        let is_push = self.neighbourhood == Neighbourhood::Push;
        walk_machines(
            walk,
            [&mut self.speeds, &mut self.jobs],
            &mut self.times,
            Some(&mut self.start),
            is_push,
        );
    }
}

impl Exchange for MakespanLocalOptimum {}
