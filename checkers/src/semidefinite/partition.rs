//! Dividing the nodes in two for the most reward, which `max-cut` and `graph-bisection` share. The proof is in
//! `proofs-notes/semidefinite/graph_bisection.md`.

use super::Entries;
use super::unit::{common_unit, multiple_below};
use crate::limits::MAX_MATRIX_ORDER;
use crate::pieces::premises::require_model_size;
use crate::pieces::semidefinite::Symmetric;
use crate::pieces::shape::{
    each, in_range, require_length, require_no_negative_term, require_within_limit, subset,
};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Rejection, Sense, Tolerance, data};

record! {
    /// One side of the partition.
    pub struct Side {
        /// The nodes of S.
        pub side: Vec<usize>,
    }
}

/// Three indices, a sign for each, and a multiplier. Index 0 stands for the outside of S, and i + 1 for node i.
pub type Triangle = ([usize; 3], [i8; 3], Number);

record! {
    /// A dual solution of the semidefinite relaxation. Without `y` it stands for each edge's best reward.
    #[derive(Default)]
    pub struct Dual {
        /// The multiplier of each index's unit length.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub y: Option<Vec<Number>>,
        /// For a bisection, the multiplier of each index's product with the sum of all nodes.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub u: Option<Vec<Number>>,
        /// The triangle inequalities in use.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub triangles: Vec<Triangle>,
    }
}

data! {
    /// Why no partition earns more than the bound.
    pub enum Certificate {
        /// `{"y", "u", "triangles": [[[i, j, k], [signs], multiplier]]}`, a dual solution of the semidefinite
        /// relaxation. Index i + 1 is node i, and only a bisection has `u`. `{}` stands for each edge's best reward.
        Dual(Dual),
        /// The steps of a branch-and-cut tree, with a binary variable for each node and then for each edge.
        Tree(Vec<Step>),
    }
}

faults! {
    /// How a partition or its bound can be wrong.
    pub enum Fault {
        #[error("the side has {size} of the {nodes} nodes, which is not half")]
        Unbalanced { size: usize, nodes: usize },
        #[error("only a bisection has `u`")]
        NoBalance,
        #[error("`u` and `triangles` need `y`")]
        NoDiagonal,
        #[error("a triangle has three different indices, each with the sign 1 or -1")]
        NoTriangle,
    }
}

/// A valid instance of either problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rewards<'a> {
    /// The number of nodes.
    pub nodes: usize,
    /// The tail, the head and the weight of each edge or arc.
    pub links: &'a [(usize, usize, Number)],
    /// What a unit of weight earns with both ends in S, only the tail, only the head, or neither.
    pub pattern: [Number; 4],
    /// Whether S must hold half of the nodes.
    pub is_balanced: bool,
}

