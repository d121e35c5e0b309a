//! The closed tour through some points with the fewest corners, by Stein and Wagner, "Approximation Algorithms for the
//! Minimum Bends Traveling Salesman Problem".
//!
//! On n points, `cover` takes O(n^1.5) for a rectilinear tour and O(n² log n) for others. `boxes` takes O(n log n),
//! and `branch-and-bound` exponential time.
//!
//! ```
//! use certopt::routing::MinBendsTour;
//!
//! let pinwheel = [[0, 1], [1, 3], [3, 2], [2, 0]].map(|point| point.map(Into::into));
//! let answer = certopt::solve(&MinBendsTour::new(pinwheel.into(), true))?;
//! assert_eq!(answer.claim().to_string(), "optimal, value 4");
//! # Ok::<(), certopt::Error>(())
//! ```

mod boxes;
mod divisions;
mod grid_search;
mod polygons;

pub use certopt_check::routing::min_bends_tour::*;
use certopt_check::{Certified, Guarantee, Number};
pub use divisions::{Division, divisions};

use super::line_cover::general::Cover;
use super::line_cover::generate::{POINTS, draw_points, walk_points};
use super::line_cover::rectilinear::{least_cover, ranked};
use super::line_cover::{self, Point, Variant, show_point};
use crate::Error;
use crate::explain::Plane;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Proposal, Run, Solve};
use crate::structure::{Structure, Walk};
use crate::words::{counted, listed};

impl Solve for MinBendsTour {
    const ABOUT: &'static str = "the closed tour through some points in the plane with the fewest corners";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "cover",
            about: "joins the lines of a cover; rectilinear within twice the bound plus 2, and otherwise within 2H(z)",
            kind: Kind::Approximate,
            run: |instance, _| {
                Ok(if instance.rectilinear { snake(&instance.points) } else { greedy(&instance.points) })
            },
        },
        Algorithm {
            name: "boxes",
            about: "rectilinear with no shared x or y, where it is the default: within 2 of the bound, in O(n log n)",
            kind: Kind::Approximate,
            run: |instance, _| by_boxes(instance),
        },
        Algorithm {
            name: "branch-and-bound",
            about: "rectilinear: tries the lines of each segment, for about 10 points; otherwise each order of each least cover",
            kind: Kind::Search,
            run: search,
        },
    ];
    type Settings = ();

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[usize::from(self.rectilinear && share_no_line(&self.points))]
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Lines(lines)) => {
                let least = match self.rectilinear {
                    true => "A rectilinear tour has an even number of them, and at least 4",
                    false => "A tour has at least 2, and at least 3 unless all points are collinear",
                };
                format!("{} Each segment lies on one line. {least}.", line_cover::why(lines))
            }
            Some(Certificate::Grid((segments, steps))) => format!(
                "Corners can be moved to the coordinates of the points. There, a tree of {} shows that no tour has {segments} \
                 segments or fewer.",
                counted(steps.len(), "step"),
            ),
            _ => "Each point lies on a segment.".into(),
        }
    }

    fn show(&self, solution: &Corners) -> String {
        listed(solution.corners.iter().map(show_point))
    }

    fn plane(&self, Corners { corners, .. }: &Corners) -> Option<Plane> {
        Plane::exact(&self.points, &[corners.iter().chain(corners.first()).cloned().collect()])
    }
}

fn share_no_line(points: &[Point]) -> bool {
    ranked(points).0.iter().all(|values| values.len() == points.len())
}

/// The tour along lines that are vertical and horizontal by turns, given the x of the first, the y of the second, and so on.
fn along(lines: &[&Number]) -> Corners {
    let corner = |at: usize| {
        let (own, next) = (lines[at].clone(), lines[(at + 1) % lines.len()].clone());
        if at.is_multiple_of(2) { [own, next] } else { [next, own] }
    };
    Corners::new((0..lines.len()).map(corner).collect())
}

