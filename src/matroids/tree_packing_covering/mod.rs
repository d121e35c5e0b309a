//! The most edge-disjoint spanning trees, or the fewest forests that hold all edges, by the union of graphic matroids.
//!
//! Roskind and Tarjan, "A Note on Finding Minimum-Cost Edge-Disjoint Spanning Trees". With k forests on n nodes, each
//! of the m edges takes O(kn). A packing may start again with fewer trees.
//!
//! ```
//! use certopt::matroids::TreePackingCovering;
//! use certopt::matroids::tree_packing_covering::Mode;
//!
//! let complete: Vec<_> = (0..7).flat_map(|v| (0..v).map(move |u| (u, v))).collect();
//! let solve = |mode| certopt::solve(&TreePackingCovering::new(7, complete.clone(), mode));
//! assert_eq!(solve(Mode::Pack)?.value(), Some(&3.into()));
//! assert_eq!(solve(Mode::Cover)?.value(), Some(&4.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

use certopt_check::Certified;
pub use certopt_check::matroids::tree_packing_covering::*;

use crate::Error;
use crate::engine::forest_union::ForestUnion;
use crate::engine::room::MAX_ENTRIES;
use crate::formats::{Content, Exchange, GraphFile, Import};
use crate::generate::{Draw, Family, Generate, families};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Solve};
use crate::structure::{Group, Joint, Structure, Walk};
use crate::words::{chosen_edges, counted, listed, node_set};

impl Solve for TreePackingCovering {
    const ABOUT: &'static str =
        "the most edge-disjoint spanning trees, or the fewest forests that hold all edges";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "matroid-union",
        about: "Roskind and Tarjan's exchanges between forests; O(m^2)",
        kind: Kind::Exact,
        run: |graph, _| if graph.mode == Mode::Pack { Ok(pack(graph)) } else { cover(graph) },
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let count = |test: &dyn Fn(usize, usize) -> bool| {
            counted(self.edges.iter().filter(|&&(u, v)| test(u, v)).count(), "edge")
        };
        match answer.certificate() {
            Some(Certificate::Partition(parts)) => {
                let number = parts.iter().collect::<std::collections::BTreeSet<_>>().len();
                let crossing = count(&|u, v| parts[u] != parts[v]);
                format!(
                    "A partition into {number} parts has {crossing} between them, and each spanning tree needs {}.",
                    number - 1
                )
            }
            Some(Certificate::Dense(set)) => {
                let inside = crate::engine::flags::flags(self.nodes, set);
                let inner = count(&|u, v| inside[u] && inside[v]);
                format!(
                    "The nodes {} have {inner} among them, and each forest holds at most {}.",
                    node_set(set),
                    set.len() - 1
                )
            }
            Some(&Certificate::Loop(edge)) => {
                format!("No forest holds the loop {}.", chosen_edges(&self.edges, &[edge]))
            }
            _ => "The forests are disjoint.".into(),
        }
    }

    fn show(&self, solution: &Forests) -> String {
        listed(solution.forests.iter().map(|forest| format!("{{{}}}", chosen_edges(&self.edges, forest))))
    }

    fn mark_solution(&self, solution: &Forests, marks: &mut Marks) {
        for (number, forest) in (1_usize..).zip(&solution.forests) {
            forest.iter().for_each(|&edge| marks.carry(edge, Some(number.into())));
        }
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        match certificate {
            Certificate::Partition(parts) => marks.parts(parts),
            Certificate::Dense(set) => marks.set(set),
            Certificate::Loop(edge) => marks.choose_links(&[*edge]),
            _ => {}
        }
    }
}

/// `count` disjoint spanning trees of the edges other than `skipped`. Or else the part of each node in a partition
/// with too few of those edges between its parts, as in Tutte's theorem.
pub(crate) fn spanning_trees(
    nodes: usize,
    edges: &[(usize, usize)],
    count: usize,
    skipped: Option<usize>,
) -> Result<Vec<Vec<usize>>, Vec<usize>> {
    let (mut union, wanted) = (ForestUnion::new(nodes, edges, count), count * (nodes - 1));
    let taken =
        (0..edges.len()).filter(|&edge| Some(edge) != skipped && union.insert(edge)).take(wanted).count();
    if taken == wanted {
        Ok(union.forests())
    } else {
        Err((0..nodes).map(|node| union.clump(node)).collect())
    }
}

