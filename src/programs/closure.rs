//! What the solvers of `split-rank` and `lift-project-closure` share: a derivation as it grows, and random models.

use certopt_check::programs::split_rank::Derivation;
use certopt_check::{Number, Sense};

use super::model::Terms;
use super::tree::{Cut, Dual};
use super::{Constraint, Model, Outcome, Variable};
use crate::Error;
use crate::engine::linear::{costs_of, nonzero};
use crate::generate::{Draw, Family, Palette, Sign, Trait, families};

/// In the dual of a side, this row is the split.
pub(super) const SPLIT: usize = usize::MAX;

/// A relaxation with the split cuts that have been derived so far.
pub(super) struct Cuts {
    /// It minimises the cost, without an offset.
    pub(super) model: Model,
    /// Of each row.
    pub(super) depths: Vec<usize>,
    cuts: Vec<Cut>,
}

impl Cuts {
    pub(super) fn new(model: &Model) -> Self {
        let mut relaxed = model.clone();
        (relaxed.sense, relaxed.objective, relaxed.offset) = (Sense::Min, costs_of(model), Number::ZERO);
        Self { model: relaxed, depths: vec![0; model.constraints.len()], cuts: Vec::new() }
    }

    pub(super) fn binaries(&self) -> Vec<usize> {
        (0..self.model.variables.len()).filter(|&at| self.model.variables[at].integer).collect()
    }

    pub(super) fn depth_of(&self, dual: &Dual) -> usize {
        dual.rows.iter().filter(|(row, _)| *row != SPLIT).map(|(row, _)| self.depths[*row]).max().unwrap_or(0)
    }

    /// Adds the cut `coefficients` · x >= `lower`, and gives its row.
    pub(super) fn add(
        &mut self,
        coefficients: Vec<Number>,
        lower: Number,
        (split, at): (Terms, Number),
        mut sides: [Dual; 2],
    ) -> usize {
        let (row, terms) = (self.depths.len(), nonzero(coefficients));
        self.depths.push(1 + self.depth_of(&sides[0]).max(self.depth_of(&sides[1])));
        sides
            .iter_mut()
            .flat_map(|dual| &mut dual.rows)
            .filter(|term| term.0 == SPLIT)
            .for_each(|term| term.0 = row);
        let [down, up] = sides;
        self.cuts.push(Cut::new(terms.clone(), lower.clone(), split, at, down, up));
        self.model.add_constraint(Constraint::new(terms).at_least(lower))
    }

    pub(super) fn finish(self, end: Dual) -> Derivation {
        Derivation::new(self.cuts, end)
    }
}

/// The multipliers of a bound or of a contradiction.
pub(super) fn dual_of(outcome: Outcome) -> Result<Dual, Error> {
    match outcome {
        Outcome::Optimal(vertex) => Ok(Dual::new(Number::ONE, nonzero(vertex.duals))),
        Outcome::Infeasible { farkas } => Ok(Dual::new(Number::ZERO, nonzero(farkas))),
        Outcome::Unbounded { .. } => Err(Error::Unproven("a function that has a bound has a ray".into())),
    }
}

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

pub(super) const FAMILIES: &[&[Family]] = &[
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
pub(super) fn generate(draw: &mut Draw) -> Model {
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
