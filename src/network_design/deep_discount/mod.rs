//! Flows to one sink with discounts, within a factor 84K of the LP for K useful types.
//!
//! Garg, Khandekar, Konjevod, Ravi, Salman and Sinha, "On the Integrality Gap of a Natural Formulation of the
//! Single-Sink Buy-at-Bulk Network Design Problem".
//!
//! With s sources, `lp-round` solves one LP of the size O(sK(n + m)). The rounding takes O(s + K) shortest-path
//! searches, and at most K Steiner trees. `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::network_design::DeepDiscount;
//!
//! // Together the two demands are worth the price 3 of a free rate.
//! let row = DeepDiscount::new(3, [(0, 1, 10), (1, 2, 1)], 0, [(1, 2), (2, 2)], [(0, 1), (3, 0)]);
//! assert_eq!(certopt::solve(&row)?.value(), Some(&32.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod light_tree;
mod rounding;

pub use certopt_check::network_design::deep_discount::*;
use certopt_check::programs::tree::NoRule;
use certopt_check::{Certified, Number};

use super::single_sink::{self, draw_network, island, show_flow, walk_network};
use crate::Error;
use crate::engine::mip;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::programs::Simplex;
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Structure, Walk};
use crate::words::counted;

/// The factor that each level of the rounding may lose.
const FACTOR_PER_TYPE: usize = 84;

impl Solve for DeepDiscount {
    const ABOUT: &'static str =
        "the cheapest flow to one sink, where a higher price on an edge buys a lower rate";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "lp-round",
            about: "rounds the LP level by level into light approximate shortest-path trees; factor 84K for K types",
            kind: Kind::Approximate,
            run: approximate,
        },
        Algorithm { name: "branch-and-cut", about: "on the same LP", kind: Kind::Search, run: search },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        single_sink::why(answer.certificate(), |sources| {
            format!(
                "Some best flow is a tree. The price of each edge is shared among {}, and each of them pays at least its potential in shares and rates on its way to the sink.",
                counted(sources, "source")
            )
        })
    }

    fn show(&self, Flow { flow, .. }: &Flow) -> String {
        show_flow(&self.edges, flow, |_| String::new())
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.amounts(&solution.flow);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        if let Certificate::Island(nodes) = certificate {
            marks.set(nodes);
        }
    }
}

/// Where the checker's model keeps what.
struct Layout {
    layers: usize,
    /// The arcs of all layers.
    arcs: usize,
    /// The nodes of all layers.
    places: usize,
    /// The moves to a next layer.
    moves: usize,
}

impl Layout {
    fn of(instance: &DeepDiscount) -> Self {
        let layers = instance.useful_types().len();
        Self {
            layers,
            arcs: 2 * instance.edges.len() * layers,
            places: instance.nodes * layers,
            moves: instance.nodes * (layers - 1),
        }
    }

    /// The flow of the source at this position on each arc in each layer.
    fn flows<'a>(&self, values: &'a [Number], source: usize) -> &'a [Number] {
        &values[self.arcs + source * (self.arcs + self.moves)..][..self.arcs]
    }
}

