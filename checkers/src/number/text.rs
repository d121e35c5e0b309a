//! Numbers as text and as JSON.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::{Number, Repr};
use crate::limits::{MAX_DIGITS, MAX_EXPONENT};

/// Why a text is not a [`Number`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{text}` {cause}")]
pub struct ParseNumberError {
    text: String,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
enum Cause {
    #[error("is not a number such as 12, -0.5, 1e-9 or 7/3")]
    Malformed,
    #[error("divides by zero")]
    ZeroDenominator,
    #[error("has more digits than the limit of {MAX_DIGITS}")]
    TooManyDigits,
    #[error("has an exponent past the limit of {MAX_EXPONENT}")]
    ExponentTooLarge,
}

/// Reads an integer, a decimal with an optional exponent, or a fraction of two integers.
impl FromStr for Number {
    type Err = ParseNumberError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.parse() {
            Ok(integer) => Ok(Self(Repr::Integer(integer))),
            Err(_) => parse_signed(text).map_err(|cause| ParseNumberError { text: excerpt(text), cause }),
        }
    }
}

fn excerpt(text: &str) -> String {
    let shown = text.chars().take(40).flat_map(char::escape_debug).collect::<String>();
    if text.chars().nth(40).is_some() { shown + "..." } else { shown }
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

fn parse_signed(text: &str) -> Result<Number, Cause> {
    let (negative, unsigned) = split_sign(text);
    let magnitude = match unsigned.split_once('/') {
        Some((above, below)) => {
            parse_digits(above, "")?.checked_div(&parse_digits(below, "")?).ok_or(Cause::ZeroDenominator)?
        }
        None => parse_decimal(unsigned)?,
    };
    Ok(if negative { -magnitude } else { magnitude })
}

fn parse_decimal(text: &str) -> Result<Number, Cause> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = parse_digits(whole, decimals)?;
    let (negative, exponent) = split_sign(exponent);
    let exponent = parse_digits(exponent, "")?.to_i64().filter(|&exponent| exponent <= MAX_EXPONENT.into());
    let exponent = exponent.ok_or(Cause::ExponentTooLarge)?;
    let shift = if negative { -exponent } else { exponent } - decimals.len() as i64;
    let places = shift.unsigned_abs() as u32;
    let power = 10_i64.checked_pow(places).map_or_else(|| BigInt::from(10).pow(places).into(), Number::from);
    if shift < 0 { digits.checked_div(&power).ok_or(Cause::ZeroDenominator) } else { Ok(digits * power) }
}

/// The integer spelled by the digits of `head` followed by those of `tail`.
fn parse_digits(head: &str, tail: &str) -> Result<Number, Cause> {
    let digits = head.bytes().chain(tail.bytes());
    let count = head.len() + tail.len();
    if count == 0 || !digits.clone().all(|digit| digit.is_ascii_digit()) {
        Err(Cause::Malformed)
    } else if count > MAX_DIGITS {
        Err(Cause::TooManyDigits)
    } else if count <= 38 {
        Ok(digits.fold(0_u128, |value, digit| value * 10 + u128::from(digit - b'0')).into())
    } else {
        BigInt::parse_bytes(&digits.collect::<Vec<_>>(), 10).map(Number::from).ok_or(Cause::Malformed)
    }
}

/// Writes `p`, or `p/q` in lowest terms.
impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.inline_ratio() {
            Some((integer, 1)) => integer.fmt(formatter),
            Some((numerator, denominator)) => formatter.pad(&format!("{numerator}/{denominator}")),
            None => self.to_rational().fmt(formatter),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// Writes a string, which no JSON library rounds.
impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Reads a JSON number or string from its own text, so that it never passes through floating point.
impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = Box::<RawValue>::deserialize(deserializer)?;
        let text = raw.get();
        match text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            None => text.parse(),
            // Some writers escape the slash of a fraction.
            Some(quoted) if quoted.contains('\\') => {
                serde_json::from_str::<String>(text).map_err(D::Error::custom)?.parse()
            }
            Some(quoted) => quoted.parse(),
        }
        .map_err(D::Error::custom)
    }
}
