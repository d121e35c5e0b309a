//! Parts of instances, solutions and certificates that several problems share.

pub mod flow;
pub mod shape;
pub mod walk;
