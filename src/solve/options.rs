//! How a caller steers a solve.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Options of [`solve_with`](crate::solve_with). Start from `Options::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options<Settings = ()> {
    /// The name of the algorithm, if not the usual one.
    pub algorithm: Option<String>,
    /// Whether to prove the optimum of a problem whose usual algorithm approximates it.
    pub exact: bool,
    /// The seed of a randomised algorithm.
    pub seed: u64,
    /// When a search returns what it has proven so far. Polynomial algorithms run to their end.
    pub time_limit: Option<Duration>,
    /// A flag that ends a search as the time limit does, once another thread sets it.
    pub interrupt: Option<Arc<AtomicBool>>,
    /// The options of this problem's own algorithms.
    pub settings: Settings,
    progress: Option<Listener>,
}

#[derive(Clone)]
struct Listener(Arc<dyn Fn(&str) + Send + Sync>);

impl fmt::Debug for Listener {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Listener")
    }
}

impl<Settings> Options<Settings> {
    /// Has long work describe its state to `listener` from time to time, in a line for a person.
    pub fn on_progress(&mut self, listener: impl Fn(&str) + Send + Sync + 'static) {
        self.progress = Some(Listener(Arc::new(listener)));
    }

    pub(crate) fn with_settings<Other>(&self, settings: Other) -> Options<Other> {
        Options {
            algorithm: self.algorithm.clone(),
            exact: self.exact,
            seed: self.seed,
            time_limit: self.time_limit,
            interrupt: self.interrupt.clone(),
            settings,
            progress: self.progress.clone(),
        }
    }
}

/// A running algorithm's line to its caller. The default never stops it and reports to nobody.
#[derive(Clone, Debug, Default)]
pub struct Control {
    deadline: Option<Instant>,
    interrupt: Option<Arc<AtomicBool>>,
    progress: Option<Listener>,
}

impl Control {
    pub(super) fn new<Settings>(options: &Options<Settings>) -> Self {
        Self {
            deadline: options.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            interrupt: options.interrupt.clone(),
            progress: options.progress.clone(),
        }
    }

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
