//! Parts of instances, solutions and certificates that several problems share.

pub mod bipartite;
pub(crate) mod components;
pub mod distances;
pub mod edge_flow;
pub mod flow;
pub mod island;
pub mod laminar;
pub(crate) mod links;
pub mod matching;
pub(crate) mod nested;
pub mod odd_sets;
#[cfg(feature = "papers")]
pub(crate) mod partition;
#[cfg(feature = "papers")]
pub mod pinching;
pub mod premises;
#[cfg(feature = "papers")]
pub mod semidefinite;
pub mod shape;
pub mod walk;
