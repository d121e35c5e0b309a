//! Sparse Gaussian elimination with Markowitz pivoting, over the doubles or modulo a prime.

use super::sparse::Sparse;

/// The arithmetic that elimination needs. The default element is zero.
pub(super) trait Field {
    type Element: Copy + Default;

    /// How good a pivot the element is, and 0 for one that counts as zero.
    fn magnitude(&self, element: Self::Element) -> f64;
    fn inverse(&self, element: Self::Element) -> Self::Element;
    fn product(&self, left: Self::Element, right: Self::Element) -> Self::Element;
    fn difference(&self, left: Self::Element, right: Self::Element) -> Self::Element;
}

/// A pivot is at least this share of the largest entry in its column.
const PIVOT_THRESHOLD: f64 = 0.1;
const SMALLEST_PIVOT: f64 = 1e-11;
/// The pivot search stops after so many rows and columns.
const SEARCH_LENGTH: usize = 4;
const NONE: usize = usize::MAX;

pub(super) struct Pivot<T> {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) inverse: T,
}

/// The steps of an elimination. A singular matrix has fewer steps than columns.
#[derive(Default)]
pub(super) struct Factors<T> {
    pub(super) pivots: Vec<Pivot<T>>,
    /// For each step, the multiples of the pivot row that were subtracted from other rows.
    pub(super) lower: Sparse<T>,
    /// For each step, the rest of the pivot row.
    pub(super) upper: Sparse<T>,
}

impl<T> Factors<T> {
    /// Pairs each column that got no pivot with a row that got none.
    pub(super) fn unpivoted(&self, size: usize) -> Vec<(usize, usize)> {
        let (mut row_left, mut column_left) = (vec![true; size], vec![true; size]);
        for pivot in &self.pivots {
            (row_left[pivot.row], column_left[pivot.column]) = (false, false);
        }
        (0..size).filter(|&column| column_left[column]).zip((0..size).filter(|&row| row_left[row])).collect()
    }
}

/// Factors the square matrix with these columns.
pub(super) fn eliminate<F: Field>(field: &F, columns: &Sparse<F::Element>) -> Factors<F::Element> {
    let size = columns.len();
    let mut factors = Factors { pivots: Vec::with_capacity(size), ..Factors::default() };
    let mut active = Active { rows: vec![true; size], columns: vec![true; size] };
    peel_singletons(field, columns, &mut active, &mut factors);
    if factors.pivots.len() < size {
        let mut nucleus = Nucleus::new(field, columns, &active);
        while let Some((row, column)) = nucleus.choose_pivot() {
            nucleus.pivot(row, column, &mut factors);
        }
    }
    factors
}

struct Active {
    rows: Vec<bool>,
    columns: Vec<bool>,
}

fn among<'a, T: Copy>(entries: &'a [(u32, T)], active: &'a [bool]) -> impl Iterator<Item = (u32, T)> + 'a {
    entries.iter().copied().filter(|entry| active[entry.0 as usize])
}

/// Pivots on columns, then rows, that have one entry left. This changes no other entry.
fn peel_singletons<F: Field>(
    field: &F,
    columns: &Sparse<F::Element>,
    active: &mut Active,
    factors: &mut Factors<F::Element>,
) {
    let size = columns.len();
    let rows = columns.transposed(size);
    for by_column in [true, false] {
        let (lines, crossing) = if by_column { (columns, &rows) } else { (&rows, columns) };
        let Active { rows: live_rows, columns: live_columns } = active;
        let (live, live_crossing) =
            if by_column { (live_columns, live_rows) } else { (live_rows, live_columns) };
        let count = |line: usize| if live[line] { among(&lines[line], live_crossing).count() } else { 0 };
        let mut counts: Vec<_> = (0..size).map(count).collect();
        let mut singletons: Vec<_> = (0..size).filter(|&line| counts[line] == 1).collect();
        while let Some(line) = singletons.pop() {
            let Some((other, value)) = among(&lines[line], live_crossing).next() else { continue };
            if field.magnitude(value) < SMALLEST_PIVOT {
                continue;
            }
            let (other, inverse) = (other as usize, field.inverse(value));
            (live[line], live_crossing[other]) = (false, false);
            for (touched, _) in among(&crossing[other], live) {
                counts[touched as usize] -= 1;
                if counts[touched as usize] == 1 {
                    singletons.push(touched as usize);
                }
            }
            let rest = among(&crossing[other], live);
            if by_column {
                factors.pivots.push(Pivot { row: other, column: line, inverse });
                factors.lower.push([]);
                factors.upper.push(rest);
            } else {
                factors.pivots.push(Pivot { row: line, column: other, inverse });
                factors.lower.push(rest.map(|(row, value)| (row, field.product(value, inverse))));
                factors.upper.push([]);
            }
        }
    }
}

