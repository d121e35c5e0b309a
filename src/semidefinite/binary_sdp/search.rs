//! The three searches of section 4 in Iyengar and Çezik's paper. Each is exponential in the number of binary variables.

use std::collections::BTreeSet;

use certopt_check::Number;
use certopt_check::semidefinite::common_unit;

use super::disjunction::{SplitCut, disjunctive_cut};
use super::region::{Blocks, Proof, Region, Relaxed, Steps};
use super::{BinarySdp, Certificate, rounding};
use crate::Error;
use crate::engine::linear::{costs_of, dot, keeps, nonzero};
use crate::engine::lp::approximate::to_f64;
use crate::engine::sdp::rational::{Grid, reciprocal};
use crate::engine::sdp::{USUAL_GAP, best_point};
use crate::programs::tree::{Cut, Step};
use crate::programs::{Constraint, Point, Variable};
use crate::solve::{Control, Proposal};

const MAX_BINARIES: usize = 128;
const MOST_CUTS: usize = 50;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cuts {
    Never,
    AtTheRoot,
    WhileTheyGain,
}

struct Search<'a> {
    instance: &'a BinarySdp,
    cuts: Cuts,
    control: &'a Control,
    cost: Vec<Number>,
    /// Every point's cost is a multiple of this, unless a continuous variable has a cost.
    unit: Option<Number>,
    is_pure: bool,
    steps: Steps,
    best: Option<(Number, Vec<Number>)>,
    /// The values of the binary variables that have been completed to a point, or could not be.
    tried: BTreeSet<Vec<Number>>,
    /// Whether some leaf is no contradiction.
    has_bound: bool,
    nodes: usize,
}

pub(super) fn solve(
    instance: &BinarySdp,
    cuts: Cuts,
    control: &Control,
) -> Result<Proposal<BinarySdp>, Error> {
    let model = &instance.model;
    let binaries: Vec<usize> = (0..model.variables.len()).filter(|&at| model.variables[at].integer).collect();
    if binaries.len() > MAX_BINARIES {
        return Err(Error::Usage(format!(
            "{} binary variables are above the limit of {MAX_BINARIES}",
            binaries.len()
        )));
    }
    let is_pure = binaries.len() == model.variables.len();
    let blocks = Blocks::new(model, &instance.blocks, if is_pure { 1e-6 } else { 1e-10 })?;
    let root = Region::new(&blocks, model);
    if let Some(step) = root.crossed_bounds() {
        return Ok(Proposal::infeasible(Certificate::Tree(vec![step])));
    }
    let cost = costs_of(model);
    let is_on_integers =
        cost.iter().zip(&model.variables).all(|(cost, variable)| variable.integer || cost.is_zero());
    let unit = is_on_integers.then(|| common_unit(&cost));
    let (steps, tried) = (Steps::new(model), BTreeSet::new());
    let mut search = Search {
        instance,
        cuts,
        control,
        cost,
        unit,
        is_pure,
        steps,
        best: None,
        tried,
        has_bound: false,
        nodes: 0,
    };
    search.explore(root, &binaries)?;

    let certificate = Certificate::Tree(search.steps.steps);
    match search.best {
        Some((_, values)) => Ok(Proposal::new(Point::new(values), certificate)),
        None if !search.has_bound => Ok(Proposal::infeasible(certificate)),
        None if control.should_stop() => {
            Ok(Proposal { solution: None, certificate: Some(certificate), guarantee: None })
        }
        None => Err(Error::Limit("no rational point was found, and no proof that there is no point".into())),
    }
}

