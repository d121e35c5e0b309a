//! The command line, run as users run it.

#[cfg(unix)]
mod audit;
mod bad_input;
mod commands;
mod documented;
mod explain;
mod graph_files;
mod judge;
#[cfg(target_os = "linux")]
mod misbehaviour;
mod programs;
mod reduce;

use std::path::PathBuf;

use tempfile::TempDir;

/// A scratch folder to run the command in.
struct Folder(TempDir);

struct Outcome {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A folder that holds a copy of this file from `examples/`.
    fn with_example(name: &str) -> Self {
        let folder = Self::new();
        folder.write(name, std::fs::read(format!("examples/{name}")).unwrap());
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs certopt with the arguments between the blanks of `line`.
    fn run(&self, line: &str) -> Outcome {
        self.run_with(line.split_whitespace(), "")
    }

    fn run_with<'a>(
        &self,
        arguments: impl IntoIterator<Item = &'a str>,
        input: impl Into<Vec<u8>>,
    ) -> Outcome {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_certopt"));
        let output = command.current_dir(self.0.path()).args(arguments).write_stdin(input).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            code: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl Outcome {
    /// Asserts the exit code, and that one of the two outputs holds `text`.
    #[track_caller]
    fn shows(self, code: i32, text: &str) -> Self {
        let both = format!("{}{}", self.stdout, self.stderr);
        assert!(
            self.code == code && both.contains(text),
            "expected {code} and `{text}`, got {}:\n{both}",
            self.code
        );
        self
    }

    #[track_caller]
    fn json(&self) -> serde_json::Value {
        assert_eq!(self.code, 0, "{}", self.stderr);
        serde_json::from_str(&self.stdout).unwrap()
    }
}
