//! Tries every minor against Lehman's theorem, without any polyhedron.

use certopt_check::packing::ClutterIdeal;

use super::clutter_cover::family;
use crate::{BruteForce, Truth};

fn subsets(set: usize) -> impl Iterator<Item = usize> + Clone {
    std::iter::successors(Some(set), move |&part| (part > 0).then(|| (part - 1) & set))
}

/// A clutter is ideal unless some minor is a degenerate projective plane, or has fewer elements than the product of
/// the sizes of its smallest member and its smallest cover.
pub(super) fn is_ideal(sets: &[u32], elements: usize) -> bool {
    let whole = (1 << elements) - 1;
    let holds: Vec<bool> =
        (0..=whole).map(|bits| sets.iter().any(|&set| set as usize & !bits == 0)).collect();
    let minors =
        subsets(whole).flat_map(|kept| subsets(whole ^ kept).map(move |contracted| (kept, contracted)));
    minors
        .filter(|&(kept, contracted)| {
            kept.count_ones() >= 3 && holds[kept | contracted] && !holds[contracted]
        })
        .all(|(kept, contracted)| {
            let member =
                subsets(kept).filter(|part| holds[part | contracted]).map(usize::count_ones).min().unwrap();
            let cover = subsets(kept)
                .filter(|part| !holds[kept ^ part | contracted])
                .map(usize::count_ones)
                .min()
                .unwrap();
            let is_apex = |apex: usize| {
                subsets(kept).all(|part| {
                    holds[part | contracted] == (part | apex == kept || part & apex != 0 && part != apex)
                })
            };
            member * cover <= kept.count_ones()
                && !(0..elements).any(|at| kept >> at & 1 == 1 && is_apex(1 << at))
        })
}

impl BruteForce for ClutterIdeal {
    fn brute_force(&self) -> Option<Truth> {
        let columns = self.columns();
        for &column in &columns {
            let clutter = self
                .clutter_at(column)
                .ok()
                .filter(|clutter| clutter.elements() <= if columns.len() > 1 { 7 } else { 9 })?;
            if !is_ideal(&family(&clutter)?, clutter.elements()) {
                return Some(Truth::Infeasible);
            }
        }
        Some(Truth::Feasible)
    }
}
