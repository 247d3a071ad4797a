//! One search, on threads that share the queue and the best point.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use cspc_interval::{Interval, LANES};

use super::as_asked;
use super::incumbent::Incumbent;
use super::queue::{Order, Queue, lower};
use super::worker::Worker;
use crate::search::Control;
use crate::search::node::Node;
use crate::system::System;
use crate::{Progress, Reason, Stats};

/// The caller's thread works alone for about a millisecond, which is all that many searches take.
const WORK_ALONE: u64 = 300_000;
const BETWEEN_REPORTS: Duration = Duration::from_millis(100);

/// Once a box that cannot be split holds the lower bound down, only a better point can close the gap. The
/// search for one goes on for this much work, and as much again as it took so far.
const LAST_EFFORT: u64 = 200_000_000;

/// What to search, and how.
pub(super) struct Task<'a> {
    /// The unknowns' part of the domain, or a box in it.
    pub region: &'a [Interval],
    pub order: Order,
    pub incumbent: Incumbent,
    /// The work at which it is given up.
    pub budget: u64,
    /// The least that leaving the region can add to the objective. Only reports of progress use it.
    pub others: f64,
}

pub(super) struct Team<'a> {
    pub system: &'a System,
    pub control: &'a Control<'a>,
    pub region: &'a [Interval],
    pub order: Order,
    others: f64,
    state: Mutex<State>,
}

struct State {
    queue: Queue,
    incumbent: Incumbent,
    /// The boxes that cannot be split, and their least lower bound.
    stuck: Vec<Node>,
    floor: f64,
    /// For each thread, how many boxes it holds, and their least lower bound.
    held: Vec<(usize, f64)>,
    nodes: u64,
    work: u64,
    /// The work at which the search is given up, and the same if no better point is found.
    budget: u64,
    patience: Option<u64>,
    is_over: bool,
}

/// What a search leaves.
pub(super) struct Left {
    pub incumbent: Incumbent,
    /// No solution is below this.
    pub lower: f64,
    pub waiting: Vec<Vec<Interval>>,
    pub stuck: Vec<Vec<Interval>>,
    pub stats: Stats,
}

