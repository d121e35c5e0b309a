//! Eisenbrand and Rote, "Fast 2-Variable Integer Programming".

use certopt::programs::TwoVariableIp;
use certopt::programs::two_variable_ip::lattice::{Lattice, Stretch, convergents, extended_gcd};
use certopt::programs::two_variable_ip::{Vector, lower_polygon_level, upper_triangle_level};
use certopt::{Claim, Number, Status};

use super::{by, generated, number};

fn point(x: &str, y: &str) -> Vector {
    (number(x), number(y))
}

/// The least width in the integer directions with entries up to `most`.
fn width(corners: &[Vector], most: i64) -> Number {
    let along = |(a, b): (i64, i64)| {
        let heights = || corners.iter().map(|(x, y)| x * Number::from(a) + y * Number::from(b));
        heights().max().unwrap() - heights().min().unwrap()
    };
    (0..=most)
        .flat_map(|a| (-most..=most).map(move |b| (a, b)))
        .filter(|&direction| direction > (0, 0))
        .map(along)
        .min()
        .unwrap()
}

#[test]
fn the_least_positive_combination_is_the_greatest_common_divisor() {
    let (a, b) = (0..100).fold((0_i128, 6_i128), |(a, b), _| (b, a + b));
    for algorithm in ["prune", "triangulate"] {
        assert_eq!(by(algorithm, &TwoVariableIp::new([(-a, -b, -1)], (-a, -b))).claim(), &Claim::optimal(-6));
    }
    let (divisor, u, v) = extended_gcd(&a.into(), &b.into());
    assert_eq!([divisor, u * Number::from(a) + v * Number::from(b)], [6, 6]);
    assert_eq!(
        convergents(&number("355/113")).map(|it| it.to_string()).collect::<Vec<_>>(),
        ["3", "22/7", "355/113"]
    );
}

#[test]
fn a_triangle_wider_than_two_can_be_empty() {
    let rows = [(-110, -150, -1), (150, 40, 149), (-40, 110, 109)];
    let corner = |at: usize| {
        let ((a, b, e), (c, d, f)) = (rows[at], rows[(at + 1) % 3]);
        (
            Number::ratio(e * d - b * f, a * d - b * c).unwrap(),
            Number::ratio(a * f - e * c, a * d - b * c).unwrap(),
        )
    };
    assert_eq!(width(&[0, 1, 2].map(corner), 12), number("771/362"));
    assert_eq!(by("prune", &TwoVariableIp::new(rows, (0, 1))).status(), Status::Infeasible);
    // Lemma 1 would put the width of the standard triangle below 1.
    assert_eq!(width(&[point("0", "0"), point("1", "0"), point("0", "1")], 3), 1);
}

#[test]
fn both_algorithms_agree_beyond_the_brute_force() {
    for program in generated::<TwoVariableIp>(20, 60) {
        assert_eq!(by("prune", &program).claim(), by("triangulate", &program).claim(), "{program:?}");
    }
}

#[test]
fn short_vectors_match_a_scan_of_the_lattice() {
    for (a, b, c) in (1..14_i64).flat_map(|a| (0..a).map(move |b| (a, b, 1 + (a + b) % 3))) {
        let lattice =
            Lattice::new([((a + b).into(), c.into()), ((2 * a + 3 * b).into(), (3 * c).into())]).unwrap();
        assert_eq!(lattice.hermite_form(), [a, b, c]);
        let vectors = || {
            (-14..=14).flat_map(|x| (0..=14).map(move |y| (x * a + y * b, y * c))).filter(|&it| it != (0, 0))
        };
        let (u, v) = lattice.shortest_combination();
        let (u, v) = (u.to_i64().unwrap(), v.to_i64().unwrap());
        let found = (u * (a + b) + v * (2 * a + 3 * b)).pow(2) + (u * c + v * 3 * c).pow(2);
        assert_eq!(Some(found), vectors().map(|(x, y)| x * x + y * y).min());
        let expected = match (1..=9).take_while(|p| vectors().any(|(x, y)| x.abs().max(p * y) <= 4)).last() {
            Some(9) => Stretch::Any,
            last => last.map_or(Stretch::None, |p| Stretch::UpTo(p.into())),
        };
        assert_eq!(lattice.stretch(&4.into()), expected);
    }
}

#[test]
fn the_top_of_a_triangle_is_cut_off_just_thick() {
    let (four, towards) = (Number::from(4), |from: &Vector, to: &Vector, level: &Number| {
        (
            &from.0 + (&to.0 - &from.0) * (level - &from.1).checked_div(&(&to.1 - &from.1)).unwrap(),
            level.clone(),
        )
    });
    for (slant, breadth) in [("0", "300"), ("618.03", "40"), ("-377", "9.5"), ("1414.2", "700")] {
        let (left, right) = (point("0.3", "0.5"), point(breadth, "0.5"));
        let (apex, lowest) = (point(slant, "1000.25"), point(slant, "-1000"));
        let level = upper_triangle_level(&apex, [&left, &right], &four).unwrap();
        let upper = width(&[towards(&apex, &left, &level), towards(&apex, &right, &level), apex], 20);
        assert!(four <= upper && upper <= 9.into(), "{upper}");
        let level = lower_polygon_level([&left, &right], &lowest, &four).unwrap();
        let lower =
            width(&[towards(&left, &lowest, &level), towards(&right, &lowest, &level), left, right], 20);
        assert!(four <= lower && lower <= 48.into(), "{lower}");
    }
    assert_eq!(lower_polygon_level([&point("0", "0"), &point("3", "0")], &point("0", "-99"), &four), None);
}
