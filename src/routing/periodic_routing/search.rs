//! Branch and bound on the integer form of the program (15) of Hordijk and van der Laan.
//!
//! A node gives each letter a least lag. If at every time the occurrences that are due by then fit, SG finds a word
//! with those lags. If they do not fit at some time, one letter must lag enough to be due once less there. The LP says
//! next to nothing here, so none is solved. The number of nodes is exponential in the number of letters.

use certopt_check::Number;
use certopt_check::programs::tree::{Dual, Step};

use super::{Certificate, PeriodicRouting, Word, theorem_8};
use crate::Error;
use crate::engine::lp::form::divided;
use crate::routing::words::{billiard, largest_lag, positions};
use crate::solve::{Control, Proposal, Run};

/// Past this many steps, the open nodes become leaves with their own bounds.
const MAX_STEPS: usize = 3_000_000;
const MAX_NODES: usize = 5_000_000;

/// The density p/q of a letter, and the cost T/q of each unit of its lag.
struct Letter {
    above: i64,
    below: i64,
    cost: i64,
}

/// The least and the most lag of each letter, in units of 1/q.
type Node = Vec<(i64, i64)>;

struct Search<'a> {
    letters: Vec<Letter>,
    period: i64,
    control: &'a Control,
    /// The sum of the lags of the best word so far, times the period.
    best: i64,
    lags: Option<Vec<i64>>,
}

pub(super) fn solve(instance: &PeriodicRouting, run: &Run) -> Result<Proposal<PeriodicRouting>, Error> {
    let (counts, first) = (instance.counts().map_err(Error::Invalid)?, theorem_8(instance)?);
    let period = first.word.len() as i64;
    let letter = |&count: &usize| {
        let cost = num_integer::gcd(count as i64, period);
        Letter { above: count as i64 / cost, below: period / cost, cost }
    };
    let letters: Vec<Letter> = counts.iter().map(letter).collect();
    let best = positions(&first.word).iter().map(|own| largest_lag(own, first.word.len()).0 as i64).sum();
    let regular = letters.iter().map(|letter| period - letter.cost).sum::<i64>() / 2;
    if best == regular {
        return Ok(Proposal::new(first, Certificate::new(None)));
    }
    instance.model().map_err(Error::Invalid)?;
    let mut root: Node =
        letters.iter().zip(&counts).map(|(letter, &count)| (0, letter.below * count as i64)).collect();
    root[instance.anchor()].1 = 0;

    // The proof is written in a second pass, where the optimum prunes the most.
    let mut search = Search { letters, period, control: run.control, best, lags: None };
    search.explore(root.clone(), None);
    let mut steps = Vec::new();
    let needs_tree = search.best > regular;
    if needs_tree {
        search.explore(root, Some(&mut steps));
    }
    let start = |lags: &Vec<i64>| {
        lags.iter()
            .zip(&search.letters)
            .map(|(&lag, letter)| divided(&lag.into(), &letter.below.into()))
            .collect::<Vec<_>>()
    };
    let word = search.lags.as_ref().map_or(first, |lags| Word::new(billiard(&counts, &start(lags))));
    Ok(Proposal::new(word, Certificate::new(needs_tree.then_some(steps))))
}

impl Letter {
    /// How often it must have occurred by this time, to keep within this lag.
    fn due(&self, time: i64, lag: i64) -> i64 {
        num_integer::div_ceil(time * self.above - lag, self.below).max(0)
    }

    /// The least lag with which it is due once less.
    fn relaxed(&self, time: i64, lag: i64) -> Option<i64> {
        Some(self.due(time, lag)).filter(|&due| due > 0).map(|due| time * self.above - (due - 1) * self.below)
    }
}

impl Search<'_> {
    fn explore(&mut self, root: Node, mut steps: Option<&mut Vec<Step>>) {
        let (mut open, mut visited) = (vec![root], 0);
        while let Some(mut node) = open.pop() {
            visited += 1;
            let cost: i64 =
                node.iter().zip(&self.letters).map(|((least, _), letter)| least * letter.cost).sum();
            let is_full = visited > MAX_NODES || steps.as_ref().is_some_and(|steps| steps.len() > MAX_STEPS);
            let is_open = cost < self.best && !is_full && !self.control.should_stop();
            let Some(time) = is_open.then(|| self.crowded_time(&node, self.best - cost)).flatten() else {
                if is_open {
                    (self.best, self.lags) = (cost, Some(node.iter().map(|&(least, _)| least).collect()));
                }
                steps.iter_mut().for_each(|steps| steps.push(Step::Leaf(Dual::new(Number::ONE, Vec::new()))));
                continue;
            };
            for (index, letter) in self.letters.iter().enumerate() {
                let Some(lag) = letter.relaxed(time, node[index].0).filter(|&lag| lag <= node[index].1)
                else {
                    continue;
                };
                let mut child = node.clone();
                (child[index].0, node[index].1) = (lag, lag - 1);
                open.push(child);
                steps.iter_mut().for_each(|steps| steps.push(Step::Branch(index, (lag - 1).into())));
            }
            steps.iter_mut().for_each(|steps| self.refute(&node, time, steps));
        }
    }

    /// Of the times at which too much is due, the one whose ways out leave the least of `room` to search.
    fn crowded_time(&self, node: &Node, room: i64) -> Option<i64> {
        let each = || self.letters.iter().zip(node);
        let is_crowded =
            |&time: &i64| each().map(|(letter, &(least, _))| letter.due(time, least)).sum::<i64>() > time;
        let effort = |&time: &i64| -> i128 {
            let rises = each().filter_map(|(letter, &(least, most))| {
                letter.relaxed(time, least).filter(|&lag| lag <= most).map(|lag| (lag - least) * letter.cost)
            });
            rises.map(|rise| i128::from((room - rise).max(0)).saturating_pow(2)).sum()
        };
        (1..self.period).filter(is_crowded).min_by_key(effort)
    }

    /// No letter may lag enough to be due less, so their counts pass the time.
    fn refute(&self, node: &Node, time: i64, steps: &mut Vec<Step>) {
        let count = self.letters.len();
        let (variables, rows) = (time as usize * count, (time as usize - 1) * (count + 1));
        let contradiction =
            |row: usize, sign: i64| Step::Leaf(Dual::new(Number::ZERO, vec![(row, sign.into())]));
        for (index, (letter, &(least, _))) in self.letters.iter().zip(node).enumerate() {
            if let due @ 1.. = letter.due(time, least) {
                steps.extend([
                    Step::Branch(variables + index, (due - 1).into()),
                    contradiction(rows + index, 1),
                ]);
            }
        }
        steps.push(contradiction(rows + count, -1));
    }
}
