//! The model of a rectilinear tour whose corners have the coordinates of the points.

use std::collections::BTreeSet;

use super::{Fault, MinBendsTour};
use crate::pieces::premises::require_model_size;
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::ensure;
use crate::{Number, Rejection, Sense};

/// A tour of some number of segments on the grid of the points' coordinates. Segment `j` keeps the coordinate `j % 2`,
/// and runs between the lines of its two neighbours.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grid {
    /// The number of segments.
    pub segments: usize,
    /// The distinct values of x and of y, in increasing order.
    pub values: [Vec<Number>; 2],
    /// The ranks of each point's coordinates among those.
    pub ranks: Vec<[usize; 2]>,
}

/// What a segment needs in order to hold a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// Its line passes through the point.
    Line,
    /// One of its ends is at or before the point.
    EndBefore,
    /// One of its ends is at or after the point.
    EndAfter,
}

impl Grid {
    /// Takes a valid instance.
    pub fn new(tour: &MinBendsTour, segments: usize) -> Result<Self, Rejection> {
        ensure!(tour.rectilinear && segments >= 4 && segments.is_multiple_of(2), Fault::NoGrid);
        let values = [0, 1].map(|axis| {
            Vec::from_iter(tour.points.iter().map(|point| point[axis].clone()).collect::<BTreeSet<_>>())
        });
        require_model_size(&[segments, tour.points.len(), values[0].len() + values[1].len() + 8])?;
        let ranks = tour
            .points
            .iter()
            .map(|point| [0, 1].map(|axis| values[axis].partition_point(|value| *value < point[axis])));
        Ok(Self { segments, ranks: ranks.collect(), values })
    }

    /// The binary variable which says that a segment lies on the line of this rank. Row `segment` sums those to 1.
    pub fn variable(&self, segment: usize, rank: usize) -> usize {
        segment.div_ceil(2) * self.values[0].len() + segment / 2 * self.values[1].len() + rank
    }

    /// The row in which a point is held by some segment.
    pub fn cover_row(&self, point: usize) -> usize {
        self.segments + point * (3 * self.segments + 1) + 3 * self.segments
    }

    /// The row in which a segment holds no more of a point than the sum of the [`choices`](Self::choices) of a need.
    pub fn need_row(&self, point: usize, segment: usize, need: Need) -> usize {
        self.cover_row(point) - 3 * (self.segments - segment) + need as usize
    }

    /// Each segment and rank whose choice meets a need.
    pub fn choices(
        &self,
        point: usize,
        segment: usize,
        need: Need,
    ) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (axis, neighbours) =
            (segment % 2, [segment + 1, segment + self.segments - 1].map(|next| next % self.segments));
        let (on, along) = (self.ranks[point][axis], self.ranks[point][1 - axis]);
        let (segments, count, ranks) = match need {
            Need::Line => ([segment; 2], 1, on..on + 1),
            Need::EndBefore => (neighbours, 2, 0..along + 1),
            Need::EndAfter => (neighbours, 2, along..self.values[1 - axis].len()),
        };
        segments
            .into_iter()
            .take(count)
            .flat_map(move |segment| ranks.clone().map(move |rank| (segment, rank)))
    }

    /// Whether a segment may hold a point. A tour can be rotated until one of the first two holds point 0.
    pub fn may_hold(&self, point: usize, segment: usize) -> bool {
        point > 0 || segment < 2
    }

    /// The model, whose objective is 0.
    pub fn model(&self) -> Model {
        let mut model = Model::new(Sense::Min);
        for segment in 0..self.segments {
            let lines = Constraint::sum(
                self.values[segment % 2].iter().map(|_| model.add_variable(0, Variable::binary())),
            );
            model.add_constraint(lines.equal_to(1));
        }
        for point in 0..self.ranks.len() {
            let first = model.variables.len();
            for segment in 0..self.segments {
                let held =
                    model.add_variable(0, Variable::between(0, u8::from(self.may_hold(point, segment))));
                for need in [Need::Line, Need::EndBefore, Need::EndAfter] {
                    let met = self
                        .choices(point, segment, need)
                        .map(|(segment, rank)| (self.variable(segment, rank), 1));
                    model.add_constraint(Constraint::new(met.chain([(held, -1)])).at_least(0));
                }
            }
            model.add_constraint(Constraint::sum(first..first + self.segments).at_least(1));
        }
        model
    }
}
