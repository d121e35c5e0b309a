//! Builds each neighbour whole, and compares its makespan and its number of critical machines.

use certopt_check::scheduling::MakespanLocalOptimum;
use certopt_check::scheduling::makespan_local_optimum::Neighbourhood;
use num_rational::BigRational;

use super::time_matrix;
use crate::{BruteForce, Truth};

type Places = Vec<Option<usize>>;

impl BruteForce for MakespanLocalOptimum {
    fn brute_force(&self) -> Option<Truth> {
        let times =
            Some(time_matrix(&self.speeds, &self.jobs, &self.times)).filter(|times| times.len() <= 10)?;
        let start: Places = self.start.iter().copied().map(Some).collect();
        let score = |places: &Places| {
            let loads: Vec<_> =
                (0..times[0].len()).map(|machine| load(&times, places, machine, |_| true)).collect();
            let makespan = loads.iter().max().unwrap().clone();
            (makespan.clone(), loads.iter().filter(|&load| *load == makespan).count())
        };
        let (current, mut neighbours) = (score(&start), Vec::new());
        for job in 0..times.len() {
            if self.neighbourhood == Neighbourhood::Push {
                let is_critical = load(&times, &start, self.start[job], |_| true) == current.0;
                neighbours
                    .extend(is_critical.then(|| pushed(&times, start.clone(), job, &current.0)).flatten());
                continue;
            }
            neighbours.extend(
                (0..times[0].len()).map(|to| [&start[..job], &[Some(to)], &start[job + 1..]].concat()),
            );
            for other in (0..job).filter(|_| self.neighbourhood == Neighbourhood::Swap) {
                neighbours.push(start.clone());
                neighbours.last_mut().unwrap().swap(job, other);
            }
        }
        Some(Truth::whether(!neighbours.iter().any(|places| score(places) < current)))
    }
}

fn load(
    times: &[Vec<BigRational>],
    places: &Places,
    machine: usize,
    counts: impl Fn(usize) -> bool,
) -> BigRational {
    (0..times.len())
        .filter(|&job| places[job] == Some(machine) && counts(job))
        .map(|job| &times[job][machine])
        .sum()
}

fn pushed(
    times: &[Vec<BigRational>],
    mut places: Places,
    first: usize,
    makespan: &BigRational,
) -> Option<Places> {
    let (size, jobs) = (|job: &usize| &times[*job][0], || 0..times.len());
    let mut barred = places[first].take();
    while let Some(job) = jobs().filter(|&job| places[job].is_none()).max_by_key(size) {
        let fits = |&to: &usize| {
            load(times, &places, to, |other| size(&other) >= size(&job)) + &times[job][to] < *makespan
        };
        let open = (0..times[0].len()).filter(|&to| Some(to) != barred).filter(fits);
        let to = open.min_by_key(|&to| load(times, &places, to, |_| true) + &times[job][to])?;
        (places[job], barred) = (Some(to), None);
        while load(times, &places, to, |_| true) >= *makespan {
            let smallest = jobs().filter(|&other| places[other] == Some(to)).min_by_key(size)?;
            places[smallest] = None;
        }
    }
    Some(places)
}
