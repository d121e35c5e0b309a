//! Covers by lines of any direction, as set covers.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use certopt_check::Number;

use super::{Certificate, Point, cover_model, long_lines};
use crate::engine::lp::form::divided;
use crate::engine::mip;
use crate::solve::Control;

pub(in crate::routing) struct Cover {
    /// The points that each line is the first to cover.
    pub(in crate::routing) sets: Vec<Vec<usize>>,
    pub(in crate::routing) certificate: Certificate,
    /// H(z), where z is the most points on a line.
    pub(in crate::routing) factor: Number,
    /// The lines through three or more points.
    pub(in crate::routing) long_lines: Vec<Vec<usize>>,
    /// The long lines of the greedy cover, if its bound does not prove it least.
    open: Option<Vec<usize>>,
}

impl Cover {
    /// The greedy algorithm with the analysis of Chvátal, "A Greedy Heuristic for the Set-Covering Problem", in
    /// O(n² log n). Once no line has three new points, the rest go in pairs.
    pub(in crate::routing) fn greedy(points: &[Point]) -> Self {
        let (lines, count) = (long_lines(points), points.len());
        let mut gains: BinaryHeap<_> =
            lines.iter().zip(0..).map(|(line, index)| (line.len(), Reverse(index))).collect();
        let (mut chosen, mut is_covered) = (Vec::new(), vec![false; count]);
        while let Some((stated, Reverse(index))) = gains.pop() {
            let line: &Vec<usize> = &lines[index];
            match line.iter().filter(|&&point| !is_covered[point]).count() {
                ..3 => {}
                gain if gain < stated => gains.push((gain, Reverse(index))),
                _ => {
                    line.iter().for_each(|&point| is_covered[point] = true);
                    chosen.push(index);
                }
            }
        }
        let sets = share_out(count, chosen.iter().map(|&index| &lines[index]));
        let longest = lines.iter().map(Vec::len).fold(count.min(2), Ord::max);
        let weights = best_weights(count, &lines, &sets);
        let is_open = weights.iter().sum::<Number>().ceil() < sets.len().into();
        let factor = (1..=longest).map(reciprocal).sum();
        Self {
            sets,
            certificate: Certificate::Weights(weights),
            factor,
            long_lines: lines,
            open: is_open.then_some(chosen),
        }
    }

    /// Branch and cut, from the greedy cover. A search that is stopped keeps the greedy bound.
    pub(in crate::routing) fn least(points: &[Point], control: &Control) -> Self {
        let mut cover = Self::greedy(points);
        let Some(chosen) = cover.open.take() else { return cover };
        let (lines, model) = (&cover.long_lines, cover_model(points.len(), &cover.long_lines));
        let mut start = vec![Number::ZERO; lines.len() + points.len()];
        let left_over = cover.sets[chosen.len()..].iter().flatten().map(|point| lines.len() + point);
        chosen.iter().copied().chain(left_over).for_each(|variable| start[variable] = Number::ONE);
        start.push((cover.sets.len() - chosen.len()).into());
        let mut finding = mip::solve(&model, Some(start), None, control);
        if let Some(values) = &finding.values {
            let taken = lines.iter().zip(values).filter(|(_, value)| value.is_positive());
            cover.sets = share_out(points.len(), taken.map(|(line, _)| line));
        }
        if let Some(steps) = finding.complete_tree() {
            cover.certificate = Certificate::Tree(steps);
        }
        cover
    }
}

fn reciprocal(count: usize) -> Number {
    divided(&Number::ONE, &count.into())
}

/// The new points of each of some lines, and then the other points in pairs.
fn share_out<'a>(count: usize, lines: impl Iterator<Item = &'a Vec<usize>>) -> Vec<Vec<usize>> {
    let mut is_covered = vec![false; count];
    let mut new = |line: &Vec<usize>| {
        Vec::from_iter(line.iter().copied().filter(|&point| !std::mem::replace(&mut is_covered[point], true)))
    };
    let mut sets: Vec<Vec<usize>> = lines.map(&mut new).filter(|set| !set.is_empty()).collect();
    sets.extend(new(&(0..count).collect()).chunks(2).map(<[_]>::to_vec));
    sets
}

/// The heavier of two packings: the greedy prices over the most that a line holds of them, which is at most H(z), and
/// for each point 1 over the most points on a line through it.
fn best_weights(count: usize, lines: &[Vec<usize>], sets: &[Vec<usize>]) -> Vec<Number> {
    let (mut prices, mut longest) = (vec![Number::ZERO; count], vec![count.min(2); count]);
    sets.iter().for_each(|set| set.iter().for_each(|&point| prices[point] = reciprocal(set.len())));
    lines
        .iter()
        .for_each(|line| line.iter().for_each(|&point| longest[point] = longest[point].max(line.len())));
    let mut sorted = Vec::from_iter(&prices);
    sorted.sort();
    let on_lines = lines.iter().map(|line| line.iter().map(|&point| &prices[point]).sum());
    let most = on_lines.fold(sorted.into_iter().rev().take(2).sum(), Number::max);
    let packings = [
        prices.iter().map(|price| divided(price, &most)).collect(),
        longest.into_iter().map(reciprocal).collect(),
    ];
    packings
        .into_iter()
        .max_by_key(|weights: &Vec<Number>| weights.iter().sum::<Number>())
        .unwrap_or_default()
}
