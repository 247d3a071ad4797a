//! Box consistency (Benhamou, McAllester and Van Hentenryck; van Emden and Moa): each bound of each operand
//! moves inward until the constraint no longer refutes it, the other operands keeping their intervals.
//!
//! The lanes hold slices of one operand, from both ends. An interval Newton step on each slice makes the
//! search converge fast where the constraint is regular.

use cspc_interval::{Arithmetic, Interval, LANES, Pack};
use cspc_program::{Constraint, Relation};

use super::agenda::{Revise, shrank};
use super::frontier::{Frontier, MOST_ROUNDS};
use crate::bitset::ones;
use crate::context::Job;
use crate::simd::lanes_where;
use crate::{Boxes, Context};

/// Relational box consistency revises a slice again while some operand keeps less than this share.
const AGAIN: f64 = 0.8;
const MOST_REVISIONS: usize = 6;

/// How box consistency refutes a slice. [`Strategy::box_consistency`](crate::Strategy::box_consistency)
/// makes a contractor of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BoxConsistency {
    /// By evaluating the constraint.
    #[default]
    Functional,
    /// By propagating it as well. That is dearer, and stronger where other variables are repeated too.
    Relational,
}

impl Revise for BoxConsistency {
    fn revise(&mut self, constraint: &Constraint, boxes: &mut Boxes, context: &mut Context<'_>) {
        let operands = context.system.operands(constraint);
        for lane in boxes.lanes() {
            let task = Task { variant: *self, constraint, operands, lane };
            for first in (0..operands.len()).step_by(LANES / 2) {
                let count = (operands.len() - first).min(LANES / 2);
                let loose =
                    if boxes.is_live(lane) { task.loose_ends(first, count, boxes, context) } else { 0 };
                for offset in 0..count {
                    let ends = [0, 1].map(|end| loose >> (2 * offset + end) & 1 != 0);
                    if ends.contains(&true) && boxes.is_live(lane) && !context.should_stop() {
                        let left = task.search(first + offset, ends, boxes, context);
                        boxes.narrow(lane, operands[first + offset] as usize, left);
                    }
                }
            }
        }
    }
}

/// One constraint on one box.
struct Task<'a> {
    variant: BoxConsistency,
    constraint: &'a Constraint,
    operands: &'a [u32],
    lane: usize,
}

/// What one round learnt of each slice.
struct Round {
    /// What is left of the slices, in the lanes of `alive`.
    slices: Pack,
    alive: u8,
    /// The lanes of `partials` and `at_ends` that allow a Newton step.
    regular: u8,
    partials: Pack,
    /// The outer end of each slice, and the function there.
    ends: Pack,
    at_ends: Pack,
    /// The lanes in which that end is not refuted.
    standing: u8,
}

