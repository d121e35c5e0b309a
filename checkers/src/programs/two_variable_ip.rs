//! An integer program in two variables, certified by a few lattice lines. The proof is in
//! `proofs-notes/programs/two_variable_ip.md`.

use crate::pieces::shape::{each, in_range, require_at_most};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

/// A point or a direction.
pub type Vector = (Number, Number);

/// `(a1, a2, b)` for a1 x1 + a2 x2 <= b.
pub type Row = (Number, Number, Number);

/// `(row, multiplier)` pairs.
pub type Multipliers = Vec<(usize, Number)>;

data! {
    /// Maximise a linear function over the integer points of a polygon, which may be unbounded.
    pub struct TwoVariableIp {
        /// `[a1, a2, b]` for each row a1 x1 + a2 x2 <= b.
        pub constraints: Vec<Row>,
        /// `[c1, c2]`, the gain of each variable.
        pub objective: Vector,
    }
}

record! {
    /// An integer point.
    pub struct Point {
        /// `[x1, x2]`.
        pub point: Vector,
    }
}

data! {
    /// Why no point is better, why there is none, or why there is no best.
    pub enum Certificate {
        /// A bound: `[level, emptiness]`. With one more row, that the primitive objective is above the level, it is empty.
        Level((Number, Emptiness)),
        /// Infeasible: `farkas` multipliers, or a `strip` of lattice lines without a point.
        Empty(Emptiness),
        /// A direction that gains, and that no row limits.
        Ray(Vector),
    }
}

data! {
    /// Why some rows have no integer point.
    pub enum Emptiness {
        /// Multipliers that add the rows up to 0 <= a negative number.
        Farkas(Multipliers),
        /// The rows lie in a strip, on none of whose lattice lines they have a point.
        Strip(Box<Strip>),
    }
}

record! {
    /// The lines v x = t for a few integers t in a row.
    pub struct Strip {
        /// The primitive integer vector v.
        pub direction: Vector,
        /// The first t.
        pub first: Number,
        /// Multipliers that add the rows up to -v, and exclude the line before the first.
        pub below: Multipliers,
        /// Multipliers that add the rows up to v, and exclude the line after the last.
        pub above: Multipliers,
        /// For each line in turn, an integer point on it and at most two rows that leave it none.
        pub lines: Vec<(Vector, Vec<usize>)>,
    }
}

faults! {
    /// How a point or a certificate can be wrong.
    pub enum Fault {
        #[error("{0} is not an integer")]
        NotInteger(Number),
        #[error("the point gives {activity}, above {side}")]
        Broken { activity: Number, side: Number },
        #[error("the multiplier {0} is negative")]
        Negative(Number),
        #[error("the rows add up to ({0}, {1}), which is not the direction")]
        WrongSum(Number, Number),
        #[error("the rows add up to the side {side}, which is not below {limit}")]
        TooWeak { side: Number, limit: Number },
        #[error("the direction has the common divisor {0}")]
        NotPrimitive(Number),
        #[error("the point is not on the line at {0}")]
        OffLine(Number),
        #[error("the rows leave the line an integer point")]
        NotEmpty,
        #[error("the ray does not gain")]
        NoGain,
    }
}

fn dot(first: (&Number, &Number), second: &Vector) -> Number {
    first.0 * &second.0 + first.1 * &second.1
}

fn require_integers<const N: usize>(numbers: [&Number; N], tolerance: &Tolerance) -> Result<(), Rejection> {
    let fraction = numbers.into_iter().find(|number| !tolerance.is_integer(number));
    fraction.map_or(Ok(()), |number| Err(Fault::NotInteger(number.clone()).into()))
}

/// The largest number of which both are whole multiples, or 0 if both are 0.
fn divisor((first, second): &Vector) -> Number {
    // If their quotient is p/q in lowest terms, then they are p and q times that number.
    let Some(quotient) = first.checked_div(second) else { return first.abs() };
    Number::ratio(second.abs(), quotient.to_rational().denom().clone()).unwrap_or_default()
}

impl TwoVariableIp {
    /// Rows as `(a1, a2, b)`, and the objective to maximise.
    pub fn new<N: Into<Number>>(constraints: impl IntoIterator<Item = (N, N, N)>, objective: (N, N)) -> Self {
        let constraints =
            constraints.into_iter().map(|(a1, a2, b)| (a1.into(), a2.into(), b.into())).collect();
        Self { constraints, objective: (objective.0.into(), objective.1.into()) }
    }

    /// The positive multiple of the objective that is a primitive integer vector, unless the objective is 0.
    pub fn primitive_objective(&self) -> Vector {
        let part = |gain: &Number| gain.checked_div(&divisor(&self.objective)).unwrap_or_default();
        (part(&self.objective.0), part(&self.objective.1))
    }

