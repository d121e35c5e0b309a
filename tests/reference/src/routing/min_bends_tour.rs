//! Tries each rectilinear tour on the points' coordinates. Other tours are known for collinear points, and for up to
//! four: those lie on a triangle unless one is strictly inside the triangle of the others.

use certopt_check::routing::MinBendsTour;
use num_traits::{Signed, Zero};

use super::line_cover::{Point, area};
use crate::{BruteForce, Truth, exact};

impl BruteForce for MinBendsTour {
    fn brute_force(&self) -> Option<Truth> {
        let points: Vec<Point> = self.points.iter().map(|point| point.each_ref().map(exact)).collect();
        if self.rectilinear {
            let rank = |point: &Point| {
                [0, 1].map(|axis| points.iter().filter(|other| other[axis] < point[axis]).count())
            };
            let ranks = Some(Vec::from_iter(points.iter().map(rank))).filter(|ranks| ranks.len() <= 5)?;
            return (1..)
                .map(|pairs| 2 * pairs)
                .find(|&segments| closes(&ranks, &mut Vec::new(), segments))
                .map(Truth::count);
        }
        if points.iter().all(|point| area([&points[0], &points[1], point]).is_zero()) {
            return Some(Truth::count(2));
        }
        let is_inside = |inner: usize| {
            let areas = [(1, 2), (2, 3), (3, 1)]
                .map(|(a, b)| area([0, a, b].map(|step| &points[(inner + step) % 4])));
            areas.iter().all(Signed::is_positive) || areas.iter().all(Signed::is_negative)
        };
        (points.len() <= 4).then(|| Truth::count(3 + usize::from(points.len() == 4 && (0..4).any(is_inside))))
    }
}

/// Whether these lines, an x and a y by turns, begin a tour of this many segments.
fn closes(points: &[[usize; 2]], lines: &mut Vec<usize>, segments: usize) -> bool {
    let holds = |point: &[usize; 2], at: usize| {
        let ends = [lines.get((at + 1) % segments), lines.get((at + segments - 1) % segments)];
        let own = point[1 - at % 2];
        let spans = !ends.iter().all(|end| end.is_some_and(|&end| end < own))
            && !ends.iter().all(|end| end.is_some_and(|&end| end > own));
        lines[at] == point[at % 2] && spans
    };
    let bare = Vec::from_iter(points.iter().filter(|point| !(0..lines.len()).any(|at| holds(point, at))));
    if lines.len() == segments
        || lines.len() + 1 == segments && bare.iter().any(|point| point[1] != bare[0][1])
    {
        return bare.is_empty();
    }
    points.iter().any(|point| {
        lines.push(point[lines.len() % 2]);
        let found = closes(points, lines, segments);
        lines.pop();
        found
    })
}
