//! Branch and cut on the missing pairs. It stands in for the enumeration of the paper's section 5, and is exponential.

use std::collections::BTreeSet;

use certopt_check::Number;
use certopt_check::programs::Constraint;
use certopt_check::programs::tree::Step;

use super::bounds::Bounds;
use super::graph::Graph;
use super::{Augmentation, Rule};
use crate::Error;
use crate::engine::control::Stopped;
use crate::engine::mip;
use crate::engine::units::in_units;
use crate::solve::Control;

/// Fractional edges are rounded up to multiples of one over this.
const UNIT: i64 = 1 << 20;

/// The best new edges and the tree, as far as the search has them.
type Found = (Option<Vec<(usize, usize)>>, Option<Vec<Step<Rule>>>);

pub(super) fn branch_and_cut(
    problem: &Augmentation,
    start: Option<&[(usize, usize)]>,
    bounds: Option<&Bounds>,
    control: &Control,
) -> Result<Found, Error> {
    let pairs = problem.missing_pairs().map_err(|rejection| Error::Usage(rejection.to_string()))?;
    let (nodes, graph) = (problem.nodes, Graph::new(problem.nodes, &problem.edges));
    let with_row = |rule: Rule| problem.row(&pairs, &rule).ok().map(|row| (rule, row));
    let sides = |near: Vec<usize>, between: &[usize]| {
        let far = (0..nodes).filter(|node| !near.contains(node) && !between.contains(node)).collect();
        Rule::Sides((near, far))
    };
    let mut known: Vec<Rule> = (0..nodes).map(|node| sides(vec![node], &graph.around(&[node]))).collect();
    if let Some(Bounds { fragments: (_, sets), shredders }) = bounds {
        known.push(Rule::Fragments(sets.clone()));
        known.extend(
            shredders.iter().take(nodes).map(|(_, shredder)| Rule::Separator(shredder.separator.clone())),
        );
    }
    let known: Vec<(Rule, Constraint)> = known.into_iter().filter_map(with_row).collect();
    let mut separate = |values: &[Number]| {
        let is_broken = |(_, row): &(Rule, Constraint)| {
            let rounded_up = row.terms.iter().map(|term| units(&values[term.0])).sum::<i64>();
            row.lower.as_ref().is_some_and(|lower| rounded_up < units(lower))
        };
        let broken: Vec<_> = known.iter().filter(|known| is_broken(known)).cloned().collect();
        if !broken.is_empty() {
            return broken;
        }
        let used = pairs.iter().zip(values).filter(|pair| pair.1.is_positive());
        let arcs: Vec<_> =
            used.flat_map(|(&(u, v), value)| [(u, v, units(value)), (v, u, units(value))]).collect();
        // One of any k nodes is outside a separator that is too small.
        let (mut cuts, limit) = (graph.cuts(UNIT, arcs.into_iter()), UNIT * problem.k as i64);
        let ends =
            (0..problem.k).flat_map(|u| (0..nodes).map(move |v| (u, v))).filter(|&(u, v)| graph.lacks(u, v));
        let found: BTreeSet<_> = ends
            .filter_map(|(u, v)| cuts.below(limit, v, Some(u)))
            .map(|cut| (cut.near, cut.separator))
            .collect();
        let separators: BTreeSet<_> = found.iter().map(|(_, separator)| separator.clone()).collect();
        let rules = found
            .into_iter()
            .map(|(near, separator)| sides(near, &separator))
            .chain(separators.into_iter().map(Rule::Separator));
        rules.filter_map(with_row).filter(is_broken).collect()
    };
    let values = start.map(|added| {
        pairs
            .iter()
            .map(|&(u, v)| u8::from(added.contains(&(u, v)) || added.contains(&(v, u))).into())
            .collect()
    });
    let finding = mip::solve(&Augmentation::model(&pairs), values, Some(&mut separate), control);
    if start.is_none() && finding.values.is_none() && finding.tree.is_none() {
        return Err(Stopped.into());
    }
    let chosen = |values: Vec<Number>| {
        pairs.iter().zip(values).filter(|pair| pair.1.is_positive()).map(|pair| *pair.0).collect()
    };
    Ok((finding.values.map(chosen), finding.tree))
}

fn units(value: &Number) -> i64 {
    in_units(value, UNIT)
}
