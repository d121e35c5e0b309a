//! Refusals of instances that are short to write, but would fill the memory.

use crate::Error;

/// The most nodes beyond two for each edge or arc. A solver makes room for every node, though no link meets these.
const MAX_SPARE_NODES: usize = 2_000_000;

/// The most entries in a table that is quadratic in the instance.
pub(crate) const MAX_ENTRIES: usize = 20_000_000;

/// The product of `factors` is within `limit`. `what` names that product.
pub(crate) fn require_room(what: &str, factors: &[usize], limit: usize) -> Result<(), Error> {
    match factors.iter().fold(1_usize, |product, &factor| product.saturating_mul(factor)) {
        size if size > limit => {
            Err(Error::Usage(format!("{what} are {size}, which is above the solver's limit of {limit}")))
        }
        _ => Ok(()),
    }
}

pub(crate) fn require_few_spare_nodes(nodes: usize, links: usize) -> Result<(), Error> {
    require_room(
        "the nodes beyond two for each edge or arc",
        &[nodes.saturating_sub(2 * links)],
        MAX_SPARE_NODES,
    )
}
