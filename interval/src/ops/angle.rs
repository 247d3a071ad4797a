//! The inverse circular functions. See [`super::kernel`] for how errors are counted.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use super::kernel::{above, each_end, inverse_odd_numbers, polynomial, underflow};
use super::{Ends, sets};
use crate::vector::Vector;
use crate::{Interval, Mask};

/// The doubles nearest to π and π/2 are below them, and these are above.
const PI_UP: f64 = PI.next_up();
const HALF_PI_UP: f64 = FRAC_PI_2.next_up();

const ATAN_HALF: f64 = 0.4636476090008061;

/// The error of [`arctangent`].
const ERROR: f64 = 4.9;

/// `atan(rise / run)` for operands that are not negative, the larger between `1/2` and `1e300`.
///
/// For a ratio `q <= 1`, `atan q = atan c + atan t` with `t = (q - c) / (1 + cq)`, where `c` is 0, 1/2 or 1.
/// The numerator is exact (Sterbenz), so `t` is off by `2u`. As `|t| <= 1/4`, stopping at `t^25` leaves
/// `0.08u`, and the series adds `1.2u`. The worst case is `q = 1/4`, where `atan t` is 0.9 of the result and
/// `atan c`, off by `0.45u`, is 1.9 of it: with the sum, `4.8u`. Taking it from π/2 shrinks that.
#[cfg_attr(optimized, inline(always))]
fn arctangent<V: Vector>(rise: V, run: V) -> V {
    const TAIL: [f64; 12] = inverse_odd_numbers(-1.0);
    let (small, large) = (rise.lesser(run), rise.greater(run));
    let (is_low, is_high) = (small.below(V::splat(0.25) * large), (V::splat(0.72) * large).below(small));
    let c = V::choose(is_low, V::zero(), V::choose(is_high, V::one(), V::splat(0.5)));
    let atan_c = V::choose(is_low, V::zero(), V::choose(is_high, V::splat(FRAC_PI_4), V::splat(ATAN_HALF)));
    let t = (-c).multiply_add(large, small) / c.multiply_add(small, large);
    let square = t * t;
    let angle = atan_c + (t * square).multiply_add(polynomial(square, &TAIL), t);
    V::choose(run.below(rise), V::splat(FRAC_PI_2) - angle, angle)
}

/// `atan(slope)` for `slope >= 0`.
#[cfg_attr(optimized, inline(always))]
fn inclination<V: Vector>(slope: V) -> V {
    arctangent(slope.lesser(V::splat(1e30)), V::one())
}

