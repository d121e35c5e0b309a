//! Drawing markets, and showing their parts.

use certopt_check::Number;

use super::StableMatching;
use crate::generate::{Draw, Family, Generate, Sign, families};
use crate::matroids::{instances, matroid_kernel};
use crate::structure::{Group, Joint, Role, Structure, Walk};

const OPPOSED: Family =
    Family::new("opposed", "complete markets whose sides disagree, with many stable matchings");

impl Generate for StableMatching {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[OPPOSED, families::NEGATIVE, families::NO_OPTIMUM]];
    const USUAL_MAX_SIZE: usize = 14;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let nodes = draw.size;
        // Side A likes an edge with a low score, and side B mostly one with a high score.
        let (left, pairs, scores): (usize, Vec<(usize, usize)>, Vec<usize>) =
            if draw.family.name == OPPOSED.name {
                let (left, right) = (nodes / 2, nodes - nodes / 2);
                let pairs = (0..left)
                    .flat_map(|u| (0..right.min(40)).map(move |score| ((u, (u + score) % right), score)));
                let (pairs, scores) = pairs.unzip();
                (left, pairs, scores)
            } else {
                let (left, graph) = draw.bipartite();
                let scores = draw.permutation(graph.links.len());
                (left, graph.links, scores)
            };
        let edges: Vec<(usize, usize)> = pairs.into_iter().map(|(u, v)| (u, left + v)).collect();
        let mut preferences = vec![Vec::new(); nodes];
        for (edge, &(u, v)) in edges.iter().enumerate() {
            [u, v].into_iter().for_each(|end| preferences[end].push(edge));
        }
        for (node, list) in preferences.iter_mut().enumerate() {
            list.sort_by_key(|&edge| if node < left { scores[edge] } else { usize::MAX - scores[edge] });
            if draw.one_in(6) {
                *list = draw.permutation(list.len()).into_iter().map(|position| list[position]).collect();
            }
        }
        let (count, mut market) = (edges.len(), Self::new(left, edges, preferences));
        market.capacities =
            draw.one_in(3).then(|| (0..nodes).map(|_| draw.pick(&[0, 1, 1, 1, 2, 2, 2, 3])).collect());
        market.forbidden = matroid_kernel::draw_forbidden(draw, count);
        market.weights = (!draw.one_in(4)).then(|| instances::weights(draw, count, Sign::Any));
        market
    }
}

/// An edge with all that is said about it, so that it can move or go.
#[derive(Clone)]
struct Pair {
    /// Each end counts from 0 on its side.
    ends: [usize; 2],
    ranks: [usize; 2],
    /// Its position among the forbidden edges.
    forbidden: Option<usize>,
    weight: Option<Number>,
}

impl Structure for StableMatching {
    fn walk(&mut self, walk: &mut Walk) {
        let pair = |(edge, &(u, v)): (usize, &(usize, usize))| {
            let weight = self.weights.as_ref().map(|weights| weights[edge].clone());
            Pair { ends: [u, v - self.left], ranks: [0; 2], forbidden: None, weight }
        };
        let mut pairs: Vec<Pair> = self.edges.iter().enumerate().map(pair).collect();
        for (node, list) in self.preferences.iter().enumerate() {
            (0..)
                .zip(list)
                .for_each(|(rank, &edge)| pairs[edge].ranks[usize::from(node >= self.left)] = rank);
        }
        (0..).zip(&self.forbidden).for_each(|(position, &edge)| pairs[edge].forbidden = Some(position));

        let mut right = self.nodes - self.left;
        if let Some(capacities) = &mut self.capacities {
            let mut others = capacities.split_off(self.left);
            walk.per(Group::LEFT, capacities, Walk::quota);
            walk.per(Group::RIGHT, &mut others, Walk::quota);
            capacities.append(&mut others);
        }
        walk.count(Group::LEFT, &mut self.left);
        walk.count(Group::RIGHT, &mut right);
        walk.list(&mut pairs, |walk, Pair { ends: [u, v], weight, .. }| {
            walk.link(Joint::Across, u, v);
            walk.optional(Role::Weight, weight);
        });

        self.nodes = self.left + right;
        self.edges = pairs.iter().map(|pair| (pair.ends[0], self.left + pair.ends[1])).collect();
        self.preferences = vec![Vec::new(); self.nodes];
        for (edge, &(u, v)) in self.edges.iter().enumerate() {
            [u, v].into_iter().for_each(|end| self.preferences[end].push(edge));
        }
        for (node, list) in self.preferences.iter_mut().enumerate() {
            list.sort_by_key(|&edge| pairs[edge].ranks[usize::from(node >= self.left)]);
        }
        self.forbidden = (0..pairs.len()).filter(|&edge| pairs[edge].forbidden.is_some()).collect();
        self.forbidden.sort_by_key(|&edge| pairs[edge].forbidden);
        if let Some(weights) = &mut self.weights {
            *weights = pairs.into_iter().filter_map(|pair| pair.weight).collect();
        }
    }
}
