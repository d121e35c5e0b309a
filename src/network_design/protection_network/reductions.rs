//! Fewer requirements or scenarios that the same capacities protect.

use std::collections::{BTreeMap, BTreeSet};

use certopt_check::data;

use super::protect::protect;
use super::{Integrality, Protection, ProtectionNetwork};
use crate::Error;
use crate::engine::flow::{LocalFlow, Residual, unit_paths};
use crate::engine::forest_union::ForestUnion;
use crate::engine::union_find::UnionFind;
use crate::reduce::Reduce;
use crate::solve::Control;

fn by_falling_requirement(network: &ProtectionNetwork, edges: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut edges = Vec::from_iter(edges);
    edges.sort_by(|&first, &second| network.edges[second].2.cmp(&network.edges[first].2));
    edges
}

/// The edges that join two trees of their forest so far.
fn joins(network: &ProtectionNetwork) -> impl FnMut(&usize) -> bool {
    let mut trees = UnionFind::new(network.nodes);
    move |&edge| trees.union(network.edges[edge].0, network.edges[edge].1).is_some()
}

/// A maximum spanning forest and one of the rest, in increasing order.
pub(super) fn two_forests(network: &ProtectionNetwork) -> Vec<usize> {
    let (mut first, mut second) = (joins(network), joins(network));
    let mut kept = by_falling_requirement(network, 0..network.edges.len());
    kept.retain(|edge| first(edge) || second(edge));
    kept.sort_unstable();
    kept
}

/// Two disjoint paths between the ends of `edge`, of `kept` edges whose requirements are no smaller.
pub(super) fn detour(network: &ProtectionNetwork, kept: &[usize], edge: usize) -> Option<[Vec<usize>; 2]> {
    let (start, end, requirement) = &network.edges[edge];
    let steps = kept.iter().map(|&other| &network.edges[other]);
    let room = steps.map(|(u, v, other)| (*u, *v, i64::from(other >= requirement)));
    let mut flow = LocalFlow::new(Residual::undirected(network.nodes, room));
    flow.send(*start, |node| node == *end, &2);
    let step = |(position, amount): (usize, i64)| match network.edges[kept[position]] {
        (u, v, _) if amount > 0 => (u, v, kept[position]),
        (u, v, _) => (v, u, kept[position]),
    };
    let paths = unit_paths(*start, flow.take().into_iter().map(step).collect());
    paths.iter().map(|path| path.iter().map(|step| step.2).collect()).collect::<Vec<_>>().try_into().ok()
}

/// The single edges, and each edge with a maximum spanning forest of those that it fails with.
pub(super) fn fewer_scenarios(network: &ProtectionNetwork, listed: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let (mut partners, mut kept) = (BTreeMap::<usize, Vec<usize>>::new(), BTreeSet::new());
    for scenario in listed {
        match scenario[..] {
            [e, f] => [(e, f), (f, e)]
                .into_iter()
                .for_each(|(edge, other)| partners.entry(edge).or_default().push(other)),
            _ => kept.extend([scenario.clone()]),
        }
    }
    for (edge, others) in partners {
        let forest = by_falling_requirement(network, others).into_iter().filter(joins(network));
        kept.extend(forest.map(|other| vec![edge.min(other), edge.max(other)]));
    }
    kept.into_iter().collect()
}

/// The instance with only the edges that `choose` gives, where cuts alone decide what is protected.
fn keeping(
    network: &ProtectionNetwork,
    choose: impl FnOnce() -> Vec<usize>,
) -> Result<ProtectionNetwork, Error> {
    if network.scenarios.is_some() || network.integrality == Integrality::Flows {
        return Err(Error::Usage(
            "this reduction needs the default scenarios, and flows that may be fractions".into(),
        ));
    }
    let kept = BTreeSet::from_iter(choose()).into_iter().map(|edge| network.edges[edge].clone());
    Ok(ProtectionNetwork::new(network.nodes, kept, network.integrality))
}

fn same_capacities(source: &ProtectionNetwork, protection: &Protection) -> Result<Protection, Error> {
    protect(source, protection.capacities.clone(), &Control::default())
}

data! {
    /// Which two forests to keep.
    #[derive(Default)]
    pub struct Forests {
        /// `true` keeps the heaviest union of two forests, instead of the heaviest forest and that of the rest.
        pub union: Option<bool>,
    }
}

/// Keeps the requirements of two forests (Theorem 2.2).
#[derive(Clone, Copy, Debug)]
pub struct TwoForests;

impl Reduce for TwoForests {
    const NAME: &'static str = "two-forests";
    const ABOUT: &'static str = "keeps only the requirements of two maximum spanning forests";
    type Source = ProtectionNetwork;
    type Target = ProtectionNetwork;
    type Settings = Forests;

    fn target(source: &ProtectionNetwork, settings: &Forests) -> Result<ProtectionNetwork, Error> {
        keeping(source, || {
            if settings.union != Some(true) {
                return two_forests(source);
            }
            let ends: Vec<_> = source.edges.iter().map(|&(u, v, _)| (u, v)).collect();
            let mut union = ForestUnion::new(source.nodes, &ends, 2);
            by_falling_requirement(source, 0..ends.len())
                .into_iter()
                .filter(|&edge| union.insert(edge))
                .collect()
        })
    }

    fn solution(
        source: &ProtectionNetwork,
        _: &ProtectionNetwork,
        protection: &Protection,
    ) -> Result<Protection, Error> {
        same_capacities(source, protection)
    }
}

/// Drops each requirement whose ends two disjoint paths of larger ones join (Theorem 2.3).
#[derive(Clone, Copy, Debug)]
pub struct MinimalRequirements;

impl Reduce for MinimalRequirements {
    const NAME: &'static str = "minimal-requirements";
    const ABOUT: &'static str = "drops each requirement that has two disjoint paths of larger ones";
    type Source = ProtectionNetwork;
    type Target = ProtectionNetwork;
    type Settings = ();

    fn target(source: &ProtectionNetwork, _: &()) -> Result<ProtectionNetwork, Error> {
        keeping(source, || {
            let mut kept = Vec::new();
            for edge in by_falling_requirement(source, 0..source.edges.len()) {
                kept.extend(detour(source, &kept, edge).is_none().then_some(edge));
            }
            kept
        })
    }

    fn solution(
        source: &ProtectionNetwork,
        _: &ProtectionNetwork,
        protection: &Protection,
    ) -> Result<Protection, Error> {
        same_capacities(source, protection)
    }
}

/// Keeps, for each edge, a forest of those that it fails with (Theorem 2.4).
#[derive(Clone, Copy, Debug)]
pub struct FewerScenarios;

impl Reduce for FewerScenarios {
    const NAME: &'static str = "fewer-scenarios";
    const ABOUT: &'static str = "keeps for each edge a maximum spanning forest of those that it fails with";
    type Source = ProtectionNetwork;
    type Target = ProtectionNetwork;
    type Settings = ();

    fn target(source: &ProtectionNetwork, _: &()) -> Result<ProtectionNetwork, Error> {
        let listed = source
            .scenarios
            .as_ref()
            .ok_or_else(|| Error::Usage("the instance lists no scenarios".into()))?;
        let mut target = source.clone();
        target.scenarios = Some(fewer_scenarios(source, listed));
        Ok(target)
    }

    fn solution(
        source: &ProtectionNetwork,
        _: &ProtectionNetwork,
        protection: &Protection,
    ) -> Result<Protection, Error> {
        same_capacities(source, protection)
    }
}
