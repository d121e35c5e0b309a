//! Sebő and Tannier's representing sets, and a search over what they leave.
//!
//! Pruning alone decides a tree whose leaves are all fixed. In general the search is exponential.

use std::collections::{HashMap, VecDeque};

use super::{Certificate, Embedding, IsometricSubgraph, Step};
use crate::Error;
use crate::engine::adjacency::Adjacency;
use crate::engine::control::Stopped;
use crate::solve::{Control, Proposal, Run};

/// The most steps in a refutation, which keeps it in memory.
const MOST_STEPS: usize = 20_000_000;

/// The candidates of each pattern node, in increasing order.
type Sets = Vec<Vec<usize>>;

struct Distances {
    in_pattern: Vec<Vec<u16>>,
    in_graph: Vec<Vec<u16>>,
}

pub(super) fn run(problem: &IsometricSubgraph, run: &Run) -> Result<Proposal<IsometricSubgraph>, Error> {
    let pattern = &problem.pattern;
    let distances = Distances {
        in_pattern: all_pairs(pattern.nodes, &pattern.edges),
        in_graph: all_pairs(problem.nodes, &problem.edges),
    };
    let mut sets: Sets = vec![(0..problem.nodes).collect(); pattern.nodes];
    problem.fixed.iter().for_each(|&(u, v)| sets[u].retain(|&other| other == v));
    let pruned = distances.prune(&mut sets, run.control)?;
    let (mut levels, mut steps) = (Vec::<Level>::new(), Vec::new());
    loop {
        if run.control.should_stop() {
            return Err(Stopped.into());
        }
        if steps.len() == MOST_STEPS {
            return Err(Error::Limit(format!("the search has passed its limit of {MOST_STEPS} steps")));
        }
        let open = (0..pattern.nodes).filter(|&u| levels.iter().all(|level| level.node != u));
        let Some(next) = open.min_by_key(|&u| sets[u].len()) else {
            return Ok(Proposal::feasible(Embedding::new(sets.concat())));
        };
        match (sets[next].len() > 1).then(|| crowd(&sets)).flatten() {
            Some(crowd) => steps.push(Step::Crowded(crowd)),
            None => {
                steps.push(Step::Branch(next));
                levels.push(Level { node: next, tried: 0, removed: Vec::new() });
            }
        }
        while let Some(level) = levels.last_mut() {
            level.put_back(&mut sets);
            if level.tried < sets[level.node].len() {
                break;
            }
            levels.pop();
        }
        let Some(level) = levels.last_mut() else {
            return Ok(Proposal::infeasible(Certificate::new(pruned, steps)));
        };
        level.try_next(&mut sets, &distances);
    }
}

/// The placing of one pattern node. All levels together hold each candidate at most once, whereas a copy of the
/// sets for each would take gigabytes on a star.
struct Level {
    node: usize,
    /// How many of its candidates have been tried.
    tried: usize,
    /// What the last of those has taken out of each set.
    removed: Sets,
}

impl Level {
    fn try_next(&mut self, sets: &mut Sets, distances: &Distances) {
        let from_image = &distances.in_graph[sets[self.node][self.tried]];
        for (set, &wanted) in sets.iter_mut().zip(&distances.in_pattern[self.node]) {
            self.removed.push(set.extract_if(.., |v| from_image[*v] != wanted).collect());
        }
        self.tried += 1;
    }

    fn put_back(&mut self, sets: &mut Sets) {
        for (set, removed) in sets.iter_mut().zip(self.removed.drain(..)) {
            set.extend(removed);
            set.sort();
        }
    }
}

impl Distances {
    /// Removes candidates without a partner, until there is none or some set is empty.
    fn prune(&self, sets: &mut Sets, control: &Control) -> Result<Vec<(usize, usize, usize)>, Stopped> {
        let (mut pruned, mut changed) = (Vec::new(), (0..sets.len()).collect::<VecDeque<_>>());
        while let Some(w) = changed.pop_front().filter(|_| !sets.iter().any(Vec::is_empty)) {
            let partners = sets[w].clone();
            for (u, set) in sets.iter_mut().enumerate() {
                if control.should_stop() {
                    return Err(Stopped);
                }
                let lacks = |v: &mut usize| {
                    u != w && !partners.iter().any(|&other| self.in_graph[*v][other] == self.in_pattern[u][w])
                };
                let before = pruned.len();
                pruned.extend(set.extract_if(.., lacks).map(|v| (u, v, w)));
                if pruned.len() > before && !changed.contains(&u) {
                    changed.push_back(u);
                }
            }
        }
        Ok(pruned)
    }
}

/// Pattern nodes with too few candidates together, if no matching gives each its own.
fn crowd(sets: &Sets) -> Option<Vec<usize>> {
    let mut holders: HashMap<usize, usize> = HashMap::new();
    for start in 0..sets.len() {
        // Each reached node has the position of the one that wants its candidate, and that candidate.
        let (mut reached, mut position) = (vec![(start, 0, 0)], 0);
        let mut free = loop {
            let Some(&(seeker, ..)) = reached.get(position) else {
                return Some(reached.iter().map(|each| each.0).collect());
            };
            if let Some(&free) = sets[seeker].iter().find(|v| !holders.contains_key(v)) {
                break free;
            }
            for &v in &sets[seeker] {
                if reached.iter().all(|each| each.0 != holders[&v]) {
                    reached.push((holders[&v], position, v));
                }
            }
            position += 1;
        };
        while position > 0 {
            holders.insert(free, reached[position].0);
            (_, position, free) = reached[position];
        }
        holders.insert(free, start);
    }
    None
}

fn all_pairs(nodes: usize, edges: &[(usize, usize)]) -> Vec<Vec<u16>> {
    let neighbours = Adjacency::new(nodes, edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]));
    let from = |source: usize| {
        let (mut row, mut layer, mut distance) = (vec![0; nodes], vec![source], 0);
        while !layer.is_empty() {
            distance += 1;
            for &next in std::mem::take(&mut layer).into_iter().flat_map(|node| neighbours.of(node)) {
                if next != source && row[next] == 0 {
                    row[next] = distance;
                    layer.push(next);
                }
            }
        }
        row
    };
    (0..nodes).map(from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_level_keeps_only_what_it_removes_and_puts_that_back_in_order() {
        let star = |nodes: usize| all_pairs(nodes, &Vec::from_iter((1..nodes).map(|leaf| (0, leaf))));
        let distances = Distances { in_pattern: star(3), in_graph: star(5) };
        let before = vec![vec![0], vec![1, 2, 3, 4], vec![1, 2, 3, 4]];
        let (mut sets, mut level) = (before.clone(), Level { node: 1, tried: 1, removed: Vec::new() });
        level.try_next(&mut sets, &distances);
        assert_eq!(sets, [vec![0], vec![2], vec![1, 3, 4]]);
        assert_eq!(level.removed, [vec![], vec![1, 3, 4], vec![2]]);
        level.put_back(&mut sets);
        assert_eq!((sets, level.tried), (before, 2));
    }
}
