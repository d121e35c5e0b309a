//! Ctrl-C, and the other signals that ask a program to end.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// Signals this close together are one request, as when `timeout` signals a process and then its group.
const SAME_REQUEST: Duration = Duration::from_millis(300);

/// The flag that the first request to end sets. The second one ends the process.
pub(super) fn flag() -> Arc<AtomicBool> {
    static FLAG: OnceLock<Arc<AtomicBool>> = OnceLock::new();
    FLAG.get_or_init(install).clone()
}

fn install() -> Arc<AtomicBool> {
    let (requested, is_next_fatal) = (Arc::new(AtomicBool::new(false)), Arc::new(AtomicBool::new(false)));
    for signal in [SIGINT, SIGTERM].into_iter().chain(hangup()) {
        // Without a handler, the signal ends the process as it ends any other.
        let _ = flag::register_conditional_shutdown(signal, 128 + signal, is_next_fatal.clone());
        let _ = flag::register(signal, requested.clone());
    }
    let watched = requested.clone();
    std::thread::spawn(move || {
        while !watched.load(Ordering::Relaxed) {
            std::thread::sleep(SAME_REQUEST / 3);
        }
        std::thread::sleep(SAME_REQUEST);
        is_next_fatal.store(true, Ordering::Relaxed);
    });
    requested
}

/// Under `nohup`, which takes the output off the terminal, a hangup must stay ignored.
fn hangup() -> Option<i32> {
    #[cfg(unix)]
    let signal = Some(signal_hook::consts::SIGHUP);
    #[cfg(not(unix))]
    let signal = None;
    signal.filter(|_| std::io::stderr().is_terminal())
}
