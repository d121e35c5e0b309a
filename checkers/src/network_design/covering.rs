//! Choosing links so that each of many rows has enough of them, and the disjoint paths that prove a choice.
//! The proof is in `proofs-notes/network_design/survivable_network.md`.

use std::collections::BTreeSet;

use crate::pieces::links::{Weighted, weights};
use crate::pieces::premises::{ARITHMETIC, Work};
use crate::pieces::shape::{each, in_range, require_length, require_no_negative_term};
use crate::programs::tree::{self, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Rejection, Sense, Tolerance};

record! {
    /// Chosen links, with the paths that they provide.
    pub struct Routed {
        /// The indices of the chosen edges or arcs.
        pub links: Vec<usize>,
        /// For each pair in turn, its disjoint paths, each as its links in order.
        pub paths: Vec<Vec<Vec<usize>>>,
    }
}

faults! {
    /// How paths or rows can be wrong.
    pub enum Fault {
        #[error("link {0} is not chosen, or is used twice")]
        Unavailable(usize),
        #[error("link {link} does not leave node {node}, where the path stands")]
        Broken { link: usize, node: Label },
        #[error("node {0} is used twice")]
        Shared(Label),
        #[error("a path ends at node {end} instead of node {sink}")]
        WrongEnd { end: Label, sink: Label },
        #[error("the row needs {demand} links, and has {links}")]
        Coverable { demand: Number, links: usize },
    }
}

/// At least `demand` of these distinct links are chosen.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The indices of the links.
    pub links: Vec<usize>,
    /// How many of them every solution has.
    pub demand: Number,
}

impl Row {
    /// The row of the links whose ends pass `covers`.
    pub(crate) fn new(
        links: &[Weighted],
        covers: impl Fn(usize, usize) -> bool,
        demand: impl Into<Number>,
    ) -> Self {
        Self {
            links: (0..links.len()).filter(|&link| covers(links[link].0, links[link].1)).collect(),
            demand: demand.into(),
        }
    }

    /// The row in the [`model`].
    pub fn constraint(&self) -> Constraint {
        Constraint::sum(self.links.iter().copied()).at_least(&self.demand)
    }

    /// All links together are too few.
    pub(crate) fn require_short(self) -> Result<Bound, Rejection> {
        let (links, demand) = (self.links.len(), self.demand);
        ensure!(demand > links.into(), Fault::Coverable { demand, links });
        Ok(Bound::Infeasible)
    }
}

/// A binary variable for each link, with its cost.
pub fn model(links: &[(usize, usize, Number)]) -> Model {
    let mut model = Model::new(Sense::Min);
    for cost in weights(links) {
        model.add_variable(cost, Variable::binary());
    }
    model
}

/// No multiplier is negative. The bound is each demand times its multiplier, less each link's load above its cost.
pub(crate) fn dual_bound<Data>(
    nodes: usize,
    links: &[Weighted],
    duals: &[(Data, Number)],
    row: impl Fn(&Data) -> Result<Row, Rejection>,
    tolerance: &Tolerance,
) -> Result<Bound, Rejection> {
    require_no_negative_term(
        "duals",
        "multiplier",
        duals.iter().map(|(_, multiplier)| multiplier),
        tolerance,
    )?;
    let (mut loads, mut bound) = (vec![Number::ZERO; links.len()], Number::ZERO);
    let work = Work::on("the rows of the duals");
    each("duals", duals, |(data, multiplier)| {
        let row = row(data)?;
        work.spend(&[2 * links.len() + ARITHMETIC * row.links.len() + nodes / 8])?;
        row.links.iter().for_each(|&link| loads[link] += multiplier);
        bound += row.demand * multiplier;
        Ok(())
    })?;
    let excess = loads.into_iter().zip(weights(links)).map(|(load, cost)| (load - cost).max(Number::ZERO));
    Ok(Bound::Value(bound - excess.sum::<Number>()))
}

/// The steps bound the model, with the problem's rows as its rule.
pub(crate) fn tree_bound<Data>(
    nodes: usize,
    links: &[Weighted],
    steps: &[Step<Data>],
    row: impl Fn(&Data) -> Result<Row, Rejection>,
) -> Result<Bound, Rejection> {
    let work = Work::on("the rows of the rules");
    tree::bound(&model(links), steps, |data| {
        let row = row(data)?;
        work.keep_row(nodes / 16 + links.len(), row.links.len()).map(|()| row.constraint())
    })
}

/// The chosen links of a graph, and what paths along them must be like.
pub(crate) struct Routes<'a> {
    pub(crate) links: &'a [Weighted],
    pub(crate) is_chosen: Vec<bool>,
    pub(crate) directed: bool,
    pub(crate) share_nodes: bool,
}

impl Routes<'_> {
    /// There are `count` paths of chosen links from `source` to `sink`. They share no link, and unless that is
    /// allowed, no inner node.
    pub(crate) fn require(
        &self,
        paths: &[Vec<usize>],
        (source, sink, count): (usize, usize, usize),
    ) -> Result<(), Rejection> {
        require_length("paths", paths, count)?;
        let (mut used_links, mut used_nodes) = (BTreeSet::new(), BTreeSet::from([source]));
        for path in paths {
            let mut node = source;
            for &link in path {
                in_range(link, self.links.len())?;
                ensure!(self.is_chosen[link] && used_links.insert(link), Fault::Unavailable(link));
                let (u, v, _) = self.links[link];
                ensure!(
                    u == node || v == node && !self.directed,
                    Fault::Broken { link, node: Label::new(node) }
                );
                node = u + v - node;
                ensure!(
                    self.share_nodes || node == sink || used_nodes.insert(node),
                    Fault::Shared(Label::new(node))
                );
            }
            ensure!(node == sink, Fault::WrongEnd { end: Label::new(node), sink: Label::new(sink) });
        }
        Ok(())
    }
}
