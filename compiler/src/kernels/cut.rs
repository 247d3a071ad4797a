//! The kernel that finds a cutting plane: a linear enclosure that is tight, on one side, near a point.
//!
//! It writes what [`linear`](super::linear) writes, and differs in its choice of slopes. A step's adjoint
//! tells whether the plane needs that step bounded from below or from above. A product then takes the nearer
//! of McCormick's two facets on that side. A function takes its tangent at the point if it bends away from
//! that side, and else its secant. Any slopes would be sound: intervals work out what they leave.
//!
//! The plane need hold only where the row does, so the steps' ranges are first narrowed from the top down.
//! The point follows the box among the operands. A lane flagged empty has no plane, and is not refuted.

use cspc_interval::Binary::{self, Add, Div, Max, Min, Mul, Sub};
use cspc_interval::Unary;

use super::builder::Builder;
use super::constants::Recipe;
use super::curve::Curve;
use super::forward::{self, Pattern, Purpose, Sweep};
use super::linear::{self, Plane};
use super::{Side, Step, Value};

/// A step's range, and its value at the point.
#[derive(Clone, Copy)]
struct Both {
    range: Value,
    point: Value,
}

pub(super) fn cut(builder: &mut Builder, pattern: Pattern) {
    let sweep = forward::sweep(builder, pattern, Purpose::Enclosing);
    let (points, allowed) = (at_point(builder, &sweep), builder.push(Step::Range));
    let ranges = narrowed(builder, &sweep, allowed);
    // A lower bound is wanted where the point is above the least value allowed: always, in an inequality.
    let least = builder.push(Step::End(Side::Left, allowed));
    let excess = builder.binary(Sub, points[sweep.root as usize], least);
    let direction = sign(builder, excess);
    let both = |value: Value| Both { range: ranges[value as usize], point: points[value as usize] };
    let varies = |value: Value| sweep.varies[value as usize];

    linear::enclose(builder, &sweep, |builder, step, result, adjoint| {
        let adjoint = adjoint.value(builder);
        let adjoint = sign(builder, adjoint);
        let (weight, result) = (builder.binary(Mul, adjoint, direction), ranges[result as usize]);
        match step {
            Step::Unary(Unary::Abs, a) => absolute(builder, both(a), weight),
            Step::Unary(Unary::Sign | Unary::Floor | Unary::Ceil, _) => {
                Plane { slopes: [None; 2], rest: result }
            }
            Step::Unary(op, a) => along(builder, Curve::Unary(op), both(a), result, weight),
            Step::Binary(Mul, a, b) => product(builder, both(a), both(b), weight),
            Step::Binary(Div, a, b) => quotient(builder, both(a), both(b), weight),
            Step::Binary(op @ (Min | Max), a, b) => extreme(builder, op, both(a), both(b), weight),
            Step::Binary(Binary::Pow, a, b) if !varies(b) => {
                along(builder, Curve::Power(b), both(a), result, weight)
            }
            Step::Binary(Binary::Pow, a, b) if !varies(a) => {
                let Plane { slopes: [slope, _], rest } =
                    along(builder, Curve::Exponential(a), both(b), result, weight);
                Plane { slopes: [None, slope], rest }
            }
            Step::Binary(op, a, b) => {
                let (a, b) = (both(a).range, both(b).range);
                let image = builder.binary(op, a, b);
                linear::binary(builder, op, (a, b), image)
            }
            _ => unreachable!("{step:?} is no part of a forward sweep"),
        }
    });
}

fn at_point(builder: &mut Builder, sweep: &Sweep) -> Vec<Value> {
    let mut points: Vec<Value> = Vec::with_capacity(sweep.varies.len());
    for index in 0..sweep.varies.len() {
        let step = match builder.steps()[index] {
            Step::Operand(operand) => Step::Operand(sweep.operands.len() as u32 + operand),
            step => step.map(|value| points[value as usize]),
        };
        points.push(builder.push(step));
    }
    points
}

