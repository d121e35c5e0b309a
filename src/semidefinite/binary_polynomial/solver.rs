//! The hierarchy of Lasserre, "An Explicit Exact SDP Relaxation for Nonlinear 0-1 Programs", and branch and cut.

use certopt_check::Number;
use certopt_check::semidefinite::common_unit;
use certopt_check::semidefinite::polynomial::PolynomialProgram;

use super::{BinaryPolynomial, Certificate, Domain, Settings};
use crate::Error;
use crate::engine::mip;
use crate::programs::Point;
use crate::semidefinite::polynomials::points::{
    MAX_ENUMERATED, best_by_flips, by_indicators, cost_at, monomial_at, values,
};
use crate::semidefinite::polynomials::{Proof, Relaxation, require_room};
use crate::solve::{Proposal, Run};

/// Order t takes a semidefinite program with O(nᵗ) rows and O(n²ᵗ) variables. The last step, of Theorem 1, takes O(2ⁿ)
/// evaluations, and is taken as soon as that is the smaller.
pub(super) fn by_hierarchy(
    instance: &BinaryPolynomial,
    run: &Run<Settings>,
) -> Result<Proposal<BinaryPolynomial>, Error> {
    let program = instance.program();
    let (first, last) = (program.least_order(), run.settings.order.unwrap_or(usize::MAX));
    if last < first {
        return Err(Error::Usage(format!(
            "the order {last} is below {first}, the least that reaches these degrees"
        )));
    }
    let can_enumerate = program.variables <= MAX_ENUMERATED;
    let ends_exactly = can_enumerate && last >= program.exact_order();
    let (mut point, mut proof) = (None, None);
    for order in first..=last.min(program.exact_order()) {
        let (rows, room) = (program.count_sets(order), require_room(&program, order));
        if ends_exactly && (room.is_err() || order > 1 && rows > (1 << program.variables) / 2 || rows > 64) {
            break;
        }
        match room {
            Err(error) if order == first => {
                return Err(Error::Usage(format!("{error}; --exact has no such limit")));
            }
            Err(_) => break,
            Ok(()) => {}
        }
        let relaxation = Relaxation::solve(&program, order, run.control)?;
        let (squares, bound) = match relaxation.proof(&program.domain.low()) {
            Proof::Bound(squares, bound) => (squares, bound),
            contradiction => return propose(&program, None, contradiction),
        };
        point = best_by_flips(&program, relaxation.likely_points().into_iter().chain(point), &|| false);
        if point.as_ref().is_some_and(|point| leaves_no_step(&program, cost_at(&program, point) - &bound)) {
            return propose(&program, point, Proof::Bound(squares, bound));
        }
        proof = proof.into_iter().chain([(bound, squares)]).max();
    }
    if ends_exactly {
        let (point, proof) = by_indicators(&program);
        return propose(&program, point, proof);
    }
    let (bound, squares) = proof.unwrap_or_default();
    propose(&program, point, Proof::Bound(squares, bound))
}

/// Whether a gap is less than that between any two different costs.
fn leaves_no_step(program: &PolynomialProgram, gap: Number) -> bool {
    let unit =
        common_unit(program.cost.iter().filter(|(monomial, _)| !monomial.is_empty()).map(|(_, value)| value));
    unit.is_zero() || gap < unit * (Number::ONE - program.domain.low())
}

fn propose(
    program: &PolynomialProgram,
    point: Option<Vec<bool>>,
    proof: Proof,
) -> Result<Proposal<BinaryPolynomial>, Error> {
    match (point, proof) {
        (_, Proof::Contradiction(squares)) => Ok(Proposal::infeasible(Certificate::Contradiction(squares))),
        (Some(point), Proof::Bound(squares, _)) => {
            Ok(Proposal::new(Point::new(values(program.domain, &point)), Certificate::Squares(squares)))
        }
        (None, _) => Err(Error::Limit(
            "the last order gave neither a feasible point nor a proof that there is none; try --exact".into(),
        )),
    }
}

/// Exponential in the number of variables.
pub(super) fn by_search(
    instance: &BinaryPolynomial,
    run: &Run<Settings>,
) -> Result<Proposal<BinaryPolynomial>, Error> {
    const MOST_FLIPPED: usize = 200;
    let (model, monomials) = instance.model().map_err(Error::Invalid)?;
    // In the domain of signs, the model's 1 stands for -1.
    let is_reversed = instance.domain == Domain::PlusMinusOne;
    let starts = [true, false]
        .map(|is_one| vec![is_one; instance.variables])
        .into_iter()
        .filter(|_| instance.variables <= MOST_FLIPPED);
    let start = best_by_flips(&instance.program(), starts, &|| run.control.should_stop()).map(|point| {
        let point: Vec<bool> = point.into_iter().map(|is_one| is_one != is_reversed).collect();
        monomials.iter().map(|monomial| monomial_at(Domain::ZeroOne, monomial, &point)).collect()
    });
    let solution = |found: &[Number]| {
        let point: Vec<bool> =
            found[..instance.variables].iter().map(|value| value.is_positive() != is_reversed).collect();
        Point::new(values(instance.domain, &point))
    };
    Proposal::from_search(mip::solve(&model, start, None, run.control), solution, Certificate::Tree)
}
