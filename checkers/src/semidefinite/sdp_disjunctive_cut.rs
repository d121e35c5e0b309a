//! The deepest disjunctive cut of a mixed 0-1 semidefinite program. The proof is in
//! `proofs-notes/semidefinite/sdp_disjunctive_cut.md`.

pub use super::binary_sdp::Rule;
use super::block::{self, Block};
use crate::pieces::shape::{require_index, require_length};
use crate::programs::tree::{self, Step};
use crate::programs::{Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance};

record! {
    /// Minimise the squared distance from a point to the convex hull of the relaxation's points at which one variable
    /// is 0 or 1.
    pub struct SdpDisjunctiveCut {
        /// The keys of a `mip`, whose objective is ignored. An integer variable has the bounds 0 and 1, and any other
        /// has two finite bounds.
        pub model: Model,
        /// The blocks that must be positive semidefinite, as in `binary-sdp`.
        pub blocks: Vec<Block>,
        /// The value of each variable at the point to cut off.
        pub point: Vec<Number>,
        /// The index of an integer variable.
        pub variable: usize,
    }
}

record! {
    /// A point of the hull, as a mixture of a point from each side.
    pub struct Mixture {
        /// The share of `up`, from 0 to 1.
        pub weight: Number,
        /// A point of the relaxation at which the variable is 0. It may be null if its share is 0.
        pub down: Option<Vec<Number>>,
        /// The same, where the variable is 1.
        pub up: Option<Vec<Number>>,
    }
}

record! {
    /// The inequality alpha · x >= beta, and why it holds on both sides. If both are empty, the instance is infeasible.
    pub struct Cut {
        /// The coefficient of each variable.
        pub alpha: Vec<Number>,
        /// The right-hand side.
        pub beta: Number,
        /// Rules as in `binary-sdp` and then one leaf, which bound alpha · x where the variable is 0.
        pub down: Vec<Step<Rule>>,
        /// The same, where the variable is 1.
        pub up: Vec<Step<Rule>>,
    }
}

faults! {
    /// How an instance, a mixture or a cut can be wrong.
    pub enum Fault {
        #[error("variable {0} is not an integer variable")]
        NotBinary(Label),
        #[error("the weight {0} is not between 0 and 1")]
        Weight(Number),
        #[error("the point is missing, but its share is {0}")]
        MissingPoint(Number),
        #[error("only rules and one leaf may derive a side, since any other step can cut into the hull")]
        OtherStep,
        #[error("the side proves only {proven}, which is less than {beta}")]
        TooStrong { proven: Number, beta: Number },
    }
}

impl SdpDisjunctiveCut {
    /// The model of a valid instance where the variable is 0, or 1, with no integer variable and no objective.
    pub fn side(&self, is_up: bool) -> Model {
        let mut side = self.model.clone();
        side.variables.iter_mut().for_each(|variable| variable.integer = false);
        side.variables[self.variable] = Variable::between(u8::from(is_up), u8::from(is_up));
        side.objective.fill(Number::ZERO);
        Model { sense: Sense::Min, offset: Number::ZERO, ..side }
    }
}

