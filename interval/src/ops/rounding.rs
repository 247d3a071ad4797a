//! Turns results that were rounded to nearest into upper bounds. With directed rounding these do nothing.
//!
//! A normal result `x` is within half an ulp of the exact value, so the next double bounds it. A smaller
//! one is within `2^-1075`, which [`TINY`] covers without making a subnormal. Zeros and signs survive.

use crate::vector::Vector;

pub(crate) const TINY: f64 = f64::MIN_POSITIVE;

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

/// Bounds a positive product or quotient. `x * (1 + 2^-52)` is at least an ulp above `x`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn positive<V: Vector>(x: V) -> V {
    if V::DIRECTED { x } else { x.multiply_add(V::splat(1.0 + f64::EPSILON), V::splat(TINY)) }
}

/// Bounds a product or quotient that is not positive. `x * (1 - 2^-53)` rounds to the next double up.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn nonpositive<V: Vector>(x: V) -> V {
    if V::DIRECTED {
        return x;
    }
    let finite = x.greater(V::splat(f64::MIN));
    finite.multiply_add(V::splat(1.0f64.next_down()), V::splat(TINY)).lesser(V::zero())
}

/// Bounds a product or quotient whose exact value is positive in the lanes of the mask, and only there.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn signed<V: Vector>(x: V, is_positive: V::Mask) -> V {
    if V::DIRECTED { x } else { V::choose(is_positive, positive(x), nonpositive(x)) }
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
