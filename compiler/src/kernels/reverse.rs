//! The reverse sweep, which derivatives and linear enclosures share.

use cspc_interval::{Binary, Unary};

use super::builder::{Builder, Signed};
use super::constants::Recipe;
use super::forward::Sweep;
use super::{Slot, Step, Value};
use crate::forms::Coefficient;

/// The adjoints that a step hands to its arguments.
pub(super) type Passed = [Option<Adjoint>; 2];

/// Applies the chain rule from the root down, and returns each operand with its adjoint. `rule` deals with
/// each step that is not linear or is a constant, given its result and its adjoint.
pub(super) fn sweep(
    builder: &mut Builder,
    forward: &Sweep,
    mut rule: impl FnMut(&mut Builder, Step, Value, Adjoint) -> Passed,
) -> Vec<(u32, Value)> {
    let varies = |value: Value| forward.varies[value as usize];
    let mut adjoints = vec![Vec::new(); forward.varies.len()];
    adjoints[forward.root as usize].push(Adjoint::default());
    let mut operands = Vec::new();
    for result in (0..forward.varies.len() as Value).rev() {
        let step = builder.steps()[result as usize];
        let adjoint = total(builder, &std::mem::take(&mut adjoints[result as usize]));
        if let Step::Operand(index) = step {
            // An operand that only a guard reads has no adjoint.
            let value = adjoint.map(|adjoint| adjoint.value(builder));
            operands.push((index, value.unwrap_or_else(|| builder.constant(Recipe::Integer(0)))));
            continue;
        }
        let Some(adjoint) = adjoint else { continue };
        let passed = match step {
            _ if !varies(result) => rule(builder, step, result, adjoint),
            Step::Scale(_, slot) | Step::Times(_, slot) => [Some(adjoint.scaled(builder, slot)), None],
            Step::Unary(Unary::Neg, _) => [Some(adjoint.negated()), None],
            Step::Binary(Binary::Add, ..) => [Some(adjoint); 2],
            Step::Binary(Binary::Sub, ..) => [Some(adjoint), Some(adjoint.negated())],
            Step::Binary(Binary::Mul, _, b) if !varies(b) => [Some(adjoint.times(builder, b)), None],
            Step::Binary(Binary::Mul, a, _) if !varies(a) => [None, Some(adjoint.times(builder, a))],
            _ => rule(builder, step, result, adjoint),
        };
        for (argument, adjoint) in step.arguments().zip(passed) {
            adjoints[argument as usize].extend(adjoint);
        }
    }
    operands
}

pub(super) fn output(builder: &mut Builder, operands: impl IntoIterator<Item = (u32, Value)>) {
    for (operand, value) in operands {
        builder.push(Step::Output(1 + operand, value));
    }
}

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

    pub fn value(self, builder: &mut Builder) -> Value {
        let signed = self.signed(builder);
        builder.resolve(signed)
    }

    pub fn over(self, builder: &mut Builder, divisor: Value) -> Self {
        let dividend = self.value.unwrap_or_else(|| builder.constant(Recipe::Integer(1)));
        Self { value: Some(builder.binary(Binary::Div, dividend, divisor)), ..self }
    }

    /// Scales once before a path forks, where each branch would otherwise do so.
    pub fn before_fork(self, builder: &mut Builder) -> Self {
        if self.value.is_some() { Self::of(self.signed(builder)) } else { self }
    }
}

fn total(builder: &mut Builder, adjoints: &[Adjoint]) -> Option<Adjoint> {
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
