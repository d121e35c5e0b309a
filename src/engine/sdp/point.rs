//! From the iterates to a rational point that is exactly feasible.

use std::collections::BTreeMap;

use certopt_check::Number;

use super::USUAL_GAP;
use super::exact::{is_checkable, is_surely_semidefinite};
use super::path::{Face, Path};
use super::program::{Affine, Program, Restriction};
use super::rational::{Grid, simplest_near};
use crate::engine::control::Control;
use crate::engine::lp::approximate::to_f64;

/// How often a face of a face is sought.
const MOST_REDUCTIONS: usize = 4;

/// A feasible point that is as good as can be found, given the program's `path`.
///
/// A program without an interior is restricted to the face that its feasible points seem to share, as in Borwein and
/// Wolkowicz, "Regularizing the Abstract Convex Program". A wrong guess loses points, but never admits one.
pub(crate) fn best_point(program: &Program, path: &Path, control: &Control) -> Option<Vec<Number>> {
    search(program, path, MOST_REDUCTIONS, control)
}

fn search(program: &Program, path: &Path, reductions: usize, control: &Control) -> Option<Vec<Number>> {
    let better = |first: Option<Vec<Number>>, second| {
        first.into_iter().chain(second).min_by_key(|point| program.cost_at(point))
    };
    let is_good = |point: &Option<Vec<Number>>| {
        point.as_ref().is_some_and(|point| path.ends_near(to_f64(&program.cost_at(point))))
    };
    let mut best = better(simplest(program, path), rounded(program, path));
    if is_good(&best) || reductions == 0 || control.should_stop() {
        return best;
    }
    let within = |restriction: Option<Restriction>| {
        let restriction = restriction?;
        let path = Path::follow(&restriction.program, USUAL_GAP, control);
        let point = restriction.lift(&search(&restriction.program, &path, reductions - 1, control)?);
        is_checkable(&program.matrix_at(&point)).then_some(point)
    };
    let equations = program.implied_equations();
    if !equations.is_empty() {
        return better(best, within(program.restricted(equations).and_then(|first| first.tightened().ok())));
    }
    let centre = Path::follow(&program.without_cost(), 1e-13, control);
    let inside = rounded(program, &centre);
    best = better(best, inside.as_ref().and_then(|inside| drawn_towards(program, path, inside)));
    best = better(better(best, inside), simplest(program, &centre));
    if centre.iterates.last().is_some_and(|last| last.primal_error < 1e-6) {
        for face in centre.slack_faces() {
            if !is_good(&best) {
                best = better(best, within(on_face(program, &face)));
            }
        }
    }
    best
}

fn is_feasible(program: &Program, point: &[Number]) -> bool {
    is_surely_semidefinite(&program.matrix_at(point))
}

/// The optimum of a small program is often a simple fraction, on the boundary.
fn simplest(program: &Program, path: &Path) -> Option<Vec<Number>> {
    const MOST_ENTRIES: usize = 500;
    let best = path.best().filter(|_| program.entries.len() <= MOST_ENTRIES)?;
    let near = |tolerance: f64| -> Vec<Number> {
        let values = best.point.iter().zip(path.units());
        values.map(|(&value, unit)| simplest_near(value, tolerance * unit.max(value.abs()))).collect()
    };
    let mut points = vec![near(1e-3), near(1e-6)];
    points.dedup();
    points.into_iter().filter(|point| is_feasible(program, point)).min_by_key(|point| program.cost_at(point))
}

/// The best iterate that stays feasible as a decimal, with few digits if it can.
fn rounded(program: &Program, path: &Path) -> Option<Vec<Number>> {
    let mut iterates: Vec<_> =
        path.iterates.iter().rev().filter(|iterate| iterate.primal_error < 1e-7).collect();
    iterates.sort_by(|first, second| first.value.total_cmp(&second.value));
    let last = iterates.len().checked_sub(1)?;
    let mut tried = Vec::from([0, 1, 2, 3, 5, 8, 12, 20, last].map(|at| at.min(last)));
    tried.dedup();
    tried.into_iter().find_map(|at| decimal(program, &iterates[at].point, path.units()))
}

fn decimal(program: &Program, point: &[f64], units: &[f64]) -> Option<Vec<Number>> {
    let size = point.iter().zip(units).map(|(value, unit)| value.abs() / unit).fold(0.0, f64::max).min(1.0);
    let on_grid = |precision: f64| -> Vec<Number> {
        point
            .iter()
            .zip(units)
            .map(|(&value, unit)| Grid::below(precision * size * unit).nearest(value))
            .collect()
    };
    [1e-9, 1e-14].into_iter().map(on_grid).find(|point| is_feasible(program, point))
}

/// The best iterate, moved as little as it takes towards a point `inside`.
fn drawn_towards(program: &Program, path: &Path, inside: &[Number]) -> Option<Vec<Number>> {
    let best = &path.best()?.point;
    [1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-2].into_iter().find_map(|share| {
        let mixed = best.iter().zip(inside).map(|(value, inside)| value + share * (to_f64(inside) - value));
        decimal(program, &mixed.collect::<Vec<_>>(), path.units())
    })
}

/// Where some rows are combinations of the others, the matrix is positive semidefinite if the others are.
fn on_face(program: &Program, face: &Face) -> Option<Restriction> {
    let mut rows: BTreeMap<usize, Vec<(usize, &Affine)>> = BTreeMap::new();
    for (&(row, column), entry) in &program.entries {
        rows.entry(row).or_default().push((column, entry));
        rows.entry(column).or_default().extend((row != column).then_some((row, entry)));
    }
    let mut equations: BTreeMap<(usize, usize), Affine> = BTreeMap::new();
    for (&row, shares) in face {
        for (other, share) in shares.iter().chain([&(row, -Number::ONE)]) {
            for &(column, entry) in rows.get(other).into_iter().flatten() {
                equations.entry((row, column)).or_default().add_multiple(share, entry);
            }
        }
    }
    let mut others = program.clone();
    others.entries.retain(|(row, column), _| !face.contains_key(row) && !face.contains_key(column));
    others.restricted(equations.into_values())
}
