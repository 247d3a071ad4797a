//! PFBPD: forward and backward propagation on pairs of an interval union and a projective or asymptotic
//! interval, which narrow each other and the scale after every operation.
//!
//! The graph is that of the revisers: what several rows share is an auxiliary variable, and keeps its
//! enclosure from one revision to the next.

use std::collections::VecDeque;

use cspc_interval::{Binary, Interval, Union};
use cspc_program::Operation;

use super::Transformation;
use super::growth::Growth;
use super::scale::Scale;
use crate::bitset::ones;
use crate::system::{NetworkId, System};
use crate::{Context, integers};

/// An enclosure that keeps less than this share of its width wakes its readers.
const WAKE_BELOW: f64 = 0.8;

/// Orders can fall for ever, and bounds can run off to infinity, so each row gets this many turns on average.
const TURNS: usize = 8;

/// The work of one operation on a pair.
const OPERATION_WORK: u64 = 40;

/// Two enclosures of one number.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub plain: Union,
    pub growth: Growth,
}

impl Pair {
    pub fn flat(values: Interval) -> Self {
        Self { plain: values.into(), growth: Growth::flat(values) }
    }

    /// Intersects each part with what is given, and then with the other part.
    fn narrow(&mut self, scale: &mut Scale, plain: Option<Union>, growth: Option<Growth>) -> Option<()> {
        if let Some(growth) = growth {
            self.growth = scale.meet(self.growth, growth)?;
        }
        self.plain = plain.unwrap_or(self.plain) & scale.values(self.growth);
        self.growth = scale.meet(self.growth, Growth::flat(self.plain.span()))?;
        Some(())
    }

    fn is_much_narrower(&self, old: &Self) -> bool {
        self.growth.order != old.growth.order
            || is_much_narrower(self.growth.hat, old.growth.hat)
            || is_much_narrower(self.plain.span(), old.plain.span())
    }
}

fn is_much_narrower(new: Interval, old: Interval) -> bool {
    let ends = |side: Interval| u8::from(side.inf().is_finite()) + u8::from(side.sup().is_finite());
    new.width() < WAKE_BELOW * old.width() || WAKE_BELOW * new.mig() > old.mig() || ends(new) > ends(old)
}

/// A part of a far region.
#[derive(Clone)]
pub(super) struct Cell {
    pub scale: Scale,
    /// The user's variables, then the auxiliary ones.
    pub variables: Vec<Pair>,
}

impl Cell {
    /// Intersects a variable with an enclosure. Gives nothing if the cell is then empty.
    pub fn restrict(&mut self, variable: usize, growth: Growth) -> Option<()> {
        self.variables[variable].narrow(&mut self.scale, None, Some(growth))
    }

    /// The part of it in which the scale lies between two sizes.
    pub fn between(&self, least: f64, most: f64) -> Self {
        Self {
            scale: Scale(self.scale.0.meet(Interval::new(least, most))),
            variables: self.variables.clone(),
        }
    }

    pub fn side(&self, variable: usize) -> Interval {
        let pair = &self.variables[variable];
        (pair.plain & self.scale.values(pair.growth)).span()
    }
}

/// The steps of a reviser's function.
pub(super) fn operations(system: &System, row: usize) -> &[Operation] {
    let expression = system.tables.expressions[row];
    &system.tables.operations[expression.first_operation as usize..][..expression.operations as usize]
}

pub(super) struct Propagator {
    settings: Transformation,
    /// The value of each step of the row at hand.
    pub steps: Vec<Pair>,
    /// For each of those, whether its users have narrowed it.
    narrowed: Vec<bool>,
    queue: VecDeque<usize>,
    queued: Vec<bool>,
}

impl Propagator {
    pub fn new(system: &System, settings: Transformation) -> Self {
        let queued = vec![false; system.tables.expressions.len()];
        Self { settings, steps: Vec::new(), narrowed: Vec::new(), queue: VecDeque::new(), queued }
    }

    /// Queues the rows that read a variable.
    pub fn wake(&mut self, system: &System, variable: usize) {
        for &(word, bits) in system.networks[NetworkId::Hc4 as usize].readers(variable) {
            ones(bits).for_each(|bit| self.enqueue(64 * word as usize + bit));
        }
    }

    /// Queues the rows that depend on the scale.
    pub fn wake_scaled(&mut self, system: &System, cell: &Cell) {
        for (variable, pair) in cell.variables.iter().enumerate() {
            if !pair.growth.is_flat() {
                self.wake(system, variable);
            }
        }
    }

    fn enqueue(&mut self, row: usize) {
        if !std::mem::replace(&mut self.queued[row], true) {
            self.queue.push_back(row);
        }
    }

    /// Empties the queue. Gives nothing if the cell holds no solution.
    pub fn propagate(&mut self, cell: &mut Cell, context: &mut Context<'_>) -> Option<()> {
        let (mut outcome, mut seen) = (Some(()), cell.scale.0);
        let mut turns = TURNS * (self.queued.len() + 1);
        while let Some(row) = self.queue.pop_front() {
            self.queued[row] = false;
            if outcome.is_some() && turns > 0 && !context.should_stop() {
                turns -= 1;
                outcome = self.evaluate(cell, row, context).and_then(|()| self.invert(cell, row, context));
                if is_much_narrower(cell.scale.0, seen) {
                    seen = cell.scale.0;
                    self.wake_scaled(context.system, cell);
                }
            }
        }
        outcome
    }

