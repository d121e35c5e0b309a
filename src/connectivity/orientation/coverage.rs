//! The sets that a fractional orientation with arcs to and from z leaves short.

use certopt_check::Number;
use certopt_check::connectivity::orientation::{MixedGraph, Requirement};
use dashu_int::IBig;

use crate::engine::flags::flags;
use crate::engine::flow::{LocalFlow, Residual};
use crate::engine::scale::Scale;

/// Arcs with amounts, and for each node the amounts that come from z and go to it.
pub(super) struct Extension {
    pub(super) arcs: Vec<(usize, usize, Number)>,
    pub(super) from_z: Vec<Number>,
    pub(super) to_z: Vec<Number>,
}

/// A set of nodes, with or without z, that too little enters.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ShortSet {
    pub(super) missing: Number,
    pub(super) inside: Vec<bool>,
    pub(super) holds_z: bool,
    pub(super) needed: usize,
}

impl Extension {
    /// Some short sets, the shortest of all first. Takes 4n flows, or one pass over a table.
    pub(super) fn short_sets(&self, graph: &MixedGraph) -> Vec<ShortSet> {
        let mut found = Vec::new();
        for holds_z in [false, true] {
            let candidates = match graph.requirement {
                Requirement::Rooted { k, l, root } => self.least_cuts(holds_z, root, [k, l]),
                Requirement::Table(demand) => {
                    demand.iter().map(|(set, value)| (flags(graph.nodes, set), *value)).collect()
                }
            };
            for (inside, needed) in candidates {
                let old = self.arcs.iter().filter(|arc| !inside[arc.0] && inside[arc.1]).map(|arc| &arc.2);
                let at_z = if holds_z { &self.to_z } else { &self.from_z };
                let new = (0..graph.nodes).filter(|&node| inside[node] != holds_z).map(|node| &at_z[node]);
                let missing = Number::from(needed) - old.chain(new).sum::<Number>();
                found.extend(missing.is_positive().then_some(ShortSet { missing, inside, holds_z, needed }));
            }
        }
        found.sort_unstable_by(|first, second| second.cmp(first));
        found.dedup();
        found
    }

    /// A network with the sink z. The side of the source is the complement of a set that `holds_z`. Otherwise it is
    /// the set itself, and the arcs are reversed.
    pub(super) fn towards_z(&self, holds_z: bool) -> impl Iterator<Item = (usize, usize, &Number)> + Clone {
        let (z, at_z) = (self.to_z.len(), if holds_z { &self.to_z } else { &self.from_z });
        let old = self.arcs.iter().map(
            move |(tail, head, amount)| if holds_z { (*tail, *head, amount) } else { (*head, *tail, amount) },
        );
        old.chain((0..z).map(move |node| (node, z, &at_z[node]))).filter(|arc| arc.2.is_positive())
    }

    /// For each node and each direction between it and the root, a least cut if that is short.
    fn least_cuts(&self, holds_z: bool, root: usize, [k, l]: [usize; 2]) -> Vec<(Vec<bool>, usize)> {
        let (z, arcs) = (self.to_z.len(), self.towards_z(holds_z));
        let scale = Scale::of(arcs.clone().map(|arc| arc.2)).expect("a vertex of the program is short");
        let mut flow =
            LocalFlow::<IBig>::new(Residual::new(z + 1, arcs.map(|(u, v, amount)| (u, v, scale.up(amount)))));
        let mut cuts = Vec::new();
        for (outer, inner, needed) in
            (0..z).filter(|&node| node != root).flat_map(|node| [(root, node, k), (node, root, l)])
        {
            let ((source, sink), wanted) =
                (if holds_z { (outer, inner) } else { (inner, outer) }, scale.up(&needed.into()));
            if flow.send(source, |node| node == sink || node == z, &wanted) < wanted {
                cuts.push(((0..z).map(|node| flow.has_reached(node) != holds_z).collect(), needed));
            }
            flow.take();
        }
        cuts
    }
}

/// Takes a small integer that is not negative.
pub(in crate::connectivity) fn whole(number: &Number) -> usize {
    number.floor().to_i64().and_then(|integer| integer.try_into().ok()).unwrap_or_default()
}