impl<'a> Team<'a> {
    pub fn search(system: &'a System, control: &'a Control<'a>, task: Task<'a>) -> Left {
        let Task { region, order, incumbent, budget, others } = task;
        let mut queue = Queue::new(system, order, control.settings.aims.memory);
        if !system.domain.iter().any(|side| side.is_empty()) {
            let mut root = Node::root(system);
            root.bounds[..region.len()].copy_from_slice(region);
            queue.push(root);
        }
        let held = vec![(0, f64::INFINITY); control.settings.thread_count()];
        let (stuck, floor) = (Vec::new(), f64::INFINITY);
        let state = State {
            queue,
            incumbent,
            stuck,
            floor,
            held,
            nodes: 0,
            work: 0,
            budget,
            patience: None,
            is_over: false,
        };
        let team = Self { system, control, region, order, others, state: Mutex::new(state) };
        let stats = team.run();

        let mut state = team.state.into_inner().unwrap_or_else(PoisonError::into_inner);
        let (least, cut) = (state.lower(), state.incumbent.cut());
        let open = |node: Node| (lower(&node) <= cut).then(|| node.into_bounds(system));
        let waiting = state.queue.drain().filter_map(open).collect();
        let stuck = state.stuck.into_iter().filter_map(open).collect();
        Left { incumbent: state.incumbent, lower: least, waiting, stuck, stats }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn run(&self) -> Stats {
        let threads = self.state().held.len();
        let mut next_report = self.control.start.elapsed() + BETWEEN_REPORTS;
        let mut worker = Worker::new(self);
        let is_paused = self.work_until(&mut worker, 0, |state| {
            self.report(state, &mut next_report);
            threads > 1 && state.work > WORK_ALONE && state.queue.len() > LANES
        });
        if !is_paused {
            return worker.into_stats();
        }
        thread::scope(|scope| {
            let spawn = |index| {
                let help = move || {
                    let mut worker = Worker::new(self);
                    self.work_until(&mut worker, index, |_| false);
                    worker.into_stats()
                };
                // If the system has no thread to spare, the others do the work.
                thread::Builder::new().stack_size(16 << 20).spawn_scoped(scope, help).ok()
            };
            let helpers: Vec<_> = (1..threads).filter_map(spawn).collect();
            self.work_until(&mut worker, 0, |state| {
                self.report(state, &mut next_report);
                false
            });
            let mut stats = worker.into_stats();
            stats.threads += helpers.len();
            for helper in helpers {
                stats.absorb(&helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            stats
        })
    }

    /// Returns whether it paused. Either way the worker holds no box afterwards.
    fn work_until(
        &self,
        worker: &mut Worker<'_>,
        index: usize,
        mut pause: impl FnMut(&State) -> bool,
    ) -> bool {
        let _guard = EndOnPanic(self);
        let mut idle = 0u32;
        loop {
            let mut state = self.state();
            state.take_results(worker);
            if self.control.settings.first && state.incumbent.proved().is_some() {
                self.control.stop(Reason::First);
            }
            state.held[index] = worker.holdings();
            state.is_over |= self.control.reason().is_some() || state.is_finished();
            if state.is_over || pause(&state) {
                worker.batch.drain(..).chain(worker.stack.drain(..)).for_each(|node| state.queue.push(node));
                state.held[index] = worker.holdings();
                return !state.is_over;
            }
            state.hand_out(worker);
            state.held[index] = worker.holdings();
            drop(state);
            if !worker.batch.is_empty() {
                worker.process_batch();
                idle = 0;
            } else if idle < 200 {
                idle += 1;
                thread::yield_now();
            } else {
                thread::sleep(Duration::from_micros(200));
            }
        }
    }

    fn report(&self, state: &State, due: &mut Duration) {
        let Some(report) = &self.control.settings.progress else { return };
        let elapsed = self.control.start.elapsed();
        if elapsed >= *due {
            *due = elapsed + BETWEEN_REPORTS;
            let upper = state.incumbent.upper();
            report(&Progress {
                nodes: state.nodes,
                boxes: usize::from(upper < f64::INFINITY),
                proved: usize::from(state.incumbent.proved().is_some()),
                pending: state.queue.len() + state.held.iter().map(|held| held.0).sum::<usize>(),
                seconds: elapsed.as_secs_f64(),
                objective: (self.order == Order::Best).then(|| {
                    as_asked(self.system, Interval::new((state.lower() + self.others).min(upper), upper))
                }),
            });
        }
    }
}

impl State {
    /// A lower bound of the objective in the boxes that are still to be explored.
    fn open_lower(&self) -> f64 {
        self.held.iter().map(|held| held.1).fold(self.queue.lower(), f64::min)
    }

    fn lower(&self) -> f64 {
        self.open_lower().min(self.floor).min(self.incumbent.cut())
    }

    fn take_results(&mut self, worker: &mut Worker<'_>) {
        let (nodes, work) = worker.take_counts();
        (self.nodes, self.work) = (self.nodes + nodes, self.work + work);
        let mut is_better = false;
        worker.take_points().for_each(|point| is_better |= self.incumbent.offer(&point));
        if is_better {
            self.queue.drop_above(self.incumbent.cut());
            self.patience = None;
        }
        for node in worker.stuck.drain(..) {
            self.floor = self.floor.min(lower(&node));
            self.stuck.push(node);
        }
        // With no room left, the thread keeps its boxes, and goes depth-first.
        while !self.queue.is_full()
            && let Some(node) = worker.stack.pop()
        {
            self.queue.push(node);
        }
    }

    fn is_finished(&mut self) -> bool {
        let (open, cut) = (self.open_lower(), self.incumbent.cut());
        let is_held_down = self.floor <= cut && open >= self.floor - self.incumbent.margin(self.floor);
        if is_held_down && self.work >= *self.patience.get_or_insert(2 * self.work + LAST_EFFORT) {
            return true;
        }
        open > cut || open == f64::INFINITY || self.work >= self.budget || self.incumbent.is_unbounded()
    }

    /// Fills the lanes that the worker's dive leaves free.
    fn hand_out(&mut self, worker: &mut Worker<'_>) {
        worker.cut = self.incumbent.cut();
        while worker.batch.len() < LANES
            && let Some(node) = worker.stack.pop().or_else(|| self.queue.pop())
        {
            if lower(&node) <= worker.cut {
                worker.batch.push(node);
            }
        }
    }
}

/// The other threads would wait for ever for the boxes of one that panicked.
struct EndOnPanic<'t, 'a>(&'t Team<'a>);

impl Drop for EndOnPanic<'_, '_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.state().is_over = true;
        }
    }
}
