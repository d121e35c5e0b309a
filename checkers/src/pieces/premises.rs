//! What a checker needs before it divides by a number or builds a model.

use super::shape::each;
use crate::rejection::{ensure, faults};
use crate::{Number, Rejection};

/// The most coefficients in a model that can be much larger than its instance.
pub const MAX_MODEL_TERMS: usize = 5_000_000;

faults! {
    /// How such a premise can fail.
    pub enum Fault {
        #[error("the {what} {value} is not positive")]
        NotPositive { what: &'static str, value: Number },
        #[error("the model would have about {0} coefficients, which is above the limit of {MAX_MODEL_TERMS}")]
        ModelTooLarge(usize),
    }
}

/// A number of an instance is positive. `what` names it, as in "speed".
pub(crate) fn positive(what: &'static str, value: &Number) -> Result<(), Rejection> {
    ensure!(value.is_positive(), Fault::NotPositive { what, value: value.clone() });
    Ok(())
}

pub(crate) fn require_all_positive<'a>(
    key: &'static str,
    what: &'static str,
    numbers: impl IntoIterator<Item = &'a Number>,
) -> Result<(), Rejection> {
    each(key, numbers, |value| positive(what, value))
}

/// The product of `factors`, which estimates a model's coefficients, is within the limit.
pub(crate) fn require_model_size(factors: &[usize]) -> Result<(), Rejection> {
    let terms = factors.iter().fold(1_usize, |product, &factor| product.saturating_mul(factor));
    ensure!(terms <= MAX_MODEL_TERMS, Fault::ModelTooLarge(terms));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_rejected;

    #[test]
    fn each_fault_gives_its_number() {
        let speeds = [Number::ONE, Number::ZERO];
        assert_rejected(require_all_positive("speeds", "speed", &speeds), "speeds[1]: the speed 0 is not");
        assert!(require_model_size(&[1000, 5000]).is_ok());
        assert_rejected(require_model_size(&[usize::MAX, 2]), "above the limit of 5000000");
    }
}
