//! The commands that the docs show work as they are written.

use super::Folder;
use crate::docs::pages;

/// The `certopt` commands of a page, without those that need another program or a file of the reader's own.
fn commands(text: &str) -> impl Iterator<Item = &str> {
    let blocks = text.split("```sh\n").skip(1).filter_map(|rest| rest.split("```").next());
    let lines = blocks.flat_map(str::lines).map(|line| line.split(" #").next().unwrap().trim());
    let arguments = lines
        .filter_map(|line| line.strip_prefix("certopt ").or(line.strip_prefix("cargo run --release -- ")));
    arguments.filter(|line| {
        line.contains("examples/") && !line.contains(" -- ") || !line.contains(['.', '>', '|'])
    })
}

fn folder_with_examples() -> Folder {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("examples")).unwrap();
    for path in std::fs::read_dir("examples").unwrap().map(|file| file.unwrap().path()) {
        if path.is_file() {
            folder.write(path.to_str().unwrap(), std::fs::read(&path).unwrap());
        }
    }
    folder
}

#[test]
fn every_documented_command_succeeds() {
    let mut count = 0;
    for (page, text) in pages() {
        let folder = folder_with_examples();
        for command in commands(&text) {
            let outcome = folder.run(command);
            assert_eq!(outcome.code, 0, "{page:?}: {command}\n{}", outcome.stderr);
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} commands were found");
}

#[test]
fn the_readme_shows_the_real_output_and_picture() {
    let folder = folder_with_examples();
    let output = folder.run("solve examples/pipeline.max").stdout;
    assert!(
        std::fs::read_to_string("README.md").unwrap().contains(&format!("```text\n{output}```")),
        "{output}"
    );
    folder.run("explain examples/pipeline.max -o cut.svg");
    assert!(folder.read("cut.svg") == std::fs::read_to_string("docs/max-flow.svg").unwrap());
}
