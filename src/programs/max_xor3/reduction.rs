//! The reduction to linear ordering, with the maps between assignments and orders.

use std::collections::HashSet;

use certopt_check::{Checker, Guarantee};

use super::{Assignment, Certificate, MaxXor3, holds};
use crate::Error;
use crate::programs::linear_ordering::search::{places, topological_order};
use crate::programs::linear_ordering::{self, LinearOrdering, Order};
use crate::reduce::Reduce;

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
