//! The words of a VIPR file. Nothing is allocated by a stated count: lists grow as their words arrive.

use super::Error;
use crate::Number;
use crate::programs::model::Terms;

#[derive(Clone)]
pub(super) struct Words<'a> {
    lines: std::str::Lines<'a>,
    rest_of_line: std::str::SplitWhitespace<'a>,
    pub(super) line: usize,
}

impl<'a> Words<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { lines: text.lines(), rest_of_line: "".split_whitespace(), line: 0 }
    }

    /// A word that starts with `%` starts a comment.
    fn next(&mut self) -> Option<&'a str> {
        loop {
            match self.rest_of_line.next() {
                Some(word) if !word.starts_with('%') => return Some(word),
                _ => self.rest_of_line = self.lines.next()?.split_whitespace(),
            }
            self.line += 1;
        }
    }

    pub(super) fn malformed(&self, cause: impl ToString) -> Error {
        Error::Malformed(self.line, cause.to_string())
    }

    pub(super) fn unexpected(&self, expected: &str, word: &str) -> Error {
        let excerpt: String = word.chars().take(40).flat_map(char::escape_debug).collect();
        self.malformed(format_args!("expected {expected}, not `{excerpt}`"))
    }

    pub(super) fn word(&mut self) -> Result<&'a str, Error> {
        self.next().ok_or_else(|| self.malformed("the file ends too early"))
    }

    pub(super) fn end(&mut self) -> Result<(), Error> {
        self.next().map_or(Ok(()), |word| Err(self.unexpected("the end after the last derivation", word)))
    }

    /// Takes the next word if it is this one.
    pub(super) fn takes(&mut self, word: &str) -> bool {
        let mut ahead = self.clone();
        let is_next = ahead.next() == Some(word);
        if is_next {
            *self = ahead;
        }
        is_next
    }

    pub(super) fn takes_at_line_end(&mut self, word: &str) {
        if self.rest_of_line.clone().take_while(|word| !word.starts_with('%')).eq([word]) {
            self.next();
        }
    }

    pub(super) fn keyword(&mut self, keyword: &str) -> Result<(), Error> {
        let word = self.word()?;
        if word == keyword { Ok(()) } else { Err(self.unexpected(&format!("`{keyword}`"), word)) }
    }

    pub(super) fn number(&mut self) -> Result<Number, Error> {
        self.word()?.parse().map_err(|error| self.malformed(error))
    }

    pub(super) fn count(&mut self) -> Result<usize, Error> {
        let word = self.word()?;
        word.parse().map_err(|_| self.unexpected("a count", word))
    }

    pub(super) fn index(&mut self, count: usize) -> Result<usize, Error> {
        let word = self.word()?;
        let index = word.parse().ok().filter(|&index| index < count);
        index.ok_or_else(|| self.unexpected(&format!("an index below {count}"), word))
    }

    /// A count, and so many indices below `count`, each with a number.
    pub(super) fn pairs(&mut self, count: usize) -> Result<Terms, Error> {
        let mut pairs = Vec::new();
        for _ in 0..self.count()? {
            pairs.push((self.index(count)?, self.number()?));
        }
        Ok(pairs)
    }

    /// Pairs for distinct variables, sorted and without zeros, so that equal vectors are equal as data.
    pub(super) fn vector(&mut self, variables: usize) -> Result<Terms, Error> {
        let mut terms = self.pairs(variables)?;
        terms.sort_by_key(|term| term.0);
        if let Some(pair) = terms.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(self.malformed(format_args!("the variable {} is listed twice", pair[0].0)));
        }
        terms.retain(|term| !term.1.is_zero());
        Ok(terms)
    }
}
