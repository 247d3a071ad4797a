//! One thread of branch and bound. Two lanes dive, by following the better child until both die, which
//! reaches feasible points. The others take the boxes with the least lower bounds.

use cspc_interval::{Interval, LANES};

use super::branch::Splitter;
use super::first_order::FirstOrder;
use super::points::Points;
use super::queue::lower;
use super::second_order::SecondOrder;
use super::team::Team;
use crate::bitset::ones;
use crate::contractor::{Bounder, Gauge, Metered};
use crate::local::Feasible;
use crate::proof::{self, Truth};
use crate::search::tree::{Node, Order, Spares};
use crate::{Boxes, Context, Contractor, Stats, Strategy};

/// The bound is computed again after the strategy leaves a side less than this share of its width.
const BOUND_AGAIN_BELOW: f64 = 0.7;

/// The lanes that hold the two children of a dive.
const DIVE: u8 = 0b11;

pub(super) struct Worker<'a> {
    team: &'a Team<'a>,
    context: Context<'a>,
    boxes: Boxes,
    propagation: Box<dyn Contractor>,
    strategy: Metered,
    bounder: Bounder,
    gauge: Gauge,
    first_order: FirstOrder,
    second_order: SecondOrder,
    points: Points<'a>,
    splitter: Splitter<'a>,
    /// Solutions above this are of no interest.
    pub cut: f64,
    /// The boxes to take next, those of the dive first.
    pub batch: Vec<Node>,
    /// The other children, until the queue takes them.
    pub stack: Vec<Node>,
    /// Boxes that cannot be split.
    pub stuck: Vec<Node>,
    spares: Spares<'a>,
    /// The nodes and the work that the team has been told of.
    told: (u64, u64),
}

impl<'a> Worker<'a> {
    pub fn new(team: &'a Team<'a>) -> Self {
        let (system, settings) = (team.system, team.control.settings);
        let mut context = Context::new(system, team.control, settings.precision.unwrap_or(0.0).min(1e-10));
        Self {
            team,
            boxes: Boxes::new(system),
            propagation: Strategy::hc4().build(&mut context),
            strategy: Metered::new(settings.strategy.build(&mut context), None),
            bounder: Bounder::default(),
            gauge: Gauge::default(),
            first_order: FirstOrder::new(system, team.region, team.order == Order::Largest),
            second_order: SecondOrder::default(),
            points: Points::new(team.region, settings.aims.tolerance()),
            splitter: Splitter::new(system, settings, team.order),
            context,
            cut: f64::INFINITY,
            batch: Vec::new(),
            stack: Vec::new(),
            stuck: Vec::new(),
            spares: Spares::new(system),
            told: (0, 0),
        }
    }

    pub fn into_stats(self) -> Stats {
        self.context.stats
    }

    /// How many boxes it holds, and their least lower bound.
    pub fn holdings(&self) -> (usize, f64) {
        let least = self.batch.iter().chain(&self.stack).map(lower).fold(f64::INFINITY, f64::min);
        (self.batch.len() + self.stack.len(), least)
    }

    /// The nodes and the work since the last call.
    pub fn take_counts(&mut self) -> (u64, u64) {
        let now = (self.context.stats.nodes, self.context.stats.work);
        let before = std::mem::replace(&mut self.told, now);
        (now.0 - before.0, now.1 - before.1)
    }

    pub fn take_points(&mut self) -> impl Iterator<Item = Feasible> {
        self.points.found.drain(..)
    }

    pub fn process_batch(&mut self) {
        self.context.add_work(40 * self.batch.len() as u64);
        let splits = self.spares.load(&mut self.batch, &mut self.boxes, &mut self.context, |_| true);
        self.contract();
        let (boxes, context) = (&mut self.boxes, &mut self.context);
        if boxes.live != 0 && self.team.order == Order::Best {
            self.points.at_nodes(boxes, &self.bounder, context, self.cut);
        }
        context.should_stop();
        self.branch(splits);
    }

    fn contract(&mut self) {
        let (boxes, context) = (&mut self.boxes, &mut self.context);
        let below_cut = Interval::new(f64::NEG_INFINITY, self.cut);
        boxes.lanes().for_each(|lane| boxes.narrow(lane, boxes.unknowns(), below_cut));
        self.propagation.contract(boxes, context);
        let [bound, monotonicity] = ["bound", "monotonicity"].map(|name| Some(context.stats.entry(name)));
        self.bounder.forget();
        let mut unbounded = boxes.live;
        for is_first in [true, false] {
            if unbounded != 0 {
                boxes.only(unbounded, |boxes| self.gauge.record(bound, &mut self.bounder, boxes, context));
            }
            if is_first {
                self.second_order.contract(boxes, &mut self.bounder, context);
            }
            if boxes.live == 0 {
                return;
            }
            if is_first {
                unbounded =
                    self.strategy.run(boxes, context).narrowed_below(BOUND_AGAIN_BELOW) & !self.bounder.exact;
            }
        }
        self.gauge.record(monotonicity, &mut self.first_order, boxes, context);
    }

    fn branch(&mut self, splits: [Option<usize>; LANES]) {
        if self.boxes.live == 0 {
            return;
        }
        let objective = self.boxes.unknowns();
        let choices = self.splitter.choose(
            &mut self.boxes,
            &self.bounder,
            &self.first_order,
            &mut self.context,
            splits,
        );
        let bound = |lane: &usize| self.boxes.get(*lane, objective).inf();
        let diver = ones(self.boxes.live & DIVE).min_by(|a, b| bound(a).total_cmp(&bound(b)));
        // Pushed last, the best lane's children are the first that a depth-first search takes.
        for lane in (0..LANES).rev().filter(|&lane| self.boxes.is_live(lane)) {
            match choices[lane] {
                Some(split) => {
                    let is_diving = diver == Some(lane) && self.team.order == Order::Best;
                    let home = if is_diving { &mut self.batch } else { &mut self.stack };
                    home.extend(self.spares.halves(&self.boxes, lane, split));
                }
                // A contraction that the time limit cut short says nothing of the box.
                None if self.team.control.reason().is_some() => {
                    self.stack.push(self.spares.whole(&self.boxes, lane))
                }
                None => {
                    let node = self.spares.whole(&self.boxes, lane);
                    if proof::truth(&mut self.context, &node.bounds) == Truth::Never {
                        continue;
                    }
                    if self.team.order == Order::Best {
                        self.points.at_leaf(&node.bounds, &mut self.context, self.cut);
                    }
                    self.stuck.push(node);
                }
            }
        }
        self.spares.trim();
    }
}
