//! Reading the edges and the duals off a finished search.

use certopt_check::Number;
use certopt_check::pieces::laminar::Laminar;

use super::Search;
use crate::engine::integer::Integer;
use crate::engine::scale::Scale;

/// An optimal set of edges. Its duals are all doubled, and so are integers.
pub(crate) struct Optimum<T> {
    /// In increasing order.
    pub(crate) edges: Vec<usize>,
    /// The dual of each node alone.
    pub(crate) node_duals: Vec<T>,
    /// The dual of each node plus those of the blossoms that hold it.
    pub(crate) reaches: Vec<T>,
    /// The positive duals of blossoms, each blossom before those that hold it.
    pub(crate) blossom_duals: Vec<T>,
    /// Those blossoms.
    pub(crate) blossoms: Laminar,
}

/// Doubled duals, in the units of the instance.
pub(crate) fn halve<T: Integer>(doubled: &[T], scale: &Scale) -> Vec<Number> {
    let half = Number::ratio(1, 2).expect("2 is not 0");
    doubled.iter().map(|dual| scale.down(dual) * &half).collect()
}

impl<T: Integer> Search<'_, T> {
    /// Splits every blossom, from the outside in.
    pub(super) fn into_optimum(mut self) -> Optimum<T> {
        let nodes = 0..self.places.len() as u32;
        let reaches = nodes.clone().map(|node| self.nesting.view(node).intercept).collect();
        let (mut blossom_duals, mut parents, mut innermost) =
            (Vec::new(), Vec::new(), vec![None; nodes.len()]);
        let mut closed: Vec<u32> = nodes.clone().filter(|&node| self.nesting.leader(node) == node).collect();
        while let Some(leader) = closed.pop() {
            if self.nesting.size(leader) == 1 {
                continue;
            }
            let mut around = innermost[leader as usize];
            let dual = self.nesting.take_dual(leader);
            if dual > T::ZERO {
                parents.push(around.replace(blossom_duals.len()));
                blossom_duals.push(dual);
            }
            for (child, _) in self.split_and_match(leader) {
                innermost[child as usize] = around;
                closed.push(child);
            }
        }
        blossom_duals.reverse();
        parents.reverse();
        parents
            .iter_mut()
            .chain(&mut innermost)
            .flatten()
            .for_each(|set| *set = blossom_duals.len() - 1 - *set);
        let node_duals = nodes.map(|node| self.nesting.dual_intercept(node)).collect();
        let blossoms = Laminar::new(parents, innermost);
        Optimum { edges: self.chosen_edges(), node_duals, reaches, blossom_duals, blossoms }
    }

    /// The matched edges, with each shortcut replaced by its path. An edge that is used twice drops out.
    fn chosen_edges(&self) -> Vec<usize> {
        let mut chosen = vec![false; self.edges.len() + self.shortcuts.halves.len()];
        for place in self.places.iter().filter(|place| !place.mate.is_exposed()) {
            chosen[place.mate.edge as usize] = true;
        }
        for (shortcut, halves) in self.shortcuts.halves.iter().enumerate().rev() {
            if chosen[self.edges.len() + shortcut] {
                halves.iter().for_each(|&half| chosen[half as usize] ^= true);
            }
        }
        (0..self.edges.len()).filter(|&edge| chosen[edge]).collect()
    }
}
