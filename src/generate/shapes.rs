//! Shapes of graphs. Each is drawn as arcs, which undirected problems take as edges.

use crate::engine::choices::Choices;

/// Draws the links of a graph that has at least two nodes. Flow is meant to go from the first to the last.
pub(crate) type Shape = fn(&mut Choices, &mut Graph);

/// The most links for each node, which keeps large dense graphs linear in size.
const MAX_DEGREE: usize = 40;

/// A graph without numbers.
#[derive(Clone, Debug)]
pub struct Graph {
    pub nodes: usize,
    pub links: Vec<(usize, usize)>,
    /// The first `dear` links are meant to weigh much more than the others.
    pub dear: usize,
    /// A good source or root.
    pub start: usize,
    /// A good sink or target, other than `start` if there are two nodes.
    pub end: usize,
}

impl Graph {
    fn add_random(&mut self, choices: &mut Choices, count: usize) {
        for _ in 0..count {
            let tail = choices.below(self.nodes);
            self.links.push((tail, (tail + choices.between(1, self.nodes - 1)) % self.nodes));
        }
    }

    fn add_path(&mut self, nodes: impl Iterator<Item = usize> + Clone) {
        self.links.extend(nodes.clone().zip(nodes.skip(1)));
    }

    /// A random tree whose arcs lead away from node 0.
    fn add_tree(&mut self, choices: &mut Choices) {
        self.links.extend((1..self.nodes).map(|node| (choices.below(node), node)));
    }
}

/// The shapes for families that name none.
pub(super) const USUAL: &[Shape] = &[random, random, random, sparse, sparse, dense, layers, degenerate];

pub(super) fn random(choices: &mut Choices, graph: &mut Graph) {
    let count = choices.between(graph.nodes - 1, 3 * graph.nodes);
    graph.add_random(choices, count);
    graph.links.sort_unstable();
    graph.links.dedup();
}

pub(super) fn sparse(choices: &mut Choices, graph: &mut Graph) {
    if !choices.one_in(3) {
        graph.add_tree(choices);
    }
    let count = choices.between(graph.nodes / 2, 2 * graph.nodes);
    graph.add_random(choices, count);
}

pub(super) fn dense(choices: &mut Choices, graph: &mut Graph) {
    if graph.nodes > MAX_DEGREE {
        return graph.add_random(choices, graph.nodes * MAX_DEGREE / 2);
    }
    let (quarters, both_ways) = (choices.between(2, 4), choices.one_in(2));
    for second in 0..graph.nodes {
        for first in 0..second {
            if choices.below(4) < quarters {
                graph.links.push(if choices.one_in(3) { (second, first) } else { (first, second) });
                if both_ways {
                    let (tail, head) = graph.links[graph.links.len() - 1];
                    graph.links.push((head, tail));
                }
            }
        }
    }
    // An adjacency or distance matrix often has a full diagonal.
    if choices.one_in(4) {
        graph.links.extend((0..graph.nodes).map(|node| (node, node)));
    }
}

pub(super) fn degenerate(choices: &mut Choices, graph: &mut Graph) {
    // Links stay within a class of nodes, and a node of the last class has none.
    let classes = choices.pick(&[1, 1, 2, 3]);
    let mut members = vec![Vec::new(); classes + 1];
    for node in 0..graph.nodes {
        let class = if choices.one_in(8) { classes } else { choices.below(classes) };
        members[class].push(node);
    }
    for class in &members[..classes] {
        for _ in 0..choices.between(class.len() / 2, 2 * class.len()) {
            let (tail, head) = (choices.pick(class), choices.pick(class));
            graph.links.push((tail, head));
            if choices.one_in(2) {
                graph.links.push(choices.pick(&[(tail, head), (tail, head), (head, tail), (tail, tail)]));
            }
        }
    }
}

