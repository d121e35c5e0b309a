//! Polynomials over any field, as their coefficients with the constant first.

use super::arithmetic::Arithmetic;

pub(super) type Polynomial<A> = Vec<<A as Arithmetic>::Element>;

/// Without the zeros at its high end. The polynomial 0 has no coefficients.
pub(super) fn trimmed<A: Arithmetic>(field: &A, mut polynomial: Polynomial<A>) -> Polynomial<A> {
    polynomial
        .truncate(polynomial.iter().rposition(|each| !field.is_zero(each)).map_or(0, |degree| degree + 1));
    polynomial
}

pub(super) fn add<A: Arithmetic>(field: &A, left: &[A::Element], right: &[A::Element]) -> Polynomial<A> {
    let mut sum = left.to_vec();
    sum.resize(left.len().max(right.len()), Default::default());
    field.add_multiple(&mut sum, &field.one(), right);
    trimmed(field, sum)
}

pub(super) fn multiply<A: Arithmetic>(field: &A, left: &[A::Element], right: &[A::Element]) -> Polynomial<A> {
    let mut product = vec![Default::default(); left.len() + right.len()];
    left.iter()
        .enumerate()
        .for_each(|(shift, factor)| field.add_multiple(&mut product[shift..], factor, right));
    trimmed(field, product)
}

/// The quotient and the remainder, unless the divisor is 0.
pub(super) fn divide<A: Arithmetic>(
    field: &A,
    dividend: &[A::Element],
    divisor: &[A::Element],
) -> Option<(Polynomial<A>, Polynomial<A>)> {
    let divisor = trimmed(field, divisor.to_vec());
    let (inverse, mut remainder) = (field.invert(divisor.last()?), dividend.to_vec());
    let mut quotient = Vec::new();
    while let Some(shift) = remainder.len().checked_sub(divisor.len()) {
        let factor = field.multiply(&remainder.pop()?, &inverse);
        field.add_multiple(&mut remainder[shift..], &field.negate(&factor), &divisor);
        quotient.push(factor);
    }
    quotient.reverse();
    Some((trimmed(field, quotient), trimmed(field, remainder)))
}

pub(super) fn evaluate<A: Arithmetic>(field: &A, polynomial: &[A::Element], at: &A::Element) -> A::Element {
    polynomial
        .iter()
        .rev()
        .fold(Default::default(), |value, next| field.add(&field.multiply(&value, at), next))
}

/// Lagrange's polynomial through points at distinct places, in O(n²).
pub(super) fn interpolate<A: Arithmetic>(field: &A, points: &[(A::Element, A::Element)]) -> Polynomial<A> {
    let root_at = |at| [field.negate(at), field.one()];
    let all_roots =
        points.iter().fold(vec![field.one()], |product, (at, _)| multiply(field, &root_at(at), &product));
    let mut sum = vec![Default::default(); points.len()];
    for (at, value) in points {
        let (other_roots, _) = divide(field, &all_roots, &root_at(at)).unwrap_or_default();
        field.add_multiple(&mut sum, &field.divide(value, &evaluate(field, &other_roots, at)), &other_roots);
    }
    trimmed(field, sum)
}

/// The values at the powers of `root`, whose order is the number of coefficients and a power of 2. O(n log n).
pub(super) fn transform<A: Arithmetic>(
    field: &A,
    polynomial: &[A::Element],
    root: &A::Element,
) -> Vec<A::Element> {
    if polynomial.len() <= 1 {
        return polynomial.to_vec();
    }
    let square = field.multiply(root, root);
    let half = |first| {
        transform(field, &polynomial[first..].iter().step_by(2).cloned().collect::<Vec<_>>(), &square)
    };
    let (mut low, mut high, mut power) = (half(0), half(1), field.one());
    for (even, odd) in low.iter_mut().zip(&mut high) {
        let turned = field.multiply(&power, odd);
        (*even, *odd) = (field.add(even, &turned), field.add(even, &field.negate(&turned)));
        power = field.multiply(&power, root);
    }
    low.extend(high);
    low
}
