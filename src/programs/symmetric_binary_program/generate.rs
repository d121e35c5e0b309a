//! Random programs that are made symmetric by adding every image of each row.

use std::collections::BTreeSet;

use certopt_check::{Number, Sense};

use super::SymmetricBinaryProgram;
use crate::engine::union_find::UnionFind;
use crate::generate::{Draw, Family, Generate, Palette, Sign, families};
use crate::programs::model::Terms;
use crate::programs::{Constraint, Model, Variable};

const GROUPS: &[Family] = &[
    Family::new("cyclic", "rows and their rotations").palette(Palette::Ties),
    Family::new("dihedral", "rows and their rotations and reflections").palette(Palette::Ties),
    Family::new(
        "random-group",
        "rows and their images under two permutations that each move a few variables",
    ),
];

impl Generate for SymmetricBinaryProgram {
    const FAMILIES: &'static [&'static [Family]] =
        &[GROUPS, families::NUMBERS, &[families::NEGATIVE, families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 9;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let size = draw.size;
        let rotation = || (0..size).map(|at| (at + 1) % size).collect();
        let generators = match draw.family.name {
            "cyclic" => vec![rotation()],
            "dihedral" => vec![rotation(), (0..size).rev().collect()],
            _ => vec![short_cycles(draw), short_cycles(draw)],
        };
        let mut orbits = UnionFind::new(size);
        generators
            .iter()
            .flat_map(|images| images.iter().enumerate())
            .for_each(|(at, &image)| _ = orbits.union(at, image));
        let (mut model, (count, orbit_of)) =
            (Model::new(draw.pick(&[Sense::Min, Sense::Max])), orbits.numbered());
        let costs: Vec<Number> = (0..count).map(|_| draw.number(Sign::Any)).collect();
        orbit_of.into_iter().for_each(|orbit| _ = model.add_variable(&costs[orbit], Variable::binary()));

        let is_equation = draw.wants_no_optimum();
        for _ in 0..size.min(draw.between(1, 2)) {
            let (value, length) = (draw.number(Sign::Nonnegative), draw.between(2, 3));
            let terms: Terms =
                draw.permutation(size).into_iter().take(length).map(|at| (at, value.clone())).collect();
            let row = |terms| match model.sense {
                _ if is_equation => Constraint::new(terms).equal_to(&value),
                Sense::Min => Constraint::new(terms).at_least(&value),
                Sense::Max => Constraint::new(terms).at_most(&value),
            };
            let rows: Vec<_> = images(terms, &generators).into_iter().map(row).collect();
            model.constraints.extend(rows);
        }
        Self::new(model, generators)
    }
}

/// Cycles of two or three on up to eight variables.
fn short_cycles(draw: &mut Draw) -> Vec<usize> {
    let (size, length) = (draw.size, draw.between(2, 3));
    let mut images: Vec<usize> = (0..size).collect();
    for cycle in draw.permutation(size)[..size.min(8)].chunks_exact(length) {
        (0..length).for_each(|at| images[cycle[at]] = cycle[(at + 1) % length]);
    }
    images
}

fn images(terms: Terms, generators: &[Vec<usize>]) -> BTreeSet<Terms> {
    let (mut found, mut waiting) = (BTreeSet::new(), vec![terms]);
    while let Some(mut terms) = waiting.pop() {
        terms.sort();
        if found.insert(terms.clone()) {
            waiting.extend(
                generators
                    .iter()
                    .map(|images| terms.iter().map(|(at, value)| (images[*at], value.clone())).collect()),
            );
        }
    }
    found
}
