//! Random semidefinite programs.

use certopt_check::Number;

use super::Sdp;
use crate::engine::sdp::{Affine, Program};
use crate::generate::{Draw, Family, Generate, Palette, Sign, Trait, families};
use crate::semidefinite::blocks::{around, block_of, disguised, random_function};

const KINDS: &[Family] = &[
    Family::new("strictly-feasible", "sparse blocks with an interior on both sides"),
    Family::new("disguised-linear", "linear programs in dense blocks, so that the optimum is rational"),
    Family::new(
        "no-interior",
        "disguised linear programs with equations, whose blocks are singular at every point",
    )
    .palette(Palette::Small),
    Family::new("diagonal", "linear programs in one diagonal block"),
    Family::new("eigenvalue", "the largest eigenvalue of a symmetric matrix"),
];

impl Generate for Sdp {
    const FAMILIES: &'static [&'static [Family]] =
        &[KINDS, families::NUMBERS, &[families::NEGATIVE, families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 5;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let kind = match draw.family.name {
            // Doubles cannot hold such numbers beside small ones.
            "extreme" => "diagonal",
            name if KINDS.iter().any(|kind| kind.name == name) => name,
            _ => draw.pick(&["strictly-feasible", "disguised-linear", "disguised-linear"]),
        };
        let least = -i64::from(draw.limits.allow(Trait::Negative));
        let centre: Vec<Number> =
            (0..draw.size).map(|_| draw.integer(2 * least, -2 * least).into()).collect();
        match kind {
            "eigenvalue" if draw.size > 0 => eigenvalue(draw),
            "strictly-feasible" if draw.size > 0 => strictly_feasible(draw, &centre),
            _ => linear(draw, &centre, kind),
        }
    }
}

fn eigenvalue(draw: &mut Draw) -> Sdp {
    let mut program = Program::new(vec![Number::ONE]);
    program.add_rows(draw.size);
    for row in 0..draw.size {
        program.add(row, row, Some(0), Number::ONE);
        (row..draw.size).for_each(|column| program.add(row, column, None, draw.number(Sign::Any)));
    }
    Sdp::new(program.cost.clone(), vec![block_of(&program)])
}

/// The identity is a feasible dual matrix.
fn strictly_feasible(draw: &mut Draw, centre: &[Number]) -> Sdp {
    let sizes: Vec<usize> = (0..draw.between(1, 2)).map(|_| draw.between(2, centre.len().max(2))).collect();
    let blocks: Vec<_> = sizes.into_iter().map(|size| around(draw, size, centre)).collect();
    let mut objective = vec![Number::ZERO; centre.len()];
    for (variable, _, _, value) in
        blocks.iter().flat_map(|block| &block.terms).filter(|term| term.1 == term.2)
    {
        objective[*variable] += value;
    }
    Sdp::new(objective, blocks)
}

/// Inequalities that hold at `centre`, and an objective that they bound, unless there is to be no optimum.
fn linear(draw: &mut Draw, centre: &[Number], kind: &str) -> Sdp {
    let (mut functions, mut objective) = (Vec::new(), Affine::default());
    for _ in 0..draw.between(1, centre.len() + 2) {
        let mut function = random_function(draw, centre.len());
        function.constant = draw.number(Sign::Nonnegative) - function.at(centre);
        objective.add_multiple(&draw.integer(1, 3).into(), &function);
        functions.push(function);
    }
    if kind == "no-interior" && draw.limits.allow(Trait::Negative) {
        let excess = functions[0].at(centre);
        functions[0].constant -= excess;
        functions.push(functions[0].times(&-Number::ONE));
    } else if draw.wants_no_optimum() {
        let mut opposite = functions[0].times(&-Number::ONE);
        opposite.constant -= Number::ONE;
        if draw.one_in(2) { functions.push(opposite) } else { objective = objective.times(&-Number::ONE) }
    }
    let objective =
        (0..centre.len()).map(|variable| objective.terms.remove(&variable).unwrap_or_default()).collect();
    if kind == "diagonal" {
        let mut program = Program::default();
        functions.iter().for_each(|function| program.add_inequality(function));
        return Sdp::new(objective, vec![block_of(&program)]);
    }
    let size = draw.between(2, 4);
    Sdp::new(objective, functions.chunks(size).map(|functions| disguised(draw, functions)).collect())
}
