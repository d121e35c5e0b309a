//! Optimising over a union of polyhedra, with a cut that separates the relaxation's optimum. The proof is in
//! `proofs-notes/programs/disjunctive_program.md`.

use super::disjunction::Disjunction;
pub use super::disjunction::{Cut, Generator};
use super::lp;
use super::model::{Constraint, Model};
use crate::pieces::premises::over;
use crate::pieces::shape::{each, require_index, require_length};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

/// The most work in showing that a facet's generators, or its equations, are independent. Each change of an entry
/// counts the square of 8 plus the words of its numbers.
pub const MAX_INDEPENDENCE_WORK: u64 = 2_000_000_000;

record! {
    /// Optimise a linear model such that all constraints of some term hold.
    pub struct DisjunctiveProgram {
        /// The keys of an `lp`.
        pub model: Model,
        /// For each term, at least one, the list of its further constraints.
        pub terms: Vec<Vec<Constraint>>,
    }
}

record! {
    /// A point of one term.
    pub struct Choice {
        /// The index of the term.
        pub term: usize,
        /// The value of each variable.
        pub values: Vec<Number>,
    }
}

record! {
    /// Why a cut is a facet or an equation of the terms' closed convex hull.
    pub struct Facet {
        /// Independent points and rays at which the cut is tight.
        pub generators: Vec<Generator>,
        /// For each dimension that those lack, a cut and its opposite, which are tight at the relaxation's optimum.
        pub equations: Vec<[Cut; 2]>,
    }
}

record! {
    /// A cut that is tight at the solution, and cuts off an optimum of the relaxation.
    pub struct Separation {
        /// That optimum.
        pub point: Vec<Number>,
        /// The dual solution that proves it optimal.
        pub dual: Vec<Number>,
        /// The cut.
        pub cut: Cut,
        /// Why it is a facet, if that is claimed.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub facet: Option<Facet>,
    }
}

record! {
    /// A bound for each term.
    pub struct Terms {
        /// For each term, the certificate of an `lp` that minimises the cost under the model's constraints and then its
        /// own.
        pub proofs: Vec<lp::Certificate>,
        /// A cut, if the relaxation has a better optimum.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub separation: Option<Separation>,
    }
}

data! {
    /// Why no point is better, why there is none, or why none is best.
    pub enum Certificate {
        /// A bound, or infeasible: `{"proofs", "separation"}`, with an `lp` certificate for each term, and perhaps
        /// `{"point", "dual", "cut", "facet"}` for a cut that is tight at the solution and cuts off the relaxation's
        /// optimum.
        Terms(Box<Terms>),
        /// Unbounded: `{"term", "point", "ray"}`, a point of a term and a direction in it that improves the objective.
        Ray(Generator),
    }
}

faults! {
    /// How a ray, a cut or a facet can be wrong.
    pub enum Fault {
        #[error("there is no ray that improves the objective")]
        NoImprovement,
        #[error("the point has the value {0}, which the dual does not prove optimal")]
        NotOptimal(Number),
        #[error("the relaxation's optimum keeps the cut")]
        NotCutOff,
        #[error("the inequality has the slack {0} there, but must be tight")]
        NotTight(Number),
        #[error("the two cuts are not opposite")]
        NotOpposite,
        #[error("the vectors are not linearly independent")]
        Dependent,
        #[error("no generator is a point")]
        NoPoint,
        #[error("the elimination of the vectors passes the limit of {MAX_INDEPENDENCE_WORK} steps")]
        #[limit]
        TooHard,
    }
}

/// Takes a point followed by 1, or a ray followed by 0.
fn require_tight(cut: &Cut, vector: &[Number], tolerance: &Tolerance) -> Result<(), Rejection> {
    let side = -&cut.beta;
    let pairs = cut.alpha.iter().chain([&side]).zip(vector);
    let slack = Number::dot(pairs.clone());
    ensure!(
        tolerance.among(pairs.map(|(left, right)| left * right)).equal(&slack, &Number::ZERO),
        Fault::NotTight(slack)
    );
    Ok(())
}

fn with_one(point: &[Number]) -> Vec<Number> {
    [point, &[Number::ONE]].concat()
}

