//! Perfect three-dimensional matchings: by set partitioning, or through the scheduling problems that Sitters
//! [reduces](reductions) them to.
//!
//! The reductions are from Sitters, "Two NP-Hardness Results for Preemptive Minsum Scheduling of Unrelated Parallel
//! Machines". Both algorithms are searches that take time exponential in the number of triples.
//!
//! ```
//! use certopt::scheduling::ThreeDimensionalMatching;
//!
//! let triples = ThreeDimensionalMatching::new(2, vec![[0, 1, 0], [0, 0, 0], [1, 1, 1]]);
//! assert_eq!(certopt::solve(&triples)?.solution().unwrap().triples, [1, 2]);
//! # Ok::<(), certopt::Error>(())
//! ```

pub mod reductions;

use std::collections::BTreeSet;

pub use certopt_check::scheduling::three_dimensional_matching::*;
use certopt_check::{Certified, Label, Number};
use reductions::MatchingToLateJobs;

use super::preemptive_open_shop;
use super::preemptive_unrelated::fewest_late;
use crate::Error;
use crate::engine::control::Stopped;
use crate::engine::mip;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, families};
use crate::reduce::Reduce;
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Structure, Walk};
use crate::words::{counted, listed};

const MAX_SIZE_BY_LATE_JOBS: usize = 3;

impl Solve for ThreeDimensionalMatching {
    const ABOUT: &'static str = "whether some triples cover each element of three sets exactly once";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the triples in the set-partitioning model",
            kind: Kind::Search,
            run: partition,
        },
        Algorithm {
            name: "late-jobs",
            about: "finds the fewest late jobs in Sitters's scheduling instance; up to the size 3",
            kind: Kind::Search,
            run: schedule,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::TooFew(count)) => {
                format!(
                    "A matching needs {}, and the instance has only {count}.",
                    counted(self.size, "triple")
                )
            }
            Some(Certificate::Tree(steps)) => format!(
                "A branch-and-cut tree of {} shows that no choice of triples covers each element once.",
                counted(steps.len(), "step"),
            ),
            Some(Certificate::LateJobs(steps)) => format!(
                "A matching would give a schedule with at most {}, and a branch-and-cut tree of {} shows that there \
                 is none.",
                counted(self.triples.len() - self.size, "late job"),
                counted(steps.len(), "step"),
            ),
            _ => format!(
                "No element lies in two of the {}, so each lies in one.",
                counted(self.size, "triple")
            ),
        }
    }

    fn show(&self, Triples { triples, .. }: &Triples) -> String {
        listed(triples.iter().map(|&index| format!("{} {:?}", Label::new(index), self.triples[index])))
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_nodes(&solution.triples);
    }
}

type Proposed = Result<Proposal<ThreeDimensionalMatching>, Error>;

fn too_few(instance: &ThreeDimensionalMatching) -> Proposed {
    Ok(Proposal::infeasible(Certificate::TooFew(instance.triples.len())))
}

/// The no of a search, which one that ended early may not have reached.
fn refuted(instance: &ThreeDimensionalMatching, certificate: Option<Certificate>) -> Proposed {
    let falls_short = |certificate: &Certificate| {
        let bound = certopt_check::Checker::new(instance).and_then(|checker| checker.bound(certificate));
        bound.is_err_and(|rejection| matches!(rejection.cause(), Some(Fault::NotRefuted(_))))
    };
    certificate.filter(|it| !falls_short(it)).map(Proposal::infeasible).ok_or_else(|| Stopped.into())
}

fn partition(instance: &ThreeDimensionalMatching, run: &Run) -> Proposed {
    let Ok(model) = instance.model() else { return too_few(instance) };
    let finding = mip::solve(&model, None, None, run.control);
    let chosen =
        |values: Vec<Number>| (0..values.len()).filter(|&index| values[index].is_positive()).collect();
    match finding.values {
        Some(values) => Ok(Proposal::feasible(Triples::new(chosen(values)))),
        None => refuted(instance, finding.tree.map(Certificate::Tree)),
    }
}

