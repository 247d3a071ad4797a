//! The kernel that differentiates, in reverse mode.

use cspc_interval::{Binary, Unary};

use super::builder::{Builder, Signed};
use super::constants::Recipe;
use super::forward::{self, Pattern, Purpose};
use super::{Side, Slot, Step, Value};
use crate::forms::Coefficient;

/// A sign, times a constant, times a value. A missing part is 1. Keeping the three apart folds the
/// constants along a path into one, and leaves a linear term with no step at all.
#[derive(Clone, Copy, Default)]
pub(super) struct Adjoint {
    negative: bool,
    constant: Option<Slot>,
    /// How many factors `constant` is the product of.
    folded: u8,
    value: Option<Value>,
}

impl Adjoint {
    fn of(Signed { negative, value }: Signed) -> Self {
        Self { negative, value: Some(value), ..Self::default() }
    }

    pub fn negated(self) -> Self {
        Self { negative: !self.negative, ..self }
    }

    pub fn times(self, builder: &mut Builder, factor: Value) -> Self {
        Self {
            value: Some(self.value.map_or(factor, |own| builder.binary(Binary::Mul, own, factor))),
            ..self
        }
    }

    pub fn scaled(mut self, builder: &mut Builder, factor: Slot) -> Self {
        if self.folded == Coefficient::FOLDABLE {
            self = Self::of(self.signed(builder));
        }
        let constant = self.constant.map_or(factor, |own| builder.slot(Recipe::Product(own, factor)));
        Self { constant: Some(constant), folded: self.folded + 1, ..self }
    }

    /// The sign and the constant, as one constant.
    fn coefficient(self, builder: &mut Builder) -> Slot {
        let constant = self.constant.unwrap_or_else(|| builder.slot(Recipe::Integer(1)));
        if self.negative { builder.slot(Recipe::Negation(constant)) } else { constant }
    }

    pub fn signed(self, builder: &mut Builder) -> Signed {
        match (self.value, self.constant) {
            (Some(value), None) => Signed { negative: self.negative, value },
            (Some(value), Some(slot)) => {
                Signed { negative: self.negative, value: builder.scale(value, slot) }
            }
            (None, _) => {
                let slot = self.coefficient(builder);
                Signed { negative: false, value: builder.push(Step::Constant(slot)) }
            }
        }
    }

    /// Scales once before a path forks, where each branch would otherwise do so.
    pub fn before_fork(self, builder: &mut Builder) -> Self {
        if self.value.is_some() { Self::of(self.signed(builder)) } else { self }
    }
}

pub(super) fn total(builder: &mut Builder, adjoints: &[Adjoint]) -> Option<Adjoint> {
    if adjoints.len() < 2 {
        return adjoints.first().copied();
    }
    let (mut summands, mut constant) = (Vec::new(), None);
    for adjoint in adjoints {
        if adjoint.value.is_some() {
            summands.push(adjoint.signed(builder));
        } else {
            let own = adjoint.coefficient(builder);
            constant = Some(constant.map_or(own, |others| builder.slot(Recipe::Sum(others, own))));
        }
    }
    summands
        .extend(constant.map(|slot| Signed { negative: false, value: builder.push(Step::Constant(slot)) }));
    builder.sum(&summands).map(Adjoint::of)
}

/// An operand that only a guard reads has no adjoint.
pub(super) fn output_partial(builder: &mut Builder, operand: u32, adjoint: Option<Adjoint>) {
    let partial = match adjoint.map(|adjoint| adjoint.signed(builder)) {
        Some(signed) => builder.resolve(signed),
        None => builder.constant(Recipe::Integer(0)),
    };
    builder.push(Step::Output(1 + operand, partial));
}

pub(super) fn gradient(builder: &mut Builder, pattern: Pattern) {
    let sweep = forward::sweep(builder, pattern, Purpose::Differentiating);
    let varies = |value: Value| sweep.varies[value as usize];
    let mut adjoints = vec![Vec::new(); sweep.varies.len()];
    adjoints[sweep.root as usize].push(Adjoint::default());
    for result in (0..sweep.varies.len() as Value).rev().filter(|&value| varies(value)) {
        let step = builder.steps()[result as usize];
        let adjoint = total(builder, &std::mem::take(&mut adjoints[result as usize]));
        if let Step::Operand(index) = step {
            output_partial(builder, index, adjoint);
            continue;
        }
        let Some(adjoint) = adjoint else { continue };
        let mut pass = |argument: Value, adjoint| adjoints[argument as usize].push(adjoint);
        match step {
            Step::Scale(a, slot) | Step::Times(a, slot) => pass(a, adjoint.scaled(builder, slot)),
            Step::Unary(op, a) => pass(a, unary(builder, adjoint, op, a, result)),
            Step::Binary(op, a, b) => {
                let forks = varies(a) && varies(b) && !matches!(op, Binary::Add | Binary::Sub);
                let adjoint = if forks { adjoint.before_fork(builder) } else { adjoint };
                let (left, right) = binary(builder, adjoint, op, (a, b), result);
                pass(a, left);
                pass(b, right);
            }
            _ => unreachable!("{step:?} is no part of a forward sweep"),
        }
    }
}

/// Derivatives that are other steps of the language are spelt out, so that they fold and are shared.
fn unary(builder: &mut Builder, adjoint: Adjoint, op: Unary, a: Value, result: Value) -> Adjoint {
    let mut by_exponent = |exponent| {
        let slot = builder.slot(Recipe::Integer(exponent));
        adjoint.scaled(builder, slot)
    };
    let (adjoint, factor) = match op {
        Unary::Neg => return adjoint.negated(),
        Unary::Exp => (adjoint, result),
        Unary::Sqr => (by_exponent(2), a),
        Unary::Powi(3) => (by_exponent(3), builder.unary(Unary::Sqr, a)),
        Unary::Powi(exponent @ 4..) => (by_exponent(exponent), builder.unary(Unary::Powi(exponent - 1), a)),
        Unary::Sin => (adjoint, builder.unary(Unary::Cos, a)),
        Unary::Cos => (adjoint.negated(), builder.unary(Unary::Sin, a)),
        _ => (adjoint, builder.push(Step::Derivative(op, a, result))),
    };
    adjoint.times(builder, factor)
}

fn binary(
    builder: &mut Builder,
    adjoint: Adjoint,
    op: Binary,
    (a, b): (Value, Value),
    result: Value,
) -> (Adjoint, Adjoint) {
    match op {
        Binary::Add => (adjoint, adjoint),
        Binary::Sub => (adjoint, adjoint.negated()),
        Binary::Mul => (adjoint.times(builder, b), adjoint.times(builder, a)),
        // The partial derivatives of a/b are 1/b and -(a/b)/b.
        Binary::Div => {
            let dividend = adjoint.value.unwrap_or_else(|| builder.constant(Recipe::Integer(1)));
            let left = Adjoint { value: Some(builder.binary(Binary::Div, dividend, b)), ..adjoint };
            (left, left.negated().times(builder, result))
        }
        _ => [Side::Left, Side::Right]
            .map(|side| {
                let partial = builder.push(Step::Partial(op, side, a, b, result));
                adjoint.times(builder, partial)
            })
            .into(),
    }
}
