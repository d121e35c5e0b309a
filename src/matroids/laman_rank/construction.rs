//! Frank and Szegő, "An Extension of a Theorem of Henneberg and Laman": taking a stiff graph apart node by node.

use super::pebbles::Pebbles;
use super::{Construction, Pinch};

/// Completes a sparse graph and constructs it. By Theorem 8 that never fails.
pub(super) fn construct(mut game: Pebbles) -> Option<Construction> {
    let extra = game.complete();
    let (mut left, mut steps): (Vec<usize>, _) = ((0..game.neighbours.len()).collect(), Vec::new());
    while left.len() > 2 {
        // The degrees k and k + 1 always split (Theorem 9), so they come first.
        left.sort_by_key(|&node| game.neighbours[node].len());
        let (position, step) = left
            .iter()
            .enumerate()
            .find_map(|(position, &node)| Some((position, split(&mut game, node)?)))?;
        left.remove(position);
        steps.push(step);
    }
    steps.reverse();
    Some(Construction::new(extra, (left[0], left[1]), steps))
}

/// Takes a node out of a stiff graph so that it stays stiff, and gives the step that puts it back. Otherwise it leaves
/// the graph as it was.
pub(super) fn split(game: &mut Pebbles, node: usize) -> Option<Pinch> {
    let mut ends = game.neighbours[node].clone();
    let pairs = ends.len().checked_sub(game.k).filter(|&pairs| pairs < game.k)?;
    ends.sort_unstable();
    ends.iter().for_each(|&end| game.remove((end, node)));
    let mut step = Pinch::new(node, Vec::new(), Vec::new());
    if pair_up(game, &ends, pairs, &mut step) {
        return Some(step);
    }
    for end in ends {
        game.insert((end, node));
    }
    None
}

/// Adds `pairs` edges between disjoint pairs of the sorted `ends`, if the graph can stay sparse. A maximal choice need
/// not be a largest one, so it backtracks, at most 2k deep.
fn pair_up(game: &mut Pebbles, ends: &[usize], pairs: usize, step: &mut Pinch) -> bool {
    let Some((&first, rest)) = ends.split_first().filter(|_| pairs > 0) else {
        step.joined.extend(ends);
        return true;
    };
    for position in (0..rest.len()).filter(|&position| position == 0 || rest[position - 1] != rest[position])
    {
        if game.insert((first, rest[position])) {
            if pair_up(game, &[&rest[..position], &rest[position + 1..]].concat(), pairs - 1, step) {
                step.pinched.push((first, rest[position]));
                return true;
            }
            game.remove((first, rest[position]));
        }
    }
    let is_spare = rest.len() >= 2 * pairs && pair_up(game, rest, pairs, step);
    step.joined.extend(is_spare.then_some(first));
    is_spare
}
