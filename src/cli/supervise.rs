//! A solve under a time limit, Ctrl-C and a progress line.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::registry::{Instance, Solved};
use crate::solve::Kind;
use crate::{Error, Options, Settings};

const TICK: Duration = Duration::from_millis(100);
/// Quicker work shows no progress line.
const QUIET_START: Duration = Duration::from_secs(1);

/// Solves `instance`. A search is asked to stop at the time limit; any other algorithm is abandoned there.
pub(super) fn solve(instance: &Instance, mut options: Options<Settings>) -> Result<Solved, Error> {
    let (algorithm, kind) = instance.algorithm(&options)?;
    let on_terminal = std::io::stderr().is_terminal();
    let patience = options.time_limit.filter(|_| kind != Kind::Search);
    if kind == Kind::Search {
        options.interrupt.get_or_insert_with(super::interrupt::flag);
    }
    if !on_terminal && patience.is_none() {
        return instance.solve(&options);
    }

    let style =
        ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}").expect("the template is valid");
    let line = ProgressBar::hidden().with_style(style).with_message(algorithm);
    let (listener, instance) = (line.clone(), instance.clone());
    options.on_progress(move |state| listener.set_message(state.to_owned()));
    let (sender, receiver) = mpsc::channel();
    let start = Instant::now();
    std::thread::spawn(move || sender.send(instance.solve(&options)));
    let result = loop {
        let left = patience.map_or(TICK, |patience| patience.saturating_sub(start.elapsed()));
        match receiver.recv_timeout(left.min(TICK)) {
            Ok(result) => break result,
            Err(RecvTimeoutError::Disconnected) => {
                break Err(Error::Unproven(format!("{algorithm} panicked")));
            }
            Err(_) if left.is_zero() => {
                break Err(Error::Limit("the time limit was reached with nothing proven".into()));
            }
            Err(_) if line.is_hidden() && start.elapsed() > QUIET_START => {
                line.set_draw_target(ProgressDrawTarget::stderr());
            }
            Err(_) => line.tick(),
        }
    };
    line.finish_and_clear();
    result
}
