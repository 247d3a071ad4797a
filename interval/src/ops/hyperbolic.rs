//! The hyperbolic functions and their inverses. See [`super::kernel`] for how errors are counted.

use std::f64::consts::LN_2;

use super::exponential::{EXP_ERROR, LN_ERROR, exp_parts, ln_from_parts, ln_parts, power_of_two, scaled_exp};
use super::kernel::{above, each_end};
use super::{Ends, sets};
use crate::vector::Vector;

/// Beyond this, `e^-x` is lost beside 1.
const SATURATED: f64 = 40.0;
/// Beyond this, 1 is lost beside `x^2`.
const LARGE: f64 = 1e9;

/// `e^x - 1` for `0 <= x <= SATURATED`, to within `5.3u`. The worst case is `k = 1` and `r = -0.347`, where
/// `2p` is off by `1.74u` and the result is 0.414. The sum adds `u`.
#[cfg_attr(optimized, inline(always))]
fn exp_minus_one<V: Vector>(x: V) -> V {
    let (k, p) = exp_parts(x.lesser(V::splat(SATURATED)));
    let scale = power_of_two(k);
    scale.multiply_add(p, scale - V::one())
}

/// With `t = e^x - 1`, `2 sinh x = t + t / (t + 1)`. The second term is the smaller, and adds `2u` to the
/// error of `t`. With the sum that makes `7.3u`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn sinh<L: Ends>(x: L) -> L {
    let one = L::V::one();
    each_end!(x, |end| {
        let size = end.magnitude();
        let t = exp_minus_one(size);
        let moderate = L::V::splat(0.5) * (t + t / (t + one));
        let value = L::V::choose(size.below(L::V::splat(SATURATED)), moderate, scaled_exp(size, -one));
        above(value.times_sign(end), 7.4)
    })
}

/// With `h = e^x / 2`, `cosh x = h + 1/(4h)`. The quotient is the smaller term, so it costs `u/2`, and the
/// sum costs `u`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn cosh<L: Ends>(x: L) -> L {
    let one = L::V::one();
    let value = each_end!(x.abs(), |end| {
        let half = scaled_exp(end.magnitude(), -one);
        let bound = above((half + L::V::splat(0.25) / half).times_sign(end), EXP_ERROR + 1.6);
        L::V::choose(end.equals(L::V::zero()), one, bound)
    });
    value.meet(L::between(1.0, f64::INFINITY))
}

/// With `t = e^2x - 1`, `tanh x = t / (t + 2)`: two more roundings. Saturating `t` costs `0.08u`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn tanh<L: Ends>(x: L) -> L {
    each_end!(x, |end| {
        let t = exp_minus_one(end.magnitude() + end.magnitude());
        above((t / (t + L::V::splat(2.0))).times_sign(end), 7.4).lesser(L::V::one())
    })
}

/// The error of the inverse functions: `1.5u` more than a logarithm for [`ln_one_plus`], and at most `4u`
/// in its argument, to which it is never more sensitive than in proportion.
const INVERSE_ERROR: f64 = LN_ERROR + 5.5;

/// `ln(1 + t)` for a finite `t >= 0`. What the sum `w = 1 + t` loses is recovered, and added to first order.
#[cfg_attr(optimized, inline(always))]
fn ln_one_plus<V: Vector>(t: V) -> V {
    let w = V::one() + t;
    ln_from_parts(ln_parts(w)) + (t - (w - V::one())) / w
}

/// `ln(1 + t)`, or `ln 2x` where `x` is so large that `t` might have overflowed.
#[cfg_attr(optimized, inline(always))]
fn area<V: Vector>(x: V, t: V) -> V {
    let is_large = V::splat(LARGE).below(x);
    let value =
        ln_one_plus(V::choose(is_large, x - V::one(), t)) + V::choose(is_large, V::splat(LN_2), V::zero());
    V::choose(x.below(V::infinity()), value, x)
}

/// `t = x + x^2 / (1 + sqrt(1 + x^2))`. The second term is the smaller and is off by `5u`, so `t` by `3.5u`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn asinh<L: Ends>(x: L) -> L {
    let one = L::V::one();
    each_end!(x, |end| {
        let (size, square) = (end.magnitude(), end * end);
        above(area(size, size + square / (one + (one + square).root())).times_sign(end), INVERSE_ERROR)
    })
}

/// With `d = x - 1`, which is exact, `t = d + sqrt(d (d + 2))` is off by `3u`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn acosh<L: Ends>(x: L) -> L {
    let x = x.meet(L::between(1.0, f64::INFINITY));
    let value = each_end!(x, |end| {
        let d = end.magnitude() - L::V::one();
        let t = d + (d * (d + L::V::splat(2.0))).root();
        above(area(end.magnitude(), t).times_sign(end), INVERSE_ERROR)
    });
    value.only_where(!x.is_empty())
}

/// `2 atanh x = ln(1 + t)`, where `t = 2x / (1 - x)` is off by `2u`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn atanh<L: Ends>(x: L) -> L {
    let ((a, b), one) = (x.ends(), L::V::one());
    let value = each_end!(x, |end| {
        let size = end.magnitude();
        let value = L::V::splat(0.5) * ln_one_plus((size + size) / (one - size));
        L::V::choose(end.below(one), above(value.times_sign(end), INVERSE_ERROR), L::V::infinity())
    });
    value.only_where((-one).below(a.lesser(b)))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn sinh_backward<L: Ends>(x: L, result: L) -> L {
    x.meet(result.asinh())
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn cosh_backward<L: Ends>(x: L, result: L) -> L {
    sets::with_magnitude(x, result.acosh())
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn tanh_backward<L: Ends>(x: L, result: L) -> L {
    x.meet(result.atanh())
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn asinh_backward<L: Ends>(x: L, result: L) -> L {
    x.meet(result.sinh())
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn acosh_backward<L: Ends>(x: L, result: L) -> L {
    let result = result.nonnegative_part();
    x.meet(result.cosh()).only_where(!result.is_empty())
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn atanh_backward<L: Ends>(x: L, result: L) -> L {
    x.meet(result.tanh())
}
