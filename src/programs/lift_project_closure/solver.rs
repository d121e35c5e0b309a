//! Column and cut generation. A point is in the closure of k rounds if, for each fractional variable, it splits into
//! two points of k - 1 rounds. One linear program finds such points among those that the cuts so far allow, or else its
//! duals are a cut; see Bonami, "On Optimizing over Lift-and-Project Closures". The point enters only its sides, so
//! there are finitely many such cuts.

use std::collections::BTreeMap;
use std::rc::Rc;

use certopt_check::{Number, Sense};

use super::{Certificate, LiftProjectClosure, Mixed, Solution};
use crate::Error;
use crate::engine::linear::{activity, keeps};
use crate::programs::closure::{Cuts, SPLIT, dual_of};
use crate::programs::tree::Dual;
use crate::programs::{Constraint, Model, Outcome, Simplex, Variable};
use crate::solve::{Control, Proposal, Run};

/// Of the last level of a solution.
const MAX_POINTS: usize = 1000;

/// A point, and the two that it splits into for each variable.
struct Member {
    values: Vec<Number>,
    splits: Vec<(usize, [Rc<Member>; 2])>,
}

struct Closure<'a> {
    cuts: Cuts,
    control: &'a Control,
    members: BTreeMap<(usize, Vec<Number>), Rc<Member>>,
}

pub(super) fn solve(instance: &LiftProjectClosure, run: &Run) -> Result<Proposal<LiftProjectClosure>, Error> {
    let mut closure =
        Closure { cuts: Cuts::new(&instance.model), control: run.control, members: BTreeMap::new() };
    // Each round fixes another variable, so more rounds than variables change nothing.
    let binaries = closure.cuts.binaries().len();
    let rounds = instance.rounds.min(binaries);
    if (0..rounds).fold(1_usize, |points, round| points.saturating_mul(2 * (binaries - round))) > MAX_POINTS {
        return Err(Error::Usage(format!(
            "with {binaries} binary variables and {rounds} rounds, a solution can pass the limit of {MAX_POINTS} points"
        )));
    }
    let (mut simplex, mut ray) =
        (Simplex::with_control(closure.cuts.model.clone(), run.control.clone()), None);
    loop {
        simplex.model_mut().constraints.clone_from(&closure.cuts.model.constraints);
        let outcome = simplex.solve()?;
        let member = match &outcome {
            Outcome::Infeasible { .. } => {
                return Ok(Proposal::infeasible(Certificate::Derivation(
                    closure.cuts.finish(dual_of(outcome)?),
                )));
            }
            // A ray moves no binary variable, so it is one of the closure too, if that has any point.
            Outcome::Unbounded { ray: found, .. } => {
                ray = Some(found.clone());
                simplex.model_mut().objective.fill(Number::ZERO);
                continue;
            }
            Outcome::Optimal(vertex) => closure.member(vertex.values.clone(), rounds)?,
        };
        if let Some(member) = member {
            let (mut support, derivation) = (Vec::new(), closure.cuts.finish(dual_of(outcome)?));
            let point = flattened(&member, &mut support);
            return Ok(Proposal::new(
                Solution::new(point, support),
                ray.map_or(Certificate::Derivation(derivation), Certificate::Ray),
            ));
        }
    }
}

fn flattened(member: &Member, support: &mut Vec<Mixed>) -> Mixed {
    let mut position = |member: &Member| {
        let point = flattened(member, support);
        support.push(point);
        support.len() - 1
    };
    let splits = member
        .splits
        .iter()
        .map(|(variable, [down, up])| (*variable, position(down), position(up)))
        .collect();
    Mixed::new(member.values.clone(), splits)
}

