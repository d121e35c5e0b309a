//! The lecture on polynomials, codes and matchings.

use certopt::algebra::polynomial_decode::Point;
use certopt::algebra::{AlgebraicMatching, Field, PolynomialDecode, Polynomials};
use certopt::matchings::Matching;
use certopt::{Number, Status};

use super::{assert_refused, by, case, generated, number};

fn coefficients(algorithm: &str, word: &PolynomialDecode) -> Vec<Number> {
    by(algorithm, word).solution().unwrap().coefficients.clone()
}

#[test]
fn three_points_give_their_parabola() {
    for algorithm in ["lagrange", "berlekamp-welch"] {
        assert_eq!(coefficients(algorithm, &case("lecture-interpolation")), [86, -32, 3]);
    }
}

#[test]
fn a_message_survives_two_erasures() {
    let message = [2, 3, 2, 19, 5].map(Number::from);
    for (field, values) in [
        (Field::Rational, [2, 31, 248, 947, 2542, 5567, 10676]),
        (Field::Prime(23.into()), [2, 8, 18, 4, 12, 1, 4]),
    ] {
        let mut points = Polynomials::over(field.clone()).unwrap().encode(&message, 7).unwrap();
        assert_eq!(points.iter().flat_map(|point| point.value.clone()).collect::<Vec<_>>(), values);
        (points[2].value, points[4].value) = (None, None);
        assert_eq!(coefficients("lagrange", &PolynomialDecode::new(field, 4, 0, points)), message);
    }
}

#[test]
fn a_qr_block_is_restored_only_with_its_multipliers() {
    let mut block = case::<PolynomialDecode>("qr-block-gf256");
    let (ring, message) =
        (Polynomials::over(block.field.clone()).unwrap(), coefficients("berlekamp-welch", &block));
    let byte = |point: &Point| {
        ring.evaluate(&ring.multiply(&message, std::slice::from_ref(&point.multiplier)).unwrap(), &point.at)
            .unwrap()
    };
    assert_eq!(block.points[..4].iter().map(byte).collect::<Vec<_>>(), [32, 91, 11, 120]);
    block.points.iter_mut().for_each(|point| point.multiplier = Number::ONE);
    assert_eq!(certopt::solve(&block).unwrap().status(), Status::Infeasible);
}

#[test]
fn a_singular_key_equation_decodes_and_bad_fields_are_refused() {
    let ones = |field| PolynomialDecode::new(field, 0, 1, (0..3).map(|at| Point::new(at, 1)).collect());
    // The largest prime below 2^64, and 2^89 - 1, need Pollard's method for their chains.
    for prime in ["3", "18446744073709551557", "618970019642690137449562111"] {
        assert_eq!(coefficients("berlekamp-welch", &ones(Field::Prime(number(prime)))), [1]);
    }
    assert_refused("berlekamp-welch", &ones(Field::Prime(8.into())), "8 is not prime: 2 is a factor");
    assert_refused("berlekamp-welch", &ones(Field::Prime(2.into())), "points[2]: 2 is not in the field");
    assert_refused("berlekamp-welch", &ones(Field::Binary(257)), "reducible");
    assert_refused("lagrange", &ones(Field::Rational), "corrects no errors");
    assert_refused("fft", &case::<PolynomialDecode>("lecture-erasures-mod-23"), "roots of unity");
}

#[test]
fn the_kernel_gives_a_tight_barrier() {
    for graph in generated::<AlgebraicMatching>(20, 300) {
        let combinatorial = certopt::solve(&Matching::new(graph.nodes, graph.edges.clone())).unwrap();
        assert_eq!(by("tutte", &graph).claim(), combinatorial.claim());
    }
}
