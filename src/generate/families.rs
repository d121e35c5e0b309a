//! The families that many problems share.

use super::numbers::Palette;
use super::shapes::{self, Shape};
use super::{Limits, Trait};
use crate::engine::choices::Choices;

/// A kind of instance: a shape of graph, a kind of numbers and a range of sizes. What it leaves open is drawn.
#[derive(Clone, Copy, Debug)]
pub struct Family {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) shape: Option<Shape>,
    pub(crate) palette: Option<Palette>,
    pub(crate) sizes: Option<(usize, usize)>,
    /// The traits that the family is about. It is left out when all of them are ruled out.
    pub(crate) traits: &'static [Trait],
}

impl Family {
    /// A family that leaves everything open.
    pub(crate) const fn new(name: &'static str, about: &'static str) -> Self {
        Self { name, about, shape: None, palette: None, sizes: None, traits: &[] }
    }

    pub(crate) const fn shape(self, shape: Shape) -> Self {
        Self { shape: Some(shape), ..self }
    }

    pub(crate) const fn palette(self, palette: Palette) -> Self {
        Self { palette: Some(palette), ..self }
    }

    pub(crate) const fn sizes(self, least: usize, most: usize) -> Self {
        Self { sizes: Some((least, most)), ..self }
    }

    pub(crate) const fn traits(self, traits: &'static [Trait]) -> Self {
        Self { traits, ..self }
    }

    /// The name that `--family` takes.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What its instances are like.
    pub fn about(&self) -> &'static str {
        self.about
    }

    pub(super) fn suits(&self, limits: &Limits) -> bool {
        self.traits.is_empty() || self.traits.iter().any(|&each| limits.allow(each))
    }

    /// Most faults show on small instances, which are also the quickest, so large ones stay rare.
    pub(super) fn size(&self, choices: &mut Choices, reach: usize) -> usize {
        if let Some((least, most)) = self.sizes {
            return choices.between(least, most.min(reach.max(least)));
        }
        let (least, most) = match choices.below(100) {
            0..48 => (3, 8),
            48..52 => (0, 2),
            52..76 => (9, 16),
            76..91 => (17, 40),
            91..98 => (41, 100),
            _ => (101, 200),
        };
        if least > reach { choices.between(3, reach) } else { choices.between(least, most.min(reach)) }
    }
}

/// For every graph problem.
pub(crate) const GRAPHS: &[Family] = &[
    Family::new("tiny", "plain random graphs on 3 to 8 nodes, with small integers")
        .shape(shapes::random)
        .palette(Palette::Small)
        .sizes(3, 8),
    Family::new("sparse", "random graphs with a few edges for each node").shape(shapes::sparse),
    Family::new("dense", "random graphs with many or all of the possible edges").shape(shapes::dense),
    Family::new(
        "degenerate",
        "loops, parallel and opposite edges, isolated nodes, several components and zeros",
    )
    .shape(shapes::degenerate)
    .palette(Palette::Zeros)
    .traits(&[Trait::Loops, Trait::Parallel, Trait::Antiparallel, Trait::Disconnected, Trait::Zero]),
    Family::new("ties", "sparse graphs on 16 to 40 nodes, with weights from {1} or {1, 2}")
        .shape(shapes::sparse)
        .palette(Palette::Ties)
        .sizes(16, 40),
    Family::new("grid", "rectangular grids").shape(shapes::grid),
    Family::new("layers", "layered networks, with a few arcs that lead back").shape(shapes::layers),
    Family::new(
        "forced-path",
        "a path of dear edges that cannot be avoided, among cheap ones that lead back",
    )
    .shape(shapes::forced_path),
    Family::new("cliques", "cliques joined by a few bridges or shared nodes").shape(shapes::bridged_cliques),
    Family::new("odd-cycles", "odd cycles that hang on and nest in one another").shape(shapes::odd_cycles),
    Family::new(
        "dead-ends",
        "twenty or more layers that lead nowhere, beside one long path that leads through",
    )
    .shape(shapes::dead_ends)
    .sizes(62, 300),
];

/// For every problem with numbers.
pub(crate) const NUMBERS: &[Family] = &[
    Family::new("decimals", "tenths and hundredths among integers")
        .palette(Palette::Decimals)
        .traits(&[Trait::Decimals]),
    Family::new("rounding", "dense instances with decimals of very different sizes, whose sums floats round")
        .shape(shapes::dense)
        .palette(Palette::Uneven)
        .sizes(4, 16)
        .traits(&[Trait::Decimals]),
    Family::new("fractions", "fractions without a finite decimal")
        .palette(Palette::Fractions)
        .traits(&[Trait::Fractions]),
    Family::new("extreme", "magnitudes around 2^31, 2^53 and 2^63 or below 1e-8, beside small ones")
        .palette(Palette::Extreme)
        .traits(&[Trait::Huge, Trait::Tiny]),
];

/// For problems whose numbers may be negative.
pub(crate) const NEGATIVE: Family =
    Family::new("negative", "many negative numbers").traits(&[Trait::Negative]);

/// For problems that can be infeasible or unbounded.
pub(crate) const NO_OPTIMUM: Family =
    Family::new("no-optimum", "instances that are likely to be infeasible or unbounded")
        .traits(&[Trait::NoOptimum]);
