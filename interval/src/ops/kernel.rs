//! What the elementary functions share.
//!
//! Each is a polynomial kernel on doubles, widened by a bound on its relative error. The bounds count units
//! of `u = 2^-53`, the error of one rounding. They charge every product and every sum, so they hold with
//! FMA and without, and are rounded up by more than their terms of second order.
//!
//! The polynomials are Taylor's, so the compiler computes the coefficients and the remainder is textbook.

use crate::vector::Vector;

pub(super) const U: f64 = f64::EPSILON / 2.0;

/// Adding this rounds a double below `2^51` to an integer, which lands in the low bits of the sum.
pub(super) const ROUNDER: f64 = 1.5 / f64::EPSILON;

/// Builds an interval from one expression on each of `-lo` and `hi`. That suits an odd, increasing function.
macro_rules! each_end {
    ($x:expr, |$end:ident| $bound:expr) => {{
        let (neg_lo, hi) = $x.ends();
        L::from_ends(
            {
                let $end = neg_lo;
                $bound
            },
            {
                let $end = hi;
                $bound
            },
        )
    }};
}
pub(super) use each_end;

/// Covers the absolute error of a kernel whose result underflows. Lanes stay clear of slow subnormals.
#[inline(always)]
pub(super) fn underflow<V: Vector>() -> V {
    V::splat(if V::WIDTH == 1 { f64::from_bits(4) } else { f64::MIN_POSITIVE })
}

/// An upper bound of a number that `value` approximates to within `error` units, or [`underflow`].
/// It keeps the sign, so `value` may only be 0 if the number is not positive.
#[cfg_attr(optimized, inline(always))]
pub(super) fn above<V: Vector>(value: V, error: f64) -> V {
    let value = value.greater(V::splat(f64::MIN));
    let size = value.magnitude();
    // One more unit pays for the last sum.
    value + size.multiply_add(V::splat((error + 1.0) * U), underflow()).lesser(size)
}

#[inline(always)]
pub(super) fn nearest_integer<V: Vector>(x: V) -> V {
    (x + V::splat(ROUNDER)) - V::splat(ROUNDER)
}

/// A polynomial of at most 18 terms, constant term first. If each term is at most an eighth of the one before
/// and `x` is off by `u`, the result is off by `3u`.
///
/// The small terms go by Estrin's scheme, whose chain is short, and are off by `7u` at most. The first two
/// follow by Horner's rule. Such a step costs `2.15u` for its coefficient and its sum, and inherits a seventh of
/// the errors of `x`, the product and the rest: `3.5u` after one step, and `2.95u` after two.
#[cfg_attr(optimized, inline(always))]
pub(super) fn polynomial<V: Vector, const N: usize>(x: V, coefficients: &[f64; N]) -> V {
    let mut sums = [x; N];
    for (sum, &coefficient) in sums.iter_mut().zip(coefficients) {
        *sum = V::splat(coefficient);
    }
    let mut power = x;
    macro_rules! pair_up {
        ($($stride:literal)+) => {$(
            for pair in 0..(N - 3 + $stride) / (2 * $stride) {
                let first = 2 + pair * 2 * $stride;
                sums[first] = sums[first + $stride].multiply_add(power, sums[first]);
            }
            #[allow(unused_assignments)]
            {
                power = power * power;
            }
        )+};
    }
    pair_up!(1 2 4 8);
    sums[2].multiply_add(x, sums[1]).multiply_add(x, sums[0])
}

/// `sign^(i+1) / (first + i*step)!`. Factorials are exact up to `22!`.
pub(super) const fn inverse_factorials<const N: usize>(first: usize, step: usize, sign: f64) -> [f64; N] {
    let mut coefficients = [0.0; N];
    let (mut i, mut n, mut factorial, mut numerator) = (0, 1, 1.0, sign);
    while i < N {
        while n < first + i * step {
            n += 1;
            factorial *= n as f64;
        }
        coefficients[i] = numerator / factorial;
        numerator *= sign;
        i += 1;
    }
    coefficients
}

/// `sign^(i+1) / (2i + 3)`.
pub(super) const fn inverse_odd_numbers<const N: usize>(sign: f64) -> [f64; N] {
    let mut coefficients = [0.0; N];
    let (mut i, mut numerator) = (0, sign);
    while i < N {
        coefficients[i] = numerator / (2 * i + 3) as f64;
        numerator *= sign;
        i += 1;
    }
    coefficients
}
