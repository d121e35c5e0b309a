//! File formats. None of this is in the trusted base.
//!
//! Bytes become text in [`decode`], for every format alike. A reader makes a [`File`] of that, which belongs to
//! no problem, and a problem's [`Exchange`] takes its instance from there. Writing goes the other way.

mod annotations;
mod cplex_lp;
pub(crate) mod decode;
mod dimacs;
mod graph;
mod gset;
mod import;
pub(crate) mod json;
mod lolib;
mod matrix_market;
mod metis;
mod model;
mod mps;
#[cfg(feature = "sdp")]
mod sdpa;
#[cfg(feature = "cli")]
pub(crate) mod solution_file;
mod stp;
mod table;
mod tokens;
mod tsplib;
mod vipr;

use std::path::Path;

use certopt_check::Names;
use certopt_check::programs::Model;

pub(crate) use graph::{GraphFile, Transshipment};
pub(crate) use import::Import;
pub use table::{Empty, TableOptions};

use crate::{Error, Settings};

/// Every format but JSON, in the order in which they are asked whether they recognise a text.
static FORMATS: &[Format] = &[
    dimacs::FORMAT,
    metis::FORMAT,
    stp::FORMAT,
    matrix_market::FORMAT,
    table::CSV,
    table::TSV,
    table::EDGE_LIST,
    table::COST_MATRIX,
    tsplib::FORMAT,
    lolib::FORMAT,
    mps::FREE,
    mps::FIXED,
    cplex_lp::FORMAT,
    vipr::FORMAT,
    #[cfg(feature = "sdp")]
    sdpa::FORMAT,
    gset::FORMAT,
    // One line for each format.
];

/// How a problem's instances come from files and go into them. JSON needs none of this.
pub trait Exchange: Sized {
    /// Whether a table of numbers is this problem's cost matrix, and not an edge list.
    const TAKES_MATRIX: bool = false;

    /// The instance that a file holds, with what the format lacks taken from `import`.
    fn import(_content: Content, _import: &mut Import) -> Result<Self, Error> {
        Err(Error::Input("this problem is read from JSON only".into()))
    }

    /// The instance as a format's writer takes it.
    fn export(&self) -> Option<Content> {
        None
    }
}

/// What a file can hold.
#[derive(Debug)]
pub enum Content {
    Graph(GraphFile),
    Model(Model),
    /// Problems never see this: [`File::settle`] makes a graph of it.
    Table(Box<table::Table>),
    Distances(Vec<Vec<certopt_check::Number>>),
    #[cfg(feature = "sdp")]
    Semidefinite(certopt_check::semidefinite::Sdp),
}

impl Content {
    pub fn into_graph(self) -> Result<GraphFile, Error> {
        match self {
            Self::Graph(graph) => Ok(graph),
            _ => Err(Error::Input("this is not a graph, and the format or the problem needs one".into())),
        }
    }

    /// The graph, for a format that has one number for each edge.
    fn into_plain_graph(self) -> Result<GraphFile, Error> {
        let graph = Some(self.into_graph()?).filter(|graph| graph.transshipment.is_none());
        graph.ok_or_else(|| Error::Usage("the format has no place for bounds and supplies".into()))
    }

    /// The graph, for a format that has only edges and their weights.
    fn into_undirected_graph(self) -> Result<GraphFile, Error> {
        let graph = Some(self.into_plain_graph()?)
            .filter(|graph| graph.directed != Some(true) && graph.left.is_none());
        graph.ok_or_else(|| Error::Usage("the format holds neither directions nor sides".into()))
    }

    pub fn into_model(self) -> Result<Model, Error> {
        match self {
            Self::Model(model) => Ok(model),
            _ => Err(Error::Input(
                "this is not a linear model, and the format or the problem needs one".into(),
            )),
        }
    }
}