/// The values that each step can take where the root is in `allowed`. If one has none, any plane is right.
fn narrowed(builder: &mut Builder, sweep: &Sweep, allowed: Value) -> Vec<Value> {
    let mut ranges: Vec<Value> = (0..sweep.varies.len() as Value).collect();
    ranges[sweep.root as usize] = builder.push(Step::Meet(sweep.root, allowed));
    for result in (0..ranges.len()).rev() {
        let (step, z) = (builder.steps()[result], ranges[result]);
        for (argument, side) in step.arguments().zip([Side::Left, Side::Right]) {
            let is_operand = matches!(builder.steps()[argument as usize], Step::Operand(_));
            if step.is_effect() || is_operand || !sweep.varies[argument as usize] {
                continue;
            }
            let own = ranges[argument as usize];
            let mut meet = |op, left, right| Step::Meet(own, builder.binary(op, left, right));
            let narrower = match (step, side) {
                (Step::Binary(Add, _, other), Side::Left) | (Step::Binary(Add, other, _), Side::Right) => {
                    meet(Sub, z, other)
                }
                (Step::Binary(Sub, _, b), Side::Left) => meet(Add, z, b),
                (Step::Binary(Sub, a, _), Side::Right) => meet(Sub, a, z),
                (Step::Scale(_, slot) | Step::Times(_, slot), _) => {
                    Step::MulBackward(z, own, builder.push(Step::Constant(slot)))
                }
                (Step::Binary(op, _, b), Side::Left) => Step::BinaryBackward(op, side, z, own, b),
                (Step::Binary(op, a, _), Side::Right) => Step::BinaryBackward(op, side, z, a, own),
                (Step::Unary(op, _), _) => Step::UnaryBackward(op, z, own),
                _ => continue,
            };
            ranges[argument as usize] = builder.push(narrower);
        }
    }
    ranges
}

fn mid(builder: &mut Builder, value: Value) -> Value {
    builder.push(Step::Mid(value))
}

/// -1 or 1, and a thin value either way.
fn sign(builder: &mut Builder, value: Value) -> Value {
    let (middle, nudge) = (mid(builder, value), builder.constant(Recipe::literal(1e-200, 1e-200)));
    let nudged = builder.binary(Add, middle, nudge);
    builder.unary(Unary::Sign, nudged)
}

fn ends(builder: &mut Builder, range: Value) -> [Value; 2] {
    [Side::Left, Side::Right].map(|side| builder.push(Step::End(side, range)))
}

/// `a + share * (b - a)`
fn between(builder: &mut Builder, a: Value, b: Value, share: Value) -> Value {
    let difference = builder.binary(Sub, b, a);
    let part = builder.binary(Mul, difference, share);
    builder.binary(Add, a, part)
}

/// `value - slope * argument`
fn less(builder: &mut Builder, value: Value, slope: Value, argument: Value) -> Value {
    let line = builder.binary(Mul, slope, argument);
    builder.binary(Sub, value, line)
}

/// The tangent's slope where `convexity` is certainly not negative, and else the secant's.
fn choose(
    builder: &mut Builder,
    tangent: Value,
    convexity: Value,
    ends: [Value; 2],
    values: [Value; 2],
) -> Value {
    let (rise, run) = (builder.binary(Sub, values[1], values[0]), builder.binary(Sub, ends[1], ends[0]));
    let (rise, least) = (mid(builder, rise), builder.constant(Recipe::literal(1e-12, 1e-12)));
    let run = builder.binary(Max, run, least);
    let secant = builder.binary(Div, rise, run);
    let lowest = builder.push(Step::End(Side::Left, convexity));
    let (is_convex, zero) = (sign(builder, lowest), builder.constant(Recipe::Integer(0)));
    let share = builder.binary(Max, is_convex, zero);
    let slope = between(builder, secant, tangent, share);
    mid(builder, slope)
}

/// With `g(t) = φ(t) - slope · t`, Taylor's theorem gives `g(t) ∈ g(p) + g'(p)(t - p) + ½φ''(t - p)²`, and the
/// error of interpolation gives `g(t) ∈ hull(g(lo), g(hi)) - ½φ''(t - lo)(hi - t)`. That last product lies
/// between 0 and the square of the radius. Both need `φ` continuous on the range, and smooth inside it.
fn along(builder: &mut Builder, curve: Curve, a: Both, result: Value, weight: Value) -> Plane {
    builder.push(curve.check_defined(a.range));
    let ([lo, hi], (middle, offset)) = (ends(builder, a.range), linear::centre(builder, a.range));
    // A little inward, since an end may have no tangent.
    let inward = builder.constant(Recipe::literal(1e-4, 1e-4));
    let above = builder.binary(Max, a.point, lo);
    let inside = builder.binary(Min, above, hi);
    let point = between(builder, inside, middle, inward);
    let point = builder.push(Step::Meet(point, a.range));
    let [at_point, at_lo, at_hi, image] = [point, lo, hi, a.range].map(|own| curve.value(builder, own));
    let (tangent, bend) = (curve.slope(builder, point, at_point), curve.bend(builder, a.range, image));
    for value in [point, at_point, at_lo, at_hi, tangent, bend] {
        builder.push(Step::Nonempty(value));
    }
    let convexity = builder.binary(Mul, bend, weight);
    let slope = choose(builder, tangent, convexity, [lo, hi], [at_lo, at_hi]);

    let half = builder.constant(Recipe::literal(0.5, 0.5));
    let bulge = |builder: &mut Builder, distance| {
        let (half_bend, square) = (builder.binary(Mul, bend, half), builder.unary(Unary::Sqr, distance));
        builder.binary(Mul, half_bend, square)
    };
    let (distance, tilt) = (builder.binary(Sub, a.range, point), builder.binary(Sub, slope, tangent));
    let g_point = less(builder, at_point, slope, point);
    let (first_order, second_order) = (less(builder, g_point, tilt, distance), bulge(builder, distance));
    let taylor = builder.binary(Add, first_order, second_order);
    let (g_lo, g_hi) = (less(builder, at_lo, slope, lo), less(builder, at_hi, slope, hi));
    let any_share = builder.constant(Recipe::literal(0.0, 1.0));
    let (chord, sag) = (between(builder, g_lo, g_hi, any_share), bulge(builder, offset));
    let interpolated = builder.binary(Sub, chord, sag);
    let plain = less(builder, result, slope, a.range);
    let rest = [taylor, interpolated].into_iter().fold(plain, |all, own| builder.push(Step::Meet(all, own)));
    Plane { slopes: [Some(slope), None], rest }
}

