//! Laminar families of node sets, stored as forests. The proof is in `proofs-notes/pieces/laminar.md`.

use super::shape::{each, in_range, require_length, require_within_limit};
use crate::limits::MAX_EDGES;
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Number, Rejection};

record! {
    /// Sets of nodes, any two of which are disjoint or nested. A set is listed before the sets that hold it.
    pub struct Laminar {
        /// For each set, the smallest other set that holds it, or null.
        pub parents: Vec<Option<usize>>,
        /// For each node, the smallest set that holds it, or null.
        pub innermost: Vec<Option<usize>>,
    }
}

faults! {
    /// How parent pointers can fail to be a laminar family.
    pub enum Fault {
        #[error("set {set} has the parent {parent}, which is not listed after it")]
        ParentNotLater { set: usize, parent: usize },
    }
}

/// A valid family. One more set, numbered after the others, holds everything and stands for null.
pub(crate) struct Forest {
    parents: Vec<u32>,
    innermost: Vec<u32>,
    /// The forest is cut into chains, each going on into the child with the most sets below it. This is the
    /// highest set of each set's chain, and the parent of that.
    chains: Vec<[u32; 2]>,
}

impl Forest {
    /// Every pointer is in range, and each parent comes after its child, so there is no cycle.
    pub(crate) fn new(family: &Laminar, nodes: usize) -> Result<Self, Rejection> {
        let sets = family.parents.len();
        require_within_limit("parents", sets, MAX_EDGES)?;
        require_length("innermost", &family.innermost, nodes)?;
        each("innermost", &family.innermost, |set| set.map_or(Ok(()), |set| in_range(set, sets)))?;
        each("parents", family.parents.iter().enumerate(), |(set, parent)| {
            let Some(parent) = *parent else { return Ok(()) };
            ensure!(parent > set, Fault::ParentNotLater { set, parent });
            in_range(parent, sets)
        })?;
        // Within the limit, the number of each set fits in 32 bits.
        let resolve =
            |pointers: &[Option<usize>]| pointers.iter().map(|set| set.unwrap_or(sets) as u32).collect();
        let parents: Vec<u32> = resolve(&family.parents);
        let chains = chains(&parents);
        Ok(Self { chains, innermost: resolve(&family.innermost), parents })
    }

    /// The smallest set that holds `node`.
    #[inline]
    pub(crate) fn innermost(&self, node: usize) -> usize {
        self.innermost[node] as usize
    }

    /// The smallest set that holds both nodes, in O(log n) steps.
    #[inline]
    pub(crate) fn smallest_common(&self, u: usize, v: usize) -> usize {
        let (mut first, mut second) = (self.innermost[u], self.innermost[v]);
        while let ([top, above], [other_top, other_above]) =
            (self.chains[first as usize], self.chains[second as usize])
            && top != other_top
        {
            (first, second) = if top < other_top { (above, second) } else { (first, other_above) };
        }
        first.max(second) as usize
    }

    /// For each listed set, how many of its nodes pass `test`.
    pub(crate) fn count(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut counts = vec![0; self.parents.len() + 1];
        self.innermost
            .iter()
            .enumerate()
            .for_each(|(node, &set)| counts[set as usize] += usize::from(test(node)));
        self.parents.iter().enumerate().for_each(|(set, &parent)| counts[parent as usize] += counts[set]);
        counts.pop();
        counts
    }

    /// For each set, its dual plus those of the sets above it. The set of everything has the total 0.
    pub(crate) fn totals_above(&self, key: &'static str, duals: &[Number]) -> Result<Vec<Number>, Rejection> {
        require_length(key, duals, self.parents.len())?;
        let mut totals = vec![Number::ZERO; duals.len() + 1];
        for (set, dual) in duals.iter().enumerate().rev() {
            totals[set] = dual + &totals[self.parents[set] as usize];
        }
        Ok(totals)
    }

    /// The sum of the duals of the sets that hold just one of the two nodes, given their `totals_above`.
    pub(crate) fn separating(&self, totals: &[Number], u: usize, v: usize) -> Number {
        let shared = &totals[self.smallest_common(u, v)];
        &totals[self.innermost(u)] + &totals[self.innermost(v)] - shared - shared
    }
}

fn chains(parents: &[u32]) -> Vec<[u32; 2]> {
    // For each set: the sets below it and itself, the most of those that one child has, and that child.
    let mut tallies = vec![(1_u32, 0, 0); parents.len() + 1];
    for (set, &parent) in parents.iter().enumerate() {
        let (size, _, _) = tallies[set];
        let (total, most, child) = tallies[parent as usize];
        let (most, child) = if size > most { (size, set as u32) } else { (most, child) };
        tallies[parent as usize] = (total + size, most, child);
    }
    let mut chains = vec![[parents.len() as u32; 2]; parents.len() + 1];
    for (set, &parent) in parents.iter().enumerate().rev() {
        let (_, _, heaviest) = tallies[parent as usize];
        chains[set] = if heaviest == set as u32 { chains[parent as usize] } else { [set as u32, parent] };
    }
    chains
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::json;
    use crate::testing::assert_rejected;

    fn forest(parents: &str, innermost: &str) -> Result<Forest, Rejection> {
        Forest::new(
            &json::read(&format!(r#"{{"parents": {parents}, "innermost": {innermost}}}"#)).unwrap(),
            4,
        )
    }

    #[test]
    fn pointers_must_form_a_forest() {
        let fault = |parents, innermost| forest(parents, innermost).map(drop);
        assert_rejected(fault("[0]", "[0, 0, 0, 0]"), "parents[0]: set 0 has the parent 0, which is not");
        assert_rejected(fault("[1, 0]", "[0, 0, 0, 0]"), "set 1 has the parent 0");
        assert_rejected(fault("[1]", "[0, 0, 0, 0]"), "parents[0]: the index 1 is out of range");
        assert_rejected(fault("[null]", "[0, 0, 1, 0]"), "innermost[2]: the index 1 is out of range");
        assert_rejected(fault("[null]", "[0, 0, 0]"), "3 entries instead of 4");
    }

    #[test]
    fn counts_go_up_and_totals_come_down() {
        let forest = forest("[2, 2, null]", "[0, 0, 1, null]").unwrap();
        assert_eq!(forest.count(|node| node != 1), [1, 1, 2]);
        assert_eq!(forest.totals_above("duals", &[1, 2, 4].map(Number::from)).unwrap(), [5, 6, 4, 0]);
        assert_rejected(forest.totals_above("duals", &[]), "duals: there are 0 entries instead of 3");
    }

    #[test]
    fn the_smallest_common_set_is_right_in_every_forest_of_six_sets() {
        for mut code in 0..720 {
            let mut choose = |set: usize| {
                let parent = set + 1 + code % (6 - set);
                code /= 6 - set;
                (parent < 6).then_some(parent)
            };
            let innermost = (0..6).map(Some).chain([None]).collect();
            let family = Laminar::new((0..6).map(&mut choose).collect(), innermost);
            let forest = Forest::new(&family, 7).unwrap();
            let above =
                |node: usize| std::iter::successors(family.innermost[node], |&set| family.parents[set]);
            for (u, v) in (0..49).map(|pair| (pair / 7, pair % 7)) {
                let common = above(u).find(|&set| above(v).any(|other| other == set));
                assert_eq!(forest.smallest_common(u, v), common.unwrap_or(6));
            }
        }
    }
}
