//! Tries every value of the binary variables, and solves the linear program that the blocks then amount to, if they do.

use certopt_check::programs::{Lp, Variable};
use certopt_check::semidefinite::BinarySdp;
use num_rational::BigRational;
use num_traits::Signed;

use super::pencil::{constraint, inequalities};
use crate::{BruteForce, Subset, Truth};

impl BruteForce for BinarySdp {
    fn brute_force(&self) -> Option<Truth> {
        let binaries: Vec<usize> =
            (0..self.model.variables.len()).filter(|&at| self.model.variables[at].integer).collect();
        let mut values = Vec::new();
        for ones in Subset::all(binaries.len(), 4)? {
            let (mut model, mut fixed) = (self.model.clone(), vec![None; self.model.variables.len()]);
            for (position, &variable) in binaries.iter().enumerate() {
                let value = u8::from(ones.holds(position));
                (model.variables[variable], fixed[variable]) =
                    (Variable::between(value, value), Some(BigRational::from_integer(value.into())));
            }
            let functions = inequalities(&self.blocks, &fixed)?;
            if fixed.contains(&None) || !functions.iter().flatten().any(Signed::is_negative) {
                model.constraints.extend(functions.into_iter().map(constraint));
                if let Truth::Optimal(value) = Lp::new(model).brute_force()? {
                    values.push(value);
                }
            }
        }
        Some(Truth::best(self.model.sense, values))
    }
}
