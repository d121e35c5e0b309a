//! The docs agree with the program. `CERTOPT_BLESS=1` writes the generated parts anew.

mod first_test;
mod trusted_lines;

use std::fmt::Write;
use std::path::{Path, PathBuf};

use certopt::registry::{self, Entry};

use crate::is_blessing;

/// Asserts that the first table after the line `heading` of the page is this one.
fn assert_table(page: &str, heading: &str, table: &str) {
    let text = std::fs::read_to_string(page).unwrap();
    let section = text.find(&format!("{heading}\n")).unwrap();
    let start = section + text[section..].find("\n|").unwrap() + 1;
    let end = text[start..].find("\n\n").map_or(text.len(), |length| start + length + 1);
    if is_blessing() {
        std::fs::write(page, [&text[..start], table, &text[end..]].concat()).unwrap();
    } else {
        assert!(&text[start..end] == table, "{page} is out of date; run this test with CERTOPT_BLESS=1");
    }
}

fn in_code(names: impl Iterator<Item = &'static str>) -> String {
    names.map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}

#[test]
fn the_readme_lists_every_problem() {
    let problems: Vec<&Entry> = registry::problems().collect();
    let mut table = "| Family | Problems |\n| --- | --- |\n".to_owned();
    for family in problems.chunk_by(|one, other| one.module() == other.module()) {
        let names = in_code(family.iter().map(|entry| entry.name()));
        writeln!(table, "| {} | {names} |", family[0].module().replace('_', " ")).unwrap();
    }
    assert_table("README.md", "## Problems", &table);
}

#[test]
fn the_table_of_problems_is_the_registry() {
    let sources = trusted_lines::Sources::read();
    // Rounding keeps a small change to a checker from changing the page.
    let rounded = |lines: usize| lines.next_multiple_of(100);
    let mut table =
        "| Problem | Asks for | Algorithms | Trusted lines |\n| --- | --- | --- | --- |\n".to_owned();
    writeln!(table, "| all | | | {} |", rounded(sources.shared())).unwrap();
    for entry in registry::problems() {
        let (name, about) = (entry.name(), entry.about().replace('|', "\\|"));
        let note = format!("../proofs-notes/{}/{}.md", entry.module(), name.replace('-', "_"));
        let (algorithms, lines) = (in_code(entry.algorithms()), rounded(sources.of(name)));
        writeln!(table, "| [`{name}`]({note}) | {about} | {algorithms} | + {lines} |").unwrap();
    }
    assert_table("docs/problems.md", "# Problems", &table);
}

fn pages_in(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path());
    let paths = paths.flat_map(|path| if path.is_dir() { pages_in(&path) } else { vec![path] });
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

/// Every page of the manual and every proof note, with its text.
pub(crate) fn pages() -> Vec<(PathBuf, String)> {
    let paths = ["docs", "proofs-notes"].into_iter().flat_map(|folder| pages_in(Path::new(folder)));
    let paths = paths.chain(["README.md", "python/README.md"].map(PathBuf::from));
    paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn every_link_leads_to_a_file() {
    for (page, text) in pages() {
        for (target, _) in text.split("](").skip(1).filter_map(|rest| rest.split_once(')')) {
            let file = target.split('#').next().unwrap();
            let is_file_name = file.ends_with(".md") || file.ends_with(".svg") || file.starts_with("../");
            assert!(!is_file_name || page.with_file_name(file).exists(), "{page:?} links to {target}");
        }
    }
}