/// What a reader makes of a text, and what a writer is given.
#[derive(Debug)]
pub(crate) struct File {
    pub(crate) content: Content,
    pub(crate) names: Names,
    /// The problem that the file names.
    pub(crate) problem: Option<String>,
    /// The problem to solve if neither the user nor the file names one.
    pub(crate) usual_problem: Option<&'static str>,
    /// What the user should know about how the file was read.
    pub(crate) notes: Vec<String>,
}

impl File {
    pub(crate) fn new(content: impl Into<Content>, names: Names) -> Self {
        Self { content: content.into(), names, problem: None, usual_problem: None, notes: Vec::new() }
    }

    /// Finishes the reading of a table, which depends on [`Exchange::TAKES_MATRIX`].
    pub(crate) fn settle(self, takes_matrix: bool) -> Result<Self, Error> {
        match &self.content {
            Content::Table(table) => table.interpret(takes_matrix),
            _ => Ok(self),
        }
    }
}

/// How to read a file. Start from `ReadOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The problem, if not the one that the file names.
    pub problem: Option<String>,
    /// The format, if not the one that the content and the extension suggest.
    pub format: Option<String>,
    /// Keys of the instance that the file lacks, or that are to replace the file's. The nodes `source`, `sink`,
    /// `target` and `root` go by the file's own numbers or names.
    pub fields: Settings,
    /// How to read an edge list or a cost matrix.
    pub table: TableOptions,
}

/// An instance as text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Written {
    /// The text, with a final newline.
    pub text: String,
    /// The keys of the instance that the standard format has no place for. They are written so that certopt
    /// reads them back, but other programs will not.
    pub extensions: Vec<String>,
}

pub(crate) struct Format {
    pub(crate) name: &'static str,
    /// File extensions, which also serve as other names.
    pub(crate) extensions: &'static [&'static str],
    /// Whether a text is certainly in this format, whatever its extension.
    pub(crate) recognises: fn(&str) -> bool,
    pub(crate) read: fn(&str, &ReadOptions) -> Result<File, Error>,
    pub(crate) write: fn(File) -> Result<Written, Error>,
}

impl Format {
    /// The format of this name, or `None` for JSON.
    pub(crate) fn named(name: &str) -> Result<Option<&'static Self>, Error> {
        let name = name.to_ascii_lowercase();
        if name == json::NAME {
            return Ok(None);
        }
        let format =
            FORMATS.iter().find(|format| format.name == name).or_else(|| Self::with_extension(&name));
        format.map(Some).ok_or_else(|| Error::unknown("format", &name, Self::names()))
    }

    /// The format of a text from a file of this name, or `None` for JSON.
    pub(crate) fn detect(text: &str, file_name: &str) -> Result<Option<&'static Self>, Error> {
        let file_name = file_name.to_ascii_lowercase();
        let extension =
            Path::new(file_name.trim_end_matches(".gz")).extension().and_then(|text| text.to_str());
        if text.trim_start().starts_with('{') {
            return Ok(None);
        }
        let recognised = FORMATS.iter().find(|format| (format.recognises)(text));
        match recognised.or_else(|| Self::with_extension(extension?)) {
            None if extension != Some(json::NAME) => Self::unmarked(text).map(Some),
            format => Ok(format),
        }
    }

    /// The format of a text that has no mark of one. A METIS file shows by being consistent as such.
    fn unmarked(text: &str) -> Result<&'static Self, Error> {
        let Ok(File { problem, .. }) = (metis::FORMAT.read)(text, &ReadOptions::default()) else {
            return Ok(&table::CSV);
        };
        let rows = text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('%'));
        let mut widths = rows.map(|row| row.split_whitespace().count());
        let first = widths.next();
        if widths.all(|width| Some(width) == first) && problem.is_none() {
            let advice = "settle it with --format metis or --format edge-list";
            return Err(Error::Input(format!("this could be a METIS file or an edge list; {advice}")));
        }
        Ok(&metis::FORMAT)
    }

    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        [json::NAME].into_iter().chain(FORMATS.iter().map(|format| format.name))
    }

    fn with_extension(extension: &str) -> Option<&'static Self> {
        FORMATS.iter().find(|format| format.extensions.contains(&extension))
    }
}
