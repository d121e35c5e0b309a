//! Reductions from multicut. Each keeps the optimum, and maps a solution back to one that costs no more.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use certopt_check::{Checker, Number, data};

use super::demands::{self, Demands};
use super::{Cut, Cuttable, Multicut, cut_of, labeling};
use crate::Error;
use crate::cuts::UniformLabeling;
use crate::cuts::uniform_labeling::Labels;
use crate::engine::flags::rank;
use crate::engine::union_find::UnionFind;
use crate::reduce::Reduce;

/// The arcs of an edge's gadget. The first has the edge's weight.
const GADGET_ARCS: usize = 5;

/// Replaces each edge uv by an arc ab of its weight, and uncuttable arcs ua, va, bu and bv.
#[derive(Clone, Copy, Debug)]
pub struct EdgesToArcs;

impl Reduce for EdgesToArcs {
    const NAME: &'static str = "edges-to-arcs";
    const ABOUT: &'static str = "replaces each edge by a gadget of five arcs";
    type Source = Multicut;
    type Target = Multicut;
    type Settings = ();

    fn target(source: &Multicut, _: &()) -> Result<Multicut, Error> {
        Ok(with_gadgets(source))
    }

    fn solution(source: &Multicut, _: &Multicut, cut: &Cut) -> Result<Cut, Error> {
        Ok(cut_without_gadgets(source, cut))
    }
}

pub(super) fn with_gadgets(instance: &Multicut) -> Multicut {
    let gadgets =
        instance.edges.iter().zip((instance.nodes..).step_by(2)).flat_map(|(&(u, v, ref weight), a)| {
            [(a, a + 1, weight.clone()), (u, a, None), (v, a, None), (a + 1, u, None), (a + 1, v, None)]
        });
    let arcs = instance.arcs.iter().cloned().chain(gadgets).collect();
    Multicut::new(instance.nodes + 2 * instance.edges.len(), Vec::new(), arcs, instance.demands.clone())
}

pub(super) fn lengths_with_gadgets(instance: &Multicut, lengths: &[Number]) -> Vec<Number> {
    let (of_edges, of_arcs) = lengths.split_at(instance.edges.len());
    let mut all = of_arcs.to_vec();
    for length in of_edges {
        all.push(length.clone());
        all.resize(all.len() + GADGET_ARCS - 1, Number::ZERO);
    }
    all
}

pub(super) fn cut_without_gadgets(instance: &Multicut, cut: &Cut) -> Cut {
    let (arcs, gadgets): (Vec<usize>, Vec<usize>) =
        cut.arcs.iter().partition(|&&arc| arc < instance.arcs.len());
    Cut::new(gadgets.into_iter().map(|arc| (arc - instance.arcs.len()) / GADGET_ARCS).collect(), arcs)
}

/// From an instance without arcs to a labelling with the maximal independent sets of its demands, at most 200.
#[derive(Clone, Copy, Debug)]
pub struct MulticutToLabeling;

impl Reduce for MulticutToLabeling {
    const NAME: &'static str = "multicut-to-labeling";
    const ABOUT: &'static str =
        "contracts uncuttable edges, and labels with the demands' maximal independent sets";
    type Source = Multicut;
    type Target = UniformLabeling;
    type Settings = ();

    fn target(source: &Multicut, _: &()) -> Result<UniformLabeling, Error> {
        let (sets, (groups, group_of)) = (labeling::labels(source)?, contracted(source));
        let edges = source
            .edges
            .iter()
            .filter_map(|(u, v, weight)| Some((group_of[*u], group_of[*v], weight.clone()?)));
        let costs = labeling::costs(source, &sets, groups, |node| group_of[node]);
        Ok(UniformLabeling::new(groups, edges.collect(), sets.len(), costs))
    }

    fn solution(source: &Multicut, _: &UniformLabeling, labels: &Labels) -> Result<Cut, Error> {
        let (_, group_of) = contracted(source);
        let label = |node: usize| labels.labels[group_of[node]];
        Ok(cut_of(source, |edge| label(source.edges[edge].0) != label(source.edges[edge].1)))
    }
}

/// The number of components of the uncuttable edges, and that of each node.
fn contracted(instance: &Multicut) -> (usize, Vec<usize>) {
    let mut components = UnionFind::new(instance.nodes);
    for &(u, v, _) in instance.edges.iter().filter(|(_, _, weight)| weight.is_none()) {
        components.union(u, v);
    }
    components.numbered()
}

/// The instance with `count` new terminals, numbered after its nodes, these uncuttable arcs and these demands.
fn with_terminals(
    instance: &Multicut,
    count: usize,
    ties: impl Iterator<Item = (usize, usize)>,
    demands: Demands,
) -> Multicut {
    let arcs: Vec<Cuttable> =
        instance.arcs.iter().cloned().chain(ties.map(|(tail, head)| (tail, head, None))).collect();
    Multicut::new(instance.nodes + count, instance.edges.clone(), arcs, demands)
}

