//! The rows' functions as tables, which the runtime interprets in projective and asymptotic intervals.
//!
//! Those arithmetics branch at every step and run on few boxes, so generated code would gain little, and
//! would compile every kernel once more.

use cspc_interval::{Binary, Interval, Unary};
use cspc_program::{Bound, Expression, HUGE_BOUND, Operation, Variable};
use rustc_hash::FxHashMap;

use super::assemble::Assembler;
use crate::forms::{Comparison, Function, Sum, Term};

/// One expression for each row and their steps, or nothing if no domain can reach far out.
pub(super) fn tables<'c>(
    rows: impl Iterator<Item = &'c Comparison>,
    variables: &[Variable],
    assembler: &mut Assembler,
) -> (Vec<Expression>, Vec<Operation>) {
    let is_near = |bound| matches!(bound, Bound::Fixed(value) if value.mag() < HUGE_BOUND);
    if variables.iter().all(|variable| is_near(variable.lower) && is_near(variable.upper)) {
        return Default::default();
    }
    let (mut operations, mut shapes) = (Vec::new(), FxHashMap::default());
    let expressions = rows.map(|row| {
        let first_constant = assembler.constants.len() as u32;
        let steps = Writer { assembler, first_constant, steps: Vec::new() }.write(&row.function);
        let count = steps.len() as u32;
        let first = *shapes.entry(steps).or_insert_with_key(|steps| {
            operations.extend_from_slice(steps);
            operations.len() as u32 - count
        });
        Expression::new(first, count, first_constant)
    });
    (expressions.collect(), operations)
}

struct Writer<'a> {
    assembler: &'a mut Assembler,
    first_constant: u32,
    steps: Vec<Operation>,
}

impl Writer<'_> {
    /// The guards follow the root, and are left out.
    fn write(mut self, function: &Function) -> Vec<Operation> {
        let (mut places, mut operands) = (Vec::with_capacity(function.terms.len()), 0);
        for term in &function.terms[..=function.root as usize] {
            let place = match *term {
                Term::Variable(_) => {
                    operands += 1;
                    self.push(Operation::Operand(operands - 1))
                }
                Term::Parameter(parameter) => {
                    self.assembler.parameter_slots.push((self.assembler.constants.len() as u32, parameter));
                    self.constant(Interval::ENTIRE)
                }
                Term::Number(number) => self.constant(number),
                Term::Unary(op, a) => self.push(Operation::Unary(op, places[a as usize])),
                Term::Binary(op, a, b) => {
                    self.push(Operation::Binary(op, places[a as usize], places[b as usize]))
                }
                Term::Sum(ref sum) => self.sum(sum, &places),
            };
            places.push(place);
        }
        self.steps.truncate(places[function.root as usize] as usize + 1);
        self.steps
    }

    fn sum(&mut self, sum: &Sum, places: &[u32]) -> u32 {
        let mut total = None;
        for (coefficient, term) in &sum.summands {
            let mut summand = places[*term as usize];
            let subtracts = coefficient.is_unit() && coefficient.is_negative();
            if !coefficient.is_unit() {
                let factor = self.constant(coefficient.enclosure());
                summand = self.push(Operation::Binary(Binary::Mul, factor, summand));
            }
            total = Some(match (total, subtracts) {
                (None, false) => summand,
                (None, true) => self.push(Operation::Unary(Unary::Neg, summand)),
                (Some(total), false) => self.push(Operation::Binary(Binary::Add, total, summand)),
                (Some(total), true) => self.push(Operation::Binary(Binary::Sub, total, summand)),
            });
        }
        let total = total.expect("a sum has a summand");
        if sum.offset.is_zero() {
            return total;
        }
        let offset = self.constant(sum.offset.enclosure());
        self.push(Operation::Binary(Binary::Add, total, offset))
    }

    fn constant(&mut self, value: Interval) -> u32 {
        let index = self.assembler.constants.len() as u32 - self.first_constant;
        self.assembler.constants.push(value);
        self.push(Operation::Constant(index))
    }

    fn push(&mut self, step: Operation) -> u32 {
        self.steps.push(step);
        self.steps.len() as u32 - 1
    }
}
