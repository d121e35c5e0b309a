//! A graph as files hold it, and the views that problems take of it.

use std::collections::HashSet;

use certopt_check::{Label, Names, Number};
use serde::Serialize;

use super::{Content, Import};
use crate::Error;
use crate::engine::flags::flagged;
use crate::engine::union_find::UnionFind;
use crate::structure::Joint;

/// Edges or arcs with their weights.
pub type Links = Vec<(usize, usize, Number)>;

/// A graph that belongs to no problem yet.
#[derive(Debug, Default)]
pub struct GraphFile {
    pub nodes: usize,
    /// Where the file has no weights, each is 1.
    pub links: Links,
    pub weighted: bool,
    /// Whether the links are arcs. `None` where the format does not say.
    pub directed: Option<bool>,
    /// Which nodes are on the left, if the graph is stated to be bipartite. Every link leads from left to right.
    pub left: Option<Vec<bool>>,
    /// The sides to take where a bipartite graph is wanted and `left` states none.
    pub sides: Option<Sides>,
    /// Why the weights cannot be read. It stops only a problem that takes them.
    pub weight_fault: Option<Error>,
    /// With this, the weights are costs.
    pub transshipment: Option<Transshipment>,
    /// Other keys of the instance.
    pub fields: Vec<(String, FieldValue)>,
    /// The line of the file that each link came from.
    pub lines: Vec<u32>,
}

/// Two sides that number or name their nodes independently: the tails of the links, and their heads.
#[derive(Debug)]
pub enum Sides {
    /// Which nodes occur in each of the two columns of an edge list.
    Columns([Vec<bool>; 2]),
    Matrix {
        rows: usize,
        columns: usize,
    },
    /// The rows and columns of a table of costs. They are `left` already.
    CostMatrix,
}

/// What a minimum-cost flow has beyond a weighted graph.
#[derive(Debug, Default)]
pub struct Transshipment {
    /// The lower and the upper bound of each link.
    pub bounds: Vec<(Number, Option<Number>)>,
    pub supplies: Vec<Number>,
}

/// The value of a key of the instance.
#[derive(Clone, Debug)]
pub enum FieldValue {
    Node(usize),
    Nodes(Vec<usize>),
    /// As `--set` takes it, with any nodes by the file's own numbers or names.
    Text(String),
}

impl From<GraphFile> for Content {
    fn from(graph: GraphFile) -> Self {
        Self::Graph(graph)
    }
}

/// A bipartite graph, each of whose sides counts from 0.
pub struct Bipartite {
    pub left: usize,
    pub right: usize,
    pub edges: Links,
    /// Whether the file was a table of costs.
    pub is_matrix: bool,
}

impl GraphFile {
    /// A graph of arcs or of edges, to be written.
    pub fn weighted(nodes: usize, joint: Joint, links: &[(usize, usize, Number)]) -> Self {
        Self {
            nodes,
            links: links.to_vec(),
            weighted: true,
            directed: Some(joint == Joint::Arc),
            ..Self::default()
        }
    }

    /// A graph of arcs or of edges without weights, to be written.
    pub fn unweighted(nodes: usize, joint: Joint, links: &[(usize, usize)]) -> Self {
        let links = links.iter().map(|&(first, second)| (first, second, Number::ONE)).collect();
        Self { links, weighted: false, ..Self::weighted(nodes, joint, &[]) }
    }

    /// Makes the first `left` nodes the left side, for links whose second ends count from 0 on the right.
    pub fn with_left_side(mut self, left: usize) -> Self {
        self.links.iter_mut().for_each(|(_, second, _)| *second += left);
        Self { left: Some((0..self.nodes).map(|node| node < left).collect()), ..self }
    }

    pub fn with_node(mut self, key: &str, node: impl Into<Option<usize>>) -> Self {
        self.fields.extend(node.into().map(|node| (key.to_owned(), FieldValue::Node(node))));
        self
    }

    /// The counterpart of [`Import::node_or_first`].
    pub fn with_node_unless_first(self, key: &str, node: usize) -> Self {
        self.with_node(key, Some(node).filter(|&node| node > 0))
    }

    pub fn with_nodes(mut self, key: &str, nodes: &[usize]) -> Self {
        self.fields.push((key.to_owned(), FieldValue::Nodes(nodes.to_vec())));
        self
    }

    /// Adds a key of the instance, unless it has its default value.
    pub fn with_field<T: Serialize + Default + PartialEq>(mut self, key: &str, value: &T) -> Self {
        if *value != T::default() {
            let text = serde_json::to_string(value).expect("a key of an instance is plain data");
            self.fields.push((key.to_owned(), FieldValue::Text(text)));
        }
        self
    }

    /// The size of the left side, in a graph that is to be written.
    pub(super) fn left_count(&self) -> Option<usize> {
        self.left.as_ref().map(|left| left.iter().filter(|&&is_left| is_left).count())
    }

    pub(super) fn has_parallel_links(&self) -> bool {
        let ends = |&(u, v, _): &(usize, usize, Number)| {
            if self.directed == Some(true) { (u, v) } else { (u.min(v), u.max(v)) }
        };
        let mut seen = HashSet::new();
        !self.links.iter().all(|link| seen.insert(ends(link)))
    }

    /// The graph for a problem that ignores weights.
    pub fn without_weights(self) -> Self {
        Self { transshipment: None, weight_fault: None, weighted: true, ..self }
    }

