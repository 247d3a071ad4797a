//! Which variable to split, and where.

use cspc_interval::{Interval, LANES};

use super::Horizon;
use super::noise::Noise;
use crate::bitset::ones;
use crate::system::System;
use crate::unions::Gaps;
use crate::{Boxes, Context, integers};

/// Off centre, so that round roots seldom fall on a cut.
const CUT: f64 = 0.45;

/// A side whose ends differ in magnitude by this factor is cut at zero, or at a geometric mean: what a
/// contractor can do there depends on signs and on orders of magnitude.
const LARGE: f64 = 100.0;

/// Beyond this factor, the cuts move outward from the near end.
const MANY_ORDERS: f64 = 1e10;

/// The rule that chooses the variable to split.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Branching {
    /// The one with the greatest share of the constraints' variation (SmearSumRelative). The blocks of a
    /// triangular system are taken in order.
    #[default]
    Smear,
    /// The widest.
    LargestFirst,
    /// Each in turn.
    RoundRobin,
}

/// A variable, and the two halves of its side.
pub(crate) type Split = (usize, [Interval; 2]);

pub(crate) struct Brancher<'a> {
    system: &'a System,
    rule: Branching,
    precision: f64,
    /// A side beyond it is not split.
    horizon: &'a Horizon,
    /// For each unknown, the block that determines it.
    block_of: Vec<usize>,
    noise: Noise,
}

impl<'a> Brancher<'a> {
    pub fn new(system: &'a System, rule: Branching, precision: f64, horizon: &'a Horizon) -> Self {
        let mut block_of = vec![0; system.unknowns];
        for (index, block) in system.structure.blocks.iter().enumerate() {
            block.variables.iter().for_each(|&variable| block_of[variable as usize] = index);
        }
        Self { system, rule, precision, horizon, block_of, noise: Noise::default() }
    }

    /// For each box that is still live afterwards, its split, if any is worth it.
    /// `last` holds the variable that each was last split in.
    pub fn choose(
        &mut self,
        boxes: &mut Boxes,
        context: &mut Context<'_>,
        last: [Option<usize>; LANES],
    ) -> [Option<Split>; LANES] {
        context.differentiate(boxes);
        self.choose_differentiated(boxes, context, last)
    }

    /// The same, by the Jacobian at hand.
    pub fn choose_differentiated(
        &mut self,
        boxes: &mut Boxes,
        context: &mut Context<'_>,
        last: [Option<usize>; LANES],
    ) -> [Option<Split>; LANES] {
        context.rank(boxes);
        let mut choices = [None; LANES];
        boxes.lanes().for_each(|lane| choices[lane] = self.best(boxes, context, lane, last[lane], |_| true));

        let doubtful = self.noise.drowned(boxes, context, &choices);
        for lane in ones(doubtful) {
            let matters = |variable| {
                let is_countable =
                    self.system.is_integer(variable) && boxes.get(lane, variable).mag() < integers::EXACT;
                is_countable || self.noise.matters(variable, lane)
            };
            choices[lane] = self.best(boxes, context, lane, last[lane], matters);
        }
        let mut splits = [None; LANES];
        boxes.lanes().for_each(|lane| {
            let halved = || choices[lane].map(|variable| self.halve(boxes, lane, variable));
            splits[lane] = self.at_gap(boxes, lane, choices[lane]).or_else(halved);
        });
        context.add_work(u64::from(boxes.live.count_ones()) * boxes.unknowns() as u64);
        splits
    }

