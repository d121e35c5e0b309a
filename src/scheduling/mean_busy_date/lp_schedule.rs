//! The LP schedule and its dual, each in O(n log n). Jobs without work have no part in either.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use certopt_check::Number;

use super::{Forest, Job, Timeline};
use crate::engine::lp::form::divided;

/// The jobs with work and their weights over their requirements, from the largest ratio to the smallest.
fn by_priority(jobs: &[Job]) -> Vec<(usize, Number)> {
    let ratio = |(job, (work, weight, _)): (usize, &Job)| Some((job, weight.checked_div(work)?));
    let mut ranked: Vec<_> = jobs.iter().enumerate().filter_map(ratio).collect();
    ranked.sort_by(|first, second| second.1.cmp(&first.1));
    ranked
}

/// At each moment the released job of the highest priority runs.
pub(super) fn timeline(jobs: &[Job], speed: &Number) -> Timeline {
    let ranked: Vec<usize> = by_priority(jobs).into_iter().map(|(job, _)| job).collect();
    let mut arrivals: Vec<(&Number, usize)> = ranked.iter().map(|&job| &jobs[job].2).zip(0..).collect();
    arrivals.sort_by(|first, second| second.cmp(first));
    let (mut now, mut waiting) = (Number::ZERO, BinaryHeap::new());
    let mut pieces: Vec<(usize, Number, Number)> = Vec::new();
    loop {
        while let Some((_, rank)) = arrivals.pop_if(|(release, _)| **release <= now) {
            waiting.push((Reverse(rank), divided(&jobs[ranked[rank]].0, speed)));
        }
        let next_release = arrivals.last().map(|&(release, _)| release.clone());
        let Some((Reverse(rank), left)) = waiting.pop() else {
            let Some(release) = next_release else { return Timeline::new(pieces) };
            now = release;
            continue;
        };
        let finish = &now + left;
        let end = next_release.filter(|release| *release < finish).unwrap_or_else(|| finish.clone());
        if end < finish {
            waiting.push((Reverse(rank), finish - &end));
        }
        match pieces.last_mut() {
            Some(last) if last.0 == ranked[rank] => last.2 = end.clone(),
            _ => pieces.push((ranked[rank], now, end.clone())),
        }
        now = end;
    }
}

/// Inserts the jobs by priority. A job's subtree is the busy period that holds it once it is inserted.
pub(in crate::scheduling) fn forest(jobs: &[Job], speed: &Number) -> Forest {
    let (mut parents, mut duals) = (vec![None; jobs.len()], vec![Number::ZERO; jobs.len()]);
    // The start of each busy period, with its end and its last inserted job.
    let mut periods: BTreeMap<Number, (Number, usize)> = BTreeMap::new();
    for (job, ratio) in by_priority(jobs) {
        let (work, _, release) = &jobs[job];
        let around = periods.range(..=release).next_back().filter(|(_, (end, _))| end > release);
        let start = around.map_or(release, |(start, _)| start).clone();
        let mut end = &start + divided(work, speed);
        while let Some(next) = periods.range(&start..&end).next().map(|(next, _)| next.clone())
            && let Some((its_end, child)) = periods.remove(&next)
        {
            end += its_end - next;
            parents[child] = Some(job);
            duals[child] -= &ratio;
        }
        duals[job] = ratio;
        periods.insert(start, (end, job));
    }
    Forest::new(parents, duals)
}
