//! Iterative rounding, and branch and cut, for problems that choose links to cover rows.
//!
//! Jain, "A Factor 2 Approximation Algorithm for the Generalized Steiner Network Problem".

use certopt_check::network_design::covering::{self, Row};
use certopt_check::programs::tree::Step;
use certopt_check::{Number, Problem, Rejection};

use super::Edge;
use crate::Error;
use crate::engine::mip;
use crate::programs::Simplex;
use crate::solve::{Control, Proposal};
use crate::words::counted;

/// A problem whose solutions are the sets of links that cover all its rows.
pub(super) trait Covering: Problem {
    /// What names a row in a certificate.
    type RowData: Clone;

    fn links(&self) -> &[Edge];

    fn row_of(&self, data: &Self::RowData) -> Result<Row, Rejection>;

    /// The most rows that one point is found to break, times the nodes and links that each may list.
    fn round_size(&self) -> usize;

    /// Some rows that a point within the unit cube breaks: at least one, if there is one.
    fn broken_rows(&self, values: &[Number]) -> Vec<Self::RowData>;

    fn solution(&self, chosen: Vec<usize>) -> Self::Solution;

    fn certificate(proof: Proof<Self::RowData>) -> Self::Certificate;
}

/// The forms of a certificate.
pub(super) enum Proof<RowData> {
    Duals(Vec<(RowData, Number)>),
    Short(RowData),
    Tree(Vec<Step<RowData>>),
}

/// A cover by iterative rounding, with the duals of the first LP. Each round fixes the links of the largest
/// value in a basic optimum, and all that reach `threshold`.
pub(super) fn approximate<P: Covering>(
    problem: &P,
    threshold: &Number,
    control: &Control,
) -> Result<Proposal<P>, Error> {
    round(problem, threshold, control).map(|(proposal, _)| proposal)
}

/// The cheapest cover, by branch and cut from a rounded one.
pub(super) fn search<P: Covering>(problem: &P, control: &Control) -> Result<Proposal<P>, Error> {
    let (rounded, start) = round(problem, &Number::ONE, control)?;
    if rounded.solution.is_none() {
        return Ok(rounded);
    }
    let mut separate = |values: &[Number]| {
        let within_cube: Vec<Number> =
            values.iter().map(|value| value.clone().clamp(Number::ZERO, Number::ONE)).collect();
        let broken = problem.broken_rows(&within_cube).into_iter();
        broken.filter_map(|data| problem.row_of(&data).ok().map(|row| (data, row.constraint()))).collect()
    };
    let finding = mip::solve(&covering::model(problem.links()), Some(start), Some(&mut separate), control);
    let solution = |values: &[Number]| problem.solution(support(values));
    Ok(rounded.improved_by(problem, finding, solution, |steps| P::certificate(Proof::Tree(steps))))
}

/// The rounded answer, and its point.
fn round<P: Covering>(
    problem: &P,
    threshold: &Number,
    control: &Control,
) -> Result<(Proposal<P>, Vec<Number>), Error> {
    super::require_entries("the entries in one round of rows", problem.round_size())?;
    let count = problem.links().len();
    if let Some(short) = problem.broken_rows(&vec![Number::ONE; count]).pop() {
        return Ok((Proposal::infeasible(P::certificate(Proof::Short(short))), Vec::new()));
    }
    let mut simplex = Simplex::with_control(covering::model(problem.links()), control.clone());
    let (mut fixed, mut rows, mut first_duals) = (vec![Number::ZERO; count], Vec::new(), None);
    while !problem.broken_rows(&fixed).is_empty() {
        // A vertex of some of the rows that breaks none is a vertex of all.
        let vertex = loop {
            let vertex = simplex.solve()?.optimal().expect("all links together cover every row");
            let broken = problem.broken_rows(&vertex.values);
            if broken.is_empty() {
                break vertex;
            }
            for data in broken {
                let row = problem.row_of(&data).map_err(Error::of_own_answer)?;
                simplex.model_mut().add_constraint(row.constraint());
                rows.push(data);
            }
        };
        let duals = rows.iter().cloned().zip(vertex.duals).filter(|(_, dual)| !dual.is_zero());
        first_duals.get_or_insert_with(|| duals.collect());
        let open: Vec<usize> = (0..count).filter(|&link| fixed[link].is_zero()).collect();
        let least = open
            .iter()
            .map(|&link| &vertex.values[link])
            .max()
            .map_or(threshold, |largest| largest.min(threshold));
        for link in open.into_iter().filter(|&link| vertex.values[link] >= *least) {
            fixed[link] = Number::ONE;
            simplex.model_mut().variables[link].lower = Some(Number::ONE);
        }
    }
    let certificate = P::certificate(Proof::Duals(first_duals.unwrap_or_default()));
    Ok((Proposal::new(problem.solution(support(&fixed)), certificate), fixed))
}

fn support(values: &[Number]) -> Vec<usize> {
    (0..values.len()).filter(|&link| values[link].is_positive()).collect()
}

/// 4 times the square root of the number of arcs, rounded up: Cheriyan and Vempala's factor for setpairs.
pub(super) fn setpair_factor(arcs: usize) -> usize {
    (16 * arcs).checked_sub(1).map_or(0, |below| below.isqrt() + 1)
}

/// Why multipliers on `count` rows, each of which is a `noun`, prove a bound.
pub(super) fn why_duals(count: usize, noun: &str) -> String {
    format!(
        "Every solution meets the demand of each {noun}, and multipliers on {} price that.",
        counted(count, noun)
    )
}

pub(super) fn why_tree(steps: usize) -> String {
    format!("A branch-and-cut tree of {} bounds all choices that meet the demands.", counted(steps, "step"))
}
