//! Mixed 0-1 models on which rounds of cuts have work to do.

use certopt_check::{Number, Sense};

use crate::Error;
use crate::generate::{Draw, Family, Palette, Sign, Trait, families};
use crate::programs::model::Terms;
use crate::programs::{Constraint, Model, Variable};

/// The cube without its corners, of Chvátal, Cook and Hartmann: the points at a distance of at least 1/2 from every
/// corner, summed over the coordinates. Its 2ⁿ rows allow at most 20 dimensions.
pub fn cropped_cube(dimension: usize) -> Result<Model, Error> {
    if dimension > 20 {
        return Err(Error::Usage(format!("the dimension {dimension} is above the limit of 20")));
    }
    let mut model = Model::new(Sense::Min);
    (0..dimension).for_each(|_| _ = model.add_variable(0, Variable::binary()));
    for corner in 0..1_u32 << dimension {
        let terms = (0..dimension).map(|at| (at, if corner >> at & 1 == 1 { -2 } else { 2 }));
        model.add_constraint(Constraint::new(terms).at_least(1 - 2 * i64::from(corner.count_ones())));
    }
    Ok(model)
}

pub(crate) const FAMILIES: &[&[Family]] = &[
    &[
        Family::new(
            "cropped-cube",
            "the cube without its corners, with a row for each; the size counts those rows",
        )
        .traits(&[Trait::NoOptimum]),
        Family::new("stable-set", "a row for each edge of a dense graph").palette(Palette::Ties),
        Family::new("knapsack", "a few dense rows, of which the first variables are binary"),
        Family::new("mixed", "the same, where every other variable is continuous"),
    ],
    families::NUMBERS,
    &[families::NEGATIVE, families::NO_OPTIMUM],
];

/// A model whose relaxation is bounded. Its binary variables, which make it hard, grow slowly to ten.
pub(crate) fn model(draw: &mut Draw) -> Model {
    let (family, size) = (draw.family.name, draw.size);
    if family == "cropped-cube" {
        return cropped_cube(size.clamp(2, 1 << 10).next_power_of_two().ilog2() as usize)
            .expect("the dimension is small");
    }
    let is_mixed = family == "mixed" || !["stable-set", "knapsack"].contains(&family) && draw.one_in(3);
    let mut model = Model::new(if draw.one_in(4) { Sense::Min } else { Sense::Max });
    for at in 0..size {
        let is_binary = at < (3 + size / 4).min(10) && !(is_mixed && at % 2 == 1);
        model.add_variable(
            draw.number(Sign::Any),
            if is_binary { Variable::binary() } else { Variable::between(0, draw.between(1, 3)) },
        );
    }
    if family == "stable-set" {
        let pairs = (0..size.min(10)).flat_map(|v| (0..v).map(move |u| [u, v]));
        model
            .constraints
            .extend(pairs.filter(|_| !draw.one_in(4)).map(|pair| Constraint::sum(pair).at_most(1)));
        return model;
    }
    let has_no_point = draw.wants_no_optimum();
    for _ in 0..draw.between(1, 3) {
        let row = Constraint::new((0..size).map(|at| (at, draw.number(Sign::Any))).collect::<Terms>());
        let total: Number = row.terms.iter().map(|(_, value)| value).sum();
        let side = Number::ratio(total * Number::from(draw.between(2, 4)), 6).unwrap_or_default().floor();
        model.add_constraint(match model.sense {
            _ if has_no_point => row.equal_to(side),
            Sense::Min => row.at_least(side),
            Sense::Max => row.at_most(side),
        });
    }
    model
}
