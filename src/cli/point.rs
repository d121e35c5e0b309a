//! What `certopt judge` does for a point of a linear model: it reads solution files, and lists all that is broken.

use certopt_check::programs::{Lp, Mip, Model};
use certopt_check::{Checker, Number, json};
use serde::Deserialize;

use crate::Error;
use crate::formats::solution_file;
use crate::judge::reply_within;
use crate::programs::Point;
use crate::registry::Instance;

/// The instance's model, and whether its integrality counts.
fn model_of(instance: &Instance) -> Option<(&Model, bool)> {
    let relaxed = instance.as_typed::<Lp>().map(|program| (&program.model, false));
    relaxed.or_else(|| instance.as_typed::<Mip>().map(|program| (&program.model, true)))
}

/// The text as a reply of the audit protocol: a solution file becomes answer JSON, and all else stays as it is.
pub(super) fn as_reply(instance: &Instance, text: String) -> Result<String, Error> {
    let Some((model, _)) = model_of(instance) else { return Ok(text) };
    let listing = solution_file::read(&text, model, instance.names())?;
    Ok(listing.map_or(text, |listing| serde_json::to_string(&listing).expect("numbers are strings")))
}

/// One line for each bound, constraint and integrality that the reply's point breaks, if it breaks any.
pub(super) fn violations(instance: &Instance, reply: &str, epsilon: &Number) -> Option<String> {
    #[derive(Deserialize)]
    struct WithPoint {
        solution: Point,
    }
    let (model, integral) = model_of(instance)?;
    let WithPoint { solution } = json::read(reply_within(reply)).ok()?;
    let program = Lp::new(model.clone());
    let checker = Checker::new(&program).ok()?.with_tolerance(epsilon);
    let faults = model.violations(&solution.values, integral, checker.tolerance()).ok()?;
    let lines = || faults.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n");
    (!faults.is_empty()).then(|| instance.names().show(lines))
}
