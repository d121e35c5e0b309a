//! Tries, for each request in turn, no path and each simple path that still has room.

use certopt_check::routing::UnsplittableFlow;
use num_rational::BigRational;

use crate::{BruteForce, Truth, exact};

impl BruteForce for UnsplittableFlow {
    fn brute_force(&self) -> Option<Truth> {
        let links = self.edges.iter().chain(&self.arcs).flatten();
        let mut room: Vec<BigRational> = links.map(|link| exact(&link.2)).collect();
        (self.requests.len() <= 5 && room.len() <= 14).then_some(())?;
        most_profit(self, 0, &mut room, &mut 1000).map(Truth::Optimal)
    }
}

/// From this request on. It gives up after `budget` paths.
fn most_profit(
    instance: &UnsplittableFlow,
    first: usize,
    room: &mut [BigRational],
    budget: &mut usize,
) -> Option<BigRational> {
    let Some((source, sink, demand, profit)) = instance.requests.get(first) else {
        return Some(BigRational::default());
    };
    let (demand, mut best) = (exact(demand), most_profit(instance, first + 1, room, budget)?);
    let mut walks = vec![(vec![*source], Vec::<usize>::new())];
    while let Some((nodes, path)) = walks.pop() {
        let end = nodes[nodes.len() - 1];
        if end == *sink {
            *budget = budget.checked_sub(1)?;
            path.iter().for_each(|&link| room[link] -= &demand);
            best = best.max(most_profit(instance, first + 1, room, budget)? + exact(profit));
            path.iter().for_each(|&link| room[link] += &demand);
            continue;
        }
        for (link, &(u, v, _)) in instance.edges.iter().chain(&instance.arcs).flatten().enumerate() {
            let next = (u == end).then_some(v).or((v == end && instance.edges.is_some()).then_some(u));
            if let Some(next) = next.filter(|next| !nodes.contains(next) && room[link] >= demand) {
                walks.push(([&nodes[..], &[next]].concat(), [&path[..], &[link]].concat()));
            }
        }
    }
    Some(best)
}
