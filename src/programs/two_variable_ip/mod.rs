//! Integer programs in two variables, in time that is linear in the rows and in the length of the numbers.
//!
//! Eisenbrand and Rote, "Fast 2-Variable Integer Programming".
//!
//! For m rows and numbers of s bits, `prune` takes O(m + s log m) arithmetic operations in expectation, and
//! `triangulate` O(m² + ms).
//!
//! ```
//! use certopt::programs::TwoVariableIp;
//!
//! // The least positive combination of 84 and 30.
//! let divisor = TwoVariableIp::new([(-84, -30, -1)], (-84, -30));
//! assert_eq!(certopt::solve(&divisor)?.value(), Some(&(-6).into()));
//! # Ok::<(), certopt::Error>(())
//! ```

pub mod lattice;
mod polygon;
mod search;
mod solver;
mod width;

pub use certopt_check::programs::two_variable_ip::*;
use certopt_check::{Certified, Label, Number};
pub use width::{lower_polygon_level, upper_triangle_level};

use crate::Error;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Palette, Sign, Trait, families};
use crate::solve::{Algorithm, Kind, Proposal, Run, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::{brief, counted};

/// The most rows for `triangulate`, which takes quadratic time in them.
const MOST_TRIANGULATED: usize = 1_000;

impl Solve for TwoVariableIp {
    const ABOUT: &'static str = "the best integer point of a polygon";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "prune",
            about: "drops a quarter of the rows with each check of the lattice width; O(m + s log m) operations expected",
            kind: Kind::Exact,
            run: |program, run| solver::solve(program, run.seed, search::prune),
        },
        Algorithm {
            name: "triangulate",
            about: "searches the thick top of each triangle; O(m² + ms) operations on numbers of s bits",
            kind: Kind::Exact,
            run: triangulate,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let empty = |region: &str, emptiness: &Emptiness| match emptiness {
            Emptiness::Strip(strip) => format!(
                "{region} meet {} of the lattice lines across ({}, {}), and none of those at an integer point.",
                strip.lines.len(),
                brief(&strip.direction.0),
                brief(&strip.direction.1)
            ),
            Emptiness::Farkas(rows) => {
                format!("{region} do not exist: {} add up to a contradiction.", counted(rows.len(), "row"))
            }
            _ => String::new(),
        };
        match answer.certificate() {
            Some(Certificate::Level((_, emptiness))) => {
                empty("The points that gain a whole step more", emptiness)
            }
            Some(Certificate::Empty(emptiness)) => empty("The points that keep the rows", emptiness),
            Some(Certificate::Ray((first, second))) => {
                format!("Each step of ({}, {}) gains, and no row limits it.", brief(first), brief(second))
            }
            _ => String::new(),
        }
    }

    fn show(&self, Point { point, .. }: &Point) -> String {
        format!("variable {} = {}, variable {} = {}", Label::new(0), point.0, Label::new(1), point.1)
    }
}

fn triangulate(program: &TwoVariableIp, run: &Run) -> Result<Proposal<TwoVariableIp>, Error> {
    match program.constraints.len() {
        rows if rows > MOST_TRIANGULATED => Err(Error::Usage(format!(
            "triangulate takes at most {MOST_TRIANGULATED} rows, and there are {rows}"
        ))),
        _ => solver::solve(program, run.seed, search::triangulate),
    }
}

const SLIVERS: Family =
    Family::new("slivers", "thin polygons, sheared so that their few integer points lie far apart")
        .traits(&[Trait::Negative]);
const ROUND: Family =
    Family::new("round", "many rows around one point, so that all are sides").traits(&[Trait::Negative]);

impl Generate for TwoVariableIp {
    const FAMILIES: &'static [&'static [Family]] = &[
        &[
            Family::new("tiny", "a few rows of small integers").palette(Palette::Small).sizes(1, 5),
            SLIVERS,
            ROUND,
        ],
        &[
            Family::new("degenerate", "zeros, and parallel or constant rows").palette(Palette::Zeros),
            families::NO_OPTIMUM,
        ],
        families::NUMBERS,
    ];
    const USUAL_MAX_SIZE: usize = 20;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (may_negate, spoil) = (draw.limits.allow(Trait::Negative), draw.wants_no_optimum());
        let signed = |draw: &mut Draw| {
            Number::from(if may_negate && draw.one_in(2) { -1 } else { 1 }) * draw.number(Sign::Nonnegative)
        };
        let mut rows: Vec<Row> = Vec::new();
        for _ in 0..draw.size {
            let (first, second) = match rows.last().filter(|_| may_negate && draw.one_in(5)) {
                Some((first, second, _)) => (-first, -second),
                None => (signed(draw), signed(draw)),
            };
            let side = if draw.family.name == ROUND.name {
                let length = (&first * &first + &second * &second).floor().to_rational().numer().sqrt();
                Number::from(length) * Number::from(20)
            } else if spoil || draw.one_in(4) {
                signed(draw)
            } else {
                draw.number(Sign::Nonnegative)
            };
            rows.push((first, second, side));
        }
        for _ in 0..if draw.family.name == SLIVERS.name { draw.between(1, 12) } else { 0 } {
            let times = Number::from(draw.integer(1, 3));
            rows.iter_mut().for_each(|(first, second, _)| {
                (*first, *second) = (&*second + &times * &*first, first.clone())
            });
        }
        Self::new(rows, (signed(draw), signed(draw)))
    }
}

impl Structure for TwoVariableIp {
    fn walk(&mut self, walk: &mut Walk) {
        walk.list(&mut self.constraints, |walk, (first, second, side)| {
            [first, second, side].into_iter().for_each(|it| walk.number(Role::Amount, it))
        });
        [&mut self.objective.0, &mut self.objective.1]
            .into_iter()
            .for_each(|gain| walk.number(Role::Weight, gain));
    }
}

impl Exchange for TwoVariableIp {}
