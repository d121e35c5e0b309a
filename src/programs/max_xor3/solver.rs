//! The two searches, and the local search that starts both.

use certopt_check::Number;

use super::{Assignment, Certificate, Equation, MaxXor3, Xor3ToOrdering, holds, order_of};
use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::engine::choices::Choices;
use crate::engine::mip;
use crate::programs::linear_ordering;
use crate::programs::linear_ordering::search::search;
use crate::reduce::Reduce;
use crate::solve::{Proposal, Run};

/// The most equations for `gadget`, whose search takes exponential time in them.
const MOST_GADGETS: usize = 20;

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

pub(super) fn gadget(system: &MaxXor3, run: &Run) -> Result<Proposal<MaxXor3>, Error> {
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

pub(super) fn direct(system: &MaxXor3, run: &Run) -> Result<Proposal<MaxXor3>, Error> {
    let start = walk_to_good(system, run.seed);
    let broken = system.equations.iter().map(|equation| u8::from(!holds(&start, equation)));
    let point = start.iter().copied().chain(broken).map(Number::from).collect();
    let assignment = |values: &[Number]| {
        Assignment::new(values[..system.variables].iter().map(|value| value.is_positive().into()).collect())
    };
    Proposal::from_search(
        mip::solve_without_idle(&system.model(), point, run.control),
        assignment,
        Certificate::Tree,
    )
}
