//! Covers the first bare set by each block in turn, with ever more blocks.

use certopt_check::programs::CoveringDesign;

use crate::{BruteForce, Subset, Truth};

fn can_cover(bare: &[u32], blocks: &[u32], most: usize) -> bool {
    let Some(first) = bare.first() else { return true };
    let left_by = |block: &u32| Vec::from_iter(bare.iter().copied().filter(|set| set & !block != 0));
    most > 0
        && blocks
            .iter()
            .filter(|&block| first & !block == 0)
            .any(|block| can_cover(&left_by(block), blocks, most - 1))
}

impl BruteForce for CoveringDesign {
    fn brute_force(&self) -> Option<Truth> {
        let sets = Subset::all(self.v, 6)?.map(|set| set.0);
        let [blocks, bare] = [self.k, self.t]
            .map(|size| Vec::from_iter(sets.clone().filter(|set| set.count_ones() as usize == size)));
        let least = (0..).find(|&most| can_cover(&bare, &blocks, most))?;
        Some(match self.max_blocks {
            None => Truth::count(least),
            Some(most) if least <= most => Truth::Feasible,
            Some(_) => Truth::Infeasible,
        })
    }
}
