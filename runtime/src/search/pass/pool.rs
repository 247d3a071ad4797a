//! One pass over the domain, on threads that steal boxes from each other.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crossbeam_deque::{Stealer, Worker as Deque};
use cspc_interval::{Interval, LANES};

use super::{Budget, Frontier};
use crate::checkpoint::{Records, Tag};
use crate::newton::Newton;
use crate::search::Control;
use crate::search::crew::{self, Brief, Job, News, Step, Tally};
use crate::search::findings::{Findings, Tiles};
use crate::search::tree::{Node, Resolution};
use crate::system::System;
use crate::{Context, Progress, Reason, Stats, proof};

/// What one thread of a pass does.
pub(crate) trait Hand<'a> {
    /// Empties a batch: it contracts the boxes, and settles each or leaves its children.
    fn process(&mut self, batch: &mut Vec<Node>, children: &mut Vec<Node>);

    /// Hands in the findings that it still holds.
    fn flush(&mut self) {}

    fn context(&mut self) -> &mut Context<'a>;
}

/// Makes the hand of one thread.
pub(crate) type Hire = for<'a> fn(&'a Pool<'a>) -> Box<dyn Hand<'a> + 'a>;

/// What the threads of a pass share.
pub(crate) struct Pool<'a> {
    pub system: &'a System,
    pub control: &'a Control<'a>,
    pub resolution: &'a Resolution,
    hire: Hire,
    /// The rest of the search.
    frontier: &'a Frontier<'a>,
    /// Each is locked by its thread.
    deques: Vec<Mutex<Deque<Node>>>,
    stealers: Vec<Stealer<Node>>,
    findings: Mutex<Findings>,
    /// Boxes beyond the horizon.
    put_aside: Mutex<Vec<Node>>,
    /// Boxes that wait or are being worked on. The pass ends when there are none.
    open: AtomicUsize,
    /// The same on other ranks.
    elsewhere: AtomicUsize,
    nodes: AtomicU64,
    work: AtomicU64,
    budget: Budget,
    /// The budget is spent.
    abandoned: AtomicBool,
}

/// What a thread has to itself.
pub(crate) struct Seat<'a> {
    hand: Box<dyn Hand<'a> + 'a>,
    deque: MutexGuard<'a, Deque<Node>>,
    thread: usize,
    batch: Vec<Node>,
    children: Vec<Node>,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Empties a deque, the oldest box first.
fn drain(deque: &Deque<Node>) -> Vec<Node> {
    let mut nodes: Vec<Node> = std::iter::from_fn(|| deque.pop()).collect();
    nodes.reverse();
    nodes
}

impl Frontier<'_> {
    /// Takes part in a pass of rank 0. Returns all that it still holds at the end.
    pub fn assist(mut self, resolution: &Resolution, hire: Hire) -> (News, Stats) {
        self.advance(resolution, Budget::UNLIMITED, hire);
        let mut records = self.findings.hand_over();
        records.extend(&self.findings.to_records());
        self.open.iter().for_each(|node| records.push(Tag::Open, &node.bounds[..self.system.unknowns]));
        (News { records, tally: Tally::NOTHING }, self.stats)
    }

    /// One pass over the open boxes. Returns what it spent, unless that was too much.
    pub fn advance(&mut self, resolution: &Resolution, budget: Budget, hire: Hire) -> Option<Budget> {
        let (system, control) = (self.system, self.control);
        let deques: Vec<Deque<Node>> =
            (0..control.settings.thread_count()).map(|_| Deque::new_lifo()).collect();
        let (findings, open) = (std::mem::take(&mut self.findings), self.open.len());
        self.open.drain(..).for_each(|node| deques[0].push(node));
        let pool = Pool {
            system,
            control,
            resolution,
            hire,
            frontier: self,
            stealers: deques.iter().map(Deque::stealer).collect(),
            deques: deques.into_iter().map(Mutex::new).collect(),
            findings: Mutex::new(findings),
            put_aside: Mutex::default(),
            open: AtomicUsize::new(open),
            elsewhere: AtomicUsize::new(0),
            nodes: AtomicU64::new(0),
            work: AtomicU64::new(0),
            budget,
            abandoned: AtomicBool::new(false),
        };
        // A resumed search may start at a limit.
        if pool.findings().len() > 0 {
            pool.stop_at_limit(&pool.findings());
        }
        let stats = crew::run(&&pool, control);

        let Pool { findings, put_aside, deques, abandoned, .. } = pool;
        self.stats.absorb(&stats);
        self.findings = std::mem::take(&mut lock(&findings));
        self.open = std::mem::take(&mut lock(&put_aside));
        self.open.extend(deques.iter().flat_map(|deque| drain(&lock(deque))));
        (!abandoned.into_inner()).then_some(Budget { nodes: stats.nodes, work: stats.work })
    }
}

