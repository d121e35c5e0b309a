//! One running solver: feeding it and reading it without ever blocking on it, and ending all that it started.

use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::AsFd;
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::descendants;

/// A solver that prints more than this for one instance is cut off.
pub(super) const MAX_OUTPUT: usize = 16 << 20;
/// So much of the end of the error output is kept.
const KEPT_ERRORS: usize = 64 << 10;
/// How often the exit, the memory and Ctrl-C are looked at.
const TICK: Duration = Duration::from_millis(10);
/// How long the output may stay open after the exit, for a filter behind the solver to finish.
const GRACE: Duration = Duration::from_millis(30);

/// What ends an exchange early.
pub(super) struct Watch<'a> {
    pub(super) time: Duration,
    pub(super) bytes: Option<u64>,
    pub(super) interrupt: &'a AtomicBool,
}

/// What an exchange waits for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Awaited {
    Exit,
    /// A line that is not empty. The input stays open.
    Line,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Line,
    Exit(ExitStatus),
    Timeout,
    Flood,
    Memory,
    Interrupt,
}

pub(super) struct Process {
    child: Child,
    stdin: Option<ChildStdin>,
    stdout: Option<ChildStdout>,
    stderr: Option<ChildStderr>,
    pub(super) output: Vec<u8>,
    pub(super) errors: Vec<u8>,
    /// Whether part of the last input was never sent.
    pub(super) is_behind: bool,
    buffer: Vec<u8>,
}

impl Process {
    pub(super) fn start(command: &mut Command) -> io::Result<Self> {
        let mut child =
            descendants::spawn(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()))?;
        let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (output, errors, buffer) = (Vec::new(), Vec::new(), vec![0; 64 << 10]);
        let process = Self { child, stdin, stdout, stderr, output, errors, is_behind: false, buffer };
        unblock(&process.stdin)?;
        unblock(&process.stdout)?;
        unblock(&process.stderr)?;
        Ok(process)
    }

    /// Sends `input`, and adds to `output` and `errors` until what is awaited comes or `watch` ends the wait.
    pub(super) fn exchange(
        &mut self,
        mut input: &[u8],
        awaited: Awaited,
        watch: &Watch,
    ) -> io::Result<Ending> {
        let start = Instant::now();
        let (mut exit, mut looked, mut searched) = (None, Duration::ZERO, 0);
        loop {
            self.send(&mut input, awaited);
            // With its output closed, a solver is usually about to exit.
            self.receive(
                if self.stdout.is_some() { TICK } else { TICK.min(start.elapsed() / 16) },
                !input.is_empty(),
            )?;
            let elapsed = start.elapsed();
            let has_line = awaited == Awaited::Line && self.has_line(&mut searched);
            let is_due = elapsed >= looked + TICK;
            if self.output.len() > MAX_OUTPUT {
                return Ok(Ending::Flood);
            }
            if (is_due || has_line) && watch.bytes.is_some_and(|most| descendants::memory(&self.child) > most)
            {
                return Ok(Ending::Memory);
            }
            if has_line {
                return Ok(Ending::Line);
            }
            if exit.is_none() && (is_due || self.stdout.is_none()) {
                exit = self.child.try_wait()?.map(|status| (status, elapsed));
            }
            looked = if is_due { elapsed } else { looked };
            match exit {
                Some((status, at)) if self.stdout.is_none() || elapsed > at + GRACE => {
                    self.receive(Duration::ZERO, false)?;
                    return Ok(Ending::Exit(status));
                }
                _ if watch.interrupt.load(Ordering::Relaxed) => return Ok(Ending::Interrupt),
                None if elapsed > watch.time => return Ok(Ending::Timeout),
                _ => {}
            }
        }
    }

    /// Collects whatever else the solver prints within this time.
    pub(super) fn linger(&mut self, time: Duration) -> io::Result<()> {
        let start = Instant::now();
        while start.elapsed() < time && self.stdout.is_some() && self.output.len() <= MAX_OUTPUT {
            self.receive(TICK, false)?;
        }
        Ok(())
    }

    fn send(&mut self, input: &mut &[u8], awaited: Awaited) {
        match self.stdin.as_mut().filter(|_| !input.is_empty()).map(|stdin| stdin.write(input)) {
            Some(Ok(count)) => *input = &input[count..],
            // A solver that closes its input is judged by its reply.
            Some(Err(error)) if !is_transient(&error) => self.stdin = None,
            _ => {}
        }
        self.is_behind = !input.is_empty();
        if input.is_empty() && awaited == Awaited::Exit {
            self.stdin = None;
        }
    }

    /// Waits until a pipe is ready, and reads once from each that is.
    fn receive(&mut self, patience: Duration, has_input: bool) -> io::Result<()> {
        let pipes = [
            (self.stdout.as_ref().map(AsFd::as_fd), PollFlags::IN),
            (self.stderr.as_ref().map(AsFd::as_fd), PollFlags::IN),
            (self.stdin.as_ref().filter(|_| has_input).map(AsFd::as_fd), PollFlags::OUT),
        ];
        let mut polled: Vec<PollFd> =
            pipes.iter().filter_map(|&(pipe, flags)| Some(PollFd::from_borrowed_fd(pipe?, flags))).collect();
        match poll(&mut polled, Timespec::try_from(patience).ok().as_ref()) {
            Ok(_) | Err(rustix::io::Errno::INTR) => {}
            Err(error) => return Err(error.into()),
        }
        let mut events = polled.iter().map(|pipe| !pipe.revents().is_empty());
        let [has_output, has_errors, _] =
            pipes.map(|(pipe, _)| pipe.is_some() && events.next() == Some(true));
        if has_output {
            read_once(&mut self.stdout, &mut self.buffer, &mut self.output);
        }
        if has_errors {
            read_once(&mut self.stderr, &mut self.buffer, &mut self.errors);
            self.errors.drain(..self.errors.len().saturating_sub(KEPT_ERRORS));
        }
        Ok(())
    }

    /// The output before `searched` is known to be blank lines and the start of one line.
    fn has_line(&self, searched: &mut usize) -> bool {
        let from = std::mem::replace(searched, self.output.len());
        let end = self.output[from..].iter().rposition(|&byte| byte == b'\n');
        end.is_some_and(|end| !self.output[..from + end].trim_ascii_end().is_empty())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        descendants::end(&mut self.child);
    }
}

fn unblock(pipe: &Option<impl AsFd>) -> io::Result<()> {
    Ok(pipe.iter().try_for_each(|pipe| rustix::io::ioctl_fionbio(pipe, true))?)
}

fn read_once(pipe: &mut Option<impl Read>, buffer: &mut [u8], collected: &mut Vec<u8>) {
    match pipe.as_mut().map(|pipe| pipe.read(buffer)) {
        Some(Ok(count @ 1..)) => collected.extend_from_slice(&buffer[..count]),
        Some(Err(error)) if is_transient(&error) => {}
        _ => *pipe = None,
    }
}

fn is_transient(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}
