//! The subtour LP, on a few links and a few sets that grow until no link is cheap and no cut is light.

use std::collections::BTreeSet;

use certopt_check::Number;
use certopt_check::programs::{Constraint, Variable};

use super::{Multipliers, Tsp, link};
use crate::Error;
use crate::engine::light_cuts::light_cuts;
use crate::programs::Simplex;
use crate::solve::Control;
use crate::words::brief;

/// The most links at one node that one round of pricing adds.
const ADDED_AT_A_NODE: usize = 5;

/// An optimal dual solution, or the last one if `control` says to stop. The first links hold a tour.
pub(super) fn optimal_multipliers(
    tsp: &Tsp,
    first_links: impl Iterator<Item = (usize, usize)>,
    directed: bool,
    control: &Control,
) -> Result<Multipliers, Error> {
    let nodes = tsp.distances.len();
    let mut program = Program {
        simplex: Simplex::with_control(tsp.model(&[], directed), control.clone()),
        tsp,
        directed,
        links: Vec::new(),
        listed: BTreeSet::new(),
        sets: Vec::new(),
    };
    first_links.for_each(|ends| program.add_link(link(ends, directed)));
    let mut multipliers = program.multipliers(&vec![Number::ZERO; program.degree_rows()]);
    loop {
        let vertex = match program.simplex.solve() {
            Err(Error::Limit(_)) => return Ok(multipliers),
            outcome => {
                outcome?.optimal().ok_or_else(|| Error::Unproven("the subtour LP has no optimum".into()))?
            }
        };
        multipliers = program.multipliers(&vertex.duals);
        control.report(|| format!("subtour LP {}, {} sets", brief(&vertex.value), program.sets.len()));
        let sets = subtours(nodes, &program.links, &vertex.values);
        if !sets.is_empty() {
            sets.into_iter().for_each(|set| program.add_set(set));
            continue;
        }
        let mut cheap = links_below(tsp, &multipliers, &Number::ZERO);
        cheap.retain(|(_, ends)| !program.listed.contains(ends));
        if cheap.is_empty() {
            return Ok(multipliers);
        }
        cheap.sort();
        let mut added = vec![0; nodes];
        for (_, (u, v)) in cheap {
            if added[u].max(added[v]) < ADDED_AT_A_NODE {
                (added[u], added[v]) = (added[u] + 1, added[v] + 1);
                program.add_link((u, v));
            }
        }
    }
}

/// Sets that the values cross less than twice. The degrees make a set's entering arcs as heavy as its leaving
/// ones, so directions do not matter.
pub(super) fn subtours(nodes: usize, links: &[(usize, usize)], values: &[Number]) -> Vec<Vec<usize>> {
    light_cuts(nodes, links.iter().zip(values).map(|(&(u, v), value)| (u, v, value)), &2.into())
}

/// The links whose reduced cost is below `limit`, each after that cost.
pub(super) fn links_below(
    tsp: &Tsp,
    multipliers: &Multipliers,
    limit: &Number,
) -> Vec<(Number, (usize, usize))> {
    let (nodes, directed) = (tsp.distances.len(), multipliers.entering.is_some());
    // The most that a link pays at each end, which is when no set holds both ends.
    let mut at_tail = multipliers.nodes.clone();
    let mut around = vec![Vec::new(); nodes];
    for (index, (set, multiplier)) in multipliers.sets.iter().enumerate() {
        for &node in set {
            at_tail[node] += multiplier;
            around[node].push(index);
        }
    }
    let at_head = multipliers.entering.as_ref().unwrap_or(&at_tail);
    let refund = Number::from(if directed { 1 } else { 2 });
    let mut found = Vec::new();
    for (u, row) in tsp.distances.iter().enumerate() {
        for v in (if directed { 0 } else { u }..nodes).filter(|&v| v != u) {
            let least = &row[v] - &at_tail[u] - &at_head[v];
            if least < *limit {
                let shared = around[u].iter().filter(|set| around[v].binary_search(set).is_ok());
                let cost = least + &refund * shared.map(|&set| &multipliers.sets[set].1).sum::<Number>();
                found.extend((cost < *limit).then_some((cost, (u, v))));
            }
        }
    }
    found
}

/// Its variables are the links. Its rows are the degrees and then the sets, which are sorted.
struct Program<'a> {
    tsp: &'a Tsp,
    directed: bool,
    simplex: Simplex,
    links: Vec<(usize, usize)>,
    listed: BTreeSet<(usize, usize)>,
    sets: Vec<Vec<usize>>,
}

impl Program<'_> {
    fn degree_rows(&self) -> usize {
        self.simplex.model().constraints.len() - self.sets.len()
    }

    fn leaves(&self, set: &[usize], (u, v): (usize, usize)) -> bool {
        let [has_tail, has_head] = [u, v].map(|node| set.binary_search(&node).is_ok());
        has_tail != has_head && (has_tail || !self.directed)
    }

    fn add_link(&mut self, (u, v): (usize, usize)) {
        if !self.listed.insert((u, v)) {
            return;
        }
        let first_set = self.degree_rows();
        let crossed = (0..self.sets.len()).filter(|&set| self.leaves(&self.sets[set], (u, v)));
        let head_row = first_set - self.tsp.distances.len() + v;
        let rows: Vec<usize> = crossed.map(|set| first_set + set).chain([u, head_row]).collect();
        let model = self.simplex.model_mut();
        let variable = model.add_variable(&self.tsp.distances[u][v], Variable::between(0, 1));
        rows.into_iter().for_each(|row| model.constraints[row].terms.push((variable, Number::ONE)));
        self.links.push((u, v));
    }

    fn add_set(&mut self, set: Vec<usize>) {
        let leaving = Constraint::sum((0..self.links.len()).filter(|&at| self.leaves(&set, self.links[at])));
        self.simplex.model_mut().add_constraint(leaving.at_least(if self.directed { 1 } else { 2 }));
        self.sets.push(set);
    }

    fn multipliers(&self, duals: &[Number]) -> Multipliers {
        let (degrees, of_sets) = duals.split_at(self.degree_rows());
        let (leaving, entering) = degrees.split_at(self.tsp.distances.len());
        let sets = self.sets.iter().zip(of_sets).filter(|(_, dual)| !dual.is_zero());
        let sets = sets.map(|(set, dual)| (set.clone(), dual.clone())).collect();
        Multipliers::new(leaving.to_vec(), self.directed.then(|| entering.to_vec()), sets)
    }
}
