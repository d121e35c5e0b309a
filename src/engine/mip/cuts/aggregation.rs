//! Equations to round: single rows, and short sums of rows that cancel continuous columns.

use super::LEAST_EFFICACY;
use super::rounding::{AT_BOUND, Candidate, Rounder, Term};

const MOST_ROWS: usize = 6;

pub(super) fn candidates(rounder: &mut Rounder, should_stop: &dyn Fn() -> bool) -> Vec<Candidate> {
    let links: Vec<_> =
        (0..rounder.relaxation.form.columns).map(|column| nearest_link(rounder, column)).collect();
    let mut candidates = Vec::new();
    for row in (0..rounder.relaxation.model_rows).take_while(|row| row % 64 < 63 || !should_stop()) {
        candidates.extend([1.0, -1.0].into_iter().filter_map(|sign| rounder.tightened_row(row, sign)));
        candidates.extend(aggregate(rounder, &links, row));
    }
    candidates
}

/// A row that bounds a continuous column by one integer column, such as `x <= 9 y`.
#[derive(Clone, Copy)]
struct Link {
    row: usize,
    coefficient: f64,
    /// How far the column is from that bound.
    slack: f64,
}

fn is_link(rounder: &Rounder, row: usize) -> bool {
    let is_integer = |entry: &(u32, f64)| rounder.relaxation.is_integer[entry.0 as usize];
    matches!(&rounder.relaxation.rows[row], [first, second] if is_integer(first) != is_integer(second))
}

/// The link that is a better bound to measure a column from than its constant ones.
fn nearest_link(rounder: &Rounder, column: usize) -> Option<Link> {
    let relaxation = rounder.relaxation;
    let entries = relaxation.columns[column].iter().map(|&(row, coefficient)| (row as usize, coefficient));
    let links = entries.filter(|&(row, _)| !relaxation.is_integer[column] && is_link(rounder, row)).map(
        |(row, coefficient)| Link {
            row,
            coefficient,
            slack: rounder.slack(relaxation.form.columns + row) / coefficient.abs(),
        },
    );
    links
        .min_by(|left, right| left.slack.total_cmp(&right.slack))
        .filter(|link| link.slack <= rounder.slack(column) + AT_BOUND)
}

fn aggregate(rounder: &mut Rounder, links: &[Option<Link>], start: usize) -> Vec<Candidate> {
    let (mut multipliers, mut candidates) = (vec![(start, 1.0)], Vec::new());
    while multipliers.len() <= MOST_ROWS {
        let equation = rounder.equation(&multipliers);
        let roundings = [true, false].map(|links_idle_columns| {
            let linked = with_links(rounder, links, &multipliers, &equation, links_idle_columns)?;
            let linked = rounder.equation(&linked);
            rounder.best_rounding(linked).filter(|candidate| candidate.efficacy > LEAST_EFFICACY)
        });
        candidates.extend(roundings.into_iter().flatten());
        match next_row(rounder, links, &multipliers, &equation) {
            Some(multiplier) if candidates.is_empty() => multipliers.push(multiplier),
            _ => break,
        }
    }
    candidates
}

/// Adds the multiples of links that replace continuous columns by integer ones. A column at its lower bound is
/// as near to that as to its link, so both choices are tried; the first gives `None` if it is the second.
fn with_links(
    rounder: &Rounder,
    links: &[Option<Link>],
    multipliers: &[(usize, f64)],
    equation: &[Term],
    links_idle_columns: bool,
) -> Option<Vec<(usize, f64)>> {
    let (mut linked, mut has_idle) = (multipliers.to_vec(), false);
    for term in equation {
        let Some(Some(link)) = links.get(term.variable) else { continue };
        let is_idle = rounder.slacks(term.variable)[0] <= AT_BOUND;
        has_idle |= is_idle;
        if (links_idle_columns || !is_idle) && multipliers.iter().all(|used| used.0 != link.row) {
            linked.push((link.row, -term.coefficient / link.coefficient));
        }
    }
    (has_idle || !links_idle_columns).then_some(linked)
}

/// The multiple of a tight row that cancels the continuous column farthest from its bounds.
fn next_row(
    rounder: &Rounder,
    links: &[Option<Link>],
    multipliers: &[(usize, f64)],
    equation: &[Term],
) -> Option<(usize, f64)> {
    let relaxation = rounder.relaxation;
    let continuous = equation
        .iter()
        .filter(|term| term.variable < relaxation.form.columns && !relaxation.is_integer[term.variable]);
    let options = continuous.filter_map(|term| {
        let slack = links[term.variable].map_or(rounder.slack(term.variable), |link| link.slack);
        let is_usable = |&&(row, value): &&(u32, f64)| {
            let row = row as usize;
            rounder.slack(relaxation.form.columns + row) < 0.5 * slack * value.abs()
                && !is_link(rounder, row)
                && multipliers.iter().all(|used| used.0 != row)
        };
        let rows = relaxation.columns[term.variable].iter().filter(|_| slack > AT_BOUND).filter(is_usable);
        let &(row, value) = rows.min_by_key(|entry| relaxation.rows[entry.0 as usize].len())?;
        Some((slack * term.coefficient.abs(), (row as usize, -term.coefficient / value)))
    });
    options.max_by(|left, right| left.0.total_cmp(&right.0)).map(|option| option.1)
}
