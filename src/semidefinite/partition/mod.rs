//! What the solvers of `max-cut` and `graph-bisection` share.

mod landscape;
mod random;
mod relaxation;

use certopt_check::semidefinite::common_unit;
use certopt_check::semidefinite::partition::{Certificate, Dual, Rewards, Side};
use certopt_check::{Certified, Guarantee, Number, Problem};
pub(super) use landscape::{Landscape, Spins};
pub(super) use random::Random;
pub(super) use relaxation::{Relaxation, Relaxed};

use crate::Error;
use crate::engine::mip;
use crate::solve::{Control, Proposal};
use crate::words::{brief, counted};

/// A partition and a bound.
pub(super) struct Found {
    pub(super) inside: Vec<bool>,
    pub(super) value: Number,
    pub(super) certificate: Certificate,
    pub(super) bound: Number,
}

impl Found {
    /// With each link's best reward as the bound.
    pub(super) fn new(rewards: &Rewards, spins: &Spins) -> Self {
        let inside: Vec<bool> = spins.iter().map(|&spin| spin > 0.0).collect();
        let share = |u: usize, v: usize| match (inside[u], inside[v]) {
            (true, true) => &rewards.pattern[0],
            (true, false) => &rewards.pattern[1],
            (false, true) => &rewards.pattern[2],
            (false, false) => &rewards.pattern[3],
        };
        let value = rewards.links.iter().map(|(u, v, weight)| weight * share(*u, *v)).sum();
        let bound = rewards.rewards().filter_map(|each| each.into_iter().max()).sum();
        Self { inside, value, certificate: Certificate::Dual(Dual::default()), bound }
    }

    pub(super) fn offer_partition(&mut self, rewards: &Rewards, spins: &Spins) {
        let other = Self::new(rewards, spins);
        if other.value > self.value {
            (self.inside, self.value) = (other.inside, other.value);
        }
    }

    pub(super) fn offer_dual(&mut self, rewards: &Rewards, dual: Dual) {
        let unit = common_unit(&rewards.rewards().flatten().collect::<Vec<_>>());
        let bound = total(&dual).checked_div(&unit).map_or(Number::ZERO, |multiple| multiple.floor() * &unit);
        if bound < self.bound {
            (self.certificate, self.bound) = (Certificate::Dual(dual), bound);
        }
    }

    pub(super) fn is_optimal(&self) -> bool {
        self.value == self.bound
    }

    /// Whether the value is positive, and at least this many thousandths of the bound.
    pub(super) fn reaches(&self, thousandths: i64) -> bool {
        self.value.is_positive()
            && &self.value * Number::from(1000) >= &self.bound * Number::from(thousandths)
    }

    /// Branch and cut, from this partition. If that is stopped, its bound is likely to be the weaker one.
    pub(super) fn improved_by_search(mut self, rewards: &Rewards, control: &Control) -> Result<Self, Error> {
        if self.is_optimal() {
            return Ok(self);
        }
        let is_swapped = !rewards.is_balanced && self.inside[0];
        let inside = |node: usize| self.inside[node] != is_swapped;
        let start = (0..rewards.nodes)
            .map(inside)
            .chain(rewards.links.iter().map(|&(u, v, _)| inside(u) && inside(v)));
        let start = start.map(|is_one| u8::from(is_one).into()).collect();
        let mut finding = mip::solve(&rewards.model().map_err(Error::Invalid)?, Some(start), None, control);
        if let Some(values) = &finding.values {
            let spins = values[..rewards.nodes].iter().map(|value| if value.is_zero() { -1.0 } else { 1.0 });
            self.offer_partition(rewards, &spins.collect());
        }
        if let Some(tree) = finding.complete_tree() {
            (self.certificate, self.bound) = (Certificate::Tree(tree), self.value.clone());
        }
        Ok(self)
    }

    /// Claims that the value is at least so many thousandths of the bound, if it is.
    pub(super) fn propose<P>(self, thousandths: Option<i64>) -> Proposal<P>
    where
        P: Problem<Solution = Side, Certificate = Certificate>,
    {
        let factor =
            thousandths.filter(|&share| self.reaches(share)).and_then(|share| Number::ratio(1000, share));
        let side = Side::new(crate::engine::flags::flagged(&self.inside, true));
        Proposal { guarantee: factor.map(Guarantee::Factor), ..Proposal::new(side, self.certificate) }
    }
}

/// The sum of the multipliers, which is the bound before it is rounded.
fn total(dual: &Dual) -> Number {
    dual.y.iter().flatten().chain(dual.triangles.iter().map(|(_, _, multiplier)| multiplier)).sum()
}

/// The bound of the relaxation before it is rounded, for a graph of at most `most` nodes.
pub(super) fn relaxation_total(rewards: &Rewards, has_triangles: bool, most: usize) -> Result<Number, Error> {
    if rewards.nodes > most {
        return Err(Error::Usage(format!(
            "the relaxation takes at most {most} nodes, and there are {}",
            rewards.nodes
        )));
    }
    let (landscape, control) = (Landscape::new(rewards), Control::default());
    let least =
        Relaxation::new(&landscape, has_triangles, &control).map(|relaxed| total(&relaxed.dual)).min();
    least.ok_or_else(|| Error::Limit("the relaxation could not be solved".into()))
}

/// `noun` names a solution.
pub(super) fn why<P: Problem<Certificate = Certificate>>(answer: &Certified<P>, noun: &str) -> String {
    match answer.certificate() {
        Some(Certificate::Dual(dual)) if dual.y.is_some() => format!(
            "With a multiplier for each node and {}, the slack matrix of the semidefinite relaxation is positive \
             semidefinite. So no {noun} is above {}, which rounds down to a value that one can have.",
            counted(dual.triangles.len(), "triangle"),
            brief(&total(dual)),
        ),
        Some(Certificate::Dual(_)) => {
            format!("No {noun} gets more from an edge than the most that it can earn.")
        }
        Some(Certificate::Tree(steps)) => {
            format!("A branch-and-cut tree of {} bounds every {noun}.", counted(steps.len(), "step"))
        }
        _ => format!("The side gives a {noun} of this value."),
    }
}
