//! Requirements with every kind of scenarios and of integrality.

use std::collections::HashSet;

use certopt_check::{Number, data};

use super::{Integrality, ProtectionNetwork};
use crate::generate::{Draw, Family, Generate, families};
use crate::structure::Joint;

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// What must be an integer, instead of a drawn choice.
        pub integrality: Option<Integrality>,
        /// `true` makes every requirement 1, with the default scenarios.
        pub unit: Option<bool>,
    }
}

impl Generate for ProtectionNetwork {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, families::NUMBERS];
    const USUAL_MAX_SIZE: usize = 6;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        use Integrality::{Capacities, Flows, None};
        draw.size = draw.size.min(super::MAX_NODES);
        let (mut graph, mut seen) = (draw.graph(Joint::Edge), HashSet::new());
        graph.links.retain(|&(u, v)| u != v && seen.insert((u.min(v), u.max(v))));
        let integrality = variant.integrality.unwrap_or_else(|| draw.pick(&[None, None, Capacities, Flows]));
        let is_unit = integrality == Flows || variant.unit.unwrap_or_else(|| draw.one_in(2));
        let edges =
            graph.links.iter().map(|&(u, v)| (u, v, if is_unit { Number::ONE } else { draw.positive() }));
        let mut network = Self::new(graph.nodes, edges.collect::<Vec<_>>(), integrality);
        let count = network.edges.len();
        if !is_unit && count > 0 && draw.one_in(3) {
            let scenario = |_| {
                let (e, f) = (draw.below(count), draw.below(count));
                if e == f { vec![e] } else { vec![e, f] }
            };
            network.scenarios = Some((0..count).map(scenario).collect());
        }
        network
    }

    fn is_of(&self, variant: &Variant) -> bool {
        variant.unit != Some(true) || self.is_unit()
    }
}
