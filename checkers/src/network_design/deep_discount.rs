//! Flows to one sink with discounts, bounded by potentials. The proof is in
//! `proofs-notes/network_design/deep_discount.md`.

use super::single_sink::SingleSink;
pub use crate::pieces::flow::Flow;
use crate::pieces::links::{weighted, weights};
use crate::pieces::premises::{ARITHMETIC, Work};
use crate::pieces::shape::{
    each, require_at_least, require_length, require_nonnegative, require_within_limit,
};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

/// The largest product of the sources, the useful types, and the nodes and arcs together, that a bound may need.
pub const MAX_LAYERED_SIZE: usize = 2_000_000;

/// The most types of discount or of cable.
pub const MAX_TYPES: usize = 1_000;

/// For each source in turn, each node, and each useful type, a potential.
pub type Potentials = Vec<Vec<Vec<Number>>>;

data! {
    /// Route all demands to the sink most cheaply, where a higher price on an edge buys a lower rate.
    pub struct DeepDiscount {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, length]` for each edge. No length is negative.
        pub edges: Vec<(usize, usize, Number)>,
        /// The node that all demand flows to.
        pub sink: usize,
        /// `[node, demand]` for distinct nodes. No demand is negative.
        pub demands: Vec<(usize, Number)>,
        /// `[price, rate]`, at least one and not negative. A flow f > 0 costs price + rate * f for each unit of length.
        pub types: Vec<(Number, Number)>,
    }
}

data! {
    /// Why no flow is cheaper than the bound, or why there is none.
    pub enum Certificate {
        /// A bound: for each source, node and useful type, a potential.
        Potentials(Potentials),
        /// Infeasible: nodes that no edge leaves, with a source and without the sink.
        Island(Vec<usize>),
        /// A bound: the steps of a branch-and-cut tree.
        Tree(Vec<Step<NoRule>>),
    }
}

faults! {
    /// How potentials can be wrong.
    pub enum Fault {
        #[error("a potential of the sink is {0} instead of 0")]
        AtSink(Number),
        #[error("the potentials of node {0} fall from one type to the next")]
        Falling(Label),
        #[error("the sources' shares of {arc} with useful type {kind} are {shares}, above its price {price}")]
        Overpaid { arc: Link, kind: usize, shares: Number, price: Number },
    }
}

impl DeepDiscount {
    /// A graph with edges as `(u, v, length)`, demands as `(node, demand)` and types as `(price, rate)`.
    pub fn new(
        nodes: usize,
        edges: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
        sink: usize,
        demands: impl IntoIterator<Item = (usize, impl Into<Number>)>,
        types: impl IntoIterator<Item = (impl Into<Number>, impl Into<Number>)>,
    ) -> Self {
        let demands = demands.into_iter().map(|(node, demand)| (node, demand.into())).collect();
        let types = types.into_iter().map(|(price, rate)| (price.into(), rate.into())).collect();
        Self { nodes, edges: weighted(edges), sink, demands, types }
    }

    /// The graph and the demands.
    pub fn network(&self) -> SingleSink<'_> {
        SingleSink { nodes: self.nodes, edges: &self.edges, sink: self.sink, demands: &self.demands }
    }

    /// 2. The types that no other dominates, by falling rate. If the first has a price, then a free one comes before
    ///    it that is no cheaper for any source.
    pub fn useful_types(&self) -> Vec<(Number, Number)> {
        let mut types = self.types.clone();
        types.sort();
        types.dedup_by(|dearer, kept| dearer.1 >= kept.1);
        let least_demand = self.network().sources().map(|(_, demand)| demand).min();
        let free = types.first().filter(|(price, _)| price.is_positive()).zip(least_demand);
        let free =
            free.and_then(|((price, rate), least)| Some((Number::ZERO, rate + price.checked_div(least)?)));
        free.into_iter().chain(types).collect()
    }

    /// The useful types of a valid instance, if its graph of layers is within the limit.
    fn layers(&self) -> Result<Vec<(Number, Number)>, Rejection> {
        let (types, sources) = (self.useful_types(), self.network().sources().count().max(1));
        let size = (self.nodes + 2 * self.edges.len()).saturating_mul(sources * types.len());
        require_within_limit("demands", size, MAX_LAYERED_SIZE).map(|()| types)
    }

    /// The program of a valid instance, with one layer of the graph for each useful type.
    ///
    /// The first variables buy each arc in each layer. Then each source in turn has its flows on those, and its moves
    /// from each node to the next layer. The first rows conserve each source's flow at each node in each layer.
    pub fn model(&self) -> Result<Model, Rejection> {
        let (network, types, mut model) = (self.network(), self.layers()?, Model::new(Sense::Min));
        let layers = types.len();
        let layered = || network.arcs().flat_map(|arc| (0..layers).map(move |layer| (arc, layer)));
        for ((_, _, length), layer) in layered() {
            model.add_variable(&types[layer].0 * length, Variable::binary());
        }
        let mut bought = Vec::new();
        for (source, demand) in network.sources() {
            let mut rows = vec![Vec::new(); self.nodes * layers];
            let mut join = |model: &mut Model, from: usize, to: usize, cost: Number| {
                let variable = model.add_variable(cost, Variable::between(0, 1));
                for (place, sign) in [(from, 1), (to, -1)] {
                    rows[place]
                        .extend((from != to && place / layers != self.sink).then_some((variable, sign)));
                }
                variable
            };
            for (purchase, ((u, v, length), layer)) in layered().enumerate() {
                let cost = demand * &types[layer].1 * length;
                let flow = join(&mut model, u * layers + layer, v * layers + layer, cost);
                if model.objective[purchase].is_positive() {
                    bought.push(Constraint::new([(flow, 1), (purchase, -1)]).at_most(0));
                }
            }
            for place in (0..self.nodes * layers).filter(|place| place % layers + 1 < layers) {
                join(&mut model, place, place + 1, Number::ZERO);
            }
            for (place, terms) in rows.into_iter().enumerate() {
                model.add_constraint(Constraint::new(terms).equal_to(u8::from(place == source * layers)));
            }
        }
        model.constraints.extend(bought);
        Ok(model)
    }

    /// The sum of the sources' own potentials in the first layer.
    pub(super) fn potential_bound(
        &self,
        all: &Potentials,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        let (network, types) = (self.network(), self.layers()?);
        require_length("potentials", all, network.sources().count())?;
        // 3. Potentials are 0 at the sink, and never fall from one type to the next.
        each("potentials", all, |potentials| {
            require_length("potentials", potentials, self.nodes)?;
            for (node, layers) in potentials.iter().enumerate() {
                require_length("potentials", layers, types.len())?;
                let rises = layers.windows(2).all(|pair| tolerance.at_most(&pair[0], &pair[1]));
                ensure!(rises, Fault::Falling(Label::new(node)));
            }
            let stray =
                potentials[self.sink].iter().find(|potential| !tolerance.equal(potential, &Number::ZERO));
            stray.map_or(Ok(()), |potential| Err(Fault::AtSink(potential.clone()).into()))
        })?;
        // 4. A source's share of an arc is what its potential falls by, beyond its routing. The price covers the shares.
        for (index, (u, v, length)) in network.arcs().enumerate() {
            for (kind, (price, rate)) in types.iter().enumerate() {
                let share = |(potentials, (_, demand)): (&Vec<Vec<Number>>, &(usize, Number))| {
                    (&potentials[u][kind] - &potentials[v][kind] - demand * rate * length).max(Number::ZERO)
                };
                let (shares, price) = (all.iter().zip(network.sources()).map(share).sum(), price * length);
                let fits = tolerance
                    .among(all.iter().map(|potentials| &potentials[u][kind]))
                    .at_most(&shares, &price);
                ensure!(fits, Fault::Overpaid { arc: Link::arc(index, u, v), kind, shares, price });
            }
        }
        Ok(all.iter().zip(network.sources()).map(|(potentials, (source, _))| &potentials[*source][0]).sum())
    }
}

impl Problem for DeepDiscount {
    const NAME: &'static str = "deep-discount";
    type Solution = Flow;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Min)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        self.network().validate()?;
        require_at_least("types", self.types.len(), 1)?;
        require_within_limit("types", self.types.len(), MAX_TYPES)?;
        require_nonnegative("types", "price", self.types.iter().map(|(price, _)| price))?;
        require_nonnegative("types", "rate", self.types.iter().map(|(_, rate)| rate))
    }

    fn evaluate(&self, Flow { flow }: &Flow, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. The flow meets the demands. Each edge that carries some pays for its best type.
        self.network().require_flow(flow, tolerance)?;
        Work::on("the best types").spend(&[4 * ARITHMETIC, self.edges.len(), self.types.len()])?;
        let is_used = |(amount, _): &(&Number, _)| !tolerance.equal(amount, &Number::ZERO);
        let best = |amount: Number| self.types.iter().map(|(price, rate)| price + rate * &amount).min();
        let used = flow.iter().zip(weights(&self.edges)).filter(is_used);
        Ok(used.map(|(amount, length)| length * best(amount.abs()).unwrap_or_default()).sum())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Potentials(all) => self.potential_bound(all, tolerance).map(Bound::Value),
            // 5 and 6.
            Certificate::Island(nodes) => self.network().island(nodes),
            Certificate::Tree(steps) => tree::bound(&self.model()?, steps, NoRule::constraint),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, value};

    /// Two sources in a row, which pay 2 + 3.
    fn path() -> DeepDiscount {
        DeepDiscount::new(
            3,
            [(0, 1, 1), (2, 1, 1)],
            0,
            [(1, 1), (2, 1), (0, 9)],
            [(3, 0), (0, 2), (3, 1), (0, 2)],
        )
    }

    #[test]
    fn a_flow_pays_for_its_size_in_either_direction() {
        assert_eq!(value(&path(), r#"{"flow": [-2, 1]}"#).unwrap(), 5);
        assert_rejected(value(&path(), r#"{"flow": [2, 1]}"#), "node 1 has a net outflow of -3 instead of 1");
        assert_rejected(value(&path(), r#"{"flow": [-2]}"#), "1 entries instead of 2");
        let idle = DeepDiscount::new(2, [(0, 1, 1)], 0, [(1, 0)], [(3, 1)]);
        assert_eq!(value(&idle, r#"{"flow": [0]}"#).unwrap(), 0);
    }

    #[test]
    fn preconditions_are_tested() {
        let changed = |change: fn(&mut DeepDiscount)| {
            let mut instance = path();
            change(&mut instance);
            instance.validate()
        };
        assert_rejected(changed(|it| it.types.clear()), "types: 0 is below");
        assert_rejected(changed(|it| it.types[0].0 = (-1).into()), "the price -1 is negative");
        assert_rejected(changed(|it| it.types[0].1 = (-1).into()), "the rate -1 is negative");
        assert_rejected(changed(|it| it.edges[0].2 = (-1).into()), "the length -1 is negative");
        assert_rejected(changed(|it| it.demands[0].1 = (-1).into()), "the demand -1 is negative");
        assert_rejected(changed(|it| it.demands[0].0 = 2), "listed twice");
        assert_rejected(changed(|it| it.sink = 3), "sink: the index 3");
        assert_rejected(changed(|it| it.nodes = 2_000_000), "nodes: 2000000 is above");
        assert_limited(100, "the best types", || value(&path(), r#"{"flow": [-2, 1]}"#));
        assert_rejected(DeepDiscount { nodes: 1_000_000, ..path() }.model(), "above the limit");
    }

    #[test]
    fn dominated_types_go_and_a_free_one_comes() {
        assert_eq!(path().useful_types(), [(0.into(), 2.into()), (3.into(), 0.into())]);
        let dear = DeepDiscount::new(3, [(0, 1, 1)], 0, [(1, 2), (2, 5)], [(6, 1)]);
        assert_eq!(dear.useful_types(), [(0.into(), 4.into()), (6.into(), 1.into())]);
    }

    #[test]
    fn potentials_must_be_paid_for() {
        let second = "[[0, 0], [2, 2], [4, 4]]";
        let with = |first: &str| bound(&path(), &format!(r#"{{"potentials": [{first}, {second}]}}"#));
        assert_eq!(with("[[0, 0], [1, 1], [1, 1]]").unwrap(), Bound::Value(5.into()));
        assert_rejected(
            with("[[0, 0], [2, 2], [1, 1]]"),
            "(1 -> 0) with useful type 1 are 4, above its price 3",
        );
        assert_rejected(with("[[0, 0], [2, 1], [1, 1]]"), "potentials of node 1 fall");
        assert_rejected(with("[[1, 1], [2, 2], [2, 2]]"), "a potential of the sink is 1");
        assert_rejected(with("[[0, 0], [1], [1, 1]]"), "1 entries instead of 2");
        assert_rejected(with("[[0, 0]]"), "1 entries instead of 3");
        assert_rejected(bound(&path(), r#"{"potentials": []}"#), "0 entries instead of 2");
    }

    #[test]
    fn an_island_strands_a_source() {
        let apart = DeepDiscount::new(4, [(1, 2, 1)], 0, [(1, 1), (3, 0), (0, 1)], [(0, 1)]);
        assert_eq!(bound(&apart, r#"{"island": [1, 2]}"#).unwrap(), Bound::Infeasible);
        assert_rejected(bound(&apart, r#"{"island": [1]}"#), "leaves the island");
        assert_rejected(bound(&apart, r#"{"island": [3]}"#), "must hold a source");
        assert_rejected(bound(&apart, r#"{"island": [0, 1, 2]}"#), "and not the sink");
    }
}
