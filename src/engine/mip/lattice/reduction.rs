//! The integer directions in which a small polyhedron is thin, after Lenstra, "Integer programming with a fixed
//! number of variables".
//!
//! The widths of the polyhedron across its own bounds and rows define an ellipsoid of about its shape. A basis of
//! the integer points that is reduced in that norm has its longest vectors last, so few of their multiples fit.

use certopt_check::Number;
use dashu_int::IBig;
use dashu_int::ops::DivEuclid;

use crate::engine::control::Stopped;
use crate::engine::integer::Integer;
use crate::engine::lp::approximate::Wide;
use crate::engine::lp::form::{Form, Terms, logical_basis};
use crate::engine::lp::{self, Outcome};

const MOST_COLUMNS: usize = 32;
const MOST_ROWS: usize = 100;
/// A width of 0, or an infinite one, counts as so many bits beyond the others.
const MARGIN_BITS: i64 = 24;

/// Integer combinations that are coordinates for the integer columns, the thinnest first. There are none if the
/// program is large or has no point.
pub(super) fn thin_directions(
    form: &Form,
    is_integer: &[bool],
    should_stop: &dyn Fn() -> bool,
) -> Result<Vec<Terms>, Stopped> {
    if form.columns > MOST_COLUMNS
        || form.rows.len() > MOST_ROWS
        || (0..form.variables()).any(|at| form.is_crossed(at))
    {
        return Ok(Vec::new());
    }
    let units = (0..form.columns).map(|column| vec![(column, Number::ONE)]);
    let axes: Vec<Terms> = units.chain(form.rows.iter().cloned()).collect();
    let Some(widths) = log_widths(form, &axes, should_stop)? else { return Ok(Vec::new()) };

    // Continuous columns come first and are never exchanged, which projects them out.
    let mut order: Vec<_> = (0..form.columns).collect();
    order.sort_by_key(|&column| is_integer[column]);
    let continuous = order.partition_point(|&column| !is_integer[column]);
    let mut lattice = Reduction::new(gram_matrix(&axes, &widths, &order));
    lattice.reduce(continuous, should_stop)?;
    let terms = |reading: &Vec<IBig>| {
        order
            .iter()
            .zip(reading)
            .filter(|term| !term.1.is_zero())
            .map(|(&column, value)| (column, value.to_number()))
            .collect()
    };
    Ok(lattice.readings[continuous..].iter().rev().map(terms).collect())
}

/// The binary logarithm of the range of each axis over the polyhedron, unless that is empty.
fn log_widths(
    form: &Form,
    axes: &[Terms],
    should_stop: &dyn Fn() -> bool,
) -> Result<Option<Vec<f64>>, Stopped> {
    let (mut program, mut basis, mut widths) = (form.clone(), logical_basis(form), Vec::new());
    for axis in axes {
        let mut width = Some(Number::ZERO);
        for sign in [Number::ONE, -Number::ONE] {
            program.costs.fill(Number::ZERO);
            axis.iter().for_each(|(column, value)| program.costs[*column] = value * &sign);
            width = match lp::solve(&program, &mut basis, should_stop)? {
                Outcome::Optimal { point, .. } => width.map(|width| width - point.dot(&program.costs)),
                Outcome::Unbounded { .. } => None,
                Outcome::Infeasible(_) => return Ok(None),
            };
        }
        widths.push(width.map_or(f64::INFINITY, |width| Wide::of(&width).log2()));
    }
    Ok(Some(widths))
}

