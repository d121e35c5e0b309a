//! Moats: a laminar family of node sets whose cuts, each as wide as its dual, fit within the costs of the edges.

use crate::pieces::laminar::Forest;
pub use crate::pieces::laminar::Laminar;
use crate::pieces::links::Weighted;
use crate::pieces::shape::require_no_negative_term;
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Label, Link, Number, Rejection, Tolerance};

record! {
    /// A moat around each set of a laminar family.
    pub struct Moats {
        /// The family, as `parents` of the sets and the `innermost` set of each node.
        pub sets: Laminar,
        /// The width of each moat. None is negative.
        pub widths: Vec<Number>,
    }
}

faults! {
    /// How moats can be wrong.
    pub enum Fault {
        #[error("{edge} crosses moats of total width {width}, above its cost {cost}")]
        TooWide { edge: Link, width: Number, cost: Number },
        #[error("the root, node {0}, lies in a set")]
        RootInside(Label),
        #[error("the moats within set {set} have the total width {width}, above its penalties of {penalty}")]
        AbovePenalty { set: usize, width: Number, penalty: Number },
    }
}

impl Moats {
    /// No width is negative, and no edge between nodes that `take_part` crosses more width than it costs.
    pub(crate) fn fit(
        &self,
        take_part: &[bool],
        edges: &[Weighted],
        tolerance: &Tolerance,
    ) -> Result<Forest, Rejection> {
        let forest = Forest::new(&self.sets, take_part.len())?;
        require_no_negative_term("widths", "width", &self.widths, tolerance)?;
        let depth = forest.totals_above("widths", &self.widths)?;
        for (index, &(u, v, ref cost)) in
            edges.iter().enumerate().filter(|(_, edge)| take_part[edge.0] && take_part[edge.1])
        {
            let width = forest.separating(&depth, u, v);
            ensure!(
                tolerance.at_most(&width, cost),
                Fault::TooWide { edge: Link::edge(index, u, v), width, cost: cost.clone() }
            );
        }
        Ok(forest)
    }

    /// The moats fit, no set holds the root, and the moats within each set are together no wider than the
    /// penalties of its nodes. A node with `None` is not in the graph. Gives the total width.
    pub(crate) fn prize_collecting_bound(
        &self,
        root: usize,
        penalties: &[Option<&Number>],
        edges: &[Weighted],
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        let forest =
            self.fit(&penalties.iter().map(Option::is_some).collect::<Vec<_>>(), edges, tolerance)?;
        ensure!(self.sets.innermost[root].is_none(), Fault::RootInside(Label::new(root)));
        // The total width and the total penalty within each set. The last entry takes what lies in none.
        let mut within: Vec<_> =
            self.widths.iter().chain([&Number::ZERO]).map(|width| (width.clone(), Number::ZERO)).collect();
        for (node, penalty) in penalties.iter().enumerate() {
            within[forest.innermost(node)].1 += penalty.unwrap_or(&Number::ZERO);
        }
        for (set, parent) in self.sets.parents.iter().enumerate() {
            let (width, penalty) = within[set].clone();
            ensure!(tolerance.at_most(&width, &penalty), Fault::AbovePenalty { set, width, penalty });
            let outer = &mut within[parent.unwrap_or(self.widths.len())];
            *outer = (&outer.0 + width, &outer.1 + penalty);
        }
        Ok(self.widths.iter().sum())
    }
}
