//! Minimum-cost flow, certified by node potentials. The proof is in `proofs-notes/flows/min_cost_flow.md`.

pub use crate::pieces::flow::Flow;
use crate::pieces::flow::NetOutflow;
use crate::pieces::shape::{require_graph, require_index, require_length, subset};
use crate::pieces::walk::require_cycle;
use crate::rejection::{ensure, faults};
use crate::{Bound, Link, Number, Problem, Rejection, Sense, Sum, Tolerance, data};

/// `(tail, head, lower, upper, cost)`, where no upper bound is `None`.
pub type Arc = (usize, usize, Number, Option<Number>, Number);

data! {
    /// Meet the supplies and demands of the nodes at the least cost, within the bounds of the arcs.
    pub struct MinCostFlow {
        /// The number of nodes.
        pub nodes: usize,
        /// `[tail, head, lower, upper, cost]` for each arc. A null `upper` is no bound.
        pub arcs: Vec<Arc>,
        /// The outflow minus the inflow of each node. A demand is negative.
        pub supplies: Vec<Number>,
    }
}

data! {
    /// Why no flow is cheaper, why there is none, or why none is cheapest.
    pub enum Certificate {
        /// Optimal: a potential for each node. An arc's reduced cost is its cost, plus the potential of its
        /// tail, minus that of its head.
        Potentials(Vec<Number>),
        /// Infeasible: nodes whose total supply is more, or less, than the arcs can carry out of them.
        HoffmanSet(Vec<usize>),
        /// Infeasible: an arc whose lower bound is above its upper bound.
        CrossedBounds(usize),
        /// Unbounded, with a feasible flow: the arcs of a cycle of negative cost without upper bounds, in order.
        NegativeCycle(Vec<usize>),
    }
}

faults! {
    /// How a flow or a certificate can be wrong.
    pub enum Fault {
        #[error("{arc} carries {flow}, below its lower bound {lower}")]
        BelowLower { arc: Link, flow: Number, lower: Number },
        #[error("{arc} carries {flow}, above its upper bound {upper}")]
        AboveUpper { arc: Link, flow: Number, upper: Number },
        #[error("{arc} has no upper bound, but the negative reduced cost {reduced_cost}")]
        NegativeReducedCost { arc: Link, reduced_cost: Number },
        #[error("the set has the supply {0}, which its arcs can carry")]
        SupplyFits(Number),
        #[error("the lower bound of {0} is not above its upper bound")]
        BoundsNotCrossed(Link),
        #[error("the cycle holds {0}, which has an upper bound")]
        BoundedArc(Link),
        #[error("the cycle costs {0}, which is not negative")]
        CycleNotNegative(Number),
    }
}

impl MinCostFlow {
    /// A network with one node for each supply, and arcs as `(tail, head, lower, upper, cost)`.
    pub fn new<N: Into<Number>>(
        supplies: impl IntoIterator<Item = N>,
        arcs: impl IntoIterator<Item = (usize, usize, N, Option<N>, N)>,
    ) -> Self {
        let supplies: Vec<Number> = supplies.into_iter().map(N::into).collect();
        let arcs = arcs.into_iter().map(|(tail, head, lower, upper, cost)| {
            (tail, head, lower.into(), upper.map(N::into), cost.into())
        });
        Self { nodes: supplies.len(), arcs: arcs.collect(), supplies }
    }

    fn link(&self, index: usize) -> Link {
        Link::arc(index, self.arcs[index].0, self.arcs[index].1)
    }

