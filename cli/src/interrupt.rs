//! Ctrl-C: the first asks the search to stop and report, a later one ends the process.

use std::process;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::failure::{STOPPED, tell};

/// Tools such as `timeout` send their signal twice, which must not cost the user the answer.
const ECHO: Duration = Duration::from_secs(1);

/// A flag that Ctrl-C raises.
pub fn watch() -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    let raised = Arc::clone(&flag);
    let mut first = None;
    // Where no handler can be set, Ctrl-C keeps its usual meaning, which is no reason not to solve.
    let _ = ctrlc::set_handler(move || {
        if first.get_or_insert_with(Instant::now).elapsed() > ECHO {
            tell("interrupted again: the answer is incomplete");
            process::exit(STOPPED.into());
        }
        raised.store(true, Ordering::Relaxed);
    });
    flag
}