impl Rewards<'_> {
    /// The upper triangle of the matrix C for which the value is xᵀ C x, where each x is 1 or -1 and node i is in S
    /// if xᵢ₊₁ = -x₀. Entries of one place add up.
    pub fn quadratic_form(&self) -> Entries {
        let [a, b, c, d] = &self.pattern;
        let eighth = |sum: Number| Number::ratio(sum, 8).unwrap_or_default();
        let (constant, both) = (eighth(a + b + c + d), eighth(a - b - c + d));
        let (tail, head) = (eighth(c + d - a - b), eighth(b + d - a - c));
        let mut entries = Vec::new();
        for (u, v, weight) in self.links {
            // An entry off the diagonal counts twice.
            for (row, column, half) in
                [(0, 0, &constant), (0, u + 1, &tail), (0, v + 1, &head), (u + 1, v + 1, &both)]
            {
                let entry = weight * half * Number::from(1 + u8::from(row == column));
                entries.extend((!entry.is_zero()).then(|| (row.min(column), row.max(column), entry)));
            }
        }
        entries
    }

    /// What each link can earn. A loop has both ends on one side.
    pub fn rewards(&self) -> impl Iterator<Item = Vec<Number>> {
        let classes = |is_loop: bool| self.pattern.iter().step_by(if is_loop { 3 } else { 1 });
        self.links.iter().map(move |(u, v, weight)| classes(u == v).map(|share| weight * share).collect())
    }

    /// A variable for each node, which is 1 in S, and then one for each link, which is the product of its ends'. The
    /// first row is the balance. Without one the sides can be swapped, so node 0 is outside S.
    pub fn model(&self) -> Result<Model, Rejection> {
        require_model_size(&[self.nodes])?;
        let ([a, b, c, d], mut model) = (&self.pattern, Model::new(Sense::Max));
        for node in 0..self.nodes {
            model.add_variable(0, Variable::binary().at_most(u8::from(self.is_balanced || node > 0)));
        }
        if self.is_balanced {
            model.add_constraint(Constraint::sum(0..self.nodes).equal_to(self.nodes / 2));
        }
        for &(u, v, ref weight) in self.links {
            model.offset += weight * d;
            model.objective[u] += weight * (b - d);
            model.objective[v] += weight * (c - d);
            let both = model.add_variable(weight * (a - b - c + d), Variable::binary());
            model.add_constraint(Constraint::new([(u, 1), (both, -1)]).at_least(0));
            model.add_constraint(Constraint::new([(v, 1), (both, -1)]).at_least(0));
            model.add_constraint(Constraint::new([(u, 1), (v, 1), (both, -1)]).at_most(1));
        }
        Ok(model)
    }

    /// 1. The side has distinct nodes, and half of all in a bisection. Each link earns its reward.
    pub(super) fn evaluate(&self, Side { side }: &Side) -> Result<Number, Rejection> {
        let (inside, size, nodes) = (subset("side", side, self.nodes)?, side.len(), self.nodes);
        ensure!(!self.is_balanced || 2 * size == nodes, Fault::Unbalanced { size, nodes });
        let share = |u: usize, v: usize| &self.pattern[2 * usize::from(!inside[u]) + usize::from(!inside[v])];
        Ok(Number::dot(self.links.iter().map(|(u, v, weight)| (weight, share(*u, *v)))))
    }

    pub(super) fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            Certificate::Tree(steps) => tree::bound(&self.model()?, steps, NoRule::constraint),
            // 2. No link earns more than its best reward.
            Certificate::Dual(Dual { y: None, u, triangles }) => {
                ensure!(u.is_none() && triangles.is_empty(), Fault::NoDiagonal);
                Ok(Bound::Value(self.rewards().filter_map(|rewards| rewards.into_iter().max()).sum()))
            }
            // 4. The sum of the multipliers is rounded down to a value that a partition can have.
            Certificate::Dual(Dual { y: Some(y), u, triangles }) => {
                self.slack(y, u.as_deref(), triangles, tolerance)?.require_semidefinite(&mut 0)?;
                let multipliers = y.iter().chain(triangles.iter().map(|(_, _, multiplier)| multiplier));
                let allowance = tolerance.among(multipliers.clone()).allowance() * Number::from(y.len());
                let rewards: Vec<Number> = self.rewards().flatten().collect();
                Ok(Bound::Value(multiple_below(
                    &(multipliers.sum::<Number>() + allowance),
                    &common_unit(&rewards),
                )))
            }
        }
    }

    /// 3. Diag(y) - C - Σ m T + u eᵀ + e uᵀ, which must be positive semidefinite.
    fn slack(
        &self,
        y: &[Number],
        u: Option<&[Number]>,
        triangles: &[Triangle],
        tolerance: &Tolerance,
    ) -> Result<Symmetric, Rejection> {
        let (order, mut slack) = (self.nodes + 1, Symmetric::new(tolerance));
        require_length("y", y, order)?;
        y.iter().enumerate().for_each(|(at, value)| slack.add(at, at, value, &Number::ONE));
        self.quadratic_form()
            .iter()
            .for_each(|(row, column, value)| slack.add(*row, *column, value, &-Number::ONE));
        require_no_negative_term(
            "triangles",
            "multiplier",
            triangles.iter().map(|triangle| &triangle.2),
            tolerance,
        )?;
        each("triangles", triangles, |(indices, signs, multiplier)| {
            for (first, second) in [(0, 1), (1, 2), (2, 0)] {
                in_range(indices[first], order)?;
                ensure!(
                    indices[first] != indices[second] && signs[first].unsigned_abs() == 1,
                    Fault::NoTriangle
                );
                let half =
                    Number::ratio(if signs[first] == signs[second] { -1 } else { 1 }, 2).unwrap_or_default();
                slack.add(indices[first], indices[second], multiplier, &half);
            }
            Ok(())
        })?;
        if let Some(u) = u {
            ensure!(self.is_balanced, Fault::NoBalance);
            require_length("u", u, order)?;
            require_within_limit("u", order, MAX_MATRIX_ORDER)?;
            for (row, value) in u.iter().enumerate() {
                (1..order)
                    .for_each(|column| slack.add(row, column, value, &(1 + u8::from(row == column)).into()));
            }
        }
        Ok(slack)
    }
}
