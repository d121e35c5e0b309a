//! Lines of words between blanks, with errors that name the line.

use std::fmt::Display;

use certopt_check::Number;

use crate::Error;
use crate::words::quoted;

/// The lines of `text`, numbered from 1.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    text.lines().zip(1..).map(|(rest, number)| Line { number, rest })
}

/// What is left to read of one line.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    rest: &'a str,
}

impl<'a> Line<'a> {
    pub(super) fn error(&self, cause: impl Display) -> Error {
        Error::at_line(self.number, cause)
    }

    /// The same line, with only `rest` left to read.
    pub(super) fn with_rest(self, rest: &'a str) -> Self {
        Self { rest, ..self }
    }

    pub(super) fn rest(&self) -> &'a str {
        self.rest.trim()
    }

    #[inline]
    pub(super) fn next_word(&mut self) -> Option<&'a str> {
        let mut text = self.rest.strip_prefix(' ').unwrap_or(self.rest);
        if !text.as_bytes().first().is_some_and(u8::is_ascii_graphic) {
            text = text.trim_start();
        }
        let ascii_length = text.bytes().position(|byte| !byte.is_ascii_graphic()).unwrap_or(text.len());
        let length = match text.as_bytes().get(ascii_length) {
            None | Some(b' ' | b'\t') => ascii_length,
            Some(_) => text.find(char::is_whitespace).unwrap_or(text.len()),
        };
        let (word, rest) = text.split_at(length);
        self.rest = rest;
        (length > 0).then_some(word)
    }

    /// The next word and what follows it, if it is a few digits after one blank, as most words of large files are.
    #[inline]
    fn plain_integer(&self) -> Option<(u64, &'a str)> {
        let text = self.rest.strip_prefix(' ')?;
        let digits = text.bytes().take(19).take_while(u8::is_ascii_digit);
        let (value, length) =
            digits.fold((0, 0), |(value, length), digit| (10 * value + u64::from(digit - b'0'), length + 1));
        let rest = &text[length..];
        (length > 0 && (rest.is_empty() || rest.starts_with(' '))).then_some((value, rest))
    }

    /// The next word, which is `what`.
    #[inline]
    pub(super) fn word(&mut self, what: &str) -> Result<&'a str, Error> {
        self.next_word().ok_or_else(|| self.error(format_args!("{what} is missing")))
    }

    #[inline]
    pub(super) fn number(&mut self, what: &str) -> Result<Number, Error> {
        if let Some((integer, rest)) = self.plain_integer() {
            self.rest = rest;
            return Ok(integer.into());
        }
        self.word(what)?.parse().map_err(|error| self.error(format_args!("{what} {error}")))
    }

    /// A whole number up to `limit`.
    pub(super) fn count(&mut self, what: &str, limit: usize) -> Result<usize, Error> {
        let word = self.word(what)?;
        match word.parse() {
            Ok(count) if count <= limit => Ok(count),
            _ if word.bytes().all(|byte| byte.is_ascii_digit()) => {
                Err(self.error(format_args!("{what} {} is above the limit of {limit}", quoted(word))))
            }
            _ => Err(self.error(format_args!("{what} {} is not a whole number", quoted(word)))),
        }
    }

    /// The index of a node that the file counts from 1 to `nodes`.
    #[inline]
    pub(super) fn node(&mut self, what: &str, nodes: usize) -> Result<usize, Error> {
        if let Some((node, rest)) = self.plain_integer().filter(|(node, _)| (1..=nodes as u64).contains(node))
        {
            self.rest = rest;
            return Ok(node as usize - 1);
        }
        let word = self.word(what)?;
        match word.parse() {
            Ok(node) if (1..=nodes).contains(&node) => Ok(node - 1),
            _ => Err(self.error(format_args!("{what} {} is not a number from 1 to {nodes}", quoted(word)))),
        }
    }

    /// Nothing is left.
    #[inline]
    pub(super) fn end(&mut self) -> Result<(), Error> {
        match self.next_word() {
            None => Ok(()),
            Some(word) => Err(self.error(format_args!("{} is one word too many", quoted(word)))),
        }
    }
}
