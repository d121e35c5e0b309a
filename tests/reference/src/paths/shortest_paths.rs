//! The shortest walks of at most 0, 1, 2, ... arcs. Without a negative cycle they stop improving after n - 1.

use certopt_check::paths::ShortestPaths;
use num_rational::BigRational;
use num_traits::Zero;

use crate::{BruteForce, Truth, exact};

impl BruteForce for ShortestPaths {
    fn brute_force(&self) -> Option<Truth> {
        if self.nodes * self.arcs.len() > 1000 {
            return None;
        }
        let one_arc_more = |lengths: &Vec<Option<BigRational>>| {
            let mut next = lengths.clone();
            for (tail, head, length) in &self.arcs {
                let through = lengths[*tail].as_ref().map(|before| before + exact(length));
                next[*head] = next[*head].take().into_iter().chain(through).min();
            }
            next
        };
        let start = (0..self.nodes).map(|node| (node == self.source).then(BigRational::zero)).collect();
        let lengths = (1..self.nodes).fold(start, |lengths, _| one_arc_more(&lengths));
        Some(match self.target {
            Some(target) if lengths[target].is_none() => Truth::Infeasible,
            _ if one_arc_more(&lengths) != lengths => Truth::Unbounded,
            Some(target) => Truth::Optimal(lengths[target].clone()?),
            None => Truth::Optimal(lengths.into_iter().flatten().sum()),
        })
    }
}
