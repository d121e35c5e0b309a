//! From the iterates to a rational dual matrix that is exactly feasible.

use certopt_check::{Number, Sense, Sum};

use crate::engine::lp::approximate::to_f64;
use crate::engine::sdp::exact::{Sparse, is_checkable, is_surely_semidefinite};
use crate::engine::sdp::rational::{Grid, reciprocal, simplest_near};
use crate::engine::sdp::{Face, Iterate, Matrix, Path, Program, USUAL_GAP};
use crate::programs::{Constraint, Model, Simplex, Variable};
use crate::solve::Control;

/// How often a face of a face is sought.
const MOST_REDUCTIONS: usize = 4;

/// A feasible dual matrix whose bound is as good as can be found, given the program's `path`. Without an interior,
/// it is sought in the face that the feasible ones seem to share.
pub(super) fn best_dual(program: &Program, path: &Path, control: &Control) -> Option<Sparse> {
    search(program, path, MOST_REDUCTIONS, control)
}

pub(super) fn bound_of(program: &Program, dual: &Sparse) -> Number {
    let mut sum = Sum::default();
    for (place, entry) in &program.entries {
        dual.get(place)
            .into_iter()
            .for_each(|value| sum.add_product(&(&entry.constant * copies(place)), value));
    }
    -sum.total()
}

/// How often an entry occurs in an inner product.
fn copies((row, column): &(usize, usize)) -> Number {
    (1 + u8::from(row != column)).into()
}

fn search(program: &Program, path: &Path, reductions: usize, control: &Control) -> Option<Sparse> {
    let better = |first: Option<Sparse>, second: Option<Sparse>| {
        second.into_iter().chain(first).max_by_key(|dual| bound_of(program, dual))
    };
    let is_good = |dual: &Option<Sparse>| {
        dual.as_ref().is_some_and(|dual| path.ends_near(to_f64(&bound_of(program, dual))))
    };
    let mut best = simplest(program, path);
    if !is_good(&best) {
        best = better(best, rounded(program, path, control));
    }
    if is_good(&best) || reductions == 0 || control.should_stop() {
        return best;
    }
    let centre = Path::follow(&program.without_constant(), 1e-13, control);
    if centre.iterates.last().is_some_and(|last| last.dual_error < 1e-6) {
        for face in centre.dual_faces() {
            if !is_good(&best) {
                let smaller = program.congruent(&face);
                let dual =
                    search(&smaller, &Path::follow(&smaller, USUAL_GAP, control), reductions - 1, control);
                best = better(best, dual.map(|dual| lifted(&dual, &face)).filter(is_checkable));
            }
        }
    }
    best.or_else(|| simplest(program, &centre)).or_else(|| rounded(program, &centre, control))
}

/// For each variable, what the inner product with its matrix lacks of its cost.
fn residuals(program: &Program, dual: &Sparse) -> Vec<Number> {
    let mut products = vec![Sum::default(); program.cost.len()];
    for (place, entry) in program.entries.iter().filter(|(_, entry)| !entry.terms.is_empty()) {
        let Some(value) = dual.get(place).map(|value| value * copies(place)) else { continue };
        entry
            .terms
            .iter()
            .for_each(|(&variable, coefficient)| products[variable].add_product(coefficient, &value));
    }
    program.cost.iter().zip(products).map(|(cost, product)| cost - product.total()).collect()
}

fn upper_places(order: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..order).flat_map(move |row| (row..order).map(move |column| (row, column)))
}

/// The optimum of a small program is often made of simple fractions, on the boundary.
fn simplest(program: &Program, path: &Path) -> Option<Sparse> {
    const MOST_ENTRIES: usize = 1000;
    let parts = path.dual_parts(path.best()?);
    (parts.iter().map(|(rows, _)| rows.len() * rows.len()).sum::<usize>() <= MOST_ENTRIES).then_some(())?;
    // The dual grows with the cost, whatever the unit of that.
    let unit = program.cost.iter().map(Number::abs).max().filter(Number::is_positive).unwrap_or(Number::ONE);
    let near = |tolerance: f64| {
        let mut dual = Sparse::new();
        for (rows, part) in &parts {
            for (row, column) in upper_places(rows.len()) {
                let entry = simplest_near(part[(row, column)] / to_f64(&unit), tolerance);
                dual.insert((rows[row], rows[column]), entry * &unit);
            }
        }
        dual
    };
    let is_feasible =
        |dual: &Sparse| residuals(program, dual).iter().all(Number::is_zero) && is_surely_semidefinite(dual);
    [1e-4, 1e-7].into_iter().map(near).find(is_feasible)
}

