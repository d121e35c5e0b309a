//! The least makespan on identical, uniform or unrelated machines: by the local searches of Schuurman and
//! Vredeveld, "Performance Guarantees of Local Search for Multiprocessor Scheduling", or exactly by branch and cut.
//!
//! With n jobs on m machines, a step takes O(nm) for `jump` and `jump-best`, O(nm + n²) for `swap`, and O(n³ + n²m
//! log m) at worst for `push`. No polynomial bound on the number of swaps or pushes is known. On unrelated machines
//! the bound takes one LP. `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::scheduling::Makespan;
//!
//! let stuck = Makespan::uniform([1, 1], [3, 3, 2, 2, 2, 2]).starting_from([1, 1, 0, 0, 0, 0]);
//! let answer = certopt::solve(&stuck)?;
//! assert_eq!(answer.claim().to_string(), "approximate, value 8, bound 7, guarantee factor 4/3");
//! # Ok::<(), certopt::Error>(())
//! ```

mod bounds;
pub mod examples;
pub(super) mod generate;
pub(super) mod local_search;

pub use certopt_check::scheduling::makespan::*;
use certopt_check::{Certified, Guarantee, Label, Number};
use local_search::{LocalSearch, Rule};

use super::machines::Machines;
use super::{Scheduling, show_pieces};
use crate::Error;
use crate::engine::lp::form::divided;
use crate::engine::mip;
use crate::formats::Exchange;
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::words::{brief, counted, listed};

impl Solve for Makespan {
    const ABOUT: &'static str = "jobs on parallel machines, so that the last one ends as early as it can";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "push",
            about: "pushes jobs that evict smaller ones, on m uniform machines; within a factor 2m/(m+1)",
            kind: Kind::Approximate,
            run: |instance, run| descend(instance, Rule::Push, run).map(|(proposal, _)| proposal),
        },
        Algorithm {
            name: "swap",
            about: "moves one job or swaps two; the guarantee of `jump`, and the default on unrelated machines",
            kind: Kind::Approximate,
            run: |instance, run| descend(instance, Rule::Swap, run).map(|(proposal, _)| proposal),
        },
        Algorithm {
            name: "jump",
            about: "moves one job; within 2m/(m+1) on identical and (1+sqrt(4m-3))/2 on uniform machines",
            kind: Kind::Approximate,
            run: |instance, run| descend(instance, Rule::Jump, run).map(|(proposal, _)| proposal),
        },
        Algorithm {
            name: "jump-best",
            about: "the same, but always makes the best move",
            kind: Kind::Approximate,
            run: |instance, run| descend(instance, Rule::BestJump, run).map(|(proposal, _)| proposal),
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the machine of each job; for about 12 jobs",
            kind: Kind::Search,
            run: search,
        },
    ];
    type Settings = ();

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[usize::from(self.times.is_some())]
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        match (answer.certificate(), self.machines()) {
            (Some(Certificate::Simple(bound)), Machines::Uniform { speeds, sizes }) => format!(
                "The work is {} at a total speed of {}, and the largest job is {} at a speed of at most {}. So no \
                 assignment ends before {}.",
                brief(&sizes.iter().sum()),
                brief(&speeds.iter().sum()),
                brief(sizes.iter().max().unwrap_or(bound)),
                brief(speeds.iter().max().unwrap_or(bound)),
                brief(bound),
            ),
            (Some(Certificate::Threshold((job, bound))), Machines::Uniform { sizes, .. }) => {
                let large = sizes.iter().filter(|&size| *size >= sizes[*job]);
                format!(
                    "Take the {} of size at least {}, such as job {}, with the work {} in all. Before time {} the \
                     machines have too few places for such jobs, or too little time.",
                    counted(large.clone().count(), "job"),
                    brief(&sizes[*job]),
                    Label::new(*job),
                    brief(&large.sum()),
                    brief(bound),
                )
            }
            (Some(Certificate::Weights(weights)), _) => format!(
                "The makespan is at least any job's least time, and at least the mean of the loads with the weights \
                 {}. Each job adds at least its least weighted time to that mean.",
                listed(weights.iter().map(brief)),
            ),
            (Some(Certificate::Tree(steps)), _) => {
                format!("A branch-and-cut tree of {} bounds every assignment.", counted(steps.len(), "step"))
            }
            _ => "Each job has a machine.".into(),
        }
    }

    fn show(&self, solution: &Assignment) -> String {
        show_pieces("job", &self.pieces(solution))
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        super::mark_schedule(self, solution, marks);
    }
}

/// Iterative improvement. Also gives the makespan, unless the bound meets it.
fn descend(
    instance: &Makespan,
    rule: Rule,
    run: &Run,
) -> Result<(Proposal<Makespan>, Option<Number>), Error> {
    let machines = instance.machines();
    if rule == Rule::Push && instance.times.is_some() {
        return Err(Error::Usage(
            "`push` needs `speeds`: jobs on unrelated machines have no order of size".into(),
        ));
    }
    let mut search = LocalSearch::new(machines, instance.start.as_deref());
    let is_finished = search.descend(rule, run.control);
    let identical =
        Guarantee::Factor(divided(&(2 * machines.count()).into(), &(machines.count() + 1).into()));
    let ((certificate, bound), guarantee) = match machines {
        Machines::Uniform { speeds, sizes } if rule == Rule::Push => {
            (bounds::threshold(speeds, sizes), Some(identical))
        }
        Machines::Uniform { speeds, sizes } => {
            let is_identical = speeds.iter().all(|speed| *speed == speeds[0]);
            let guarantee = if is_identical { identical } else { Guarantee::Inequality(JUMP_OPTIMAL.into()) };
            (bounds::simple(speeds, sizes), Some(guarantee))
        }
        _ => (bounds::weights(instance, run.control)?, None),
    };
    let open = Some(search.makespan().clone()).filter(|makespan| *makespan > bound);
    let proposal = Proposal::new(Assignment::new(search.into_places()), certificate);
    Ok((Proposal { guarantee: guarantee.filter(|_| is_finished), ..proposal }, open))
}

fn search(instance: &Makespan, run: &Run) -> Result<Proposal<Makespan>, Error> {
    let (first, open) =
        descend(instance, if instance.times.is_some() { Rule::Swap } else { Rule::Push }, run)?;
    let (Some(makespan), Some(Assignment { machines, .. })) = (open, &first.solution) else {
        return Ok(first);
    };
    let (model, count) = (instance.model().map_err(Error::Invalid)?, instance.machines().count());
    let places =
        machines.iter().flat_map(|&own| (0..count).map(move |machine| u8::from(machine == own).into()));
    let finding = mip::solve(&model, Some(places.chain([makespan]).collect()), None, run.control);
    let assignment = |values: &[Number]| {
        let rows = values[..values.len() - 1].chunks(count);
        Assignment::new(rows.filter_map(|row| row.iter().position(Number::is_positive)).collect())
    };
    Ok(first.improved_by(instance, finding, assignment, Certificate::Tree))
}

impl Exchange for Makespan {}
