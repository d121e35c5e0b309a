//! The strong components of a digraph, and all their circuits.

use certopt_check::packing::polyhedron::MAX_ROWS;

use super::CircuitMengerian;
use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::engine::control::Stopped;
use crate::packing::vertices::{mask, require_few, require_within};
use crate::solve::Control;

/// Its elements are its nodes and then its arcs, by their places here.
pub(super) struct Component {
    pub(super) nodes: Vec<usize>,
    /// The number of nodes in the whole digraph, after which its arcs are numbered.
    first_arc: usize,
    /// The index of each inner arc, and the places of its ends.
    pub(super) arcs: Vec<(usize, usize, usize)>,
}

/// The elements of a circuit as a mask, and the indices of its arcs in order.
pub(super) type Circuit = (u64, Vec<usize>);

impl Component {
    /// In an order in which no arc leads back, by Kosaraju's two searches. Each is small enough for masks.
    pub(super) fn all(CircuitMengerian { nodes, arcs, .. }: &CircuitMengerian) -> Result<Vec<Self>, Error> {
        let (heads, tails) = (
            Adjacency::new(*nodes, arcs.iter().copied()),
            Adjacency::new(*nodes, arcs.iter().map(|arc| (arc.1, arc.0))),
        );
        let (mut finished, mut is_seen) = (Vec::new(), vec![false; *nodes]);
        let mut open: Vec<(usize, bool)> = (0..*nodes).map(|node| (node, false)).collect();
        while let Some((node, is_done)) = open.pop() {
            if is_done {
                finished.push(node);
            } else if !std::mem::replace(&mut is_seen[node], true) {
                open.push((node, true));
                open.extend(heads.of(node).iter().map(|&head| (head, false)));
            }
        }
        let (mut places, mut components) = (vec![None; *nodes], Vec::new());
        for start in finished.into_iter().rev() {
            let (mut members, mut open) = (Vec::new(), vec![start]);
            while let Some(node) = open.pop() {
                if places[node].is_none() {
                    places[node] = Some((components.len(), members.len()));
                    members.push(node);
                    open.extend(tails.of(node));
                }
            }
            components.extend((!members.is_empty()).then_some(Self {
                nodes: members,
                first_arc: *nodes,
                arcs: Vec::new(),
            }));
        }
        for (index, &(tail, head)) in arcs.iter().enumerate() {
            if let Some(((own, from), (_, to))) =
                places[tail].zip(places[head]).filter(|(tail, head)| tail.0 == head.0)
            {
                components[own].arcs.push((index, from, to));
            }
        }
        components
            .iter()
            .try_for_each(|component| require_few(component.elements(), "a strong component"))?;
        Ok(components)
    }

    pub(super) fn elements(&self) -> usize {
        self.nodes.len() + self.arcs.len()
    }

    /// The element of the whole digraph at a place.
    pub(super) fn element(&self, place: usize) -> usize {
        place
            .checked_sub(self.nodes.len())
            .map_or_else(|| self.nodes[place], |arc| self.first_arc + self.arcs[arc].0)
    }

    /// In increasing order of their masks. Each is found from its first node.
    pub(super) fn circuits(&self, control: &Control) -> Result<Vec<Circuit>, Error> {
        let (count, mut circuits) = (self.nodes.len(), Vec::new());
        let mut paths: Vec<(usize, Circuit)> =
            (0..count).map(|start| (start, (mask([start]), Vec::new()))).collect();
        while let Some((node, (elements, arcs))) = paths.pop() {
            let start = elements.trailing_zeros() as usize;
            for (element, &(index, _, head)) in (count..).zip(&self.arcs).filter(|(_, arc)| arc.1 == node) {
                let longer = (elements | mask([element, head]), [&arcs[..], &[index]].concat());
                if head == start {
                    circuits.push(longer);
                } else if head > start && elements >> head & 1 == 0 {
                    paths.push((head, longer));
                }
            }
            require_within(circuits.len(), MAX_ROWS, "circuits")?;
            if control.should_stop() {
                return Err(Stopped.into());
            }
        }
        circuits.sort_unstable();
        Ok(circuits)
    }
}
