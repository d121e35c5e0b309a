//! Long work that leaves the interpreter free, and that Ctrl-C ends.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use certopt::Error;
use pyo3::prelude::*;

use crate::errors::exception;

const TICK: Duration = Duration::from_millis(50);
/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// Runs `work` on a thread of its own. If a signal raises an exception meanwhile, the flag that `work` got is set, and
/// the exception goes on at once. Work that does not poll the flag ends unseen.
pub(crate) fn interruptibly<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(Arc<AtomicBool>) -> T + Send + 'static,
) -> PyResult<T> {
    let (interrupt, (sender, mut receiver)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let flag = interrupt.clone();
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || sender.send(work(flag)).is_ok())?;
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(TICK)) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| interrupt.store(true, Ordering::Relaxed))?
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(exception(Error::Unproven("the work panicked".into())));
            }
        }
    }
}
