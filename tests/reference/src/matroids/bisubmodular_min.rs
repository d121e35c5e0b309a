//! Tabulates each term on every pair of disjoint sets.

use certopt_check::matroids::{BisubmodularMin, BisubmodularTerm};
use num_rational::BigRational;

use super::delta_matroid_membership::feasible_sets;
use super::{submodular_min, weight};
use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for BisubmodularMin {
    fn brute_force(&self) -> Option<Truth> {
        let (all, whole) = (Subset::all(self.elements, 5)?, (1 << self.elements) - 1);
        let pairs =
            all.clone().flat_map(|x| all.clone().filter(move |y| x.0 & y.0 == 0).map(move |y| (x, y)));
        let mut totals = vec![BigRational::default(); pairs.clone().count()];
        let times = |count: i32| BigRational::from_integer(count.into());
        for term in &self.terms {
            let (lifted, feasible) = match term {
                BisubmodularTerm::Lift { terms } => {
                    (submodular_min::values(terms, self.elements)?, Vec::new())
                }
                BisubmodularTerm::DeltaRank { delta_matroid, .. } => {
                    (Vec::new(), feasible_sets(delta_matroid, self.elements)?)
                }
                _ => Default::default(),
            };
            for (total, (x, y)) in totals.iter_mut().zip(pairs.clone()) {
                let sign = |element: usize| i32::from(x.holds(element)) - i32::from(y.holds(element));
                *total += match term {
                    BisubmodularTerm::Constant { value } => exact(value),
                    BisubmodularTerm::Unary { plus, minus } => weight(x, plus) + weight(y, minus),
                    BisubmodularTerm::Bidirected { edges } => edges
                        .iter()
                        .map(|&(u, a, v, b, ref weight)| {
                            (i32::from(a) * sign(u) + i32::from(b) * sign(v), weight)
                        })
                        .filter(|(count, _)| *count > 0)
                        .map(|(count, weight)| times(count) * exact(weight))
                        .sum(),
                    BisubmodularTerm::Lift { .. } => {
                        &lifted[x.0 as usize] + &lifted[whole - y.0 as usize] - &lifted[whole]
                    }
                    BisubmodularTerm::DeltaRank { scale, .. } => {
                        exact(scale) * times(feasible.iter().map(|&set| set.members().map(sign).sum()).max()?)
                    }
                    BisubmodularTerm::Table { support, values } => {
                        let digit = |element: usize| {
                            usize::from(x.holds(element)) + 2 * usize::from(y.holds(element))
                        };
                        exact(&values[support.iter().rfold(0, |index, &element| 3 * index + digit(element))])
                    }
                    _ => unreachable!("JSON holds no other term"),
                };
            }
        }
        totals.into_iter().min().map(Truth::Optimal)
    }
}
