//! Exponentials and logarithms. See [`super::kernel`] for how errors are counted.

use std::f64::consts::{LN_2, LN_10, LOG2_E, LOG10_E, SQRT_2};

use super::kernel::{
    ROUNDER, above, inverse_factorials, inverse_odd_numbers, nearest_integer, polynomial, underflow,
};
use super::{Ends, around};
use crate::vector::Vector;

/// `ln 2` to within `2^-94`. The first part has 40 bits, so its product with any exponent is exact.
const LN_2_PARTS: [f64; 2] = [0.6931471805601177, -1.7239444525614835e-13];

/// `(k, p)` with `e^x = 2^k (1 + p)`, for `|x| < 750`.
///
/// `r = x - k ln 2` is at most 0.347. Its first difference is exact, so it is off by `u|r|`, which moves `p`
/// by `0.35u e^r`. The series stops at `r^13`, leaving `0.05u`. Its tail is at most 0.068 (0.054 for
/// `r < 0`), with an error of `5u`, and the last sum costs `u|p|`. So `p` is off by at most `1.3u` for
/// `r > 0` and `0.87u` for `r < 0`: by `1.3u (1 + p)` in either case, and by `3.2u |p|`.
#[cfg_attr(optimized, inline(always))]
pub(super) fn exp_parts<V: Vector>(x: V) -> (V, V) {
    const TAIL: [f64; 12] = inverse_factorials(2, 1, 1.0);
    let k = nearest_integer(x * V::splat(LOG2_E));
    let r = k.multiply_add(V::splat(-LN_2_PARTS[1]), k.multiply_add(V::splat(-LN_2_PARTS[0]), x));
    (k, (r * r).multiply_add(polynomial(r, &TAIL), r))
}

/// `2^k`, for an integer from -1022 to 1023.
#[cfg_attr(optimized, inline(always))]
pub(super) fn power_of_two<V: Vector>(k: V) -> V {
    (k + V::splat(ROUNDER + 1023.0)).shift_into_exponent()
}

/// The error of [`scaled_exp`]: that of [`exp_parts`], and one sum.
pub(super) const EXP_ERROR: f64 = 2.4;

