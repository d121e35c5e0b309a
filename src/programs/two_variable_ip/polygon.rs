//! Polygons as integer rows within a square frame, and linear programs on them.
//!
//! Seidel, "Small-Dimensional Linear Programming and Convex Hulls Made Easy".

use certopt_check::Number;
use dashu_int::IBig;

use super::lattice::{Pair, cleared, cross, dot, floor_div};
use super::{Row, Vector};
use crate::engine::choices::Choices;
use crate::engine::integer::Integer;
use crate::engine::lp::form::quotient;

/// `normal · x <= side`.
#[derive(Clone, Debug)]
pub(super) struct HalfPlane {
    pub(super) normal: Pair,
    pub(super) side: IBig,
    /// The row of the instance that this is a multiple of, and the factor.
    pub(super) origin: Option<(usize, Number)>,
}

impl HalfPlane {
    pub(super) fn new(first: impl Into<IBig>, second: impl Into<IBig>, side: IBig) -> Self {
        Self { normal: [first.into(), second.into()], side, origin: None }
    }

    pub(super) fn of_row((index, (a1, a2, b)): (usize, &Row)) -> Self {
        let ([first, second, side], factor) = cleared([a1, a2, b]);
        Self { normal: [first, second], side, origin: Some((index, factor)) }
    }

    pub(super) fn is_constant(&self) -> bool {
        self.normal.iter().all(IBig::is_zero)
    }

    pub(super) fn excludes(&self, corner: &Corner) -> bool {
        dot(&self.normal, &corner.scaled) > &self.side * &corner.scale
    }

    /// Where its line meets one that is not parallel.
    pub(super) fn meet(&self, other: &Self) -> Corner {
        let ([a, b], [c, d], scale) = (&self.normal, &other.normal, cross(&self.normal, &other.normal));
        let scaled = [&self.side * d - &other.side * b, &other.side * a - &self.side * c];
        if scale < IBig::ZERO {
            Corner { scaled: scaled.map(|entry| -entry), scale: -scale }
        } else {
            Corner { scaled, scale }
        }
    }
}

/// A point as integers over a positive one, which need not be in lowest terms.
#[derive(Clone, Debug)]
pub(super) struct Corner {
    pub(super) scaled: Pair,
    pub(super) scale: IBig,
}

impl Corner {
    pub(super) fn to_vector(&self) -> Vector {
        (quotient(&self.scaled[0], &self.scale), quotient(&self.scaled[1], &self.scale))
    }

    /// Its product with `direction`, rounded down.
    pub(super) fn floor_along(&self, direction: &Pair) -> IBig {
        floor_div(&dot(direction, &self.scaled), &self.scale)
    }
}

/// Positions of rows, each with a weight that is not negative.
pub(super) type Combination = Vec<(usize, IBig)>;

/// The best corner, and weights with which its two rows add up to its scale times the objective.
pub(super) struct Optimum {
    pub(super) corner: Corner,
    pub(super) weights: Combination,
}

/// The first four rows are the frame. The others are not constant, and stand in a random order.
#[derive(Clone, Debug)]
pub(super) struct Polygon {
    pub(super) rows: Vec<HalfPlane>,
}

pub(super) const FRAME: usize = 4;

impl Polygon {
    /// The points of the rows that have no coordinate beyond `reach` in magnitude. Constant rows are left out.
    pub(super) fn new(
        reach: &IBig,
        rows: impl IntoIterator<Item = HalfPlane>,
        choices: &mut Choices,
    ) -> Self {
        let mut given: Vec<Option<HalfPlane>> =
            rows.into_iter().filter(|row| !row.is_constant()).map(Some).collect();
        let frame = [(1, 0), (0, 1), (-1, 0), (0, -1)]
            .map(|(first, second)| HalfPlane::new(first, second, reach.clone()));
        let shuffled = choices.permutation(given.len()).into_iter().filter_map(|at| given[at].take());
        Self { rows: frame.into_iter().chain(shuffled).collect() }
    }