/// Lemma 1: back and forth along the horizontal lines of a least cover, and then up and down along the vertical ones.
fn snake(points: &[Point]) -> Proposal<MinBendsTour> {
    let ([xs, ys], independent) = least_cover(points);
    let sides = [0, 1].map(|axis| {
        let values = || points.iter().map(move |point| &point[axis]);
        [values().min(), values().max()].map(|side| side.expect("there is a point"))
    });
    let mut lines = Vec::new();
    for (sides, between) in [(sides[0], &ys), (sides[1], &xs)] {
        lines.push(sides[0]);
        between
            .iter()
            .zip(sides.iter().cycle().skip(1))
            .for_each(|(line, side)| lines.extend([*line, *side]));
    }
    // An even number of parallel lines ends on the side where it began.
    match (xs.len(), ys.len()) {
        (0, count) if count.is_multiple_of(2) => lines.truncate(2 * count),
        (count, 0) if count.is_multiple_of(2) => drop(lines.drain(..2)),
        _ => {}
    }
    let proposal =
        Proposal::new(along(&lines), Certificate::Lines(line_cover::Certificate::Independent(independent)));
    Proposal { guarantee: Some(Guarantee::Inequality(TWICE_PLUS_TWO.into())), ..proposal }
}

/// Figure 2: from one end to the other of each line's points, and on to the next line.
fn joined(points: &[Point], cover: &Cover) -> Corners {
    let ends = |set: &Vec<usize>| {
        let own = || set.iter().map(|&point| &points[point]);
        [own().min(), own().max().filter(|_| set.len() > 1)]
    };
    Corners::new(cover.sets.iter().flat_map(ends).flatten().cloned().collect())
}

fn greedy(points: &[Point]) -> Proposal<MinBendsTour> {
    let cover = Cover::greedy(points);
    Proposal::new(joined(points, &cover), Certificate::Lines(cover.certificate))
        .within_factor(cover.factor * Number::from(2))
}

/// Theorem 5. Its bound is not proved for this version, so a tour that misses it has no guarantee.
fn by_boxes(instance: &MinBendsTour) -> Result<Proposal<MinBendsTour>, Error> {
    if !instance.rectilinear || !share_no_line(&instance.points) {
        return Err(Error::Usage(
            "`boxes` is for rectilinear tours of points that share no x and no y".into(),
        ));
    }
    let (values, ranks) = ranked(&instance.points);
    let lines: Vec<&Number> = boxes::tour(&ranks)
        .into_iter()
        .zip(0..)
        .map(|(point, at): (usize, usize)| values[at % 2][ranks[point][at % 2]])
        .collect();
    let guarantee =
        (lines.len() <= ranks.len().next_multiple_of(2).max(4) + 2).then(|| Guarantee::Additive(2.into()));
    let all = line_cover::Certificate::Independent((0..ranks.len()).collect());
    Ok(Proposal { guarantee, ..Proposal::new(along(&lines), Certificate::Lines(all)) })
}

fn search(instance: &MinBendsTour, run: &Run) -> Result<Proposal<MinBendsTour>, Error> {
    let points = &instance.points;
    if instance.rectilinear {
        return grid_search::improve(
            instance,
            by_boxes(instance).unwrap_or_else(|_| snake(points)),
            run.control,
        );
    }
    let cover = Cover::least(points, run.control);
    let shortest = [joined(points, &cover), joined(points, &Cover::greedy(points))]
        .into_iter()
        .min_by_key(|tour| tour.corners.len());
    let sides = cover.sets.len().max(3);
    let is_open = shortest.as_ref().is_some_and(|tour| tour.corners.len() > sides);
    let polygon = is_open.then(|| polygons::find(points, &cover.long_lines, sides, run.control)).flatten();
    Ok(Proposal {
        solution: polygon.or(shortest),
        certificate: Some(Certificate::Lines(cover.certificate)),
        guarantee: None,
    })
}

impl Generate for MinBendsTour {
    const FAMILIES: &'static [&'static [Family]] = &[POINTS, families::NUMBERS];
    const LEAST_SIZE: usize = 2;
    const USUAL_MAX_SIZE: usize = 20;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let (points, rectilinear) = draw_points(draw, variant);
        Self::new(points, rectilinear)
    }
}

impl Structure for MinBendsTour {
    fn walk(&mut self, walk: &mut Walk) {
        walk_points(walk, &mut self.points);
    }
}

impl Exchange for MinBendsTour {}
