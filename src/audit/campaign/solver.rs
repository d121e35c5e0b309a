//! The protocol between certopt and the command under audit.

use std::ffi::OsString;
use std::io;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::Plan;
use super::process::{Awaited, Ending, MAX_OUTPUT, Process, Watch};
use crate::Error;
use crate::judge::{Fault, Kind};
use crate::words::quoted;

/// How long a new stream is watched for a second line, when a fault is being confirmed.
const LINGER: Duration = Duration::from_millis(50);

/// How to run the command under audit.
pub(crate) struct Invocation {
    /// The program and its arguments.
    pub(crate) words: Vec<OsString>,
    pub(crate) stream: bool,
    pub(crate) timeout: Duration,
    pub(crate) megabytes: Option<u64>,
}

impl Invocation {
    pub(crate) fn takes_file(&self) -> bool {
        self.words[1..].iter().any(|word| before_placeholder(word).is_some())
    }

    /// The limit under which a hang is confirmed.
    pub(super) fn long_timeout(&self) -> Duration {
        self.timeout.saturating_mul(4).max(self.timeout.saturating_add(Duration::from_secs(1)))
    }

    fn command(&self, file: Option<&Path>) -> Command {
        let mut command = Command::new(&self.words[0]);
        for word in &self.words[1..] {
            match before_placeholder(word).zip(file) {
                Some((lead, file)) => command.arg([lead.as_ref(), file.as_os_str()].join("".as_ref())),
                None => command.arg(word),
            };
        }
        command
    }
}

/// What precedes the `{}` in `{}` or `--input={}`. Other braces belong to the argument, as in an inline script.
fn before_placeholder(word: &OsString) -> Option<&str> {
    let lead = word.to_str()?.strip_suffix("{}")?;
    (lead.is_empty() || lead.ends_with('=') && !lead.contains(char::is_whitespace)).then_some(lead)
}

/// What a solver did with one instance.
pub(crate) struct Response {
    pub(crate) output: String,
    pub(crate) errors: String,
    /// A fault that shows without reading the reply.
    pub(crate) fault: Option<Fault>,
    /// How long it took, unless it timed out or had to wait for a stream to start.
    pub(super) time: Option<Duration>,
}

/// One job's copy of the command.
pub(super) struct Solver<'a> {
    plan: &'a Plan,
    stream: Option<Process>,
    folder: Option<TempDir>,
}

impl<'a> Solver<'a> {
    pub(super) fn new(plan: &'a Plan) -> Result<Self, Error> {
        let folder = plan.invocation.takes_file().then(|| TempDir::with_prefix("certopt-")).transpose();
        let folder =
            folder.map_err(|error| Error::Output(format!("cannot make a temporary folder: {error}")))?;
        Ok(Self { plan, stream: None, folder })
    }

    /// Whether the next question has to wait for a stream to start.
    pub(super) fn is_cold(&self) -> bool {
        self.plan.invocation.stream && self.stream.is_none()
    }

    /// `None` after Ctrl-C. With `afresh`, nothing that an earlier instance left behind can play a part.
    pub(super) fn ask(
        &mut self,
        text: &str,
        limit: Duration,
        afresh: bool,
    ) -> Result<Option<Response>, Error> {
        if afresh {
            self.stream = None;
        }
        self.converse(text, limit, afresh).map_err(|error| {
            Error::Usage(format!(
                "cannot run {}: {error}",
                quoted(&self.plan.invocation.words[0].to_string_lossy())
            ))
        })
    }

    fn converse(&mut self, text: &str, limit: Duration, afresh: bool) -> io::Result<Option<Response>> {
        let Plan { invocation, scope, interrupt, .. } = self.plan;
        let file = self
            .folder
            .as_ref()
            .map(|folder| folder.path().join("instance").with_extension(scope.extension()));
        file.iter().try_for_each(|file| std::fs::write(file, text))?;
        let (start, was_cold) = (Instant::now(), self.is_cold());
        let mut process = self
            .stream
            .take()
            .map_or_else(|| Process::start(&mut invocation.command(file.as_deref())), Ok)?;

        let input = if file.is_some() { "" } else { text };
        let awaited = if invocation.stream { Awaited::Line } else { Awaited::Exit };
        let bytes = invocation.megabytes.map(|megabytes| megabytes.saturating_mul(1 << 20));
        let ending = process.exchange(input.as_bytes(), awaited, &Watch { time: limit, bytes, interrupt })?;
        let time = (!was_cold && ending != Ending::Timeout).then(|| start.elapsed());
        if afresh && ending == Ending::Line {
            process.linger(LINGER)?;
        }
        let [output, errors] = [&mut process.output, &mut process.errors]
            .map(|bytes| String::from_utf8_lossy(&std::mem::take(bytes)).into_owned());
        let fault = self.fault_in(ending, limit, &output);
        if ending == Ending::Line && fault.is_none() && !process.is_behind {
            self.stream = Some(process);
        }
        Ok((ending != Ending::Interrupt).then_some(Response { output, errors, fault, time }))
    }

    fn fault_in(&self, ending: Ending, limit: Duration, output: &str) -> Option<Fault> {
        let Invocation { stream, megabytes, .. } = self.plan.invocation;
        let (kind, reason) = match ending {
            Ending::Line if output.trim().contains('\n') => (
                Kind::BadOutput,
                "the solver printed more than one line; a stream's log belongs on standard error".into(),
            ),
            Ending::Exit(status) if !status.success() => (Kind::Crash, failure(status)),
            Ending::Exit(_) if stream && output.trim().is_empty() => {
                (Kind::Crash, "the solver exited without a reply".into())
            }
            Ending::Timeout => {
                let awaited = if stream { "reply" } else { "finish" };
                (Kind::Hang, format!("the solver did not {awaited} within {} s", limit.as_secs_f64()))
            }
            Ending::Flood => (
                Kind::BadOutput,
                format!("the output passed the limit of {} MB, and was cut off", MAX_OUTPUT >> 20),
            ),
            Ending::Memory => {
                (Kind::Crash, format!("the solver passed the memory limit of {} MB", megabytes?))
            }
            Ending::Line | Ending::Exit(_) | Ending::Interrupt => return None,
        };
        Some(Fault::new(kind, reason))
    }
}

fn failure(status: ExitStatus) -> String {
    match (status.code(), status.signal()) {
        (Some(code), _) => format!("the solver exited with code {code}"),
        _ => format!("the solver was ended by {}", status.to_string().replacen(':', "", 1)),
    }
}
