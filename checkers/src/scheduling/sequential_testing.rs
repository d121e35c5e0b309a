//! The greatest throughput of tests in sequence. The proof is in `proofs-notes/scheduling/sequential_testing.md`.

use super::testing_rates::{Mix, passing, require_probabilities};
use crate::pieces::premises::require_all_positive;
use crate::pieces::shape::{require_index, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Items pass through independent tests until one rejects them. Mix their orders so that the most items get
    /// through in a unit of time.
    pub struct SequentialTesting {
        /// `[probability, capacity]` for each test: how likely an item fails it, and the positive number of items
        /// that it can take in a unit of time.
        pub tests: Vec<(Number, Number)>,
    }
}

data! {
    /// Why no mix has more throughput than the bound.
    pub enum Certificate {
        /// Tests that must reject all items which fail none of the others.
        Set(Vec<usize>),
        /// A test that must take all items which pass the others.
        Test(usize),
    }
}

faults! {
    /// How a mix or its bound can be wrong.
    pub enum Fault {
        #[error("{arriving} items reach test {test}, which is more than its capacity {capacity}")]
        Overloaded { test: Label, arriving: Number, capacity: Number },
        #[error("no item needs these tests")]
        NotNeeded,
    }
}

impl SequentialTesting {
    fn fail(&self) -> Vec<&Number> {
        self.tests.iter().map(|(fail, _)| fail).collect()
    }
}

impl Problem for SequentialTesting {
    const NAME: &'static str = "sequential-testing";
    type Solution = Mix;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        Some(Sense::Max)
    }

    fn name_count(&self) -> usize {
        self.tests.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_probabilities("tests", &self.fail())?;
        require_all_positive("tests", "capacity", self.tests.iter().map(|(_, capacity)| capacity))
    }

    fn evaluate(&self, mix: &Mix, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 2. No more reaches a test than its capacity. The value is the sum of the flows.
        for (index, arriving) in mix.arrivals(&self.fail(), tolerance)?.into_iter().enumerate() {
            let (test, capacity) = (Label::new(index), self.tests[index].1.clone());
            ensure!(tolerance.at_most(&arriving, &capacity), Fault::Overloaded { test, arriving, capacity });
        }
        Ok(mix.total())
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        let count = self.tests.len();
        let pass = |is_taken: &dyn Fn(usize) -> bool| {
            passing((0..count).filter(|&test| is_taken(test)).map(|test| &self.tests[test].0))
        };
        let (capacity, fraction) = match certificate {
            // 3. The bound is the most that the set can reject, over the fraction of items that fail only there.
            Certificate::Set(tests) => {
                let inside = subset("set", tests, count)?;
                let most = Number::dot(tests.iter().map(|&test| (&self.tests[test].0, &self.tests[test].1)));
                (most, pass(&|test| !inside[test]) * (Number::ONE - pass(&|test| inside[test])))
            }
            // 4. The bound is the test's capacity, over the fraction of items that pass all others.
            &Certificate::Test(index) => {
                require_index("test", index, count)?;
                (self.tests[index].1.clone(), pass(&|test| test != index))
            }
        };
        Ok(Bound::Value(capacity.checked_div(&fraction).ok_or(Fault::NotNeeded)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn only_tests_that_some_items_need_give_a_bound() {
        let three: SequentialTesting = instance(r#"{"tests": [[0.5, 1], [1, 2], [0, 1]]}"#);
        assert_eq!(
            value(&three, r#"{"orders": [[[0, 1, 2], 1], [[1, 0, 2], 1.5]]}"#).unwrap().to_string(),
            "5/2"
        );
        assert_rejected(
            value(&three, r#"{"orders": [[[0, 1, 2], 2]]}"#),
            "2 items reach test 0, which is more",
        );
        assert_eq!(bound(&three, r#"{"set": [0, 1]}"#).unwrap().to_string(), "the bound 5/2");
        assert_eq!(bound(&three, r#"{"test": 1}"#).unwrap(), Bound::Value(4.into()));
        for useless in [r#"{"set": []}"#, r#"{"set": [0]}"#, r#"{"test": 2}"#] {
            assert_rejected(bound(&three, useless), "no item needs these tests");
        }
        assert_rejected(bound(&three, r#"{"set": [1, 1]}"#), "listed twice");
    }
}
