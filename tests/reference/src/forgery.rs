//! Forged answers, and what the checker makes of them.

use certopt_check::registry::{Failure, check_json};
use certopt_check::{Claim, ClaimFault};
use serde_json::{Value, json};

pub use crate::mutation::{Choose, mutate};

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
