//! `certopt-check INSTANCE.json ANSWER.json`: the trusted base alone.
#![forbid(unsafe_code)]

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use certopt_check::limits::MAX_INPUT_BYTES;
use certopt_check::programs::vipr;
use certopt_check::registry::{Failure, check_json};

const USAGE: &str = "usage: certopt-check INSTANCE.json ANSWER.json
       certopt-check FILE.vipr

Checks that the answer proves its claim about the instance, or that a VIPR certificate proves its own.
One file may be - for standard input.
Exits with 0 if it is accepted, 1 if it is rejected, and 2 on bad usage or input.";

const ACCEPTED: u8 = 0;
const REJECTED: u8 = 1;
const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let is = |argument: &Path, flags: [&str; 2]| flags.iter().any(|flag| argument == Path::new(flag));
    let (code, message) = match &arguments[..] {
        [flag] if is(flag, ["-h", "--help"]) => (ACCEPTED, USAGE.into()),
        [flag] if is(flag, ["-V", "--version"]) => {
            (ACCEPTED, format!("certopt-check {}", env!("CARGO_PKG_VERSION")))
        }
        [instance, answer] => {
            verdict(instance, answer).unwrap_or_else(|error| (BAD_INPUT, format!("error: {error}")))
        }
        [file] => vipr_verdict(file),
        _ => (BAD_INPUT, USAGE.into()),
    };
    // The exit code carries the verdict even where the message cannot be written.
    let _ = if code == ACCEPTED {
        writeln!(io::stdout(), "{message}")
    } else {
        writeln!(io::stderr(), "{message}")
    };
    ExitCode::from(code)
}

fn verdict(instance: &Path, answer: &Path) -> Result<(u8, String), String> {
    let in_file = |path: &Path, error: &dyn std::error::Error| format!("{}: {error}", path.display());
    let text = |path| read(path).map_err(|error| in_file(path, &error));
    match check_json(&text(instance)?, &text(answer)?) {
        Ok((problem, claim)) => Ok((ACCEPTED, format!("accepted: {problem}: {claim}"))),
        Err(failure @ Failure::Rejected(..)) => Ok((REJECTED, format!("rejected: {failure}"))),
        Err(failure @ (Failure::BadAnswer(_) | Failure::PastLimit(_))) => Err(in_file(answer, &failure)),
        Err(failure) => Err(in_file(instance, &failure)),
    }
}

fn vipr_verdict(path: &Path) -> (u8, String) {
    match read(path).map(|text| vipr::is_vipr(&text).then(|| vipr::check(&text))) {
        Ok(Some(Ok(claim))) => (ACCEPTED, format!("accepted: VIPR certificate: {claim}")),
        Ok(Some(Err(error @ vipr::Error::Rejected(..)))) => (REJECTED, format!("rejected: {error}")),
        Ok(Some(Err(error))) => (BAD_INPUT, format!("error: {}: {error}", path.display())),
        Ok(None) => (BAD_INPUT, USAGE.into()),
        Err(error) => (BAD_INPUT, format!("error: {}: {error}\n{USAGE}", path.display())),
    }
}

fn read(path: &Path) -> io::Result<String> {
    let too_long =
        || io::Error::other(format!("the file is longer than the limit of {MAX_INPUT_BYTES} bytes"));
    let input: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else if path.metadata()?.len() > MAX_INPUT_BYTES {
        return Err(too_long());
    } else {
        Box::new(File::open(path)?)
    };
    let mut text = String::new();
    let length = input.take(MAX_INPUT_BYTES + 1).read_to_string(&mut text)?;
    if length as u64 > MAX_INPUT_BYTES { Err(too_long()) } else { Ok(text) }
}
