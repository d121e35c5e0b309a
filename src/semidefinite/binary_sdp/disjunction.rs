//! The deepest cut for a disjunction, as in section 3 of Iyengar and Çezik's paper.
//!
//! The program that is built here is that of Theorem 1, for the nearest point of the hull. Its dual matrices are the α,
//! U and V of the corrected program (14), and the interior-point method finds both.

use certopt_check::Number;

use super::Rule;
use super::region::{Proof, Region};
use crate::Error;
use crate::engine::linear::dot;
use crate::engine::sdp::rational::{Grid, reciprocal};
use crate::engine::sdp::{Affine, Path, Program, Restriction};
use crate::programs::{Constraint, Variable};
use crate::solve::Control;

/// Minimise the distance from a point to a mixture of the sides. Variable 0 is that distance.
pub(crate) struct Hull {
    pub(crate) program: Program,
    pub(crate) sides: [Option<Side>; 2],
    /// The first row of the block that bounds the distance.
    norm: usize,
    pub(crate) path: Path,
}

pub(crate) struct Side {
    restriction: Restriction,
    first_row: usize,
    /// Its share in the mixture, and its point times that.
    pub(crate) share: Affine,
    pub(crate) scaled_point: Vec<Affine>,
}

impl Hull {
    /// Takes the programs of the sides that may have points, unless there is none.
    pub(crate) fn solve(
        sides: [Option<Restriction>; 2],
        point: &[Number],
        gap: f64,
        control: &Control,
    ) -> Option<Self> {
        let count = Some(sides.iter().flatten().count()).filter(|&count| count > 0)?;
        let mut program = Program::new([1, 0][..count].iter().map(|&cost| cost.into()).collect());
        let mut shares = match count {
            1 => vec![Affine::new(1, [])],
            _ => vec![Affine::variable(1), Affine::new(1, [(1, -Number::ONE)])],
        };
        let sides = sides.map(|side| {
            let (restriction, share, first) = (side?, shares.pop()?, program.cost.len());
            program.cost.resize(first + restriction.program.cost.len(), Number::ZERO);
            let scaled = |function: &Affine| {
                let mut scaled = Affine::new(
                    0,
                    function.terms.iter().map(|(variable, value)| (first + variable, value.clone())),
                );
                scaled.add_multiple(&function.constant, &share);
                scaled
            };
            let first_row = program.add_rows(restriction.program.order);
            for (&(row, column), entry) in &restriction.program.entries {
                program.add_multiple(first_row + row, first_row + column, &Number::ONE, &scaled(entry));
            }
            program.add_inequality(&share);
            let scaled_point = restriction.images.iter().map(scaled).collect();
            Some(Side { restriction, first_row, share, scaled_point })
        });
        // A vector v is no longer than t exactly if [[t, vᵀ], [v, t I]] is positive semidefinite.
        let norm = program.add_rows(point.len() + 1);
        program.add(norm, norm, Some(0), Number::ONE);
        for (at, value) in point.iter().enumerate() {
            let row = norm + 1 + at;
            program.add(row, row, Some(0), Number::ONE);
            program.add(norm, row, None, -value);
            sides
                .iter()
                .flatten()
                .for_each(|side| program.add_multiple(norm, row, &Number::ONE, &side.scaled_point[at]));
        }
        Some(Self { path: Path::follow(&program, gap, control), program, sides, norm })
    }

    /// The coefficients of the deepest cut, which have about the length 1.
    pub(crate) fn normal(&self, variables: usize, grid: &Grid) -> Vec<Number> {
        let mut normal = vec![Number::ZERO; variables];
        let parts = self.path.best().into_iter().flat_map(|best| self.path.dual_parts(best));
        for (rows, part) in parts.filter(|(rows, _)| rows[0] == self.norm) {
            (1..rows.len())
                .for_each(|at| normal[rows[at] - self.norm - 1] = grid.nearest(-2.0 * part[(0, at)]));
        }
        normal
    }

    /// The rows that prove that cut on a side.
    pub(crate) fn rules(&self, side: usize, region: &Region) -> Vec<Rule> {
        let side = self.sides[side].as_ref();
        let mut rules = region.blocks.plain_rules(side.map(|side| &side.restriction.program));
        side.zip(self.path.best())
            .into_iter()
            .for_each(|(side, best)| rules.extend(region.blocks.rules_of(&self.path, best, side.first_row)));
        rules
    }
}

/// An inequality that holds on both sides of a split.
pub(super) struct SplitCut {
    pub(super) coefficients: Vec<Number>,
    pub(super) lower: Number,
    pub(super) split: Constraint,
    pub(super) at: Number,
    pub(super) proofs: [Proof; 2],
}

fn sides<'a>(region: &Region<'a>, split: &Constraint, at: &Number) -> [Region<'a>; 2] {
    [split.clone().at_most(at), split.clone().at_least(at + Number::ONE)]
        .map(|row| region.clone().with_row(None, row))
}