    /// The rows, and after them one that the primitive objective is at least `level + 1`.
    pub fn rows_above(&self, level: &Number) -> Vec<Row> {
        let (first, second) = self.primitive_objective();
        self.constraints.iter().cloned().chain([(-first, -second, -level - Number::ONE)]).collect()
    }
}

/// 2. No multiplier is negative, and the rows add up to `direction` with a side below `limit`.
fn require_sum(
    rows: &[Row],
    multipliers: &Multipliers,
    direction: &Vector,
    limit: Number,
) -> Result<(), Rejection> {
    let (mut first, mut second, mut side) = Row::default();
    for (row, multiplier) in multipliers {
        in_range(*row, rows.len())?;
        ensure!(!multiplier.is_negative(), Fault::Negative(multiplier.clone()));
        first += multiplier * &rows[*row].0;
        second += multiplier * &rows[*row].1;
        side += multiplier * &rows[*row].2;
    }
    ensure!(first == direction.0 && second == direction.1, Fault::WrongSum(first, second));
    ensure!(side < limit, Fault::TooWeak { side, limit });
    Ok(())
}

/// 4. On the line through `point` with this `step`, one row never holds, or two leave no integer between their bounds.
fn require_empty_line(
    rows: &[Row],
    point: &Vector,
    step: &Vector,
    chosen: &[usize],
) -> Result<(), Rejection> {
    require_at_most("lines", chosen.len(), 2)?;
    let (mut lowest, mut highest) = (None, None);
    for &row in chosen {
        in_range(row, rows.len())?;
        let (a1, a2, side) = &rows[row];
        let (rate, room) = (dot((a1, a2), step), side - dot((a1, a2), point));
        match room.checked_div(&rate) {
            None if room.is_negative() => return Ok(()),
            None => {}
            Some(bound) if rate.is_positive() => highest = Some(bound.floor()),
            Some(bound) => lowest = Some(bound.ceil()),
        }
    }
    ensure!(lowest.zip(highest).is_some_and(|(lowest, highest)| lowest > highest), Fault::NotEmpty);
    Ok(())
}

fn require_empty(rows: &[Row], emptiness: &Emptiness) -> Result<(), Rejection> {
    let Strip { direction, first, below, above, lines } = match emptiness {
        Emptiness::Farkas(multipliers) => {
            return require_sum(rows, multipliers, &Vector::default(), Number::ZERO);
        }
        Emptiness::Strip(strip) => &**strip,
    };
    // 3. The direction is primitive, and the rows keep it strictly between the lines before and after the strip.
    let (v1, v2) = direction;
    require_integers([v1, v2, first], &Tolerance::EXACT)?;
    ensure!(divisor(direction) == 1, Fault::NotPrimitive(divisor(direction)));
    require_sum(rows, below, &(-v1, -v2), Number::ONE - first).map_err(|fault| fault.at_key("below"))?;
    require_sum(rows, above, direction, first + Number::from(lines.len()))
        .map_err(|fault| fault.at_key("above"))?;
    each("lines", lines.iter().enumerate(), |(position, (point, chosen))| {
        let line = first + Number::from(position);
        require_integers([&point.0, &point.1], &Tolerance::EXACT)?;
        ensure!(dot((v1, v2), point) == line, Fault::OffLine(line));
        require_empty_line(rows, point, &(-v2, v1.clone()), chosen)
    })
}

