//! One search, on threads that share the queue and the best point.

use std::sync::{Mutex, MutexGuard, PoisonError};

use cspc_interval::Interval;

use super::as_asked;
use super::incumbent::Incumbent;
use super::queue::{Queue, lower};
use super::state::State;
use super::worker::Worker;
use crate::checkpoint::{Part, Records};
use crate::search::Control;
use crate::search::crew::{self, Brief, Job, News, Step, Tally};
use crate::search::tree::{Node, Order};
use crate::system::System;
use crate::{Progress, Reason, Stats};

/// What to search, and how.
pub(super) struct Task<'a> {
    /// Its number in the journal.
    pub number: u64,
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
    number: u64,
    others: f64,
    state: Mutex<State>,
}

/// What a search leaves.
pub(super) struct Left {
    pub incumbent: Incumbent,
    /// No solution is below this.
    pub lower: f64,
    pub waiting: Vec<Vec<Interval>>,
    pub stuck: Vec<Vec<Interval>>,
    pub stats: Stats,
    /// The work of the runs before a checkpoint.
    pub earlier_work: u64,
}

/// Takes part in a search of rank 0. Returns all that it still holds at the end.
pub(in crate::search) fn assist(
    system: &System,
    control: &Control<'_>,
    region: &[Interval],
    order: Order,
    gap: f64,
    cut: f64,
) -> (News, Stats) {
    let mut incumbent = Incumbent::new(gap);
    incumbent.lower_cut(cut);
    let queue = Queue::new(system, order, control.settings.aims.memory);
    let state = Mutex::new(State::new(queue, incumbent, control.settings.thread_count(), None));
    let team = Team { system, control, region, order, number: 0, others: 0.0, state };
    let stats = crew::run(&&team, control);
    let state = team.state();
    (News { records: state.to_records(std::iter::empty()), tally: state.tally() }, stats)
}

impl<'a> Team<'a> {
    pub fn search(system: &'a System, control: &'a Control<'a>, task: Task<'a>) -> Left {
        let (Task { number, region, order, incumbent, budget, others }, settings) = (task, control.settings);
        let queue = Queue::new(system, order, settings.aims.memory);
        let mut state = State::new(queue, incumbent, settings.thread_count(), Some(budget));
        let saved = control.journal.part(number).filter(|part| part.region == region);
        if !saved.is_some_and(|part| state.resume(system, &part, settings.aims.tolerance())) {
            Node::within(system, region).into_iter().for_each(|root| state.queue.push(root));
        }
        let team = Self { system, control, region, order, number, others, state: Mutex::new(state) };
        let stats = crew::run(&&team, control);
        team.note_with(std::iter::empty());

        let mut state = team.state.into_inner().unwrap_or_else(PoisonError::into_inner);
        let (least, cut) = (state.lower(), state.incumbent.cut());
        let open = |node: Node| (lower(&node) <= cut).then(|| node.into_bounds(system));
        let waiting = state.queue.drain().filter_map(open).collect();
        let stuck = state.stuck.into_iter().filter_map(open).collect();
        Left {
            incumbent: state.incumbent,
            lower: least,
            waiting,
            stuck,
            stats,
            earlier_work: state.earlier.1,
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn note_with<'n>(&self, held: impl Iterator<Item = &'n Node>) {
        self.control.journal.note(self.number, || {
            let (state, held) = (self.state(), held.collect::<Vec<_>>());
            Part {
                region: self.region.to_vec(),
                precision: 0.0,
                gap: state.incumbent.gap(),
                tolerance: self.control.settings.aims.tolerance(),
                nodes: state.earlier.0.saturating_add(state.nodes),
                work: state.earlier.1.saturating_add(state.work),
                lower: state.lower(),
                cut: state.incumbent.cut(),
                records: state.to_records(held.into_iter()),
            }
        });
    }
}

impl<'a> Job for &'a Team<'a> {
    type Hand = (usize, Worker<'a>);

    fn hand(&self, thread: usize) -> Self::Hand {
        (thread, Worker::new(self))
    }

    fn step(&self, (thread, worker): &mut Self::Hand) -> Step {
        let mut state = self.state();
        state.take_results(worker);
        if self.control.settings.first && state.incumbent.proved().is_some() {
            self.control.stop(Reason::First);
        }
        state.held[*thread] = worker.holdings();
        if self.control.reason().is_some() || state.gives_up() {
            return Step::Over;
        } else if state.is_dry() {
            return Step::Dry;
        }
        state.hand_out(worker);
        state.held[*thread] = worker.holdings();
        drop(state);
        if worker.batch.is_empty() {
            return Step::Idle;
        }
        worker.process_batch();
        Step::Worked
    }

    fn finish(&self, (thread, mut worker): Self::Hand) -> Stats {
        let mut state = self.state();
        state.take_results(&mut worker);
        worker.batch.drain(..).chain(worker.stack.drain(..)).for_each(|node| state.queue.push(node));
        state.held[thread] = worker.holdings();
        worker.into_stats()
    }

    fn tally(&self) -> Tally {
        self.state().tally()
    }

    fn progress(&self) -> Progress {
        let state = self.state();
        let upper = state.incumbent.upper();
        let objective = Interval::new((state.lower() + self.others).min(upper), upper);
        Progress {
            nodes: state.nodes,
            boxes: usize::from(upper < f64::INFINITY),
            proved: usize::from(state.incumbent.proved().is_some()),
            pending: state.tally().pending,
            objective: (self.order == Order::Best).then(|| as_asked(self.system, objective)),
            ..Progress::default()
        }
    }

    fn note(&self, (_, worker): &mut Self::Hand) {
        self.state().take_results(worker);
        self.note_with(worker.stack.iter().chain(&worker.batch));
    }

    fn brief(&self) -> Brief {
        Brief::Optimum((self.region.to_vec(), (self.order, self.state().incumbent.gap())))
    }

    fn spare(&self, _: &mut Self::Hand) -> Records {
        self.state().spare()
    }

    fn hand_over(&self) -> Records {
        self.state().hand_over()
    }

    fn take(&self, _: &mut Self::Hand, records: &Records) {
        self.state().take_records(self.system, records);
    }

    fn hear(&self, others: Tally) {
        self.state().hear(others);
    }
}
