//! The steps that strengthen a node without ending it: tightened bounds and cuts.

use std::collections::HashMap;
use std::io;

use certopt_check::Number;
use certopt_check::programs::tree::{Cut, Dual};

use super::{Known, Premises, Progress, Stated, Translation};
use crate::engine::lp::form::{Side, Terms, divided, merged};

impl Translation<'_, '_> {
    /// Writes a sum of terms as one constraint, if that shortens the lines that will each need all of them.
    fn summarised(&mut self, terms: &[(usize, Number)], uses: usize) -> io::Result<Premises> {
        let premises = self.premises(terms);
        if uses < 3 || terms.len() < 3 {
            return Ok(premises);
        }
        let parts = terms.iter().flat_map(|(quantity, factor)| {
            self.quantities[*quantity].iter().map(move |(variable, value)| (*variable, value * factor))
        });
        let sum = merged(parts.collect());
        let index = self.lines.combine(
            Stated::new(&sum, Side::Lower, &premises.least),
            &premises.multipliers,
            false,
        )?;
        Ok(Premises { multipliers: vec![(index, Number::ONE)], least: premises.least })
    }

    /// Each new bound needs the bounds of all other terms. Blocks of them are summed once, to keep the file short.
    pub(super) fn tighten(&mut self, dual: &Dual, bounds: &Terms) -> io::Result<()> {
        let new_bounds: HashMap<_, _> = bounds.iter().cloned().collect();
        let (listed, others): (Terms, Terms) =
            self.rewrite(&self.cost, dual).into_iter().partition(|term| new_bounds.contains_key(&term.0));
        let blocks: Vec<_> = listed.chunks(listed.len().isqrt().max(1)).collect();
        let mut sums = vec![self.summarised(&others, listed.len())?];
        for block in blocks.iter().filter(|_| blocks.len() > 1) {
            sums.push(self.summarised(block, listed.len())?);
        }
        for (place, block) in blocks.iter().enumerate() {
            for (variable, reduced_cost) in *block {
                let mut rest = self.premises(block.iter().filter(|term| term.0 != *variable));
                for (_, sum) in sums.iter().enumerate().filter(|(other, _)| *other != place + 1) {
                    rest.multipliers.extend_from_slice(&sum.multipliers);
                    rest.least += &sum.least;
                }
                self.tighten_one(*variable, reduced_cost, new_bounds[variable].clone(), rest, &dual.weight)?;
            }
        }
        Ok(())
    }

    fn tighten_one(
        &mut self,
        variable: usize,
        reduced_cost: &Number,
        value: Number,
        mut rest: Premises,
        weight: &Number,
    ) -> io::Result<()> {
        let cheap_side = Side::minimising(reduced_cost.is_positive());
        let side = cheap_side.opposite();
        if weight.is_zero() {
            let (stated, multipliers) = (
                Stated::new(&self.quantities[variable], side, &value),
                rest.times(&divided(&-Number::ONE, reduced_cost)),
            );
            let index = self.lines.combine(stated, &multipliers, self.model.variables[variable].integer)?;
            self.narrow(variable, side, Known { index, value });
            return Ok(());
        }
        let beyond =
            self.assume(variable, cheap_side, &value + divided(reduced_cost, &reduced_cost.abs()))?;
        rest.add(&beyond, reduced_cost);
        let (conclusion, within) = (self.conclude(&rest, weight)?, self.assume(variable, side, value)?);
        self.enter(variable, side, within, Progress::Second(conclusion, beyond.index));
        Ok(())
    }

    pub(super) fn cut(&mut self, Cut { terms, lower, split, at, down, up, .. }: &Cut) -> io::Result<()> {
        let (quantity, terms, mut cases) = (self.add_row(split), merged(terms.clone()), [(0, 0); 2]);
        for (case, (side, value, dual)) in
            cases.iter_mut().zip([(Side::Upper, at.clone(), down), (Side::Lower, at + Number::ONE, up)])
        {
            let known = self.assume(quantity, side, value)?;
            case.1 = known.index;
            self.bounds[quantity][side as usize] = Some(known);
            let premises = self.premises(&self.rewrite(&terms, dual));
            case.0 = match Number::ONE.checked_div(&dual.weight) {
                None => self.conclude(&premises, &Number::ZERO)?.index,
                Some(factor) if &premises.least * &factor >= *lower => self.lines.combine(
                    Stated::new(&terms, Side::Lower, lower),
                    &premises.times(&factor),
                    false,
                )?,
                Some(factor) => {
                    let rounded = self.rounded(&terms, &premises, &factor)?;
                    self.lines.combine(
                        Stated::new(&terms, Side::Lower, lower),
                        &rounded.multipliers,
                        false,
                    )?
                }
            };
            self.bounds[quantity] = [None, None];
        }
        let index = self.lines.unsplit(Stated::new(&terms, Side::Lower, lower), cases)?;
        self.quantities[quantity] = terms;
        self.narrow(quantity, Side::Lower, Known { index, value: lower.clone() });
        Ok(())
    }
}
