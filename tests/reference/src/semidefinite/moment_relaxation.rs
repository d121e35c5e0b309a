//! Knows three cases. Lasserre's order n + v has the optimum over the points. Without constraints, so does the order
//! ⌈(n + d - 1)/2⌉ for the degree d, by Sakaue, Takeda, Kim and Ito, "Exact Semidefinite Programming Relaxations with
//! Truncated Moment Matrix for Binary Polynomial Optimization Problems". With linear polynomials, order 1 is the linear
//! program on the cube.

use certopt_check::programs::{Constraint, Lp, Model, Variable};
use certopt_check::semidefinite::polynomial::{Domain, Polynomial};
use certopt_check::semidefinite::{BinaryPolynomial, MomentRelaxation};
use num_rational::BigRational;
use num_traits::Zero;

use super::binary_polynomial::value_at;
use crate::{BruteForce, Subset, Truth};

/// The coefficients in variables that are 0 or 1, by differences of the values. The degree is the same in both domains.
fn coefficients(domain: Domain, polynomial: &Polynomial, variables: usize) -> Option<Vec<BigRational>> {
    let mut table: Vec<BigRational> =
        Subset::all(variables, 5)?.map(|ones| value_at(domain, polynomial, ones)).collect();
    for bit in (0..variables).map(|index| 1 << index) {
        (0..table.len())
            .filter(|set| set & bit != 0)
            .for_each(|set| table[set] = &table[set] - &table[set ^ bit]);
    }
    Some(table)
}

impl BruteForce for MomentRelaxation {
    fn brute_force(&self) -> Option<Truth> {
        let Self { variables, domain, sense, objective, constraints, order, .. } = self.clone();
        let tables =
            [&objective].into_iter().chain(&constraints).map(|each| coefficients(domain, each, variables));
        let tables: Vec<Vec<BigRational>> = tables.collect::<Option<_>>()?;
        let degree = |table: &Vec<BigRational>| {
            (0..table.len()).filter(|&set| !table[set].is_zero()).map(usize::count_ones).max()
        };
        let degrees: Vec<usize> = tables.iter().map(|table| degree(table).unwrap_or(0) as usize).collect();
        let exact_order = match degrees[1..].iter().max() {
            Some(most) => variables + most.div_ceil(2),
            None => (variables + degrees[0] - 1).div_ceil(2),
        };
        if order >= exact_order {
            return BinaryPolynomial::new(variables, domain, sense, objective, constraints).brute_force();
        }
        (order == 1 && degrees.iter().all(|&degree| degree <= 1)).then_some(())?;
        let mut model = Model::new(sense);
        model.offset = tables[0][0].clone().into();
        for index in 0..variables {
            model.add_variable(tables[0][1 << index].clone(), Variable::between(0, 1));
        }
        for table in &tables[1..] {
            model.add_constraint(
                Constraint::new((0..variables).map(|index| (index, table[1 << index].clone())))
                    .at_least(-&table[0]),
            );
        }
        Lp::new(model).brute_force()
    }
}
