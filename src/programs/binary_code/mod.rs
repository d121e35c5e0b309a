//! The largest binary codes, by Margot's branch and cut with pruning by isomorphism.
//!
//! The source is Margot, "Pruning by Isomorphism in Branch-and-Cut". `isomorphism` and `plain` both take
//! exponential time in the number of words.
//!
//! ```
//! use certopt::programs::BinaryCode;
//!
//! assert_eq!(certopt::solve(&BinaryCode::new(6, 3))?.claim().to_string(), "optimal, value 8");
//! # Ok::<(), certopt::Error>(())
//! ```

pub use certopt_check::programs::binary_code::*;
use certopt_check::{Certified, Checker};

use super::SymmetricBinaryProgram;
use super::isomorphism::{self, Goal, members, point_symmetries};
use crate::Error;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate};
use crate::solve::{Algorithm, Kind, Proposal, Run, Solve};
use crate::structure::{Structure, Walk};
use crate::words::listed;

impl Solve for BinaryCode {
    const ABOUT: &'static str = "the most words of bits at a given distance from one another";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "isomorphism",
            about: "branch and cut on a variable for each word, pruned by the permutations of the places",
            kind: Kind::Search,
            run: |code, run| solve(code, true, run),
        },
        Algorithm {
            name: "plain",
            about: "the same search without those permutations",
            kind: Kind::Search,
            run: |code, run| solve(code, false, run),
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        format!(
            "Any code can be shifted to hold the word 0. {}",
            isomorphism::why(answer, "code with that word")
        )
    }

    fn show(&self, code: &Code) -> String {
        let bits = |ones: &Vec<usize>| {
            String::from_iter((0..self.length).map(|place| if ones.contains(&place) { '1' } else { '0' }))
        };
        listed(code.words.iter().map(bits))
    }
}

/// The model, with the permutations of the places as its symmetries.
pub fn symmetric_program(code: &BinaryCode) -> Result<SymmetricBinaryProgram, Error> {
    Checker::new(code).map_err(Error::Invalid)?;
    Ok(SymmetricBinaryProgram::new(code.model(), point_symmetries(code.punctured().0, &code.words())))
}

fn solve(code: &BinaryCode, uses_group: bool, run: &Run) -> Result<Proposal<BinaryCode>, Error> {
    let (program, length) = (symmetric_program(code)?, code.punctured().0);
    let generators = if uses_group { &program.generators[..] } else { &[] };
    let (point, certificate) = isomorphism::solve(&program.model, generators, Goal::Optimum, run.control)?;
    let chosen =
        code.words().into_iter().zip(point.unwrap_or_default()).filter(|pair| pair.1).map(|pair| pair.0);
    let with_parity = |word: u64| {
        let parity = (length < code.length && word.count_ones() % 2 == 1).then_some(length);
        members(word).into_iter().chain(parity).collect()
    };
    Ok(Proposal::new(Code::new([0].into_iter().chain(chosen).map(with_parity).collect()), certificate))
}

impl Generate for BinaryCode {
    const FAMILIES: &'static [&'static [Family]] = &[&[Family::new(
        "short",
        "any distance on up to 5 places, and on up to 16 only those that are quick",
    )]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 6;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let length = draw.size.min(16);
        let least = match length {
            ..=5 => 1,
            6 => 3,
            _ => length - 1,
        };
        Self::new(length, draw.between(least, length + 1))
    }
}

impl Structure for BinaryCode {
    fn walk(&mut self, walk: &mut Walk) {
        walk.quota(&mut self.length);
        walk.quota(&mut self.distance);
    }
}

impl Exchange for BinaryCode {}
