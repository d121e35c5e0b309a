//! A linear model, its feasible points and its rays. The proof is in `proofs-notes/programs/lp.md`.

use std::fmt;

use crate::pieces::shape::{each, in_range, require_length};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Rejection, Sense, Tolerance, data};

/// `(variable, coefficient)` pairs. Those of one variable add up.
pub type Terms = Vec<(usize, Number)>;

data! {
    /// Optimise a linear objective over variables and linear constraints that have bounds.
    ///
    /// ```
    /// use certopt_check::Sense;
    /// use certopt_check::programs::{Constraint, Model, Variable};
    ///
    /// let mut model = Model::new(Sense::Max);
    /// let x = model.add_variable(3, Variable::nonnegative().integer());
    /// let y = model.add_variable(2, Variable::between(0, 1));
    /// model.add_constraint(Constraint::new([(x, 2), (y, 1)]).at_most(4));
    /// ```
    pub struct Model {
        /// `min` (the default) or `max`.
        #[serde(default)]
        pub sense: Sense,
        /// The coefficient of each variable.
        pub objective: Vec<Number>,
        /// A constant that the value includes. The default is 0.
        #[serde(default)]
        pub offset: Number,
        /// `{"lower", "upper", "integer"}` for each variable, by default 0, null and false. Null is no bound.
        pub variables: Vec<Variable>,
        /// `{"terms": [[variable, coefficient]], "lower", "upper", "name"}` for each constraint. A null or
        /// missing side is no bound.
        #[serde(default)]
        pub constraints: Vec<Constraint>,
    }
}

data! {
    /// The values that a variable may take.
    pub struct Variable {
        /// The least value, if there is one.
        #[serde(default = "zero")]
        pub lower: Option<Number>,
        /// The greatest value, if there is one.
        pub upper: Option<Number>,
        /// Whether the value must be an integer.
        #[serde(default)]
        pub integer: bool,
    }
}

fn zero() -> Option<Number> {
    Some(Number::ZERO)
}

data! {
    /// Bounds on a sum of terms, which is the constraint's *activity*.
    pub struct Constraint {
        /// What messages call the constraint.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub name: Option<String>,
        /// The variables and their coefficients.
        #[serde(default)]
        pub terms: Terms,
        /// The least activity, if there is one.
        pub lower: Option<Number>,
        /// The greatest activity, if there is one.
        pub upper: Option<Number>,
    }
}

record! {
    /// A point in the space of the variables.
    pub struct Point {
        /// The value of each variable.
        pub values: Vec<Number>,
    }
}

/// A variable, or the activity of a constraint, in a message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    /// A variable.
    Variable(Label),
    /// The index of a constraint, and its name if it has one.
    Constraint(usize, Option<String>),
}

impl fmt::Display for Quantity {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Variable(label) => write!(formatter, "variable {label}"),
            Self::Constraint(_, Some(name)) => write!(formatter, "constraint {}", name.escape_debug()),
            Self::Constraint(index, None) => write!(formatter, "constraint {index}"),
        }
    }
}

faults! {
    /// How a point or a ray can be wrong.
    pub enum Fault {
        #[error("{quantity} is {value}, below its lower bound {lower} by {}", .lower - .value)]
        BelowLower { quantity: Quantity, value: Number, lower: Number },
        #[error("{quantity} is {value}, above its upper bound {upper} by {}", .value - .upper)]
        AboveUpper { quantity: Quantity, value: Number, upper: Number },
        #[error("variable {variable} is {value}, which is not an integer")]
        Fractional { variable: Label, value: Number },
        #[error("along the ray {quantity} changes by {change}, towards a bound")]
        RayMeetsBound { quantity: Quantity, change: Number },
        #[error("along the ray the objective changes by {0}, which is no improvement")]
        RayNotImproving(Number),
    }
}

impl Variable {
    /// Any number from 0 up.
    pub fn nonnegative() -> Self {
        Self::free().at_least(0)
    }

    /// Any number.
    pub fn free() -> Self {
        Self { lower: None, upper: None, integer: false }
    }

    /// 0 or 1.
    pub fn binary() -> Self {
        Self::between(0, 1).integer()
    }

    /// Any number from `lower` to `upper`.
    pub fn between(lower: impl Into<Number>, upper: impl Into<Number>) -> Self {
        Self::free().at_least(lower).at_most(upper)
    }

    /// Sets the lower bound.
    pub fn at_least(self, lower: impl Into<Number>) -> Self {
        Self { lower: Some(lower.into()), ..self }
    }

    /// Sets the upper bound.
    pub fn at_most(self, upper: impl Into<Number>) -> Self {
        Self { upper: Some(upper.into()), ..self }
    }

    /// Allows only integers.
    pub fn integer(self) -> Self {
        Self { integer: true, ..self }
    }
}

impl Constraint {
    /// A sum of `(variable, coefficient)` terms, without bounds so far.
    pub fn new(terms: impl IntoIterator<Item = (usize, impl Into<Number>)>) -> Self {
        let terms = terms.into_iter().map(|(variable, coefficient)| (variable, coefficient.into())).collect();
        Self { name: None, terms, lower: None, upper: None }
    }

    /// The plain sum of some variables, without bounds so far.
    pub fn sum(variables: impl IntoIterator<Item = usize>) -> Self {
        Self::new(variables.into_iter().map(|variable| (variable, 1)))
    }

    /// Sets the lower bound.
    pub fn at_least(self, lower: impl Into<Number>) -> Self {
        Self { lower: Some(lower.into()), ..self }
    }

    /// Sets the upper bound.
    pub fn at_most(self, upper: impl Into<Number>) -> Self {
        Self { upper: Some(upper.into()), ..self }
    }

