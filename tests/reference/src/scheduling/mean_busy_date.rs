//! Tries each order of priority, since those give the vertices of the polyhedron of mean busy dates. Each job takes
//! the earliest time that the jobs before it leave free.

use certopt_check::scheduling::MeanBusyDate;
use num_rational::BigRational;

use super::orders;
use crate::{BruteForce, Truth, exact};

impl BruteForce for MeanBusyDate {
    fn brute_force(&self) -> Option<Truth> {
        let value = |order: Vec<usize>| {
            let (mut busy, mut value) = (Vec::<(BigRational, BigRational)>::new(), BigRational::default());
            for (work, weight, release) in order.into_iter().map(|job| &self.jobs[job]) {
                let length = exact(work) / exact(&self.speed);
                let (mut now, mut left) = (exact(release), length.clone());
                while left > BigRational::default() {
                    if let Some((_, end)) = busy.iter().find(|(start, end)| *start <= now && now < *end) {
                        now = end.clone();
                        continue;
                    }
                    let starts = busy.iter().map(|(start, _)| start.clone()).filter(|start| *start > now);
                    let end = starts.fold(&now + &left, Ord::min);
                    value += exact(weight) * (&end * &end - &now * &now) / (&length + &length);
                    left -= &end - &now;
                    busy.push((now.clone(), end));
                }
            }
            value
        };
        orders(self.jobs.len(), 4)?.into_iter().map(value).min().map(Truth::Optimal)
    }
}
