//! What the elementary functions share.
//!
//! Each is a polynomial kernel on doubles, widened by a bound on its relative error. The bounds count units
//! of `u = 2^-53`, the error of one rounding. They charge every product and every sum, so they hold with
//! FMA and without, and are rounded up by more than their terms of second order.
//!
//! The polynomials are Taylor's, so the compiler computes the coefficients and the remainder is textbook.

use super::rounding::TINY;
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
    V::splat(if V::WIDTH == 1 { f64::from_bits(4) } else { TINY })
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

/// Horner's rule, constant term first.
///
/// If each term is at most a sixth of the one before, the relative error is below `3u`: a step costs `u` for
/// its coefficient and `u` for its sum, and inherits a fifth of the error of `x`, the product and the rest.
#[cfg_attr(optimized, inline(always))]
pub(super) fn polynomial<V: Vector, const N: usize>(x: V, coefficients: &[f64; N]) -> V {
    let mut sum = V::splat(coefficients[N - 1]);
    for &coefficient in coefficients[..N - 1].iter().rev() {
        sum = sum.multiply_add(x, V::splat(coefficient));
    }
    sum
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
