//! What the formats of linear models share.

use std::collections::{HashMap, HashSet};

use certopt_check::programs::{Constraint, Lp, Mip, Model, Variable};
use certopt_check::{Names, Number, Problem, Sense};

use super::{Content, File};
use crate::Error;
use crate::engine::lp::form::merged;
use crate::words::quoted;

pub(super) fn model_file(model: Model, names: Names) -> File {
    let has_integers = model.variables.iter().any(|variable| variable.integer);
    let usual_problem = Some(if has_integers { Mip::NAME } else { Lp::NAME });
    File { usual_problem, ..File::new(Content::Model(model), names) }
}

/// A model as it is being read, with its variables known by name.
pub(super) struct Draft<'a> {
    pub(super) model: Model,
    pub(super) names: Vec<String>,
    indices: HashMap<&'a str, usize>,
    /// What the reader assumed where solvers differ.
    pub(super) notes: Vec<String>,
}

impl<'a> Draft<'a> {
    pub(super) fn new() -> Self {
        Self { model: Model::new(Sense::Min), names: Vec::new(), indices: HashMap::new(), notes: Vec::new() }
    }

    pub(super) fn into_file(self) -> File {
        File { notes: self.notes, ..model_file(self.model, self.names.into()) }
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    pub(super) fn find_or_add(&mut self, name: &'a str) -> usize {
        *self.indices.entry(name).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.model.add_variable(0, Variable::nonnegative())
        })
    }

    pub(super) fn note(&mut self, note: &str) {
        if !self.notes.iter().any(|earlier| earlier == note) {
            self.notes.push(note.to_owned());
        }
    }

    /// Reads a bound or a right-hand side. Both formats have 1e30 stand for infinity.
    pub(super) fn limit(&mut self, text: &str) -> Result<Limit, String> {
        let infinite = if text.starts_with('-') { Limit::NegativeInfinity } else { Limit::Infinity };
        if is_infinity(text.strip_prefix(['+', '-']).unwrap_or(text)) {
            return Ok(infinite);
        }
        let value = number(text)?;
        if value.to_small_ratio().is_none() && text.contains(['e', 'E', 'd', 'D']) {
            if value.abs() == Number::from(10_u128.pow(30)) {
                self.note("a bound of 1e30 is read as infinite");
                return Ok(infinite);
            } else if value.abs() >= 10_u128.pow(20).into() {
                self.note(
                    "bounds of 1e20 and more, other than 1e30, are read as the finite numbers they are",
                );
            }
        }
        Ok(Limit::Finite(value))
    }
}

pub(super) fn is_infinity(word: &str) -> bool {
    word.eq_ignore_ascii_case("inf") || word.eq_ignore_ascii_case("infinity")
}

/// Reads a number, whose exponent may have Fortran's `D`.
pub(super) fn number(text: &str) -> Result<Number, String> {
    text.parse().or_else(|error| text.replace(['d', 'D'], "e").parse().map_err(|_| format!("{error}")))
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Limit {
    NegativeInfinity,
    Finite(Number),
    Infinity,
}

impl Limit {
    pub(super) fn as_lower(&self) -> Result<Option<Number>, String> {
        match self {
            Self::NegativeInfinity => Ok(None),
            Self::Finite(value) => Ok(Some(value.clone())),
            Self::Infinity => Err("a lower bound cannot be +infinity".into()),
        }
    }

    pub(super) fn as_upper(&self) -> Result<Option<Number>, String> {
        match self {
            Self::NegativeInfinity => Err("an upper bound cannot be -infinity".into()),
            Self::Finite(value) => Ok(Some(value.clone())),
            Self::Infinity => Ok(None),
        }
    }
}

pub(super) fn unsupported(what: &str, word: &str) -> String {
    format!("{what} ({}) are not supported", quoted(word))
}

/// A model in the shape that a writer needs.
pub(super) struct Writable {
    /// The terms of each constraint are merged.
    pub(super) model: Model,
    pub(super) variables: Vec<String>,
    pub(super) constraints: Vec<String>,
    pub(super) objective: String,
}

impl Writable {
    /// A constraint with two sides that `must_split` becomes one for each side. The user's names are kept if all
    /// are distinct and `is_legal`.
    pub(super) fn new(
        file: File,
        must_split: impl Fn(&Number, &Number) -> bool,
        is_legal: impl Fn(&str) -> bool,
    ) -> Result<Self, Error> {
        let mut model = file.content.into_model()?;
        for mut constraint in std::mem::take(&mut model.constraints) {
            constraint.terms = merged(constraint.terms);
            let upper = constraint
                .upper
                .take_if(|upper| constraint.lower.as_ref().is_some_and(|lower| must_split(lower, upper)));
            let second = upper.map(|upper| {
                let mut second = Constraint::new(constraint.terms.clone()).at_most(upper);
                second.name = constraint.name.as_ref().map(|name| format!("{name}_upper"));
                second
            });
            model.constraints.extend([constraint].into_iter().chain(second));
        }
        let given = |index: usize| match &file.names {
            Names::Listed(names) => names.get(index).map(String::as_str),
            _ => None,
        };
        let variables = legal_names((0..model.variables.len()).map(given), "x", &is_legal);
        let constraints =
            legal_names(model.constraints.iter().map(|row| row.name.as_deref()), "c", &is_legal);
        let mut choices = ["obj".to_owned()].into_iter().chain((0..).map(|count| format!("obj{count}")));
        let objective =
            choices.find(|name| !constraints.contains(name)).expect("there are more choices than names");
        Ok(Self { model, variables, constraints, objective })
    }
}

fn legal_names<'a>(
    given: impl Iterator<Item = Option<&'a str>>,
    prefix: &str,
    is_legal: impl Fn(&str) -> bool,
) -> Vec<String> {
    let numbered = |index: usize| format!("{prefix}{index}");
    let names: Vec<_> =
        (0..).zip(given).map(|(at, name)| name.map_or_else(|| numbered(at), String::from)).collect();
    let mut seen = HashSet::new();
    if names.iter().all(|name| is_legal(name) && seen.insert(name)) {
        return names;
    }
    (0..names.len()).map(numbered).collect()
}

