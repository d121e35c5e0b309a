//! The numbers of one instance.

use certopt_check::Number;

use super::{Limits, Trait};
use crate::engine::choices::Choices;
use crate::structure::Role;
use crate::words::power_of_ten;

/// Which signs a problem allows for a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Nonnegative,
    Any,
}

/// A kind of numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    /// Integers up to 9.
    Small,
    /// Integers up to 100 or 1000.
    Wide,
    /// Small integers, of which many are 0.
    Zeros,
    /// Only 1, or only 1 and 2.
    Ties,
    Decimals,
    /// Hundredths from 0.01 to 100, as many of each order of magnitude.
    Uneven,
    Fractions,
    Extreme,
}

/// The choices that hold for all numbers of an instance.
pub(super) struct Numbers {
    palette: Palette,
    /// The largest plain integer.
    top: i64,
    /// How many numbers in 8 are negative, where they may be.
    negative_eighths: usize,
    /// How many numbers in 8 are the palette's special ones, and not plain integers.
    special_eighths: usize,
    /// What extreme numbers lie around.
    landmark: Number,
}

impl Numbers {
    pub(super) fn new(
        choices: &mut Choices,
        limits: &Limits,
        palette: Option<Palette>,
        negative: bool,
    ) -> Self {
        use Palette::*;
        let plain = palette.is_some_and(|palette| matches!(palette, Small | Ties));
        let palette =
            palette.unwrap_or_else(|| choices.pick(&[Small, Small, Small, Wide, Wide, Wide, Ties, Decimals]));
        let top = match palette {
            Ties => choices.integer(1, 2),
            Wide => choices.pick(&[20, 100, 1000]),
            _ => 9,
        };
        let negative_eighths = match negative {
            true => choices.pick(&[1, 2, 4, 4, 8]),
            false if plain => 0,
            false => choices.pick(&[0, 0, 0, 1, 3]),
        };
        let landmark = if palette == Extreme { landmark(choices, limits) } else { Number::ONE };
        Self { palette, top, negative_eighths, special_eighths: choices.pick(&[2, 4, 6, 8]), landmark }
    }

    pub(super) fn draw(&self, choices: &mut Choices, limits: &Limits, sign: Sign) -> Number {
        const TRIES: usize = 8;
        let mut magnitudes = (0..TRIES).map(|_| self.magnitude(choices));
        let admitted = magnitudes.find(|magnitude| limits.admit_number(Role::Weight, magnitude));
        let magnitude =
            admitted.unwrap_or_else(|| limits.max_value.iter().cloned().fold(Number::ONE, Ord::min));
        let negative =
            sign == Sign::Any && limits.allow(Trait::Negative) && choices.below(8) < self.negative_eighths;
        if negative { -magnitude } else { magnitude }
    }

    /// A number that outweighs several ordinary ones, as far as the limits allow.
    pub(super) fn draw_dear(&self, choices: &mut Choices, limits: &Limits) -> Number {
        let ordinary = self.draw(choices, limits, Sign::Nonnegative);
        let dear = &ordinary + Number::from(self.top * choices.pick(&[1, 3, 10, 100]));
        if limits.admit_number(Role::Weight, &dear) { dear } else { ordinary }
    }

    fn magnitude(&self, choices: &mut Choices) -> Number {
        let ratio = |above: i64, below: i64| Number::ratio(above, below).expect("denominators are positive");
        let special = choices.below(8) < self.special_eighths;
        match self.palette {
            Palette::Zeros if special && choices.one_in(2) => Number::ZERO,
            Palette::Decimals if special => {
                let unit = choices.pick(&[10, 10, 100]);
                let whole = choices.pick(&[1, 3, self.top]);
                ratio(choices.integer(1, whole * unit), unit)
            }
            Palette::Uneven => {
                let least = choices.pick(&[1, 10, 100, 1000]);
                ratio(choices.integer(least, 10 * least), 100)
            }
            Palette::Fractions if special => {
                ratio(choices.integer(1, 60), choices.pick(&[3, 3, 6, 7, 9, 11, 13, 97]))
            }
            Palette::Extreme if special && self.landmark < Number::ONE => {
                &self.landmark * Number::from(choices.integer(1, self.top))
            }
            Palette::Extreme if special => &self.landmark + Number::from(choices.integer(-3, 2)),
            _ => choices.integer(1, self.top).into(),
        }
        .abs()
    }
}

/// A boundary of some machine type. The user's cap is one too, since sums pass it.
fn landmark(choices: &mut Choices, limits: &Limits) -> Number {
    let power = |bits: u32| Number::from(1_u128 << bits);
    let mut landmarks = [30, 31, 31, 32, 53, 53, 62, 63, 63, 64, 127].map(power).to_vec();
    landmarks.extend([9, 40].map(power_of_ten));
    landmarks.extend([9, 12, 20].iter().filter_map(|&places| Number::ratio(1, power_of_ten(places))));
    landmarks.extend(limits.max_value.iter().flat_map(|most| [most.floor(), most.floor()]));
    landmarks.retain(|landmark| limits.admit_number(Role::Weight, landmark));
    if landmarks.is_empty() { Number::ONE } else { choices.pick(&landmarks) }
}
