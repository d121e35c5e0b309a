//! Fujishige and Iwata, "Bisubmodular Function Minimization". Each run of the scaling algorithm asserts Lemmas 1
//! and 2 in a test build, and has its own minimiser checked, which is Theorem 2.

use certopt::matroids::bisubmodular_min::{Signs, best_vertex};
use certopt::matroids::{BisubmodularMin, BisubmodularTerm, DeltaMatroidMembership};
use certopt::{Number, Status};
use certopt_check::Checker;

use super::{assert_refused, by, case, generated, number};

#[test]
fn the_triangle_holds_two_thirds_and_no_more() {
    let mut triangle: DeltaMatroidMembership = case("triangle-inside");
    for (last, status) in [("2/3", Status::Feasible), ("2001/3000", Status::Infeasible)] {
        triangle.point[2] = number(last);
        assert_eq!(["scaling", "columns"].map(|algorithm| by(algorithm, &triangle).status()), [status; 2]);
    }
}

#[test]
fn the_signed_greedy_algorithm_attains_each_value_within_the_polyhedron() {
    for function in generated::<BisubmodularMin>(3, 30) {
        let (count, checker) = (function.elements as u32, Checker::new(&function).unwrap());
        let signs = |index: i64| {
            (0..count).map(|place| [0, 1, -1][(index / 3_i64.pow(place) % 3) as usize]).collect::<Vec<i8>>()
        };
        let weights = |index| signs(index).into_iter().map(Number::from).collect::<Vec<_>>();
        let value = |index| checker.evaluate(&Signs::new(signs(index))).unwrap();
        let vertices: Vec<_> =
            (0..3_i64.pow(count)).map(|index| best_vertex(&function, &weights(index)).unwrap()).collect();
        for (index, own) in (0..).zip(&vertices) {
            let product = |vertex: &Vec<Number>| Number::dot(vertex.iter().zip(&weights(index)));
            assert_eq!(product(own), value(index) - value(0));
            assert_eq!(vertices.iter().map(product).max(), Some(product(own)));
        }
    }
}

#[test]
fn an_oracle_goes_to_column_generation() {
    let term = BisubmodularTerm::oracle(|signs: &[i8]| Number::ratio(signs[0] - signs[1], 3).unwrap());
    let function = BisubmodularMin::new(2, vec![term]);
    assert_eq!(certopt::solve(&function).unwrap().value(), Some(&number("-2/3")));
    assert_refused("scaling", &function, "common denominator");
    assert_refused("columns", &BisubmodularMin::new(1001, Vec::new()), "at most 1000 elements");
}
