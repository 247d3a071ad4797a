//! One pass over the domain, on threads that steal boxes from each other.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use crossbeam_deque::{Stealer, Worker as Deque};

use super::findings::Findings;
use super::horizon::Horizon;
use super::node::Node;
use super::worker::Worker;
use super::{Control, Outcome, Resolution};
use crate::paving::{Paver, Tiles};
use crate::system::System;
use crate::{Kind, Progress, Reason, Stats, Status};

/// The caller's thread works alone for about a millisecond, which is all that many searches take.
const WORK_ALONE: u64 = 300_000;
const BETWEEN_REPORTS: Duration = Duration::from_millis(100);

/// How much a pass may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Budget {
    pub nodes: u64,
    pub work: u64,
}

impl Budget {
    pub const UNLIMITED: Self = Self { nodes: u64::MAX, work: u64::MAX };

    pub fn is_spent(self, nodes: u64, work: u64) -> bool {
        nodes >= self.nodes || work >= self.work
    }

    /// The same function of both budgets' nodes, and of their work.
    pub fn combine(self, other: Self, function: impl Fn(u64, u64) -> u64) -> Self {
        Self { nodes: function(self.nodes, other.nodes), work: function(self.work, other.work) }
    }
}

/// What one thread of a pass does.
pub(crate) trait Hand {
    /// Contracts the newest boxes of the deque, and settles or splits each. Returns whether there was any.
    fn process_batch(&mut self, deque: &Deque<Node>) -> bool;

    /// Hands in whatever it still holds.
    fn finish(self: Box<Self>) -> Stats;
}

/// What the threads of a pass share.
pub(crate) struct Pool<'a> {
    pub system: &'a System,
    pub control: &'a Control<'a>,
    pub resolution: &'a Resolution,
    pub(super) horizon: Option<&'a Horizon>,
    stealers: Vec<Stealer<Node>>,
    findings: Mutex<Findings>,
    /// Boxes beyond the horizon.
    put_aside: Mutex<Vec<Node>>,
    /// Boxes that wait or are being worked on. The pass ends when there are none.
    open: AtomicUsize,
    earlier_nodes: u64,
    nodes: AtomicU64,
    work: AtomicU64,
    budget: Budget,
    /// The budget is spent, or a user's contractor panicked.
    abandoned: AtomicBool,
}

/// A search between its passes.
pub(super) struct Frontier {
    pub findings: Findings,
    /// The last of these is taken first.
    pub open: Vec<Node>,
    pub stats: Stats,
}

/// Also returns whether the pass kept within its budget. If not, what it left is reported as unknown.
pub(super) fn explore(
    system: &System,
    control: &Control<'_>,
    resolution: &Resolution,
    budget: Budget,
) -> (Outcome, bool) {
    let mut frontier = Frontier::root(system);
    let within_budget = frontier.advance(system, control, resolution, budget, None).is_some();
    (frontier.into_outcome(system, control, resolution.precision), within_budget)
}

impl Frontier {
    pub fn root(system: &System) -> Self {
        let feasible = !system.domain.iter().any(|side| side.is_empty());
        let open = feasible.then(|| Node::root(system)).into_iter().collect();
        Self { findings: Findings::default(), open, stats: Stats::default() }
    }

    /// One pass over the open boxes. Returns what it spent, unless that was too much.
    pub fn advance(
        &mut self,
        system: &System,
        control: &Control<'_>,
        resolution: &Resolution,
        budget: Budget,
        horizon: Option<&Horizon>,
    ) -> Option<Budget> {
        let threads = control.settings.thread_count();
        let mut deques: Vec<Deque<Node>> = (0..threads).map(|_| Deque::new_lifo()).collect();
        let pool = Pool {
            system,
            control,
            resolution,
            horizon,
            stealers: deques.iter().map(Deque::stealer).collect(),
            findings: Mutex::new(std::mem::take(&mut self.findings)),
            put_aside: Mutex::default(),
            open: AtomicUsize::new(self.open.len()),
            earlier_nodes: self.stats.nodes,
            nodes: AtomicU64::new(0),
            work: AtomicU64::new(0),
            budget,
            abandoned: AtomicBool::new(false),
        };
        self.open.drain(..).for_each(|node| deques[0].push(node));
        let stats = pool.run(&mut deques);

        self.stats.absorb(&stats);
        self.findings = std::mem::take(&mut *pool.findings());
        self.open = pool.put_aside.into_inner().unwrap_or_else(PoisonError::into_inner);
        self.open.extend(deques.iter().flat_map(|deque| std::iter::from_fn(|| deque.pop())));
        (!pool.abandoned.into_inner()).then_some(Budget { nodes: stats.nodes, work: stats.work })
    }

    /// The open boxes are pending if the run was stopped, and otherwise unknown.
    pub fn into_outcome(self, system: &System, control: &Control<'_>, precision: f64) -> Outcome {
        let Self { mut findings, open: mut left, stats } = self;
        if control.reason().is_none() {
            left.drain(..).for_each(|node| findings.tiles.push(Kind::Unknown, &node.into_bounds(system)));
        }
        let stopped = control.reason().filter(|_| findings.has_pending || !left.is_empty());
        let has_delivered = findings.has_delivered;
        let boxes = findings.into_boxes(left.into_iter().map(|node| node.into_bounds(system)));
        let finished = if boxes.is_empty() && !has_delivered { Status::Infeasible } else { Status::Complete };
        Outcome { status: stopped.map_or(finished, Status::Stopped), boxes, precision, stats }
    }
}

