//! Whether a mix of orders makes each test reject a given fraction of all items. The proof is in
//! `proofs-notes/scheduling/testing_rates.md`.

use crate::pieces::premises::{Work, arithmetic_on, bits, require_all_positive};
use crate::pieces::shape::{each, require_at_least, require_length, require_no_negative_term, subset};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Label, Number, Problem, Rejection, Sense, Tolerance, data};

record! {
    /// Items pass through independent tests until one rejects them. Can their orders be mixed so that each test
    /// rejects the given fraction of all items?
    pub struct TestingRates {
        /// For each test, the probability that an item fails it: above 0, and at most 1.
        pub fail: Vec<Number>,
        /// For each test, the fraction of all items that it is to reject.
        pub rates: Vec<Number>,
    }
}

record! {
    /// How many items take each order of the tests.
    pub struct Mix {
        /// `[order, flow]` for each order in use. An order lists every test once, and no flow is negative.
        pub orders: Vec<(Vec<usize>, Number)>,
    }
}

data! {
    /// Why no mix has these rates.
    pub enum Certificate {
        /// The fraction of items that fail some test, which is not the sum of the rates.
        Total(Number),
        /// Tests whose rates sum to more than the fraction of items that fail one of them.
        Set(Vec<usize>),
    }
}

faults! {
    /// How a mix or a refutation can be wrong.
    pub enum Fault {
        #[error("{0} is no probability")]
        NoProbability(Number),
        #[error("the flows sum to {0}, not to 1")]
        FlowSum(Number),
        #[error("test {test} rejects {rejected}, not {rate}")]
        Rate { test: Label, rejected: Number, rate: Number },
        #[error("the fraction {failing} fails some test, not {stated}")]
        WrongTotal { stated: Number, failing: Number },
        #[error("these rates sum to {rates}, which the fraction {failing} of failing items allows")]
        NotViolated { rates: Number, failing: Number },
    }
}

/// There is a test, and each fails with a probability from 0 to 1.
pub(super) fn require_probabilities(key: &'static str, fail: &[&Number]) -> Result<(), Rejection> {
    require_at_least(key, fail.len(), 1)?;
    each(key, fail, |&fail| {
        ensure!(!fail.is_negative() && *fail <= Number::ONE, Fault::NoProbability(fail.clone()));
        Ok(())
    })?;
    require_products(1, fail)
}

/// Along each of this many orders, the products of the probabilities grow as long as all of them together.
fn require_products(orders: usize, fail: &[&Number]) -> Result<(), Rejection> {
    let length: u64 = fail.iter().map(|fail| bits(fail)).sum();
    Work::on("the products of the probabilities").spend(&[orders, fail.len(), arithmetic_on(length / 2)])
}

/// The fraction of items that pass all of some tests.
pub(super) fn passing<'a>(fail: impl IntoIterator<Item = &'a Number>) -> Number {
    fail.into_iter().fold(Number::ONE, |passing, fail| passing * (Number::ONE - fail))
}

impl Mix {
    /// 1. Each order lists every test once, and no flow is negative. Gives the flow that reaches each test.
    pub(super) fn arrivals(&self, fail: &[&Number], tolerance: &Tolerance) -> Result<Vec<Number>, Rejection> {
        require_no_negative_term("orders", "flow", self.orders.iter().map(|(_, flow)| flow), tolerance)?;
        require_products(self.orders.len(), fail)?;
        let mut arrivals = vec![crate::Sum::default(); fail.len()];
        each("orders", &self.orders, |(order, flow)| {
            require_length("order", order, fail.len())?;
            subset("order", order, fail.len())?;
            let mut reaching = Number::ONE;
            for &test in order {
                arrivals[test].add_product(flow, &reaching);
                reaching *= Number::ONE - fail[test];
            }
            Ok(())
        })?;
        Ok(arrivals.into_iter().map(crate::Sum::total).collect())
    }

    /// The sum of the flows.
    pub fn total(&self) -> Number {
        self.orders.iter().map(|(_, flow)| flow).sum()
    }
}

