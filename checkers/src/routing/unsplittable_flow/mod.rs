//! The most profit from requests that each take one path. The proof is in `proofs-notes/routing/unsplittable_flow.md`.

mod factors;
mod network;

pub use network::{FlowModel, Usable};

use crate::pieces::links::{Weighted, require_weighted_graph, weights};
use crate::pieces::premises::{ARITHMETIC, Work, positive, require_few_unused};
use crate::pieces::shape::{
    self, each, in_range, require_indices, require_length, require_no_negative_term, require_nonnegative,
    subset,
};
use crate::programs::tree::{self, NoRule, Step};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Link, Number, Problem, Rejection, Sense, Tolerance, data};

/// A source, a sink, a demand and a profit.
pub type Request = (usize, usize, Number, Number);

data! {
    /// Choose requests of the most profit, and send the whole demand of each along one path.
    pub struct UnsplittableFlow {
        /// The number of nodes.
        pub nodes: usize,
        /// `[u, v, capacity]` for each edge, whose two directions share the capacity. None is negative.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub edges: Option<Vec<Weighted>>,
        /// Instead of `edges`: `[tail, head, capacity]` for each arc.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub arcs: Option<Vec<Weighted>>,
        /// `[source, sink, demand, profit]` for each request. The nodes differ, the demand is positive, and the
        /// profit is not negative.
        pub requests: Vec<Request>,
    }
}

record! {
    /// The requests that are served.
    pub struct Routing {
        /// `[request, path]` for each of them. The path lists edges or arcs from the source to the sink.
        pub routes: Vec<(usize, Vec<usize>)>,
    }
}

record! {
    /// A dual solution of the LP over paths, and what a guarantee needs.
    pub struct Prices {
        /// The length of each edge or arc. None is negative.
        pub lengths: Vec<Number>,
        /// For each request, how far its profit may be above its demand times its distance. None is negative.
        pub surpluses: Vec<Number>,
        /// For each request, a potential for each node.
        pub potentials: Vec<Vec<Number>>,
        /// The K of a guarantee for small demands.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub k: Option<Number>,
        /// For the guarantee `online`, the routings of both sides of its coin.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub branches: Option<[Routing; 2]>,
    }
}

data! {
    /// Why no routing has more profit than the bound.
    pub enum Certificate {
        /// `{"lengths", "surpluses", "potentials"}`: a dual solution of the LP over paths. A guarantee may also need
        /// its `k`, and the two `branches` of the on-line algorithm.
        Prices(Box<Prices>),
        /// The steps of a branch-and-cut tree on the model with a binary flow for each request.
        Tree(Vec<Step>),
    }
}

