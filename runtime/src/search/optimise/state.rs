//! What the threads of one search share, and its way into records and out again.

use cspc_interval::{Interval, LANES};

use super::incumbent::Incumbent;
use super::queue::{Queue, lower};
use super::worker::Worker;
use crate::checkpoint::{Part, Records, Tag};
use crate::proof::hull;
use crate::search::crew::Tally;
use crate::search::tree::Node;
use crate::system::System;

/// Once a box that cannot be split holds the lower bound down, only a better point can close the gap. The
/// search for one goes on for this much work, and as much again as it took so far.
const LAST_EFFORT: u64 = 200_000_000;

/// Past this many boxes that cannot be split, the rest are kept as their hull.
const MOST_STUCK: usize = 1000;

/// Another rank gets at most this many boxes at a time. It then comes back for more, and so keeps near the best.
const MOST_SPARED: usize = 4096;

pub(super) struct State {
    pub queue: Queue,
    pub incumbent: Incumbent,
    /// The boxes that cannot be split, and their least lower bound.
    pub stuck: Vec<Node>,
    floor: f64,
    /// For each thread, how many boxes it holds, and their least lower bound.
    pub held: Vec<(usize, f64)>,
    /// The same for the other ranks together.
    elsewhere: (usize, f64),
    /// A lower bound that an earlier run proved, and the nodes and work of those runs.
    known_lower: f64,
    pub earlier: (u64, u64),
    pub nodes: u64,
    pub work: u64,
    /// The work at which the search is given up, and the same if no better point is found.
    budget: Option<u64>,
    patience: Option<u64>,
}

impl State {
    /// With no budget it never gives up: that is for rank 0 to decide.
    pub fn new(queue: Queue, incumbent: Incumbent, threads: usize, budget: Option<u64>) -> Self {
        Self {
            queue,
            incumbent,
            stuck: Vec::new(),
            floor: f64::INFINITY,
            held: vec![(0, f64::INFINITY); threads],
            elsewhere: (0, f64::INFINITY),
            known_lower: f64::NEG_INFINITY,
            earlier: (0, 0),
            nodes: 0,
            work: 0,
            budget,
            patience: None,
        }
    }

    /// Takes what is of use from an earlier run, and returns whether that includes its boxes. It does not if
    /// that run dropped boxes which a smaller gap or tolerance now needs.
    pub fn resume(&mut self, system: &System, part: &Part, tolerance: f64) -> bool {
        (self.known_lower, self.earlier) = (part.lower, (part.nodes, part.work));
        let is_tolerated = part.tolerance <= tolerance;
        for (tag, sides) in part.records.iter() {
            if tag == Tag::Proved || (tag == Tag::Tolerated && is_tolerated) {
                self.incumbent.offer_record(tag, sides);
            }
        }
        if is_tolerated && part.gap <= self.incumbent.gap() {
            self.incumbent.lower_cut(part.cut);
        }
        let has_all = self.incumbent.cut() <= part.cut;
        if has_all {
            // This run's precision may split a box that was stuck.
            let boxes = part.records.iter().filter(|(tag, _)| matches!(tag, Tag::Waiting | Tag::Stuck));
            boxes
                .filter_map(|(_, sides)| Node::within(system, &sides))
                .for_each(|node| self.queue.push(node));
        }
        has_all
    }

    /// A lower bound of the objective in the boxes that this process has still to explore.
    fn open_lower(&self) -> f64 {
        self.held.iter().map(|held| held.1).fold(self.queue.lower(), f64::min)
    }

    pub fn lower(&self) -> f64 {
        self.open_lower()
            .min(self.elsewhere.1)
            .min(self.floor)
            .min(self.incumbent.cut())
            .max(self.known_lower)
    }

    pub fn tally(&self) -> Tally {
        let held = self.held.iter().chain([&self.elsewhere]).map(|held| held.0);
        let (pending, lower) = (self.queue.len() + held.sum::<usize>(), self.open_lower());
        Tally { nodes: self.nodes, work: self.work, pending, lower, cut: self.incumbent.cut() }
    }

    pub fn hear(&mut self, others: Tally) {
        (self.nodes, self.work) = (self.nodes + others.nodes, self.work + others.work);
        self.elsewhere = (others.pending, others.lower);
        if self.incumbent.lower_cut(others.cut) {
            self.prune();
        }
    }

