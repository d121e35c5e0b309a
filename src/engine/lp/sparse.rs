//! Lists of `(index, value)` entries in one allocation: the rows or the columns of a sparse matrix.

/// Lists that are written once, in order.
#[derive(Debug)]
pub(crate) struct Sparse<T> {
    starts: Vec<usize>,
    entries: Vec<(u32, T)>,
}

impl<T> Default for Sparse<T> {
    fn default() -> Self {
        Self { starts: vec![0], entries: Vec::new() }
    }
}

impl<T: Copy + Default> Sparse<T> {
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn clear(&mut self) {
        self.starts.truncate(1);
        self.entries.clear();
    }

    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.starts.clone_from(&other.starts);
        self.entries.clone_from(&other.entries);
    }

    #[inline]
    pub(crate) fn push(&mut self, list: impl IntoIterator<Item = (u32, T)>) {
        self.entries.extend(list);
        self.starts.push(self.entries.len());
    }

    /// The same matrix by the other dimension, which has `count` lists.
    pub(crate) fn transposed(&self, count: usize) -> Self {
        let mut starts = vec![0; count + 2];
        for &(index, _) in &self.entries {
            starts[index as usize + 2] += 1;
        }
        for index in 2..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut entries = vec![(0, T::default()); self.entries.len()];
        for list in 0..self.len() {
            for &(index, value) in &self[list] {
                let next = &mut starts[index as usize + 1];
                entries[*next] = (list as u32, value);
                *next += 1;
            }
        }
        starts.pop();
        Self { starts, entries }
    }
}

impl<T> std::ops::Index<usize> for Sparse<T> {
    type Output = [(u32, T)];

    #[inline]
    fn index(&self, list: usize) -> &Self::Output {
        &self.entries[self.starts[list]..self.starts[list + 1]]
    }
}

/// Lists that grow and shrink. A list that outgrows its room moves to the end.
#[derive(Debug, Default)]
pub(super) struct Growing {
    spans: Vec<Span>,
    entries: Vec<(u32, f64)>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Span {
    start: u32,
    length: u32,
    room: u32,
}

impl Growing {
    /// Starts again with empty lists that have room for so many entries each.
    pub(super) fn reset(&mut self, rooms: impl Iterator<Item = u32>) {
        let mut end = 0;
        self.spans.clear();
        self.spans.extend(rooms.map(|room| {
            end += room;
            Span { start: end - room, length: 0, room }
        }));
        self.entries.resize(end as usize, (0, 0.0));
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.spans.clone_from(&other.spans);
        self.entries.clone_from(&other.entries);
    }

    #[inline]
    pub(super) fn push(&mut self, list: usize, index: usize, value: f64) {
        let span = &mut self.spans[list];
        if span.length == span.room {
            let end = self.entries.len();
            self.entries.extend_from_within(span.start as usize..(span.start + span.length) as usize);
            (span.start, span.room) = (end as u32, 2 * span.room + 4);
            self.entries.resize(end + span.room as usize, (0, 0.0));
        }
        self.entries[(span.start + span.length) as usize] = (index as u32, value);
        span.length += 1;
    }

    /// Empties `list`, and removes its entries from `mirror`, which holds the transpose.
    pub(super) fn clear_with_mirror(&mut self, list: usize, mirror: &mut Self) {
        for &(other, _) in &self[list] {
            let span = &mut mirror.spans[other as usize];
            let entries = &mut mirror.entries[span.start as usize..(span.start + span.length) as usize];
            if let Some(place) = entries.iter().position(|entry| entry.0 as usize == list) {
                span.length -= 1;
                entries[place] = entries[span.length as usize];
            }
        }
        self.spans[list].length = 0;
    }
}

impl std::ops::Index<usize> for Growing {
    type Output = [(u32, f64)];

    #[inline]
    fn index(&self, list: usize) -> &Self::Output {
        let span = self.spans[list];
        &self.entries[span.start as usize..(span.start + span.length) as usize]
    }
}

/// Adds `factor` times a sparse vector to a dense one.
#[inline]
pub(crate) fn add_multiple(dense: &mut [f64], factor: f64, sparse: &[(u32, f64)]) {
    for &(index, value) in sparse {
        dense[index as usize] += factor * value;
    }
}

#[inline]
pub(crate) fn dot(dense: &[f64], sparse: &[(u32, f64)]) -> f64 {
    sparse.iter().map(|&(index, value)| dense[index as usize] * value).sum()
}
