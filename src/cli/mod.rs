//! The `certopt` command.

mod arguments;
#[cfg(unix)]
mod audit;
mod check;
mod convert;
mod explain;
mod generate;
mod interrupt;
mod judge;
mod manual;
mod output;
mod point;
mod problems;
mod reduce;
mod solve;
mod stream;
mod supervise;
mod vipr;

use std::ffi::OsString;
use std::panic::{AssertUnwindSafe, catch_unwind};

use clap::{Parser, Subcommand};

use crate::Error;

/// Solves combinatorial optimisation problems exactly, and proves each answer.
#[derive(Parser)]
#[command(name = "certopt", version, after_help = EXIT_CODES, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXIT_CODES: &str = "Exit codes: 0 a certified or accepted answer, or a clean audit; 1 rejected, wrong, or a \
    fault found; 2 bad usage or input; 3 a limit was reached with nothing proven; 4 our own answer failed our own check.";

#[derive(Subcommand)]
enum Command {
    /// Solve an instance, and check the proof of the answer
    Solve(solve::Arguments),
    /// Verify an answer that has a certificate, whoever made it
    Check(check::Arguments),
    /// Judge another solver's value or solution, by solving and certifying the instance
    Judge(judge::Arguments),
    /// Find a small input on which another solver is wrong
    #[cfg(unix)]
    Audit(Box<audit::Arguments>),
    /// Write test instances
    Generate(generate::Arguments),
    /// Reduce an instance to another problem, or map an answer back
    Reduce(reduce::Arguments),
    /// Write an instance in another format, or show how it was read
    Convert(convert::Arguments),
    /// Give the proof of an answer in words, or draw it
    Explain(explain::Arguments),
    /// List the problems, or describe one
    Problems(problems::Arguments),
    /// Write a script that completes commands and options in a shell
    Completions(manual::Arguments),
    /// Write the manual page
    Man,
}

/// How a command ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Success = 0,
    Rejected = 1,
    BadInput = 2,
    Limit = 3,
    Unproven = 4,
}

impl From<&Error> for Exit {
    fn from(error: &Error) -> Self {
        match error {
            Error::Input(_) | Error::Invalid(_) | Error::Usage(_) | Error::Output(_) => Self::BadInput,
            Error::Limit(_) => Self::Limit,
            Error::Unproven(_) => Self::Unproven,
        }
    }
}

/// Runs the command line `arguments`, of which the first is the program's name, and gives the exit code.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let words: Vec<OsString> = arguments.into_iter().collect();
    let command = match Cli::try_parse_from(&words) {
        Ok(cli) => cli.command,
        Err(message) => {
            let _ = message.print();
            return if message.use_stderr() { Exit::BadInput } else { Exit::Success } as u8;
        }
    };
    exit_of(|| match command {
        Command::Solve(arguments) => solve::run(arguments),
        Command::Check(arguments) => check::run(arguments),
        Command::Judge(arguments) => judge::run(arguments),
        #[cfg(unix)]
        Command::Audit(arguments) => audit::run(*arguments, &words[0]),
        Command::Generate(arguments) => generate::run(arguments),
        Command::Reduce(arguments) => reduce::run(arguments),
        Command::Convert(arguments) => convert::run(arguments),
        Command::Explain(arguments) => explain::run(arguments),
        Command::Problems(arguments) => problems::run(arguments),
        Command::Completions(arguments) => manual::completions(arguments),
        Command::Man => manual::man(),
    }) as u8
}

/// A panic is a fault of ours too, and scripts know only the documented codes.
fn exit_of(command: impl FnOnce() -> Result<Exit, Error>) -> Exit {
    match catch_unwind(AssertUnwindSafe(command)) {
        Ok(Ok(exit)) => exit,
        Ok(Err(error)) => {
            output::tell(format_args!("error: {error}"));
            Exit::from(&error)
        }
        Err(_) => {
            output::tell("error: this is a fault in certopt");
            Exit::Unproven
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_ends_with_the_code_of_our_own_faults() {
        assert_eq!(exit_of(|| panic!("on purpose")), Exit::Unproven);
    }
}
