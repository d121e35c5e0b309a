//! Stopping a running algorithm, and hearing from it.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// A running algorithm's line to its caller. The default never stops it and reports to nobody.
#[derive(Clone, Debug, Default)]
pub struct Control {
    pub(crate) deadline: Option<Instant>,
    pub(crate) interrupt: Option<Arc<AtomicBool>>,
    pub(crate) progress: Option<Listener>,
}

impl Control {
    /// Whether the time is up or the caller has interrupted.
    pub fn should_stop(&self) -> bool {
        self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Describes the state of the work. `describe` runs only if somebody listens.
    pub fn report(&self, describe: impl FnOnce() -> String) {
        if let Some(Listener(listener)) = &self.progress {
            listener(&describe());
        }
    }
}

#[derive(Clone)]
pub(crate) struct Listener(pub(crate) Arc<dyn Fn(&str) + Send + Sync>);

impl fmt::Debug for Listener {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Listener")
    }
}

/// The time ran out, the user interrupted, or a search reached its limit on memory.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stopped;

impl From<Stopped> for crate::Error {
    fn from(_: Stopped) -> Self {
        Self::Limit("the search was stopped with nothing proven".into())
    }
}
