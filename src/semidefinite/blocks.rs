//! What the problems with blocks share: their parts, and random ones.

use certopt_check::Number;

use super::Block;
use crate::engine::sdp::{Affine, Program};
use crate::generate::{Draw, Sign, Trait};
use crate::structure::{Group, Role, Walk};

pub(super) fn walk(blocks: &mut Vec<Block>, walk: &mut Walk) {
    walk.list(blocks, |walk, block| {
        walk.quota(&mut block.size);
        walk.list(&mut block.constant, |walk, (_, _, value)| walk.number(Role::Amount, value));
        walk.list(&mut block.terms, |walk, (variable, _, _, value)| {
            walk.index(Group::VARIABLES, variable);
            walk.number(Role::Amount, value);
        });
    });
}

/// The whole matrix of a program as one block.
pub(super) fn block_of(program: &Program) -> Block {
    let mut block = Block::new(program.order, Vec::new(), Vec::new());
    for (&(row, column), Affine { constant, terms }) in &program.entries {
        block.constant.extend((!constant.is_zero()).then(|| (row, column, constant.clone())));
        block.terms.extend(terms.iter().map(|(&variable, value)| (variable, row, column, value.clone())));
    }
    block
}

/// A few of the variables, with coefficients.
pub(super) fn random_function(draw: &mut Draw, variables: usize) -> Affine {
    let count = if variables == 0 { 0 } else { draw.between(1, variables.min(3)) };
    Affine::new(0, (0..count).map(|_| (draw.below(variables), draw.number(Sign::Any))).collect::<Vec<_>>())
}

/// A block that is positive semidefinite exactly if no function is negative, but does not show it: their diagonal
/// matrix between a triangular matrix and its transpose.
pub(super) fn disguised(draw: &mut Draw, functions: &[Affine]) -> Block {
    let mut program = Program::default();
    program.add_rows(functions.len());
    let (order, least) = (draw.permutation(functions.len()), -i64::from(draw.limits.allow(Trait::Negative)));
    for (at, function) in functions.iter().enumerate() {
        let mut vector = vec![(order[at], 1)];
        vector.extend(order[at + 1..].iter().map(|&row| (row, draw.integer(least, 1))));
        for (done, &(row, first)) in vector.iter().enumerate() {
            for &(column, second) in &vector[..=done] {
                program.add_multiple(row, column, &(first * second).into(), function);
            }
        }
    }
    block_of(&program)
}

/// A sparse block that is positive definite at `centre`, by a dominant diagonal.
pub(super) fn around(draw: &mut Draw, size: usize, centre: &[Number]) -> Block {
    let mut program = Program::default();
    program.add_rows(size);
    for _ in 0..draw.between(size, 2 * size) {
        let (row, column) = (draw.below(size), draw.below(size));
        let mut entry = random_function(draw, centre.len());
        entry.constant = if draw.one_in(2) { draw.number(Sign::Any) } else { Number::ZERO };
        program.add_multiple(row, column, &Number::ONE, &entry);
    }
    let matrix = program.matrix_at(centre);
    for at in 0..size {
        let in_row = matrix.iter().filter(|((row, column), _)| *row == at || *column == at);
        let weight: Number = in_row.map(|(_, entry)| entry.abs()).sum();
        program.add(at, at, None, weight.ceil() + Number::ONE);
    }
    block_of(&program)
}
