//! The steps of a verdict: the status, the value, the solution and the certificate, in that order.

use std::cell::OnceCell;

use certopt_check::{Bound, Certified, Checker, Claim, Guarantee, Number, Rejection, Sense, Status};

use super::leniency::{bound, confirmed_value};
use super::reply::{Form, Parts, Reply, not_finite};
use super::terms::largest_term;
use super::{Criteria, Fault, Kind, Verdict};
use crate::Solvable;
use crate::structure::Survey;
use crate::words::{described, readable};

pub(super) fn judge<P: Solvable>(
    instance: &P,
    ours: &Certified<P>,
    reply: &Reply<P>,
    criteria: &Criteria,
) -> Result<Verdict, Fault> {
    match &reply.0 {
        Form::Skip => Ok(Verdict::Skipped),
        Form::Unusable(fault) => Err(fault.clone()),
        &Form::Infinity { negative } => {
            let is_worst = instance.sense().map(|sense| negative == (sense == Sense::Max));
            match (is_worst, ours.status()) {
                (Some(true), Status::Infeasible) | (Some(false), Status::Unbounded) => Ok(Verdict::Right),
                (Some(true), Status::Approximate) if ours.value().is_none() => Ok(Verdict::Undecided),
                _ => Err(not_finite(if negative { "-inf" } else { "inf" })),
            }
        }
        Form::Parts(theirs) => Trial::new(instance, ours, theirs, criteria)?.verdict(),
    }
}

struct Trial<'a, P: Solvable> {
    instance: &'a P,
    checker: Checker<'a, P>,
    criteria: &'a Criteria,
    ours: &'a Certified<P>,
    theirs: &'a Parts<P>,
    claim: Claim,
    /// The value of their solution.
    attained: Option<Result<Number, Rejection>>,
    /// What their certificate proves.
    proven: Option<Result<Bound, Rejection>>,
    is_unchecked: bool,
    largest_term: OnceCell<Number>,
}

impl<'a, P: Solvable> Trial<'a, P> {
    fn new(
        instance: &'a P,
        ours: &'a Certified<P>,
        theirs: &'a Parts<P>,
        criteria: &'a Criteria,
    ) -> Result<Self, Fault> {
        let implied = if instance.sense().is_some() { Status::Optimal } else { Status::Feasible };
        let claim = theirs.claim.clone().or_else(|| theirs.solution.as_ref().map(|_| implied.into()));
        let claim = claim.ok_or_else(|| Fault::new(Kind::BadOutput, "the answer JSON has no `claim`"))?;
        let checker =
            Checker::new(instance).expect("a solved instance is valid").with_tolerance(&criteria.tolerance);
        // Part of a solution's feasibility may need a certificate. Ours serves where they have none.
        let evaluate = |solution| {
            let with = |certificate: Option<&P::Certificate>| {
                confirmed_value(instance, &checker, solution, certificate)
            };
            let made = || checker.evaluate(solution).ok().and_then(|_| instance.certificate_for(solution));
            with(ours.certificate())
                .or_else(|rejection| with(theirs.certificate.as_ref()).map_err(|_| rejection))
                .or_else(|rejection| made().map_or(Err(rejection), |made| with(Some(&made))))
        };
        // A part that passes one of our limits may be right, so it counts neither for the reply nor against it.
        let mut attained = theirs.solution.as_ref().map(evaluate);
        let mut proven =
            theirs.certificate.as_ref().map(|certificate| bound(instance, &checker, certificate));
        let is_unchecked = attained.take_if(|value| value.as_ref().is_err_and(Rejection::is_limit)).is_some()
            | proven.take_if(|bound| bound.as_ref().is_err_and(Rejection::is_limit)).is_some();
        let largest_term = OnceCell::new();
        Ok(Self {
            instance,
            checker,
            criteria,
            ours,
            theirs,
            claim,
            attained,
            proven,
            is_unchecked,
            largest_term,
        })
    }

    fn verdict(&self) -> Result<Verdict, Fault> {
        let is_settled = self.judge_claim()?;
        self.judge_solution()?;
        self.judge_certificate()?;
        self.judge_guarantee()?;
        Ok(if is_settled && !self.is_unchecked { Verdict::Right } else { Verdict::Undecided })
    }

