//! The kernel that encloses a function between two parallel planes: an affine form, by a reverse sweep.
//!
//! Each step `z = op(a, b)` is written `z ∈ α a + β b + D` on the ranges of `a` and `b`, with real `α` and
//! `β`. The chain rule on those slopes gives `f ∈ Σ A_j x_j + R`, where `R` sums each `D` times its step's
//! adjoint. That costs a few operations a step, where carrying affine forms forward costs as many as there
//! are variables. Output 0 is `R` and output `1 + j` is `A_j`. They mean nothing in an irregular lane.

use cspc_interval::{Binary, Unary};

use super::builder::Builder;
use super::constants::Recipe;
use super::forward::{self, Pattern, Purpose};
use super::gradient::{Adjoint, output_partial, total};
use super::{Demand, Side, Step, Value};

/// The adjoints of a step's arguments, and its `D`.
type Local = ([Option<Adjoint>; 2], Option<Value>);

pub(super) fn linear(builder: &mut Builder, pattern: Pattern) {
    let sweep = forward::sweep(builder, pattern, Purpose::Enclosing);
    let varies = |value: Value| sweep.varies[value as usize];
    let mut adjoints = vec![Vec::new(); sweep.varies.len()];
    adjoints[sweep.root as usize].push(Adjoint::default());
    let mut remainders = Vec::new();
    for result in (0..sweep.varies.len() as Value).rev() {
        let step = builder.steps()[result as usize];
        let adjoint = total(builder, &std::mem::take(&mut adjoints[result as usize]));
        if let Step::Operand(index) = step {
            output_partial(builder, index, adjoint);
            continue;
        }
        let Some(adjoint) = adjoint else { continue };
        let (passed, remainder) = match step {
            _ if !varies(result) => ([None, None], Some(result)),
            Step::Scale(_, slot) | Step::Times(_, slot) => {
                ([Some(adjoint.scaled(builder, slot)), None], None)
            }
            Step::Unary(op, a) => unary(builder, adjoint, op, a, result),
            Step::Binary(Binary::Add, ..) => ([Some(adjoint); 2], None),
            Step::Binary(Binary::Sub, ..) => ([Some(adjoint), Some(adjoint.negated())], None),
            Step::Binary(Binary::Mul, _, b) if !varies(b) => ([Some(adjoint.times(builder, b)), None], None),
            Step::Binary(Binary::Mul, a, _) if !varies(a) => ([None, Some(adjoint.times(builder, a))], None),
            Step::Binary(op, a, b) => binary(builder, adjoint, op, (a, b), result),
            _ => unreachable!("{step:?} is no part of a forward sweep"),
        };
        for (argument, adjoint) in step.arguments().zip(passed) {
            adjoints[argument as usize].extend(adjoint);
        }
        remainders.extend(remainder.map(|remainder| adjoint.times(builder, remainder).signed(builder)));
    }
    let remainder = match builder.sum(&remainders) {
        Some(sum) => builder.resolve(sum),
        None => builder.constant(Recipe::Integer(0)),
    };
    builder.push(Step::Output(0, remainder));
}

/// A value's midpoint, and what is left of it without.
fn centre(builder: &mut Builder, value: Value) -> (Value, Value) {
    let mid = builder.push(Step::Mid(value));
    (mid, builder.binary(Binary::Sub, value, mid))
}

fn unary(builder: &mut Builder, adjoint: Adjoint, op: Unary, a: Value, result: Value) -> Local {
    let (slope, remainder) = match op {
        Unary::Neg => return ([Some(adjoint.negated()), None], None),
        // a² = 2m a + (a - m)² - m²
        Unary::Sqr => {
            let (mid, offset) = centre(builder, a);
            let squares = [offset, mid].map(|value| builder.unary(Unary::Sqr, value));
            (builder.binary(Binary::Add, mid, mid), builder.binary(Binary::Sub, squares[0], squares[1]))
        }
        _ => {
            let slope = builder.push(Step::Secant(op, a, result));
            (slope, builder.push(Step::Intercept(op, a, result, slope)))
        }
    };
    ([Some(adjoint.times(builder, slope)), None], Some(remainder))
}

/// `a b = m_b a + m_a b + D`, with `D = (a - m_a)(b - m_b) - m_a m_b`. Returns `m_a`, `m_b` and `D`.
fn product(builder: &mut Builder, a: Value, b: Value) -> (Value, Value, Value) {
    let ((mid_a, offset_a), (mid_b, offset_b)) = (centre(builder, a), centre(builder, b));
    let spread = builder.binary(Binary::Mul, offset_a, offset_b);
    let middle = builder.binary(Binary::Mul, mid_a, mid_b);
    (mid_a, mid_b, builder.binary(Binary::Sub, spread, middle))
}

fn binary(
    builder: &mut Builder,
    adjoint: Adjoint,
    op: Binary,
    (a, b): (Value, Value),
    result: Value,
) -> Local {
    if op != Binary::Mul {
        builder.push(Step::CheckBinary(op, Demand::Lipschitz, a, b));
    }
    let (slopes, remainder) = match op {
        Binary::Mul => {
            let (mid_a, mid_b, remainder) = product(builder, a, b);
            ([mid_b, mid_a], remainder)
        }
        // From a = z b = m_b z + m_z b + D comes z = (a - m_z b - D) / m_b.
        Binary::Div => {
            let (mid_result, mid_b, remainder) = product(builder, result, b);
            let one = builder.constant(Recipe::Integer(1));
            let inverse = builder.binary(Binary::Div, one, mid_b);
            let negated = builder.unary(Unary::Neg, inverse);
            let [slope, remainder] =
                [mid_result, remainder].map(|value| builder.binary(Binary::Mul, value, negated));
            ([inverse, slope], remainder)
        }
        // The mean value form, with each partial P split as α + (P - α).
        _ => {
            let centres = [a, b].map(|value| centre(builder, value));
            let mut remainder = builder.binary(op, centres[0].0, centres[1].0);
            let slopes = [Side::Left, Side::Right].map(|side| {
                let (mid, offset) = centres[side as usize];
                let partial = builder.push(Step::Partial(op, side, a, b, result));
                let (slope, tilt) = centre(builder, partial);
                let (spread, middle) =
                    (builder.binary(Binary::Mul, tilt, offset), builder.binary(Binary::Mul, slope, mid));
                let own = builder.binary(Binary::Sub, spread, middle);
                remainder = builder.binary(Binary::Add, remainder, own);
                slope
            });
            (slopes, remainder)
        }
    };
    let adjoint = adjoint.before_fork(builder);
    (slopes.map(|slope| Some(adjoint.times(builder, slope))), Some(remainder))
}
