//! A priority queue that sorts only what is about to be taken.
//!
//! Most events go stale long before their time, and one large binary heap would miss the cache at every level.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// A pile this small goes into the heap whole.
const SMALL_PILE: usize = 64;

/// An entry of a heap that gives the least key first.
pub(super) struct Keyed<T, Item> {
    pub(super) key: T,
    pub(super) item: Item,
}

impl<T: Ord, Item> Ord for Keyed<T, Item> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.key.cmp(&self.key)
    }
}

impl<T: Ord, Item> PartialOrd for Keyed<T, Item> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Ord, Item> PartialEq for Keyed<T, Item> {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl<T: Ord, Item> Eq for Keyed<T, Item> {}

pub(super) struct Agenda<T, Item> {
    /// The entries with the least keys. It is empty only if the piles are.
    soon: BinaryHeap<Keyed<T, Item>>,
    /// The others, unsorted, from the latest pile to the earliest.
    piles: Vec<Vec<Keyed<T, Item>>>,
    /// Each pile's keys are at least its threshold, and no key in an earlier pile or the heap is above that.
    thresholds: Vec<T>,
    len: usize,
}

impl<T: Ord + Clone, Item> Agenda<T, Item> {
    pub(super) fn new() -> Self {
        Self { soon: BinaryHeap::new(), piles: Vec::new(), thresholds: Vec::new(), len: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn least_key(&self) -> Option<&T> {
        self.soon.peek().map(|entry| &entry.key)
    }

    pub(super) fn push(&mut self, key: T, item: Item) {
        self.len += 1;
        match self.piles.get_mut(self.thresholds.partition_point(|threshold| key < *threshold)) {
            Some(pile) => pile.push(Keyed { key, item }),
            None => self.soon.push(Keyed { key, item }),
        }
        if self.soon.len() > 4 * SMALL_PILE {
            let entries = std::mem::take(&mut self.soon).into_vec();
            self.spread(entries);
        }
    }

    pub(super) fn pop(&mut self) -> Option<Keyed<T, Item>> {
        let least = self.soon.pop()?;
        self.len -= 1;
        if self.soon.is_empty()
            && let Some(earliest) = self.piles.pop()
        {
            self.thresholds.pop();
            self.spread(earliest);
        }
        Some(least)
    }

    /// Piles up the later half of the earliest entries, again and again, and makes the heap of the rest.
    fn spread(&mut self, mut entries: Vec<Keyed<T, Item>>) {
        while entries.len() > SMALL_PILE {
            let last_of_later = entries.len() / 2;
            self.thresholds.push(entries.select_nth_unstable(last_of_later).1.key.clone());
            let earlier = entries.split_off(last_of_later + 1);
            self.piles.push(std::mem::replace(&mut entries, earlier));
        }
        self.soon = entries.into();
    }
}

#[cfg(test)]
mod tests {
    use std::cmp::Reverse;

    use super::*;
    use crate::engine::choices::Choices;

    #[test]
    fn keys_come_out_as_from_a_plain_heap() {
        for spread in [1, 5, 1_000_000] {
            let mut choices = Choices::seeded(spread as u64, 0);
            let (mut agenda, mut heap) = (Agenda::new(), BinaryHeap::new());
            for step in 0..30_000 {
                if step < 15_000 && !choices.one_in(3) {
                    let key = choices.below(spread);
                    agenda.push(key, ());
                    heap.push(Reverse(key));
                } else {
                    assert_eq!(agenda.pop().map(|entry| Reverse(entry.key)), heap.pop());
                }
                assert_eq!(agenda.len(), heap.len());
            }
        }
    }
}
