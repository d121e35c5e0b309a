//! The most equations x + y + z = b modulo 2 that hold together, bounded through linear ordering. The proof is in
//! `proofs-notes/programs/max_xor3.md`.

use super::linear_ordering::{self, LinearOrdering};
use super::tree::{self, NoRule, Step};
use super::{Constraint, Model, Variable};
use crate::pieces::shape::{each, in_range, require_length, require_within_limit};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

/// The most variables, and the most equations.
pub const MAX_SIZE: usize = 1_000_000;

data! {
    /// Satisfy the most equations x + y + z = b modulo 2.
    pub struct MaxXor3 {
        /// The number of variables.
        pub variables: usize,
        /// `[x, y, z, b]` for each equation, with three distinct variables and a b of 0 or 1.
        pub equations: Vec<(usize, usize, usize, u8)>,
    }
}

record! {
    /// A value for each variable.
    pub struct Assignment {
        /// Each is 0 or 1.
        pub values: Vec<u8>,
    }
}

data! {
    /// Why no assignment satisfies more.
    pub enum Certificate {
        /// A certificate of `linear-ordering` for the digraph of the reduction.
        Ordering(linear_ordering::Certificate),
        /// The steps of a branch-and-cut tree on the variables themselves.
        Tree(Vec<Step>),
    }
}

faults! {
    /// How an equation or an assignment can be wrong.
    pub enum Fault {
        #[error("the three variables of an equation must differ")]
        Repeated,
        #[error("{0} is neither 0 nor 1")]
        NotABit(u8),
    }
}

/// The arcs between the three 4-cycles of an equation. The nodes 2 to 5 of literal i are 4i to 4i + 3.
const ACROSS: [(usize, usize); 12] =
    [(8, 3), (8, 5), (10, 5), (10, 1), (0, 9), (0, 7), (2, 11), (2, 7), (4, 9), (4, 11), (6, 1), (6, 3)];

impl MaxXor3 {
    /// Equations as `(x, y, z, b)`.
    pub fn new(variables: usize, equations: impl IntoIterator<Item = (usize, usize, usize, u8)>) -> Self {
        Self { variables, equations: equations.into_iter().collect() }
    }

    /// The digraph of a valid instance. Variable x has the nodes 2x and 2x + 1, and then each equation has twelve.
    pub fn digraph(&self) -> LinearOrdering {
        let mut arcs: Vec<_> = (0..2 * self.variables).map(|node| (node, node ^ 1)).collect();
        for (&(x, y, z, b), first) in self.equations.iter().zip((2 * self.variables..).step_by(12)) {
            // The first literal is negated where b is 1, which swaps the nodes of its variable.
            for (zero, two) in [(2 * x + usize::from(b), first), (2 * y, first + 4), (2 * z, first + 8)] {
                arcs.extend((0..4).map(|step| (two + step, two + (step + 1) % 4)));
                arcs.extend([(two, zero ^ 1), (zero ^ 1, two + 1), (zero, two + 3), (two + 2, zero)]);
            }
            arcs.extend(ACROSS.map(|(tail, head)| (first + tail, first + head)));
        }
        LinearOrdering::new(
            2 * self.variables + 12 * self.equations.len(),
            arcs.into_iter().map(|(tail, head)| (tail, head, 1)),
        )
    }

    /// The program of a valid instance: the variables, and then for each equation whether it is broken.
    pub fn model(&self) -> Model {
        let mut model = Model::new(Sense::Max);
        model.offset = self.equations.len().into();
        for _ in 0..self.variables {
            model.add_variable(0, Variable::binary());
        }
        for &(x, y, z, b) in &self.equations {
            let broken = model.add_variable(-1, Variable::binary());
            // It is broken, or the variables differ somewhere from each pattern that breaks it.
            for pattern in (0..8_u8).filter(|pattern| pattern.count_ones() % 2 != u32::from(b)) {
                let terms = [x, y, z]
                    .into_iter()
                    .enumerate()
                    .map(|(bit, variable)| (variable, if pattern >> bit & 1 == 1 { -1 } else { 1 }));
                model.add_constraint(
                    Constraint::new(terms.chain([(broken, 1)])).at_least(1 - i64::from(pattern.count_ones())),
                );
            }
        }
        model
    }
}

impl Problem for MaxXor3 {
    const NAME: &'static str = "max-xor3";
    type Solution = Assignment;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.variables
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_within_limit("variables", self.variables, MAX_SIZE)?;
        require_within_limit("equations", self.equations.len(), MAX_SIZE)?;
        each("equations", &self.equations, |&(x, y, z, b)| {
            ensure!(x != y && y != z && z != x, Fault::Repeated);
            ensure!(b <= 1, Fault::NotABit(b));
            in_range(x.max(y).max(z), self.variables)
        })
    }

    fn evaluate(&self, Assignment { values }: &Assignment, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each variable is 0 or 1. The value is the number of equations that hold.
        require_length("values", values, self.variables)?;
        each("values", values, |&value| {
            ensure!(value <= 1, Fault::NotABit(value));
            Ok(())
        })?;
        Ok(self
            .equations
            .iter()
            .filter(|&&(x, y, z, b)| values[x] ^ values[y] ^ values[z] == b)
            .count()
            .into())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 2. The bound is that on the digraph, less n + 32m.
            Certificate::Ordering(certificate) => Ok(match self.digraph().bound(certificate, tolerance)? {
                Bound::Value(arcs) => {
                    Bound::Value(arcs - Number::from(self.variables + 32 * self.equations.len()))
                }
                _ => Bound::Trivial,
            }),
            // 3.
            Certificate::Tree(steps) => tree::bound(&self.model(), steps, NoRule::constraint),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn equations_and_assignments_are_made_of_bits() {
        let pair = MaxXor3::new(3, [(0, 1, 2, 0), (2, 1, 0, 1)]);
        assert_eq!(value(&pair, r#"{"values": [1, 0, 1]}"#).unwrap(), 1);
        assert_rejected(value(&pair, r#"{"values": [2, 0, 2]}"#), "2 is neither 0 nor 1");
        assert_rejected(value(&pair, r#"{"values": [0, 0]}"#), "2 entries instead of 3");
        assert_eq!(bound(&pair, r#"{"ordering": {"structures": []}}"#).unwrap(), Bound::Value(8.into()));
        for (equation, expected) in
            [((0, 1, 0, 0), "must differ"), ((0, 1, 2, 2), "neither 0 nor 1"), ((0, 3, 2, 0), "out of range")]
        {
            assert_rejected(MaxXor3::new(3, [equation]).validate(), expected);
        }
    }
}
