//! A graph as files hold it, and the views that problems take of it.

use certopt_check::{Label, Names, Number};
use serde::Serialize;

use super::{Content, Import};
use crate::Error;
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
    /// With this, the weights are costs.
    pub transshipment: Option<Transshipment>,
    /// Other keys of the instance.
    pub fields: Vec<(String, FieldValue)>,
    /// The line of the file that each link came from.
    pub lines: Vec<u32>,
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

    /// The links as arcs. An edge gives one in each direction.
    pub fn into_arcs(self, import: &mut Import) -> Result<Links, Error> {
        self.require_one_number()?;
        if self.directed != Some(false) {
            return Ok(self.links);
        }
        import.note("each edge of the file is read as two opposite arcs");
        let mut arcs = self.links;
        let opposite: Vec<usize> = (0..arcs.len()).filter(|&index| arcs[index].0 != arcs[index].1).collect();
        arcs.reserve_exact(opposite.len());
        for index in opposite {
            let (tail, head, weight) = arcs[index].clone();
            arcs.push((head, tail, weight));
        }
        Ok(arcs)
    }

    /// The links as edges.
    pub fn into_edges(self, import: &mut Import) -> Result<Links, Error> {
        self.require_one_number()?;
        if self.directed == Some(true) && self.left.is_none() {
            import.note(
                "each arc of the file is read as one edge, so two opposite arcs are two parallel edges",
            );
        }
        Ok(self.links)
    }

    /// The links as edges, without their weights.
    pub fn into_pairs(self, import: &mut Import) -> Result<Vec<(usize, usize)>, Error> {
        let edges = Self { transshipment: None, ..self }.into_edges(import)?;
        Ok(edges.into_iter().map(|(first, second, _)| (first, second)).collect())
    }

    /// Finds sides for a graph that states none. Only for problems whose optimum does not depend on the choice.
    pub fn with_any_sides(mut self, import: &Import) -> Result<Self, Error> {
        if self.left.is_some() {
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
    pub fn into_bipartite(self, import: &mut Import) -> Result<Bipartite, Error> {
        self.require_one_number()?;
        let Some(is_left) = &self.left else {
            return Err(Error::Input("the file does not say which nodes are on the left side".into()));
        };
        let (left, right): (Vec<usize>, Vec<usize>) = (0..self.nodes).partition(|&node| is_left[node]);
        let mut position = vec![0; self.nodes];
        for side in [&left, &right] {
            side.iter().enumerate().for_each(|(index, &node)| position[node] = index);
        }
        import.names =
            left.iter().chain(&right).map(|&node| name_of(&import.names, node)).collect::<Vec<_>>().into();
        let edges =
            self.links.into_iter().map(|(first, second, weight)| (position[first], position[second], weight));
        Ok(Bipartite { left: left.len(), right: right.len(), edges: edges.collect() })
    }

    fn require_one_number(&self) -> Result<(), Error> {
        match self.transshipment {
            Some(_) => Err(Error::Input(
                "the file has bounds, costs and supplies, but this problem takes one weight for each edge"
                    .into(),
            )),
            None => Ok(()),
        }
    }
}

/// The name of a node exactly as the user wrote it.
pub(super) fn name_of(names: &Names, node: usize) -> String {
    match names {
        Names::Listed(names) => names[node].clone(),
        _ => names.show(|| Label::new(node).to_string()),
    }
}
