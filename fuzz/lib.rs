//! What the fuzz targets share.

use std::sync::LazyLock;
use std::time::Duration;

use certopt::generate::{Limits, Recipe};
use certopt::registry::{self, Entry, Instance, Solved};
use certopt::{Error, Options, Settings};
use certopt_reference::forgery::mutate;
use serde_json::Value;

/// Whether the environment variable lists one of the names between its commas, or is `all` or not set.
fn is_listed(variable: &str, names: &[&str]) -> bool {
    let list = std::env::var(variable).unwrap_or("all".into());
    list.split(',').any(|name| name == "all" || names.contains(&name))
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

/// The bytes that spell an instance, and the rest. The first byte says how many there are.
pub fn split_recipe(bytes: &[u8]) -> (&[u8], &[u8]) {
    let [length, rest @ ..] = bytes else { return (bytes, bytes) };
    rest.split_at(rest.len().min(usize::from(*length)))
}

/// Our answer, or `None` if the algorithm does not apply or reaches a limit.
pub fn solve(instance: &Instance, mut options: Options<Settings>) -> Option<Solved> {
    options.time_limit = Some(Duration::from_millis(200));
    match instance.solve(&options) {
        Ok(answer) => Some(answer),
        Err(Error::Usage(_) | Error::Limit(_)) => None,
        Err(error) => panic!("{error}\n{instance:?}"),
    }
}

/// Makes the small change to some JSON that `bytes` spell.
pub fn change(json: &mut Value, bytes: &[u8]) {
    let mut bytes = bytes.iter().cycle();
    mutate(json, &mut |count| usize::from(*bytes.next().unwrap()) % count);
}

/// The text with a byte replaced, removed or inserted for every three bytes of `edits`.
pub fn damaged(text: String, edits: &[u8]) -> Vec<u8> {
    let mut text = text.into_bytes();
    for edit in edits.chunks_exact(3) {
        let position = (usize::from(edit[0]) + 256 * usize::from(edit[1] / 4)) % (text.len() + 1);
        match edit[1] % 4 {
            0 if position < text.len() => text[position] = edit[2],
            1 if position < text.len() => drop(text.remove(position)),
            _ => text.insert(position, edit[2]),
        }
    }
    text
}