impl Problem for TestingRates {
    const NAME: &'static str = "testing-rates";
    type Solution = Mix;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        None
    }

    fn name_count(&self) -> usize {
        self.fail.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_probabilities("fail", &Vec::from_iter(&self.fail))?;
        require_all_positive("fail", "probability", &self.fail)?;
        require_length("rates", &self.rates, self.fail.len())
    }

    fn evaluate(&self, mix: &Mix, tolerance: &Tolerance) -> Result<Number, Rejection> {
        // 2. The flows sum to 1, and each test rejects its rate.
        let arrivals = mix.arrivals(&Vec::from_iter(&self.fail), tolerance)?;
        ensure!(tolerance.equal(&mix.total(), &Number::ONE), Fault::FlowSum(mix.total()));
        for (index, (arriving, rate)) in arrivals.iter().zip(self.rates.iter().cloned()).enumerate() {
            let (test, rejected) = (Label::new(index), arriving * &self.fail[index]);
            ensure!(tolerance.equal(&rejected, &rate), Fault::Rate { test, rejected, rate });
        }
        Ok(Number::ZERO)
    }

    fn bound(&self, certificate: &Certificate, tolerance: &Tolerance) -> Result<Bound, Rejection> {
        match certificate {
            // 3. The rates do not sum to the fraction of items that fail some test.
            Certificate::Total(stated) => {
                let (rates, failing) = (self.rates.iter().sum(), Number::ONE - passing(&self.fail));
                ensure!(
                    tolerance.equal(stated, &failing),
                    Fault::WrongTotal { stated: stated.clone(), failing }
                );
                ensure!(rates != failing, Fault::NotViolated { rates, failing });
            }
            // 4. The rates of distinct tests sum to more than the fraction of items that fail one of them.
            Certificate::Set(tests) => {
                subset("set", tests, self.fail.len())?;
                let rates = tests.iter().map(|&test| &self.rates[test]).sum();
                let failing = Number::ONE - passing(tests.iter().map(|&test| &self.fail[test]));
                ensure!(rates > failing, Fault::NotViolated { rates, failing });
            }
        }
        Ok(Bound::Infeasible)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pieces::premises::assert_limited;
    use crate::testing::{assert_rejected, bound, instance, value};

    #[test]
    fn rates_that_a_mix_gives_cannot_be_refuted() {
        let two: TestingRates = instance(r#"{"fail": [0.5, 0.5], "rates": [0.5, 0.25]}"#);
        let mix = |orders| value(&two, &format!(r#"{{"orders": {orders}}}"#));
        assert!(mix("[[[0, 1], 1]]").is_ok());
        assert_rejected(mix("[[[1, 0], 1]]"), "test 0 rejects 1/4, not 1/2");
        assert_rejected(mix("[[[0, 1], 2]]"), "sum to 2");
        assert_rejected(mix("[[[0, 1], 2], [[0, 1], -1]]"), "the flow -1 is negative");
        assert_rejected(mix("[[[0, 0], 1]]"), "listed twice");
        assert_rejected(mix("[[[0], 1]]"), "1 entries instead of 2");
        assert_rejected(bound(&two, r#"{"set": [0, 0]}"#), "listed twice");
        assert_rejected(bound(&two, r#"{"set": [0]}"#), "sum to 1/2, which the fraction 1/2");
        assert_rejected(bound(&two, r#"{"total": 0.75}"#), "sum to 3/4, which");
        assert_rejected(bound(&two, r#"{"total": 1}"#), "fails some test, not 1");
        assert_rejected(
            instance::<TestingRates>(r#"{"fail": [2], "rates": [1]}"#).validate(),
            "no probability",
        );
        assert_rejected(
            instance::<TestingRates>(r#"{"fail": [0], "rates": [0]}"#).validate(),
            "not positive",
        );
    }

    #[test]
    fn products_that_grow_too_long_are_refused() {
        let tiny = vec!["1e-5000".parse::<Number>().unwrap(); 100];
        assert_rejected(
            TestingRates::new(tiny.clone(), tiny).validate(),
            "the products of the probabilities",
        );
        let two: TestingRates = instance(r#"{"fail": [0.5, 0.5], "rates": [0.5, 0.25]}"#);
        let halves = r#"{"orders": [[[0, 1], 0.5], [[0, 1], 0.5]]}"#;
        assert_limited(50, "the products of the probabilities", || value(&two, halves));
    }
}
