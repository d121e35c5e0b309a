mod asymmetric_k_center;
mod line_cover;
mod min_bends_tour;
mod periodic_routing;
mod routing_delay;
mod routing_unbalance;
mod tsp;
mod unsplittable_flow;

use certopt_check::routing::*;

use crate::Entry;

pub(crate) const BRUTE_FORCES: &[Entry] = &[
    Entry::of::<Tsp>(),
    Entry::of::<RoutingUnbalance>(),
    Entry::of::<PeriodicRouting>(),
    Entry::of::<RoutingDelay>(),
    Entry::of::<UnsplittableFlow>(),
    Entry::of::<AsymmetricKCenter>(),
    Entry::of::<LineCover>(),
    Entry::of::<MinBendsTour>(),
];