/// `2^shift e^x`. Scaling in two steps makes it overflow and underflow as one rounding would.
#[cfg_attr(optimized, inline(always))]
pub(super) fn scaled_exp<V: Vector>(x: V, shift: V) -> V {
    let lowest = if V::WIDTH == 1 { -746.0 } else { -708.0 };
    let (k, p) = exp_parts(x.greater(V::splat(lowest)).lesser(V::splat(712.0)));
    let k = k + shift;
    let half = nearest_integer(k * V::splat(0.5));
    (V::one() + p) * power_of_two(half) * power_of_two(k - half)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn exp<L: Ends>(x: L) -> L {
    let ((lo, hi), zero, one) = (x.bounds(), L::V::zero(), L::V::one());
    let neg_least = above(-scaled_exp(lo, zero), EXP_ERROR);
    let most = above(scaled_exp(hi, zero), EXP_ERROR).greater(underflow());
    // Where lanes raised the argument to avoid a subnormal, only 0 is a lower bound.
    let neg_least =
        if L::WIDTH == 1 { neg_least } else { L::V::choose(lo.below(L::V::splat(-708.0)), zero, neg_least) };
    L::from_ends(
        L::V::choose(lo.below_zero(), neg_least, neg_least.lesser(-one)),
        L::V::choose(hi.above_zero(), most, most.lesser(one)),
    )
}

/// `(e, m)` with `x = 2^e m` and `m` within a factor `sqrt 2` of 1, for a positive and finite `x`.
#[cfg_attr(optimized, inline(always))]
pub(super) fn split<V: Vector>(x: V) -> (V, V) {
    const TWO_TO_52: f64 = 1.0 / f64::EPSILON;
    let is_subnormal = x.below(V::splat(f64::MIN_POSITIVE));
    let x = V::choose(is_subnormal, x * V::splat(TWO_TO_52), x);
    let bias = V::choose(is_subnormal, V::splat(TWO_TO_52 + 1075.0), V::splat(TWO_TO_52 + 1023.0));
    let e = x.shift_from_exponent().xor_bits(V::splat(TWO_TO_52)) - bias;
    let m = x.and_bits(V::splat(f64::MIN_POSITIVE.next_down())).xor_bits(V::one());
    let is_high = V::splat(SQRT_2).below(m);
    (V::choose(is_high, e + V::one(), e), V::choose(is_high, m * V::splat(0.5), m))
}

/// `(e, ln m)`, from the parts of [`split`].
///
/// With `f = m - 1`, which is exact, and `s = f / (2 + f)`, `ln m = 2 atanh s = f - s (f - 2 s^2 P(s^2))`.
/// As `s^2 < 0.0295`, stopping at `s^21` leaves `0.01u`. The term taken from `f` is at most a fifth of the
/// result, and is off by `4.5u`: `2u` in `s`, `1.5u` in the bracket, and its product. With the last
/// difference, `ln m` is off by `2u`.
#[cfg_attr(optimized, inline(always))]
pub(super) fn ln_parts<V: Vector>(x: V) -> (V, V) {
    const TAIL: [f64; 10] = inverse_odd_numbers(1.0);
    let (e, m) = split(x);
    let f = m - V::one();
    let s = f / (V::splat(2.0) + f);
    let square = s * s;
    let bracket = (square * V::splat(-2.0)).multiply_add(polynomial(square, &TAIL), f);
    (e, (-s).multiply_add(bracket, f))
}

/// The error of [`ln_from_parts`]. The result is never smaller than `ln m`, and costs two more sums.
pub(super) const LN_ERROR: f64 = 4.1;

#[cfg_attr(optimized, inline(always))]
pub(super) fn ln_from_parts<V: Vector>((e, ln_m): (V, V)) -> V {
    e.multiply_add(V::splat(LN_2_PARTS[0]), e.multiply_add(V::splat(LN_2_PARTS[1]), ln_m))
}

#[derive(Clone, Copy)]
enum Base {
    E,
    Two,
    Ten,
}

/// An upper bound of `sign * log(x)`, where `sign` is ±1.
#[cfg_attr(optimized, inline(always))]
fn log_bound<V: Vector>(x: V, sign: f64, base: Base) -> V {
    let ((e, ln_m), sign) = (ln_parts(x), V::splat(sign));
    // A change of base costs a product, and `0.3u` at most for its constant.
    match base {
        Base::E => above(sign * ln_from_parts((e, ln_m)), LN_ERROR),
        Base::Two => {
            let value = sign * ln_m.multiply_add(V::splat(LOG2_E), e);
            V::choose(ln_m.equals(V::zero()), value, above(value, 4.4))
        }
        Base::Ten => {
            let value = ln_from_parts((e, ln_m)) * V::splat(LOG10_E);
            let whole = nearest_integer(value);
            V::choose(power_of_ten(whole).equals(x), sign * whole, above(sign * value, LN_ERROR + 1.4))
        }
    }
}

/// `10^n` in the scalar type if it is a double, and otherwise NaN.
#[cfg_attr(optimized, inline(always))]
fn power_of_ten<V: Vector>(n: V) -> V {
    let mut exponent = [f64::NAN];
    if V::WIDTH == 1 {
        n.store(&mut exponent);
    }
    V::splat(if (0.0..=22.0).contains(&exponent[0]) {
        10u128.pow(exponent[0] as u32) as f64
    } else {
        f64::NAN
    })
}

#[cfg_attr(optimized, inline(always))]
fn logarithm<L: Ends>(x: L, base: Base) -> L {
    let ((lo, hi), infinity) = (x.bounds(), L::V::infinity());
    let neg_lo = L::V::choose(lo.above_zero(), log_bound(lo, -1.0, base), infinity);
    L::from_ends(neg_lo, L::V::choose(hi.below(infinity), log_bound(hi, 1.0, base), infinity))
        .only_where(hi.above_zero())
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn ln<L: Ends>(x: L) -> L {
    logarithm(x, Base::E)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn log2<L: Ends>(x: L) -> L {
    logarithm(x, Base::Two)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn log10<L: Ends>(x: L) -> L {
    logarithm(x, Base::Ten)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn exp_backward<L: Ends>(x: L, result: L) -> L {
    x.meet(result.ln())
}

/// Narrows `x` to `e^exponent`. That is positive, even where its enclosure reaches 0.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn ln_backward<L: Ends>(x: L, exponent: L) -> L {
    x.meet(exponent.exp()).only_where(x.ends().1.above_zero())
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn log2_backward<L: Ends>(x: L, result: L) -> L {
    x.ln_backward(result.scale(L::constant(around(LN_2))))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn log10_backward<L: Ends>(x: L, result: L) -> L {
    x.ln_backward(result.scale(L::constant(around(LN_10))))
}
