//! What the fuzz targets share.

use std::sync::LazyLock;

use certopt::generate::{Limits, Recipe};
use certopt::registry::{self, Entry, Instance};

/// Whether the environment variable lists one of the names between its commas, or is not set.
fn is_listed(variable: &str, names: &[&str]) -> bool {
    std::env::var(variable).ok().is_none_or(|list| list.split(',').any(|name| names.contains(&name)))
}

/// The problem that a byte selects, among the problems and families of `CERTOPT_PROBLEMS`.
pub fn problem(selector: u8) -> &'static Entry {
    static PROBLEMS: LazyLock<Vec<&Entry>> = LazyLock::new(|| {
        registry::problems()
            .filter(|entry| is_listed("CERTOPT_PROBLEMS", &[entry.name(), entry.module()]))
            .collect()
    });
    PROBLEMS[usize::from(selector) % PROBLEMS.len()]
}

/// The format that a byte selects, among those of `CERTOPT_FORMATS`.
pub fn format(selector: u8) -> &'static str {
    static FORMATS: LazyLock<Vec<&str>> =
        LazyLock::new(|| registry::formats().filter(|name| is_listed("CERTOPT_FORMATS", &[name])).collect());
    FORMATS[usize::from(selector) % FORMATS.len()]
}

/// The instance of at most `max_size` nodes or variables that `bytes` spell.
pub fn instance(entry: &'static Entry, bytes: &[u8], max_size: usize) -> Instance {
    let mut recipe = Recipe::default();
    recipe.limits = Limits::default().max_size(max_size);
    entry.case_from_bytes(&recipe, bytes).unwrap().instance
}
