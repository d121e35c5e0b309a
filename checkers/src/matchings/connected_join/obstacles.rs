//! The three reasons for which connected terminals have no connected join.

use std::collections::BTreeSet;

use super::{Certificate, ConnectedJoin, Edges, Fault, Metric, Obstacle, require_connected};
use crate::pieces::shape::require_indices;
use crate::rejection::ensure;
use crate::{Label, Number, Problem, Rejection, Tolerance};

impl ConnectedJoin {
    /// 6. The first terminal is not listed. Each other unlisted node is placed for no terminal, or for one towards
    ///    which it has no edge to a listed node.
    fn require_dead_root(&self, metric: &Metric, alive: &[usize]) -> Result<(), Rejection> {
        require_indices("alive", alive, self.nodes)?;
        let (all, mut points) = (0..self.terminals.len(), self.points(0..self.edges.len()));
        let is_alive: BTreeSet<usize> = alive.iter().map(|&node| points.representative(node)).collect();
        let root = self.terminals.first().map(|&root| points.representative(root));
        ensure!(root.is_some_and(|root| !is_alive.contains(&root)), Fault::RootAlive);
        // For each point that is placed, whether it lacks an edge towards some terminal.
        let mut is_stuck = vec![None; self.nodes];
        for s in all.clone() {
            let forks: Vec<Number> = all.clone().map(|t| metric.fork(s, t)).collect();
            let fork_heights = BTreeSet::from_iter(&forks);
            let is_placed = |node: usize| {
                let Some(height) = metric.labels[0][node].as_ref().filter(|&height| *height <= forks[s])
                else {
                    return false;
                };
                let on_tree = |t: usize| height + metric.height(t) - height.min(&forks[t]) * Number::from(2);
                [s].into_iter().chain(all.clone()).all(|t| metric.distance(t, node) == on_tree(t))
            };
            let (is_placed, mut goes_on): (Vec<bool>, _) =
                ((0..self.nodes).map(is_placed).collect(), BTreeSet::new());
            for (u, v, weight) in self.edges.iter().filter(|&&(u, v, _)| is_placed[u] && is_placed[v]) {
                let mut ends = [*u, *v].map(|end| (metric.distance(0, end), points.representative(end)));
                ends.sort();
                let [(low, lower), (high, upper)] = ends;
                let passes_fork =
                    fork_heights.range::<&Number, _>(..&high).next_back().is_some_and(|&fork| low < *fork);
                if weight.is_positive() && high - low == *weight && !passes_fork && is_alive.contains(&upper)
                {
                    goes_on.insert(lower);
                }
            }
            for node in (0..self.nodes).filter(|&node| is_placed[node]) {
                let point = points.representative(node);
                *is_stuck[point].get_or_insert(false) |=
                    metric.distance(s, node).is_positive() && !goes_on.contains(&point);
            }
        }
        let wronged =
            (0..self.nodes).find(|point| is_stuck[*point] == Some(false) && !is_alive.contains(point));
        wronged.map_or(Ok(()), |point| Err(Fault::NotDead(Label::new(point)).into()))
    }

    pub(super) fn require_obstacle(
        &self,
        metric: &Metric,
        obstacle: &Obstacle,
        certificate: &Certificate,
    ) -> Result<(), Rejection> {
        match obstacle {
            // 5. One pairing of the four terminals is longer than both others.
            &Obstacle::FourPoints([a, b, c, d]) => {
                require_indices("four_points", &[a, b, c, d], self.terminals.len())?;
                let pair = |s, t: usize| metric.distance(s, self.terminals[t]);
                ensure!(
                    pair(a, b) + pair(c, d) > (pair(a, c) + pair(b, d)).max(pair(a, d) + pair(b, c)),
                    Fault::TreeLike
                );
            }
            Obstacle::Alive(alive) => self.require_dead_root(metric, alive)?,
            // 7. The edges are a connected join whose leaves are terminals, but no T-join.
            Obstacle::WrongParity(edges) => {
                ensure!(self.t_join && certificate.leaves.is_empty(), Fault::NoTJoin);
                require_connected(self.nodes, &self.edges, &self.terminals, edges)?;
                self.require_join(edges, certificate)?;
                let as_t_join = self.unconnected().evaluate(&Edges::new(edges.clone()), &Tolerance::EXACT);
                ensure!(as_t_join.is_err(), Fault::RightParity);
            }
        }
        Ok(())
    }
}
