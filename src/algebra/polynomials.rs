//! Arithmetic on polynomials, for users of the library.

use certopt_check::{Checker, Number};

use super::arithmetic::{Arithmetic, with_arithmetic};
use super::polynomial_decode::Point;
use super::{Field, PolynomialDecode, polynomial};
use crate::Error;

/// The polynomials over a field, as their coefficients with the constant first.
///
/// Results have no zeros at their high end. A number that is not in the field is an error.
///
/// ```
/// use certopt::Number;
/// use certopt::algebra::{Field, Polynomials};
///
/// let modulo_7 = Polynomials::over(Field::Prime(7.into()))?;
/// let [x_plus_1, x_minus_1] = [[1, 1], [6, 1]].map(|each| each.map(Number::from));
/// let product = modulo_7.multiply(&x_plus_1, &x_minus_1)?;
/// assert_eq!(product, [6, 0, 1]);
/// assert_eq!(modulo_7.evaluate(&product, &3.into())?, 1);
/// assert_eq!(modulo_7.divide(&product, &x_plus_1)?, (x_minus_1.to_vec(), vec![]));
/// assert_eq!(modulo_7.add(&x_plus_1, &x_minus_1)?, [0, 2]);
/// # Ok::<(), certopt::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Polynomials(Field);

impl Polynomials {
    /// Refuses a composite number or a reducible polynomial as the modulus.
    pub fn over(field: Field) -> Result<Self, Error> {
        let word = PolynomialDecode::new(field, 0, 0, vec![Point::new(0, 0)]);
        Checker::new(&word).map_err(Error::Invalid)?;
        Ok(Self(word.field))
    }

    /// The sum, in O(n).
    pub fn add(&self, left: &[Number], right: &[Number]) -> Result<Vec<Number>, Error> {
        self.require_elements([left, right])?;
        Ok(with_arithmetic!(&self.0, field => {
            field.numbers(&polynomial::add(field, &field.elements(left), &field.elements(right)))
        }))
    }

    /// The product, in O(n²).
    pub fn multiply(&self, left: &[Number], right: &[Number]) -> Result<Vec<Number>, Error> {
        self.require_elements([left, right])?;
        Ok(with_arithmetic!(&self.0, field => {
            field.numbers(&polynomial::multiply(field, &field.elements(left), &field.elements(right)))
        }))
    }

    /// The quotient and the remainder, in O(n²). The divisor must not be 0.
    pub fn divide(
        &self,
        dividend: &[Number],
        divisor: &[Number],
    ) -> Result<(Vec<Number>, Vec<Number>), Error> {
        self.require_elements([dividend, divisor])?;
        let parts = with_arithmetic!(&self.0, field => {
            let parts = polynomial::divide(field, &field.elements(dividend), &field.elements(divisor));
            parts.map(|(quotient, remainder)| (field.numbers(&quotient), field.numbers(&remainder)))
        });
        parts.ok_or_else(|| Error::Usage("the divisor is the polynomial 0".into()))
    }

    /// The value at a place, in O(n).
    pub fn evaluate(&self, coefficients: &[Number], at: &Number) -> Result<Number, Error> {
        self.require_elements([coefficients, std::slice::from_ref(at)])?;
        Ok(with_arithmetic!(&self.0, field => {
            field.number(&polynomial::evaluate(field, &field.elements(coefficients), &field.element(at)))
        }))
    }

    /// The Reed–Solomon word of a message: its values at `0..length`. The field must have that many elements.
    pub fn encode(&self, message: &[Number], length: usize) -> Result<Vec<Point>, Error> {
        (0..length).map(|at| Ok(Point::new(at, self.evaluate(message, &at.into())?))).collect()
    }

    fn require_elements(&self, lists: [&[Number]; 2]) -> Result<(), Error> {
        let Some(size) = self.0.size() else { return Ok(()) };
        match lists
            .into_iter()
            .flatten()
            .find(|each| !each.is_integer() || each.is_negative() || **each >= size)
        {
            Some(foreign) => {
                Err(Error::Usage(format!("{foreign} is no integer from 0 to below the field's size {size}")))
            }
            None => Ok(()),
        }
    }
}
