//! A cover of the clutter, or of its blocker, which is a member.

use certopt_check::Number;
use certopt_check::packing::Clutter;

use super::graphs::{self, Lightest};
use super::ports::Space;
use super::{Certificate, ClutterCover, Elements};
use crate::Error;
use crate::packing::clutters::{holds_member, minimal};
use crate::packing::covering::{self, Sets};
use crate::solve::{Proposal, Run};

/// The sets that a solution must meet: the members, or with `blocker` the covers.
struct Question {
    clutter: Clutter,
    blocker: bool,
    weights: Vec<Option<Number>>,
}

impl Question {
    fn new(problem: &ClutterCover) -> Result<Self, Error> {
        let clutter = problem.clutter().map_err(Error::Invalid)?;
        let weights = (0..clutter.elements()).map(|element| Some(problem.weight(element))).collect();
        Ok(Self { clutter, blocker: problem.blocker, weights })
    }

    /// The lightest members, or with `covers` the lightest covers, where an exact method is known.
    fn lightest(&self, covers: bool, weights: &[Number]) -> Option<Result<Lightest, Error>> {
        Some(match (&self.clutter, covers) {
            (Clutter::OddWalks(graph), false) => graphs::odd_walks(graph, weights),
            (Clutter::Cuts(graph), false) => graphs::odd_cuts(graph, weights),
            (Clutter::Cuts(graph), true) => graphs::path_and_join(graph, weights),
            (Clutter::Port(matrix, element), _) => {
                Space::of(matrix, (*element)?, covers)?.lightest(weights).map(|sets| (sets, None))
            }
            (Clutter::Explicit(elements, sets), false) => {
                let distinct = |set: &Vec<usize>| {
                    Vec::from_iter(std::collections::BTreeSet::from_iter(set.iter().copied()))
                };
                let mut order: Vec<usize> = (0..sets.len()).collect();
                order.sort_by_cached_key(|&at| {
                    distinct(&sets[at]).into_iter().map(|element| &weights[element]).sum::<Number>()
                });
                let lightest = order.iter().take(1 + elements).map(|&at| distinct(&sets[at]));
                Ok((lightest.collect(), order.first().map(|&first| Certificate::Lightest(first))))
            }
            _ => return None,
        })
    }

    fn refutation(&self) -> Option<Proposal<ClutterCover>> {
        let empty = Certificate::Packing(vec![(Vec::new(), Number::ZERO)]);
        (!self.is_cover(&vec![true; self.weights.len()])).then(|| Proposal::infeasible(empty))
    }

    /// Bounds `start`, or else the rounded LP, by that LP. If it `searches`, branch and cut closes any gap.
    fn bounded(
        &self,
        start: Option<Vec<usize>>,
        run: &Run,
        searches: bool,
    ) -> Result<Proposal<ClutterCover>, Error> {
        let (best, packing, tree) = covering::cover(self, start, searches, run.control)?;
        Ok(Proposal::new(Elements::new(best), tree.map_or(Certificate::Packing(packing), Certificate::Tree)))
    }
}

impl Sets for Question {
    fn weights(&self) -> &[Option<Number>] {
        &self.weights
    }

    fn elements_of(&self, set: &[usize]) -> Vec<usize> {
        set.to_vec()
    }

    /// Without an exact method, it drops the longest elements first from the whole set.
    fn short_sets(&self, lengths: &[Number]) -> Result<Vec<Vec<usize>>, Error> {
        if let Some(lightest) = self.lightest(self.blocker, lengths) {
            return Ok(lightest?.0);
        }
        let mut order: Vec<usize> = (0..lengths.len()).collect();
        order.sort_by_key(|&element| (std::cmp::Reverse(&lengths[element]), &self.weights[element]));
        let is_unavoidable =
            |is_in: &[bool]| !self.is_cover(&is_in.iter().map(|is_in| !is_in).collect::<Vec<_>>());
        let all = vec![true; lengths.len()];
        Ok(is_unavoidable(&all).then(|| minimal(all, order, is_unavoidable)).into_iter().collect())
    }

    fn is_cover(&self, is_chosen: &[bool]) -> bool {
        holds_member(&self.clutter, &|element| is_chosen[element] == self.blocker) == self.blocker
    }
}

/// On an ideal clutter every vertex of the LP is a solution.
pub(super) fn by_program(
    problem: &ClutterCover,
    run: &Run,
    searches: bool,
) -> Result<Proposal<ClutterCover>, Error> {
    let question = Question::new(problem)?;
    question.refutation().map_or_else(|| question.bounded(None, run, searches), Ok)
}

/// Finds the lightest solution by the method of its family. Where that gives no proof, the LP and the search do.
pub(super) fn direct(problem: &ClutterCover, run: &Run) -> Result<Proposal<ClutterCover>, Error> {
    let question = Question::new(problem)?;
    if let Some(refutation) = question.refutation() {
        return Ok(refutation);
    }
    let weights: Vec<Number> = question.weights.iter().flatten().cloned().collect();
    let (sets, certificate) = question.lightest(!problem.blocker, &weights).transpose()?.unwrap_or_default();
    match (sets.into_iter().next(), certificate) {
        (Some(lightest), Some(certificate)) => Ok(Proposal::new(Elements::new(lightest), certificate)),
        (start, _) => question.bounded(start, run, true),
    }
}
