//! Supply graphs with the named demand graphs, or with random ones.

use certopt_check::data;
use serde::{Deserialize, Serialize};

use super::{Cuttable, Multicut, demands};
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::structure::{Joint, Role, Walk};

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// The demands: `multiway`, `tri-cast`, `lin-cut` or `random`, instead of all.
        pub pattern: Option<Pattern>,
        /// The number of terminals, as far as there are nodes.
        pub terminals: Option<usize>,
        /// `true` gives only arcs, and `false` only edges.
        pub directed: Option<bool>,
    }
}

/// A kind of demand graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Pattern {
    /// See [`demands::multiway`].
    Multiway,
    /// See [`demands::tri_cast`].
    TriCast,
    /// See [`demands::lin_cut`].
    LinCut,
    /// Some of the ordered pairs.
    Random,
}

impl Generate for Multicut {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 2;
    const USUAL_MAX_SIZE: usize = 9;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let (size, (edges, arcs)) = (draw.size, draw_links(draw, variant.directed));
        let most = (1 + size / 3).clamp(2, 8);
        let count = variant.terminals.unwrap_or_else(|| draw.between(2, most)).min(size);
        let terminals = &draw.permutation(size)[..count];
        let patterns = [Pattern::Multiway, Pattern::TriCast, Pattern::LinCut, Pattern::Random];
        let demands = match variant.pattern.unwrap_or_else(|| draw.pick(&patterns)) {
            Pattern::Multiway => demands::multiway(terminals),
            Pattern::TriCast => demands::tri_cast(&terminals[..count / 2], &terminals[count.div_ceil(2)..]),
            Pattern::LinCut => demands::lin_cut(terminals),
            Pattern::Random => demands::multiway(terminals).into_iter().filter(|_| !draw.one_in(3)).collect(),
        };
        Self::new(size, edges, arcs, demands)
    }

    fn is_of(&self, variant: &Variant) -> bool {
        let distinct = self.sinks().values().map(|sinks| sinks.len()).sum::<usize>();
        let terminals = demands::terminals(&self.demands).len();
        let has_pattern = match variant.pattern {
            Some(Pattern::Multiway) => distinct == terminals * terminals.saturating_sub(1),
            Some(Pattern::TriCast) => super::reductions::tri_cast_order(self).is_some(),
            Some(Pattern::LinCut) => super::reductions::lin_cut_order(self).is_some(),
            _ => true,
        };
        has_pattern
            && variant
                .directed
                .is_none_or(|directed| if directed { &self.edges } else { &self.arcs }.is_empty())
    }
}

/// Edges, arcs or both on `size` nodes. A few cannot be cut.
pub(crate) fn draw_links(draw: &mut Draw, directed: Option<bool>) -> (Vec<Cuttable>, Vec<Cuttable>) {
    let directed = directed.or_else(|| draw.pick(&[Some(false), Some(false), Some(true), None]));
    let graph = draw.graph(if directed == Some(true) { Joint::Arc } else { Joint::Edge });
    let rarity = if draw.wants_no_optimum() { 2 } else { 15 };
    let (mut edges, mut arcs) = (Vec::new(), Vec::new());
    for (u, v, weight) in draw.weigh(&graph, Sign::Nonnegative) {
        let links = if directed.unwrap_or_else(|| draw.one_in(2)) { &mut arcs } else { &mut edges };
        links.push((u, v, (!draw.one_in(rarity)).then_some(weight)));
    }
    (edges, arcs)
}

pub(crate) fn walk_links(walk: &mut Walk, edges: &mut Vec<Cuttable>, arcs: &mut Vec<Cuttable>) {
    for (joint, links) in [(Joint::Edge, edges), (Joint::Arc, arcs)] {
        walk.list(links, |walk, (u, v, weight)| {
            walk.link(joint, u, v);
            walk.optional(Role::Weight, weight);
        });
    }
}
