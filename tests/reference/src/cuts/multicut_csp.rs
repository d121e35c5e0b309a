//! Tries every labelling that keeps the pins.

use certopt_check::cuts::MulticutCsp;
use certopt_check::cuts::multicut_csp::Side;

use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for MulticutCsp {
    fn brute_force(&self) -> Option<Truth> {
        let demands = |source, sink| self.demands.contains(&(source, sink));
        let is_forced = |source, side, index| match side {
            Side::Source => (0..self.sinks).all(|sink| !demands(source, sink) || demands(index, sink)),
            Side::Sink => !demands(source, index),
        };
        let labels = Subset::all(self.sources, 4)?;
        let allowed = |node| {
            let pins = self.pins.iter().filter(move |pin| pin.0 == node);
            let keeps = |label: &Subset| {
                pins.clone().all(|&(_, side, index)| {
                    (0..self.sources).all(|at| label.holds(at) == is_forced(at, side, index))
                })
            };
            labels.clone().filter(keeps).map(|label| label.0 as usize).collect()
        };
        super::cheapest_labelling(&(0..self.nodes).map(allowed).collect::<Vec<_>>(), |labels| {
            let edges = self.edges.iter().filter(|edge| labels[edge.0] != labels[edge.1]);
            let arcs = self.arcs.iter().filter(|arc| labels[arc.0] & !labels[arc.1] != 0);
            edges.chain(arcs).map(|link| link.2.as_ref().map(exact)).sum()
        })
    }
}
