//! The fewest lines through all of some points. The proof is in `proofs-notes/routing/line_cover.md`.

use std::collections::BTreeSet;

use crate::pieces::premises::{ARITHMETIC, Work};
use crate::pieces::shape::{
    each, require_at_least, require_length, require_no_negative_term, require_within_limit, subset,
};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

/// The most points where lines may have any direction, since all pairs of them are looked at.
pub const MAX_GENERAL_POINTS: usize = 5_000;

/// An x and a y.
pub type Point = [Number; 2];

record! {
    /// Cover points in the plane with the fewest lines.
    pub struct LineCover {
        /// `[x, y]` for each point. There is one, and they are distinct.
        pub points: Vec<Point>,
        /// Whether lines must be horizontal or vertical. The default is false, which allows at most 5,000 points.
        #[serde(default)]
        pub rectilinear: bool,
    }
}

record! {
    /// Lines in the plane.
    pub struct Lines {
        /// Two distinct points `[x, y]` on each line. They need not be points of the instance.
        pub lines: Vec<[Point; 2]>,
    }
}

data! {
    /// Why no fewer lines than the bound cover the points.
    pub enum Certificate {
        /// Rectilinear: points of which no two share an x or a y.
        Independent(Vec<usize>),
        /// Otherwise: a weight for each point. None is negative, and those on any line sum to at most 1.
        Weights(Vec<Number>),
        /// Or the steps of a branch-and-cut tree on the set-cover model.
        Tree(Vec<Step>),
    }
}

faults! {
    /// How points, lines or their bound can be wrong.
    pub enum Fault {
        #[error("the point ({0}, {1}) is listed twice")]
        SamePoint(Number, Number),
        #[error("the two points of the line are the same")]
        NoLine,
        #[error("the line is neither horizontal nor vertical")]
        Slanted,
        #[error("point {0} is not covered")]
        Uncovered(Label),
        #[error("point {0} shares a coordinate with an earlier one")]
        Dependent(Label),
        #[error("a line through point {point} has the weight {weight}, which is more than 1")]
        HeavyLine { point: Label, weight: Number },
        #[error("this certificate is for the other value of `rectilinear`")]
        OtherKind,
    }
}

/// There are at least `least` points, they are distinct, and not too many.
pub(super) fn require_points(points: &[Point], least: usize, rectilinear: bool) -> Result<(), Rejection> {
    require_at_least("points", points.len(), least)?;
    require_within_limit("points", points.len(), if rectilinear { usize::MAX } else { MAX_GENERAL_POINTS })?;
    let mut seen = BTreeSet::new();
    each("points", points, |point| {
        ensure!(seen.insert(point), Fault::SamePoint(point[0].clone(), point[1].clone()));
        Ok(())
    })
}

/// Whether the cross product of the ways from the first point to the other two is 0.
pub(super) fn are_collinear([first, second, third]: [&Point; 3], tolerance: &Tolerance) -> bool {
    let product = |x: &Point, y: &Point| (&x[0] - &first[0]) * (&y[1] - &first[1]);
    tolerance.equal(&product(second, third), &product(third, second))
}

/// The points on each line that holds at least three of some distinct points, in increasing order of their indices.
pub fn long_lines(points: &[Point]) -> Vec<Vec<usize>> {
    let mut lines = Vec::new();
    for (first, [x, y]) in points.iter().enumerate() {
        let slope = |other: usize| ((&points[other][1] - y).checked_div(&(&points[other][0] - x)), other);
        let mut slopes: Vec<_> = (0..points.len()).filter(|&other| other != first).map(slope).collect();
        slopes.sort_unstable();
        let own = slopes
            .chunk_by(|left, right| left.0 == right.0)
            .filter(|line| line.len() > 1 && line[0].1 > first);
        lines.extend(
            own.map(|line| std::iter::once(first).chain(line.iter().map(|&(_, other)| other)).collect()),
        );
    }
    lines
}

/// The set-cover model on this many points and their [`long_lines`]. After a binary for each of those comes a share
/// for each point that is left over, and last the number of further lines, which each take two of them.
pub fn cover_model(points: usize, lines: &[Vec<usize>]) -> Model {
    let (mut model, mut covering) = (Model::new(Sense::Min), vec![Vec::new(); points]);
    for line in lines {
        let chosen = model.add_variable(1, Variable::binary());
        line.iter().for_each(|&point| covering[point].push(chosen));
    }
    for through in covering {
        let left_over = model.add_variable(0, Variable::between(0, 1));
        model.add_constraint(Constraint::sum(through.into_iter().chain([left_over])).at_least(1));
    }
    let pairs = model.add_variable(1, Variable::between(0, points).integer());
    model.add_constraint(
        Constraint::new((lines.len()..pairs).map(|left_over| (left_over, -1)).chain([(pairs, 2)]))
            .at_least(0),
    );
    model
}

