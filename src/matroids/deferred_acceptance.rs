//! Deferred acceptance on two ordered matroids, and the chains of elements that meet every kernel.
//!
//! Fleiner, "A Matroid Generalization of the Stable Matching Polytope", Theorem 2.

use std::collections::BTreeSet;

use certopt_check::matroids::Matroid;
use certopt_check::matroids::trace::{Round, Side, Trace};

use super::independent::{Independent, empty_set};
use crate::engine::flags::flags;

/// An ordered matroid as a direct sum of parts, so that a change in one part leaves the others alone.
struct Chooser<'a> {
    /// The elements of each part, in order.
    parts: Vec<Vec<usize>>,
    part_of: Vec<usize>,
    rule: Rule<'a>,
}

enum Rule<'a> {
    /// Each part is uniform, with this rank.
    Ranks(&'a [usize]),
    /// There is one part.
    Whole(Box<dyn Independent + 'a>),
}

impl<'a> Chooser<'a> {
    fn new((matroid, order): (&'a Matroid, &[usize])) -> Self {
        let mut part_of = vec![0; order.len()];
        let (count, rule) = if let Matroid::Partition { blocks, capacities } = matroid {
            for (part, block) in blocks.iter().enumerate() {
                block.iter().for_each(|&element| part_of[element] = part);
            }
            (blocks.len(), Rule::Ranks(capacities))
        } else {
            (1, Rule::Whole(empty_set(matroid, order.len())))
        };
        let mut parts = vec![Vec::new(); count];
        order.iter().for_each(|&element| parts[part_of[element]].push(element));
        Self { parts, part_of, rule }
    }

    fn parts_with(&self, elements: &[usize]) -> BTreeSet<usize> {
        elements.iter().map(|&element| self.part_of[element]).collect()
    }

    /// Tells `visit`, for each element of a part, whether the available ones before it leave it free.
    fn scan(
        &mut self,
        part: usize,
        is_available: impl Fn(usize) -> bool,
        mut visit: impl FnMut(usize, bool),
    ) {
        let mut taken = 0;
        if let Rule::Whole(set) = &mut self.rule {
            set.clear();
        }
        for &element in &self.parts[part] {
            let is_free = match &mut self.rule {
                Rule::Ranks(ranks) => taken < ranks[part],
                Rule::Whole(set) if is_available(element) => set.try_insert(element),
                Rule::Whole(set) => set.is_free(element),
            };
            taken += usize::from(is_available(element));
            visit(element, is_free);
        }
    }

    /// The greedy basis of the available elements, sorted.
    fn choice(&mut self, is_available: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut basis = Vec::new();
        for part in 0..self.parts.len() {
            self.scan(part, &is_available, |element, is_free| {
                basis.extend((is_free && is_available(element)).then_some(element));
            });
        }
        basis.sort_unstable();
        basis
    }
}

/// A run that has come to rest.
pub(super) struct Rest {
    offered: Vec<bool>,
    rejected: Vec<bool>,
    pub(super) rounds: Vec<Round>,
    /// The proposer's best kernel that keeps the assumptions of the run, unless the run refutes them.
    pub(super) kernel: Option<Vec<usize>>,
}

/// Two valid ordered matroids, in their roles.
pub(super) struct Market<'a> {
    side: Side,
    proposer: Chooser<'a>,
    receiver: Chooser<'a>,
}

/// A digraph in which every path from a start to an end meets every kernel, and whose minimal node cuts are the
/// kernels.
pub(super) struct Chains {
    /// The elements that lie in some kernel. The first `starts` are the proposer's best.
    pub(super) elements: Vec<usize>,
    pub(super) starts: usize,
    /// For each, the positions of those that take over when it is rejected, or `None` at an end.
    pub(super) successors: Vec<Option<Vec<usize>>>,
}

impl<'a> Market<'a> {
    pub(super) fn new([a, b]: [(&'a Matroid, &[usize]); 2], side: Side) -> Self {
        let [proposer, receiver] = if side == Side::A { [a, b] } else { [b, a] }.map(Chooser::new);
        Self { side, proposer, receiver }
    }

    /// The run that starts with `forbidden` rejected. It has at most m rounds, each of two greedy scans.
    pub(super) fn run(&mut self, forbidden: &[usize]) -> Rest {
        let (count, parts) = (self.proposer.part_of.len(), (0..self.proposer.parts.len()).collect());
        self.settle(vec![false; count], flags(count, forbidden), parts, Vec::new())
    }

    /// The further run once `element` is offered and rejected after `base`.
    pub(super) fn branch(&mut self, base: &Rest, element: usize) -> Rest {
        let (mut offered, mut rejected) = (base.offered.clone(), base.rejected.clone());
        (offered[element], rejected[element]) = (true, true);
        self.settle(offered, rejected, self.proposer.parts_with(&[element]), vec![element])
    }

    pub(super) fn trace(&self, rest: Rest) -> Trace {
        Trace::new(self.side, rest.rounds)
    }

    /// Takes a base run that has a kernel. A path needs no element that the run before it has already rejected,
    /// so only the members of kernels are branched on.
    pub(super) fn chains(&mut self, base: &Rest) -> Chains {
        let mut elements = base.kernel.clone().unwrap_or_default();
        let (starts, mut successors, mut positions) =
            (elements.len(), Vec::new(), vec![None; base.offered.len()]);
        while let Some(&element) = elements.get(successors.len()) {
            successors.push(self.branch(base, element).kernel.map(|kernel| {
                let position = |next: usize| {
                    *positions[next].get_or_insert_with(|| {
                        elements.push(next);
                        elements.len() - 1
                    })
                };
                kernel.into_iter().filter(|&next| !base.offered[next]).map(position).collect()
            }));
        }
        Chains { elements, starts, successors }
    }

    /// Only offered elements are rejected, since the others are not in the proposer's greedy basis anyway.
    fn settle(
        &mut self,
        mut offered: Vec<bool>,
        mut rejected: Vec<bool>,
        mut changed: BTreeSet<usize>,
        mut unanswered: Vec<usize>,
    ) -> Rest {
        let mut rounds = Vec::new();
        while !changed.is_empty() {
            let (mut offer, mut reject) = (Vec::new(), Vec::new());
            for part in changed {
                self.proposer.scan(
                    part,
                    |element| !rejected[element],
                    |element, is_free| {
                        offer.extend(
                            (is_free && !std::mem::replace(&mut offered[element], true)).then_some(element),
                        );
                    },
                );
            }
            unanswered.extend(&offer);
            for part in self.receiver.parts_with(&std::mem::take(&mut unanswered)) {
                self.receiver.scan(
                    part,
                    |element| offered[element],
                    |element, is_free| {
                        let is_beaten = !is_free && offered[element];
                        reject.extend(
                            (is_beaten && !std::mem::replace(&mut rejected[element], true))
                                .then_some(element),
                        );
                    },
                );
            }
            changed = self.proposer.parts_with(&reject);
            if !offer.is_empty() || !reject.is_empty() {
                rounds.push(Round::new(offer, reject));
            }
        }
        let favourite = self.proposer.choice(|element| !rejected[element]);
        let refutes = self.receiver.choice(|element| offered[element]).len() > favourite.len();
        Rest { offered, rejected, rounds, kernel: (!refutes).then_some(favourite) }
    }
}
