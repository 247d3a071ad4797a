//! One thread of a search for roots. It takes up to eight boxes at a time, one in each lane.

use std::collections::VecDeque;

use cspc_interval::Interval;

use crate::local::Seeker;
use crate::newton::Newton;
use crate::proof::{self, Verdict, is_inside};
use crate::search::findings::Cluster;
use crate::search::pass::{Hand, Pool};
use crate::search::tree::{Brancher, Horizon, Node, Spares, Split};
use crate::{Boxes, Context, Contractor, unions};

/// The search is depth-first, so only the latest exclusion regions are near enough to matter.
const RECENT_REGIONS: usize = 4;

/// A box that is not put aside may be split in any side.
const NO_HORIZON: &Horizon = &Horizon::NONE;

struct Worker<'a> {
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
    spares: Spares<'a>,
}

pub(crate) fn hire<'a>(pool: &'a Pool<'a>) -> Box<dyn Hand<'a> + 'a> {
    Box::new(Worker::new(pool))
}

impl<'a> Hand<'a> for Worker<'a> {
    fn process(&mut self, batch: &mut Vec<Node>, children: &mut Vec<Node>) {
        let is_new = |bounds: &[Interval]| !self.regions.iter().any(|region| is_inside(bounds, region));
        let splits = self.spares.load(batch, &mut self.boxes, &mut self.context, is_new);
        if self.boxes.live != 0 {
            self.contractor.contract(&mut self.boxes, &mut self.context);
        }
        if self.boxes.live != 0 {
            let choices = self.brancher.choose(&mut self.boxes, &mut self.context, splits);
            for lane in self.boxes.lanes() {
                self.conclude(lane, choices[lane], children);
            }
        }
    }

    fn context(&mut self) -> &mut Context<'a> {
        &mut self.context
    }
}

impl<'a> Worker<'a> {
    fn new(pool: &'a Pool<'a>) -> Self {
        let (system, settings) = (pool.system, pool.control.settings);
        let mut context = Context::new(system, pool.control, pool.resolution.precision);
        Self {
            pool,
            contractor: Seeker::after(settings.strategy.build(&mut context), settings),
            context,
            brancher: Brancher::new(system, settings.branching, pool.resolution.precision, NO_HORIZON),
            newton: Newton::default(),
            boxes: Boxes::new(system),
            bounds: vec![Interval::EMPTY; system.unknowns],
            regions: VecDeque::new(),
            crowd: None,
            spares: Spares::new(system),
        }
    }

    fn conclude(&mut self, lane: usize, choice: Option<Split>, children: &mut Vec<Node>) {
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
            Some(_) if self.pool.resolution.horizon.hides(&self.bounds) => {
                self.pool.put_aside(self.spares.whole(&self.boxes, lane));
            }
            Some(split) => children.extend(self.spares.halves(&self.boxes, lane, split)),
            None => children.push(self.spares.whole(&self.boxes, lane)),
        }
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
