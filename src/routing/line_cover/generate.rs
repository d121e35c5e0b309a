//! Points in the plane, with many on common lines or with none.

use std::collections::BTreeSet;

use certopt_check::{Number, data};

use super::{LineCover, MAX_GENERAL_POINTS, Point};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::structure::{Role, Structure, Walk};

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// Whether only horizontal and vertical directions are allowed.
        pub rectilinear: Option<bool>,
    }
}

pub(in crate::routing) const POINTS: &[Family] = &[
    Family::new("grid", "many of the points of a small grid"),
    Family::new("lines", "points on a few lines of any direction"),
    Family::new("permutation", "no two points share an x or a y"),
    Family::new("nested", "no two points share an x or a y, and they lie on diagonals and nested boxes"),
    families::NEGATIVE,
];

/// `size` distinct points, but no more than the limit, and whether the instance is rectilinear.
pub(in crate::routing) fn draw_points(draw: &mut Draw, variant: &Variant) -> (Vec<Point>, bool) {
    let rectilinear = variant.rectilinear.unwrap_or_else(|| draw.size > MAX_GENERAL_POINTS || draw.one_in(2));
    let size = if rectilinear { draw.size } else { draw.size.min(MAX_GENERAL_POINTS) };
    let whole = |(x, y): (i64, i64)| [x.into(), y.into()];
    let side = size.isqrt() + 1 + draw.below(2);
    let mut points: BTreeSet<Point> = match draw.family.name {
        "permutation" => {
            draw.permutation(size).into_iter().zip(0_usize..).map(|(x, y)| [x.into(), y.into()]).collect()
        }
        "nested" => nested(draw, size).into_iter().map(whole).collect(),
        "lines" => {
            let reach = 2 * size as i64;
            let lines: Vec<[i64; 4]> =
                (0..side - 1).map(|_| [4, 4, reach, reach].map(|most| draw.integer(0, most))).collect();
            let on_line = |_| {
                let ([run, rise, x, y], step) = (draw.pick(&lines), draw.integer(0, size as i64));
                whole((x + step * run, y + reach + step * (rise - 2)))
            };
            (0..size).map(on_line).collect()
        }
        family => {
            let [xs, ys] = [(); 2].map(|()| {
                Vec::from_iter(
                    (0..side).map(|at| if family == "grid" { at.into() } else { draw.number(Sign::Any) }),
                )
            });
            draw.permutation(side * side)
                .into_iter()
                .take(size)
                .map(|cell| [xs[cell % side].clone(), ys[cell / side].clone()])
                .collect()
        }
    };
    while points.len() < size {
        points.insert([(); 2].map(|()| Number::from(draw.below(2 * size))));
    }
    (points.into_iter().collect(), rectilinear)
}

/// Grows outwards, by a point at a corner or by one beyond each side.
fn nested(draw: &mut Draw, size: usize) -> Vec<(i64, i64)> {
    let (mut points, mut reach) = (Vec::new(), 2);
    while points.len() < size {
        let sign = |draw: &mut Draw| draw.pick(&[-1, 1]);
        if points.len() + 4 <= size && draw.one_in(2) {
            let (across, along, far) = (sign(draw) * reach, sign(draw) * reach, reach + 1);
            points.extend([(across, far), (-across, -far), (far, along), (-far, -along)]);
        } else {
            points.push((sign(draw) * reach, sign(draw) * reach));
        }
        reach += 2;
    }
    points.into_iter().map(|(x, y)| (x + reach, y + reach)).collect()
}

pub(in crate::routing) fn walk_points(walk: &mut Walk, points: &mut Vec<Point>) {
    walk.list(points, |walk, point| {
        point.iter_mut().for_each(|coordinate| walk.number(Role::Offset, coordinate))
    });
}

impl Generate for LineCover {
    const FAMILIES: &'static [&'static [Family]] = &[POINTS, families::NUMBERS];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 20;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let (points, rectilinear) = draw_points(draw, variant);
        Self::new(points, rectilinear)
    }
}

impl Structure for LineCover {
    fn walk(&mut self, walk: &mut Walk) {
        walk_points(walk, &mut self.points);
    }
}