fn schedule(instance: &ThreeDimensionalMatching, run: &Run) -> Proposed {
    if instance.spare_triples().is_err() {
        return too_few(instance);
    }
    if instance.size > MAX_SIZE_BY_LATE_JOBS {
        let size = instance.size;
        return Err(Error::Usage(format!(
            "the size {size} is above the limit of {MAX_SIZE_BY_LATE_JOBS} for `late-jobs`"
        )));
    }
    let jobs = MatchingToLateJobs::target(instance, &())?;
    let Proposal { solution, certificate, .. } =
        fewest_late(&jobs, jobs.deadlines().unwrap_or_default(), run.control)?;
    if let Some(Ok(matching)) =
        solution.map(|schedule| MatchingToLateJobs::solution(instance, &jobs, &schedule))
    {
        return Ok(Proposal::feasible(matching));
    }
    let Some(preemptive_open_shop::Certificate::Tree(steps)) = certificate else {
        return Err(Stopped.into());
    };
    refuted(instance, Some(Certificate::LateJobs(steps)))
}

const FAMILIES: &[Family] = &[
    Family::new("planted", "a perfect matching among random triples"),
    Family::new("random", "random triples, about as many as a matching needs to appear"),
    Family::new("covered", "each element lies in exactly two triples, so that the LP has a solution"),
];

impl Generate for ThreeDimensionalMatching {
    const FAMILIES: &'static [&'static [Family]] = &[FAMILIES, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 12;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let size = draw.size;
        // The elements of each set, each once or twice, in a random order.
        let mut dealt = |copies: usize| {
            let sets = [(); 3].map(|()| draw.permutation(copies * size));
            (0..copies * size).map(|at| sets.each_ref().map(|set| set[at] % size)).collect::<Vec<_>>()
        };
        let (once, twice) = (dealt(1), dealt(2));
        let (mut triples, most_random) = match draw.family.name {
            "planted" => (once, 2 * size),
            "covered" => (twice, 0),
            "random" => (Vec::new(), size * (2 + size.ilog2() as usize)),
            _ => (Vec::new(), 2 * size),
        };
        triples.extend(
            (0..draw.between(most_random / 3, most_random)).map(|_| [(); 3].map(|()| draw.below(size))),
        );
        Self::new(size, triples)
    }
}

impl Structure for ThreeDimensionalMatching {
    fn walk(&mut self, walk: &mut Walk) {
        const ELEMENTS: Group = Group("elements");
        // An instance may state a size far too large to renumber, if it has too few triples anyway.
        if self.size > 64 * (self.triples.len() + 1) {
            return walk.list(&mut self.triples, |_, _| {});
        }
        let before = self.clone();
        walk.count(ELEMENTS, &mut self.size);
        walk.list(&mut self.triples, |walk, triple| {
            triple.iter_mut().for_each(|element| walk.index(ELEMENTS, element));
        });
        if self.size == before.size && self.triples.len() < before.triples.len() {
            drop_bare_elements(self, &before);
        }
    }
}

/// Triples that go take as many elements of each set with them as they leave bare, so that a matching can shrink.
fn drop_bare_elements(instance: &mut ThreeDimensionalMatching, before: &ThreeDimensionalMatching) {
    let bare = [0, 1, 2].map(|set| {
        let covered = |triples: &[[usize; 3]]| BTreeSet::from_iter(triples.iter().map(|triple| triple[set]));
        Vec::from_iter(&covered(&before.triples) - &covered(&instance.triples))
    });
    let count = bare.iter().map(Vec::len).min().unwrap_or_default().min(instance.size - 1);
    for (element, bare) in instance.triples.iter_mut().flat_map(|triple| triple.iter_mut().zip(&bare)) {
        *element -= bare[..count].partition_point(|gone| gone < element);
    }
    instance.size -= count;
}

impl Exchange for ThreeDimensionalMatching {}
