//! The most violated cover or reverse cover inequality of [setup planning](super::setup_planning) with one demand and
//! one setup time. These are Propositions 19 to 22 of Miller, Nemhauser and Savelsbergh, with sorting for matching.
//!
//! For P items, covers take O(P log P), and reverse covers that for each size.
//!
//! ```
//! use certopt::scheduling::setup_separation::{Inequalities, SetupSeparation};
//!
//! let point = [[3, 1, 0], [1, 1, 0]].map(|item| item.map(Into::into));
//! let question = SetupSeparation::new(5.into(), 3.into(), 1.into(), Inequalities::Cover, point.into());
//! assert_eq!(certopt::solve(&question)?.value(), Some(&3.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

pub use certopt_check::scheduling::setup_separation::*;
use certopt_check::{Certified, Number, data};

use crate::engine::lp::form::divided;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, Sign, Trait, families};
use crate::solve::{Algorithm, Kind, Proposal, Solve};
use crate::structure::{Role, Structure, Walk};
use crate::words::{brief, counted, node_set};

impl Solve for SetupSeparation {
    const ABOUT: &'static str = "the most violated cover or reverse cover inequality of setup planning";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[Algorithm {
        name: "sorting",
        about: "takes the items that gain the most from being in the set; O(P log P) for each size",
        kind: Kind::Exact,
        run: |question, _| {
            let all = most_violated(question);
            let multipliers =
                Certificate::Multipliers(all.iter().map(|best| best.multiplier.clone()).collect());
            Ok(match all.into_iter().max_by_key(|best| best.violation.clone()) {
                Some(best) => Proposal::new(best.inequality, multipliers),
                None => Proposal::infeasible(Certificate::Empty(question.point.len())),
            })
        },
    }];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        let sizes = self.sizes();
        match answer.certificate() {
            Some(Certificate::Multipliers(multipliers)) if !multipliers.is_empty() => format!(
                "The set has from {} to {}. Given a reward for being in it, each item takes its best place alone, and \
                 that bounds the violation.",
                sizes.start(),
                counted(*sizes.end(), "item"),
            ),
            Some(_) => format!(
                "The capacity holds {} of the items at demand, and the point has {}. So the family has no set.",
                brief(&self.fitting()),
                self.point.len(),
            ),
            None => "The inequality is of the family.".into(),
        }
    }

    fn show(&self, Inequality { set, others, .. }: &Inequality) -> String {
        format!("S = {}, T' = {}", node_set(set), node_set(others))
    }
}

/// The most violated inequality among some sizes, and the multiplier that proves it so.
pub(super) struct Best {
    pub(super) inequality: Inequality,
    pub(super) violation: Number,
    multiplier: Number,
}

/// One for all covers, or one for each size of reverse covers.
pub(super) fn most_violated(question: &SetupSeparation) -> Vec<Best> {
    let is_cover = question.family == Inequalities::Cover;
    let best = |least: usize| {
        let (constant, terms) = question.violation_terms(least);
        let outside = |item: usize| terms[item][1].clone().max(Number::ZERO);
        let mut losses: Vec<(Number, usize)> =
            (0..terms.len()).map(|item| (outside(item) - &terms[item][0], item)).collect();
        losses.sort();
        let gaining = if is_cover { losses.partition_point(|(loss, _)| loss.is_negative()) } else { 0 };
        let (inside, rest) = losses.split_at(least.max(gaining));
        let mut set: Vec<usize> = inside.iter().map(|&(_, item)| item).collect();
        let mut others: Vec<usize> =
            rest.iter().map(|&(_, item)| item).filter(|&item| outside(item).is_positive()).collect();
        set.sort_unstable();
        others.sort_unstable();
        let gains = (0..terms.len()).map(outside).chain(inside.iter().map(|(loss, _)| -loss));
        let multiplier = if gaining >= least { Number::ZERO } else { losses[least - 1].0.clone() };
        Best {
            inequality: Inequality::new(set, others),
            violation: gains.sum::<Number>() + constant,
            multiplier,
        }
    };
    question.sizes().take(if is_cover { 1 } else { usize::MAX }).map(best).collect()
}

data! {
    /// Which instances to generate.
    #[derive(Default)]
    pub struct Variant {
        /// Only these inequalities: `cover` or `reverse-cover`.
        pub inequalities: Option<Inequalities>,
    }
}

const FAMILIES: &[Family] = &[
    Family::new("relaxed", "points like those of the LP, in which some setups are fractions")
        .traits(&[Trait::Decimals]),
    Family::new("arbitrary", "any numbers"),
    families::NEGATIVE,
    families::NO_OPTIMUM,
];

impl Generate for SetupSeparation {
    const FAMILIES: &'static [&'static [Family]] = &[FAMILIES, families::NUMBERS];
    const USUAL_MAX_SIZE: usize = 30;
    type Variant = Variant;

    fn generate(draw: &mut Draw, variant: &Variant) -> Self {
        let family = variant
            .inequalities
            .unwrap_or_else(|| draw.pick(&[Inequalities::Cover, Inequalities::ReverseCover]));
        let (size, demand, setup_time) = (draw.size, draw.positive(), draw.number(Sign::Nonnegative));
        let fitting =
            if draw.wants_no_optimum() { draw.pick(&[0, size]) } else { draw.between(1, size.max(2) - 1) };
        let rest =
            if draw.one_in(4) { Number::ZERO } else { draw.number(Sign::Nonnegative).min(demand.clone()) };
        let capacity = Number::from(fitting) * (&demand + &setup_time) + rest;
        let item = |_| {
            if draw.family.name != "relaxed" {
                return [(); 3].map(|()| draw.number(Sign::Any));
            }
            let setup = divided(&draw.pick(&[0, 1, 2, 3, 4, 4, 4]).into(), &4.into());
            let most = if draw.one_in(4) { &capacity - &setup_time } else { demand.clone() };
            [most * &setup, setup.clone(), &demand * (Number::ONE - setup)]
        };
        let point = (0..size).map(item).collect();
        Self::new(capacity, demand, setup_time, family, point)
    }

    fn is_of(&self, variant: &Variant) -> bool {
        variant.inequalities.is_none_or(|family| family == self.family)
    }
}

impl Structure for SetupSeparation {
    fn walk(&mut self, walk: &mut Walk) {
        for number in [&mut self.capacity, &mut self.demand, &mut self.setup_time] {
            walk.number(Role::Weight, number);
        }
        walk.list(&mut self.point, |walk, [made, setup, stocked]| {
            walk.number(Role::Weight, made);
            walk.number(Role::Amount, setup);
            walk.number(Role::Weight, stocked);
        });
    }
}

impl Exchange for SetupSeparation {}
