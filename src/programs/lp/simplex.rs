//! A linear program that is solved again and again as it changes.

use certopt_check::programs::Model;
use certopt_check::programs::model::Terms;
use certopt_check::{Checker, Number, Sense};

use super::solver::{crossed_bounds, proposal};
use super::{Certificate, Lp};
use crate::Error;
use crate::engine::linear::activity;
use crate::engine::lp::form::{Form, Status, logical_basis};
use crate::engine::lp::{self, enter_free_variables};
use crate::solve::{Control, Proposal};

/// An exact simplex method that starts each solve from the last basis, and has each outcome checked.
///
/// Between solves the model may change in any way, which serves row generation, column generation and iterative
/// rounding. A variable's `integer` is ignored.
///
/// ```
/// use certopt::programs::{Constraint, Model, Simplex, Variable};
/// use certopt::{Number, Sense};
///
/// // Cover the edges of a 5-cycle by nodes, adding an edge's row only once it is broken.
/// let mut model = Model::new(Sense::Min);
/// let nodes: Vec<usize> = (0..5).map(|_| model.add_variable(1, Variable::nonnegative())).collect();
/// let mut simplex = Simplex::new(model);
/// let cover = loop {
///     let vertex = simplex.solve()?.optimal().expect("a cover exists, and costs at least 0");
///     let is_bare = |&[u, v]: &[usize; 2]| &vertex.values[u] + &vertex.values[v] < Number::ONE;
///     match nodes.iter().map(|&node| [node, (node + 1) % 5]).find(is_bare) {
///         Some(edge) => simplex.model_mut().add_constraint(Constraint::sum(edge).at_least(1)),
///         None => break vertex,
///     };
/// };
/// assert_eq!(cover.value.to_string(), "5/2");
/// # Ok::<(), certopt::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Simplex {
    program: Lp,
    /// The last basis, for the variables and for the constraints that there were.
    variables: Vec<Status>,
    constraints: Vec<Status>,
    control: Control,
}

/// What a linear program has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// An optimum.
    Optimal(Vertex),
    /// No point.
    Infeasible {
        /// The multipliers of [`Certificate::Farkas`]. All are 0 if some lower bound is above its upper bound.
        farkas: Vec<Number>,
    },
    /// No best point.
    Unbounded {
        /// A feasible point.
        values: Vec<Number>,
        /// A direction that improves the objective and that no bound limits.
        ray: Vec<Number>,
    },
}

/// An optimal basic solution. It is a vertex, unless the feasible set holds a whole line and so has none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vertex {
    /// The optimum, with the offset.
    pub value: Number,
    /// The value of each variable.
    pub values: Vec<Number>,
    /// For each constraint, the rate at which the optimum grows with its tight side. A new column improves a
    /// minimum if its product with these is above its objective coefficient.
    pub duals: Vec<Number>,
}

impl Outcome {
    /// The optimum, if there is one.
    pub fn optimal(self) -> Option<Vertex> {
        if let Self::Optimal(vertex) = self { Some(vertex) } else { None }
    }
}

impl Simplex {
    /// Nothing is solved yet.
    pub fn new(model: Model) -> Self {
        Self::with_control(model, Control::default())
    }

    /// Its solves end with [`Error::Limit`] once `control` says to stop.
    pub(crate) fn with_control(model: Model, control: Control) -> Self {
        Self { program: Lp::new(model), variables: Vec::new(), constraints: Vec::new(), control }
    }

    /// The model.
    pub fn model(&self) -> &Model {
        &self.program.model
    }

    /// The model, to change. The last basis stays useful when variables and constraints are added at the end,
    /// and when numbers change.
    pub fn model_mut(&mut self) -> &mut Model {
        &mut self.program.model
    }

