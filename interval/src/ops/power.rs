//! Powers and roots. See [`super::kernel`] for how errors are counted.

use super::exponential::{EXP_ERROR, LN_ERROR, ln_from_parts, ln_parts, power_of_two, scaled_exp, split};
use super::kernel::{above, each_end, nearest_integer, polynomial, underflow};
use super::{Ends, sets};
use crate::vector::Vector;
use crate::{Arithmetic, Interval, Mask, Pack};

/// An upper bound of `x |x|^(n-1)` for `n >= 1`, by squaring and multiplying.
///
/// Rounding the signed product upward moves its magnitude the right way at every step. Rounded to nearest,
/// any chain is off by at most `(1 + u)^(n-1) - 1`, and only gets smaller after an underflow.
#[cfg_attr(optimized, inline(always))]
fn odd_power_bound<V: Vector>(x: V, n: u32) -> V {
    let mut power = x;
    for bit in (0..n.ilog2()).rev() {
        power = power.mul_up(power.magnitude());
        if n >> bit & 1 == 1 {
            power = power.mul_up(x.magnitude());
        }
    }
    if V::DIRECTED || n == 1 {
        return power;
    }
    let bound = above(power, f64::from(n - 1) * 1.001);
    V::choose(x.above_zero(), bound.greater(underflow()), bound)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn powi<L: Ends>(x: L, n: i32) -> L {
    let one = L::constant(Interval::ONE);
    if n == 0 {
        return one;
    }
    let base = if n % 2 == 0 { x.abs() } else { x };
    let power = each_end!(base, |end| odd_power_bound(end, n.unsigned_abs()));
    if n > 0 { power } else { one / power }
}

/// The error of [`general_root`].
const ROOT_ERROR: f64 = EXP_ERROR + 0.47 * (LN_ERROR + 1.0);

/// The `n`th root of a positive and finite `x`, for `n >= 3`.
///
/// With `x = 2^(qn + e) m` and `|e| <= n/2`, the root is `2^q exp(t)`, where `t = ln(2^e m) / n` is at most
/// 0.47. So the errors of the logarithm and of the division count for less than half.
#[cfg_attr(optimized, inline(always))]
fn general_root<V: Vector>(x: V, n: u32) -> V {
    let ((e, ln_m), degree) = (ln_parts(x), V::splat(n.into()));
    let q = nearest_integer(e * V::splat(1.0 / f64::from(n)));
    scaled_exp(ln_from_parts((e - q * degree, ln_m)) / degree, q)
}

/// The error of [`cube_root`].
const CUBE_ROOT_ERROR: f64 = 1.8;

/// A quicker way for `n = 3`, with the same `q`, `e` and `m`.
///
/// Eleven terms of the binomial series give the root of `m` to within `1e-6`, and one step of Halley's method
/// cubes that error, to `0.01u`. The step is too small for its own roundings to count, except the `2u` in the
/// cube, which count for a third, and the last sum.
#[cfg_attr(optimized, inline(always))]
fn cube_root<V: Vector>(x: V) -> V {
    const SERIES: [f64; 11] = {
        let (mut terms, mut i) = ([1.0; 11], 1);
        while i < terms.len() {
            terms[i] = terms[i - 1] * (4.0 / 3.0 / i as f64 - 1.0);
            i += 1;
        }
        terms
    };
    const ROOT_OF_TWO: f64 = 1.259_921_049_894_873;
    let (e, m) = split(x);
    let q = nearest_integer(e * V::splat(1.0 / 3.0));
    let e = q.multiply_add(V::splat(-3.0), e);
    let lead = V::choose(e.below_zero(), V::splat(1.0 / ROOT_OF_TWO), V::one());
    let guess = V::choose(e.above_zero(), V::splat(ROOT_OF_TWO), lead) * polynomial(m - V::one(), &SERIES);
    let (target, cube) = (m * power_of_two(e), guess * guess * guess);
    guess.multiply_add((target - cube) / cube.multiply_add(V::splat(2.0), target), guess) * power_of_two(q)
}

/// An upper bound of the `n`th root of `|x|`, with the sign of `x`, for `n >= 3`.
#[cfg_attr(optimized, inline(always))]
fn odd_root_bound<V: Vector>(x: V, n: u32) -> V {
    let size = x.magnitude();
    let (root, error) =
        if n == 3 { (cube_root(size), CUBE_ROOT_ERROR) } else { (general_root(size, n), ROOT_ERROR) };
    let mut bound = above(root.times_sign(x), error);
    if V::WIDTH == 1 {
        let mut values = [0.0; 2];
        bound.store(&mut values);
        x.store(&mut values[1..]);
        bound = V::splat(tightened_root(values[0], values[1], n));
    }
    V::choose(size.above_zero() & size.below(V::infinity()), bound, x)
}

/// Lowers a bound of the root of `x` while its power proves it one, which finds the exact roots.
fn tightened_root(bound: f64, x: f64, n: u32) -> f64 {
    std::iter::successors(Some(bound.next_down()), |lower| Some(lower.next_down()))
        .take(16)
        .take_while(|&lower| -odd_power_bound(-lower, n) >= x)
        .last()
        .unwrap_or(bound)
}

#[cfg_attr(optimized, inline(always))]
fn odd_root<L: Ends>(x: L, n: u32) -> L {
    each_end!(x, |end| odd_root_bound(end, n))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn cbrt<L: Ends>(x: L) -> L {
    odd_root(x, 3)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn cbrt_backward<L: Ends>(x: L, result: L) -> L {
    x.meet(result.powi(3))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn powi_backward<L: Ends>(x: L, n: i32, result: L) -> L {
    let (one, forward) = (L::constant(Interval::ONE), x.powi(n));
    if n == 0 {
        return x.only_where(one.is_subset(result));
    }
    // A power is much cheaper than a root.
    let holds = forward.is_subset(result) & !forward.is_empty();
    if holds.all() {
        return x;
    }
    let is_even = n % 2 == 0;
    let result = if is_even { result.nonnegative_part() } else { result };
    let root = match n.unsigned_abs() {
        1 => result,
        2 => result.sqrt(),
        4 => result.sqrt().sqrt(),
        3 => result.cbrt(),
        degree => odd_root(result, degree),
    };
    let narrowed = match (is_even, n > 0) {
        (true, true) => sets::with_magnitude(x, root),
        (true, false) => sets::with_magnitude(x, one / root),
        (false, true) => x.meet(root),
        (false, false) => x.mul_backward(root, one),
    };
    L::select(holds, x, narrowed.only_where(!result.is_empty() & !forward.is_empty()))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn pow<L: Ends>(x: L, exponent: L) -> L {
    let zero = L::constant(Interval::ZERO).only_where(x.contains_zero() & exponent.ends().1.above_zero());
    let power = L::select(x.ends().1.above_zero(), (exponent * x.ln()).exp(), zero);
    if L::WIDTH > 1 {
        return power;
    }
    let mut operands = Pack::default();
    x.store(&mut operands, 0);
    exponent.store(&mut operands, 1);
    power.meet(L::constant(algebraic_power(operands.get(0), operands.get(1))))
}

/// Encloses a power whose exponent is a whole number of eighths through square roots, which keeps exact
/// results exact. It says nothing of other powers.
fn algebraic_power(x: Interval, exponent: Interval) -> Interval {
    let mut n = exponent.inf();
    if n != exponent.sup() || (8.0 * n).fract() != 0.0 || n.abs() > 1100.0 {
        return Interval::ENTIRE;
    }
    let mut root = x.nonnegative_part();
    while n.fract() != 0.0 {
        (root, n) = (root.sqrt(), 2.0 * n);
    }
    root.powi(n as i32)
}

/// Where `0^y = 0` is a solution, and where a positive base may give one.
#[cfg_attr(optimized, inline(always))]
fn branches<L: Ends>(base: L, exponent: L, result: L) -> (L::Mask, L::Mask) {
    (
        base.contains_zero() & result.contains_zero() & exponent.ends().1.above_zero(),
        base.ends().1.above_zero() & result.ends().1.above_zero(),
    )
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn pow_backward_left<L: Ends>(x: L, exponent: L, result: L) -> L {
    let (at_zero, positive) = branches(x, exponent, result);
    let logarithm = x.ln().mul_backward(exponent, result.ln());
    let narrowed = x.meet(logarithm.exp()).only_where(positive & !logarithm.is_empty());
    sets::union(narrowed, L::constant(Interval::ZERO).only_where(at_zero))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn pow_backward_right<L: Ends>(y: L, base: L, result: L) -> L {
    let (at_zero, positive) = branches(base, y, result);
    let narrowed = y.mul_backward(base.ln(), result.ln()).only_where(positive);
    sets::union(narrowed, y.nonnegative_part().only_where(at_zero))
}
