//! The most circuits within the weights of the nodes and arcs. The proof is in
//! `proofs-notes/packing/circuit_packing.md`.

use super::circuits::{Digraph, WeightedArc, element_weights, require_weighted_digraph};
pub use super::covering::Packing;
use super::covering::{Element, packing_value};
use crate::pieces::premises::{ARITHMETIC, Work};
use crate::pieces::shape::{each, require_length, require_no_negative_term, require_within_limit, subset};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Link, Number, Problem, Rejection, Sense, Tolerance, data};

/// The largest product of the numbers of nodes and of elements for a tree.
pub const MAX_MODEL_SIZE: usize = 1_000_000;

record! {
    /// Choose the most directed circuits, with repetition, that use no node or arc more often than its weight.
    pub struct CircuitPacking {
        /// The number of nodes.
        pub nodes: usize,
        /// `[tail, head, weight]` for each arc. A weight is an integer that is not negative, or null for infinite.
        pub arcs: Vec<WeightedArc>,
        /// The weight of each node, likewise.
        pub node_weights: Vec<Option<Number>>,
    }
}

record! {
    /// Circuits with repetition.
    pub struct Circuits {
        /// `[arcs in order, how often]` pairs.
        pub circuits: Packing,
    }
}

data! {
    /// Why there are no more circuits, or why there is no most.
    pub enum Certificate {
        /// The `lengths` of the nodes and then the arcs, and `roots` whose potentials give each circuit the length 1.
        Lengths(Lengths),
        /// Unbounded: a circuit on which every weight is infinite.
        Unbreakable(Vec<usize>),
        /// The steps of a branch-and-cut tree on a circulation for each node.
        Tree(Vec<Step>),
    }
}

record! {
    /// A fractional feedback set.
    pub struct Lengths {
        /// One for each node and then each arc. None is negative, and an infinite weight has 0.
        pub lengths: Vec<Number>,
        /// `[node, potential of each node]` for some nodes that meet every circuit.
        pub roots: Vec<(usize, Vec<Number>)>,
    }
}

faults! {
    /// How an instance, a packing or lengths can be wrong.
    pub enum Fault {
        #[error("the weight {weight} of {element} is not an integer")]
        FractionalWeight { element: Element, weight: Number },
        #[error("a circuit cannot be taken {0} times")]
        FractionalCount(Number),
        #[error("{0} has an infinite weight, but a length")]
        Unaffordable(Element),
        #[error("some circuit avoids the roots")]
        Unrooted,
        #[error("{arc} leads to the potential {reached}, but needs {needed}")]
        Short { arc: Link, reached: Number, needed: Number },
    }
}

impl CircuitPacking {
    /// The `(root, arc)` of each variable of the [`model`](Self::model): the arcs with no end below the root.
    pub fn variables(&self) -> impl Iterator<Item = (usize, usize)> {
        self.arcs
            .iter()
            .enumerate()
            .flat_map(|(index, arc)| (0..=arc.0.min(arc.1)).map(move |root| (root, index)))
    }

    /// For a valid instance: an integral circulation for each root, which holds the circuits whose least node it is.
    /// They share the weights, and each gains what leaves its root.
    pub fn model(&self) -> Result<Model, Rejection> {
        let size = self.nodes.saturating_mul(self.nodes + self.arcs.len());
        require_within_limit("the nodes times the elements, for branch and cut", size, MAX_MODEL_SIZE)?;
        let mut model = Model::new(Sense::Max);
        let (mut users, mut balances) =
            (vec![Vec::new(); self.nodes + self.arcs.len()], vec![Vec::new(); self.nodes.pow(2)]);
        for (root, arc) in self.variables() {
            let (tail, head, _) = self.arcs[arc];
            let flow = model.add_variable(u8::from(tail == root), Variable::nonnegative().integer());
            [tail, self.nodes + arc].into_iter().for_each(|element| users[element].push(flow));
            [(tail, 1), (head, -1)]
                .into_iter()
                .for_each(|(node, sign)| balances[root * self.nodes + node].push((flow, sign)));
        }
        let limits = users.into_iter().zip(element_weights(&self.arcs, &self.node_weights));
        model
            .constraints
            .extend(limits.filter_map(|(users, weight)| Some(Constraint::sum(users).at_most(weight?))));
        model.constraints.extend(
            balances
                .into_iter()
                .filter(|terms| !terms.is_empty())
                .map(|terms| Constraint::new(terms).equal_to(0)),
        );
        Ok(model)
    }

