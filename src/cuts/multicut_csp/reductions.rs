//! The two reductions between multicut and the constraint problem. They keep the optimum, and also the value of
//! the LP over labels, whose points they map both ways without raising the cost.

use std::collections::BTreeSet;

use super::{Certificate, MulticutCsp, Side, SourceSets};
use crate::cuts::Multicut;
use crate::cuts::multicut::{Cut, LabelPoint, LabelProgram, Metric, cut_of};
use crate::engine::flags::rank;
use crate::reduce::Reduce;
use crate::{Error, Reduced};

/// Adds a node for each terminal. See [`MulticutCsp::as_multicut`].
#[derive(Clone, Copy, Debug)]
pub struct CspToMulticut;

impl Reduce for CspToMulticut {
    const NAME: &'static str = "csp-to-multicut";
    const ABOUT: &'static str =
        "adds a node for each terminal, tied to its pins and to the sources that may reach it";
    type Source = MulticutCsp;
    type Target = Multicut;
    type Settings = ();

    fn target(source: &MulticutCsp, _: &()) -> Result<Multicut, Error> {
        Ok(source.as_multicut())
    }

    fn solution(source: &MulticutCsp, target: &Multicut, cut: &Cut) -> Result<SourceSets, Error> {
        let (metric, mut labels) = (Metric::of_cut(target, cut)?, vec![Vec::new(); source.nodes]);
        for terminal in 0..source.sources {
            let reached = labels.iter_mut().zip(metric.distances(source.nodes + terminal));
            reached.filter(|(_, distance)| distance.is_zero()).for_each(|(label, _)| label.push(terminal));
        }
        Ok(SourceSets::new(labels))
    }

    fn certificate(certificate: &Certificate) -> Option<Certificate> {
        Some(certificate.clone())
    }
}

impl Reduced<'_, CspToMulticut> {
    /// Label-LP of the multicut instance, on all sources and then all sinks.
    pub fn label_lp(&self) -> Result<LabelProgram, Error> {
        LabelProgram::of_multicut(
            self.target(),
            &(self.source().nodes..self.target().nodes).collect::<Vec<_>>(),
        )
    }

    /// From a point of [`label_lp`](Self::label_lp) to one of Basic-LP, by forgetting the sinks.
    pub fn to_basic_lp(&self, point: &LabelPoint) -> Result<LabelPoint, Error> {
        require_feasible(&self.label_lp()?, point)?;
        let csp = self.source();
        let mut point = point.mapped(|label| label % (1 << csp.sources));
        point.nodes.truncate(csp.nodes);
        point.links.drain(csp.edges.len()..self.target().edges.len());
        point.links.truncate(csp.edges.len() + csp.arcs.len());
        Ok(point)
    }

    /// From a point of Basic-LP to one of [`label_lp`](Self::label_lp), by adding all sinks to every label.
    pub fn to_label_lp(&self, point: &LabelPoint) -> Result<LabelPoint, Error> {
        let (csp, program) = (self.source(), self.label_lp()?);
        require_feasible(&LabelProgram::of_csp(csp)?, point)?;
        let sinks = ((1 << csp.sinks) - 1) << csp.sources;
        let LabelPoint { nodes, links } = point.mapped(|label| label | sinks);
        let (edges, arcs) = links.split_at(csp.edges.len());
        let known = |link: usize| {
            link.checked_sub(self.target().edges.len()).map_or(edges.get(link), |arc| arcs.get(arc)).cloned()
        };
        Ok(program.extended(nodes, csp.forced_labels().iter().map(|label| bits(label) | sinks), known))
    }
}

/// Adds a pinned node before each source and after each sink. That makes any demand graph bipartite.
#[derive(Clone, Copy, Debug)]
pub struct MulticutToCsp;

impl Reduce for MulticutToCsp {
    const NAME: &'static str = "multicut-to-csp";
    const ABOUT: &'static str = "adds a pinned node before each source and after each sink";
    type Source = Multicut;
    type Target = MulticutCsp;
    type Settings = ();

    fn target(instance: &Multicut, _: &()) -> Result<MulticutCsp, Error> {
        let sources: Vec<usize> = instance.sinks().into_keys().collect();
        let sinks: Vec<usize> =
            instance.demands.iter().map(|&(_, sink)| sink).collect::<BTreeSet<_>>().into_iter().collect();
        let (mut arcs, mut pins) = (instance.arcs.clone(), Vec::new());
        for (side, terminals) in [(Side::Source, &sources), (Side::Sink, &sinks)] {
            for (index, &node) in terminals.iter().enumerate() {
                let fresh = instance.nodes + pins.len();
                arcs.push(if side == Side::Source { (fresh, node, None) } else { (node, fresh, None) });
                pins.push((fresh, side, index));
            }
        }
        let demands = instance
            .demands
            .iter()
            .map(|&(source, sink)| (rank(&sources, source), rank(&sinks, sink)))
            .collect();
        let nodes = instance.nodes + pins.len();
        Ok(MulticutCsp::new(sources.len(), sinks.len(), demands, nodes, pins, instance.edges.clone(), arcs))
    }

    fn solution(instance: &Multicut, _: &MulticutCsp, sets: &SourceSets) -> Result<Cut, Error> {
        let is_within =
            |u: usize, v: usize| sets.labels[u].iter().all(|source| sets.labels[v].contains(source));
        Ok(cut_of(instance, |link| {
            let &(u, v, _) = instance.link(link);
            !is_within(u, v) || link < instance.edges.len() && !is_within(v, u)
        }))
    }
}

impl Reduced<'_, MulticutToCsp> {
    /// Label-LP of the multicut instance, on its sources in increasing order.
    pub fn label_lp(&self) -> Result<LabelProgram, Error> {
        LabelProgram::of_multicut(self.source(), &self.source().sinks().into_keys().collect::<Vec<_>>())
    }

    /// From a point of [`label_lp`](Self::label_lp) to one of Basic-LP, by adding to each source its forced label.
    pub fn to_basic_lp(&self, point: &LabelPoint) -> Result<LabelPoint, Error> {
        require_feasible(&self.label_lp()?, point)?;
        let forced: Vec<u32> = self.target().forced_labels().iter().map(bits).collect();
        let sources = 0..self.target().sources;
        let closure = |label: u32| {
            sources.clone().filter(|bit| label >> bit & 1 == 1).fold(0, |all, bit| all | forced[bit])
        };
        let LabelPoint { nodes, links } = point.mapped(closure);
        Ok(LabelProgram::of_csp(self.target())?
            .extended(nodes, forced.iter().copied(), |link| links.get(link).cloned()))
    }

    /// From a point of Basic-LP to one of [`label_lp`](Self::label_lp), by forgetting the pinned nodes.
    pub fn to_label_lp(&self, point: &LabelPoint) -> Result<LabelPoint, Error> {
        require_feasible(&LabelProgram::of_csp(self.target())?, point)?;
        let mut point = point.clone();
        point.nodes.truncate(self.source().nodes);
        point.links.truncate(self.source().links().count());
        Ok(point)
    }
}

fn bits(label: &BTreeSet<usize>) -> u32 {
    label.iter().map(|source| 1 << source).sum()
}

fn require_feasible(program: &LabelProgram, point: &LabelPoint) -> Result<(), Error> {
    program.cost(point).map(drop).ok_or_else(|| Error::Usage("the point is not feasible in its LP".into()))
}
