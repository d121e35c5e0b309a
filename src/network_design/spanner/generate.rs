//! Graphs with every kind of clients.

use certopt_check::data;

use super::{Clients, Spanner};
use crate::generate::{Draw, Family, Generate, families};
use crate::structure::Joint;

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// `true` gives arcs, and `false` edges.
        pub directed: Option<bool>,
        /// `true` makes the links the clients, and `false` all pairs or a list.
        pub basic: Option<bool>,
        /// The most links on a path, instead of a drawn number.
        pub k: Option<usize>,
    }
}

impl Generate for Spanner {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, &[families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 8;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let directed = variant.directed.unwrap_or_else(|| draw.one_in(3));
        let (graph, spoil) =
            (draw.graph(if directed { Joint::Arc } else { Joint::Edge }), draw.wants_no_optimum());
        let clients = if variant.basic.unwrap_or_else(|| !spoil && draw.below(3) < 2) {
            None
        } else if graph.links.is_empty() || draw.one_in(3) && graph.nodes <= 100 {
            Some(Clients::All).filter(|_| graph.nodes <= 100).or(Some(Clients::Listed(Vec::new())))
        } else {
            // Most pairs are the ends of a walk of two links, so that they can be served.
            let mut client = |_| {
                let (start, middle) = draw.pick(&graph.links);
                let onward = graph.links.iter().filter(|link| link.0 == middle).map(|link| link.1);
                let ends: Vec<usize> = onward.chain([middle]).collect();
                (start, if spoil { draw.below(graph.nodes) } else { draw.pick(&ends) })
            };
            Some(Clients::Listed((0..graph.nodes.min(1_000)).map(&mut client).collect()))
        };
        let longest = if clients == Some(Clients::All) && !spoil { graph.nodes.max(2) } else { 5 };
        let k = variant
            .k
            .unwrap_or_else(|| draw.between(2 - usize::from(spoil), longest) - usize::from(draw.one_in(12)))
            .max(1);
        let mut spanner = if directed {
            Self::directed(graph.nodes, graph.links, k)
        } else {
            Self::undirected(graph.nodes, graph.links, k)
        };
        spanner.clients = clients;
        spanner
    }
}
