//! The LPs whose labels are sets of terminals, and the maps between them and the distance LP.

use std::collections::{BTreeMap, BTreeSet};

use certopt_check::programs::{Constraint, Model, Variable};
use certopt_check::{Checker, Number, Sense};

use super::{Cuttable, Metric, Multicut};
use crate::Error;
use crate::cuts::MulticutCsp;
use crate::engine::room::require_room;
use crate::programs::Simplex;
use crate::solve::Control;

/// The LP has 4 to this power of variables for each link.
const MAX_SOLVED_BITS: usize = 4;
const MAX_VARIABLES: usize = 2_000_000;

/// Chekuri and Madan's Label-LP of a multicut instance, or their Basic-LP of a constraint problem.
///
/// A label is a set of terminals, as bits. Each node has a distribution of labels, and each link a joint one with
/// those margins. An arc pays where the tail's label is not within the head's, and an edge where they differ.
/// On arcs, Label-LP has the value of the distance LP. On edges it can be higher.
#[derive(Clone, Debug)]
pub struct LabelProgram {
    bits: usize,
    /// For each node, the bits that it must have and those that it must not.
    limits: Vec<(u32, u32)>,
    /// The edges, and then the arcs.
    links: Vec<Cuttable>,
    edges: usize,
}

/// A point of a [`LabelProgram`]. Shares of 0 are left out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LabelPoint {
    /// For each node, the share of each label.
    pub nodes: Vec<BTreeMap<u32, Number>>,
    /// For each edge and then each arc, the share of each pair of labels at its ends.
    pub links: Vec<BTreeMap<(u32, u32), Number>>,
}

/// Adds up the shares of equal keys.
fn gathered<Key: Ord>(shares: impl Iterator<Item = (Key, Number)>) -> BTreeMap<Key, Number> {
    let mut totals = BTreeMap::<Key, Number>::new();
    shares
        .filter(|(_, share)| !share.is_zero())
        .for_each(|(key, share)| *totals.entry(key).or_default() += share);
    totals
}

impl LabelProgram {
    /// Label-LP, in which bit i tells whether `terminals[i]` reaches a node. They must include every source.
    pub fn of_multicut(instance: &Multicut, terminals: &[usize]) -> Result<Self, Error> {
        Checker::new(instance).map_err(Error::Invalid)?;
        let mut program = Self::new(terminals.len(), instance.nodes, &instance.edges, &instance.arcs)?;
        let mut sinks = instance.sinks();
        for (bit, terminal) in terminals.iter().enumerate() {
            let unknown = || Error::Usage(format!("the terminal {terminal} is no node"));
            program.limits.get_mut(*terminal).ok_or_else(unknown)?.0 |= 1 << bit;
            sinks.remove(terminal).into_iter().flatten().for_each(|sink| program.limits[sink].1 |= 1 << bit);
        }
        match sinks.into_keys().next() {
            Some(source) => Err(Error::Usage(format!("the source {source} is not among the terminals"))),
            None => Ok(program),
        }
    }

    /// Basic-LP, in which bit i stands for source i.
    pub fn of_csp(instance: &MulticutCsp) -> Result<Self, Error> {
        Checker::new(instance).map_err(Error::Invalid)?;
        let mut program = Self::new(instance.sources, instance.nodes, &instance.edges, &instance.arcs)?;
        let forced = instance.forced_labels();
        for &(node, side, index) in &instance.pins {
            let label = forced[instance.terminal(side, index)].iter().map(|source| 1 << source).sum::<u32>();
            program.limits[node].0 |= label;
            program.limits[node].1 |= !label;
        }
        Ok(program)
    }

    fn new(bits: usize, nodes: usize, edges: &[Cuttable], arcs: &[Cuttable]) -> Result<Self, Error> {
        if bits >= u32::BITS as usize {
            return Err(too_many(bits));
        }
        Ok(Self { bits, limits: vec![(0, 0); nodes], links: [edges, arcs].concat(), edges: edges.len() })
    }

    fn allows(&self, node: usize, label: u32) -> bool {
        let (needed, barred) = self.limits[node];
        label >> self.bits == 0 && label & needed == needed && label & barred == 0
    }

    fn breaks(&self, link: usize, (tail, head): (u32, u32)) -> bool {
        if link < self.edges { tail != head } else { tail & !head != 0 }
    }

