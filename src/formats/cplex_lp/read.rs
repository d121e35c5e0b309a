//! Reading CPLEX LP format.

use certopt_check::programs::Constraint;
use certopt_check::programs::model::Terms;
use certopt_check::{Number, Sense};

use super::tokens::{Kind, Relation, Token, tokens};
use crate::Error;
use crate::formats::model::{Draft, Limit, is_infinity, number, unsupported};
use crate::words::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Section {
    Objective(Sense),
    Constraints,
    Bounds,
    Integers,
    Binaries,
    Unsupported(&'static str),
    End,
}

/// Longer keywords stand before those that start them.
pub(super) const KEYWORDS: &[(Section, &[&str])] = &[
    (Section::Unsupported("general constraints"), &["general constraints", "general constraint", "gencons"]),
    (Section::Unsupported("pools of constraints"), &["lazy constraints", "user cuts"]),
    (Section::Unsupported("semi-continuous variables"), &["semi-continuous", "semis", "semi"]),
    (Section::Unsupported("special ordered sets"), &["sos"]),
    (Section::Unsupported("piecewise-linear functions"), &["pwl", "pwlobj"]),
    (Section::Objective(Sense::Min), &["minimize", "minimise", "minimum", "min"]),
    (Section::Objective(Sense::Max), &["maximize", "maximise", "maximum", "max"]),
    (Section::Constraints, &["subject to", "such that", "st", "s.t.", "st."]),
    (Section::Bounds, &["bounds", "bound"]),
    (Section::Integers, &["generals", "general", "gen", "integers", "integer"]),
    (Section::Binaries, &["binaries", "binary", "bin"]),
    (Section::End, &["end"]),
];

pub(super) fn read(text: &str) -> Result<Draft<'_>, Error> {
    let mut reader = Reader { tokens: tokens(text)?, next: 0, draft: Draft::new(), binaries: Vec::new() };
    reader.sections().map_err(|cause| {
        let token = reader.tokens.get(reader.next).or(reader.tokens.last());
        Error::at_line(token.map_or(1, |token| token.line), cause)
    })?;
    for binary in reader.binaries {
        let variable = &mut reader.draft.model.variables[binary];
        variable.lower = variable.lower.take().into_iter().chain([Number::ZERO]).max();
        variable.upper = variable.upper.take().into_iter().chain([Number::ONE]).min();
    }
    Ok(reader.draft)
}

struct Reader<'a> {
    tokens: Vec<Token<'a>>,
    next: usize,
    draft: Draft<'a>,
    binaries: Vec<usize>,
}

impl<'a> Reader<'a> {
    fn kind(&self, ahead: usize) -> Option<Kind> {
        self.tokens.get(self.next + ahead).map(|token| token.kind)
    }

