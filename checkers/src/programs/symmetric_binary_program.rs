//! 0-1 programs with symmetries. The proof is in `proofs-notes/programs/symmetric_binary_program.md`.

use super::model::{Model, Point, Variable};
use super::symmetry::require_symmetries;
pub use super::symmetry::{Certificate, Witness};
use crate::pieces::shape::each;
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance};

record! {
    /// Optimise a linear model in binary variables, of which some symmetries are known.
    pub struct SymmetricBinaryProgram {
        /// The keys of a `mip`. Every variable is an integer with the bounds 0 and 1.
        pub model: Model,
        /// Permutations, each as the image of every variable. They keep the objective, and map each constraint to one.
        pub generators: Vec<Vec<usize>>,
    }
}

faults! {
    /// How a variable can be out of shape.
    pub enum Fault {
        #[error("every variable must be an integer with the bounds 0 and 1")]
        NotBinary,
    }
}

impl Problem for SymmetricBinaryProgram {
    const NAME: &'static str = "symmetric-binary-program";
    type Solution = Point;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(self.model.sense)
    }

    fn name_count(&self) -> usize {
        self.model.variables.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        self.model.validate()?;
        each("variables", &self.model.variables, |variable| {
            ensure!(*variable == Variable::binary(), Fault::NotBinary);
            Ok(())
        })?;
        require_symmetries("generators", &self.generators, &self.model)
    }

    fn evaluate(&self, point: &Point, tolerance: &Tolerance) -> Result<Number, Rejection> {
        self.model.evaluate(&point.values, true, tolerance)
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        certificate.bound(&self.model)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance};

    /// At most one of three variables is 1, and the objective is `gains`.
    fn triangle(gains: &str, generators: &str) -> SymmetricBinaryProgram {
        let rows = [[0, 1], [1, 2], [2, 0]]
            .map(|[u, v]| format!(r#"{{"terms": [[{u}, 2], [{v}, 1], [{u}, -1]], "upper": 1}}"#));
        let variables = [r#"{"upper": 1, "integer": true}"#; 3].join(",");
        instance(&format!(
            r#"{{"model": {{"sense": "max", "objective": {gains}, "variables": [{variables}], "constraints": [{}]}}, "generators": {generators}}}"#,
            rows.join(",")
        ))
    }

    #[test]
    fn a_generator_is_a_symmetry() {
        assert!(triangle("[1, 1, 1]", "[[1, 2, 0], [1, 0, 2]]").validate().is_ok());
        assert_rejected(
            triangle("[1, 1, 2]", "[[1, 0, 2], [1, 2, 0]]").validate(),
            "generators[1]: variable 1 and its image",
        );
        assert_rejected(triangle("[1, 1, 1]", "[[1, 1, 0]]").validate(), "listed twice");
        assert_rejected(triangle("[1, 1, 1]", "[[1, 0]]").validate(), "2 entries instead of 3");
        let mut program = triangle("[1, 1, 1]", "[[1, 2, 0]]");
        program.model.constraints[2].upper = Some(2.into());
        assert_rejected(program.validate(), "the image of constraint 1 is no constraint");
        program.model.variables[0].integer = false;
        assert_rejected(program.validate(), "variables[0]: every variable must be");
    }

    #[test]
    fn a_witness_maps_its_set_to_something_greater() {
        // Where the first variable is 0, the others are too, or else a rotation would give a greater optimum.
        let text = r#"{"permutations": [[1, 2, 0]], "tree": [{"branch": [0, 0]},
            {"rule": {"product": [0], "set": [2]}}, {"rule": {"product": [0, 0], "set": [1]}},
            {"leaf": {"weight": 1, "rows": [[3, -1], [4, -1]]}}, {"leaf": {"weight": 1, "rows": [[0, -1], [2, -1]]}}]}"#;
        let program = triangle("[1, 1, 1]", "[]");
        assert_eq!(bound(&program, text).unwrap(), Bound::Value(Number::ONE));
        assert_rejected(bound(&triangle("[1, 1, 2]", "[]"), text), "permutations[0]: variable 1");
        for (old, new, expected) in [
            ("[0, 0], \"set\"", "[0], \"set\"", "tree[2]: the image of the set is not greater"),
            (r#"{"branch": [0, 0]},"#, "", "tree[0]: the image of the set is not greater"),
            (r#"{"branch": [0, 0]}"#, r#"{"branch": [1, 0]}"#, "not greater"),
            ("[0], \"set\"", "[0, 0, 0, 0], \"set\"", "4 is above the limit of 3"),
            ("[2]}", "[]}", "not greater"),
            ("[2]}", "[2, 2]}", "listed twice"),
            ("[2]}", "[3]}", "out of range"),
            ("[0], \"set\"", "[1], \"set\"", "out of range"),
        ] {
            assert_rejected(bound(&program, &text.replace(old, new)), expected);
        }
    }

    #[test]
    fn a_product_is_limited_in_a_large_model_too() {
        let mut model = Model::new(Sense::Min);
        (0..5000).for_each(|_| _ = model.add_variable(0, Variable::binary()));
        let witness = crate::programs::tree::Step::Rule(Witness::new(vec![0; 4097], Vec::new()));
        let certificate = Certificate::new(vec![(0..5000).collect()], vec![witness]);
        assert_rejected(certificate.bound(&model), "4097 is above the limit of 4096");
    }
}
