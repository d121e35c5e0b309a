//! Whether a metric embeds in l1. The proof is in `proofs-notes/cuts/l1_embedding.md`.

use super::min_cut::WeightedShores;
use crate::pieces::shape::{require_length, require_no_negative_term, require_square, subset};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

data! {
    /// Decide whether a metric is a sum of cut metrics with weights that are not negative.
    pub struct L1Embedding {
        /// A symmetric matrix with a zero diagonal that keeps the triangle inequality.
        pub distances: Vec<Vec<Number>>,
    }
}

record! {
    /// An embedding, with one coordinate for each cut.
    pub struct Decomposition {
        /// `[shore, weight]` for each cut. The cuts between two points weigh their distance.
        pub cuts: WeightedShores,
    }
}

data! {
    /// An inequality that every cut metric keeps, and that this metric breaks.
    pub enum Certificate {
        /// An integer b for each point, with the sum 0 or 1. The sum of b_i b_j d_ij over all pairs is positive.
        Hypermetric(Vec<Number>),
        /// `weights` on the pairs whose product with the distances is positive, and a `tree` to show that no cut
        /// has a positive weight.
        Separation(Separation),
    }
}

record! {
    /// Any inequality that is valid for cuts.
    pub struct Separation {
        /// One for each pair, in the order (0, 1), (0, 2), (1, 2), (0, 3) and so on.
        pub weights: Vec<Number>,
        /// The steps on [`L1Embedding::heaviest_cut_model`].
        pub tree: Vec<Step>,
    }
}

faults! {
    /// How a metric, an embedding or an inequality can be wrong.
    pub enum Fault {
        #[error("point {0} is not at the distance 0 from itself")]
        Diagonal(Label),
        #[error("the distance of the points {0} and {1} depends on the direction")]
        Asymmetric(Label, Label),
        #[error("the points {0} and {1} are closer by way of point {2} than directly")]
        Triangle(Label, Label, Label),
        #[error("the cuts between the points {u} and {v} weigh {weight} instead of {distance}")]
        Distorted { u: Label, v: Label, weight: Number, distance: Number },
        #[error("the coefficients must be integers with the sum 0 or 1")]
        NotHypermetric,
        #[error("the metric keeps the inequality: its side is {0}, which is not positive")]
        Kept(Number),
        #[error("the tree proves {0}, and not that no cut has a positive weight")]
        NotValid(Bound),
    }
}

impl L1Embedding {
    /// Takes the rows of the matrix.
    pub fn new(distances: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Number>>>) -> Self {
        Self {
            distances: distances.into_iter().map(|row| row.into_iter().map(Into::into).collect()).collect(),
        }
    }

    /// All pairs of points, in the order of [`Separation::weights`].
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + Clone + use<> {
        (0..self.distances.len()).flat_map(|v| (0..v).map(move |u| (u, v)))
    }

    /// The heaviest cut under one weight for each pair. A binary variable tells each point's side, with point 0
    /// on side 0, and then one for each pair tells whether it is cut.
    pub fn heaviest_cut_model(&self, weights: &[Number]) -> Model {
        let mut model = Model::new(Sense::Max);
        for point in 0..self.distances.len() {
            model.add_variable(0, Variable::binary().at_most(point.min(1)));
        }
        for ((u, v), weight) in self.pairs().zip(weights) {
            let cut = model.add_variable(weight, Variable::between(0, 1));
            for (signs, most) in [([1, -1, -1], 0), ([-1, 1, -1], 0), ([-1, -1, 1], 0), ([1, 1, 1], 2)] {
                model.add_constraint(Constraint::new([u, v, cut].into_iter().zip(signs)).at_most(most));
            }
        }
        model
    }
}

