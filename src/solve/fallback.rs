//! What a search returns when it is stopped before it has caught up with an approximation.

use certopt_check::programs::tree::Step;
use certopt_check::{Bound, Checker, Number, Problem};

use super::Proposal;
use crate::engine::mip::Finding;

impl<P: Problem> Proposal<P> {
    /// What a search has found, as [`from_search`](Self::from_search) gives it. If the search ended early, the
    /// solution and the certificate of this proposal each stay where they are better.
    pub(crate) fn improved_by<Rule>(
        self,
        instance: &P,
        finding: Finding<Rule>,
        solution: impl FnOnce(&[Number]) -> P::Solution,
        certificate: impl FnOnce(Vec<Step<Rule>>) -> P::Certificate,
    ) -> Self {
        let (mut solution, mut certificate) =
            (finding.values.as_deref().map(solution), finding.tree.map(certificate));
        if !finding.is_complete
            && let (Ok(checker), Some(sense)) = (Checker::new(instance), instance.sense())
        {
            let cost =
                |solution: &Option<_>| Some(sense.as_cost(&checker.evaluate(solution.as_ref()?).ok()?));
            let least = |certificate: &Option<_>| match checker.bound(certificate.as_ref()?) {
                Ok(Bound::Value(bound)) => Some(sense.as_cost(&bound)),
                _ => None,
            };
            if cost(&self.solution).zip(cost(&solution)).is_some_and(|(first, found)| first < found) {
                solution = None;
            }
            if least(&self.certificate).zip(least(&certificate)).is_some_and(|(first, found)| first > found) {
                certificate = None;
            }
        }
        Self {
            solution: solution.or(self.solution),
            certificate: certificate.or(self.certificate),
            guarantee: None,
        }
    }
}
