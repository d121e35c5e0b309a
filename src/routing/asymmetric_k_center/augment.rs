//! The two ways in which Archer turns p fractional centres into at most 3p/2 whole ones, and his Lemma 16.

use std::cmp::Reverse;

use certopt_check::Number;

use crate::Error;
use crate::engine::lp::form::divided;

/// For each node, those that it covers.
pub(super) struct Graph(pub(super) Vec<Vec<usize>>);

const BEYOND: usize = usize::MAX;

impl Graph {
    /// How many steps from `sources` each node is, up to `most`, and [`BEYOND`] after that.
    fn levels(&self, sources: &[usize], most: usize) -> Vec<usize> {
        let (mut levels, mut queue, mut next) = (vec![BEYOND; self.0.len()], sources.to_vec(), 0);
        sources.iter().for_each(|&source| levels[source] = 0);
        while let Some(&node) =
            queue.get(next).filter(|&&node| levels[node] < most && queue.len() < levels.len())
        {
            for &head in &self.0[node] {
                if levels[head] == BEYOND {
                    levels[head] = levels[node] + 1;
                    queue.push(head);
                }
            }
            next += 1;
        }
        levels
    }

    /// The nodes within some steps of distinct `sources`, in increasing order.
    pub(super) fn ball(&self, sources: &[usize], steps: usize) -> Vec<usize> {
        self.levels(sources, steps)
            .into_iter()
            .zip(0..)
            .filter(|&(level, _)| level != BEYOND)
            .map(|(_, node)| node)
            .collect()
    }

    /// The first of the candidates that covers the most weight.
    fn heaviest(&self, candidates: impl Iterator<Item = usize>, weights: &[Number]) -> usize {
        let covered =
            |&node: &usize| Reverse(self.0[node].iter().map(|&head| &weights[head]).sum::<Number>());
        candidates.min_by_key(covered).expect("a node with weight is a candidate")
    }

    /// Picks greedily until less than 1 of the weight is left uncovered.
    fn greedy_cover(&self, mut weights: Vec<Number>) -> Vec<usize> {
        let mut picked = Vec::new();
        while weights.iter().sum::<Number>() >= Number::ONE {
            let pick = self.heaviest(0..weights.len(), &weights);
            self.0[pick].iter().for_each(|&head| weights[head] = Number::ZERO);
            picked.push(pick);
        }
        picked
    }
}

/// The phase AUGMENT.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Augment {
    /// Figure 4. Stopping in phase i gives the radius (3i + 7)R.
    ExpandingFront,
    /// Section 5. Stopping after i covers of covers gives the radius (3i + 10)R.
    RecursiveCover,
}

impl Augment {
    /// The factor that is guaranteed for `k` centres. It follows from the paper's recurrences.
    pub fn factor(self, k: usize) -> usize {
        let (least, limits): (usize, &[usize]) = match self {
            Self::ExpandingFront => (7, &[1, 3, 7, 16, 48, 221, 7116]),
            Self::RecursiveCover => (10, &[2, 3, 21, 1_000_000_000]),
        };
        least + 3 * limits.partition_point(|&limit| limit < k)
    }

    /// `shares` cover fractionally all that `centers` do not cover.
    pub(super) fn run(self, graph: &Graph, centers: Vec<usize>, shares: &[Number]) -> Vec<usize> {
        match self {
            Self::ExpandingFront => expanding_front(graph, centers, shares),
            Self::RecursiveCover => recursive_cover(graph, centers, shares),
        }
    }
}

/// The shares of the nodes from this level on.
fn active(shares: &[Number], levels: &[usize], least: usize) -> Vec<Number> {
    shares
        .iter()
        .zip(levels)
        .map(|(share, &level)| if level >= least { share.clone() } else { Number::ZERO })
        .collect()
}

fn expanding_front(graph: &Graph, mut centers: Vec<usize>, shares: &[Number]) -> Vec<usize> {
    let mut allowance = divided(&(shares.iter().sum::<Number>() * Number::from(3)), &4.into());
    let (mut phase, mut picks) = (0, 0_usize);
    loop {
        if Number::from(picks) >= allowance {
            (phase, picks, allowance) = (phase + 1, 0, divided(&allowance, &2.into()));
        }
        let levels = graph.levels(&centers, phase + 1);
        let weights = active(shares, &levels, phase + 2);
        if weights.iter().sum::<Number>() < Number::ONE {
            return centers;
        }
        centers.push(graph.heaviest((0..levels.len()).filter(|&node| levels[node] > phase), &weights));
        picks += 1;
    }
}

fn recursive_cover(graph: &Graph, mut centers: Vec<usize>, shares: &[Number]) -> Vec<usize> {
    let (levels, total) = (graph.levels(&centers, 1), shares.iter().sum::<Number>());
    let mut weights = active(shares, &levels, 2);
    loop {
        let mut cover = graph.greedy_cover(weights);
        cover.retain(|&node| levels[node] >= 2);
        if Number::from(2 * cover.len()) <= &total * Number::from(3) {
            centers.append(&mut cover);
            return centers;
        }
        weights = vec![Number::ZERO; shares.len()];
        cover.into_iter().for_each(|node| weights[node] = Number::ONE);
    }
}

/// Lemma 16: at most two thirds of the nodes of a digraph, such that each node that an arc enters is one of them or is
/// entered from one. Loops do not count. It takes O(n + m).
///
/// ```
/// use certopt::routing::asymmetric_k_center::two_thirds_cover;
///
/// assert_eq!(two_thirds_cover(3, &[(0, 1), (1, 2), (2, 0)])?.len(), 2);
/// # Ok::<(), certopt::Error>(())
/// ```
pub fn two_thirds_cover(nodes: usize, arcs: &[(usize, usize)]) -> Result<Vec<usize>, Error> {
    if nodes > certopt_check::limits::MAX_NODES || arcs.iter().any(|&(tail, head)| tail.max(head) >= nodes) {
        return Err(Error::Usage("the nodes must be within the limit, and the arcs must join them".into()));
    }
    let leaving = crate::engine::adjacency::Adjacency::new(
        nodes,
        arcs.iter().copied().filter(|(tail, head)| tail != head),
    );
    let (mut is_gone, mut cover) = (vec![false; nodes], Vec::new());
    for root in 0..nodes {
        if is_gone[root] || leaving.of(root).iter().all(|&head| is_gone[head]) {
            continue;
        }
        is_gone[root] = true;
        let (mut level, mut by_parity) = (vec![root], [Vec::<usize>::new(), Vec::new()]);
        while !level.is_empty() {
            let heads = level.iter().flat_map(|&node| leaving.of(node)).copied();
            level = heads.filter(|&head| !std::mem::replace(&mut is_gone[head], true)).collect();
            by_parity[0].extend(&level);
            by_parity.swap(0, 1);
        }
        cover.push(root);
        cover.extend(by_parity.into_iter().min_by_key(Vec::len).unwrap_or_default());
    }
    cover.sort_unstable();
    Ok(cover)
}
