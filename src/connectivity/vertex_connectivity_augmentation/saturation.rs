//! Making a (k - 1)-connected graph k-independence free by saturating edges: Lemmas 10 and 16, and 20 to 22.
//!
//! A *core* is a minimal set with k - 1 neighbours. It is *active* if it lies within a separator of k - 1 nodes. In a
//! critical extension each core has one edge to s, and an admissible split of two of those is a saturating edge.

use std::collections::BTreeMap;

use super::extension::Extension;

/// Whether an edge between two neighbours of s serves the present aim.
pub(super) type Preference = Box<dyn Fn(usize, usize) -> bool>;

/// The cores that were active when last tested, by their neighbours of s. New edges leave a passive core passive.
pub(super) struct Saturation {
    active: BTreeMap<usize, Vec<usize>>,
}

impl Saturation {
    /// Has nothing to do unless the graph is (k - 1)-connected, and k is at least 4.
    pub(super) fn new(extension: &Extension, order: &[usize]) -> Self {
        let Extension { graph, k, .. } = extension;
        let applies = *k >= 4 && graph.separator(&[], k - 1).is_none();
        let cores = extension
            .ends(order)
            .into_iter()
            .filter(|_| applies)
            .filter_map(|end| Some((end, extension.tight_set(end)?)));
        Self {
            active: cores
                .filter(|(_, core)| core.len() < *k && graph.separator(core, *k).is_some())
                .collect(),
        }
    }

    /// Which edges to try next, while some core is active.
    pub(super) fn preference(&mut self, extension: &Extension) -> Option<Preference> {
        self.active.retain(|&end, _| extension.stubs[end] > 0);
        let (end, separator) = loop {
            let first = self.active.first_entry()?;
            match extension.graph.separator(first.get(), extension.k) {
                Some(separator) => break (*first.key(), separator),
                None => drop(first.remove()),
            }
        };
        let (active, k) = (self.active.len(), extension.k);
        if extension.degree() - active <= 4 * (k - 1) {
            // Lemmas 20 and 21: edges across the separators that hold a core make it passive.
            let (_, sides) = extension.graph.components(&separator);
            return Some(Box::new(move |u, v| {
                sides[u].is_some() && sides[v].is_some() && sides[u] != sides[v]
            }));
        }
        // Lemma 22: an active core has a saturating edge to all but 2k - 2 others, which passive cores make up for.
        let others: Vec<usize> = self.active.keys().copied().collect();
        Some(Box::new(move |u, v| u == end && (active < 2 * k || others.binary_search(&v).is_ok())))
    }
}
