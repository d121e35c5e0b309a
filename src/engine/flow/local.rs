//! Many small flows in one large network, each at a cost that depends only on how far it has to search.

use super::Residual;
use crate::engine::integer::Integer;

/// Finds flows by shortest augmenting paths, and takes each one back before the next.
pub(crate) struct LocalFlow<T> {
    network: Residual<T>,
    /// Twice the arc of each slot, plus 1 for its backward direction.
    arc_of: Vec<u32>,
    /// The slot and the amount of each push since the last [`take`](Self::take).
    pushes: Vec<(u32, T)>,
    tree: Vec<Visit>,
    /// A bit for each node of `tree`, so that the test for a new node stays in the cache.
    seen: Vec<u64>,
}

/// A node of the search tree.
#[derive(Clone, Copy)]
struct Visit {
    node: u32,
    /// The position of the parent in the tree, and the slot from there to here.
    parent: u32,
    slot: u32,
    /// The slot by which the way to here leaves the source.
    first_slot: u32,
}

impl<T: Integer> LocalFlow<T> {
    pub(crate) fn new(network: Residual<T>) -> Self {
        let mut arc_of = vec![0; network.slots.len()];
        for (arc, &backward) in (0..).zip(&network.backward) {
            arc_of[network.slots[backward as usize].reverse as usize] = 2 * arc;
            arc_of[backward as usize] = 2 * arc + 1;
        }
        let seen = vec![0; network.nodes().div_ceil(64)];
        Self { network, arc_of, pushes: Vec::new(), tree: Vec::new(), seen }
    }

    pub(crate) fn network(&self) -> &Residual<T> {
        &self.network
    }

    /// Sends up to `wanted` from `source` to the sinks, and gives how much arrived. If that is less,
    /// [`reached`](Self::reached) is the source's side of a minimum cut.
    pub(crate) fn send(&mut self, source: usize, is_sink: impl Fn(usize) -> bool, wanted: &T) -> T {
        self.send_near(source, is_sink, wanted, usize::MAX)
    }

    /// The same, but a search ends at about `reach` nodes, and so a shortfall proves nothing.
    pub(crate) fn send_near(
        &mut self,
        source: usize,
        is_sink: impl Fn(usize) -> bool,
        wanted: &T,
        reach: usize,
    ) -> T {
        let mut missing = wanted.clone();
        while missing > T::ZERO && self.search(source, &is_sink, &mut missing, reach) {}
        wanted.clone() - &missing
    }

    /// The nodes that the last search reached.
    pub(crate) fn reached(&self) -> impl Iterator<Item = usize> {
        self.tree.iter().map(|visit| visit.node as usize)
    }

    pub(crate) fn has_reached(&self, node: usize) -> bool {
        self.seen[node / 64] >> (node % 64) & 1 == 1
    }

    /// Takes the flow out of the network, as `(arc, amount)` by increasing arc. A negative amount goes backwards.
    pub(crate) fn take(&mut self) -> Vec<(usize, T)> {
        let mut flow: Vec<(usize, T)> = Vec::with_capacity(self.pushes.len());
        for (slot, amount) in self.pushes.drain(..) {
            let (code, undone) = (self.arc_of[slot as usize] as usize, -amount.clone());
            self.network.push(slot as usize, &undone);
            flow.push((code / 2, if code % 2 == 0 { amount } else { undone }));
        }
        // A stable sort keeps the pushes in order, so each partial sum is a flow that the arc once carried.
        flow.sort_by_key(|&(arc, _)| arc);
        flow.dedup_by(|(arc, amount), (kept_arc, total)| {
            (arc == kept_arc).then(|| *total += amount).is_some()
        });
        flow.retain(|(_, amount)| *amount != T::ZERO);
        flow
    }

    /// Grows one breadth-first tree, and augments along it to every sink that it meets. Returns whether it did.
    fn search(
        &mut self,
        source: usize,
        is_sink: &impl Fn(usize) -> bool,
        missing: &mut T,
        reach: usize,
    ) -> bool {
        self.tree.drain(..).for_each(|visit| self.seen[visit.node as usize / 64] = 0);
        self.visit(Visit { node: source as u32, parent: 0, slot: 0, first_slot: 0 });
        // Full arcs make the tree stale. Once it has doubled without a success, a new one is cheaper.
        let (mut position, mut give_up_at) = (0, usize::MAX);
        while position < self.tree.len() && self.tree.len() < give_up_at.min(reach) {
            let Visit { node, first_slot, .. } = self.tree[position];
            if position == 0 || self.network.slots[first_slot as usize].residual > T::ZERO {
                for slot in self.network.leaving(node as usize) {
                    let head = self.network.slots[slot].head;
                    if self.network.slots[slot].residual == T::ZERO || self.has_reached(head as usize) {
                        continue;
                    }
                    let (parent, slot) = (position as u32, slot as u32);
                    let visit = Visit {
                        node: head,
                        parent,
                        slot,
                        first_slot: if position == 0 { slot } else { first_slot },
                    };
                    if !is_sink(head as usize) {
                        self.visit(visit);
                    } else if self.augment(visit, missing) {
                        if *missing == T::ZERO {
                            return true;
                        }
                        give_up_at = 3 * self.tree.len() + 256;
                    }
                }
            }
            position += 1;
        }
        give_up_at != usize::MAX
    }

    #[inline]
    fn visit(&mut self, visit: Visit) {
        self.seen[visit.node as usize / 64] |= 1 << (visit.node % 64);
        self.tree.push(visit);
    }

    /// Pushes what still fits along the tree's way to a sink. Returns whether anything did.
    fn augment(&mut self, sink: Visit, missing: &mut T) -> bool {
        let above = |visit: &Visit| (visit.parent > 0).then(|| self.tree[visit.parent as usize]);
        let way = std::iter::successors(Some(sink), above).map(|visit| visit.slot);
        let rooms = way.clone().map(|slot| &self.network.slots[slot as usize].residual);
        let amount = rooms.fold(&*missing, Ord::min).clone();
        if amount == T::ZERO {
            return false;
        }
        for slot in way {
            self.network.push(slot as usize, &amount);
            self.pushes.push((slot, amount.clone()));
        }
        *missing -= &amount;
        true
    }
}

/// Splits a flow of single units into its paths from `source`, each as its steps in order. A step is
/// `(tail, head, label)`, and no step leaves a sink or enters the source.
pub(crate) fn unit_paths(
    source: usize,
    mut steps: Vec<(usize, usize, usize)>,
) -> Vec<Vec<(usize, usize, usize)>> {
    steps.sort_unstable();
    // At the first step from each node: how many steps from that node are used.
    let mut used = vec![0; steps.len()];
    let mut leave = |node: usize| {
        let first = steps.partition_point(|step| step.0 < node);
        let step = *steps.get(first + used.get(first)?).filter(|step| step.0 == node)?;
        used[first] += 1;
        Some(step)
    };
    let mut paths = Vec::new();
    while let Some(first) = leave(source) {
        paths.push(std::iter::successors(Some(first), |&(_, head, _)| leave(head)).collect());
    }
    paths
}
