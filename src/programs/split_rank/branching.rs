//! The upper bound of Theorem 1: a branching tree of depth d becomes split cuts of depth d.
//!
//! Each node gets the inequality c·x + Σ Mⱼ dⱼ >= z, where dⱼ is the distance of a fixed variable from its value. A
//! leaf has it from its duals. A parent takes the larger Mⱼ of its children, and its split removes the term that they
//! branch on.

use std::collections::BTreeMap;
use std::rc::Rc;

use certopt_check::Number;

use crate::Error;
use crate::engine::linear::{combination, nonzero};
use crate::programs::closure::{Cuts, SPLIT, dual_of};
use crate::programs::model::Terms;
use crate::programs::tree::Dual;
use crate::programs::{Model, Outcome, Simplex, Variable};
use crate::solve::Control;

/// The variables that are fixed, and whether at 1.
type Fixed = BTreeMap<usize, bool>;

enum Tree {
    Leaf(Terms),
    Branch(usize, [Rc<Tree>; 2]),
}

/// What is known about a node.
#[derive(Clone)]
enum Known {
    /// A point that is too good, and the least depth that may still close the node.
    Open(Rc<Vec<Number>>, usize),
    /// A tree of at most this depth.
    Closed(Rc<Tree>, usize),
}

struct Search {
    simplex: Simplex,
    binaries: Vec<usize>,
    goal: Number,
    root: Terms,
    known: BTreeMap<Fixed, Known>,
}

/// Adds the cuts of a shallowest tree that proves `optimum`, or that there is no point. Gives the last combination.
pub(super) fn derive(
    cuts: &mut Cuts,
    optimum: Option<Number>,
    least_depth: usize,
    control: &Control,
) -> Result<Dual, Error> {
    let (mut model, weight) = (cuts.model.clone(), Number::from(u8::from(optimum.is_some())));
    // Without a point, the goal is 0 >= 1.
    model.objective.iter_mut().for_each(|cost| *cost *= &weight);
    let (mut simplex, goal) = (Simplex::with_control(model, control.clone()), optimum.unwrap_or(Number::ONE));
    let root = match simplex.solve()? {
        Outcome::Optimal(vertex) if vertex.value < goal => nonzero(vertex.duals),
        outcome => return dual_of(outcome),
    };
    let mut search = Search { simplex, binaries: cuts.binaries(), goal, root, known: BTreeMap::new() };
    for depth in least_depth..=search.binaries.len() {
        if let Some(tree) = search.close(&Fixed::new(), depth, None)? {
            return Ok(Dual::new(weight, search.convert(&tree, &Fixed::new(), cuts).0));
        }
    }
    Err(Error::Unproven("fixing every binary variable leaves a better point than the optimum".into()))
}

fn with(fixed: &Fixed, variable: usize, is_one: bool) -> Fixed {
    fixed.clone().into_iter().chain([(variable, is_one)]).collect()
}

/// The least that multipliers prove for `weight` times the cost, within the variables' bounds.
fn least(model: &Model, weight: u8, multipliers: &Terms) -> Number {
    let (coefficients, least) = combination(model, multipliers);
    let rest = coefficients.into_iter().zip(&model.objective).zip(&model.variables).map(
        |((used, cost), variable)| {
            let left = cost * Number::from(weight) - used;
            (if left.is_negative() { &variable.upper } else { &variable.lower })
                .as_ref()
                .map_or(Number::ZERO, |bound| &left * bound)
        },
    );
    least + rest.sum::<Number>()
}

