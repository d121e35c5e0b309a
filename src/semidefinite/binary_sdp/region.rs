//! A part of the relaxation, and proofs about it.
//!
//! The semidefinite program only suggests vectors z. The exact simplex method then finds the best combination of their
//! rows zᵀF(x)z >= 0 with the linear ones, so the errors of the floats cost accuracy and nothing else.

use std::collections::BTreeSet;

use certopt_check::{Number, Sense};

use super::Rule;
use crate::Error;
use crate::engine::sdp::exact::parts;
use crate::engine::sdp::{Affine, Iterate, Path, Program, Restriction, Squares};
use crate::programs::tree::{Dual, Step};
use crate::programs::{Constraint, Model, Outcome, Simplex};
use crate::semidefinite::Block;
use crate::solve::Control;

const MAX_VARIABLES: usize = 500;
const MAX_ROWS: usize = 300;

/// The blocks, along the diagonal of one matrix.
pub(crate) struct Blocks<'a> {
    blocks: &'a [Block],
    pub(crate) program: Program,
    firsts: Vec<usize>,
    /// How exactly a dual matrix is turned into vectors.
    precision: f64,
}

impl<'a> Blocks<'a> {
    pub(crate) fn new(model: &Model, blocks: &'a [Block], precision: f64) -> Result<Self, Error> {
        let mut program = Program::new(vec![Number::ZERO; model.variables.len()]);
        let firsts = blocks.iter().map(|block| program.add_block(block)).collect();
        let rows = BTreeSet::from_iter(program.entries.keys().flat_map(|&(row, column)| [row, column])).len();
        if model.variables.len() > MAX_VARIABLES || rows > MAX_ROWS {
            return Err(Error::Usage(format!(
                "{} variables and {rows} rows in the blocks pass the limit of {MAX_VARIABLES} variables or {MAX_ROWS} rows",
                model.variables.len()
            )));
        }
        Ok(Self { blocks, program, firsts, precision })
    }

    /// Takes entries of one block, by the rows of the whole matrix.
    pub(crate) fn rule(&self, rows: &[usize], entries: impl IntoIterator<Item = Number>) -> Rule {
        let block = self.firsts.partition_point(|&first| first <= rows[0]) - 1;
        let vector = rows
            .iter()
            .map(|row| row - self.firsts[block])
            .zip(entries)
            .filter(|(_, value)| !value.is_zero());
        Rule::new(block, vector.collect())
    }

    pub(crate) fn row(&self, rule: &Rule) -> Constraint {
        rule.constraint(self.blocks).expect("the vector lies in its block")
    }

    /// A row that the point breaks, if there is one.
    pub(crate) fn broken_at(&self, point: &[Number]) -> Option<Rule> {
        let matrix = self.program.matrix_at(point);
        let mut doubtful = parts(&matrix).filter(|part| !part.is_clearly_positive());
        doubtful.find_map(|part| Some(self.rule(&part.rows, part.negative_direction()?)))
    }

    /// The vectors of an iterate's dual matrix, in a program that has the blocks from its row `first` on.
    pub(crate) fn rules_of(&self, path: &Path, iterate: &Iterate, first: usize) -> Vec<Rule> {
        let own = Squares::of(path, iterate, self.precision).into_iter();
        let own = own.filter(|part| {
            part.rows.len() > 1 && (first..first + self.program.order).contains(&part.rows[0])
        });
        own.flat_map(|Squares { rows, vectors, .. }| {
            let rows: Vec<usize> = rows.iter().map(|row| row - first).collect();
            vectors.into_iter().map(move |vector| self.rule(&rows, vector))
        })
        .collect()
    }

