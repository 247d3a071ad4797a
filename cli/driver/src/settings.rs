//! The one place where flags become calls on a [`Solver`].

use std::fmt::Display;
use std::fs;
use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use cspc_runtime::{ParseError, Problem, Solver, choice, record};

use crate::{Outlet, Post, Progress, Report, batch};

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
        /// See [`Solver::checkpoint`].
        pub checkpoint: Option<String>,
        /// See [`Solver::checkpoint_interval`].
        pub checkpoint_interval: Option<Duration>,
        /// See [`Solver::resume`].
        pub resume: Option<String>,
    }
}

choice! {
    /// Why no search was made.
    #[derive(Clone, Debug)]
    pub enum Refusal {
        /// A setting makes no sense.
        Usage(message: String),
        /// A checkpoint, or rank 0, is not as it must be.
        System(message: String),
    }
}

impl Refusal {
    fn system(error: impl ToString) -> Self {
        Self::System(error.to_string())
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

    fn with_checkpoints(&self, mut solver: Solver<Problem>) -> Result<Solver<Problem>, Refusal> {
        if let Some(path) = &self.resume {
            solver = solver.resume(path).map_err(Refusal::system)?;
        }
        if let Some(path) = &self.checkpoint {
            solver = solver.checkpoint(path).map_err(Refusal::system)?;
            solver = solver.on_checkpoint_error(|error| {
                warn(format_args!("{error}; the search goes on, and will try again"))
            });
            if self.resume.is_none() && fs::metadata(path).is_ok_and(|file| file.len() > 0) {
                warn(format_args!(
                    "the first save will replace the checkpoint in {path}; --resume carries on from it"
                ));
            }
        }
        if let Some(interval) = self.checkpoint_interval {
            solver = solver.checkpoint_interval(interval);
        }
        Ok(solver)
    }
}

/// A generated program shares the command line's standard error.
fn warn(message: impl Display) {
    let _ = writeln!(io::stderr(), "warning: {message}");
}

/// Searches until the end, a limit, or the flag is raised. If there is an outlet, the boxes of a large paving
/// all go there, and the report has none. A rank other than 0 has nothing to report.
pub fn solve(
    problem: &Problem,
    settings: &Settings,
    interrupt: Arc<AtomicBool>,
    watcher: Option<Watcher>,
    outlet: Option<Outlet<'_>>,
    post: Option<Post>,
) -> Result<Report, Refusal> {
    let solver = settings.solver(problem, interrupt).map_err(|error| Refusal::Usage(error.to_string()))?;
    let mut solver = settings.with_checkpoints(match post {
        Some(post) if post.rank > 0 => {
            return solver.assist(post).map(|()| Report::default()).map_err(Refusal::system);
        }
        Some(post) => solver.lead(post),
        None => solver,
    })?;
    if let Some(watcher) = watcher {
        solver = solver.on_progress(move |progress| watcher(progress.into()));
    }
    let answer =
        outlet.map_or_else(|| solver.solve(), |outlet| batch::stream(&solver, problem.unknowns(), outlet));
    Ok(Report::from(&answer))
}
