//! No round gives the relaxation, and as many as there are binary variables give the integer hull. One round is worked out
//! for up to three variables: both sides are then polygons, and their hull has only the normals of the rows.

use certopt_check::Sense;
use certopt_check::programs::{Constraint, LiftProjectClosure, Lp, Mip, Variable};

use crate::{BruteForce, Truth};

impl BruteForce for LiftProjectClosure {
    fn brute_force(&self) -> Option<Truth> {
        let count = Some(self.model.variables.len()).filter(|&count| count <= 4)?;
        let binaries: Vec<usize> = (0..count).filter(|&at| self.model.variables[at].integer).collect();
        if self.rounds >= binaries.len() {
            return Mip::new(self.model.clone()).brute_force();
        }
        (self.rounds == 0 || self.rounds == 1 && count <= 3 && self.model.constraints.len() <= 4)
            .then_some(())?;
        let (mut closure, axes) =
            (self.model.clone(), Vec::from_iter((0..count).map(|at| Constraint::sum([at]))));
        for &variable in binaries.iter().filter(|_| self.rounds == 1) {
            for (row, sense) in self
                .model
                .constraints
                .iter()
                .chain(&axes)
                .flat_map(|row| [(row, Sense::Min), (row, Sense::Max)])
            {
                let mut side = self.model.clone();
                (side.sense, side.offset, side.objective) = (sense, 0.into(), vec![0.into(); count]);
                row.terms.iter().for_each(|(at, value)| side.objective[*at] += value);
                let mut extreme = |value: u8| {
                    side.variables[variable] = Variable::between(value, value);
                    Lp::new(side.clone()).brute_force()
                };
                closure.constraints.extend(match (extreme(0)?, extreme(1)?) {
                    (Truth::Infeasible, Truth::Infeasible) => return Some(Truth::Infeasible),
                    (Truth::Infeasible, _) => Some(Constraint::sum([variable]).at_least(1)),
                    (_, Truth::Infeasible) => Some(Constraint::sum([variable]).at_most(0)),
                    (Truth::Optimal(down), Truth::Optimal(up)) => {
                        let tilted = Constraint::new(
                            row.terms.iter().cloned().chain([(variable, (&down - up).into())]),
                        );
                        Some(if sense == Sense::Min { tilted.at_least(down) } else { tilted.at_most(down) })
                    }
                    _ => None,
                });
            }
        }
        Lp::new(closure).brute_force()
    }
}
