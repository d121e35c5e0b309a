//! Drawing bisubmodular functions, and showing their parts.

use certopt_check::Number;

use super::BisubmodularMin;
use crate::generate::{Draw, Family, Generate, Sign, Trait, families};
use crate::matroids::instances::{self, ELEMENTS};
use crate::matroids::{BisubmodularTerm, delta_matroid_membership, functions, submodular_min};
use crate::structure::{Role, Structure, Walk};

const KINDS: &[Family] = &[
    Family::new("bidirected", "the cuts of a bidirected graph, against gains for the signs"),
    Family::new("lift", "lifted submodular functions, against gains for the signs"),
    Family::new("delta-rank", "the rank in a delta-matroid, against gains for the signs"),
    Family::new("table", "tables on a few elements each, against gains for the signs"),
];

impl Generate for BisubmodularMin {
    const FAMILIES: &'static [&'static [Family]] = &[KINDS, families::NUMBERS];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 5;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let mut terms: Vec<_> = (0..draw.between(1, 2)).map(|_| term(draw)).collect();
        terms.push(unary(draw, draw.size));
        terms.extend(draw.one_in(4).then(|| BisubmodularTerm::Constant { value: draw.number(Sign::Any) }));
        Self::new(draw.size, terms)
    }
}

fn term(draw: &mut Draw) -> BisubmodularTerm {
    let elements = draw.size;
    match instances::kind(draw, KINDS) {
        "bidirected" => bidirected(draw, elements),
        "lift" => BisubmodularTerm::Lift { terms: vec![submodular_min::generate::term(draw)] },
        "delta-rank" => BisubmodularTerm::DeltaRank {
            delta_matroid: delta_matroid_membership::generate::delta_matroid(draw),
            scale: draw.number(Sign::Nonnegative),
        },
        _ => {
            let support = draw.permutation(elements)[..elements.min(3)].to_vec();
            let count = support.len();
            let constant = BisubmodularTerm::Constant { value: draw.number(Sign::Any) };
            let terms = [bidirected(draw, count), unary(draw, count), constant];
            let mut function = functions::bisubmodular(&terms, count);
            let signs = |index: usize| {
                (0..count as u32).map(|place| [0, 1, -1][index / 3_usize.pow(place) % 3]).collect::<Vec<_>>()
            };
            BisubmodularTerm::Table {
                support,
                values: (0..3_usize.pow(count as u32)).map(|index| function(&signs(index))).collect(),
            }
        }
    }
}

fn bidirected(draw: &mut Draw, elements: usize) -> BisubmodularTerm {
    let count = draw.between(elements - 1, 3 * (elements - 1));
    let edge = |_| {
        let u = draw.below(elements);
        let v = (u + draw.between(1, elements - 1)) % elements;
        (u, draw.pick(&[1, -1]), v, draw.pick(&[1, -1]), draw.number(Sign::Nonnegative))
    };
    BisubmodularTerm::Bidirected { edges: (0..count).map(edge).collect() }
}

/// One sign of each element gains, and the other loses at least as much.
fn unary(draw: &mut Draw, elements: usize) -> BisubmodularTerm {
    let pair = |_| {
        let gain = draw.number(Sign::Nonnegative);
        let loss = &gain + if draw.one_in(3) { draw.number(Sign::Nonnegative) } else { Number::ZERO };
        let gain = if draw.limits.allow(Trait::Negative) { -gain } else { gain };
        if draw.one_in(2) { (gain, loss) } else { (loss, gain) }
    };
    let (plus, minus) = (0..elements).map(pair).unzip();
    BisubmodularTerm::Unary { plus, minus }
}

impl Structure for BisubmodularMin {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(ELEMENTS, &mut self.elements);
        walk.list(&mut self.terms, |walk, term| match term {
            BisubmodularTerm::Constant { value } => walk.number(Role::Weight, value),
            BisubmodularTerm::Unary { plus, minus } => {
                [plus, minus]
                    .into_iter()
                    .for_each(|numbers| instances::walk_numbers(walk, Role::Weight, numbers));
            }
            BisubmodularTerm::Bidirected { edges } => walk.list(edges, |walk, (u, _, v, _, weight)| {
                [u, v].into_iter().for_each(|end| walk.index(ELEMENTS, end));
                walk.number(Role::Weight, weight);
            }),
            BisubmodularTerm::Lift { terms } => walk.list(terms, submodular_min::generate::walk_term),
            BisubmodularTerm::DeltaRank { delta_matroid, scale } => {
                delta_matroid_membership::generate::walk_delta_matroid(walk, delta_matroid);
                walk.number(Role::Weight, scale);
            }
            BisubmodularTerm::Table { support, values } => {
                submodular_min::generate::walk_table(walk, support, values)
            }
            _ => {}
        });
    }
}
