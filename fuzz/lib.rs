//! What the fuzz targets share.

use std::sync::LazyLock;

use certopt::generate::{Limits, Recipe};
use certopt::registry::{self, Entry, Instance};

/// All problems, or those that `CERTOPT_PROBLEMS` lists between commas.
static PROBLEMS: LazyLock<Vec<&Entry>> = LazyLock::new(|| match std::env::var("CERTOPT_PROBLEMS") {
    Ok(names) => names.split(',').map(|name| registry::find(name).unwrap()).collect(),
    Err(_) => registry::problems().collect(),
});

/// The problem that a byte selects.
pub fn problem(selector: u8) -> &'static Entry {
    PROBLEMS[usize::from(selector) % PROBLEMS.len()]
}

/// The instance of at most `max_size` nodes or variables that `bytes` spell.
pub fn instance(entry: &'static Entry, bytes: &[u8], max_size: usize) -> Instance {
    let mut recipe = Recipe::default();
    recipe.limits = Limits::default().max_size(max_size);
    entry.case_from_bytes(&recipe, bytes).unwrap().instance
}
