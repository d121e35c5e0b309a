//! Cables that carry all demands to one sink, within a factor 168K of a bound for K useful types.
//!
//! Garg, Khandekar, Konjevod, Ravi, Salman and Sinha, "On the Integrality Gap of a Natural Formulation of the
//! Single-Sink Buy-at-Bulk Network Design Problem".
//!
//! `lp-round` costs what it does for [discounts](super::deep_discount): one LP of the size O(sK(n + m)) for s
//! sources. `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::network_design::BuyAtBulk;
//!
//! let link = BuyAtBulk::new(2, [(0, 1, 10)], 0, [(1, 7)], [(1, 1), (3, 8)]);
//! assert_eq!(certopt::solve(&link)?.solution().unwrap().cables, [[0, 1]]);
//! # Ok::<(), certopt::Error>(())
//! ```

pub use certopt_check::network_design::buy_at_bulk::*;
use certopt_check::programs::tree::NoRule;
use certopt_check::{Certified, Guarantee, Number};

use super::DeepDiscount;
use super::deep_discount::Flow;
use super::single_sink::{self, draw_network, show_flow, walk_network};
use crate::Error;
use crate::engine::mip;
use crate::formats::Exchange;
use crate::generate::{Draw, Family, Generate, families};
use crate::reduce::{Reduce, solve_through};
use crate::solve::{Algorithm, Kind, Marks, Proposal, Run, Solve};
use crate::structure::{Structure, Walk};
use crate::words::counted;

impl Solve for BuyAtBulk {
    const ABOUT: &'static str = "the cheapest cables that carry all demands to one sink";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "lp-round",
            about: "solves the cables as types of `deep-discount`; factor 168K for K types",
            kind: Kind::Approximate,
            run: approximate,
        },
        Algorithm {
            name: "branch-and-cut",
            about: "on the counts of cables, with one flow",
            kind: Kind::Search,
            run: search,
        },
    ];
    type Settings = ();

    fn why(&self, answer: &Certified<Self>) -> String {
        single_sink::why(answer.certificate(), |sources| {
            format!(
                "To pay for one cable on an edge and again for the capacity that is used costs at most twice as much. The potentials of {} bound that.",
                counted(sources, "source")
            )
        })
    }

    fn show(&self, Purchase { cables, flow, .. }: &Purchase) -> String {
        show_flow(&self.edges, flow, |edge| {
            let bought = cables[edge].iter().enumerate().filter(|(_, count)| !count.is_zero());
            format!(
                " ({})",
                bought
                    .map(|(cable, count)| format!("{count} of cable {cable}"))
                    .collect::<Vec<_>>()
                    .join(" + ")
            )
        })
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        marks.amounts(&solution.flow);
    }

    fn mark_witness(&self, certificate: &Certificate, marks: &mut Marks) {
        if let Certificate::Island(nodes) = certificate {
            marks.set(nodes);
        }
    }
}

fn approximate(instance: &BuyAtBulk, run: &Run) -> Result<Proposal<BuyAtBulk>, Error> {
    solve_through::<CablesToTypes>(instance, "lp-round", run)
}

fn search(instance: &BuyAtBulk, run: &Run) -> Result<Proposal<BuyAtBulk>, Error> {
    let rounded = approximate(instance, run)?;
    let Some(Purchase { cables, flow, .. }) = &rounded.solution else { return Ok(rounded) };
    let start =
        flow.iter().zip(cables).flat_map(|(amount, counts)| [amount].into_iter().chain(counts)).cloned();
    let model = instance.model().map_err(Error::Invalid)?;
    let finding = mip::solve::<NoRule>(&model, Some(start.collect()), None, run.control);
    let purchase = |values: &[Number]| {
        let (flow, cables) = values
            .chunks(1 + instance.cables.len())
            .map(|edge| (edge[0].clone(), edge[1..].to_vec()))
            .unzip();
        Purchase::new(cables, flow)
    };
    Ok(rounded.improved_by(instance, finding, purchase, Certificate::Tree))
}