/// Spells numbers, and remembers whether one needed a fraction, which only exact solvers read.
#[derive(Default)]
pub(super) struct Speller {
    has_fractions: bool,
}

impl Speller {
    pub(super) fn spell(&mut self, number: &Number) -> String {
        crate::words::finite_decimal(number).unwrap_or_else(|| {
            self.has_fractions = true;
            number.to_string()
        })
    }

    pub(super) fn written(self, text: String) -> super::Written {
        super::Written {
            text,
            extensions: self.has_fractions.then(|| "fractions".to_owned()).into_iter().collect(),
        }
    }
}

#[cfg(test)]
pub(super) mod testing {
    use super::*;
    use crate::formats::Format;

    fn read(format: &str, text: &str) -> Result<File, Error> {
        (Format::named(format)?.unwrap().read)(text, &Default::default())
    }

    /// The whole model in one line.
    pub(crate) fn described(format: &str, text: &str) -> String {
        let File { content, names: Names::Listed(names), .. } = read(format, text).unwrap() else {
            panic!("no names")
        };
        let model = content.into_model().unwrap();
        let term = |(variable, value): (usize, &Number)| format!("{value} {}", names[variable]);
        let between = |lower: &Option<Number>, middle: &str, upper: &Option<Number>| {
            let [lower, upper] = [lower, upper].map(|bound| bound.as_ref().map(Number::to_string));
            lower.into_iter().chain([middle.into()]).chain(upper).collect::<Vec<_>>().join(" <= ")
        };
        let objective: Vec<_> =
            model.objective.iter().enumerate().map(term).chain([model.offset.to_string()]).collect();
        let mut parts = vec![format!("{:?} ", model.sense).to_lowercase() + &objective.join(" + ")];
        for Constraint { name, terms, lower, upper, .. } in &model.constraints {
            let terms: Vec<_> = terms.iter().map(|(variable, value)| term((*variable, value))).collect();
            parts.push(
                name.as_ref().map_or(String::new(), |name| format!("{name}: "))
                    + &between(lower, &terms.join(" + "), upper),
            );
        }
        for (Variable { lower, upper, integer, .. }, name) in model.variables.iter().zip(names.iter()) {
            parts.push(format!("{}{}", if *integer { "int " } else { "" }, between(lower, name, upper)));
        }
        parts.join("; ")
    }

    pub(crate) fn notes(format: &str, text: &str) -> String {
        read(format, text).unwrap().notes.join("; ")
    }

    pub(crate) fn rewritten(from: &str, text: &str, to: &str) -> Result<String, Error> {
        Ok((Format::named(to)?.unwrap().write)(read(from, text)?)?.text)
    }

    #[track_caller]
    pub(crate) fn assert_refused(format: &str, text: &str, expected: &str) {
        let message = read(format, text).unwrap_err().to_string();
        assert!(message.contains(expected), "expected `{expected}` in `{message}`");
    }
}
