//! The most equations x + y + z = b modulo 2 that hold together, and their reduction to linear ordering.
//!
//! Newman and Vempala, "Fences Are Futile: On Relaxations for the Linear Ordering Problem".
//!
//! `branch-and-cut` takes exponential time in the n variables. `gadget` takes exponential time in the m equations,
//! on a digraph with 2n + 12m nodes and 2n + 36m arcs.
//!
//! ```
//! use certopt::programs::MaxXor3;
//!
//! let contradiction = MaxXor3::new(3, [(0, 1, 2, 0), (0, 1, 2, 1)]);
//! assert_eq!(certopt::solve(&contradiction)?.value(), Some(&1.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

use std::collections::HashSet;

pub use certopt_check::programs::max_xor3::*;
use certopt_check::programs::tree::NoRule;
use certopt_check::{Certified, Checker, Guarantee, Label, Number};

use super::LinearOrdering;
use super::linear_ordering::search::{places, search, topological_order};
use super::linear_ordering::{self, Order};
use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::engine::choices::Choices;
use crate::engine::mip;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate};
use crate::reduce::Reduce;
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Structure, Walk};
use crate::words::{counted, listed};

/// The most equations for `gadget`, whose search takes exponential time in them.
const MOST_GADGETS: usize = 20;

type Equation = (usize, usize, usize, u8);

impl Solve for MaxXor3 {
    const ABOUT: &'static str = "the most equations x + y + z = b modulo 2 that hold together";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "branch-and-cut",
            about: "on the variables themselves",
            kind: Kind::Search,
            run: direct,
        },
        Algorithm {
            name: "gadget",
            about: "for up to 20 equations: orders the digraph of the reduction",
            kind: Kind::Search,
            run: gadget,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Tree(steps)) => {
                format!("A branch-and-cut tree of {} bounds all assignments.", counted(steps.len(), "step"))
            }
            _ => format!(
                "An assignment gives an order of the reduction's digraph with {} forward arcs, and one more for each equation that holds. No order has more than the bound allows.",
                self.variables + 32 * self.equations.len()
            ),
        }
    }

    fn show(&self, assignment: &Assignment) -> String {
        format!("the variables that are 1: {}", listed(ones(assignment).map(Label::new)))
    }

    fn mark_solution(&self, assignment: &Assignment, marks: &mut Marks) {
        marks.nodes.extend(ones(assignment));
    }
}

fn ones(assignment: &Assignment) -> impl Iterator<Item = usize> {
    (0..assignment.values.len()).filter(|&variable| assignment.values[variable] == 1)
}

fn holds(values: &[u8], &(x, y, z, b): &Equation) -> bool {
    values[x] ^ values[y] ^ values[z] == b
}

/// A good assignment: flips the variable of a broken equation that gains most, or now and then any.
fn walk_to_good(system: &MaxXor3, seed: u64) -> Vec<u8> {
    let within = system
        .equations
        .iter()
        .flat_map(|equation| [equation.0, equation.1, equation.2].map(|variable| (variable, equation)));
    let (within, mut choices) = (Adjacency::new(system.variables, within), Choices::seeded(seed, 0));
    let mut values = vec![0; system.variables];
    let mut best = (usize::MAX, values.clone());
    for _ in
        0..=(50 * system.equations.len()).min(20_000_000 / (system.equations.len() + system.variables).max(1))
    {
        let broken: Vec<&Equation> =
            system.equations.iter().filter(|equation| !holds(&values, equation)).collect();
        if broken.len() < best.0 {
            best = (broken.len(), values.clone());
        }
        if broken.is_empty() {
            break;
        }
        let &(x, y, z, _) = choices.pick(&broken);
        let gain = |variable: &usize| {
            within
                .of(*variable)
                .iter()
                .map(|equation| if holds(&values, equation) { -1 } else { 1 })
                .sum::<isize>()
        };
        let flipped = if choices.one_in(3) {
            choices.pick(&[x, y, z])
        } else {
            [x, y, z].into_iter().max_by_key(gain).unwrap_or(x)
        };
        values[flipped] ^= 1;
    }
    best.1
}

fn gadget(system: &MaxXor3, run: &Run) -> Result<Proposal<MaxXor3>, Error> {
    let count = system.equations.len();
    if count > MOST_GADGETS {
        return Err(Error::Usage(format!(
            "gadget takes at most {MOST_GADGETS} equations, and there are {count}"
        )));
    }
    let (start, digraph) = (Assignment::new(walk_to_good(system, run.seed)), system.digraph());
    if system.equations.iter().all(|equation| holds(&start.values, equation)) {
        // Each literal's own cycle loses an arc.
        let cycle =
            |first: usize| (linear_ordering::Structure::Cycle((first..first + 4).collect()), Number::ONE);
        let cycles = (2 * system.variables..digraph.nodes).step_by(4).map(cycle).collect();
        return Ok(Proposal::new(
            start,
            Certificate::Ordering(linear_ordering::Certificate::Structures(cycles)),
        ));
    }
    let Proposal { solution, certificate, .. } =
        search(&digraph, order_of(system, &start)?.order, run.control)?;
    let solution = solution.map(|order| Xor3ToOrdering::solution(system, &digraph, &order)).transpose()?;
    Ok(Proposal { solution, certificate: certificate.map(Certificate::Ordering), guarantee: None })
}

