//! Lattice width: the direction in which a polygon is flat, and the level at which its top gets thick.

use certopt_check::Number;
use dashu_int::IBig;

use super::Vector;
use super::lattice::{Lattice, Pair, Stretch, bezout, cleared, dot, floor_div, primitive};
use super::polygon::{Combination, Optimum, Polygon};
use crate::engine::integer::Integer;

fn opposite(vector: &Pair) -> Pair {
    vector.each_ref().map(|entry| -entry)
}

fn along(direction: &Pair, point: &Vector) -> Number {
    direction[0].to_number() * &point.0 + direction[1].to_number() * &point.1
}

/// A primitive direction in which a triangle is at most twice as wide as in any other, and that width.
/// `None` if it has no area.
fn triangle_width([e, f, g]: [&Vector; 3]) -> Option<(Pair, Number)> {
    let direction = Lattice::new([(&f.0 - &e.0, &g.0 - &e.0), (&f.1 - &e.1, &g.1 - &e.1)])?.shortest();
    let mut heights = [e, f, g].map(|corner| along(&direction, corner));
    heights.sort();
    Some((direction, &heights[2] - &heights[0]))
}

/// An integer direction in which a polygon is nearly as flat as in any.
pub(super) struct Flat {
    pub(super) direction: Pair,
    /// Whether the polygon is so wide that it holds an integer point. Otherwise it meets at most 14 lattice lines.
    pub(super) is_thick: bool,
}

/// Checks the width by a triangle of which three times holds the polygon. An empty polygon gives its contradiction.
pub(super) fn flat_direction(polygon: &Polygon) -> Result<Flat, Combination> {
    let extremes = |direction: &Pair| -> Result<[Vector; 2], Combination> {
        Ok([
            polygon.maximise(direction)?.corner.to_vector(),
            polygon.maximise(&opposite(direction))?.corner.to_vector(),
        ])
    };
    let upright = [IBig::ZERO, IBig::ONE];
    let [e, f] = extremes(&upright)?;
    if e.1 == f.1 {
        return Ok(Flat { direction: upright, is_thick: false });
    }
    let across = cleared([&(&e.1 - &f.1), &(&f.0 - &e.0)]).0;
    let base = along(&across, &e);
    let [first, second] = extremes(&across)?;
    let g = std::cmp::max_by_key(first, second, |corner| (along(&across, corner) - &base).abs());
    // The width is at least half of this one, and 9/4 is above Hurkens's flatness constant.
    Ok(match triangle_width([&e, &f, &g]) {
        Some((direction, width)) => Flat { direction, is_thick: width * Number::from(2) >= 9.into() },
        None => Flat { direction: primitive(&across), is_thick: false },
    })
}

/// The lattice lines in a primitive direction that meet a polygon.
pub(super) struct Lines<'a> {
    polygon: &'a Polygon,
    pub(super) first: IBig,
    last: IBig,
    pub(super) below: Optimum,
    pub(super) above: Optimum,
    /// From one line to the next, and along a line.
    steps: [Pair; 2],
}

/// The two outermost integer points of a line in a polygon, or an integer point of it and rows that leave it none.
pub(super) type Crossing = Result<[Pair; 2], (Pair, Vec<usize>)>;

impl<'a> Lines<'a> {
    pub(super) fn new(polygon: &'a Polygon, direction: &Pair) -> Result<Self, Combination> {
        let (below, above) = (polygon.maximise(&opposite(direction))?, polygon.maximise(direction)?);
        let (first, last) =
            (-below.corner.floor_along(&opposite(direction)), above.corner.floor_along(direction));
        Ok(Self {
            polygon,
            first,
            last,
            below,
            above,
            steps: [bezout(direction).1, [-&direction[1], direction[0].clone()]],
        })
    }