impl Problem for L1Embedding {
    const NAME: &'static str = "l1-embedding";
    type Solution = Decomposition;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        None
    }

    fn name_count(&self) -> usize {
        self.distances.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        let (matrix, label) = (&self.distances, Label::new);
        require_square("distances", matrix, 0)?;
        for (u, row) in matrix.iter().enumerate() {
            ensure!(row[u].is_zero(), Fault::Diagonal(label(u)));
            for (v, distance) in row.iter().enumerate() {
                ensure!(*distance == matrix[v][u], Fault::Asymmetric(label(u), label(v)));
            }
        }
        // A point with itself is among these, so no distance is negative.
        for (u, v) in (0..matrix.len()).flat_map(|v| (0..=v).map(move |u| (u, v))) {
            for (by, (there, on)) in matrix[u].iter().zip(&matrix[v]).enumerate() {
                ensure!(matrix[u][v] <= there + on, Fault::Triangle(label(u), label(v), label(by)));
            }
        }
        Ok(())
    }

    fn evaluate(
        &self,
        Decomposition { cuts }: &Decomposition,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        // 1. No weight is negative, and the cuts between each two points weigh their distance.
        require_no_negative_term("cuts", "weight", cuts.iter().map(|(_, weight)| weight), tolerance)?;
        let points = self.distances.len();
        let mut leaving = vec![vec![Number::ZERO; points]; points];
        for (shore, weight) in cuts {
            let inside = subset("cuts", shore, points)?;
            for &u in shore {
                (0..points).filter(|&v| !inside[v]).for_each(|v| leaving[u][v] += weight);
            }
        }
        for (u, v) in self.pairs() {
            let weight = &leaving[u][v] + &leaving[v][u];
            let (distance, u, v) = (self.distances[u][v].clone(), Label::new(u), Label::new(v));
            ensure!(tolerance.equal(&weight, &distance), Fault::Distorted { u, v, weight, distance });
        }
        Ok(Number::ZERO)
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        let weights = match certificate {
            // 2. The coefficients are integers with the sum 0 or 1, and a pair's weight is their product.
            Certificate::Hypermetric(coefficients) => {
                require_length("hypermetric", coefficients, self.distances.len())?;
                let sum: Number = coefficients.iter().sum();
                ensure!(
                    coefficients.iter().all(Number::is_integer) && (sum == 0 || sum == 1),
                    Fault::NotHypermetric
                );
                self.pairs().map(|(u, v)| &coefficients[u] * &coefficients[v]).collect()
            }
            // 3. The tree shows that no cut has a positive weight.
            Certificate::Separation(Separation { weights, tree }) => {
                require_length("weights", weights, self.pairs().count())?;
                let proven = tree::bound(&self.heaviest_cut_model(weights), tree, NoRule::constraint)?;
                ensure!(
                    matches!(&proven, Bound::Value(most) if !most.is_positive()),
                    Fault::NotValid(proven)
                );
                weights.clone()
            }
        };
        // 4. The product of the weights with the distances is positive.
        let side = Number::dot(weights.iter().zip(self.pairs().map(|(u, v)| &self.distances[u][v])));
        ensure!(side.is_positive(), Fault::Kept(side));
        Ok(Bound::Infeasible)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn an_instance_is_a_metric() {
        assert_rejected(L1Embedding::new([[1]]).validate(), "point 0 is not at the distance 0");
        assert_rejected(L1Embedding::new([[0, 1], [2, 0]]).validate(), "depends on the direction");
        assert_rejected(L1Embedding::new([[0, -1], [-1, 0]]).validate(), "closer by way of");
        assert_rejected(L1Embedding::new([[0, 1, 3], [1, 0, 1], [3, 1, 0]]).validate(), "by way of point 1");
    }

    #[test]
    fn cuts_must_add_up_and_inequalities_must_be_valid_and_broken() {
        let k23 = L1Embedding::new([
            [0, 2, 1, 1, 1],
            [2, 0, 1, 1, 1],
            [1, 1, 0, 2, 2],
            [1, 1, 2, 0, 2],
            [1, 1, 2, 2, 0],
        ]);
        let hypermetric = |list: &str| bound(&k23, &format!(r#"{{"hypermetric": {list}}}"#));
        assert_eq!(hypermetric("[-1, -1, 1, 1, 1]").unwrap(), Bound::Infeasible);
        assert_rejected(hypermetric("[1, 1, 0, 0, 0]"), "the sum 0 or 1");
        assert_rejected(hypermetric("[0.5, 0.5, 0, 0, 0]"), "must be integers");
        assert_rejected(hypermetric("[1, 1, -1, 0, 0]"), "its side is 0");
        let pair = L1Embedding::new([[0, 2], [2, 0]]);
        assert_rejected(value(&pair, r#"{"cuts": [[[0], 1]]}"#), "weigh 1 instead of 2");
        assert_rejected(value(&pair, r#"{"cuts": [[[0], 3], [[1], -1]]}"#), "the weight -1 is negative");
        let separation = r#"{"separation": {"weights": [1], "tree": [{"leaf": {"weight": 1, "rows": []}}]}}"#;
        assert_rejected(bound(&pair, separation), "the tree proves the bound 1");
    }
}
