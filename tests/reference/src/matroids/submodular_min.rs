//! Tabulates each term on every set.

use certopt_check::matroids::{SubmodularMin, SubmodularTerm};
use num_rational::BigRational;

use super::independence::independent_sets;
use super::weight;
use crate::{BruteForce, Subset, Truth, exact};

/// The value of each subset.
pub(super) fn values(terms: &[SubmodularTerm], elements: usize) -> Option<Vec<BigRational>> {
    let all = Subset::all(elements, 8)?;
    let mut totals = vec![BigRational::default(); 1 << elements];
    for term in terms {
        let independent = match term {
            SubmodularTerm::Rank { matroid, .. } => independent_sets(matroid, elements)?,
            _ => Vec::new(),
        };
        for set in all.clone() {
            totals[set.0 as usize] += match term {
                SubmodularTerm::Constant { value } => exact(value),
                SubmodularTerm::Modular { weights } => weight(set, weights),
                SubmodularTerm::Cut { arcs } => arcs
                    .iter()
                    .filter(|arc| set.holds(arc.0) && !set.holds(arc.1))
                    .map(|arc| exact(&arc.2))
                    .sum(),
                SubmodularTerm::Coverage { sets, weights } => (0..sets.len())
                    .filter(|&index| set.members().any(|element| sets[index].contains(&element)))
                    .map(|index| exact(&weights[index]))
                    .sum(),
                SubmodularTerm::Concave { weights, pieces } => {
                    pieces.iter().map(|(p, q)| exact(p) * weight(set, weights) + exact(q)).min()?
                }
                SubmodularTerm::Rank { scale, .. } => {
                    let within =
                        all.clone().filter(|part| part.0 & !set.0 == 0 && independent[part.0 as usize]);
                    exact(scale)
                        * BigRational::from_integer(within.map(|part| part.0.count_ones()).max()?.into())
                }
                SubmodularTerm::Table { support, values } => {
                    let held = (0..support.len()).filter(|&place| set.holds(support[place]));
                    exact(&values[held.map(|place| 1 << place).sum::<usize>()])
                }
                _ => unreachable!("JSON holds no other term"),
            };
        }
    }
    Some(totals)
}

impl BruteForce for SubmodularMin {
    fn brute_force(&self) -> Option<Truth> {
        values(&self.terms, self.elements)?.into_iter().min().map(Truth::Optimal)
    }
}
