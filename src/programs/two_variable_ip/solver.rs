//! From an instance to a bounded polygon with an upright objective, and from its highest point to a certificate.

use certopt_check::Number;
use dashu_int::IBig;
use dashu_int::ops::Abs;

use super::lattice::{Pair, bezout, cleared, dot, primitive};
use super::polygon::{FRAME, HalfPlane, Polygon, to_vector};
use super::width::{Lines, flat_direction};
use super::{Certificate, Emptiness, Point, Row, Strip, TwoVariableIp};
use crate::Error;
use crate::engine::choices::Choices;
use crate::engine::integer::Integer;
use crate::solve::Proposal;

fn half_planes(rows: &[Row]) -> Vec<HalfPlane> {
    rows.iter().enumerate().map(HalfPlane::of_row).collect()
}

fn largest<'a>(entries: impl IntoIterator<Item = &'a IBig>) -> IBig {
    entries.into_iter().map(Abs::abs).fold(IBig::ONE, Ord::max)
}

/// A square that holds every corner of the rows and, if they have a best integer point, one of those.
fn reach(rows: &[HalfPlane]) -> IBig {
    largest(rows.iter().flat_map(|row| row.normal.iter().chain([&row.side]))).pow(2) * 100
}

/// An integer direction that no row limits, and in which one of the `objectives` grows.
fn ray(rows: &[HalfPlane], objectives: &[Pair], choices: &mut Choices) -> Option<Pair> {
    let cone = Polygon::new(
        &IBig::ONE,
        rows.iter().map(|row| HalfPlane { side: IBig::ZERO, ..row.clone() }),
        choices,
    );
    objectives.iter().find_map(|objective| {
        Some(cone.maximise(objective).ok()?.corner.scaled).filter(|ray| dot(ray, objective) > IBig::ZERO)
    })
}

pub(super) fn solve(
    program: &TwoVariableIp,
    seed: u64,
    highest: fn(&Polygon) -> Option<Pair>,
) -> Result<Proposal<TwoVariableIp>, Error> {
    let (rows, choices) = (half_planes(&program.constraints), &mut Choices::seeded(seed, 0));
    let gains = program.primitive_objective();
    let objective = cleared([&gains.0, &gains.1]).0;
    // In this unimodular basis the objective is the second coordinate.
    let upright =
        if objective.iter().all(IBig::is_zero) { [IBig::ZERO, IBig::ONE] } else { objective.clone() };
    let basis = [[upright[1].clone(), -&upright[0]], bezout(&upright).1];
    let turned = rows
        .iter()
        .map(|row| HalfPlane { normal: basis.each_ref().map(|step| dot(&row.normal, step)), ..row.clone() });
    let polygon = Polygon::new(&(reach(&rows) * largest(basis.iter().flatten()) * 2), turned, choices);

    let is_void = rows.iter().any(|row| row.is_constant() && row.side < IBig::ZERO);
    let Some(found) = Some(&polygon).filter(|_| !is_void).and_then(highest) else {
        return Ok(Proposal::infeasible(Certificate::Empty(emptiness(rows, choices)?)));
    };
    let point = [0, 1].map(|axis| &found[0] * &basis[0][axis] + &found[1] * &basis[1][axis]);
    let certificate = match ray(&rows, std::slice::from_ref(&objective), choices) {
        Some(ray) => Certificate::Ray(to_vector(&primitive(&ray))),
        None => {
            let level = dot(&objective, &point).to_number();
            let better = emptiness(half_planes(&program.rows_above(&level)), choices)?;
            Certificate::Level((level, better))
        }
    };
    Ok(Proposal::new(Point::new(to_vector(&point)), certificate))
}

/// Why rows have no integer point. The frame is so wide that no part of the proof leans on it.
fn emptiness(rows: Vec<HalfPlane>, choices: &mut Choices) -> Result<Emptiness, Error> {
    if let Some(void) = rows.iter().position(|row| row.is_constant() && row.side < IBig::ZERO) {
        return Ok(Emptiness::Farkas(vec![(void, Number::ONE)]));
    }
    let axes =
        [(1, 0), (0, 1), (-1, 0), (0, -1)].map(|(first, second)| [IBig::from(first), IBig::from(second)]);
    let (endless, polygon) = (ray(&rows, &axes, choices), Polygon::new(&reach(&rows), rows, choices));
    let unproven = || Error::Unproven("a region that was found empty has an integer point".into());
    let direction = match (flat_direction(&polygon), endless) {
        (Err(contradiction), _) => {
            return Ok(Emptiness::Farkas(polygon.multipliers(&contradiction, &IBig::ONE)));
        }
        (Ok(flat), _) if flat.is_thick => return Err(unproven()),
        (Ok(_), Some([first, second])) => primitive(&[-second, first]),
        (Ok(flat), None) => flat.direction,
    };
    let lines = Lines::new(&polygon, &direction).map_err(|_| unproven())?;
    let own = |row: usize| polygon.rows[row].origin.as_ref().map(|origin| origin.0);
    let empty = lines.crossings(FRAME).map(|line| {
        line.err().map(|(point, rows)| (to_vector(&point), rows.into_iter().filter_map(own).collect()))
    });
    let [below, above] =
        [&lines.below, &lines.above].map(|end| polygon.multipliers(&end.weights, &end.corner.scale));
    let empty = empty.collect::<Option<_>>().ok_or_else(unproven)?;
    Ok(Emptiness::Strip(Box::new(Strip::new(
        to_vector(&direction),
        lines.first.to_number(),
        below,
        above,
        empty,
    ))))
}
