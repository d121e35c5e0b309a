//! The greedy algorithm, and the lattice of kernels: Fleiner's equation (3) and Theorem 3.

use certopt_check::Checker;

use super::{MatroidKernel, Side};
use crate::Error;
use crate::engine::flags::flags;
use crate::matroids::Elements;
use crate::matroids::independent::empty_set;

/// The members of `set` that its better members do not span, in one side's matroid and order. They are sorted.
pub fn greedy_basis(problem: &MatroidKernel, side: Side, set: &[usize]) -> Result<Vec<usize>, Error> {
    Checker::new(problem).map_err(Error::Invalid)?;
    if let Some(element) = set.iter().find(|&&element| element >= problem.elements) {
        return Err(Error::Usage(format!("there is no element {element}")));
    }
    let ((matroid, order), is_member) =
        (problem.sides()[usize::from(side == Side::B)], flags(problem.elements, set));
    let mut members = order.iter().copied().filter(|&element| is_member[element]);
    let mut basis = empty_set(matroid, problem.elements).greedy(&mut members);
    basis.sort_unstable();
    Ok(basis)
}

/// The kernel that A chooses from the union of two kernels. The checker tests all three.
pub fn join(problem: &MatroidKernel, first: &[usize], second: &[usize]) -> Result<Vec<usize>, Error> {
    choose(problem, Side::A, [first, second])
}

/// The kernel that B chooses from the union of two kernels. The checker tests all three.
pub fn meet(problem: &MatroidKernel, first: &[usize], second: &[usize]) -> Result<Vec<usize>, Error> {
    choose(problem, Side::B, [first, second])
}

fn choose(problem: &MatroidKernel, side: Side, kernels: [&[usize]; 2]) -> Result<Vec<usize>, Error> {
    let checker = Checker::new(problem).map_err(Error::Invalid)?;
    let test = |set: &[usize]| checker.evaluate(&Elements::new(set.to_vec()));
    for kernel in kernels {
        test(kernel).map_err(|rejection| Error::Usage(format!("a set is no kernel: {rejection}")))?;
    }
    let chosen = greedy_basis(problem, side, &kernels.concat())?;
    test(&chosen).map_err(Error::of_own_answer)?;
    Ok(chosen)
}