    /// The links as arcs. An edge gives one in each direction.
    pub fn into_arcs(mut self, import: &mut Import) -> Result<Links, Error> {
        self.require_one_node_set()?;
        self.require_weights(import)?;
        if self.directed == Some(false) {
            import.note("each edge of the file is read as two opposite arcs");
            self.add_opposites();
        }
        Ok(self.links)
    }

    /// The links as edges.
    pub fn into_edges(mut self, import: &mut Import) -> Result<Links, Error> {
        self.require_one_node_set()?;
        self.require_weights(import)?;
        if self.directed == Some(true) && self.left.is_none()
            || self.directed.is_none() && self.lists_both_ways()
        {
            import.note(
                "each arc of the file is read as one edge, so two opposite arcs are two parallel edges",
            );
        }
        Ok(self.links)
    }

    /// The links as edges, without their weights.
    pub fn into_pairs(self, import: &mut Import) -> Result<Vec<(usize, usize)>, Error> {
        let edges = self.without_weights().into_edges(import)?;
        Ok(edges.into_iter().map(|(first, second, _)| (first, second)).collect())
    }

    /// Finds sides for a graph that states none. Only for problems whose optimum does not depend on the choice.
    pub fn with_any_sides(mut self, import: &Import) -> Result<Self, Error> {
        if self.left.is_some() || self.sides.is_some() {
            return Ok(self);
        }
        // Element 2v says that v is on the left, and 2v + 1 that it is on the right.
        let mut cases = UnionFind::new(2 * self.nodes);
        for (index, &(first, second, _)) in self.links.iter().enumerate() {
            cases.union(2 * first, 2 * second + 1);
            cases.union(2 * first + 1, 2 * second);
            if cases.find(2 * first) == cases.find(2 * first + 1) {
                return Err(import
                    .error_at_link(index, "this edge closes an odd cycle, so the graph is not bipartite"));
            }
        }
        let left: Vec<bool> =
            (0..self.nodes).map(|node| cases.find(2 * node) < cases.find(2 * node + 1)).collect();
        self.links
            .iter_mut()
            .filter(|link| !left[link.0])
            .for_each(|link| (link.0, link.1) = (link.1, link.0));
        Ok(Self { left: Some(left), ..self })
    }

    /// The graph by its two sides. The names of `import` are put in the same order.
    pub fn into_bipartite(mut self, import: &mut Import) -> Result<Bipartite, Error> {
        self.require_weights(import)?;
        let is_matrix = matches!(self.sides, Some(Sides::CostMatrix));
        let [left, right]: [Vec<usize>; 2] = match (self.left.take(), self.sides.take()) {
            (Some(is_left), _) => [true, false].map(|side| flagged(&is_left, side)),
            (_, Some(Sides::Columns([first, second]))) => {
                if first.iter().zip(&second).any(|(first, second)| *first && *second) {
                    import.note("the two columns are the two sides, so a name in both stands for two nodes");
                }
                [flagged(&first, true), flagged(&second, true)]
            }
            (_, Some(Sides::Matrix { rows, columns })) => {
                if self.directed == Some(false) {
                    self.add_opposites();
                }
                [(0..rows).collect(), (0..columns).collect()]
            }
            _ => return Err(Error::Input("the file does not say which nodes are on the left side".into())),
        };
        import.names =
            left.iter().chain(&right).map(|&node| name_of(&import.names, node)).collect::<Vec<_>>().into();
        let [on_left, on_right] = [&left, &right].map(|side| {
            let mut position = vec![0; self.nodes];
            side.iter().enumerate().for_each(|(index, &node)| position[node] = index);
            position
        });
        let edges =
            self.links.into_iter().map(|(first, second, weight)| (on_left[first], on_right[second], weight));
        Ok(Bipartite { left: left.len(), right: right.len(), edges: edges.collect(), is_matrix })
    }

    fn add_opposites(&mut self) {
        for index in 0..self.links.len() {
            let (tail, head, weight) = self.links[index].clone();
            self.links.extend((tail != head).then_some((head, tail, weight)));
        }
    }

    /// Whether the first edge stands again with its ends swapped, as in a file of neighbour lists.
    fn lists_both_ways(&self) -> bool {
        let first = self.links.iter().find(|link| link.0 != link.1);
        first.is_some_and(|(u, v, weight)| {
            self.links.iter().any(|link| (link.0, link.1, &link.2) == (*v, *u, weight))
        })
    }

    fn require_one_node_set(&self) -> Result<(), Error> {
        match self.sides {
            Some(Sides::Matrix { rows, columns }) if rows != columns => Err(Error::Input(format!(
                "a matrix of {rows} rows and {columns} columns is not square, so it is no graph"
            ))),
            _ => Ok(()),
        }
    }

    fn require_weights(&mut self, import: &mut Import) -> Result<(), Error> {
        if self.transshipment.is_some() {
            let cause =
                "the file has bounds, costs and supplies, but this problem takes one weight for each edge";
            return Err(Error::Input(cause.into()));
        }
        if !self.weighted && !self.links.is_empty() {
            import.note("the file has no weights, so each is 1");
        }
        self.weight_fault.take().map_or(Ok(()), Err)
    }
}

/// The name of a node exactly as the user wrote it.
pub(super) fn name_of(names: &Names, node: usize) -> String {
    match names {
        Names::Listed(names) => names[node].clone(),
        _ => names.show(|| Label::new(node).to_string()),
    }
}
