//! Random mixed 0-1 semidefinite programs.

use certopt_check::{Number, Sense};

use super::{BinarySdp, max_cut_model, tour_model};
use crate::generate::{Draw, Family, Generate, Palette, Sign, Trait, families};
use crate::programs::{Constraint, Model, Variable};
use crate::routing::Tsp;
use crate::semidefinite::blocks::{around, disguised, random_function};
use crate::semidefinite::{Block, MaxCut};

pub(crate) const KINDS: &[Family] = &[
    Family::new("pure", "binary variables, and a sparse block"),
    Family::new("mixed", "binary and continuous variables, and a sparse block"),
    Family::new("disguised-linear", "binary and continuous variables, and linear rows in a dense block"),
];

const GRAPHS: &[Family] = &[
    Family::new(
        "tour",
        "the tour model, with a variable for each pair of the most nodes that the size allows",
    )
    .palette(Palette::Wide),
    Family::new("max-cut", "the model of a maximum cut, with a variable for each pair of as many nodes")
        .palette(Palette::Wide),
];

impl Generate for BinarySdp {
    const FAMILIES: &'static [&'static [Family]] =
        &[KINDS, GRAPHS, families::NUMBERS, &[families::NEGATIVE, families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 4;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (family, variables) = (draw.family.name, draw.size);
        let nodes = (3..=1000).take_while(|nodes| nodes * (nodes - 1) / 2 <= variables).last();
        let Some(nodes) = nodes.filter(|_| GRAPHS.iter().any(|each| each.name == family)) else {
            return program(draw, variables);
        };
        let pairs = (0..nodes).flat_map(|v| (0..v).map(move |u| (u, v)));
        let edges: Vec<_> = pairs.map(|(u, v)| (u, v, draw.number(Sign::Nonnegative))).collect();
        let mut distances = vec![vec![Number::ZERO; nodes]; nodes];
        edges.iter().for_each(|(u, v, weight)| {
            (distances[*u][*v], distances[*v][*u]) = (weight.clone(), weight.clone())
        });
        let model = if family == "tour" {
            tour_model(&Tsp::new(distances))
        } else {
            max_cut_model(&MaxCut::new(nodes, edges))
        };
        model.expect("the graph is valid, symmetric and small enough")
    }
}

/// The first variable is binary. The rows and the block have room around a hidden point, unless there is to be none.
pub(crate) fn program(draw: &mut Draw, variables: usize) -> BinarySdp {
    let kind = match draw.family.name {
        // Only with binary variables alone is every step exact, whatever the magnitudes.
        "extreme" => "pure",
        name if KINDS.iter().any(|kind| kind.name == name) => name,
        _ => draw.pick(&["pure", "mixed", "disguised-linear", "disguised-linear"]),
    };
    let (mut model, mut hidden) = (Model::new(draw.pick(&[Sense::Min, Sense::Max])), Vec::new());
    for at in 0..variables {
        let least = -i64::from(draw.limits.allow(Trait::Negative));
        let is_binary = kind == "pure" || at % 2 == 0;
        let variable = if is_binary {
            Variable::binary()
        } else {
            Variable::between(draw.integer(2 * least, 0), draw.integer(2, 4))
        };
        model.add_variable(draw.number(Sign::Any), variable);
        hidden.push(Number::from(if is_binary { draw.below(2) } else { 1 }));
    }
    let with_room = |draw: &mut Draw| {
        let mut function = random_function(draw, variables);
        function.constant = draw.number(Sign::Nonnegative) - function.at(&hidden);
        function
    };
    if draw.one_in(2) {
        let row = with_room(draw);
        model.add_constraint(Constraint::new(row.terms).at_least(-row.constant));
    }
    let size = draw.between(2, variables.clamp(2, 4));
    let functions: Vec<_> = (0..size).map(|_| with_room(draw)).collect();
    let mut blocks = vec![if kind == "disguised-linear" {
        disguised(draw, &functions)
    } else {
        around(draw, size, &hidden)
    }];
    if draw.wants_no_optimum() && variables > 0 {
        // The first variable is to be between 1/3 and 2/3.
        let (constant, terms) = ([(0, 0, 1), (0, 1, -3), (1, 1, 1)], vec![(0, 0, 1, 6.into())]);
        blocks.push(Block::new(
            2,
            constant.map(|(row, column, value)| (row, column, value.into())).into(),
            terms,
        ));
    }
    BinarySdp::new(model, blocks)
}
