//! From the two halves of a check to a verdict on a claim.

use crate::rejection::{ensure, faults};
use crate::{Answer, Bound, Claim, Guarantee, Number, Part, Problem, Rejection, Sense, Status, Tolerance};

faults! {
    /// How a claim can fail to follow from its solution and certificate.
    pub enum ClaimFault {
        #[error("the answer is to {answer}, not to {instance}")]
        OtherProblem { answer: String, instance: &'static str },
        #[error("the answer has neither a solution nor a certificate that proves anything alone")]
        NoProof,
        #[error("the answer has a solution, but its certificate proves {0}")]
        Contradiction(Bound),
        #[error("the claim is {claimed}, but the answer proves only: {proven}")]
        Status { claimed: Status, proven: Claim },
        #[error("the claimed value is {claimed}, but the solution's value is {proven}")]
        Value { claimed: Number, proven: Number },
        #[error("the claimed bound is {claimed}, but the certificate's bound is {proven}")]
        Bound { claimed: Number, proven: Number },
        #[error("the claim has no `{0}`")]
        MissingKey(&'static str),
        #[error("the claim has a `{0}` that the answer does not prove")]
        UnprovenKey(&'static str),
        #[error("the value {value} and the bound {bound} break the guarantee: {guarantee}")]
        Guarantee { guarantee: Guarantee, value: Number, bound: Number },
        #[error("this problem has no inequality `{}`", .name.escape_debug())]
        UnknownInequality { name: String },
    }
}

/// An answer whose claim is proven. Only [`check`] and [`certify`] can make one.
#[derive(Clone, Debug, PartialEq)]
pub struct Certified<P: Problem>(Answer<P>);

impl<P: Problem> Certified<P> {
    /// What is proven.
    pub fn claim(&self) -> &Claim {
        &self.0.claim
    }

    /// The kind of what is proven.
    pub fn status(&self) -> Status {
        self.0.claim.status
    }

    /// The value of the solution, if the status is optimal or approximate.
    pub fn value(&self) -> Option<&Number> {
        self.0.claim.value.as_ref()
    }

    /// The solution, if the claim needs one.
    pub fn solution(&self) -> Option<&P::Solution> {
        self.0.solution.as_ref()
    }

    /// The certificate, if the claim needs one.
    pub fn certificate(&self) -> Option<&P::Certificate> {
        self.0.certificate.as_ref()
    }

    /// The whole answer.
    pub fn answer(&self) -> &Answer<P> {
        &self.0
    }

    /// The whole answer, which can then be changed and is no longer certified.
    pub fn into_answer(self) -> Answer<P> {
        self.0
    }
}

/// Accepts `answer` if its solution and certificate prove every key of its claim, exactly.
pub fn check<P: Problem>(instance: &P, answer: Answer<P>) -> Result<Certified<P>, Rejection> {
    Checker::new(instance)?.check(answer)
}

/// Checks a solution and a certificate exactly, and gives them the strongest claim that they prove.
///
/// A `guarantee` is verified too, and is part of the claim if that is approximate.
pub fn certify<P: Problem>(
    instance: &P,
    solution: Option<P::Solution>,
    certificate: Option<P::Certificate>,
    guarantee: Option<Guarantee>,
) -> Result<Certified<P>, Rejection> {
    Checker::new(instance)?.certify(solution, certificate, guarantee)
}

/// A valid instance, against which the parts of an answer can be checked one at a time.
#[derive(Clone, Debug)]
pub struct Checker<'a, P> {
    instance: &'a P,
    tolerance: Tolerance,
}

impl<'a, P: Problem> Checker<'a, P> {
    /// Tests the limits and the preconditions of `instance`.
    pub fn new(instance: &'a P) -> Result<Self, Rejection> {
        instance.validate().map_err(|rejection| rejection.within(Part::Instance))?;
        Ok(Self { instance, tolerance: Tolerance::EXACT })
    }

    /// Lets `evaluate`, `bound` and `confirm` allow a relative error. `check` and `certify` never do.
    pub fn with_tolerance(self, epsilon: &Number) -> Self {
        Self { tolerance: Tolerance::new(epsilon), ..self }
    }

    /// The comparison in use.
    pub fn tolerance(&self) -> &Tolerance {
        &self.tolerance
    }

    /// See [`Problem::evaluate`].
    pub fn evaluate(&self, solution: &P::Solution) -> Result<Number, Rejection> {
        self.instance
            .evaluate(solution, &self.tolerance)
            .map_err(|rejection| rejection.within(Part::Solution))
    }

    /// See [`Problem::bound`].
    pub fn bound(&self, certificate: &P::Certificate) -> Result<Bound, Rejection> {
        let bound = self.instance.bound(certificate, &self.tolerance);
        bound.map_err(|rejection| rejection.within(Part::Certificate))
    }

    /// Runs [`Problem::evaluate`], [`Problem::bound`] and [`Problem::confirm`] on the parts that are there.
    pub fn value_and_bound(
        &self,
        solution: Option<&P::Solution>,
        certificate: Option<&P::Certificate>,
    ) -> Result<(Option<Number>, Bound), Rejection> {
        let value = solution.map(|solution| self.evaluate(solution)).transpose()?;
        let bound = certificate.map_or(Ok(Bound::Trivial), |certificate| self.bound(certificate))?;
        if let Some(solution) = solution {
            let confirmed = self.instance.confirm(solution, certificate, &self.tolerance);
            confirmed.map_err(|rejection| rejection.within(Part::Solution))?;
        }
        Ok((value, bound))
    }

    /// See [`certify`].
    pub fn certify(
        &self,
        solution: Option<P::Solution>,
        certificate: Option<P::Certificate>,
        guarantee: Option<Guarantee>,
    ) -> Result<Certified<P>, Rejection> {
        let exact = Self { instance: self.instance, tolerance: Tolerance::EXACT };
        let (value, bound) = exact.value_and_bound(solution.as_ref(), certificate.as_ref())?;
        let mut answer =
            Answer::new(strongest_claim(self.instance.sense(), value, bound)?, solution, certificate);
        if answer.claim.status == Status::Approximate {
            answer.claim.guarantee = guarantee;
            self.verify_guarantee(&answer)?;
        }
        Ok(Certified(answer))
    }

    /// See [`check`].
    pub fn check(&self, answer: Answer<P>) -> Result<Certified<P>, Rejection> {
        let Answer { claim, solution, certificate } = answer;
        let Certified(proven) = self.certify(solution, certificate, None)?;
        require_implied(&claim, &proven.claim)?;
        let answer = Answer { claim, ..proven };
        self.verify_guarantee(&answer)?;
        Ok(Certified(answer))
    }

    fn verify_guarantee(&self, answer: &Answer<P>) -> Result<(), Rejection> {
        let Some(guarantee) = &answer.claim.guarantee else { return Ok(()) };
        let (Some(value), Some(bound), Some(solution), Some(certificate)) =
            (&answer.claim.value, &answer.claim.bound, &answer.solution, &answer.certificate)
        else {
            return Err(ClaimFault::UnprovenKey("guarantee").into());
        };
        let (smaller, larger) = (value.min(bound), value.max(bound));
        let holds = match guarantee {
            Guarantee::Factor(factor) => smaller.is_positive() && *larger <= factor * smaller,
            Guarantee::Additive(term) => *larger <= term + smaller,
            Guarantee::Inequality(name) => {
                return self.instance.inequality(name, solution, certificate, &Tolerance::EXACT);
            }
        };
        let guarantee = guarantee.clone();
        ensure!(holds, ClaimFault::Guarantee { guarantee, value: value.clone(), bound: bound.clone() });
        Ok(())
    }
}

/// Weak duality: what follows from a feasible solution of this value and from this bound.
fn strongest_claim(sense: Option<Sense>, value: Option<Number>, bound: Bound) -> Result<Claim, ClaimFault> {
    let approximate = |value, bound| Claim { value, bound, ..Status::Approximate.into() };
    Ok(match (sense, value, bound) {
        (_, None, Bound::Infeasible) => Status::Infeasible.into(),
        (None, Some(_), Bound::Trivial) => Status::Feasible.into(),
        (Some(_), Some(_), Bound::Ray) | (Some(_), _, Bound::Unbounded) => Status::Unbounded.into(),
        (Some(_), Some(value), Bound::Value(bound)) if value == bound => Claim::optimal(value),
        (Some(sense), Some(value), Bound::Value(bound)) if sense.as_cost(&bound) < sense.as_cost(&value) => {
            approximate(Some(value), Some(bound))
        }
        (Some(_), Some(value), Bound::Trivial) => approximate(Some(value), None),
        (Some(_), None, Bound::Value(bound)) => approximate(None, Some(bound)),
        (_, Some(_), bound) => return Err(ClaimFault::Contradiction(bound)),
        (_, None, _) => return Err(ClaimFault::NoProof),
    })
}

/// The claim must be the proven one, except that an approximate claim may leave out one side.
fn require_implied(claim: &Claim, proven: &Claim) -> Result<(), ClaimFault> {
    ensure!(
        claim.status == proven.status,
        ClaimFault::Status { claimed: claim.status, proven: proven.clone() }
    );
    if let Some(claimed) = claim.value.clone() {
        let proven = proven.value.clone().ok_or(ClaimFault::UnprovenKey("value"))?;
        ensure!(claimed == proven, ClaimFault::Value { claimed, proven });
    }
    if let Some(claimed) = claim.bound.clone() {
        let proven = proven.bound.clone().ok_or(ClaimFault::UnprovenKey("bound"))?;
        ensure!(claimed == proven, ClaimFault::Bound { claimed, proven });
    }
    let needs_number = matches!(claim.status, Status::Optimal | Status::Approximate);
    ensure!(!needs_number || claim.value.is_some() || claim.bound.is_some(), ClaimFault::MissingKey("value"));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::flows::MaxFlow;
    use crate::json::read_answer;

    const BEST: &str = r#""solution": {"flow": [3, 3]}, "certificate": {"source_side": [0, 1]}"#;
    const LOOSE: &str = r#""solution": {"flow": [2, 2]}, "certificate": {"source_side": [0]}"#;
    const FLOW_ONLY: &str = r#""solution": {"flow": [3, 3]}"#;

    fn verdict(claim: &str, parts: &str) -> String {
        let network = MaxFlow::new(3, [(0, 1, 5), (1, 2, 3)], 0, 2);
        let answer = read_answer(&format!(r#"{{"claim": {{"status": {claim}}}, {parts}}}"#)).unwrap();
        // The tolerance would excuse every false claim below, if `check` used it.
        let checker = Checker::new(&network).unwrap().with_tolerance(&Number::ONE);
        checker.check(answer).map_or_else(|rejection| rejection.to_string(), |_| "accepted".into())
    }

    #[test]
    fn every_key_of_a_claim_is_verified() {
        for (claim, parts, expected) in [
            (r#""optimal", "value": 3"#, BEST, "accepted"),
            (r#""optimal", "value": 4"#, BEST, "claimed value is 4, but the solution's value is 3"),
            (r#""optimal""#, BEST, "has no `value`"),
            (r#""optimal", "value": 3, "bound": 3"#, BEST, "a `bound` that"),
            (r#""optimal", "value": 3, "guarantee": {"factor": 1}"#, BEST, "a `guarantee` that"),
            (r#""optimal", "value": 3"#, FLOW_ONLY, "proves only: approximate, value 3"),
            (r#""optimal", "value": 2"#, LOOSE, "proves only: approximate, value 2, bound 5"),
            (r#""optimal", "value": 4"#, r#""solution": {"flow": [4, 4]}"#, "above its capacity"),
            (r#""optimal", "value": 3"#, r#""solution": null"#, "neither a solution nor"),
            (r#""infeasible""#, BEST, "the claim is infeasible"),
            (r#""unbounded""#, BEST, "the claim is unbounded"),
            (r#""feasible""#, FLOW_ONLY, "the claim is feasible"),
            (r#""approximate", "value": 2, "bound": 5"#, LOOSE, "accepted"),
            (r#""approximate", "bound": 5"#, LOOSE, "accepted"),
            (r#""approximate", "bound": 4"#, LOOSE, "claimed bound is 4"),
            (r#""approximate", "value": 3"#, r#""certificate": {"source_side": [0]}"#, "a `value` that"),
            (r#""approximate""#, LOOSE, "has no `value`"),
        ] {
            assert!(verdict(claim, parts).contains(expected), "{claim}: {}", verdict(claim, parts));
        }
    }

    #[test]
    fn a_guarantee_must_hold_on_the_instance() {
        for (guarantee, expected) in [
            (r#""factor": 2.5"#, "accepted"),
            (r#""factor": 2.4"#, "break the guarantee: factor 12/5"),
            (r#""additive": 3"#, "accepted"),
            (r#""additive": 2.9"#, "break the guarantee"),
            (r#""inequality": "none""#, "no inequality `none`"),
        ] {
            let claim = format!(r#""approximate", "value": 2, "bound": 5, "guarantee": {{{guarantee}}}"#);
            assert!(verdict(&claim, LOOSE).contains(expected), "{guarantee}: {}", verdict(&claim, LOOSE));
        }
    }

    #[test]
    fn halves_that_contradict_each_other_prove_nothing() {
        let claim = |sense, value: i64, bound| strongest_claim(sense, Some(value.into()), bound);
        assert!(matches!(
            claim(Some(Sense::Min), 1, Bound::Value(2.into())),
            Err(ClaimFault::Contradiction(_))
        ));
        assert!(matches!(
            claim(Some(Sense::Max), 3, Bound::Value(2.into())),
            Err(ClaimFault::Contradiction(_))
        ));
        assert!(matches!(claim(None, 0, Bound::Infeasible), Err(ClaimFault::Contradiction(_))));
        assert_eq!(claim(None, 0, Bound::Trivial), Ok(Status::Feasible.into()));
        assert_eq!(strongest_claim(Some(Sense::Min), None, Bound::Ray), Err(ClaimFault::NoProof));
    }
}