/// `π - angle` in the lanes of the mask. For an acute angle that makes no relative error here larger.
#[cfg_attr(optimized, inline(always))]
fn supplement_where<V: Vector>(mask: V::Mask, angle: V) -> V {
    V::choose(mask, V::splat(PI) - angle, angle)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn atan<L: Ends>(x: L) -> L {
    each_end!(x, |end| above(inclination(end.magnitude()).times_sign(end), ERROR)
        .lesser(L::V::splat(HALF_PI_UP)))
}

/// The error of an angle one of whose sides comes from [`other_side`].
const ARC_ERROR: f64 = ERROR + 2.5;

/// `sqrt(1 - x^2)`, to within `2.5u`.
#[cfg_attr(optimized, inline(always))]
fn other_side<V: Vector>(x: V) -> V {
    ((V::one() - x) * (V::one() + x)).root()
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn asin<L: Ends>(x: L) -> L {
    let x = x.meet(L::between(-1.0, 1.0));
    let angle = each_end!(x, |end| {
        above(arctangent(end.magnitude(), other_side(end)).times_sign(end), ARC_ERROR)
            .lesser(L::V::splat(HALF_PI_UP))
    });
    angle.only_where(!x.is_empty())
}

#[cfg_attr(optimized, inline(always))]
fn arccosine<V: Vector>(x: V) -> V {
    supplement_where(x.below_zero(), arctangent(other_side(x), x.magnitude()))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn acos<L: Ends>(x: L) -> L {
    let x = x.meet(L::between(-1.0, 1.0));
    let (lo, hi) = x.bounds();
    let most = above(arccosine(lo), ARC_ERROR).lesser(L::V::splat(PI_UP));
    L::from_ends(above(-arccosine(hi), ARC_ERROR), most).only_where(!x.is_empty())
}

/// The angle of `(x, y)` for `y >= 0`, to within `ERROR + 1`. The origin counts as left if `is_left`.
#[cfg_attr(optimized, inline(always))]
fn direction<V: Vector>(y: V, x: V, is_left: V::Mask) -> V {
    supplement_where(is_left, inclination(V::choose(y.above_zero(), y / x.magnitude(), V::zero())))
}

/// The angles of the part of the box with `y >= 0`, in the lanes of the mask. Both ends are at corners. If
/// the origin is all there is, they come out reversed.
#[cfg_attr(optimized, inline(always))]
fn upper_angles<L: Ends>(y: L, x: L, mask: L::Mask) -> L {
    if !mask.any() {
        return L::constant(Interval::EMPTY);
    }
    let ((bottom, top), (left, right)) = (y.nonnegative_part().bounds(), x.bounds());
    let least = direction(L::V::choose(right.above_zero(), bottom, top), right, !right.above_zero());
    let most = direction(L::V::choose(left.below_zero(), bottom, top), left, left.below_zero());
    let most = above(most, ERROR + 1.0).lesser(L::V::splat(PI_UP));
    let most = L::V::choose(top.above_zero(), most.greater(underflow()), most);
    L::from_ends(above(-least, ERROR + 1.0), most).only_where(mask)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn atan2<L: Ends>(y: L, x: L) -> L {
    let (lo, hi) = y.bounds();
    sets::union(upper_angles(y, x, !hi.below_zero()), -upper_angles(-y, x, lo.below_zero()))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn asin_backward<L: Ends>(x: L, result: L) -> L {
    let angle = result.meet(L::between(-HALF_PI_UP, HALF_PI_UP));
    x.meet(angle.sin()).only_where(!angle.is_empty())
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn acos_backward<L: Ends>(x: L, result: L) -> L {
    let angle = result.meet(L::between(0.0, PI_UP));
    x.meet(angle.cos()).only_where(!angle.is_empty())
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn atan_backward<L: Ends>(x: L, result: L) -> L {
    let angle = result.meet(L::between(-FRAC_PI_2, FRAC_PI_2));
    let ((a, b), (e, f)) = (angle.tan().ends(), result.ends());
    let (pole, infinity) = (L::V::splat(FRAC_PI_2), L::V::infinity());
    let slope =
        L::from_ends(L::V::choose(pole.below(e), infinity, a), L::V::choose(pole.below(f), infinity, b));
    x.meet(slope).only_where(!angle.is_empty())
}

/// Narrows `(y, x)` one quadrant at a time. Reflected into the first, `x sin θ = y cos θ` with no factor
/// negative. The sine rises there as the cosine falls, so treating them as independent loses nothing.
#[cfg_attr(optimized, inline(always))]
fn atan2_backward<L: Ends>(y: L, x: L, result: L) -> (L, L) {
    let (mut all_y, mut all_x) = (L::constant(Interval::EMPTY), L::constant(Interval::EMPTY));
    for (is_below, is_left) in [(false, false), (false, true), (true, false), (true, true)] {
        let (below, left) = (L::Mask::splat(is_below), L::Mask::splat(is_left));
        let quadrant = if is_left { L::between(FRAC_PI_2, PI_UP) } else { L::between(0.0, HALF_PI_UP) };
        let angle = result.negated_where(below).meet(quadrant);
        let (y, x) = (y.negated_where(below).nonnegative_part(), x.negated_where(left).nonnegative_part());
        // The horizontal axis belongs to the upper quadrants.
        let present = !(angle.is_empty() | y.is_empty() | x.is_empty()) & (!below | y.ends().1.above_zero());
        if !present.any() {
            continue;
        }
        let (sine, cosine) =
            (angle.sin().nonnegative_part(), angle.cos().negated_where(left).nonnegative_part());
        let (y, x) = (y.mul_backward(cosine, x * sine), x.mul_backward(sine, y * cosine));
        let is_void = sine.is_empty() | cosine.is_empty() | y.is_empty() | x.is_empty();
        let present = present & !is_void & y.hull(x).ends().1.above_zero();
        all_y = all_y.hull(y.negated_where(below).only_where(present));
        all_x = all_x.hull(x.negated_where(left).only_where(present));
    }
    (all_y, all_x)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn atan2_backward_left<L: Ends>(y: L, x: L, result: L) -> L {
    atan2_backward(y, x, result).0
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn atan2_backward_right<L: Ends>(x: L, y: L, result: L) -> L {
    atan2_backward(y, x, result).1
}
