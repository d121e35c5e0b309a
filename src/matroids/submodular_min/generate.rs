//! Drawing submodular functions, and showing their parts.

use certopt_check::Number;

use super::SubmodularMin;
use crate::generate::{Draw, Family, Generate, Sign, Trait, families};
use crate::matroids::instances::{self, ELEMENTS};
use crate::matroids::{SubmodularTerm, functions};
use crate::structure::{Role, Structure, Walk};

const KINDS: &[Family] = &[
    Family::new("cut", "the cuts of a digraph, against gains for the elements"),
    Family::new("coverage", "the weight of the sets that are met, against gains for the elements"),
    Family::new("concave", "concave functions of a weight, against gains for the elements"),
    Family::new("rank", "the rank in a matroid, against gains for the elements"),
    Family::new("table", "tables on a few elements each, against gains for the elements"),
];

impl Generate for SubmodularMin {
    const FAMILIES: &'static [&'static [Family]] = &[KINDS, families::NUMBERS];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 6;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let mut terms: Vec<_> = (0..draw.between(1, 2)).map(|_| term(draw)).collect();
        let elements = draw.size;
        let gain = |_| {
            let magnitude = draw.number(Sign::Nonnegative);
            if draw.limits.allow(Trait::Negative) && !draw.one_in(4) { -magnitude } else { magnitude }
        };
        terms.push(SubmodularTerm::Modular { weights: (0..elements).map(gain).collect() });
        terms.extend(draw.one_in(4).then(|| SubmodularTerm::Constant { value: draw.number(Sign::Any) }));
        Self::new(elements, terms)
    }
}

pub(in crate::matroids) fn term(draw: &mut Draw) -> SubmodularTerm {
    let elements = draw.size;
    match instances::kind(draw, KINDS) {
        "cut" => cut(draw, elements),
        "coverage" => coverage(draw, elements),
        "concave" => {
            let weights = (0..elements).map(|_| draw.between(1, 3).into()).collect();
            let pieces =
                (0..draw.between(1, 3)).map(|_| (draw.number(Sign::Any), draw.number(Sign::Any))).collect();
            SubmodularTerm::Concave { weights, pieces }
        }
        "rank" => SubmodularTerm::Rank {
            matroid: instances::matroid(draw, elements.div_ceil(2)),
            scale: draw.number(Sign::Nonnegative),
        },
        _ => {
            let support = draw.permutation(elements)[..elements.min(4)].to_vec();
            let count = support.len();
            let terms = [
                cut(draw, count),
                coverage(draw, count),
                SubmodularTerm::Constant { value: draw.number(Sign::Any) },
            ];
            let mut function = functions::submodular(&terms, count);
            let set = |index: usize| (0..count).map(|place| index >> place & 1 == 1).collect::<Vec<_>>();
            SubmodularTerm::Table {
                support,
                values: (0..1 << count).map(|index| function(&set(index))).collect(),
            }
        }
    }
}

fn cut(draw: &mut Draw, elements: usize) -> SubmodularTerm {
    let count = draw.between(elements, 3 * elements);
    let arc = |_| (draw.below(elements), draw.below(elements), draw.number(Sign::Nonnegative));
    SubmodularTerm::Cut { arcs: (0..count).map(arc).collect() }
}

fn coverage(draw: &mut Draw, elements: usize) -> SubmodularTerm {
    let set = |_| {
        let members: std::collections::BTreeSet<usize> = (0..3).map(|_| draw.below(elements)).collect();
        members.into_iter().collect()
    };
    let sets = (0..elements).map(set).collect();
    SubmodularTerm::Coverage { sets, weights: instances::weights(draw, elements, Sign::Nonnegative) }
}

impl Structure for SubmodularMin {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(ELEMENTS, &mut self.elements);
        walk.list(&mut self.terms, walk_term);
    }
}

pub(in crate::matroids) fn walk_term(walk: &mut Walk, term: &mut SubmodularTerm) {
    match term {
        SubmodularTerm::Constant { value } => walk.number(Role::Weight, value),
        SubmodularTerm::Modular { weights } => instances::walk_numbers(walk, Role::Weight, weights),
        SubmodularTerm::Cut { arcs } => walk.list(arcs, |walk, (u, v, weight)| {
            [u, v].into_iter().for_each(|end| walk.index(ELEMENTS, end));
            walk.number(Role::Weight, weight);
        }),
        SubmodularTerm::Coverage { sets, weights } => {
            instances::walk_sets(walk, sets, weights, |walk, weight| walk.number(Role::Weight, weight));
        }
        SubmodularTerm::Concave { weights, pieces } => {
            instances::walk_numbers(walk, Role::Amount, weights);
            walk.list(pieces, |walk, (slope, intercept)| {
                [slope, intercept].into_iter().for_each(|number| walk.number(Role::Weight, number));
            });
        }
        SubmodularTerm::Rank { matroid, scale } => {
            instances::walk_matroid(walk, matroid);
            walk.number(Role::Weight, scale);
        }
        SubmodularTerm::Table { support, values } => walk_table(walk, support, values),
        _ => {}
    }
}

pub(in crate::matroids) fn walk_table(walk: &mut Walk, support: &mut [usize], values: &mut [Number]) {
    support.iter_mut().for_each(|element| walk.index(ELEMENTS, element));
    values.iter_mut().for_each(|value| walk.number(Role::Weight, value));
}
