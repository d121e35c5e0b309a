//! Meldable heaps in which all keys of a heap can be shifted at once. Each operation takes amortised O(log n).
//!
//! Sleator and Tarjan, "Self-Adjusting Heaps".

use crate::engine::NONE;
use crate::engine::integer::Integer;

/// Heaps of the elements `0..count`. A heap is named by its least element, and the empty one is [`NONE`].
pub(super) struct SkewHeaps<T> {
    /// The key of a least element. Any other element holds how much its key is above its parent's.
    pub(super) keys: Vec<T>,
    children: Vec<[u32; 2]>,
}

impl<T: Integer> SkewHeaps<T> {
    /// Each element alone, with the key 0.
    pub(super) fn new(count: usize) -> Self {
        Self { keys: vec![T::ZERO; count], children: vec![[NONE; 2]; count] }
    }

    pub(super) fn meld(&mut self, first: u32, second: u32) -> u32 {
        let [root, mut other] = self.ordered(first, second);
        let Some(mut parent_key) = self.keys.get(root as usize).cloned() else { return NONE };
        let mut parent = root as usize;
        while other != NONE {
            let [left, right] = self.children[parent];
            self.shift(right, &parent_key);
            let child;
            [child, other] = self.ordered(right, other);
            self.children[parent] = [child, left];
            let child_key = self.keys[child as usize].clone();
            self.keys[child as usize] -= &parent_key;
            (parent, parent_key) = (child as usize, child_key);
        }
        root
    }

    /// Takes the least element out as a heap of its own, and gives the rest.
    pub(super) fn pop(&mut self, heap: u32) -> u32 {
        let [left, right] = std::mem::replace(&mut self.children[heap as usize], [NONE; 2]);
        let key = self.keys[heap as usize].clone();
        self.shift(left, &key);
        self.shift(right, &key);
        self.meld(left, right)
    }

    /// Adds `amount` to every key of the heap.
    pub(super) fn shift(&mut self, heap: u32, amount: &T) {
        if heap != NONE {
            self.keys[heap as usize] += amount;
        }
    }

    /// The heap with the lesser key first, and an empty one last.
    fn ordered(&self, first: u32, second: u32) -> [u32; 2] {
        let swap = first == NONE || second != NONE && self.keys[second as usize] < self.keys[first as usize];
        if swap { [second, first] } else { [first, second] }
    }
}