    /// Gives whether the claim is proven true.
    fn judge_claim(&self) -> Result<bool, Fault> {
        use Status::*;
        let (ours, has_solution) = (self.ours.claim(), matches!(self.attained, Some(Ok(_))));
        let proves = |bound| matches!(&self.proven, Some(Ok(proven)) if *proven == bound);
        match (self.claim.status, ours.status) {
            (Optimal | Approximate, Optimal | Approximate) => self.judge_numbers(),
            (theirs, ours) if theirs == ours => Ok(true),
            (Infeasible, Approximate) if ours.value.is_none() => Ok(proves(Bound::Infeasible)),
            (Unbounded, Approximate) if ours.bound.is_none() => {
                Ok(has_solution && proves(Bound::Ray) || proves(Bound::Unbounded))
            }
            (Approximate, Unbounded) if self.claim.bound.is_none() && self.criteria.ratio.is_none() => {
                Ok(false)
            }
            (Approximate, Infeasible) if self.claim.value.is_none() => Ok(false),
            // Only the tolerance can let an infeasible instance have a solution.
            (_, Infeasible) if has_solution => Ok(false),
            _ => Err(Fault::new(
                Kind::WrongStatus,
                format!("the reply is {}, but the answer is {}", described(&self.claim), described(ours)),
            )),
        }
    }

    fn judge_numbers(&self) -> Result<bool, Fault> {
        let value = self.claim.value.as_ref().or(self.attained.iter().flatten().next());
        if value.is_none()
            && self.theirs.solution.is_none()
            && !(self.is_loose() && self.claim.bound.is_some())
        {
            return Err(Fault::new(Kind::BadOutput, "the claim has no `value`"));
        }
        let value_settled =
            value.map_or(Ok(self.criteria.ratio.is_none()), |value| self.judge_value(value))?;
        let bound_settled = self.claim.bound.as_ref().map_or(Ok(true), |bound| self.judge_bound(bound))?;
        Ok(value_settled && bound_settled)
    }

    fn judge_value(&self, value: &Number) -> Result<bool, Fault> {
        let (bound, best) = self.interval();
        let wrong = |relation: &str, limit: &Number, name: &str| {
            let (kind, whose) = match self.claim.value {
                Some(_) => (Kind::WrongValue, "the value"),
                None => (Kind::BadSolution, "the solution's value"),
            };
            let name = if self.ours.status() == Status::Optimal { "the optimum" } else { name };
            let side = if value < limit { "below" } else { "above" };
            Err(Fault::new(
                kind,
                format!("{whose} {} is {relation}{side} {name} {}", readable(value), readable(limit)),
            ))
        };
        if let Some(bound) = bound.filter(|bound| !self.no_worse(bound, value)) {
            return wrong("", bound, "the proven bound");
        }
        let is_attained = best.is_some_and(|best| self.no_worse(best, value));
        if self.claim.status == Status::Approximate && self.criteria.ratio.is_none() {
            return Ok(is_attained);
        }
        if let Some(best) = best.filter(|best| !self.no_worse(value, &self.worst_allowed(best))) {
            let factor =
                self.criteria.ratio.as_ref().map(|ratio| format!("more than a factor {} ", readable(ratio)));
            return wrong(&factor.unwrap_or_default(), best, "a known solution's");
        }
        Ok(is_attained && bound.is_some_and(|bound| self.no_worse(value, &self.worst_allowed(bound))))
    }

    fn judge_bound(&self, claimed: &Number) -> Result<bool, Fault> {
        let (bound, best) = self.interval();
        if let Some(best) = best.filter(|best| !self.no_worse(claimed, best)) {
            let reason =
                format!("a solution of value {} beats the bound {}", readable(best), readable(claimed));
            return Err(Fault::new(Kind::WrongValue, reason));
        }
        Ok(bound.is_some_and(|bound| self.no_worse(claimed, bound)))
    }

    fn judge_solution(&self) -> Result<(), Fault> {
        let reason = match (&self.attained, &self.claim.value) {
            (Some(Err(rejection)), _) => rejection.to_string(),
            (Some(Ok(value)), Some(claimed)) if self.claims_value() && !self.equal(value, claimed) => {
                format!("the solution's value is {}, not the claimed {}", readable(value), readable(claimed))
            }
            _ => return Ok(()),
        };
        Err(Fault::new(Kind::BadSolution, reason))
    }