/// Each partition that is too sparse for some count gives a smaller one to try.
fn pack(
    &TreePackingCovering { nodes, ref edges, .. }: &TreePackingCovering,
) -> Proposal<TreePackingCovering> {
    let mut parts: Vec<usize> = (0..nodes).collect();
    loop {
        let number = (0..nodes).filter(|&node| parts[node] == node).count();
        match spanning_trees(
            nodes,
            edges,
            edges.iter().filter(|&&(u, v)| parts[u] != parts[v]).count() / (number - 1),
            None,
        ) {
            Ok(trees) => return Proposal::new(Forests::new(trees), Certificate::Partition(parts)),
            Err(sparser) => parts = sparser,
        }
    }
}

/// With one forest fewer some edge is refused, and its clump is the dense set of Nash-Williams' theorem.
fn cover(
    &TreePackingCovering { nodes, ref edges, .. }: &TreePackingCovering,
) -> Result<Proposal<TreePackingCovering>, Error> {
    if let Some(edge) = edges.iter().position(|(u, v)| u == v) {
        return Ok(Proposal::infeasible(Certificate::Loop(edge)));
    }
    let forests = fewest_forests(nodes, edges, MAX_ENTRIES)?;
    let mut fewer = ForestUnion::new(nodes, edges, forests.len().saturating_sub(1));
    let dense = match (0..edges.len()).find(|&edge| !fewer.insert(edge)) {
        Some(refused) => {
            (0..nodes).filter(|&node| fewer.clump(node) == fewer.clump(edges[refused].0)).collect()
        }
        None => vec![0, 1],
    };
    Ok(Proposal::new(Forests::new(forests), Certificate::Dense(dense)))
}

/// Adds a forest whenever an edge is refused. There is no loop.
fn fewest_forests(
    nodes: usize,
    edges: &[(usize, usize)],
    max_lists: usize,
) -> Result<Vec<Vec<usize>>, Error> {
    let (mut union, mut count) = (ForestUnion::new(nodes, edges, 0), 0);
    for edge in 0..edges.len() {
        while !union.insert(edge) {
            count += 1;
            if count > max_lists / nodes {
                return Err(Error::Usage(format!(
                    "{count} forests times {nodes} nodes pass the limit of {max_lists}"
                )));
            }
            union.add_forest();
        }
    }
    Ok(union.forests())
}

impl Generate for TreePackingCovering {
    const FAMILIES: &'static [&'static [Family]] = &[families::GRAPHS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 2;
    const USUAL_MAX_SIZE: usize = 30;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (mut edges, mode) = (draw.graph(Joint::Edge).links, draw.pick(&[Mode::Pack, Mode::Cover]));
        if draw.one_in(2) && draw.limits.allow(crate::generate::Trait::Parallel) {
            edges.extend(draw.graph(Joint::Edge).links);
        }
        if mode == Mode::Cover && !draw.wants_no_optimum() {
            edges.retain(|(u, v)| u != v);
        }
        Self::new(draw.size, edges, mode)
    }
}

impl Structure for TreePackingCovering {
    fn walk(&mut self, walk: &mut Walk) {
        walk.count(Group::NODES, &mut self.nodes);
        walk.links(Joint::Edge, &mut self.edges);
    }
}

impl Exchange for TreePackingCovering {
    fn import(content: Content, import: &mut Import) -> Result<Self, Error> {
        let (graph, mode) = (content.into_graph()?, import.required_field("mode")?);
        Ok(Self::new(graph.nodes, graph.into_pairs(import)?, mode))
    }

    fn export(&self) -> Option<Content> {
        Some(
            GraphFile::unweighted(self.nodes, Joint::Edge, &self.edges)
                .with_field("mode", &Some(self.mode))
                .into(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::fewest_forests;

    #[test]
    fn too_many_forests_are_refused() {
        assert_eq!(fewest_forests(10, &[(0, 1); 3], 30).unwrap().len(), 3);
        let message = fewest_forests(10, &[(0, 1); 4], 30).unwrap_err().to_string();
        assert!(message.contains("4 forests times 10 nodes pass the limit of 30"), "{message}");
    }
}
