//! Splitting off at z, in an extension whose amounts are integers and that leaves no set short.

use certopt_check::Number;
use certopt_check::connectivity::orientation::{MixedGraph, Requirement};

use super::coverage::{Extension, whole};
use crate::engine::flow::{LocalFlow, Residual};

impl Extension {
    /// Joins as many arcs from `tail` to z with arcs from z to `head` as leaves no set short, and gives their number.
    pub(super) fn split_off(&mut self, graph: &MixedGraph, tail: usize, head: usize) -> usize {
        let most = (&self.to_z[tail]).min(&self.from_z[head]).clone();
        if most.is_zero() {
            return 0;
        }
        self.to_z[tail] -= &most;
        self.from_z[head] -= &most;
        self.arcs.push((tail, head, most.clone()));
        // Each split takes one arc from each set that it harms.
        let undone = self.most_missing(graph, [tail, head]);
        debug_assert!(
            graph.nodes > 12 || undone == self.most_missing_anywhere(graph),
            "no other set is harmed"
        );
        self.to_z[tail] += &undone;
        self.from_z[head] += &undone;
        let kept = most - undone;
        self.arcs.pop();
        self.arcs.extend(kept.is_positive().then(|| (tail, head, kept.clone())));
        whole(&kept)
    }

    /// The most that any set lacks after a split between `ends`.
    fn most_missing(&self, graph: &MixedGraph, ends: [usize; 2]) -> Number {
        let Requirement::Rooted { k, l, root } = graph.requirement else {
            return self.most_missing_anywhere(graph);
        };
        self.most_missing_around(false, ends, root, [k, l])
            .max(self.most_missing_around(true, ends, root, [l, k]))
            .into()
    }

    fn most_missing_anywhere(&self, graph: &MixedGraph) -> Number {
        self.short_sets(graph).into_iter().next().map_or(Number::ZERO, |set| set.missing)
    }

    /// A split harms only the cuts [towards z](Self::towards_z) that have both its ends on the side of the source.
    /// Such a cut needs `apart` if the root is not on that side, and `together` if it is.
    fn most_missing_around(
        &self,
        holds_z: bool,
        ends: [usize; 2],
        root: usize,
        [apart, together]: [usize; 2],
    ) -> i64 {
        let (z, source) = (self.to_z.len(), ends[0]);
        let contracted = |side: &[usize]| {
            let image = |node: usize| if side.contains(&node) { source } else { node };
            let arcs =
                self.towards_z(holds_z).map(|(u, v, amount)| (image(u), image(v), whole(amount) as i64));
            LocalFlow::new(Residual::new(z + 1, arcs))
        };
        let missing = |flow: &mut LocalFlow<i64>, sink: usize, needed: usize| {
            let sent = flow.send(source, |node| node == sink || node == z, &(needed as i64));
            flow.take();
            needed as i64 - sent
        };
        let without_root =
            if ends.contains(&root) { 0 } else { missing(&mut contracted(&ends), root, apart) };
        let side = [ends[0], ends[1], root];
        let mut flow = contracted(&side);
        // The side of all nodes is no set, so only a flow to z that suffices settles all others.
        if missing(&mut flow, z, together) == 0 {
            return without_root;
        }
        let outside = (0..z).filter(|node| !side.contains(node));
        outside.map(|node| missing(&mut flow, node, together)).fold(without_root, Ord::max)
    }
}
