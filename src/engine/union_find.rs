//! Disjoint sets.

/// Disjoint sets of `0..count`, with union by size and path halving.
#[derive(Clone, Debug)]
pub(crate) struct UnionFind {
    /// The parent of an element, or for a representative, its set's size negated.
    links: Vec<i32>,
}

impl UnionFind {
    pub(crate) fn new(count: usize) -> Self {
        Self { links: vec![-1; count] }
    }

    /// The representative of the set that holds `element`.
    #[inline]
    pub(crate) fn find(&mut self, mut element: usize) -> usize {
        while let Ok(parent) = usize::try_from(self.links[element]) {
            let Ok(grandparent) = usize::try_from(self.links[parent]) else { return parent };
            self.links[element] = grandparent as i32;
            element = grandparent;
        }
        element
    }

    /// The number of sets, and for each element the number of its set. Sets count from 0, by their first elements.
    pub(crate) fn numbered(&mut self) -> (usize, Vec<usize>) {
        let elements = self.links.len();
        let (mut numbers, mut count) = (vec![None; elements], 0);
        let mut number_of = |element| {
            *numbers[self.find(element)].get_or_insert_with(|| {
                count += 1;
                count - 1
            })
        };
        let sets = (0..elements).map(&mut number_of).collect();
        (count, sets)
    }

    /// Joins the sets of two elements. Returns the new representative, or `None` if they were one set.
    #[inline]
    pub(crate) fn union(&mut self, first: usize, second: usize) -> Option<usize> {
        let (first, second) = (self.find(first), self.find(second));
        if first == second {
            return None;
        }
        let (larger, smaller) =
            if self.links[first] <= self.links[second] { (first, second) } else { (second, first) };
        self.links[larger] += self.links[smaller];
        self.links[smaller] = larger as i32;
        Some(larger)
    }
}