impl Pool<'_> {
    fn findings(&self) -> MutexGuard<'_, Findings> {
        lock(&self.findings)
    }

    /// Adds to the findings unless they have reached a limit. Returns whether it did.
    pub fn record(&self, add: impl FnOnce(&mut Findings)) -> bool {
        let mut findings = self.findings();
        let has_room = findings.limit(self.control.settings).is_none();
        if has_room {
            add(&mut findings);
        }
        self.stop_at_limit(&findings);
        has_room
    }

    /// Leaves a box to a later pass.
    pub fn put_aside(&self, node: Node) {
        lock(&self.put_aside).push(node);
    }

    /// Takes the boxes of a paving, and passes them on if there are too many to keep. A pass with a budget
    /// is small, and may yet be dropped.
    pub fn hand_in(&self, tiles: &mut Tiles) {
        let mut findings = self.findings();
        findings.add_tiles(tiles, self.control.settings);
        self.stop_at_limit(&findings);
        if let Some(outlet) =
            self.control.outlet.filter(|_| self.budget == Budget::UNLIMITED && self.system.is_paving())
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
        if findings.len() > self.resolution.most_boxes {
            self.abandoned.store(true, Relaxed);
        }
        if let Some(reason) = findings.limit(self.control.settings) {
            self.control.stop(reason);
        }
    }

    /// Works on the newest boxes of a thread's deque. Returns whether there was any.
    fn process_batch(&self, Seat { hand, deque, batch, children, .. }: &mut Seat<'_>) -> bool {
        batch.extend(std::iter::from_fn(|| deque.pop()).take(LANES));
        let (taken, start) = (batch.len(), hand.context().stats.work);
        if taken == 0 {
            return false;
        }
        hand.process(batch, children);
        let context = hand.context();
        context.add_work(10 * taken as u64);
        context.should_stop();
        // The children count before another thread can steal one, so that `open` never touches zero early.
        self.open.fetch_add(children.len().wrapping_sub(taken), Relaxed);
        self.spend(taken as u64, context.stats.work - start);
        children.drain(..).rev().for_each(|child| deque.push(child));
        true
    }

    fn spend(&self, nodes: u64, work: u64) {
        if self.budget.is_spent(self.nodes.fetch_add(nodes, Relaxed), self.work.fetch_add(work, Relaxed)) {
            self.abandoned.store(true, Relaxed);
        }
    }

    /// Takes another thread's oldest box, which is the largest.
    fn steal(&self, seat: &Seat<'_>) -> bool {
        let (before, after) = self.stealers.split_at(seat.thread);
        let stolen = after[1..].iter().chain(before).find_map(|victim| victim.steal().success());
        stolen.map(|node| seat.deque.push(node)).is_some()
    }
}

impl<'a> Job for &'a Pool<'a> {
    type Hand = Seat<'a>;

    fn hand(&self, thread: usize) -> Seat<'a> {
        let (hand, deque) = ((self.hire)(self), lock(&self.deques[thread]));
        Seat { hand, deque, thread, batch: Vec::new(), children: Vec::new() }
    }

    fn step(&self, seat: &mut Seat<'_>) -> Step {
        if self.control.reason().is_some() || self.abandoned.load(Relaxed) {
            Step::Over
        } else if self.open.load(Relaxed) == 0 {
            Step::Dry
        } else if self.process_batch(seat) || self.steal(seat) {
            Step::Worked
        } else {
            Step::Idle
        }
    }

    fn finish(&self, mut seat: Seat<'_>) -> Stats {
        seat.hand.flush();
        std::mem::take(&mut seat.hand.context().stats)
    }

    fn tally(&self) -> Tally {
        let pending = self.open.load(Relaxed) + self.elsewhere.load(Relaxed);
        Tally { nodes: self.nodes.load(Relaxed), work: self.work.load(Relaxed), pending, ..Tally::NOTHING }
    }

    fn progress(&self) -> Progress {
        let (findings, Tally { nodes, pending, .. }) = (self.findings(), self.tally());
        let (nodes, boxes, proved) = (self.frontier.stats.nodes + nodes, findings.len(), findings.proved());
        Progress { nodes, boxes, proved, pending, ..Progress::default() }
    }

    fn note(&self, seat: &mut Seat<'_>) {
        seat.hand.flush();
        let others: Vec<_> = self.deques[1..].iter().map(lock).collect();
        let deques = || std::iter::once(&seat.deque).chain(&others);
        let (held, Tally { nodes, work, .. }) =
            (deques().map(|deque| drain(deque)).collect::<Vec<_>>(), self.tally());
        self.control.journal.note(self.control.combination(), || {
            let (records, put_aside) = (self.findings().to_records(), lock(&self.put_aside));
            let open = put_aside.iter().chain(held.iter().flatten());
            self.frontier.part(self.resolution.precision, records, open, Budget { nodes, work })
        });
        deques().zip(held).for_each(|(deque, nodes)| nodes.into_iter().for_each(|node| deque.push(node)));
    }

    fn brief(&self) -> Brief {
        Brief::Roots(self.resolution.clone())
    }

    /// Every second box, so that both ranks have large ones.
    fn spare(&self, seat: &mut Seat<'_>) -> Records {
        let mut records = Records::default();
        for (place, node) in drain(&seat.deque).into_iter().enumerate() {
            if place % 2 == 0 {
                seat.deque.push(node);
            } else {
                records.push(Tag::Open, &node.bounds[..self.system.unknowns]);
                self.open.fetch_sub(1, Relaxed);
            }
        }
        records
    }

    fn hand_over(&self) -> Records {
        self.findings().hand_over()
    }

    fn take(&self, seat: &mut Seat<'_>, records: &Records) {
        let (precision, mut prover) = (self.resolution.precision, None);
        let mut is_regular = |both: &[Interval]| {
            let (newton, context) = prover.get_or_insert_with(|| {
                (Newton::default(), Context::new(self.system, self.control, precision))
            });
            proof::is_regular(newton, context, both)
        };
        for (tag, sides) in records.iter() {
            if tag != Tag::Open {
                self.findings().add_record(tag, sides, precision, self.control.settings, &mut is_regular);
            } else if let Some(node) = Node::within(self.system, &sides) {
                self.open.fetch_add(1, Relaxed);
                seat.deque.push(node);
            }
        }
        self.hand_in(&mut Tiles::default());
    }

    fn hear(&self, others: Tally) {
        self.elsewhere.store(others.pending, Relaxed);
        self.spend(others.nodes, others.work);
    }
}