/// The weaker bound of the two sides, unless both are empty.
pub(crate) fn least_of(proofs: &[Proof; 2]) -> Option<Number> {
    proofs.iter().filter_map(|proof| Some(proof.least.as_ref()?.0.clone())).min()
}

impl SplitCut {
    /// The strongest cut with these coefficients that each side's rules prove. `split` has no bounds.
    pub(super) fn derive(
        region: &Region,
        coefficients: Vec<Number>,
        split: Constraint,
        at: Number,
        rules: [&[Rule]; 2],
    ) -> Result<Self, Error> {
        let [down, up] = sides(region, &split, &at);
        let proofs = [down.prove(&coefficients, rules[0])?, up.prove(&coefficients, rules[1])?];
        // If both sides are empty, then so is the region, and a cut beyond the variables' bounds says that.
        let beyond = || {
            -least_in_bounds(region, &Affine::new(-1, coefficients.iter().map(|value| -value).enumerate()))
        };
        let unit = Grid::below(2e-7).unit;
        let lower = (least_of(&proofs).unwrap_or_else(beyond) * reciprocal(&unit)).floor() * unit;
        Ok(Self { coefficients, lower, split, at, proofs })
    }

    pub(super) fn excess_at(&self, point: &[Number]) -> Number {
        &self.lower - dot(&self.coefficients, point)
    }
}

fn least_in_bounds(region: &Region, function: &Affine) -> Number {
    let cheapest = |(&variable, value): (&usize, &Number)| {
        let Variable { lower, upper, .. } = &region.model.variables[variable];
        value * if value.is_negative() { upper } else { lower }.clone().unwrap_or_default()
    };
    &function.constant + function.terms.iter().map(cheapest).sum::<Number>()
}

/// The cut of section 3.2, unless its lifting fails. Where the smaller space has no interior, the multipliers grow
/// without end, and so do the lifted coefficients. Such a cut is escaped by the least move, so then all variables are
/// kept.
pub(super) fn disjunctive_cut(
    region: &Region,
    point: &[Number],
    variable: usize,
    control: &Control,
) -> Result<Option<SplitCut>, Error> {
    const LARGEST_COEFFICIENT: i64 = 10;
    match lifted_cut(region, point, variable, true, control)? {
        Some(cut) if cut.coefficients.iter().any(|value| value.abs() > LARGEST_COEFFICIENT.into()) => {
            lifted_cut(region, point, variable, false, control)
        }
        cut => Ok(cut),
    }
}

/// The deepest cut. If it `drops` the variables that the point has at a bound, they stay there, and it is then lifted
/// to them.
fn lifted_cut(
    region: &Region,
    point: &[Number],
    variable: usize,
    drops: bool,
    control: &Control,
) -> Result<Option<SplitCut>, Error> {
    let (split, mut face, grid) = (Constraint::sum([variable]), region.clone(), Grid::below(2e-4));
    let mut dropped = Vec::new();
    for (at, (bounds, value)) in face.model.variables.iter_mut().zip(point).enumerate().filter(|_| drops) {
        if let Some(is_upper) =
            [&bounds.lower, &bounds.upper].iter().position(|bound| bound.as_ref() == Some(value))
        {
            *bounds = Variable::between(value, value);
            dropped.push((at, is_upper == 1));
        }
    }
    let (faces, zero) = (sides(&face, &split, &Number::ZERO), vec![Number::ZERO; point.len()]);
    let Some(hull) = Hull::solve(faces.each_ref().map(|face| face.program(&zero)), point, 1e-4, control)
    else {
        return Ok(None);
    };
    let rules = [0, 1].map(|side| hull.rules(side, region));
    let mut normal = hull.normal(point.len(), &grid);
    dropped.iter().for_each(|&(at, _)| normal[at] = Number::ZERO);
    let proofs = [faces[0].prove(&normal, &rules[0])?, faces[1].prove(&normal, &rules[1])?];

    // A contradiction proves the cut too, if it is multiplied enough.
    let needed = least_of(&proofs).unwrap_or_else(|| dot(&normal, point) + Number::ONE);
    let lacking = (needed - least_in_bounds(&face, &Affine::new(0, normal.iter().cloned().enumerate())))
        .max(Number::ZERO);
    let combinations = proofs.map(|Proof { least, combination, .. }| match least {
        Some(_) => combination,
        None => {
            let excess = least_in_bounds(&face, &combination.times(&-Number::ONE));
            combination.times(&lacking.checked_div(&excess).unwrap_or_default())
        }
    });
    // A variable at its upper bound is complemented, so there the smaller coefficient is the larger.
    for (at, is_upper) in dropped {
        let sign = Number::from(if is_upper { -1 } else { 1 });
        let [down, up] = combinations
            .each_ref()
            .map(|each| each.terms.get(&at).map_or(Number::ZERO, |value| value * &sign));
        normal[at] = (down.max(up) * reciprocal(&grid.unit)).ceil() * &grid.unit * sign;
    }
    SplitCut::derive(region, normal, split, Number::ZERO, [&rules[0], &rules[1]]).map(Some)
}
