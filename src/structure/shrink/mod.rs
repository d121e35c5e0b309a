//! Smaller and simpler instances, for any problem.
//!
//! A pass proposes steps at one site after another: a run of nodes, a link, a number. Only a step that lowers
//! the [`Complexity`] is offered, so shrinking ends whatever the passes propose.

mod numbers;
mod parts;
mod step;

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use certopt_check::Number;

use super::{Role, Structure, Survey};
use step::Step;

/// The steps at a site, boldest first, or `None` past the last site.
type Pass = fn(&Survey, usize) -> Option<Vec<Step>>;

/// Numbers come last, since there are few left by then.
const PASSES: &[Pass] = &[
    parts::remove_members,
    parts::drop_items,
    parts::contract_links,
    parts::remove_with_ends,
    parts::bypass_node,
    parts::merge_members,
    parts::contract_in_place,
    numbers::simplify_all,
    numbers::reset_runs,
    numbers::simplify_balances,
    numbers::simplify_one,
];

/// Offers smaller instances one by one, and goes on from each that its user accepts.
///
/// They may break the problem's preconditions.
#[derive(Clone)]
pub(crate) struct Shrinker<I> {
    best: I,
    survey: Survey,
    complexity: Complexity,
    pass: usize,
    next_site: usize,
    /// The steps left at the site before `next_site`, last one first.
    steps: Vec<Step>,
    /// Whether a step was accepted in this round of the passes, so that another round must follow.
    has_advanced: bool,
    offered: HashSet<u64>,
}

impl<I: Structure + Clone> Shrinker<I> {
    pub(crate) fn new(mut instance: I) -> Self {
        let survey = Survey::of(&mut instance);
        let (complexity, steps, offered) = (Complexity::of(&survey), Vec::new(), HashSet::new());
        Self {
            best: instance,
            survey,
            complexity,
            pass: 0,
            next_site: 0,
            steps,
            has_advanced: false,
            offered,
        }
    }

    pub(crate) fn best(&self) -> &I {
        &self.best
    }

    /// Goes on from `instance`, which was the last one offered.
    pub(crate) fn accept(&mut self, mut instance: I) {
        self.survey = Survey::of(&mut instance);
        self.complexity = Complexity::of(&self.survey);
        self.best = instance;
        self.steps.clear();
        self.next_site = self.next_site.saturating_sub(1);
        self.has_advanced = true;
    }

    fn next_step(&mut self) -> Option<Step> {
        while self.steps.is_empty() {
            if self.pass == PASSES.len() && std::mem::take(&mut self.has_advanced) {
                self.pass = 0;
            }
            match PASSES.get(self.pass)?(&self.survey, self.next_site) {
                Some(steps) => (self.steps, self.next_site) = (steps, self.next_site + 1),
                None => (self.pass, self.next_site) = (self.pass + 1, 0),
            }
            self.steps.reverse();
        }
        self.steps.pop()
    }
}

impl<I: Structure + Clone> Iterator for Shrinker<I> {
    type Item = I;

    fn next(&mut self) -> Option<I> {
        loop {
            let step = self.next_step()?;
            let mut candidate = self.best.clone();
            if !step.apply(&mut candidate) {
                continue;
            }
            let (survey, mut hasher) = (Survey::of(&mut candidate), DefaultHasher::new());
            survey.hash(&mut hasher);
            if Complexity::of(&survey) < self.complexity && self.offered.insert(hasher.finish()) {
                return Some(candidate);
            }
        }
    }
}

/// How hard an instance is to check on paper. Earlier fields count first.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Complexity {
    parts: usize,
    denominators: Number,
    numerators: Number,
    oddities: usize,
}

impl Complexity {
    fn of(survey: &Survey) -> Self {
        let members = survey.groups.iter().map(|(_, count)| count);
        let mut total = Self { parts: members.chain(&survey.lists).sum(), ..Self::default() };
        for (role, number) in &survey.numbers {
            let (numerator, denominator) = numbers::as_fraction(number);
            // A weight of 0 is a special case, so 1 is the plainer one.
            let is_odd_zero = number.is_zero() && matches!(role, Role::Weight | Role::Amount);
            total.denominators += denominator;
            total.numerators += if is_odd_zero { Number::ONE } else { numerator.abs() };
            total.oddities += usize::from(is_odd_zero || number.is_negative());
        }
        total
    }
}

/// The run of `0..length` at a site: first all of it, then each half, each quarter, and so on down to single
/// positions. A run may be empty.
fn run_at(length: usize, site: usize) -> Option<Range<usize>> {
    let parts = 1 << (site + 1).ilog2();
    let part = site + 1 - parts;
    (parts / 2 < length).then(|| part * length / parts..(part + 1) * length / parts)
}
