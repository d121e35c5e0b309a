//! From a file to an instance.

use std::path::Path;

use certopt_check::{Names, json};

use super::{Entry, Instance, ReadOptions, find};
use crate::formats::{File, Format, Import, decode};
use crate::{Error, Settings};

impl Instance {
    /// Reads a file in any format, plain or gzipped. The path `-` is standard input.
    pub fn from_path(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, Error> {
        Source::from_path(path.as_ref(), options)?.into_instance(options)
    }

    /// Reads the content of a file. Its name helps to tell the format, and leads each error message.
    pub fn from_bytes(bytes: Vec<u8>, name: &str, options: &ReadOptions) -> Result<Self, Error> {
        Source::from_bytes(bytes, name, options)?.into_instance(options)
    }
}

/// A file that is read as far as it can be without knowing the problem.
pub(crate) struct Source {
    name: String,
    body: Body,
    stated_problem: Option<String>,
}

enum Body {
    Json(String),
    Other(Box<File>),
}

impl Source {
    pub(crate) fn from_path(path: &Path, options: &ReadOptions) -> Result<Self, Error> {
        Self::new(decode::read_text(path), crate::words::file_name(path), options)
    }

    pub(crate) fn from_bytes(bytes: Vec<u8>, name: &str, options: &ReadOptions) -> Result<Self, Error> {
        Self::new(decode::decode(bytes), name.to_owned(), options)
    }

    fn new(text: Result<String, Error>, name: String, options: &ReadOptions) -> Result<Self, Error> {
        let (body, stated_problem) =
            text.and_then(|text| parse(text, &name, options)).map_err(|error| error.in_file(&name))?;
        Ok(Self { name, body, stated_problem })
    }

    /// The problem that `options` or the file name.
    pub(crate) fn named_problem(&self, options: &ReadOptions) -> Result<Option<&'static Entry>, Error> {
        match (&options.problem, &self.stated_problem) {
            (Some(name), _) => find(name).map(Some),
            (None, Some(name)) => {
                find(name).map(Some).map_err(|error| Error::Input(error.to_string()).in_file(&self.name))
            }
            (None, None) => Ok(None),
        }
    }

    /// The problem that is named, or else the one that the format is mostly used for.
    pub(crate) fn problem(&self, options: &ReadOptions) -> Result<&'static Entry, Error> {
        match (self.named_problem(options)?, &self.body) {
            (Some(entry), _) => Ok(entry),
            (None, Body::Other(file)) if let Some(usual) = file.usual_problem => find(usual),
            (None, _) => Err(Error::Usage(format!(
                "{} does not say which problem it is; name one before the file (`certopt problems` lists them)",
                self.name
            ))),
        }
    }

    pub(crate) fn into_instance(self, options: &ReadOptions) -> Result<Instance, Error> {
        let entry = self.problem(options)?;
        options
            .fields
            .require_among(&format!("key of {}", entry.name()), (entry.manual)().instance.fields)?;
        let instance = match self.body {
            Body::Json(text) => from_json(entry, &text, &options.fields),
            Body::Other(file) => from_file(entry, *file, &options.fields),
        };
        let mut instance = instance.map_err(|error| error.in_file(&self.name))?;
        instance
            .notes
            .extend(decode::doubt_about(&instance.names).into_iter().chain(instance.typed.remark()));
        Ok(instance)
    }
}

fn parse(text: String, name: &str, options: &ReadOptions) -> Result<(Body, Option<String>), Error> {
    let named = options.format.as_deref().map(Format::named).transpose()?;
    if text.trim_start().is_empty() {
        return Err(Error::Input("the file is empty".into()));
    }
    let Some(format) = named.map_or_else(|| Format::detect(&text, name), Ok)? else {
        // The key may come last or not at all, and a pass over the whole text is spared if it is not needed.
        let problem = if options.problem.is_some() { Ok(None) } else { json::stated_problem(&text) };
        let problem = problem.map_err(|error| Error::Input(error.to_string()))?;
        return Ok((Body::Json(text), problem));
    };
    let mut file = (format.read)(&text, options)?;
    let problem = file.problem.take();
    Ok((Body::Other(Box::new(file)), problem))
}

fn from_json(entry: &Entry, text: &str, fields: &Settings) -> Result<Instance, Error> {
    let mut names = Names::Indices;
    let typed = (entry.read_json)(text, fields, &mut names)?;
    typed.require_valid().map_err(|rejection| Error::Input(names.show(|| rejection.to_string())))?;
    Ok(Instance { typed: typed.into(), names, notes: Vec::new() })
}

fn from_file(entry: &Entry, file: File, fields: &Settings) -> Result<Instance, Error> {
    let (content, mut import) = Import::new(file.settle(entry.takes_matrix)?, fields.clone());
    let typed = (entry.import)(content, &mut import)?;
    typed.require_valid().map_err(|rejection| match rejection.entry() {
        Some(("arcs" | "edges", index)) => {
            import.error_at_link(index, import.names.show(|| rejection.reason()))
        }
        _ => Error::Input(import.names.show(|| rejection.to_string())),
    })?;
    let (names, notes) = import.finish()?;
    Ok(Instance { typed: typed.into(), names, notes })
}
