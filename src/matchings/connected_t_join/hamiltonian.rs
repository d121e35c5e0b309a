//! The reduction from Hamiltonian circuits in cubic graphs, of section 6.3.

use certopt_check::Number;

use super::{ConnectedTJoin, Edges};
use crate::Error;
use crate::reduce::Reduce;
use crate::routing::Tsp;
use crate::routing::tsp::Tour;

/// Takes the pairs at the least distance, which must form a cubic graph, and hangs a new leaf on each node.
///
/// With every node a terminal, the connected T-joins are the Hamiltonian circuits together with all new edges. Those
/// circuits are the tours that use the least distance alone.
#[derive(Clone, Copy, Debug)]
pub struct TourToConnectedTJoin;

impl TourToConnectedTJoin {
    /// The other direction: the connected T-join of a tour, if that stays within the cubic graph of `target`.
    pub fn join_of(target: &ConnectedTJoin, tour: &Tour) -> Option<Edges> {
        let steps = tour.tour.iter().zip(tour.tour.iter().cycle().skip(1));
        let position = |(&u, &v): (&usize, &usize)| {
            target.edges.iter().position(|edge| (edge.0, edge.1) == (u.min(v), u.max(v)))
        };
        let leaves = (0..target.edges.len()).filter(|&edge| target.edges[edge].1 >= target.nodes / 2);
        steps.map(position).chain(leaves.map(Some)).collect::<Option<_>>().map(Edges::new)
    }
}

impl Reduce for TourToConnectedTJoin {
    const NAME: &'static str = "tour-to-connected-t-join";
    const ABOUT: &'static str = "asks for a Hamiltonian circuit in the cubic graph of the least distance";
    type Source = Tsp;
    type Target = ConnectedTJoin;
    type Settings = ();

    fn target(source: &Tsp, _: &()) -> Result<ConnectedTJoin, Error> {
        let (distances, nodes) = (&source.distances, source.distances.len());
        let pairs = (0..nodes).flat_map(|u| (0..nodes).map(move |v| (u, v))).filter(|(u, v)| u != v);
        let least = pairs.clone().map(|(u, v)| &distances[u][v]).min();
        let is_near = |u: usize, v: usize| u != v && Some(&distances[u][v]) == least;
        let is_cubic = |u: usize| {
            (0..nodes).filter(|&v| is_near(u, v)).count() == 3
                && (0..nodes).all(|v| is_near(u, v) == is_near(v, u))
        };
        if let Some(node) = (0..nodes).find(|&node| !is_cubic(node)) {
            return Err(Error::Usage(format!(
                "the pairs at the least distance must form a cubic graph, but node {node} does not have three both ways"
            )));
        }
        let edges =
            pairs.filter(|&(u, v)| u < v && is_near(u, v)).chain((0..nodes).map(|node| (node, nodes + node)));
        Ok(ConnectedTJoin::new(
            2 * nodes,
            edges.map(|(u, v)| (u, v, Number::ONE)).collect(),
            (0..2 * nodes).collect(),
        ))
    }

    fn solution(_: &Tsp, target: &ConnectedTJoin, join: &Edges) -> Result<Tour, Error> {
        let mut circuit: Vec<_> = join
            .edges
            .iter()
            .map(|&edge| &target.edges[edge])
            .filter(|edge| edge.1 < target.nodes / 2)
            .collect();
        let (mut tour, mut node) = (Vec::new(), 0);
        while let Some(position) = circuit.iter().position(|edge| edge.0 == node || edge.1 == node) {
            tour.push(node);
            let edge = circuit.swap_remove(position);
            node ^= edge.0 ^ edge.1;
        }
        Ok(Tour::new(tour))
    }
}