/// By Gaussian elimination, on vectors of one length.
fn require_independent(
    key: &'static str,
    vectors: impl IntoIterator<Item = Vec<Number>>,
) -> Result<(), Rejection> {
    let (mut basis, mut work) = (Vec::<(usize, Vec<Number>)>::new(), 0_u64);
    let bits = |number: &Number| number.to_rational().numer().bits() + number.to_rational().denom().bits();
    each(key, vectors, |mut vector| {
        for (pivot, earlier) in &basis {
            let factor = over(&vector[*pivot], &earlier[*pivot]);
            if factor.is_zero() {
                continue;
            }
            for (entry, other) in vector.iter_mut().zip(earlier).filter(|(_, other)| !other.is_zero()) {
                work = work
                    .saturating_add(((bits(entry) + bits(&factor) + bits(other)) / 64 + 8).saturating_pow(2));
                ensure!(work <= MAX_INDEPENDENCE_WORK, Fault::TooHard);
                *entry -= &factor * other;
            }
        }
        basis.push((vector.iter().position(|entry| !entry.is_zero()).ok_or(Fault::Dependent)?, vector));
        Ok(())
    })
}

impl DisjunctiveProgram {
    /// The model and the terms.
    pub fn disjunction(&self) -> Disjunction<'_> {
        Disjunction::new(&self.model, &self.terms)
    }

    /// The objective without its offset, negated for a maximum.
    pub fn cost(&self) -> Vec<Number> {
        self.model.objective.iter().map(|value| self.model.sense.as_cost(value)).collect()
    }

    /// 4. The point is optimal in the relaxation, and breaks the cut, which is valid.
    fn require_separation(
        &self,
        Separation { point, dual, cut, facet }: &Separation,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        let value = self.model.evaluate(point, false, tolerance)?;
        let proven = lp::Certificate::Dual(dual.clone()).bound(&self.model, tolerance)?;
        ensure!(
            matches!(proven, Bound::Value(bound) if tolerance.equal(&bound, &value)),
            Fault::NotOptimal(value)
        );
        self.disjunction().require_valid(cut, tolerance)?;
        ensure!(Number::dot(cut.alpha.iter().zip(point)) < cut.beta, Fault::NotCutOff);
        facet.as_ref().map_or(Ok(()), |facet| self.require_facet(facet, cut, point, tolerance))
    }

    /// 5. The cut is tight at d independent generators, and the hull and the point keep n - d independent equations.
    fn require_facet(
        &self,
        Facet { generators, equations }: &Facet,
        cut: &Cut,
        point: &[Number],
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        require_length("equations", equations, point.len().saturating_sub(generators.len()))?;
        ensure!(generators.iter().any(|generator| generator.ray.is_none()), Fault::NoPoint);
        self.disjunction().require_generators(generators.iter(), tolerance)?;
        each("generators", generators, |generator| require_tight(cut, &generator.homogeneous(), tolerance))?;
        self.disjunction().require_rounds("equations", 2 * equations.len())?;
        each("equations", equations, |[above, below]| {
            [above, below]
                .into_iter()
                .try_for_each(|cut| self.disjunction().require_valid(cut, tolerance))?;
            let mut pairs = above.alpha.iter().zip(&below.alpha).chain([(&above.beta, &below.beta)]);
            ensure!(pairs.all(|(first, second)| tolerance.equal(first, &-second)), Fault::NotOpposite);
            require_tight(above, &with_one(point), tolerance)
        })?;
        require_independent("generators", generators.iter().map(Generator::homogeneous))?;
        require_independent("equations", equations.iter().map(|[above, _]| above.alpha.clone()))
    }
}

