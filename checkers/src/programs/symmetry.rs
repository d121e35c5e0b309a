//! Symmetries of a 0-1 model, and trees that prune by them. The proof is in
//! `proofs-notes/programs/symmetric_binary_program.md`.

use std::collections::{BTreeMap, HashSet};

use super::model::{Constraint, Model, Quantity, Terms};
use super::passes::size;
use super::tree::{self, Step};
use crate::limits::{MAX_SET_VARIABLES, MAX_SYMMETRY_WORK};
use crate::pieces::shape::{each, require_indices, require_length, require_within_limit, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Rejection};

record! {
    /// Why not all variables of a set are 1, in the lexicographically greatest optimum.
    pub struct Witness {
        /// Some of the certificate's permutations, no more than there are variables, nor than 4,096. The last is applied first.
        pub product: Vec<usize>,
        /// Distinct variables.
        pub set: Vec<usize>,
    }
}

record! {
    /// A tree that may leave out solutions whose images under a symmetry it has met before.
    pub struct Certificate {
        /// Symmetries of the model, each as the image of every variable.
        pub permutations: Vec<Vec<usize>>,
        /// The steps of a branch-and-cut tree. A rule `{"product", "set"}` adds the row that not all of the set is 1,
        /// if the product of those permutations maps it to something greater than the node allows.
        pub tree: Vec<Step<Witness>>,
    }
}

faults! {
    /// How a permutation or a witness can be wrong.
    pub enum Fault {
        #[error("variable {0} and its image differ in the objective")]
        Objective(Label),
        #[error("the image of {0} is no constraint")]
        Constraint(Quantity),
        #[error("the number of permutations times the size of the model is above the limit of {MAX_SYMMETRY_WORK}")]
        #[limit]
        TooMany,
        #[error("the image of the set is not greater than every point of this node")]
        NotGreater,
    }
}

/// The terms of a constraint after a permutation, merged and in order, and its sides.
fn image(constraint: &Constraint, permutation: impl Fn(usize) -> usize) -> (Terms, [&Option<Number>; 2]) {
    let mut terms = BTreeMap::<usize, Number>::new();
    constraint
        .terms
        .iter()
        .for_each(|(variable, value)| *terms.entry(permutation(*variable)).or_default() += value);
    (
        terms.into_iter().filter(|(_, value)| !value.is_zero()).collect(),
        [&constraint.lower, &constraint.upper],
    )
}

/// 1. Each permutation is a bijection that keeps the objective of a valid model, and maps each constraint to one.
pub(super) fn require_symmetries(
    key: &'static str,
    permutations: &[Vec<usize>],
    model: &Model,
) -> Result<(), Rejection> {
    ensure!(size(model).saturating_mul(permutations.len()) as u64 <= MAX_SYMMETRY_WORK, Fault::TooMany);
    let (count, rows) = (
        model.variables.len(),
        HashSet::<_>::from_iter(model.constraints.iter().map(|row| image(row, |variable| variable))),
    );
    each(key, permutations, |permutation| {
        require_length(key, permutation, count)?;
        subset(key, permutation, count)?;
        for (variable, &other) in permutation.iter().enumerate() {
            ensure!(
                model.objective[variable] == model.objective[other],
                Fault::Objective(Label::new(variable))
            );
        }
        for (index, row) in model.constraints.iter().enumerate() {
            ensure!(
                rows.contains(&image(row, |variable| permutation[variable])),
                Fault::Constraint(model.quantity(count + index))
            );
        }
        Ok(())
    })
}

impl Certificate {
    /// What this proves about a valid model whose variables are all binary.
    pub(super) fn bound(&self, model: &Model) -> Result<Bound, Rejection> {
        require_symmetries("permutations", &self.permutations, model)?;
        let count = model.variables.len();
        // 2. Up to a variable that is in the image and is fixed to 0, each is one or the other.
        tree::bound_with_zeros(model, &self.tree, |Witness { product, set }, is_zero| {
            require_within_limit("product", product.len(), count.min(MAX_SET_VARIABLES))?;
            require_indices("product", product, self.permutations.len())?;
            require_indices("set", set, count)?;
            let moved = |&variable: &usize| {
                product.iter().rev().fold(variable, |variable, &at| self.permutations[at][variable])
            };
            let in_image = subset("set", &set.iter().map(moved).collect::<Vec<_>>(), count)?;
            let decisive = (0..count).find(|&variable| in_image[variable] == is_zero(variable));
            ensure!(decisive.is_some_and(is_zero), Fault::NotGreater);
            Ok(Constraint::sum(set.iter().copied()).at_most(Number::from(set.len()) - Number::ONE))
        })
    }
}
