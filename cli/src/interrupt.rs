//! Ctrl-C: the first asks the search to stop and report, a later one ends the process.

use std::process;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use crate::failure::{STOPPED, tell};

/// Tools such as `timeout` send their signal twice, which must not cost the user the answer.
const ECHO: Duration = Duration::from_secs(1);

/// Set once there is a search to stop.
static FLAG: OnceLock<Arc<AtomicBool>> = OnceLock::new();

/// A flag that Ctrl-C raises.
pub fn watch() -> Arc<AtomicBool> {
    let flag = Arc::clone(FLAG.get_or_init(Arc::default));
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

/// Makes SIGTERM stop a search as Ctrl-C does: schedulers send it, and `mpirun` passes Ctrl-C on as it. And a
/// limit on the size of files then fails a write, and does not end the process. Call it before any thread starts.
pub fn guard_long_search() {
    #[cfg(unix)]
    {
        use nix::sys::signal::{SigSet, Signal};

        let terminate = SigSet::from(Signal::SIGTERM);
        let _ = (terminate | Signal::SIGXFSZ).thread_block();
        let wait = move || {
            while terminate.wait().is_ok() {
                FLAG.get().unwrap_or_else(|| process::exit(STOPPED.into())).store(true, Ordering::Relaxed);
            }
        };
        if std::thread::Builder::new().spawn(wait).is_err() {
            let _ = terminate.thread_unblock();
        }
    }
}
