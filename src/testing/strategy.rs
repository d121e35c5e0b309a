//! Generators as proptest strategies.

use proptest::prelude::Rng;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::Solvable;
use crate::engine::choices::Choices;
use crate::generate::{Generator, Limits};
use crate::structure::Shrinker;

/// A proptest strategy for the instances of `P` within `limits`, which shrinks as `certopt audit` does.
///
/// ```
/// use certopt::Limits;
/// use certopt::flows::MaxFlow;
/// # fn my_max_flow(network: &MaxFlow) -> i64 { certopt::solve(network).unwrap().value().unwrap().to_i64().unwrap() }
///
/// proptest::proptest!(|(network in certopt::strategy::<MaxFlow>(Limits::integers()))| {
///     certopt::assert_value(&network, my_max_flow(&network));
/// });
/// ```
///
/// Set the [`recipe`](Generator::recipe) of the result to choose a family, a size or a problem's own options.
pub fn strategy<P: Solvable>(limits: Limits) -> Generator<P> {
    Generator::new(limits)
}

impl<P: Solvable> Strategy for Generator<P> {
    type Tree = Tree<P>;
    type Value = P;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let mut choices = Choices::seeded(runner.rng().next_u64(), 0);
        let case = self.draw(&mut choices, usize::MAX).map_err(|error| error.to_string())?;
        Ok(Tree { generator: self.clone(), shrinker: Shrinker::new(case.instance), candidate: None })
    }
}

/// The smallest instance known to fail, and the one on trial.
#[derive(Clone)]
pub struct Tree<P: Solvable> {
    generator: Generator<P>,
    shrinker: Shrinker<P>,
    candidate: Option<P>,
}

impl<P: Solvable> ValueTree for Tree<P> {
    type Value = P;

    fn current(&self) -> P {
        self.candidate.as_ref().unwrap_or(self.shrinker.best()).clone()
    }

    /// The current instance has failed.
    fn simplify(&mut self) -> bool {
        self.candidate.take().into_iter().for_each(|failed| self.shrinker.accept(failed));
        self.candidate = self.generator.next_smaller(&mut self.shrinker);
        self.candidate.is_some()
    }

    /// The current instance has passed. After the last candidate comes the best instance once more.
    fn complicate(&mut self) -> bool {
        let was_on_trial = self.candidate.is_some();
        if was_on_trial {
            self.candidate = self.generator.next_smaller(&mut self.shrinker);
        }
        was_on_trial
    }
}