    fn prune(&mut self) {
        self.queue.drop_above(self.incumbent.cut());
        self.patience = None;
    }

    fn add_stuck(&mut self, node: Node) {
        self.floor = self.floor.min(lower(&node));
        match self.stuck.get_mut(MOST_STUCK) {
            Some(last) => last.bounds = hull(&last.bounds, &node.bounds),
            None => self.stuck.push(node),
        }
    }

    pub fn take_results(&mut self, worker: &mut Worker<'_>) {
        let (nodes, work) = worker.take_counts();
        (self.nodes, self.work) = (self.nodes + nodes, self.work + work);
        let mut is_better = false;
        worker.take_points().for_each(|point| is_better |= self.incumbent.offer(&point));
        if is_better {
            self.prune();
        }
        worker.stuck.drain(..).for_each(|node| self.add_stuck(node));
        // With no room left, the thread keeps its boxes, and goes depth-first.
        while !self.queue.is_full()
            && let Some(node) = worker.stack.pop()
        {
            self.queue.push(node);
        }
    }

    pub fn take_records(&mut self, system: &System, records: &Records) {
        let mut is_better = false;
        for (tag, sides) in records.iter() {
            match tag {
                Tag::Waiting => {
                    Node::within(system, &sides).into_iter().for_each(|node| self.queue.push(node))
                }
                Tag::Stuck => Node::within(system, &sides).into_iter().for_each(|node| self.add_stuck(node)),
                _ => is_better |= self.incumbent.offer_record(tag, sides),
            }
        }
        if is_better {
            self.prune();
        }
    }

    pub fn is_dry(&self) -> bool {
        let open = self.open_lower();
        open > self.incumbent.cut() || open == f64::INFINITY
    }

    pub fn gives_up(&mut self) -> bool {
        let Some(budget) = self.budget else { return false };
        let (open, cut) = (self.open_lower().min(self.elsewhere.1), self.incumbent.cut());
        let is_held_down = self.floor <= cut && open >= self.floor - self.incumbent.margin(self.floor);
        if is_held_down && self.work >= *self.patience.get_or_insert(2 * self.work + LAST_EFFORT) {
            return true;
        }
        self.work >= budget || self.incumbent.is_unbounded()
    }

    /// Fills the lanes that the worker's dive leaves free.
    pub fn hand_out(&mut self, worker: &mut Worker<'_>) {
        worker.cut = self.incumbent.cut();
        while worker.batch.len() < LANES
            && let Some(node) = worker.stack.pop().or_else(|| self.queue.pop())
        {
            if lower(&node) <= worker.cut {
                worker.batch.push(node);
            }
        }
    }

    /// Every second one of the best boxes.
    pub fn spare(&mut self) -> Records {
        let best: Vec<Node> = std::iter::from_fn(|| self.queue.pop()).take(2 * MOST_SPARED).collect();
        let mut records = Records::default();
        self.write(&mut records, Tag::Waiting, best.iter().skip(1).step_by(2));
        best.into_iter().step_by(2).rev().for_each(|node| self.queue.push(node));
        records
    }

    /// The points that are new since the last call, and the boxes that are stuck.
    pub fn hand_over(&mut self) -> Records {
        let mut records = Records::default();
        self.incumbent.write(&mut records);
        self.incumbent.forget_points();
        let stuck = std::mem::take(&mut self.stuck);
        self.write(&mut records, Tag::Stuck, stuck.iter());
        records
    }

    /// Everything, with the boxes that a thread holds.
    pub fn to_records<'n>(&'n self, held: impl Iterator<Item = &'n Node>) -> Records {
        let mut records = Records::default();
        self.incumbent.write(&mut records);
        self.write(&mut records, Tag::Stuck, self.stuck.iter());
        self.write(&mut records, Tag::Waiting, self.queue.iter().chain(held));
        records
    }

    fn write<'n>(&self, records: &mut Records, tag: Tag, nodes: impl Iterator<Item = &'n Node>) {
        for node in nodes.filter(|node| lower(node) <= self.incumbent.cut()) {
            let objective = Interval::new(lower(node), f64::INFINITY);
            records.push(tag, &[&node.bounds[..node.shaved.len()], &[objective]].concat());
        }
    }
}
