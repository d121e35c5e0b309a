use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::*;

/// Integers on both sides of every boundary between representations, and a few far beyond.
fn boundary_integers() -> Vec<BigInt> {
    let powers = [0, 2, 31, 32, 62, 63, 64, 79, 127, 200].map(|bits| BigInt::from(1) << bits);
    powers.iter().flat_map(|power: &BigInt| [power - 1, power.clone(), power + 1]).collect()
}

fn boundary_rationals() -> Vec<BigRational> {
    let denominators = [1_u128, 2, 3, (1 << 32) - 1, 1 << 32, (1 << 64) + 1].map(BigInt::from);
    let mut values = Vec::new();
    for numerator in boundary_integers() {
        for denominator in &denominators {
            let value = BigRational::new(numerator.clone(), denominator.clone());
            values.extend([-&value, value]);
        }
    }
    values
}

/// Equality of the data also proves that the representation is the canonical one.
#[track_caller]
fn assert_same(actual: Number, expected: BigRational) {
    assert_eq!(actual.to_string(), expected.to_string());
    assert_eq!(actual, Number::from(expected));
}

fn seeded_integers(count: usize, most_words: u64) -> Vec<BigInt> {
    let mut state = 1_u64;
    let mut next = move || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        state >> 32
    };
    let mut integer = || (0..=next() % most_words).fold(BigInt::from(1), |value, _| (value << 32) + next());
    (0..count).map(|_| integer()).collect()
}

#[test]
fn binary_operations_agree_with_big_rationals_around_the_spill_boundary() {
    let values = boundary_rationals();
    for left in &values {
        for right in &values {
            let (a, b) = (Number::from(left.clone()), Number::from(right.clone()));
            assert_same(&a + &b, left + right);
            assert_same(&a - &b, left - right);
            assert_same(&a * &b, left * right);
            assert_eq!(a.cmp(&b), left.cmp(right));
            assert_eq!(a == b, left == right);
            match a.checked_div(&b) {
                Some(quotient) => assert_same(quotient, left / right),
                None => assert!(right.is_zero()),
            }
        }
    }
}

#[test]
fn unary_operations_agree_with_big_rationals() {
    for value in boundary_rationals() {
        let number = Number::from(value.clone());
        assert_same(-&number, -&value);
        assert_same(number.abs(), value.abs());
        assert_same(number.floor(), value.floor());
        assert_same(number.ceil(), value.ceil());
        assert_eq!(number.is_integer(), value.is_integer());
        assert_eq!(number.to_i128(), value.is_integer().then(|| value.numer().try_into().ok()).flatten());
        assert_eq!((number.is_negative(), number.is_positive()), (value.is_negative(), value.is_positive()));
        assert_same(value.to_string().parse().unwrap(), value);
    }
}

#[test]
fn seeded_fractions_agree_with_big_rationals() {
    for parts in seeded_integers(4000, 4).chunks(4) {
        let left = BigRational::new(parts[0].clone(), parts[1].clone());
        let right = BigRational::new(-&parts[2] * &parts[1], &parts[3] * &parts[0]);
        let (a, b) = (Number::from(left.clone()), Number::from(right.clone()));
        assert_same(&a + &b, &left + &right);
        assert_same(&a * &b, &left * &right);
    }
}

#[test]
fn sums_and_dot_products_agree_with_big_rationals() {
    let mut values = boundary_rationals();
    values.retain(|value| value.is_integer() || value.is_positive());
    values.extend(vec![BigRational::from(BigInt::from(i64::MIN)); 5]);
    let numbers: Vec<Number> = values.iter().cloned().map(Number::from).collect();
    assert_same(numbers.iter().sum(), values.iter().sum());
    assert_same(Number::dot(numbers.iter().zip(&numbers)), values.iter().map(|value| value * value).sum());
}

#[test]
fn short_sums_agree_with_big_rationals() {
    let values = boundary_rationals();
    let numbers: Vec<Number> = values.iter().cloned().map(Number::from).collect();
    for first in 0..values.len() {
        for stride in [1, 2, 7, 12, 37, 101] {
            let picks = [0, 1, 2, 3].map(|step| (first + step * stride) % values.len());
            let ([a, b, c, d], [p, q, r, s]) = (picks.map(|at| &numbers[at]), picks.map(|at| &values[at]));
            assert_eq!(Number::compare_sums(&[a, b], &[c, d]), (p + q).cmp(&(r + s)));
            assert_eq!(Number::compare_sums(&[a, b, c], &[&(a + b), c]), std::cmp::Ordering::Equal);
            assert_same([a, b, c, d].into_iter().sum(), p + q + r + s);
            assert_same(Number::dot([(a, b), (c, d), (a, d)]), p * q + r * s + p * s);
        }
    }
}

#[test]
fn a_number_takes_two_words_and_its_copies_no_more() {
    assert_eq!(size_of::<Option<Number>>(), 16);
    let long: Number = "1e5000".parse().unwrap();
    assert!(std::ptr::eq(&*long.to_rational(), &*long.clone().to_rational()));
}

#[test]
fn lehmer_agrees_with_the_binary_gcd() {
    let mut integers = seeded_integers(60, 40);
    integers.extend(boundary_integers());
    for (first, common) in integers.iter().zip(integers.iter().rev()) {
        for second in &integers {
            let (a, b) = (first * common, -second * common);
            assert_eq!(gcd::gcd(&a, &b), a.gcd(&b));
        }
    }
}

#[test]
fn decimals_are_read_exactly() {
    for (text, expected) in [
        ("0.1", "1/10"),
        ("-.50", "-1/2"),
        ("+3.", "3"),
        ("-0.0", "0"),
        ("1e-9", "1/1000000000"),
        ("2.5E+20", "250000000000000000000"),
        ("-14/6", "-7/3"),
        ("0.30000000000000004", "7500000000000001/25000000000000000"),
    ] {
        assert_eq!(text.parse::<Number>().unwrap().to_string(), expected);
    }
}

#[test]
fn other_text_is_refused_with_its_cause() {
    let cause = |text: &str| text.parse::<Number>().unwrap_err().to_string();
    for text in ["", "-", ".", "1e", "e5", "1/", "1/-2", "--1", "1.5/2", "1_000", "1,5", "nan", "inf", " 1"] {
        assert!(cause(text).contains("is not a number"), "{text}");
    }
    assert!(cause("1/0").contains("divides by zero"));
    assert!(cause("1e999999999").contains("exponent"));
    assert!(cause("1e-99999999999999999999999").contains("exponent"));
    assert!(cause(&"9".repeat(crate::limits::MAX_DIGITS + 1)).contains("more digits"));
}

#[test]
fn json_numbers_and_strings_are_read_exactly() {
    let numbers: Vec<Number> = serde_json::from_str(r#"[0.1, "7\/3", 18446744073709551617]"#).unwrap();
    assert_eq!(serde_json::to_string(&numbers).unwrap(), r#"["1/10","7/3","18446744073709551617"]"#);
}
