//! Turns results that were rounded to nearest into upper bounds. With directed rounding these do nothing.
//!
//! Such a result is within half an ulp of the exact value, so the next double up bounds it. Zeros and signs
//! survive, and a subnormal only comes of an underflow.

use crate::vector::Vector;

/// Just above `2^-53`, so that `|x| * HALF_ULP` is more than half an ulp of `x`, even after rounding.
const HALF_ULP: f64 = (f64::EPSILON / 2.0).next_up();

/// An upper bound of `a + b`, or NaN if that overflows downward.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn sum_or_nan<V: Vector>(a: V, b: V) -> V {
    let sum = a.add_up(b);
    if V::DIRECTED {
        return sum;
    }
    // A sum below 2^-1021 is exact. Above it, a separate product could be subnormal and round back to half
    // an ulp, so the types that may lack FMA take a whole one.
    let step = if V::FUSED { HALF_ULP } else { f64::EPSILON };
    sum.magnitude().multiply_add(V::splat(step), sum)
}

/// An upper bound of `a + b`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn sum<V: Vector>(a: V, b: V) -> V {
    if V::DIRECTED { a.add_up(b) } else { sum_or_nan(a, b).greater(V::splat(f64::MIN)) }
}

/// Bounds a product or quotient that is not positive. A zero bounds it even after an underflow.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn nonpositive<V: Vector>(x: V) -> V {
    if V::DIRECTED { x } else { x.step_inward(x.below_zero()) }
}

/// Bounds a product or quotient, or gives NaN for `+inf`. The mask says where its exact value is positive,
/// which tells an underflow from a true zero. There the sign bit of `x` must be clear.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn signed_or_nan<V: Vector>(x: V, is_positive: V::Mask) -> V {
    if V::DIRECTED { x } else { x.step_outward(is_positive).step_inward(x.below_zero()) }
}

/// As [`signed_or_nan`], with no NaN.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn signed<V: Vector>(x: V, is_positive: V::Mask) -> V {
    if V::DIRECTED { x } else { signed_or_nan(x, is_positive).lesser(V::infinity()) }
}

/// `(-sqrt(lo), sqrt(hi))` rounded up, with negative operands taken as 0. A root is 0 or far from underflow.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn roots<V: Vector>(lo: V, hi: V) -> (V, V) {
    let (lo, hi) = (lo.greater(V::zero()).root_down(), hi.greater(V::zero()).root_up());
    if V::DIRECTED {
        (-lo, hi)
    } else {
        (lo * V::splat(-1.0f64.next_down()), hi * V::splat(1.0 + f64::EPSILON))
    }
}
