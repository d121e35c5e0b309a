//! Writing MPS. Every default on which solvers differ is spelled out.

use certopt_check::programs::Variable;
use certopt_check::{Number, Sense};

use super::fields::{COLUMNS, Fields, Layout};
use crate::Error;
use crate::formats::model::{Speller, Writable};
use crate::formats::{File, Written};
use crate::words::quoted;

pub(super) fn write(file: File, layout: Layout) -> Result<Written, Error> {
    let is_legal = |name: &str| {
        let is_short = layout == Layout::Free || name.len() <= COLUMNS[1].len();
        is_short
            && !name.is_empty()
            && !name.starts_with(['$', '*', '\''])
            && name.bytes().all(|byte| byte.is_ascii_graphic())
    };
    let writable = Writable::new(file, |lower, upper| lower > upper, is_legal)?;
    let mut writer =
        Writer { text: "NAME          certopt\n".into(), speller: Speller::default(), too_long: None };
    if writable.model.sense == Sense::Max {
        writer.text += "OBJSENSE\n    MAX\n";
    }
    writer.rows(&writable);
    writer.columns(&writable);
    writer.sides(&writable);
    writer.text += "BOUNDS\n";
    writable
        .model
        .variables
        .iter()
        .zip(&writable.variables)
        .for_each(|(variable, name)| writer.bounds(variable, name));
    match writer.too_long.filter(|_| layout == Layout::Fixed) {
        Some(field) => {
            Err(Error::Usage(format!("{} does not fit a field of fixed MPS; write `mps`", quoted(&field))))
        }
        None => Ok(writer.speller.written(writer.text + "ENDATA\n")),
    }
}

struct Writer {
    text: String,
    speller: Speller,
    /// A field that is wider than its columns.
    too_long: Option<String>,
}

impl Writer {
    fn line(&mut self, fields: Fields) {
        let start = self.text.len();
        for (field, columns) in fields.into_iter().zip(COLUMNS).filter(|(field, _)| !field.is_empty()) {
            let gap = columns.start.saturating_sub(self.text.len() - start).max(1);
            self.text.extend(std::iter::repeat_n(' ', gap).chain(field.chars()));
            if field.len() > columns.len() {
                self.too_long.get_or_insert_with(|| field.to_owned());
            }
        }
        self.text.push('\n');
    }

    fn entry(&mut self, code: &str, first: &str, second: &str, number: &Number) {
        let number = self.speller.spell(number);
        self.line([code, first, second, &number, "", ""]);
    }

    fn rows(&mut self, Writable { model, constraints, objective, .. }: &Writable) {
        self.text += "ROWS\n";
        self.line(["N", objective, "", "", "", ""]);
        for (constraint, name) in model.constraints.iter().zip(constraints) {
            let code = match (&constraint.lower, &constraint.upper) {
                (None, None) => "N",
                (None, Some(_)) => "L",
                (lower, upper) if lower == upper => "E",
                _ => "G",
            };
            self.line([code, name, "", "", "", ""]);
        }
    }

    fn columns(&mut self, Writable { model, variables, constraints, objective }: &Writable) {
        let mut columns = vec![Vec::new(); variables.len()];
        for (constraint, name) in model.constraints.iter().zip(constraints) {
            constraint.terms.iter().for_each(|(variable, value)| columns[*variable].push((name, value)));
        }
        self.text += "COLUMNS\n";
        let is_integer = |index: usize| model.variables.get(index).is_some_and(|variable| variable.integer);
        for (index, (name, entries)) in variables.iter().zip(columns).enumerate() {
            if is_integer(index) && (index == 0 || !is_integer(index - 1)) {
                self.line(["", "MARKER", "'MARKER'", "", "'INTORG'", ""]);
            }
            if !model.objective[index].is_zero() || entries.is_empty() {
                self.entry("", name, objective, &model.objective[index]);
            }
            entries.into_iter().for_each(|(row, value)| self.entry("", name, row, value));
            if is_integer(index) && !is_integer(index + 1) {
                self.line(["", "MARKER", "'MARKER'", "", "'INTEND'", ""]);
            }
        }
    }

    fn sides(&mut self, Writable { model, constraints, objective, .. }: &Writable) {
        self.text += "RHS\n";
        let (offset, rows) = (-&model.offset, model.constraints.iter().zip(constraints));
        let sides =
            rows.clone().filter_map(|(row, name)| Some((name, row.lower.as_ref().or(row.upper.as_ref())?)));
        for (name, side) in sides.chain([(objective, &offset)]).filter(|(_, side)| !side.is_zero()) {
            self.entry("", "RHS", name, side);
        }
        let widths = rows.filter_map(|(row, name)| Some((name, row.upper.as_ref()? - row.lower.as_ref()?)));
        for (index, (name, width)) in widths.filter(|(_, width)| !width.is_zero()).enumerate() {
            self.text += if index == 0 { "RANGES\n" } else { "" };
            self.entry("", "RNG", name, &width);
        }
    }

    fn bounds(&mut self, Variable { lower, upper, integer, .. }: &Variable, name: &str) {
        match (lower, upper) {
            (None, None) => return self.line(["FR", "BND", name, "", "", ""]),
            (Some(lower), Some(upper)) if lower == upper => return self.entry("FX", "BND", name, lower),
            (None, _) => self.line(["MI", "BND", name, "", "", ""]),
            (Some(lower), _) if lower.is_zero() && !upper.as_ref().is_some_and(Number::is_negative) => {}
            (Some(lower), _) => self.entry("LO", "BND", name, lower),
        }
        match upper {
            Some(upper) => self.entry("UP", "BND", name, upper),
            None if *integer => self.line(["PL", "BND", name, "", "", ""]),
            None => {}
        }
    }
}