impl Task<'_> {
    /// Puts the box in every lane.
    fn stage(&self, boxes: &Boxes, context: &mut Context<'_>) {
        for (staged, &variable) in context.stage.iter_mut().zip(self.operands) {
            *staged = Pack::splat(boxes.get(self.lane, variable as usize));
        }
        context.add_work(self.operands.len() as u64);
    }

    /// Tests both ends of a few operands at once, and returns those that are refuted.
    fn loose_ends(&self, first: usize, count: usize, boxes: &Boxes, context: &mut Context<'_>) -> u8 {
        self.stage(boxes, context);
        for lane in 0..2 * count {
            let staged = &mut context.stage[first + lane / 2];
            staged.set(lane, outer_end(staged.get(lane), lane % 2));
        }
        let lanes = u8::MAX >> (LANES - 2 * count);
        let alive = self.evaluate(Job::value(self.constraint), lanes, context).0;
        lanes & !self.propagate(alive, context)
    }

    /// Runs a kernel on the stage. Returns the lanes that its value does not refute, and the regular ones.
    fn evaluate(&self, job: Job, lanes: u8, context: &mut Context<'_>) -> (u8, u8) {
        if lanes == 0 {
            return (0, 0);
        }
        let flags = context.run_staged(job, lanes);
        let Pack { neg_lo, hi } = &context.outputs[0];
        let fails = match self.constraint.relation {
            Relation::Equal => lanes_where(|lane| (neg_lo[lane] < 0.0) | (hi[lane] < 0.0)),
            Relation::AtMost => lanes_where(|lane| neg_lo[lane] < 0.0),
            Relation::Below => lanes_where(|lane| neg_lo[lane] <= 0.0),
        };
        (lanes & !fails & !flags.empty, lanes & !flags.irregular)
    }

    /// In the relational variant, narrows the stage by the constraint. Returns the lanes that survive.
    fn propagate(&self, mut alive: u8, context: &mut Context<'_>) -> u8 {
        let mut moving = if self.variant == BoxConsistency::Relational { alive } else { 0 };
        for _ in 0..MOST_REVISIONS {
            if moving == 0 {
                break;
            }
            alive &= !(context.run_staged(Job::revise(self.constraint), moving).empty & moving);
            let revised = std::mem::take(&mut moving);
            for (staged, narrowed) in context.stage.iter_mut().zip(&context.outputs[1..=self.operands.len()])
            {
                let old = *staged;
                for lane in ones(revised & alive) {
                    match old.get(lane).meet(narrowed.get(lane)) {
                        side if side.is_empty() => alive &= !(1 << lane),
                        side => staged.set(lane, side),
                    }
                }
                moving |= shrank(staged, &old, AGAIN);
            }
            moving &= alive;
            context.add_work(4 * self.operands.len() as u64);
        }
        alive
    }

    /// Tries a slice of an operand in each lane. Those from lane `lower` on belong to the upper end.
    fn round(
        &self,
        operand: usize,
        slices: Pack,
        lower: usize,
        boxes: &Boxes,
        context: &mut Context<'_>,
    ) -> Round {
        self.stage(boxes, context);
        context.stage[operand] = slices;
        let alive = self.propagate(u8::MAX, context);
        let (alive, regular) = self.evaluate(Job::gradient(self.constraint), alive, context);
        let (slices, partials) = (context.stage[operand], context.outputs[1 + operand]);

        let mut ends = slices;
        ones(alive).for_each(|lane| ends.set(lane, outer_end(slices.get(lane), usize::from(lane >= lower))));
        context.stage[operand] = ends;
        let (standing, regular_at_ends) = self.evaluate(Job::value(self.constraint), alive, context);
        let at_ends = context.outputs[0];
        let standing = self.propagate(standing, context);
        context.add_work(80);
        Round { slices, alive, regular: regular & regular_at_ends, partials, ends, at_ends, standing }
    }

    /// What the mean value theorem leaves of a slice: `f(x) ∈ f(end) + f'(slice) · (x - end)`.
    fn survivor(&self, round: &Round, lane: usize) -> Interval {
        let (slice, end) = (round.slices.get(lane), round.ends.get(lane));
        if round.regular >> lane & 1 == 0 || !end.is_bounded() {
            return slice;
        }
        let change = self.constraint.relation.range() - round.at_ends.get(lane);
        slice.meet(end + (slice - end).mul_backward(round.partials.get(lane), change))
    }

    /// What is left of an operand once its loose ends have moved.
    fn search(&self, operand: usize, loose: [bool; 2], boxes: &Boxes, context: &mut Context<'_>) -> Interval {
        let side = boxes.get(self.lane, self.operands[operand] as usize);
        let mut frontiers = [0, 1].map(|end| Frontier::new(facing(side, end)));
        frontiers
            .iter_mut()
            .zip(loose)
            .filter(|(_, loose)| !loose)
            .for_each(|(frontier, _)| frontier.close());
        let mut left = side;
        for _ in 0..MOST_ROUNDS {
            let lower = match frontiers.each_ref().map(Frontier::is_open) {
                [true, true] => LANES / 2,
                [true, false] => LANES,
                [false, true] => 0,
                [false, false] => break,
            };
            let (shares, mut slices) = ([0..lower, lower..LANES], Pack::default());
            for (end, share) in shares.iter().enumerate() {
                for (index, lane) in share.clone().enumerate() {
                    slices.set(lane, facing(frontiers[end].slice(index, share.len()), end));
                }
            }
            let round = self.round(operand, slices, lower, boxes, context);
            for (end, share) in shares.into_iter().enumerate().filter(|(_, share)| !share.is_empty()) {
                let frontier = &mut frontiers[end];
                let alive = share.filter(|lane| round.alive >> lane & 1 != 0);
                let mut survivors = alive.map(|lane| (lane, facing(self.survivor(&round, lane), end)));
                match survivors.find(|(_, survivor)| !survivor.is_empty()) {
                    Some((lane, survivor)) => {
                        frontier.enter(survivor);
                        let tolerance = context.precision.max(4.0 * f64::EPSILON * survivor.mig());
                        if round.standing >> lane & 1 != 0 || survivor.width() <= tolerance.max(1e-300) {
                            frontier.close();
                        }
                    }
                    None if frontier.leave() => {}
                    None => return Interval::EMPTY,
                }
            }
            left = Interval::new(frontiers[0].bound, -frontiers[1].bound);
            if left.is_empty() {
                break;
            }
        }
        left
    }
}

/// An interval as its lower (0) or upper (1) end sees it, so that inward is always upward.
fn facing(side: Interval, end: usize) -> Interval {
    if end == 0 { side } else { -side }
}

/// The thinnest slice at one end.
fn outer_end(side: Interval, end: usize) -> Interval {
    let lo = facing(side, end).inf();
    facing(Interval::new(lo, lo.max(f64::MIN)), end)
}
