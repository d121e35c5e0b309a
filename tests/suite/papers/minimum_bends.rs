//! Stein and Wagner, "Approximation Algorithms for the Minimum Bends Traveling Salesman Problem".

use certopt::generate::{Generator, Limits};
use certopt::routing::line_cover::{Variant, long_lines};
use certopt::routing::min_bends_tour::divisions;
use certopt::routing::{LineCover, MinBendsTour};
use certopt::{Number, Status};

use super::{assert_refused, by, exactly, generated_as};

fn rectilinear(points: impl IntoIterator<Item = (i64, i64)>) -> MinBendsTour {
    MinBendsTour::new(points.into_iter().map(|(x, y)| [x.into(), y.into()]).collect(), true)
}

#[track_caller]
fn assert_optimum(instance: &MinBendsTour, optimum: i64) {
    assert_eq!(exactly(instance).claim().to_string(), format!("optimal, value {optimum}"));
}

#[test]
fn a_diagonal_makes_the_bound_of_boxes_tight() {
    for (count, optimum) in (2..).zip([4, 6, 6, 8, 8, 10, 10]) {
        assert_optimum(&rectilinear((0..count).map(|at| (at, at))), optimum);
    }
    assert_optimum(&rectilinear([(0, 1), (1, 3), (3, 2), (2, 0)]), 4);
}

#[test]
fn grids_make_the_bound_of_lemma_1_tight() {
    for (width, height, lines) in [(4, 4, 4), (3, 5, 3)] {
        let grid = rectilinear((0..width * height).map(|cell| (cell % width, cell / width)));
        assert_eq!(exactly(&grid.as_line_cover()).value(), Some(&lines.into()));
        assert_optimum(&grid, 8);
        assert_refused("boxes", &grid, "share no x and no y");
    }
    let frame = rectilinear((1..4).flat_map(|at| [(at, 0), (at, 4), (0, at), (4, at)]));
    assert_eq!(
        by("cover", &frame).claim().to_string(),
        "approximate, value 10, bound 4, guarantee inequality `twice-plus-two`"
    );
    assert_optimum(&frame, 4);
}

#[test]
fn boxes_keeps_its_promise_where_switching_is_not_enough() {
    assert_eq!(
        by("boxes", &rectilinear((0..).zip([0, 1, 9, 4, 3, 6, 5, 7, 8, 2]))).value(),
        Some(&12.into())
    );
    for family in ["permutation", "nested"] {
        let mut generator = Generator::<MinBendsTour>::new(Limits::default());
        (generator.recipe.family, generator.recipe.variant.rectilinear) = (Some(family.into()), Some(true));
        for instance in (0..crate::case_count(100)).map(|number| generator.case(8, number).unwrap().instance)
        {
            let claim = by("boxes", &instance).claim().clone();
            assert!(claim.status == Status::Optimal || claim.guarantee.is_some(), "{instance:?}");
            let parts = divisions(&instance.points).unwrap();
            let points = &instance.points;
            let mut rising =
                Vec::from_iter(parts.iter().flat_map(|part| part.north_east.iter().chain(&part.south_west)));
            let mut falling =
                Vec::from_iter(parts.iter().flat_map(|part| part.north_west.iter().chain(&part.south_east)));
            [&mut rising, &mut falling]
                .into_iter()
                .for_each(|diagonal| diagonal.sort_by_key(|&&point| &points[point]));
            assert!(
                rising.is_sorted_by_key(|&&point| &points[point][1])
                    && falling.is_sorted_by_key(|&&point| -&points[point][1])
            );
            assert_eq!(
                rising.len() + falling.len() + 4 * parts.iter().flat_map(|part| part.boundary).count(),
                points.len()
            );
        }
    }
}

#[test]
fn greedy_is_within_the_harmonic_number_of_the_optimum() {
    let mut variant = Variant::default();
    variant.rectilinear = Some(false);
    for instance in generated_as::<LineCover>(16, 100, variant) {
        let optimum = exactly(&instance).value().unwrap().clone();
        let longest = long_lines(&instance.points).iter().map(Vec::len).max().unwrap_or(2);
        let harmonic: Number = (1..=longest)
            .filter(|&size| optimum >= size.into())
            .map(|size| Number::ratio(1, size).unwrap())
            .sum();
        assert!(by("greedy", &instance).value() <= Some(&(harmonic * optimum)), "{instance:?}");
    }
}
