//! Test instances, in named families that aim at the ways in which solvers fail.
//!
//! ```
//! use certopt::flows::MaxFlow;
//! use certopt::generate::{Generator, Limits};
//!
//! let generator = Generator::<MaxFlow>::new(Limits::integers());
//! for case in 0..100 {
//!     let network = generator.case(7, case)?.instance;
//!     assert!(certopt::solve(&network)?.value().unwrap().is_integer());
//! }
//! # Ok::<(), certopt::Error>(())
//! ```

mod draw;
pub(crate) mod families;
mod limits;
mod numbers;
mod shapes;

use certopt_check::{Checker, Schema};

pub(crate) use draw::Draw;
pub use families::Family;
pub use limits::{Limits, Trait};
pub(crate) use numbers::{Palette, Sign};
pub(crate) use shapes::Graph;

use crate::engine::choices::Choices;
use crate::structure::{Shrinker, Survey, relabel};
use crate::{Error, Solvable};

/// The largest size that can be asked for.
const MAX_SIZE: usize = 10_000_000;

/// How a problem draws its instances.
pub trait Generate: Sized {
    /// The families, in groups.
    const FAMILIES: &'static [&'static [Family]];
    /// The smallest size that makes sense.
    const LEAST_SIZE: usize = 0;
    /// The largest size that the solver and a campaign handle quickly. Only an explicit size passes it.
    const USUAL_MAX_SIZE: usize = 300;
    /// The options of the generator, or `()`.
    type Variant: Schema + Default;

    /// A valid instance. One that breaks the limits of `draw` is drawn again, so they need only usually hold.
    fn generate(draw: &mut Draw, variant: &Self::Variant) -> Self;

    /// Whether the instance keeps what `variant` promises, which shrinking must not undo. An option that only
    /// fixes the key of the same name needs no test here.
    fn is_of(&self, _variant: &Self::Variant) -> bool {
        true
    }
}

/// Which instances to generate, for any problem. Start from `Recipe::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Recipe<Variant = ()> {
    /// What every instance keeps within.
    pub limits: Limits,
    /// The one family to draw from, instead of all.
    pub family: Option<String>,
    /// The number of nodes or variables, instead of sizes that grow with the number of the case.
    pub size: Option<usize>,
    /// The options of this problem's own generator.
    pub variant: Variant,
}

impl<Variant> Recipe<Variant> {
    pub(crate) fn with_variant<Other>(&self, variant: Other) -> Recipe<Other> {
        Recipe { limits: self.limits.clone(), family: self.family.clone(), size: self.size, variant }
    }
}

/// A generated instance.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case<Instance> {
    /// The instance.
    pub instance: Instance,
    /// The name of the family that it was drawn from.
    pub family: &'static str,
}

/// Makes instances of one problem.
#[derive(Clone, Debug)]
pub struct Generator<P: Solvable> {
    /// Which instances it makes.
    pub recipe: Recipe<P::Variant>,
}

impl<P: Solvable> Generator<P> {
    /// A generator of all families and of growing sizes, within `limits`.
    pub fn new(limits: Limits) -> Self {
        Self { recipe: Recipe { limits, ..Recipe::default() } }
    }

    /// The case with this number, which depends on the seed and the number alone. Early cases are small.
    pub fn case(&self, seed: u64, number: u64) -> Result<Case<P>, Error> {
        let reach = usize::try_from(number / 2).unwrap_or(usize::MAX).saturating_add(8);
        self.draw(&mut Choices::seeded(seed, number), reach)
    }

    /// The case that a fuzzer's bytes spell. Any bytes will do, and more of them allow a larger instance.
    pub fn case_from_bytes(&self, bytes: &[u8]) -> Result<Case<P>, Error> {
        self.draw(&mut Choices::scripted(bytes), 8 + bytes.len() / 8)
    }

