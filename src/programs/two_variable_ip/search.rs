//! The highest integer point of a polygon.

use certopt_check::Number;
use dashu_int::IBig;
use dashu_int::ops::Abs;

use super::Vector;
use super::lattice::{Pair, cleared, floor_div};
use super::polygon::{Corner, FRAME, HalfPlane, Polygon};
use super::width::{Flat, flat_direction, highest_on_lines, lower_polygon_level, upper_triangle_level};
use crate::engine::integer::Integer;

/// A polygon of this lattice width holds an integer point.
const THICK: u8 = 4;

/// What checking the width finds.
enum Width {
    Thick,
    /// With the highest integer point, if there is one.
    Thin(Option<Pair>),
}

fn check_width(polygon: &Polygon) -> Width {
    match flat_direction(polygon) {
        Ok(Flat { is_thick: true, .. }) => Width::Thick,
        flat => Width::Thin(flat.ok().and_then(|flat| highest_on_lines(polygon, &flat.direction))),
    }
}

fn between(polygon: &Polygon, low: &IBig, high: &IBig) -> Polygon {
    let levels = [HalfPlane::new(0, -1, -low), HalfPlane::new(0, 1, high.clone())];
    Polygon { rows: [&polygon.rows[..FRAME], &levels, &polygon.rows[FRAME..]].concat() }
}

/// Theorem 3: cuts the polygon into upper and lower triangles, and searches only the top of each that is just thick.
pub(super) fn triangulate(polygon: &Polygon) -> Option<Pair> {
    if let Width::Thin(highest) = check_width(polygon) {
        return highest;
    }
    let mut corners: Vec<Vector> = polygon.corners().iter().map(Corner::to_vector).collect();
    let lowest = (0..corners.len()).min_by_key(|&at| &corners[at].1)?;
    corners.rotate_left(lowest);
    let mut triangles: Vec<[&Vector; 3]> =
        corners[1..].windows(2).map(|side| [&corners[0], &side[0], &side[1]]).collect();
    triangles.sort_by_key(|triangle| std::cmp::Reverse(triangle.iter().map(|corner| &corner.1).max()));
    let mut best: Option<Pair> = None;
    for triangle in triangles {
        let floor = best.as_ref().map_or(-&polygon.rows[0].side, |best| &best[1] + 1);
        best = highest_in_triangle(polygon, triangle, &floor).or(best);
    }
    best
}

/// The highest integer point from `floor` up, in a triangle whose corners go anticlockwise.
fn highest_in_triangle(polygon: &Polygon, mut corners: [&Vector; 3], floor: &IBig) -> Option<Pair> {
    if corners.iter().all(|corner| corner.1 < floor.to_number()) {
        return None;
    }
    let side = |at: usize| {
        let (from, to) = (corners[at], corners[(at + 1) % 3]);
        let normal = (&to.1 - &from.1, &from.0 - &to.0);
        let ([first, second, side], _) =
            cleared([&normal.0, &normal.1, &(&normal.0 * &from.0 + &normal.1 * &from.1)]);
        HalfPlane::new(first, second, side)
    };
    let triangle = Polygon { rows: [&polygon.rows[..FRAME], &[0, 1, 2].map(side)].concat() };
    corners.sort_by_key(|corner| &corner.1);
    let [bottom, middle, top] = corners;
    let part = (&middle.1 - &bottom.1).checked_div(&(&top.1 - &bottom.1))?;
    let beside = (&bottom.0 + part * (&top.0 - &bottom.0), middle.1.clone());
    // A triangle without an area lies in its neighbours.
    (beside != *middle).then_some(())?;

    let highest = |low: Option<Number>, base: &Vector, high: &Vector| {
        let low = IBig::from_number(&low.into_iter().fold(base.1.ceil(), Ord::max)).max(floor.clone());
        let part = between(&triangle, &low, &IBig::from_number(&high.1.floor()));
        highest_on_lines(&part, &flat_direction(&part).ok()?.direction)
    };
    highest(upper_triangle_level(top, [middle, &beside], &THICK.into()), middle, top)
        .or_else(|| highest(lower_polygon_level([middle, &beside], bottom, &THICK.into()), bottom, middle))
}

/// Theorem 4: pairs up the rows on each side, and learns at the median of their crossings which half matters.
pub(super) fn prune(polygon: &Polygon) -> Option<Pair> {
    if let Width::Thin(highest) = check_width(polygon) {
        return highest;
    }
    let (frame, mut high) = (&polygon.rows[..FRAME], polygon.rows[0].side.clone());
    let (mut low, mut rows) = (-&high, Vec::new());
    for row in &polygon.rows[FRAME..] {
        match &row.normal {
            [first, _] if !first.is_zero() => rows.push(row.clone()),
            [_, second] if *second > IBig::ZERO => high = high.min(floor_div(&row.side, second)),
            [_, second] => low = low.max(-floor_div(&row.side, &-second)),
        }
    }
    loop {
        let (mut crossings, mut is_kept) = pair_up(&rows);
        let current = Polygon { rows: [frame, &rows].concat() };
        if crossings.is_empty() && !is_kept.contains(&false) {
            return triangulate(&between(&current, &low, &high));
        }
        if !crossings.is_empty() {
            let middle = crossings.len() / 2;
            let median = crossings.select_nth_unstable(middle).1.level.clone();
            let is_above = match check_width(&between(&current, (&median).max(&low), &high)) {
                Width::Thick => true,
                Width::Thin(None) => false,
                Width::Thin(highest) => return highest,
            };
            for crossing in
                crossings.iter().filter(|it| if is_above { it.level <= median } else { it.level >= median })
            {
                is_kept[if is_above { crossing.tight_below } else { crossing.tight_above }] = false;
            }
            if is_above { low = low.max(median) } else { high = high.min(median - 1) }
        }
        rows = rows.into_iter().zip(is_kept).filter_map(|(row, is_kept)| is_kept.then_some(row)).collect();
    }
}

/// Two rows on the same side, of which one is the tighter at all integer levels below `level`, and the other from there.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Crossing {
    level: IBig,
    tight_below: usize,
    tight_above: usize,
}

/// The crossings of disjoint pairs of rows, and a flag for each row that is not the weaker of a parallel pair.
fn pair_up(rows: &[HalfPlane]) -> (Vec<Crossing>, Vec<bool>) {
    let (mut crossings, mut is_kept, mut waiting) = (Vec::new(), vec![true; rows.len()], [None, None]);
    for (position, row) in rows.iter().enumerate() {
        let side = &mut waiting[usize::from(row.normal[0] > IBig::ZERO)];
        let Some(earlier) = side.take() else {
            *side = Some(position);
            continue;
        };
        // Over their first coefficients, the difference of the two rows is `slope * x2 <= room`.
        let (other, [own_unit, other_unit]) =
            (&rows[earlier], [row, &rows[earlier]].map(|row| (&row.normal[0]).abs()));
        let (slope, room) = (
            &row.normal[1] * &other_unit - &other.normal[1] * &own_unit,
            &row.side * &other_unit - &other.side * &own_unit,
        );
        if slope.is_zero() {
            is_kept[if room < IBig::ZERO { earlier } else { position }] = false;
        } else {
            let (tight_below, tight_above) =
                if slope > IBig::ZERO { (earlier, position) } else { (position, earlier) };
            crossings.push(Crossing { level: -floor_div(&-room, &slope), tight_below, tight_above });
        }
    }
    (crossings, is_kept)
}
