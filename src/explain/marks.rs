//! What a solution or a witness singles out, in the same terms for every problem.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use certopt_check::Number;
use certopt_check::pieces::laminar::Laminar;
use serde::Serialize;

use crate::engine::flags::flags;
use crate::structure::{Joint, Survey};

/// What a solution or a certificate singles out. It is a view for people, and may leave parts out.
///
/// The right side of a bipartite graph is numbered after the left. Elements and jobs count as nodes.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Marks {
    /// Chosen nodes, in their order if they have one, as on a tour.
    pub nodes: Vec<usize>,
    /// Chosen edges or arcs.
    pub links: Vec<MarkedLink>,
    /// Nodes with a number, such as a distance or a dual value.
    pub values: Vec<(usize, Number)>,
    /// Sets of nodes, such as the shore of a cut or the sets of a laminar family.
    pub sets: Vec<MarkedSet>,
    /// The pieces of a schedule.
    pub schedule: Vec<MarkedWork>,
    /// The links of the instance, in the order of its walk.
    #[serde(skip)]
    graph: Arc<[(Joint, usize, usize)]>,
}

/// An edge or an arc in [`Marks`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MarkedLink {
    /// Its position in the instance, where edges come before arcs, or `None` if the answer adds it.
    pub index: Option<usize>,
    /// Its two nodes.
    pub ends: [usize; 2],
    /// What it carries. A negative flow goes from the second end to the first.
    pub amount: Option<Number>,
}

/// A set of nodes in [`Marks`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MarkedSet {
    /// Its members.
    pub nodes: Vec<usize>,
    /// Its dual value or multiplier.
    pub value: Option<Number>,
}

/// A stretch of time in which a machine works on a job, in [`Marks`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MarkedWork {
    /// The machine.
    pub machine: usize,
    /// The job.
    pub job: usize,
    /// When the work starts.
    pub start: Number,
    /// When it ends.
    pub end: Number,
}

impl Marks {
    pub(crate) fn on(survey: &Survey) -> Self {
        Self { graph: survey.node_pairs().collect(), ..Self::default() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.nodes.is_empty() && self.links.is_empty() && self.values.is_empty() && self.sets.is_empty()
    }

    pub(crate) fn choose_nodes(&mut self, nodes: &[usize]) {
        self.nodes.extend(nodes);
    }

    pub(crate) fn choose_links(&mut self, links: &[usize]) {
        links.iter().for_each(|&link| self.carry(link, None));
    }

    /// An amount for each link. Those of 0 are not chosen.
    pub(crate) fn amounts(&mut self, amounts: &[Number]) {
        let used = amounts.iter().enumerate().filter(|(_, amount)| !amount.is_zero());
        used.for_each(|(link, amount)| self.carry(link, Some(amount.clone())));
    }

    /// Marks each of this many links with the total amount of the paths or circuits that use it.
    pub(crate) fn loads<'a>(
        &mut self,
        links: usize,
        paths: impl Iterator<Item = (&'a Vec<usize>, &'a Number)>,
    ) {
        let mut loads = vec![Number::ZERO; links];
        for (path, amount) in paths {
            path.iter().for_each(|&link| loads[link] += amount);
        }
        self.amounts(&loads);
    }

    pub(crate) fn carry(&mut self, link: usize, amount: Option<Number>) {
        let (_, u, v) = self.graph[link];
        self.links.push(MarkedLink { index: Some(link), ends: [u, v], amount });
    }

    /// An edge that need not be the instance's.
    pub(crate) fn add_edge(&mut self, u: usize, v: usize, amount: Option<Number>) {
        self.links.push(MarkedLink { index: None, ends: [u, v], amount });
    }

    /// A number for each node in turn, or none.
    pub(crate) fn values<'a>(&mut self, values: impl IntoIterator<Item = impl Into<Option<&'a Number>>>) {
        self.values.extend(
            values.into_iter().enumerate().filter_map(|(node, value)| Some((node, value.into()?.clone()))),
        );
    }

    pub(crate) fn set(&mut self, nodes: &[usize]) {
        self.weighted_set(nodes, None);
    }

    pub(crate) fn weighted_set<'a>(&mut self, nodes: &[usize], value: impl Into<Option<&'a Number>>) {
        self.sets.extend(
            (!nodes.is_empty()).then(|| MarkedSet { nodes: nodes.to_vec(), value: value.into().cloned() }),
        );
    }

    /// A set, with the edges that cross its border and the arcs that leave it.
    pub(crate) fn cut(&mut self, shore: &[usize]) {
        let named = self.graph.iter().flat_map(|&(_, u, v)| [u, v]).chain(shore.iter().copied());
        let inside = flags(named.max().map_or(0, |last| last + 1), shore);
        let leaves = |&(joint, u, v): &(Joint, usize, usize)| {
            inside[u] != inside[v] && (inside[u] || joint != Joint::Arc)
        };
        let crossing: Vec<usize> = (0..self.graph.len()).filter(|&link| leaves(&self.graph[link])).collect();
        self.choose_links(&crossing);
        self.set(shore);
    }

    /// A set on one side of a bipartite graph, and the set of its neighbours.
    pub(crate) fn with_neighbours(&mut self, members: &[usize]) {
        let first = self.links.len();
        self.cut(members);
        let mut neighbours: BTreeSet<usize> = self.links.drain(first..).flat_map(|link| link.ends).collect();
        members.iter().for_each(|member| _ = neighbours.remove(member));
        self.set(&Vec::from_iter(neighbours));
    }

    /// The sets of a family whose values are not 0.
    pub(crate) fn laminar(&mut self, family: &Laminar, values: &[Number]) {
        let mut members = vec![Vec::new(); family.parents.len()];
        for (node, &innermost) in family.innermost.iter().enumerate() {
            let holding = std::iter::successors(innermost, |&set| family.parents[set]);
            holding.filter(|&set| !values[set].is_zero()).for_each(|set| members[set].push(node));
        }
        members.iter().zip(values).for_each(|(nodes, value)| self.weighted_set(nodes, value));
    }

    /// The nodes with the same number, as a set for each number.
    pub(crate) fn parts(&mut self, part_of: &[usize]) {
        let mut parts = BTreeMap::<usize, Vec<usize>>::new();
        part_of.iter().enumerate().for_each(|(node, &part)| parts.entry(part).or_default().push(node));
        parts.values().for_each(|nodes| self.set(nodes));
    }
}
