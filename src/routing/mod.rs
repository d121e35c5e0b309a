//! Tours, routes, centres, and the words that send customers to queues.

pub mod asymmetric_k_center;
pub mod line_cover;
pub mod min_bends_tour;
pub mod periodic_routing;
pub mod routing_delay;
pub mod routing_unbalance;
pub mod tsp;
pub mod unsplittable_flow;
mod word_instances;
pub mod words;

pub use asymmetric_k_center::AsymmetricKCenter;
pub use line_cover::LineCover;
pub use min_bends_tour::MinBendsTour;
pub use periodic_routing::PeriodicRouting;
pub use routing_delay::RoutingDelay;
pub use routing_unbalance::RoutingUnbalance;
pub use tsp::Tsp;
pub use unsplittable_flow::UnsplittableFlow;

use crate::matchings::connected_t_join::TourToConnectedTJoin;
use crate::registry::{Entry, ReductionEntry};

pub(crate) const PROBLEMS: &[Entry] = &[
    Entry::of::<Tsp>(),
    Entry::of::<RoutingUnbalance>(),
    Entry::of::<PeriodicRouting>(),
    Entry::of::<RoutingDelay>(),
    Entry::of::<UnsplittableFlow>(),
    Entry::of::<AsymmetricKCenter>(),
    Entry::of::<LineCover>(),
    Entry::of::<MinBendsTour>(),
];

pub(crate) const REDUCTIONS: &[ReductionEntry] = &[ReductionEntry::of::<TourToConnectedTJoin>()];
