//! The most evenly spread periodic word with given densities: by the billiard sequences of Hordijk and van der Laan,
//! "Bounds for Deterministic Periodic Routing Sequences", or exactly by branch and bound.
//!
//! With N letters and the period T, `special-greedy` takes O(T log N). `branch-and-bound` takes O(TN) at each node,
//! and the nodes are exponential in N.
//!
//! ```
//! use certopt::routing::PeriodicRouting;
//!
//! let densities = PeriodicRouting::new(["4/7", "2/7", "1/7"].map(|text| text.parse().unwrap()).into());
//! assert_eq!(certopt::solve(&densities)?.value().unwrap().to_string(), "1/7");
//! let mut options = certopt::Options::default();
//! options.exact = true;
//! assert_eq!(certopt::solve_with(&densities, &options)?.value(), Some(&0.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod search;

pub use certopt_check::routing::periodic_routing::*;
use certopt_check::{Certified, Guarantee, Label, Number};

use super::word_instances::{LETTERS, draw_counts};
use super::words::billiard;
use crate::Error;
use crate::engine::lp::form::divided;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Trait};
use crate::solve::{Algorithm, Kind, Proposal, Run, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::counted;

impl Solve for PeriodicRouting {
    const ABOUT: &'static str = "the most evenly spread periodic word whose letters have given densities";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "special-greedy",
            about: "a billiard sequence of N letters, whose unbalance is at most N/2 - 1; O(T log N)",
            kind: Kind::Approximate,
            run: approximate,
        },
        Algorithm {
            name: "branch-and-bound",
            about: "branches on how far each letter may lag behind its density; for about 5 letters and a period of 30",
            kind: Kind::Search,
            run: search::solve,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate().and_then(|certificate| certificate.tree.as_ref()) {
            Some(steps) => format!(
                "A word's unbalance follows from how far each letter lags behind its density. A branch-and-bound tree of \
                 {} bounds those lags, in words of any period.",
                counted(steps.len(), "step"),
            ),
            None => "Each letter has its density, and no unbalance is negative.".into(),
        }
    }

    fn show(&self, Word { word, .. }: &Word) -> String {
        const MOST_SHOWN: usize = 60;
        let shown: Vec<String> =
            word.iter().take(MOST_SHOWN).map(|&letter| Label::new(letter).to_string()).collect();
        let rest = word.len() - shown.len();
        shown.join(" ") + &if rest == 0 { String::new() } else { format!(" and {rest} more") }
    }
}

/// The algorithm SG of section 5, from any `start`, with a number for each letter. It emits the letter whose start plus
/// count so far is least for its density, and on a tie the first. Letters that have their count are skipped.
///
/// It takes O(T log N) for a period T and N letters. Only the start that [`solve`](crate::solve) uses has a guarantee.
pub fn special_greedy(instance: &PeriodicRouting, start: &[Number]) -> Result<Word, Error> {
    let counts = instance.counts().map_err(Error::Invalid)?;
    if start.len() != counts.len() {
        return Err(Error::Usage(format!(
            "the start has {} for {}",
            counted(start.len(), "number"),
            counted(counts.len(), "letter")
        )));
    }
    Ok(Word::new(billiard(&counts, start)))
}

/// The word of Theorem 8.
fn theorem_8(instance: &PeriodicRouting) -> Result<Word, Error> {
    let below_1 =
        |density: &Number| Number::ONE - divided(&Number::ONE, &density.to_rational().denom().clone().into());
    let mut start: Vec<Number> = instance.densities.iter().map(below_1).collect();
    start[instance.anchor()] = Number::ZERO;
    special_greedy(instance, &start)
}

fn approximate(instance: &PeriodicRouting, _: &Run) -> Result<Proposal<PeriodicRouting>, Error> {
    let term = divided(&instance.densities.len().saturating_sub(2).into(), &2.into());
    Ok(Proposal {
        guarantee: Some(Guarantee::Additive(term)),
        ..Proposal::new(theorem_8(instance)?, Certificate::new(None))
    })
}

const FAMILIES: &[Family] = &[
    Family::new("random", "the period is shared out at random"),
    Family::new(
        "halving",
        "each letter has half the density of the one before, so that a regular word exists",
    )
    .traits(&[Trait::Fractions]),
    Family::new("decimals", "the period divides a power of ten").traits(&[Trait::Decimals]),
];

impl Generate for PeriodicRouting {
    const FAMILIES: &'static [&'static [Family]] = &[FAMILIES];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 24;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let size = draw.size.min(MAX_PERIOD);
        let counts = match draw.family.name {
            _ if !draw.limits.allow(Trait::Decimals) && !draw.limits.allow(Trait::Fractions) => vec![1],
            "halving" => (0..(size + 1).ilog2()).map(|power| 1 << power).collect(),
            "decimals" => {
                draw_counts(draw, (1..=size).rfind(|period| MAX_PERIOD.is_multiple_of(*period)).unwrap_or(1))
            }
            _ => draw_counts(draw, size),
        };
        let period: usize = counts.iter().sum();
        Self::new(counts.into_iter().map(|count| divided(&count.into(), &period.into())).collect())
    }
}

impl Structure for PeriodicRouting {
    fn walk(&mut self, walk: &mut Walk) {
        // Densities sum to 1, so the others take over the share of a letter that goes.
        let letters = self.densities.len();
        walk.amounts(LETTERS, Role::Amount, &mut self.densities);
        let total: Number = self.densities.iter().sum();
        if self.densities.len() < letters && total.is_positive() {
            self.densities.iter_mut().for_each(|density| *density = divided(density, &total));
        }
    }
}

impl Exchange for PeriodicRouting {}
