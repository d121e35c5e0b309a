//! From a digraph that is not ideal down to an excluded minor, and its odd hole: Theorem 1 and Remark 4.

use std::collections::HashSet;

use super::OddHole;
use super::components::{Circuit, Component};
use crate::Error;
use crate::engine::union_find::UnionFind;
use crate::packing::vertices::{is_ideal, mask, members_of, minor};
use crate::solve::Control;

/// The kinds of minimal digraphs that are not Mengerian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MinorKind {
    /// An odd circuit with both directions.
    OddDoubleCircuit,
    /// An even Δ-digraph whose ends an odd chain joins.
    Delta1Chain,
    /// An even and an odd Δ-digraph with one centre, which two odd chains join.
    Delta2Chain,
    /// None of those three. Theorem 1 says that there is no other, but one has 6 nodes and 11 arcs.
    Unlisted,
}

/// What is left of a digraph after deleting arcs and contracting special ones.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExcludedMinor {
    /// Which kind it is.
    pub kind: MinorKind,
    /// Its arcs. Each end is the node of the digraph that stands for those contracted into it.
    pub arcs: Vec<(usize, usize)>,
    /// The odd hole that it shows.
    pub hole: OddHole,
}

/// Marks in their order, and the arcs of a circuit from each to the next.
type Ring = (Vec<usize>, Vec<Vec<usize>>);

/// Takes a component that is not ideal, with its circuits.
pub(super) fn find(
    component: &Component,
    circuits: &[Circuit],
    control: &Control,
) -> Result<ExcludedMinor, Error> {
    let (count, rows) =
        (component.nodes.len(), circuits.iter().map(|circuit| circuit.0).collect::<Vec<u64>>());
    // The minor's arcs, each as its element and its ends. Contracting the only arc that leaves or enters a node is,
    // for the circuits, to contract that arc and that node.
    let mut arcs: Vec<(usize, usize, usize)> =
        (count..).zip(&component.arcs).map(|(element, arc)| (element, arc.1, arc.2)).collect();
    let (mut deleted, mut contracted) = (0, 0);
    let mut before = usize::MAX;
    // Minors of an ideal clutter are ideal, so a step that makes it ideal need not be tried again.
    let mut tried = std::collections::BTreeSet::new();
    while std::mem::replace(&mut before, arcs.len()) > arcs.len() {
        for position in (0..arcs.len()).rev() {
            let (element, tail, head) = arcs[position];
            if tried.insert((element, None))
                && !is_ideal(&minor(&rows, deleted | 1 << element, contracted), control)?
            {
                deleted |= 1 << element;
                arcs.remove(position);
                continue;
            }
            let (leaving, entering) = (
                arcs.iter().filter(|arc| arc.1 == tail).count(),
                arcs.iter().filter(|arc| arc.2 == head).count(),
            );
            let (gone, kept) = if leaving == 1 { (tail, head) } else { (head, tail) };
            if tail != head
                && leaving.min(entering) == 1
                && tried.insert((element, Some(gone)))
                && !is_ideal(&minor(&rows, deleted, contracted | mask([element, gone])), control)?
            {
                contracted |= mask([element, gone]);
                arcs.remove(position);
                arcs.iter_mut()
                    .flat_map(|(_, tail, head)| [tail, head])
                    .filter(|end| **end == gone)
                    .for_each(|end| *end = kept);
            }
        }
    }
    // The marks are the minor's nodes, but for the centre of a Δ-chain.
    let (nodes, left) =
        (mask(arcs.iter().map(|arc| arc.1)), circuits.iter().filter(|circuit| circuit.0 & deleted == 0));
    let mut choices = [nodes].into_iter().chain(members_of(nodes).map(|centre| nodes ^ 1 << centre));
    let found = choices.find_map(|marks| ring(marks, left.clone().collect()));
    let is_listed = found.is_some();
    let found = if is_listed { found } else { any_ring(&left.collect::<Vec<_>>(), contracted, control)? };
    let (marks, circuits) =
        found.ok_or_else(|| Error::Unproven("a minimal digraph that is not ideal has no odd hole".into()))?;
    let mut chains = UnionFind::new(count);
    let doubled = || {
        arcs.iter().filter(|arc| arc.1 < arc.2 && arcs.iter().any(|back| (back.2, back.1) == (arc.1, arc.2)))
    };
    let joins = doubled().filter(|arc| chains.union(arc.1, arc.2).is_some()).count();
    let kind = match mask(doubled().flat_map(|arc| [arc.1, arc.2])).count_ones() as usize - joins {
        _ if !is_listed => MinorKind::Unlisted,
        _ if marks.len() == nodes.count_ones() as usize => MinorKind::OddDoubleCircuit,
        1 => MinorKind::Delta1Chain,
        2 => MinorKind::Delta2Chain,
        _ => MinorKind::Unlisted,
    };
    let inside = (count..)
        .zip(&component.arcs)
        .filter(|(element, _)| deleted >> element & 1 == 0)
        .map(|(_, arc)| arc.0);
    let hole = OddHole::new(
        inside.collect(),
        marks.into_iter().map(|place| component.element(place)).collect(),
        circuits,
    );
    Ok(ExcludedMinor {
        kind,
        arcs: arcs.iter().map(|arc| (component.nodes[arc.1], component.nodes[arc.2])).collect(),
        hole,
    })
}

/// An odd hole whose marks may be arcs too. It contracts elements while the clutter is not ideal, and backtracks.
fn any_ring(circuits: &[&Circuit], contracted: u64, control: &Control) -> Result<Option<Ring>, Error> {
    let all: Vec<u64> = circuits.iter().map(|circuit| circuit.0).collect();
    let (mut open, mut seen) = (vec![!contracted], HashSet::new());
    while let Some(kept) = open.pop() {
        let rows = minor(&all, 0, !kept);
        let marks = rows.iter().fold(0, |marks, row| marks | row);
        if !seen.insert(marks) || is_ideal(&rows, control)? {
            continue;
        }
        if let Some(found) = ring(marks, circuits.to_vec()) {
            return Ok(Some(found));
        }
        open.extend(members_of(marks).map(|element| marks ^ 1 << element));
    }
    Ok(None)
}

/// The marks as an odd hole, if they are one.
fn ring(marks: u64, circuits: Vec<&Circuit>) -> Option<Ring> {
    let met = |circuit: &Circuit| (circuit.0 & marks).count_ones();
    if marks.count_ones().is_multiple_of(2) || circuits.iter().any(|circuit| met(circuit) < 2) {
        return None;
    }
    let (first, mut order, mut links) = (marks & marks.wrapping_neg(), Vec::new(), Vec::new());
    let (mut current, mut open) = (first, marks ^ first);
    while order.len() < marks.count_ones() as usize {
        let wanted = if open == 0 { first } else { open };
        let link = circuits
            .iter()
            .find(|circuit| met(circuit) == 2 && circuit.0 & current != 0 && circuit.0 & wanted != 0)?;
        order.push(current.trailing_zeros() as usize);
        links.push(link.1.clone());
        current = link.0 & wanted;
        open &= !current;
    }
    Some((order, links))
}
