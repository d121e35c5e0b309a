//! Lists every cut, and solves the dual by the tableau method with Bland's rule.

use certopt_check::cuts::ConnectivityLp;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::{BruteForce, Subset, Truth, exact};

impl BruteForce for ConnectivityLp {
    fn brute_force(&self) -> Option<Truth> {
        let edges = self.edges.len();
        let shores = Subset::all(self.nodes - 1, 5).filter(|_| edges <= 14)?.skip(1);
        let unit = |is_one: bool| BigRational::from_integer(u8::from(is_one).into());
        // A column has an entry for each edge, and then its gain.
        let of_cut = |shore: Subset| -> Vec<BigRational> {
            let crossing = self.edges.iter().map(|edge| unit(shore.holds(edge.0) != shore.holds(edge.1)));
            crossing.chain([exact(&self.connectivity)]).collect()
        };
        let of_edge =
            |edge, gain| (0..edges).map(|other| unit(other == edge)).chain([gain]).collect::<Vec<_>>();
        let negated = |column: Vec<BigRational>| column.into_iter().map(|entry| -entry).collect();
        let mut columns: Vec<_> =
            (0..edges).map(|edge| of_edge(edge, unit(false))).chain(shores.map(of_cut)).collect();
        columns
            .extend((0..self.nodes).filter(|_| self.regular).map(|node| negated(of_cut(Subset(1 << node)))));
        columns
            .extend((0..edges).filter_map(|edge| Some(negated(of_edge(edge, exact(self.upper.as_ref()?))))));
        columns.push(self.edges.iter().map(|edge| exact(&edge.2)).chain([unit(false)]).collect());

        let (mut basic, costs) = ((0..edges).collect::<Vec<_>>(), columns.len() - 1);
        while let Some(entering) = (0..costs).find(|&column| columns[column][edges].is_positive()) {
            let pivot = columns[entering].clone();
            let limiting = (0..edges).filter(|&row| pivot[row].is_positive());
            let Some(row) = limiting.min_by_key(|&row| (&columns[costs][row] / &pivot[row], basic[row]))
            else {
                return Some(Truth::Infeasible);
            };
            for column in columns.iter_mut().filter(|column| !column[row].is_zero()) {
                let factor = &column[row] / &pivot[row];
                column
                    .iter_mut()
                    .zip(&pivot)
                    .filter(|pair| !pair.1.is_zero())
                    .for_each(|(entry, by)| *entry -= &factor * by);
                column[row] = factor;
            }
            basic[row] = entering;
        }
        Some(Truth::Optimal(-&columns[costs][edges]))
    }
}
