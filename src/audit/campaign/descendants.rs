//! Keeping track of everything that a solver starts.
//!
//! Each solver leads a process group, which is ended with it. On Linux we also adopt the orphans that have left
//! their group, and end them whenever no solver is running, since one that is may still need them.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::sync::{Mutex, PoisonError};

use rustix::process::{self, Pid, Signal, WaitOptions};

struct Family {
    running: usize,
    /// The children that we had before any solver ran, which are not ours to end.
    others: Vec<Pid>,
}

static FAMILY: Mutex<Family> = Mutex::new(Family { running: 0, others: Vec::new() });

pub(super) fn spawn(command: &mut Command) -> io::Result<Child> {
    let mut family = FAMILY.lock().unwrap_or_else(PoisonError::into_inner);
    if family.running == 0 {
        family.others = children(process::getpid());
        adopt_orphans(true);
    }
    let child = command.process_group(0).spawn();
    family.running += usize::from(child.is_ok());
    adopt_orphans(family.running > 0);
    child
}

/// Errors are passed over: they mean that the process is gone already.
pub(super) fn end(child: &mut Child) {
    let group = Pid::from_child(child);
    let _ = process::kill_process_group(group, Signal::KILL);
    let _ = child.kill();
    let _ = child.wait();
    while let Ok(Some(_)) = process::waitpgid(group, WaitOptions::empty()) {}

    let mut family = FAMILY.lock().unwrap_or_else(PoisonError::into_inner);
    family.running -= 1;
    if family.running > 0 {
        return;
    }
    // The children of each orphan become ours when it ends.
    while let Some(orphan) =
        children(process::getpid()).into_iter().find(|child| !family.others.contains(child))
    {
        if process::kill_process(orphan, Signal::KILL).is_err()
            || process::waitpid(Some(orphan), WaitOptions::empty()).is_err()
        {
            family.others.push(orphan);
        }
    }
    adopt_orphans(false);
}

/// The most bytes that one process of the solver has had resident, or the bytes that all have now, if more.
pub(super) fn memory(child: &Child) -> u64 {
    let (mut waiting, mut peak, mut total) = (vec![Pid::from_child(child)], 0, 0);
    while let Some(process) = waiting.pop() {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", process.as_raw_nonzero())).unwrap_or_default();
        let kilobytes = |key: &str| {
            let line = status.lines().find_map(|line| line.strip_prefix(key));
            line.and_then(|rest| rest.split_whitespace().next()?.parse::<u64>().ok()).unwrap_or(0)
        };
        (peak, total) = (peak.max(kilobytes("VmHWM:")), total + kilobytes("VmRSS:"));
        waiting.extend(children(process));
    }
    peak.max(total) * 1024
}

/// Empty on a system without Linux's `/proc`.
fn children(parent: Pid) -> Vec<Pid> {
    let threads =
        std::fs::read_dir(format!("/proc/{}/task", parent.as_raw_nonzero())).into_iter().flatten().flatten();
    let lists: String =
        threads.filter_map(|thread| std::fs::read_to_string(thread.path().join("children")).ok()).collect();
    lists.split_whitespace().filter_map(|id| Pid::from_raw(id.parse().ok()?)).collect()
}

#[cfg(target_os = "linux")]
fn adopt_orphans(adopt: bool) {
    let _ = process::set_child_subreaper(adopt.then(process::getpid));
}

#[cfg(not(target_os = "linux"))]
fn adopt_orphans(_: bool) {}
