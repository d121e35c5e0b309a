//! `certopt solve --stream`: the oracle as a co-process.

use std::io::{self, BufRead};

use super::{Exit, output, supervise};
use crate::registry::{ReadOptions, Solved, Source};
use crate::{Error, Options, Settings};

/// Answers each line of standard input. A bad line gets an error in its answer's place, and the stream goes on.
pub(super) fn run(mut reading: ReadOptions, options: &Options<Settings>) -> Result<Exit, Error> {
    if reading.format.replace("json".into()).is_some_and(|format| !format.eq_ignore_ascii_case("json")) {
        return Err(Error::Usage("--stream reads one instance a line, which only JSON allows".into()));
    }
    let (mut unreadable, mut exit) = (None, Exit::Success);
    output::write_to(None, |output| {
        for (number, line) in (1_u64..).zip(io::stdin().lock().split(b'\n')) {
            let Ok(line) = line.map_err(|error| unreadable = Some(error)) else { break };
            if line.trim_ascii().is_empty() {
                continue;
            }
            match answer(line, number, reading.clone(), options.clone()) {
                Ok(solved) => output.write_all((solved.to_json() + "\n").as_bytes())?,
                Err(error) => {
                    let code = Exit::from(&error);
                    exit = if code == Exit::Unproven { code } else { exit };
                    writeln!(
                        output,
                        "{}",
                        serde_json::json!({"error": error.to_string(), "code": code as u8})
                    )?;
                }
            }
            output.flush()?;
        }
        Ok(())
    })?;
    unreadable.map_or(Ok(exit), |error| Err(Error::Input(format!("cannot read standard input: {error}"))))
}

fn answer(
    line: Vec<u8>,
    number: u64,
    mut reading: ReadOptions,
    mut options: Options<Settings>,
) -> Result<Solved, Error> {
    let source = Source::from_bytes(line, &format!("instance {number}"), &reading)?;
    if !reading.fields.is_empty() {
        options.settings = source.problem(&reading)?.take_settings(&mut reading.fields)?;
    }
    let instance = source.into_instance(&reading)?;
    // A signal is to end the stream, and not only the search at hand.
    options.interrupt = Some(Default::default());
    if options.time_limit.is_some() { supervise::solve(&instance, options) } else { instance.solve(&options) }
}
