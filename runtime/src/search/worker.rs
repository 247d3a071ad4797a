//! One thread of the search. It takes up to eight boxes at a time, one in each lane, and reuses their
//! storage, so that a node allocates nothing.

use std::collections::VecDeque;

use crossbeam_deque::Worker as Deque;
use cspc_interval::{Interval, LANES};

use super::branch::Brancher;
use super::cluster::Cluster;
use super::node::Node;
use super::pool::{Hand, Pool};
use crate::local::Seeker;
use crate::newton::Newton;
use crate::proof::{self, Verdict, is_inside};
use crate::{Boxes, Context, Contractor, Stats, unions};

/// The search is depth-first, so only the latest exclusion regions are near enough to matter.
const RECENT_REGIONS: usize = 4;

pub(super) struct Worker<'a> {
    pool: &'a Pool<'a>,
    context: Context<'a>,
    contractor: Box<dyn Contractor>,
    brancher: Brancher<'a>,
    newton: Newton,
    boxes: Boxes,
    /// The unknowns of the box being settled.
    bounds: Vec<Interval>,
    /// Boxes in which every solution is already reported.
    regions: VecDeque<Vec<Interval>>,
    /// The crowded cluster that this thread last added to.
    crowd: Option<Cluster>,
    children: Vec<Node>,
    spare: Vec<Node>,
}

impl Hand for Worker<'_> {
    fn process_batch(&mut self, deque: &Deque<Node>) -> bool {
        let start = self.context.stats.work;
        let (taken, splits) = self.load(deque);
        if taken == 0 {
            return false;
        }
        self.context.stats.nodes += taken as u64;
        self.context.smear.known = 0;
        if self.boxes.live != 0 {
            self.contractor.contract(&mut self.boxes, &mut self.context);
        }
        if self.boxes.live != 0 {
            let choices = self.brancher.choose(&mut self.boxes, &mut self.context, splits);
            for lane in self.boxes.lanes() {
                self.conclude(lane, choices[lane]);
            }
        }
        self.context.add_work(10 * taken as u64);
        self.context.should_stop();
        self.pool.account(taken, self.children.len(), self.context.stats.work - start);
        self.children.drain(..).rev().for_each(|child| deque.push(child));
        true
    }

    fn into_stats(self: Box<Self>) -> Stats {
        self.context.stats
    }
}

impl<'a> Worker<'a> {
    pub fn new(pool: &'a Pool<'a>) -> Self {
        let (system, settings) = (pool.system, pool.control.settings);
        let mut context = Context::new(system, pool.control, pool.resolution.precision);
        Self {
            pool,
            contractor: Seeker::after(settings.strategy.build(&mut context), settings),
            context,
            brancher: Brancher::new(system, settings.branching, pool.resolution),
            newton: Newton::default(),
            boxes: Boxes::new(system),
            bounds: vec![Interval::EMPTY; system.unknowns],
            regions: VecDeque::new(),
            crowd: None,
            children: Vec::new(),
            spare: Vec::new(),
        }
    }

    fn load(&mut self, deque: &Deque<Node>) -> (usize, [Option<usize>; LANES]) {
        let (boxes, mut splits, mut taken) = (&mut self.boxes, [None; LANES], 0);
        boxes.clear();
        for (lane, node) in std::iter::from_fn(|| deque.pop()).take(LANES).enumerate() {
            taken += 1;
            if !self.regions.iter().any(|region| is_inside(&node.bounds, region)) {
                node.load(boxes, lane);
                splits[lane] = node.split;
            }
            self.spare.push(node);
        }
        (taken, splits)
    }

    fn conclude(&mut self, lane: usize, choice: Option<usize>) {
        self.boxes.read(lane, &mut self.bounds);
        let covers = |crowd: &Cluster| crowd.covers(&self.bounds, self.context.precision);
        let is_covered = choice.is_some() && self.crowd.as_ref().is_some_and(covers);
        let settled = if self.context.should_stop() {
            false
        } else if is_covered {
            self.settle_root(false) || self.add_unknown(Cluster::fringe(self.bounds.clone()))
        } else if choice.is_none() || self.boxes.promising >> lane & 1 != 0 || self.is_regular_to_infinity() {
            self.settle_root(choice.is_none())
        } else {
            false
        };
        match choice.filter(|_| self.pool.control.reason().is_none()) {
            _ if settled => {}
            Some(_) if self.pool.horizon.is_some_and(|horizon| horizon.hides(&self.bounds)) => {
                self.child(lane, None);
                self.children.pop().into_iter().for_each(|node| self.pool.put_aside(node));
            }
            Some(variable) => {
                for half in self.brancher.halves(&self.boxes, lane, variable) {
                    let child = self.child(lane, Some(variable));
                    child.bounds[variable] = half;
                }
            }
            None => _ = self.child(lane, None),
        }
    }

    fn child(&mut self, lane: usize, split: Option<usize>) -> &mut Node {
        let mut node = self.spare.pop().unwrap_or_else(|| Node::root(self.pool.system));
        node.copy(&self.boxes, lane, split);
        let place = self.children.len();
        self.children.push(node);
        &mut self.children[place]
    }

    /// No contractor closes in on the root of an unbounded box, yet Newton may prove that it has only one.
    fn is_regular_to_infinity(&mut self) -> bool {
        !self.bounds.iter().all(|side| side.is_bounded())
            && proof::is_regular(&mut self.newton, &mut self.context, &self.bounds)
    }

    /// Returns whether the box is dealt with.
    fn settle_root(&mut self, is_leaf: bool) -> bool {
        let (newton, context) = (&mut self.newton, &mut self.context);
        if self.regions.iter().any(|region| is_inside(&self.bounds, region)) {
            return true;
        }
        let verdict = match is_leaf {
            true => proof::judge(newton, context, &mut self.bounds),
            false => proof::isolate(newton, context, &self.bounds),
        };
        let spans_a_gap =
            matches!(&verdict, Verdict::Root(root) if unions::spans_a_gap(&root.enclosure, context));
        match if spans_a_gap { Verdict::Undecided } else { verdict } {
            Verdict::Empty => true,
            Verdict::Root(root) => {
                let region = root.region.clone();
                let is_regular = |both: &[Interval]| proof::is_regular(newton, context, both);
                let recorded = self.pool.record(|findings| findings.add_root(root, is_regular));
                if recorded {
                    self.regions.truncate(RECENT_REGIONS - 1);
                    self.regions.push_front(region);
                }
                recorded
            }
            Verdict::Borderline(bounds) => self.add_unknown(Cluster::new(bounds, self.context.precision)),
            // A proof that the time limit cut short says nothing of the box.
            Verdict::Undecided if is_leaf && self.pool.control.reason().is_none() => {
                self.add_unknown(Cluster::new(self.bounds.clone(), self.context.precision))
            }
            Verdict::Undecided => false,
        }
    }

    fn add_unknown(&mut self, cluster: Cluster) -> bool {
        let may_coarsen = !self.context.must_reach_precision();
        self.pool.record(|findings| {
            if let Some(crowd) = findings.add_unknown(cluster, self.context.precision).filter(|_| may_coarsen)
            {
                self.crowd = Some(crowd);
            }
        })
    }
}
