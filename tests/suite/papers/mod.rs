//! The numbers and the theorems of the papers in `docs/papers.md`, one module for each.

mod asymmetric_centers;
mod bisections;
mod bisubmodular;
mod buy_at_bulk;
mod compact_cuts;
mod connected_joins;
mod demand_graph;
mod even_cycles;
mod fences;
mod henneberg_laman;
mod isomorphism;
mod local_search;
mod matroid_kernels;
mod mengerian_digraphs;
mod minimum_bends;
mod moments;
mod multiple_terms;
mod online_scheduling;
mod open_shop;
mod orientations;
mod periodic_words;
mod polynomials;
mod preemptive_hardness;
mod ranks;
mod semidefinite_cuts;
mod sequential_testing;
mod setup_times;
mod two_variables;
mod unsplittable_flow;
mod vertex_augmentation;

use certopt::generate::{Generator, Limits};
use certopt::{Certified, Number, Options, Solvable};

/// Instances with small integers and at most `size` nodes.
fn generated<P: Solvable>(size: usize, count: u64) -> impl Iterator<Item = P> {
    generated_as(size, count, Default::default())
}

fn generated_as<P: Solvable>(size: usize, count: u64, variant: P::Variant) -> impl Iterator<Item = P> {
    let mut generator = Generator::<P>::new(Limits::integers().max_size(size));
    generator.recipe.variant = variant;
    (0..crate::case_count(count)).map(move |number| generator.case(8, number).unwrap().instance)
}

fn try_by<P: Solvable>(algorithm: &str, instance: &P) -> Result<Certified<P>, certopt::Error> {
    let mut options = Options::default();
    options.algorithm = Some(algorithm.into());
    certopt::solve_with(instance, &options)
}

#[track_caller]
fn by<P: Solvable>(algorithm: &str, instance: &P) -> Certified<P> {
    try_by(algorithm, instance).unwrap_or_else(|error| panic!("{algorithm}: {error}\n{instance:?}"))
}

#[track_caller]
fn exactly<P: Solvable>(instance: &P) -> Certified<P> {
    let mut options = Options::default();
    options.exact = true;
    certopt::solve_with(instance, &options).unwrap_or_else(|error| panic!("{error}\n{instance:?}"))
}

#[track_caller]
fn assert_refused<P: Solvable>(algorithm: &str, instance: &P, expected: &str) {
    let message = try_by(algorithm, instance).unwrap_err().to_string();
    assert!(message.contains(expected), "expected `{expected}` in `{message}`");
}

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn case<P: Solvable>(name: &str) -> P {
    let text = std::fs::read_to_string(format!("tests/cases/{}/{name}.json", P::NAME)).unwrap();
    crate::read(&text).as_typed::<P>().unwrap().clone()
}
