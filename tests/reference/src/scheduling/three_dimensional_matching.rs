//! Tries each triple for each element of the first set.

use certopt_check::scheduling::ThreeDimensionalMatching;

use crate::{BruteForce, Truth};

impl BruteForce for ThreeDimensionalMatching {
    fn brute_force(&self) -> Option<Truth> {
        // Each instance that is answered here also goes to `late-jobs`, which is slow without optimisation.
        let is_slow = (2..=3).contains(&self.size) && self.triples.len() > 3;
        (self.size <= 7 && !is_slow).then(|| Truth::whether(extends(self, &[])))
    }
}

fn extends(instance: &ThreeDimensionalMatching, chosen: &[[usize; 3]]) -> bool {
    let fits = |&&[u, v, w]: &&[usize; 3]| {
        u == chosen.len() && chosen.iter().all(|other| other[1] != v && other[2] != w)
    };
    chosen.len() == instance.size
        || instance
            .triples
            .iter()
            .filter(fits)
            .any(|&triple| extends(instance, &[chosen, &[triple]].concat()))
}
