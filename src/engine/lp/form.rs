//! The form in which the engines hold a program, and its bases.

use certopt_check::Number;
use certopt_check::programs::{Constraint, Model};
use dashu_int::IBig;
use dashu_int::ops::Gcd;

use crate::engine::integer::{Integer, to_ibig};

pub(crate) type Terms = Vec<(usize, Number)>;

/// Minimise `costs · x` over bounded variables. The first `columns` are the program's own, and each row
/// defines one more, its *logical* variable, as `row · x`. Rows and costs are coprime integers.
#[derive(Clone, Debug)]
pub(crate) struct Form {
    pub(crate) columns: usize,
    pub(crate) rows: Vec<Terms>,
    /// The positive number that each constraint was multiplied by.
    pub(crate) row_factors: Vec<Number>,
    pub(crate) costs: Vec<Number>,
    /// The number that the objective was multiplied by, which is negative for a maximum.
    pub(crate) cost_factor: Number,
    pub(crate) lower: Vec<Option<Number>>,
    pub(crate) upper: Vec<Option<Number>>,
}

impl Form {
    pub(crate) fn new(model: &Model) -> Self {
        let mut form = Self {
            columns: model.variables.len(),
            rows: Vec::new(),
            row_factors: Vec::new(),
            costs: Vec::new(),
            cost_factor: Number::ONE,
            lower: model.variables.iter().map(|variable| variable.lower.clone()).collect(),
            upper: model.variables.iter().map(|variable| variable.upper.clone()).collect(),
        };
        let factor = primitive_factor(&model.objective);
        form.cost_factor = model.sense.as_cost(&factor);
        form.costs = model.objective.iter().map(|cost| cost * &form.cost_factor).collect();
        model.constraints.iter().for_each(|constraint| form.add_constraint(constraint));
        form
    }

    pub(crate) fn add_constraint(&mut self, constraint: &Constraint) {
        let mut terms = merged(constraint.terms.clone());
        let factor = primitive_factor(terms.iter().map(|term| &term.1));
        if factor != 1 {
            terms.iter_mut().for_each(|term| term.1 *= &factor);
        }
        self.lower.push(constraint.lower.as_ref().map(|side| side * &factor));
        self.upper.push(constraint.upper.as_ref().map(|side| side * &factor));
        self.rows.push(terms);
        self.row_factors.push(factor);
    }

    pub(crate) fn remove_row(&mut self, row: usize) {
        self.rows.remove(row);
        self.row_factors.remove(row);
        self.lower.remove(self.columns + row);
        self.upper.remove(self.columns + row);
    }

    /// The number of variables, logical ones included.
    pub(crate) fn variables(&self) -> usize {
        self.columns + self.rows.len()
    }

    pub(crate) fn bound(&self, variable: usize, side: Side) -> Option<&Number> {
        match side {
            Side::Lower => self.lower[variable].as_ref(),
            Side::Upper => self.upper[variable].as_ref(),
        }
    }

    pub(crate) fn is_fixed(&self, variable: usize) -> bool {
        self.lower[variable].is_some() && self.lower[variable] == self.upper[variable]
    }

    /// Whether the lower bound lies above the upper one.
    pub(crate) fn is_crossed(&self, variable: usize) -> bool {
        matches!((&self.lower[variable], &self.upper[variable]), (Some(lower), Some(upper)) if lower > upper)
    }
}

/// Sorts terms by variable, adds those of one variable, and drops zeros.
pub(crate) fn merged(mut terms: Terms) -> Terms {
    terms.sort_by_key(|term| term.0);
    terms.dedup_by(|later, earlier| {
        let repeats = later.0 == earlier.0;
        if repeats {
            earlier.1 += &later.1;
        }
        repeats
    });
    terms.retain(|term| !term.1.is_zero());
    terms
}

/// The positive factor that turns the numbers into coprime integers.
pub(crate) fn primitive_factor<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> Number {
    let (mut divisor, mut multiple) = (IBig::ZERO, IBig::ONE);
    for (numerator, denominator) in numbers.into_iter().filter(|number| !number.is_zero()).map(parts) {
        if !divisor.is_one() {
            divisor = divisor.gcd(numerator).into();
        }
        multiple = least_common_multiple(multiple, &denominator);
    }
    if divisor.is_zero() { Number::ONE } else { quotient(&multiple, &divisor) }
}

pub(super) fn least_common_multiple(multiple: IBig, other: &IBig) -> IBig {
    if other.is_one() { multiple } else { other / (&multiple).gcd(other) * multiple }
}

/// The numerator and the positive denominator.
pub(crate) fn parts(number: &Number) -> (IBig, IBig) {
    match number.to_small_ratio() {
        Some((numerator, denominator)) => (numerator.into(), denominator.into()),
        None => {
            let ratio = number.to_rational();
            (to_ibig(ratio.numer()), to_ibig(ratio.denom()))
        }
    }
}

/// Takes a denominator other than 0.
pub(crate) fn quotient(numerator: &IBig, denominator: &IBig) -> Number {
    if numerator.is_zero() {
        return Number::ZERO;
    }
    divided(&numerator.to_number(), &denominator.to_number())
}

/// Takes a divisor other than 0.
pub(crate) fn divided(dividend: &Number, divisor: &Number) -> Number {
    dividend.checked_div(divisor).expect("the divisor is not 0")
}

/// One of the two bounds of a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Lower,
    Upper,
}

impl Side {
    /// The bound at which a term with a coefficient of this sign is least.
    pub(crate) fn minimising(is_positive: bool) -> Self {
        if is_positive { Self::Lower } else { Self::Upper }
    }

    pub(crate) fn opposite(self) -> Self {
        Self::minimising(self == Self::Upper)
    }
}

/// Where a basis puts a variable. A basis has one status for each variable, and as many basic ones as rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Basic,
    AtLower,
    AtUpper,
    /// Not basic and without bounds.
    AtZero,
}

impl Status {
    /// The nearest status that the existing bounds allow.
    pub(crate) fn fitted(self, has_lower: bool, has_upper: bool) -> Self {
        match (self, has_lower, has_upper) {
            (Self::Basic, ..) => Self::Basic,
            (Self::AtUpper, _, true) | (_, false, true) => Self::AtUpper,
            (_, true, _) => Self::AtLower,
            (_, false, false) => Self::AtZero,
        }
    }
}

/// The basis of all logical variables.
pub(crate) fn logical_basis(form: &Form) -> Vec<Status> {
    let mut basis = vec![Status::AtLower; form.columns];
    basis.resize(form.variables(), Status::Basic);
    basis
}
