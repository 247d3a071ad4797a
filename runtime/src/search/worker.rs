//! One thread of the search. It takes up to eight boxes at a time, one in each lane, and reuses their
//! storage, so that a node allocates nothing.

use std::collections::VecDeque;

use crossbeam_deque::Worker as Deque;
use cspc_interval::{Interval, LANES};

use super::branch::Brancher;
use super::cluster::Cluster;
use super::findings::Findings;
pub(super) use super::node::Node;
use super::pool::Pool;
use crate::newton::Newton;
use crate::proof::{self, Truth, Verdict, is_inside};
use crate::{Boxes, Context, Contractor, Kind, Stats};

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

impl<'a> Worker<'a> {
    pub fn new(pool: &'a Pool<'a>) -> Self {
        let (system, settings) = (pool.system, pool.control.settings);
        // A paving's precision is coarse, and contraction below it is still worth having.
        let precision = pool.resolution.precision * if system.is_paving() { 1e-3 } else { 1.0 };
        let mut context = Context::new(system, pool.control, precision);
        Self {
            pool,
            contractor: settings.strategy.build(&mut context),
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

    pub fn into_stats(self) -> Stats {
        self.context.stats
    }

    /// Contracts the newest boxes of the deque, and settles or splits each. Returns whether there was any.
    pub fn process_batch(&mut self, deque: &Deque<Node>) -> bool {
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
        let system = self.pool.system;
        self.boxes.read(lane, &mut self.bounds);
        let covers = |crowd: &Cluster| crowd.covers(&self.bounds, self.context.precision);
        let is_covered = choice.is_some() && self.crowd.as_ref().is_some_and(covers);
        let settled = if self.context.should_stop() {
            false
        } else if system.is_paving() {
            self.settle_tile(lane, choice.is_none())
        } else if is_covered {
            self.settle_root(false) || self.add_unknown(Cluster::fringe(self.bounds.clone()))
        } else if choice.is_none() || self.boxes.promising >> lane & 1 != 0 || self.is_regular_to_infinity() {
            self.settle_root(choice.is_none())
        } else {
            false
        };
        match choice.filter(|_| self.pool.control.reason().is_none()) {
            _ if settled => {}
            Some(variable) => {
                for half in self.brancher.halves(self.boxes.get(lane, variable), variable) {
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
        match verdict {
            Verdict::Empty => true,
            Verdict::Root(root) => {
                let region = root.region.clone();
                let is_regular = |both: &[Interval]| proof::is_regular(newton, context, both);
                let recorded = record(self.pool, |findings| findings.add_root(root, is_regular));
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
        record(self.pool, |findings| {
            if let Some(crowd) = findings.add_unknown(cluster, self.context.precision).filter(|_| may_coarsen)
            {
                self.crowd = Some(crowd);
            }
        })
    }

    fn settle_tile(&mut self, lane: usize, is_leaf: bool) -> bool {
        let system = self.pool.system;
        let truth = if self.boxes.entailed.iter().all(|lanes| lanes >> lane & 1 != 0) {
            Truth::Always
        } else if is_leaf && (system.structure.equations.is_empty() || proof::is_point(&self.bounds)) {
            proof::truth(&mut self.context, &self.bounds)
        } else {
            Truth::Maybe
        };
        let is_whole = crate::integers::are_fixed(system, &self.bounds);
        match truth.min(if is_whole { Truth::Always } else { Truth::Maybe }) {
            Truth::Never => true,
            Truth::Maybe => {
                is_leaf && record(self.pool, |tiles| tiles.add_tile(Kind::Unknown, self.bounds.clone()))
            }
            Truth::Always => {
                record(self.pool, |tiles| add_entailed(tiles, self.bounds.clone(), &system.inner_domain))
            }
        }
    }
}

/// Adds to the findings unless they have reached a limit. Returns whether it did.
fn record(pool: &Pool<'_>, add: impl FnOnce(&mut Findings)) -> bool {
    let (mut findings, control) = (pool.findings(), pool.control);
    let has_room = findings.limit(control.settings).is_none();
    if has_room {
        add(&mut findings);
    }
    if let Some(reason) = findings.limit(control.settings) {
        control.stop(reason);
    }
    has_room
}

/// A box on which every constraint holds is inner, but for the slivers that may lie outside the domain.
fn add_entailed(findings: &mut Findings, mut bounds: Vec<Interval>, domain: &[Interval]) {
    if bounds.iter().zip(domain).any(|(side, domain)| side.meet(*domain).is_empty()) {
        return findings.add_tile(Kind::Unknown, bounds);
    }
    for (variable, domain) in domain.iter().enumerate() {
        let side = bounds[variable];
        for (lo, hi) in [(side.inf(), domain.inf()), (domain.sup(), side.sup())] {
            if lo < hi {
                let mut sliver = bounds.clone();
                sliver[variable] = Interval::new(lo, hi);
                findings.add_tile(Kind::Unknown, sliver);
            }
        }
        bounds[variable] = side.meet(*domain);
    }
    findings.add_tile(Kind::Inner, bounds);
}
