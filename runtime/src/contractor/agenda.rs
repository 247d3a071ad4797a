//! Propagation over the user's own constraints, for revisers that are dearer than HC4's.

use std::collections::VecDeque;

use cspc_interval::Pack;
use cspc_program::Constraint;

use super::Contractor;
use crate::simd::{self, lanes_where};
use crate::system::System;
use crate::{Boxes, Context};

/// A slow convergence is cut off after this many revisions of each constraint, on average.
const MOST_SWEEPS: usize = 16;

/// Narrows the operands of one constraint in each live box.
pub(crate) trait Revise {
    fn revise(&mut self, constraint: &Constraint, boxes: &mut Boxes, context: &mut Context<'_>);
}

/// Revises the constraints that read a changed variable, and then those that this wakes.
pub(crate) struct Agenda<R> {
    reviser: R,
    /// A variable wakes its readers when its width falls below this share.
    ratio: f64,
    /// For each unknown, the constraints that read it.
    readers: Vec<Vec<u32>>,
    queue: VecDeque<u32>,
    /// For each constraint, the lanes that wait for it. It is in the queue if there are any.
    waiting: Vec<u8>,
    before: Vec<Pack>,
}

impl<R> Agenda<R> {
    pub fn new(system: &System, reviser: R, ratio: f64) -> Self {
        let constraints = &system.tables.constraints;
        let mut readers = vec![Vec::new(); system.unknowns];
        for (index, constraint) in (0..).zip(constraints.iter()) {
            system.operands(constraint).iter().for_each(|&variable| readers[variable as usize].push(index));
        }
        Self {
            reviser,
            ratio,
            readers,
            queue: VecDeque::with_capacity(constraints.len()),
            waiting: vec![0; constraints.len()],
            before: Vec::with_capacity(system.identity.len()),
        }
    }

    fn wake(&mut self, variable: usize, lanes: u8) {
        for &reader in self.readers.get(variable).filter(|_| lanes != 0).into_iter().flatten() {
            let waiting = &mut self.waiting[reader as usize];
            if *waiting == 0 {
                self.queue.push_back(reader);
            }
            *waiting |= lanes;
        }
    }
}

impl<R: Revise> Contractor for Agenda<R> {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        let system = context.system;
        boxes.changed.iter().for_each(|variable| self.wake(variable, boxes.live));
        let mut calls_left = MOST_SWEEPS * (self.waiting.len() + 4);
        while let Some(index) = self.queue.pop_front() {
            let waiting = std::mem::take(&mut self.waiting[index as usize]);
            let lanes = waiting & boxes.live & !boxes.entailed[index as usize];
            if lanes == 0 || calls_left == 0 || context.should_stop() {
                continue;
            }
            calls_left -= 1;
            let constraint = system.constraint(index);
            let operands = system.operands(constraint);
            self.before.clear();
            self.before.extend(operands.iter().map(|&variable| boxes.packs[variable as usize]));
            boxes.only(lanes, |boxes| self.reviser.revise(constraint, boxes, context));
            for (operand, &variable) in operands.iter().enumerate() {
                let shrank = shrank(&boxes.packs[variable as usize], &self.before[operand], self.ratio);
                self.wake(variable as usize, shrank & lanes & boxes.live);
            }
            context.add_work(10 + 4 * operands.len() as u64);
        }
    }
}

/// The lanes in which a side keeps less than `ratio` of its width, or has lost an infinite end.
pub(crate) fn shrank(new: &Pack, old: &Pack, ratio: f64) -> u8 {
    let (now, before) = (simd::widths(new), simd::widths(old));
    let closed = |new: f64, old: f64| (old == f64::INFINITY) & (new < old);
    lanes_where(|lane| {
        (now[lane] < ratio * before[lane])
            | closed(new.hi[lane], old.hi[lane])
            | closed(new.neg_lo[lane], old.neg_lo[lane])
    })
}
