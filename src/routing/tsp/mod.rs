//! The travelling salesman problem: a tour by local search with the bound of the subtour LP, or the optimum by
//! branch and cut.
//!
//! The LP is from Dantzig, Fulkerson and Johnson, "Solution of a Large-Scale Traveling-Salesman Problem". `subtour`
//! finds near neighbours in O(n² log n), and kicks its tour at most 20,000 times. Each round of its LP takes minimum
//! cuts, or prices the O(n²) links. Neither the moves nor the rounds have a polynomial bound. `branch-and-cut` takes
//! exponential time.
//!
//! ```
//! use certopt::routing::Tsp;
//!
//! let towns = Tsp::new([[0, 1, 9, 4], [1, 0, 2, 9], [9, 2, 0, 3], [4, 9, 3, 0]]);
//! let mut options = certopt::Options::default();
//! options.exact = true;
//! assert_eq!(certopt::solve_with(&towns, &options)?.value(), Some(&10.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod generate;
mod local_search;
mod search;
mod subtour;

pub use certopt_check::routing::tsp::*;
use certopt_check::{Certified, Label, Number};
pub use generate::Variant;

use crate::Error;
use crate::FloatConversion;
use crate::explain::{self, Plane};
use crate::formats::{Content, Exchange, Import};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Structure, Walk};
use crate::words::{counted, listed, with_decimal};

impl Solve for Tsp {
    const ABOUT: &'static str = "the shortest closed tour through all nodes";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "subtour",
            about: "a tour by iterated local search, and the bound of the subtour LP by generating rows and columns",
            kind: Kind::Approximate,
            run: approximate,
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the links that the subtour LP cannot rule out, and keeps separating subtours",
            kind: Kind::Search,
            run: search::solve,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Subtour(multipliers)) => format!(
                "A tour enters and leaves every node and every set of nodes. With multipliers on the nodes and \
                 on {}, the subtour bound is {}.",
                counted(multipliers.sets.len(), "set"),
                with_decimal(&self.subtour_bound(multipliers).unwrap_or_default()),
            ),
            Some(Certificate::Search(search)) => format!(
                "A branch-and-cut tree of {} bounds the tours within {}, and the subtour LP bounds all others.",
                counted(search.tree.len(), "step"),
                counted(search.links.len(), "link"),
            ),
            _ => "The tour visits each node once.".into(),
        }
    }

    fn show(&self, Tour { tour, .. }: &Tour) -> String {
        listed(tour.iter().map(|&node| Label::new(node)))
    }

    fn plane(&self, Tour { tour, .. }: &Tour) -> Option<Plane> {
        let nodes = Some(0..tour.len()).filter(|nodes| nodes.end <= explain::MOST_POINTS)?;
        let apart = |u: usize, v: usize| {
            if u == v { Number::ZERO } else { (&self.distances[u][v] + &self.distances[v][u]).abs() }
        };
        let longest = nodes.clone().flat_map(|u| (0..u).map(move |v| apart(u, v))).max()?;
        let row = |u| {
            nodes.clone().map(|v| apart(u, v).checked_div(&longest).unwrap_or_default().to_f64()).collect()
        };
        let points = explain::embed(&nodes.clone().map(row).collect::<Vec<_>>());
        let route = tour.iter().chain(&tour[..1]).map(|&node| points[node]).collect();
        Some(Plane { points, routes: vec![route] })
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.choose_nodes(&solution.tour);
    }
}

fn approximate(tsp: &Tsp, run: &Run) -> Result<Proposal<Tsp>, Error> {
    let (tour, multipliers) = tour_and_multipliers(tsp, run)?;
    Ok(Proposal::new(Tour::new(tour), Certificate::Subtour(multipliers)))
}

fn tour_and_multipliers(tsp: &Tsp, run: &Run) -> Result<(Vec<usize>, Multipliers), Error> {
    let map = local_search::Map::of(tsp);
    let tour = map.short_tour(run);
    let near = map.neighbours.iter().enumerate().flat_map(|(u, near)| near.iter().map(move |&v| (u, v)));
    let multipliers = subtour::optimal_multipliers(tsp, legs(&tour).chain(near), map.directed, run.control)?;
    Ok((tour, multipliers))
}

/// Each node of a tour with the next.
fn legs(tour: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    tour.iter().copied().zip(tour.iter().copied().cycle().skip(1))
}

/// An arc as it is, or an edge with its lower end first.
fn link((u, v): (usize, usize), directed: bool) -> (usize, usize) {
    if directed || u < v { (u, v) } else { (v, u) }
}

impl Structure for Tsp {
    fn walk(&mut self, walk: &mut Walk) {
        walk.distances(&mut self.distances);
    }
}

impl Exchange for Tsp {
    fn import(content: Content, _: &mut Import) -> Result<Self, Error> {
        match content {
            Content::Distances(distances) => Ok(Self::new(distances)),
            _ => Err(Error::Input("this is not a matrix of distances, and the problem needs one".into())),
        }
    }

    fn export(&self) -> Option<Content> {
        Some(Content::Distances(self.distances.clone()))
    }
}
