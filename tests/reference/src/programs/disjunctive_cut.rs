//! Eliminates the variables of Balas's description of the hull, which has a scaled copy of the point for each term that is not
//! empty. The last copy is what the others leave.

use certopt_check::Sense;
use certopt_check::programs::{Constraint, DisjunctiveCut, Lp, Model, Variable};
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::{BruteForce, Truth, exact};

impl BruteForce for DisjunctiveCut {
    fn brute_force(&self) -> Option<Truth> {
        let count = Some(self.point.len()).filter(|&count| count <= 3)?;
        let mut parts = Vec::new();
        for term in &self.terms {
            let mut part = self.model.clone();
            part.constraints.extend(term.clone());
            parts.extend((Lp::new(part.clone()).brute_force()? != Truth::Infeasible).then_some(part));
        }
        // Variable 0 is the share of the way. Each copy has its coordinates and then its weight.
        let (mut hull, copies) = (Model::new(Sense::Min), parts.len() - 1);
        hull.add_variable(1, Variable::nonnegative());
        (0..copies * (count + 1)).for_each(|_| _ = hull.add_variable(0, Variable::free()));
        let place = |copy: usize, at: usize| 1 + copy * (count + 1) + at;
        for (copy, part) in parts.iter().enumerate() {
            let mut require = |terms: Vec<(usize, BigRational)>| {
                let (mut row, mut constant) = (Vec::new(), BigRational::zero());
                for (at, value) in terms {
                    if copy < copies {
                        row.push((place(copy, at), value));
                        continue;
                    }
                    row.extend((0..copies).map(|other| (place(other, at), -&value)));
                    let start = self.point.get(at).map_or_else(BigRational::one, exact);
                    let ends =
                        self.anchors.iter().map(|anchor| anchor.get(at).map_or_else(BigRational::one, exact));
                    row.push((
                        0,
                        &value
                            * (ends.sum::<BigRational>()
                                / BigRational::from_integer(self.anchors.len().into())
                                - &start),
                    ));
                    constant += value * start;
                }
                hull.add_constraint(Constraint::new(row).at_least(-constant));
            };
            require(vec![(count, BigRational::one())]);
            let bounds = part
                .variables
                .iter()
                .enumerate()
                .map(|(at, each)| (vec![(at, 1.into())], &each.lower, &each.upper));
            for (terms, lower, upper) in
                bounds.chain(part.constraints.iter().map(|row| (row.terms.clone(), &row.lower, &row.upper)))
            {
                let with =
                    |side| terms.iter().map(|(at, value)| (*at, exact(value))).chain([(count, -exact(side))]);
                lower.iter().for_each(|side| require(with(side).collect()));
                upper.iter().for_each(|side| require(with(side).map(|(at, value)| (at, -value)).collect()));
            }
        }
        Lp::new(hull).brute_force()
    }
}
