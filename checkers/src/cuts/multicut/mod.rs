//! Multicut in mixed graphs, bounded by flows, by labels or by a tree. The proof is in
//! `proofs-notes/cuts/multicut.md`.

mod bounds;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use crate::pieces::shape::{
    each, require_graph, require_nonnegative, require_terminals, require_within_limit, subset,
};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

/// The most nodes and links, times the sources, that the model of a tree may have.
pub const MAX_MODEL_SIZE: usize = 2_000_000;

/// The most sources, times the links along which a search from each may go.
pub const MAX_SEARCH_WORK: usize = 100_000_000;

/// The most labels, times the terminals, times the size of all labels.
pub const MAX_LABEL_WORK: usize = 500_000_000;

/// An edge or an arc with its weight, or with `None` if it cannot be cut.
pub type Cuttable = (usize, usize, Option<Number>);

record! {
    /// Remove links of the least weight, so that no demand's source reaches its sink.
    pub struct Multicut {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, weight]` for each edge, which leads both ways. No weight is negative, and null is uncuttable.
        #[serde(default)]
        pub edges: Vec<Cuttable>,
        /// `[tail, head, weight]` for each arc. Links are numbered with the edges first, and then the arcs.
        #[serde(default)]
        pub arcs: Vec<Cuttable>,
        /// `[source, sink]` for each pair of different nodes to separate.
        pub demands: Vec<(usize, usize)>,
    }
}

record! {
    /// The links to remove.
    pub struct Cut {
        /// Indices of edges.
        #[serde(default)]
        pub edges: Vec<usize>,
        /// Indices of arcs.
        #[serde(default)]
        pub arcs: Vec<usize>,
    }
}

data! {
    /// Why no multicut is lighter than the bound, or why there is none.
    pub enum Certificate {
        /// `paths` of demands with amounts that fit the weights, and perhaps a matching `extension`.
        Flow(Flow),
        /// Without arcs: `sets` of terminals that cover all independent ones, and `prices` with those as labels,
        /// as for `uniform-labeling`.
        Labels(LabelBound),
        /// Infeasible: the `demand` and the `links` of a path that cannot be cut.
        Uncuttable(Path),
        /// The steps of a branch-and-cut tree, on a model with potentials for each source.
        Tree(Vec<Step>),
    }
}

record! {
    /// A walk from a demand's source to its sink.
    pub struct Path {
        /// The index of the demand.
        pub demand: usize,
        /// The numbers of the links, in order.
        pub links: Vec<usize>,
    }
}

record! {
    /// A multicommodity flow.
    pub struct Flow {
        /// `[path, amount]` pairs. No amount is negative.
        pub paths: Vec<(Path, Number)>,
        /// Demands such that no source has a demand to the sink of an earlier one. Ball rounding is within a
        /// factor of their number.
        #[serde(default)]
        pub extension: Vec<usize>,
    }
}

record! {
    /// A dual solution of the labelling LP.
    pub struct LabelBound {
        /// The labels. A terminal may take those that hold it.
        pub sets: Vec<Vec<usize>>,
        /// For each edge, a price for each label.
        pub prices: Vec<Vec<Number>>,
    }
}

faults! {
    /// How a multicut or its bound can be wrong.
    pub enum Fault {
        #[error("{0} cannot be cut")]
        Uncuttable(Link),
        #[error("node {0} still reaches node {1}")]
        Connected(Label, Label),
        #[error("{link} does not leave node {node}, where the path stands")]
        Broken { link: Link, node: Label },
        #[error("the path ends at node {end} instead of node {sink}")]
        WrongEnd { end: Label, sink: Label },
        #[error("{link} carries {load}, above its weight {weight}")]
        Overloaded { link: Link, load: Number, weight: Number },
        #[error("node {0} has a demand to node {1}, the sink of an earlier demand of the extension")]
        NoExtension(Label, Label),
        #[error("{0} can be cut")]
        Cuttable(Link),
        #[error("labels bound only instances without arcs, and there must be a set")]
        LabelsDoNotApply,
        #[error("no set holds node {0} with all of this set that has no demand with it")]
        Incomplete(Label),
    }
}

/// Both lists are within the nodes, and no weight is negative.
pub(super) fn require_links(nodes: usize, edges: &[Cuttable], arcs: &[Cuttable]) -> Result<(), Rejection> {
    [("edges", edges), ("arcs", arcs)].into_iter().try_for_each(|(key, links)| {
        require_graph(nodes, key, links.iter().map(|&(u, v, _)| (u, v)))?;
        each(key, links, |(_, _, weight)| require_nonnegative(key, "weight", weight))
    })
}

impl Multicut {
    /// The edges, and then the arcs.
    pub fn links(&self) -> impl Iterator<Item = &Cuttable> + Clone {
        self.edges.iter().chain(&self.arcs)
    }

    /// The link with this number, which must exist.
    pub fn link(&self, number: usize) -> &Cuttable {
        self.edges.get(number).unwrap_or_else(|| &self.arcs[number - self.edges.len()])
    }

    /// The number, the tail and the head of each link, in each direction in which it leads.
    pub fn passages(&self) -> impl Iterator<Item = (usize, usize, usize)> + Clone {
        let backwards = self.edges.iter().enumerate().map(|(number, &(u, v, _))| (number, v, u));
        self.links().enumerate().map(|(number, &(u, v, _))| (number, u, v)).chain(backwards)
    }

    /// The sinks of each source.
    pub fn sinks(&self) -> BTreeMap<usize, BTreeSet<usize>> {
        let mut sinks = BTreeMap::<_, BTreeSet<_>>::new();
        for &(source, sink) in &self.demands {
            sinks.entry(source).or_default().insert(sink);
        }
        sinks
    }

    /// For a valid instance: a binary variable for each link, and then for each source a potential for each node.
    pub fn model(&self) -> Result<Model, Rejection> {
        let (mut model, sinks) = (Model::new(Sense::Min), self.sinks());
        require_within_limit(
            "the sources times the nodes and links",
            sinks.len().saturating_mul(self.nodes + self.links().count()),
            MAX_MODEL_SIZE,
        )?;
        for (_, _, weight) in self.links() {
            model.add_variable(
                weight.clone().unwrap_or_default(),
                Variable::binary().at_most(u8::from(weight.is_some())),
            );
        }
        for (source, sinks) in sinks {
            let first = model.variables.len();
            for node in 0..self.nodes {
                model.add_variable(
                    0,
                    Variable::between(u8::from(sinks.contains(&node)), u8::from(node != source)),
                );
            }
            for (link, tail, head) in self.passages() {
                model.add_constraint(
                    Constraint::new([(first + tail, 1), (link, 1), (first + head, -1)]).at_least(0),
                );
            }
        }
        Ok(model)
    }

    fn shown(&self, number: usize) -> Link {
        let &(u, v, _) = self.link(number);
        number.checked_sub(self.edges.len()).map_or(Link::edge(number, u, v), |arc| Link::arc(arc, u, v))
    }
}

impl Problem for Multicut {
    const NAME: &'static str = "multicut";
    type Solution = Cut;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_links(self.nodes, &self.edges, &self.arcs)?;
        each("demands", &self.demands, |&(source, sink)| require_terminals(source, sink, self.nodes))?;
        let work = self.sinks().len().saturating_mul(self.passages().count());
        require_within_limit("the sources times the links, with edges counted twice", work, MAX_SEARCH_WORK)
    }

    fn evaluate(&self, Cut { edges, arcs }: &Cut, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The links of the cut can be cut, and the value is their weight.
        let is_cut =
            [subset("edges", edges, self.edges.len())?, subset("arcs", arcs, self.arcs.len())?].concat();
        let mut value = Number::ZERO;
        for (number, (_, _, weight)) in self.links().enumerate().filter(|(number, _)| is_cut[*number]) {
            value += weight.as_ref().ok_or(Fault::Uncuttable(self.shown(number)))?;
        }
        // 2. Along the other links, no source reaches one of its sinks.
        let mut onward = BTreeMap::<usize, Vec<usize>>::new();
        for (_, tail, head) in self.passages().filter(|(number, ..)| !is_cut[*number]) {
            onward.entry(tail).or_default().push(head);
        }
        for (source, sinks) in self.sinks() {
            let (mut reached, mut open) = (BTreeSet::from([source]), vec![source]);
            while let Some(node) = open.pop() {
                ensure!(!sinks.contains(&node), Fault::Connected(Label::new(source), Label::new(node)));
                open.extend(onward.get(&node).into_iter().flatten().filter(|&&head| reached.insert(head)));
            }
        }
        Ok(value)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Flow(flow) => self.flow_bound(flow, tolerance).map(Bound::Value),
            Certificate::Labels(labels) => self.label_bound(labels, tolerance).map(Bound::Value),
            Certificate::Uncuttable(path) => self.require_uncuttable(path).map(|()| Bound::Infeasible),
            // 9. The tree bounds the integral points of the model.
            Certificate::Tree(steps) => tree::bound(&self.model()?, steps, NoRule::constraint),
        }
    }
}
