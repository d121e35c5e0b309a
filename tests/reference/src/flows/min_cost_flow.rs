//! Fills every arc of negative cost, and then mends the balance along one cheapest path after another.

use certopt_check::flows::MinCostFlow;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::{BruteForce, Truth, exact};

impl BruteForce for MinCostFlow {
    fn brute_force(&self) -> Option<Truth> {
        if self.nodes > 8 || self.arcs.len() > 24 {
            return None;
        }
        let bounds = self.arcs.iter().flat_map(|arc| [&arc.2].into_iter().chain(&arc.3));
        let plenty = bounds.chain(&self.supplies).map(|number| exact(number).abs()).sum::<BigRational>()
            + BigRational::one();
        // The cost is convex in the stand-in for infinity, and past `plenty` it is either constant or falling.
        Some(match (cheapest(self, &plenty), cheapest(self, &(&plenty + &plenty))) {
            (Some(cost), Some(with_more)) if cost == with_more => Truth::Optimal(cost),
            (Some(_), _) => Truth::Unbounded,
            (None, _) => Truth::Infeasible,
        })
    }
}

/// One direction of an arc. Its opposite has the index with the last bit flipped.
struct Way {
    from: usize,
    to: usize,
    room: BigRational,
    cost: BigRational,
}

fn cheapest(network: &MinCostFlow, infinity: &BigRational) -> Option<BigRational> {
    let mut excess: Vec<BigRational> = network.supplies.iter().map(exact).collect();
    let (mut ways, mut total) = (Vec::new(), BigRational::zero());
    for &(from, to, ref lower, ref upper, ref cost) in &network.arcs {
        let (lower, upper, cost) =
            (exact(lower), upper.as_ref().map_or(infinity.clone(), exact), exact(cost));
        if lower > upper {
            return None;
        }
        let flow = if cost.is_negative() { &upper } else { &lower };
        excess[from] -= flow;
        excess[to] += flow;
        total += flow * &cost;
        ways.push(Way { from: to, to: from, room: flow - &lower, cost: -&cost });
        ways.push(Way { from, to, room: &upper - flow, cost });
    }
    while let Some(start) = excess.iter().position(Signed::is_positive) {
        let mut paths = cheapest_paths(&ways, start, network.nodes);
        let end = (0..network.nodes).find(|&node| excess[node].is_negative() && paths[node].is_some())?;
        let (cost, path) = paths[end].take()?;
        let amount = path
            .iter()
            .map(|&way| ways[way].room.clone())
            .fold(excess[start].clone().min(-&excess[end]), Ord::min);
        for way in path {
            ways[way].room -= &amount;
            ways[way ^ 1].room += &amount;
        }
        excess[start] -= &amount;
        excess[end] += &amount;
        total += amount * cost;
    }
    excess.iter().all(Zero::is_zero).then_some(total)
}

fn cheapest_paths(ways: &[Way], start: usize, nodes: usize) -> Vec<Option<(BigRational, Vec<usize>)>> {
    let mut paths = vec![None; nodes];
    paths[start] = Some((BigRational::zero(), Vec::new()));
    let mut improved = true;
    while std::mem::take(&mut improved) {
        for (index, way) in ways.iter().enumerate().filter(|(_, way)| way.room.is_positive()) {
            let Some((cost, path)) = &paths[way.from] else { continue };
            let cost = cost + &way.cost;
            if paths[way.to].as_ref().is_none_or(|(known, _)| cost < *known) {
                paths[way.to] = Some((cost, [&path[..], &[index]].concat()));
                improved = true;
            }
        }
    }
    paths
}
