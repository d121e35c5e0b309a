//! Whether a digraph's circuits pack as well as they can be met, under all weights. The proof is in
//! `proofs-notes/packing/circuit_mengerian.md`.

use std::collections::BTreeSet;

use super::circuits::Digraph;
use super::covering::Element;
use super::polyhedron::require_integral_covers;
use crate::pieces::nested::nested;
use crate::pieces::premises::{ARITHMETIC, Work, require_few_unused};
use crate::pieces::shape::{each, require_graph, require_length, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Link, Number, Problem, Rejection, Sense, Tolerance};

record! {
    /// Decide whether the lightest feedback set equals the largest circuit packing for all integer weights.
    pub struct CircuitMengerian {
        /// The number of nodes.
        pub nodes: usize,
        /// `[tail, head]` for each arc.
        pub arcs: Vec<(usize, usize)>,
    }
}

record! {
    /// A proof that the circuits are an ideal clutter.
    pub struct Parts {
        /// Objects with `nodes` and `circuits`. The nodes are partitioned, and no arc leads to an earlier part.
        pub parts: Vec<Part>,
    }
}

record! {
    /// Some nodes, with circuits among them whose polyhedron has only feedback sets as vertices.
    pub struct Part {
        /// The nodes.
        pub nodes: Vec<usize>,
        /// The arcs of each circuit, in the order in which their rows are added.
        pub circuits: Vec<Vec<usize>>,
    }
}

record! {
    /// An odd hole among the circuits of a subdigraph.
    pub struct OddHole {
        /// The indices of the arcs of the subdigraph.
        pub arcs: Vec<usize>,
        /// An odd number of distinct elements, at least 3. Arc a is the element `nodes` + a.
        pub marks: Vec<usize>,
        /// For each mark, the arcs of a circuit whose marks are that one and the next.
        pub circuits: Vec<Vec<usize>>,
    }
}

faults! {
    /// How parts or an odd hole can be wrong.
    pub enum Fault {
        #[error("{0} leads to an earlier part")]
        Backward(Link),
        #[error("the circuit uses {0}, which is outside")]
        Outside(Element),
        #[error("an odd hole has an odd number of marks, at least 3, and not {0}")]
        NoHole(usize),
        #[error("the marks of the circuit are not its own and the next")]
        WrongMarks,
        #[error("some circuit has no mark other than {0}")]
        FewMarks(Element),
    }
}

impl CircuitMengerian {
    fn digraph(&self) -> Digraph {
        Digraph { nodes: self.nodes, arcs: self.arcs.clone() }
    }
}

impl Problem for CircuitMengerian {
    const NAME: &'static str = "circuit-mengerian";
    type Solution = Parts;
    type Certificate = OddHole;

    fn sense(&self) -> Option<Sense> {
        None
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_graph(self.nodes, "arcs", self.arcs.iter().copied())?;
        require_few_unused("nodes", self.nodes, 2 * self.arcs.len())
    }

    fn evaluate(&self, Parts { parts }: &Parts, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The parts partition the nodes, and no arc leads to an earlier one.
        let all: Vec<usize> = parts.iter().flat_map(|part| &part.nodes).copied().collect();
        require_length("the nodes of the parts", &all, self.nodes).and(subset(
            "the nodes of the parts",
            &all,
            self.nodes,
        ))?;
        // The part of each element, and its place there: first the nodes and then the inner arcs.
        let (digraph, mut places) = (self.digraph(), vec![(usize::MAX, 0); self.nodes + self.arcs.len()]);
        for (index, part) in parts.iter().enumerate() {
            part.nodes.iter().enumerate().for_each(|(place, &node)| places[node] = (index, place));
        }
        let mut inner: Vec<Digraph> =
            parts.iter().map(|part| Digraph { nodes: part.nodes.len(), arcs: Vec::new() }).collect();
        for (index, &(tail, head)) in self.arcs.iter().enumerate() {
            let ((part, from), (later, to)) = (places[tail], places[head]);
            ensure!(part <= later, Fault::Backward(Link::arc(index, tail, head)));
            if part == later {
                places[self.nodes + index] = (part, inner[part].nodes + inner[part].arcs.len());
                inner[part].arcs.push((from, to));
            }
        }
        // 2. In each part with arcs, the listed circuits have only feedback sets as vertices.
        let work = Work::on("the parts");
        each("parts", parts.iter().zip(&inner).enumerate(), |(index, (part, inner))| {
            let place = |element: usize| {
                ensure!(places[element].0 == index, Fault::Outside(digraph.name(element)));
                Ok(places[element].1)
            };
            let rows =
                part.circuits.iter().map(|arcs| digraph.circuit(arcs)?.into_iter().map(place).collect());
            let (rows, count) =
                (rows.collect::<Result<Vec<_>, Rejection>>()?, inner.nodes + inner.arcs.len());
            match inner.arcs.is_empty() {
                true => Ok(()),
                false => nested(require_integral_covers(count, &rows, &work, |cover| {
                    work.spend(&[2 * ARITHMETIC, count]).map(|()| inner.is_acyclic(|element| !cover[element]))
                })),
            }
        })?;
        Ok(Number::ZERO)
    }