/// The products of the unit vectors in the norm that sums the squares of all axes, each over its width.
fn gram_matrix(axes: &[Terms], log_widths: &[f64], order: &[usize]) -> Vec<Vec<IBig>> {
    let finite = log_widths.iter().filter(|width| width.is_finite()).map(|&width| width as i64);
    let size = axes.iter().flatten().map(|term| Wide::of(&term.1).log2() as i64).fold(0, i64::max);
    let least = finite.clone().fold(0, i64::min) - MARGIN_BITS;
    let most = finite.fold(0, i64::max) + MARGIN_BITS + 2 * size;
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &column)| places[column] = place);
    let mut gram = vec![vec![IBig::ZERO; order.len()]; order.len()];
    for (axis, &width) in axes.iter().zip(log_widths) {
        let shift = 2 * (most - (width as i64).clamp(least, most)) as usize;
        for (first, left) in axis {
            for (second, right) in axis {
                gram[places[*first]][places[*second]] += IBig::from_number(&(left * right)) << shift;
            }
        }
    }
    gram
}

/// The algorithm of Lenstra, Lenstra and Lovász, in de Weger's form without fractions.
struct Reduction {
    /// The Gram determinant of the first so many vectors.
    volumes: Vec<IBig>,
    /// Below the diagonal, the Gram–Schmidt coefficients times the volume up to their column.
    shares: Vec<Vec<IBig>>,
    /// The inverse of the basis: for each vector, the combination that reads off its multiple.
    readings: Vec<Vec<IBig>>,
}

impl Reduction {
    fn new(mut shares: Vec<Vec<IBig>>) -> Self {
        let (size, mut volumes) = (shares.len(), vec![IBig::ONE]);
        for row in 0..size {
            for column in 0..=row {
                for step in 0..column {
                    let minor = &volumes[step + 1] * &shares[row][column]
                        - &shares[row][step] * &shares[column][step];
                    shares[row][column] = minor / &volumes[step];
                }
            }
            volumes.push(shares[row][row].clone());
        }
        let unit = |row: usize| (0..size).map(|column| u8::from(row == column).into()).collect();
        Self { volumes, shares, readings: (0..size).map(unit).collect() }
    }

    /// Reduces the vectors from `first` on.
    fn reduce(&mut self, first: usize, should_stop: &dyn Fn() -> bool) -> Result<(), Stopped> {
        let mut vector = first + 1;
        while vector < self.shares.len() {
            if should_stop() {
                return Err(Stopped);
            }
            (first..vector).rev().for_each(|earlier| self.shorten(vector, earlier));
            let [before, volume, after] = [0, 1, 2].map(|step| &self.volumes[vector - 1 + step]);
            let share = &self.shares[vector][vector - 1];
            let exchanged = (before * after + share * share) / volume;
            if &exchanged * 10 < volume * 9 {
                self.exchange(vector, exchanged);
                vector = (vector - 1).max(first + 1);
            } else {
                vector += 1;
            }
        }
        Ok(())
    }

    /// Subtracts the nearest multiple of an earlier vector.
    fn shorten(&mut self, vector: usize, earlier: usize) {
        let volume = &self.volumes[earlier + 1];
        let multiple = (&self.shares[vector][earlier] + (volume >> 1)).div_euclid(volume);
        if multiple.is_zero() {
            return;
        }
        self.shares[vector][earlier] -= &multiple * volume;
        let (head, tail) = self.shares.split_at_mut(vector);
        tail[0]
            .iter_mut()
            .zip(&head[earlier][..earlier])
            .for_each(|(share, other)| *share -= &multiple * other);
        let (head, tail) = self.readings.split_at_mut(vector);
        head[earlier].iter_mut().zip(&tail[0]).for_each(|(value, other)| *value += &multiple * other);
    }

    /// Swaps a vector with the one before it, which gives the vectors up to that one this volume.
    fn exchange(&mut self, vector: usize, volume: IBig) {
        let (previous, share) = (vector - 1, self.shares[vector][vector - 1].clone());
        self.readings.swap(vector, previous);
        self.shares.swap(vector, previous);
        self.shares[vector][previous] = share.clone();
        for later in &mut self.shares[vector + 1..] {
            let second = (&self.volumes[vector + 1] * &later[previous] - &share * &later[vector])
                / &self.volumes[vector];
            later[previous] = (&volume * &later[vector] + &share * &second) / &self.volumes[vector + 1];
            later[vector] = second;
        }
        self.volumes[vector] = volume;
    }
}
