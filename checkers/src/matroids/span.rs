//! The greedy scan, from which every rank and every span in a matroid follows.

use std::collections::BTreeMap;

use super::linear::Echelon;
use super::matroid::Fault;
use super::{IndependenceOracle, Matroid, Scalars};
use crate::pieces::components::Components;
use crate::pieces::premises::{ARITHMETIC, Work};
use crate::{Label, Number, Rejection};

/// A valid matroid, in a form whose scans take no time for nodes and slots that no element uses.
pub(super) struct Scanner<'a> {
    pub(super) form: Form<'a>,
    pub(super) work: &'a Work,
    size: usize,
}

pub(super) enum Form<'a> {
    Uniform(usize),
    Capacities { sets_of: Vec<Vec<usize>>, capacities: &'a [usize] },
    Graphic { nodes: usize, edges: Vec<(usize, usize)> },
    Transversal { slots: usize, neighbours: Vec<Vec<usize>> },
    Linear(Scalars, &'a [Vec<Number>]),
    Oracle(&'a dyn IndependenceOracle),
}

impl<'a> Scanner<'a> {
    pub(super) fn new(matroid: &'a Matroid, elements: usize, work: &'a Work) -> Self {
        let mut used = BTreeMap::new();
        let mut renumbered = |index: usize| {
            let next = used.len();
            *used.entry(index).or_insert(next)
        };
        let form = match matroid {
            Matroid::Uniform { rank } => Form::Uniform(*rank),
            Matroid::Partition { blocks: sets, capacities } | Matroid::Laminar { sets, capacities } => {
                let mut sets_of = vec![Vec::new(); elements];
                for (index, set) in sets.iter().enumerate() {
                    set.iter().for_each(|&element| sets_of[element].push(index));
                }
                Form::Capacities { sets_of, capacities }
            }
            Matroid::Graphic { edges, .. } => {
                let edges = edges.iter().map(|&(u, v)| (renumbered(u), renumbered(v))).collect();
                Form::Graphic { nodes: used.len(), edges }
            }
            Matroid::Transversal { neighbours, .. } => {
                let neighbours =
                    neighbours.iter().map(|own| own.iter().map(|&slot| renumbered(slot)).collect()).collect();
                Form::Transversal { slots: used.len(), neighbours }
            }
            Matroid::Linear { field, columns } => Form::Linear(*field, columns),
            Matroid::Oracle(oracle) => Form::Oracle(&**oracle),
        };
        Self { form, work, size: matroid.size(elements) }
    }

    /// The rank of the flagged elements, in a matroid that is scanned only once.
    pub(super) fn rank_in(
        matroid: &'a Matroid,
        is_member: impl ExactSizeIterator<Item = bool>,
        work: &'a Work,
    ) -> Result<usize, Rejection> {
        work.spend(&[ARITHMETIC, matroid.size(is_member.len())])?;
        Self::new(matroid, is_member.len(), work).rank(is_member)
    }

    /// For each of the distinct elements of `order`, whether the members before it do not span it.
    pub(super) fn scan(
        &self,
        order: &[usize],
        is_member: impl Fn(usize) -> bool,
    ) -> Result<Vec<bool>, Rejection> {
        self.work.spend(&[4, self.size])?;
        // Each test keeps a basis of the members so far, which a free member joins.
        let each = |is_free: &mut dyn FnMut(usize, bool) -> Result<bool, Rejection>| {
            order.iter().map(|&element| is_free(element, is_member(element))).collect()
        };
        match &self.form {
            Form::Uniform(rank) => {
                let mut size = 0;
                each(&mut |_, may_join| {
                    let is_free = size < *rank;
                    size += usize::from(may_join);
                    Ok(is_free)
                })
            }
            Form::Capacities { sets_of, capacities } => {
                let mut room = capacities.to_vec();
                each(&mut |element, may_join| {
                    let is_free = sets_of[element].iter().all(|&set| room[set] > 0);
                    sets_of[element].iter().for_each(|&set| room[set] -= usize::from(is_free && may_join));
                    Ok(is_free)
                })
            }
            Form::Graphic { nodes, edges } => {
                let mut trees = Components::new(*nodes);
                each(&mut |element, may_join| match edges[element] {
                    (u, v) if may_join => Ok(trees.join(u, v)),
                    (u, v) => Ok(trees.representative(u) != trees.representative(v)),
                })
            }
            Form::Transversal { slots, neighbours } => {
                let mut holders = vec![None; *slots];
                each(&mut |element, may_join| {
                    finds_slot(neighbours, &mut holders, element, may_join, self.work)
                })
            }
            Form::Linear(field, columns) => {
                let mut basis = Echelon::new(*field, self.work);
                each(&mut |element, may_join| basis.is_free(columns[element].iter(), may_join))
            }
            Form::Oracle(oracle) => {
                let mut basis = Vec::new();
                each(&mut |element, may_join| {
                    basis.push(element);
                    let is_free = oracle.is_independent(&basis);
                    basis.truncate(basis.len() - usize::from(!(is_free && may_join)));
                    Ok(is_free)
                })
            }
        }
    }

    /// The elements of `order` that the earlier ones do not span.
    pub(super) fn greedy_basis(&self, order: &[usize]) -> Result<Vec<usize>, Rejection> {
        let is_free = self.scan(order, |_| true)?;
        Ok(order.iter().zip(is_free).filter_map(|(&element, is_free)| is_free.then_some(element)).collect())
    }

    /// The rank of the flagged elements.
    pub(super) fn rank(&self, is_member: impl IntoIterator<Item = bool>) -> Result<usize, Rejection> {
        let members = is_member.into_iter().enumerate().filter_map(|(element, is)| is.then_some(element));
        Ok(self.greedy_basis(&members.collect::<Vec<_>>())?.len())
    }

    /// The distinct elements of `set` are independent. `matroid` is the key of this one.
    pub(super) fn require_independent(&self, matroid: &'static str, set: &[usize]) -> Result<(), Rejection> {
        let spanned = self.scan(set, |_| true)?.iter().position(|&is_free| !is_free);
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
    work: &Work,
) -> Result<bool, Rejection> {
    // For each slot that is reached: who would take it, and the slot that this one would leave.
    let mut moves = BTreeMap::new();
    let mut movers = vec![(element, None)];
    while let Some((mover, left)) = movers.pop() {
        work.spend(&[2 * ARITHMETIC, neighbours[mover].len()])?;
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
            return Ok(true);
        }
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;

    fn rank(matroid: &Matroid, elements: usize) -> Result<usize, Rejection> {
        Scanner::rank_in(matroid, std::iter::repeat_n(true, elements), &Work::on("the ranks"))
    }

    #[test]
    fn a_transversal_rank_is_what_the_worst_set_of_halls_theorem_leaves() {
        let has = |set: usize, place: usize| set >> place & 1 == 1;
        for code in 0..1 << 16 {
            let own = |element: usize| (0..4).filter(|slot| has(code, 4 * element + slot)).collect();
            let left = |set: usize| {
                let slots = (0..4)
                    .filter(|&element| has(set, element))
                    .fold(0, |slots, element| slots | code >> (4 * element) & 15);
                (4 + slots.count_ones() - set.count_ones()) as usize
            };
            let matroid = Matroid::Transversal { slots: 4, neighbours: (0..4).map(own).collect() };
            assert_eq!(rank(&matroid, 4).ok(), (0..16).map(left).min(), "{matroid:?}");
        }
    }

    #[test]
    fn an_oracle_is_scanned_as_the_matroid_that_it_stands_for() {
        let triangle = Matroid::Graphic { nodes: 3, edges: vec![(0, 1), (0, 1), (1, 2), (0, 2)] };
        let oracle =
            Matroid::oracle(|set: &[usize]| set.len() <= 2 && !(set.contains(&0) && set.contains(&1)));
        let work = Work::on("the ranks");
        for members in 0..16 {
            let scan =
                |matroid| Scanner::new(matroid, 4, &work).scan(&[0, 1, 2, 3], |at| members >> at & 1 == 1);
            assert_eq!(scan(&oracle).unwrap(), scan(&triangle).unwrap());
        }
    }

    #[test]
    fn searches_and_eliminations_count_as_work() {
        let crowded = Matroid::Transversal { slots: 30, neighbours: vec![(0..30).collect(); 60] };
        assert_limited(100_000, "the ranks", || rank(&crowded, 60));
        let powers = |base: i64| (0..12).map(|exponent| base.pow(exponent).into()).collect();
        let vandermonde =
            Matroid::Linear { field: Scalars::Rationals, columns: (1..13).map(powers).collect() };
        assert_limited(10_000, "the ranks", || rank(&vandermonde, 12));
    }
}
