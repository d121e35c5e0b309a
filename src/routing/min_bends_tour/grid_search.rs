//! The shortest rectilinear tour, by choosing the line of one segment after another. It takes exponential time.
//!
//! Each node counts: some points that are not held yet need more segments than the open ones can give them. That count
//! is a dual solution of the grid model, so no LP is solved.

use certopt_check::Number;
use certopt_check::programs::tree::{Dual, Step};

use super::{Certificate, Grid, MinBendsTour, Need, along};
use crate::Error;
use crate::routing::line_cover;
use crate::solve::{Control, Proposal};

const MAX_POINTS: usize = 100;
/// A proof with more multipliers than this is given up.
const MAX_MULTIPLIERS: usize = 12_000_000;

/// Takes off two segments at a time, until the bound is met or there is no such tour.
pub(super) fn improve(
    instance: &MinBendsTour,
    mut best: Proposal<MinBendsTour>,
    control: &Control,
) -> Result<Proposal<MinBendsTour>, Error> {
    let Some(Certificate::Lines(line_cover::Certificate::Independent(independent))) = &best.certificate
    else {
        return Ok(best);
    };
    let least = independent.len().max(4);
    while let Some(segments) =
        best.solution.as_ref().map(|tour| tour.corners.len() - 2).filter(|&fewer| fewer >= least)
    {
        if instance.points.len() > MAX_POINTS {
            let points = instance.points.len();
            return Err(Error::Usage(format!(
                "{points} points are above the limit of {MAX_POINTS} for an exact rectilinear tour"
            )));
        }
        let grid = Grid::new(instance, segments).map_err(Error::Invalid)?;
        match explore(&grid, control) {
            Some(Ok(ranks)) => {
                let lines: Vec<&Number> =
                    ranks.iter().enumerate().map(|(at, &rank)| &grid.values[at % 2][rank]).collect();
                best.solution = Some(along(&lines));
            }
            Some(Err(steps)) => {
                best.certificate = Some(Certificate::Grid((segments, steps)));
                break;
            }
            None => break,
        }
    }
    Ok(best)
}

/// The rank of each segment's line, or a proof that there is no tour, or neither if the search gives up.
fn explore(grid: &Grid, control: &Control) -> Option<Result<Vec<usize>, Vec<Step>>> {
    let (mut open, mut steps, mut multipliers) = (vec![Vec::new()], Vec::new(), 0);
    while let Some(lines) = open.pop() {
        if multipliers > MAX_MULTIPLIERS || control.should_stop() {
            return None;
        }
        let pending = pending(grid, &lines);
        if pending.is_empty() {
            return Some(Ok([lines.clone(), vec![0; grid.segments - lines.len()]].concat()));
        }
        let mut taken = [0, 1].map(|axis| vec![false; grid.values[axis].len()]);
        let independent = pending.iter().filter(|(point, _)| {
            let [x, y] = grid.ranks[*point];
            let is_new = !taken[0][x] && !taken[1][y];
            (taken[0][x], taken[1][y]) = (taken[0][x] || is_new, taken[1][y] || is_new);
            is_new
        });
        let counts = [
            Count::of(grid, &lines, &pending[..1]),
            Count::of(grid, &lines, independent),
            Count::of(grid, &lines, &pending),
        ];
        let count = counts.into_iter().min_by_key(|count| (count.survivors.len(), count.rows.len()))?;
        for &rank in &count.survivors {
            steps.push(Step::Branch(grid.variable(lines.len(), rank), Number::ZERO));
            open.push([&lines[..], &[rank]].concat());
        }
        multipliers += count.rows.len();
        steps.push(Step::Leaf(Dual::new(
            Number::ZERO,
            count.rows.into_iter().map(|(row, factor)| (row, factor.into())).collect(),
        )));
    }
    Some(Err(steps))
}

/// A point, and each segment that may hold it with a need that the lines so far do not meet.
type Pending = (usize, Vec<(usize, Need)>);

/// The points that no segment holds yet.
fn pending(grid: &Grid, lines: &[usize]) -> Vec<Pending> {
    let unmet = |point: usize, segment: usize| {
        let is_met =
            |need| grid.choices(point, segment, need).any(|(other, rank)| lines.get(other) == Some(&rank));
        [Need::Line, Need::EndBefore, Need::EndAfter]
            .into_iter()
            .find(|&need| !is_met(need))
            .map(|need| (segment, need))
    };
    let needs = |point: usize| {
        let segments = (0..grid.segments).filter(|&segment| grid.may_hold(point, segment));
        Some((point, segments.map(|segment| unmet(point, segment)).collect::<Option<_>>()?))
    };
    (0..grid.ranks.len()).filter_map(needs).collect()
}

/// The lines of the next segment that a count of some pending points allows, and the rows that rule out all others.
struct Count {
    survivors: Vec<usize>,
    rows: Vec<(usize, i64)>,
}

impl Count {
    fn of<'a>(grid: &Grid, lines: &[usize], points: impl IntoIterator<Item = &'a Pending>) -> Self {
        // How many needs each choice of a line would meet.
        let mut gains: Vec<Vec<i64>> =
            (0..grid.segments).map(|segment| vec![0; grid.values[segment % 2].len()]).collect();
        let (mut rows, mut lacking) = (Vec::new(), 0);
        for (point, needs) in points {
            for &(segment, need) in needs {
                grid.choices(*point, segment, need).for_each(|(other, rank)| gains[other][rank] += 1);
                rows.push((grid.need_row(*point, segment, need), 1));
            }
            rows.push((grid.cover_row(*point), 1));
            lacking += 1;
        }
        let next = lines.len();
        let mut most: Vec<i64> =
            gains.iter().map(|own| own.iter().copied().max().unwrap_or_default()).collect();
        lacking -= most.iter().skip(next + 1).sum::<i64>();
        let own = gains.get(next).map_or(&[][..], Vec::as_slice);
        let survivors: Vec<usize> = (0..own.len()).filter(|&rank| own[rank] >= lacking).collect();
        match own.iter().filter(|&&gain| gain < lacking).max() {
            Some(&gain) => most[next] = gain,
            None if own.is_empty() => {}
            None => return Self { survivors, rows: vec![(next, 1)] },
        }
        rows.extend(
            most.into_iter()
                .enumerate()
                .filter(|&(_, gain)| gain > 0)
                .map(|(segment, gain)| (segment, -gain)),
        );
        Self { survivors, rows }
    }
}
