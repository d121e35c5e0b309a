//! Forged answers, and what the checker makes of them.

use certopt_check::registry::{Failure, check_json};
use certopt_check::{Claim, ClaimFault, Number};
use serde_json::{Value, json};

/// Gives a number below its argument.
pub type Choose<'a> = &'a mut dyn FnMut(usize) -> usize;

/// Makes one small change somewhere in `value`: to a number, an index, a flag or the entries of a list.
pub fn mutate(value: &mut Value, choose: Choose) {
    match value {
        Value::Object(members) if !members.is_empty() => {
            let position = choose(members.len());
            mutate(members.values_mut().nth(position).unwrap(), choose);
        }
        Value::Array(items) if items.is_empty() => items.push(choose(4).into()),
        Value::Array(items) => {
            let (first, second) = (choose(items.len()), choose(items.len()));
            match choose(12) {
                0 => drop(items.remove(first)),
                1 => items.swap(first, second),
                2 => items[first] = items[second].clone(),
                3 => items.push(items[first].clone()),
                4 => {
                    items.push(items[first].clone());
                    mutate(items.last_mut().unwrap(), choose);
                }
                _ => mutate(&mut items[first], choose),
            }
        }
        Value::Number(number) if let Some(small @ 0..1000) = number.as_u64() => {
            *value = [small + 1, small.saturating_sub(1), choose(8) as u64][choose(3)].into();
        }
        Value::Number(_) | Value::String(_) => {
            let Ok(number) = serde_json::from_value::<Number>(value.clone()) else { return };
            let step = Number::ratio([1, -1][choose(2)], [1, 1, 2, 1_000_000_007][choose(4)]).unwrap();
            let changed = [&number + &step, &number + step, -&number, &number + &number, Number::ZERO];
            *value = changed[choose(5)].to_string().into();
        }
        Value::Bool(flag) => *flag = !*flag,
        _ => *value = choose(4).into(),
    }
}

/// Every claim that the checker accepts for `answer`: its own, and the strongest that both of its halves
/// prove, together and alone. So a forged part is tried with the claim that suits it best.
pub fn accepted_claims(instance: &str, answer: &Value) -> Vec<Claim> {
    let mut claims: Vec<Claim> =
        check_json(instance, &answer.to_string()).into_iter().map(|(_, claim)| claim).collect();
    for parts in [&["solution", "certificate"][..], &["solution"], &["certificate"]] {
        let mut probe = json!({"claim": {"status": "feasible"}});
        parts.iter().for_each(|&part| probe[part] = answer.get(part).cloned().unwrap_or_default());
        let mut verdict = check_json(instance, &probe.to_string());
        if let Err(Failure::Rejected(rejection, _)) = &verdict
            && let Some(ClaimFault::Status { proven, .. }) = rejection.cause()
        {
            probe["claim"] = json!(proven);
            verdict = check_json(instance, &probe.to_string());
            assert!(verdict.is_ok(), "the checker rejects what it says is proven: {probe}");
        }
        claims.extend(verdict.map(|(_, claim)| claim));
    }
    claims
}

/// Panics if the checker accepts a false claim for `answer`. Returns whether it accepted any that was tested.
pub fn assert_no_false_claim(instance: &str, answer: &Value) -> bool {
    let claims = accepted_claims(instance, answer);
    let Some(known) = claims.first().and_then(|_| crate::brute_force(instance)) else { return false };
    for claim in claims {
        assert!(known.bears_out(&claim), "accepted `{claim}`, but {known:?}\n{instance}\n{answer}");
    }
    true
}
