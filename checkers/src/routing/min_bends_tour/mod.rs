//! The closed tour through some points with the fewest corners. The proof is in `proofs-notes/routing/min_bends_tour.md`.

mod grid;

pub use grid::{Grid, Need};

use super::line_cover::{self, LineCover, Point, are_collinear, require_points};
use crate::pieces::premises::{ARITHMETIC, Work, over};
use crate::programs::tree::{self, NoRule, Step};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, ClaimFault, Label, Number, Problem, Rejection, Sense, Tolerance, data};

/// The name of the inequality that the value is at most twice the bound, plus 2.
pub const TWICE_PLUS_TWO: &str = "twice-plus-two";

record! {
    /// Find a closed tour of straight segments through all points, with the fewest corners.
    pub struct MinBendsTour {
        /// `[x, y]` for each point. There are two or more, and they are distinct.
        pub points: Vec<Point>,
        /// Whether the segments must be horizontal and vertical by turns. The default is false, which allows at most
        /// 5,000 points.
        #[serde(default)]
        pub rectilinear: bool,
    }
}

record! {
    /// A closed tour.
    pub struct Corners {
        /// `[x, y]` for each corner in order, anywhere in the plane. Segments may cross, overlap or have no length.
        pub corners: Vec<Point>,
    }
}

data! {
    /// Why no tour has fewer corners than the bound.
    pub enum Certificate {
        /// A certificate of `line-cover` for these points.
        Lines(line_cover::Certificate),
        /// Rectilinear: `[segments, steps]`, an even number and a tree which shows that no tour has that many.
        Grid((usize, Vec<Step>)),
    }
}

faults! {
    /// How a tour or its bound can be wrong.
    pub enum Fault {
        #[error("the segments are not horizontal and vertical by turns")]
        NotAlternating,
        #[error("point {0} lies on no segment")]
        Uncovered(Label),
        #[error("the grid model is for rectilinear tours of an even number of segments, from 4")]
        NoGrid,
        #[error("the tree proves only {0}, and not that the model has no solution")]
        NotRefuted(Bound),
        #[error("the value {value} is more than twice the bound {bound}, plus 2")]
        AboveTwicePlusTwo { value: Number, bound: Number },
    }
}

impl MinBendsTour {
    /// The same points, to be covered by whole lines.
    pub fn as_line_cover(&self) -> LineCover {
        LineCover::new(self.points.clone(), self.rectilinear)
    }

    /// Which points lie on a horizontal or a vertical segment. Those of one segment are neighbours in a sorted order.
    fn on_parallels(&self, segments: &[[&Point; 2]]) -> Vec<bool> {
        let mut covered = vec![false; self.points.len()];
        for axis in 0..2 {
            let key = |point: &'_ Point| (point[axis].clone(), point[1 - axis].clone());
            let mut order = Vec::from_iter(self.points.iter().map(key).zip(0..));
            order.sort_unstable();
            let mut reach = vec![0; order.len() + 1];
            for ends in segments.iter().filter(|[from, to]| from[axis] == to[axis]) {
                let [from, to] = ends.map(key);
                let first = order.partition_point(|(point, _)| point < (&from).min(&to));
                reach[first] =
                    reach[first].max(order.partition_point(|(point, _)| point <= (&from).max(&to)));
            }
            let mut end = 0;
            for (at, &(_, point)) in order.iter().enumerate() {
                end = reach[at].max(end);
                covered[point] |= at < end;
            }
        }
        covered
    }
}

