//! Generators as types, for quickcheck and arbitrary.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;

use certopt_check::Names;

use crate::Solvable;
use crate::formats::json;
use crate::generate::{Generator, Limits};

/// An instance of `P` that quickcheck or arbitrary has generated within the restriction `R`. It prints as JSON.
///
/// ```
/// # #[cfg(feature = "quickcheck")] {
/// use certopt::flows::MaxFlow;
/// use certopt::{Generated, Integers};
/// # fn my_max_flow(network: &MaxFlow) -> i64 { certopt::solve(network).unwrap().value().unwrap().to_i64().unwrap() }
///
/// fn matches_the_oracle(network: Generated<MaxFlow, Integers>) {
///     certopt::assert_value(&*network, my_max_flow(&network));
/// }
/// quickcheck::quickcheck(matches_the_oracle as fn(_));
/// # }
/// ```
pub struct Generated<P, R = Unrestricted>(P, PhantomData<fn() -> R>);

/// Which instances of `P` a [`Generated`] holds. Implement it on a type of your own for other limits.
pub trait Restriction<P: Solvable>: 'static {
    /// The generator of those instances.
    fn generator() -> Generator<P>;
}

/// Every instance.
#[derive(Clone, Copy, Debug)]
pub struct Unrestricted;

/// The instances within [`Limits::integers`].
#[derive(Clone, Copy, Debug)]
pub struct Integers;

impl<P: Solvable> Restriction<P> for Unrestricted {
    fn generator() -> Generator<P> {
        Generator::new(Limits::default())
    }
}

impl<P: Solvable> Restriction<P> for Integers {
    fn generator() -> Generator<P> {
        Generator::new(Limits::integers())
    }
}

impl<P, R> Generated<P, R> {
    /// The instance.
    pub fn into_inner(self) -> P {
        self.0
    }

    /// Neither library lets a generator fail, and limits that nothing meets are a mistake in the test.
    fn of(case: Result<crate::generate::Case<P>, crate::Error>) -> Self {
        Self(case.unwrap_or_else(|error| panic!("{error}")).instance, PhantomData)
    }
}

impl<P, R> Deref for Generated<P, R> {
    type Target = P;

    fn deref(&self) -> &P {
        &self.0
    }
}

impl<P: Clone, R> Clone for Generated<P, R> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<P: Solvable, R> fmt::Debug for Generated<P, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&json::write(&self.0, &Names::Indices))
    }
}

#[cfg(feature = "quickcheck")]
impl<P: Solvable, R: Restriction<P>> quickcheck::Arbitrary for Generated<P, R> {
    fn arbitrary(source: &mut quickcheck::Gen) -> Self {
        // quickcheck's integers favour their extremes, so one alone would repeat.
        let [seed, stream] = [(); 2].map(|()| <u64 as quickcheck::Arbitrary>::arbitrary(source));
        let mut choices = crate::engine::choices::Choices::seeded(seed, stream);
        Self::of(R::generator().draw(&mut choices, source.size().max(8)))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let (generator, mut shrinker) = (R::generator(), crate::structure::Shrinker::new(self.0.clone()));
        Box::new(std::iter::from_fn(move || Some(Self(generator.next_smaller(&mut shrinker)?, PhantomData))))
    }
}

#[cfg(feature = "arbitrary")]
impl<'a, P: Solvable, R: Restriction<P>> arbitrary::Arbitrary<'a> for Generated<P, R> {
    fn arbitrary(bytes: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        Ok(Self::of(R::generator().case_from_bytes(bytes.arbitrary()?)))
    }

    fn arbitrary_take_rest(bytes: arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        Ok(Self::of(R::generator().case_from_bytes(bytes.take_rest())))
    }
}
