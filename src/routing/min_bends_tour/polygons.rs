//! Tours that waste no segment: each cyclic order of each cover by a given number of lines, with corners where they
//! cross. The lines are those through two points. It takes exponential time, and gives up after a fixed effort.

use certopt_check::Number;

use super::Corners;
use crate::routing::line_cover::Point;
use crate::solve::Control;

const MAX_POINTS: usize = 300;
const MAX_SIDES: usize = 12;
const MAX_EFFORT: usize = 2_000_000;

/// A tour with this many segments, which is at least 3.
pub(super) fn find(
    points: &[Point],
    long_lines: &[Vec<usize>],
    sides: usize,
    control: &Control,
) -> Option<Corners> {
    if points.len() > MAX_POINTS || sides > MAX_SIDES {
        return None;
    }
    let mut through: Vec<Vec<Vec<usize>>> = vec![Vec::new(); points.len()];
    long_lines.iter().for_each(|line| line.iter().for_each(|&point| through[point].push(line.clone())));
    for (point, lines) in through.iter_mut().enumerate() {
        let alone = (0..points.len())
            .filter(|other| *other != point && lines.iter().all(|line| !line.contains(other)));
        lines.extend(Vec::from_iter(alone.map(|other| vec![point.min(other), point.max(other)])));
        lines.sort_by_key(|line| std::cmp::Reverse(line.len()));
    }
    let mut search = Search {
        points,
        through: &through,
        sides,
        control,
        effort: 0,
        lines: Vec::new(),
        times_covered: vec![0; points.len()],
    };
    search.cover()
}

struct Search<'a> {
    points: &'a [Point],
    /// The lines through each point, from the longest.
    through: &'a [Vec<Vec<usize>>],
    sides: usize,
    control: &'a Control,
    effort: usize,
    lines: Vec<&'a [usize]>,
    times_covered: Vec<usize>,
}

impl Search<'_> {
    fn goes_on(&mut self) -> Option<()> {
        self.effort += 1;
        (self.effort < MAX_EFFORT && !self.control.should_stop()).then_some(())
    }

    /// Adds each line through the first bare point, or any line once there is none.
    fn cover(&mut self) -> Option<Corners> {
        self.goes_on()?;
        let bare = Vec::from_iter((0..self.points.len()).filter(|&point| self.times_covered[point] == 0));
        let (through, left) = (self.through, self.sides - self.lines.len());
        if bare.len() > left * bare.iter().map(|&point| through[point][0].len()).max().unwrap_or_default() {
            return None;
        }
        if left == 0 {
            return self.order(1, &mut Vec::new());
        }
        let candidates = bare.first().map_or(through, |&point| &through[point..=point]);
        candidates.iter().flatten().find_map(|line| {
            self.lines.push(line);
            line.iter().for_each(|&point| self.times_covered[point] += 1);
            let found = self.cover();
            line.iter().for_each(|&point| self.times_covered[point] -= 1);
            self.lines.pop();
            found
        })
    }

    /// Tries each of the other lines after the first `placed`, which have the corners so far between them.
    fn order(&mut self, placed: usize, corners: &mut Vec<Point>) -> Option<Corners> {
        self.goes_on()?;
        // Along a line, points are in the order of their pairs of coordinates.
        let spans = |ends: [&Point; 2], point: usize| {
            (ends[0].min(ends[1])..=ends[0].max(ends[1])).contains(&&self.points[point])
        };
        if let [.., from, to] = &corners[..]
            && self.lines[placed - 2]
                .iter()
                .any(|&point| self.times_covered[point] == 1 && !spans([from, to], point))
        {
            return None;
        }
        if placed == self.sides {
            let all = [vec![self.crossing(placed - 1, 0)?], corners.clone()].concat();
            let holds = |side: usize, point| {
                self.lines[side].contains(&point) && spans([&all[side], &all[(side + 1) % placed]], point)
            };
            let is_tour = (0..self.points.len()).all(|point| (0..placed).any(|side| holds(side, point)));
            return is_tour.then(|| Corners::new(all));
        }
        (placed..self.sides).find_map(|next| {
            corners.push(self.crossing(placed - 1, next)?);
            self.lines.swap(placed, next);
            let found = self.order(placed + 1, corners);
            self.lines.swap(placed, next);
            corners.pop();
            found
        })
    }

    fn crossing(&self, first: usize, second: usize) -> Option<Point> {
        let [[from, to], [other, onward]] =
            [first, second].map(|side| [0, 1].map(|at| &self.points[self.lines[side][at]]));
        let across = |tail: &Point, head: &Point| -> Number {
            (&head[0] - &tail[0]) * (&onward[1] - &other[1])
                - (&head[1] - &tail[1]) * (&onward[0] - &other[0])
        };
        let step = across(from, other).checked_div(&across(from, to))?;
        Some([0, 1].map(|axis| (&to[axis] - &from[axis]) * &step + &from[axis]))
    }
}
