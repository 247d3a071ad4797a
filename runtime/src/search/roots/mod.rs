//! The search for roots. It ends on an unbounded domain too, though that may have solutions without end.
//!
//! Boxes beyond a horizon are put aside, so what lies near is found first. They are then gathered by their
//! direction, and in each direction the horizon moves outward, pass after pass, until nothing is left or a
//! budget is spent. What is left then is one `unknown` box.

mod worker;

use cspc_interval::Interval;

pub(super) use self::worker::hire;
use super::findings::Cluster;
use super::pass::{Budget, Frontier};
use super::tree::{Horizon, Node, Resolution};
use super::{Control, Outcome};
use crate::proof::hull;
use crate::system::System;

/// Everything within this reach is searched, whatever it takes.
const FIRST_REACH: f64 = 16.0;

/// The same for sides that contraction leaves no wider than this. Users write such bounds themselves.
const WIDEST_FINITE: f64 = 1e9;

/// The reach grows by this factor, and ever faster while the passes stay as cheap.
const GROWTH: f64 = 4.0;
const FASTEST_GROWTH: f64 = 1e16;

/// What all directions may spend together: this for one unbounded unknown, with four times the nodes for
/// each further one, and a multiple of what the search near the origin took.
const LEAST_BUDGET: Budget = Budget { nodes: 10_000, work: 1_000_000_000 };
const TIMES_NEAR: u64 = 20;

/// A pass within this reach counts as near, and may take this many times the budget.
const NEAR_REACH: f64 = 1024.0;
const NEAR_FAVOUR: u64 = 10;

/// A direction is taken to hold solutions without end once it has given this many boxes more than the first
/// pass did.
const MANY_BOXES: usize = 200;

impl Horizon {
    /// Whether a search of a box could go on for ever.
    fn is_endless(&self, bounds: &[Interval]) -> bool {
        bounds
            .iter()
            .zip(&self.origins)
            .any(|(side, origin)| origin.is_finite() && side.width() > WIDEST_FINITE)
    }

    /// Sorts hidden boxes into groups whose hulls are hidden too. Each group keeps to a side of the origin
    /// that no other does, so there are at most two for each unknown.
    fn gather(&self, nodes: Vec<Node>) -> Vec<Vec<Node>> {
        let mut groups: Vec<(Vec<Interval>, Vec<Node>)> = Vec::new();
        for node in nodes {
            match groups.iter_mut().find(|(whole, _)| self.hides(&hull(whole, &node.bounds))) {
                Some((whole, members)) => {
                    *whole = hull(whole, &node.bounds);
                    members.push(node);
                }
                None => groups.push((node.bounds.clone(), vec![node])),
            }
        }
        groups.into_iter().map(|(_, members)| members).collect()
    }
}

fn hull_of(nodes: &[Node]) -> Option<Vec<Interval>> {
    nodes.iter().map(|node| node.bounds.clone()).reduce(|whole, own| hull(&whole, &own))
}

struct Search<'a> {
    system: &'a System,
    control: &'a Control<'a>,
    precision: f64,
    frontier: Frontier<'a>,
}

pub(super) fn search(system: &System, control: &Control<'_>, precision: f64) -> Outcome {
    let mut search =
        Search { system, control, precision, frontier: Frontier::resumed(system, control, precision) };
    match search.first_horizon() {
        Some(first) => search.unbounded(&first),
        None => search.pass(Horizon::NONE),
    }
    search.frontier.note(precision);
    search.frontier.into_outcome(precision)
}