    /// Shrinks `instance` until no single step leaves one that `fails`. Each instance on the way is valid, and
    /// keeps within the limits and the options of the recipe.
    ///
    /// ```
    /// use certopt::flows::MaxFlow;
    /// use certopt::generate::{Generator, Limits};
    ///
    /// let network = MaxFlow::new(4, [(0, 1, 30), (0, 2, 25), (1, 3, 20), (2, 3, 35)], 0, 3);
    /// let exceeds_4 = |network: &MaxFlow| certopt::solve(network).unwrap().value() > Some(&4.into());
    /// let smallest = Generator::new(Limits::integers()).shrink(network, exceeds_4);
    /// assert_eq!(smallest, MaxFlow::new(2, [(0, 1, 5)], 0, 1));
    /// ```
    pub fn shrink(&self, instance: P, mut fails: impl FnMut(&P) -> bool) -> P {
        let mut shrinker = Shrinker::new(instance);
        while let Some(smaller) = self.next_smaller(&mut shrinker) {
            if fails(&smaller) {
                shrinker.accept(smaller);
            }
        }
        shrinker.best().clone()
    }

    pub(crate) fn next_smaller(&self, shrinker: &mut Shrinker<P>) -> Option<P> {
        shrinker.find_map(|mut candidate| self.admits(&mut candidate).then_some(candidate))
    }

    /// Whether `instance` is valid, and keeps within the limits and the options. It stays as it is.
    pub(crate) fn admits(&self, instance: &mut P) -> bool {
        Checker::new(instance).is_ok()
            && instance.is_of(&self.recipe.variant)
            && within_limits(instance, &self.recipe.limits).unwrap_or(false)
    }

    /// Draws until an instance keeps within the limits. Unless its family needs more, its size is at most `reach`.
    pub(crate) fn draw(&self, choices: &mut Choices, reach: usize) -> Result<Case<P>, Error> {
        const TRIES_OF_A_FAMILY: usize = 10;
        const TRIES: usize = 1000;
        let Recipe { limits, size, variant, .. } = &self.recipe;
        let families = self.families()?;
        let fixed_size = size.map(|size| self.allowed_size(size)).transpose()?;
        let largest = self.allowed_size(P::USUAL_MAX_SIZE.min(limits.max_size.unwrap_or(usize::MAX)))?;
        for _ in 0..TRIES / TRIES_OF_A_FAMILY {
            let family = choices.pick(&families);
            for _ in 0..TRIES_OF_A_FAMILY {
                let size =
                    fixed_size.unwrap_or_else(|| family.size(choices, reach).clamp(P::LEAST_SIZE, largest));
                let mut instance = P::generate(&mut Draw::new(choices, limits, family, size), variant);
                if choices.one_in(2) {
                    relabel(&mut instance, choices);
                }
                if within_limits(&mut instance, limits)? {
                    return Ok(Case { instance, family: family.name });
                }
            }
        }
        Err(Error::Usage(format!("{TRIES} tries gave no instance of {} within these limits", P::NAME)))
    }

    fn families(&self) -> Result<Vec<&'static Family>, Error> {
        let all = P::FAMILIES.iter().copied().flatten();
        let Some(name) = &self.recipe.family else {
            return Ok(all.filter(|family| family.suits(&self.recipe.limits)).collect());
        };
        let named = all.clone().find(|family| family.name == name);
        Ok(vec![named.ok_or_else(|| Error::unknown("family", name, all.map(|family| family.name)))?])
    }

    fn allowed_size(&self, size: usize) -> Result<usize, Error> {
        let most = self.recipe.limits.max_size.map_or(MAX_SIZE, |most| most.min(MAX_SIZE));
        if size > most || P::LEAST_SIZE > most {
            return Err(Error::Usage(format!(
                "the size {} is above the limit of {most}",
                size.max(P::LEAST_SIZE)
            )));
        }
        Ok(size.max(P::LEAST_SIZE))
    }
}

/// `seed`, and then the seeds with which a case that turned out unfit is drawn again.
pub(crate) fn seeds_to_try(seed: u64) -> impl Iterator<Item = u64> {
    // An odd stride near 2^64 over the golden ratio keeps them far from the seeds that people choose.
    (0..500).map(move |attempt: u64| seed.wrapping_add(attempt.wrapping_mul(0x9e37_79b9_7f4a_7c15)))
}

fn within_limits<P: Solvable>(instance: &mut P, limits: &Limits) -> Result<bool, Error> {
    if *limits == Limits::default() {
        return Ok(true);
    }
    if !limits.admit(&Survey::of(instance)) {
        return Ok(false);
    }
    Ok(limits.allow(Trait::NoOptimum) || limits.admit_status(crate::solve(instance)?.status()))
}
