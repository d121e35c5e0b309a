//! Reading MPS.

use std::collections::HashMap;

use certopt_check::programs::Constraint;
use certopt_check::{Number, Sense};

use super::fields::{Fields, Layout, by_blanks, by_position, starts_comment};
use crate::Error;
use crate::formats::model::{Draft, Limit, number, unsupported};
use crate::words::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Section {
    Name,
    Sense,
    ObjectiveName,
    Rows,
    Columns,
    Rhs,
    Ranges,
    Bounds,
    /// What the section would hold, and its keyword.
    Unsupported(&'static str, &'static str),
    End,
}

const UNSUPPORTED: &[(&str, &[&str])] = &[
    ("quadratic terms", &["QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"]),
    ("cones", &["CSECTION"]),
    ("special ordered sets", &["SOS", "SETS"]),
    ("indicator constraints", &["INDICATORS"]),
    ("general constraints", &["GENCONS"]),
    ("piecewise-linear objectives", &["PWLOBJ"]),
    ("pools of constraints", &["LAZYCONS", "USERCUTS", "DELAYEDROWS", "MODELCUTS"]),
];

/// Nothing in a file says which layout it has, so each is tried, the strictest first. If all fail, the one that
/// got furthest has the likeliest complaint.
pub(super) fn read<'a>(text: &'a str, layouts: &[Layout]) -> Result<Draft<'a>, Error> {
    let mut furthest = (0, String::new());
    for &layout in layouts {
        match Reader::new(layout).read(text) {
            Ok(draft) => return Ok(draft),
            Err(failure) if failure.0 >= furthest.0 => furthest = failure,
            Err(_) => {}
        }
    }
    Err(Error::at_line(furthest.0, furthest.1))
}

#[derive(Clone, Copy, PartialEq)]
enum Row {
    Objective,
    /// A further `N` row.
    Dropped,
    Constraint(usize),
}

/// What the file says about the sides of a constraint.
struct Sides {
    kind: u8,
    rhs: Option<Limit>,
    range: Option<Limit>,
}

#[derive(Clone, Copy, Default)]
struct Stated {
    lower: bool,
    any_bound: bool,
}

struct Reader<'a> {
    layout: Layout,
    section: Section,
    draft: Draft<'a>,
    rows: HashMap<&'a str, Row>,
    sides: Vec<Sides>,
    objective_name: Option<&'a str>,
    objective_rhs: Option<Limit>,
    /// The first and the latest set of each section.
    set_names: HashMap<Section, (&'a str, &'a str)>,
    column: Option<usize>,
    is_integer: bool,
    stated: Vec<Stated>,
}

impl<'a> Reader<'a> {
    fn new(layout: Layout) -> Self {
        Self {
            layout,
            section: Section::Name,
            draft: Draft::new(),
            rows: HashMap::new(),
            sides: Vec::new(),
            objective_name: None,
            objective_rhs: None,
            set_names: HashMap::new(),
            column: None,
            is_integer: false,
            stated: Vec::new(),
        }
    }

