//! A lightest connected join through some terminals, by Sebő and Tannier's representing sets.
//!
//! A *join* holds at most half the weight of every circuit. A connected one is a tree whose paths are all shortest,
//! and is a lightest Steiner tree of its leaves.
//!
//! The source is their "Connected Joins in Graphs". For t terminals, `sebo-tannier` takes O(tm log n + nt²)
//! operations, and its certificate has tn distances.
//!
//! ```
//! use certopt::matchings::ConnectedJoin;
//!
//! let edges = [(0, 3, 1), (1, 3, 1), (2, 3, 1), (0, 1, 2)].map(|(u, v, weight)| (u, v, weight.into()));
//! let answer = certopt::solve(&ConnectedJoin::new(4, edges.into(), vec![0, 1, 2], false))?;
//! assert_eq!(answer.solution().unwrap().edges, [0, 1, 2]);
//! # Ok::<(), certopt::Error>(())
//! ```

pub(super) mod generate;
mod packing;
pub(super) mod solver;

pub use certopt_check::matchings::connected_join::*;
use certopt_check::{Certified, Checker, Label, Number};

use crate::Error;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::solve::{Algorithm, Kind, Marks, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_edges, node_set};

impl Solve for ConnectedJoin {
    const ABOUT: &'static str = "the lightest tree through the terminals whose paths are all shortest";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "sebo-tannier",
        about: "the tree metric of t terminals, and one pass over its representing sets; O(tm log n + nt^2)",
        kind: Kind::Exact,
        run: |problem, _| solver::solve(problem),
    }];
    type Settings = ();

    fn certificate_for(&self, solution: &Edges) -> Option<Certificate> {
        let mut degrees = vec![0; self.nodes];
        for (u, v, _) in
            solution.edges.iter().map(|&edge| &self.edges[edge]).filter(|edge| edge.2.is_positive())
        {
            [u, v].into_iter().for_each(|&end| degrees[end] += 1);
        }
        self.terminals.iter().for_each(|&terminal| degrees[terminal] = 0);
        let leaves: Vec<usize> = (0..self.nodes).filter(|&node| degrees[node] == 1).collect();
        let distances =
            solver::distances(self.nodes, &self.edges, &[&self.terminals[..], &leaves].concat()).ok()?;
        Some(Certificate::new(distances, leaves, None, None))
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        let terminal = |position: usize| Label::new(self.terminals[position]);
        match answer.certificate().and_then(|certificate| certificate.obstacle.as_ref()) {
            Some(&Obstacle::FourPoints([a, b, c, d])) => format!(
                "No tree has the distances of the terminals: {} to {} and {} to {} are longer together than each other \
                 pairing of the four.",
                terminal(a), terminal(b), terminal(c), terminal(d),
            ),
            Some(Obstacle::Alive(alive)) => format!(
                "The distances of the terminals fix the shape of a join. From its leaves inwards that shape can be \
                 continued only through {}, which does not reach terminal {}.",
                node_set(alive),
                terminal(0),
            ),
            Some(Obstacle::WrongParity(edges)) => format!(
                "All connected joins whose leaves are terminals have the shape of {}, whose odd nodes are not the terminals.",
                chosen_edges(&self.edges, edges)
            ),
            _ if answer.solution().is_none() => "No path joins some two of the terminals.".into(),
            _ => "Every path in the tree is a shortest one, which makes it a join. Each connected join holds a tree with \
                  the same distances between the terminals, and so with the same weight."
                .into(),
        }
    }

    fn show(&self, solution: &Edges) -> String {
        chosen_edges(&self.edges, &solution.edges)
    }

    fn mark_solution(&self, solution: &Edges, marks: &mut Marks) {
        marks.choose_links(&solution.edges);
    }
}

/// The least λ ≥ 1 such that no path in `tree` is more than λ times as long as a shortest one, or `None` if there is
/// none. `tree` lists the edges of a tree through the terminals.
///
/// If all its leaves are terminals, the tree weighs at most λ times as much as a lightest Steiner tree (section 6.3).
/// It takes two shortest-path searches for each node of the tree.
pub fn least_stretch(problem: &ConnectedJoin, tree: &[usize]) -> Result<Option<Number>, Error> {
    let covering = ConnectedJoin::new(problem.nodes, problem.edges.clone(), problem.terminals.clone(), false);
    let no_tree =
        |cause: &dyn std::fmt::Display| Error::Usage(format!("the edges are no Steiner tree: {cause}"));
    Checker::new(&covering)
        .map_err(Error::Invalid)?
        .evaluate(&Edges::new(tree.to_vec()))
        .map_err(|fault| no_tree(&fault))?;
    let edges: Vec<_> = tree.iter().map(|&edge| problem.edges[edge].clone()).collect();
    let nodes: std::collections::BTreeSet<usize> = edges.iter().flat_map(|&(u, v, _)| [u, v]).collect();
    if !edges.is_empty() && nodes.len() <= edges.len() {
        return Err(no_tree(&"they hold a circuit"));
    }
    let mut stretch = Number::ONE;
    for source in nodes {
        let [along, direct] =
            [&edges, &problem.edges].map(|edges| solver::distances(problem.nodes, edges, &[source]));
        for (along, direct) in along?[0]
            .iter()
            .zip(&direct?[0])
            .filter_map(|(along, direct)| along.as_ref().zip(direct.as_ref()))
        {
            match along.checked_div(direct) {
                Some(ratio) => stretch = stretch.max(ratio),
                None if along.is_positive() => return Ok(None),
                None => {}
            }
        }
    }
    Ok(Some(stretch))
}

impl Structure for ConnectedJoin {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.weighted_links(Joint::Edge, &mut self.edges);
        walk.set(Group::NODES, &mut self.terminals);
    }
}

impl Exchange for ConnectedJoin {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (graph, terminals) = (content.into_graph()?, import.required_nodes("terminals")?);
        let t_join = import.field("t_join")?.unwrap_or_default();
        Ok(Self::new(graph.nodes, graph.into_edges(import)?, terminals, t_join))
    }

    fn export(&self) -> Option<Content> {
        let graph = GraphFile::weighted(self.nodes, Joint::Edge, &self.edges);
        Some(graph.with_nodes("terminals", &self.terminals).with_field("t_join", &self.t_join).into())
    }
}