impl Problem for MinBendsTour {
    const NAME: &'static str = "min-bends-tour";
    const ALSO_READS: &'static [&'static str] = &["line-cover"];
    type Solution = Corners;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.points.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_points(&self.points, 2, self.rectilinear)
    }

    fn evaluate(&self, Corners { corners }: &Corners, tolerance: &Tolerance) -> Result<Number, Rejection> {
        let segments: Vec<[&Point; 2]> =
            corners.iter().zip(corners.iter().cycle().skip(1)).map(Into::into).collect();
        // 1. A rectilinear tour has an even number of segments, which keep their y and their x by turns.
        let alternates = |first: usize| {
            (first..).zip(&segments).all(|(at, [from, to])| tolerance.equal(&from[at % 2], &to[at % 2]))
        };
        ensure!(
            !self.rectilinear || corners.len().is_multiple_of(2) && (0..2).any(alternates),
            Fault::NotAlternating
        );
        // 2. Each point lies on the line of a segment, and between its ends in both coordinates.
        let work = Work::on("the points and the segments");
        for (index, (point, is_covered)) in self.points.iter().zip(self.on_parallels(&segments)).enumerate() {
            let holds = |&[from, to]: &[&Point; 2]| {
                let is_between = |axis: usize| {
                    let (from, to) = (&from[axis], &to[axis]);
                    tolerance.at_most(from.min(to), &point[axis])
                        && tolerance.at_most(&point[axis], from.max(to))
                };
                (0..2).all(is_between) && are_collinear([from, to, point], tolerance)
            };
            let segment = if is_covered { Some(0) } else { segments.iter().position(holds) };
            work.spend(&[4 * ARITHMETIC, segment.ok_or(Fault::Uncovered(Label::new(index)))?])?;
        }
        Ok(corners.len().into())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 3. The bound is that on lines. If rectilinear, it is made even and at least 4. Otherwise it is at least
            //    2, and at least 3 unless all points are collinear.
            Certificate::Lines(certificate) => {
                let (two, points) = (Number::from(2), &self.points);
                let is_straight = || {
                    points
                        .iter()
                        .all(|point| are_collinear([&points[0], &points[1], point], &Tolerance::EXACT))
                };
                Ok(match self.as_line_cover().bound(certificate, tolerance)? {
                    Bound::Value(lines) if self.rectilinear => {
                        Bound::Value((over(&lines, &two).ceil() * two).max(4.into()))
                    }
                    Bound::Value(lines) => {
                        Bound::Value(lines.max(if is_straight() { two } else { 3.into() }))
                    }
                    other => other,
                })
            }
            // 4. The grid model of that many segments has no solution. The bound is two more.
            Certificate::Grid((segments, steps)) => {
                let proven = tree::bound(&Grid::new(self, *segments)?.model(), steps, NoRule::constraint)?;
                ensure!(proven == Bound::Infeasible, Fault::NotRefuted(proven));
                Ok(Bound::Value((segments + 2).into()))
            }
        }
    }

    fn inequality(
        &self,
        name: &str,
        tour: &Corners,
        certificate: &Certificate,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        ensure!(name == TWICE_PLUS_TWO, ClaimFault::UnknownInequality { name: name.to_owned() });
        let Bound::Value(bound) = self.bound(certificate, tolerance)? else {
            return Err(ClaimFault::UnprovenKey("guarantee").into());
        };
        let value = Number::from(tour.corners.len());
        ensure!(value <= &bound + &bound + Number::from(2), Fault::AboveTwicePlusTwo { value, bound });
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, instance, value};

    fn corners(tour: &MinBendsTour, corners: &str) -> Result<Number, Rejection> {
        value(tour, &format!(r#"{{"corners": {corners}}}"#))
    }

    #[test]
    fn a_point_must_lie_between_the_ends_of_a_segment() {
        let column: MinBendsTour = instance(r#"{"points": [[0, 0], [0, 1], [0, 3]]}"#);
        assert_eq!(corners(&column, "[[0, 3], [0, 0]]").unwrap(), 2);
        assert_rejected(corners(&column, "[[0, 2], [0, 0]]"), "point 2 lies on no segment");
        assert_rejected(corners(&column, "[[0, 0]]"), "point 1 lies on no segment");
        assert_rejected(corners(&column, "[]"), "point 0 lies on no segment");
        assert_eq!(bound(&column, r#"{"lines": {"weights": [0, 0, 0]}}"#).unwrap(), Bound::Value(2.into()));
        assert_rejected(bound(&column, r#"{"grid": [4, []]}"#), "is for rectilinear tours");
        let slant: MinBendsTour = instance(r#"{"points": [[0, 0], [1, 1], [3, 3]]}"#);
        assert_limited(50, "the points and the segments", || corners(&slant, "[[0, 0], [9, 1], [3, 3]]"));
        assert_rejected(corners(&slant, "[[0, 0], [2, 2]]"), "point 2 lies on no segment");
        assert_rejected(corners(&slant, "[[0, 0], [3, 3.1], [3, 3], [3, 0]]"), "point 1 lies on no segment");
    }

    #[test]
    fn a_reversal_costs_two_bends() {
        let row: MinBendsTour = instance(r#"{"points": [[0, 0], [2, 0]], "rectilinear": true}"#);
        assert_eq!(corners(&row, "[[0, 0], [2, 0], [2, 0], [0, 0]]").unwrap(), 4);
        assert_eq!(corners(&row, "[[0, 0], [0, 0], [2, 0], [2, 0]]").unwrap(), 4);
        assert_rejected(corners(&row, "[[0, 0], [2, 0]]"), "by turns");
        assert_rejected(corners(&row, "[[0, 0], [2, 0], [2, 0]]"), "by turns");
        let one = Certificate::Lines(line_cover::Certificate::Independent(vec![0]));
        assert_eq!(row.bound(&one, &Tolerance::EXACT).unwrap(), Bound::Value(4.into()));
        let long = Corners::new(vec![row.points[0].clone(); 12]);
        assert_rejected(row.inequality(TWICE_PLUS_TWO, &long, &one, &Tolerance::EXACT), "more than twice");
        assert_rejected(
            bound(&row, r#"{"grid": [4, [{"leaf": {"weight": 1, "rows": []}}]]}"#),
            "only the bound 0",
        );
        assert_rejected(bound(&row, r#"{"grid": [5, []]}"#), "an even number");
        assert_rejected(bound(&row, r#"{"grid": [4000000000, []]}"#), "above the limit");
    }
}