/// Rows or columns in doubly linked lists by their number of entries.
struct Buckets {
    /// The items come first, and then one list head for each count.
    links: Vec<(usize, usize)>,
    size: usize,
}

impl Buckets {
    fn new(size: usize) -> Self {
        Self { links: (0..=2 * size).map(|link| (link, link)).collect(), size }
    }

    fn remove(&mut self, item: usize) {
        let (before, after) = std::mem::replace(&mut self.links[item], (item, item));
        self.links[before].1 = after;
        self.links[after].0 = before;
    }

    fn place(&mut self, item: usize, count: usize) {
        self.remove(item);
        let head = self.size + count;
        let after = std::mem::replace(&mut self.links[head].1, item);
        self.links[after].0 = item;
        self.links[item] = (head, after);
    }

    fn with_count(&self, count: usize) -> impl Iterator<Item = usize> {
        let next = |&link: &usize| Some(self.links[link].1).filter(|&item| item < self.size);
        std::iter::successors(next(&(self.size + count)), next)
    }
}

/// What is left of the matrix after the singletons.
struct Nucleus<'a, F: Field> {
    field: &'a F,
    columns: Vec<Vec<(u32, F::Element)>>,
    /// The largest magnitude in each column.
    largest: Vec<f64>,
    patterns: Vec<Vec<u32>>,
    column_buckets: Buckets,
    row_buckets: Buckets,
    /// Where each row stands in the pivot column.
    places: Vec<usize>,
    /// For each entry of the pivot column, the last column that was found to hold its row.
    met_in: Vec<u32>,
}

impl<'a, F: Field> Nucleus<'a, F> {
    fn new(field: &'a F, columns: &Sparse<F::Element>, active: &Active) -> Self {
        let size = columns.len();
        let mut nucleus = Self {
            field,
            columns: vec![Vec::new(); size],
            largest: vec![0.0; size],
            patterns: vec![Vec::new(); size],
            column_buckets: Buckets::new(size),
            row_buckets: Buckets::new(size),
            places: vec![NONE; size],
            met_in: Vec::new(),
        };
        for column in (0..size).filter(|&column| active.columns[column]) {
            nucleus.columns[column].reserve(columns[column].len() + 4);
            for (row, value) in among(&columns[column], &active.rows) {
                nucleus.columns[column].push((row, value));
                nucleus.patterns[row as usize].push(column as u32);
            }
            nucleus.file_column(column);
        }
        for row in (0..size).filter(|&row| active.rows[row]) {
            nucleus.row_buckets.place(row, nucleus.patterns[row].len());
        }
        nucleus
    }

    fn file_column(&mut self, column: usize) {
        let magnitudes = self.columns[column].iter().map(|entry| self.field.magnitude(entry.1));
        self.largest[column] = magnitudes.fold(0.0, |most, next| if next > most { next } else { most });
        self.column_buckets.place(column, self.columns[column].len());
    }

    fn is_stable(&self, column: usize, value: F::Element) -> bool {
        self.field.magnitude(value) >= (PIVOT_THRESHOLD * self.largest[column]).max(SMALLEST_PIVOT)
    }

