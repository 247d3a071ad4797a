//! The kernel that differentiates, in reverse mode.

use cspc_interval::{Binary, Unary};

use super::builder::Builder;
use super::constants::Recipe;
use super::forward::{self, Pattern, Purpose};
use super::reverse::{self, Adjoint};
use super::{Side, Step, Value};

pub(super) fn gradient(builder: &mut Builder, pattern: Pattern) {
    let partials = partials(builder, pattern);
    reverse::output(builder, partials);
}

/// Each operand, with the derivative by it.
pub(super) fn partials(builder: &mut Builder, pattern: Pattern) -> Vec<(u32, Value)> {
    let sweep = forward::sweep(builder, pattern, Purpose::Differentiating);
    let varies = |value: Value| sweep.varies[value as usize];
    reverse::sweep(builder, &sweep, |builder, step, result, adjoint| match step {
        _ if !varies(result) => [None, None],
        Step::Unary(op, a) => [Some(unary(builder, adjoint, op, a, result)), None],
        Step::Binary(op, a, b) => {
            let adjoint = if varies(a) && varies(b) { adjoint.before_fork(builder) } else { adjoint };
            let (left, right) = binary(builder, adjoint, op, (a, b), result);
            [Some(left), Some(right)]
        }
        _ => unreachable!("{step:?} is no part of a forward sweep"),
    })
}

/// Derivatives that are other steps of the language are spelt out, so that they fold and are shared.
fn unary(builder: &mut Builder, adjoint: Adjoint, op: Unary, a: Value, result: Value) -> Adjoint {
    let mut by_exponent = |exponent| {
        let slot = builder.slot(Recipe::Integer(exponent));
        adjoint.scaled(builder, slot)
    };
    let (adjoint, factor) = match op {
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
        Binary::Mul => (adjoint.times(builder, b), adjoint.times(builder, a)),
        // The partial derivatives of a/b are 1/b and -(a/b)/b.
        Binary::Div => {
            let left = adjoint.over(builder, b);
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
