//! The semidefinite relaxation of Figure 2 in Halperin and Zwick, "A Unified Framework for Obtaining Improved
//! Approximation Algorithms for Maximum Graph Bisection Problems", with its triangle inequalities added as they are
//! broken.
//!
//! The engine's variables are the multipliers y and m, and its dual matrix holds the products of the vectors.

use std::collections::BTreeSet;

use certopt_check::Number;
use certopt_check::semidefinite::partition::Dual;

use super::{Landscape, Random};
use crate::engine::lp::approximate::to_f64;
use crate::engine::sdp::rational::{Grid, reciprocal};
use crate::engine::sdp::{Face, Matrix, Path, Program, dot};
use crate::solve::Control;

/// A triangle inequality counts as broken beyond this.
const LEAST_VIOLATION: f64 = 1e-4;
const MOST_TRIANGLES: usize = 1200;
/// No further triangles are added after about this many floating-point operations.
const MOST_WORK: f64 = 1.5e10;

/// Three indices, and a sign for each.
type Inequality = ([usize; 3], [i8; 3]);

const PAIRS: [(usize, usize); 3] = [(0, 1), (0, 2), (1, 2)];

/// Gives ever tighter solutions, until no triangle inequality is broken.
pub(crate) struct Relaxation<'a> {
    landscape: &'a Landscape,
    control: &'a Control,
    /// `None` leaves them out.
    triangles: Option<Vec<Inequality>>,
    /// Early rounds only serve to find triangles, and are solved roughly.
    is_rough: bool,
    is_done: bool,
    work: f64,
}

pub(crate) struct Relaxed {
    pub(crate) dual: Dual,
    /// The products of the vectors. Index 0 stands for the outside of S, and i + 1 for node i.
    pub(crate) products: Matrix,
    /// Each coordinate of all vectors.
    coordinates: Vec<Vec<f64>>,
}

impl Relaxed {
    /// The product of each vector with one random normal vector.
    pub(crate) fn projections(&self, random: &mut Random) -> Vec<f64> {
        let mut projections = vec![0.0; self.products.order()];
        for coordinate in &self.coordinates {
            let normal = random.normal();
            projections.iter_mut().zip(coordinate).for_each(|(sum, entry)| *sum += normal * entry);
        }
        projections
    }
}

impl<'a> Relaxation<'a> {
    pub(crate) fn new(landscape: &'a Landscape, has_triangles: bool, control: &'a Control) -> Self {
        Self {
            landscape,
            control,
            triangles: has_triangles.then(Vec::new),
            is_rough: has_triangles,
            is_done: false,
            work: 0.0,
        }
    }

    fn triangles(&self) -> &[Inequality] {
        self.triangles.as_deref().unwrap_or_default()
    }

    /// The slack matrix but for the terms of u, and the signs of the multipliers. The diagonal of C is left for later.
    fn program(&self) -> Program {
        let order = self.landscape.nodes() + 1;
        let mut program = Program::new(vec![Number::ONE; order + self.triangles().len()]);
        program.add_rows(order);
        (0..order).for_each(|at| program.add(at, at, Some(at), Number::ONE));
        let factor = -reciprocal(&self.landscape.unit);
        for (&(row, column), value) in self.landscape.form.iter().filter(|((row, column), _)| row != column) {
            program.add(row, column, None, value * &factor);
        }
        for (variable, (indices, signs)) in (order..).zip(self.triangles()) {
            for (first, second) in PAIRS {
                let half = Number::ratio(-signs[first] * signs[second], 2).unwrap_or_default();
                program.add(indices[first], indices[second], Some(variable), half);
            }
            let row = program.add_rows(1);
            program.add(row, row, Some(variable), Number::ONE);
        }
        program
    }

    /// The vectors of a bisection sum to 0, which leaves no interior. So each is the difference of two free ones, and
    /// these are the rows of that map.
    fn subspace(&self) -> Face {
        let nodes = if self.landscape.is_balanced() { self.landscape.nodes() } else { 0 };
        let shares = |at: usize| {
            [(at, 1), (at - 1, -1)].into_iter().filter(move |(free, _)| (1..nodes).contains(free))
        };
        (1..=nodes).map(|at| (at, shares(at).map(|(free, sign)| (free, sign.into())).collect())).collect()
    }

    fn products(&self, parts: Vec<(Vec<usize>, Matrix)>, subspace: &Face) -> Matrix {
        let order = self.landscape.nodes() + 1;
        let (mut free, mut products) = (Matrix::zero(order), Matrix::zero(order));
        for (rows, part) in parts.iter().filter(|(rows, _)| rows[0] < order) {
            for (at, &row) in rows.iter().enumerate() {
                rows.iter().zip(part.row(at)).for_each(|(&column, &entry)| free[(row, column)] = entry);
            }
        }
        let floats =
            |shares: &Vec<(usize, Number)>| shares.iter().map(|(at, share)| (*at, to_f64(share))).collect();
        let shares: Vec<Vec<(usize, f64)>> =
            (0..order).map(|at| subspace.get(&at).map_or(vec![(at, 1.0)], floats)).collect();
        for (row, column) in (0..order).flat_map(|row| (0..order).map(move |column| (row, column))) {
            for &(first, left) in &shares[row] {
                products[(row, column)] += shares[column]
                    .iter()
                    .map(|&(second, right)| left * right * free[(first, second)])
                    .sum::<f64>();
            }
        }
        products
    }

