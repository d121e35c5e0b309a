//! Phrases for messages to people.

use std::fmt::Display;
use std::path::Path;

use certopt_check::{Claim, Number};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// `1 arc` or `3 arcs`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few items, and how many more there are.
pub(crate) fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    const MOST_SHOWN: usize = 12;
    let mut items = items.into_iter();
    let shown: Vec<String> = items.by_ref().take(MOST_SHOWN).map(|item| item.to_string()).collect();
    match items.count() {
        0 if shown.is_empty() => "none".into(),
        0 => shown.join(", "),
        hidden => format!("{} and {hidden} more", shown.join(", ")),
    }
}

/// `{1, 4, 7}`, in the user's names.
pub(crate) fn node_set(nodes: &[usize]) -> String {
    if nodes.is_empty() {
        return "{}".into();
    }
    format!("{{{}}}", listed(nodes.iter().map(|&node| certopt_check::Label::new(node))))
}

/// `1 -> 4`, in the user's names.
pub(crate) fn arc(tail: usize, head: usize) -> String {
    format!("{} -> {}", certopt_check::Label::new(tail), certopt_check::Label::new(head))
}

/// `1 - 4`, in the user's names.
pub(crate) fn edge(u: usize, v: usize) -> String {
    format!("{} - {}", certopt_check::Label::new(u), certopt_check::Label::new(v))
}

/// An edge or an arc as an instance lists it.
pub(crate) trait Ends {
    fn ends(&self) -> (usize, usize);
}

impl Ends for (usize, usize) {
    fn ends(&self) -> (usize, usize) {
        *self
    }
}

impl<Weight> Ends for (usize, usize, Weight) {
    fn ends(&self) -> (usize, usize) {
        (self.0, self.1)
    }
}

/// The first few of the arcs with these indices.
pub(crate) fn chosen_arcs(arcs: &[impl Ends], chosen: &[usize]) -> String {
    listed(chosen.iter().map(|&index| arcs[index].ends()).map(|(tail, head)| arc(tail, head)))
}

/// The first few of the edges with these indices.
pub(crate) fn chosen_edges(edges: &[impl Ends], chosen: &[usize]) -> String {
    listed(chosen.iter().map(|&index| edges[index].ends()).map(|(u, v)| edge(u, v)))
}

/// A piece of input, cut short and safe to show on a terminal.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", excerpt(text, 60))
}

/// The end of a message that offers the name which comes nearest to a mistaken one.
pub(crate) fn nearest_advice(mistaken: &str, names: &[String]) -> String {
    let nearest = certopt_check::json::nearest(mistaken, names.iter().map(String::as_str));
    nearest.map_or(String::new(), |nearest| format!("; the nearest is {}", quoted(nearest)))
}

/// At most `longest` characters of a text, safe to show on a terminal.
pub(crate) fn excerpt(text: &str, longest: usize) -> String {
    let mut shown = String::new();
    for letter in text.chars().take(longest) {
        if letter.is_control() { shown.extend(letter.escape_default()) } else { shown.push(letter) }
    }
    if text.chars().nth(longest).is_some() { shown + "..." } else { shown }
}

/// The text in lines of at most `width` letters. Only a longer word is broken.
pub(crate) fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<Vec<char>> = Vec::new();
    for word in text.split_whitespace() {
        for part in word.chars().collect::<Vec<_>>().chunks(width) {
            match lines.last_mut().filter(|line| line.len() + 1 + part.len() <= width) {
                Some(line) => line.extend([' '].iter().chain(part)),
                None => lines.push(part.to_vec()),
            }
        }
    }
    lines.into_iter().map(String::from_iter).collect()
}

/// A path as messages show it.
pub(crate) fn file_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// The number as a decimal if it has a finite one, and else as `p/q`.
pub(crate) fn plain(number: &Number) -> String {
    finite_decimal(number).unwrap_or_else(|| number.to_string())
}

/// The number as a short decimal if it has one, and else as [`with_decimal`] gives it.
pub(crate) fn readable(number: &Number) -> String {
    finite_decimal(number).filter(|decimal| decimal.len() <= 60).unwrap_or_else(|| with_decimal(number))
}

