//! Section 5: finding a cut without the variables that stay at a bound, and lifting it.

use certopt_check::Number;
use certopt_check::programs::disjunction::Cut;
use certopt_check::programs::disjunctive_cut::{DisjunctiveCut, Mixture};

use super::{Term, Terms};
use crate::engine::linear::{combination, nonzero};
use crate::programs::{Constraint, lp};

pub(super) struct Subspace<'a> {
    instance: &'a DisjunctiveCut,
    terms: &'a Terms<'a>,
    /// The variables that it keeps. Each other one stays where the point has it.
    kept: Vec<usize>,
}

impl<'a> Subspace<'a> {
    /// A variable goes if it is at the same bound in the point, the anchors and a point of each term. So no term
    /// becomes empty.
    pub(super) fn new(instance: &'a DisjunctiveCut, terms: &'a Terms) -> Self {
        let is_dropped = |at: usize| {
            let (value, variable) = (&instance.point[at], &instance.model.variables[at]);
            let mut others = instance.anchors.iter().chain(terms.points().map(|generator| &generator.point));
            [&variable.lower, &variable.upper].contains(&&Some(value.clone()))
                && others.all(|other| other[at] == *value)
        };
        Self { instance, terms, kept: (0..instance.point.len()).filter(|&at| !is_dropped(at)).collect() }
    }

    pub(super) fn restricted(&self) -> DisjunctiveCut {
        fn pick<T: Clone>(kept: &[usize], all: &[T]) -> Vec<T> {
            kept.iter().map(|&at| all[at].clone()).collect()
        }
        let restrict = |row: &Constraint| {
            let (mut restricted, mut constant) = (Constraint::sum([]), Number::ZERO);
            for (variable, value) in &row.terms {
                match self.kept.binary_search(variable) {
                    Ok(at) => restricted.terms.push((at, value.clone())),
                    Err(_) => constant += value * &self.instance.point[*variable],
                }
            }
            [restricted.lower, restricted.upper] =
                [&row.lower, &row.upper].map(|side| side.as_ref().map(|side| side - &constant));
            restricted
        };
        let (DisjunctiveCut { terms, point, anchors, .. }, mut model) =
            (self.instance, self.instance.model.clone());
        (model.objective, model.variables) =
            (pick(&self.kept, &model.objective), pick(&self.kept, &model.variables));
        model.constraints = model.constraints.iter().map(restrict).collect();
        let terms = terms.iter().map(|term| term.iter().map(restrict).collect()).collect();
        DisjunctiveCut::new(
            model,
            terms,
            pick(&self.kept, point),
            anchors.iter().map(|anchor| pick(&self.kept, anchor)).collect(),
        )
    }

    fn placed(&self, values: &[Number], mut whole: Vec<Number>) -> Vec<Number> {
        self.kept.iter().zip(values).for_each(|(&at, value)| whole[at] = value.clone());
        whole
    }

    pub(super) fn extended(&self, mut mixture: Mixture) -> Mixture {
        let point = &self.instance.point;
        for (_, generator) in &mut mixture.generators {
            generator.point = self.placed(&generator.point, point.clone());
            generator.ray =
                generator.ray.as_ref().map(|ray| self.placed(ray, vec![Number::ZERO; point.len()]));
        }
        mixture
    }

    /// A dropped variable gets the largest coefficient that any term's multipliers give it, counted from its bound.
    pub(super) fn lifted(&self, Cut { alpha, mut beta, mut proofs, .. }: Cut) -> Cut {
        let (DisjunctiveCut { model, point, .. }, mut given) = (self.instance, Vec::new());
        for (term, (proof, state)) in proofs.iter_mut().zip(&self.terms.states).enumerate() {
            match (state, &*proof) {
                (Term::Empty(whole), _) => proof.clone_from(whole),
                (_, lp::Certificate::Dual(duals)) => {
                    given.push(combination(&self.terms.disjunction.term(term), &nonzero(duals.clone())).0)
                }
                _ => {}
            }
        }
        let mut alpha = self.placed(&alpha, vec![Number::ZERO; point.len()]);
        for at in (0..point.len()).filter(|at| self.kept.binary_search(at).is_err()) {
            let (coefficients, is_at_lower) =
                (given.iter().map(|each| &each[at]), model.variables[at].lower.as_ref() == Some(&point[at]));
            alpha[at] = if is_at_lower { coefficients.max() } else { coefficients.min() }
                .cloned()
                .unwrap_or_default();
            beta += &alpha[at] * &point[at];
        }
        Cut::new(alpha, beta, proofs)
    }
}
