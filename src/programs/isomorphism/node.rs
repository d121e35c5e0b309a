//! The current node of the search: what is fixed and why, and the steps that lead there.

use std::collections::BTreeMap;
use std::rc::Rc;

use certopt_check::Number;
use certopt_check::programs::symmetry::{Certificate, Witness};

use super::group::{Level, Table};
use super::orbits::{Orbits, Reason, Word};
use super::relaxation::{Proof, Relaxation};
use crate::programs::tree::{Dual, Step};
use crate::programs::{Constraint, Model};

pub(super) struct Node {
    pub(super) relaxation: Relaxation,
    pub(super) values: Vec<Option<bool>>,
    /// The fixed variables, in the order in which they were fixed.
    pub(super) trail: Vec<usize>,
    /// Only for the variables that branching or symmetry has made 0.
    reasons: Vec<Option<Reason>>,
    /// The table of the whole group, a row for each variable at 1, and the table of their stabiliser.
    root: Table,
    pub(super) levels: Vec<Rc<Level>>,
    pub(super) rest: Table,
    pub(super) steps: Vec<Step<Witness>>,
    next_row: usize,
    /// The number in the certificate of each entry of the root's table that a witness has used.
    listed: BTreeMap<(usize, usize), usize>,
}

impl Node {
    /// It knows no symmetry until it is given a `root`.
    pub(super) fn new(model: &Model, root: Table) -> Self {
        let count = model.variables.len();
        Self {
            relaxation: Relaxation::new(model),
            values: vec![None; count],
            trail: Vec::new(),
            reasons: vec![None; count],
            rest: root.clone(),
            root,
            levels: Vec::new(),
            steps: Vec::new(),
            next_row: model.constraints.len(),
            listed: BTreeMap::new(),
        }
    }

    /// Takes the group, before any variable is 1.
    pub(super) fn set_group(&mut self, root: Table) {
        (self.rest, self.root) = (root.clone(), root);
    }

    pub(super) fn add_row(&mut self, step: Step<Witness>) -> usize {
        self.steps.push(step);
        self.next_row += 1;
        self.next_row - 1
    }

    /// Fixes variables whose other value the dual excludes.
    fn fix(&mut self, dual: Dual, variables: &[usize], value: bool) {
        for &variable in variables {
            self.values[variable] = Some(value);
            self.relaxation.set(variable, Some(value));
        }
        self.trail.extend(variables);
        self.steps.push(Step::Tighten(
            Box::new(dual),
            variables.iter().map(|&variable| (variable, u8::from(value).into())).collect(),
        ));
    }

    /// Fixes a variable by one side of a row: the upper one if `sign` is -1.
    pub(super) fn fix_by_row(&mut self, row: usize, sign: i8, variable: usize, value: bool) {
        self.fix(Dual::new(Number::ZERO, vec![(row, sign.into())]), &[variable], value);
    }

    /// Makes those variables 0 that are 1 in no better point.
    pub(super) fn fix_by_costs(&mut self, proof: &Proof, best: Option<&Number>) {
        let variables = Vec::from_iter(
            (0..self.values.len()).filter(|&at| self.values[at].is_none() && proof.rules_out(at, best)),
        );
        if !variables.is_empty() {
            self.fix(proof.dual.clone(), &variables, false);
        }
    }

    /// Frees all but the first so many fixed variables.
    pub(super) fn unfix(&mut self, kept: usize) {
        for variable in self.trail.split_off(kept) {
            (self.values[variable], self.reasons[variable]) = (None, None);
            self.relaxation.set(variable, None);
        }
    }

    fn orbits(&self) -> Orbits<'_> {
        Orbits { root: &self.root, levels: &self.levels, reasons: &self.reasons }
    }

    fn add_witness(&mut self, set: Vec<usize>, word: &Word) -> usize {
        let number = |factor: &(usize, usize)| {
            let next = self.listed.len();
            *self.listed.entry(*factor).or_insert(next)
        };
        let product = word.iter().map(number).collect();
        self.add_row(Step::Rule(Witness::new(product, set)))
    }

    /// Takes the row of a variable whose set has been met under `word`, and makes its orbit 0. This is rule (i) if the variable is 0
    /// already, and else rule (ii).
    pub(super) fn fix_orbit(&mut self, level: Rc<Level>, word: Word) {
        let (ones, variable) = (Vec::from_iter(self.levels.iter().map(|level| level.point)), level.point);
        self.levels.push(level);
        let orbit = self.orbits().orbit(&word, self.values.iter().map(Option::is_none).collect());
        self.levels.pop();
        self.reasons[variable] = Some(Reason { ones: ones.len(), word: word.clone() });
        for (variable, word) in [(variable, word)].into_iter().chain(orbit) {
            if self.values[variable].is_none() {
                let row = self.add_witness([&ones[..], &[variable]].concat(), &word);
                self.fix_by_row(row, -1, variable, false);
                self.reasons[variable] = Some(Reason { ones: ones.len(), word });
            }
        }
    }

    /// The paper's 0-fixing. Gives the row of the first free variable that may be 1, and the table after it.
    pub(super) fn fix_until_representative(&mut self) -> Option<(Rc<Level>, Table)> {
        loop {
            let (level, rest) = self.rest.split_at(self.values.iter().position(Option::is_none)?);
            self.levels.push(level.clone());
            let smaller = self.orbits().smaller_image();
            self.levels.pop();
            match smaller {
                Some(word) => self.fix_orbit(level, word),
                None => return Some((level, rest)),
            }
        }
    }

    /// Adds the isomorphism cuts that these values break, for the rest of the subtree. Says whether there are any.
    pub(super) fn add_cuts(&mut self, values: &[f64]) -> bool {
        let cuts = if self.root.levels.is_empty() { Vec::new() } else { self.orbits().cuts(values) };
        let row = |(set, word): (Vec<usize>, Word)| {
            (
                self.add_witness(set.clone(), &word),
                Constraint::sum(set.iter().copied()).at_most(set.len() - 1),
            )
        };
        let rows: Vec<_> = cuts.into_iter().map(row).collect();
        let has_cuts = !rows.is_empty();
        if has_cuts {
            self.relaxation.add_rows(rows);
        }
        has_cuts
    }

    pub(super) fn into_certificate(self) -> Certificate {
        let mut permutations = vec![Vec::new(); self.listed.len()];
        for ((row, image), number) in self.listed {
            permutations[number]
                .extend(self.root.levels[row].elements[image].iter().flat_map(|element| element.to_list()));
        }
        Certificate::new(permutations, self.steps)
    }
}
