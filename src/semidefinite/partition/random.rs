//! Random reals. They take no library function, whose last digit could differ between machines.

use crate::engine::choices::Choices;
use crate::engine::lp::approximate::power_of_two_below;

pub(crate) struct Random {
    pub(crate) choices: Choices,
}

impl Random {
    pub(crate) fn seeded(seed: u64) -> Self {
        Self { choices: Choices::seeded(seed, 0) }
    }

    /// Between 0 and 1, and neither.
    pub(crate) fn uniform(&mut self) -> f64 {
        const COUNT: i64 = 1 << 52;
        self.choices.integer(1, COUNT - 1) as f64 / COUNT as f64
    }

    /// With the mean 1.
    pub(crate) fn exponential(&mut self) -> f64 {
        -logarithm(self.uniform())
    }

    /// Marsaglia's polar method.
    pub(crate) fn normal(&mut self) -> f64 {
        loop {
            let (x, y) = (2.0 * self.uniform() - 1.0, 2.0 * self.uniform() - 1.0);
            let square = x * x + y * y;
            if square < 1.0 && square > 0.0 {
                return x * (-2.0 * logarithm(square) / square).sqrt();
            }
        }
    }
}

/// The series of 2 artanh, on the mantissa of a positive number.
fn logarithm(value: f64) -> f64 {
    let (exponent, mantissa) = ((value.to_bits() >> 52) as f64 - 1023.0, value / power_of_two_below(value));
    let ratio = (mantissa - 1.0) / (mantissa + 1.0);
    let series = [15.0, 13.0, 11.0, 9.0, 7.0, 5.0, 3.0, 1.0]
        .iter()
        .fold(0.0, |sum, odd| sum * ratio * ratio + 2.0 / odd);
    exponent * std::f64::consts::LN_2 + ratio * series
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn normal_numbers_have_their_moments() {
        let mut random = Random::seeded(1);
        let sample: Vec<f64> = (0..20_000).map(|_| random.normal()).collect();
        for (power, moment, error) in [(1, 0.0, 0.03), (2, 1.0, 0.04), (4, 3.0, 0.25)] {
            assert!((sample.iter().map(|x| x.powi(power)).sum::<f64>() / 20_000.0 - moment).abs() < error);
        }
        assert!([1e-30, 0.3, 0.999].iter().all(|&x| (logarithm(x) - x.ln()).abs() < 1e-8));
    }
}