    /// Solves the model as it is now.
    pub fn solve(&mut self) -> Result<Outcome, Error> {
        let checker = Checker::new(&self.program).map_err(Error::Invalid)?;
        let form = Form::new(self.model());
        let mut basis = self.last_basis(&form);
        let should_stop = || self.control.should_stop();
        let Proposal { solution, certificate, .. } = match crossed_bounds(&form) {
            Some(certificate) => Proposal::infeasible(certificate),
            None => {
                let mut outcome = lp::solve(&form, &mut basis, &should_stop)?;
                if let lp::Outcome::Optimal { point, .. } = &mut outcome {
                    enter_free_variables(&form, &mut basis, point, &should_stop)?;
                }
                proposal(&form, &outcome)
            }
        };
        let checked = checker.certify(solution, certificate, None);
        let answer = checked.map_err(Error::of_own_answer)?.into_answer();
        self.constraints = basis.split_off(form.columns);
        self.variables = basis;

        let values = answer.solution.map_or_else(Vec::new, |point| point.values);
        Ok(match (answer.claim.status, answer.claim.value.clone(), answer.certificate) {
            (crate::Status::Optimal, Some(value), Some(Certificate::Dual(duals))) => {
                Outcome::Optimal(Vertex { value, values, duals })
            }
            (crate::Status::Unbounded, _, Some(Certificate::Ray(ray))) => Outcome::Unbounded { values, ray },
            (crate::Status::Infeasible, _, Some(Certificate::Farkas(farkas))) => {
                Outcome::Infeasible { farkas }
            }
            (crate::Status::Infeasible, ..) => {
                Outcome::Infeasible { farkas: vec![Number::ZERO; form.rows.len()] }
            }
            _ => return Err(Error::Unproven(format!("the simplex proved only: {}", answer.claim))),
        })
    }

    /// Solves the model, and then each further objective among the optima of all before it.
    ///
    /// The point is basic in the model itself, and the value and the duals are those of the model's own
    /// objective. If a further objective is unbounded, the ray is that one's.
    ///
    /// ```
    /// use certopt::Sense;
    /// use certopt::programs::{Constraint, Model, Simplex, Variable};
    ///
    /// let mut model = Model::new(Sense::Max);
    /// let [x, y] = [1, 1].map(|gain| model.add_variable(gain, Variable::between(0, 3)));
    /// model.add_constraint(Constraint::sum([x, y]).at_most(4));
    /// let least_x = (Sense::Min, vec![(x, 1.into())]);
    /// let vertex = Simplex::new(model).solve_lexicographically([least_x])?.optimal().unwrap();
    /// assert_eq!(vertex.values, [1, 3]);
    /// # Ok::<(), certopt::Error>(())
    /// ```
    pub fn solve_lexicographically(
        &mut self,
        further: impl IntoIterator<Item = (Sense, Terms)>,
    ) -> Result<Outcome, Error> {
        let first = match self.solve()? {
            Outcome::Optimal(vertex) => vertex,
            outcome => return Ok(outcome),
        };
        let (mut face, mut latest) = (self.clone(), first.clone());
        for (sense, terms) in further {
            let model = face.model_mut();
            restrict_to_optima(model, &latest);
            model.sense = sense;
            model.objective.fill(Number::ZERO);
            for (variable, coefficient) in terms {
                let unknown =
                    || Error::Usage(format!("a further objective has the unknown variable {variable}"));
                *model.objective.get_mut(variable).ok_or_else(unknown)? += coefficient;
            }
            latest = match face.solve()? {
                Outcome::Optimal(vertex) => vertex,
                outcome => return Ok(outcome),
            };
        }
        Ok(Outcome::Optimal(Vertex { values: latest.values, ..first }))
    }

    fn last_basis(&self, form: &Form) -> Vec<Status> {
        let mut basis = self.variables.clone();
        basis.resize(form.columns, Status::AtLower);
        basis.extend(&self.constraints);
        basis.resize(form.variables(), Status::Basic);
        let basic = basis.iter().filter(|&&status| status == Status::Basic).count();
        if basic == form.rows.len() { basis } else { logical_basis(form) }
    }
}

/// By complementary slackness, the optima are the points that keep every constraint with a dual, and every
/// variable with a reduced cost, where the vertex has it.
fn restrict_to_optima(model: &mut Model, Vertex { values, duals, .. }: &Vertex) {
    let mut reduced_costs = model.objective.clone();
    for (constraint, dual) in model.constraints.iter_mut().zip(duals).filter(|(_, dual)| !dual.is_zero()) {
        let activity = activity(&constraint.terms, values);
        (constraint.lower, constraint.upper) = (Some(activity.clone()), Some(activity));
        constraint.terms.iter().for_each(|(variable, value)| reduced_costs[*variable] -= dual * value);
    }
    for ((variable, value), _) in
        model.variables.iter_mut().zip(values).zip(reduced_costs).filter(|pair| !pair.1.is_zero())
    {
        (variable.lower, variable.upper) = (Some(value.clone()), Some(value.clone()));
    }
}
