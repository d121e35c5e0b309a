//! Solves the linear program that the blocks amount to, if they do.

use certopt_check::Sense;
use certopt_check::programs::{Lp, Model, Variable};
use certopt_check::semidefinite::Sdp;

use super::pencil::{constraint, inequalities};
use crate::{BruteForce, Truth};

impl BruteForce for Sdp {
    fn brute_force(&self) -> Option<Truth> {
        let mut model = Model::new(Sense::Min);
        for cost in &self.objective {
            model.add_variable(cost, Variable::free());
        }
        let functions = inequalities(&self.blocks, &vec![None; self.objective.len()])?;
        model.constraints.extend(functions.into_iter().map(constraint));
        Lp::new(model).brute_force()
    }
}
