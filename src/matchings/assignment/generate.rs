//! Cost matrices, full or with the allowed pairs of a bipartite graph.

use std::collections::HashSet;

use certopt_check::{Sense, data};

use super::{Assignment, tabulate};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::matchings::bipartite_matching::hopcroft_karp::largest_matching;

/// A larger matrix is written as a list of pairs.
const MAX_ENTRIES: usize = 1 << 24;

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// `min` or `max`, instead of both.
        pub sense: Option<Sense>,
        /// `true` writes `left`, `right` and `edges` instead of `costs`. So does any size above about 8000.
        pub sparse: Option<bool>,
        /// `true` gives as many rows as columns.
        pub square: Option<bool>,
        /// `false` allows every pair, in any instance of a size up to about 8000.
        pub forbidden: Option<bool>,
    }
}

impl Generate for Assignment {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NEGATIVE, families::NO_OPTIMUM]];
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let (mut rows, mut graph) = draw.bipartite();
        let mut columns = graph.nodes - rows;
        if variant.square == Some(true) {
            (rows, columns) = (rows.min(columns), rows.min(columns));
            graph.links.retain(|&(row, column)| row < rows && column < columns);
        }
        let (spoil, fits) = (draw.wants_no_optimum(), rows.saturating_mul(columns) <= MAX_ENTRIES);
        let is_plain = draw.family.shape.is_none() || ["tiny", "dense"].contains(&draw.family.name);
        if fits && !variant.forbidden.unwrap_or_else(|| spoil || !is_plain || draw.one_in(2)) {
            graph.links = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))).collect();
        } else if spoil {
            starve(rows, columns, &mut graph.links, draw);
        } else {
            complete_an_assignment(rows, columns, &mut graph.links);
        }
        let sense = variant.sense.unwrap_or_else(|| draw.pick(&[Sense::Min, Sense::Min, Sense::Max]));
        let build = if fits && variant.sparse != Some(true) { tabulate } else { Self::sparse };
        build(rows, columns, draw.weigh(&graph, Sign::Any), sense)
    }

    fn is_of(&self, variant: &Variant) -> bool {
        let (rows, columns) = self.shape();
        let is_complete = || {
            self.allowed().map(|(row, column, _)| (row, column)).collect::<HashSet<_>>().len()
                == rows * columns
        };
        (variant.square != Some(true) || rows == columns)
            && variant.sparse.is_none_or(|sparse| sparse == self.costs.is_none())
            && (variant.forbidden != Some(false) || is_complete())
    }
}

/// Pairs off the rows and columns that a largest matching leaves exposed.
fn complete_an_assignment(rows: usize, columns: usize, pairs: &mut Vec<(usize, usize)>) {
    let mut covered = vec![false; rows + columns];
    for edge in largest_matching(rows, columns, pairs.iter().copied()).edges {
        (covered[pairs[edge].0], covered[rows + pairs[edge].1]) = (true, true);
    }
    let spare_columns = (0..columns).filter(|&column| !covered[rows + column]);
    pairs.extend((0..rows).filter(|&row| !covered[row]).zip(spare_columns));
}

/// Confines the first few members of the shorter side to fewer members of the other.
fn starve(rows: usize, columns: usize, pairs: &mut Vec<(usize, usize)>, draw: &mut Draw) {
    let few = draw.between(0, rows.min(columns).saturating_sub(1));
    pairs.retain(
        |&(row, column)| if rows <= columns { row > few || column < few } else { column > few || row < few },
    );
}