impl Problem for DisjunctiveProgram {
    const NAME: &'static str = "disjunctive-program";
    type Solution = Choice;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(self.model.sense)
    }

    fn name_count(&self) -> usize {
        self.model.variables.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        self.disjunction().validate()
    }

    /// 1. The point keeps the model and its term.
    fn evaluate(&self, Choice { term, values }: &Choice, tolerance: &Tolerance) -> Result<Number, Rejection> {
        require_index("term", *term, self.terms.len())?;
        self.disjunction().term(*term).evaluate(values, false, tolerance)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 2. The bound is the weakest of the terms that are not empty.
            Certificate::Terms(terms) => {
                let least = self.disjunction().least(&self.cost(), &terms.proofs, tolerance)?;
                terms
                    .separation
                    .iter()
                    .try_for_each(|separation| self.require_separation(separation, tolerance))?;
                Ok(least.map_or(Bound::Infeasible, |least| {
                    Bound::Value(&self.model.offset + self.model.sense.as_cost(&least))
                }))
            }
            // 3. A term has a point, and a ray that improves the objective.
            Certificate::Ray(generator) => {
                self.disjunction().require_generator(generator, tolerance)?;
                let improves = |ray: &Vec<Number>| Number::dot(self.cost().iter().zip(ray)).is_negative();
                ensure!(generator.ray.as_ref().is_some_and(improves), Fault::NoImprovement);
                Ok(Bound::Unbounded)
            }
        }
    }

    /// 6. A cut is tight at the solution.
    fn confirm(
        &self,
        choice: &Choice,
        certificate: Option<&Certificate>,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        let Some(Certificate::Terms(terms)) = certificate else { return Ok(()) };
        terms
            .separation
            .iter()
            .try_for_each(|separation| require_tight(&separation.cut, &with_one(&choice.values), tolerance))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance};
    use crate::{certify, json};

    /// Minimise x + y with x + y >= 1, z = 0, and x >= 2 or y >= 2.
    fn corner() -> DisjunctiveProgram {
        instance(
            r#"{"model": {"objective": [1, 1, 0], "variables": [{}, {}, {"upper": 0}], "constraints": [{"terms": [[0, 1], [1, 1]], "lower": 1}]},
                "terms": [[{"terms": [[0, 1]], "lower": 2}], [{"terms": [[1, 1]], "lower": 2}]]}"#,
        )
    }

    const CERTIFICATE: &str = r#"{"terms": {"proofs": [{"dual": [0, 1]}, {"dual": [0, 1]}], "separation": {"point": [1, 0, 0], "dual": [1],
        "cut": {"alpha": [1, 1, 0], "beta": 2, "proofs": [{"dual": [0, 1]}, {"dual": [0, 1]}]},
        "facet": {"generators": [{"term": 0, "point": [2, 0, 0]}, {"term": 1, "point": [0, 2, 0]}], "equations": [[
            {"alpha": [0, 0, 1], "beta": 0, "proofs": [{"dual": [0, 0]}, {"dual": [0, 0]}]},
            {"alpha": [0, 0, -1], "beta": 0, "proofs": [{"dual": [0, 0]}, {"dual": [0, 0]}]}]]}}}}"#;

    #[test]
    fn a_cut_separates_and_is_a_facet() {
        assert_eq!(bound(&corner(), CERTIFICATE).unwrap(), Bound::Value(2.into()));
        for (old, new, expected) in [
            (r#""point": [1, 0, 0]"#, r#""point": [1.5, 0, 0]"#, "does not prove optimal"),
            (r#""beta": 2"#, r#""beta": 1"#, "keeps the cut"),
            (r#""beta": 2"#, r#""beta": 3"#, "proves only 2"),
            ("[0, 2, 0]", "[0, 3, 0]", "generators[1]: the inequality has the slack 1"),
            (
                r#"{"term": 1, "point": [0, 2, 0]}"#,
                r#"{"term": 0, "point": [2, 0, 0]}"#,
                "generators[1]: the vectors are not",
            ),
            (r#", {"term": 1, "point": [0, 2, 0]}"#, "", "equations: there are 1 entries instead of 2"),
            (
                "0]}, {\"term\": 1, \"point\": [0, 2, 0]",
                "0], \"ray\": []}, {\"term\": 1, \"point\": [], \"ray\": []",
                "no generator is a point",
            ),
            ("[0, 0, -1]", "[0, 0, 1]", "not opposite"),
        ] {
            assert_rejected(bound(&corner(), &CERTIFICATE.replace(old, new)), expected);
        }
        let trivial = CERTIFICATE.replace("[0, 0, -1]", "[0, 0, 0]").replace("[0, 0, 1]", "[0, 0, 0]");
        assert_rejected(bound(&corner(), &trivial), "equations[0]: the vectors are not");
    }

    #[test]
    fn the_solution_lies_in_its_term_and_on_the_cut() {
        let with = |solution| {
            certify(&corner(), json::read(solution).unwrap(), json::read(CERTIFICATE).unwrap(), None)
        };
        assert_eq!(
            with(r#"{"term": 1, "values": [0, 2, 0]}"#).unwrap().claim().to_string(),
            "optimal, value 2"
        );
        assert_rejected(with(r#"{"term": 0, "values": [0, 2, 0]}"#), "below its lower bound 2");
        assert_rejected(with(r#"{"term": 2, "values": [0, 2, 0]}"#), "out of range");
        assert_rejected(with(r#"{"term": 1, "values": [1, 2, 0]}"#), "must be tight");
    }

    #[test]
    fn a_ray_improves_the_objective() {
        let (mut program, ray) = (corner(), r#"{"ray": {"term": 0, "point": [2, 0, 0], "ray": [0, 1, 0]}}"#);
        assert_rejected(bound(&program, ray), "no ray that improves");
        program.model.sense = Sense::Max;
        assert_eq!(bound(&program, ray).unwrap(), Bound::Unbounded);
    }

    #[test]
    fn the_elimination_is_limited() {
        let long = Number::from(num_bigint::BigInt::from(1) << 3_000_000);
        let vectors = [vec![Number::ONE, long], vec![Number::ONE; 2]];
        assert_rejected(require_independent("generators", vectors), "passes the limit");
    }
}
