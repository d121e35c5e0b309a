//! How many lines of the checkers' package each problem depends on, found by following the paths in its source.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A path in the crate, such as `["pieces", "flow"]`.
type Module = Vec<String>;

/// The source of each module, without comments, blank lines and tests.
pub(super) struct Sources(BTreeMap<Module, String>);

impl Sources {
    pub(super) fn read() -> Self {
        let mut sources = Self(BTreeMap::new());
        sources.add(Path::new("checkers/src"), &[]);
        sources
    }

    fn add(&mut self, folder: &Path, parent: &[String]) {
        for file in std::fs::read_dir(folder).unwrap() {
            let path = file.unwrap().path();
            let module = match path.file_stem().unwrap().to_str().unwrap() {
                "tests" | "testing" | "main" => continue,
                "mod" | "lib" => parent.to_vec(),
                name => [parent, &[name.to_owned()]].concat(),
            };
            if path.is_dir() {
                self.add(&path, &module);
                continue;
            }
            let text = std::fs::read_to_string(path).unwrap();
            let lines = text.lines().take_while(|line| *line != "mod tests {").map(str::trim);
            let code: Vec<&str> = lines.filter(|line| !line.is_empty() && !line.starts_with("//")).collect();
            self.0.insert(module, code.join("\n"));
        }
    }

    /// The lines that all problems share: numbers, JSON, and the step from the two halves of a check to the claim.
    pub(super) fn shared(&self) -> usize {
        self.lines(self.0.keys().filter(|module| self.is_shared(module)))
    }

    /// The lines of this problem's checker and of all that it uses, beside the shared ones.
    pub(super) fn of(&self, problem: &str) -> usize {
        let name = format!("const NAME: &'static str = {problem:?};");
        let mut waiting: Vec<&Module> =
            self.0.keys().filter(|module| self.0[*module].contains(&name)).collect();
        assert_eq!(waiting.len(), 1, "the checker of {problem}");
        let mut reached = BTreeSet::new();
        while let Some(module) = waiting.pop() {
            if !self.is_shared(module) && reached.insert(module) && module.len() > 1 {
                waiting.extend(self.0.keys().filter(|inner| inner.starts_with(module)));
                waiting.extend(paths(&self.0[module]).iter().filter_map(|path| self.resolve(module, path)));
            }
        }
        self.lines(reached.into_iter())
    }

    fn lines<'a>(&self, modules: impl Iterator<Item = &'a Module>) -> usize {
        modules.map(|module| self.0[module].lines().count()).sum()
    }

    fn is_shared(&self, module: &[String]) -> bool {
        module.first().is_none_or(|top| top != "pieces" && !self.0[&module[..1]].contains("const CHECKERS"))
    }

    /// The module that defines what `path` names inside `module`.
    fn resolve(&self, module: &[String], path: &[String]) -> Option<&Module> {
        let mut place = module.to_vec();
        for segment in path {
            match segment.as_str() {
                "crate" => place.clear(),
                "super" => place.truncate(place.len() - 1),
                _ if self.0.contains_key(&[&place[..], std::slice::from_ref(segment)].concat()) => {
                    place.push(segment.clone())
                }
                _ if place == module => return None,
                _ => {
                    let exports = self.0[&place].split(';').filter_map(|item| item.split_once("pub use "));
                    let export =
                        exports.flat_map(|(_, tree)| paths(tree)).find(|path| path.last() == Some(segment));
                    if let Some(path) = export.filter(|_| place.len() == 1) {
                        return self.resolve(&place, &path);
                    }
                    break;
                }
            }
        }
        self.0.get_key_value(&place).map(|(module, _)| module)
    }
}

/// Every path with `::` in the code, with the braces of imports multiplied out.
fn paths(code: &str) -> Vec<Vec<String>> {
    let spaced = ["::", "{", "}", ",", ";", "(", ")", "<", ">", "&", "[", "]"]
        .iter()
        .fold(code.to_owned(), |code, mark| code.replace(mark, &format!(" {mark} ")));
    let (mut found, mut prefixes, mut path) = (Vec::new(), vec![Vec::new()], Vec::new());
    let mut continues = false;
    for token in spaced.split_whitespace().chain([";"]) {
        if token != "::" && !continues {
            found.extend((path.len() > 1).then_some(path));
            path = prefixes.last().cloned().unwrap_or_default();
        }
        match token {
            "{" => prefixes.push(if continues { std::mem::take(&mut path) } else { Vec::new() }),
            "}" => drop(prefixes.pop()),
            "::" | "," | ";" => {}
            word => path.push(word.to_owned()),
        }
        continues = token == "::";
    }
    found
}

#[test]
fn a_checker_counts_what_it_is_built_on_and_nothing_else() {
    let sources = Sources::read();
    let module = |path: &str| path.split("::").map(String::from).collect::<Module>();
    let resolved = |path| sources.resolve(&module("network_design::k_mst"), &module(path)).cloned();
    assert_eq!(resolved("super::moats::Moats"), Some(module("network_design::moats")));
    assert_eq!(resolved("crate::flows::MaxFlow"), Some(module("flows::max_flow")));
    assert_eq!(resolved("Vec::new"), None);
    assert!(paths("use a::{b::{c, d}, e};").contains(&module("a::b::d")));
    assert!(sources.of("max-flow") < sources.of("mip") && sources.of("mip") < sources.of("k-mst"));
}
