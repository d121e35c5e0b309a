//! Drawing requirements, showing their parts, and taking them from graph files.

use certopt_check::connectivity::orientation::{Demand, MAX_NODES, MAX_TABLE_NODES};

use crate::Error;
use crate::formats::{Content, GraphFile, Import};
use crate::generate::{Draw, Family};
use crate::structure::{Group, Joint, Walk};

pub(in crate::connectivity) const TABLE: Family =
    Family::new("demand", "requirements that are listed set by set, up to 12 nodes");

/// The keys `k`, `l` and `root`.
pub(in crate::connectivity) type Rooted = [Option<usize>; 3];

pub(in crate::connectivity) fn graph(draw: &mut Draw) -> (usize, Vec<(usize, usize)>) {
    draw.size = draw.size.min(MAX_NODES);
    let graph = draw.graph(Joint::Edge);
    (graph.nodes, graph.links)
}

/// A requirement that is crossing supermodular.
pub(in crate::connectivity) fn requirement(draw: &mut Draw) -> (Rooted, Option<Demand>) {
    let (nodes, k) = (draw.size, draw.pick(&[0, 1, 1, 2, 2, 2, 3]));
    let (l, root) = (draw.between(0, k).max(draw.between(0, k)), draw.below(nodes));
    if draw.family.name != TABLE.name || nodes > MAX_TABLE_NODES {
        return ([Some(k), Some(l), draw.one_in(2).then_some(root)], None);
    }
    // A single node and its complement cross no set, so their values are free to rise.
    let entry = |bits: usize| {
        let set: Vec<usize> = (0..nodes).filter(|node| bits >> node & 1 == 1).collect();
        let base = if nodes > 5 {
            0
        } else if set.contains(&root) {
            l
        } else {
            k
        };
        let value =
            base + if set.len() == 1 || set.len() + 1 == nodes { draw.pick(&[0, 1, 1, 2]) } else { 0 };
        (value > 0).then_some((set, value))
    };
    ([None; 3], Some((1..(1 << nodes) - 1).filter_map(entry).collect()))
}

pub(in crate::connectivity) fn walk_requirement(
    walk: &mut Walk,
    [k, l, root]: [&mut Option<usize>; 3],
    demand: &mut Option<Demand>,
) {
    [k, l].into_iter().flatten().for_each(|paths| walk.quota(paths));
    root.iter_mut().for_each(|root| walk.index(Group::NODES, root));
    if let Some(demand) = demand {
        walk.list(demand, |walk, (set, value)| {
            walk.set(Group::NODES, set);
            walk.quota(value);
        });
    }
}

/// The nodes, the edges and the requirement of a graph file.
pub(in crate::connectivity) type Imported = (usize, Vec<(usize, usize)>, Rooted);

pub(in crate::connectivity) fn import(content: Content, import: &mut Import) -> Result<Imported, Error> {
    let graph = content.into_graph()?;
    let rooted = [Some(import.required_field("k")?), Some(import.required_field("l")?), import.node("root")?];
    Ok((graph.nodes, graph.into_pairs(import)?, rooted))
}

pub(in crate::connectivity) fn export(
    nodes: usize,
    edges: &[(usize, usize)],
    [k, l, root]: Rooted,
) -> Option<Content> {
    let graph = GraphFile::unweighted(nodes, Joint::Edge, edges).with_field("k", &k).with_field("l", &l);
    k.map(|_| graph.with_node("root", root).into())
}
