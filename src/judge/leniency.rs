//! Checks under a tolerance, which must never count against a certificate that is valid exactly.

use std::cmp::max_by_key;

use certopt_check::{Bound, Checker, Number, Rejection};

use crate::Solvable;

/// What a certificate proves. A checker may pay for its tolerance with a weaker bound, or with a stricter premise.
pub(super) fn bound<P: Solvable>(
    instance: &P,
    checker: &Checker<P>,
    certificate: &P::Certificate,
) -> Result<Bound, Rejection> {
    let lenient = checker.bound(certificate);
    if checker.tolerance().is_exact() {
        return lenient;
    }
    let cost = |value: &Number| instance.sense().unwrap_or_default().as_cost(value);
    match (Checker::new(instance).and_then(|strict| strict.bound(certificate)), lenient) {
        (Ok(Bound::Value(strict)), Ok(Bound::Value(lenient))) => {
            Ok(Bound::Value(max_by_key(strict, lenient, cost)))
        }
        (Ok(Bound::Value(_)), Ok(lenient)) => Ok(lenient),
        (strict, lenient) => strict.or(lenient),
    }
}

/// The value of a solution whose feasibility may need the certificate.
pub(super) fn confirmed_value<P: Solvable>(
    instance: &P,
    checker: &Checker<P>,
    solution: &P::Solution,
    certificate: Option<&P::Certificate>,
) -> Result<Number, Rejection> {
    let rejection = match checker.value_and_bound(Some(solution), certificate) {
        Ok((value, _)) => return Ok(value.unwrap_or_default()),
        Err(rejection) if checker.tolerance().is_exact() => return Err(rejection),
        Err(rejection) => rejection,
    };
    let value = checker.evaluate(solution)?;
    let is_confirmed = certificate.is_some_and(|certificate| bound(instance, checker, certificate).is_ok())
        && instance.confirm(solution, certificate, checker.tolerance()).is_ok();
    if is_confirmed { Ok(value) } else { Err(rejection) }
}
