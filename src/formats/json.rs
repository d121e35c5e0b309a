//! Instances as JSON, beyond what the checker reads: replacing keys, and writing.

use std::collections::BTreeMap;
use std::io::{self, Write};

use certopt_check::{Names, Number, Problem, json};
use serde_json::ser::Formatter;
use serde_json::value::RawValue;

use super::import::{NODE_KEYS, NodeFinder};
use crate::settings::as_json;
use crate::words::finite_decimal;
use crate::{Error, Settings};

pub(crate) const NAME: &str = "json";

/// Reads an instance, with `fields` in place of its own keys of those names.
pub(crate) fn read<P: Problem>(text: &str, fields: &Settings) -> Result<(P, Names), Error> {
    let malformed = |error: json::Error| Error::Input(error.to_string());
    let mut text = std::borrow::Cow::Borrowed(text);
    for (key, value) in fields.iter() {
        let members: BTreeMap<String, &RawValue> = match serde_json::from_str(&text) {
            Ok(members) => members,
            Err(_) => break,
        };
        let names =
            members.get("names").and_then(|names| serde_json::from_str::<Vec<&RawValue>>(names.get()).ok());
        let value = match names.filter(|_| NODE_KEYS.contains(&key)) {
            Some(names) => {
                let unquoted =
                    |name: &&RawValue| serde_json::from_str(name.get()).unwrap_or(name.get().to_owned());
                let listed = Names::from(names.iter().map(unquoted).collect::<Vec<String>>());
                NodeFinder::new(&listed, names.len()).find(key, value)?.to_string()
            }
            None => as_json(value),
        };
        // Splicing keeps the lines, and any repeated key, for the checker's reader to report.
        text = match members.get(key) {
            Some(old) => {
                let start = old.get().as_ptr().addr() - text.as_ptr().addr();
                [&text[..start], &value, &text[start + old.get().len()..]].concat()
            }
            None => text.replacen(
                '{',
                &format!("{{\"{key}\":{value}{}", if members.is_empty() { "" } else { "," }),
                1,
            ),
        }
        .into();
    }
    json::read_instance(&text).map_err(malformed)
}

/// The instance on one line, with integers and finite decimals as JSON numbers.
pub(crate) fn write<P: Problem>(instance: &P, names: &Names) -> String {
    let mut fields = Vec::new();
    let mut serializer = serde_json::Serializer::with_formatter(&mut fields, BareDecimals::default());
    instance.serialize(&mut serializer).expect("an instance is plain data");
    let fields = String::from_utf8_lossy(&fields[1..fields.len() - 1]);
    let names = match names {
        Names::Listed(names) => format!(",\"names\":{}", serde_json::Value::from(&names[..])),
        _ => String::new(),
    };
    format!("{{\"problem\":\"{}\",{fields}{names}}}", P::NAME)
}

/// Takes the quotes off each string that is a [`Number`] with a finite decimal. The value of a key
/// `name`, such as a constraint has, stays text. The names of nodes do not pass through here.
#[derive(Default)]
struct BareDecimals {
    string: Vec<u8>,
    /// Whether the value that is being written is that of a key `name`.
    is_name: bool,
}

impl Formatter for BareDecimals {
    fn begin_string<W: ?Sized + Write>(&mut self, _: &mut W) -> io::Result<()> {
        self.string.clear();
        Ok(())
    }

    fn write_string_fragment<W: ?Sized + Write>(&mut self, _: &mut W, fragment: &str) -> io::Result<()> {
        self.string.write_all(fragment.as_bytes())
    }

    fn write_char_escape<W: ?Sized + Write>(
        &mut self,
        _: &mut W,
        escape: serde_json::ser::CharEscape,
    ) -> io::Result<()> {
        serde_json::ser::CompactFormatter.write_char_escape(&mut self.string, escape)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.is_name = self.string == b"name";
        writer.write_all(b":")
    }

    fn end_string<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        let text = String::from_utf8_lossy(&self.string);
        let number = text.parse::<Number>().ok().filter(|number| !self.is_name && number.to_string() == text);
        match number.as_ref().and_then(finite_decimal) {
            Some(decimal) => writer.write_all(decimal.as_bytes()),
            None => write!(writer, "\"{text}\""),
        }
    }
}

#[cfg(test)]
mod tests {
    use certopt_check::flows::MaxFlow;

    use super::*;

    const NAMED: &str = r#"{"problem":"max-flow","nodes":3,"arcs":[[0,1,5],[1,2,0.35],[0,2,"1/3"]],"source":0,"sink":2,"names":["12","a\"b","t"]}"#;

    #[test]
    fn only_fractions_without_a_finite_decimal_and_names_are_strings() {
        let (network, names) = read::<MaxFlow>(NAMED, &Settings::default()).unwrap();
        assert_eq!(write(&network, &names), NAMED);
    }

    #[test]
    fn a_constraint_named_by_a_number_keeps_its_name_as_text() {
        let text = r#"{"objective":[],"variables":[],"constraints":[{"name":"7","lower":2}]}"#;
        let (program, names) = read::<certopt_check::programs::Lp>(text, &Settings::default()).unwrap();
        assert!(write(&program, &names).contains(r#"{"name":"7","terms":[],"lower":2,"#));
    }

    #[test]
    fn keys_are_replaced_or_added_by_name() {
        let fields = Settings::from_iter([("source", "t"), ("sink", "12")]);
        let (network, _) = read::<MaxFlow>(&NAMED.replace(r#""sink":2,"#, ""), &fields).unwrap();
        assert_eq!((network.source, network.sink), (2, 0));
    }
}