    fn read(mut self, text: &'a str) -> Result<Draft<'a>, (usize, String)> {
        for (line, number) in text.lines().zip(1..) {
            self.line(line.trim_end()).map_err(|cause| (number, cause))?;
            if self.section == Section::End {
                return self.finish().map_err(|cause| (number, cause));
            }
        }
        Err((text.lines().count(), "the file ends without ENDATA".into()))
    }

    fn line(&mut self, line: &'a str) -> Result<(), String> {
        if line.eq_ignore_ascii_case("*SENSE:Maximize") {
            self.draft.note("the comment `*SENSE:Maximize` is ignored: only OBJSENSE makes a maximum");
        }
        if line.is_empty() || line.starts_with('*') || self.header(line)? {
            return Ok(());
        }
        match self.section {
            Section::Name | Section::End => {
                Err(format!("expected a section such as ROWS, not {}", quoted(line)))
            }
            Section::Unsupported(what, keyword) => Err(unsupported(what, keyword)),
            Section::Sense => self.sense(line.trim()),
            Section::ObjectiveName => self.name_objective(line.trim()),
            Section::Rows => self.row(self.fields(line)?),
            Section::Columns => self.column(self.fields(line)?),
            Section::Rhs | Section::Ranges => self.sides(self.fields(line)?),
            Section::Bounds => self.bound(self.fields(line)?),
        }
    }

    /// Enters the section that the line starts, if it starts one. No line of data is a single keyword.
    fn header(&mut self, line: &'a str) -> Result<bool, String> {
        let (word, rest) =
            line.trim_start().split_once(char::is_whitespace).unwrap_or((line.trim_start(), ""));
        let is_name = |next: &str| word.eq_ignore_ascii_case("OBJNAME") || self.is_name(next);
        let is_comment = rest.split_whitespace().next().is_some_and(|next| starts_comment(next, &is_name));
        let rest = if is_comment { "" } else { rest.trim_start() };
        let is_indented = line.starts_with(char::is_whitespace);
        let is_in_data = matches!(self.section, Section::Columns | Section::Rhs | Section::Ranges);
        let may_have_rest =
            if is_in_data { !is_indented && !rest.contains(char::is_whitespace) } else { !is_indented };
        if !rest.is_empty() && !may_have_rest && self.section != Section::Name {
            return Ok(false);
        }
        let keyword = word.to_ascii_uppercase();
        self.section = match keyword.as_str() {
            "NAME" => Section::Name,
            "OBJSENSE" | "OBJSENS" => Section::Sense,
            "OBJNAME" => Section::ObjectiveName,
            "ROWS" => Section::Rows,
            "COLUMNS" => Section::Columns,
            "RHS" => Section::Rhs,
            "RANGES" => Section::Ranges,
            "BOUNDS" => Section::Bounds,
            "ENDATA" => Section::End,
            _ => {
                let mut all =
                    UNSUPPORTED.iter().flat_map(|(what, words)| words.iter().map(move |word| (what, word)));
                match all.find(|(_, word)| **word == keyword) {
                    Some((what, word)) => Section::Unsupported(what, word),
                    None if is_indented || !rest.is_empty() || self.awaits_word() => return Ok(false),
                    None => return Err(format!("unknown section {}", quoted(word))),
                }
            }
        };
        match self.section {
            Section::Name | Section::Unsupported(..) | Section::End => {}
            _ if rest.is_empty() => {}
            Section::Sense => self.sense(rest)?,
            Section::ObjectiveName => self.name_objective(rest)?,
            _ => return Err(format!("unexpected {} after {keyword}", quoted(rest))),
        }
        Ok(true)
    }

    fn awaits_word(&self) -> bool {
        matches!(self.section, Section::Sense | Section::ObjectiveName)
    }

    /// Whether a word is one of the names that the lines of this section refer to.
    fn is_name(&self, word: &str) -> bool {
        match self.section {
            Section::Rows => false,
            Section::Bounds => self.draft.find(word).is_some(),
            _ => self.rows.contains_key(word),
        }
    }

    fn fields(&self, line: &'a str) -> Result<Fields<'a>, String> {
        let is_name = |word: &str| self.is_name(word);
        match self.layout {
            Layout::Fixed => by_position(line, &is_name),
            Layout::Free => by_blanks(line, self.section, &is_name),
        }
    }

    fn sense(&mut self, word: &str) -> Result<(), String> {
        self.draft.model.sense = match word.to_ascii_uppercase().as_str() {
            "MIN" | "MINIMIZE" | "MINIMISE" => Sense::Min,
            "MAX" | "MAXIMIZE" | "MAXIMISE" => Sense::Max,
            _ => return Err(format!("expected MIN or MAX, not {}", quoted(word))),
        };
        Ok(())
    }

    fn name_objective(&mut self, name: &'a str) -> Result<(), String> {
        if !self.rows.is_empty() || self.objective_name.replace(name).is_some() {
            return Err("OBJNAME must give one name, before ROWS".into());
        }
        Ok(())
    }

    fn row(&mut self, fields: Fields<'a>) -> Result<(), String> {
        let [code, name, "", "", "", ""] = fields else {
            return Err("expected a row's type and its name".into());
        };
        let row = match code.to_ascii_uppercase().as_bytes() {
            _ if name.is_empty() => return Err("the row has no name".into()),
            b"N" if *self.objective_name.get_or_insert(name) == name => Row::Objective,
            b"N" => Row::Dropped,
            &[kind @ (b'L' | b'G' | b'E')] => {
                self.sides.push(Sides { kind, rhs: None, range: None });
                Row::Constraint(self.draft.model.add_constraint(Constraint::sum([]).named(name)))
            }
            _ => return Err(format!("the type of a row is N, L, G or E, not {}", quoted(code))),
        };
        self.rows
            .insert(name, row)
            .map_or(Ok(()), |_| Err(format!("the row {} is declared twice", quoted(name))))
    }

    /// The one or two rows of a line, each with the text of its number.
    fn pairs(&self, [code, _, row, value, second, other]: Fields<'a>) -> Result<Vec<(Row, &'a str)>, String> {
        if !code.is_empty() {
            return Err(format!("unexpected {} before the name", quoted(code)));
        }
        let pairs = [(row, value), (second, other)];
        let count = if pairs[1] == ("", "") { 1 } else { 2 };
        let find =
            |name: &str| self.rows.get(name).ok_or_else(|| format!("ROWS has no row {}", quoted(name)));
        pairs[..count].iter().map(|&(name, value)| Ok((*find(name)?, value))).collect()
    }

    fn column(&mut self, fields: Fields<'a>) -> Result<(), String> {
        if let ["", _, "'MARKER'", "", kind, ""] | ["", _, "'MARKER'", kind, "", ""] = fields {
            self.is_integer = match kind {
                "'INTORG'" => true,
                "'INTEND'" => false,
                "'SOSORG'" => return Err(unsupported("special ordered sets", kind)),
                _ => return Err(format!("unknown marker {}", quoted(kind))),
            };
            return Ok(());
        }
        if !fields[1].is_empty() {
            self.column = Some(self.draft.find_or_add(fields[1]));
        }
        let column = self.column.ok_or("the first column has no name")?;
        self.draft.model.variables[column].integer |= self.is_integer;
        for (row, value) in self.pairs(fields)? {
            let value = number(value)?;
            match row {
                Row::Objective => self.draft.model.objective[column] += value,
                Row::Constraint(row) if !value.is_zero() => {
                    self.draft.model.constraints[row].terms.push((column, value))
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// A file can hold several sets of right-hand sides, ranges or bounds, of which the first is the model's.
    fn is_in_first_set(&mut self, name: &'a str) -> bool {
        let (first, latest) = self.set_names.entry(self.section).or_insert((name, name));
        let is_new = !name.is_empty() && std::mem::replace(latest, name) != name;
        if first.is_empty() {
            *first = name;
        } else if is_new && *first != name {
            let first = quoted(first);
            self.draft
                .note(&format!("only the first set of a section is read: those after {first} are left out"));
        }
        first == latest
    }

    fn sides(&mut self, fields: Fields<'a>) -> Result<(), String> {
        let pairs = self.pairs(fields)?;
        if !self.is_in_first_set(fields[1]) {
            return Ok(());
        }
        for (row, value) in pairs {
            let place = match (row, self.section) {
                (Row::Constraint(row), Section::Rhs) => &mut self.sides[row].rhs,
                (Row::Constraint(row), _) => &mut self.sides[row].range,
                (Row::Objective, Section::Rhs) => &mut self.objective_rhs,
                _ => continue,
            };
            let limit = if row == Row::Objective {
                Limit::Finite(number(value)?)
            } else {
                self.draft.limit(value)?
            };
            if *place.get_or_insert_with(|| limit.clone()) != limit {
                return Err(format!(
                    "the row of {} already has another value in this section",
                    quoted(value)
                ));
            }
        }
        Ok(())
    }

    fn bound(&mut self, fields: Fields<'a>) -> Result<(), String> {
        let [code, set, name, value, "", ""] = fields else {
            return Err("a bound has too many fields".into());
        };
        let code = code.to_ascii_uppercase();
        if matches!(code.as_str(), "SC" | "SI") {
            return Err(unsupported("semi-continuous variables", &code));
        }
        let column =
            self.draft.find(name).ok_or_else(|| format!("COLUMNS has no column {}", quoted(name)))?;
        let (lower, upper) = match code.as_str() {
            "LO" | "LI" => (Some(self.draft.limit(value)?), None),
            "UP" | "UI" => (None, Some(self.draft.limit(value)?)),
            "FX" => (Some(self.draft.limit(value)?), Some(self.draft.limit(value)?)),
            "FR" => (Some(Limit::NegativeInfinity), Some(Limit::Infinity)),
            "MI" => (Some(Limit::NegativeInfinity), None),
            "PL" => (None, Some(Limit::Infinity)),
            "BV" => (Some(Limit::Finite(Number::ZERO)), Some(Limit::Finite(Number::ONE))),
            _ => return Err(format!("unknown type of bound {}", quoted(&code))),
        };
        if !self.is_in_first_set(set) {
            return Ok(());
        }
        self.stated.resize(self.draft.names.len(), Stated::default());
        self.stated[column] = Stated { lower: self.stated[column].lower || lower.is_some(), any_bound: true };
        let variable = &mut self.draft.model.variables[column];
        variable.integer |= matches!(code.as_str(), "LI" | "UI" | "BV");
        variable.lower = lower.map_or(Ok(variable.lower.take()), |limit| limit.as_lower())?;
        variable.upper = upper.map_or(Ok(variable.upper.take()), |limit| limit.as_upper())?;
        Ok(())
    }

    fn finish(mut self) -> Result<Draft<'a>, String> {
        if let Some(name) = self.objective_name.filter(|name| self.rows.get(name) != Some(&Row::Objective)) {
            return Err(format!("the objective {} is no row of type N", quoted(name)));
        }
        if let Some(Limit::Finite(rhs)) = &self.objective_rhs {
            self.draft.model.offset = -rhs;
        }
        for (constraint, sides) in self.draft.model.constraints.iter_mut().zip(&self.sides) {
            let name = constraint.name.as_deref().unwrap_or_default();
            let bounds = sides.bounds().map_err(|cause| format!("the row {}: {cause}", quoted(name)))?;
            [constraint.lower, constraint.upper] = bounds;
        }
        self.stated.resize(self.draft.names.len(), Stated::default());
        for (column, stated) in self.stated.iter().enumerate() {
            let variable = &mut self.draft.model.variables[column];
            if variable.integer && !stated.any_bound {
                variable.upper = Some(Number::ONE);
                self.draft.note("integer columns without any bound are read as binary");
            } else if !stated.lower && variable.upper.as_ref().is_some_and(Number::is_negative) {
                variable.lower = None;
                self.draft.note("a column with only a negative upper bound is read as having no lower bound");
            }
        }
        Ok(self.draft)
    }
}

impl Sides {
    fn bounds(&self) -> Result<[Option<Number>; 2], String> {
        let rhs = self.rhs.clone().unwrap_or(Limit::Finite(Number::ZERO));
        let (width, is_downwards) = match &self.range {
            None => ((self.kind == b'E').then_some(Number::ZERO), false),
            Some(Limit::Finite(range)) => (Some(range.abs()), range.is_negative()),
            Some(infinite) => (None, *infinite == Limit::NegativeInfinity),
        };
        if self.kind == b'L' || (self.kind == b'E' && is_downwards) {
            let upper = rhs.as_upper()?;
            return Ok([upper.as_ref().zip(width).map(|(upper, width)| upper - width), upper]);
        }
        let lower = rhs.as_lower()?;
        Ok([lower.clone(), lower.zip(width).map(|(lower, width)| lower + width)])
    }
}
