//! The four operations, squares and square roots, with no branch.
//!
//! Throughout, `x` is `[-a, b]` and `y` is `[-c, d]`.

use super::rounding::{nonpositive, roots, signed, signed_or_nan, sum, sum_or_nan};
use super::{Ends, sets};
use crate::Interval;
use crate::vector::Vector;

#[cfg_attr(optimized, inline(always))]
pub(crate) fn add<L: Ends>(x: L, y: L) -> L {
    let ((a, b), (c, d)) = (x.ends(), y.ends());
    L::from_ends(sum(a, c), sum(b, d))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn add_backward<L: Ends>(x: L, y: L, result: L) -> L {
    let ((e, f), (c, d)) = (result.ends(), y.ends());
    sets::meet(x, L::from_ends(sum_or_nan(e, d), sum_or_nan(f, c)))
}

/// Minus the least absolute value. It is finite.
#[cfg_attr(optimized, inline(always))]
fn neg_mignitude<V: Vector>(a: V, b: V) -> V {
    a.lesser(b).lesser(V::zero())
}

/// If some product is positive, the greatest is `a*c` or `b*d`. If none is, the greatest is minus the
/// product of the least absolute values. The lower end is the same with `y` negated.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn mul<L: Ends>(x: L, y: L) -> L {
    let ((a, b), (c, d)) = (x.ends(), y.ends());
    let inner = neg_mignitude(a, b).mul_up(-neg_mignitude(c, d));
    // `greater` keeps its second operand on a tie, so this makes a positive underflow come out as `+0`.
    let inner = if L::V::DIRECTED { inner } else { inner + L::V::zero() };
    // `greater` also drops the NaN of `0 * inf`.
    let hi = a.mul_up(c).greater(b.mul_up(d).greater(inner));
    let neg_lo = a.mul_up(d).greater(b.mul_up(c).greater(inner));
    let (a, b, c, d) = (a.above_zero(), b.above_zero(), c.above_zero(), d.above_zero());
    L::from_ends(signed(neg_lo, (a & d) | (b & c)), signed(hi, (a & c) | (b & d)))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn scale<L: Ends>(x: L, factor: L) -> L {
    let ((a, b), (least, most)) = (x.ends(), factor.bounds());
    L::from_ends(scaled_end(a, least, most), scaled_end(b, least, most))
}

#[cfg_attr(optimized, inline(always))]
fn scaled_end<V: Vector>(end: V, least: V, most: V) -> V {
    let outward = end.above_zero();
    signed(end.mul_up(V::choose(outward, most, least)), outward)
}

/// The greatest `end / y` for `y` between `least` and `most`, whose sign bits are clear.
#[cfg_attr(optimized, inline(always))]
fn divided_end<V: Vector>(end: V, least: V, most: V) -> V {
    let outward = end.above_zero();
    signed(end.div_up(V::choose(outward, least, most)), outward)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn scale_backward<L: Ends>(x: L, factor: L, result: L) -> L {
    let ((e, f), (least, most)) = (result.ends(), factor.bounds());
    sets::meet(x, L::from_ends(divided_end(e, least, most), divided_end(f, least, most)))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn div<L: Ends>(x: L, y: L) -> L {
    let flip = !y.ends().1.above_zero();
    let ((a, b), (c, d)) = (x.negated_where(flip).ends(), y.negated_where(flip).ends());
    let least = c.magnitude();
    let quotient = L::from_ends(divided_end(a, least, d), divided_end(b, least, d));
    let has_pole = c.above_zero() & a.greater(b).above_zero();
    L::select(has_pole, L::constant(Interval::ENTIRE), quotient).only_where(d.above_zero())
}

/// Narrows `x` in `x * y = z`, with two divisions.
///
/// Negating both `y` and `z = [-e, f]` changes nothing, so make `y >= 0` or, if `y` has both signs,
/// `f >= 0`. Then there are three cases.
/// - Both hold 0: any `x` will do.
/// - `y >= 0`: `x` is in the ordinary quotient.
/// - `y` has both signs and `z > 0`: `x >= -e/d` or `x <= e/c`. The first is the ordinary lower bound.
///   Each binds only if `x` misses the other piece.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn mul_backward<L: Ends>(x: L, y: L, z: L) -> L {
    let ((a, b), (c, d)) = (x.ends(), y.ends());
    let (e, f) = z.ends();
    let one_piece = !(c.above_zero() & d.above_zero());
    let constrains = c.lesser(d).lesser(e).below_zero() | f.below_zero();
    let flip = !d.above_zero() | (c.above_zero() & f.below_zero());
    let ((c, d), (e, f)) = (y.negated_where(flip).ends(), z.negated_where(flip).ends());
    let (c, d) = (c.magnitude(), d.magnitude());

    let neg_lo = signed_or_nan(e.div_up(L::V::choose(e.above_zero(), c, d)), e.above_zero());
    let numerator = L::V::choose(one_piece, f, e);
    let outward = one_piece & f.above_zero();
    let hi = signed_or_nan(numerator.div_up(L::V::choose(f.above_zero(), c, d)), outward);

    // Neither piece holds 0, even if its bound is 0.
    let last_negative = L::V::splat(0f64.next_down());
    let lo_binds = constrains & (one_piece | (hi.lesser(last_negative) + a).below_zero());
    let hi_binds = constrains & (one_piece | (neg_lo.lesser(last_negative) + b).below_zero());
    // Choosing a NaN of all ones is a bitwise operation, which is cheaper than a blend.
    let no_bound = L::V::splat(f64::from_bits(u64::MAX));
    sets::meet(
        x,
        L::from_ends(L::V::choose(lo_binds, neg_lo, no_bound), L::V::choose(hi_binds, hi, no_bound)),
    )
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn sqr<L: Ends>(x: L) -> L {
    let (a, b) = x.ends();
    let (neg_least, most) = (neg_mignitude(a, b), a.greater(b));
    let hi = signed(most.mul_up(most), most.above_zero());
    L::from_ends(nonpositive(neg_least.mul_up(-neg_least)), hi)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn sqr_backward<L: Ends>(x: L, result: L) -> L {
    sets::with_magnitude(x, sqrt(result))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn sqrt<L: Ends>(x: L) -> L {
    let (lo, hi) = x.bounds();
    let (neg_root, root) = roots(lo, hi);
    // A negative upper bound stays, and makes the result empty.
    L::from_ends(neg_root, L::V::choose(hi.below_zero(), hi, root))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn sqrt_backward<L: Ends>(x: L, result: L) -> L {
    let (e, f) = result.ends();
    sets::meet(x, sqr(L::from_ends(e.lesser(L::V::zero()), f)).only_where(!f.below_zero()))
}