/// The best iterate that stays positive semidefinite when it is rounded and then made exactly feasible.
fn rounded(program: &Program, path: &Path, control: &Control) -> Option<Sparse> {
    let mut iterates: Vec<&Iterate> =
        path.iterates.iter().rev().filter(|iterate| iterate.dual_error < 1e-7).collect();
    iterates.sort_by(|first, second| second.bound.total_cmp(&first.bound));
    let roomy = iterates.into_iter().filter_map(|iterate| {
        let parts = path.dual_parts(iterate);
        let has_room = |precision: &f64| {
            let margin =
                |order: usize| (10.0 * precision * (order as f64).sqrt()).max(0.01 * iterate.dual_error);
            parts.iter().all(|(rows, part)| part.has_margin(margin(rows.len())))
        };
        Some(([1e-9, 1e-11, 1e-13, 1e-15].into_iter().find(has_room)?, parts))
    });
    let mut tried = roomy.enumerate().filter(|(at, _)| [0, 1, 2, 4, 7, 11].contains(at));
    tried.find_map(|(_, (precision, parts))| {
        let dual = corrected(program, on_grid(&parts, precision), control)?;
        is_surely_semidefinite(&dual).then_some(dual)
    })
}

/// Each entry to within `precision` of the geometric mean of its two diagonal entries.
fn on_grid(parts: &[(Vec<usize>, Matrix)], precision: f64) -> Sparse {
    let mut dual = Vec::new();
    for (rows, part) in parts {
        let grids: Vec<Grid> =
            (0..rows.len()).map(|at| Grid::below(2.0 * (precision * part[(at, at)]).sqrt())).collect();
        dual.extend(upper_places(rows.len()).map(|(row, column)| {
            ((rows[row], rows[column]), grids[row].times(&grids[column]).nearest(part[(row, column)]))
        }));
    }
    dual.into_iter().collect()
}

/// Removes the residuals by the least sum of changes, each relative to its entry's row and column. That is a linear
/// program, whose basic solution changes at most one entry for each variable.
fn corrected(program: &Program, mut dual: Sparse, control: &Control) -> Option<Sparse> {
    let residuals = residuals(program, &dual);
    let Some(largest) = residuals.iter().map(Number::abs).max().filter(Number::is_positive) else {
        return Some(dual);
    };
    let unit = Grid::below(to_f64(&largest)).unit;
    let room = |&(row, column): &(usize, usize)| {
        [row, column].map(|at| to_f64(&dual[&(at, at)]).sqrt()).iter().product::<f64>()
    };

    // Of the entries that only one variable has, its best is enough.
    let (mut places, mut own) = (Vec::new(), vec![(0.0, None); program.cost.len()]);
    for (place, entry) in &program.entries {
        match entry.terms.first_key_value() {
            Some((&variable, value)) if entry.terms.len() == 1 => {
                let effect = room(place) * to_f64(value).abs();
                if effect > own[variable].0 {
                    own[variable] = (effect, Some(place));
                }
            }
            Some(_) => places.push(place),
            None => {}
        }
    }
    places.extend(own.into_iter().filter_map(|(_, place)| place));

    let mut model = Model::new(Sense::Min);
    for residual in residuals {
        model.add_constraint(Constraint::sum([]).equal_to(residual * reciprocal(&unit)));
    }
    for place in &places {
        let price = Grid::below(1.0 / room(place)).unit;
        for sign in [copies(place), -copies(place)] {
            let change = model.add_variable(&price, Variable::nonnegative());
            for (&variable, value) in &program.entries[*place].terms {
                model.constraints[variable].terms.push((change, &sign * value));
            }
        }
    }
    let changes = Simplex::with_control(model, control.clone()).solve().ok()?.optimal()?.values;
    for (place, pair) in places.into_iter().zip(changes.chunks(2)) {
        *dual.entry(*place).or_default() += (&pair[0] - &pair[1]) * &unit;
    }
    Some(dual)
}

fn lifted(dual: &Sparse, face: &Face) -> Sparse {
    let mut whole = dual.clone();
    let mut rows: Vec<usize> =
        dual.keys().filter(|(row, column)| row == column).map(|&(row, _)| row).collect();
    let place = |row: usize, column: usize| (row.min(column), row.max(column));
    for (&row, shares) in face {
        rows.push(row);
        for &column in &rows {
            let pairs =
                shares.iter().filter_map(|(other, share)| Some((share, whole.get(&place(*other, column))?)));
            let entry = Number::dot(pairs);
            whole.extend((!entry.is_zero()).then_some((place(row, column), entry)));
        }
    }
    whole
}
