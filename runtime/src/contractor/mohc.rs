//! Mohc-Revise (Araya, Trombettoni and Neveu), on sibling boxes side by side.
//!
//! A constraint asks `g >= 0` of `g = -f`, and an equation of `g = f` too. Where `g` is monotone in an
//! operand, a solution stays one if that operand moves to the end that raises `g`. With those operands
//! fixed there, their repeated occurrences cost nothing: HC4-Revise narrows the other operands, and then
//! each monotone one is freed in turn and loses the part in which `g` is still negative.

use cspc_interval::{Interval, Pack};
use cspc_program::{Constraint, Relation};

use super::agenda::Revise;
use super::frontier::cut;
use crate::bitset::ones;
use crate::context::Job;
use crate::simd::{self, Reals, each, lanes_where};
use crate::system::System;
use crate::{Boxes, Context};

/// The search for a bound ends when at most this share of the side is still in doubt.
const DOUBT: f64 = 0.01;
const MOST_PROBES: usize = 16;

pub(crate) struct Mohc {
    /// The gradient of `f`, on boxes that hold the present ones.
    partials: Vec<Pack>,
    trends: Vec<Trend>,
}

/// How `g` depends on one operand. `x` is the operand, negated in the lanes where `g` falls with it.
#[derive(Clone, Copy, Default)]
struct Trend {
    /// The lanes in which `g` does not fall with `x`.
    monotone: u8,
    negated: u8,
    /// Those of them in which `x` has a greatest value, `top`, and is staged at it.
    fixed: u8,
    top: Reals,
    /// Bounds on the derivative of `g` in `x`.
    least: Reals,
    most: Reals,
}

impl Trend {
    fn new(side: &Pack, partial: &Pack, upward: bool, lanes: u8) -> Self {
        let (below, above) =
            if upward { (&partial.neg_lo, &partial.hi) } else { (&partial.hi, &partial.neg_lo) };
        let rises = lanes_where(|lane| below[lane] <= 0.0);
        let negated = lanes_where(|lane| above[lane] <= 0.0) & !rises;
        let monotone = lanes & (rises | negated) & lanes_where(|lane| side.hi[lane] > -side.neg_lo[lane]);
        let top = pick(negated, &side.neg_lo, &side.hi);
        Self {
            monotone,
            negated,
            fixed: monotone & lanes_where(|lane| top[lane] < f64::INFINITY),
            top,
            least: pick(negated, above, below).map(f64::abs),
            most: pick(negated, below, above).map(f64::abs),
        }
    }

    /// Puts the operand where `x` is at `points`, in some lanes.
    fn place(&self, staged: &mut Pack, points: &Reals, lanes: u8) {
        let points = pick(self.negated, &points.map(|point| -point), points);
        staged.hi = pick(lanes, &points, &staged.hi);
        staged.neg_lo = pick(lanes, &points.map(|point| -point), &staged.neg_lo);
    }

    /// Narrows a bracket around the least `x` at which `g` can reach 0, given `g <= value` at `point`.
    ///
    /// Beyond the point `g <= value + most · (x - point)`, and before it `g <= value - least · (point - x)`.
    /// So `g < 0` below the root of the first line if `value < 0`, and of the second otherwise. That end is
    /// rounded down. The other only guides the search. A NaN changes neither.
    fn newton(&self, lane: usize, point: f64, value: f64, bracket: &mut [Reals; 2]) {
        let (least, most) = (self.least[lane], self.most[lane]);
        let (sure, hopeful) = if value < 0.0 { (most, least) } else { (least, most) };
        bracket[0][lane] = simd::max((point + (-value / sure).next_down()).next_down(), bracket[0][lane]);
        bracket[1][lane] = simd::min(point - value / hopeful, bracket[1][lane]);
    }
}

impl Mohc {
    pub fn new(system: &System) -> Self {
        let arity = system.identity.len();
        Self { partials: vec![Pack::default(); arity], trends: vec![Trend::default(); arity] }
    }