    /// 4. The least reduced cost of each arc within its bounds, less the supplies times their potentials.
    fn dual_value(&self, potentials: &[Number], tolerance: &Tolerance) -> Result<Number, Rejection> {
        require_length("potentials", potentials, self.nodes)?;
        let mut arc_terms = Sum::default();
        for (index, (tail, head, lower, upper, cost)) in self.arcs.iter().enumerate() {
            let (at_tail, at_head) = (&potentials[*tail], &potentials[*head]);
            let reduced_cost = cost + at_tail - at_head;
            ensure!(
                upper.is_some()
                    || tolerance.among([cost, at_tail, at_head]).at_least(&reduced_cost, &Number::ZERO),
                Fault::NegativeReducedCost { arc: self.link(index), reduced_cost }
            );
            let cheapest = upper.as_ref().filter(|_| reduced_cost.is_negative()).unwrap_or(lower);
            arc_terms.add_product(&reduced_cost, cheapest);
        }
        Ok(arc_terms.total() - Number::dot(self.supplies.iter().zip(potentials)))
    }

    /// 5. The supply of the set is above the most that can leave it, or its demand above the most that can enter.
    fn require_hoffman_set(&self, set: &[usize]) -> Result<(), Rejection> {
        let inside = subset("hoffman_set", set, self.nodes)?;
        let most_across = |from_inside: bool| -> Option<Number> {
            let crossing = self.arcs.iter().filter(|(tail, head, ..)| inside[*tail] != inside[*head]);
            let most = |(tail, _, lower, upper, _): &Arc| match inside[*tail] == from_inside {
                true => upper.clone(),
                false => Some(-lower),
            };
            crossing.map(most).sum()
        };
        let supply: Number = set.iter().map(|&node| &self.supplies[node]).sum();
        let stranded = most_across(true).is_some_and(|most| supply > most);
        let starved = most_across(false).is_some_and(|most| -&supply > most);
        ensure!(stranded || starved, Fault::SupplyFits(supply));
        Ok(())
    }

    /// 6. The arc's lower bound is above its upper bound.
    fn require_crossed_bounds(&self, index: usize) -> Result<(), Rejection> {
        require_index("crossed_bounds", index, self.arcs.len())?;
        let (_, _, lower, upper, _) = &self.arcs[index];
        ensure!(upper.as_ref().is_some_and(|upper| lower > upper), Fault::BoundsNotCrossed(self.link(index)));
        Ok(())
    }

    /// 7. The arcs form a closed walk without upper bounds, whose cost is negative.
    fn require_negative_cycle(&self, cycle: &[usize]) -> Result<(), Rejection> {
        require_cycle("negative_cycle", cycle, &self.arcs, |&(tail, head, ..)| (tail, head))?;
        let mut total = Sum::default();
        for &index in cycle {
            let (_, _, _, upper, cost) = &self.arcs[index];
            ensure!(upper.is_none(), Fault::BoundedArc(self.link(index)));
            total.add(cost);
        }
        let cost = total.total();
        ensure!(cost.is_negative(), Fault::CycleNotNegative(cost));
        Ok(())
    }
}

