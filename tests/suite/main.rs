//! All integration tests, in one binary because linking takes longer than they do.

mod cases;
#[cfg(feature = "cli")]
mod cli;
mod docs;
mod formats;
mod generators;
mod in_process;
mod large;
mod papers;
mod planted;
mod programs;
mod properties;
mod saved_answers;

use certopt::generate::Recipe;
use certopt::registry::{self, Entry, Instance};

/// The problems to test: all, or those that `CERTOPT_PROBLEMS` lists between commas.
fn problems() -> impl Iterator<Item = &'static Entry> {
    let chosen = std::env::var("CERTOPT_PROBLEMS").ok();
    registry::problems().filter(move |entry| {
        chosen.as_ref().is_none_or(|list| list.split(',').any(|name| name == entry.name()))
    })
}

/// `count` cases, or as many times more as `CERTOPT_EFFORT` says.
fn case_count(count: u64) -> u64 {
    count * std::env::var("CERTOPT_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}

/// The problem's part of `count`. One case of most problems from the papers takes as long as dozens of a classic one.
fn share(entry: &Entry, count: u64) -> u64 {
    let classic = "shortest-paths spanning-tree arborescence max-flow min-cost-flow min-cut gomory-hu \
        bipartite-matching assignment matching weighted-matching t-join edge-connectivity vertex-connectivity lp mip";
    if classic.split(' ').any(|name| name == entry.name()) { count } else { count / 4 }
}

/// Whether to write generated files instead of comparing with them.
fn is_blessing() -> bool {
    std::env::var_os("CERTOPT_BLESS").is_some()
}

fn instances(entry: &'static Entry, seed: u64, count: u64) -> impl Iterator<Item = Instance> {
    (0..case_count(share(entry, count)))
        .map(move |number| entry.case(&Recipe::default(), seed, number).unwrap().instance)
}

/// Instances of 2 to 7 nodes or variables, from every family.
fn small_instances(entry: &'static Entry, seed: u64, count: u64) -> impl Iterator<Item = Instance> {
    (0..case_count(share(entry, count))).map(move |number| {
        let mut recipe = Recipe::default();
        recipe.size = Some(2 + number as usize % 6);
        entry.case(&recipe, seed, number).unwrap().instance
    })
}

fn read(text: &str) -> Instance {
    Instance::from_bytes(text.into(), "instance", &Default::default())
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[track_caller]
fn solve(instance: &Instance) -> registry::Solved {
    instance.solve(&Default::default()).unwrap_or_else(|error| panic!("{error}\n{instance:?}"))
}
