//! Solves each term by elimination.

use certopt_check::programs::{DisjunctiveProgram, Lp};

use crate::{BruteForce, Truth};

impl BruteForce for DisjunctiveProgram {
    fn brute_force(&self) -> Option<Truth> {
        (self.model.variables.len() <= 4).then_some(())?;
        let mut values = Vec::new();
        for term in &self.terms {
            let mut model = self.model.clone();
            model.constraints.extend(term.clone());
            match Lp::new(model).brute_force()? {
                Truth::Optimal(value) => values.push(value),
                Truth::Unbounded => return Some(Truth::Unbounded),
                _ => {}
            }
        }
        Some(Truth::best(self.model.sense, values))
    }
}
