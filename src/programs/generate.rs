//! Models built around a hidden feasible point, since random rows are rarely feasible together.

use certopt_check::programs::{Constraint, Model, Variable};
use certopt_check::{Number, Sense, data};

use crate::engine::linear::activity;
use crate::generate::{Draw, Family, Palette, Sign, Trait, families};
use crate::structure::Role;
use crate::words::power_of_ten;

data! {
    /// Which models to generate.
    #[derive(Default)]
    pub struct Variant {
        /// `min` or `max`, instead of both.
        pub sense: Option<Sense>,
        /// `false` makes the offset 0.
        pub offset: Option<bool>,
        /// `false` gives every variable a lower bound.
        pub free: Option<bool>,
        /// `false` gives no constraint two different sides.
        pub ranges: Option<bool>,
    }
}

const TINY: Family =
    Family::new("tiny", "2 to 5 variables, with small integers").palette(Palette::Small).sizes(2, 5);
const DEGENERATE: Family = Family::new(
    "degenerate",
    "many rows tight at one point, repeated and empty rows, fixed variables and zeros",
)
.palette(Palette::Zeros);
const PRESOLVE_BAIT: Family = Family::new(
    "presolve-bait",
    "one to four rows with small coefficients, negative bounds, equations and fractional sides",
)
.palette(Palette::Small)
.sizes(2, 5);
const FREE: Family = Family::new("free", "free variables, and variables that cost nothing");
const SLACK_BOUNDS: Family =
    Family::new("slack-bounds", "huge bounds that the optimum need not touch").traits(&[Trait::Huge]);
const BIG_M: Family =
    Family::new("big-m", "variables that a switch turns on, with factors from 1e6").sizes(2, 8);
const CHAINS: Family =
    Family::new("chains", "chains of equations that each multiply by 1,000 or more").sizes(2, 8);
const BINARY: Family =
    Family::new("binary", "knapsack, packing and covering rows on variables that are 0 or 1");
const LATTICE: Family =
    Family::new("lattice", "equations and thin strips on integer variables without bounds")
        .palette(Palette::Small)
        .sizes(2, 4);

pub(super) const LINEAR: &[Family] = &[
    TINY,
    Family::new("sparse", "rows with a few terms each"),
    DEGENERATE,
    PRESOLVE_BAIT,
    FREE,
    SLACK_BOUNDS,
    BIG_M,
    CHAINS,
];
pub(super) const INTEGER: &[Family] = &[BINARY, LATTICE];
pub(super) const SHARED: [&[Family]; 2] = [families::NUMBERS, &[families::NEGATIVE, families::NO_OPTIMUM]];

pub(super) fn model(draw: &mut Draw, variant: &Variant, has_integers: bool) -> Model {
    let model = Model::new(variant.sense.unwrap_or_else(|| draw.pick(&[Sense::Min, Sense::Max])));
    let mut builder = Builder {
        family: draw.family.name,
        spoil: draw.wants_no_optimum(),
        draw,
        variant,
        model,
        hidden: Vec::new(),
    };
    let integer_quarters = match () {
        _ if !has_integers => 0,
        _ if builder.family == BINARY.name || builder.family == LATTICE.name => 4,
        _ => builder.draw.pick(&[2, 3, 4]),
    };
    for _ in 0..builder.draw.size {
        let is_integer = builder.draw.below(4) < integer_quarters;
        builder.add_variable(is_integer);
    }
    if builder.family == BIG_M.name {
        builder.add_switches(has_integers);
    } else if builder.family == CHAINS.name {
        builder.add_chain();
    }
    for _ in 0..builder.row_count() {
        builder.add_row();
    }
    builder.finish()
}

struct Builder<'a, 'b> {
    draw: &'a mut Draw<'b>,
    variant: &'a Variant,
    family: &'static str,
    /// Whether to aim at a model without an optimum.
    spoil: bool,
    model: Model,
    hidden: Vec<Number>,
}

