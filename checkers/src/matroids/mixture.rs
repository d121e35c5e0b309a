//! Convex combinations of sets.

use crate::pieces::shape::{each, require_length, require_no_negative_term, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Label, Number, Rejection, Tolerance};

record! {
    /// A convex combination of sets.
    pub struct Mixture {
        /// The elements of each set.
        pub sets: Vec<Vec<usize>>,
        /// One for each set. None is negative, and they sum to 1.
        pub weights: Vec<Number>,
    }
}

faults! {
    /// How a convex combination can be wrong.
    pub enum Fault {
        #[error("the weights sum to {0} instead of 1")]
        NotConvex(Number),
        #[error("the sets give element {element} the share {share} instead of {coordinate}")]
        Missed { element: Label, share: Number, coordinate: Number },
    }
}

/// No weight is negative, and they sum to 1.
pub(super) fn require_convex<'a>(
    key: &'static str,
    weights: impl Iterator<Item = &'a Number> + Clone,
    tolerance: &Tolerance,
) -> Result<(), Rejection> {
    require_no_negative_term(key, "weight", weights.clone(), tolerance)?;
    let total: Number = weights.sum();
    ensure!(tolerance.equal(&total, &Number::ONE), Fault::NotConvex(total));
    Ok(())
}

impl Mixture {
    /// Each set has distinct elements and passes `test`, and their weighted mean is `point`.
    pub(super) fn require_mean(
        &self,
        point: &[Number],
        tolerance: &Tolerance,
        test: impl Fn(&[usize]) -> Result<(), Rejection>,
    ) -> Result<(), Rejection> {
        require_length("weights", &self.weights, self.sets.len())?;
        require_convex("weights", self.weights.iter(), tolerance)?;
        let mut shares = vec![Number::ZERO; point.len()];
        each("sets", self.sets.iter().zip(&self.weights), |(set, weight)| {
            subset("sets", set, point.len())?;
            set.iter().for_each(|&element| shares[element] += weight);
            test(set)
        })?;
        for (element, (share, coordinate)) in shares.into_iter().zip(point.iter().cloned()).enumerate() {
            let element = Label::new(element);
            ensure!(tolerance.equal(&share, &coordinate), Fault::Missed { element, share, coordinate });
        }
        Ok(())
    }
}
