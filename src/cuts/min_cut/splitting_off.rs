//! Eliminates the nodes from the last to the second, splitting off pairs of their edges as far as that keeps all
//! other nodes connected as well as before. By Lovász's theorem each is left with at most one neighbour.

use std::collections::BTreeMap;

use super::{Certificate, MinCut, Shore, Splits, certified_cut};
use crate::Error;
use crate::engine::flags::flags;
use crate::engine::flow::{LocalFlow, Residual};
use crate::engine::integer::{Integer, with_integer};
use crate::engine::lp::form::divided;
use crate::engine::scale::Scale;
use crate::solve::{Proposal, Run};

pub(super) fn solve(graph: &MinCut, run: &Run) -> Result<Proposal<MinCut>, Error> {
    let (scale, (shore, _)) = (Scale::of_links(&graph.edges)?, certified_cut(graph, run.seed)?);
    Ok(with_integer!(scale.total_bits() + 4, T => eliminate::<T>(graph, &scale, shore)))
}

fn eliminate<T: Integer>(graph: &MinCut, scale: &Scale, shore: Vec<usize>) -> Proposal<MinCut> {
    // With doubled weights every cut is even and stays so, and so every amount is an integer.
    let mut below = Weights(vec![BTreeMap::new(); graph.nodes]);
    let (inside, mut least) = (flags(graph.nodes, &shore), T::ZERO);
    for (u, v, weight) in graph.edges.iter().filter(|(u, v, _)| u != v) {
        let doubled = scale.up::<T>(weight) * &T::from(2);
        below.add(*u.min(v), *u.max(v), &doubled);
        if inside[*u] != inside[*v] {
            least += &doubled;
        }
    }
    let mut splits = vec![Vec::new(); graph.nodes];
    for k in (2..graph.nodes).rev().filter(|_| least > T::ZERO) {
        let neighbours: Vec<usize> = below.0[k].keys().copied().collect();
        for (i, j) in
            neighbours.iter().enumerate().flat_map(|(at, &j)| neighbours[..at].iter().map(move |&i| (i, j)))
        {
            let amount = below.splittable(i, j, k, &least);
            if amount > T::ZERO {
                below.add(i, j, &amount);
                [i, j].into_iter().for_each(|end| below.add(end, k, &-amount.clone()));
                splits[k].push((i, j, divided(&scale.down(&amount), &2.into())));
            }
        }
        below.0.pop();
    }
    Proposal::new(Shore::new(shore), Certificate::Splits(Splits::new(splits, Vec::new())))
}

/// For each node, the positive weights of its edges to lower nodes.
struct Weights<T>(Vec<BTreeMap<usize, T>>);

impl<T: Integer> Weights<T> {
    fn add(&mut self, lower: usize, higher: usize, amount: &T) {
        let weight = self.0[higher].remove(&lower).unwrap_or(T::ZERO) + amount;
        self.0[higher].extend((weight > T::ZERO).then_some((lower, weight)));
    }

    fn network(&self) -> Residual<T> {
        let edges =
            self.0.iter().enumerate().flat_map(|(v, row)| row.iter().map(move |(&u, w)| (u, v, w.clone())));
        Residual::undirected(self.0.len(), edges)
    }

    /// How much of the edges from the last node `k` to `i` and `j` can become an edge between those. Each unit
    /// takes two from the cuts that have `i` and `j` on one side, and `k` and some other node on the other.
    fn splittable(&self, i: usize, j: usize, k: usize, least: &T) -> T {
        let Some((first, second)) = self.0[k].get(&i).zip(self.0[k].get(&j)) else { return T::ZERO };
        let most = first.min(second);
        let mut flow = LocalFlow::new(self.network());
        let mut is_sink: Vec<bool> = (0..=k).map(|node| node == i || node == j).collect();
        let wanted = least.clone() + most + most;
        let from_k = flow.send(k, |node| is_sink[node], &wanted);
        // A side of `k` without a neighbour cuts all its edges and another whole cut, so it is heavy enough. As
        // in Hao and Orlin's algorithm, each neighbour becomes a sink once the sides that hold it are known.
        let mut beyond = wanted - &from_k;
        for &other in self.0[k].keys().filter(|&&other| other != i && other != j) {
            beyond = flow.send(other, |node| is_sink[node], &beyond);
            is_sink[other] = true;
        }
        (from_k + &beyond - least) >> 1
    }
}