impl Problem for LineCover {
    const NAME: &'static str = "line-cover";
    const ALSO_READS: &'static [&'static str] = &["min-bends-tour"];
    type Solution = Lines;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.points.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_points(&self.points, 1, self.rectilinear)
    }

    fn evaluate(&self, Lines { lines }: &Lines, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each line has two distinct points, and is horizontal or vertical if it must be.
        let mut parallels = BTreeSet::new();
        each("lines", lines, |[first, second]| {
            ensure!(first != second, Fault::NoLine);
            let axis = (0..2).find(|&axis| first[axis] == second[axis]);
            ensure!(axis.is_some() || !self.rectilinear, Fault::Slanted);
            parallels.extend(axis.map(|axis| (axis, &first[axis])));
            Ok(())
        })?;
        // 2. Each point lies on a line. The value is the number of lines.
        let work = Work::on("the points and the lines");
        for (index, point) in self.points.iter().enumerate() {
            if !(0..2).any(|axis| parallels.contains(&(axis, &point[axis]))) {
                let line =
                    lines.iter().position(|[first, second]| are_collinear([first, second, point], tolerance));
                work.spend(&[4 * ARITHMETIC, line.ok_or(Fault::Uncovered(Label::new(index)))?])?;
            }
        }
        Ok(lines.len().into())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match (certificate, self.rectilinear) {
            // 3. No two of the points share a coordinate. The bound is their number.
            (Certificate::Independent(chosen), true) => {
                subset("independent", chosen, self.points.len())?;
                let mut seen = BTreeSet::new();
                each("independent", chosen, |&point| {
                    let is_new = (0..2).all(|axis| seen.insert((axis, &self.points[point][axis])));
                    ensure!(is_new, Fault::Dependent(Label::new(point)));
                    Ok(())
                })?;
                Ok(Bound::Value(chosen.len().into()))
            }
            // 4. The two heaviest points, and those of each line with more, weigh at most 1. The bound is the total,
            //    rounded up.
            (Certificate::Weights(weights), false) => {
                require_length("weights", weights, self.points.len())?;
                require_no_negative_term("weights", "weight", weights, tolerance)?;
                let mut order = Vec::from_iter(0..weights.len());
                order.sort_by_key(|&point| &weights[point]);
                for line in long_lines(&self.points)
                    .into_iter()
                    .chain([order.split_off(order.len().saturating_sub(2))])
                {
                    let (point, weight) =
                        (Label::new(line[0]), line.iter().map(|&point| &weights[point]).sum());
                    ensure!(tolerance.at_most(&weight, &Number::ONE), Fault::HeavyLine { point, weight });
                }
                Ok(Bound::Value(tolerance.ceil(&weights.iter().sum())))
            }
            // 5. The tree bounds the integral points of the model.
            (Certificate::Tree(steps), false) => tree::bound(
                &cover_model(self.points.len(), &long_lines(&self.points)),
                steps,
                NoRule::constraint,
            ),
            _ => Err(Fault::OtherKind.into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn lines_and_bounds_must_suit_the_directions() {
        let mut four: LineCover = instance(r#"{"points": [[0, 0], [1, 1], [2, 2], [2, 0]]}"#);
        let both = r#"{"lines": [[[5, 5], [6, 6]], [[2, 0], [2, 1]]]}"#;
        assert_eq!(value(&four, both).unwrap(), 2);
        let idle_first = r#"{"lines": [[[0, 1], [1, 9]], [[5, 5], [6, 6]], [[2, 0], [2, 1]]]}"#;
        assert_limited(100, "the points and the lines", || value(&four, idle_first));
        assert_rejected(value(&four, r#"{"lines": [[[0, 0], [0, 0]]]}"#), "are the same");
        assert_rejected(value(&four, r#"{"lines": [[[0, 0], [1, 1]]]}"#), "point 3 is not covered");
        assert_eq!(bound(&four, r#"{"weights": [0.25, 0.25, 0.25, 0.75]}"#).unwrap(), Bound::Value(2.into()));
        assert_rejected(bound(&four, r#"{"weights": [0.5, 0.5, 0.5, 0]}"#), "point 0 has the weight 3/2");
        assert_rejected(bound(&four, r#"{"weights": [0, 1, 0, 1]}"#), "has the weight 2");
        assert_rejected(bound(&four, r#"{"weights": [-1, 0.5, 0.5, 0]}"#), "is negative");
        assert_rejected(bound(&four, r#"{"independent": [0, 1, 2]}"#), "other value of `rectilinear`");
        four.rectilinear = true;
        assert_rejected(value(&four, both), "lines[0]: the line is neither");
        assert_eq!(bound(&four, r#"{"independent": [0, 1, 2]}"#).unwrap(), Bound::Value(3.into()));
        assert_rejected(bound(&four, r#"{"independent": [0, 3]}"#), "point 3 shares a coordinate");
        assert_rejected(
            instance::<LineCover>(r#"{"points": [[1, 2], [1.0, 2]]}"#).validate(),
            "(1, 2) is listed twice",
        );
        assert_rejected(
            bound(&instance::<LineCover>(r#"{"points": [[1, 2]]}"#), r#"{"weights": [2]}"#),
            "the weight 2",
        );
    }
}
