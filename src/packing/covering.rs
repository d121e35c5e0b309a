//! The lightest set that meets every set of a family that is known by separation: the LP, its rounding, and branch
//! and cut.

use std::collections::BTreeSet;

use certopt_check::Number;
use certopt_check::packing::covering::{Packing, covering_model};
use certopt_check::programs::tree::Step;
use certopt_check::programs::{Constraint, Variable};

use crate::Error;
use crate::engine::flags::{flagged, flags};
use crate::engine::mip;
use crate::programs::{Simplex, Vertex};
use crate::solve::Control;

/// The sets to meet. Each goes by a list that its problem's checker understands.
pub(super) trait Sets {
    /// The weight of each element, or `None` if it cannot be chosen.
    fn weights(&self) -> &[Option<Number>];

    fn elements_of(&self, set: &[usize]) -> Vec<usize>;

    /// Some sets that are short under `lengths`. If some set has the length 0, one of them does.
    fn short_sets(&self, lengths: &[Number]) -> Result<Vec<Vec<usize>>, Error>;

    fn is_cover(&self, is_chosen: &[bool]) -> bool;
}

/// The sets of a basic optimum's dual, and that optimum.
pub(super) struct Relaxation {
    pub(super) packing: Packing,
    pub(super) lengths: Vec<Number>,
    pub(super) value: Number,
}

/// The steps of a tree whose rules are sets.
pub(super) type Tree = Vec<Step<Vec<usize>>>;

fn broken_rows(sets: &dyn Sets, lengths: &[Number]) -> Result<Vec<(Vec<usize>, Constraint)>, Error> {
    let mut seen = BTreeSet::new();
    let row = |set: Vec<usize>| {
        let mut elements = sets.elements_of(&set);
        elements.sort_unstable();
        let is_broken = elements.iter().map(|&element| &lengths[element]).sum::<Number>() < Number::ONE;
        (is_broken && seen.insert(elements.clone())).then(|| (set, Constraint::sum(elements).at_least(1)))
    };
    Ok(sets.short_sets(lengths)?.into_iter().filter_map(row).collect())
}

/// The covering LP, by row generation. Some cover exists.
pub(super) fn relax(sets: &dyn Sets, control: &Control) -> Result<Relaxation, Error> {
    let mut model = covering_model(sets.weights());
    for (variable, _) in model.variables.iter_mut().zip(sets.weights()).filter(|(_, weight)| weight.is_some())
    {
        *variable = Variable::nonnegative();
    }
    let (mut simplex, mut rows) = (Simplex::with_control(model, control.clone()), Vec::new());
    loop {
        let Vertex { value, values, duals, .. } = simplex.solve()?.optimal().expect("some cover exists");
        let broken = broken_rows(sets, &values)?;
        if broken.is_empty() {
            let packing = rows.into_iter().zip(duals).filter(|(_, dual)| dual.is_positive()).collect();
            return Ok(Relaxation { packing, lengths: values, value });
        }
        control.report(|| format!("{} rows", rows.len()));
        for (set, row) in broken {
            rows.push(set);
            simplex.model_mut().add_constraint(row);
        }
    }
}

/// Rounds every length up, and then drops the shortest and heaviest elements that are not needed.
fn round(sets: &dyn Sets, lengths: &[Number]) -> Vec<usize> {
    let is_chosen: Vec<bool> = lengths.iter().map(Number::is_positive).collect();
    let mut order = flagged(&is_chosen, true);
    order.sort_by_key(|&element| (&lengths[element], std::cmp::Reverse(&sets.weights()[element])));
    super::clutters::minimal(is_chosen, order, |is_chosen| sets.is_cover(is_chosen))
}

/// A cover, the LP's packing, and a tree if there is one. The cover is `start`, or else the rounded LP. If it
/// `searches`, branch and cut closes any gap. Some cover exists.
pub(super) fn cover(
    sets: &dyn Sets,
    start: Option<Vec<usize>>,
    searches: bool,
    control: &Control,
) -> Result<(Vec<usize>, Packing, Option<Tree>), Error> {
    let Relaxation { packing, lengths, value } = relax(sets, control)?;
    let first = start.unwrap_or_else(|| round(sets, &lengths));
    let has_gap =
        first.iter().filter_map(|&element| sets.weights()[element].as_ref()).sum::<Number>() > value;
    let (best, tree) = if searches && has_gap { search(sets, first, control)? } else { (first, None) };
    Ok((best, packing, tree))
}

/// The best cover that branch and cut finds from `start` on, with its tree unless it is stopped too early for one.
fn search(
    sets: &dyn Sets,
    start: Vec<usize>,
    control: &Control,
) -> Result<(Vec<usize>, Option<Tree>), Error> {
    let mut failure = None;
    let mut separate = |values: &[Number]| {
        let lengths: Vec<Number> = values.iter().map(|value| value.clone().max(Number::ZERO)).collect();
        broken_rows(sets, &lengths).map_err(|error| failure = Some(error)).unwrap_or_default()
    };
    let values =
        flags(sets.weights().len(), &start).into_iter().map(|is_chosen| u8::from(is_chosen).into()).collect();
    let finding = mip::solve(&covering_model(sets.weights()), Some(values), Some(&mut separate), control);
    failure.map_or(Ok(()), Err)?;
    Ok((finding.values.map_or(start, |values| round(sets, &values)), finding.tree))
}
