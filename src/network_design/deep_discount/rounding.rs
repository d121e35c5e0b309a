//! From the LP's flows to a tree, one level of discount at a time.

use certopt_check::Number;
use certopt_check::network_design::single_sink::SingleSink;

use super::light_tree::balanced;
use crate::Error;
use crate::network_design::Edge;
use crate::network_design::distances::Distances;
use crate::network_design::growth::{Aim, grow};

/// The ratio between the rounded rates of neighbouring classes.
const CLASS_RATIO: u8 = 5;

/// The flow on each edge of a tree. `travelled` has, for each source, how far its unit goes in each useful type.
pub(super) fn round(
    network: SingleSink,
    rates: &[&Number],
    travelled: &[Vec<Number>],
) -> Result<Vec<Number>, Error> {
    let rounded = rounded_rates(rates);
    let sources: Vec<usize> = network.sources().map(|source| source.0).collect();
    let around = sources.iter().map(|&source| Distances::new(network.nodes, network.edges, &[source]));
    let around: Vec<Distances> = around.collect::<Result<_, _>>()?;
    let mut tree = Tree { network, members: vec![network.sink], parents: vec![None; network.nodes] };
    // A level begins at each type that is the first of its class.
    for first in (1..rates.len()).rev().filter(|&first| rounded[first] != rounded[first - 1]) {
        let ball = |((&centre, around), lengths): ((&usize, _), &Vec<Number>)| {
            let routing = Number::dot(lengths[..first].iter().zip(&rounded));
            Ball {
                centre,
                around,
                radius: routing.checked_div(&rounded[first - 1]).expect("only the last rate can be 0"),
            }
        };
        tree.add_level(sources.iter().zip(&around).zip(travelled).map(ball).collect())?;
    }
    let nearest = Distances::new(network.nodes, network.edges, &tree.members)?;
    for (node, edge) in sources.iter().flat_map(|&source| nearest.way_back(source)) {
        tree.parents[node] = Some(edge);
    }
    Ok(tree.flow())
}

/// Each of the falling rates, rounded up to the first over a power of the ratio. A rate of 0 stays.
fn rounded_rates(rates: &[&Number]) -> Vec<Number> {
    let mut class = rates[0].clone();
    let round = |&rate: &&Number| {
        while rate.is_positive() && rate * Number::from(CLASS_RATIO) <= class {
            class = Number::ratio(&class, CLASS_RATIO).expect("the ratio is not 0");
        }
        if rate.is_zero() { Number::ZERO } else { class.clone() }
    };
    rates.iter().map(round).collect()
}

/// A source, with how far the LP takes its unit below the current level.
struct Ball<'a> {
    centre: usize,
    around: &'a Distances<'a>,
    radius: Number,
}

struct Tree<'a> {
    network: SingleSink<'a>,
    members: Vec<usize>,
    /// The edge from each node towards the sink.
    parents: Vec<Option<usize>>,
}

impl Tree<'_> {
    /// Joins those sources to the tree that are far from it and from one another.
    fn add_level(&mut self, mut balls: Vec<Ball>) -> Result<(), Error> {
        let SingleSink { nodes, edges, .. } = self.network;
        let (nearest, three) = (Distances::new(nodes, edges, &self.members)?, Number::from(3));
        balls.sort_by(|first, second| first.radius.cmp(&second.radius));
        let mut selected: Vec<Ball> = Vec::new();
        for ball in balls {
            let meets = |other: &Ball| {
                other.around.is_within(ball.centre, &(&three * (&ball.radius + &other.radius)))
            };
            if !nearest.is_within(ball.centre, &(&three * &ball.radius)) && !selected.iter().any(meets) {
                selected.push(ball);
            }
        }
        let light = self.steiner_edges(&selected);
        for (node, parent) in balanced(nodes, edges, &light, &self.members, &nearest).into_iter().enumerate()
        {
            if parent.is_some() {
                self.members.push(node);
                self.parents[node] = parent;
            }
        }
        Ok(())
    }

    /// A Steiner tree on the contracted tree and the contracted balls of twice the radius, extended to their centres.
    fn steiner_edges(&self, balls: &[Ball]) -> Vec<usize> {
        let SingleSink { nodes, edges, sink, .. } = self.network;
        let reaches: Vec<Number> = balls.iter().map(|ball| &ball.radius + &ball.radius).collect();
        let ball_of = |node| {
            balls
                .iter()
                .zip(&reaches)
                .find(|(ball, reach)| ball.around.is_within(node, reach))
                .map(|pair| pair.0)
        };
        let mut image: Vec<usize> =
            (0..nodes).map(|node| ball_of(node).map_or(node, |ball| ball.centre)).collect();
        self.members.iter().for_each(|&member| image[member] = sink);
        let contracted: Vec<Edge> =
            edges.iter().map(|(u, v, length)| (image[*u], image[*v], length.clone())).collect();
        let terminals: Vec<usize> = balls.iter().map(|ball| ball.centre).chain([sink]).collect();
        let between = grow(nodes, &contracted, Aim::Connect(&terminals)).0.edges;
        let ends = between.iter().flat_map(|&edge| [edges[edge].0, edges[edge].1]);
        let within =
            ends.filter_map(|end| Some(ball_of(end)?.around.way_back(end))).flatten().map(|(_, edge)| edge);
        within.chain(between.iter().copied()).collect()
    }

    fn flow(&self) -> Vec<Number> {
        let mut flow = vec![Number::ZERO; self.network.edges.len()];
        for &(mut node, ref demand) in self.network.sources() {
            while let Some(edge) = self.parents[node] {
                let (u, v, _) = self.network.edges[edge];
                flow[edge] += if node == u { demand.clone() } else { -demand };
                node = u + v - node;
            }
        }
        flow
    }
}