impl Pool<'_> {
    fn findings(&self) -> MutexGuard<'_, Findings> {
        self.findings.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Adds to the findings unless they have reached a limit. Returns whether it did.
    pub fn record(&self, add: impl FnOnce(&mut Findings)) -> bool {
        let mut findings = self.findings();
        let has_room = findings.limit(self.control.settings).is_none();
        if has_room {
            add(&mut findings);
        }
        if self.horizon.is_some_and(|horizon| findings.len() > horizon.most_boxes) {
            self.abandoned.store(true, Relaxed);
        }
        self.stop_at_limit(&findings);
        has_room
    }

    /// Leaves a box to a later pass.
    pub(super) fn put_aside(&self, node: Node) {
        self.put_aside.lock().unwrap_or_else(PoisonError::into_inner).push(node);
    }

    /// Takes the boxes of a paving, and passes them on if there are too many to keep. A pass with a budget
    /// is small, and may yet be dropped.
    pub fn hand_in(&self, tiles: &mut Tiles) {
        let mut findings = self.findings();
        findings.add_tiles(tiles, self.control.settings);
        self.stop_at_limit(&findings);
        if let Some(outlet) = self.control.outlet.filter(|_| self.budget == Budget::UNLIMITED)
            && (findings.has_delivered || findings.tiles.len() > outlet.most_kept)
        {
            if (outlet.deliver)(&findings.tiles).is_break() {
                self.control.stop(Reason::Interrupted);
            }
            findings.tiles.clear();
            findings.has_delivered = true;
        }
    }

    fn stop_at_limit(&self, findings: &Findings) {
        if let Some(reason) = findings.limit(self.control.settings) {
            self.control.stop(reason);
        }
    }

    fn hand(&self) -> Box<dyn Hand + '_> {
        if self.system.is_paving() { Box::new(Paver::new(self)) } else { Box::new(Worker::new(self)) }
    }

    /// Accounts for a batch. Call it before pushing the batch's children, so that `open` never
    /// touches zero early.
    pub fn account(&self, taken: usize, children: usize, work: u64) {
        self.open.fetch_add(children.wrapping_sub(taken), Relaxed);
        let nodes = self.nodes.fetch_add(taken as u64, Relaxed);
        if self.budget.is_spent(nodes, self.work.fetch_add(work, Relaxed)) {
            self.abandoned.store(true, Relaxed);
        }
    }

    fn is_over(&self) -> bool {
        self.open.load(Relaxed) == 0 || self.control.reason().is_some() || self.abandoned.load(Relaxed)
    }

    fn run(&self, deques: &mut [Deque<Node>]) -> Stats {
        let Some((own, others)) = deques.split_first_mut() else { return Stats::default() };
        let mut next_report = self.control.start.elapsed() + BETWEEN_REPORTS;
        let mut worker = self.hand();
        self.work_until(&mut *worker, own, 0, || {
            self.report(&mut next_report);
            !others.is_empty() && self.work.load(Relaxed) > WORK_ALONE && self.open.load(Relaxed) > 1
        });
        if self.is_over() {
            return worker.finish();
        }
        thread::scope(|scope| {
            let helpers: Vec<_> = (others.iter_mut().enumerate())
                .filter_map(|(index, deque)| {
                    let help = move || {
                        let mut worker = self.hand();
                        self.work_until(&mut *worker, deque, index + 1, || false);
                        worker.finish()
                    };
                    // If the system has no thread to spare, the others do the work.
                    thread::Builder::new().stack_size(16 << 20).spawn_scoped(scope, help).ok()
                })
                .collect();
            self.work_until(&mut *worker, own, 0, || {
                self.report(&mut next_report);
                false
            });
            let mut stats = worker.finish();
            stats.threads += helpers.len();
            for helper in helpers {
                stats.absorb(&helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            stats
        })
    }

    fn work_until(
        &self,
        worker: &mut dyn Hand,
        deque: &Deque<Node>,
        index: usize,
        mut pause: impl FnMut() -> bool,
    ) {
        let _guard = AbandonOnPanic(&self.abandoned);
        let mut idle = 0u32;
        while !self.is_over() && !pause() {
            if worker.process_batch(deque) || self.steal(deque, index) {
                idle = 0;
            } else if idle < 200 {
                idle += 1;
                thread::yield_now();
            } else {
                thread::sleep(Duration::from_micros(200));
            }
        }
    }

    /// Takes another thread's oldest box, which is the largest.
    fn steal(&self, deque: &Deque<Node>, thief: usize) -> bool {
        let (before, after) = self.stealers.split_at(thief);
        let stolen = after[1..].iter().chain(before).find_map(|victim| victim.steal().success());
        stolen.map(|node| deque.push(node)).is_some()
    }

    fn report(&self, due: &mut Duration) {
        let Some(report) = &self.control.settings.progress else { return };
        let elapsed = self.control.start.elapsed();
        if elapsed >= *due {
            *due = elapsed + BETWEEN_REPORTS;
            let findings = self.findings();
            let (boxes, proved) = (findings.len(), findings.proved());
            drop(findings);
            let (nodes, pending) = (self.earlier_nodes + self.nodes.load(Relaxed), self.open.load(Relaxed));
            report(&Progress {
                nodes,
                boxes,
                proved,
                pending,
                seconds: elapsed.as_secs_f64(),
                objective: None,
            });
        }
    }
}

/// The other threads would wait for ever for the boxes of one that panicked.
struct AbandonOnPanic<'a>(&'a AtomicBool);

impl Drop for AbandonOnPanic<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.store(true, Relaxed);
        }
    }
}
