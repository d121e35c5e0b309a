//! Section 6 of Perregaard and Balas, "Generating Cuts from Multiple-Term Disjunctions": cuts at the root, each from
//! the leaves of a small tree of its own.

use certopt_check::Number;
use certopt_check::programs::disjunctive_cut::{Cut, DisjunctiveCut};

use super::{Certificate, Mip, Settings, TreeCut, WithCuts};
use crate::Error;
use crate::engine::linear::{dot, nonzero};
use crate::engine::mip;
use crate::programs::disjunction::Terms;
use crate::programs::disjunction::deepest::{self, Method};
use crate::programs::tree::{Dual, Step};
use crate::programs::{Constraint, Model, Point, Simplex, Vertex, lp};
use crate::solve::{Control, Proposal, Run};

const MOST_CUTS: usize = 50;

pub(super) fn solve(program: &Mip, run: &Run<Settings>) -> Result<Proposal<Mip>, Error> {
    let leaves = run.settings.leaves.unwrap_or(4);
    if !(2..=1024).contains(&leaves) {
        return Err(Error::Usage(format!("`leaves` is {leaves}, which is not from 2 to 1024")));
    }
    let cuts = root_cuts(&program.model, leaves, run.control)?;
    if cuts.is_empty() {
        return super::solve(program, run);
    }
    let finding = mip::solve(&program.with_cuts(&cuts), None, None, run.control);
    let point = |values: &[Number]| Point::new(values.to_vec());
    Proposal::from_search(finding, point, |tree| Certificate::WithCuts(WithCuts::new(cuts, tree)))
}

struct Leaf {
    /// The way from the root: each variable, the value that it is split at, and whether it is above that.
    path: Vec<(usize, Number, bool)>,
    optimum: Option<Vertex>,
}

impl Leaf {
    fn rows(&self) -> Vec<Constraint> {
        let row = |(variable, at, is_above): &(usize, Number, bool)| match is_above {
            true => Constraint::sum([*variable]).at_least(at + Number::ONE),
            false => Constraint::sum([*variable]).at_most(at),
        };
        self.path.iter().map(row).collect()
    }
}

/// One cut for each fractional variable, until `control` says to stop. Each takes a deepest cut with `leaves` terms.
fn root_cuts(model: &Model, leaves: usize, control: &Control) -> Result<Vec<TreeCut>, Error> {
    // The checker's tree rounds the bounds too. Then no branch crosses them.
    let mut model = model.clone();
    for variable in model.variables.iter_mut().filter(|variable| variable.integer) {
        (variable.lower, variable.upper) =
            (variable.lower.as_ref().map(Number::ceil), variable.upper.as_ref().map(Number::floor));
    }
    let mut cuts = Vec::new();
    let Some(root) = Simplex::with_control(model.clone(), control.clone()).solve()?.optimal() else {
        return Ok(cuts);
    };
    for variable in fractional(&model, &root).into_iter().take(MOST_CUTS) {
        match cut_from(&model, &root, variable, leaves, control) {
            Err(Error::Limit(_)) => break,
            cut => cuts.extend(cut?),
        }
        control.report(|| format!("{} cuts", cuts.len()));
    }
    Ok(cuts)
}

/// The nearest to a half come first.
fn fractional(model: &Model, Vertex { values, .. }: &Vertex) -> Vec<usize> {
    let mut variables = Vec::from_iter(
        (0..values.len()).filter(|&at| model.variables[at].integer && !values[at].is_integer()),
    );
    variables.sort_by_key(|&at| (&values[at] + &values[at] - values[at].floor() - values[at].ceil()).abs());
    variables
}

