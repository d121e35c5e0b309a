//! Lower bounds on the total capacity.

use std::collections::BTreeSet;

use super::{Fault, Integrality, ProtectionNetwork};
use crate::pieces::components::Components;
use crate::pieces::links::weights;
use crate::pieces::premises::{ARITHMETIC, Work};
use crate::pieces::shape::{each, require_no_negative_term, require_within_limit, subset};
use crate::programs::tree::{self, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::ensure;
use crate::schema::record;
use crate::{Bound, Label, Number, Rejection, Sense, Tolerance};

/// The most nodes of a [`ProtectionNetwork::model`] with integer flows.
pub const MAX_FLOW_MODEL_NODES: usize = 8;

record! {
    /// A cut, whose capacity must cover the failed requirements that cross it.
    pub struct Cut {
        /// The nodes on one side.
        pub shore: Vec<usize>,
        /// A scenario of the instance.
        pub scenario: Vec<usize>,
    }
}

/// The listed scenarios with their edges in increasing order, or `None` for the default ones.
type Listed = Option<BTreeSet<Vec<usize>>>;

fn sorted(scenario: &[usize]) -> Vec<usize> {
    BTreeSet::from_iter(scenario).into_iter().copied().collect()
}

impl ProtectionNetwork {
    /// All pairs `(u, v)` with u < v, by increasing v and then u.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + Clone + use<> {
        (0..self.nodes).flat_map(|v| (0..v).map(move |u| (u, v)))
    }

    /// The number of nodes of a valid instance, less the components of its requirements that are trees.
    pub fn cycle_bound(&self) -> usize {
        let mut components = Components::new(self.nodes);
        let closing: Vec<_> = self.edges.iter().filter(|&&(u, v, _)| !components.join(u, v)).collect();
        let with_cycles: BTreeSet<usize> =
            closing.iter().map(|edge| components.representative(edge.0)).collect();
        self.nodes - components.sizes().count() + with_cycles.len()
    }

    /// The program of a valid instance, without its rows on cuts. The first variables are the capacities of the
    /// [`pairs`](Self::pairs).
    ///
    /// Integer flows add, for every two edges without a common node, a binary flow for each in both directions of
    /// each pair.
    pub fn model(&self) -> Result<Model, Rejection> {
        let mut model = Model::new(Sense::Min);
        let most = (weights(&self.edges).max().cloned().unwrap_or_default() * Number::from(2)).ceil();
        let mut capacity = Variable::between(0, most);
        capacity.integer = self.integrality != Integrality::None;
        let all: Vec<usize> = self.pairs().map(|_| model.add_variable(1, capacity.clone())).collect();
        if capacity.integer && self.is_unit() {
            model.add_constraint(Constraint::sum(all).at_least(self.cycle_bound()));
        }
        if self.integrality == Integrality::Flows {
            require_within_limit("nodes", self.nodes, MAX_FLOW_MODEL_NODES)?;
            for (position, &(a, b, _)) in self.edges.iter().enumerate() {
                let apart = self.edges[..position]
                    .iter()
                    .filter(|(c, d, _)| [a, b].iter().all(|end| end != c && end != d));
                apart.for_each(|&(c, d, _)| self.add_flows(&mut model, [(c, d), (a, b)]));
            }
        }
        Ok(model)
    }

    fn add_flows(&self, model: &mut Model, demands: [(usize, usize); 2]) {
        let mut loads: Vec<_> = self.pairs().enumerate().map(|(capacity, _)| vec![(capacity, -1)]).collect();
        for (source, sink) in demands {
            let mut outflows = vec![Vec::new(); self.nodes];
            for ((u, v), load) in self.pairs().zip(&mut loads) {
                for (from, to) in [(u, v), (v, u)] {
                    let flow = model.add_variable(0, Variable::binary());
                    outflows[from].push((flow, 1));
                    outflows[to].push((flow, -1));
                    load.push((flow, 1));
                }
            }
            for (node, terms) in outflows.into_iter().enumerate().filter(|&(node, _)| node != sink) {
                model.add_constraint(Constraint::new(terms).equal_to(u8::from(node == source)));
            }
        }
        model.constraints.extend(loads.into_iter().map(|terms| Constraint::new(terms).at_most(0)));
    }

    /// The row of the [`model`](Self::model) that this much capacity crosses a cut.
    pub fn row(&self, inside: &[bool], demand: &Number) -> Constraint {
        let crossing = self.pairs().enumerate().filter(|&(_, (u, v))| inside[u] != inside[v]);
        let demand = if self.integrality == Integrality::None { demand.clone() } else { demand.ceil() };
        Constraint::sum(crossing.map(|(capacity, _)| capacity)).at_least(demand)
    }

    fn listed(&self) -> Listed {
        self.scenarios.as_ref().map(|scenarios| scenarios.iter().map(|scenario| sorted(scenario)).collect())
    }

    /// 4. The scenario is one of the instance's. Gives the shore, and the failed requirements that cross it.
    fn demand(
        &self,
        Cut { shore, scenario }: &Cut,
        listed: &Listed,
    ) -> Result<(Vec<bool>, Number), Rejection> {
        self.require_scenario(scenario)?;
        ensure!(
            listed.as_ref().is_none_or(|listed| listed.contains(&sorted(scenario))),
            Fault::UnknownScenario
        );
        let inside = subset("shore", shore, self.nodes)?;
        let crossing =
            scenario.iter().map(|&edge| &self.edges[edge]).filter(|&&(u, v, _)| inside[u] != inside[v]);
        let demand = crossing.map(|(_, _, requirement)| requirement).sum();
        Ok((inside, demand))
    }

    /// 5. No multiplier is negative, and those of the cuts between any two nodes add up to at most 1.
    pub(super) fn packing(&self, cuts: &[(Cut, Number)], tolerance: &Tolerance) -> Result<Number, Rejection> {
        require_no_negative_term(
            "cuts",
            "multiplier",
            cuts.iter().map(|(_, multiplier)| multiplier),
            tolerance,
        )?;
        let (listed, mut bound, mut holding) = (self.listed(), Number::ZERO, vec![Vec::new(); self.nodes]);
        each("cuts", cuts, |entry @ (cut, multiplier)| {
            bound += self.demand(cut, &listed)?.1 * multiplier;
            cut.shore.iter().for_each(|&node| holding[node].push(entry));
            Ok(())
        })?;
        let pairs = cuts.iter().map(|(cut, _)| cut.shore.len().pow(2)).fold(0, usize::saturating_add);
        Work::on("the cuts").spend(&[ARITHMETIC, pairs])?;
        let totals: Vec<Number> =
            holding.iter().map(|cuts| cuts.iter().map(|entry| &entry.1).sum()).collect();
        for u in 0..self.nodes {
            let mut with_u = vec![Number::ZERO; self.nodes];
            for (cut, multiplier) in &holding[u] {
                cut.shore.iter().for_each(|&v| with_u[v] += multiplier);
            }
            for (v, both) in with_u.into_iter().enumerate().take(u) {
                let between = &totals[u] + &totals[v] - &both - &both;
                ensure!(
                    tolerance.at_most(&between, &Number::ONE),
                    Fault::Overpacked(Label::new(v), Label::new(u), between)
                );
            }
        }
        Ok(if self.integrality == Integrality::None { bound } else { tolerance.ceil(&bound) })
    }

    /// 8. The steps bound the model, with the rows on cuts as its rule.
    pub(super) fn tree_bound(&self, steps: &[Step<Cut>]) -> Result<Bound, Rejection> {
        let (listed, work) = (self.listed(), Work::on("the rows of the rules"));
        let rule = |cut: &Cut| {
            let ((inside, demand), size) = (self.demand(cut, &listed)?, cut.shore.len());
            work.keep_row(self.nodes.pow(2) / 2, size * (self.nodes - size))
                .map(|()| self.row(&inside, &demand))
        };
        tree::bound(&self.model()?, steps, rule)
    }
}
