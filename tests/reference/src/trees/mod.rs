mod arborescence;
mod spanning_tree;

use certopt_check::trees::{Arborescence, SpanningTree};

use num_rational::BigRational;
use num_traits::Zero;

use crate::{Entry, Subset};

pub(crate) const BRUTE_FORCES: &[Entry] = &[Entry::of::<SpanningTree>(), Entry::of::<Arborescence>()];

/// The lightest way to take in all nodes one at a time, over every order. `ways` gives the weight of each way
/// to add a node to those that are in.
fn lightest_growth<Ways: Iterator<Item = BigRational>>(
    nodes: usize,
    ways: impl Fn(Subset, usize) -> Ways,
) -> Option<Option<BigRational>> {
    let mut lightest = vec![Some(BigRational::zero())];
    for grown in Subset::all(nodes, 7)?.skip(1) {
        let totals = (0..nodes).filter(|&node| grown.holds(node)).filter_map(|node| {
            let before = Subset(grown.0 ^ 1 << node);
            Some(lightest[before.0 as usize].as_ref()? + ways(before, node).min()?)
        });
        lightest.push(totals.min());
    }
    lightest.pop()
}