    /// Sets both bounds.
    pub fn equal_to(self, value: impl Into<Number>) -> Self {
        let value = value.into();
        self.at_least(&value).at_most(value)
    }

    /// Sets the name.
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }
}

/// A quantity at a point, with its bounds and the comparison that suits its terms.
struct Reading<'a> {
    value: Number,
    lower: &'a Option<Number>,
    upper: &'a Option<Number>,
    tolerance: Tolerance,
}

impl Model {
    /// A model without variables or constraints.
    pub fn new(sense: Sense) -> Self {
        Self {
            sense,
            objective: Vec::new(),
            offset: Number::ZERO,
            variables: Vec::new(),
            constraints: Vec::new(),
        }
    }

    /// Adds a variable with its coefficient in the objective, and gives its index.
    pub fn add_variable(&mut self, objective: impl Into<Number>, variable: Variable) -> usize {
        self.objective.push(objective.into());
        self.variables.push(variable);
        self.variables.len() - 1
    }

    /// Adds a constraint, and gives its index.
    pub fn add_constraint(&mut self, constraint: Constraint) -> usize {
        self.constraints.push(constraint);
        self.constraints.len() - 1
    }

    /// Tests that the objective and the constraints speak of the variables that there are.
    pub fn validate(&self) -> Result<(), Rejection> {
        require_length("objective", &self.objective, self.variables.len())?;
        each("constraints", &self.constraints, |constraint| self.require_variables(&constraint.terms))
    }

    pub(super) fn require_variables(&self, terms: &Terms) -> Result<(), Rejection> {
        terms.iter().try_for_each(|term| in_range(term.0, self.variables.len()))
    }

    /// Variables come first, and then constraints, among which a tree counts its own rows.
    pub(super) fn quantity(&self, index: usize) -> Quantity {
        match index.checked_sub(self.variables.len()) {
            None => Quantity::Variable(Label::new(index)),
            Some(row) => {
                Quantity::Constraint(row, self.constraints.get(row).and_then(|row| row.name.clone()))
            }
        }
    }

    /// Every quantity, at a point of the right length.
    fn readings<'a>(
        &'a self,
        values: &'a [Number],
        tolerance: &'a Tolerance,
    ) -> impl Iterator<Item = Reading<'a>> {
        let variables = self.variables.iter().zip(values).map(|(Variable { lower, upper, .. }, value)| {
            Reading { value: value.clone(), lower, upper, tolerance: tolerance.clone() }
        });
        variables.chain(self.constraints.iter().map(|Constraint { terms, lower, upper, .. }| {
            let pairs = terms.iter().map(|(variable, coefficient)| (coefficient, &values[*variable]));
            let tolerance = tolerance.among(pairs.clone().map(|(coefficient, value)| coefficient * value));
            Reading { value: Number::dot(pairs), lower, upper, tolerance }
        }))
    }

    /// Each bound and each constraint that a point breaks, and each `integer` too if `integral`.
    pub fn violations(
        &self,
        values: &[Number],
        integral: bool,
        tolerance: &Tolerance,
    ) -> Result<Vec<Fault>, Rejection> {
        self.validate()?;
        require_length("values", values, self.variables.len())?;
        let mut faults = Vec::new();
        for (index, Reading { value, lower, upper, tolerance }) in
            self.readings(values, tolerance).enumerate()
        {
            if let Some(lower) = lower.clone().filter(|lower| !tolerance.at_least(&value, lower)) {
                faults.push(Fault::BelowLower { quantity: self.quantity(index), value, lower });
            } else if let Some(upper) = upper.clone().filter(|upper| !tolerance.at_most(&value, upper)) {
                faults.push(Fault::AboveUpper { quantity: self.quantity(index), value, upper });
            }
        }
        for (index, value) in
            values.iter().enumerate().filter(|&(at, _)| integral && self.variables[at].integer)
        {
            if !tolerance.is_integer(value) {
                faults.push(Fault::Fractional { variable: Label::new(index), value: value.clone() });
            }
        }
        Ok(faults)
    }

    /// 1. The point has no violation, and its value is the offset plus the objective.
    pub(crate) fn evaluate(
        &self,
        values: &[Number],
        integral: bool,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        match self.violations(values, integral, tolerance)?.into_iter().next() {
            Some(fault) => Err(fault.into()),
            None => Ok(&self.offset + Number::dot(self.objective.iter().zip(values))),
        }
    }

    /// 5. Along the ray no quantity moves towards a bound, and the objective improves.
    pub(crate) fn ray_bound(&self, ray: &[Number], tolerance: &Tolerance) -> Result<Bound, Rejection> {
        require_length("ray", ray, self.variables.len())?;
        for (index, Reading { value, lower, upper, tolerance }) in self.readings(ray, tolerance).enumerate() {
            ensure!(
                (lower.is_none() || tolerance.at_least(&value, &Number::ZERO))
                    && (upper.is_none() || tolerance.at_most(&value, &Number::ZERO)),
                Fault::RayMeetsBound { quantity: self.quantity(index), change: value }
            );
        }
        let change = Number::dot(self.objective.iter().zip(ray));
        ensure!(self.sense.as_cost(&change).is_negative(), Fault::RayNotImproving(change));
        Ok(Bound::Ray)
    }
}

/// Declares a problem whose instance is a [`Model`], and is written as one.
macro_rules! model_problem {
    ($(#[$attribute:meta])* $Name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[serde(transparent)]
        #[non_exhaustive]
        pub struct $Name {
            /// The objective, the variables and the constraints.
            pub model: Model,
        }

        impl $Name {
            /// Asks this problem of a model.
            pub fn new(model: Model) -> Self {
                Self { model }
            }
        }

        impl $crate::Schema for $Name {
            const FIELDS: &'static [$crate::Field] = Model::FIELDS;
        }
    };
}
pub(super) use model_problem;
