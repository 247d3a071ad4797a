//! The kernel that narrows: forward, then top-down, each class being the meet of its occurrences.
//!
//! A step passes a target down to each argument. For `z = a + b` with target `T`, the part of `A` in
//! `T - B` is the same whether or not `T` was first met with `A + B`. So a linear step that is used once
//! passes its target on as it is, and meets happen only before other steps, in classes and at variables.

use cspc_interval::{Binary, Unary};

use super::builder::Builder;
use super::constants::Recipe;
use super::forward::{self, Pattern, Purpose};
use super::{Side, Step, Value};
use crate::forms::Term;

#[derive(Clone, Copy)]
enum Target {
    /// Not met with the step's value, and so never empty.
    Raw(Value),
    /// A part of the step's value, which may be empty.
    Met(Value),
}

struct Backward<'b, 'r> {
    builder: &'b mut Builder<'r>,
    varies: Vec<bool>,
    uses: Vec<u32>,
    targets: Vec<Option<Target>>,
}

pub(super) fn revise(builder: &mut Builder, pattern: Pattern) {
    let sweep = forward::sweep(builder, pattern, Purpose::Narrowing);
    let count = sweep.varies.len();
    let mut uses = vec![0; count];
    for &top in sweep.guards.iter().chain([&sweep.root]) {
        uses[top as usize] += 1;
    }
    for (index, step) in builder.steps().iter().enumerate().rev() {
        if uses[index] > 0 {
            step.arguments().for_each(|value| uses[value as usize] += 1);
        }
    }

    let range = builder.push(Step::Range);
    let allowed = builder.push(Step::Meet(sweep.root, range));
    builder.push(Step::Nonempty(allowed));
    if sweep.operands.is_empty() {
        return;
    }
    builder.push(Step::ExitIfRefuted);

    let mut backward = Backward { builder, varies: sweep.varies, uses, targets: vec![None; count] };
    backward.restrict(sweep.root, range);
    for index in (0..count).rev() {
        if backward.varies[index] && backward.uses[index] > 0 {
            backward.step(index as Value);
        }
    }
}

impl Backward<'_, '_> {
    /// What is left of a value so far.
    fn left_of(&self, value: Value) -> Value {
        match self.targets[value as usize] {
            Some(Target::Met(part)) => part,
            _ => value,
        }
    }

    /// The same, for any step but a meet. Those may hide that an argument is empty.
    fn checked(&mut self, value: Value) -> Value {
        let part = self.left_of(value);
        if part != value {
            self.builder.push(Step::Nonempty(part));
        }
        part
    }

    fn restrict(&mut self, value: Value, target: Value) {
        if !self.varies[value as usize] {
            return;
        }
        let linear = matches!(
            self.builder.steps()[value as usize],
            Step::Binary(Binary::Add | Binary::Sub, ..)
                | Step::Unary(Unary::Neg, _)
                | Step::Scale(..)
                | Step::Times(..)
        );
        self.targets[value as usize] = Some(if linear && self.uses[value as usize] == 1 {
            Target::Raw(target)
        } else {
            Target::Met(self.builder.push(Step::Meet(self.left_of(value), target)))
        });
    }

    /// Replaces what is left of a value with a step that narrows it.
    fn narrow(&mut self, value: Value, step: Step) {
        if self.varies[value as usize] {
            self.targets[value as usize] = Some(Target::Met(self.builder.push(step)));
        }
    }

    fn restrict_to(&mut self, value: Value, op: Binary, left: Value, right: Value) {
        let target = self.builder.binary(op, left, right);
        self.restrict(value, target);
    }

    fn step(&mut self, value: Value) {
        // A guard has no target. Its own value then narrows its arguments to its domain.
        let target = match self.targets[value as usize] {
            Some(Target::Raw(target)) => target,
            _ => self.checked(value),
        };
        match self.builder.steps()[value as usize] {
            Step::Operand(index) => drop(self.builder.push(Step::Output(1 + index, target))),
            Step::Unary(Unary::Neg, a) => {
                let negated = self.builder.unary(Unary::Neg, target);
                self.restrict(a, negated);
            }
            Step::Scale(a, slot) | Step::Times(a, slot) => {
                let Recipe::Factor(factor) = self.builder.recipes.get(slot) else {
                    unreachable!("a sweep for narrowing scales by plain factors")
                };
                let reciprocal = self.builder.slot(Recipe::Reciprocal(factor));
                let scaled = self.builder.scale(target, reciprocal);
                self.restrict(a, scaled);
            }
            Step::Binary(Binary::Add, a, b) => {
                self.restrict_to(a, Binary::Sub, target, b);
                self.restrict_to(b, Binary::Sub, target, a);
            }
            Step::Binary(Binary::Sub, a, b) => {
                self.restrict_to(a, Binary::Add, target, b);
                self.restrict_to(b, Binary::Sub, a, target);
            }
            Step::Unary(op, a) => {
                let argument = self.checked(a);
                let cheap = matches!(op, Unary::Sqr | Unary::Abs);
                if cheap || Term::Unary(op, a).is_partial() {
                    self.narrow(a, Step::UnaryBackward(op, target, argument));
                } else {
                    self.narrow(a, Step::LazyBackward(op, target, argument, value));
                }
            }
            // Each projection is optimal, so neither gains by waiting for the other.
            Step::Binary(op, a, b) => {
                let (left, right) = (self.checked(a), self.checked(b));
                match op {
                    Binary::Mul => {
                        self.narrow(a, Step::MulBackward(target, left, right));
                        self.narrow(b, Step::MulBackward(target, right, left));
                    }
                    Binary::Div => {
                        self.restrict_to(a, Binary::Mul, target, right);
                        self.narrow(b, Step::MulBackward(left, right, target));
                    }
                    _ => {
                        self.narrow(a, Step::BinaryBackward(op, Side::Left, target, left, right));
                        self.narrow(b, Step::BinaryBackward(op, Side::Right, target, left, right));
                    }
                }
            }
            step => unreachable!("{step:?} is no part of a forward sweep"),
        }
    }
}
