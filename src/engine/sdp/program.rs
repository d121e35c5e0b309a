//! A semidefinite program in exact numbers, and its restrictions.

use std::collections::BTreeMap;

use certopt_check::semidefinite::Block;
use certopt_check::{Number, Sum};

use super::exact::Sparse;
use super::path::Face;
use super::rational::reciprocal;

/// A constant plus a linear function of the variables. No term is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Affine {
    pub(crate) constant: Number,
    pub(crate) terms: BTreeMap<usize, Number>,
}

impl Affine {
    pub(crate) fn new(constant: impl Into<Number>, terms: impl IntoIterator<Item = (usize, Number)>) -> Self {
        let mut sum = Self { constant: constant.into(), terms: BTreeMap::new() };
        terms.into_iter().for_each(|(variable, value)| sum.add(Some(variable), value));
        sum
    }

    pub(crate) fn variable(variable: usize) -> Self {
        Self::new(0, [(variable, Number::ONE)])
    }

    /// Adds to the coefficient of a variable, or to the constant.
    pub(crate) fn add(&mut self, variable: Option<usize>, value: Number) {
        let Some(variable) = variable else { return self.constant += value };
        let sum = self.terms.entry(variable).or_default();
        *sum += value;
        if sum.is_zero() {
            self.terms.remove(&variable);
        }
    }

    pub(crate) fn add_multiple(&mut self, factor: &Number, other: &Self) {
        self.constant += factor * &other.constant;
        other.terms.iter().for_each(|(&variable, value)| self.add(Some(variable), factor * value));
    }

    pub(crate) fn times(&self, factor: &Number) -> Self {
        let mut product = Self::default();
        product.add_multiple(factor, self);
        product
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.constant.is_zero() && self.terms.is_empty()
    }

    pub(crate) fn at(&self, point: &[Number]) -> Number {
        let mut sum = Sum::default();
        sum.add(&self.constant);
        self.terms.iter().for_each(|(&variable, value)| sum.add_product(value, &point[variable]));
        sum.total()
    }

    /// With each variable replaced by its image.
    pub(crate) fn composed(&self, images: &[Self]) -> Self {
        let mut sum = Self::new(&self.constant, []);
        self.terms.iter().for_each(|(&variable, value)| sum.add_multiple(value, &images[variable]));
        sum
    }

    fn substitute(&mut self, variable: usize, image: &Self) {
        self.terms.remove(&variable).into_iter().for_each(|factor| self.add_multiple(&factor, image));
    }
}

/// Minimise `cost` · x such that one symmetric matrix of affine functions is positive semidefinite. Blocks and
/// linear inequalities lie along its diagonal.
#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub(crate) cost: Vec<Number>,
    /// The number of rows.
    pub(crate) order: usize,
    /// On and above the diagonal. None is 0.
    pub(crate) entries: BTreeMap<(usize, usize), Affine>,
}

/// A program on an affine subspace of another's variables.
pub(crate) struct Restriction {
    pub(crate) program: Program,
    /// Each variable of the other program, in terms of this one's.
    pub(crate) images: Vec<Affine>,
}

impl Restriction {
    /// Also without the equations that the diagonal shows, which leave no interior. If they contradict one another, the
    /// error is the restriction that shows it.
    pub(crate) fn tightened(mut self) -> Result<Self, Self> {
        loop {
            let equations = self.program.implied_equations();
            if equations.is_empty() {
                return Ok(self);
            }
            let Some(Self { program, images }) = self.program.restricted(equations) else { return Err(self) };
            self =
                Self { program, images: self.images.iter().map(|image| image.composed(&images)).collect() };
        }
    }

    pub(crate) fn lift(&self, point: &[Number]) -> Vec<Number> {
        self.images.iter().map(|image| image.at(point)).collect()
    }
}

impl Program {
    pub(crate) fn new(cost: Vec<Number>) -> Self {
        Self { cost, ..Self::default() }
    }

    /// Adds rows without entries, and gives the first one's number.
    pub(crate) fn add_rows(&mut self, count: usize) -> usize {
        self.order += count;
        self.order - count
    }

    /// Adds to an entry, and so to its mirror image.
    pub(crate) fn add(&mut self, row: usize, column: usize, variable: Option<usize>, value: Number) {
        let place = (row.min(column), row.max(column));
        let entry = self.entries.entry(place).or_default();
        entry.add(variable, value);
        if entry.is_zero() {
            self.entries.remove(&place);
        }
    }

    pub(crate) fn add_multiple(&mut self, row: usize, column: usize, factor: &Number, entry: &Affine) {
        self.add(row, column, None, factor * &entry.constant);
        entry
            .terms
            .iter()
            .for_each(|(&variable, value)| self.add(row, column, Some(variable), factor * value));
    }

