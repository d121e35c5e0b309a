//! The words, numbers and signs of a file in CPLEX LP format.

use crate::Error;
use crate::formats::model::unsupported;
use crate::words::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

impl Relation {
    /// The same relation, read from right to left.
    pub(super) fn mirrored(self) -> Self {
        match self {
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Equal => Self::Equal,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Number,
    Sign,
    Relation(Relation),
    Colon,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) line: usize,
    pub(super) starts_line: bool,
}

pub(super) fn is_name_letter(letter: char) -> bool {
    !letter.is_whitespace() && !letter.is_control() && !"+-<>=:\\*^".contains(letter)
}

/// A backslash starts a comment that runs to the end of its line.
pub(super) fn tokens(text: &str) -> Result<Vec<Token<'_>>, Error> {
    let mut tokens: Vec<Token> = Vec::new();
    for (content, line) in text.lines().zip(1..) {
        let content = content.split('\\').next().unwrap_or_default().trim();
        let mut rest = content;
        while !rest.is_empty() {
            let (kind, length) = first_token(rest).map_err(|cause| Error::at_line(line, cause))?;
            tokens.push(Token {
                kind,
                text: &rest[..length],
                line,
                starts_line: rest.len() == content.len(),
            });
            rest = rest[length..].trim_start();
        }
    }
    Ok(tokens)
}

fn first_token(text: &str) -> Result<(Kind, usize), String> {
    Ok(match text.as_bytes() {
        [b'-', b'>', ..] | [b'<', b'-', b'>', ..] => return Err(unsupported("indicator constraints", "->")),
        [b'[' | b'^', ..] => return Err(unsupported("quadratic terms", &text[..1])),
        [b'<', b'=', ..] | [b'=', b'<', ..] => (Kind::Relation(Relation::AtMost), 2),
        [b'>', b'=', ..] | [b'=', b'>', ..] => (Kind::Relation(Relation::AtLeast), 2),
        [b'=', b'=', ..] => (Kind::Relation(Relation::Equal), 2),
        [b'<', ..] => (Kind::Relation(Relation::AtMost), 1),
        [b'>', ..] => (Kind::Relation(Relation::AtLeast), 1),
        [b'=', ..] => (Kind::Relation(Relation::Equal), 1),
        [b'+' | b'-', ..] => (Kind::Sign, 1),
        [b':', ..] => (Kind::Colon, 1),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let length = number_length(text.as_bytes());
            if text[length..].starts_with([',', '/']) {
                let word = text.split_whitespace().next().unwrap_or(text);
                return Err(format!("{} is not a number such as 12, 0.5, 1e-9 or 7/3", quoted(word)));
            }
            (Kind::Number, length)
        }
        _ if starts_with_word(text, "semi-continuous") => (Kind::Word, "semi-continuous".len()),
        _ if text.starts_with(is_name_letter) && !text.starts_with('\u{2212}') => {
            (Kind::Word, text.find(|letter| !is_name_letter(letter)).unwrap_or(text.len()))
        }
        _ => return Err(format!("unexpected {}", quoted(text))),
    })
}

fn starts_with_word(text: &str, word: &str) -> bool {
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

/// A name may follow a number without a blank, so `2e` is two of `e`, and `2e3` is two thousand.
fn number_length(text: &[u8]) -> usize {
    let skip = |from: usize| {
        from + text[from..].iter().take_while(|&&byte| byte.is_ascii_digit() || byte == b'.').count()
    };
    let mantissa = skip(0);
    match text[mantissa..] {
        [b'e' | b'E' | b'/', b'0'..=b'9', ..] => skip(mantissa + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => skip(mantissa + 2),
        _ => mantissa,
    }
}
