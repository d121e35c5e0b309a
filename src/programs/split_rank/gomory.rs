//! Gomory's mixed integer cuts, as in section 1 of Cornuéjols and Li's paper, each with its split.

use certopt_check::Number;

use crate::Error;
use crate::engine::linear::{activity, combination, nonzero};
use crate::programs::closure::{Cuts, SPLIT, dual_of};
use crate::programs::{Constraint, Model, Simplex, Vertex};
use crate::solve::Control;

/// Each round multiplies the length of the numbers. The rounds end at a vertex with a longer denominator than this.
const MOST_BITS: u64 = 48;

/// A slack `normal` · x - `side` that is 0 at the vertex, and nowhere negative.
struct Slack {
    normal: Vec<Number>,
    side: Number,
    is_integer: bool,
}

/// Adds a cut for each fractional variable, in up to so many rounds, until the relaxation has the optimum or is empty.
pub(super) fn add_rounds(
    cuts: &mut Cuts,
    rounds: usize,
    optimum: Option<&Number>,
    control: &Control,
) -> Result<(), Error> {
    for _ in 0..rounds {
        let model = cuts.model.clone();
        let vertex = Simplex::with_control(model.clone(), control.clone()).solve()?.optimal();
        let Some(vertex) = vertex.filter(|vertex| optimum.is_none_or(|optimum| vertex.value < *optimum))
        else {
            break;
        };
        if vertex.values.iter().any(|value| value.to_rational().denom().bits() > MOST_BITS) {
            break;
        }
        let slacks = tight_slacks(&model, &vertex);
        let basis = Basis::of(&slacks);
        for variable in cuts.binaries().into_iter().filter(|&variable| !vertex.values[variable].is_integer())
        {
            // The row of a variable that a free nonbasic one can move gives no cut.
            let Some(rates) = basis.rates(variable, vertex.values.len()) else { continue };
            let (mut cut, mut split) =
                (vec![Number::ZERO; vertex.values.len()], vec![Number::ZERO; vertex.values.len()]);
            let (mut at, fraction) =
                (vertex.values[variable].floor(), &vertex.values[variable] - vertex.values[variable].floor());
            let (mut lower, ratio) =
                (fraction.clone(), fraction.checked_div(&(Number::ONE - &fraction)).unwrap_or_default());
            split[variable] = Number::ONE;
            for (slack, rate) in slacks.iter().zip(rates).filter(|(_, rate)| !rate.is_zero()) {
                let entry = -rate;
                let whole = match slack.is_integer {
                    true if &entry - entry.floor() <= fraction => entry.floor(),
                    true => entry.ceil(),
                    false => Number::ZERO,
                };
                let rest = entry - &whole;
                let coefficient = if rest.is_negative() { -rest * &ratio } else { rest };
                for (sum, side, factor) in [(&mut cut, &mut lower, coefficient), (&mut split, &mut at, whole)]
                {
                    add_multiple(sum, &factor, &slack.normal);
                    *side += factor * &slack.side;
                }
            }
            let split = Constraint::new(nonzero(split));
            let prove = |side: Constraint| {
                let mut with_side = model.clone();
                with_side.objective.clone_from(&cut);
                let row = with_side.add_constraint(side);
                let mut dual = dual_of(Simplex::with_control(with_side, control.clone()).solve()?)?;
                dual.rows.iter_mut().filter(|term| term.0 == row).for_each(|term| term.0 = SPLIT);
                Ok::<_, Error>(dual)
            };
            let sides =
                [prove(split.clone().at_most(&at))?, prove(split.clone().at_least(&at + Number::ONE))?];
            cuts.add(cut, lower, (split.terms, at), sides);
        }
    }
    Ok(())
}

fn add_multiple(sum: &mut [Number], factor: &Number, vector: &[Number]) {
    sum.iter_mut()
        .zip(vector)
        .filter(|(_, entry)| !entry.is_zero())
        .for_each(|(sum, entry)| *sum += factor * entry);
}

/// The bounds and rows that are tight, those with a dual first, so that the basis is an optimal one.
fn tight_slacks(model: &Model, Vertex { values, duals, .. }: &Vertex) -> Vec<Slack> {
    let used = combination(model, &nonzero(duals.clone())).0;
    let bounds = model.variables.iter().enumerate().map(|(at, each)| {
        (vec![(at, Number::ONE)], [&each.lower, &each.upper], &model.objective[at] - &used[at], each.integer)
    });
    let rows = model
        .constraints
        .iter()
        .zip(duals)
        .map(|(row, dual)| (row.terms.clone(), [&row.lower, &row.upper], dual.clone(), false));
    let mut slacks = Vec::new();
    for (terms, sides, dual, is_integer) in bounds.chain(rows) {
        let activity = activity(&terms, values);
        let Some(is_upper) = sides.iter().position(|side| side.as_ref() == Some(&activity)) else { continue };
        let (mut normal, sign) =
            (vec![Number::ZERO; values.len()], Number::from(if is_upper == 1 { -1 } else { 1 }));
        terms.iter().for_each(|(at, value)| normal[*at] += value * &sign);
        slacks.push((dual.is_zero(), Slack { normal, side: activity * sign, is_integer }));
    }
    slacks.sort_by_key(|(has_no_dual, _)| *has_no_dual);
    slacks.into_iter().map(|(_, slack)| slack).collect()
}

/// Independent slacks after elimination: each with its pivot, its normal, and then its combination of the slacks.
struct Basis {
    rows: Vec<(usize, Vec<Number>)>,
    slacks: usize,
}

impl Basis {
    fn of(slacks: &[Slack]) -> Self {
        let mut basis = Self { rows: Vec::new(), slacks: slacks.len() };
        for (at, Slack { normal, .. }) in slacks.iter().enumerate() {
            let row = basis.reduced(
                normal
                    .iter()
                    .cloned()
                    .chain((0..slacks.len()).map(|other| u8::from(other == at).into()))
                    .collect(),
            );
            basis.rows.extend(
                row[..normal.len()]
                    .iter()
                    .position(|entry| !entry.is_zero())
                    .map(|pivot| (pivot, row.clone())),
            );
        }
        basis
    }

    fn reduced(&self, mut row: Vec<Number>) -> Vec<Number> {
        for (pivot, earlier) in &self.rows {
            let factor = -row[*pivot].checked_div(&earlier[*pivot]).unwrap_or_default();
            add_multiple(&mut row, &factor, earlier);
        }
        row
    }

    /// How a variable grows with each slack, if they determine it.
    fn rates(&self, variable: usize, variables: usize) -> Option<Vec<Number>> {
        let mut row =
            self.reduced((0..variables + self.slacks).map(|at| (-i8::from(at == variable)).into()).collect());
        let rates = row.split_off(variables);
        row.iter().all(Number::is_zero).then_some(rates)
    }
}