impl Builder<'_, '_> {
    /// `number` if the limits admit it, and else 1.
    fn admitted(&self, number: Number) -> Number {
        if self.draw.limits.admit_number(Role::Offset, &number) { number } else { Number::ONE }
    }

    /// A number of the family, which is often negative even where the family's seldom are.
    fn signed(&mut self) -> Number {
        let number = self.draw.number(Sign::Any);
        if self.draw.limits.allow(Trait::Negative) && self.draw.one_in(3) { -number } else { number }
    }

    /// A distance from the hidden point to a bound.
    fn slack(&mut self) -> Number {
        match self.draw.below(8) {
            0..4 if self.family == DEGENERATE.name => Number::ZERO,
            0..3 if self.family == SLACK_BOUNDS.name => {
                let places = self.draw.pick(&[7, 9, 12, 15, 18]);
                self.admitted(power_of_ten(places))
            }
            0..3 if self.family == PRESOLVE_BAIT.name || self.family == LATTICE.name => {
                let tenths = self.draw.pick(&[1, 2, 5, 5, 7, 15, 25]);
                self.admitted(Number::ratio(tenths, 10).expect("10 is not 0"))
            }
            0..6 => self.draw.between(0, 3).into(),
            _ => self.draw.number(Sign::Nonnegative),
        }
    }

    fn add_variable(&mut self, integer: bool) {
        let may_be_negative = self.draw.limits.allow(Trait::Negative)
            && self.draw.one_in(if self.family == PRESOLVE_BAIT.name { 2 } else { 5 });
        let mut value = Number::from(self.draw.integer(if may_be_negative { -5 } else { 0 }, 4));
        let below = &value - self.slack();
        let lower = if may_be_negative || (self.draw.one_in(4) && !below.is_negative()) {
            below
        } else {
            Number::ZERO
        };
        let mut variable = Variable::between(lower, &value + self.slack());
        if self.family == BINARY.name {
            (variable, value) = (Variable::binary(), self.draw.below(2).into());
        } else {
            let is_loose = self.family == FREE.name || self.family == LATTICE.name || self.spoil;
            let (free_odds, open_odds) = if is_loose { (2, 2) } else { (12, if integer { 6 } else { 3 }) };
            let is_free = self.variant.free != Some(false) && self.draw.one_in(free_odds);
            variable.lower = variable.lower.filter(|_| !is_free);
            variable.upper =
                variable.upper.filter(|_| !self.draw.one_in(open_odds) && (!is_free || self.draw.one_in(3)));
        }
        variable.integer = integer;
        let is_idle = self.draw.limits.allow(Trait::Zero)
            && self.draw.one_in(if self.family == FREE.name { 2 } else { 8 });
        let cost = if is_idle { Number::ZERO } else { self.signed() };
        self.model.add_variable(cost, variable);
        self.hidden.push(value);
    }

    /// Pairs the variables as `x <= M y`, where `y` has a price and something needs `x`.
    fn add_switches(&mut self, has_integers: bool) {
        for switch in (1..self.draw.size).step_by(2) {
            let places = self.draw.pick(&[6, 6, 7, 8, 9, 12]);
            let (amount, factor) = (switch - 1, self.admitted(power_of_ten(places)));
            self.model.variables[switch] = Variable::between(0, 1);
            self.model.variables[switch].integer = has_integers;
            self.model.variables[amount] = Variable::nonnegative();
            (self.hidden[amount], self.hidden[switch]) = (self.draw.between(1, 9).into(), Number::ONE);
            for variable in [amount, switch] {
                self.model.objective[variable] =
                    self.model.sense.as_cost(&self.draw.number(Sign::Nonnegative));
            }
            self.model.add_constraint(Constraint::new([(amount, Number::ONE), (switch, -factor)]).at_most(0));
            if !self.draw.one_in(3) {
                self.model.add_constraint(Constraint::sum([amount]).at_least(&self.hidden[amount]));
            }
        }
    }

