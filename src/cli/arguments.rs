//! Arguments that several commands share.

use std::path::{Path, PathBuf};
use std::time::Duration;

use certopt_check::{Number, ParseNumberError};
use clap::Args;
use clap::builder::BoolishValueParser;

use crate::generate::{Limits, Trait};
use crate::registry::{self, Empty, Instance, ReadOptions, Source, TableOptions};
use crate::{Error, Options, Settings};

/// How to solve an instance.
#[derive(Args)]
pub(super) struct Solving {
    /// The algorithm, if not the usual one; `certopt problems NAME` lists them
    #[arg(long, value_name = "NAME")]
    algorithm: Option<String>,
    /// Prove the optimum of a problem that is otherwise approximated
    #[arg(long)]
    exact: bool,
    /// The seed of a randomised algorithm
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Stop after this long, with what is proven by then
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
}

impl Solving {
    pub(super) fn options(self) -> Options<Settings> {
        let mut options = Options::default();
        (options.algorithm, options.exact) = (self.algorithm, self.exact);
        (options.seed, options.time_limit) = (self.seed, self.time_limit);
        options
    }
}

/// How to read an instance.
#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(super) struct Reading {
    /// The format of FILE, where its content and extension do not tell it
    #[arg(long, long_help = format_help("The format of FILE, where its content and extension do not tell it"))]
    format: Option<String>,
    /// The source, by the file's own number or name
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    source: Option<String>,
    /// The sink, by the file's own number or name
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    sink: Option<String>,
    /// The target, by the file's own number or name
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    target: Option<String>,
    /// The root, by the file's own number or name
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    root: Option<String>,
    /// A key of the instance or an option of the problem; `certopt problems NAME` lists them
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    set: Vec<(String, String)>,
    #[command(flatten)]
    table: Table,
}

/// How to read an edge list or a cost matrix, where its content leaves a doubt.
#[derive(Args)]
#[command(next_help_heading = "Reading edge lists and cost matrices")]
struct Table {
    /// What stands between cells: one character, `tab` or `blank`
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    delimiter: Option<char>,
    /// The decimal mark; the other one may group thousands
    #[arg(long, value_name = "point|comma", value_parser = decimal_mark)]
    decimal: Option<char>,
    /// Whether the first row names the columns
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// Whether the first column of a cost matrix names the rows
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    row_labels: Option<bool>,
    /// The column of the tails, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    from_column: Option<String>,
    /// The column of the heads, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    to_column: Option<String>,
    /// The column of the weights, by name or by number from 1, or `none` for the weight 1
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,
    /// What an empty weight or cost means: no such edge, or this number
    #[arg(long, value_name = "skip|N", value_parser = empty_cell, allow_negative_numbers = true)]
    empty: Option<Empty>,
    /// Read each row as an edge, which gives two opposite arcs
    #[arg(long)]
    undirected: bool,
}

impl From<Table> for TableOptions {
    fn from(table: Table) -> Self {
        let Table {
            delimiter,
            decimal,
            header,
            row_labels,
            from_column: from,
            to_column: to,
            weight,
            empty,
            undirected,
        } = table;
        Self { delimiter, decimal, header, row_labels, from, to, weight, empty, undirected }
    }
}

fn delimiter(text: &str) -> Result<char, String> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "blank" | "space" => Ok(' '),
        _ => text.parse().map_err(|_| "expected one character, `tab` or `blank`".into()),
    }
}

fn decimal_mark(text: &str) -> Result<char, String> {
    match text {
        "point" | "." => Ok('.'),
        "comma" | "," => Ok(','),
        _ => Err("expected `point` or `comma`".into()),
    }
}

fn empty_cell(text: &str) -> Result<Empty, ParseNumberError> {
    if text == "skip" { Ok(Empty::Skip) } else { text.parse().map(Empty::Value) }
}

impl Reading {
    /// Reads `file`, and gives `options` those keys of `--set` that steer the algorithm.
    pub(super) fn instance(
        self,
        problem: Option<String>,
        file: &Path,
        options: &mut Options<Settings>,
    ) -> Result<Instance, Error> {
        let mut reading = self.options(problem);
        let source = Source::from_path(file, &reading)?;
        options.settings = source.problem(&reading)?.take_settings(&mut reading.fields)?;
        source.into_instance(&reading)
    }

    pub(super) fn options(self, problem: Option<String>) -> ReadOptions {
        let nodes =
            [("source", self.source), ("sink", self.sink), ("target", self.target), ("root", self.root)];
        let nodes = nodes.into_iter().filter_map(|(key, node)| Some((key.to_owned(), node?)));
        let fields = self.set.into_iter().chain(nodes).collect();
        ReadOptions { problem, format: self.format, fields, table: self.table.into() }
    }
}

/// What generated instances keep within.
#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub(super) struct Restrictions {
    /// Rule out: loops, parallel, antiparallel, disconnected, zero, negative, decimals, fractions, huge, tiny,
    /// no-optimum
    #[arg(long, value_name = "TRAIT,...", value_delimiter = ',')]
    without: Vec<Trait>,
    /// Cap the magnitude of every number
    #[arg(long, value_name = "N", value_parser = nonnegative)]
    max_value: Option<Number>,
    /// Cap the number of nodes or variables
    #[arg(long, value_name = "N")]
    max_size: Option<usize>,
    /// An option of the problem's generator, or a key that every instance has; `certopt problems NAME` lists them
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    set: Vec<(String, String)>,
}

impl Restrictions {
    pub(super) fn limits(&self) -> Limits {
        let limits = Limits::default().without(self.without.iter().copied());
        let limits = self.max_value.iter().fold(limits, Limits::max_value);
        self.max_size.into_iter().fold(limits, Limits::max_size)
    }

    pub(super) fn variant(&self) -> Settings {
        self.set.iter().cloned().collect()
    }
}

/// Splits `[PROBLEM] FILE...` into the problem, if there is one, and the `N` files that `usage` names.
pub(super) fn problem_and_files<const N: usize>(
    mut words: Vec<PathBuf>,
    usage: &str,
) -> Result<(Option<String>, [PathBuf; N]), Error> {
    let is_problem = |word: &PathBuf| registry::find(&word.to_string_lossy()).is_ok() && !word.exists();
    let has_problem = words.len() > N || words.first().is_some_and(is_problem);
    let problem = has_problem.then(|| words.remove(0).to_string_lossy().into_owned());
    problem.as_deref().map(registry::find).transpose()?;
    let files: [PathBuf; N] =
        words.try_into().map_err(|_| Error::Usage(format!("expected [PROBLEM] {usage}")))?;
    if files.iter().filter(|file| file.as_os_str() == "-").count() > 1 {
        return Err(Error::Usage("only one file can be standard input".into()));
    }
    Ok((problem, files))
}

pub(super) fn format_help(lead: &str) -> String {
    format!("{lead}: {}", registry::formats().collect::<Vec<_>>().join(", "))
}

pub(super) fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "expected a number of seconds".into())
}

pub(super) fn nonnegative(text: &str) -> Result<Number, String> {
    let number = text.parse::<Number>().map_err(|error| error.to_string())?;
    if number.is_negative() { Err("it must not be negative".into()) } else { Ok(number) }
}

fn key_and_value(text: &str) -> Result<(String, String), String> {
    let (key, value) = text.split_once('=').ok_or("expected KEY=VALUE")?;
    Ok((key.trim().replace('-', "_"), value.to_owned()))
}