    fn bound(&self, OddHole { arcs, marks, circuits }: &OddHole, _: &Tolerance) -> Result<Bound, Rejection> {
        // 3. The marks are distinct, odd in number and at least 3.
        let (digraph, count) = (self.digraph(), marks.len());
        let is_inside = [vec![true; self.nodes], subset("arcs", arcs, self.arcs.len())?].concat();
        let is_marked = subset("marks", marks, is_inside.len())?;
        ensure!(count >= 3 && count % 2 == 1, Fault::NoHole(count));
        Work::on("the marks").spend(&[2 * ARITHMETIC, count, is_inside.len()])?;
        // 4. Each mark and the next are the only ones on a circuit of the subdigraph.
        require_length("circuits", circuits, count)?;
        each("circuits", circuits.iter().enumerate(), |(position, circuit)| {
            let elements = digraph.circuit(circuit)?;
            elements
                .iter()
                .find(|&&element| !is_inside[element])
                .map_or(Ok(()), |&element| Err(Fault::Outside(digraph.name(element))))?;
            let own: BTreeSet<usize> = elements.into_iter().filter(|&element| is_marked[element]).collect();
            ensure!(own == [marks[position], marks[(position + 1) % count]].into(), Fault::WrongMarks);
            Ok(())
        })?;
        // 5. With any one mark and no other, the subdigraph has no circuit.
        for &mark in marks {
            let is_kept = |element: usize| is_inside[element] && (element == mark || !is_marked[element]);
            ensure!(digraph.is_acyclic(is_kept), Fault::FewMarks(digraph.name(mark)));
        }
        Ok(Bound::Infeasible)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn the_double_triangle_has_a_hole_and_no_parts() {
        let triangle = CircuitMengerian::new(3, vec![(0, 1), (1, 0), (1, 2), (2, 1), (2, 0), (0, 2), (0, 0)]);
        let good =
            r#"{"arcs": [0, 1, 2, 3, 4, 5], "marks": [0, 1, 2], "circuits": [[0, 1], [2, 3], [4, 5]]}"#;
        assert_eq!(bound(&triangle, good).unwrap(), Bound::Infeasible);
        assert_limited(500, "the marks", || bound(&triangle, good));
        for (from, to, expected) in [
            ("4, 5], \"marks", "4, 5, 6], \"marks", "no mark other than node 0"),
            ("4, 5], \"marks", "4], \"marks", "uses arc 5 (0 -> 2), which is outside"),
            ("[0, 1, 2], \"c", "[0, 1], \"c", "and not 2"),
            ("[4, 5]]", "[0, 2, 4]]", "not its own and the next"),
        ] {
            assert_rejected(bound(&triangle, &good.replace(from, to)), expected);
        }
        let parts = |first, circuits, second| {
            let parts = format!(
                r#"{{"nodes": {first}, "circuits": {circuits}}}, {{"nodes": {second}, "circuits": []}}"#
            );
            value(&triangle, &format!(r#"{{"parts": [{parts}]}}"#))
        };
        assert_rejected(parts("[0, 1]", "[]", "[2]"), "leads to an earlier part");
        assert_rejected(parts("[0, 1, 2]", "[[0, 1]]", "[]"), "misses a member");
        assert_rejected(parts("[]", "[[0, 1]]", "[0, 1, 2]"), "which is outside");
    }

    #[test]
    fn all_parts_share_one_limit() {
        let loops = CircuitMengerian::new(9, (0..9).map(|node| (node, node)).collect());
        let parts = Parts::new((0..9).map(|node| Part::new(vec![node], vec![vec![node]])).collect());
        assert_limited(1000, "the parts", || loops.evaluate(&parts, &Tolerance::EXACT));
        assert_rejected(CircuitMengerian::new(2_000_000, Vec::new()).validate(), "nodes: 2000000 is above");
    }
}
