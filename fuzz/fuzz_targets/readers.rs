//! No file makes a reader panic, and what is read survives being written as JSON.
#![no_main]

use certopt::registry::{self, Instance, ReadOptions};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [problem, format, mode, rest @ ..] = data else { return };
    let entry = certopt_fuzz::problem(*problem);
    let format = certopt_fuzz::format(*format);
    let file = if mode & 1 == 0 { Some(rest.to_vec()) } else { damaged_file(entry, format, rest) };
    let Some(file) = file.filter(|file| !has_large_count(file)) else { return };

    let mut options = ReadOptions::default();
    options.problem = (mode & 2 == 0).then(|| entry.name().into());
    options.format = (mode & 4 == 0).then(|| format.into());
    if let Ok(instance) = Instance::from_bytes(file, "file", &options) {
        let json = instance.to_json();
        let again = Instance::from_bytes(json.clone().into(), "file", &ReadOptions::default()).unwrap();
        assert_eq!(again.to_json(), json);
    }
});

/// A file of our own with a few bytes changed, which reaches deeper than bytes from nothing.
fn damaged_file(entry: &'static registry::Entry, format: &str, bytes: &[u8]) -> Option<Vec<u8>> {
    let (recipe, edits) = bytes.split_at(bytes.len().min(8));
    Some(certopt_fuzz::damaged(certopt_fuzz::instance(entry, recipe, 5).write(format).ok()?.text, edits))
}

/// Millions of nodes are legal, but a fuzzer that finds them spends all its time filling memory.
fn has_large_count(file: &[u8]) -> bool {
    let digits: Vec<u8> = file.iter().copied().filter(|&byte| byte != 0).collect();
    let mut numbers = digits.split(|byte| !byte.is_ascii_digit());
    numbers.any(|number| (6..=8).contains(&number.iter().skip_while(|&&digit| digit == b'0').count()))
}
