//! What the checker says of an answer.

use certopt_check::registry::{Failure, check_json};

/// The outcome, a colon, and the claim or the cause.
pub fn verdict(instance: &str, answer: &str) -> String {
    match check_json(instance, answer) {
        Ok((_, claim)) => format!("accepted: {claim}"),
        Err(failure @ Failure::Rejected(..)) => format!("rejected: {failure}"),
        Err(failure) => format!("refused: {failure}"),
    }
}