impl Search<'_> {
    /// Searches all that is within a horizon, whatever it takes.
    fn pass(&mut self, horizon: Horizon) {
        self.frontier.advance(&Resolution::new(self.precision, horizon), Budget::UNLIMITED, hire);
    }

    /// Contracts each open box once.
    fn contract(&mut self) {
        self.pass(Horizon::SHUT);
    }

    /// There is none if the domain, or what contraction leaves of it, can be searched to the end.
    fn first_horizon(&mut self) -> Option<Horizon> {
        let domain = &self.system.domain[..self.system.unknowns];
        if domain.iter().all(|side| side.is_bounded()) {
            return None;
        }
        self.contract();
        let extent = hull_of(&self.frontier.open)?;
        let origin = |(domain, side): (&Interval, &Interval)| {
            if domain.is_bounded() || side.width() <= WIDEST_FINITE { f64::INFINITY } else { side.mig() }
        };
        let horizon =
            Horizon { origins: domain.iter().zip(&extent).map(origin).collect(), reach: FIRST_REACH };
        horizon.is_endless(&extent).then_some(horizon)
    }

    fn unbounded(&mut self, first: &Horizon) {
        self.pass(first.clone());
        self.frontier.parked = first.gather(std::mem::take(&mut self.frontier.open));
        let directions = self.frontier.parked.len();
        let unbounded = first.origins.iter().filter(|origin| origin.is_finite()).count();
        let least = Budget { nodes: LEAST_BUDGET.nodes << (2 * (unbounded - 1)).min(20), ..LEAST_BUDGET };
        let share = least.combine(self.frontier.spent(), |least, near| {
            (least + TIMES_NEAR * near) / directions.max(1) as u64
        });
        let boxes = MANY_BOXES + self.frontier.findings.len();
        for direction in 0..directions {
            self.frontier.open = std::mem::take(&mut self.frontier.parked[direction]);
            self.go_outward(first.clone(), self.frontier.findings.len() + boxes, share);
            self.frontier.parked[direction] = std::mem::take(&mut self.frontier.open);
        }
        self.frontier.open = self.frontier.parked.drain(..).flatten().collect();
        if self.control.reason().is_none() {
            self.give_up(first);
        }
    }

    fn go_outward(&mut self, mut horizon: Horizon, most_boxes: usize, mut credit: Budget) {
        let (mut growth, mut last_nodes) = (GROWTH, 0);
        while let Some(whole) = hull_of(&self.frontier.open).filter(|_| self.control.reason().is_none()) {
            if !horizon.is_endless(&whole) {
                self.pass(Horizon::NONE);
                return;
            }
            let Frontier { open, findings, .. } = &mut self.frontier;
            // A curve of solutions runs out there, which would only ever give unknown boxes.
            if open.iter().any(|node| findings.touches_crowd(&node.bounds[..self.system.unknowns])) {
                return;
            }
            open.sort_by(|a, b| horizon.distance(&b.bounds).total_cmp(&horizon.distance(&a.bounds)));
            let nearest = open.last().map_or(0.0, |node| horizon.distance(&node.bounds));
            horizon.reach = growth * horizon.reach.max(nearest);
            let hidden = open.drain(..open.partition_point(|node| horizon.hides(&node.bounds))).collect();
            self.frontier.parked.push(hidden);
            let is_near = horizon.reach <= NEAR_REACH;
            let budget = credit.combine(credit, |own, _| if is_near { NEAR_FAVOUR * own } else { own });
            let resolution = Resolution { precision: self.precision, horizon: horizon.clone(), most_boxes };
            let spent = self.frontier.advance(&resolution, budget, hire);
            self.frontier.open.extend(self.frontier.parked.pop().into_iter().flatten());
            let Some(spent) = spent else { return };
            credit = credit.combine(spent, |own, spent| {
                if is_near { own + TIMES_NEAR * spent } else { own.saturating_sub(spent) }
            });
            let is_as_cheap = !is_near && spent.nodes <= 2 * last_nodes.max(8);
            growth = if is_as_cheap { (growth * growth).min(FASTEST_GROWTH) } else { GROWTH };
            last_nodes = spent.nodes;
        }
    }

    /// Reports the open boxes as a few unknown ones. Those get a last contraction, for which the accounts of
    /// the strategy start afresh.
    fn give_up(&mut self, first: &Horizon) {
        let distances = self.frontier.open.iter().map(|node| first.distance(&node.bounds));
        let reached = Horizon { reach: distances.fold(f64::INFINITY, f64::min), ..first.clone() };
        let directions = reached.gather(std::mem::take(&mut self.frontier.open));
        let wholes = directions.iter().filter_map(|direction| hull_of(direction));
        for bounds in wholes {
            let mut node = Node::root(self.system);
            node.bounds = bounds;
            self.frontier.open.push(node);
        }
        self.contract();
        let Frontier { findings, open, .. } = &mut self.frontier;
        while self.control.reason().is_none()
            && let Some(node) = open.pop()
        {
            findings.add_unknown(Cluster::fringe(node.into_bounds(self.system)), self.precision);
            findings.limit(self.control.settings).into_iter().for_each(|reason| self.control.stop(reason));
        }
    }
}