/// The sources and the sinks, if the demands are a tri-cast on them in this order.
pub(super) fn tri_cast_order(instance: &Multicut) -> Option<(Vec<usize>, Vec<usize>)> {
    let (sinks_of, mut demanded) = (instance.sinks(), BTreeMap::<usize, usize>::new());
    sinks_of.values().flatten().for_each(|&sink| *demanded.entry(sink).or_default() += 1);
    let (mut sources, mut sinks): (Vec<_>, Vec<_>) =
        (sinks_of.keys().copied().collect(), demanded.keys().copied().collect());
    sources.sort_by_key(|source| Reverse(sinks_of[source].len()));
    sinks.sort_by_key(|sink| demanded[sink]);
    (sources.len() == sinks.len() && are_same(&demands::tri_cast(&sources, &sinks), &instance.demands))
        .then_some((sources, sinks))
}

/// The terminals, if the demands are a lin-cut on them in this order.
pub(super) fn lin_cut_order(instance: &Multicut) -> Option<Vec<usize>> {
    let (mut terminals, sinks) = tri_cast_order(instance)?;
    terminals.extend(sinks.last());
    are_same(&demands::lin_cut(&terminals), &instance.demands).then_some(terminals)
}

fn are_same(first: &Demands, second: &Demands) -> bool {
    first.iter().collect::<BTreeSet<_>>() == second.iter().collect()
}

/// Adds terminals r, with uncuttable arcs from r_i to source i and from sink j to r_(j+1).
#[derive(Clone, Copy, Debug)]
pub struct TriCastToLinCut;

impl Reduce for TriCastToLinCut {
    const NAME: &'static str = "tri-cast-to-lin-cut";
    const ABOUT: &'static str = "from tri-cast demands on k pairs to lin-cut demands on k + 1 new terminals";
    type Source = Multicut;
    type Target = Multicut;
    type Settings = ();

    fn target(source: &Multicut, _: &()) -> Result<Multicut, Error> {
        let (sources, sinks) =
            tri_cast_order(source).ok_or_else(|| Error::Usage("the demands are no tri-cast".into()))?;
        let fresh: Vec<usize> = (source.nodes..=source.nodes + sources.len()).collect();
        let ties = (source.nodes..).zip(sources).chain(sinks.into_iter().zip(source.nodes + 1..));
        Ok(with_terminals(source, fresh.len(), ties, demands::lin_cut(&fresh)))
    }

    fn solution(_: &Multicut, _: &Multicut, cut: &Cut) -> Result<Cut, Error> {
        Ok(cut.clone())
    }
}

/// Gives each terminal but the last a new source, and each but the first a new sink.
#[derive(Clone, Copy, Debug)]
pub struct LinCutToTriCast;

impl Reduce for LinCutToTriCast {
    const NAME: &'static str = "lin-cut-to-tri-cast";
    const ABOUT: &'static str = "from lin-cut demands on k + 1 terminals to tri-cast demands on k new pairs";
    type Source = Multicut;
    type Target = Multicut;
    type Settings = ();

    fn target(source: &Multicut, _: &()) -> Result<Multicut, Error> {
        let terminals =
            lin_cut_order(source).ok_or_else(|| Error::Usage("the demands are no lin-cut".into()))?;
        let pairs = terminals.len().saturating_sub(1);
        let fresh: Vec<usize> = (source.nodes..source.nodes + 2 * pairs).collect();
        let ties =
            (0..pairs).flat_map(|at| [(fresh[at], terminals[at]), (terminals[at + 1], fresh[pairs + at])]);
        Ok(with_terminals(source, fresh.len(), ties, demands::tri_cast(&fresh[..pairs], &fresh[pairs..])))
    }

    fn solution(_: &Multicut, _: &Multicut, cut: &Cut) -> Result<Cut, Error> {
        Ok(cut.clone())
    }
}

/// From an instance whose demands are one of the [`demands::bipartite_parts`] of a demand graph, to one with that
/// whole graph on new terminals. These have either no entering or no leaving arc, so only the part matters.
#[derive(Clone, Copy, Debug)]
pub struct PartToWhole;

data! {
    /// The options of [`PartToWhole`].
    #[derive(Default)]
    pub struct Whole {
        /// `[source, sink]` for each demand of the whole graph, by the nodes' indices from 0.
        pub whole: Vec<(usize, usize)>,
    }
}

impl Reduce for PartToWhole {
    const NAME: &'static str = "part-to-whole";
    const ABOUT: &'static str = "from a bipartite part of a demand graph to all of that graph";
    type Source = Multicut;
    type Target = Multicut;
    type Settings = Whole;

    fn target(source: &Multicut, Whole { whole }: &Whole) -> Result<Multicut, Error> {
        let pattern = Multicut::new(source.nodes, Vec::new(), Vec::new(), whole.clone());
        Checker::new(&pattern).map_err(|fault| Error::Usage(format!("in `whole`, {fault}")))?;
        let parts = demands::bipartite_parts(whole);
        let part = parts.iter().position(|part| are_same(part, &source.demands));
        let part = part.ok_or_else(|| {
            Error::Usage(format!("the demands are none of the parts of `whole`: {parts:?}"))
        })?;
        let terminals = demands::terminals(whole);
        let fresh = |node| source.nodes + rank(&terminals, node);
        let tie = |(rank, &node)| {
            if demands::starts_part(rank, part) { (fresh(node), node) } else { (node, fresh(node)) }
        };
        let renamed = whole.iter().map(|&(first, second)| (fresh(first), fresh(second))).collect();
        Ok(with_terminals(source, terminals.len(), terminals.iter().enumerate().map(tie), renamed))
    }

    fn solution(_: &Multicut, _: &Multicut, cut: &Cut) -> Result<Cut, Error> {
        Ok(cut.clone())
    }
}
