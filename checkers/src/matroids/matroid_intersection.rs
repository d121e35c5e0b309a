//! A best common independent set of two matroids, certified by splitting the elements or their weights. The proof
//! is in `proofs-notes/matroids/matroid_intersection.md`.

use super::span::Scanner;
use super::{Elements, Matroid};
use crate::pieces::premises::Work;
use crate::pieces::shape::{require_length, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Choose the largest or the heaviest set that is independent in two matroids.
    pub struct MatroidIntersection {
        /// The number of elements.
        pub elements: usize,
        /// An object whose `type` is `uniform` (`rank`), `partition` (`blocks`, `capacities`), `laminar` (`sets`,
        /// `capacities`), `graphic` (`nodes`, `edges`), `transversal` (`slots`, `neighbours`) or `linear`
        /// (`field`, which is "Q" or a prime, and `columns`).
        pub matroid_a: Matroid,
        /// Another such object.
        pub matroid_b: Matroid,
        /// The weight of each element, by default 1. The heaviest set need not be a largest one.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub weights: Option<Vec<Number>>,
    }
}

data! {
    /// Why no common independent set is better.
    pub enum Certificate {
        /// Without weights: some elements. The bound is their rank in A, plus the rank of the others in B.
        Partition(Vec<usize>),
        /// For each element, the share of its weight that counts in A. The rest counts in B.
        Splitting(Vec<Number>),
    }
}

faults! {
    /// How a certificate can be wrong.
    pub enum Fault {
        #[error("a partition bounds sizes, but the instance has weights")]
        Weighted,
    }
}

/// The greatest weight of an independent set, by the greedy algorithm.
fn heaviest(matroid: &Scanner, weights: &[Number]) -> Result<Number, Rejection> {
    let mut order: Vec<usize> =
        (0..weights.len()).filter(|&element| weights[element].is_positive()).collect();
    order.sort_by(|&first, &second| weights[second].cmp(&weights[first]));
    Ok(matroid.greedy_basis(&order)?.into_iter().map(|element| &weights[element]).sum())
}

impl MatroidIntersection {
    /// The weight of an element of a valid instance.
    pub fn weight(&self, element: usize) -> Number {
        self.weights.as_ref().map_or(Number::ONE, |weights| weights[element].clone())
    }

    fn scanners<'a>(&'a self, work: &'a Work) -> [Scanner<'a>; 2] {
        [&self.matroid_a, &self.matroid_b].map(|matroid| Scanner::new(matroid, self.elements, work))
    }
}

impl Problem for MatroidIntersection {
    const NAME: &'static str = "matroid-intersection";
    type Solution = Elements;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.elements
    }

    fn validate(&self) -> Result<(), Rejection> {
        self.matroid_a.validate("matroid_a", self.elements)?;
        self.matroid_b.validate("matroid_b", self.elements)?;
        self.weights.iter().try_for_each(|weights| require_length("weights", weights, self.elements))
    }

    fn evaluate(&self, Elements { elements }: &Elements, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. The elements are distinct, and independent in both matroids.
        subset("elements", elements, self.elements)?;
        let work = Work::on("the ranks");
        let [a, b] = self.scanners(&work);
        a.require_independent("matroid_a", elements)?;
        b.require_independent("matroid_b", elements)?;
        Ok(elements.iter().map(|&element| self.weight(element)).sum())
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        let work = Work::on("the ranks");
        let [a, b] = self.scanners(&work);
        Ok(Bound::Value(match certificate {
            // 2. The bound is the rank of the listed elements in A, plus that of the others in B.
            Certificate::Partition(listed) => {
                ensure!(self.weights.is_none(), Fault::Weighted);
                let is_listed = subset("partition", listed, self.elements)?;
                (b.rank(is_listed.iter().map(|is_listed| !is_listed))? + a.rank(is_listed)?).into()
            }
            // 3. The bound is the greedy maximum of the shares in A, plus that of the rest in B.
            Certificate::Splitting(shares) => {
                require_length("splitting", shares, self.elements)?;
                let rest = shares.iter().enumerate().map(|(element, share)| self.weight(element) - share);
                heaviest(&a, shares)? + heaviest(&b, &rest.collect::<Vec<_>>())?
            }
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn both_halves_use_both_matroids() {
        let mut path: MatroidIntersection = instance(
            r#"{"elements": 3, "matroid_a": {"type": "graphic", "nodes": 3, "edges": [[0, 1], [0, 1], [1, 2]]},
                "matroid_b": {"type": "transversal", "slots": 2, "neighbours": [[0, 1], [0], [0]]}}"#,
        );
        assert_eq!(value(&path, r#"{"elements": [0, 2]}"#).unwrap(), 2);
        assert_rejected(value(&path, r#"{"elements": [0, 1]}"#), "dependent in matroid_a");
        assert_rejected(value(&path, r#"{"elements": [1, 2]}"#), "dependent in matroid_b");
        assert_eq!(bound(&path, r#"{"partition": [2]}"#).unwrap(), Bound::Value(3.into()));
        path.weights = Some([2, 5, 2].map(Number::from).into());
        assert_rejected(bound(&path, r#"{"partition": []}"#), "has weights");
        assert_eq!(bound(&path, r#"{"splitting": [2, 2, 0]}"#).unwrap(), Bound::Value(5.into()));
    }
}
