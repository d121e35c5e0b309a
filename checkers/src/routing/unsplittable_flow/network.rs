//! What is left of an instance without its useless parts, and the mixed-integer model of that.

use std::collections::{BTreeMap, BTreeSet};

use super::UnsplittableFlow;
use crate::pieces::premises::{over, require_model_size};
use crate::programs::model::Terms;
use crate::programs::{Constraint, Model, Variable};
use crate::{Number, Rejection, Sense};

/// The figures by which the algorithms and their guarantees go.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Usable {
    /// The requests that have a profit, and a path with room for them alone.
    pub requests: Vec<usize>,
    /// The least positive capacity, except of loops, or 0 if there is none.
    pub least_capacity: Number,
    /// The largest demand of those requests, or 0 if there is none.
    pub largest_demand: Number,
}

impl Usable {
    /// The class of a positive demand: 0 up to half the least capacity, and one more with each doubling.
    pub fn class(&self, demand: &Number) -> u64 {
        let halves = over(&(demand + demand), &self.least_capacity).ceil();
        (halves - Number::ONE).to_rational().numer().bits()
    }
}

/// The model, and what its variables stand for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FlowModel {
    /// The model. Its first variables say which requests are served.
    pub model: Model,
    /// For each further variable: a request, and the index, the tail and the head of a link that it may cross.
    pub crossings: Vec<(usize, (usize, usize, usize))>,
}

impl UnsplittableFlow {
    /// Takes a valid instance.
    pub fn usable(&self) -> Usable {
        let can_pay = |&request: &usize| {
            let (source, sink, demand, profit) = &self.requests[request];
            let onward: BTreeSet<(usize, usize)> =
                self.crossings(demand).map(|(_, tail, head)| (tail, head)).collect();
            let (mut reached, mut open) = (BTreeSet::from([*source]), vec![*source]);
            while let Some(node) = open.pop() {
                open.extend(
                    onward
                        .range((node, 0)..(node + 1, 0))
                        .map(|arc| arc.1)
                        .filter(|&head| reached.insert(head)),
                );
            }
            profit.is_positive() && reached.contains(sink)
        };
        let requests: Vec<usize> = (0..self.requests.len()).filter(can_pay).collect();
        let capacities = self.links().iter().filter(|(u, v, capacity)| u != v && capacity.is_positive());
        Usable {
            least_capacity: capacities.map(|link| &link.2).min().cloned().unwrap_or_default(),
            largest_demand: requests
                .iter()
                .map(|&request| &self.requests[request].2)
                .max()
                .cloned()
                .unwrap_or_default(),
            requests,
        }
    }

    /// The model of a valid instance: each request that is served has a binary flow of value 1.
    pub fn model(&self) -> Result<FlowModel, Rejection> {
        require_model_size(&[6, self.requests.len(), self.links().len() + 1])?;
        let (mut model, mut crossings) = (Model::new(Sense::Max), Vec::new());
        for (_, _, _, profit) in &self.requests {
            model.add_variable(profit, Variable::binary());
        }
        let mut loads: Vec<Terms> = vec![Vec::new(); self.links().len()];
        for (request, &(source, sink, ref demand, _)) in self.requests.iter().enumerate() {
            let mut balances = BTreeMap::from([(source, vec![(request, 1)]), (sink, vec![(request, -1)])]);
            for (index, tail, head) in
                self.crossings(demand).filter(|&(_, tail, head)| head != source && tail != sink)
            {
                let flow = model.add_variable(0, Variable::binary());
                crossings.push((request, (index, tail, head)));
                balances.entry(tail).or_default().push((flow, -1));
                balances.entry(head).or_default().push((flow, 1));
                loads[index].push((flow, demand.clone()));
            }
            model.constraints.extend(balances.into_values().map(|terms| Constraint::new(terms).equal_to(0)));
        }
        model.constraints.extend(
            loads.into_iter().zip(self.links()).map(|(load, link)| Constraint::new(load).at_most(&link.2)),
        );
        Ok(FlowModel { model, crossings })
    }
}
