//! The most profit from requests that each take one path: by the algorithms of Azar and Regev, "Strongly Polynomial
//! Algorithms for the Unsplittable Flow Problem", each bounded by the LP over paths, or exactly by branch and cut.
//!
//! With l requests, `ekroute`, `bkroute`, `ckroute` and `online` take l shortest paths. The others take that for each
//! threshold: O(log nl) for each class of demands in `sproute` and `esproute`, and in `proute` the logarithm of n
//! times the range of the numbers. The LP generates its paths in rounds of l more. `branch-and-cut` takes exponential
//! time.
//!
//! ```
//! use certopt::routing::UnsplittableFlow;
//!
//! let requests = [(0, 2, 2, 4), (2, 1, 2, 3)].map(|(s, t, demand, profit)| (s, t, demand.into(), profit.into()));
//! let path = UnsplittableFlow::undirected(3, vec![(0, 1, 3.into()), (1, 2, 3.into())], requests.into());
//! let answer = certopt::solve(&path)?;
//! assert_eq!(answer.solution().unwrap().routes, [(0, vec![0, 1])]);
//! assert_eq!(answer.claim().bound, Some("11/2".parse().unwrap()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod bounded;
mod gadget;
mod generate;
mod network;
mod relaxation;
mod thresholds;

use std::collections::BTreeSet;

pub use certopt_check::routing::unsplittable_flow::*;
use certopt_check::{Certified, Guarantee, Label, Number, data};
pub use gadget::DisjointPaths;
pub use generate::{Demands, Variant};
use network::Network;

use crate::Error;
use crate::engine::choices::Choices;
use crate::engine::mip;
use crate::formats::Exchange;
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::words::{brief, counted, listed};

data! {
    /// The options of the algorithms for small demands.
    #[derive(Default)]
    pub struct Settings {
        /// A whole K from 2 to the least capacity over the largest demand. The default is the largest.
        pub k: Option<Number>,
    }
}

impl Solve for UnsplittableFlow {
    const ABOUT: &'static str = "the most profit from requests that each take one path within the capacities";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "esproute",
            about: "runs sproute on each of q classes of demands; within a factor 64 q sqrt(m) on m links",
            kind: Kind::Approximate,
            run: |instance, run| {
                approximate(instance, run, "esproute", |network| Ok(thresholds::esproute(network).into()))
            },
        },
        Algorithm {
            name: "proute",
            about: "no demand above the least capacity: greedy under each threshold on profit for load; 32 sqrt(m)",
            kind: Kind::Approximate,
            run: |instance, run| {
                approximate(instance, run, "proute", |network| thresholds::proute(network).map(Into::into))
            },
        },
        Algorithm {
            name: "sproute",
            about: "the same with few thresholds, so that it is strongly polynomial; 128 sqrt(m)",
            kind: Kind::Approximate,
            run: |instance, run| {
                approximate(instance, run, "sproute", |network| thresholds::sproute(network).map(Into::into))
            },
        },
        Algorithm {
            name: "ekroute",
            about: "demands from 1/(K+1) to 1/K of the least capacity: exponential costs; 1 + 6K (2n)^(1/K)",
            kind: Kind::Approximate,
            run: |instance, run| {
                approximate(instance, run, "ekroute", |network| bounded::ekroute(network, run.settings))
            },
        },
        Algorithm {
            name: "bkroute",
            about: "demands up to 1/K of the least capacity: exponential costs; 1 + 6K (2n)^(1/(K-1))",
            kind: Kind::Approximate,
            run: |instance, run| {
                approximate(instance, run, "bkroute", |network| bounded::bkroute(network, run.settings))
            },
        },
        Algorithm {
            name: "ckroute",
            about: "the better of those two, each on its demands; 2 + 6(2K+1) (2n)^(1/K)",
            kind: Kind::Approximate,
            run: |instance, run| {
                approximate(instance, run, "ckroute", |network| bounded::ckroute(network, run.settings))
            },
        },
        Algorithm {
            name: "online",
            about: "profits equal to demands, in their order: one of the two by a coin; 2 + 12(K+1) (2n)^(1/K) on average",
            kind: Kind::Approximate,
            run: |instance, run| {
                let coin = Choices::seeded(run.seed, 0).below(2);
                approximate(instance, run, "online", |network| bounded::online(network, run.settings, coin))
            },
        },
        Algorithm {
            name: "branch-and-cut",
            about: "branches on a binary flow for each request; for about 8 nodes and 12 requests",
            kind: Kind::Search,
            run: search,
        },
    ];
    type Settings = Settings;

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Prices(prices)) => format!(
                "With lengths on {}, all capacity is worth {}. No request earns more than the capacity on its path is \
                 worth, beyond surpluses of {} in all.",
                counted(prices.lengths.iter().filter(|length| length.is_positive()).count(), "link"),
                brief(&Number::dot(self.links().iter().map(|link| &link.2).zip(&prices.lengths))),
                brief(&prices.surpluses.iter().sum()),
            ),
            Some(Certificate::Tree(steps)) => {
                format!("A branch-and-cut tree of {} bounds every routing.", counted(steps.len(), "step"))
            }
            _ => "The paths keep within the capacities.".into(),
        }
    }

    fn show(&self, Routing { routes, .. }: &Routing) -> String {
        listed(routes.iter().map(|(request, path)| {
            let mut node = self.requests[*request].0;
            let mut nodes = vec![Label::new(node).to_string()];
            for &(u, v, _) in path.iter().map(|&index| &self.links()[index]) {
                node = if u == node { v } else { u };
                nodes.push(Label::new(node).to_string());
            }
            format!("request {request}: {}", nodes.join(" -> "))
        }))
    }

    fn mark_solution(&self, Routing { routes, .. }: &Routing, marks: &mut Marks) {
        marks.loads(
            self.links().len(),
            routes.iter().map(|(request, path)| (path, &self.requests[*request].2)),
        );
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        if let Certificate::Prices(prices) = certificate {
            marks.amounts(&prices.lengths);
        }
    }
}