    fn choose_pivot(&self) -> Option<(usize, usize)> {
        let (mut best, mut least_fill, mut searched) = (None, usize::MAX, 0);
        for count in 1..=self.columns.len() {
            let is_enough = |searched: usize, fill: usize| {
                fill <= (count - 1) * (count - 1) || (searched >= SEARCH_LENGTH && fill < usize::MAX)
            };
            for column in self.column_buckets.with_count(count) {
                for &(row, value) in &self.columns[column] {
                    let fill = (count - 1) * (self.patterns[row as usize].len() - 1);
                    if fill < least_fill && self.is_stable(column, value) {
                        (best, least_fill) = (Some((row as usize, column)), fill);
                    }
                }
                searched += 1;
                if is_enough(searched, least_fill) {
                    return best;
                }
            }
            for row in self.row_buckets.with_count(count) {
                for column in self.patterns[row].iter().map(|&column| column as usize) {
                    let entries = &self.columns[column];
                    let fill = (count - 1) * (entries.len() - 1);
                    let is_pivot =
                        |entry: &(u32, _)| entry.0 as usize == row && self.is_stable(column, entry.1);
                    if fill < least_fill && entries.iter().any(is_pivot) {
                        (best, least_fill) = (Some((row, column)), fill);
                    }
                }
                searched += 1;
                if is_enough(searched, least_fill) {
                    return best;
                }
            }
        }
        best
    }

    fn take_entry(&mut self, row: usize, column: usize) -> F::Element {
        let place = self.columns[column].iter().position(|entry| entry.0 as usize == row);
        self.columns[column].swap_remove(place.expect("the patterns mirror the columns")).1
    }

    fn pivot(&mut self, row: usize, column: usize, factors: &mut Factors<F::Element>) {
        let inverse = self.field.inverse(self.take_entry(row, column));
        let mut multipliers = std::mem::take(&mut self.columns[column]);
        for (place, (other, value)) in multipliers.iter_mut().enumerate() {
            *value = self.field.product(*value, inverse);
            self.places[*other as usize] = place;
            let pattern = &mut self.patterns[*other as usize];
            let found = pattern.iter().position(|&held| held as usize == column);
            pattern.swap_remove(found.expect("the patterns mirror the columns"));
        }
        self.met_in.clear();
        self.met_in.resize(multipliers.len(), u32::MAX);
        let others = std::mem::take(&mut self.patterns[row]).into_iter();
        factors.upper.push(others.filter(|&other| other as usize != column).filter_map(|other| {
            let value = self.take_entry(row, other as usize);
            let counts = self.field.magnitude(value) > 0.0;
            if counts {
                self.subtract(other, value, &multipliers);
            }
            self.file_column(other as usize);
            counts.then_some((other, value))
        }));
        for &(other, _) in &multipliers {
            self.places[other as usize] = NONE;
            self.row_buckets.place(other as usize, self.patterns[other as usize].len());
        }
        self.row_buckets.remove(row);
        self.column_buckets.remove(column);
        factors.lower.push(multipliers.into_iter().filter(|entry| self.field.magnitude(entry.1) > 0.0));
        factors.pivots.push(Pivot { row, column, inverse });
    }

    /// Subtracts `factor` times the multipliers from `column`.
    fn subtract(&mut self, column: u32, factor: F::Element, multipliers: &[(u32, F::Element)]) {
        let (field, entries) = (self.field, &mut self.columns[column as usize]);
        let mut missing = multipliers.len();
        for (row, value) in entries.iter_mut() {
            let place = self.places[*row as usize];
            if place != NONE {
                *value = field.difference(*value, field.product(factor, multipliers[place].1));
                self.met_in[place] = column;
                missing -= 1;
            }
        }
        let unmet = multipliers.iter().zip(&self.met_in).filter(|(_, met_in)| **met_in != column);
        for (&(row, multiplier), _) in unmet.take(missing) {
            entries.push((row, field.difference(F::Element::default(), field.product(factor, multiplier))));
            self.patterns[row as usize].push(column);
        }
    }
}