    fn judge_certificate(&self) -> Result<(), Fault> {
        let bad = |reason: &dyn std::fmt::Display| Fault::new(Kind::BadCertificate, reason);
        let Some(proven) = &self.proven else { return Ok(()) };
        let proven = proven.as_ref().map_err(|rejection| bad(rejection))?;
        let value = self.claim.value.as_ref().or(self.attained.iter().flatten().next());
        let needed = if self.is_loose() { self.claim.bound.as_ref() } else { value };
        let suffices = match (self.claim.status, proven) {
            (Status::Infeasible, Bound::Infeasible)
            | (Status::Unbounded, Bound::Ray | Bound::Unbounded)
            | (Status::Feasible, _) => true,
            (_, Bound::Value(bound)) if self.claims_value() => {
                needed.is_none_or(|needed| self.reaches(bound, needed))
            }
            (_, Bound::Trivial) => self.claims_value() && needed.is_none(),
            _ => false,
        };
        if !suffices {
            let proven = match proven {
                Bound::Value(bound) => format!("the bound {}", readable(bound)),
                other => other.to_string(),
            };
            return Err(bad(&format!(
                "the certificate proves {proven}, but the reply is {}",
                described(&self.claim)
            )));
        }
        let Some(solution) = &self.theirs.solution else { return Ok(()) };
        let confirmed =
            self.instance.confirm(solution, self.theirs.certificate.as_ref(), self.checker.tolerance());
        confirmed.or_else(|rejection| {
            if self.is_unchecked && rejection.is_limit() { Ok(()) } else { Err(bad(&rejection)) }
        })
    }

    fn judge_guarantee(&self) -> Result<(), Fault> {
        let Claim { value: Some(value), bound: Some(bound), guarantee: Some(guarantee), .. } = &self.claim
        else {
            return Ok(());
        };
        let (smaller, larger, tolerance) = (value.min(bound), value.max(bound), self.checker.tolerance());
        let holds = match (guarantee, &self.theirs.solution, &self.theirs.certificate) {
            (Guarantee::Factor(factor), ..) => tolerance.at_most(larger, &(factor * smaller)),
            (Guarantee::Additive(term), ..) => tolerance.at_most(larger, &(term + smaller)),
            (Guarantee::Inequality(name), Some(solution), Some(certificate)) => {
                self.is_unchecked || self.instance.inequality(name, solution, certificate, tolerance).is_ok()
            }
            _ => true,
        };
        let broken = || format!("the claim breaks its own guarantee: {}", self.claim);
        if holds { Ok(()) } else { Err(Fault::new(Kind::WrongValue, broken())) }
    }

    /// The proven bound and the best known value. Where ours leave a gap, their checked parts may narrow it.
    fn interval(&self) -> (Option<&Number>, Option<&Number>) {
        let ours = self.ours.claim();
        if ours.status == Status::Optimal {
            return (ours.value.as_ref(), ours.value.as_ref());
        }
        let their_bound = match &self.proven {
            Some(Ok(Bound::Value(bound))) => Some(bound),
            _ => None,
        };
        (
            ours.bound.iter().chain(their_bound).max_by_key(|bound| self.cost(bound)),
            ours.value.iter().chain(self.attained.iter().flatten()).min_by_key(|value| self.cost(value)),
        )
    }

    fn claims_value(&self) -> bool {
        matches!(self.claim.status, Status::Optimal | Status::Approximate)
    }

    /// Whether their value may fall short of the optimum.
    fn is_loose(&self) -> bool {
        self.claim.status == Status::Approximate || self.criteria.ratio.is_some()
    }

    fn worst_allowed(&self, optimum: &Number) -> Number {
        match &self.criteria.ratio {
            None => optimum.clone(),
            Some(ratio) if self.cost(optimum).is_positive() => optimum * ratio,
            Some(ratio) => optimum.checked_div(ratio).expect("a ratio is positive"),
        }
    }

    fn cost(&self, value: &Number) -> Number {
        self.instance.sense().unwrap_or_default().as_cost(value)
    }

    fn no_worse(&self, first: &Number, second: &Number) -> bool {
        self.cost(first) <= self.cost(second) || self.equal(first, second)
    }

    fn equal(&self, first: &Number, second: &Number) -> bool {
        let tolerance = self.checker.tolerance();
        let largest_term = || {
            let solutions = self.ours.solution().into_iter().chain(&self.theirs.solution);
            let terms =
                solutions.map(|solution| largest_term(self.instance, solution, &self.criteria.tolerance));
            terms.max().unwrap_or_default()
        };
        tolerance.equal(first, second)
            || !tolerance.is_exact()
                && tolerance.among([self.largest_term.get_or_init(largest_term)]).equal(first, second)
    }

    /// Whether a certificate's bound is as strong as `needed`. Any number of the instance may be one of its terms.
    fn reaches(&self, bound: &Number, needed: &Number) -> bool {
        let numbers = || Survey::of(&mut self.instance.clone()).numbers.into_iter().map(|(_, number)| number);
        self.no_worse(needed, bound) || self.checker.tolerance().among(numbers()).equal(bound, needed)
    }
}
