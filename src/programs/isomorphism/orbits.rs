//! The backtracking of sections 4 and 5 in Margot's paper, extended to give the permutations that it finds.
//!
//! All three procedures run through the elements g that map the first points of the base, which are the variables at 1, into
//! some set. A limit on their steps can make them miss something, which only costs nodes.

use std::rc::Rc;

use super::group::{Level, Permutation, Table};

/// Factors of the root's table, as `sift` gives them.
pub(super) type Word = Vec<(usize, usize)>;

/// Why a variable is 0 in the search: the first so many variables at 1 and this one are mapped to a set that has been met.
#[derive(Clone)]
pub(super) struct Reason {
    pub(super) ones: usize,
    pub(super) word: Word,
}

/// A point of the set, where g⁻¹ takes it, and what choosing it costs.
#[derive(Clone, Copy)]
struct Remaining {
    point: usize,
    preimage: usize,
    cost: f64,
}

/// The factors of g so far, and the points that they map the base to.
#[derive(Default)]
struct Partial<'a> {
    factors: Vec<&'a Permutation>,
    chosen: Vec<usize>,
    cost: f64,
}

impl Partial<'_> {
    fn preimage(&self, point: usize) -> usize {
        self.factors.iter().fold(point, |point, factor| factor.preimage(point))
    }
}

/// Choices whose costs sum to this are abandoned.
const MOST_COST: f64 = 0.9;

/// Shows `visit` each partial g with what remains of the set, until it returns false.
fn backtrack(
    levels: &[Rc<Level>],
    set: Vec<(usize, f64)>,
    most_steps: usize,
    visit: &mut dyn FnMut(&Partial, &[Remaining]) -> bool,
) {
    let remaining: Vec<_> =
        set.into_iter().map(|(point, cost)| Remaining { point, preimage: point, cost }).collect();
    let (mut partial, mut steps) = (Partial::default(), 0);
    let mut stack = Vec::from_iter(visit(&partial, &remaining).then_some((remaining, 0, 0.0)));
    while let Some(depth) = stack.len().checked_sub(1).filter(|_| steps < most_steps) {
        let (remaining, next, cost) = &mut stack[depth];
        let step = |at: usize| {
            let factor = levels.get(depth)?.elements[remaining[at].preimage].as_ref()?;
            (*cost + remaining[at].cost < MOST_COST).then_some((at, &**factor))
        };
        let Some((at, factor)) = (*next..remaining.len()).find_map(step) else {
            stack.pop();
            continue;
        };
        (*next, partial.cost, steps) = (at + 1, *cost + remaining[at].cost, steps + remaining.len());
        partial.factors.truncate(depth);
        partial.chosen.truncate(depth);
        partial.factors.push(factor);
        partial.chosen.push(remaining[at].point);
        let mut rest = remaining.clone();
        rest.swap_remove(at);
        rest.iter_mut().for_each(|each| each.preimage = factor.preimage(each.preimage));
        if !visit(&partial, &rest) {
            return;
        }
        stack.push((rest, 0, partial.cost));
    }
}

/// The group at a node.
pub(super) struct Orbits<'a> {
    pub(super) root: &'a Table,
    /// A row for each variable at 1, and then one for the next variable.
    pub(super) levels: &'a [Rc<Level>],
    pub(super) reasons: &'a [Option<Reason>],
}

