//! Graphs whose terminals lie on a tree, which often has no shortcut.

use certopt_check::Number;

use super::ConnectedJoin;
use crate::engine::flags::flagged;
use crate::engine::union_find::UnionFind;
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::structure::Joint;

impl Generate for ConnectedJoin {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 40;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let t_join = draw.one_in(3);
        let mut problem = with_terminals(draw, t_join);
        problem
            .edges
            .iter_mut()
            .filter(|edge| t_join && edge.2.is_zero())
            .for_each(|edge| edge.2 = Number::ONE);
        problem
    }
}

/// The terminals are the odd nodes of a small tree, and with `t_join` mostly no others.
pub(in crate::matchings) fn with_terminals(draw: &mut Draw, t_join: bool) -> ConnectedJoin {
    let graph = draw.graph(Joint::Edge);
    let (mut edges, mut trees) = (draw.weigh(&graph, Sign::Nonnegative), UnionFind::new(graph.nodes));
    let (mut is_terminal, mut size, wanted) = (vec![false; graph.nodes], 0, draw.between(1, 8));
    let mut in_tree = vec![false; edges.len()];
    for edge in [draw.permutation(edges.len()), draw.permutation(edges.len())].concat() {
        let (u, v, _) = edges[edge];
        let touches = [u, v].into_iter().any(|end| trees.find(end) == trees.find(graph.start));
        if size < wanted && touches && trees.union(u, v).is_some() {
            (in_tree[edge], size) = (true, size + 1);
            [u, v].into_iter().for_each(|end| is_terminal[end] ^= true);
        }
    }
    if draw.wants_no_optimum() || draw.one_in(3) {
        for _ in 0..if graph.nodes == 0 { 0 } else { 2 + usize::from(!t_join) } {
            is_terminal[draw.below(graph.nodes)] ^= true;
        }
    } else if !draw.one_in(3) {
        for edge in flagged(&in_tree, false) {
            edges[edge].2 += (0..size / 2).map(|_| draw.number(Sign::Nonnegative)).sum::<Number>();
        }
    }
    ConnectedJoin::new(graph.nodes, edges, flagged(&is_terminal, true), t_join)
}
