//! The largest (k, k + 1)-sparse set of edges. With k = 2 this decides generic rigidity in the plane.
//!
//! The rank comes from Lee and Streinu, "Pebble Game Algorithms and Sparse Graphs", in O(nm) for a fixed k. The
//! certificate is the construction of Frank and Szegő, "An Extension of a Theorem of Henneberg and Laman". It takes
//! O(n² log n) for k = 2. For a larger k some nodes do not split, which makes it O(n³), times a factor that is
//! exponential in k.
//!
//! ```
//! use certopt::matroids::LamanRank;
//!
//! let bipartite = (0..3).flat_map(|u| (3..6).map(move |v| (u, v))).collect();
//! let answer = certopt::solve(&LamanRank::new(6, bipartite, 2))?;
//! assert_eq!((answer.value(), answer.solution().unwrap().stiff), (Some(&9.into()), Some(true)));
//! # Ok::<(), certopt::Error>(())
//! ```

mod construction;
mod flower;
mod pebbles;

use certopt_check::Certified;
pub use certopt_check::matroids::laman_rank::*;
pub use flower::{Flower, complete_splitting, splitting_obstruction};
use pebbles::Pebbles;

use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_edges, counted, listed, node_set};

/// The largest k for the search among splittings, which is exponential in it.
const MOST_K: usize = 6;

impl Solve for LamanRank {
    const ABOUT: &'static str =
        "the most edges with at most kx - k - 1 among any x nodes: rigidity in the plane for k = 2";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "pebble-game",
        about: "greedy with the pebble game, and Frank and Szegő's construction; O(nm + n^3) for a fixed k up to 6",
        kind: Kind::Exact,
        run: rank,
    }];
    type Settings = ();

    fn certificate_for(&self, solution: &Sparse) -> Option<Certificate> {
        let mut game = Pebbles::new(self.nodes, self.k);
        let is_sparse = self.k <= MOST_K && solution.edges.iter().all(|&edge| game.insert(self.edges[edge]));
        is_sparse.then(|| Certificate::new(construction::construct(game), play(self).2))
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        let sparse = format!(
            "The edges lie in a graph that grows from {} by steps that keep it sparse.",
            counted(self.k - 1, "edge")
        );
        match answer.certificate().filter(|certificate| !certificate.sets.is_empty()) {
            Some(Certificate { sets, .. }) => format!(
                "{sparse} Each other edge is a loop or lies within one of the sets {}, which are full.",
                listed(sets.iter().map(|set| node_set(set)))
            ),
            None => sparse,
        }
    }

    fn show(&self, solution: &Sparse) -> String {
        let not = |report: Option<bool>| if report == Some(true) { "" } else { "not " };
        format!(
            "{} ({}independent, {}rigid)",
            chosen_edges(&self.edges, &solution.edges),
            not(solution.independent),
            not(solution.rigid)
        )
    }

    fn mark_solution(&self, solution: &Sparse, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        certificate.sets.iter().for_each(|set| marks.set(set));
    }
}

fn require_small(k: usize) -> Result<(), Error> {
    if k <= MOST_K {
        return Ok(());
    }
    Err(Error::Usage(format!(
        "the construction is exponential in k and takes k up to {MOST_K}, but k is {k}"
    )))
}

/// The game on a largest sparse set, its edges, and full sets that hold all others but the loops.
fn play(graph: &LamanRank) -> (Pebbles, Vec<usize>, Vec<Vec<usize>>) {
    let mut game = Pebbles::new(graph.nodes, graph.k);
    let (chosen, refused): (Vec<usize>, Vec<usize>) =
        (0..graph.edges.len()).partition(|&edge| game.insert(graph.edges[edge]));
    let (mut sets, mut sets_of) = (Vec::new(), vec![Vec::new(); graph.nodes]);
    for (u, v) in refused.iter().map(|&edge| graph.edges[edge]).filter(|(u, v)| u != v) {
        if !sets_of[u].iter().any(|set| sets_of[v].contains(set)) {
            let set = game.largest_tight_set((u, v));
            set.iter().for_each(|&node| sets_of[node].push(sets.len()));
            sets.push(set);
        }
    }
    (game, chosen, sets)
}

fn rank(graph: &LamanRank, _: &Run) -> Result<Proposal<LamanRank>, Error> {
    require_small(graph.k)?;
    let (game, chosen, sets) = play(graph);
    let (independent, rigid) = (chosen.len() == graph.edges.len(), chosen.len() == graph.limit(graph.nodes));
    let solution = Sparse::new(chosen, Some(independent), Some(rigid), Some(independent && rigid));
    Ok(Proposal::new(solution, Certificate::new(construction::construct(game), sets)))
}

const STIFF: Family =
    Family::new("stiff", "graphs that are both sparse and rigid, with many parallel edges for k above 2");

impl Generate for LamanRank {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, &[STIFF]];
    const LEAST_SIZE: usize = 2;
    const USUAL_MAX_SIZE: usize = 24;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let mut graph = Self::new(draw.size, Vec::new(), draw.pick(&[2, 2, 2, 3, 3, 4, 5]));
        if draw.family.name != STIFF.name {
            graph.edges = draw.graph(Joint::Edge).links;
            return graph;
        }
        // Edges at a hub come more often, which is where splittings get blocked.
        let mut game = Pebbles::new(graph.nodes, graph.k);
        for _ in 0..2 * graph.limit(graph.nodes) {
            let edge = (if draw.one_in(2) { 0 } else { draw.below(graph.nodes) }, draw.below(graph.nodes));
            graph.edges.extend(game.insert(edge).then_some(edge));
        }
        graph.edges.extend(game.complete());
        graph
    }
}

impl Structure for LamanRank {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.links(Joint::Edge, &mut self.edges);
        walk.quota(&mut self.k);
    }
}

impl Exchange for LamanRank {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (graph, k) = (content.into_graph()?, import.required_field("k")?);
        Ok(Self::new(graph.nodes, graph.into_pairs(import)?, k))
    }

    fn export(&self) -> Option<Content> {
        Some(GraphFile::unweighted(self.nodes, Joint::Edge, &self.edges).with_field("k", &self.k).into())
    }
}