    /// The optimum, or rows that add up to a contradiction. It takes O(m) operations in expectation.
    pub(super) fn maximise(&self, objective: &Pair) -> Result<Optimum, Combination> {
        let mut basis = [0, 1].map(|axis| axis + 2 * usize::from(objective[axis] < IBig::ZERO));
        let mut corner = self.rows[basis[0]].meet(&self.rows[basis[1]]);
        for row in FRAME..self.rows.len() {
            if self.rows[row].excludes(&corner) {
                basis = [row, self.limit_along(row, objective)?];
                corner = self.rows[row].meet(&self.rows[basis[1]]);
            }
        }
        let [first, second] = basis.map(|row| &self.rows[row].normal);
        let sign = cross(first, second).signum();
        Ok(Optimum {
            corner,
            weights: vec![
                (basis[0], cross(objective, second) * &sign),
                (basis[1], cross(first, objective) * sign),
            ],
        })
    }

    /// The earlier row that limits the objective on the line of `row`.
    fn limit_along(&self, row: usize, objective: &Pair) -> Result<usize, Combination> {
        let line = &self.rows[row];
        // Along (-a2, a1), an earlier row allows `rate * t <= room`, in a unit that all share.
        let mut ends: [Option<(usize, IBig, IBig)>; 2] = [None, None];
        let norm = dot(&line.normal, &line.normal);
        for (position, other) in self.rows[..row].iter().enumerate() {
            let (rate, facing) = (cross(&line.normal, &other.normal), dot(&line.normal, &other.normal));
            let room = &other.side * &norm - &line.side * &facing;
            if rate.is_zero() {
                if room < IBig::ZERO {
                    return Err(vec![(row, -facing), (position, norm)]);
                }
                continue;
            }
            let (end, rate) = if rate > IBig::ZERO { (&mut ends[1], rate) } else { (&mut ends[0], -rate) };
            if end.as_ref().is_none_or(|(_, known_rate, known_room)| &room * known_rate < known_room * &rate)
            {
                *end = Some((position, rate, room));
            }
        }
        let [(back, back_rate, back_room), (ahead, ahead_rate, ahead_room)] =
            ends.map(|end| end.expect("the frame limits every line"));
        if back_room * &ahead_rate + ahead_room * &back_rate < IBig::ZERO {
            let own = cross(&self.rows[ahead].normal, &self.rows[back].normal);
            return Err(vec![(row, own), (back, ahead_rate), (ahead, back_rate)]);
        }
        Ok(if cross(&line.normal, objective) < IBig::ZERO { back } else { ahead })
    }

    /// The corners of a polygon that has an interior, in order around it and perhaps with repeats. It takes O(m²).
    pub(super) fn corners(&self) -> Vec<Corner> {
        // Each corner has the row that leaves it.
        let mut ring: Vec<_> =
            (0..FRAME).map(|row| (self.rows[(row + FRAME - 1) % FRAME].meet(&self.rows[row]), row)).collect();
        for (row, half) in self.rows.iter().enumerate().skip(FRAME) {
            let mut is_out: Vec<bool> = ring.iter().map(|(corner, _)| half.excludes(corner)).collect();
            is_out.extend(is_out.first().copied());
            let clipped = ring.into_iter().zip(is_out.windows(2)).flat_map(|((corner, side), is_out)| {
                let crossing = (is_out[0] != is_out[1])
                    .then(|| (half.meet(&self.rows[side]), if is_out[0] { side } else { row }));
                (!is_out[0]).then_some((corner, side)).into_iter().chain(crossing)
            });
            ring = clipped.collect();
        }
        ring.into_iter().map(|(corner, _)| corner).collect()
    }

    /// Weights over a positive `scale`, as multipliers of the instance's own rows. Those on the frame must be 0.
    pub(super) fn multipliers(&self, weights: &Combination, scale: &IBig) -> Vec<(usize, Number)> {
        let own = weights
            .iter()
            .filter(|(_, weight)| !weight.is_zero())
            .filter_map(|(row, weight)| Some((self.rows[*row].origin.as_ref()?, weight)));
        own.map(|((row, factor), weight)| (*row, quotient(weight, scale) * factor)).collect()
    }
}

pub(super) fn to_vector([first, second]: &Pair) -> Vector {
    (first.to_number(), second.to_number())
}
