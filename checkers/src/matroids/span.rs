//! The greedy scan, from which every rank and every span in a matroid follows.

use std::collections::BTreeMap;

use super::linear::Echelon;
use super::matroid::Fault;
use super::{IndependenceOracle, Matroid, Scalars};
use crate::pieces::components::Components;
use crate::{Label, Number, Rejection};

/// A valid matroid, in a form whose scans take no time for nodes and slots that no element uses.
pub(super) enum Scanner<'a> {
    Uniform(usize),
    Capacities { sets_of: Vec<Vec<usize>>, capacities: &'a [usize] },
    Graphic { nodes: usize, edges: Vec<(usize, usize)> },
    Transversal { slots: usize, neighbours: Vec<Vec<usize>> },
    Linear(Scalars, &'a [Vec<Number>]),
    Oracle(&'a dyn IndependenceOracle),
}

impl<'a> Scanner<'a> {
    pub(super) fn new(matroid: &'a Matroid, elements: usize) -> Self {
        let mut used = BTreeMap::new();
        let mut renumbered = |index: usize| {
            let next = used.len();
            *used.entry(index).or_insert(next)
        };
        match matroid {
            Matroid::Uniform { rank } => Self::Uniform(*rank),
            Matroid::Partition { blocks: sets, capacities } | Matroid::Laminar { sets, capacities } => {
                let mut sets_of = vec![Vec::new(); elements];
                for (index, set) in sets.iter().enumerate() {
                    set.iter().for_each(|&element| sets_of[element].push(index));
                }
                Self::Capacities { sets_of, capacities }
            }
            Matroid::Graphic { edges, .. } => {
                let edges = edges.iter().map(|&(u, v)| (renumbered(u), renumbered(v))).collect();
                Self::Graphic { nodes: used.len(), edges }
            }
            Matroid::Transversal { neighbours, .. } => {
                let neighbours =
                    neighbours.iter().map(|own| own.iter().map(|&slot| renumbered(slot)).collect()).collect();
                Self::Transversal { slots: used.len(), neighbours }
            }
            Matroid::Linear { field, columns } => Self::Linear(*field, columns),
            Matroid::Oracle(oracle) => Self::Oracle(&**oracle),
        }
    }

    /// For each of the distinct elements of `order`, whether the members before it do not span it.
    pub(super) fn scan(&self, order: &[usize], is_member: impl Fn(usize) -> bool) -> Vec<bool> {
        // Each test keeps a basis of the members so far, which a free member joins.
        let each = |is_free: &mut dyn FnMut(usize, bool) -> bool| {
            order.iter().map(|&element| is_free(element, is_member(element))).collect()
        };
        match self {
            Self::Uniform(rank) => {
                let mut size = 0;
                each(&mut |_, may_join| {
                    let is_free = size < *rank;
                    size += usize::from(may_join);
                    is_free
                })
            }
            Self::Capacities { sets_of, capacities } => {
                let mut room = capacities.to_vec();
                each(&mut |element, may_join| {
                    let is_free = sets_of[element].iter().all(|&set| room[set] > 0);
                    sets_of[element].iter().for_each(|&set| room[set] -= usize::from(is_free && may_join));
                    is_free
                })
            }
            Self::Graphic { nodes, edges } => {
                let mut trees = Components::new(*nodes);
                each(&mut |element, may_join| match edges[element] {
                    (u, v) if may_join => trees.join(u, v),
                    (u, v) => trees.representative(u) != trees.representative(v),
                })
            }
            Self::Transversal { slots, neighbours } => {
                let mut holders = vec![None; *slots];
                each(&mut |element, may_join| finds_slot(neighbours, &mut holders, element, may_join))
            }
            Self::Linear(field, columns) => {
                let mut basis = Echelon::new(*field);
                each(&mut |element, may_join| basis.is_free(columns[element].iter(), may_join))
            }
            Self::Oracle(oracle) => {
                let mut basis = Vec::new();
                each(&mut |element, may_join| {
                    basis.push(element);
                    let is_free = oracle.is_independent(&basis);
                    basis.truncate(basis.len() - usize::from(!(is_free && may_join)));
                    is_free
                })
            }
        }
    }

    /// The elements of `order` that the earlier ones do not span.
    pub(super) fn greedy_basis(&self, order: &[usize]) -> Vec<usize> {
        let is_free = self.scan(order, |_| true);
        order.iter().zip(is_free).filter_map(|(&element, is_free)| is_free.then_some(element)).collect()
    }

    /// The rank of the flagged elements.
    pub(super) fn rank(&self, is_member: impl IntoIterator<Item = bool>) -> usize {
        let members = is_member.into_iter().enumerate().filter_map(|(element, is)| is.then_some(element));
        self.greedy_basis(&members.collect::<Vec<_>>()).len()
    }

    /// The distinct elements of `set` are independent. `matroid` is the key of this one.
    pub(super) fn require_independent(&self, matroid: &'static str, set: &[usize]) -> Result<(), Rejection> {
        let spanned = self.scan(set, |_| true).iter().position(|&is_free| !is_free);
        spanned.map_or(Ok(()), |at| Err(Fault::Dependent { matroid, element: Label::new(set[at]) }.into()))
    }
}

/// Whether moving other elements can free a slot for `element`. If so, and if it `may_join`, they move.
///
/// Otherwise the elements that were reached have only the slots that they hold, which is one too few.
fn finds_slot(
    neighbours: &[Vec<usize>],
    holders: &mut [Option<usize>],
    element: usize,
    may_join: bool,
) -> bool {
    // For each slot that is reached: who would take it, and the slot that this one would leave.
    let mut moves = BTreeMap::new();
    let mut movers = vec![(element, None)];
    while let Some((mover, left)) = movers.pop() {
        for &slot in &neighbours[mover] {
            if moves.contains_key(&slot) {
                continue;
            }
            moves.insert(slot, (mover, left));
            if let Some(holder) = holders[slot] {
                movers.push((holder, Some(slot)));
                continue;
            }
            let mut vacant = Some(slot).filter(|_| may_join);
            while let Some(slot) = vacant {
                (holders[slot], vacant) = (Some(moves[&slot].0), moves[&slot].1);
            }
            return true;
        }
    }
    false
}
