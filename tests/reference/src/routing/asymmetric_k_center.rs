//! Finds all distances by Floyd and Warshall's method, and tries each set of centres.

use certopt_check::routing::AsymmetricKCenter;
use num_rational::BigRational;

use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for AsymmetricKCenter {
    fn brute_force(&self) -> Option<Truth> {
        let (nodes, sets) = (0..self.nodes, Subset::all(self.nodes, 8)?);
        let mut distances: Vec<Vec<Option<BigRational>>> = nodes
            .clone()
            .map(|u| nodes.clone().map(|v| (u == v).then(BigRational::default)).collect())
            .collect();
        let shorten =
            |known: &mut Option<BigRational>, other| *known = known.take().into_iter().chain(other).min();
        self.arcs.iter().for_each(|(u, v, length)| shorten(&mut distances[*u][*v], Some(exact(length))));
        for middle in nodes.clone() {
            for (u, v) in nodes.clone().flat_map(|u| nodes.clone().map(move |v| (u, v))) {
                let through = distances[u][middle]
                    .as_ref()
                    .zip(distances[middle][v].as_ref())
                    .map(|(to, from)| to + from);
                shorten(&mut distances[u][v], through);
            }
        }
        let radius = |centers: Subset| {
            let nearest = |node: usize| {
                nodes.clone().filter(|&u| centers.holds(u)).filter_map(|u| distances[u][node].as_ref()).min()
            };
            nodes.clone().map(nearest).collect::<Option<Vec<_>>>()?.into_iter().max().cloned()
        };
        let full = sets.filter(|set| set.size() == self.k.min(self.nodes));
        Some(full.filter_map(radius).min().map_or(Truth::Infeasible, Truth::Optimal))
    }
}
