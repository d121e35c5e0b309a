//! Comments such as `certopt root=3`, which carry what a format has no place for. Other programs skip them.

use certopt_check::Names;

use super::graph::{FieldValue, name_of};
use super::table::FORMULA_STARTS;
use super::{Content, File, Written};

const MARK: &str = "certopt ";

/// The key and the value in the text of a comment, if it is an annotation.
pub(super) fn parse(comment: &str) -> Option<(&str, &str)> {
    let (mark, rest) = comment.trim().split_once(char::is_whitespace)?;
    let (key, value) = rest.trim_start().split_once('=')?;
    let is_key = key.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'_');
    (is_key && mark.eq_ignore_ascii_case(MARK.trim_end())).then_some((key, value))
}

/// The annotations in the lines of `text` that start with `lead`.
pub(super) fn in_comments(text: &str, lead: char) -> Vec<(&str, &str)> {
    text.lines().filter_map(|line| parse(line.trim_start().strip_prefix(lead)?)).collect()
}

/// The file with the problem and the keys that its annotations state.
pub(super) fn apply(mut file: File, annotations: Vec<(&str, &str)>) -> File {
    for (key, value) in annotations {
        match (key.to_ascii_lowercase(), &mut file.content) {
            (key, _) if key == "problem" => file.problem = Some(value.to_ascii_lowercase()),
            (key, Content::Graph(graph)) => graph.fields.push((key, FieldValue::Text(value.to_owned()))),
            _ => {}
        }
    }
    file
}

impl Written {
    /// Writes a comment that starts with `lead` and names the problem.
    pub(super) fn annotate_problem(&mut self, lead: &str, problem: &str) {
        self.text += &format!("{lead} {MARK}problem={problem}\n");
    }

    /// Writes a comment for each field, with nodes by these names.
    pub(super) fn annotate(&mut self, lead: &str, fields: &[(String, FieldValue)], names: &Names) {
        let node = |node: &usize| match names {
            Names::Listed(_) => inert_string(&name_of(names, *node)),
            _ => name_of(names, *node),
        };
        for (key, value) in fields {
            let value = match value {
                FieldValue::Node(one) => node(one),
                FieldValue::Nodes(nodes) => {
                    format!("[{}]", nodes.iter().map(node).collect::<Vec<_>>().join(","))
                }
                FieldValue::Text(text) => text.clone(),
            };
            self.text += &format!("{lead} {MARK}{key}={value}\n");
            self.extensions.push(key.clone());
        }
    }
}

/// A JSON string of which no part can start a formula, wherever a spreadsheet splits it.
fn inert_string(text: &str) -> String {
    let escaped = |json: String, sign| json.replace(sign, &format!("\\u{:04x}", u32::from(sign)));
    FORMULA_STARTS.into_iter().fold(serde_json::Value::from(text).to_string(), escaped)
}
