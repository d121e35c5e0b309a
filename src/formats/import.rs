//! What a problem needs beside the content of a file: the user's options and the file's names.

use std::collections::HashMap;
use std::fmt::Display;

use certopt_check::{Label, Names};
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;

use super::graph::FieldValue;
use super::{Content, File};
use crate::words::{nearest_advice, quoted};
use crate::{Error, Settings, settings};

/// The keys that hold one node, and have a flag of their own.
pub(super) const NODE_KEYS: [&str; 4] = ["source", "sink", "target", "root"];

/// The circumstances of making an instance from a file.
pub struct Import {
    /// The names of the instance's nodes or variables.
    pub names: Names,
    notes: Vec<String>,
    /// The keys that the user set and that nothing has taken yet.
    given: Settings,
    stated: Vec<(String, FieldValue)>,
    nodes: usize,
    lines: Vec<u32>,
}

impl Import {
    pub(crate) fn new(file: File, given: Settings) -> (Content, Self) {
        let File { mut content, names, notes, .. } = file;
        let mut import = Self { names, notes, given, stated: Vec::new(), nodes: 0, lines: Vec::new() };
        let Content::Graph(graph) = &mut content else { return (content, import) };
        import.stated = std::mem::take(&mut graph.fields);
        import.lines = std::mem::take(&mut graph.lines);
        import.nodes = graph.nodes;
        (content, import)
    }

    /// The names and the notes, once every key that the user set has been taken.
    pub(crate) fn finish(self) -> Result<(Names, Vec<String>), Error> {
        match self.given.iter().next() {
            Some((key, _)) => Err(Error::Usage(format!("`{key}` comes from the file, and cannot be set"))),
            None => Ok((self.names, self.notes)),
        }
    }

    /// Tells the user something about how the file was read.
    pub fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    /// An error at the line that holds the link with this index.
    pub fn error_at_link(&self, index: usize, cause: impl Display) -> Error {
        match self.lines.get(index) {
            Some(&line) => Error::at_line(line as usize, cause),
            None => Error::Input(cause.to_string()),
        }
    }

    /// A key of the instance that holds no nodes.
    pub fn field<T: DeserializeOwned>(&mut self, key: &str) -> Result<Option<T>, Error> {
        match self.take(key) {
            Some(FieldValue::Text(text)) => settings::parse(key, &text).map(Some),
            _ => Ok(None),
        }
    }

    pub fn required_field<T: DeserializeOwned>(&mut self, key: &str) -> Result<T, Error> {
        self.field(key)?
            .ok_or_else(|| Error::Input(format!("the file has no `{key}`; give it with --set {key}=VALUE")))
    }

    /// A key that holds one node.
    pub fn node(&mut self, key: &str) -> Result<Option<usize>, Error> {
        match self.take(key) {
            Some(FieldValue::Node(node)) => Ok(Some(node)),
            Some(FieldValue::Text(name)) => {
                NodeFinder::new(&self.names, self.nodes).find(key, &name).map(Some)
            }
            _ => Ok(None),
        }
    }

    pub fn required_node(&mut self, key: &str) -> Result<usize, Error> {
        self.node(key)?.ok_or_else(|| Error::Input(format!("the file names no {key}; give one with --{key}")))
    }

    /// A key that holds one node, which is the file's first unless something names another.
    pub fn node_or_first(&mut self, key: &str) -> Result<usize, Error> {
        let node = self.node(key)?;
        if node.is_none() && self.nodes > 0 {
            let first = self.names.show(|| Label::new(0).to_string());
            self.note(format!("the {key} is the file's first node, {first}; --{key} names another"));
        }
        Ok(node.unwrap_or(0))
    }

    /// A key that holds a list of nodes, given as `a,b,c` or as a JSON list.
    pub fn nodes(&mut self, key: &str) -> Result<Option<Vec<usize>>, Error> {
        match self.take(key) {
            Some(FieldValue::Nodes(nodes)) => Ok(Some(nodes)),
            Some(FieldValue::Text(list)) => {
                let names: Vec<&str> = match serde_json::from_str::<Vec<&RawValue>>(&list) {
                    Ok(names) => names.into_iter().map(RawValue::get).collect(),
                    Err(_) => list.split(',').map(str::trim).filter(|name| !name.is_empty()).collect(),
                };
                let finder = NodeFinder::new(&self.names, self.nodes);
                names.into_iter().map(|name| finder.find(key, name)).collect::<Result<_, _>>().map(Some)
            }
            _ => Ok(None),
        }
    }

    pub fn required_nodes(&mut self, key: &str) -> Result<Vec<usize>, Error> {
        self.nodes(key)?.ok_or_else(|| {
            Error::Input(format!("the file names no {key}; give them with --set {key}=A,B,..."))
        })
    }

    fn take(&mut self, key: &str) -> Option<FieldValue> {
        let stated = self.stated.iter().find(|(each, _)| each == key).map(|(_, value)| value.clone());
        self.given.remove(key).map(FieldValue::Text).or(stated)
    }
}

/// Finds nodes by the user's numbers or names.
pub(super) struct NodeFinder<'a> {
    names: &'a Names,
    nodes: usize,
    /// `None` for a name that several nodes have.
    by_name: HashMap<&'a str, Option<usize>>,
}

impl<'a> NodeFinder<'a> {
    pub(super) fn new(names: &'a Names, nodes: usize) -> Self {
        let mut by_name = HashMap::new();
        if let Names::Listed(names) = names {
            for (node, name) in names.iter().enumerate() {
                by_name.entry(name.as_str()).and_modify(|found| *found = None).or_insert(Some(node));
            }
        }
        Self { names, nodes, by_name }
    }

    /// The node that `name`, which may be a JSON string, means as the value of `key`.
    pub(super) fn find(&self, key: &str, name: &str) -> Result<usize, Error> {
        let unquoted = serde_json::from_str::<String>(name).ok().filter(|_| !self.by_name.contains_key(name));
        let name = unquoted.as_deref().unwrap_or(name);
        let refuse = |cause: String| Error::Usage(format!("the {key} {} {cause}", quoted(name)));
        let Names::Listed(names) = self.names else {
            let first = usize::from(*self.names == Names::FromOne);
            let node = name.parse::<usize>().ok().and_then(|number| number.checked_sub(first));
            let cause = format!("is none of the {} nodes, which count from {first}", self.nodes);
            return node.filter(|&node| node < self.nodes).ok_or_else(|| refuse(cause));
        };
        match self.by_name.get(name) {
            Some(found) => found.ok_or_else(|| refuse("is the name of several nodes".into())),
            None => Err(refuse(format!("is not a node of the file{}", nearest_advice(name, names)))),
        }
    }
}
