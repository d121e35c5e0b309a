//! Matrices of distances: arbitrary ones, and those on which the subtour LP has work to do.

use certopt_check::{Number, data};

use super::Tsp;
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::structure::Joint;

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// `true` gives only symmetric matrices, and `false` draws the two directions apart.
        pub symmetric: Option<bool>,
    }
}

const RANDOM: Family = Family::new("random", "independent distances");
const PLANE: Family = Family::new("plane", "rounded distances between points in a square");
const CLUSTERS: Family = Family::new("clusters", "groups of close points, which invite subtours");
const GRAPH: Family = Family::new("graph", "1 along the edges of a graph, and 2 elsewhere");

impl Generate for Tsp {
    const FAMILIES: &'static [&'static [Family]] =
        &[&[RANDOM, PLANE, CLUSTERS, GRAPH], families::NUMBERS, &[families::NEGATIVE]];
    const LEAST_SIZE: usize = 3;
    const USUAL_MAX_SIZE: usize = 12;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let (nodes, family) = (draw.size, draw.family.name);
        let symmetric = variant.symmetric.unwrap_or_else(|| !draw.one_in(3));
        let mut distances = vec![vec![Number::ZERO; nodes]; nodes];
        let points = points(draw, family == CLUSTERS.name);
        for (u, v) in (0..nodes).flat_map(|u| (0..nodes).map(move |v| (u, v))).filter(|(u, v)| u != v) {
            distances[u][v] = if family == GRAPH.name {
                2.into()
            } else if family == PLANE.name || family == CLUSTERS.name {
                let square =
                    points[u].0.abs_diff(points[v].0).pow(2) + points[u].1.abs_diff(points[v].1).pow(2);
                (square.isqrt() + 1 + if symmetric { 0 } else { draw.below(4) }).into()
            } else {
                draw.number(Sign::Any)
            };
        }
        if family == GRAPH.name {
            let arcs = draw.graph(Joint::Arc).links.into_iter().filter(|(u, v)| u != v);
            arcs.map(|arc| super::link(arc, !symmetric)).for_each(|(u, v)| distances[u][v] = Number::ONE);
        }
        for (u, v) in (0..nodes).flat_map(|u| (0..u).map(move |v| (u, v))).filter(|_| symmetric) {
            distances[u][v] = distances[v][u].clone();
        }
        Self::new(distances)
    }

    fn is_of(&self, variant: &Variant) -> bool {
        variant.symmetric != Some(true) || self.is_symmetric()
    }
}

fn points(draw: &mut Draw, clustered: bool) -> Vec<(usize, usize)> {
    let (nodes, side) = (draw.size, 10 * draw.size);
    let (count, spread) = if clustered { (nodes.div_ceil(4), 6) } else { (nodes, 1) };
    let centres: Vec<_> = (0..count).map(|_| (draw.below(side), draw.below(side))).collect();
    centres
        .iter()
        .cycle()
        .take(nodes)
        .map(|(x, y)| (x + draw.below(spread), y + draw.below(spread)))
        .collect()
}
