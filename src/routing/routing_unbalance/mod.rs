//! How far a periodic word is from regular: the total unbalance of Hordijk and van der Laan, "Bounds for Deterministic
//! Periodic Routing Sequences".
//!
//! It takes O(T) for the period T.
//!
//! ```
//! use certopt::routing::RoutingUnbalance;
//!
//! let answer = certopt::solve(&RoutingUnbalance::new(vec![0, 1, 0, 2, 0, 1]))?;
//! assert_eq!(answer.value().unwrap().to_string(), "1/6");
//! # Ok::<(), certopt::Error>(())
//! ```

pub use certopt_check::routing::routing_unbalance::*;
use certopt_check::{Certified, Label};

use super::word_instances::{WORDS, draw_counts, draw_word, walk_word};
use super::words::{largest_lag, positions};
use crate::engine::lp::form::divided;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate};
use crate::solve::{Algorithm, Kind, Proposal, Solve};
use crate::structure::{Structure, Walk};
use crate::words::{brief, counted, listed};

impl Solve for RoutingUnbalance {
    const ABOUT: &'static str = "how unevenly the letters of a periodic word are spread";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "rotation",
        about: "rotates each letter to its largest discrepancy, and compares it with the regular word; O(T)",
        kind: Kind::Exact,
        run: |instance, _| Ok(rotate(&instance.word)),
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let Some(Rotations { rotations, .. }) = answer.certificate() else {
            return "Each letter's unbalance follows from the most that it lags behind its density.".into();
        };
        format!(
            "Read from the positions {}, each letter is never behind the regular word of its density. Its unbalance is \
             its mean lead over the {}.",
            listed(rotations),
            counted(self.word.len(), "position"),
        )
    }

    fn show(&self, Unbalances { unbalances, .. }: &Unbalances) -> String {
        listed(
            unbalances
                .iter()
                .enumerate()
                .map(|(letter, own)| format!("{}: {}", Label::new(letter), brief(own))),
        )
    }
}

/// Definition 3, with the rotation of Theorem 1.
fn rotate(word: &[usize]) -> Proposal<RoutingUnbalance> {
    let period = word.len();
    let of_letter = |own: &Vec<usize>| {
        let (_, start) = largest_lag(own, period);
        let regular: u128 =
            (0..own.len()).map(|seen| seen as u128 * period as u128 / own.len() as u128).sum();
        let rotated: u128 = own.iter().map(|position| ((position + period - start) % period) as u128).sum();
        (divided(&(regular - rotated).into(), &period.into()), start)
    };
    let (unbalances, rotations) = positions(word).iter().map(of_letter).unzip();
    Proposal::new(Unbalances::new(unbalances), Rotations::new(rotations))
}

impl Generate for RoutingUnbalance {
    const FAMILIES: &'static [&'static [Family]] = &[WORDS];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 100;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let counts = draw_counts(draw, draw.size);
        Self::new(draw_word(draw, &counts))
    }
}

impl Structure for RoutingUnbalance {
    fn walk(&mut self, walk: &mut Walk) {
        walk_word(walk, &mut self.word);
    }
}

impl Exchange for RoutingUnbalance {}
