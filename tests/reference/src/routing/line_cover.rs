//! Tries each line through the first point that is left.

use certopt_check::routing::LineCover;
use num_rational::BigRational;
use num_traits::Zero;

use crate::{BruteForce, Truth, exact};

pub(super) type Point = [BigRational; 2];

impl BruteForce for LineCover {
    fn brute_force(&self) -> Option<Truth> {
        let points: Vec<Point> = self.points.iter().map(|point| point.each_ref().map(exact)).collect();
        (points.len() <= 7).then(|| Truth::count(fewest(&Vec::from_iter(&points), self.rectilinear)))
    }
}

/// Twice the signed area of a triangle.
pub(super) fn area([a, b, c]: [&Point; 3]) -> BigRational {
    &a[0] * (&b[1] - &c[1]) + &b[0] * (&c[1] - &a[1]) + &c[0] * (&a[1] - &b[1])
}

fn fewest(points: &[&Point], rectilinear: bool) -> usize {
    let Some((first, others)) = points.split_first() else { return 0 };
    let without = |is_on: &dyn Fn(&Point) -> bool| {
        fewest(&Vec::from_iter(others.iter().copied().filter(|point| !is_on(point))), rectilinear)
    };
    let rest = match rectilinear {
        true => (0..2).map(|axis| without(&|point| point[axis] == first[axis])).min(),
        false => others.iter().map(|second| without(&|point| area([first, second, point]).is_zero())).min(),
    };
    1 + rest.unwrap_or(0)
}