impl Closure<'_> {
    /// Shows that a point of the relaxation survives `level` rounds, or else leaves a cut of at most that depth that it
    /// breaks.
    fn member(&mut self, values: Vec<Number>, level: usize) -> Result<Option<Rc<Member>>, Error> {
        if let Some(member) = self.members.get(&(level, values.clone())) {
            return Ok(Some(member.clone()));
        }
        let (mut splits, mut is_cut_off) = (Vec::new(), false);
        for variable in
            self.cuts.binaries().into_iter().filter(|&variable| level > 0 && !values[variable].is_integer())
        {
            while !self.is_cut_off(&values, level - 1) {
                let Some([down, up]) = self.split(&values, variable, level - 1)? else { break };
                if is_cut_off {
                    break;
                }
                if let (Some(down), Some(up)) = (self.member(down, level - 1)?, self.member(up, level - 1)?) {
                    splits.push((variable, [down, up]));
                    break;
                }
            }
            is_cut_off |= splits.last().is_none_or(|(last, _)| *last != variable);
        }
        let member = (!is_cut_off).then(|| Rc::new(Member { values, splits }));
        self.members.extend(member.iter().map(|member| ((level, member.values.clone()), member.clone())));
        Ok(member)
    }

    fn rows(&self, depth: usize) -> impl Iterator<Item = (usize, &Constraint)> {
        self.cuts.model.constraints.iter().enumerate().filter(move |&(row, _)| self.cuts.depths[row] <= depth)
    }

    fn is_cut_off(&self, values: &[Number], depth: usize) -> bool {
        self.rows(depth).any(|(_, row)| !keeps(row, values))
    }

    /// Two points that keep the rows up to this depth, have the variable at 0 and at 1, and mix to `values`. If there
    /// are none, this adds a cut.
    ///
    /// The unknown y is the upper point times its share, and the rest is the lower point times its own.
    fn split(
        &mut self,
        values: &[Number],
        variable: usize,
        depth: usize,
    ) -> Result<Option<[Vec<Number>; 2]>, Error> {
        let (share, other_share) = (&values[variable], Number::ONE - &values[variable]);
        let bounds = self.cuts.model.variables.iter().enumerate().map(|(at, each)| {
            let mut row = Constraint::sum([at]);
            (row.lower, row.upper) = (each.lower.clone(), each.upper.clone());
            (None, row)
        });
        let rows: Vec<_> =
            self.rows(depth).map(|(number, row)| (Some(number), row.clone())).chain(bounds).collect();
        let mut model = Model::new(Sense::Min);
        (0..values.len()).for_each(|at| _ = model.add_variable(-i8::from(at == variable), Variable::free()));
        for (_, row) in &rows {
            let (mut down, mut up, whole) = (
                Constraint::new(row.terms.iter().map(|(at, value)| (*at, -value))),
                row.clone(),
                activity(&row.terms, values),
            );
            [down.lower, down.upper] =
                [&row.lower, &row.upper].map(|side| side.as_ref().map(|side| side * &other_share - &whole));
            [up.lower, up.upper] =
                [&row.lower, &row.upper].map(|side| side.as_ref().map(|side| side * share));
            model.constraints.extend([down, up]);
        }
        let vertex = Simplex::with_control(model, self.control.clone()).solve()?.optimal();
        let vertex = vertex.ok_or_else(|| Error::Unproven("a point is no mixture of itself".into()))?;
        if vertex.values[variable] == *share {
            let lower = values
                .iter()
                .zip(&vertex.values)
                .filter_map(|(value, part)| (value - part).checked_div(&other_share));
            return Ok(Some([
                lower.collect(),
                vertex.values.iter().filter_map(|part| part.checked_div(share)).collect(),
            ]));
        }

        // The two sides' combinations f and g are not negative, and g = f - x + κ for this variable x. The cut is f +
        // (κ - 1) x >= 0.
        let (mut coefficients, mut least) = (vec![Number::ZERO; values.len()], [Number::ZERO, Number::ZERO]);
        let mut sides = [(); 2].map(|()| Dual::new(Number::ONE, Vec::new()));
        for (at, multiplier) in
            vertex.duals.into_iter().enumerate().filter(|(_, multiplier)| !multiplier.is_zero())
        {
            let ((number, row), side) = (&rows[at / 2], at % 2);
            (if multiplier.is_negative() { &row.upper } else { &row.lower })
                .iter()
                .for_each(|bound| least[side] += bound * &multiplier);
            row.terms
                .iter()
                .filter(|_| side == 0)
                .for_each(|(at, value)| coefficients[*at] += value * &multiplier);
            sides[side].rows.extend(number.map(|number| (number, multiplier)));
        }
        let kappa = &least[0] - &least[1];
        coefficients[variable] += &kappa - Number::ONE;
        sides[0].rows.push((SPLIT, (&kappa - Number::ONE).min(Number::ZERO)));
        sides[1].rows.push((SPLIT, kappa.max(Number::ZERO)));
        self.cuts.add(coefficients, least[0].clone(), (vec![(variable, Number::ONE)], Number::ZERO), sides);
        Ok(None)
    }
}
