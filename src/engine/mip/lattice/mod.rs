//! General splits, for searches that drift along an unbounded or very long polyhedron.
//!
//! Branching on variables never refutes `2x - 2y = 1`. So where a search drifts, it branches only on the integer
//! combinations that are constant along the recession cone. These are bounded, so the tree is finite. Once all
//! are integers, a point far enough inside the cone rounds to a solution. With an incumbent the cone is that of
//! the points which cost no more, and then the rounded point is optimal for its node.

mod basis;
mod cone;

use certopt_check::Number;
use certopt_check::programs::Constraint;
use certopt_check::programs::tree::Step;

use super::Search;
use super::node::most_fractional;
use crate::engine::lp::form::Terms;
use crate::engine::lp::{Fractions, Stopped};
use basis::Coordinate;
use cone::Cone;

/// A bound this far away counts as none in the first cone, and a range this wide can drift.
const FAR: f64 = 1000.0;
/// So many branchings on wide columns, in all or along one path, are drift.
const DRIFT_IN_ALL: usize = 500;
const DRIFT_ON_PATH: usize = 24;
/// How often the distance into a cone is squared, from 2, if far bounds may be in the way.
const NEAR_ATTEMPTS: usize = 5;
const ALL_ATTEMPTS: usize = 18;

#[derive(Default)]
pub(super) struct Lattices {
    /// The first ignores far bounds, and is only a hope. The last is exact.
    lattices: Vec<Lattice>,
    /// Whether they were made for an incumbent, if they were made.
    had_incumbent: Option<bool>,
    /// Each analysis doubles the patience before the next.
    analyses: u32,
    wide_branchings: usize,
}

struct Lattice {
    /// The columns and logicals that are constant along the cone, and must be integers.
    constant: Vec<usize>,
    /// The other integer coordinates.
    free: Vec<Coordinate>,
    interior_ray: Vec<Number>,
    attempts: usize,
}

impl Lattices {
    pub(super) fn are_in_use(&self) -> bool {
        !self.lattices.is_empty()
    }
}

impl<Rule> Search<'_, Rule> {
    /// Takes the node that was just solved.
    pub(super) fn watch_for_drift(&mut self, node: usize) -> Result<(), Stopped> {
        let is_wide = |node: &usize| {
            let column = self.proof.half(*node).map(|half| half.variable);
            column.is_some_and(|column| self.lattices_may_help(column))
        };
        let has_incumbent = self.incumbent.cost.is_some();
        let is_stale = self.lattices.are_in_use() && self.lattices.had_incumbent != Some(has_incumbent);
        if !is_stale && !is_wide(&node) {
            return Ok(());
        }
        let on_path = self.proof.ancestors(node).filter(is_wide).count();
        let patience = 1 << self.lattices.analyses.min(30);
        self.lattices.wide_branchings += 1;
        if is_stale
            || on_path > DRIFT_ON_PATH * patience
            || self.lattices.wide_branchings > DRIFT_IN_ALL * patience
        {
            self.lattices.analyses += 1;
            self.lattices.had_incumbent = Some(has_incumbent);
            self.analyse(has_incumbent)?;
        }
        Ok(())
    }

    fn lattices_may_help(&self, column: usize) -> bool {
        self.model.variables.get(column).is_some_and(|variable| {
            variable
                .lower
                .as_ref()
                .zip(variable.upper.as_ref())
                .is_none_or(|(lower, upper)| upper - lower > (FAR as i64).into())
        })
    }

    fn analyse(&mut self, bounds_cost: bool) -> Result<(), Stopped> {
        let values = self.relaxation.values();
        let (form, sizes) =
            (crate::engine::lp::form::Form::new(self.model), self.relaxation.row_sizes.clone());
        let is_near = |variable: usize, bound: &Number| {
            let size = variable.checked_sub(form.columns).map_or(1.0, |row| sizes[row]);
            (crate::engine::lp::approximate::to_f64(bound) - values[variable]).abs() < FAR * size
                || form.is_fixed(variable)
        };
        self.lattices.lattices.clear();
        for (counts, attempts) in
            [(&is_near as &dyn Fn(usize, &Number) -> bool, NEAR_ATTEMPTS), (&|_, _| true, ALL_ATTEMPTS)]
        {
            let cone = Cone::new(&form, counts, bounds_cost, self.should_stop)?;
            if let Some(lattice) = self.lattice(cone, attempts) {
                self.lattices.lattices.push(lattice);
            }
        }
        Ok(())
    }

    /// `None` if no integer column moves along the cone, or too many do.
    fn lattice(&mut self, cone: Cone, attempts: usize) -> Option<Lattice> {
        let is_integer = &self.relaxation.is_integer[..self.relaxation.form.columns];
        let (combinations, free) = basis::coordinates(&cone.equations, &cone.moves, is_integer)?;
        let mut constant: Vec<_> =
            (0..is_integer.len()).filter(|&column| is_integer[column] && !cone.moves[column]).collect();
        constant.extend(combinations.into_iter().map(|terms| self.variable_for(terms)));
        Some(Lattice { constant, free, interior_ray: cone.interior_ray, attempts })
    }

    /// A variable that equals the combination or its negation. Unless that is a column, a row is added for it.
    fn variable_for(&mut self, terms: Terms) -> usize {
        if let [(column, _)] = terms[..] {
            return column;
        }
        let number = self.proof.add_row(Step::Row(terms.clone()));
        self.relaxation.add_rows([(number, Constraint::new(terms))]);
        self.relaxation.form.variables() - 1
    }

    /// The variable to branch on at this optimum of a node, if the lattices have one. It offers any solution that
    /// the point rounds to.
    pub(super) fn branch_on_lattices(&mut self, point: &Fractions) -> Result<Option<usize>, Stopped> {
        for index in 0..self.lattices.lattices.len() {
            let lattice = &self.lattices.lattices[index];
            if let Some(variable) = most_fractional(point, lattice.constant.iter().copied()) {
                return Ok(Some(variable));
            }
            let start = point.numbers(0..self.relaxation.form.columns);
            let cost = point.dot(&self.relaxation.form.costs);
            let (mut distance, had_incumbent) = (Number::ZERO, self.incumbent.cost.is_some());
            for _ in 0..lattice.attempts {
                let rounded = self.lattices.lattices[index].rounded(&start, &distance);
                if let Some(values) =
                    self.incumbent.complete(|column| rounded[column].clone(), self.should_stop)?
                {
                    self.offer(values);
                }
                if self.incumbent.prunes(&cost) || had_incumbent != self.incumbent.cost.is_some() {
                    return Ok(None);
                }
                distance = (&distance * &distance).max(2.into());
            }
        }
        Ok(None)
    }
}

impl Lattice {
    /// Goes `distance` along the interior ray, and rounds the free coordinates.
    fn rounded(&self, start: &[Number], distance: &Number) -> Vec<Number> {
        let mut point: Vec<_> =
            start.iter().zip(&self.interior_ray).map(|(value, rate)| value + rate * distance).collect();
        for Coordinate { reading, direction } in &self.free {
            let value = Number::dot(reading.iter().map(|(column, factor)| (factor, &point[*column])));
            let step = value.floor() - value;
            direction.iter().for_each(|(column, rate)| point[*column] += rate * &step);
        }
        point
    }
}
