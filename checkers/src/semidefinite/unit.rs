//! Rounding a bound to the values that a solution can have.

use crate::Number;

/// The greatest number of which all are whole multiples. It is 0 if all are.
pub fn common_unit<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> Number {
    numbers.into_iter().fold(Number::ZERO, |unit, number| {
        let finer = |multiple: Number| unit.checked_div(&multiple.to_rational().denom().clone().into());
        number.checked_div(&unit).and_then(finer).unwrap_or_else(|| number.abs())
    })
}

/// The greatest multiple of `unit` that is not above `number`. The only multiple of 0 is 0.
pub(super) fn multiple_below(number: &Number, unit: &Number) -> Number {
    number.checked_div(unit).map_or(Number::ZERO, |multiple| multiple.floor() * unit)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_unit_divides_every_number() {
        let numbers = ["0", "-3/2", "0", "9/4", "6/5"].map(|text| text.parse::<Number>().unwrap());
        assert_eq!(common_unit(&numbers).to_string(), "3/20");
        assert_eq!(common_unit(&numbers[..1]), 0);
        assert_eq!(multiple_below(&numbers[1], &numbers[4]).to_string(), "-12/5");
    }
}
