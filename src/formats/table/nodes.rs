//! The nodes of an edge list, which are whatever its cells name.

use std::borrow::Cow;
use std::collections::HashMap;

use certopt_check::Names;
use unicode_normalization::UnicodeNormalization;

use crate::words::quoted;

/// Nodes in the order of their first mention.
#[derive(Default)]
pub(super) struct Nodes<'a> {
    by_name: HashMap<Cow<'a, str>, usize>,
}

/// The nodes in their final order.
pub(super) struct Numbering {
    pub(super) names: Names,
    /// The final index of each node.
    pub(super) index: Vec<usize>,
    pub(super) notes: Vec<String>,
}

impl<'a> Nodes<'a> {
    #[inline]
    pub(super) fn mention(&mut self, name: impl Into<Cow<'a, str>>) -> usize {
        let (name, count) = (name.into(), self.by_name.len());
        // An accent may be a character of its own or not, and looks the same either way.
        let name = if name.is_ascii() { name } else { name.nfc().collect::<String>().into() };
        *self.by_name.entry(name).or_insert(count)
    }

    /// Puts nodes that are all whole numbers in increasing order, where `7` and `7.0` are one, and leaves any
    /// others as they came.
    pub(super) fn finish(self) -> Numbering {
        let mut names = vec![String::new(); self.by_name.len()];
        self.by_name.into_iter().for_each(|(name, node)| names[node] = name.into_owned());
        let Some(numbers) = names.iter().map(|name| whole_number(name)).collect::<Option<Vec<u64>>>() else {
            let notes = near_twins(&names).into_iter().collect();
            return Numbering { index: (0..names.len()).collect(), names: names.into(), notes };
        };
        let mut sorted = numbers.clone();
        sorted.sort_unstable();
        sorted.dedup();
        let index = numbers.iter().map(|number| sorted.partition_point(|other| other < number)).collect();
        let (names, notes) = match (sorted.first(), sorted.last().map_or(0, |last| last - sorted[0] + 1)) {
            (None, _) => (Names::Indices, Vec::new()),
            (Some(0), span) if span == sorted.len() as u64 => (Names::Indices, Vec::new()),
            (Some(1), span) if span == sorted.len() as u64 => (Names::FromOne, Vec::new()),
            (_, span) => {
                let note = format!(
                    "the nodes are the {} numbers that occur; those between them are no nodes",
                    sorted.len()
                );
                (
                    sorted.iter().map(u64::to_string).collect::<Vec<_>>().into(),
                    (span > sorted.len() as u64).then_some(note).into_iter().collect(),
                )
            }
        };
        Numbering { names, index, notes }
    }
}

/// A number without leading zeros, which would make it a code. Data frames add `.0`.
pub(super) fn whole_number(name: &str) -> Option<u64> {
    let digits = name
        .split_once('.')
        .filter(|(_, zeros)| zeros.bytes().all(|byte| byte == b'0'))
        .map_or(name, |(digits, _)| digits);
    digits.parse().ok().filter(|number: &u64| *number < u64::MAX && number.to_string() == digits)
}

/// A warning about the first two names that differ only in letter case, letter width, leading zeros or a final stop.
fn near_twins(names: &[String]) -> Option<String> {
    let likeness = |name: &str| {
        name.trim_start_matches('0').trim_end_matches('.').nfkc().collect::<String>().to_lowercase()
    };
    let mut seen = HashMap::new();
    names.iter().find_map(|name| {
        let twin = seen.insert(likeness(name), name)?;
        Some(format!("{} and {} are two different nodes", quoted(twin), quoted(name)))
    })
}