    /// The rows that need no dual matrix: the diagonal, and steep ones where that is 0 in a `relaxed` program. Those say
    /// that the rest of such a row is almost 0, and no vector says more.
    pub(crate) fn plain_rules(&self, relaxed: Option<&Program>) -> Vec<Rule> {
        const STEEPNESS: i64 = 1_000_000_000;
        let is_zero = |row: usize| relaxed.is_some_and(|program| !program.entries.contains_key(&(row, row)));
        let mut rules = Vec::new();
        for (&(row, column), entry) in &self.program.entries {
            if row == column {
                rules.extend(
                    (!entry.terms.is_empty() || entry.constant.is_negative())
                        .then(|| self.rule(&[row], [Number::ONE])),
                );
            }
            for rows in
                [[row, column], [column, row]].into_iter().filter(|rows| row != column && is_zero(rows[0]))
            {
                rules.extend([1, -1].map(|sign| self.rule(&rows, [STEEPNESS, sign].map(Number::from))));
            }
        }
        rules
    }
}

/// The points that keep a linear model and the blocks. The model's objective and integers do not count.
#[derive(Clone)]
pub(crate) struct Region<'a> {
    pub(crate) blocks: &'a Blocks<'a>,
    pub(crate) model: Model,
    /// The tree's number of each row. `None` is the split of a cut that is being derived.
    numbers: Vec<Option<usize>>,
}

/// Multipliers that bound a target over a region, or show that it is empty.
#[derive(Clone)]
pub(crate) struct Proof {
    /// The least value of the target, and a point of the linear rows that has it.
    pub(crate) least: Option<(Number, Vec<Number>)>,
    rows: Vec<(Option<usize>, Number)>,
    rules: Vec<(Rule, Number)>,
    /// The sum of the rows times their multipliers, which is not negative in the region.
    pub(crate) combination: Affine,
}

/// The solution of the relaxation in floating point.
pub(crate) struct Relaxed {
    pub(crate) restriction: Restriction,
    pub(crate) path: Path,
}

impl<'a> Region<'a> {
    pub(crate) fn new(blocks: &'a Blocks, model: &Model) -> Self {
        let (mut model, numbers) = (model.clone(), (0..model.constraints.len()).map(Some).collect());
        (model.sense, model.offset) = (Sense::Min, Number::ZERO);
        Self { blocks, model, numbers }
    }

    pub(crate) fn with_row(mut self, number: Option<usize>, row: Constraint) -> Self {
        self.model.add_constraint(row);
        self.numbers.push(number);
        self
    }

    /// The step that ends a subtree whose model has crossed bounds.
    pub(crate) fn crossed_bounds(&self) -> Option<Step<Rule>> {
        let is_crossed = |lower: &Option<Number>, upper: &Option<Number>| upper.is_some() && lower > upper;
        let variable = self.model.variables.iter().position(|each| is_crossed(&each.lower, &each.upper));
        let row = self.model.constraints.iter().position(|each| is_crossed(&each.lower, &each.upper));
        variable.map(Step::CrossedVariable).or(row.map(Step::CrossedRow))
    }

    /// The region as a semidefinite program without its equations, unless those contradict one another.
    pub(crate) fn program(&self, cost: &[Number]) -> Option<Restriction> {
        let mut program = Program { cost: cost.to_vec(), ..self.blocks.program.clone() };
        let bounds = self
            .model
            .variables
            .iter()
            .enumerate()
            .map(|(at, each)| (Affine::variable(at), &each.lower, &each.upper));
        let rows = self
            .model
            .constraints
            .iter()
            .map(|row| (Affine::new(0, row.terms.clone()), &row.lower, &row.upper));
        let mut equations = Vec::new();
        for (function, lower, upper) in bounds.chain(rows) {
            let less = |side: &Number| Affine { constant: -side, ..function.clone() };
            if lower == upper {
                equations.extend(lower.as_ref().map(less));
            } else {
                lower.iter().for_each(|lower| program.add_inequality(&less(lower)));
                upper.iter().for_each(|upper| program.add_inequality(&less(upper).times(&-Number::ONE)));
            }
        }
        let restriction = program.restricted(equations)?;
        Some(restriction.tightened().unwrap_or_else(|restriction| restriction))
    }

