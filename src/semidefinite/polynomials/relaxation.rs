//! The relaxation Q of one order, in the reduced form of the paper's Remark 1, and its dual as a sum of squares.

use std::collections::BTreeMap;

use certopt_check::Number;
use certopt_check::semidefinite::moment_relaxation::Matrices;
use certopt_check::semidefinite::polynomial::{Domain, PolynomialProgram, Square};

use crate::Error;
use crate::engine::sdp::{Affine, Iterate, Path, Program, Squares, USUAL_GAP};
use crate::solve::Control;

const MAX_ROWS: usize = 130;
const MAX_MOMENTS: usize = 2000;

pub(crate) struct Relaxation<'a> {
    polynomials: &'a PolynomialProgram,
    /// Variable i of the program is the moment of set i + 1.
    pub(crate) sets: Vec<Vec<usize>>,
    pub(crate) program: Program,
    /// The first row of each constraint's matrix.
    firsts: Vec<usize>,
    pub(crate) path: Path,
}

pub(crate) enum Proof {
    /// Squares, and the bound on the cost that they prove.
    Bound(Vec<Square>, Number),
    Contradiction(Vec<Square>),
}

/// The relaxation of this order is defined, and small enough to solve.
pub(crate) fn require_room(polynomials: &PolynomialProgram, order: usize) -> Result<(), Error> {
    if polynomials.count_sets(order) > MAX_ROWS
        || polynomials.count_sets(order.saturating_mul(2)) > MAX_MOMENTS
    {
        return Err(Error::Usage(format!(
            "with {} variables, the relaxation of order {order} passes the limit of {MAX_ROWS} rows or {MAX_MOMENTS} moments",
            polynomials.variables
        )));
    }
    polynomials.require_order(order).map_err(|rejection| Error::Usage(rejection.to_string()))
}

impl<'a> Relaxation<'a> {
    pub(crate) fn solve(
        polynomials: &'a PolynomialProgram,
        order: usize,
        control: &Control,
    ) -> Result<Self, Error> {
        require_room(polynomials, order)?;
        let Matrices { sets, blocks, .. } = polynomials.matrices(order).map_err(Error::Invalid)?;
        let mut program = Program::new(
            sets[1..].iter().map(|set| polynomials.cost.get(set).cloned().unwrap_or_default()).collect(),
        );
        let firsts = blocks.iter().map(|block| program.add_block(block)).collect();
        let path = Path::follow(&program, USUAL_GAP, control);
        Ok(Self { polynomials, sets, program, firsts, path })
    }

    /// The best that the last iterates prove, where no monomial is below `least_monomial`.
    pub(crate) fn proof(&self, least_monomial: &Number) -> Proof {
        let least = |Affine { constant, terms }: Affine| {
            constant
                + terms
                    .into_values()
                    .map(|value| if value.is_negative() { value } else { value * least_monomial })
                    .sum::<Number>()
        };
        let constant = self.polynomials.cost.get(&Vec::new()).cloned().unwrap_or_default();
        let cost = Affine::new(constant, self.program.cost.iter().cloned().enumerate());
        let mut best = (Vec::new(), least(cost.clone()));
        let has_converged = self.path.best().is_some_and(|best| best.error <= USUAL_GAP);
        let others = self.path.iterates.iter().rev().step_by(2).take(if has_converged { 0 } else { 4 });
        for iterate in self.path.best().into_iter().chain(others) {
            let (squares, mut residue) = self.squares(iterate);
            if least(residue.clone()).is_positive() {
                return Proof::Contradiction(squares);
            }
            residue.add_multiple(&Number::ONE, &cost);
            let bound = least(residue);
            if bound > best.1 {
                best = (squares, bound);
            }
        }
        Proof::Bound(best.0, best.1)
    }

    /// An iterate's dual matrices as squares, and the negative of their sum.
    fn squares(&self, iterate: &Iterate) -> (Vec<Square>, Affine) {
        let (mut squares, mut residue) = (Vec::new(), Affine::default());
        for part in Squares::of(&self.path, iterate, 1e-13) {
            residue.add_multiple(&-Number::ONE, &part.inner_product(&self.program));
            let constraint = self.firsts.partition_point(|&first| first <= part.rows[0]) - 1;
            for vector in part.vectors {
                let terms = vector.into_iter().zip(&part.rows).filter(|(value, _)| !value.is_zero());
                let factor = terms
                    .map(|(value, row)| (value, self.sets[row - self.firsts[constraint]].clone()))
                    .collect();
                squares.push((constraint, part.weight.clone(), vec![factor]));
            }
        }
        (squares, residue)
    }

    /// Points that the moments suggest, one for each variable to start from.
    ///
    /// Each step fixes the most decided variable at its likelier value, given the last values fixed: as many of them as
    /// the degree of the moments allows. Without that, a symmetric program would show nothing.
    pub(crate) fn likely_points(&self) -> Vec<Vec<bool>> {
        const MOST_STARTS: usize = 12;
        let variables = self.polynomials.variables;
        let Some(best) = self.path.best() else { return Vec::new() };
        // The limit on the moments leaves fewer than 64 variables.
        let masks = self.sets.iter().map(|set| set.iter().map(|index| 1 << index).sum::<u64>());
        let moments: BTreeMap<u64, f64> =
            masks.zip([1.0].into_iter().chain(best.point.iter().copied())).collect();
        let window = self.sets.last().map_or(0, |set| set.len() - 1);
        let from = |start: usize| {
            let (mut fixed, mut open): (Vec<(usize, bool)>, Vec<usize>) =
                (Vec::new(), (0..variables).collect());
            while !open.is_empty() {
                let given = &fixed[fixed.len().saturating_sub(window)..];
                let chance =
                    |variable: usize, is_one| self.chance(&moments, 1_u64 << variable, given, is_one);
                let leanings =
                    open.iter().map(|&variable| chance(variable, true) - chance(variable, false)).enumerate();
                let candidates = leanings.filter(|&(at, _)| !fixed.is_empty() || at == start);
                let (at, leaning) =
                    candidates.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).unwrap_or_default();
                fixed.push((open.remove(at), leaning > 0.0));
            }
            fixed.sort_unstable();
            fixed.into_iter().map(|(_, is_one)| is_one).collect()
        };
        let mut points: Vec<Vec<bool>> = (0..variables.min(MOST_STARTS)).map(from).collect();
        points.sort_unstable();
        points.dedup();
        points
    }

    /// The moments applied to the indicator that the variable with this bit has a value, and the `given` ones theirs.
    fn chance(&self, moments: &BTreeMap<u64, f64>, bit: u64, given: &[(usize, bool)], is_one: bool) -> f64 {
        let mut terms = vec![(0, 1.0)];
        for (bit, is_one) in
            given.iter().map(|&(variable, is_one)| (1_u64 << variable, is_one)).chain([(bit, is_one)])
        {
            let sign = if is_one { 1.0 } else { -1.0 };
            let (constant, slope) = match self.polynomials.domain {
                Domain::ZeroOne => (0.5 - 0.5 * sign, sign),
                Domain::PlusMinusOne => (0.5, 0.5 * sign),
            };
            terms = terms
                .into_iter()
                .flat_map(|(mask, value)| [(mask, value * constant), (mask | bit, value * slope)])
                .collect();
        }
        terms.into_iter().map(|(mask, value)| value * moments[&mask]).sum()
    }
}
