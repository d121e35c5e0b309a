//! Knows the ranks 0 and 1 where no cut or one variable's split is enough, and the whole closure of two binary
//! variables.

use certopt_check::programs::{Constraint, Lp, Mip, Model, SplitRank};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::{BruteForce, Truth, exact};

/// Within the unit square, every other split's strip lies in that of one of these.
const SPLITS: [([i64; 2], i64); 6] =
    [([1, 0], 0), ([0, 1], 0), ([1, 1], 0), ([1, 1], 1), ([1, -1], 0), ([1, -1], -1)];

type Corner = [BigRational; 2];

/// What a convex polygon keeps where a x + b y <= c.
fn clipped(polygon: &[Corner], [a, b, c]: &[BigRational; 3]) -> Vec<Corner> {
    let excess = |[x, y]: &Corner| a * x + b * y - c;
    let mut kept = Vec::new();
    for (from, to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        kept.extend((!excess(from).is_positive()).then(|| from.clone()));
        if (excess(from) * excess(to)).is_negative() {
            let along = excess(from) / (excess(from) - excess(to));
            kept.push([0, 1].map(|at| &from[at] + &along * (&to[at] - &from[at])));
        }
    }
    kept.dedup();
    kept
}

/// The truth about the first split closure of a model with two variables, both binary.
fn after_one_round(model: &Model) -> Truth {
    let whole = |value: i64| BigRational::from_integer(value.into());
    let mut polygon = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|corner| corner.map(whole)).to_vec();
    for Constraint { terms, lower, upper, .. } in &model.constraints {
        let [a, b] = [0, 1].map(|at| {
            terms.iter().filter(|term| term.0 == at).map(|term| exact(&term.1)).sum::<BigRational>()
        });
        lower.iter().for_each(|lower| polygon = clipped(&polygon, &[-&a, -&b, -exact(lower)]));
        upper.iter().for_each(|upper| polygon = clipped(&polygon, &[a.clone(), b.clone(), exact(upper)]));
    }
    let mut closure = polygon.clone();
    for ([a, b], at) in SPLITS {
        let corners =
            [[a, b, at], [-a, -b, -at - 1]].map(|side| clipped(&polygon, &side.map(whole))).concat();
        let across = corners
            .iter()
            .flat_map(|from| corners.iter().map(move |to| [&to[1] - &from[1], &from[0] - &to[0]]));
        for [a, b] in across.chain([[1, 0], [-1, 0], [0, 1], [0, -1]].map(|axis| axis.map(whole))) {
            let Some(most) = corners.iter().map(|[x, y]| &a * x + &b * y).max() else {
                return Truth::Infeasible;
            };
            closure = clipped(&closure, &[a, b, most]);
        }
    }
    let values = closure.iter().map(|corner| {
        corner.iter().zip(&model.objective).fold(exact(&model.offset), |sum, (x, c)| sum + x * exact(c))
    });
    Truth::best(model.sense, values)
}

impl BruteForce for SplitRank {
    fn brute_force(&self) -> Option<Truth> {
        let variables = Some(&self.model.variables).filter(|variables| variables.len() <= 4)?;
        let (relaxed, optimum) =
            (Lp::new(self.model.clone()).brute_force()?, Mip::new(self.model.clone()).brute_force()?);
        if relaxed == optimum {
            return (relaxed != Truth::Unbounded).then(|| Truth::Optimal(Zero::zero()));
        }
        if let [first, second] = &variables[..]
            && first.integer
            && second.integer
        {
            return Some(Truth::count(if after_one_round(&self.model) == optimum { 1 } else { 2 }));
        }
        let is_enough = |only: usize| {
            let mut model = self.model.clone();
            model.variables.iter_mut().enumerate().for_each(|(at, variable)| variable.integer &= at == only);
            Mip::new(model).brute_force().as_ref() == Some(&optimum)
        };
        (0..variables.len()).any(is_enough).then(|| Truth::count(1))
    }
}