impl Search<'_> {
    /// Recurses once for each of the `open` binary variables at most.
    fn explore(&mut self, mut region: Region, open: &[usize]) -> Result<(), Error> {
        self.nodes += 1;
        self.control.report(|| {
            format!(
                "{} nodes, {}",
                self.nodes,
                if self.best.is_some() { "with a point" } else { "no point yet" }
            )
        });
        let (mut cuts, mut previous) = (0, None);
        let (proof, point) = loop {
            let (proof, point) = self.bound(&region, open)?;
            let Some(least) =
                proof.least.as_ref().map(|(least, _)| least.clone()).filter(|least| !self.excludes(least))
            else {
                self.leaf(&proof);
                return Ok(());
            };
            let has_gained = |previous: &Number| (&least - previous) * Number::from(1000) > previous.abs();
            let wants_cut = cuts < MOST_CUTS
                && !self.control.should_stop()
                && match self.cuts {
                    Cuts::Never => false,
                    Cuts::AtTheRoot => self.nodes == 1,
                    Cuts::WhileTheyGain => previous.as_ref().is_none_or(has_gained),
                };
            let Some(cut) = (if wants_cut { self.separate(&region, &point, open)? } else { None }) else {
                break (proof, point);
            };
            region = self.add_cut(region, cut);
            (cuts, previous) = (cuts + 1, Some(least));
        };
        let is_fractional = |at: usize| !point[at].is_integer();
        let Some(&variable) = open
            .iter()
            .max_by_key(|&&at| (is_fractional(at), &point[at]))
            .filter(|_| !self.control.should_stop())
        else {
            self.leaf(&proof);
            return Ok(());
        };
        // The tree takes the lower side of a row first, so the row is the variable negated.
        let (row, rest) = (
            Constraint::new([(variable, -1)]),
            Vec::from_iter(open.iter().copied().filter(|&at| at != variable)),
        );
        let number = self.steps.add_row(Step::Row(row.terms.clone()));
        self.steps.steps.push(Step::Split(number, -Number::ONE));
        for side in [row.clone().at_most(-1), row.at_least(0)] {
            match self.control.should_stop() {
                true => self.leaf(&proof),
                false => self.explore(region.clone().with_row(Some(number), side), &rest)?,
            }
        }
        Ok(())
    }

    fn leaf(&mut self, proof: &Proof) {
        self.has_bound |= proof.least.is_some();
        self.steps.add_leaf(proof);
    }

    /// Whether no point with at least this cost is worth finding.
    fn excludes(&self, least: &Number) -> bool {
        self.best.as_ref().is_some_and(|(best, _)| match &self.unit {
            Some(unit) => least + unit > *best || unit.is_zero(),
            None => (best - least) * Number::from(5_000_000) <= best.abs(),
        })
    }

    /// Bounds the cost, tries the points that this suggests, and gives the relaxation's point.
    fn bound(&mut self, region: &Region, open: &[usize]) -> Result<(Proof, Vec<Number>), Error> {
        let (relaxed, mut proof) = match self.is_pure && open.is_empty() {
            true => (None, region.prove(&self.cost, &[])?),
            false => region.relax(&self.cost, if self.is_pure { 1e-5 } else { USUAL_GAP }, self.control)?,
        };
        let Some((least, vertex)) = proof.least.clone() else { return Ok((proof, Vec::new())) };
        if self.is_integral(&vertex) {
            match region.blocks.broken_at(&vertex) {
                None => self.offer(vertex.clone()),
                // With everything fixed, that one row is a contradiction.
                Some(rule) if open.is_empty() => {
                    let other = region.prove(&self.cost, &[rule])?;
                    proof = if other.least.is_none() { other } else { proof };
                }
                Some(_) => {}
            }
        }
        let point = relaxed.as_ref().and_then(|relaxed| self.point_of(relaxed)).unwrap_or(vertex.clone());
        if proof.least.is_some() && !self.excludes(&least) {
            match relaxed.filter(|_| open.is_empty()) {
                Some(relaxed) => self.offer_best_of(&relaxed),
                None if self.is_pure || self.is_integral(&point) => self.complete(region, &point)?,
                None => {}
            }
        }
        Ok((proof, point))
    }

    fn is_integral(&self, point: &[Number]) -> bool {
        self.instance
            .model
            .variables
            .iter()
            .zip(point)
            .all(|(variable, value)| !variable.integer || value.is_integer())
    }

    /// The best iterate as decimals, where a value that is almost at a bound is there.
    fn point_of(&self, Relaxed { restriction, path }: &Relaxed) -> Option<Vec<Number>> {
        let (grid, best) = (Grid::below(2e-7), &path.best()?.point);
        let point = restriction.lift(&best.iter().map(|&value| grid.nearest(value)).collect::<Vec<_>>());
        let snapped = |(value, Variable { lower, upper, .. }): (Number, &Variable)| {
            let (lower, upper) = (lower.clone().unwrap_or_default(), upper.clone().unwrap_or_default());
            let margin = (&upper - &lower) * reciprocal(&1000.into());
            if value <= &lower + &margin {
                lower
            } else if value >= &upper - margin {
                upper
            } else {
                value
            }
        };
        Some(point.into_iter().zip(&self.instance.model.variables).map(snapped).collect())
    }

    /// Rounds the binary variables, and seeks the best values for the others.
    fn complete(&mut self, region: &Region, point: &[Number]) -> Result<(), Error> {
        let (mut fixed, mut values) = (Region::new(region.blocks, &self.instance.model), Vec::new());
        for (variable, value) in
            fixed.model.variables.iter_mut().zip(point).filter(|(variable, _)| variable.integer)
        {
            let nearest = Number::from(u8::from(to_f64(value) > 0.5));
            *variable = Variable::between(&nearest, &nearest);
            values.push(nearest);
        }
        if !self.tried.insert(values.clone()) {
            return Ok(());
        }
        if !self.is_pure {
            fixed
                .relax(&self.cost, USUAL_GAP, self.control)?
                .0
                .iter()
                .for_each(|relaxed| self.offer_best_of(relaxed));
            return Ok(());
        }
        if fixed.model.constraints.iter().all(|row| keeps(row, &values))
            && region.blocks.broken_at(&values).is_none()
        {
            self.offer(values);
        }
        Ok(())
    }

    /// Takes a relaxation in which all binary variables are fixed.
    fn offer_best_of(&mut self, Relaxed { restriction, path }: &Relaxed) {
        let point =
            best_point(&restriction.program, path, self.control).map(|point| restriction.lift(&point));
        point.filter(|point| self.is_integral(point)).into_iter().for_each(|point| self.offer(point));
    }

    fn offer(&mut self, point: Vec<Number>) {
        let cost = dot(&self.cost, &point);
        if self.best.as_ref().is_none_or(|(best, _)| cost < *best) {
            self.best = Some((cost, point));
        }
    }

    /// A rounding cut if one is found, and else the disjunctive cut for the most fractional variable.
    fn separate(&self, region: &Region, point: &[Number], open: &[usize]) -> Result<Option<SplitCut>, Error> {
        let fractional = open.iter().filter(|&&at| !point[at].is_integer());
        let Some(&variable) = fractional.min_by_key(|&&at| (&point[at] + &point[at] - Number::ONE).abs())
        else {
            return Ok(None);
        };
        let cut = match rounding::separate(region, point)? {
            None => disjunctive_cut(region, point, variable, self.control)?,
            cut => cut,
        };
        Ok(cut.filter(|cut| to_f64(&cut.excess_at(point)) > 1e-3))
    }

    fn add_cut<'a>(
        &mut self,
        region: Region<'a>,
        SplitCut { coefficients, lower, split, at, proofs }: SplitCut,
    ) -> Region<'a> {
        let row = Constraint::new(nonzero(coefficients));
        let [down, up] = self.steps.duals(proofs.each_ref());
        let step = Step::Cut(Box::new(Cut::new(row.terms.clone(), lower.clone(), split.terms, at, down, up)));
        region.with_row(Some(self.steps.add_row(step)), row.at_least(lower))
    }
}
