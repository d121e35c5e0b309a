//! Random polynomial programs.

use certopt_check::semidefinite::polynomial::{Domain, Polynomial};
use certopt_check::{Number, Sense};

use super::points::monomial_at;
use crate::generate::{Draw, Family, Palette, Sign, Trait, families};
use crate::semidefinite::BinaryPolynomial;

pub(crate) const FAMILIES: &[&[Family]] = &[
    &[
        Family::new("linear", "a linear objective under linear constraints"),
        Family::new("quadratic", "a dense quadratic objective without constraints, as in a maximum cut"),
        Family::new("cubic", "sparse polynomials, with repeated indices and monomials"),
        Family::new("equations", "constraints in opposite pairs, which leave the relaxation no interior")
            .palette(Palette::Small),
    ],
    families::NUMBERS,
    &[families::NEGATIVE, families::NO_OPTIMUM],
];

/// No degree is above `most_degree`. The constraints hold at a hidden point, unless there is to be none.
pub(crate) fn program(draw: &mut Draw, most_degree: usize) -> BinaryPolynomial {
    let (variables, domain) = (draw.size, draw.pick(&[Domain::ZeroOne, Domain::PlusMinusOne]));
    let kind = match draw.family.name {
        name @ ("linear" | "quadratic" | "cubic" | "equations") => name,
        _ => draw.pick(&["linear", "quadratic", "cubic"]),
    };
    let degree = if kind == "linear" { 1 } else { most_degree };
    let polynomial = |draw: &mut Draw, terms: usize, degree: usize| -> Polynomial {
        let term = |_| {
            (draw.number(Sign::Any), (0..draw.between(1, degree)).map(|_| draw.below(variables)).collect())
        };
        (0..terms).map(term).collect()
    };
    let mut objective = polynomial(draw, variables + 1, if kind == "quadratic" { 1 } else { degree });
    if kind == "quadratic" {
        objective.truncate(draw.below(2) * variables);
        objective.extend(
            (0..variables)
                .flat_map(|v| (0..v).map(move |u| vec![u, v]))
                .map(|pair| (draw.number(Sign::Any), pair)),
        );
    }

    let hidden: Vec<bool> = (0..variables).map(|_| draw.one_in(2)).collect();
    let negated = |polynomial: &Polynomial| -> Polynomial {
        polynomial.iter().map(|(value, indices)| (-value, indices.clone())).collect()
    };
    let mut constraints = Vec::new();
    for _ in 0..if kind == "quadratic" { 0 } else { draw.between(usize::from(kind == "equations"), 2) } {
        let mut constraint = polynomial(draw, variables.min(3), degree.min(2));
        let at_hidden: Number =
            constraint.iter().map(|(value, indices)| value * monomial_at(domain, indices, &hidden)).sum();
        let is_equation = kind == "equations" && draw.limits.allow(Trait::Negative);
        let room = if is_equation { Number::ZERO } else { draw.number(Sign::Nonnegative) };
        constraint.push((room - at_hidden, Vec::new()));
        constraints.extend(is_equation.then(|| negated(&constraint)));
        constraints.push(constraint);
    }
    if draw.wants_no_optimum() {
        // The sum of some variables is to be a half.
        let mut odd: Polynomial =
            (0..draw.between(1, variables.min(3))).map(|index| (2.into(), vec![index])).collect();
        odd.push((-Number::ONE, Vec::new()));
        constraints = vec![negated(&odd), odd];
    }
    BinaryPolynomial::new(variables, domain, draw.pick(&[Sense::Min, Sense::Max]), objective, constraints)
}