    /// Enforces `f >= 0` if `upward`, else `f <= 0`, in the lanes where the gradient is valid.
    fn enforce(
        &mut self,
        constraint: &Constraint,
        upward: bool,
        regular: u8,
        boxes: &mut Boxes,
        context: &mut Context<'_>,
    ) {
        let operands = context.system.operands(constraint);
        let mut lanes = 0;
        for (operand, &variable) in operands.iter().enumerate() {
            let side = &boxes.packs[variable as usize];
            let trend = Trend::new(side, &self.partials[operand], upward, regular & boxes.live);
            context.stage[operand] = *side;
            trend.place(&mut context.stage[operand], &trend.top, trend.fixed);
            lanes |= trend.monotone;
            self.trends[operand] = trend;
        }
        context.add_work(8 * operands.len() as u64);
        if lanes == 0 {
            return;
        }

        let half_line = Interval::new(0.0, f64::INFINITY);
        let job = Job { range: if upward { half_line } else { -half_line }, ..Job::revise(constraint) };
        boxes.live &= !(context.run_staged(job, lanes).empty & lanes);
        let peaks = greatest(context, upward);
        if constraint.relation == Relation::Below {
            boxes.live &= !(lanes & lanes_where(|lane| peaks[lane] <= 0.0));
        }
        for (operand, &variable) in operands.iter().enumerate() {
            for lane in ones(lanes & boxes.live & !self.trends[operand].fixed) {
                boxes.narrow(lane, variable as usize, context.outputs[1 + operand].get(lane));
                context.stage[operand].set(lane, boxes.get(lane, variable as usize));
            }
        }
        for operand in 0..operands.len() {
            if self.trends[operand].monotone & boxes.live != 0 {
                self.free(constraint, upward, operand, &peaks, boxes, context);
            }
        }
    }

    /// Raises the least `x` of one monotone operand. `peaks` bounds `g` on the staged operands.
    fn free(
        &self,
        constraint: &Constraint,
        upward: bool,
        operand: usize,
        peaks: &Reals,
        boxes: &mut Boxes,
        context: &mut Context<'_>,
    ) {
        let (trend, variable) =
            (&self.trends[operand], context.system.operands(constraint)[operand] as usize);
        let (side, staged) = (boxes.packs[variable], context.stage[operand]);
        let bottom = pick(trend.negated, &side.hi, &side.neg_lo).map(|end| -end);
        let (lanes, widths) = (trend.monotone & boxes.live, simd::widths(&side));
        let mut bracket = [bottom, trend.top];
        // This step needs no evaluation, and for a linear operand it is the only one.
        ones(lanes & trend.fixed)
            .for_each(|lane| trend.newton(lane, trend.top[lane], peaks[lane], &mut bracket));

        let mut open = lanes;
        for probe in 0..MOST_PROBES {
            let [lo, hi] = bracket;
            // The bound itself is probed first: if it stands, there is nothing to find.
            let share = if probe == 0 { 1e-12 } else { DOUBT };
            open &= lanes_where(|lane| {
                let scale =
                    if widths[lane].is_finite() { widths[lane] } else { lo[lane].abs().min(hi[lane].abs()) };
                hi[lane] - lo[lane] > context.precision.max(share * scale).min(f64::MAX)
            });
            if open == 0 {
                break;
            }
            let points =
                each(|lane| if probe == 0 { lo[lane].max(f64::MIN) } else { cut(lo[lane], hi[lane], 0.5) });
            trend.place(&mut context.stage[operand], &points, open);
            open &= !context.run_staged(Job::value(constraint), open).undefined;
            let values = greatest(context, upward);
            for lane in ones(open) {
                trend.newton(lane, points[lane], values[lane], &mut bracket);
                if values[lane] >= 0.0 {
                    bracket[1][lane] = bracket[1][lane].min(points[lane]);
                }
            }
            context.add_work(20);
        }
        context.stage[operand] = staged;
        for lane in ones(lanes & lanes_where(|lane| bracket[0][lane] > bottom[lane])) {
            let rest = Interval::new(bracket[0][lane], f64::INFINITY);
            boxes.narrow(lane, variable, if trend.negated >> lane & 1 != 0 { -rest } else { rest });
        }
        context.add_work(20);
    }
}

impl Revise for Mohc {
    fn revise(&mut self, constraint: &Constraint, boxes: &mut Boxes, context: &mut Context<'_>) {
        let operands = context.system.operands(constraint);
        boxes.live &= !context.run(Job::revise(constraint), &boxes.packs, boxes.live).empty;
        for (&variable, narrowed) in operands.iter().zip(&context.outputs[1..]) {
            boxes.lanes().for_each(|lane| boxes.narrow(lane, variable as usize, narrowed.get(lane)));
        }
        if boxes.live == 0 {
            return;
        }
        let regular =
            boxes.live & !context.run(Job::gradient(constraint), &boxes.packs, boxes.live).irregular;
        self.partials[..operands.len()].copy_from_slice(&context.outputs[1..=operands.len()]);
        self.enforce(constraint, false, regular, boxes, context);
        if constraint.relation == Relation::Equal {
            self.enforce(constraint, true, regular, boxes, context);
        }
    }
}

/// The upper bounds of `g` that the last kernel found.
fn greatest(context: &Context<'_>, upward: bool) -> Reals {
    if upward { context.outputs[0].hi } else { context.outputs[0].neg_lo }
}

#[inline(always)]
fn pick(lanes: u8, yes: &Reals, no: &Reals) -> Reals {
    each(|lane| if lanes >> lane & 1 != 0 { yes[lane] } else { no[lane] })
}
