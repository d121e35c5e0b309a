//! The algorithm of Hopcroft and Karp for a largest matching in a bipartite graph, in O(m √n).

use crate::engine::NONE;
use crate::engine::adjacency::Adjacency;

/// A largest matching, and what alternating paths from its exposed left nodes reach.
pub(crate) struct Largest {
    /// Indices of edges, in increasing order.
    pub(crate) edges: Vec<usize>,
    /// Together these have fewer neighbours than members, unless there are none.
    pub(crate) left_reached: Vec<bool>,
    /// Those neighbours.
    pub(crate) right_reached: Vec<bool>,
}

pub(crate) fn largest_matching(
    left: usize,
    right: usize,
    edges: impl Iterator<Item = (usize, usize)> + Clone,
) -> Largest {
    let neighbours = Adjacency::new(left, edges.clone().map(|(l, r)| (l, r as u32)));
    let mut phases = Phases { neighbours, mates: vec![NONE; right], layers: vec![NONE; right] };
    let mut exposed: Vec<u32> = (0..left as u32).filter(|&node| !phases.match_directly(node)).collect();
    let mut path = Vec::new();
    while phases.lay_out(&exposed) {
        exposed.retain(|&root| !phases.augment(root, &mut path));
    }
    let Phases { mut mates, layers, .. } = phases;
    let right_reached: Vec<bool> = layers.iter().map(|&layer| layer != NONE).collect();
    let mut left_reached = vec![false; left];
    let mates_reached =
        mates.iter().zip(&right_reached).filter(|(_, reached)| **reached).map(|(mate, _)| mate);
    exposed.iter().chain(mates_reached).for_each(|&node| left_reached[node as usize] = true);
    let mut take =
        |l: usize, r: usize| mates[r] == l as u32 && std::mem::replace(&mut mates[r], NONE) != NONE;
    let edges = edges.enumerate().filter(|&(_, (l, r))| take(l, r)).map(|(edge, _)| edge).collect();
    Largest { edges, left_reached, right_reached }
}

struct Phases {
    neighbours: Adjacency<u32>,
    /// By right node.
    mates: Vec<u32>,
    /// For each right node, the matched edges on a shortest alternating path to it from an exposed left node.
    layers: Vec<u32>,
}

/// A left node on the path of the depth-first search.
struct Step {
    node: u32,
    /// How many of its neighbours have been tried. The path goes on through the last of them.
    tried: usize,
}

impl Phases {
    fn match_directly(&mut self, node: u32) -> bool {
        let free = self.neighbours.of(node as usize).iter().find(|&&far| self.mates[far as usize] == NONE);
        free.map(|&far| self.mates[far as usize] = node).is_some()
    }

    /// Numbers the layers, and returns whether there is an augmenting path. It goes on past the first
    /// exposed right node, so that a phase takes longer paths as well as the shortest.
    fn lay_out(&mut self, exposed: &[u32]) -> bool {
        self.layers.fill(NONE);
        let (mut frontier, mut next) = (exposed.to_vec(), Vec::new());
        let (mut layer, mut found) = (0, false);
        while !frontier.is_empty() {
            for &far in frontier.iter().flat_map(|&node| self.neighbours.of(node as usize)) {
                if self.layers[far as usize] == NONE {
                    self.layers[far as usize] = layer;
                    match self.mates[far as usize] {
                        NONE => found = true,
                        mate => next.push(mate),
                    }
                }
            }
            std::mem::swap(&mut frontier, &mut next);
            next.clear();
            layer += 1;
        }
        found
    }

    /// Searches down the layers. A right node leaves its layer when it is first tried, so no dead end is
    /// entered twice in a phase.
    fn augment(&mut self, root: u32, path: &mut Vec<Step>) -> bool {
        path.push(Step { node: root, tried: 0 });
        while let Some(layer) = path.len().checked_sub(1) {
            let step = &mut path[layer];
            let untried = &self.neighbours.of(step.node as usize)[step.tried..];
            let Some(skipped) = untried.iter().position(|&far| self.layers[far as usize] == layer as u32)
            else {
                path.pop();
                continue;
            };
            step.tried += skipped + 1;
            let far = untried[skipped] as usize;
            self.layers[far] = NONE;
            if self.mates[far] == NONE {
                for Step { node, tried } in path.drain(..) {
                    self.mates[self.neighbours.of(node as usize)[tried - 1] as usize] = node;
                }
                return true;
            }
            path.push(Step { node: self.mates[far], tried: 0 });
        }
        false
    }
}
