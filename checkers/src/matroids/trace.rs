//! Kernels, and runs of deferred acceptance that say something about all of them. The proof is in
//! `proofs-notes/matroids/matroid_kernel.md`.

use serde::{Deserialize, Serialize};

use super::Matroid;
use super::span::{Form, Scanner};
use crate::pieces::nested::nested;
use crate::pieces::premises::Work;
use crate::pieces::shape::{self, each, in_range, require_length, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Label, Rejection};

/// One of the two matroids, or one side of a market.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// The first.
    A,
    /// The second.
    #[default]
    B,
}

record! {
    /// Some offers, and then some rejections.
    pub struct Round {
        /// Elements that their unrejected predecessors do not span in the proposer's matroid.
        pub offer: Vec<usize>,
        /// Elements that their offered predecessors span in the other matroid.
        pub reject: Vec<usize>,
    }
}

record! {
    /// A run of deferred acceptance.
    pub struct Trace {
        /// The side that offers: `a` or `b`.
        pub proposer: Side,
        /// `{"offer", "reject"}` for each round.
        pub rounds: Vec<Round>,
    }
}

faults! {
    /// How a kernel or a trace can be wrong.
    pub enum Fault {
        #[error("element {0} blocks: in neither matroid do the chosen elements before it span it")]
        Blocks(Label),
        #[error("element {0} cannot be offered: better elements that are not rejected span it")]
        Premature(Label),
        #[error("element {0} cannot be rejected: the better offers do not span it")]
        Unbeaten(Label),
        #[error("the trace refutes nothing: a kernel may have from {least} to {most} elements")]
        NotRefuted { least: usize, most: usize },
    }
}

/// A valid matroid with an order.
struct Ordered<'a> {
    key: &'static str,
    scanner: Scanner<'a>,
    order: &'a [usize],
    /// In a partition matroid, each block in order. Then a step need not look beyond its own.
    blocks: Vec<Vec<usize>>,
}

impl<'a> Ordered<'a> {
    fn new(key: &'static str, matroid: &'a Matroid, order: &'a [usize], work: &'a Work) -> Self {
        let (scanner, mut blocks) = (Scanner::new(matroid, order.len(), work), Vec::new());
        if let (Matroid::Partition { .. }, Form::Capacities { sets_of, capacities }) =
            (matroid, &scanner.form)
        {
            blocks.resize(capacities.len(), Vec::new());
            order.iter().for_each(|&element| blocks[sets_of[element][0]].push(element));
        }
        Self { key, scanner, order, blocks }
    }

    /// Records, for `element` and maybe others, whether the members before it span it.
    fn refresh(
        &self,
        element: usize,
        is_member: impl Fn(usize) -> bool,
        is_spanned: &mut [bool],
    ) -> Result<(), Rejection> {
        if let (false, Form::Capacities { sets_of, capacities }) =
            (self.blocks.is_empty(), &self.scanner.form)
        {
            let (block, mut members) = (sets_of[element][0], 0);
            self.scanner.work.spend(&[2, self.blocks[block].len()])?;
            for &other in &self.blocks[block] {
                is_spanned[other] = members >= capacities[block];
                members += usize::from(is_member(other));
            }
        } else {
            let scanned = self.order.iter().zip(self.scanner.scan(self.order, is_member)?);
            scanned.for_each(|(&other, is_free)| is_spanned[other] = !is_free);
        }
        Ok(())
    }
}

/// Where a trace stands.
#[derive(Clone)]
pub(super) struct State {
    pub(super) offered: Vec<bool>,
    pub(super) rejected: Vec<bool>,
    /// As last computed. Both sets only grow, so a step that was once allowed stays so.
    must_wait: Vec<bool>,
    is_beaten: Vec<bool>,
}

impl State {
    /// Nothing is offered yet.
    pub(super) fn new(rejected: Vec<bool>) -> Self {
        let all = |flag| vec![flag; rejected.len()];
        Self { offered: all(false), must_wait: all(true), is_beaten: all(false), rejected }
    }
}