faults! {
    /// How a routing, its bound or its guarantee can be wrong.
    pub enum Fault {
        #[error("give exactly one of `edges` and `arcs`")]
        Keys,
        #[error("{link} does not leave node {node}, where the path stands")]
        Broken { link: Link, node: Label },
        #[error("the path ends at node {end} instead of node {sink}")]
        WrongEnd { end: Label, sink: Label },
        #[error("{link} carries {load}, above its capacity {capacity}")]
        Overloaded { link: Link, load: Number, capacity: Number },
        #[error("the potential rises by {rise} along {link}, whose length is {length}")]
        Steep { link: Link, rise: Number, length: Number },
        #[error("the surplus and the price of a path are {paid}, which is less than the profit {profit}")]
        Underpaid { paid: Number, profit: Number },
        #[error("the guarantee needs {0}")]
        Premise(&'static str),
        #[error("the bound {bound} is more than the guarantee's factor times {value}")]
        Factor { value: Number, bound: Number },
    }
}

impl UnsplittableFlow {
    /// Requests in a graph with `(u, v, capacity)` for each edge.
    pub fn undirected(nodes: usize, edges: Vec<Weighted>, requests: Vec<Request>) -> Self {
        Self { nodes, edges: Some(edges), arcs: None, requests }
    }

    /// Requests in a graph with `(tail, head, capacity)` for each arc.
    pub fn directed(nodes: usize, arcs: Vec<Weighted>, requests: Vec<Request>) -> Self {
        Self { nodes, edges: None, arcs: Some(arcs), requests }
    }

    /// The edges or the arcs.
    pub fn links(&self) -> &[Weighted] {
        self.edges.as_deref().or(self.arcs.as_deref()).unwrap_or_default()
    }

    /// Each way to cross an edge or an arc that has room for `demand` alone: its index, a tail and a head.
    pub fn crossings(&self, demand: &Number) -> impl Iterator<Item = (usize, usize, usize)> + Clone {
        let wide =
            self.links().iter().enumerate().filter(move |(_, (u, v, capacity))| u != v && capacity >= demand);
        wide.flat_map(|(index, &(u, v, _))| {
            [(index, u, v), (index, v, u)].into_iter().take(1 + usize::from(self.edges.is_some()))
        })
    }

    fn link(&self, index: usize) -> Link {
        let (u, v, _) = self.links()[index];
        if self.edges.is_some() { Link::edge(index, u, v) } else { Link::arc(index, u, v) }
    }

    /// 3. Along each link with room for a request, its potential rises by at most the length. Its surplus, plus its
    ///    demand times the rise from source to sink, is at least its profit.
    fn dual_value(
        &self,
        Prices { lengths, surpluses, potentials, .. }: &Prices,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        require_length("lengths", lengths, self.links().len())?;
        require_no_negative_term("lengths", "length", lengths, tolerance)?;
        require_length("surpluses", surpluses, self.requests.len())?;
        require_no_negative_term("surpluses", "surplus", surpluses, tolerance)?;
        require_length("potentials", potentials, self.requests.len())?;
        each(
            "potentials",
            potentials.iter().zip(surpluses).zip(&self.requests),
            |((own, surplus), request)| {
                let (source, sink, demand, profit) = request.clone();
                require_length("potentials", own, self.nodes)?;
                for (index, tail, head) in self.crossings(&demand) {
                    let (rise, length) = (&own[head] - &own[tail], lengths[index].clone());
                    ensure!(
                        tolerance.among([&own[head]]).at_most(&rise, &length),
                        Fault::Steep { link: self.link(index), rise, length }
                    );
                }
                let paid = surplus + demand * (&own[sink] - &own[source]);
                ensure!(tolerance.at_least(&paid, &profit), Fault::Underpaid { paid, profit });
                Ok(())
            },
        )?;
        // 4. The bound is the sum of the capacities times the lengths, and of the surpluses.
        Ok(Number::dot(weights(self.links()).zip(lengths)) + surpluses.iter().sum::<Number>())
    }
}

impl Problem for UnsplittableFlow {
    const NAME: &'static str = "unsplittable-flow";
    type Solution = Routing;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.nodes
    }

    fn validate(&self) -> Result<(), Rejection> {
        ensure!(self.edges.is_some() != self.arcs.is_some(), Fault::Keys);
        let key = if self.edges.is_some() { "edges" } else { "arcs" };
        require_weighted_graph(self.nodes, key, self.links())?;
        require_nonnegative(key, "capacity", weights(self.links()))?;
        require_few_unused("nodes", self.nodes, 2 * self.links().len())?;
        // Each request has a search of its own, and potentials of its own.
        Work::on("each request with each link").spend(&[
            8 * ARITHMETIC,
            self.requests.len(),
            self.links().len(),
        ])?;
        each("requests", &self.requests, |(source, sink, demand, profit)| {
            in_range(*source.max(sink), self.nodes)?;
            ensure!(source != sink, shape::Fault::SourceIsSink(Label::new(*source)));
            positive("demand", demand)?;
            require_nonnegative("requests", "profit", [profit])
        })
    }

    fn evaluate(&self, Routing { routes }: &Routing, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 1. No request is listed twice, and each path leads from its source to its sink.
        subset("routes", &Vec::from_iter(routes.iter().map(|route| route.0)), self.requests.len())?;
        let mut loads = vec![Number::ZERO; self.links().len()];
        each("routes", routes, |(request, path)| {
            let (mut node, sink, ref demand, _) = self.requests[*request];
            require_indices("path", path, loads.len())?;
            for &index in path {
                node = match self.links()[index] {
                    (tail, head, _) if tail == node => head,
                    (head, tail, _) if tail == node && self.edges.is_some() => head,
                    _ => return Err(Fault::Broken { link: self.link(index), node: Label::new(node) }.into()),
                };
                loads[index] += demand;
            }
            ensure!(node == sink, Fault::WrongEnd { end: Label::new(node), sink: Label::new(sink) });
            Ok(())
        })?;
        // 2. No link carries more than its capacity. The value is the profit.
        for (index, (load, capacity)) in loads.into_iter().zip(weights(self.links()).cloned()).enumerate() {
            ensure!(
                tolerance.at_most(&load, &capacity),
                Fault::Overloaded { link: self.link(index), load, capacity }
            );
        }
        Ok(routes.iter().map(|route| &self.requests[route.0].3).sum())
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Prices(prices) => self.dual_value(prices, tolerance).map(Bound::Value),
            // 5. The tree bounds the integral points of the model.
            Certificate::Tree(steps) => tree::bound(&self.model()?.model, steps, NoRule::constraint),
        }
    }

    fn inequality(
        &self,
        name: &str,
        routing: &Routing,
        certificate: &Certificate,
        tolerance: &Tolerance,
    ) -> Result<(), Rejection> {
        let Certificate::Prices(prices) = certificate else { return Err(Fault::Premise("`prices`").into()) };
        factors::require(self, name, routing, prices, tolerance)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    const PATH: &str = r#"{"nodes": 3, "edges": [[0, 1, 3], [1, 2, 3], [0, 2, 1]], "requests": [[0, 2, 2, 4], [2, 1, 2, 3]]}"#;

    #[test]
    fn both_directions_share_a_capacity() {
        let path: UnsplittableFlow = instance(PATH);
        let routes =
            |instance, routes| value::<UnsplittableFlow>(instance, &format!(r#"{{"routes": {routes}}}"#));
        assert_eq!(routes(&path, "[[1, [1]]]").unwrap(), 3);
        assert_rejected(routes(&path, "[[0, [0, 1]], [1, [1]]]"), "carries 4, above its capacity 3");
        assert_rejected(routes(&path, "[[0, [0, 0, 0, 1]]]"), "carries 6");
        assert_rejected(routes(&path, "[[1, [1]], [1, [1]]]"), "listed twice");
        assert_rejected(routes(&path, "[[0, [0]]]"), "ends at node 1 instead of node 2");
        assert_rejected(
            routes(&instance(&PATH.replace("edges", "arcs")), "[[1, [1]]]"),
            "does not leave node 2",
        );
        assert_rejected(
            instance::<UnsplittableFlow>(r#"{"nodes": 1, "requests": []}"#).validate(),
            "exactly one",
        );
    }

    #[test]
    fn potentials_need_only_respect_links_with_room() {
        let prices = |surpluses, second| {
            let keys = format!(
                r#""lengths": [0, 1.5, 0], "surpluses": {surpluses}, "potentials": [[0, 0, 1.5], {second}]"#
            );
            bound(&instance::<UnsplittableFlow>(PATH), &format!(r#"{{"prices": {{{keys}}}}}"#))
        };
        assert_eq!(prices("[1, 0]", "[1.5, 1.5, 0]").unwrap().to_string(), "the bound 11/2");
        assert_rejected(prices("[0, 0]", "[1.5, 1.5, 0]"), "are 3, which is less than the profit 4");
        assert_rejected(prices("[1, 0]", "[2, 2, 0]"), "rises by 2 along edge 1");
        assert_rejected(prices("[1, -1]", "[1.5, 1.5, 0]"), "is negative");
    }

    #[test]
    fn requests_times_links_have_a_limit() {
        let request = (0, 1, Number::ONE, Number::ONE);
        let many = |nodes, count| {
            UnsplittableFlow::directed(nodes, vec![(0, 1, Number::ONE); count], vec![request.clone(); count])
                .validate()
        };
        assert!(many(2, 5000).is_ok());
        assert_rejected(many(2, 6000), "the work on each request with each link");
        assert_rejected(many(2_000_000, 1), "nodes: 2000000 is above");
    }
}