    fn add_chain(&mut self) {
        for next in 1..self.draw.size {
            let factor = Number::from(self.draw.pick(&[1_000, 1_000, 1_024, 10_000, 1_000_000]));
            let factor = self.admitted(factor);
            self.hidden[next] = &self.hidden[next - 1] * &factor;
            let variable = &mut self.model.variables[next];
            variable.upper = None;
            variable.lower = variable.lower.take().map(|lower| lower.min(self.hidden[next].clone()));
            self.model
                .add_constraint(Constraint::new([(next - 1, factor), (next, -Number::ONE)]).equal_to(0));
        }
    }

    fn row_count(&mut self) -> usize {
        let size = self.draw.size;
        match () {
            _ if self.family == PRESOLVE_BAIT.name => self.draw.between(1, 4),
            _ if self.family == BIG_M.name || self.family == CHAINS.name => self.draw.between(0, 2),
            _ if self.family == LATTICE.name => self.draw.between(1, 2),
            _ if self.family == DEGENERATE.name => self.draw.between(size, 2 * size),
            _ => self.draw.between(size.div_ceil(3), size + 1),
        }
    }

    fn terms(&mut self) -> Vec<(usize, Number)> {
        let size = self.draw.size;
        if self.family == DEGENERATE.name && !self.model.constraints.is_empty() && self.draw.one_in(4) {
            return self.model.constraints[self.draw.below(self.model.constraints.len())].terms.clone();
        }
        let least = if self.family == DEGENERATE.name { 0 } else { self.draw.pick(&[1, 2, 2, 2]) };
        let length = self.draw.between(least, if self.family == BINARY.name { 10 } else { 5 }).min(size);
        let mut variables = Vec::new();
        while variables.len() < length {
            let start = self.draw.below(size);
            variables.extend(
                (start..).map(|variable| variable % size).find(|variable| !variables.contains(variable)),
            );
        }
        variables.sort_unstable();
        let is_plain = self.family == BINARY.name && self.draw.one_in(2);
        variables
            .into_iter()
            .map(|variable| (variable, if is_plain { Number::ONE } else { self.signed() }))
            .collect()
    }

    fn add_row(&mut self) {
        let terms = self.terms();
        let mut activity = activity(&terms, &self.hidden);
        if (self.spoil || self.family == LATTICE.name)
            && self.draw.limits.allow(Trait::NoOptimum)
            && self.draw.one_in(2)
        {
            activity += self.signed();
        }
        let (lower, upper, row) =
            (&activity - self.slack(), &activity + self.slack(), Constraint::new(terms));
        let row = match self.draw.below(if self.family == LATTICE.name { 3 } else { 8 }) {
            0 if self.variant.ranges != Some(false) => row.at_least(lower).at_most(upper),
            0..2 => row.equal_to(activity),
            2..5 => row.at_least(lower),
            _ => row.at_most(upper),
        };
        self.model.add_constraint(row);
    }

    fn finish(mut self) -> Model {
        if self.variant.offset.unwrap_or_else(|| self.draw.one_in(8)) {
            self.model.offset = self.signed();
        }
        if !self.spoil && !self.draw.one_in(4) {
            self.close_rays();
        }
        self.model
    }

    /// Rays would end most models, so this stops each variable that the objective pushes away from its bounds.
    fn close_rays(&mut self) {
        for index in 0..self.draw.size {
            let (cost, variable) =
                (self.model.sense.as_cost(&self.model.objective[index]), &self.model.variables[index]);
            let (rises, falls) = (
                cost.is_negative() && variable.upper.is_none(),
                cost.is_positive() && variable.lower.is_none(),
            );
            if (rises || falls) && (index == 0 || self.family != CHAINS.name) {
                let (row, slack, value) = (Constraint::sum([index]), self.slack(), &self.hidden[index]);
                self.model.add_constraint(if rises {
                    row.at_most(value + slack)
                } else {
                    row.at_least(value - slack)
                });
            }
        }
    }
}
