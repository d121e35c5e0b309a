//! The LP P(n) of Carr, Konjevod, Little, Natarajan and Parekh, "Compacting Cuts: A New Linear Formulation for
//! Minimum Cut", and the decomposition of its points into cuts.

use certopt_check::programs::{Constraint, Model, Variable};
use certopt_check::{Number, Sense};

use super::{Certificate, MinCut, Shore, Splits, WeightedShores};
use crate::Error;
use crate::engine::linear::activity;
use crate::programs::Simplex;
use crate::solve::{Proposal, Run};

const MAX_NODES: usize = 30;

/// A point (x, z) of P(n), or a multiple of one.
pub(crate) struct CompactPoint {
    /// For each node, its distances to the lower nodes.
    pub(crate) x: Vec<Vec<Number>>,
    /// For each node, the weight of the cuts in which it is the first node apart from node 0.
    pub(crate) z: Vec<Number>,
}

impl CompactPoint {
    fn distance(&self, u: usize, v: usize) -> &Number {
        self.x[u.max(v)].get(u.min(v)).unwrap_or(const { &Number::ZERO })
    }

    /// Lowers each x as far as z and the others allow. An optimal point need not be minimal.
    fn make_minimal(&mut self) {
        for (j, k) in pairs(self.z.len()) {
            let needed = |i| self.distance(i, j) + &self.z[k] + &self.z[k] - &self.x[k][i];
            self.x[k][j] = (0..k).filter(|&i| i != j).map(needed).fold(self.z[k].clone(), Ord::max);
        }
    }

    /// Takes cuts off until z is 0. `None` unless they use up x too, as they do at a minimal point.
    pub(crate) fn peel(mut self) -> Option<WeightedShores> {
        let (nodes, mut cuts) = (self.z.len(), Vec::new());
        while let Some(k) = self.z.iter().rposition(Number::is_positive) {
            let inside: Vec<bool> = (0..nodes).map(|node| self.distance(node, k).is_zero()).collect();
            let crossing = pairs(nodes).filter(|&(u, v)| inside[u] != inside[v]);
            let lightest = crossing.clone().map(|(u, v)| &self.x[v][u]).min()?;
            let weight = Some(lightest.min(&self.z[k]).clone()).filter(Number::is_positive)?;
            crossing.for_each(|(u, v)| self.x[v][u] -= &weight);
            self.z[k] -= &weight;
            cuts.push(((0..nodes).filter(|&node| inside[node]).collect(), weight));
        }
        self.x.iter().flatten().all(Number::is_zero).then_some(cuts)
    }
}

/// All pairs with the lower node first, by increasing higher node.
fn pairs(nodes: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..nodes).flat_map(|v| (0..v).map(move |u| (u, v)))
}

/// The variable x of a pair with the lower node first.
fn pair(u: usize, v: usize) -> usize {
    v * (v - 1) / 2 + u
}

/// P(n) without its rows (10), and the variable z of each node. That of node 0 is in no row.
fn model_without_triangles(graph: &MinCut) -> (Model, Vec<usize>) {
    let mut model = Model::new(Sense::Min);
    for _ in pairs(graph.nodes) {
        model.add_variable(0, Variable::nonnegative());
    }
    for (u, v, weight) in graph.edges.iter().filter(|(u, v, _)| u != v) {
        model.objective[pair(*u.min(v), *u.max(v))] += weight;
    }
    let z: Vec<usize> = (0..graph.nodes).map(|_| model.add_variable(0, Variable::nonnegative())).collect();
    model.add_constraint(Constraint::sum(z[1..].iter().copied()).equal_to(1));
    for (i, k) in pairs(graph.nodes) {
        model.add_constraint(Constraint::new([(pair(i, k), 1), (z[k], -1)]).at_least(0));
    }
    (model, z)
}

pub(super) fn solve(graph: &MinCut, run: &Run) -> Result<Proposal<MinCut>, Error> {
    let nodes = graph.nodes;
    if nodes > MAX_NODES {
        return Err(Error::Usage(format!(
            "compact-lp takes at most {MAX_NODES} nodes, and this graph has {nodes}"
        )));
    }
    let (model, z) = model_without_triangles(graph);
    let mut simplex = Simplex::with_control(model, run.control.clone());
    let mut triangles = Vec::new();
    let vertex = loop {
        let vertex =
            simplex.solve()?.optimal().ok_or_else(|| Error::Unproven("P(n) has no optimum".into()))?;
        let (known, values) = (triangles.len(), &vertex.values);
        for (i, j, k) in (0..nodes).flat_map(|k| pairs(k).map(move |(i, j)| (i, j, k))) {
            let row = Constraint::new([(pair(i, k), 1), (pair(j, k), 1), (pair(i, j), -1), (z[k], -2)]);
            if activity(&row.terms, values).is_negative() {
                triangles.push((simplex.model_mut().add_constraint(row.at_least(0)), i, j, k));
            }
        }
        if triangles.len() == known {
            break vertex;
        }
    };

    let mut splits = vec![Vec::new(); nodes];
    for (row, i, j, k) in triangles.into_iter().filter(|triangle| vertex.duals[triangle.0].is_positive()) {
        splits[k].push((i, j, vertex.duals[row].clone()));
    }
    let x = (0..nodes).map(|v| (0..v).map(|u| vertex.values[pair(u, v)].clone()).collect()).collect();
    let mut point = CompactPoint { x, z: vertex.values[z[0]..].to_vec() };
    point.z[0] = Number::ZERO;
    point.make_minimal();
    let cuts =
        point.peel().ok_or_else(|| Error::Unproven("a minimal point of P(n) is no sum of cuts".into()))?;
    Ok(Proposal::new(Shore::new(cuts[0].0.clone()), Certificate::Splits(Splits::new(splits, cuts))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_optimal_point_must_be_made_minimal_before_it_is_peeled() {
        // This is optimal on the unit path 0 - 1 - 2 - 3, but its first cut would be {1, 2}, of weight 2.
        let numbers = |list: &[i64]| list.iter().copied().map(Number::from).collect::<Vec<_>>();
        let point = || CompactPoint {
            x: [&[][..], &[1], &[1, 0], &[1, 1, 0]].map(numbers).into(),
            z: numbers(&[0, 1, 0, 0]),
        };
        assert_eq!(point().peel(), None);
        let mut minimal = point();
        minimal.make_minimal();
        assert_eq!(minimal.peel().unwrap(), [(vec![1, 2, 3], Number::ONE)]);
    }
}
