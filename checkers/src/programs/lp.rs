//! Linear programming, certified by duality. The proof is in `proofs-notes/programs/lp.md`.

use super::duality::{Region, require_contradiction};
use super::model::{Model, Point, model_problem};
use crate::pieces::shape::require_length;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

model_problem! {
    /// Optimise a linear objective under linear constraints. A variable's `integer` is ignored.
    Lp
}

data! {
    /// Why no point is better, why there is none, or why none is best.
    pub enum Certificate {
        /// Optimal: a multiplier for each constraint, which is the rate at which the optimum grows with its
        /// tight side. A variable's reduced cost is its objective coefficient less the multiples of its column.
        Dual(Vec<Number>),
        /// Infeasible: a multiplier for each constraint, positive for its lower side and negative for its upper
        /// side, such that their sum cannot hold within the bounds of the variables.
        Farkas(Vec<Number>),
        /// Infeasible: a variable whose lower bound is above its upper bound.
        CrossedVariable(usize),
        /// Infeasible: a constraint whose lower bound is above its upper bound.
        CrossedConstraint(usize),
        /// Unbounded, with a feasible point: a change of each variable that improves the objective and that no
        /// bound limits.
        Ray(Vec<Number>),
    }
}

impl Certificate {
    /// What this proves about the points of a valid model, whether or not they are integral.
    pub(crate) fn bound(&self, model: &Model, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match self {
            Self::Dual(dual) => {
                require_length("dual", dual, model.constraints.len())?;
                let multipliers = dual.iter().map(|value| model.sense.as_cost(value)).enumerate().collect();
                let least = model.least_cost(&Number::ONE, &multipliers, tolerance)?;
                Ok(Bound::Value(&model.offset + model.sense.as_cost(&least)))
            }
            Self::Farkas(farkas) => {
                require_length("farkas", farkas, model.constraints.len())?;
                let multipliers = farkas.iter().cloned().enumerate().collect();
                require_contradiction(model.least_cost(&Number::ZERO, &multipliers, tolerance)?)
            }
            Self::CrossedVariable(variable) => {
                let region = Region::new(model);
                region.require_crossed(region.variable(*variable)?)
            }
            Self::CrossedConstraint(row) => {
                let region = Region::new(model);
                region.require_crossed(region.row(*row)?)
            }
            Self::Ray(ray) => model.ray_bound(ray, tolerance),
        }
    }
}

