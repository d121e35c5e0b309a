//! Margot, "Pruning by Isomorphism in Branch-and-Cut".

pub(super) mod group;
mod node;
mod orbits;
mod relaxation;
mod search;

use certopt_check::programs::symmetry::Certificate;
use certopt_check::{Certified, Problem, Status};
pub(super) use search::{Goal, solve};

use super::tree::Step;
use crate::words::counted;

/// A swap and a rotation of the points, which generate all their permutations, as permutations of these sets of points.
pub(super) fn point_symmetries(points: usize, sets: &[u64]) -> Vec<Vec<usize>> {
    let positions: std::collections::BTreeMap<u64, usize> = sets.iter().copied().zip(0..).collect();
    let induced = |cycle: usize| {
        let image = |set: u64| {
            members(set)
                .into_iter()
                .map(|point| 1 << if point < cycle { (point + 1) % cycle } else { point })
                .sum()
        };
        sets.iter().map(|&set| positions[&image(set)]).collect()
    };
    if points < 2 { Vec::new() } else { vec![induced(2), induced(points)] }
}

pub(super) fn members(set: u64) -> Vec<usize> {
    (0..64).filter(|point| set >> point & 1 == 1).collect()
}

/// `noun` names a solution.
pub(super) fn why<P: Problem<Certificate = Certificate>>(answer: &Certified<P>, noun: &str) -> String {
    let Some(Certificate { permutations, tree, .. }) = answer.certificate() else {
        return format!("This is such a {noun}.");
    };
    let branchings = counted(
        tree.iter().filter(|step| matches!(step, Step::Split(..) | Step::Branch(..))).count(),
        "branching",
    );
    let conclusion = match answer.status() {
        Status::Infeasible => format!("that it holds no {noun}"),
        Status::Optimal => format!("that it holds no better {noun}"),
        _ => "the bound".into(),
    };
    let proof = format!("In each part of a tree with {branchings}, multipliers prove {conclusion}.");
    match tree.iter().filter(|step| matches!(step, Step::Rule(_))).count() {
        0 => proof,
        witnesses => format!(
            "{proof} They may use {}, each of which removes only what a product of {} maps to something lexicographically greater.",
            counted(witnesses, "row"),
            counted(permutations.len(), "checked permutation")
        ),
    }
}
