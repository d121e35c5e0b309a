//! How a caller steers a solve.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use crate::engine::control::{Control, Listener};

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

impl<Settings> Options<Settings> {
    /// Has long work describe its state to `listener` from time to time, in a line for a person.
    pub fn on_progress(&mut self, listener: impl Fn(&str) + Send + Sync + 'static) {
        self.progress = Some(Listener(Arc::new(listener)));
    }

    /// The line to a run that starts now.
    pub(super) fn control(&self) -> Control {
        Control {
            deadline: self.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            interrupt: self.interrupt.clone(),
            progress: self.progress.clone(),
        }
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