impl Problem for Lp {
    const NAME: &'static str = "lp";
    const ALSO_READS: &'static [&'static str] = &["mip"];
    type Solution = Point;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(self.model.sense)
    }

    fn name_count(&self) -> usize {
        self.model.variables.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        self.model.validate()
    }

    fn evaluate(&self, point: &Point, tolerance: &Tolerance) -> Result<Number, Rejection> {
        self.model.evaluate(&point.values, false, tolerance)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        certificate.bound(&self.model, tolerance)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Checker;
    use crate::testing::{assert_rejected, bound, instance, value};

    /// Maximise 3x + 2y + 1 with 2x + y <= 9/2, x - y >= -3, x >= 0 and y free.
    fn program() -> Lp {
        instance(
            r#"{"sense": "max", "objective": [3, 2], "offset": 1, "variables": [{"integer": true}, {"lower": null}],
                "constraints": [{"name": "oil", "terms": [[0, 1], [1, 1], [0, 1]], "upper": "9/2"},
                                {"terms": [[0, 1], [1, -1]], "lower": -3}]}"#,
        )
    }

    #[test]
    fn a_point_must_keep_every_bound() {
        let point = |values: &str| value(&program(), &format!(r#"{{"values": {values}}}"#));
        assert_eq!(point("[0.5, 3.5]").unwrap().to_string(), "19/2");
        assert_rejected(point("[1]"), "1 entries instead of 2");
        assert_rejected(point("[-1, 0]"), "variable 0 is -1, below its lower bound 0 by 1");
        assert_rejected(point("[2, 1]"), "constraint oil is 5, above its upper bound 9/2 by 1/2");
        assert_rejected(point("[0, 4]"), "constraint 1 is -4, below its lower bound -3 by 1");
    }

    #[test]
    fn a_dual_needs_a_bound_wherever_something_is_left() {
        let dual = |dual: &str| bound(&program(), &format!(r#"{{"dual": {dual}}}"#));
        assert_eq!(dual(r#"["5/3", "-1/3"]"#).unwrap(), Bound::Value("19/2".parse().unwrap()));
        assert_eq!(dual("[2, 0]").unwrap(), Bound::Value(10.into()));
        assert_rejected(dual("[2]"), "1 entries instead of 2");
        assert_rejected(dual("[3, 0]"), "variable 1 has the reduced cost or multiplier 1, but no bound");
        assert_rejected(dual("[1, -1]"), "variable 0 has the reduced cost or multiplier -2, but no bound");
        assert_rejected(dual("[3, 1]"), "constraint 1 has the reduced cost or multiplier -1, but no bound");
    }

    #[test]
    fn only_a_tolerance_excuses_a_rounded_dual() {
        let (program, dual) = (program(), crate::json::read(r#"{"dual": [1.6666667, -0.3333334]}"#).unwrap());
        let checker = Checker::new(&program).unwrap();
        assert_rejected(checker.bound(&dual), "no bound");
        assert!(checker.clone().with_tolerance(&"1e-6".parse().unwrap()).bound(&dual).is_ok());
        assert_rejected(checker.with_tolerance(&"1e-9".parse().unwrap()).bound(&dual), "no bound");
    }

    #[test]
    fn infeasibility_needs_a_strict_contradiction() {
        let with_side = |side: &str, certificate: &str| {
            let rows = format!(r#"[{{"terms": [[0, 2]], "lower": {side}, "upper": 3}}]"#);
            let text =
                format!(r#"{{"objective": [1], "variables": [{{"upper": 1}}], "constraints": {rows}}}"#);
            bound(&instance::<Lp>(&text), certificate)
        };
        assert_eq!(with_side("2.1", r#"{"farkas": [1]}"#).unwrap(), Bound::Infeasible);
        assert_rejected(with_side("2", r#"{"farkas": [1]}"#), "prove only 0 >= 0");
        assert_rejected(with_side("2.1", r#"{"farkas": [-1]}"#), "prove only 0 >= -3");
        assert_rejected(with_side("2.1", r#"{"farkas": []}"#), "0 entries instead of 1");
        assert_eq!(with_side("4", r#"{"crossed_constraint": 0}"#).unwrap(), Bound::Infeasible);
        assert_rejected(with_side("3", r#"{"crossed_constraint": 0}"#), "constraint 0 is not above");
        assert_rejected(with_side("4", r#"{"crossed_constraint": 1}"#), "out of range");
        assert_rejected(with_side("4", r#"{"crossed_variable": 0}"#), "variable 0 is not above");
        assert_rejected(with_side("4", r#"{"crossed_variable": 1}"#), "out of range");
    }

    #[test]
    fn a_ray_must_improve_and_meet_no_bound() {
        let mut program = program();
        program.model.sense = Sense::Min;
        let ray = |ray: &str| bound(&program, &format!(r#"{{"ray": {ray}}}"#));
        assert_eq!(ray("[0, -1]").unwrap(), Bound::Ray);
        assert_rejected(ray("[0]"), "1 entries instead of 2");
        assert_rejected(ray("[0, 0]"), "changes by 0, which is no improvement");
        assert_rejected(ray("[-1, -1]"), "variable 0 changes by -1, towards a bound");
        assert_rejected(ray("[4, -7]"), "constraint oil changes by 1, towards a bound");
    }

    #[test]
    fn a_model_speaks_only_of_its_variables() {
        let validate = |text: &str| instance::<Lp>(text).validate();
        assert_rejected(validate(r#"{"objective": [1], "variables": []}"#), "objective: there are 1 entries");
        let stray = r#"{"objective": [], "variables": [], "constraints": [{}, {"terms": [[0, 0]]}]}"#;
        assert_rejected(validate(stray), "constraints[1]: the index 0 is out of range");
    }
}