/// For a slope in `[-1, 1]`, `|t| - slope · t` is convex and not negative.
fn absolute(builder: &mut Builder, a: Both, weight: Value) -> Plane {
    let ends = ends(builder, a.range);
    let (values, tangent) = (ends.map(|end| builder.unary(Unary::Abs, end)), sign(builder, a.point));
    let slope = choose(builder, tangent, weight, ends, values);
    let [least, most] = [-1, 1].map(|own| builder.constant(Recipe::Integer(own)));
    let slope = builder.binary(Max, slope, least);
    let slope = builder.binary(Min, slope, most);
    let [g_lo, g_hi] = [0, 1].map(|end| less(builder, values[end], slope, ends[end]));
    let (highest, any_share) = (builder.binary(Max, g_lo, g_hi), builder.constant(Recipe::literal(0.0, 1.0)));
    Plane { slopes: [Some(slope), None], rest: builder.binary(Mul, highest, any_share) }
}

/// The greater and the lesser are `(a + b ± |a - b|) / 2`.
fn extreme(builder: &mut Builder, op: Binary, a: Both, b: Both, weight: Value) -> Plane {
    let sign = if op == Max { 0.5 } else { -0.5 };
    let [half, signed_half] = [0.5, sign].map(|own| builder.constant(Recipe::literal(own, own)));
    let difference =
        Both { range: builder.binary(Sub, a.range, b.range), point: builder.binary(Sub, a.point, b.point) };
    let weight = builder.binary(Mul, weight, signed_half);
    let plane = absolute(builder, difference, weight);
    let slopes = [Add, Sub].map(|op| {
        let tilt = builder.binary(Mul, plane.slopes[0]?, signed_half);
        Some(builder.binary(op, half, tilt))
    });
    Plane { slopes, rest: builder.binary(Mul, plane.rest, signed_half) }
}

/// The lower facets touch at the corners on the rising diagonal, and the upper ones at the other two.
fn product(builder: &mut Builder, a: Both, b: Both, weight: Value) -> Plane {
    let [(mid_a, radius_a, off_a), (mid_b, radius_b, off_b)] = [a, b].map(|own| {
        let (middle, offset) = linear::centre(builder, own.range);
        (middle, builder.push(Step::End(Side::Right, offset)), builder.binary(Sub, own.point, middle))
    });
    let radius_b = builder.binary(Mul, radius_b, weight);
    let (along_a, along_b) = (builder.binary(Mul, off_a, radius_b), builder.binary(Mul, off_b, radius_a));
    let along = builder.binary(Add, along_a, along_b);
    let towards = builder.binary(Mul, along, weight);
    let towards = sign(builder, towards);
    let corner = [(mid_a, radius_a), (mid_b, radius_b)].map(|(middle, radius)| {
        let step = builder.binary(Mul, radius, towards);
        let end = builder.binary(Add, middle, step);
        mid(builder, end)
    });
    linear::product(builder, [a.range, b.range], corner)
}

/// The product of `a` and `1 / b`.
fn quotient(builder: &mut Builder, a: Both, b: Both, weight: Value) -> Plane {
    let curve = Curve::Unary(Unary::Powi(-1));
    let inverse = Both { range: curve.value(builder, b.range), point: curve.value(builder, b.point) };
    let Plane { slopes: [of_a, Some(of_inverse)], rest } = product(builder, a, inverse, weight) else {
        unreachable!("a product has two slopes");
    };
    let factor = sign(builder, of_inverse);
    let weight = builder.binary(Mul, weight, factor);
    let inner = along(builder, curve, b, inverse.range, weight);
    let of_b = inner.slopes[0].map(|slope| builder.binary(Mul, slope, of_inverse));
    let more = builder.binary(Mul, inner.rest, of_inverse);
    Plane { slopes: [of_a, of_b], rest: builder.binary(Add, rest, more) }
}