impl Problem for MinCostFlow {
    const NAME: &'static str = "min-cost-flow";
    type Solution = Flow;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_graph(self.nodes, "arcs", self.arcs.iter().map(|&(tail, head, ..)| (tail, head)))?;
        require_length("supplies", &self.supplies, self.nodes)
    }

    fn evaluate(&self, Flow { flow }: &Flow, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. Each arc carries an amount within its bounds.
        require_length("flow", flow, self.arcs.len())?;
        let mut outflow = NetOutflow::new(self.nodes, tolerance);
        for (index, ((tail, head, lower, upper, _), flow)) in self.arcs.iter().zip(flow).enumerate() {
            ensure!(
                tolerance.among(upper).at_least(flow, lower),
                Fault::BelowLower { arc: self.link(index), flow: flow.clone(), lower: lower.clone() }
            );
            if let Some(upper) = upper {
                ensure!(
                    tolerance.among([lower]).at_most(flow, upper),
                    Fault::AboveUpper { arc: self.link(index), flow: flow.clone(), upper: upper.clone() }
                );
            }
            outflow.send(*tail, *head, flow);
        }
        // 2. The net outflow of each node is its supply.
        for (node, supply) in self.supplies.iter().enumerate() {
            outflow.require(node, supply, tolerance)?;
        }
        // 3. The value is the total cost.
        Ok(Number::dot(self.arcs.iter().map(|(.., cost)| cost).zip(flow)))
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Potentials(potentials) => self.dual_value(potentials, tolerance).map(Bound::Value),
            Certificate::HoffmanSet(set) => self.require_hoffman_set(set).map(|()| Bound::Infeasible),
            Certificate::CrossedBounds(arc) => self.require_crossed_bounds(*arc).map(|()| Bound::Infeasible),
            Certificate::NegativeCycle(cycle) => self.require_negative_cycle(cycle).map(|()| Bound::Ray),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    fn network(supply: i64) -> MinCostFlow {
        MinCostFlow::new([supply, -supply], [(0, 1, 1, Some(4), 3), (1, 0, -1, None, 2)])
    }

    #[test]
    fn a_flow_must_respect_bounds_and_supplies() {
        let flow = |flow: &str| value(&network(2), &format!(r#"{{"flow": {flow}}}"#));
        assert_eq!(flow("[1, -1]").unwrap(), 1);
        assert_rejected(flow("[2]"), "1 entries instead of 2");
        assert_rejected(flow("[0, -2]"), "arc 0 (0 -> 1) carries 0, below its lower bound 1");
        assert_rejected(flow("[5, 3]"), "arc 0 (0 -> 1) carries 5, above its upper bound 4");
        assert_rejected(flow("[2, 1]"), "node 0 has a net outflow of 1 instead of 2");
    }

    #[test]
    fn potentials_must_price_every_unbounded_arc() {
        let potentials = |list: &str| bound(&network(2), &format!(r#"{{"potentials": {list}}}"#));
        assert_eq!(potentials("[0, 3]").unwrap(), Bound::Value(1.into()));
        assert_eq!(potentials("[0, 4]").unwrap(), Bound::Value((-2).into()));
        assert_rejected(potentials("[3, 0]"), "no upper bound, but the negative reduced cost -1");
        assert_rejected(potentials("[0]"), "1 entries instead of 2");
    }

    #[test]
    fn a_hoffman_set_must_be_strictly_violated() {
        for set in [r#"{"hoffman_set": [0]}"#, r#"{"hoffman_set": [1]}"#] {
            assert_eq!(bound(&network(6), set).unwrap(), Bound::Infeasible);
            assert_rejected(bound(&network(5), set), "which its arcs can carry");
            assert_rejected(bound(&network(-99), set), "which its arcs can carry");
        }
        assert_rejected(bound(&network(5), r#"{"hoffman_set": [0, 0]}"#), "listed twice");
    }

    #[test]
    fn crossed_bounds_must_cross() {
        let loops = MinCostFlow::new([0], [(0, 0, 2, Some(1), 0), (0, 0, 2, Some(2), 0), (0, 0, 2, None, 0)]);
        let crossed = |arc: usize| bound(&loops, &format!(r#"{{"crossed_bounds": {arc}}}"#));
        assert_eq!(crossed(0).unwrap(), Bound::Infeasible);
        assert_rejected(crossed(1), "is not above its upper bound");
        assert_rejected(crossed(2), "is not above its upper bound");
        assert_rejected(crossed(3), "out of range");
    }

    #[test]
    fn a_cycle_must_be_negative_and_unbounded() {
        let loops = MinCostFlow::new([0], [(0, 0, 0, None, -1), (0, 0, 0, None, 0), (0, 0, 0, Some(9), -1)]);
        let cycle = |arc: usize| bound(&loops, &format!(r#"{{"negative_cycle": [{arc}]}}"#));
        assert_eq!(cycle(0).unwrap(), Bound::Ray);
        assert_rejected(cycle(1), "costs 0, which is not negative");
        assert_rejected(cycle(2), "which has an upper bound");
    }

    #[test]
    fn every_node_needs_a_supply() {
        let network: MinCostFlow = instance(r#"{"nodes": 2, "arcs": [], "supplies": [0]}"#);
        assert_rejected(network.validate(), "supplies: there are 1 entries instead of 2");
    }
}