    /// An optimal point, or `None` if there is no point. It takes labels of at most 4 terminals.
    pub fn solve(&self) -> Result<Option<LabelPoint>, Error> {
        self.optimum(&Control::default())
    }

    pub(super) fn optimum(&self, control: &Control) -> Result<Option<LabelPoint>, Error> {
        if self.bits > MAX_SOLVED_BITS {
            return Err(too_many(self.bits));
        }
        let labels = 1 << self.bits;
        let variables = [labels, self.limits.len() + labels * self.links.len()];
        require_room("the variables of the label LP", &variables, MAX_VARIABLES)?;
        let mut model = Model::new(Sense::Min);
        let mut of_node = |node| -> BTreeMap<u32, usize> {
            let allowed = (0..1 << self.bits).filter(|&label| self.allows(node, label));
            let variables: BTreeMap<_, _> =
                allowed.map(|label| (label, model.add_variable(0, Variable::nonnegative()))).collect();
            model.add_constraint(Constraint::sum(variables.values().copied()).equal_to(1));
            variables
        };
        let nodes: Vec<_> = (0..self.limits.len()).map(&mut of_node).collect();
        let links: Vec<_> = (0..self.links.len()).map(|link| self.couple(&mut model, link, &nodes)).collect();
        let Some(vertex) = Simplex::with_control(model, control.clone()).solve()?.optimal() else {
            return Ok(None);
        };
        let share = |variable: usize| vertex.values[variable].clone();
        Ok(Some(LabelPoint {
            nodes: nodes
                .into_iter()
                .map(|node| gathered(node.into_iter().map(|(label, at)| (label, share(at)))))
                .collect(),
            links: links
                .into_iter()
                .map(|link| gathered(link.into_iter().map(|(pair, at)| (pair, share(at)))))
                .collect(),
        }))
    }

    /// Adds a variable for each pair of labels that the link may have, and the rows of their margins.
    fn couple(
        &self,
        model: &mut Model,
        link: usize,
        nodes: &[BTreeMap<u32, usize>],
    ) -> Vec<((u32, u32), usize)> {
        let (u, v, weight) = &self.links[link];
        let mut pairs = Vec::new();
        for pair in nodes[*u].keys().flat_map(|&tail| nodes[*v].keys().map(move |&head| (tail, head))) {
            let cost = if self.breaks(link, pair) { weight.clone() } else { Some(Number::ZERO) };
            pairs.extend(cost.map(|cost| (pair, model.add_variable(cost, Variable::nonnegative()))));
        }
        for (end, node) in [*u, *v].into_iter().enumerate() {
            for (&label, &share) in &nodes[node] {
                let margin = pairs.iter().filter(|((tail, head), _)| [*tail, *head][end] == label);
                model.add_constraint(
                    Constraint::new(margin.map(|&(_, joint)| (joint, 1)).chain([(share, -1)])).equal_to(0),
                );
            }
        }
        pairs
    }

    /// The value of a point, or `None` if it is not feasible.
    pub fn cost(&self, point: &LabelPoint) -> Option<Number> {
        let is_distribution = |(node, shares): (usize, &BTreeMap<u32, Number>)| {
            shares.keys().all(|&label| self.allows(node, label))
                && shares.values().sum::<Number>() == 1
                && shares.values().all(Number::is_positive)
        };
        let has_margins = |((u, v, _), joint): (&Cuttable, &BTreeMap<(u32, u32), Number>)| {
            let margin = |end: usize| {
                gathered(joint.iter().map(|((tail, head), share)| ([*tail, *head][end], share.clone())))
            };
            joint.values().all(Number::is_positive)
                && margin(0) == point.nodes[*u]
                && margin(1) == point.nodes[*v]
        };
        let fits = (point.nodes.len(), point.links.len()) == (self.limits.len(), self.links.len())
            && point.nodes.iter().enumerate().all(is_distribution)
            && self.links.iter().zip(&point.links).all(has_margins);
        let paid = self.links.iter().zip(self.lengths(point)).filter(|(_, length)| !length.is_zero());
        paid.map(|((_, _, weight), length)| Some(weight.as_ref()? * length))
            .sum::<Option<Number>>()
            .filter(|_| fits)
    }

