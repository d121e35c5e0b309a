//! The readers and writers of graph and matrix files, through the registry.

mod dimacs;
mod gset;
mod lolib;
mod matrix_market;
mod metis;
mod sdpa;
mod stp;
mod table;
mod tsplib;

use certopt::registry::{Instance, ReadOptions};

/// The JSON of the instance in a file of this name, after its key `problem`, or else the error.
fn read_as(problem: &str, name: &str, text: &str) -> String {
    let mut options = ReadOptions::default();
    options.problem = Some(problem.into());
    match Instance::from_bytes(text.into(), name, &options) {
        Ok(instance) => instance.to_json().split_once(',').unwrap().1.to_owned(),
        Err(error) => error.to_string(),
    }
}
