//! Cables that carry all demands to one sink, bounded through discounts. The proof is in
//! `proofs-notes/network_design/buy_at_bulk.md`.

pub use super::deep_discount::Certificate;
use super::deep_discount::{DeepDiscount, MAX_LAYERED_SIZE, MAX_TYPES};
use super::single_sink::SingleSink;
use crate::pieces::links::weighted;
use crate::pieces::shape::{each, require_at_least, require_length, require_within_limit};
use crate::programs::tree::{self, NoRule};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Link, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Buy the cheapest cables that carry all demands to the sink.
    pub struct BuyAtBulk {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, length]` for each edge. No length is negative.
        pub edges: Vec<(usize, usize, Number)>,
        /// The node that all demand flows to.
        pub sink: usize,
        /// `[node, demand]` for distinct nodes. No demand is negative.
        pub demands: Vec<(usize, Number)>,
        /// `[cost, capacity]`, at least one and positive. The cost is for each unit of length.
        pub cables: Vec<(Number, Number)>,
    }
}

record! {
    /// Cables, and the flow through them.
    pub struct Purchase {
        /// For each edge, how many of each cable are bought.
        pub cables: Vec<Vec<Number>>,
        /// The amount on each edge. A positive one goes from `u` to `v`.
        pub flow: Vec<Number>,
    }
}

faults! {
    /// How cables can be wrong.
    pub enum Fault {
        #[error("the cost and the capacity of a cable must be positive")]
        NotPositive,
        #[error("{0} is no whole number of cables")]
        NotACount(Number),
        #[error("{edge} carries {amount}, above the capacity {capacity} of its cables")]
        Overloaded { edge: Link, amount: Number, capacity: Number },
    }
}

impl BuyAtBulk {
    /// A graph with edges as `(u, v, length)`, demands as `(node, demand)` and cables as `(cost, capacity)`.
    pub fn new(
        nodes: usize,
        edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        sink: usize,
        demands: impl IntoIterator<Item = (usize, impl Into<Number>)>,
        cables: impl IntoIterator<Item = (impl Into<Number>, impl Into<Number>)>,
    ) -> Self {
        let DeepDiscount { nodes, edges, sink, demands, types } =
            DeepDiscount::new(nodes, weighted(edges), sink, demands, cables);
        Self { nodes, edges, sink, demands, cables: types }
    }

    /// The graph and the demands.
    pub fn network(&self) -> SingleSink<'_> {
        SingleSink { nodes: self.nodes, edges: &self.edges, sink: self.sink, demands: &self.demands }
    }

    /// A valid instance with each cable as a type: its cost is the price, and its cost for a unit of capacity the rate.
    pub fn discounted(&self) -> DeepDiscount {
        let types =
            self.cables.iter().filter_map(|(cost, capacity)| Some((cost, cost.checked_div(capacity)?)));
        DeepDiscount::new(self.nodes, self.edges.clone(), self.sink, self.demands.clone(), types)
    }

    /// The program of a valid instance. Each edge in turn has its flow, and then its count of each cable.
    pub fn model(&self) -> Result<Model, Rejection> {
        require_within_limit("cables", self.nodes + self.edges.len() * self.cables.len(), MAX_LAYERED_SIZE)?;
        let (supplies, mut model) = (self.network().supplies(), Model::new(Sense::Min));
        let (total, mut outflows): (Number, _) = (supplies.iter().sum(), vec![Vec::new(); self.nodes]);
        for (u, v, length) in &self.edges {
            let flow = model.add_variable(0, Variable::between(-&total, &total));
            let mut room = Vec::new();
            for (cost, capacity) in &self.cables {
                let most = total.checked_div(capacity).unwrap_or_default().ceil();
                let count = model.add_variable(cost * length, Variable::between(0, most).integer());
                room.push((count, capacity.min(&total).clone()));
            }
            for (end, sign) in [(*u, 1), (*v, -1)] {
                model.add_constraint(
                    Constraint::new(room.iter().cloned().chain([(flow, sign.into())])).at_least(0),
                );
                outflows[end].extend((u != v).then_some((flow, sign)));
            }
        }
        for (node, terms) in outflows.into_iter().enumerate().filter(|&(node, _)| node != self.sink) {
            model.add_constraint(Constraint::new(terms).equal_to(&supplies[node]));
        }
        Ok(model)
    }
}

impl Problem for BuyAtBulk {
    const NAME: &'static str = "buy-at-bulk";
    type Solution = Purchase;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        self.network().validate()?;
        require_at_least("cables", self.cables.len(), 1)?;
        require_within_limit("cables", self.cables.len(), MAX_TYPES)?;
        each("cables", &self.cables, |(cost, capacity)| {
            ensure!(cost.is_positive() && capacity.is_positive(), Fault::NotPositive);
            Ok(())
        })
    }

    fn evaluate(
        &self,
        Purchase { cables, flow }: &Purchase,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        // 1. The flow meets the demands, and on each edge whole cables have room for it. The value is their cost.
        self.network().require_flow(flow, tolerance)?;
        require_length("cables", cables, self.edges.len())?;
        let mut value = Number::ZERO;
        each("cables", cables.iter().enumerate(), |(index, counts)| {
            require_length("cables", counts, self.cables.len())?;
            for count in counts {
                let is_count = tolerance.is_integer(count) && tolerance.at_least(count, &Number::ZERO);
                ensure!(is_count, Fault::NotACount(count.clone()));
            }
            let ((u, v, length), amount) = (&self.edges[index], flow[index].abs());
            let capacity = Number::dot(counts.iter().zip(self.cables.iter().map(|cable| &cable.1)));
            let edge = Link::edge(index, *u, *v);
            ensure!(tolerance.at_most(&amount, &capacity), Fault::Overloaded { edge, amount, capacity });
            value += length * Number::dot(counts.iter().zip(self.cables.iter().map(|cable| &cable.0)));
            Ok(())
        })?;
        Ok(value)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 2. The bound is half of what the potentials prove where the cables are types.
            Certificate::Potentials(all) => {
                let twice = self.discounted().potential_bound(all, tolerance)?;
                Ok(Bound::Value(Number::ratio(twice, 2).unwrap_or_default()))
            }
            // 3 and 4.
            Certificate::Island(nodes) => self.network().island(nodes),
            Certificate::Tree(steps) => tree::bound(&self.model()?, steps, NoRule::constraint),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn whole_cables_must_have_room_for_the_flow() {
        let link = BuyAtBulk::new(2, [(0, 1, 10)], 0, [(1, 5)], [(1, 1), (2, 4)]);
        let bought = |cables: &str| value(&link, &format!(r#"{{"cables": {cables}, "flow": [-5]}}"#));
        assert_eq!(bought("[[1, 1]]").unwrap(), 30);
        assert_rejected(bought("[[0, 1]]"), "carries 5, above the capacity 4");
        assert_rejected(bought("[[0, 1.25]]"), "5/4 is no whole number");
        assert_rejected(bought("[[-3, 2]]"), "-3 is no whole number");
        assert_rejected(bought("[[5]]"), "1 entries instead of 2");
        assert_rejected(bought("[]"), "0 entries instead of 1");
        assert_rejected(
            value(&link, r#"{"cables": [[0, 1]], "flow": [-4]}"#),
            "net outflow of 4 instead of 5",
        );
        for cable in [(0, 1), (1, 0)] {
            assert_rejected(
                BuyAtBulk::new(1, [(0, 0, 1)], 0, [(0, 1)], [cable]).validate(),
                "must be positive",
            );
        }
    }

    #[test]
    fn potentials_prove_half_their_sum() {
        let link = BuyAtBulk::new(2, [(0, 1, 1)], 0, [(1, 1)], [(1, 1)]);
        assert_eq!(bound(&link, r#"{"potentials": [[[0, 0], [2, 2]]]}"#).unwrap(), Bound::Value(1.into()));
        assert_rejected(bound(&link, r#"{"potentials": [[[0, 0], [3, 3]]]}"#), "above its price");
    }
}