impl Problem for SdpDisjunctiveCut {
    const NAME: &'static str = "sdp-disjunctive-cut";
    const ALSO_READS: &'static [&'static str] = &["binary-sdp"];
    type Solution = Mixture;
    type Certificate = Cut;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.model.variables.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        super::binary_sdp::validate(&self.model, &self.blocks)?;
        require_length("point", &self.point, self.model.variables.len())?;
        require_index("variable", self.variable, self.point.len())?;
        ensure!(self.model.variables[self.variable].integer, Fault::NotBinary(Label::new(self.variable)));
        Ok(())
    }

    /// 1. Each point keeps its side and the blocks. The value is the squared distance of their mixture.
    fn evaluate(
        &self,
        Mixture { weight, down, up }: &Mixture,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        let mut offset: Vec<Number> = self.point.iter().map(|value| -value).collect();
        for (key, values, share) in [("down", down, Number::ONE - weight), ("up", up, weight.clone())] {
            ensure!(tolerance.at_least(&share, &Number::ZERO), Fault::Weight(weight.clone()));
            let Some(values) = values else {
                ensure!(
                    tolerance.equal(&share, &Number::ZERO),
                    Rejection::from(Fault::MissingPoint(share)).at_key(key)
                );
                continue;
            };
            let keeps_side = self.side(key == "up").evaluate(values, false, tolerance);
            keeps_side
                .and_then(|_| block::require_semidefinite(&self.blocks, &Number::ONE, values, tolerance))
                .map_err(|rejection| rejection.at_key(key))?;
            offset.iter_mut().zip(values).for_each(|(entry, value)| *entry += &share * value);
        }
        Ok(Number::dot(offset.iter().zip(&offset)))
    }

    fn bound(&self, Cut { alpha, beta, down, up }: &Cut, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        require_length("alpha", alpha, self.point.len())?;
        // 2. On each side one combination of rows proves the cut, or that the side is empty.
        let mut is_empty = true;
        for (key, steps) in [("down", down), ("up", up)] {
            let at_side = |fault: Fault| Rejection::from(fault).at_key(key);
            let is_plain = |step: &Step<Rule>| {
                matches!(step, Step::Rule(_) | Step::Leaf(_) | Step::CrossedVariable(_) | Step::CrossedRow(_))
            };
            ensure!(steps.iter().all(is_plain), at_side(Fault::OtherStep));
            let side = Model { objective: alpha.clone(), ..self.side(key == "up") };
            let bound = tree::bound(&side, steps, |rule| rule.constraint(&self.blocks));
            if let Bound::Value(proven) = bound.map_err(|rejection| rejection.at_key(key))? {
                ensure!(
                    tolerance.at_least(&proven, beta),
                    at_side(Fault::TooStrong { proven, beta: beta.clone() })
                );
                is_empty = false;
            }
        }
        // 3. The bound is the squared distance to the cut's half-space.
        let excess = (beta - Number::dot(alpha.iter().zip(&self.point))).max(Number::ZERO);
        let distance =
            (&excess * &excess).checked_div(&Number::dot(alpha.iter().zip(alpha))).unwrap_or_default();
        Ok(if is_empty { Bound::Infeasible } else { Bound::Value(distance) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    /// The point (1/2, 3), and the set in which [[1 + 3x, y], [y, 1]] is positive semidefinite and y >= `least`.
    fn parabola(least: i64, variable: usize) -> SdpDisjunctiveCut {
        instance(&format!(
            r#"{{"model": {{"objective": [0, 0], "variables": [{{"upper": 1, "integer": true}}, {{"lower": {least}, "upper": 9}}]}},
                 "blocks": [{{"size": 2, "constant": [[0, 0, 1], [1, 1, 1]], "terms": [[0, 0, 0, 3], [1, 0, 1, 1]]}}],
                 "point": [0.5, 3], "variable": {variable}}}"#
        ))
    }

    /// A side that takes the vector (1, -`slope`), and `weight` times the target.
    fn side(slope: i64, weight: i64) -> String {
        format!(
            r#"[{{"rule": {{"block": 0, "vector": [[0, 1], [1, -{slope}]]}}}}, {{"leaf": {{"weight": {weight}, "rows": [[0, 1]]}}}}]"#
        )
    }

    #[test]
    fn a_mixture_has_a_point_on_each_side_that_counts() {
        let mixture = |keys: &str| value(&parabola(0, 0), &format!("{{{keys}}}"));
        assert_eq!(mixture(r#""weight": 1, "up": [1, 2]"#).unwrap().to_string(), "5/4");
        assert_eq!(mixture(r#""weight": 0.5, "down": [0, 1], "up": [1, 2]"#).unwrap().to_string(), "9/4");
        assert_rejected(mixture(r#""weight": 0.9, "up": [1, 2]"#), "down: the point is missing");
        assert_rejected(mixture(r#""weight": 1.25, "down": [0, 1], "up": [1, 2]"#), "not between 0 and 1");
        assert_rejected(mixture(r#""weight": 0, "down": [1, 2]"#), "down: variable 0 is 1, above");
        assert_rejected(mixture(r#""weight": 1, "up": [1, 3]"#), "up: the matrix is not positive");
        assert_rejected(parabola(0, 1).validate(), "variable 1 is not an integer variable");
    }

    #[test]
    fn a_cut_holds_on_both_sides() {
        let cut = |least, beta: &str, down: &str, up: &str| {
            bound(
                &parabola(least, 0),
                &format!(r#"{{"alpha": [1, -1], "beta": {beta}, "down": {down}, "up": {up}}}"#),
            )
        };
        assert_eq!(cut(0, "-1", &side(1, 2), &side(2, 4)).unwrap(), Bound::Value("9/8".parse().unwrap()));
        assert_eq!(cut(0, "-7", &side(1, 2), &side(2, 4)).unwrap(), Bound::Value(0.into()));
        assert_rejected(cut(0, "-1", &side(1, 2), &side(1, 2)), "up: the side proves only -3/2");
        assert_rejected(cut(0, "-1", r#"[{"row": []}]"#, "[]"), "down: only rules and one leaf");
        assert_eq!(cut(3, "0", &side(1, 0), &side(2, 0)).unwrap(), Bound::Infeasible);
        assert_rejected(cut(2, "0", &side(1, 0), &side(2, 0)), "up: the multipliers prove only 0 >= 0");
    }
}