/// A routing, and what its guarantee needs.
struct Routed {
    routing: Routing,
    k: Option<Number>,
    branches: Option<[Routing; 2]>,
}

impl From<Routing> for Routed {
    fn from(routing: Routing) -> Self {
        Self { routing, k: None, branches: None }
    }
}

type Proposed = Result<Proposal<UnsplittableFlow>, Error>;

fn approximate(
    instance: &UnsplittableFlow,
    run: &Run<Settings>,
    name: &str,
    route: impl FnOnce(&Network) -> Result<Routed, Error>,
) -> Proposed {
    let network = Network::of(instance)?;
    let Routed { routing, k, branches } =
        if network.usable.requests.is_empty() { Routing::new(Vec::new()).into() } else { route(&network)? };
    let mut prices = relaxation::prices(&network, &routing, run.control)?;
    (prices.k, prices.branches) = (k, branches);
    let guarantee = Some(Guarantee::Inequality(name.into()));
    Ok(Proposal { guarantee, ..Proposal::new(routing, Certificate::Prices(Box::new(prices))) })
}

fn search(instance: &UnsplittableFlow, run: &Run<Settings>) -> Proposed {
    let FlowModel { model, crossings, .. } = instance.model().map_err(Error::Invalid)?;
    let first = approximate(instance, run, "esproute", |network| Ok(thresholds::esproute(network).into()))?;
    let requests = instance.requests.len();
    let (mut start, mut taken) = (vec![Number::ZERO; requests], BTreeSet::new());
    for (request, path) in first.solution.iter().flat_map(|routing| &routing.routes) {
        start[*request] = Number::ONE;
        path.iter().fold(instance.requests[*request].0, |tail, &index| {
            let (u, v, _) = instance.links()[index];
            taken.insert((*request, (index, tail, u + v - tail)));
            u + v - tail
        });
    }
    start.extend(crossings.iter().map(|crossing| Number::from(u8::from(taken.contains(crossing)))));
    let finding = mip::solve(&model, Some(start), None, run.control);
    let network = Network::of(instance)?;
    let routing = |values: &[Number]| {
        let flowing = crossings.iter().zip(&values[requests..]).filter(|(_, flow)| flow.is_positive());
        let used: BTreeSet<(usize, usize)> =
            flowing.map(|(&(request, (index, ..)), _)| (request, index)).collect();
        let path = |request| {
            network.shortest(request, |index| used.contains(&(request, index)).then_some(Number::ONE))
        };
        let served = (0..requests).filter(|&request| values[request].is_positive());
        Routing::new(served.filter_map(|request| Some((request, path(request)?.1))).collect())
    };
    Ok(first.improved_by(instance, finding, routing, Certificate::Tree))
}

impl Exchange for UnsplittableFlow {}
