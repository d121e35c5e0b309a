//! Graphs whose negative arcs mostly close no negative cycle.

use certopt_check::{Number, data};

use super::ShortestPaths;
use crate::generate::{Draw, Family, Generate, Sign, Trait, families};
use crate::structure::Joint;

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// `true` gives every instance a target, and `false` none.
        pub target: Option<bool>,
    }
}

impl Generate for ShortestPaths {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NEGATIVE, families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let graph = draw.graph(Joint::Arc);
        let (spoil, negative) = (draw.wants_no_optimum(), draw.limits.allow(Trait::Negative));
        let mut arcs = draw.weigh(&graph, Sign::Any);
        if spoil && negative {
            arcs.iter_mut().filter(|_| draw.one_in(3)).for_each(|(_, _, length)| *length = -length.abs());
        } else if arcs.iter().any(|(_, _, length)| length.is_negative()) && !draw.one_in(5) {
            // Lengths that differ from nonnegative ones by a potential keep every cycle's length, 0 included.
            let potentials: Vec<Number> = (0..graph.nodes).map(|_| draw.number(Sign::Nonnegative)).collect();
            let tight = draw.pick(&[1, 2, 4]);
            for (tail, head, length) in &mut arcs {
                let slack =
                    if length.is_negative() && draw.one_in(tight) { Number::ZERO } else { length.abs() };
                *length = slack + &potentials[*head] - &potentials[*tail];
            }
        }
        let has_target = variant.target.unwrap_or_else(|| draw.one_in(2));
        let target = if spoil || draw.one_in(4) { draw.below(graph.nodes) } else { graph.end };
        let source = if spoil && draw.one_in(2) { draw.below(graph.nodes) } else { graph.start };
        Self::new(graph.nodes, arcs, source, has_target.then_some(target))
    }

    fn is_of(&self, variant: &Variant) -> bool {
        variant.target.is_none_or(|wanted| wanted == self.target.is_some())
    }
}
