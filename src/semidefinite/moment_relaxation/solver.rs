//! The relaxation Q of Lasserre, "An Explicit Exact SDP Relaxation for Nonlinear 0-1 Programs".

use std::collections::BTreeMap;

use certopt_check::{Checker, Number};

use super::{Certificate, MomentRelaxation, Moments};
use crate::Error;
use crate::engine::sdp::best_point;
use crate::semidefinite::polynomials::points::{
    MAX_ENUMERATED, all_points, best_by_flips, by_indicators, indicator, monomial_at, values,
};
use crate::semidefinite::polynomials::{Proof, Relaxation};
use crate::solve::{Proposal, Run};

/// A semidefinite program with O(nᵗ) rows and O(n²ᵗ) variables for the order t, unless Theorem 1 makes it exact.
pub(super) fn solve(instance: &MomentRelaxation, run: &Run) -> Result<Proposal<MomentRelaxation>, Error> {
    let program = instance.program();
    let of_point = |sets: &[Vec<usize>], point: Vec<bool>| -> Vec<Number> {
        sets[1..].iter().map(|set| monomial_at(program.domain, set, &point)).collect()
    };
    let (sets, moments, proof) = if instance.order >= program.exact_order() {
        let (sets, (point, proof)) =
            (program.matrices(instance.order).map_err(Error::Invalid)?.sets, by_indicators(&program));
        (sets.clone(), point.map(|point| of_point(&sets, point)), proof)
    } else {
        let relaxation = Relaxation::solve(&program, instance.order, run.control)?;
        let proof = relaxation.proof(&-Number::ONE);
        if let Proof::Contradiction(squares) = proof {
            return Ok(Proposal::infeasible(Certificate::Contradiction(squares)));
        }
        // The moments of a feasible point always do, and are the best where the relaxation is exact.
        let moments = best_point(&relaxation.program, &relaxation.path, run.control);
        let point = best_by_flips(&program, relaxation.likely_points(), &|| false);
        let point = point.or_else(|| {
            (moments.is_none() && program.variables <= MAX_ENUMERATED).then(|| by_indicators(&program).0)?
        });
        let candidates = point.map(|point| of_point(&relaxation.sets, point)).into_iter().chain(moments);
        let best = candidates.min_by_key(|moments| relaxation.program.cost_at(moments));
        (relaxation.sets, best, proof)
    };
    match (moments, proof) {
        (_, Proof::Contradiction(squares)) => Ok(Proposal::infeasible(Certificate::Contradiction(squares))),
        (Some(moments), Proof::Bound(squares, _)) => {
            let moments =
                [Number::ONE].into_iter().chain(moments).zip(sets).filter(|(moment, _)| !moment.is_zero());
            Ok(Proposal::new(Moments::new(moments.collect()), Certificate::Squares(squares)))
        }
        (None, _) => {
            Err(Error::Limit("no rational moments were found, and no proof that there are none".into()))
        }
    }
}

/// The weight of each point, where it is not 0, in the one signed measure that has these moments. Twice the order must
/// reach the number of variables.
///
/// At an order that Theorem 1 calls exact, the weights are a distribution over feasible points.
pub fn point_weights(
    instance: &MomentRelaxation,
    solution: &Moments,
) -> Result<Vec<(Vec<Number>, Number)>, Error> {
    Checker::new(instance).and_then(|checker| checker.evaluate(solution)).map_err(Error::Invalid)?;
    if instance.order < instance.variables.div_ceil(2) {
        return Err(Error::Usage(format!(
            "the order {} has no moment for all {} variables",
            instance.order, instance.variables
        )));
    }
    let mut moments: BTreeMap<&[usize], &Number> =
        solution.moments.iter().map(|(moment, set)| (&set[..], moment)).collect();
    let one = Number::ONE;
    moments.insert(&[], &one);
    let weight = |point: &[bool]| {
        let mut terms = vec![(Number::ONE, Vec::new())];
        for factor in indicator(instance.domain, point) {
            let products = terms.iter().flat_map(|(value, set)| {
                factor.iter().map(move |(own, index)| (value * own, [&set[..], index].concat()))
            });
            terms = products.collect();
        }
        Number::dot(terms.iter().filter_map(|(value, set)| Some((value, *moments.get(&set[..])?))))
    };
    let weights =
        all_points(instance.variables).map(|point| (values(instance.domain, &point), weight(&point)));
    Ok(weights.filter(|(_, weight)| !weight.is_zero()).collect())
}
