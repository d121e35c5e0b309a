//! The two lower bounds: half of t(G) from disjoint fragments, and b*(G) - 1 from shredders.

use std::collections::BTreeSet;

use super::extension::Extension;
use super::graph::Graph;
use super::{LowerBound, Shredder};

/// The most steps to spend on trying every separator.
const ENUMERATION_STEPS: usize = 20_000_000;

pub(super) struct Bounds {
    /// Disjoint fragments, and how many new ends they need.
    pub(super) fragments: (usize, Vec<Vec<usize>>),
    /// Separators that leave several components, each with its bound. The best comes first.
    pub(super) shredders: Vec<(usize, Shredder)>,
}

impl Bounds {
    /// Takes a critical extension without new edges.
    pub(super) fn of(extension: &Extension) -> Self {
        let (graph, k) = (&extension.graph, extension.k);
        let tight = tight_sets(extension);
        let size = graph.neighbours.iter().map(|around| 1 + around.len()).sum::<usize>();
        let steps = (0..k - 1)
            .try_fold(size, |steps, taken| Some(steps.checked_mul(graph.nodes() - taken)? / (taken + 1)));
        let mut shredders = Vec::new();
        let mut consider =
            |separator: &[usize]| shredders.extend(shred(graph, k, separator).filter(|found| found.0 >= 2));
        if steps.is_some_and(|steps| steps <= ENUMERATION_STEPS) {
            each_subset(graph.nodes(), k - 1, &mut consider);
        } else {
            // A neighbourhood with room to spare also takes the node of least degree.
            let neighbourhoods: BTreeSet<Vec<usize>> = tight.iter().map(|set| graph.around(set)).collect();
            let weakest = (0..graph.nodes()).min_by_key(|&node| graph.neighbours[node].len());
            for around in neighbourhoods {
                consider(&around);
                if let Some(weakest) = weakest.filter(|node| around.len() + 1 < k && !around.contains(node)) {
                    consider(&[&around[..], &[weakest]].concat());
                }
            }
        }
        shredders.sort_by_key(|found| std::cmp::Reverse(found.0));
        Self { fragments: disjoint_fragments(graph, k, tight), shredders }
    }

    /// Takes the fragments of another critical extension, if they need more.
    pub(super) fn improve(&mut self, extension: &Extension) {
        let other = disjoint_fragments(&extension.graph, extension.k, tight_sets(extension));
        if other.0 > self.fragments.0 {
            self.fragments = other;
        }
    }

    pub(super) fn best(&self) -> (usize, LowerBound) {
        let half = self.fragments.0.div_ceil(2);
        match self.shredders.first().filter(|found| found.0 > half) {
            Some((value, shredder)) => (*value, LowerBound::Shredder(shredder.clone())),
            None => (half, LowerBound::Fragments(self.fragments.1.clone())),
        }
    }
}

/// b*(K) - 1, if K leaves several components.
pub(super) fn shred(graph: &Graph, k: usize, separator: &[usize]) -> Option<(usize, Shredder)> {
    let lack = |node: usize| k.saturating_sub(graph.neighbours[node].len());
    let weak = separator.iter().copied().filter(|&node| lack(node) > 0).max_by_key(|&node| lack(node));
    let (count, _) = graph.components(separator);
    (count >= 2).then(|| (count - 1 + weak.map_or(0, lack), Shredder::new(separator.to_vec(), weak)))
}

fn each_subset(count: usize, size: usize, visit: &mut dyn FnMut(&[usize])) {
    let mut subset: Vec<usize> = (0..size).collect();
    loop {
        visit(&subset);
        let Some(place) = (0..size).rfind(|&place| subset[place] + size < count + place) else { return };
        (subset[place] + 1..).zip(place..size).for_each(|(member, place)| subset[place] = member);
    }
}

fn tight_sets(extension: &Extension) -> Vec<Vec<usize>> {
    let ends = (0..extension.graph.nodes()).filter(|&node| extension.stubs[node] > 0);
    ends.filter_map(|node| extension.tight_set(node)).collect()
}

/// From the single nodes on, each tight set, or its union with the members that it meets, replaces those if it needs
/// more. When s has many edges such unions are tight, and the family needs them all (Lemma 6).
fn disjoint_fragments(graph: &Graph, k: usize, mut tight: Vec<Vec<usize>>) -> (usize, Vec<Vec<usize>>) {
    let need = |set: &[usize]| {
        let around = graph.around(set).len();
        if set.len() + around < graph.nodes() { k.saturating_sub(around) } else { 0 }
    };
    tight.sort_by_key(Vec::len);
    let mut family: Vec<(usize, Vec<usize>)> =
        (0..graph.nodes()).map(|node| (need(&[node]), vec![node])).collect();
    family.retain(|member| member.0 > 0);
    for set in tight {
        let meets =
            |member: &(usize, Vec<usize>)| member.1.iter().any(|node| set.binary_search(node).is_ok());
        let met: Vec<_> = family.iter().filter(|member| meets(member)).collect();
        let union: BTreeSet<usize> = met.iter().flat_map(|member| &member.1).chain(&set).copied().collect();
        let [whole, alone] = [Vec::from_iter(union), set.clone()].map(|set| (need(&set), set));
        let best = if whole.0 > alone.0 { whole } else { alone };
        if best.0 > met.iter().map(|member| member.0).sum() {
            family.retain(|member| !meets(member));
            family.push(best);
        }
    }
    (family.iter().map(|member| member.0).sum(), family.into_iter().map(|member| member.1).collect())
}
