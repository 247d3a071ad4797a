//! The entry point: settings, then a search or a contraction.

mod long;
mod stream;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use cspc_interval::{Interval, LaneKind};

pub use self::stream::Stream;
use crate::search::{self, Control, Outcome, Outlet, Settings};
use crate::system::System;
use crate::{
    Answer, Branching, Contraction, Found, Kind, Model, Problem, Progress, Reason, Stats, Status, Strategy,
};

/// Finds every solution of a model, or its global optimum.
#[must_use = "a solver does nothing until `solve` or `contract` is called"]
pub struct Solver<M: Model> {
    problem: Problem,
    settings: Settings,
    model: std::marker::PhantomData<fn() -> M>,
}

impl<M: Model> Solver<M> {
    /// A solver with the default settings, for the model with its present parameters.
    pub fn new(model: &M) -> Self {
        Self { problem: model.problem(), settings: Settings::default(), model: std::marker::PhantomData }
    }

    /// Splits an undecided box until it is this narrow, or a few ulps. The default is 1e-8 with at least
    /// as many equations as unknowns, and otherwise coarse enough to end in seconds.
    pub fn precision(mut self, width: f64) -> Self {
        self.settings.precision = Some(width.max(0.0));
        self
    }

    /// Searches on at most this many threads. With 1, a run repeats exactly. The default, 0, is all cores.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = threads;
        self
    }

    /// Stops after this long.
    pub fn timeout(mut self, limit: Duration) -> Self {
        self.settings.timeout = Some(limit);
        self
    }

    /// Stops once this many boxes are found. Pending boxes do not count.
    pub fn max_boxes(mut self, limit: usize) -> Self {
        self.settings.max_boxes = Some(limit);
        self
    }

    /// Stops at the first proved solution. A local solver looks for it before and during the search.
    pub fn first(mut self) -> Self {
        self.settings.first = true;
        self
    }

    /// Ends an optimisation once the optimum is enclosed within this, absolute or relative. The default is 1e-6.
    pub fn gap(mut self, gap: f64) -> Self {
        self.settings.aims.gap = Some(if gap > 0.0 { gap.min(1.0) } else { 0.0 });
        self
    }

    /// Lets an optimisation count a point whose equations hold within this, if it cannot prove a true
    /// solution there. The default is 1e-8, and 0 accepts proved points only.
    pub fn tolerance(mut self, tolerance: f64) -> Self {
        self.settings.aims.tolerance = Some(tolerance.max(0.0));
        self
    }

    /// Keeps the boxes that wait in an optimisation within about this many bytes, by going depth-first while
    /// they fill it. The default is 1 GiB.
    pub fn memory(mut self, bytes: usize) -> Self {
        self.settings.aims.memory = bytes;
        self
    }

    /// After the best point of an optimisation, also reports boxes that hold every global optimiser.
    pub fn minimisers(mut self) -> Self {
        self.settings.aims.minimisers = true;
        self
    }

    /// Where the local solver starts, for [`first`](Self::first) and in an optimisation: one coordinate for
    /// each unknown, in declaration order. NaN leaves one to the solver, and one outside its domain is moved
    /// in. With the wrong number of them, the run stops with [`Reason::BadStart`].
    pub fn start(mut self, point: &[f64]) -> Self {
        self.settings.start = Some(point.to_vec());
        self
    }

    /// Contracts each box with this, in place of the default strategy.
    pub fn strategy(mut self, strategy: Strategy) -> Self {
        self.settings.strategy = strategy;
        self
    }

    /// Chooses the variable to split by this rule.
    pub fn branching(mut self, branching: Branching) -> Self {
        self.settings.branching = branching;
        self
    }

    /// Runs on this lane type. The default is the one named by `CSPC_LANES`, or else the widest.
    pub fn lanes(mut self, lanes: LaneKind) -> Self {
        self.settings.lanes = Some(lanes);
        self
    }

    /// Stops soon after this flag is raised, by another thread or a signal handler.
    pub fn interrupt(mut self, flag: Arc<AtomicBool>) -> Self {
        self.settings.interrupt = Some(flag);
        self
    }

    /// Calls this about ten times a second while the search runs.
    pub fn on_progress(mut self, report: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.settings.progress = Some(Box::new(report));
        self
    }

    /// Searches the whole domain, or until a limit is reached.
    pub fn solve(&self) -> Answer<M::Solution> {
        self.solve_through(None)
    }

    /// The same, less the boxes that go through the outlet.
    fn solve_through(&self, outlet: Option<Outlet<'_>>) -> Answer<M::Solution> {
        let (mut is_paving, mut optimum, mut checkpoint_error) = (false, None, None);
        let Outcome { status, boxes, precision, stats } =
            run(&self.problem, &self.settings, outlet, |system, control| {
                is_paving = system.is_paving();
                let outcome = match system.tables.objective {
                    Some(_) => search::optimise(system, control, &mut optimum),
                    None => search::solve(system, control),
                };
                checkpoint_error = control.journal.write().err();
                outcome
            });
        let typed =
            |(kind, bounds): (Kind, Vec<Interval>)| Found { kind, solution: M::solution(&bounds), bounds };
        let boxes = boxes.into_iter().map(typed).collect();
        Answer {
            status,
            variables: self.problem.variable_names(),
            boxes,
            is_paving,
            optimum,
            precision,
            stats,
            checkpoint_error,
        }
    }

    /// Runs the strategy on the domain until it gains nothing more, with no search.
    pub fn contract(&self) -> Contraction {
        let variables = self.problem.variable_names();
        let mut domains = vec![vec![Interval::ENTIRE]; variables.len()];
        let Outcome { status, stats, .. } = run(&self.problem, &self.settings, None, |system, control| {
            search::contract(system, control, &mut domains)
        });
        Contraction { status, domains, variables, stats }
    }
}

fn run(
    problem: &Problem,
    settings: &Settings,
    outlet: Option<Outlet<'_>>,
    task: impl FnOnce(&System, &Control<'_>) -> Outcome,
) -> Outcome {
    if settings.start.as_ref().is_some_and(|point| point.len() != problem.tables.variables.len()) {
        return refusal(problem, Reason::BadStart);
    }
    let start = Instant::now();
    let mut outcome = match System::new(problem, settings.lanes, settings.strategy.quadratic_scope()) {
        Ok(system) => {
            let mut control = Control::new(settings, start);
            (control.outlet, control.journal) = (outlet, settings.journal(problem));
            let mut outcome = task(&system, &control);
            outcome.stats.lanes = Some(system.lanes);
            outcome
        }
        Err(reason) => refusal(problem, reason),
    };
    outcome.stats.seconds = start.elapsed().as_secs_f64();
    settings.link().into_iter().for_each(|mut link| link.report(&mut outcome.stats));
    outcome
}

fn refusal(problem: &Problem, reason: Reason) -> Outcome {
    let everything = vec![Interval::ENTIRE; problem.tables.variables.len()];
    Outcome {
        status: Status::Stopped(reason),
        boxes: vec![(Kind::Pending, everything)],
        precision: f64::INFINITY,
        stats: Stats::default(),
    }
}
