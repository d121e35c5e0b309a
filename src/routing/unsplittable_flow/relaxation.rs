//! The LP over paths, by column generation. A request has only the paths that have room for all its demand.

use certopt_check::{Number, Sense};

use super::network::Network;
use super::{Prices, Routing};
use crate::Error;
use crate::engine::lp::form::divided;
use crate::programs::{Constraint, Model, Simplex, Variable};
use crate::solve::Control;

/// An optimal dual solution. The first columns are the paths of `start`.
pub(super) fn prices(network: &Network, start: &Routing, control: &Control) -> Result<Prices, Error> {
    let (links, requests) = (network.instance.links().len(), network.instance.requests.len());
    let mut model = Model::new(Sense::Max);
    let sides =
        (0..links).map(|link| network.capacity(link)).chain(std::iter::repeat_n(&Number::ONE, requests));
    model.constraints.extend(sides.map(|side| Constraint::sum([]).at_most(side)));
    let (mut simplex, mut columns) = (Simplex::with_control(model, control.clone()), start.routes.clone());
    loop {
        let model = simplex.model_mut();
        for (request, path) in columns {
            let share = model.add_variable(network.profit(request), Variable::nonnegative());
            model.constraints[links + request].terms.push((share, Number::ONE));
            path.into_iter().for_each(|link| {
                model.constraints[link].terms.push((share, network.demand(request).clone()))
            });
        }
        let vertex =
            simplex.solve()?.optimal().ok_or_else(|| Error::Unproven("the path LP has no optimum".into()))?;
        let (lengths, surpluses) = vertex.duals.split_at(links);
        let length = |link: usize| Some(lengths[link].clone());
        let improving = |&request: &usize| {
            let (distance, path) = network.shortest(request, length)?;
            (distance * network.demand(request) + &surpluses[request] < *network.profit(request))
                .then_some((request, path))
        };
        columns = network.usable.requests.iter().filter_map(improving).collect();
        if columns.is_empty() {
            // No potential needs to pass the distance at which a request earns nothing.
            let potentials = |request: usize| {
                let enough = divided(network.profit(request), network.demand(request));
                let distances = network.explore(request, length, None).into_iter();
                distances
                    .map(|reached| reached.map(|own| own.0).into_iter().fold(enough.clone(), Ord::min))
                    .collect()
            };
            return Ok(Prices::new(
                lengths.to_vec(),
                surpluses.to_vec(),
                (0..requests).map(potentials).collect(),
                None,
                None,
            ));
        }
    }
}