    /// Rounds the multipliers, recovers u, and raises y until the slack matrix is clearly positive definite.
    fn certificate(&self, program: &Program, point: &[f64]) -> Option<Dual> {
        let (order, grid) = (self.landscape.nodes() + 1, Grid::below(2e-9));
        let mut values: Vec<Number> = point.iter().map(|&value| grid.nearest(value)).collect();
        values[order..].iter_mut().for_each(|multiplier| *multiplier = multiplier.clone().max(Number::ZERO));
        let mut slack = Matrix::zero(order);
        for (&(row, column), entry) in program.entries.range(..(order, 0)) {
            let entry = to_f64(&entry.at(&values));
            (slack[(row, column)], slack[(column, row)]) = (entry, entry);
        }
        let u = self.landscape.is_balanced().then(|| {
            // This makes the slack its projection on the subspace, plus a multiple of e eᵀ.
            let (nodes, ones) = ((order - 1) as f64, vec![1.0; order - 1]);
            let means: Vec<f64> = (0..order).map(|row| dot(&slack.row(row)[1..], &ones) / nodes).collect();
            let lift = (0.5 * dot(&means[1..], &ones) + 1.0) / nodes;
            let u: Vec<Number> =
                (0..order).map(|at| grid.nearest(if at > 0 { lift } else { 0.0 } - means[at])).collect();
            for (row, value) in u.iter().map(to_f64).enumerate() {
                for column in 1..order {
                    slack[(row, column)] += value;
                    slack[(column, row)] += value;
                }
            }
            u
        });
        // Half of the rise covers the errors of these floats, and the margin those of the factorisation.
        let margin = ((order + 3) * (order + 3)) as f64 * f64::EPSILON;
        let mut rises = std::iter::successors(Some(1e-8), |rise| Some(4.0 * rise)).take(24);
        let rise = grid.nearest(rises.find(|rise| slack.clone().shifted(0.5 * rise).has_margin(margin))?);

        let Landscape { form, unit, .. } = self.landscape;
        let y =
            (0..order).map(|at| (&values[at] + &rise) * unit + form.get(&(at, at)).unwrap_or(&Number::ZERO));
        let triangles =
            self.triangles().iter().zip(&values[order..]).filter(|(_, multiplier)| multiplier.is_positive());
        Some(Dual::new(
            Some(y.collect()),
            u.map(|u| u.iter().map(|value| value * unit).collect()),
            triangles.map(|(&(indices, signs), multiplier)| (indices, signs, multiplier * unit)).collect(),
        ))
    }

    /// Drops the triangles with room to spare, and adds the most broken ones. Says whether there were any.
    fn separate(&mut self, products: &Matrix, multipliers: &[f64]) -> bool {
        let (order, Some(triangles)) = (products.order(), &mut self.triangles) else { return false };
        let room = |(indices, signs): &Inequality| {
            let term =
                |(a, b): (usize, usize)| f64::from(signs[a] * signs[b]) * products[(indices[a], indices[b])];
            1.0 + term(PAIRS[0]) + term(PAIRS[1]) + term(PAIRS[2])
        };
        let (present, mut broken) = (BTreeSet::from_iter(triangles.iter().copied()), Vec::new());
        let (wanted, mut threshold) = ((5 * order).min(MOST_TRIANGLES / 3), -LEAST_VIOLATION);
        let keep_worst = |broken: &mut Vec<(f64, Inequality)>| {
            broken.sort_by(|first, second| first.0.total_cmp(&second.0));
            broken.truncate(wanted);
        };
        for indices in (0..order).flat_map(|k| (0..k).flat_map(move |j| (0..j).map(move |i| [i, j, k]))) {
            for signs in [[1, 1, 1], [1, 1, -1], [1, -1, 1], [1, -1, -1]] {
                let room = room(&(indices, signs));
                broken.extend(
                    (room < threshold && !present.contains(&(indices, signs)))
                        .then_some((room, (indices, signs))),
                );
            }
            if broken.len() > 8 * wanted {
                keep_worst(&mut broken);
                threshold = broken[wanted - 1].0;
            }
        }
        keep_worst(&mut broken);
        if !broken.is_empty() {
            let mut multipliers = multipliers.iter();
            triangles.retain(|triangle| {
                multipliers.next().is_some_and(|multiplier| room(triangle) < 0.01 + multiplier)
            });
            broken.truncate(MOST_TRIANGLES.saturating_sub(triangles.len()));
            triangles.extend(broken.iter().map(|&(_, triangle)| triangle));
        }
        !broken.is_empty()
    }
}

impl Iterator for Relaxation<'_> {
    type Item = Relaxed;

    fn next(&mut self) -> Option<Relaxed> {
        (!self.is_done && !self.control.should_stop()).then_some(())?;
        let (program, subspace, order) = (self.program(), self.subspace(), self.landscape.nodes() + 1);
        let path = Path::follow(
            &program.congruent(&subspace),
            if self.is_rough { 1e-4 } else { 1e-7 },
            self.control,
        );
        let best = path.best()?;
        let products = self.products(path.dual_parts(best), &subspace);
        let dual = self.certificate(&program, &best.point)?;

        let cube = |size: usize| (size * size * size) as f64;
        // The constant bounds the number of rounds on a small graph.
        self.work += path.iterates.len() as f64 * (20.0 * cube(order) + cube(program.cost.len()) / 3.0 + 2e7);
        if self.work > MOST_WORK || !self.separate(&products, &best.point[order..]) {
            self.is_done = !std::mem::take(&mut self.is_rough);
        }
        let coordinates =
            products.pivoted_factor(1e-7).into_iter().map(|(_, coordinate)| coordinate).collect();
        Some(Relaxed { dual, products, coordinates })
    }
}
