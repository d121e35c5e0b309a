//! The numbered constraints of a VIPR file, as text.

use std::fmt::{self, Display};
use std::io::{self, Write};

use certopt_check::Number;

use crate::engine::lp::form::Side;

/// A count, and so many indices with their numbers.
pub(super) struct Sparse<'a>(pub(super) &'a [(usize, Number)]);

impl Display for Sparse<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}", self.0.len())?;
        self.0.iter().try_for_each(|(index, value)| write!(formatter, " {index} {value}"))
    }
}

/// A constraint: `side` says which bound `right` is on the terms, or on the objective if there are none.
#[derive(Clone, Copy)]
pub(super) struct Stated<'a> {
    pub(super) terms: Option<&'a [(usize, Number)]>,
    pub(super) side: Side,
    pub(super) right: &'a Number,
}

impl<'a> Stated<'a> {
    pub(super) const ABSURD: Stated<'static> =
        Stated { terms: Some(&[]), side: Side::Lower, right: &Number::ONE };

    pub(super) fn new(terms: &'a [(usize, Number)], side: Side, right: &'a Number) -> Self {
        Self { terms: Some(terms), side, right }
    }
}

impl Display for Stated<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} {} ", if self.side == Side::Lower { 'G' } else { 'L' }, self.right)?;
        match self.terms {
            Some(terms) => Sparse(terms).fmt(formatter),
            None => formatter.write_str("OBJ"),
        }
    }
}

/// Each method that writes a constraint gives its index. Without an output, it only counts.
pub(super) struct Lines<'a> {
    output: Option<&'a mut dyn Write>,
    count: usize,
}

impl<'a> Lines<'a> {
    pub(super) fn new(output: Option<&'a mut dyn Write>) -> Self {
        Self { output, count: 0 }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    pub(super) fn text(&mut self, line: fmt::Arguments) -> io::Result<()> {
        self.output.as_mut().map_or(Ok(()), |output| writeln!(output, "{line}"))
    }

    pub(super) fn given(&mut self, constraint: impl Display) -> io::Result<usize> {
        let index = self.count;
        self.count += 1;
        self.text(format_args!("C{index} {constraint}")).map(|()| index)
    }

    pub(super) fn assume(&mut self, stated: Stated) -> io::Result<usize> {
        self.given(format_args!("{stated} {{ asm }} -1"))
    }

    pub(super) fn combine(
        &mut self,
        stated: Stated,
        multipliers: &[(usize, Number)],
        rounds: bool,
    ) -> io::Result<usize> {
        self.given(format_args!(
            "{stated} {{ {} {} }} -1",
            if rounds { "rnd" } else { "lin" },
            Sparse(multipliers)
        ))
    }

    /// Takes the constraint of each case, with its assumption.
    pub(super) fn unsplit(
        &mut self,
        stated: Stated,
        [(first, down), (second, up)]: [(usize, usize); 2],
    ) -> io::Result<usize> {
        self.given(format_args!("{stated} {{ uns {first} {down} {second} {up} }} -1"))
    }
}