    /// Minimises `cost` to a relative `gap`, and proves a bound.
    pub(crate) fn relax(
        &self,
        cost: &[Number],
        gap: f64,
        control: &Control,
    ) -> Result<(Option<Relaxed>, Proof), Error> {
        let Some(restriction) = self.program(cost) else { return Ok((None, self.prove(cost, &[])?)) };
        let path = Path::follow(&restriction.program, gap, control);
        let mut rules = self.blocks.plain_rules(Some(&restriction.program));
        // Where there is no point, the last iterate is the nearest to a proof of that.
        let last = path.iterates.last().filter(|_| path.best().is_some_and(|best| best.error > gap));
        path.best()
            .into_iter()
            .chain(last)
            .for_each(|iterate| rules.extend(self.blocks.rules_of(&path, iterate, 0)));
        Ok((Some(Relaxed { restriction, path }), self.prove(cost, &rules)?))
    }

    /// The best bound on `target` that the linear rows and those of `rules` give. The bounds must not be crossed.
    pub(crate) fn prove(&self, target: &[Number], rules: &[Rule]) -> Result<Proof, Error> {
        let mut model = self.model.clone();
        model.objective = target.to_vec();
        model.constraints.extend(rules.iter().map(|rule| self.blocks.row(rule)));
        let mut simplex = Simplex::new(model);
        let (least, multipliers) = match simplex.solve()? {
            Outcome::Optimal(vertex) => (Some((vertex.value, vertex.values)), vertex.duals),
            Outcome::Infeasible { farkas } => (None, farkas),
            Outcome::Unbounded { .. } => {
                return Err(Error::Unproven("a bounded relaxation has a ray".into()));
            }
        };
        let mut proof = Proof { least, rows: Vec::new(), rules: Vec::new(), combination: Affine::default() };
        for (at, (multiplier, row)) in multipliers.into_iter().zip(&simplex.model().constraints).enumerate() {
            let side = if multiplier.is_positive() { &row.lower } else { &row.upper };
            let Some(side) = side.as_ref().filter(|_| !multiplier.is_zero()) else { continue };
            proof.combination.add_multiple(&multiplier, &Affine::new(-side, row.terms.clone()));
            match self.numbers.get(at) {
                Some(&number) => proof.rows.push((number, multiplier)),
                None => proof.rules.push((rules[at - self.numbers.len()].clone(), multiplier)),
            }
        }
        Ok(proof)
    }
}

/// The steps of a tree so far.
pub(crate) struct Steps {
    pub(crate) steps: Vec<Step<Rule>>,
    next_row: usize,
}

impl Steps {
    pub(crate) fn new(model: &Model) -> Self {
        Self { steps: Vec::new(), next_row: model.constraints.len() }
    }

    /// Takes a step that adds a row, and gives that row's number.
    pub(crate) fn add_row(&mut self, step: Step<Rule>) -> usize {
        self.steps.push(step);
        self.next_row += 1;
        self.next_row - 1
    }

    /// Adds the rules that the proofs need, and gives their duals for the next step.
    pub(crate) fn duals<const COUNT: usize>(&mut self, proofs: [&Proof; COUNT]) -> [Dual; COUNT] {
        let mut numbered = |(rule, multiplier): &(Rule, Number)| {
            (self.add_row(Step::Rule(rule.clone())), multiplier.clone())
        };
        let with_rules =
            proofs.map(|proof| (proof, proof.rules.iter().map(&mut numbered).collect::<Vec<_>>()));
        with_rules.map(|(proof, mut rows)| {
            rows.extend(
                proof
                    .rows
                    .iter()
                    .map(|(number, multiplier)| (number.unwrap_or(self.next_row), multiplier.clone())),
            );
            Dual::new(u8::from(proof.least.is_some()).into(), rows)
        })
    }

    pub(crate) fn add_leaf(&mut self, proof: &Proof) {
        let [dual] = self.duals([proof]);
        self.steps.push(Step::Leaf(dual));
    }
}
