//! The functions with corners or steps. They are exact.

use super::rounding::sum;
use super::{Ends, sets};
use crate::vector::Vector;

#[cfg_attr(optimized, inline(always))]
pub(crate) fn abs<L: Ends>(x: L) -> L {
    let (a, b) = x.ends();
    L::from_ends(a.lesser(b).lesser(L::V::zero()), a.greater(b))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn abs_backward<L: Ends>(x: L, result: L) -> L {
    sets::with_magnitude(x, result.nonnegative_part())
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn max<L: Ends>(x: L, y: L) -> L {
    let ((a, b), (c, d)) = (x.ends(), y.ends());
    L::from_ends(a.lesser(c), b.greater(d))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn min<L: Ends>(x: L, y: L) -> L {
    -max(-x, -y)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn max_backward<L: Ends>(x: L, y: L, result: L) -> L {
    let (e, f) = result.ends();
    // Unless `y` can be the maximum, `x` must be.
    let neg_lo = L::V::choose(y.certainly_lt(result), e, L::V::infinity());
    sets::meet(x, L::from_ends(neg_lo, f)).only_where(!result.certainly_lt(y))
}

#[cfg_attr(optimized, inline(always))]
fn sign_of<V: Vector>(x: V) -> V {
    V::choose(x.equals(V::zero()), V::zero(), V::one().times_sign(x))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn sign<L: Ends>(x: L) -> L {
    let (a, b) = x.ends();
    L::from_ends(sign_of(a), sign_of(b))
}

/// The outer steps are open at 0, so an `x` that only touches them there is empty.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn sign_backward<L: Ends>(x: L, result: L) -> L {
    let signs = integers(sets::meet(result, L::between(-1.0, 1.0)));
    let ((e, f), zero, infinity) = (signs.ends(), L::V::zero(), L::V::infinity());
    let sides = L::from_ends(
        L::V::choose(e.above_zero(), infinity, zero),
        L::V::choose(f.above_zero(), infinity, zero),
    );
    let narrowed = sets::meet(x, sides);
    narrowed.only_where(!sets::is_empty(sets::meet(sign(narrowed), signs)))
}

/// The hull of the integer members.
#[cfg_attr(optimized, inline(always))]
fn integers<L: Ends>(x: L) -> L {
    let (a, b) = x.ends();
    L::from_ends(a.round_down(), b.round_down())
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn floor<L: Ends>(x: L) -> L {
    let (lo, hi) = x.bounds();
    L::from_bounds(lo.round_down(), hi.round_down())
}

/// The step is open on the right, so an `x` that starts at its end is empty.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn floor_backward<L: Ends>(x: L, result: L) -> L {
    let steps = integers(result);
    let (e, f) = steps.ends();
    // Below 2^53 the sum of integers is exact.
    let is_exact = f.magnitude().below(L::V::splat(2.0 / f64::EPSILON));
    let end = L::V::choose(is_exact, f + L::V::one(), sum(f, L::V::one()));
    sets::meet(x, L::from_ends(e, end)).only_where(!sets::is_empty(sets::meet(floor(x), steps)))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn ceil<L: Ends>(x: L) -> L {
    -floor(-x)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn ceil_backward<L: Ends>(x: L, result: L) -> L {
    -floor_backward(-x, -result)
}
