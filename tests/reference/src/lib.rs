//! Brute forces, for certopt's tests and fuzz targets.
//!
//! They use the checker's instance types and nothing else of it or of the solvers, not even its arithmetic.

pub mod forgery;

mod algebra;
mod connectivity;
mod cuts;
mod flows;
mod matchings;
mod matroids;
mod mutation;
mod network_design;
mod packing;
mod paths;
mod programs;
mod routing;
mod scheduling;
mod semidefinite;
mod tableau;
mod trees;

use certopt_check::{Claim, Number, Problem, Sense, Status, json};
use num_rational::BigRational;

static FAMILIES: &[&[Entry]] = &[
    paths::BRUTE_FORCES,
    trees::BRUTE_FORCES,
    flows::BRUTE_FORCES,
    cuts::BRUTE_FORCES,
    matchings::BRUTE_FORCES,
    matroids::BRUTE_FORCES,
    connectivity::BRUTE_FORCES,
    network_design::BRUTE_FORCES,
    packing::BRUTE_FORCES,
    programs::BRUTE_FORCES,
    scheduling::BRUTE_FORCES,
    semidefinite::BRUTE_FORCES,
    routing::BRUTE_FORCES,
    algebra::BRUTE_FORCES,
    // One line for each family.
];

/// The right answer to an instance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Truth {
    /// The optimum.
    Optimal(BigRational),
    /// Yes.
    Feasible,
    /// There is no solution.
    Infeasible,
    /// There is no best solution.
    Unbounded,
}

impl Truth {
    fn whether(is_feasible: bool) -> Self {
        if is_feasible { Self::Feasible } else { Self::Infeasible }
    }

    /// The best of the values of all solutions.
    fn best(sense: Sense, values: impl IntoIterator<Item = BigRational>) -> Self {
        let values = values.into_iter();
        let best = if sense == Sense::Min { values.min() } else { values.max() };
        best.map_or(Self::Infeasible, Self::Optimal)
    }

    fn count(optimum: usize) -> Self {
        Self::Optimal(BigRational::from_integer(optimum.into()))
    }
}

/// The truth about an instance, with the direction that is needed to judge a one-sided claim.
#[derive(Clone, Debug)]
pub struct Known {
    /// The right answer.
    pub truth: Truth,
    /// The direction of optimisation.
    pub sense: Option<Sense>,
}

impl Known {
    /// Whether `claim` is true.
    pub fn bears_out(&self, claim: &Claim) -> bool {
        let (value, bound) = (claim.value.as_ref().map(exact), claim.bound.as_ref().map(exact));
        match (claim.status, &self.truth) {
            (Status::Optimal, Truth::Optimal(optimum)) => value.as_ref() == Some(optimum),
            (Status::Approximate, Truth::Optimal(optimum)) => {
                let (low, high) =
                    if self.sense == Some(Sense::Min) { (bound, value) } else { (value, bound) };
                low.is_none_or(|low| low <= *optimum) && high.is_none_or(|high| *optimum <= high)
            }
            (Status::Approximate, Truth::Infeasible) => value.is_none(),
            (Status::Approximate, Truth::Unbounded) => bound.is_none(),
            (Status::Feasible, Truth::Feasible)
            | (Status::Infeasible, Truth::Infeasible)
            | (Status::Unbounded, Truth::Unbounded) => true,
            _ => false,
        }
    }
}

/// The names of the problems that have a brute force.
pub fn problems() -> impl Iterator<Item = &'static str> {
    entries().map(|entry| entry.name)
}

/// The truth about a valid instance in JSON, or `None` if it is too large for its brute force.
pub fn brute_force(instance: &str) -> Option<Known> {
    let problem = json::stated_problem(instance).unwrap().expect("the instance names its problem");
    (entries().find(|entry| entry.name == problem).expect("every problem has a brute force").solve)(instance)
}

/// A problem with a brute force.
trait BruteForce: Problem {
    /// `None` if the instance would take more than a few milliseconds.
    fn brute_force(&self) -> Option<Truth>;
}

struct Entry {
    name: &'static str,
    solve: fn(&str) -> Option<Known>,
}

impl Entry {
    const fn of<P: BruteForce>() -> Self {
        let solve = |text: &str| {
            let (instance, _) = json::read_instance::<P>(text).unwrap();
            Some(Known { truth: instance.brute_force()?, sense: instance.sense() })
        };
        Self { name: P::NAME, solve }
    }
}

fn entries() -> impl Iterator<Item = &'static Entry> {
    FAMILIES.iter().copied().flatten()
}

fn exact(number: &Number) -> BigRational {
    number.to_rational().into_owned()
}

/// Which nodes `start` reaches along undirected edges.
fn reached(nodes: usize, start: usize, edges: impl Iterator<Item = (usize, usize)> + Clone) -> Vec<bool> {
    let mut reached: Vec<bool> = (0..nodes).map(|node| node == start).collect();
    while let Some((u, v)) = edges.clone().find(|&(u, v)| reached[u] != reached[v]) {
        (reached[u], reached[v]) = (true, true);
    }
    reached
}

/// A subset of `0..count`.
#[derive(Clone, Copy)]
struct Subset(u32);

impl Subset {
    /// All subsets, or `None` if `count` is above `most`.
    fn all(count: usize, most: usize) -> Option<impl Iterator<Item = Self> + Clone> {
        (count <= most).then(|| (0..1 << count).map(Self))
    }

    fn holds(self, element: usize) -> bool {
        self.0 >> element & 1 == 1
    }

    fn members(self) -> impl Iterator<Item = usize> + Clone {
        (0..32).filter(move |&element| self.holds(element))
    }

    fn size(self) -> usize {
        self.0.count_ones() as usize
    }
}
