//! Drawing delta-matroids, and showing their parts.

use certopt_check::Number;

use super::DeltaMatroidMembership;
use crate::generate::{Draw, Family, Generate, Trait, families};
use crate::matroids::instances::{self, ELEMENTS};
use crate::matroids::{DeltaMatroid, FeasibleSets, Scalars, functions, mixtures};
use crate::structure::{Role, Structure, Walk};

const KINDS: &[Family] = &[
    Family::new("explicit", "listed sets, up to 7 elements"),
    Family::new("independent", "the independent sets of a matroid"),
    Family::new("bases", "the bases of a matroid"),
    Family::new("matching", "the matchable sets of a graph"),
    Family::new("matrix", "the nonsingular principal submatrices of a symmetric or skew-symmetric matrix"),
];

impl Generate for DeltaMatroidMembership {
    const FAMILIES: &'static [&'static [Family]] = &[KINDS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 5;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (elements, delta_matroid) = (draw.size, delta_matroid(draw));
        let mut rank = functions::delta_rank(&delta_matroid, elements);
        // A positive element is in the greedy set if it raises the rank, and a negative one if it lowers it.
        let mut greedy_set = |_| {
            let (mut signs, mut before) = (vec![0; elements], Number::ZERO);
            let mut set = draw.permutation(elements);
            set.retain(|&element| {
                signs[element] = draw.pick(&[1, 1, -1]);
                let after = rank(&signs);
                std::mem::replace(&mut before, after.clone()) != after
            });
            set
        };
        let sets: Vec<Vec<usize>> = (0..4).map(&mut greedy_set).collect();
        drop(rank);
        Self::new(elements, delta_matroid, mixtures::draw_point(draw, &sets))
    }
}

pub(in crate::matroids) fn delta_matroid(draw: &mut Draw) -> DeltaMatroid {
    let elements = draw.size;
    let sets = match instances::kind(draw, KINDS) {
        "explicit" if elements <= 7 => {
            let hidden = DeltaMatroid::new(matrix(draw), Vec::new());
            let mut rank = functions::delta_rank(&hidden, elements);
            let signs = |bits: usize| {
                (0..elements).map(|at| if bits >> at & 1 == 1 { 1 } else { -1 }).collect::<Vec<_>>()
            };
            let feasible =
                (0_usize..1 << elements).filter(|&bits| rank(&signs(bits)) == i64::from(bits.count_ones()));
            FeasibleSets::Explicit {
                feasible: feasible
                    .map(|bits| (0..elements).filter(|at| bits >> at & 1 == 1).collect())
                    .collect(),
            }
        }
        "independent" => {
            FeasibleSets::Independent { matroid: instances::matroid(draw, elements.div_ceil(2)) }
        }
        "bases" => FeasibleSets::Bases { matroid: instances::matroid(draw, elements.div_ceil(2)) },
        "matrix" if elements <= 1000 => matrix(draw),
        _ => {
            let count = draw.between(elements, 2 * elements);
            FeasibleSets::Matching {
                edges: (0..count).map(|_| (draw.below(elements), draw.below(elements))).collect(),
            }
        }
    };
    let is_twisted = draw.one_in(2);
    DeltaMatroid::new(sets, (0..elements).filter(|_| is_twisted && draw.one_in(2)).collect())
}

fn matrix(draw: &mut Draw) -> FeasibleSets {
    let (elements, field) = (draw.size, instances::field(draw));
    let is_skew = draw.one_in(2) && (draw.limits.allow(Trait::Negative) || field == Scalars::Prime(2));
    let mut rows = vec![vec![Number::ZERO; elements]; elements];
    for (u, v) in (0..elements).flat_map(|u| (0..u + usize::from(!is_skew)).map(move |v| (u, v))) {
        let entry = instances::entry(draw, field);
        rows[v][u] = if is_skew && field != Scalars::Prime(2) { -&entry } else { entry.clone() };
        rows[u][v] = entry;
    }
    FeasibleSets::Matrix { field, rows }
}

impl Structure for DeltaMatroidMembership {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(ELEMENTS, &mut self.elements);
        walk_delta_matroid(walk, &mut self.delta_matroid);
        instances::walk_numbers(walk, Role::Offset, &mut self.point);
    }
}

pub(in crate::matroids) fn walk_delta_matroid(walk: &mut Walk, delta_matroid: &mut DeltaMatroid) {
    walk.set(ELEMENTS, &mut delta_matroid.twist);
    match &mut delta_matroid.sets {
        FeasibleSets::Explicit { feasible } => walk.list(feasible, |walk, set| walk.set(ELEMENTS, set)),
        FeasibleSets::Independent { matroid } | FeasibleSets::Bases { matroid } => {
            instances::walk_matroid(walk, matroid)
        }
        FeasibleSets::Matching { edges } => {
            walk.list(edges, |walk, (u, v)| [u, v].into_iter().for_each(|end| walk.index(ELEMENTS, end)));
        }
        FeasibleSets::Matrix { rows, .. } => {
            walk.per(ELEMENTS, rows, |walk, row| instances::walk_numbers(walk, Role::Offset, row));
        }
        _ => {}
    }
}