    /// The share of each link that is broken. For a point of Label-LP, that is a point of the distance LP.
    pub fn lengths(&self, point: &LabelPoint) -> Vec<Number> {
        let broken = |(link, joint): (usize, &BTreeMap<_, Number>)| {
            joint.iter().filter(|(pair, _)| self.breaks(link, **pair)).map(|(_, share)| share).sum()
        };
        point.links.iter().enumerate().map(broken).collect()
    }

    /// Extends the nodes of a point by some that have one label each, and gives it this program's links. Those
    /// that `known` lacks need one end with a single label.
    pub(crate) fn extended(
        &self,
        mut nodes: Vec<BTreeMap<u32, Number>>,
        labels: impl Iterator<Item = u32>,
        known: impl Fn(usize) -> Option<BTreeMap<(u32, u32), Number>>,
    ) -> LabelPoint {
        nodes.extend(labels.map(|label| BTreeMap::from([(label, Number::ONE)])));
        let independent = |&(u, v, _): &Cuttable| {
            gathered(
                nodes[u]
                    .iter()
                    .flat_map(|(&tail, a)| nodes[v].iter().map(move |(&head, b)| ((tail, head), a * b))),
            )
        };
        let links = self
            .links
            .iter()
            .enumerate()
            .map(|(link, ends)| known(link).unwrap_or_else(|| independent(ends)))
            .collect();
        LabelPoint { nodes, links }
    }
}

impl LabelPoint {
    /// From a point of the distance LP on arcs to one of Label-LP that costs no more.
    ///
    /// At a uniform radius below 1, a node's label is the terminals within that radius. The head of an arc takes
    /// the radius of its tail plus the arc's length, modulo 1.
    pub fn from_lengths(instance: &Multicut, terminals: &[usize], lengths: &[Number]) -> Result<Self, Error> {
        LabelProgram::of_multicut(instance, terminals)?;
        if !instance.edges.is_empty()
            || lengths.len() != instance.arcs.len()
            || lengths.iter().any(Number::is_negative)
        {
            return Err(Error::Usage(
                "the map needs an instance without edges, and a length of 0 or more for each arc".into(),
            ));
        }
        let metric = Metric::new(instance, lengths)?;
        let distances: Vec<_> = terminals.iter().map(|&terminal| metric.distances(terminal)).collect();
        let wrapped = |radius: Number| &radius - radius.floor();
        let label = |node: usize, radius: &Number| {
            (0..).zip(&distances).map(|(bit, from)| u32::from(from[node] <= *radius) << bit).sum()
        };
        let joint = |tail: usize, head: usize, shift: &Number| {
            let steps = distances.iter().flat_map(|from| [from[tail].clone(), wrapped(&from[head] - shift)]);
            let radii: BTreeSet<Number> = steps.chain([Number::ZERO, wrapped(-shift), Number::ONE]).collect();
            let pair = |radius: &Number| (label(tail, radius), label(head, &wrapped(radius + shift)));
            gathered(radii.iter().zip(radii.iter().skip(1)).map(|(low, high)| (pair(low), high - low)))
        };
        let of_node = |node| {
            joint(node, node, &Number::ZERO).into_iter().map(|((label, _), share)| (label, share)).collect()
        };
        let links =
            instance.arcs.iter().zip(lengths).map(|(&(tail, head, _), length)| joint(tail, head, length));
        Ok(Self { nodes: (0..instance.nodes).map(of_node).collect(), links: links.collect() })
    }

    /// The point with each label replaced by its image.
    pub(crate) fn mapped(&self, image: impl Fn(u32) -> u32) -> Self {
        let of_node = |shares: &BTreeMap<u32, Number>| {
            gathered(shares.iter().map(|(&label, share)| (image(label), share.clone())))
        };
        let of_link = |shares: &BTreeMap<(u32, u32), Number>| {
            gathered(shares.iter().map(|(&(tail, head), share)| ((image(tail), image(head)), share.clone())))
        };
        Self {
            nodes: self.nodes.iter().map(of_node).collect(),
            links: self.links.iter().map(of_link).collect(),
        }
    }
}

fn too_many(bits: usize) -> Error {
    Error::Usage(format!(
        "the label LP is solved for at most {MAX_SOLVED_BITS} sources or terminals, not {bits}"
    ))
}