/// Turns each cable (c, u) into the type (c, c/u). Back, each edge buys enough copies of the one best cable.
#[derive(Clone, Copy, Debug)]
pub struct CablesToTypes;

impl Reduce for CablesToTypes {
    const NAME: &'static str = "cables-to-types";
    const ABOUT: &'static str = "turns each cable into a type of discount; the optimum grows at most twice";
    type Source = BuyAtBulk;
    type Target = DeepDiscount;
    type Settings = ();

    fn target(source: &BuyAtBulk, _: &()) -> Result<DeepDiscount, Error> {
        Ok(source.discounted())
    }

    fn solution(source: &BuyAtBulk, _: &DeepDiscount, Flow { flow, .. }: &Flow) -> Result<Purchase, Error> {
        let buy = |amount: &Number| {
            let copies =
                |cable: usize| amount.abs().checked_div(&source.cables[cable].1).unwrap_or_default().ceil();
            let best = (0..source.cables.len()).min_by_key(|&cable| copies(cable) * &source.cables[cable].0);
            (0..source.cables.len())
                .map(|cable| if Some(cable) == best { copies(cable) } else { Number::ZERO })
                .collect()
        };
        Ok(Purchase::new(flow.iter().map(buy).collect(), flow.clone()))
    }

    fn certificate(certificate: &Certificate) -> Option<Certificate> {
        (!matches!(certificate, Certificate::Tree(_))).then(|| certificate.clone())
    }

    fn guarantee(guarantee: Guarantee) -> Option<Guarantee> {
        if let Guarantee::Factor(factor) = guarantee {
            Some(Guarantee::Factor(&factor + &factor))
        } else {
            None
        }
    }
}

/// Turns each type (p, r) into the cable (p, p/r). Back, the same flow costs at most twice as much.
#[derive(Clone, Copy, Debug)]
pub struct TypesToCables;

impl Reduce for TypesToCables {
    const NAME: &'static str = "types-to-cables";
    const ABOUT: &'static str =
        "turns each type of discount into a cable; the optimum falls to no less than half";
    type Source = DeepDiscount;
    type Target = BuyAtBulk;
    type Settings = ();

    fn target(source: &DeepDiscount, _: &()) -> Result<BuyAtBulk, Error> {
        let cable = |(index, (price, rate)): (usize, &(Number, Number))| {
            let capacity = price.checked_div(rate).filter(Number::is_positive);
            let refusal =
                || Error::Usage(format!("type {index} is no cable, since its price or its rate is 0"));
            Ok((price.clone(), capacity.ok_or_else(refusal)?))
        };
        let cables = source.types.iter().enumerate().map(cable).collect::<Result<Vec<_>, Error>>()?;
        Ok(BuyAtBulk::new(source.nodes, source.edges.clone(), source.sink, source.demands.clone(), cables))
    }

    fn solution(_: &DeepDiscount, _: &BuyAtBulk, purchase: &Purchase) -> Result<Flow, Error> {
        Ok(Flow::new(purchase.flow.clone()))
    }

    fn certificate(certificate: &Certificate) -> Option<Certificate> {
        matches!(certificate, Certificate::Island(_)).then(|| certificate.clone())
    }
}

impl Generate for BuyAtBulk {
    const FAMILIES: &'static [&'static [Family]] =
        &[families::GRAPHS, families::NUMBERS, &[families::NO_OPTIMUM]];
    const LEAST_SIZE: usize = 1;
    const USUAL_MAX_SIZE: usize = 6;
    type Variant = ();

    fn generate(draw: &mut Draw, _: &()) -> Self {
        let (nodes, edges, sink, demands) = draw_network(draw);
        let cables: Vec<_> = (0..draw.between(1, 2)).map(|_| (draw.positive(), draw.positive())).collect();
        Self::new(nodes, edges, sink, demands, cables)
    }
}

impl Structure for BuyAtBulk {
    fn walk(&mut self, walk: &mut Walk) {
        walk_network(
            walk,
            (&mut self.nodes, &mut self.edges, &mut self.sink),
            &mut self.demands,
            &mut self.cables,
        );
    }
}

impl Exchange for BuyAtBulk {}
