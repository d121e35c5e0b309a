//! Extends every partial map, with distances by Floyd and Warshall.

use certopt_check::matchings::IsometricSubgraph;

use crate::{BruteForce, Truth};

fn distances(nodes: usize, edges: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let direct = |u, v| {
        if u == v {
            0
        } else if edges.contains(&(u, v)) || edges.contains(&(v, u)) {
            1
        } else {
            nodes
        }
    };
    let mut table: Vec<Vec<usize>> = (0..nodes).map(|u| (0..nodes).map(|v| direct(u, v)).collect()).collect();
    for (via, u, v) in (0..nodes.pow(3)).map(|at| (at / nodes / nodes, at / nodes % nodes, at % nodes)) {
        table[u][v] = table[u][v].min(table[u][via] + table[via][v]);
    }
    table
}

impl BruteForce for IsometricSubgraph {
    fn brute_force(&self) -> Option<Truth> {
        if self.nodes > 12 || self.pattern.nodes > 8 {
            return None;
        }
        let (graph, pattern) =
            (distances(self.nodes, &self.edges), distances(self.pattern.nodes, &self.pattern.edges));
        let mut maps: Vec<Vec<usize>> = vec![Vec::new()];
        for (u, wanted) in pattern.iter().enumerate() {
            let longer = maps.iter().flat_map(|map| (0..self.nodes).map(move |v| [&map[..], &[v]].concat()));
            let keeps = |map: &Vec<usize>| {
                (0..u).all(|w| graph[map[u]][map[w]] == wanted[w])
                    && self.fixed.iter().all(|pair| pair.0 != u || pair.1 == map[u])
            };
            maps = Some(longer.filter(keeps).collect::<Vec<_>>()).filter(|maps| maps.len() < 6000)?;
        }
        Some(Truth::whether(!maps.is_empty()))
    }
}
