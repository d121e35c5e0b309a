//! A sparse k-spanner, bounded by lengths on its links. The proof is in `proofs-notes/network_design/spanner.md`.

mod clients;
#[cfg(test)]
mod tests;

pub use clients::Clients;

use crate::pieces::components::Components;
use crate::pieces::premises::{MAX_WORK, Work, require_few_unused};
use crate::pieces::shape::{
    each, in_range, require_at_least, require_graph, require_index, require_length, require_no_negative_term,
    require_within_limit, subset,
};
use crate::programs::tree::{self, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

/// The most nodes where all pairs are clients.
pub const MAX_NODES_FOR_ALL_PAIRS: usize = 3_000;

/// The most that [`Spanner::effort`] may add up to, over all lengths in a certificate.
pub const MAX_EFFORT: usize = MAX_WORK / 8;

data! {
    /// Choose the fewest links that give each client a path of at most k of them.
    pub struct Spanner {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v]` for each edge, unless there are `arcs`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub edges: Option<Vec<(usize, usize)>>,
        /// `[tail, head]` for each arc, unless there are `edges`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub arcs: Option<Vec<(usize, usize)>>,
        /// The most links on a path, at least 1.
        pub k: usize,
        /// Optional: `"all"`, or `[u, z]` pairs. Without it the links are the clients.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub clients: Option<Clients>,
    }
}

record! {
    /// A spanner with the paths that it provides.
    pub struct Served {
        /// The indices of the chosen edges or arcs.
        pub links: Vec<usize>,
        /// The links of a path for each distinct client, in increasing order of the pairs. If undirected, u < z.
        pub paths: Vec<Vec<usize>>,
    }
}

record! {
    /// One client's lengths of the links.
    pub struct Lengths {
        /// The position of the client among the distinct ones, in increasing order.
        pub client: usize,
        /// `[link, length]` for distinct links. The others have the length 0.
        pub lengths: Vec<(usize, Number)>,
    }
}

record! {
    /// Labels that show a client's nodes to be too far apart.
    pub struct Gap {
        /// The position of the client among the distinct ones, in increasing order.
        pub client: usize,
        /// A number for each node: 0 at the start, above k at the end, and rising by at most 1 along a link.
        pub labels: Vec<Number>,
    }
}

data! {
    /// Why no spanner is smaller than the bound, or why there is none.
    pub enum Certificate {
        /// A bound: the number of components of the graph of the clients.
        Components(usize),
        /// A bound: for some clients, `lengths` of the links that add up to at most 1 on each link.
        Lengths(Vec<Lengths>),
        /// Infeasible: a `client`, and `labels` that put its nodes more than k apart.
        Gap(Gap),
        /// A bound: the steps of a branch-and-cut tree, with one client's lengths as its rule.
        Tree(Vec<Step<Lengths>>),
    }
}

faults! {
    /// How a spanner or its certificate can be wrong.
    pub enum Fault {
        #[error("there must be either `edges` or `arcs`")]
        EdgesOrArcs,
        #[error("the path has {links} links, and k is {k}")]
        TooLong { links: usize, k: usize },
        #[error("link {link} is not chosen, or does not leave node {node}, where the path stands")]
        Broken { link: usize, node: Label },
        #[error("the path ends at node {end} instead of node {expected}")]
        WrongEnd { end: Label, expected: Label },
        #[error("the clients form {components} components, not {stated}")]
        Components { components: usize, stated: usize },
        #[error("the lengths of link {link} add up to {total}, which is above 1")]
        Overloaded { link: usize, total: Number },
        #[error("the labels must be 0 at the start of the client, and above k at its end")]
        NoGap,
        #[error("the label rises by more than 1 from node {0} to node {1}")]
        Steep(Label, Label),
    }
}

impl Spanner {
    /// An undirected graph whose edges are the clients.
    pub fn undirected(nodes: usize, edges: impl IntoIterator<Item = (usize, usize)>, k: usize) -> Self {
        Self { nodes, edges: Some(edges.into_iter().collect()), arcs: None, k, clients: None }
    }

    /// A directed graph whose arcs are the clients.
    pub fn directed(nodes: usize, arcs: impl IntoIterator<Item = (usize, usize)>, k: usize) -> Self {
        Self { nodes, edges: None, arcs: Some(arcs.into_iter().collect()), k, clients: None }
    }

    /// The same graph with these clients.
    pub fn with_clients(self, clients: Clients) -> Self {
        Self { clients: Some(clients), ..self }
    }

    /// The edges or the arcs.
    pub fn links(&self) -> &[(usize, usize)] {
        self.edges.as_deref().or(self.arcs.as_deref()).unwrap_or_default()
    }

    /// Each way to pass a link, as `(from, to, link)`.
    pub fn steps(&self) -> impl Iterator<Item = (usize, usize, usize)> + Clone {
        let ways = if self.arcs.is_some() { 1 } else { 2 };
        let both = |(link, &(u, v))| [(u, v, link), (v, u, link)];
        self.links().iter().enumerate().flat_map(move |link| both(link).into_iter().take(ways))
    }

    /// The distinct clients of a valid instance in increasing order, without those from a node to itself.
    pub fn pairs(&self) -> Vec<(usize, usize)> {
        let mut pairs = match &self.clients {
            None => self.links().to_vec(),
            Some(Clients::Listed(pairs)) => pairs.clone(),
            Some(Clients::All) => {
                (0..self.nodes).flat_map(|u| (0..self.nodes).map(move |z| (u, z))).collect()
            }
        };
        pairs.retain(|(u, z)| u != z);
        if self.arcs.is_none() {
            pairs.iter_mut().for_each(|pair| *pair = (pair.0.min(pair.1), pair.0.max(pair.1)));
        }
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }

    /// The most links on a path that matters: k, or fewer if no simple path is that long.
    pub fn hops(&self) -> usize {
        self.k.min(self.nodes.saturating_sub(1))
    }

    /// About how many steps it takes to check one client's lengths.
    pub fn effort(&self) -> usize {
        self.hops().saturating_mul(self.nodes + self.links().len())
    }

    /// A binary variable for each link of a valid instance, and the row that they connect the clients.
    pub fn model(&self) -> Model {
        let mut model = Model::new(Sense::Min);
        let links: Vec<usize> =
            self.links().iter().map(|_| model.add_variable(1, Variable::binary())).collect();
        model.add_constraint(Constraint::sum(links).at_least(self.nodes - self.components()));
        model
    }

    fn components(&self) -> usize {
        let mut components = Components::new(self.nodes);
        self.nodes - self.pairs().into_iter().filter(|&(u, z)| components.join(u, z)).count()
    }

    /// 3. No length is negative. Gives the shortest length of the client's paths, or 0 if it has none.
    fn distance(
        &self,
        pairs: &[(usize, usize)],
        Lengths { client, lengths }: &Lengths,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        require_index("client", *client, pairs.len())?;
        subset("lengths", &lengths.iter().map(|entry| entry.0).collect::<Vec<_>>(), self.links().len())?;
        require_no_negative_term("lengths", "length", lengths.iter().map(|entry| &entry.1), tolerance)?;
        let mut length_of = vec![Number::ZERO; self.links().len()];
        lengths.iter().for_each(|(link, length)| length_of[*link] = length.clone());
        let (mut labels, (start, end)) = (vec![None; self.nodes], pairs[*client]);
        labels[start] = Some(Number::ZERO);
        for _ in 0..self.hops() {
            let before = labels.clone();
            for (from, to, link) in self.steps() {
                let Some(through) = before[from].as_ref().map(|label| label + &length_of[link]) else {
                    continue;
                };
                if labels[to].as_ref().is_none_or(|label| through < *label) {
                    labels[to] = Some(through);
                }
            }
            if labels == before {
                break;
            }
        }
        Ok(labels[end].take().unwrap_or_default())
    }

    /// 4. No client is listed twice, and no link is longer than 1 for all clients together.
    fn packing(&self, all: &[Lengths], tolerance: &Tolerance) -> Result<Number, Rejection> {
        require_within_limit("lengths", all.len().saturating_mul(self.effort()), MAX_EFFORT)?;
        let (pairs, mut totals, mut bound) =
            (self.pairs(), vec![Number::ZERO; self.links().len()], Number::ZERO);
        subset("lengths", &all.iter().map(|entry| entry.client).collect::<Vec<_>>(), pairs.len())?;
        each("lengths", all, |entry| {
            bound += self.distance(&pairs, entry, tolerance)?;
            entry.lengths.iter().for_each(|(link, length)| totals[*link] += length);
            Ok(())
        })?;
        for (link, total) in totals.into_iter().enumerate() {
            ensure!(tolerance.at_most(&total, &Number::ONE), Fault::Overloaded { link, total });
        }
        Ok(tolerance.ceil(&bound))
    }

    /// 5. The labels rise from 0 to more than k, and by at most 1 along each link.
    fn require_gap(&self, Gap { client, labels }: &Gap) -> Result<(), Rejection> {
        let pairs = self.pairs();
        require_index("client", *client, pairs.len())?;
        require_length("labels", labels, self.nodes)?;
        let (start, end) = pairs[*client];
        ensure!(labels[start].is_zero() && labels[end] > self.k.into(), Fault::NoGap);
        for (from, to, _) in self.steps() {
            ensure!(
                labels[to] <= &labels[from] + Number::ONE,
                Fault::Steep(Label::new(from), Label::new(to))
            );
        }
        Ok(())
    }
}

impl Problem for Spanner {
    const NAME: &'static str = "spanner";
    type Solution = Served;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        ensure!(self.edges.is_some() != self.arcs.is_some(), Fault::EdgesOrArcs);
        require_graph(
            self.nodes,
            if self.arcs.is_some() { "arcs" } else { "edges" },
            self.links().iter().copied(),
        )?;
        require_few_unused("nodes", self.nodes, 2 * self.links().len())?;
        require_at_least("k", self.k, 1)?;
        match &self.clients {
            Some(Clients::All) => require_within_limit("nodes", self.nodes, MAX_NODES_FOR_ALL_PAIRS),
            Some(Clients::Listed(pairs)) => require_graph(self.nodes, "clients", pairs.iter().copied()),
            None => Ok(()),
        }
    }

    fn evaluate(&self, Served { links, paths }: &Served, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each client has a walk of at most k chosen links. The value is the number of those links.
        let (is_chosen, pairs) = (subset("links", links, self.links().len())?, self.pairs());
        require_length("paths", paths, pairs.len())?;
        each("paths", paths.iter().zip(pairs), |(path, (mut node, end))| {
            ensure!(path.len() <= self.k, Fault::TooLong { links: path.len(), k: self.k });
            for &link in path {
                in_range(link, is_chosen.len())?;
                let (u, v) = self.links()[link];
                let leaves = u == node || v == node && self.arcs.is_none();
                ensure!(is_chosen[link] && leaves, Fault::Broken { link, node: Label::new(node) });
                node = if u == node { v } else { u };
            }
            ensure!(node == end, Fault::WrongEnd { end: Label::new(node), expected: Label::new(end) });
            Ok(())
        })?;
        Ok(links.len().into())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 2. The bound is the number of nodes, less the components of the clients.
            &Certificate::Components(stated) => {
                let components = self.components();
                ensure!(stated == components, Fault::Components { components, stated });
                Ok(Bound::Value((self.nodes - components).into()))
            }
            Certificate::Lengths(all) => self.packing(all, tolerance).map(Bound::Value),
            Certificate::Gap(gap) => self.require_gap(gap).map(|()| Bound::Infeasible),
            // 6. The chosen links are together at least as long as the client's shortest path.
            Certificate::Tree(steps) => {
                let (pairs, work) = (self.pairs(), Work::on("the rows of the rules"));
                tree::bound(&self.model(), steps, |rule| {
                    work.spend(&[MAX_WORK / MAX_EFFORT, self.effort()])?;
                    let distance = self.distance(&pairs, rule, &Tolerance::EXACT)?;
                    Ok(Constraint::new(rule.lengths.iter().cloned()).at_least(distance))
                })
            }
        }
    }
}