    fn take(&mut self, kind: Kind) -> Option<&'a str> {
        let token = self.tokens.get(self.next).filter(|token| token.kind == kind)?;
        self.next += 1;
        Some(token.text)
    }

    fn expected(&self, what: &str) -> String {
        match self.tokens.get(self.next) {
            Some(token) => format!("expected {what}, not {}", quoted(token.text)),
            None => format!("expected {what}, but the file ends without End"),
        }
    }

    /// The section that starts here, and the number of its words. A keyword starts its line, and is no label
    /// and no side of a relation.
    fn keyword(&self) -> Option<(Section, usize)> {
        let rest = &self.tokens[self.next..];
        let line = rest.first().filter(|token| token.starts_line && token.kind == Kind::Word)?.line;
        let spells = |keyword: &str| {
            let is_word =
                |at: usize, word| rest.get(at).is_some_and(|token| token.text.eq_ignore_ascii_case(word));
            keyword.split(' ').enumerate().all(|(at, word)| is_word(at, word))
        };
        let mut all =
            KEYWORDS.iter().flat_map(|(section, words)| words.iter().map(move |word| (*section, word)));
        let (section, keyword) = all.find(|(_, keyword)| spells(keyword))?;
        let length = keyword.split(' ').count();
        let follower = rest.get(length).filter(|token| token.line == line);
        match (section, follower.map(|token| token.kind)) {
            (Section::Objective(_), _) if self.next > 0 && follower.is_some() => None,
            (_, Some(Kind::Colon)) if self.next == 0 || length > 1 => Some((section, length + 1)),
            (_, Some(Kind::Colon | Kind::Relation(_))) => None,
            (Section::Objective(_) | Section::Constraints, _) => Some((section, length)),
            (_, Some(Kind::Sign)) => None,
            _ if follower.is_some_and(|token| token.text.eq_ignore_ascii_case("free")) => None,
            _ => Some((section, length)),
        }
    }

    fn sections(&mut self) -> Result<(), String> {
        let Some((Section::Objective(sense), length)) = self.keyword() else {
            return Err(self.expected("Minimize or Maximize"));
        };
        self.next += length;
        self.objective(sense)?;
        loop {
            let (section, length) = self.keyword().ok_or_else(|| self.expected("a sign or a section"))?;
            let keyword = self.tokens[self.next].text;
            self.next += length;
            while self.keyword().is_none() && self.kind(0).is_some() {
                match section {
                    Section::Constraints => self.constraint()?,
                    Section::Bounds => self.bound()?,
                    Section::Integers | Section::Binaries => self.integer(section == Section::Binaries)?,
                    Section::Unsupported(what) => return Err(unsupported(what, keyword)),
                    Section::Objective(_) => return Err(unsupported("several objectives", keyword)),
                    Section::End => break,
                }
            }
            if section == Section::End {
                return self.kind(0).map_or(Ok(()), |_| Err(self.expected("nothing after End")));
            }
        }
    }

    fn label(&mut self) -> Option<&'a str> {
        let is_label =
            matches!(self.kind(0), Some(Kind::Word | Kind::Number)) && self.kind(1) == Some(Kind::Colon);
        is_label.then(|| {
            self.next += 2;
            self.tokens[self.next - 2].text
        })
    }

    fn objective(&mut self, sense: Sense) -> Result<(), String> {
        if self.keyword().is_none() {
            self.label();
        }
        let (terms, constant) = self.expression()?;
        let model = &mut self.draft.model;
        (model.sense, model.offset) = (sense, constant);
        terms.into_iter().for_each(|(variable, coefficient)| model.objective[variable] += coefficient);
        Ok(())
    }

    /// Takes any signs, and says whether they make a minus.
    fn signs(&mut self) -> Option<bool> {
        let signs = std::iter::from_fn(|| self.take(Kind::Sign));
        signs.map(|sign| sign == "-").reduce(|left, right| left != right)
    }

    /// A sum, perhaps empty, of terms and constants. It ends where no sign follows.
    fn expression(&mut self) -> Result<(Terms, Number), String> {
        let (mut terms, mut constant, start) = (Vec::new(), Number::ZERO, self.next);
        loop {
            let is_first = self.next == start;
            let sign = self.signs();
            let starts_term =
                matches!(self.kind(0), Some(Kind::Number | Kind::Word)) && self.keyword().is_none();
            if sign.is_none() && !(is_first && starts_term) {
                return Ok((terms, constant));
            }
            let magnitude = self.take(Kind::Number).map(number).transpose()?;
            let signed = |value: Number| if sign == Some(true) { -value } else { value };
            match magnitude {
                Some(value) if self.kind(0) != Some(Kind::Word) || self.keyword().is_some() => {
                    constant += signed(value)
                }
                _ => terms.push((self.variable()?, signed(magnitude.unwrap_or(Number::ONE)))),
            }
        }
    }

    fn variable(&mut self) -> Result<usize, String> {
        let is_number = |word: &str| is_infinity(word) || word.eq_ignore_ascii_case("nan");
        match self.tokens.get(self.next).filter(|token| token.kind == Kind::Word && !is_number(token.text)) {
            Some(token) => {
                self.next += 1;
                Ok(self.draft.find_or_add(token.text))
            }
            None => Err(self.expected("a variable")),
        }
    }

    fn is_at_limit(&self) -> bool {
        self.tokens.get(self.next).is_some_and(|token| token.kind == Kind::Number || is_infinity(token.text))
    }

    fn limit(&mut self) -> Result<Limit, String> {
        let sign = if self.signs() == Some(true) { "-" } else { "" };
        if !self.is_at_limit() {
            return Err(self.expected("a number"));
        }
        let limit = self.draft.limit(&format!("{sign}{}", self.tokens[self.next].text))?;
        self.next += 1;
        Ok(limit)
    }

    fn relation(&mut self) -> Option<Relation> {
        let Some(Kind::Relation(relation)) = self.kind(0) else { return None };
        self.next += 1;
        Some(relation)
    }

    /// Takes the `3 <=` of `3 <= x`, and gives it as it would stand after the `x`.
    fn left_side(&mut self) -> Result<Option<(Relation, Limit)>, String> {
        let start = self.next;
        self.signs();
        let is_side = self.is_at_limit() && matches!(self.kind(1), Some(Kind::Relation(_)));
        self.next = start;
        if !is_side {
            return Ok(None);
        }
        let limit = self.limit()?;
        Ok(self.relation().map(|relation| (relation.mirrored(), limit)))
    }

    /// Takes the right side, if there is one, and sets the bounds that both sides state.
    fn sides(
        &mut self,
        left: Option<(Relation, Limit)>,
        bounds: &mut [Option<Number>; 2],
    ) -> Result<(), String> {
        let right =
            self.relation().map(|relation| self.limit().map(|limit| (relation, limit))).transpose()?;
        match (&left, &right) {
            (None, None) => return Err(self.expected("a sign, <=, >= or =")),
            (Some((left, _)), Some((right, _))) if *left != right.mirrored() || left == right => {
                self.next -= 1;
                return Err("two relations must both be <= or both be >=".into());
            }
            _ => {}
        }
        self.next -= 1;
        for (relation, limit) in left.into_iter().chain(right) {
            if relation != Relation::AtMost {
                bounds[0] = limit.as_lower()?;
            }
            if relation != Relation::AtLeast {
                bounds[1] = limit.as_upper()?;
            }
        }
        self.next += 1;
        Ok(())
    }

    fn constraint(&mut self) -> Result<(), String> {
        let name = self.label();
        let left = self.left_side()?;
        let (terms, constant) = self.expression()?;
        let mut bounds = [None, None];
        self.sides(left, &mut bounds)?;
        if self.tokens.get(self.next).is_some_and(|token| !token.starts_line)
            && self.kind(1) != Some(Kind::Colon)
        {
            return Err(self.expected("the line to end after the right-hand side, which is a single number"));
        }
        let mut constraint = Constraint::new(terms.into_iter().filter(|term| !term.1.is_zero()));
        constraint.name = name.map(String::from);
        [constraint.lower, constraint.upper] = bounds.map(|bound| bound.map(|bound| bound - &constant));
        self.draft.model.add_constraint(constraint);
        Ok(())
    }

    fn bound(&mut self) -> Result<(), String> {
        let left = self.left_side()?;
        let index = self.variable()?;
        let variable = &self.draft.model.variables[index];
        let mut bounds = [variable.lower.clone(), variable.upper.clone()];
        if left.is_none()
            && self.tokens.get(self.next).is_some_and(|token| token.text.eq_ignore_ascii_case("free"))
        {
            (bounds, self.next) = ([None, None], self.next + 1);
        } else {
            self.sides(left, &mut bounds)?;
        }
        let variable = &mut self.draft.model.variables[index];
        [variable.lower, variable.upper] = bounds;
        Ok(())
    }

    fn integer(&mut self, is_binary: bool) -> Result<(), String> {
        let variable = self.variable()?;
        self.draft.model.variables[variable].integer = true;
        self.binaries.extend(is_binary.then_some(variable));
        Ok(())
    }
}