pub(super) fn grid(choices: &mut Choices, graph: &mut Graph) {
    let side = graph.nodes.isqrt();
    let (width, both_ways) = (choices.between(side.div_ceil(2).max(2), side + 1), choices.one_in(2));
    for node in 0..graph.nodes {
        let neighbours = [(node + 1, (node + 1) % width > 0), (node + width, true)];
        for (neighbour, _) in neighbours.into_iter().filter(|&(other, beside)| beside && other < graph.nodes)
        {
            graph.links.push((node, neighbour));
            graph.links.extend(both_ways.then_some((neighbour, node)));
        }
    }
}

pub(super) fn layers(choices: &mut Choices, graph: &mut Graph) {
    let (last, width) = (graph.nodes - 1, choices.between(2, graph.nodes.isqrt() + 1));
    graph.links.extend((1..=width.min(last)).map(|head| (0, head)));
    for tail in 1..last {
        let next_layer = 1 + ((tail - 1) / width + 1) * width;
        if next_layer >= last {
            graph.links.push((tail, last));
            continue;
        }
        let first = choices.below(width);
        let heads = (0..choices.between(1, width.min(3))).map(|step| next_layer + (first + step) % width);
        graph.links.extend(heads.map(|head| (tail, head.min(last))));
        if choices.one_in(6) {
            graph.links.push((tail, choices.below(tail)));
        }
    }
}

pub(super) fn forced_path(choices: &mut Choices, graph: &mut Graph) {
    graph.add_path(0..graph.nodes);
    graph.dear = graph.links.len();
    // Half of the time nothing leads back to the start, which some solvers need of a root.
    let lowest = choices.below(2);
    for tail in lowest + 1..graph.nodes {
        for _ in 0..choices.between(0, 2) {
            graph.links.push((tail, choices.between(lowest.max(tail.saturating_sub(6)), tail - 1)));
        }
    }
}

pub(super) fn bridged_cliques(choices: &mut Choices, graph: &mut Graph) {
    let (bridges, shared) = (choices.between(1, 3), choices.pick(&[0, 0, 1, 2]));
    let mut previous = 0..0;
    while previous.end < graph.nodes {
        let fresh = choices.between(2, (graph.nodes / 2).clamp(3, 8));
        let clique = previous.end.saturating_sub(shared)..(previous.end + fresh).min(graph.nodes);
        for second in previous.end..clique.end {
            graph.links.extend((clique.start..second).map(|first| (first, second)));
        }
        for _ in (0..bridges).filter(|_| shared == 0 && !previous.is_empty()) {
            let tail = choices.between(previous.start, previous.end - 1);
            graph.links.push((tail, choices.between(clique.start, clique.end - 1)));
        }
        previous = clique;
    }
}

/// An ear decomposition. Ears with an even number of new nodes nest blossoms, and stems set them apart.
pub(super) fn odd_cycles(choices: &mut Choices, graph: &mut Graph) {
    let mut built = 1;
    while built < graph.nodes {
        let fresh = choices.pick(&[2, 2, 2, 4, 1]).min(graph.nodes - built);
        let recent = built.saturating_sub(choices.pick(&[1, 3, 7, built]));
        let (from, to) = (choices.between(recent, built - 1), choices.between(recent, built - 1));
        graph.add_path([from].into_iter().chain(built..built + fresh).chain((fresh > 1).then_some(to)));
        built += fresh;
    }
}

/// A search that does not mark where it failed walks all 2^layers ways through the ladder.
pub(super) fn dead_ends(choices: &mut Choices, graph: &mut Graph) {
    let (last, layers) = (graph.nodes - 1, (graph.nodes - 2) / 3);
    let (ladder, path) = if choices.one_in(2) { (last - 2 * layers, 1) } else { (1, 1 + 2 * layers) };
    let rung = |layer: usize| [ladder + 2 * layer, ladder + 2 * layer + 1];
    for layer in 0..layers {
        let tails = if layer == 0 { vec![0] } else { rung(layer - 1).to_vec() };
        graph.links.extend(tails.into_iter().flat_map(|tail| rung(layer).map(|head| (tail, head))));
    }
    graph.add_path([0].into_iter().chain(path..path + last - 1 - 2 * layers).chain([last]));
    graph.links.sort_unstable();
}
