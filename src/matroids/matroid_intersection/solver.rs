//! Frank, "A Weighted Matroid Intersection Algorithm", for sets of any size.
//!
//! Each weight is `a + b + level`, and the chosen set is heaviest in A for `a` and in B for `b`. Every search
//! lowers the level, and augments unless the level reaches 0. With rank r that makes at most r + 1 searches, each
//! of which asks for two circuits of each element.

use std::collections::BTreeSet;

use certopt_check::Number;

use super::{Certificate, MatroidIntersection};
use crate::Error;
use crate::engine::flags::flagged;
use crate::engine::room::{MAX_ENTRIES, require_room};
use crate::matroids::Elements;
use crate::matroids::independent::{Independent, empty_set};
use crate::solve::{Proposal, Run};

pub(super) fn run(problem: &MatroidIntersection, _: &Run) -> Result<Proposal<MatroidIntersection>, Error> {
    let count = problem.elements;
    let level = (0..count).map(|element| problem.weight(element)).fold(Number::ZERO, Ord::max);
    let mut state = Splitting {
        sets: [&problem.matroid_a, &problem.matroid_b].map(|matroid| empty_set(matroid, count)),
        is_chosen: vec![false; count],
        a: (0..count).map(|element| problem.weight(element) - &level).collect(),
        b: vec![Number::ZERO; count],
        level,
    };
    while state.level.is_positive() {
        state.take_free_elements();
        state.augment()?;
    }
    let certificate = match problem.weights {
        Some(_) => Certificate::Splitting(state.a),
        None => {
            Certificate::Partition((0..count).filter(|&element| state.a[element].is_positive()).collect())
        }
    };
    Ok(Proposal::new(Elements::new(flagged(&state.is_chosen, true)), certificate))
}

/// The length and the number of arcs of a path, its last node, and the node before that.
type Label = (Number, usize, usize, Option<usize>);

struct Splitting<'a> {
    sets: [Box<dyn Independent + 'a>; 2],
    is_chosen: Vec<bool>,
    a: Vec<Number>,
    b: Vec<Number>,
    level: Number,
}

impl Splitting<'_> {
    /// The augmenting paths of one element need no search.
    fn take_free_elements(&mut self) {
        for element in flagged(&self.is_chosen, false) {
            let is_tight = self.a[element].is_zero() && self.b[element].is_zero();
            if is_tight && self.sets.iter_mut().all(|set| set.is_free(element)) {
                self.sets.iter_mut().for_each(|set| set.insert(element));
                self.is_chosen[element] = true;
            }
        }
    }

    /// For each chosen element, those of `spanned` that can replace it in A.
    fn replacements(&mut self, spanned: &[usize]) -> Result<Vec<Vec<usize>>, Error> {
        let (mut replacements, mut entries) = (vec![Vec::new(); self.is_chosen.len()], 0);
        for &element in spanned {
            let circuit = self.sets[0].circuit(element);
            entries += circuit.len();
            require_room("the elements of the first circuits in A", &[entries], MAX_ENTRIES)?;
            circuit.into_iter().for_each(|member| replacements[member].push(element));
        }
        Ok(replacements)
    }

    /// Dijkstra's algorithm on the slacks. Of the shortest paths, only one with the fewest arcs is sure to keep
    /// the set independent.
    fn augment(&mut self) -> Result<(), Error> {
        let (starts, spanned): (Vec<usize>, Vec<usize>) =
            flagged(&self.is_chosen, false).into_iter().partition(|&element| self.sets[0].is_free(element));
        let replacements = if starts.is_empty() { Vec::new() } else { self.replacements(&spanned)? };
        let (sink, a, b) = (self.is_chosen.len(), &self.a, &self.b);
        let mut open: BTreeSet<Label> =
            starts.into_iter().map(|start| (-&a[start], 0, start, None)).collect();
        // The arcs can be quadratic in number, so a node waits with only its best label. No arc enters a start.
        let mut waiting = vec![None::<Label>; sink + 1];
        let (mut settled, mut step) = (vec![None::<(Number, Option<usize>)>; sink + 1], self.level.clone());
        while let Some((distance, arcs, node, parent)) = open.pop_first().filter(|label| label.0 < step) {
            settled[node] = Some((distance.clone(), parent));
            if node == sink {
                step = distance;
                break;
            }
            let onward: Vec<(usize, Number)> = if self.is_chosen[node] {
                replacements[node].iter().map(|&next| (next, &a[node] - &a[next])).collect()
            } else if self.sets[1].is_free(node) {
                vec![(sink, -&b[node])]
            } else {
                self.sets[1].circuit(node).into_iter().map(|next| (next, &b[next] - &b[node])).collect()
            };
            for (next, slack) in onward.into_iter().filter(|(next, _)| settled[*next].is_none()) {
                let label = (&distance + slack, arcs + 1, next, Some(node));
                if waiting[next].as_ref().is_none_or(|known| label < *known) {
                    if let Some(worse) = waiting[next].replace(label.clone()) {
                        open.remove(&worse);
                    }
                    open.insert(label);
                }
            }
        }
        for (element, label) in settled[..sink].iter().enumerate() {
            let rise = label.as_ref().map_or(&step, |(distance, _)| distance);
            self.a[element] += rise;
            self.b[element] += &step - rise;
        }
        self.level -= step;
        let parent = |node: &usize| settled[*node].as_ref()?.1;
        std::iter::successors(parent(&sink), parent).for_each(|element| self.is_chosen[element] ^= true);
        for set in &mut self.sets {
            set.greedy(&mut flagged(&self.is_chosen, true).into_iter());
        }
        Ok(())
    }
}