fn approximate(instance: &DeepDiscount, run: &Run) -> Result<Proposal<DeepDiscount>, Error> {
    let (network, layout) = (instance.network(), Layout::of(instance));
    if let Some(island) = island(network) {
        return Ok(Proposal::infeasible(island));
    }
    // No optimum needs the upper bounds, and their duals would have no place among the potentials.
    let mut model = instance.model().map_err(Error::Invalid)?;
    model.variables.iter_mut().for_each(|variable| variable.upper = None);
    let vertex = Simplex::with_control(model, run.control.clone())
        .solve()?
        .optimal()
        .expect("every source has a path");

    let sources = 0..network.sources().count();
    let potentials = |source: usize| {
        let mut potentials: Vec<_> = vertex.duals[source * layout.places..][..layout.places]
            .chunks(layout.layers)
            .map(Vec::from)
            .collect();
        potentials[network.sink].fill(Number::ZERO);
        potentials
    };
    let travelled = |source: usize| {
        let flows = layout.flows(&vertex.values, source);
        let along = |layer| {
            Number::dot(flows.iter().skip(layer).step_by(layout.layers).zip(network.arcs().map(|arc| arc.2)))
        };
        (0..layout.layers).map(along).collect()
    };
    let types = instance.useful_types();
    let rates: Vec<&Number> = types.iter().map(|(_, rate)| rate).collect();
    let flow = rounding::round(network, &rates, &sources.clone().map(travelled).collect::<Vec<_>>())?;
    let certificate = Certificate::Potentials(sources.map(potentials).collect());
    Ok(Proposal::new(Flow::new(flow), certificate).within_factor(FACTOR_PER_TYPE * layout.layers))
}

fn search(instance: &DeepDiscount, run: &Run) -> Result<Proposal<DeepDiscount>, Error> {
    let rounded = approximate(instance, run)?;
    if rounded.solution.is_none() {
        return Ok(rounded);
    }
    let finding = mip::solve::<NoRule>(&instance.model().map_err(Error::Invalid)?, None, None, run.control);
    Ok(rounded.improved_by(instance, finding, |values| unsplit(instance, values), Certificate::Tree))
}

/// Sends each demand whole along one path that its unit takes. A part of it might not be worth the free type's rate.
fn unsplit(instance: &DeepDiscount, values: &[Number]) -> Flow {
    let (network, layout) = (instance.network(), Layout::of(instance));
    let (arcs, mut flow): (Vec<_>, _) = (network.arcs().collect(), vec![Number::ZERO; instance.edges.len()]);
    for (position, (source, demand)) in network.sources().enumerate() {
        let flows = layout.flows(values, position);
        let used: Vec<usize> = (0..layout.arcs).filter(|&step| flows[step].is_positive()).collect();
        // Each entry is a node, its layer, and the entry and the arc that it was reached by.
        let (mut reached, mut is_taken, mut current) =
            (vec![(*source, 0, 0, 0)], vec![false; layout.arcs], 0);
        while reached[current].0 != network.sink {
            let (node, layer, ..) = reached[current];
            for &step in used
                .iter()
                .filter(|&&step| arcs[step / layout.layers].0 == node && step % layout.layers >= layer)
            {
                if !std::mem::replace(&mut is_taken[step], true) {
                    reached.push((
                        arcs[step / layout.layers].1,
                        step % layout.layers,
                        current,
                        step / layout.layers,
                    ));
                }
            }
            current += 1;
        }
        while current > 0 {
            let (_, _, earlier, arc) = reached[current];
            flow[arc / 2] += if arc % 2 == 0 { demand.clone() } else { -demand };
            current = earlier;
        }
    }
    Flow::new(flow)
}

impl Generate for DeepDiscount {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 6;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (nodes, edges, sink, demands) = draw_network(draw);
        let count = draw.between(1, 3);
        let [mut prices, mut rates] =
            [(); 2].map(|()| (0..count).map(|_| draw.number(Sign::Nonnegative)).collect::<Vec<_>>());
        if !draw.one_in(4) {
            prices.sort();
            rates.sort_by(|first, second| second.cmp(first));
        }
        if draw.limits.allow(crate::generate::Trait::Zero) && draw.one_in(2) {
            prices[0] = Number::ZERO;
        }
        Self::new(nodes, edges, sink, demands, prices.into_iter().zip(rates))
    }
}

impl Structure for DeepDiscount {
    fn walk(&mut self, walk: &mut Walk) {
        walk_network(
            walk,
            (&mut self.nodes, &mut self.edges, &mut self.sink),
            &mut self.demands,
            &mut self.types,
        );
    }
}

impl Exchange for DeepDiscount {}