impl Search {
    /// A tree of at most this depth for the node, if there is one. It may be known to hold `point`, which is too good.
    fn close(
        &mut self,
        fixed: &Fixed,
        depth: usize,
        point: Option<Rc<Vec<Number>>>,
    ) -> Result<Option<Rc<Tree>>, Error> {
        let known = match (self.known.get(fixed), point) {
            (Some(Known::Closed(tree, enough)), _) if *enough <= depth => return Ok(Some(tree.clone())),
            (Some(open @ Known::Open(..)), _) => open.clone(),
            (_, Some(point)) => Known::Open(point, 1),
            _ => self.solve(fixed)?,
        };
        let point = match self.known.entry(fixed.clone()).insert_entry(known).get() {
            Known::Closed(tree, _) => return Ok(Some(tree.clone())),
            Known::Open(_, needed) if *needed > depth => return Ok(None),
            Known::Open(point, _) => point.clone(),
        };
        let mut open: Vec<usize> =
            self.binaries.iter().copied().filter(|variable| !fixed.contains_key(variable)).collect();
        open.sort_by_key(|&variable| point[variable].is_integer());
        for variable in open {
            let mut child = |is_one: bool| {
                let kept = (point[variable] == i64::from(is_one)).then(|| point.clone());
                self.close(&with(fixed, variable, is_one), depth - 1, kept)
            };
            if let Some(down) = child(false)?
                && let Some(up) = child(true)?
            {
                let tree = Rc::new(Tree::Branch(variable, [down, up]));
                self.known.insert(fixed.clone(), Known::Closed(tree.clone(), depth));
                return Ok(Some(tree));
            }
        }
        self.known.insert(fixed.clone(), Known::Open(point, depth + 1));
        Ok(None)
    }

    fn solve(&mut self, fixed: &Fixed) -> Result<Known, Error> {
        for variable in &self.binaries {
            let at = |&is_one: &bool| Variable::between(u8::from(is_one), u8::from(is_one));
            self.simplex.model_mut().variables[*variable] =
                fixed.get(variable).map_or(Variable::binary(), at);
        }
        let multipliers = match self.simplex.solve()? {
            Outcome::Optimal(vertex) if vertex.value < self.goal => {
                return Ok(Known::Open(Rc::new(vertex.values), 1));
            }
            Outcome::Infeasible { farkas } => {
                // Enough of the contradiction lifts the root's bound to the goal.
                let (model, farkas) = (self.simplex.model(), nonzero(farkas));
                let lacking = (&self.goal - least(model, 1, &self.root)).max(Number::ZERO);
                let factor = lacking.checked_div(&least(model, 0, &farkas)).unwrap_or_default();
                self.root
                    .iter()
                    .cloned()
                    .chain(farkas.into_iter().map(|(row, multiplier)| (row, multiplier * &factor)))
                    .collect()
            }
            outcome => dual_of(outcome)?.rows,
        };
        Ok(Known::Closed(Rc::new(Tree::Leaf(multipliers)), 0))
    }

    /// Multipliers that give the node's inequality, and the M of each fixed variable.
    fn convert(&self, tree: &Tree, fixed: &Fixed, cuts: &mut Cuts) -> (Terms, BTreeMap<usize, Number>) {
        let mut coefficients = self.simplex.model().objective.clone();
        let (variable, children) = match tree {
            Tree::Branch(variable, children) => (*variable, children),
            Tree::Leaf(multipliers) => {
                let used = combination(&cuts.model, multipliers).0;
                let penalty = |(&at, &is_one): (&usize, &bool)| {
                    let left = &coefficients[at] - &used[at];
                    (at, (if is_one { left } else { -left }).max(Number::ZERO))
                };
                return (multipliers.clone(), fixed.iter().map(penalty).collect());
            }
        };
        let mut penalties = BTreeMap::<usize, Number>::new();
        let sides = [false, true].map(|is_one| {
            let (mut rows, mut own) =
                self.convert(&children[usize::from(is_one)], &with(fixed, variable, is_one), cuts);
            rows.extend(
                own.remove(&variable).map(|penalty| (SPLIT, if is_one { penalty } else { -penalty })),
            );
            for (at, penalty) in own {
                let larger = penalties.entry(at).or_default();
                *larger = penalty.max(larger.clone());
            }
            Dual::new(Number::ONE, rows)
        });
        let mut lower = self.goal.clone();
        for (at, penalty) in &penalties {
            coefficients[*at] += if fixed[at] { -penalty } else { penalty.clone() };
            lower -= penalty * Number::from(u8::from(fixed[at]));
        }
        let row = cuts.add(coefficients, lower, (vec![(variable, Number::ONE)], Number::ZERO), sides);
        (vec![(row, Number::ONE)], penalties)
    }
}
