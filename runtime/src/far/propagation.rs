//! PFBPD: forward and backward propagation on pairs of an interval union and a projective or asymptotic
//! interval, which narrow each other and the scale after every operation.
//!
//! The graph is that of the revisers: what several rows share is an auxiliary variable, and keeps its
//! enclosure from one revision to the next.

use std::collections::VecDeque;

use cspc_interval::{Binary, Interval, Union};
use cspc_program::Operation;

use super::Transformation;
use super::cell::{Cell, Function, Pair, is_much_narrower};
use super::growth::Growth;
use super::scale::Scale;
use crate::bitset::ones;
use crate::logic::{Clause, Shape};
use crate::system::{NetworkId, System};
use crate::{Context, integers};

/// Orders can fall for ever, and bounds can run off to infinity, so each row gets this many turns on average.
const TURNS: usize = 8;

/// The work of one operation on a pair.
const OPERATION_WORK: u64 = 60;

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
        let queued = vec![false; system.tables.revisers.len()];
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
                outcome = self.revise(cell, row, context);
                if is_much_narrower(cell.scale.0, seen) {
                    seen = cell.scale.0;
                    self.wake_scaled(context.system, cell);
                }
            }
        }
        outcome
    }

    /// Narrows a cell by the clauses that depend on the scale, and wakes the rows that this concerns.
    pub fn apply_clauses(&mut self, cell: &mut Cell, context: &mut Context<'_>) -> Option<()> {
        for clause in &context.system.clauses {
            if clause.variables.iter().any(|&variable| !cell.variables[variable as usize].growth.is_flat()) {
                self.apply(clause, cell, context)?;
            }
        }
        Some(())
    }

    /// Each part is tried on a copy. If none can be spared they all hold, and otherwise one of them bounds the
    /// scale.
    fn apply(&mut self, clause: &Clause, cell: &mut Cell, context: &mut Context<'_>) -> Option<()> {
        let tables = &context.system.tables;
        let (need, parts) = match &clause.shape {
            Shape::AtLeast(0, _) => return Some(()),
            Shape::AtLeast(need, parts) => (need, parts),
            Shape::Test => {
                let alternative = clause.rows.start as usize - tables.constraints.len();
                return self.revise(cell, tables.revisers.len() + alternative, context);
            }
        };
        let (mut open, mut scale) = (Vec::new(), Interval::EMPTY);
        for part in parts {
            context.add_work(2 * cell.variables.len() as u64);
            let mut copy = cell.clone();
            if context.should_stop() || self.apply(part, &mut copy, context).is_some() {
                open.push(part);
                scale = scale.hull(copy.scale.0);
            }
        }
        let spare = open.len().checked_sub(*need)?;
        cell.scale.0 = scale;
        // A nested part is not tried twice, which would double the work at each level.
        let mut needed = open.into_iter().filter(|part| spare == 0 && matches!(part.shape, Shape::Test));
        needed.try_for_each(|part| self.apply(part, cell, context))
    }

    fn revise(&mut self, cell: &mut Cell, row: usize, context: &mut Context<'_>) -> Option<()> {
        let function = Function::of(context.system, row);
        self.evaluate(cell, &function, context)?;
        self.invert(cell, &function, context)
    }

    /// The forward pass. Gives nothing if the row's function is defined nowhere in the cell.
    pub fn evaluate(
        &mut self,
        cell: &mut Cell,
        function: &Function<'_>,
        context: &mut Context<'_>,
    ) -> Option<()> {
        let scale = &mut cell.scale;
        context.add_work(OPERATION_WORK * function.operations.len() as u64 / 2);
        self.steps.clear();
        for &operation in function.operations {
            let of = |place: u32| &self.steps[place as usize];
            let pair = match operation {
                Operation::Operand(operand) => cell.variables[function.variable(operand)],
                Operation::Constant(constant) => Pair::flat(function.constants[constant as usize]),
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
    fn invert(&mut self, cell: &mut Cell, function: &Function<'_>, context: &mut Context<'_>) -> Option<()> {
        let (system, scale) = (context.system, &mut cell.scale);
        let (operations, range) = (function.operations, function.relation.range());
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
                    let variable = function.variable(operand);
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
                        // A hat near zero bounds no quotient, but the plain enclosure may keep away from zero.
                        if op == Binary::Mul
                            && other.growth.hat.mig() == 0.0
                            && other.plain.span().mig() > 0.0
                        {
                            let growth =
                                scale.binary(Binary::Div, result.growth, Growth::flat(other.plain.span()));
                            let plain = self.steps[place as usize].plain;
                            self.narrow(scale, place, growth.filter(|_| self.settings.unions), || plain)?;
                        }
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
