//! With one other variable and blocks that amount to linear rows, each side is a segment, and the hull is a polygon.

use certopt_check::Sense;
use certopt_check::programs::{Lp, Variable};
use certopt_check::semidefinite::SdpDisjunctiveCut;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::pencil::{constraint, inequalities};
use crate::{BruteForce, Truth, exact};

type Corner = [BigRational; 2];

/// The squared distance from the origin to a segment.
fn distance([x, y]: &Corner, to: &Corner) -> BigRational {
    let (across, up) = (&to[0] - x, &to[1] - y);
    let length = &across * &across + &up * &up;
    let along = if length.is_zero() {
        length
    } else {
        (-(x * &across + y * &up) / length).clamp(Zero::zero(), One::one())
    };
    (x + &along * across).pow(2) + (y + along * up).pow(2)
}

impl BruteForce for SdpDisjunctiveCut {
    fn brute_force(&self) -> Option<Truth> {
        let other = (self.point.len() == 2).then(|| 1 - self.variable)?;
        // Relative to the point: the lowest and the highest of each side that is not empty.
        let mut corners: Vec<Corner> = Vec::new();
        for side in [0, 1] {
            let (mut model, mut fixed, at) =
                (self.model.clone(), vec![None; 2], BigRational::from_integer(side.into()));
            (model.variables[self.variable], fixed[self.variable]) =
                (Variable::between(side, side), Some(at.clone()));
            model.constraints.extend(inequalities(&self.blocks, &fixed)?.into_iter().map(constraint));
            (model.objective[self.variable], model.objective[other], model.offset) =
                (0.into(), 1.into(), -&self.point[other]);
            for sense in [Sense::Min, Sense::Max] {
                model.sense = sense;
                if let Truth::Optimal(height) = Lp::new(model.clone()).brute_force()? {
                    corners.push([&at - exact(&self.point[self.variable]), height]);
                }
            }
        }
        if let [left_low, left_high, right_low, right_high] = &corners[..] {
            let height = |left: &Corner, right: &Corner| &left[1] * &right[0] - &right[1] * &left[0];
            if [
                left_low[0].clone(),
                -&right_low[0],
                height(left_low, right_low),
                -height(left_high, right_high),
            ]
            .iter()
            .all(|each| *each <= Zero::zero())
            {
                return Some(Truth::Optimal(Zero::zero()));
            }
        }
        let distances = corners.iter().flat_map(|from| corners.iter().map(move |to| distance(from, to)));
        Some(distances.min().map_or(Truth::Infeasible, Truth::Optimal))
    }
}