impl Orbits<'_> {
    const MOST_STEPS: usize = 3_000_000;

    /// `word` after a function.
    fn after(&self, word: &Word, first: impl Fn(usize) -> usize) -> Word {
        let factors =
            word.iter().rev().filter_map(|&(row, image)| self.root.levels[row].elements[image].as_ref());
        self.root.sift(|point| factors.clone().fold(first(point), |point, factor| factor.image(point)))
    }

    /// The reason of a variable that became 0 with no more than the chosen ones at 1.
    fn met(&self, partial: &Partial, each: &Remaining) -> Option<&Reason> {
        self.reasons[each.preimage].as_ref().filter(|reason| reason.ones <= partial.chosen.len())
    }

    /// `first_in_orbit`: an element that maps the points of all rows to a set that has been met, if there is one.
    pub(super) fn smaller_image(&self) -> Option<Word> {
        self.reasons.iter().any(Option::is_some).then_some(())?;
        let mut found = None;
        backtrack(
            self.levels,
            self.levels.iter().map(|level| (level.point, 0.0)).collect(),
            Self::MOST_STEPS,
            &mut |partial, remaining| {
                let reason = remaining.iter().find_map(|each| self.met(partial, each));
                found = reason.map(|reason| self.after(&reason.word, |point| partial.preimage(point)));
                found.is_none()
            },
        );
        found
    }

    /// `orbit_in_stabilizer`: the `wanted` images of the last row's point, under the elements that keep the set of the others.
    /// Each comes with `word` after an element that takes it back.
    pub(super) fn orbit(&self, word: &Word, mut wanted: Vec<bool>) -> Vec<(usize, Word)> {
        let Some((last, ones)) = self.levels.split_last() else { return Vec::new() };
        let (mut orbit, count) = (Vec::new(), wanted.iter().filter(|is_wanted| **is_wanted).count());
        backtrack(
            ones,
            ones.iter().map(|level| (level.point, 0.0)).collect(),
            Self::MOST_STEPS,
            &mut |partial, remaining| {
                for (basic, element) in last.orbit().take_while(|_| remaining.is_empty()) {
                    // The paper leaves the last factor out here, and so loses parts of the orbit.
                    let image = partial.factors.iter().rev().fold(basic, |point, factor| factor.image(point));
                    if std::mem::take(&mut wanted[image]) {
                        orbit.push((
                            image,
                            self.after(word, |point| element.preimage(partial.preimage(point))),
                        ));
                    }
                }
                orbit.len() < count
            },
        );
        orbit
    }

    /// Section 5: sets whose variables are nearly all 1 at these values, each with an element that maps it to one that has been met.
    pub(super) fn cuts(&self, values: &[f64]) -> Vec<(Vec<usize>, Word)> {
        const MOST_CUTS: usize = 30;
        let positive = values
            .iter()
            .map(|value| 1.0 - value)
            .enumerate()
            .filter(|(_, cost)| *cost < MOST_COST)
            .collect();
        let mut cuts = std::collections::BTreeMap::new();
        backtrack(self.levels, positive, Self::MOST_STEPS / 10, &mut |partial, remaining| {
            for each in remaining.iter().filter(|each| partial.cost + each.cost < MOST_COST) {
                let Some(reason) = self.met(partial, each) else { continue };
                let mut set = [&partial.chosen[..reason.ones], &[each.point]].concat();
                set.sort_unstable();
                cuts.entry(set).or_insert_with(|| self.after(&reason.word, |point| partial.preimage(point)));
            }
            cuts.len() < MOST_CUTS
        });
        cuts.into_iter().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_orbit_under_a_stabiliser_is_whole() {
        let root = Table::new(5, &[vec![3, 4, 2, 0, 1], vec![1, 0, 4, 3, 2]]).unwrap();
        let mut rest = root.clone();
        let levels = [0, 3, 4].map(|point| {
            let level;
            (level, rest) = rest.split_at(point);
            level
        });
        let orbit = Orbits { root: &root, levels: &levels, reasons: &[] }.orbit(&Word::new(), vec![true; 5]);
        assert_eq!(
            orbit.iter().map(|(point, _)| *point).collect::<std::collections::BTreeSet<_>>(),
            [1, 4].into()
        );
        for (point, word) in orbit {
            let image = |point| {
                word.iter().rev().fold(point, |point, &(row, image)| {
                    root.levels[row].elements[image].as_ref().unwrap().image(point)
                })
            };
            assert_eq!((image(point), image(0) + image(3), image(0) * image(3)), (4, 3, 0));
        }
    }
}
