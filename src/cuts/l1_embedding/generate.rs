//! Metrics inside, outside and near the border of the cut cone.

use certopt_check::Number;

use super::L1Embedding;
use crate::generate::{Draw, Family, Generate, Sign, families};

const TREE: Family = Family::new("tree", "the path lengths in a tree");
const CUTS: Family = Family::new("cuts", "sums of random cut metrics");
const TWO_DISTANCES: Family =
    Family::new("two-distances", "one distance and its double, which is often no l1 metric");

impl Generate for L1Embedding {
    const FAMILIES: &'static [&'static [Family]] =
        &[&[TREE, CUTS, TWO_DISTANCES], families::NUMBERS, &[families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 7;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (points, is_hard) = (draw.size, draw.wants_no_optimum());
        let named = [TREE, CUTS, TWO_DISTANCES].map(|family| family.name);
        let kind = if named.contains(&draw.family.name) { draw.family.name } else { draw.pick(&named) };
        // Each point with its distances to those before it.
        let mut below: Vec<Vec<Number>> = (0..points).map(|point| vec![Number::ZERO; point]).collect();
        let between = |below: &[Vec<Number>], u: usize, v: usize| {
            below[u.max(v)].get(u.min(v)).cloned().unwrap_or_default()
        };
        if kind == TREE.name {
            for point in 1..points {
                let (parent, length) = (draw.below(point), draw.number(Sign::Nonnegative));
                below[point] = (0..point).map(|other| between(&below, parent, other) + &length).collect();
            }
        } else if kind == CUTS.name {
            for _ in 0..points {
                let (sides, weight) = (sides(draw), draw.number(Sign::Nonnegative));
                add(&mut below, &weight, |u, v| sides[u] != sides[v]);
            }
        } else {
            // A complete bipartite graph holds K_{2,3}, and a few changes may or may not remove it.
            let (sides, unit) = (sides(draw), draw.number(Sign::Nonnegative));
            add(&mut below, &unit, |_, _| true);
            add(&mut below, &unit, |u, v| (sides[u] == sides[v]) != (!is_hard && draw.one_in(6)));
        }
        Self::new((0..points).map(|u| (0..points).map(|v| between(&below, u, v)).collect::<Vec<_>>()))
    }
}

fn sides(draw: &mut Draw) -> Vec<bool> {
    (0..draw.size).map(|_| draw.one_in(2)).collect()
}

fn add(below: &mut [Vec<Number>], amount: &Number, mut takes: impl FnMut(usize, usize) -> bool) {
    for (u, row) in below.iter_mut().enumerate() {
        row.iter_mut()
            .enumerate()
            .filter(|(v, _)| takes(u, *v))
            .for_each(|(_, distance)| *distance += amount);
    }
}
