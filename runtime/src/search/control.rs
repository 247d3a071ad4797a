//! The settings of a run, and the decision to stop it.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use cspc_interval::{Interval, LaneKind};

use super::crew::Link;
use super::findings::Outlet;
use crate::checkpoint::{Heading, Identity, Journal, Plan};
use crate::{Branching, Kind, Problem, Progress, Reason, Strategy};

type Report = Box<dyn Fn(&Progress) + Send + Sync>;

/// What the builder methods of [`Solver`](crate::Solver) set.
#[derive(Default)]
pub(crate) struct Settings {
    pub precision: Option<f64>,
    pub threads: usize,
    pub timeout: Option<Duration>,
    pub max_boxes: Option<usize>,
    pub first: bool,
    /// One coordinate for each unknown, or NaN to leave it open.
    pub start: Option<Vec<f64>>,
    pub aims: Aims,
    pub strategy: Strategy,
    pub branching: Branching,
    pub lanes: Option<LaneKind>,
    pub interrupt: Option<Arc<AtomicBool>>,
    /// Raised when the [`Stream`](crate::Stream) that the run feeds is dropped.
    pub abandon: Option<Arc<AtomicBool>>,
    pub progress: Option<Report>,
    pub plan: Plan,
    pub link: Option<Mutex<Link>>,
}

impl Settings {
    pub fn link(&self) -> Option<MutexGuard<'_, Link>> {
        self.link.as_ref().map(|link| link.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn journal(&self, problem: &Problem) -> Journal<'_> {
        let (precision, gap, tolerance) = (self.precision, self.aims.gap(), self.aims.tolerance());
        Journal::new(&self.plan, || Heading { identity: Identity::of(problem), precision, gap, tolerance })
    }

    pub fn thread_count(&self) -> usize {
        const MOST_THREADS: usize = 4096;
        match self.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads.min(MOST_THREADS),
        }
    }
}

/// The settings of an optimisation.
#[derive(Clone, Copy)]
pub(crate) struct Aims {
    pub gap: Option<f64>,
    pub tolerance: Option<f64>,
    pub memory: usize,
    pub minimisers: bool,
}

impl Default for Aims {
    fn default() -> Self {
        Self { gap: None, tolerance: None, memory: 1 << 30, minimisers: false }
    }
}

impl Aims {
    pub fn gap(&self) -> f64 {
        self.gap.unwrap_or(1e-6)
    }

    pub fn tolerance(&self) -> f64 {
        self.tolerance.unwrap_or(1e-8)
    }
}

pub(crate) struct Control<'a> {
    pub settings: &'a Settings,
    pub start: Instant,
    /// The solution that the local solver proved, if just one was asked for.
    pub first: OnceLock<(Kind, Vec<Interval>)>,
    pub outlet: Option<Outlet<'a>>,
    pub journal: Journal<'a>,
    combination: AtomicU64,
    reason: OnceLock<Reason>,
}

impl<'a> Control<'a> {
    pub fn new(settings: &'a Settings, start: Instant) -> Self {
        Self {
            settings,
            start,
            first: OnceLock::new(),
            outlet: None,
            journal: Journal::default(),
            combination: AtomicU64::new(Journal::WHOLE),
            reason: OnceLock::new(),
        }
    }

    /// The number in the journal of the search at hand: that of the whole model, or one more than the index of
    /// a combination of union coefficients.
    pub fn combination(&self) -> u64 {
        self.combination.load(Ordering::Relaxed)
    }

    pub fn in_combination<T>(&self, index: usize, search: impl FnOnce() -> T) -> T {
        self.combination.store(index as u64 + 1, Ordering::Relaxed);
        let outcome = search();
        self.combination.store(Journal::WHOLE, Ordering::Relaxed);
        outcome
    }

    /// Why the run must stop, if it must.
    #[inline]
    pub fn reason(&self) -> Option<Reason> {
        self.reason.get().copied()
    }

    /// The first reason given stands.
    pub fn stop(&self, reason: Reason) {
        self.reason.get_or_init(|| reason);
    }

    /// Looks at the clock and at the caller's flag.
    pub fn poll(&self) {
        if self
            .settings
            .interrupt
            .iter()
            .chain(&self.settings.abandon)
            .any(|flag| flag.load(Ordering::Relaxed))
        {
            self.stop(Reason::Interrupted);
        }
        if self.settings.timeout.is_some_and(|limit| self.start.elapsed() >= limit) {
            self.stop(Reason::Timeout);
        }
    }
}