    /// Gives the number of the block's first row.
    pub(crate) fn add_block(&mut self, block: &Block) -> usize {
        let first = self.add_rows(block.size);
        for (variable, row, column, value) in block.entries() {
            self.add(first + row, first + column, variable, value.clone());
        }
        first
    }

    /// Requires that `function` is not negative.
    pub(crate) fn add_inequality(&mut self, function: &Affine) {
        let row = self.add_rows(1);
        self.add_multiple(row, row, &Number::ONE, function);
    }

    pub(crate) fn cost_at(&self, point: &[Number]) -> Number {
        Number::dot(self.cost.iter().zip(point))
    }

    pub(crate) fn matrix_at(&self, point: &[Number]) -> Sparse {
        self.entries.iter().map(|(&place, entry)| (place, entry.at(point))).collect()
    }

    pub(crate) fn without_cost(&self) -> Self {
        Self { cost: vec![Number::ZERO; self.cost.len()], ..self.clone() }
    }

    pub(crate) fn without_constant(&self) -> Self {
        let mut program = self.clone();
        program.entries.values_mut().for_each(|entry| entry.constant = Number::ZERO);
        program.entries.retain(|_, entry| !entry.is_zero());
        program
    }

    /// The program whose dual matrices W stand for V W Vᵀ, where V has the face's combinations as its rows.
    pub(crate) fn congruent(&self, face: &Face) -> Self {
        let shares = |row: usize| face.get(&row).cloned().unwrap_or_else(|| vec![(row, Number::ONE)]);
        let mut smaller = Self { cost: self.cost.clone(), order: self.order, ..Self::default() };
        for (&(row, column), entry) in &self.entries {
            for (first, left) in shares(row) {
                // An entry off the diagonal brings its mirror image, and one on it fills both triangles by itself.
                for (second, right) in
                    shares(column).into_iter().filter(|&(second, _)| row != column || first <= second)
                {
                    let times = Number::from(1 + u8::from(row != column && first == second));
                    smaller.add_multiple(first, second, &(times * &left * right), entry);
                }
            }
        }
        smaller
    }

    /// The program on the points at which each of `equations` is 0, unless there is none. Its cost lacks a constant.
    pub(crate) fn restricted(&self, equations: impl IntoIterator<Item = Affine>) -> Option<Restriction> {
        let mut images: Vec<Affine> = (0..self.cost.len()).map(Affine::variable).collect();
        let mut is_free = vec![true; images.len()];
        for equation in equations {
            let mut equation = equation.composed(&images);
            let Some(variable) = equation.terms.iter().max_by_key(|term| term.1.abs()).map(|term| *term.0)
            else {
                equation.is_zero().then_some(())?;
                continue;
            };
            let factor = -reciprocal(&equation.terms.remove(&variable)?);
            let image = equation.times(&factor);
            images.iter_mut().for_each(|other| other.substitute(variable, &image));
            is_free[variable] = false;
        }
        let free: Vec<usize> = (0..images.len()).filter(|&variable| is_free[variable]).collect();
        for image in &mut images {
            let renumbered = |(variable, value)| (free.partition_point(|&other| other < variable), value);
            image.terms = std::mem::take(&mut image.terms).into_iter().map(renumbered).collect();
        }
        let mut cost = Affine::new(0, self.cost.iter().cloned().enumerate()).composed(&images).terms;
        let cost = (0..free.len()).map(|variable| cost.remove(&variable).unwrap_or_default()).collect();
        let entries = self.entries.iter().map(|(&place, entry)| (place, entry.composed(&images)));
        let entries = entries.filter(|(_, entry)| !entry.is_zero()).collect();
        Some(Restriction { program: Self { cost, order: self.order, entries }, images })
    }

    /// Diagonal entries of which one is a negative multiple of the other are 0. So is the row of a diagonal 0.
    pub(super) fn implied_equations(&self) -> Vec<Affine> {
        let (mut equations, mut signs) = (Vec::new(), BTreeMap::new());
        for (&(row, column), entry) in &self.entries {
            if row == column {
                let leading = entry.terms.values().next().unwrap_or(&entry.constant);
                let sign = *signs.entry(entry.times(&reciprocal(leading))).or_insert(leading.is_negative());
                let is_forced =
                    sign != leading.is_negative() || entry.terms.is_empty() && leading.is_negative();
                equations.extend(is_forced.then(|| entry.clone()));
            } else if [row, column].iter().any(|&at| !self.entries.contains_key(&(at, at))) {
                equations.push(entry.clone());
            }
        }
        equations
    }
}
