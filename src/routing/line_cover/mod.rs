//! The fewest lines through all of some points: exactly if they are horizontal and vertical, and otherwise by the greedy
//! set cover or by branch and cut. Stein and Wagner build their [tours](super::min_bends_tour) on these covers.
//!
//! On n points, `konig` takes O(n^1.5), by Hassin and Megiddo, "Approximation Algorithms for Hitting Objects with
//! Straight Lines". `greedy` takes O(n² log n), by Chvátal, "A Greedy Heuristic for the Set-Covering Problem".
//! `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::routing::LineCover;
//!
//! let diagonal: Vec<_> = (0..3).map(|at| [at.into(), at.into()]).collect();
//! assert_eq!(certopt::solve(&LineCover::new(diagonal.clone(), false))?.value(), Some(&1.into()));
//! assert_eq!(certopt::solve(&LineCover::new(diagonal, true))?.value(), Some(&3.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

pub(super) mod general;
pub(super) mod generate;
pub(super) mod rectilinear;

pub use certopt_check::routing::line_cover::*;
use certopt_check::{Certified, Number};
use general::Cover;
pub use generate::Variant;

use crate::Error;
use crate::explain::Plane;
use crate::formats::Exchange;
use crate::solve::{Algorithm, Kind, Proposal, Run, Solve};
use crate::words::{brief, counted, listed, node_set};

impl Solve for LineCover {
    const ABOUT: &'static str = "the fewest lines through all of some points in the plane";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "greedy",
            about: "any direction: takes the line with the most new points; within H(z) for at most z on a line, in O(n^2 log n)",
            kind: Kind::Approximate,
            run: |instance, _| {
                let cover = Cover::greedy(require_general(instance)?);
                Ok(Proposal::new(lines_of(instance, &cover.sets), cover.certificate)
                    .within_factor(cover.factor))
            },
        },
        Algorithm {
            name: "branch-and-cut",
            about: "any direction: branches on the lines through three or more points",
            kind: Kind::Search,
            run: |instance, run| {
                let cover = Cover::least(require_general(instance)?, run.control);
                Ok(Proposal::new(lines_of(instance, &cover.sets), cover.certificate))
            },
        },
        Algorithm {
            name: "konig",
            about: "rectilinear, where it is the default: a least vertex cover of the xs and the ys; O(n^1.5)",
            kind: Kind::Exact,
            run: konig,
        },
    ];
    type Settings = ();

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[if self.rectilinear { 2 } else { 0 }]
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        answer.certificate().map_or("Each point lies on a line.".into(), why)
    }

    fn show(&self, Lines { lines, .. }: &Lines) -> String {
        listed(lines.iter().map(|[first, second]| match (0..2).find(|&axis| first[axis] == second[axis]) {
            Some(axis) => format!("{} = {}", ["x", "y"][axis], brief(&first[axis])),
            None => format!("{} to {}", show_point(first), show_point(second)),
        }))
    }

    fn plane(&self, Lines { lines, .. }: &Lines) -> Option<Plane> {
        let stretch = |[first, second]: &[Point; 2]| {
            let product = |x: &Point, y: &Point| (&x[0] - &first[0]) * (&y[1] - &first[1]);
            let on_line = self.points.iter().filter(|point| product(second, point) == product(point, second));
            let on_line = on_line.chain([first, second]);
            on_line.clone().min().into_iter().chain(on_line.max()).cloned().collect()
        };
        let lines = Some(lines).filter(|_| self.points.len() <= crate::explain::MOST_POINTS)?;
        Plane::exact(&self.points, &lines.iter().map(stretch).collect::<Vec<_>>())
    }
}

pub(super) fn show_point([x, y]: &Point) -> String {
    format!("({}, {})", brief(x), brief(y))
}

pub(super) fn why(certificate: &Certificate) -> String {
    match certificate {
        Certificate::Independent(points) => {
            format!(
                "No two of the {} {} share an x or a y, so each needs its own line.",
                counted(points.len(), "point"),
                node_set(points)
            )
        }
        Certificate::Weights(weights) => {
            format!(
                "The points have weights that sum to {}, and no line holds more than 1.",
                brief(&weights.iter().sum())
            )
        }
        Certificate::Tree(steps) => {
            format!("A branch-and-cut tree of {} bounds every cover by lines.", counted(steps.len(), "step"))
        }
        _ => "The certificate bounds every cover by lines.".into(),
    }
}

fn require_general(instance: &LineCover) -> Result<&[Point], Error> {
    if instance.rectilinear {
        return Err(Error::Usage(
            "this algorithm is for lines of any direction; `konig` is for rectilinear ones".into(),
        ));
    }
    Ok(&instance.points)
}

/// The line through each set of collinear points.
fn lines_of(instance: &LineCover, sets: &[Vec<usize>]) -> Lines {
    let line = |set: &Vec<usize>| {
        let first @ [x, y] = &instance.points[set[0]];
        [
            first.clone(),
            set.get(1)
                .map_or_else(|| [x + Number::ONE, y.clone()], |&second| instance.points[second].clone()),
        ]
    };
    Lines::new(sets.iter().map(line).collect())
}

fn konig(instance: &LineCover, _: &Run) -> Result<Proposal<LineCover>, Error> {
    if !instance.rectilinear {
        return Err(Error::Usage("`konig` is for rectilinear lines".into()));
    }
    let ([xs, ys], independent) = rectilinear::least_cover(&instance.points);
    let vertical = xs.into_iter().map(|x| [0, 1].map(|y| [x.clone(), y.into()]));
    let horizontal = ys.into_iter().map(|y| [0, 1].map(|x| [x.into(), y.clone()]));
    Ok(Proposal::new(Lines::new(vertical.chain(horizontal).collect()), Certificate::Independent(independent)))
}

impl Exchange for LineCover {}