impl Problem for TwoVariableIp {
    const NAME: &'static str = "two-variable-ip";
    type Solution = Point;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        2
    }

    fn validate(&self) -> Result<(), Rejection> {
        Ok(())
    }

    fn evaluate(&self, Point { point }: &Point, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. The point is integral, and keeps every row.
        require_integers([&point.0, &point.1], tolerance)?;
        each("constraints", &self.constraints, |(a1, a2, side)| {
            let (activity, side) = (dot((a1, a2), point), side.clone());
            ensure!(
                tolerance.among([a1 * &point.0]).at_most(&activity, &side),
                Fault::Broken { activity, side }
            );
            Ok(())
        })?;
        Ok(dot((&self.objective.0, &self.objective.1), point))
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Empty(emptiness) => {
                require_empty(&self.constraints, emptiness).map(|()| Bound::Infeasible)
            }
            // 5. The level is an integer, and no integer point is above it.
            Certificate::Level((level, emptiness)) => {
                require_integers([level], &Tolerance::EXACT)?;
                require_empty(&self.rows_above(level), emptiness)?;
                Ok(Bound::Value(level * divisor(&self.objective)))
            }
            // 6. The ray gains, and raises no row.
            Certificate::Ray(ray) => {
                ensure!(dot((&self.objective.0, &self.objective.1), ray).is_positive(), Fault::NoGain);
                each("constraints", &self.constraints, |(a1, a2, _)| {
                    let (activity, side) = (dot((a1, a2), ray), Number::ZERO);
                    ensure!(
                        tolerance.among([a1 * &ray.0]).at_most(&activity, &side),
                        Fault::Broken { activity, side }
                    );
                    Ok(())
                })?;
                Ok(Bound::Ray)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn a_point_is_integral_and_feasible_and_a_ray_gains() {
        let half_plane = TwoVariableIp::new([(2, 2, 3)], (1, 0));
        assert_eq!(value(&half_plane, r#"{"point": [4, -3]}"#).unwrap(), 4);
        assert_rejected(value(&half_plane, r#"{"point": [1.5, 0]}"#), "3/2 is not an integer");
        assert_rejected(value(&half_plane, r#"{"point": [1, 1]}"#), "gives 4, above 3");
        assert_eq!(bound(&half_plane, r#"{"ray": [1, -1]}"#).unwrap(), Bound::Ray);
        assert_rejected(bound(&half_plane, r#"{"ray": [1, 0]}"#), "gives 2, above 0");
        assert_rejected(bound(&half_plane, r#"{"ray": [0, -1]}"#), "does not gain");
    }

    #[test]
    fn the_divisor_is_the_greatest_whatever_the_signs() {
        for numbers in ["12 -18 6", "-4/3 2 2/3", "-5/2 0 5/2", "0 -7/3 7/3", "0 0 0", "1/4 1/6 1/12"] {
            let numbers: Vec<Number> = numbers.split(' ').map(|text| text.parse().unwrap()).collect();
            assert_eq!(divisor(&(numbers[0].clone(), numbers[1].clone())), numbers[2]);
        }
    }

    #[test]
    fn a_level_counts_in_steps_of_the_objective() {
        let program: TwoVariableIp = instance(r#"{"constraints": [[2, 3, 7.5]], "objective": ["4/3", 2]}"#);
        let at = |level: &str, multipliers: &str| {
            bound(&program, &format!(r#"{{"level": [{level}, {{"farkas": {multipliers}}}]}}"#))
        };
        assert_eq!(at("7", "[[0, 1], [1, 1]]").unwrap(), Bound::Value("14/3".parse().unwrap()));
        assert_rejected(at("6", "[[0, 1], [1, 1]]"), "the side 1/2, which is not below 0");
        assert_rejected(at("6.6", "[[0, 1], [1, 1]]"), "is not an integer");
        assert_rejected(at("6", "[[0, -1], [1, -1]]"), "the multiplier -1 is negative");
        assert_rejected(at("6", "[[1, 1]]"), "add up to (-2, -3)");
        assert_rejected(at("6", "[[2, 1]]"), "out of range");
    }

    #[test]
    fn every_line_of_a_strip_must_be_empty() {
        // The box from (1/4, 0) to (3/4, 1).
        let rows = [(-4, 0, -1), (4, 0, 3), (0, -1, 0), (0, 1, 1)];
        let strip = |direction: &str, first: &str, scale: &str, lines: &str| {
            let keys = format!(
                r#""direction": {direction}, "first": {first}, "below": [[2, {scale}]], "above": [[3, {scale}]]"#
            );
            bound(
                &TwoVariableIp::new(rows, (0, 0)),
                &format!(r#"{{"empty": {{"strip": {{{keys}, "lines": {lines}}}}}}}"#),
            )
        };
        let upright = |lines| strip("[0, 1]", "0", "1", lines);
        assert_eq!(upright("[[[0, 0], [0, 1]], [[5, 1], [1, 0]]]").unwrap(), Bound::Infeasible);
        assert_rejected(upright("[[[0, 0], [0, 1]]]"), "above: the rows add up to the side 1");
        assert_rejected(
            strip("[0, 1]", "1", "1", "[[[0, 1], [0, 1]]]"),
            "below: the rows add up to the side 0",
        );
        assert_rejected(strip("[0, 1]", "0.5", "1", "[]"), "1/2 is not an integer");
        assert_rejected(strip("[0, 2]", "0", "2", "[]"), "common divisor 2");
        assert_rejected(strip("[0, 0]", "0", "0", "[]"), "common divisor 0");
        assert_rejected(upright("[[[0, 0], [0, 1]], [[0, 0], [0, 1]]]"), "not on the line at 1");
        assert_rejected(upright("[[[0.5, 0], [0, 1]], [[0, 1], [0, 1]]]"), "1/2 is not an integer");
        assert_rejected(upright("[[[0, 0], [0, 2]], [[0, 1], [0, 1]]]"), "leave the line an integer point");
        assert_rejected(upright("[[[0, 0], [0, 1, 2]], [[0, 1], [0, 1]]]"), "above the most allowed, 2");
    }
}
