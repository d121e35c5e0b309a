//! Which nodes of a stiff graph can be split off, and Theorem 10 on why one cannot.

use certopt_check::Checker;

use super::pebbles::Pebbles;
use super::{LamanRank, Pinch, construction, require_small};
use crate::Error;

/// The most nodes for an obstruction, which tries all sets of petals.
const MOST_NODES: usize = 10;

/// Sets around one neighbour of a node, which have too little room for the edges that splitting it would add.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Flower {
    /// That neighbour.
    pub centre: usize,
    /// Sets that share the centre and nothing else.
    pub petals: Vec<Vec<usize>>,
}

/// The game on a stiff graph with more than two nodes, in which `node` has a degree below 2k.
fn stiff_game(graph: &LamanRank, node: usize) -> Result<Pebbles, Error> {
    Checker::new(graph).map_err(Error::Invalid)?;
    let mut game = Pebbles::new(graph.nodes, graph.k);
    if graph.nodes < 3
        || graph.edges.len() != graph.limit(graph.nodes)
        || !graph.edges.iter().all(|&edge| game.insert(edge))
    {
        return Err(Error::Usage("splitting needs a stiff graph with at least 3 nodes".into()));
    }
    if game.neighbours.get(node).is_none_or(|around| around.len() >= 2 * graph.k) {
        return Err(Error::Usage(format!("there is no node {node} of a degree below 2k")));
    }
    Ok(game)
}

/// A step that makes a stiff graph from a smaller stiff one by adding `node`, if there is one. k is at most 6.
pub fn complete_splitting(graph: &LamanRank, node: usize) -> Result<Option<Pinch>, Error> {
    require_small(graph.k)?;
    Ok(construction::split(&mut stiff_game(graph, node)?, node))
}

/// The sets of Theorem 10, which exist exactly if `node` has no [`complete_splitting`]. It takes at most 10 nodes.
pub fn splitting_obstruction(graph: &LamanRank, node: usize) -> Result<Option<Flower>, Error> {
    if graph.nodes > MOST_NODES {
        return Err(Error::Usage(format!(
            "an obstruction takes at most {MOST_NODES} nodes, and there are {}",
            graph.nodes
        )));
    }
    let ends = stiff_game(graph, node)?.neighbours.swap_remove(node);
    let members = |set: usize| (0..graph.nodes).filter(move |member| set >> member & 1 == 1);
    let edges_to = |set: usize| ends.iter().filter(|&&end| set >> end & 1 == 1).count();
    let room = |set: usize| {
        graph.limit(members(set).count())
            - graph.edges.iter().filter(|&&(u, v)| set >> u & set >> v & 1 == 1).count()
    };
    for centre in (0..graph.nodes).filter(|&centre| centre != node) {
        // For each set of other nodes: the most edges from the node that petals within it leave unpaired with the centre.
        let mut best: Vec<(usize, Vec<usize>)> = vec![(0, Vec::new()); 1 << graph.nodes];
        let others = best.len() - 1 - (1 << node) - (1 << centre);
        for set in (1..=others).filter(|set| set & !others == 0) {
            let parts = (1..set).filter(|part| part & !set == 0).map(|part| (&best[part], &best[set ^ part]));
            let split = parts
                .max_by_key(|(first, second)| first.0 + second.0)
                .map(|(first, second)| (first.0 + second.0, [&first.1[..], &second.1].concat()));
            let (split, whole) =
                (split.unwrap_or_default(), edges_to(set).saturating_sub(room(set | 1 << centre)));
            best[set] = if whole > split.0 { (whole, vec![set | 1 << centre]) } else { split };
        }
        // Condition c), where the degree is k + i.
        if edges_to(1 << centre) + best[others].0 > 2 * graph.k - ends.len() + edges_to(others) {
            return Ok(Some(Flower {
                centre,
                petals: best[others].1.iter().map(|&petal| members(petal).collect()).collect(),
            }));
        }
    }
    Ok(None)
}
