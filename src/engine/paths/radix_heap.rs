//! The radix heap of Ahuja, Mehlhorn, Orlin and Tarjan, "Faster Algorithms for the Shortest Path Problem".

use crate::engine::integer::Integer;

/// Nodes by their keys. No key is negative, or below the last one taken.
pub(super) struct RadixHeap<T> {
    last: T,
    /// Bucket `b` has the keys that differ from `last` in the lowest `b` bits, and in the highest of those.
    buckets: Vec<Vec<(T, u32)>>,
    /// Every bucket between the first and this one is empty.
    lowest: usize,
}

impl<T: Integer> RadixHeap<T> {
    pub(super) fn new() -> Self {
        Self { last: T::ZERO, buckets: vec![Vec::new()], lowest: 1 }
    }

    #[inline]
    pub(super) fn push(&mut self, key: T, node: u32) {
        let bucket = key.differing_bits(&self.last);
        if bucket >= self.buckets.len() {
            self.buckets.resize(bucket + 1, Vec::new());
        }
        self.lowest = if bucket == 0 { self.lowest } else { self.lowest.min(bucket) };
        self.buckets[bucket].push((key, node));
    }

    /// Takes a least key, and its node.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<(T, u32)> {
        if let Some(entry) = self.buckets[0].pop() {
            return Some(entry);
        }
        let bucket = self.first_filled()?;
        let mut entries = std::mem::take(&mut self.buckets[bucket]);
        let least = entries.swap_remove((0..entries.len()).min_by_key(|&at| &entries[at].0)?);
        self.last = least.0.clone();
        entries.drain(..).for_each(|(key, node)| self.push(key, node));
        self.buckets[bucket] = entries;
        Some(least)
    }

    /// A node that will be taken soon.
    #[inline]
    pub(super) fn likely_next(&mut self) -> Option<u32> {
        let bucket = if self.buckets[0].is_empty() { self.first_filled()? } else { 0 };
        self.buckets[bucket].last().map(|entry| entry.1)
    }

    #[inline]
    fn first_filled(&mut self) -> Option<usize> {
        while self.buckets.get(self.lowest)?.is_empty() {
            self.lowest += 1;
        }
        Some(self.lowest)
    }
}