/// Both matroids are valid, and both orders list each element once.
pub(super) fn require_ordered_matroids(
    elements: usize,
    [a, b]: [(&Matroid, &[usize]); 2],
) -> Result<(), Rejection> {
    for ((matroid, order), keys) in [(a, ["matroid_a", "order_a"]), (b, ["matroid_b", "order_b"])] {
        matroid.validate(keys[0], elements)?;
        require_length(keys[1], order, elements)?;
        subset(keys[1], order, elements)?;
    }
    Ok(())
}

/// Two valid ordered matroids, in their roles.
pub(super) struct Market<'a> {
    proposer: Ordered<'a>,
    receiver: Ordered<'a>,
}

impl<'a> Market<'a> {
    pub(super) fn new([a, b]: [(&'a Matroid, &'a [usize]); 2], proposer: Side, work: &'a Work) -> Self {
        let (a, b) = (Ordered::new("matroid_a", a.0, a.1, work), Ordered::new("matroid_b", b.0, b.1, work));
        if proposer == Side::A {
            Self { proposer: a, receiver: b }
        } else {
            Self { proposer: b, receiver: a }
        }
    }

    /// 1. The elements are distinct and independent in both matroids. In one of them, those before any other
    ///    element span it.
    pub(super) fn require_kernel(&self, key: &'static str, kernel: &[usize]) -> Result<(), Rejection> {
        let is_chosen = subset(key, kernel, self.proposer.order.len())?;
        let mut is_settled = is_chosen.clone();
        for Ordered { key, scanner, order, .. } in [&self.receiver, &self.proposer] {
            scanner.require_independent(key, kernel)?;
            let scanned = order.iter().zip(scanner.scan(order, |element| is_chosen[element])?);
            scanned.for_each(|(&element, is_free)| is_settled[element] |= !is_free);
        }
        let blocking = is_settled.iter().position(|&is_settled| !is_settled);
        blocking.map_or(Ok(()), |element| Err(Fault::Blocks(Label::new(element)).into()))
    }

    /// 2. Each offer and each rejection is new and allowed.
    pub(super) fn replay(&self, rounds: &[Round], mut state: State) -> Result<State, Rejection> {
        let State { offered, rejected, must_wait, is_beaten } = &mut state;
        let mark = |set: &mut [bool], element: usize| -> Result<(), Rejection> {
            in_range(element, set.len())?;
            ensure!(!std::mem::replace(&mut set[element], true), shape::Fault::Repeated(element));
            Ok(())
        };
        each("rounds", rounds, |round| {
            nested(each("offer", &round.offer, |&element| {
                mark(offered, element)?;
                if must_wait[element] {
                    self.proposer.refresh(element, |other| !rejected[other], must_wait)?;
                }
                ensure!(!must_wait[element], Fault::Premature(Label::new(element)));
                Ok(())
            }))?;
            nested(each("reject", &round.reject, |&element| {
                mark(rejected, element)?;
                if !is_beaten[element] {
                    self.receiver.refresh(element, |other| offered[other], is_beaten)?;
                }
                ensure!(is_beaten[element], Fault::Unbeaten(Label::new(element)));
                Ok(())
            }))
        })?;
        Ok(state)
    }

    /// The proposer's greedy basis of what is not rejected.
    pub(super) fn favourite(&self, state: &State) -> Result<Vec<usize>, Rejection> {
        let left = self.proposer.order.iter().copied().filter(|&element| !state.rejected[element]);
        self.proposer.scanner.greedy_basis(&left.collect::<Vec<_>>())
    }

    /// 3. The least and the most elements of a kernel that keeps the assumptions of the trace.
    pub(super) fn sizes(&self, state: &State) -> Result<(usize, usize), Rejection> {
        Ok((self.receiver.scanner.rank(state.offered.iter().copied())?, self.favourite(state)?.len()))
    }

    /// 4. The least is above the most.
    pub(super) fn require_refuted(&self, state: &State) -> Result<(), Rejection> {
        let (least, most) = self.sizes(state)?;
        ensure!(least > most, Fault::NotRefuted { least, most });
        Ok(())
    }
}
