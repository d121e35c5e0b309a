//! Writing CPLEX LP format, in the part of it that other readers agree on.

use certopt_check::programs::Variable;
use certopt_check::{Number, Sense};

use super::read::KEYWORDS;
use crate::Error;
use crate::formats::model::{Speller, Writable};
use crate::formats::{File, Written};

const LINE_WIDTH: usize = 78;

pub(super) fn write(file: File) -> Result<Written, Error> {
    let Writable { model, variables, constraints, objective } =
        Writable::new(file, |lower, upper| lower != upper, is_legal)?;
    let mut writer =
        Writer { text: String::new(), line_start: 0, speller: Speller::default(), variables: &variables };
    writer.start(if model.sense == Sense::Max { "Maximize" } else { "Minimize" });
    // Variables are numbered as they appear, so the objective names each.
    writer.sum(&objective, model.objective.iter().enumerate());
    if !model.offset.is_zero() {
        writer.term(&model.offset, "");
    }
    writer.start("Subject To");
    for (constraint, name) in model.constraints.iter().zip(&constraints) {
        let (relation, side) = match (&constraint.lower, &constraint.upper) {
            (None, None) => continue,
            (Some(lower), None) => (">=", lower),
            (None, Some(upper)) => ("<=", upper),
            (Some(_), Some(value)) => ("=", value),
        };
        let filler = (constraint.terms.is_empty() && !variables.is_empty()).then_some((0, &Number::ZERO));
        writer.sum(name, constraint.terms.iter().map(|(variable, value)| (*variable, value)).chain(filler));
        let side = writer.speller.spell(side);
        writer.piece(&format!("{relation} {side}"));
    }
    writer.start("Bounds");
    model.variables.iter().zip(&variables).for_each(|(variable, name)| writer.bounds(variable, name));
    let integers = variables.iter().zip(&model.variables).filter(|(_, variable)| variable.integer);
    for (index, (name, _)) in integers.enumerate() {
        if index == 0 {
            writer.start("General");
            writer.start("");
        }
        writer.piece(name);
    }
    Ok(writer.speller.written(writer.text + "\nEnd\n"))
}

fn is_legal(name: &str) -> bool {
    let keywords = KEYWORDS.iter().flat_map(|(_, keywords)| *keywords).flat_map(|keyword| keyword.split(' '));
    name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && name.chars().all(|letter| letter.is_ascii_alphanumeric() || "_.,()#@".contains(letter))
        && !keywords.chain(["free", "inf", "infinity", "nan"]).any(|word| name.eq_ignore_ascii_case(word))
}

struct Writer<'a> {
    text: String,
    line_start: usize,
    speller: Speller,
    variables: &'a [String],
}

impl Writer<'_> {
    fn start(&mut self, line: &str) {
        self.text += if self.text.is_empty() { "" } else { "\n" };
        self.line_start = self.text.len();
        self.text += line;
    }

    fn piece(&mut self, piece: &str) {
        let length = self.text.len() - self.line_start;
        if length > 0 && length + piece.len() > LINE_WIDTH {
            self.start(" ");
        }
        self.text.extend([" ", piece]);
    }

    fn term(&mut self, coefficient: &Number, name: &str) {
        let magnitude = self.speller.spell(&coefficient.abs());
        self.piece(
            format!("{} {magnitude} {name}", if coefficient.is_negative() { '-' } else { '+' }).trim_end(),
        );
    }

    fn sum<'n>(&mut self, label: &str, terms: impl Iterator<Item = (usize, &'n Number)>) {
        self.start(&format!(" {label}:"));
        terms.for_each(|(variable, coefficient)| self.term(coefficient, &self.variables[variable]));
    }

    fn bounds(&mut self, variable: &Variable, name: &str) {
        let [lower, upper] = [&variable.lower, &variable.upper]
            .map(|bound| bound.as_ref().map(|bound| self.speller.spell(bound)));
        self.start(&match (lower, upper) {
            (Some(lower), None) if lower == "0" => return,
            (None, None) => format!(" {name} free"),
            (Some(lower), None) => format!(" {name} >= {lower}"),
            (Some(lower), Some(upper)) if lower == upper => format!(" {name} = {lower}"),
            (lower, Some(upper)) => format!(" {} <= {name} <= {upper}", lower.as_deref().unwrap_or("-inf")),
        });
    }
}
