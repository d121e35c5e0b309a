//! Items that compete for a capacity which holds only some of them.

use certopt_check::{Number, data};

use super::SetupPlanning;
use crate::generate::{Draw, Family, Generate, Palette, Sign, Trait, families};
use crate::structure::{Role, Structure, Walk};

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// `true` gives all items one demand and one setup time, and `false` draws those for each.
        pub constant: Option<bool>,
    }
}

const FAMILIES: &[Family] = &[
    Family::new("constant", "one demand and one setup time for all items"),
    Family::new("general", "each item has its own demand and setup time"),
    Family::new("zeros", "many zeros").palette(Palette::Zeros).traits(&[Trait::Zero]),
    families::NEGATIVE,
    families::NO_OPTIMUM,
];

impl Generate for SetupPlanning {
    const FAMILIES: &'static [&'static [Family]] = &[FAMILIES, families::NUMBERS];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 9;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let (size, family) = (draw.size, draw.family.name);
        let is_constant =
            variant.constant.unwrap_or_else(|| family == "constant" || family != "general" && draw.one_in(2));
        let stock_sign = if draw.wants_no_optimum() { Sign::Any } else { Sign::Nonnegative };
        let item = |_| {
            let [demand, setup, fixed] = [(); 3].map(|()| draw.number(Sign::Nonnegative));
            let unit = draw.number(Sign::Any);
            // Making an item pays only if its inventory costs more than its units.
            let stock = draw.number(stock_sign) + if draw.one_in(4) { Number::ZERO } else { unit.abs() };
            [demand, setup, unit, fixed, stock]
        };
        let mut items: Vec<_> = (0..size).map(item).collect();
        if is_constant {
            let first = items[0].clone();
            items.iter_mut().for_each(|item| item[..2].clone_from_slice(&first[..2]));
        }
        let fitting: Number = items[..draw.below(items.len() + 1)].iter().flat_map(|item| &item[..2]).sum();
        let rest = if draw.one_in(6) { Number::ZERO } else { draw.number(Sign::Nonnegative) };
        Self::new(fitting + rest, items)
    }

    fn is_of(&self, variant: &Variant) -> bool {
        variant.constant != Some(true) || self.constants().is_some()
    }
}

impl Structure for SetupPlanning {
    fn walk(&mut self, walk: &mut Walk) {
        walk.number(Role::Amount, &mut self.capacity);
        walk.list(&mut self.items, |walk, item| {
            let roles = [Role::Amount, Role::Amount, Role::Weight, Role::Weight, Role::Weight];
            roles.into_iter().zip(item).for_each(|(role, number)| walk.number(role, number));
        });
    }
}