    /// Each line in turn against the rows from this position on, which bound it both ways if they leave it a point.
    pub(super) fn crossings(&self, first_row: usize) -> impl Iterator<Item = Crossing> {
        let [across, along] = &self.steps;
        let rates: Vec<[IBig; 2]> =
            self.polygon.rows.iter().map(|row| [dot(&row.normal, across), dot(&row.normal, along)]).collect();
        let lines = std::iter::successors(Some(self.first.clone()), |line| Some(line + 1))
            .take_while(|line| *line <= self.last);
        lines.map(move |line| {
            let point = |steps: &IBig| [0, 1].map(|axis| &line * &across[axis] + steps * &along[axis]);
            // The most steps backwards and forwards, with the rows that say so.
            let mut ends: [Option<(IBig, usize)>; 2] = [None, None];
            for (position, (row, [shift, rate])) in
                self.polygon.rows.iter().zip(&rates).enumerate().skip(first_row)
            {
                let room = &row.side - &line * shift;
                if rate.is_zero() {
                    if room < IBig::ZERO {
                        return Err((point(&IBig::ZERO), vec![position]));
                    }
                    continue;
                }
                let end = &mut ends[usize::from(*rate > IBig::ZERO)];
                *end = end
                    .take()
                    .into_iter()
                    .chain([(floor_div(&room, &(rate * rate.signum())), position)])
                    .min();
            }
            let [(back, back_row), (ahead, ahead_row)] =
                ends.map(|end| end.expect("the rows bound the line"));
            if &back + &ahead < IBig::ZERO {
                Err((point(&ahead), vec![back_row, ahead_row]))
            } else {
                Ok([point(&-back), point(&ahead)])
            }
        })
    }
}

/// A highest integer point of a polygon that is flat in this direction.
pub(super) fn highest_on_lines(polygon: &Polygon, direction: &Pair) -> Option<Pair> {
    let lines = Lines::new(polygon, direction).ok()?;
    // Of a level line, the point nearest to the axis is taken, since its ends may lie on the frame.
    let best = |[first, second]: [Pair; 2]| match first[1].cmp(&second[1]) {
        std::cmp::Ordering::Equal => [
            IBig::ZERO
                .clamp(first[0].clone().min(second[0].clone()), first[0].clone().max(second[0].clone())),
            second[1].clone(),
        ],
        std::cmp::Ordering::Less => second,
        std::cmp::Ordering::Greater => first,
    };
    lines.crossings(0).flatten().map(best).max_by(|first, second| first[1].cmp(&second[1]))
}

/// The approximate parametric lattice width of a triangle with its apex above a level base: an integer level above
/// which its width is from `width` to twice that, plus 1.
///
/// `None` if all of it is no wider than twice `width`, or if it is no such triangle.
pub fn upper_triangle_level(apex: &Vector, base: [&Vector; 2], width: &Number) -> Option<Number> {
    let height =
        Some(&apex.1 - &base[0].1).filter(|height| height.is_positive() && base[0].1 == base[1].1)?;
    let part = (width + width)
        .checked_div(&triangle_width([apex, base[0], base[1]])?.1)
        .filter(|part| *part < Number::ONE)?;
    Some((&apex.1 - part * height).floor())
}

/// The same for a lower polygon, which hangs from a level edge between parallel lines through the ends of that edge.
/// Above the level, its width is from a `width` >= 1 to 12 times that. Only the edge and a lowest corner matter.
///
/// `None` if all of it is no wider than that, or if the corners are not of such a polygon.
pub fn lower_polygon_level(top: [&Vector; 2], lowest: &Vector, width: &Number) -> Option<Number> {
    let depth = Some(&top[0].1 - &lowest.1).filter(|depth| depth.is_positive() && top[0].1 == top[1].1)?;
    // A direction's products with the edge, and with a step of depth 1 towards the lowest corner, form this lattice.
    let slant = (&lowest.0 - &top[0].0).checked_div(&depth)?;
    let thick_from =
        match Lattice::new([(&top[1].0 - &top[0].0, slant), (Number::ZERO, -Number::ONE)])?.stretch(width) {
            Stretch::None => Number::ONE,
            Stretch::UpTo(last_thin) => last_thin + Number::ONE,
            Stretch::Any => return None,
        };
    (thick_from <= depth).then(|| (&top[0].1 - thick_from).floor())
}
