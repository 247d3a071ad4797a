//! The kernel that encloses a function between two parallel planes: an affine form, by a reverse sweep.
//!
//! Each step `z = op(a, b)` is written `z ∈ α a + β b + D` on the ranges of `a` and `b`, with real `α` and
//! `β`. The chain rule on those slopes gives `f ∈ Σ A_j x_j + R`, where `R` sums each `D` times its step's
//! adjoint. That costs a few operations a step, where carrying affine forms forward costs as many as there
//! are variables. Output 0 is `R` and output `1 + j` is `A_j`. They mean nothing in an irregular lane.

use cspc_interval::{Binary, Unary};

use super::builder::Builder;
use super::constants::Recipe;
use super::forward::{self, Pattern, Purpose, Sweep};
use super::reverse::{self, Adjoint};
use super::{Demand, Side, Step, Value};

/// A step's `α`, `β` and `D`. A missing slope is zero.
pub(super) struct Plane {
    pub slopes: [Option<Value>; 2],
    pub rest: Value,
}

pub(super) fn linear(builder: &mut Builder, pattern: Pattern) {
    let sweep = forward::sweep(builder, pattern, Purpose::Enclosing);
    enclose(builder, &sweep, |builder, step, result, _| match step {
        Step::Unary(op, a) => unary(builder, op, a, result),
        Step::Binary(op, a, b) => binary(builder, op, (a, b), result),
        _ => unreachable!("{step:?} is no part of a forward sweep"),
    });
}

/// Writes the outputs, given a plane for each step that is not linear.
pub(super) fn enclose(
    builder: &mut Builder,
    sweep: &Sweep,
    mut plane: impl FnMut(&mut Builder, Step, Value, Adjoint) -> Plane,
) {
    let mut remainders = Vec::new();
    let slopes = reverse::sweep(builder, sweep, |builder, step, result, adjoint| {
        let Plane { slopes, rest } = match sweep.varies[result as usize] {
            true => plane(builder, step, result, adjoint),
            false => Plane { slopes: [None; 2], rest: result },
        };
        remainders.push(adjoint.times(builder, rest).signed(builder));
        let adjoint = if slopes.iter().all(Option::is_some) { adjoint.before_fork(builder) } else { adjoint };
        slopes.map(|slope| slope.map(|slope| adjoint.times(builder, slope)))
    });
    reverse::output(builder, slopes);
    let remainder = match builder.sum(&remainders) {
        Some(sum) => builder.resolve(sum),
        None => builder.constant(Recipe::Integer(0)),
    };
    builder.push(Step::Output(0, remainder));
}

/// A value's midpoint, and what is left of it without.
pub(super) fn centre(builder: &mut Builder, value: Value) -> (Value, Value) {
    let mid = builder.push(Step::Mid(value));
    (mid, builder.binary(Binary::Sub, value, mid))
}

fn unary(builder: &mut Builder, op: Unary, a: Value, result: Value) -> Plane {
    let (slope, rest) = match op {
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
    Plane { slopes: [Some(slope), None], rest }
}

/// About any point `(p, q)`, `a b = q a + p b + D` with `D = (a - p)(b - q) - p q`.
pub(super) fn product(builder: &mut Builder, [a, b]: [Value; 2], [p, q]: [Value; 2]) -> Plane {
    let (offset_a, offset_b) = (builder.binary(Binary::Sub, a, p), builder.binary(Binary::Sub, b, q));
    let (spread, middle) =
        (builder.binary(Binary::Mul, offset_a, offset_b), builder.binary(Binary::Mul, p, q));
    Plane { slopes: [Some(q), Some(p)], rest: builder.binary(Binary::Sub, spread, middle) }
}

pub(super) fn binary(builder: &mut Builder, op: Binary, (a, b): (Value, Value), result: Value) -> Plane {
    if op != Binary::Mul {
        builder.push(Step::CheckBinary(op, Demand::Lipschitz, a, b));
    }
    let (slopes, rest) = match op {
        Binary::Mul => {
            let mids = [a, b].map(|value| builder.push(Step::Mid(value)));
            return product(builder, [a, b], mids);
        }
        // From a = z b = m_b z + m_z b + D comes z = (a - m_z b - D) / m_b.
        Binary::Div => {
            let [mid_result, mid_b] = [result, b].map(|value| builder.push(Step::Mid(value)));
            let remainder = product(builder, [result, b], [mid_result, mid_b]).rest;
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
    Plane { slopes: slopes.map(Some), rest }
}