    /// The forward pass. Gives nothing if the row's function is defined nowhere in the cell.
    pub fn evaluate(&mut self, cell: &mut Cell, row: usize, context: &mut Context<'_>) -> Option<()> {
        let (system, scale) = (context.system, &mut cell.scale);
        let operands = system.tables.operands_of(system.tables.revisers[row].row);
        let constants = &system.constants[system.tables.expressions[row].first_constant as usize..];
        context.add_work(OPERATION_WORK * operations(system, row).len() as u64 / 2);
        self.steps.clear();
        for &operation in operations(system, row) {
            let of = |place: u32| &self.steps[place as usize];
            let pair = match operation {
                Operation::Operand(operand) => cell.variables[operands[operand as usize] as usize],
                Operation::Constant(constant) => Pair::flat(constants[constant as usize]),
                Operation::Unary(op, a) => {
                    self.result(scale, scale.unary(op, of(a).growth), || op.apply(of(a).plain))?
                }
                Operation::Binary(op, a, b) => {
                    let growth = scale.binary(op, of(a).growth, of(b).growth);
                    self.result(scale, growth, || op.apply(of(a).plain, of(b).plain))?
                }
            };
            self.steps.push(pair);
        }
        Some(())
    }

    fn result(
        &self,
        scale: &mut Scale,
        growth: Option<Growth>,
        plain: impl FnOnce() -> Union,
    ) -> Option<Pair> {
        let (plain, growth) = self.admit(*scale, growth, plain);
        let mut pair = Pair {
            plain: plain.unwrap_or(Union::ENTIRE),
            growth: growth.unwrap_or(Growth::flat(Interval::ENTIRE)),
        };
        pair.narrow(scale, None, None)?;
        Some(pair)
    }

    /// The enclosures that the settings allow. Without unions, a plain operation only stands in for a rule.
    fn admit(
        &self,
        scale: Scale,
        growth: Option<Growth>,
        plain: impl FnOnce() -> Union,
    ) -> (Option<Union>, Option<Growth>) {
        match growth {
            Some(growth) => {
                let growth = if self.settings.asymptotic { growth } else { scale.projected(growth) };
                (self.settings.unions.then(plain), Some(growth))
            }
            None if self.settings.unions => (Some(plain()), None),
            None => (Some(plain().span().into()), None),
        }
    }

    /// The backward pass.
    fn invert(&mut self, cell: &mut Cell, row: usize, context: &mut Context<'_>) -> Option<()> {
        let (system, scale) = (context.system, &mut cell.scale);
        let reviser = &system.tables.revisers[row];
        let (operations, range) = (operations(system, row), reviser.relation.range());
        self.narrowed.clear();
        self.narrowed.resize(operations.len(), false);
        let root = self.steps[operations.len() - 1];
        self.narrow(scale, operations.len() as u32 - 1, None, || root.plain & range)?;

        for (place, &operation) in operations.iter().enumerate().rev() {
            let result = self.steps[place];
            match operation {
                Operation::Constant(_) => continue,
                Operation::Operand(_) | Operation::Binary(Binary::Add | Binary::Sub | Binary::Mul, ..)
                    if !self.narrowed[place] =>
                {
                    continue;
                }
                Operation::Operand(operand) => {
                    let variable = system.tables.operands_of(reviser.row)[operand as usize] as usize;
                    let mut new = result;
                    if system.is_integer(variable) {
                        new.narrow(scale, Some(new.plain & integers::round(new.plain.span())), None)?;
                    }
                    if new.is_much_narrower(&std::mem::replace(&mut cell.variables[variable], new)) {
                        self.wake(system, variable);
                    }
                }
                Operation::Unary(op, a) => {
                    let own = self.steps[a as usize];
                    let growth = scale.unary_backward(op, own.growth, result.growth);
                    self.narrow(scale, a, growth, || op.backward(own.plain, result.plain))?;
                }
                Operation::Binary(op, a, b) => {
                    for (place, other, on_left) in [(a, b, true), (b, a, false)] {
                        if matches!(operations[place as usize], Operation::Constant(_)) {
                            continue;
                        }
                        let (own, other) = (self.steps[place as usize], self.steps[other as usize]);
                        let growth =
                            scale.binary_backward(op, on_left, [own.growth, other.growth, result.growth]);
                        self.narrow(scale, place, growth, || match on_left {
                            true => op.backward_left(own.plain, other.plain, result.plain),
                            false => op.backward_right(other.plain, own.plain, result.plain),
                        })?;
                    }
                }
            }
            context.add_work(2 * OPERATION_WORK);
        }
        Some(())
    }

    fn narrow(
        &mut self,
        scale: &mut Scale,
        place: u32,
        growth: Option<Growth>,
        plain: impl FnOnce() -> Union,
    ) -> Option<()> {
        let (plain, growth) = self.admit(*scale, growth, plain);
        let step = &mut self.steps[place as usize];
        let old = (step.plain.span(), step.plain.pieces().len(), step.growth);
        step.narrow(scale, plain, growth)?;
        self.narrowed[place as usize] |= old != (step.plain.span(), step.plain.pieces().len(), step.growth);
        Some(())
    }
}