    fn lengths_bound(
        &self,
        Lengths { lengths, roots }: &Lengths,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        // 2. No length is negative, and an infinite weight has none.
        let (digraph, weights) =
            (Digraph::weighted(self.nodes, &self.arcs), element_weights(&self.arcs, &self.node_weights));
        require_length("lengths", lengths, weights.len())?;
        require_no_negative_term("lengths", "length", lengths, tolerance)?;
        let unaffordable = (0..weights.len())
            .find(|&at| weights[at].is_none() && !tolerance.equal(&lengths[at], &Number::ZERO));
        unaffordable.map_or(Ok(()), |element| Err(Fault::Unaffordable(digraph.name(element))))?;
        // 3. The roots meet every circuit. From each, potentials grow by at most the lengths, and come back with 1.
        let is_root = subset("roots", &roots.iter().map(|root| root.0).collect::<Vec<_>>(), self.nodes)?;
        ensure!(digraph.is_acyclic(|element| is_root.get(element) != Some(&true)), Fault::Unrooted);
        Work::on("the potentials").spend(&[2 * ARITHMETIC, roots.len(), self.arcs.len()])?;
        each("roots", roots, |&(root, ref potentials)| {
            require_length("potentials", potentials, self.nodes)?;
            for (index, &(tail, head)) in digraph.arcs.iter().enumerate() {
                let start = if tail == root { &Number::ZERO } else { &potentials[tail] };
                let reached = start + &lengths[self.nodes + index] + &lengths[head];
                let needed = if head == root { Number::ONE } else { potentials[head].clone() };
                ensure!(
                    tolerance.at_least(&reached, &needed),
                    Fault::Short { arc: Link::arc(index, tail, head), reached, needed }
                );
            }
            Ok(())
        })?;
        // 4. The bound is the weights at their lengths, rounded down.
        let total = Number::dot(
            weights.iter().zip(lengths).filter_map(|(weight, length)| Some((weight.as_ref()?, length))),
        );
        Ok(-tolerance.ceil(&-total))
    }
}

impl Problem for CircuitPacking {
    const NAME: &'static str = "circuit-packing";
    const ALSO_READS: &'static [&'static str] = &["feedback-set"];
    type Solution = Circuits;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_weighted_digraph(self.nodes, &self.arcs, &self.node_weights)?;
        let mut weights = element_weights(&self.arcs, &self.node_weights).into_iter().enumerate();
        let Some((element, weight)) =
            weights.find_map(|(at, weight)| Some((at, weight.filter(|weight| !weight.is_integer())?)))
        else {
            return Ok(());
        };
        Err(Fault::FractionalWeight {
            element: Digraph::weighted(self.nodes, &self.arcs).name(element),
            weight,
        }
        .into())
    }

    fn evaluate(&self, Circuits { circuits }: &Circuits, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each circuit is taken a whole number of times, and they keep within the weights.
        each("circuits", circuits, |(_, count)| {
            ensure!(tolerance.is_integer(count), Fault::FractionalCount(count.clone()));
            Ok(())
        })?;
        let (digraph, weights) =
            (Digraph::weighted(self.nodes, &self.arcs), element_weights(&self.arcs, &self.node_weights));
        packing_value(
            "circuits",
            circuits,
            &weights,
            tolerance,
            |arcs| digraph.circuit(arcs),
            |at| digraph.name(at),
        )
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Lengths(lengths) => self.lengths_bound(lengths, tolerance).map(Bound::Value),
            // 5. Every weight on the circuit is infinite.
            Certificate::Unbreakable(arcs) => {
                let weights = element_weights(&self.arcs, &self.node_weights);
                Digraph::weighted(self.nodes, &self.arcs)
                    .require_unbreakable(arcs, &weights)
                    .map(|()| Bound::Unbounded)
            }
            // 6. The tree bounds the integral points of the model.
            Certificate::Tree(steps) => tree::bound(&self.model()?, steps, NoRule::constraint),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn lengths_give_every_circuit_at_least_1() {
        let mut pair: CircuitPacking =
            instance(r#"{"nodes": 2, "arcs": [[0, 1, 3], [1, 0, null]], "node_weights": [4, null]}"#);
        assert_eq!(value(&pair, r#"{"circuits": [[[0, 1], 3]]}"#).unwrap(), 3);
        assert_rejected(value(&pair, r#"{"circuits": [[[0, 1], 2.5]]}"#), "5/2 times");
        assert_rejected(value(&pair, r#"{"circuits": [[[0, 1], 4]]}"#), "arc 0 (0 -> 1) has the load 4");
        let prove = |lengths, roots| {
            bound(&pair, &format!(r#"{{"lengths": {{"lengths": {lengths}, "roots": {roots}}}}}"#))
        };
        assert_eq!(prove("[0.5, 0, 0.5, 0]", "[[0, [0, 0.5]]]").unwrap(), Bound::Value(3.into()));
        assert_limited(10, "the potentials", || prove("[0.5, 0, 0.5, 0]", "[[0, [0, 0.5]]]"));
        assert_rejected(prove("[0, 0, 0, 0]", "[[0, [1, 1]]]"), "leads to the potential 0, but needs 1");
        assert_rejected(prove("[0, 0, 0, 0]", "[]"), "avoids the roots");
        assert_rejected(prove("[0, 1, 0, 0]", "[[0, [0, 1]]]"), "node 1 has an infinite weight");
        pair.node_weights[0] = Number::ratio(1, 2);
        assert_rejected(pair.validate(), "1/2 of node 0 is not an integer");
    }
}