/// The leaves of a best-first tree that starts on `first`, in depth-first order.
fn grow(
    model: &Model,
    root: &Vertex,
    first: usize,
    wanted: usize,
    control: &Control,
) -> Result<Vec<Leaf>, Error> {
    let (mut leaves, mut next) =
        (vec![Leaf { path: Vec::new(), optimum: Some(root.clone()) }], Some((0, first)));
    while let Some((position, variable)) = next {
        let Leaf { path, optimum } = leaves.remove(position);
        let at = optimum.map_or(Number::ZERO, |optimum| optimum.values[variable].floor());
        for is_above in [true, false] {
            let (mut leaf, mut part) = (
                Leaf { path: [&path[..], &[(variable, at.clone(), is_above)]].concat(), optimum: None },
                model.clone(),
            );
            part.constraints.extend(leaf.rows());
            leaf.optimum = Simplex::with_control(part, control.clone()).solve()?.optimal();
            leaves.insert(position, leaf);
        }
        let feasible = || {
            leaves.iter().enumerate().filter_map(|(position, leaf)| Some((position, leaf.optimum.as_ref()?)))
        };
        let open = feasible().filter_map(|(position, optimum)| {
            Some((model.sense.as_cost(&optimum.value), position, *fractional(model, optimum).first()?))
        });
        // Empty leaves alone could go on without end.
        let is_small = feasible().count() < wanted && leaves.len() < 4 * wanted;
        next = open.min().filter(|_| is_small).map(|(_, position, variable)| (position, variable));
    }
    Ok(leaves)
}

fn cut_from(
    model: &Model,
    root: &Vertex,
    first: usize,
    wanted: usize,
    control: &Control,
) -> Result<Option<TreeCut>, Error> {
    let leaves = grow(model, root, first, wanted, control)?;
    let anchors: Vec<_> =
        leaves.iter().filter_map(|leaf| Some(leaf.optimum.as_ref()?.values.clone())).collect();
    if anchors.is_empty() {
        return Ok(None);
    }
    let instance = DisjunctiveCut::new(
        model.clone(),
        leaves.iter().map(Leaf::rows).collect(),
        root.values.clone(),
        anchors,
    );
    let Some(cut) = deepest::solve(&instance, Method::OneProgram, true, control)?.1 else { return Ok(None) };
    let cut = shortened(&instance, &cut, control)?.unwrap_or(cut);
    let mut tree = Vec::new();
    for (leaf, proof) in leaves.iter().zip(cut.proofs) {
        // A leaf is the first below each branching after its last step up.
        let entered = leaf.path.iter().rposition(|&(_, _, is_above)| is_above).map_or(0, |last| last + 1);
        tree.extend(leaf.path[entered..].iter().map(|(variable, at, _)| Step::Branch(*variable, at.clone())));
        let (weight, mut multipliers) = match proof {
            lp::Certificate::Dual(duals) => (Number::ONE, duals),
            lp::Certificate::Farkas(farkas) => (Number::ZERO, farkas),
            _ => return Err(Error::Unproven("a leaf has no multipliers".into())),
        };
        // In the tree, the rows of the path are bounds.
        multipliers.truncate(model.constraints.len());
        tree.push(Step::Leaf(Dual::new(weight, nonzero(multipliers))));
    }
    Ok(Some(TreeCut::new(nonzero(cut.alpha), cut.beta, tree)))
}

/// The cut with its coefficients rounded to 20 bits, if that still has a bound in each term and cuts the point off. The exact
/// ones are as long as determinants, and would slow every node down.
fn shortened(instance: &DisjunctiveCut, cut: &Cut, control: &Control) -> Result<Option<Cut>, Error> {
    let largest = cut.alpha.iter().map(Number::abs).max().unwrap_or_default();
    let factor = Number::ratio(1 << 20, largest).unwrap_or_default();
    let alpha: Vec<Number> = cut.alpha.iter().map(|value| (value * &factor).ceil()).collect();
    let least = Terms::new(instance.disjunction(), &alpha, control)?.minimise(&alpha)?;
    let values = least
        .generators
        .iter()
        .map(|generator| generator.ray.is_none().then(|| dot(&alpha, &generator.point)));
    let beta =
        values.min().flatten().map(|beta| beta.floor()).filter(|beta| dot(&alpha, &instance.point) < *beta);
    Ok(beta.map(|beta| Cut::new(alpha, beta, least.proofs)))
}
