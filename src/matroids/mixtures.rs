//! Convex combinations of sets: drawing their points, and putting them in words.

use certopt_check::Number;
use certopt_check::matroids::mixture::Mixture;

use crate::engine::lp::form::divided;
use crate::generate::{Draw, Trait};
use crate::words::{counted, listed, node_set};

/// A mean of some of `sets`, of which there is one at least. To get outside, it then moves a little.
pub(super) fn draw_point(draw: &mut Draw, sets: &[Vec<usize>]) -> Vec<Number> {
    let shares = match draw.pick(&[(Trait::Decimals, 4), (Trait::Decimals, 10), (Trait::Fractions, 7)]) {
        (kind, shares) if draw.limits.allow(kind) => shares,
        _ => 1,
    };
    let (share, mut point) = (divided(&Number::ONE, &shares.into()), vec![Number::ZERO; draw.size]);
    for _ in 0..shares {
        draw.pick(sets).into_iter().for_each(|element| point[element] += &share);
    }
    let moves = draw.wants_no_optimum() || draw.limits.allow(Trait::NoOptimum) && draw.one_in(3);
    if moves && !point.is_empty() {
        let gaining = draw.below(point.len());
        point[gaining] += &share;
        let givers: Vec<usize> =
            (0..point.len()).filter(|&at| point[at].is_positive() || draw.one_in(9)).collect();
        if !draw.one_in(5) {
            point[draw.pick(&givers)] -= share;
        }
    }
    point
}

pub(super) fn why(mixture: Option<&Mixture>, noun: &str) -> String {
    format!(
        "The point is a weighted mean of {}.",
        counted(mixture.map_or(0, |mixture| mixture.sets.len()), noun)
    )
}

pub(super) fn show(mixture: &Mixture) -> String {
    listed(
        mixture
            .sets
            .iter()
            .zip(&mixture.weights)
            .map(|(set, weight)| format!("{weight} of {}", node_set(set))),
    )
}
