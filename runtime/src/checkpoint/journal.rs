//! The last known state of each search of a run, and when to write them out.
//!
//! A run may take several searches: one for each combination of union coefficients, or for each group of an
//! objective's unknowns. Each has a number, starts from the state noted under it, and notes its own. So a
//! resumed run simply goes through the same searches, of which the finished ones take no time.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::format::{Contents, Heading, Part};
use super::{CheckpointError, Plan, file};

/// The search runs at least this many times as long as the last save took.
const SEARCH_PER_SAVE: u32 = 9;

/// By default it has no states and saves none.
#[derive(Default)]
pub(crate) struct Journal<'a> {
    /// Absent if nothing is saved.
    saving: Option<(&'a Plan, Heading)>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    parts: BTreeMap<u64, Arc<Part>>,
    /// The time since the start at which to save next.
    due: Duration,
    has_failed: bool,
}

impl<'a> Journal<'a> {
    /// The search of the whole model. Those of combinations and groups count from 1.
    pub const WHOLE: u64 = 0;
    /// The search for every minimiser, once the optimum is known.
    pub const MINIMISERS: u64 = u64::MAX;

    pub fn new(plan: &'a Plan, heading: impl FnOnce() -> Heading) -> Self {
        let parts = plan.resumed.iter().cloned().collect();
        Self {
            saving: plan.path.is_some().then(|| (plan, heading())),
            state: Mutex::new(State { parts, due: plan.interval(), has_failed: false }),
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_on(&self) -> bool {
        self.saving.is_some()
    }

    pub fn is_due(&self, elapsed: Duration) -> bool {
        self.is_on() && elapsed >= self.state().due
    }

    pub fn part(&self, number: u64) -> Option<Arc<Part>> {
        self.state().parts.get(&number).cloned()
    }

    /// The state is made only if it will be saved.
    pub fn note<P: Into<Arc<Part>>>(&self, number: u64, part: impl FnOnce() -> P) {
        if self.is_on() {
            let part = part().into();
            self.state().parts.insert(number, part);
        }
    }

    /// Saves during a search, which paused for it at that time since the start.
    pub fn save(&self, start: Instant, paused: Duration) {
        let Some((plan, _)) = self.saving else { return };
        let error = self.write().err();
        let had_failed = std::mem::replace(&mut self.state().has_failed, error.is_some());
        if let (Some(error), Some(warn), false) = (&error, &plan.warn, had_failed) {
            warn(error);
        }
        let now = start.elapsed();
        let rest = plan.interval().max(SEARCH_PER_SAVE * (now - paused));
        self.state().due = now.saturating_add(rest);
    }

    pub fn write(&self) -> Result<(), CheckpointError> {
        let Some((Plan { path: Some(path), .. }, heading)) = self.saving else { return Ok(()) };
        let parts = self.state().parts.iter().map(|(&number, part)| (number, part.clone())).collect();
        let contents = Contents { heading, parts };
        file::replace(path, &contents).map_err(|error| CheckpointError::saving(path, error.into()))
    }
}
