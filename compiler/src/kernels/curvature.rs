//! The kernel that multiplies the Hessian by a direction: the gradient's steps, differentiated forward.
//!
//! The direction follows the box among the operands, so eight lanes give eight columns. Output `1 + i` is
//! entry `i` of the product. It means nothing in an irregular lane, which here includes one with a kink.

use cspc_interval::Binary::{self, Add, Div, Mul, Sub};
use cspc_interval::Unary;

use super::builder::{Builder, Signed};
use super::constants::Recipe;
use super::curve::Curve;
use super::forward::Pattern;
use super::{Demand, Side, Step, Value, gradient, reverse};

/// How a value changes along the direction, unless it does not.
type Change = Option<Value>;

pub(super) fn curvature(builder: &mut Builder, pattern: Pattern) {
    let partials = gradient::partials(builder, pattern);
    let mut changes: Vec<Change> = Vec::new();
    for result in 0..builder.steps().len() as Value {
        let change = match builder.steps()[result as usize] {
            Step::Operand(operand) => Some(builder.push(Step::Operand(partials.len() as u32 + operand))),
            step if step.is_effect() || step.arguments().all(|own| changes[own as usize].is_none()) => None,
            step => change(builder, step, result, &changes),
        };
        changes.push(change);
    }
    let zero = builder.constant(Recipe::Integer(0));
    reverse::output(
        builder,
        partials.into_iter().map(|(operand, partial)| (operand, changes[partial as usize].unwrap_or(zero))),
    );
}

fn change(builder: &mut Builder, step: Step, result: Value, changes: &[Change]) -> Change {
    let of = |value: Value| changes[value as usize];
    match step {
        Step::Scale(..) | Step::Times(..) | Step::Unary(Unary::Neg, _) => {
            Some(builder.push(step.map(|argument| of(argument).unwrap_or(argument))))
        }
        Step::Binary(op @ (Add | Sub), a, b) => {
            let signed = |change: Change, negative| change.map(|value| Signed { negative, value });
            let parts: Vec<_> = signed(of(a), false).into_iter().chain(signed(of(b), op == Sub)).collect();
            builder.sum(&parts).map(|sum| builder.resolve(sum))
        }
        Step::Unary(op, a) => {
            let slope = Curve::Unary(op).slope(builder, a, result);
            combination(builder, [(slope, of(a))])
        }
        Step::Binary(Mul, a, b) => combination(builder, [(b, of(a)), (a, of(b))]),
        Step::Binary(op, a, b) => {
            let [left, right] = partials(builder, op, a, b, result);
            combination(builder, [(left, of(a)), (right, of(b))])
        }
        Step::Derivative(op, a, value) => {
            if op == Unary::Abs {
                keeps_its_sign(builder, a);
            }
            let bend = Curve::Unary(op).bend(builder, a, value);
            combination(builder, [(bend, of(a))])
        }
        Step::Partial(op, side, a, b, value) => {
            let [by_a, by_b] = second_partials(builder, op, side, [a, b, value], of(b).is_some())?;
            combination(builder, [(by_a, of(a)), (by_b, of(b))])
        }
        _ => unreachable!("{step:?} is no part of a gradient"),
    }
}

fn combination<const N: usize>(builder: &mut Builder, terms: [(Value, Change); N]) -> Change {
    let products = terms.map(|(factor, change)| {
        change.map(|change| {
            builder.push(Step::Nonempty(factor));
            builder.binary(Mul, factor, change)
        })
    });
    products.into_iter().flatten().reduce(|sum, product| builder.binary(Add, sum, product))
}

fn partials(builder: &mut Builder, op: Binary, a: Value, b: Value, value: Value) -> [Value; 2] {
    [Side::Left, Side::Right].map(|side| builder.push(Step::Partial(op, side, a, b, value)))
}

fn keeps_its_sign(builder: &mut Builder, value: Value) {
    builder.push(Step::CheckUnary(Unary::Sign, Demand::Lipschitz, value));
}

/// The derivatives of one partial derivative, by `a` and by `b`, unless both are zero.
fn second_partials(
    builder: &mut Builder,
    op: Binary,
    side: Side,
    [a, b, value]: [Value; 3],
    b_varies: bool,
) -> Option<[Value; 2]> {
    let [left, right] = partials(builder, op, a, b, value);
    let (pure, mixed) = match op {
        Binary::Pow => {
            if b_varies {
                builder.push(Step::CheckUnary(Unary::Ln, Demand::Lipschitz, a));
            }
            // The derivative of b a^(b-1) by b is (a^b + b a^b ln a) / a.
            let scaled = builder.binary(Mul, b, right);
            let sum = builder.binary(Add, value, scaled);
            let (curve, x) =
                if side == Side::Left { (Curve::Power(b), a) } else { (Curve::Exponential(a), b) };
            (curve.bend(builder, x, value), builder.binary(Div, sum, a))
        }
        // With partials p and q, the second ones are 2pq, q² - p² and -2pq.
        Binary::Atan2 => {
            let (product, two) = (builder.binary(Mul, left, right), if side == Side::Left { 2 } else { -2 });
            let [two, p, q] = [
                builder.constant(Recipe::Integer(two)),
                builder.unary(Unary::Sqr, left),
                builder.unary(Unary::Sqr, right),
            ];
            (builder.binary(Mul, two, product), builder.binary(Sub, q, p))
        }
        _ => {
            let difference = builder.binary(Sub, a, b);
            keeps_its_sign(builder, difference);
            return None;
        }
    };
    Some(if side == Side::Left { [pure, mixed] } else { [mixed, pure] })
}
