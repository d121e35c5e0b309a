//! Tries every orientation, and then every new arc into a set that still lacks one.

use std::collections::{BTreeMap, BTreeSet};

use certopt_check::connectivity::orientation::Demand;
use num_rational::BigRational;

use crate::Subset;

/// How many more arcs each set needs, by its bits.
type Lack = Vec<usize>;
/// That, and how many new ends each node has left, where there is a limit.
type State = (Lack, Option<Vec<usize>>);

pub(super) struct Search {
    costs: Vec<BigRational>,
    known: BTreeMap<State, Option<BigRational>>,
}

fn with_arc(lack: &Lack, (tail, head): (usize, usize)) -> Lack {
    let enters = |set: Subset| usize::from(!set.holds(tail) && set.holds(head));
    (0..).zip(lack).map(|(set, needed)| needed.saturating_sub(enters(Subset(set)))).collect()
}

/// What the sets lack after each orientation.
pub(super) fn lacks(
    nodes: usize,
    [edges, arcs]: [&[(usize, usize)]; 2],
    [k, l, root]: [Option<usize>; 3],
    demand: &Option<Demand>,
) -> Option<BTreeSet<Lack>> {
    let needed = |set: Subset| match demand {
        _ if set.0 == 0 || set.0 + 1 == 1 << nodes => None,
        Some(demand) => demand
            .iter()
            .find(|entry| (0..nodes).all(|node| entry.0.contains(&node) == set.holds(node)))
            .map(|entry| entry.1),
        None if set.holds(root.unwrap_or(0)) => l,
        None => k,
    };
    let start: Lack = Subset::all(nodes, 5)?.map(|set| needed(set).unwrap_or(0)).collect();
    if start.iter().any(|&needed| needed > 6) {
        return None;
    }
    let start = BTreeSet::from([arcs.iter().fold(start, |lack, &arc| with_arc(&lack, arc))]);
    Some(edges.iter().fold(start, |all, &(u, v)| {
        all.iter().flat_map(|lack| [with_arc(lack, (u, v)), with_arc(lack, (v, u))]).collect()
    }))
}

impl Search {
    /// The least cost of new arcs after any of `lacks`, if some do. The outer `None` declines.
    pub(super) fn cheapest(
        costs: Vec<BigRational>,
        lacks: BTreeSet<Lack>,
        degrees: Option<Vec<usize>>,
    ) -> Option<Option<BigRational>> {
        let mut search = Self { costs, known: BTreeMap::new() };
        let all: Option<Vec<_>> =
            lacks.into_iter().map(|lack| search.finish((lack, degrees.clone()))).collect();
        Some(all?.into_iter().flatten().min())
    }

    /// Ends that are left over can always be paired, since loops are allowed.
    fn finish(&mut self, state: State) -> Option<Option<BigRational>> {
        if let Some(known) = self.known.get(&state) {
            return Some(known.clone());
        }
        let Some(set) = state.0.iter().position(|&needed| needed > 0) else {
            return Some(Some(BigRational::default()));
        };
        if self.known.len() > 1500 {
            return None;
        }
        let (nodes, set, mut totals) = (self.costs.len(), Subset(set as u32), Vec::new());
        for (tail, head) in (0..nodes * nodes).map(|pair| (pair / nodes, pair % nodes)) {
            if set.holds(tail)
                || !set.holds(head)
                || state.1.as_ref().is_some_and(|left| left[tail] * left[head] == 0)
            {
                continue;
            }
            let mut left = state.1.clone();
            left.iter_mut().for_each(|left| [tail, head].into_iter().for_each(|end| left[end] -= 1));
            let rest = self.finish((with_arc(&state.0, (tail, head)), left))?;
            totals.extend(rest.map(|rest| rest + &self.costs[tail] + &self.costs[head]));
        }
        Some(self.known.entry(state).or_insert(totals.into_iter().min()).clone())
    }
}
