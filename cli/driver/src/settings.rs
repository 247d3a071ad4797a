//! The one place where flags become calls on a [`Solver`].

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use cspc_runtime::{ParseError, Problem, Solver};

use crate::wire::record;
use crate::{Outlet, Progress, Report, batch};

record! {
    /// What the flags ask of a run. `None` leaves the solver's default.
    #[derive(Clone, Debug, Default)]
    pub struct Settings {
        /// See [`Solver::precision`].
        pub precision: Option<f64>,
        /// See [`Solver::threads`].
        pub threads: Option<usize>,
        /// See [`Solver::timeout`].
        pub timeout: Option<Duration>,
        /// See [`Solver::max_boxes`].
        pub max_boxes: Option<usize>,
        /// See [`Solver::first`].
        pub first: bool,
        /// See [`Solver::start`].
        pub start: Option<Vec<f64>>,
        /// See [`Solver::gap`].
        pub gap: Option<f64>,
        /// See [`Solver::tolerance`].
        pub tolerance: Option<f64>,
        /// See [`Solver::memory`].
        pub memory: Option<usize>,
        /// See [`Solver::minimisers`].
        pub minimisers: bool,
        /// [`Solver::strategy`], as text.
        pub strategy: Option<String>,
        /// [`Solver::branching`], as text.
        pub branching: Option<String>,
    }
}

/// Who is told of a search's progress.
pub type Watcher = Box<dyn Fn(Progress) + Send + Sync>;

impl Settings {
    /// A solver with these settings, which stops when the flag is raised.
    pub fn solver(
        &self,
        problem: &Problem,
        interrupt: Arc<AtomicBool>,
    ) -> Result<Solver<Problem>, ParseError> {
        let mut solver = Solver::new(problem).interrupt(interrupt);
        if let Some(width) = self.precision {
            solver = solver.precision(width);
        }
        if let Some(threads) = self.threads {
            solver = solver.threads(threads);
        }
        if let Some(limit) = self.timeout {
            solver = solver.timeout(limit);
        }
        if let Some(limit) = self.max_boxes {
            solver = solver.max_boxes(limit);
        }
        if self.first {
            solver = solver.first();
        }
        if let Some(point) = &self.start {
            solver = solver.start(point);
        }
        if let Some(gap) = self.gap {
            solver = solver.gap(gap);
        }
        if let Some(tolerance) = self.tolerance {
            solver = solver.tolerance(tolerance);
        }
        if let Some(bytes) = self.memory {
            solver = solver.memory(bytes);
        }
        if self.minimisers {
            solver = solver.minimisers();
        }
        if let Some(text) = &self.strategy {
            solver = solver.strategy(text.parse()?);
        }
        if let Some(text) = &self.branching {
            solver = solver.branching(text.parse()?);
        }
        Ok(solver)
    }
}

/// Searches until the end, a limit, or the flag is raised. If there is an outlet, the boxes of a large paving
/// all go there, and the report has none.
pub fn solve(
    problem: &Problem,
    settings: &Settings,
    interrupt: Arc<AtomicBool>,
    watcher: Option<Watcher>,
    outlet: Option<Outlet<'_>>,
) -> Result<Report, ParseError> {
    let mut solver = settings.solver(problem, interrupt)?;
    if let Some(watcher) = watcher {
        solver = solver.on_progress(move |progress| watcher(progress.into()));
    }
    let answer =
        outlet.map_or_else(|| solver.solve(), |outlet| batch::stream(&solver, problem.unknowns(), outlet));
    Ok(Report::from(&answer))
}
