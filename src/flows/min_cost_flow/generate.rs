//! Networks built around a hidden feasible flow, since random supplies are rarely feasible.

use certopt_check::{Number, data};

use super::MinCostFlow;
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::structure::Joint;

data! {
    /// Which networks to generate.
    #[derive(Default)]
    pub struct Variant {
        /// `false` makes every lower bound 0.
        pub lower_bounds: Option<bool>,
        /// `false` gives every arc an upper bound.
        pub uncapacitated: Option<bool>,
    }
}

impl Generate for MinCostFlow {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NEGATIVE, families::NO_OPTIMUM]];
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let graph = draw.graph(Joint::Arc);
        let spoil = draw.wants_no_optimum();
        let lower_bounds = variant.lower_bounds.unwrap_or_else(|| draw.one_in(3));
        let uncapacitated = variant.uncapacitated.unwrap_or_else(|| draw.one_in(2));
        // Negative arcs without upper bounds soon close a cycle, and then nothing else is tested.
        let negative_rays = spoil || draw.one_in(6);

        let mut supplies = vec![Number::ZERO; graph.nodes];
        let mut arcs = Vec::new();
        for (tail, head, cost) in draw.weigh(&graph, Sign::Any) {
            let mut amounts = [Number::ZERO, Number::ZERO, draw.number(Sign::Nonnegative)];
            if lower_bounds && draw.one_in(3) {
                amounts[0] = draw.number(Sign::Any);
            }
            if draw.one_in(2) {
                amounts[1] = draw.number(Sign::Nonnegative);
            }
            amounts[1] = amounts[1].clone().max(amounts[0].clone());
            amounts.sort();
            let [lower, flow, upper] = amounts;
            supplies[tail] += &flow;
            supplies[head] -= &flow;
            let unbounded = uncapacitated && (negative_rays || !cost.is_negative()) && draw.one_in(2);
            arcs.push((tail, head, lower, (!unbounded).then_some(upper), cost));
        }
        let mut network = Self::new(supplies, arcs);
        if spoil && graph.nodes > 0 {
            spoil_network(&mut network, draw, variant);
        }
        network
    }

    fn is_of(&self, variant: &Variant) -> bool {
        self.arcs.iter().all(|(_, _, lower, upper, _)| {
            (variant.lower_bounds != Some(false) || lower.is_zero())
                && (variant.uncapacitated != Some(false) || upper.is_some())
        })
    }
}

/// Makes one change that is likely to leave no optimum.
fn spoil_network(network: &mut MinCostFlow, draw: &mut Draw, variant: &Variant) {
    let (from, to, amount) =
        (draw.below(network.nodes), draw.below(network.nodes), draw.number(Sign::Nonnegative));
    match draw.below(8) {
        0 => network.supplies[from] += draw.number(Sign::Any),
        1 if variant.lower_bounds != Some(false) && !network.arcs.is_empty() => {
            let index = draw.below(network.arcs.len());
            let (_, _, lower, upper, _) = &mut network.arcs[index];
            *lower = upper.as_ref().map_or(amount.clone(), |upper| upper + amount);
        }
        2..=4 if variant.uncapacitated != Some(false) => {
            network.arcs.iter_mut().filter(|_| !draw.one_in(4)).for_each(|arc| arc.3 = None);
        }
        _ => {
            let moved = amount * Number::from(draw.between(1, 4));
            network.supplies[from] += &moved;
            network.supplies[to] -= moved;
        }
    }
}
