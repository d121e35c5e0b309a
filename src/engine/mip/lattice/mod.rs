//! General splits, for searches that drift along a thin or unbounded polyhedron.
//!
//! Branching on variables never refutes `2x - 2y = 1`. So where a search drifts, it branches only on the integer
//! combinations that are constant along the recession cone, the thinnest first. These are bounded, so the tree is
//! finite. Once all are integers, a point far enough inside the cone rounds to a solution. With an incumbent the
//! cone is that of the points which cost no more, and then the rounded point is optimal for its node.

mod basis;
mod cone;
mod reduction;

use certopt_check::Number;
use certopt_check::programs::Constraint;
use certopt_check::programs::tree::Step;

use super::Search;
use super::node::most_fractional;
use crate::engine::control::Stopped;
use crate::engine::linear::activity;
use crate::engine::lp::Fractions;
use crate::engine::lp::form::{Form, Terms};
use basis::Coordinate;
use cone::Cone;

/// A search can drift along a column with a wider range than this.
const WIDE: i64 = 1000;
/// So many branchings on wide columns, in all or along one path, are drift.
const DRIFT_IN_ALL: usize = 200;
const DRIFT_ON_PATH: usize = 24;
/// How often the distance into the cone is squared, from 2.
const ROUNDING_ATTEMPTS: usize = 18;

#[derive(Default)]
pub(super) struct Lattice {
    /// Variables, mostly logical ones, to branch on in this order.
    thin: Vec<usize>,
    /// With the free coordinates, these determine all integer columns.
    constant: Vec<usize>,
    /// The integer coordinates that change along the cone.
    free: Vec<Coordinate>,
    interior_ray: Vec<Number>,
    had_incumbent: bool,
    /// Each analysis doubles the patience before the next.
    analyses: u32,
    wide_branchings: usize,
}

impl Lattice {
    pub(super) fn is_in_use(&self) -> bool {
        !self.thin.is_empty() || !self.free.is_empty()
    }

    /// Goes `distance` along the interior ray, and rounds the free coordinates.
    fn rounded(&self, start: &[Number], distance: &Number) -> Vec<Number> {
        let mut point: Vec<_> =
            start.iter().zip(&self.interior_ray).map(|(value, rate)| value + rate * distance).collect();
        for Coordinate { reading, direction } in &self.free {
            let value = activity(reading, &point);
            let step = value.floor() - value;
            direction.iter().for_each(|(column, rate)| point[*column] += rate * &step);
        }
        point
    }
}

impl<Rule> Search<'_, Rule> {
    /// Takes the node that was just solved.
    pub(super) fn watch_for_drift(&mut self, node: usize) -> Result<(), Stopped> {
        let is_wide = |node: &usize| self.proof.half(*node).is_some_and(|half| self.is_wide(half.variable));
        let is_stale =
            self.lattice.is_in_use() && self.lattice.had_incumbent != self.incumbent.cost.is_some();
        if !is_stale && !is_wide(&node) {
            return Ok(());
        }
        let on_path = self.proof.ancestors(node).filter(is_wide).count();
        let patience = 1 << self.lattice.analyses.min(20);
        self.lattice.wide_branchings += 1;
        if is_stale
            || on_path > DRIFT_ON_PATH * patience
            || self.lattice.wide_branchings > DRIFT_IN_ALL * patience
        {
            self.analyse()?;
        }
        Ok(())
    }

    fn is_wide(&self, variable: usize) -> bool {
        let range = self
            .model
            .variables
            .get(variable)
            .and_then(|column| Some(column.upper.as_ref()? - column.lower.as_ref()?));
        range.is_none_or(|range| range > WIDE.into())
    }

    fn analyse(&mut self) -> Result<(), Stopped> {
        let mut form = Form::new(self.model);
        if let Some(ceiling) = self.incumbent.ceiling() {
            form.add_constraint(&Constraint::new(form.costs.iter().enumerate()).at_most(ceiling));
        }
        let is_integer = self.relaxation.is_integer[..form.columns].to_vec();
        let Cone { equations, moves, interior_ray } = Cone::new(&form, self.should_stop)?;
        let (combinations, free) = basis::coordinates(&equations, &moves, &is_integer).unwrap_or_default();
        let mut thin = reduction::thin_directions(&form, &is_integer, self.should_stop)?;
        thin.retain(|terms| free.iter().all(|coordinate| coordinate.leaves_alone(terms)));
        if thin.iter().all(|terms| terms.len() == 1) {
            thin.clear();
        }
        let still = (0..form.columns).filter(|&column| is_integer[column] && !moves[column]);
        self.lattice = Lattice {
            thin: self.variables_for(thin),
            constant: still.chain(self.variables_for(combinations)).collect(),
            free,
            interior_ray,
            had_incumbent: self.incumbent.cost.is_some(),
            analyses: self.lattice.analyses + 1,
            wide_branchings: self.lattice.wide_branchings,
        };
        Ok(())
    }

    /// For each combination, a variable that is an integer just when it is. Unless that is a column, a row is added.
    fn variables_for(&mut self, combinations: Vec<Terms>) -> Vec<usize> {
        let (mut variables, mut rows) = (Vec::new(), Vec::new());
        for terms in combinations {
            if let [(column, _)] = terms[..] {
                variables.push(column);
            } else {
                variables.push(self.relaxation.form.variables() + rows.len());
                rows.push((self.proof.add_row(Step::Row(terms.clone())), Constraint::new(terms)));
            }
        }
        if !rows.is_empty() {
            self.relaxation.add_rows(rows);
        }
        variables
    }

    /// The variable to branch on at this optimum of a node, if the lattice has one. Otherwise it offers the
    /// solution that the point rounds to.
    pub(super) fn branch_on_lattice(&mut self, point: &Fractions) -> Result<Option<usize>, Stopped> {
        if !self.lattice.is_in_use() {
            return Ok(None);
        }
        let thinnest =
            self.lattice.thin.iter().find_map(|&variable| most_fractional(point, [variable].into_iter()));
        let variable = thinnest.or_else(|| most_fractional(point, self.lattice.constant.iter().copied()));
        if variable.is_some() || self.lattice.free.is_empty() {
            return Ok(variable);
        }
        let (start, cost) =
            (point.numbers(0..self.relaxation.form.columns), point.dot(&self.relaxation.form.costs));
        let mut distance = Number::ZERO;
        for _ in 0..ROUNDING_ATTEMPTS {
            let rounded = self.lattice.rounded(&start, &distance);
            if let Some(values) =
                self.incumbent.complete(|column| rounded[column].clone(), self.should_stop)?
            {
                self.offer(values);
            }
            if self.incumbent.prunes(&cost) || self.lattice.had_incumbent != self.incumbent.cost.is_some() {
                break;
            }
            distance = (&distance * &distance).max(2.into());
        }
        Ok(None)
    }
}