    fn best(
        &self,
        boxes: &Boxes,
        context: &Context<'_>,
        lane: usize,
        last: Option<usize>,
        matters: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        // With an integer that is never fixed, nothing could be proved of the other unknowns.
        let is_beyond =
            |&variable: &u32| self.is_beyond_horizon(boxes.get(lane, variable as usize), variable as usize);
        if self.system.integers.iter().any(is_beyond) {
            return None;
        }
        let unknowns = boxes.unknowns();
        let after = last.map_or(0, |last| last + 1);
        let mut best = None;
        for variable in (after..unknowns).chain(0..after) {
            let side = boxes.get(lane, variable);
            if !(self.can_split(side, variable) && matters(variable)) {
                continue;
            }
            let width = side.sup() - side.inf();
            let merit = match self.rule {
                Branching::RoundRobin => return Some(variable),
                Branching::LargestFirst => (0, width),
                // An unbounded side takes nearly all of its rows' smear, so those take turns.
                Branching::Smear => {
                    let score = if width.is_finite() { context.smear.scores[variable][lane] } else { width };
                    (usize::MAX - self.block_of[variable], score)
                }
            };
            if best.is_none_or(|(_, most)| merit > most) {
                best = Some((variable, merit));
            }
        }
        best.map(|(variable, _)| variable)
    }

    fn is_beyond_horizon(&self, side: Interval, variable: usize) -> bool {
        !side.is_bounded() && side.mig() >= self.horizon.place(variable)
    }

    fn can_split(&self, side: Interval, variable: usize) -> bool {
        if self.system.is_integer(variable) {
            return integers::can_split(side);
        }
        is_wider(side, self.precision) && side.mig() < self.horizon.place(variable)
    }

    /// A split at a gap, if that is better than splitting the `chosen` unknown.
    pub fn at_gap(&self, boxes: &Boxes, lane: usize, chosen: Option<usize>) -> Option<Split> {
        Gaps::split(boxes, lane, chosen, self.system, self.precision)
    }

    /// A split of an unknown that the caller chose.
    pub fn split(&self, boxes: &Boxes, lane: usize, variable: usize) -> Split {
        let at_gap = self.at_gap(boxes, lane, Some(variable)).filter(|split| split.0 == variable);
        at_gap.unwrap_or_else(|| self.halve(boxes, lane, variable))
    }

    fn halve(&self, boxes: &Boxes, lane: usize, variable: usize) -> Split {
        let side = boxes.get(lane, variable);
        let cut = cut(side, self.system.is_paving());
        match self.system.is_integer(variable) {
            true => (variable, integers::halves(side, cut)),
            false => (variable, [Interval::new(side.inf(), cut), Interval::new(cut, side.sup())]),
        }
    }
}

/// Whether a side is wider than the precision and than a few ulps, and does not lie beyond the doubles.
pub(crate) fn is_wider(side: Interval, precision: f64) -> bool {
    let width = side.sup() - side.inf();
    let few_ulps = if width.is_finite() { 4.0 * f64::EPSILON * side.mag() + 1e-321 } else { 0.0 };
    width > precision.max(few_ulps) && side.mig() < f64::MAX
}

/// Where to split a side.
pub(crate) fn cut(side: Interval, is_paving: bool) -> f64 {
    let (lo, hi) = (side.inf(), side.sup());
    let cut = if lo < -1.0 && hi > 1.0 && side.mag() > LARGE {
        0.0
    } else if side.mag() > MANY_ORDERS * side.mig().max(1.0) {
        outward(side.mig(), side.mag()).copysign(lo + hi)
    } else if side.mag() > LARGE * side.mig().max(1.0) && !is_paving {
        (side.mag() * side.mig().max(1.0).max(1e-3 * side.mag())).sqrt().copysign(lo + hi)
    } else {
        let share = if is_paving { 0.5 } else { CUT };
        (1.0 - share) * lo + share * hi
    };
    if lo < cut && cut < hi { cut } else { side.mid() }
}

/// A cut between two magnitudes that are many orders apart. Toward infinity the exponent grows by half at
/// each cut, so the largest double is some twenty cuts away.
fn outward(near: f64, far: f64) -> f64 {
    let near = near.max(1.0);
    (8.0 * near * near.sqrt()).min(near.sqrt() * far.sqrt()).min(f64::MAX)
}
