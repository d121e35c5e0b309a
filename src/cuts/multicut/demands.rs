//! Demand graphs: the named ones, and what the algorithms need to know about any.

use std::collections::{BTreeSet, VecDeque};

use crate::engine::flags::rank;

/// Pairs of a source and a sink.
pub type Demands = Vec<(usize, usize)>;

/// Multiway cut: every ordered pair of the terminals.
pub fn multiway(terminals: &[usize]) -> Demands {
    lin_cut(terminals).into_iter().flat_map(|(first, second)| [(first, second), (second, first)]).collect()
}

/// Lin-cut: from each terminal to every later one.
pub fn lin_cut(terminals: &[usize]) -> Demands {
    tri_cast(terminals, terminals.get(1..).unwrap_or_default())
}

/// Tri-cast: from each source to the sink at its own position and to every later one.
pub fn tri_cast(sources: &[usize], sinks: &[usize]) -> Demands {
    sources
        .iter()
        .enumerate()
        .flat_map(|(at, &source)| sinks.iter().skip(at).map(move |&sink| (source, sink)))
        .collect()
}

/// The ends of the demands, in increasing order.
pub fn terminals(demands: &[(usize, usize)]) -> Vec<usize> {
    demands.iter().flat_map(|&(source, sink)| [source, sink]).collect::<BTreeSet<_>>().into_iter().collect()
}

/// The maximal sets of terminals without a demand between any two, each sorted, with polynomial delay.
///
/// Each found set leads to others by taking in one terminal and dropping those that have a demand with it.
pub fn maximal_independent_sets(demands: &[(usize, usize)]) -> impl Iterator<Item = Vec<usize>> + use<> {
    let terminals = terminals(demands);
    // From here on, terminals go by their positions.
    let (count, position) = (terminals.len(), |node: usize| rank(&terminals, node));
    let mut opposed = vec![BTreeSet::new(); count];
    for (u, v) in demands.iter().flat_map(|&(source, sink)| [(source, sink), (sink, source)]) {
        opposed[position(u)].insert(position(v));
    }
    let greedy = move |preferred: &[usize]| {
        let (mut set, mut is_barred) = (Vec::new(), vec![false; count]);
        for next in preferred.iter().copied().chain(0..count) {
            if !std::mem::replace(&mut is_barred[next], true) {
                opposed[next].iter().for_each(|&other| is_barred[other] = true);
                set.push(next);
            }
        }
        set.sort_unstable();
        set
    };
    // Each set is given as soon as it is found, so a caller that stops early pays for no more.
    let mut found = vec![greedy(&[])];
    let (first, mut seen, mut tried) = (found.clone(), BTreeSet::from_iter(found.clone()), 0_usize);
    let later = std::iter::from_fn(move || {
        loop {
            let (set, terminal) = (found.get(tried.checked_div(count)?)?, tried % count);
            let exchanged = greedy(&[&[terminal], &set[..]].concat());
            tried += 1;
            if seen.insert(exchanged.clone()) {
                found.push(exchanged.clone());
                return Some(exchanged);
            }
        }
    });
    first.into_iter().chain(later).map(move |set| set.into_iter().map(|at| terminals[at]).collect())
}

/// A longest list of demands in which no source has a demand to an earlier sink. Ball rounding is within a factor
/// of its length. This takes exponential time in the number of sinks.
pub fn largest_extension(demands: &[(usize, usize)]) -> Demands {
    let all: BTreeSet<_> = demands.iter().copied().collect();
    let sinks = |list: &Demands| list.iter().map(|&(_, sink)| sink).collect::<BTreeSet<_>>();
    // What may follow a list depends only on its set of sinks.
    let (mut seen, mut open, mut longest) =
        (BTreeSet::new(), VecDeque::from([Demands::new()]), Demands::new());
    while let Some(list) = open.pop_front() {
        let next =
            all.iter().filter(|&&(source, _)| list.iter().all(|&(_, sink)| !all.contains(&(source, sink))));
        open.extend(
            next.map(|&demand| [&list[..], &[demand]].concat()).filter(|longer| seen.insert(sinks(longer))),
        );
        longest = list;
    }
    longest
}

/// 2⌈log₂ k⌉ bipartite parts that cover the demands on k terminals. Part `2j + b` has the demands whose source's
/// rank among the terminals has `b` as its bit `j`, and whose sink's has not.
pub fn bipartite_parts(demands: &[(usize, usize)]) -> Vec<Demands> {
    let terminals = terminals(demands);
    let part = |number| {
        let is_tail = |node| starts_part(rank(&terminals, node), number);
        demands.iter().copied().filter(|&(source, sink)| is_tail(source) && !is_tail(sink)).collect()
    };
    (0..2 * terminals.len().next_power_of_two().ilog2() as usize).map(part).collect()
}

/// Whether the terminal of this rank is on the side of the sources in this part.
pub(super) fn starts_part(rank: usize, part: usize) -> bool {
    rank >> (part / 2) & 1 == part % 2
}