/// `optimal with the value 1.5`.
pub(crate) fn described(claim: &Claim) -> String {
    let numbers = [("value", &claim.value), ("bound", &claim.bound)];
    let numbers =
        numbers.iter().filter_map(|(key, number)| Some(format!("the {key} {}", readable(number.as_ref()?))));
    match numbers.collect::<Vec<_>>().join(" and ") {
        numbers if numbers.is_empty() => claim.status.to_string(),
        numbers => format!("{} with {numbers}", claim.status),
    }
}

/// The exact decimal, if the denominator divides a power of ten.
pub(crate) fn finite_decimal(number: &Number) -> Option<String> {
    if number.is_integer() {
        return Some(number.to_string());
    }
    let places = decimal_places(number)?;
    let digits = (number.abs() * power_of_ten(places)).to_string();
    let digits = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
    let (whole, decimals) = digits.split_at(digits.len() - places as usize);
    Some(format!("{}{whole}.{decimals}", if number.is_negative() { "-" } else { "" }))
}

/// The number of digits after the point, if there is a last one.
pub(crate) fn decimal_places(number: &Number) -> Option<u32> {
    if let Some((_, denominator)) = number.to_small_ratio() {
        return (0..32).find(|&places| 10_u128.pow(places).is_multiple_of(denominator.into()));
    }
    let mut rest = number.to_rational().denom().clone();
    let twos = rest.trailing_zeros().unwrap_or(0);
    rest >>= twos;
    let mut fives = 0;
    while (&rest % 5_u32).is_zero() {
        rest /= 5_u32;
        fives += 1;
    }
    rest.is_one().then_some(fives.max(twos as u32))
}

pub(crate) fn power_of_ten(exponent: u32) -> Number {
    10_i64.checked_pow(exponent).map_or_else(|| BigInt::from(10).pow(exponent).into(), Number::from)
}

/// The exact number, followed by its decimal where it is a fraction: `7/3 (about 2.333333333)`.
pub(crate) fn with_decimal(number: &Number) -> String {
    if number.is_integer() {
        return number.to_string();
    }
    if let Some(decimal) = finite_decimal(number).filter(|decimal| decimal.len() <= 30) {
        return format!("{number} ({decimal})");
    }
    format!("{number} ({})", about(number))
}

/// The exact number if it is an integer or short, and else its decimal: `about 2.333333333`.
pub(crate) fn brief(number: &Number) -> String {
    Some(plain(number))
        .filter(|exact| number.is_integer() || exact.len() <= 20)
        .unwrap_or_else(|| about(number))
}

fn about(number: &Number) -> String {
    const SIGNIFICANT: i64 = 10;
    let rational = number.to_rational();
    let digits = |integer: &BigInt| integer.abs().to_string().len() as i64;
    let places = (SIGNIFICANT + digits(rational.denom()) - digits(rational.numer())).max(1);
    let unit = power_of_ten(places as u32);
    let half = Number::ratio(1, 2).expect("2 is not 0");
    let rounded = Number::ratio((number * &unit + half).floor(), unit).expect("a power is not 0");
    format!("about {}", plain(&rounded))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_are_shown_with_their_decimals() {
        for (text, expected) in [
            ("12", "12"),
            ("-7/200", "-7/200 (-0.035)"),
            ("2/3", "2/3 (about 0.6666666667)"),
            ("-1/3000000", "-1/3000000 (about -0.0000003333333333)"),
            ("1e-20", "1/100000000000000000000 (0.00000000000000000001)"),
        ] {
            assert_eq!(with_decimal(&text.parse().unwrap()), expected);
        }
    }

    #[test]
    fn long_lists_and_texts_are_cut_short() {
        assert_eq!(listed(1..=14), "1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 and 2 more");
        assert_eq!(quoted("a\u{1b}b"), "`a\\u{1b}b`");
        assert_eq!(quoted(&"x".repeat(99)).len(), 65);
    }
}
