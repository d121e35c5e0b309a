//! The interval LP and the event model of an open shop.

use super::{PreemptiveOpenShop, SlotModel};
use crate::pieces::premises::require_model_size;
use crate::programs::model::Terms;
use crate::programs::{Constraint, Variable};
use crate::{Number, Rejection};

/// A slot model while it is built.
struct Builder<'a> {
    shop: &'a PreemptiveOpenShop,
    built: SlotModel,
    /// For each operation, its work in all slots so far.
    work: Vec<Terms>,
}

impl<'a> Builder<'a> {
    fn new(shop: &'a PreemptiveOpenShop, slots: usize) -> Result<Self, Rejection> {
        let width = |index: usize| shop.operations[index].on.len() + 1;
        let members = shop.sets.iter().flat_map(|set| set.operations.iter().copied());
        let entries = members.chain(0..shop.operations.len()).map(width).fold(0, usize::saturating_add);
        require_model_size(&[4, slots, entries])?;
        Ok(Self { shop, built: SlotModel::new(), work: vec![Vec::new(); shop.operations.len()] })
    }

    /// Adds a [slot](SlotModel::add_slot) for the offers whose release dates pass `is_open`. Gives the work on each
    /// operation, with the release date behind each term.
    fn add_slot(
        &mut self,
        is_open: impl Fn(&Number) -> bool,
        less: &Terms,
        length: &Number,
    ) -> Vec<Vec<(usize, Number, &'a Number)>> {
        let mut open = Vec::new();
        for (index, operation) in self.shop.operations.iter().enumerate() {
            open.extend(
                operation
                    .on
                    .iter()
                    .filter(|offer| is_open(&offer.2))
                    .map(|offer| (index, operation.job, offer)),
            );
        }
        let times =
            self.built.add_slot(open.iter().map(|&(index, job, offer)| (index, job, offer.0)), less, length);
        let mut work = vec![Vec::new(); self.work.len()];
        for ((index, _, (_, speed, release)), time) in open.into_iter().zip(times) {
            work[index].push((time, speed.clone(), release));
            self.work[index].push((time, speed.clone()));
        }
        work
    }

    fn variable(&mut self, cost: impl Into<Number>, variable: Variable) -> usize {
        self.built.model.add_variable(cost, variable)
    }

    fn require(&mut self, constraint: Constraint) {
        self.built.model.add_constraint(constraint);
    }

    /// Each operation gets its work.
    fn finish(mut self) -> SlotModel {
        for (operation, work) in self.shop.operations.iter().zip(self.work) {
            self.built.model.add_constraint(Constraint::new(work).equal_to(&operation.p));
        }
        self.built
    }
}

/// The terms of some work, and one more.
fn work_and<'a>(work: impl IntoIterator<Item = &'a (usize, Number, &'a Number)>, more: Terms) -> Constraint {
    Constraint::new(work.into_iter().map(|(time, speed, _)| (*time, speed.clone())).chain(more))
}

impl PreemptiveOpenShop {
    /// The interval LP of a valid instance, whose release dates are delayed by the first point of `grid`.
    pub fn interval_model(&self, grid: &[Number]) -> Result<SlotModel, Rejection> {
        let mut builder = Builder::new(self, grid.len())?;
        let mut shares = vec![Vec::new(); self.sets.len()];
        // How far each operation's work is ahead of each of its sets: the slack of the paper's row (6).
        let mut leads: Vec<Vec<Option<usize>>> =
            self.sets.iter().map(|set| vec![None; set.operations.len()]).collect();
        for (start, end) in grid.iter().zip(grid.iter().skip(1)) {
            let work = builder.add_slot(|release| release + &grid[0] <= *start, &Vec::new(), &(end - start));
            for ((set, shares), leads) in self.sets.iter().zip(&mut shares).zip(&mut leads) {
                let share = builder.variable(&set.weight * start, Variable::nonnegative());
                shares.push(share);
                for (&index, lead) in set.operations.iter().zip(leads) {
                    let next = builder.variable(0, Variable::nonnegative());
                    let mut more = vec![(share, -&self.operations[index].p), (next, -Number::ONE)];
                    more.extend(lead.replace(next).map(|last| (last, Number::ONE)));
                    builder.require(work_and(&work[index], more).equal_to(0));
                }
            }
        }
        shares.into_iter().for_each(|shares| builder.require(Constraint::sum(shares).equal_to(1)));
        Ok(builder.finish())
    }