fn direct(system: &MaxXor3, run: &Run) -> Result<Proposal<MaxXor3>, Error> {
    let start = walk_to_good(system, run.seed);
    let broken = system.equations.iter().map(|equation| u8::from(!holds(&start, equation)));
    let point = start.iter().copied().chain(broken).map(Number::from).collect();
    let assignment = |values: &[Number]| {
        Assignment::new(values[..system.variables].iter().map(|value| value.is_positive().into()).collect())
    };
    Proposal::from_search(
        mip::solve::<NoRule>(&system.model(), Some(point), None, run.control),
        assignment,
        Certificate::Tree,
    )
}

/// An order of the [digraph](MaxXor3::digraph) with at least n + 32m + s forward arcs, where the assignment satisfies s
/// of the m equations.
pub fn order_of(system: &MaxXor3, assignment: &Assignment) -> Result<Order, Error> {
    Checker::new(system).and_then(|checker| checker.evaluate(assignment)).map_err(Error::Invalid)?;
    let values = &assignment.values;
    let mut deleted: HashSet<_> = values
        .iter()
        .enumerate()
        .map(|(x, &value)| 2 * x + usize::from(value))
        .map(|tail| (tail, tail ^ 1))
        .collect();
    for (equation @ &(x, y, z, b), first) in system.equations.iter().zip((2 * system.variables..).step_by(12))
    {
        // A literal's arc from 3 to 4 is labelled 0, and that from 5 to 2 is labelled 1.
        let opposite =
            |literal: u8, two: usize| if literal == 1 { (two + 1, two + 2) } else { (two + 3, two) };
        deleted.extend([
            opposite(values[x] ^ b, first),
            opposite(values[y], first + 4),
            opposite(values[z], first + 8),
        ]);
        deleted.extend((!holds(values, equation)).then(|| opposite(values[z] ^ 1, first + 8)));
    }
    let digraph = system.digraph();
    let kept: Vec<_> = digraph
        .arcs
        .iter()
        .map(|&(tail, head, _)| (tail, head))
        .filter(|arc| !deleted.contains(arc))
        .collect();
    Ok(Order::new(topological_order(digraph.nodes, &kept)))
}

/// Makes a 2-cycle of each variable and three 4-cycles of each equation. Back, a variable is 1 if its first node comes first.
#[derive(Clone, Copy, Debug)]
pub struct Xor3ToOrdering;

impl Reduce for Xor3ToOrdering {
    const NAME: &'static str = "xor3-to-ordering";
    const ABOUT: &'static str =
        "a digraph whose best order has n + 32m more forward arcs than equations can hold";
    type Source = MaxXor3;
    type Target = LinearOrdering;
    type Settings = ();

    fn target(source: &MaxXor3, _: &()) -> Result<LinearOrdering, Error> {
        Ok(source.digraph())
    }

    fn solution(
        source: &MaxXor3,
        _: &LinearOrdering,
        Order { order, .. }: &Order,
    ) -> Result<Assignment, Error> {
        Ok(Assignment::new(
            places(order)[..2 * source.variables]
                .chunks(2)
                .map(|nodes| u8::from(nodes[0] < nodes[1]))
                .collect(),
        ))
    }

    fn certificate(certificate: &linear_ordering::Certificate) -> Option<Certificate> {
        Some(Certificate::Ordering(certificate.clone()))
    }

    fn guarantee(_: Guarantee) -> Option<Guarantee> {
        None
    }
}

const PLANTED: Family = Family::new("planted", "equations that all hold for one assignment");
const CLASHING: Family = Family::new("clashing", "some equations again with the other side");

impl Generate for MaxXor3 {
    const FAMILIES: &'static [&'static [Family]] =
        &[&[Family::new("random", "random variables and sides"), PLANTED, CLASHING]];
    const LEAST_SIZE: usize = 3;
    const USUAL_MAX_SIZE: usize = 6;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let variables = draw.size.min(MAX_SIZE);
        let planted: Vec<u8> = (0..variables).map(|_| draw.pick(&[0, 1])).collect();
        let mut equations: Vec<Equation> = Vec::new();
        for _ in 0..draw.between(1, variables.saturating_sub(2).max(2)) {
            let x = draw.below(variables);
            let (first, second) = (draw.between(1, variables - 1), draw.between(1, variables - 2));
            let (y, z) = ((x + first) % variables, (x + second + usize::from(second >= first)) % variables);
            equations.push(match equations.last() {
                Some(&(x, y, z, b)) if draw.family.name == CLASHING.name && draw.one_in(3) => {
                    (y, z, x, b ^ 1)
                }
                _ if draw.family.name == PLANTED.name => (x, y, z, planted[x] ^ planted[y] ^ planted[z]),
                _ => (x, y, z, draw.pick(&[0, 1])),
            });
        }
        Self::new(variables, equations)
    }
}

impl Structure for MaxXor3 {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::VARIABLES, &mut self.variables);
        walk.list(&mut self.equations, |walk, (x, y, z, _)| {
            [x, y, z].into_iter().for_each(|it| walk.index(Group::VARIABLES, it))
        });
    }
}

impl Exchange for MaxXor3 {}
