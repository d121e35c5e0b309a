//! Solves one LP for each order of the completions of the sets and the release dates.

use std::collections::{BTreeMap, BTreeSet};

use certopt_check::scheduling::PreemptiveOpenShop;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::orders;
use crate::tableau::{Program, Terms};
use crate::{BruteForce, Truth, exact};

/// A job, and each machine with the share of the operation that it does in a unit of time, and from when.
pub(super) type Operation = (usize, Vec<(usize, BigRational, BigRational)>);

impl BruteForce for PreemptiveOpenShop {
    fn brute_force(&self) -> Option<Truth> {
        let operations = self.operations.iter().map(|operation| {
            let on = operation.on.iter().map(|(machine, speed, release)| {
                (*machine, exact(speed) / exact(&operation.p), exact(release))
            });
            (operation.job, on.collect())
        });
        let sets: Vec<_> = self.sets.iter().map(|set| (set.operations.clone(), exact(&set.weight))).collect();
        least_cost(&operations.collect::<Vec<_>>(), &sets)
    }
}

pub(super) fn least_cost(operations: &[Operation], sets: &[(Vec<usize>, BigRational)]) -> Option<Truth> {
    if operations.iter().any(|(_, on)| on.is_empty()) {
        return Some(Truth::Infeasible);
    }
    let offers =
        Some(operations.iter().flat_map(|(_, on)| on)).filter(|offers| offers.clone().count() <= 4)?;
    let dates = Vec::from_iter(
        offers.map(|offer| &offer.2).filter(|date| date.is_positive()).collect::<BTreeSet<_>>(),
    );
    // An event is a set, or after those a date. Slot k ends with the event at place k.
    let value = |places: Vec<usize>| {
        let mut program = Program::default();
        let waiting =
            |slot| sets.iter().zip(&places).filter(move |&(_, &place)| place >= slot).map(|(set, _)| &set.1);
        let lengths: Vec<usize> =
            (0..=places.len()).map(|slot| program.variable(waiting(slot).sum())).collect();
        for (date, &place) in dates.iter().zip(&places[sets.len()..]) {
            program.at_least(
                lengths[..=place].iter().map(|&length| (length, One::one())).collect(),
                (*date).clone(),
            );
        }
        let is_open = |operation: usize, release: &BigRational, slot: usize| {
            sets.iter().zip(&places).all(|(set, &place)| place >= slot || !set.0.contains(&operation))
                && dates
                    .iter()
                    .zip(&places[sets.len()..])
                    .all(|(&date, &place)| date != release || place < slot)
        };
        complete_in(program, operations, &lengths, is_open)
    };
    orders(sets.len() + dates.len(), 3)?.into_iter().filter_map(value).min().map(Truth::Optimal)
}

/// The least cost at which all operations fit into slots whose lengths are these variables.
pub(super) fn complete_in(
    mut program: Program,
    operations: &[Operation],
    lengths: &[usize],
    is_open: impl Fn(usize, &BigRational, usize) -> bool,
) -> Option<BigRational> {
    let mut loads: BTreeMap<_, Terms> = BTreeMap::new();
    for (index, (job, on)) in operations.iter().enumerate() {
        let mut shares = Vec::new();
        for (slot, (machine, rate, release)) in
            (0..lengths.len()).flat_map(|slot| on.iter().map(move |offer| (slot, offer)))
        {
            if is_open(index, release, slot) {
                let time = program.variable(Zero::zero());
                shares.push((time, rate.clone()));
                for key in [(slot, "machine", machine), (slot, "job", job)] {
                    loads
                        .entry(key)
                        .or_insert_with(|| vec![(lengths[slot], -BigRational::one())])
                        .push((time, One::one()));
                }
            }
        }
        program.at_least(shares, One::one());
    }
    loads.into_values().for_each(|load| program.at_most(load, Zero::zero()));
    program.minimum()
}