    /// The mixed-integer model of a valid instance. Each slot but the last ends with one event: the completion of
    /// a set, or a positive release date. The first variables are the start of each slot, and the end of the last.
    pub fn event_model(&self) -> Result<SlotModel, Rejection> {
        let dates: Vec<&Number> = self.releases().into_iter().filter(|date| date.is_positive()).collect();
        let (slots, horizon) = (self.sets.len() + dates.len() + 1, self.horizon());
        let mut builder = Builder::new(self, slots)?;
        for point in 0..=slots {
            builder.variable(0, Variable::between(0, if point == 0 { &Number::ZERO } else { &horizon }));
        }
        let earliest = self.earliest_ends();
        let completion = |(set, earliest): (&super::OperationSet, &Number)| {
            builder.variable(&set.weight, Variable::between(earliest, &horizon))
        };
        let completions: Vec<usize> = self.sets.iter().zip(&earliest).map(completion).collect();
        let mut last: Option<Vec<usize>> = None;
        for slot in 0..slots {
            let less = vec![(slot, Number::ONE), (slot + 1, -Number::ONE)];
            let work = builder.add_slot(|_| true, &less, &Number::ZERO);
            // Whether each set, and then each date, has its event at the end of this slot or later.
            let pending: Vec<usize> = (1..slots).map(|_| builder.variable(0, Variable::binary())).collect();
            builder.require(Constraint::sum(pending.iter().copied()).equal_to(slots - 1 - slot));
            for (&now, &before) in pending.iter().zip(last.iter().flatten()) {
                builder.require(Constraint::new([(now, 1), (before, -1)]).at_most(0));
            }
            let (sets, waiting) = pending.split_at(self.sets.len());
            for (at, set) in self.sets.iter().enumerate() {
                let reach = &horizon - &earliest[at];
                let terms =
                    [(slot + 1, Number::ONE), (completions[at], -Number::ONE), (sets[at], reach.clone())];
                builder.require(Constraint::new(terms).at_most(reach));
                for &index in &set.operations {
                    builder.require(
                        work_and(&work[index], vec![(sets[at], -&self.operations[index].p)]).at_most(0),
                    );
                }
            }
            for (&date, &waits) in dates.iter().zip(waiting) {
                builder.require(Constraint::new([(slot, &Number::ONE), (waits, date)]).at_least(date));
                builder.require(
                    Constraint::new([(slot + 1, Number::ONE), (waits, &horizon - date)]).at_most(&horizon),
                );
            }
            for pair in waiting.windows(2) {
                builder.require(Constraint::new([(pair[0], 1), (pair[1], -1)]).at_most(0));
            }
            for (operation, term) in self
                .operations
                .iter()
                .zip(&work)
                .flat_map(|(operation, work)| work.iter().map(move |term| (operation, term)))
            {
                if let Ok(at) = dates.binary_search(&term.2) {
                    builder.require(
                        work_and([term], vec![(waiting[at], operation.p.clone())]).at_most(&operation.p),
                    );
                }
            }
            last = Some(pending);
        }
        // The ends of the slots are the times of the events, in another order.
        let ends = (1..slots).map(|point| (point, 1)).chain(completions.iter().map(|&set| (set, -1)));
        builder.require(Constraint::new(ends).at_most(dates.iter().copied().sum::<Number>()));
        Ok(builder.finish())
    }
}
