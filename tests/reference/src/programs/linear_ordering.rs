//! Finds the best order of every set of nodes, from those of its subsets.

use certopt_check::programs::LinearOrdering;
use num_rational::BigRational;

use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for LinearOrdering {
    fn brute_force(&self) -> Option<Truth> {
        let mut best: Vec<BigRational> = Vec::new();
        for set in Subset::all(self.nodes, 7)? {
            let ending_in = |last: usize| {
                let entering = self
                    .arcs
                    .iter()
                    .filter(|&&(tail, head, _)| head == last && tail != last && set.holds(tail));
                entering.map(|arc| exact(&arc.2)).sum::<BigRational>() + &best[(set.0 ^ 1 << last) as usize]
            };
            best.push(
                (0..self.nodes).filter(|&node| set.holds(node)).map(ending_in).max().unwrap_or_default(),
            );
        }
        best.pop().map(Truth::Optimal)
    }
}
