//! Jackson and Jordán, "Independence Free Graphs and Vertex Connectivity Augmentation": the polynomial steps.
//!
//! Each split takes two flows of k paths, or 2n of them once s has few edges. At most (kn)² pairs are tried.

use std::collections::HashSet;

use super::Shredder;
use super::bounds::{Bounds, shred};
use super::extension::Extension;
use super::graph::Graph;
use super::saturation::Saturation;
use crate::engine::choices::Choices;
use crate::solve::{Control, Run};

/// The theorems need a large optimum. Below that, another order of the nodes often closes a gap.
const ATTEMPTS: u64 = 6;

/// New edges that make the graph k-connected, unless it is stopped too early, and bounds on their number. There are
/// more than k nodes.
pub(super) fn augment(graph: &Graph, k: usize, run: &Run) -> (Option<Vec<(usize, usize)>>, Bounds) {
    let order = |attempt| Choices::seeded(run.seed, attempt).permutation(graph.nodes());
    let extension = Extension::critical(graph, k, &order(0));
    let mut bounds = Bounds::of(&extension);
    let mut best = split_all(extension, &bounds, &order(0), run.control);
    for order in (1..ATTEMPTS).map(order) {
        if best.as_ref().map(Vec::len) == Some(bounds.best().0) || run.control.should_stop() {
            break;
        }
        let extension = Extension::critical(graph, k, &order);
        bounds.improve(&extension);
        best =
            best.into_iter().chain(split_all(extension, &bounds, &order, run.control)).min_by_key(Vec::len);
    }
    (best, bounds)
}

fn split_all(
    mut extension: Extension,
    bounds: &Bounds,
    order: &[usize],
    control: &Control,
) -> Option<Vec<(usize, usize)>> {
    let mut saturation = Saturation::new(&extension, order);
    let (mut shredders, mut refused, mut forests) = (bounds.shredders.clone(), HashSet::new(), Vec::new());
    let goal = bounds.best().0;
    loop {
        let critical = critical_shredders(&extension, &mut shredders);
        if let Some(forest) =
            critical.first().and_then(|first| extension.clone().join_components(&first.separator, order))
        {
            if forest.len() == goal {
                return Some(forest);
            }
            forests.push(forest);
        }
        let sides: Vec<_> =
            critical.iter().map(|each| (each.weak, extension.graph.components(&each.separator).1)).collect();
        let lowers = |u: usize, v: usize| {
            sides.iter().all(|(weak, side)| {
                [Some(u), Some(v)].contains(weak) || side[u].zip(side[v]).is_some_and(|(a, b)| a != b)
            })
        };
        let (saturates, ends) = (saturation.preference(&extension), extension.ends(order));
        let mut split = |is_wanted: &dyn Fn(usize, usize) -> bool| {
            let pairs = ends.iter().flat_map(|&u| ends.iter().map(move |&v| (u, v)));
            pairs
                .filter(|&(u, v)| is_wanted(u, v) && refused.insert((u.min(v), u.max(v))))
                .take_while(|_| !control.should_stop())
                .any(|(u, v)| extension.try_split(u, v))
        };
        if saturates.is_some_and(|saturates| split(&|u, v| lowers(u, v) && saturates(u, v)))
            || split(&lowers)
            || split(&|_, _| true)
        {
            continue;
        }
        if control.should_stop() {
            break;
        }
        // New edges may have made some edges to s superfluous.
        let degree = extension.degree();
        extension.minimise(order);
        if extension.degree() == degree {
            forests.push(extension.complete(order));
            break;
        }
    }
    forests.into_iter().min_by_key(Vec::len)
}

/// Those with b* - 1 at least half the degree of s, the best first. The bounds in `shredders` may be out of date,
/// but only fall.
fn critical_shredders(extension: &Extension, shredders: &mut [(usize, Shredder)]) -> Vec<Shredder> {
    let half = extension.degree().div_ceil(2).max(2);
    for entry in shredders.iter_mut().filter(|entry| entry.0 >= half) {
        match shred(&extension.graph, extension.k, &entry.1.separator) {
            Some(current) => *entry = current,
            None => entry.0 = 0,
        }
    }
    shredders.sort_by_key(|entry| std::cmp::Reverse(entry.0));
    shredders.iter().take_while(|entry| entry.0 >= half).map(|entry| entry.1.clone()).collect()
}
