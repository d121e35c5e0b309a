//! Mixed-integer programming, certified by a branch-and-cut tree. The proof is in
//! `proofs-notes/programs/mip.md`.

use super::model::{Constraint, Model, Point, Terms, model_problem};
use super::passes::{require_passes, size};
use super::tree::{self, NoRule, Step};
use crate::pieces::shape::each;
use crate::rejection::ensure;
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

model_problem! {
    /// Optimise a linear objective under linear constraints, where some variables must be integers.
    Mip
}

record! {
    /// The row `terms >= lower`, with a tree of its own.
    pub struct TreeCut {
        /// The variables and their coefficients.
        pub terms: Terms,
        /// The least activity.
        pub lower: Number,
        /// Bounds that activity over the points of the model.
        pub tree: Vec<Step>,
    }
}

record! {
    /// Cuts, and a tree that starts with them.
    pub struct WithCuts {
        /// Their rows are numbered after the model's.
        pub cuts: Vec<TreeCut>,
        /// The steps of a branch-and-cut tree.
        pub tree: Vec<Step>,
    }
}

data! {
    /// Why no point is better, why there is none, or why none is best.
    pub enum Certificate {
        /// A bound, or infeasible: the steps of a branch-and-cut tree, in depth-first order.
        Tree(Vec<Step>),
        /// Unbounded, with a feasible point: a change of each variable that improves the objective and that no
        /// bound limits.
        Ray(Vec<Number>),
        /// A bound, or infeasible: `{"cuts": [{"terms", "lower", "tree"}], "tree"}`, where each cut has a tree of its own.
        WithCuts(WithCuts),
    }
}

impl Mip {
    /// The model with a row for each cut.
    pub fn with_cuts(&self, cuts: &[TreeCut]) -> Model {
        let mut model = self.model.clone();
        model
            .constraints
            .extend(cuts.iter().map(|cut| Constraint::new(cut.terms.clone()).at_least(&cut.lower)));
        model
    }

    /// 8. The cut's tree bounds its activity from below, or shows that there is no point.
    fn require_valid(&self, TreeCut { terms, lower, tree }: &TreeCut) -> Result<(), Rejection> {
        self.model.require_variables(terms)?;
        let objective = vec![Number::ZERO; self.model.variables.len()];
        let mut model = Model { sense: Sense::Min, objective, offset: Number::ZERO, ..self.model.clone() };
        terms.iter().for_each(|(variable, value)| model.objective[*variable] += value);
        if let Bound::Value(proven) = tree::bound(&model, tree, NoRule::constraint)? {
            ensure!(proven >= *lower, tree::Fault::CutTooStrong { stated: lower.clone(), proven });
        }
        Ok(())
    }
}

impl Problem for Mip {
    const NAME: &'static str = "mip";
    const ALSO_READS: &'static [&'static str] = &["lp"];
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
        self.model.evaluate(&point.values, true, tolerance)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Tree(steps) => tree::bound(&self.model, steps, NoRule::constraint),
            Certificate::Ray(ray) => self.model.ray_bound(ray, tolerance),
            Certificate::WithCuts(WithCuts { cuts, tree }) => {
                require_passes("cuts", cuts.len(), size(&self.model))?;
                each("cuts", cuts, |cut| self.require_valid(cut))?;
                tree::bound(&self.with_cuts(cuts), tree, NoRule::constraint)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance};

    #[test]
    fn a_cut_is_no_stronger_than_its_own_tree() {
        let program: Mip = instance(
            r#"{"sense": "max", "objective": [0, 1], "variables": [{"upper": 1, "integer": true}, {}],
                "constraints": [{"terms": [[0, 2], [1, -1]], "lower": 0}, {"terms": [[0, -2], [1, -1]], "lower": -2}]}"#,
        );
        let leaf = |row: usize| format!(r#"{{"leaf": {{"weight": 1, "rows": [[{row}, 1]]}}}}"#);
        let with = |variable: usize, lower: i64| {
            let tree = format!(r#"[{{"branch": [0, 0]}}, {}, {}]"#, leaf(0), leaf(1));
            let cut = format!(r#"{{"terms": [[{variable}, -1]], "lower": {lower}, "tree": {tree}}}"#);
            bound(&program, &format!(r#"{{"with_cuts": {{"cuts": [{cut}], "tree": [{}]}}}}"#, leaf(2)))
        };
        assert_eq!(with(1, 0).unwrap(), Bound::Value(Number::ZERO));
        assert_rejected(with(1, 1), "cuts[0]: the cut is stated with 1");
        assert_rejected(with(2, 0), "cuts[0]: the index 2 is out of range");
    }

    #[test]
    fn many_cuts_on_a_large_model_are_refused() {
        let mut model = Model::new(Sense::Min);
        (0..20_000).for_each(|_| _ = model.add_variable(0, crate::programs::Variable::binary()));
        let cuts = vec![TreeCut::new(Vec::new(), Number::ZERO, Vec::new()); 10_001];
        let certificate = Certificate::WithCuts(WithCuts::new(cuts, Vec::new()));
        assert_rejected(Mip::new(model).bound(&certificate, &Tolerance::EXACT), "cuts: 10001 passes");
    }
}
