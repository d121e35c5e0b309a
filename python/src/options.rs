//! Options as Python hands them over: dictionaries, with numbers as exact text.

use std::collections::BTreeMap;
use std::time::Duration;

use certopt::audit::Criteria;
use certopt::generate::{Limits, Recipe, Trait};
use certopt::registry::{Empty, ReadOptions};
use certopt::{Number, Options, Settings};
use pyo3::prelude::*;

use crate::errors::bad_input;

/// Each value is JSON, or text that needs no quotes.
type Pairs = BTreeMap<String, String>;

fn number(text: &str) -> PyResult<Number> {
    text.parse().map_err(bad_input)
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Solving {
    algorithm: Option<String>,
    exact: bool,
    seed: u64,
    time_limit: Option<f64>,
    settings: Pairs,
}

impl Solving {
    pub(crate) fn options(self) -> PyResult<Options<Settings>> {
        let mut options = Options::default();
        (options.algorithm, options.exact, options.seed) = (self.algorithm, self.exact, self.seed);
        options.time_limit =
            self.time_limit.map(Duration::try_from_secs_f64).transpose().map_err(bad_input)?;
        options.settings = self.settings.into_iter().collect();
        Ok(options)
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Reading {
    problem: Option<String>,
    format: Option<String>,
    keys: Pairs,
    delimiter: Option<char>,
    decimal: Option<char>,
    header: Option<bool>,
    row_labels: Option<bool>,
    columns: (Option<String>, Option<String>, Option<String>),
    empty: Option<String>,
    undirected: bool,
}

impl Reading {
    pub(crate) fn options(self) -> PyResult<ReadOptions> {
        let mut options = ReadOptions::default();
        (options.problem, options.format, options.fields) =
            (self.problem, self.format, self.keys.into_iter().collect());
        let table = &mut options.table;
        (table.delimiter, table.decimal, table.undirected) = (self.delimiter, self.decimal, self.undirected);
        (table.header, table.row_labels) = (self.header, self.row_labels);
        (table.from, table.to, table.weight) = self.columns;
        table.empty = self
            .empty
            .map(|text| if text == "skip" { Ok(Empty::Skip) } else { number(&text).map(Empty::Value) })
            .transpose()?;
        Ok(options)
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Drawing {
    family: Option<String>,
    size: Option<usize>,
    without: Vec<String>,
    max_value: Option<String>,
    max_size: Option<usize>,
    settings: Pairs,
}

impl Drawing {
    pub(crate) fn recipe(self) -> PyResult<Recipe<Settings>> {
        let without = self.without.iter().map(|name| name.parse::<Trait>().map_err(bad_input));
        let limits = Limits::default().without(without.collect::<PyResult<Vec<_>>>()?);
        let limits =
            self.max_value.as_deref().map(number).transpose()?.into_iter().fold(limits, Limits::max_value);
        let mut recipe = Recipe::default();
        recipe.limits = self.max_size.into_iter().fold(limits, Limits::max_size);
        (recipe.family, recipe.size, recipe.variant) =
            (self.family, self.size, self.settings.into_iter().collect());
        Ok(recipe)
    }
}

pub(crate) fn criteria(tolerance: &str, ratio: Option<&str>) -> PyResult<Criteria> {
    let criteria = Criteria::default().tolerance(&number(tolerance)?);
    match ratio.map(number).transpose()? {
        Some(ratio) if !ratio.is_positive() => Err(bad_input("the ratio must be more than 0")),
        ratio => Ok(ratio.iter().fold(criteria, Criteria::ratio)),
    }
}
