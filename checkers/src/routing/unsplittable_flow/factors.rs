//! The guarantees of Azar and Regev's algorithms, whose factors are irrational.

use std::collections::BTreeSet;

use super::{Fault, Prices, Routing, UnsplittableFlow};
use crate::pieces::premises::over;
use crate::rejection::ensure;
use crate::{ClaimFault, Number, Problem, Rejection, Tolerance};

/// 6. The bound is at most the named algorithm's factor times the value.
pub(super) fn require(
    instance: &UnsplittableFlow,
    name: &str,
    routing: &Routing,
    prices: &Prices,
    tolerance: &Tolerance,
) -> Result<(), Rejection> {
    let (mut value, bound) =
        (instance.evaluate(routing, tolerance)?, instance.dual_value(prices, tolerance)?);
    let (usable, number) = (instance.usable(), |integer: usize| Number::from(integer));
    let within_root_of_links = |factor: usize| {
        let most = number(factor) * &value;
        &bound * &bound <= &most * &most * number(instance.links().len())
    };
    let k = || {
        let fits = |k: &Number| {
            k.is_integer() && *k >= number(2) && k * &usable.largest_demand <= usable.least_capacity
        };
        prices
            .k
            .clone()
            .filter(fits)
            .ok_or(Fault::Premise("a whole `k` from 2 to the least capacity over the largest demand"))
    };
    let within = |value: &Number, constant: usize, factor: Number, degree: Number| {
        within_root(&bound, value, &number(constant), &factor, &degree, 2 * instance.nodes)
    };
    let holds = match name {
        "proute" => within_root_of_links(32),
        "sproute" => within_root_of_links(128),
        "esproute" => {
            let classes = usable.requests.iter().map(|&request| usable.class(&instance.requests[request].2));
            within_root_of_links(64 * classes.collect::<BTreeSet<_>>().len())
        }
        "ekroute" => within(&value, 1, number(6) * k()?, k()?),
        "bkroute" => within(&value, 1, number(6) * k()?, k()? - Number::ONE),
        "ckroute" => within(&value, 2, number(12) * k()? + number(6), k()?),
        "online" => {
            let branches = prices.branches.as_ref().filter(|branches| branches.contains(routing));
            let [first, second] =
                branches.ok_or(Fault::Premise("two `branches`, of which one is the solution"))?;
            value = over(
                &(instance.evaluate(first, tolerance)? + instance.evaluate(second, tolerance)?),
                &number(2),
            );
            within(&value, 2, number(12) * (k()? + Number::ONE), k()?)
        }
        _ => return Err(ClaimFault::UnknownInequality { name: name.to_owned() }.into()),
    };
    ensure!(holds, Fault::Factor { value, bound });
    Ok(())
}

/// Proves `bound` ≤ (`constant` + `factor` · `radicand`^(1/`degree`)) · `value`. A root of at most 2 counts as 1, so
/// that no degree above 62 is ever used.
fn within_root(
    bound: &Number,
    value: &Number,
    constant: &Number,
    factor: &Number,
    degree: &Number,
    radicand: usize,
) -> bool {
    let Some(root) = (bound - constant * value).checked_div(&(factor * value)) else {
        return !bound.is_positive();
    };
    let degree =
        degree.to_i64().filter(|&degree| (1..63).contains(&degree) && 1_u64 << degree < radicand as u64);
    root <= Number::ONE
        || degree
            .is_some_and(|degree| (0..degree).fold(Number::ONE, |power, _| power * &root) <= radicand.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, instance};

    #[test]
    fn each_factor_is_the_last_that_passes() {
        let one: UnsplittableFlow =
            instance(r#"{"nodes": 8, "arcs": [[0, 1, 2]], "requests": [[0, 1, 1, 1]]}"#);
        let (served, none) = (Routing::new(vec![(0, vec![0])]), Routing::new(Vec::new()));
        let test = |name, bound: i64, k: i64, routing: &Routing| {
            let branches = Some([served.clone(), none.clone()]);
            let prices = Prices::new(
                vec![0.into()],
                vec![bound.into()],
                vec![vec![0.into(); 8]],
                Some(k.into()),
                branches,
            );
            require(&one, name, routing, &prices, &Tolerance::EXACT)
        };
        let factors = [
            ("proute", 32),
            ("sproute", 128),
            ("esproute", 64),
            ("ekroute", 49),
            ("bkroute", 193),
            ("ckroute", 122),
            ("online", 73),
        ];
        for (name, most) in factors {
            assert!(test(name, most, 2, &served).is_ok(), "{name}");
            assert_rejected(test(name, most + 1, 2, &served), "more than the guarantee's factor");
        }
        assert!(test("online", 73, 2, &none).is_ok());
        assert_rejected(test("ckroute", 1, 2, &none), "more than the guarantee's factor");
        assert_rejected(test("ckroute", 1, 3, &served), "needs a whole `k`");
        assert_rejected(test("other", 1, 2, &served), "no inequality `other`");
    }
}
