//! Every operation of the language, forward and backward.

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::{Interval, Mask};

/// Interval arithmetic on one interval or on a vector of them.
///
/// A forward operation encloses the function's values on the part of its operands where it is defined, and
/// is empty if there is no such part. A backward operation narrows `self`, an operand, and keeps every
/// member at which the function can take a value in `result`.
///
/// [`Interval`] gives an empty result for an empty operand. In the other types such a lane's result is
/// unspecified, so ask [`is_empty`](Self::is_empty) wherever emptiness can arise.
///
/// The trait is sealed, so that it can gain operations.
pub trait Arithmetic:
    Sealed
    + Copy
    + Debug
    + Send
    + Sync
    + 'static
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// One truth value for each lane.
    type Mask: Mask;

    /// The same interval in every lane.
    fn constant(value: Interval) -> Self;
    /// The intersection. It is empty if `self` is.
    fn meet(self, other: Self) -> Self;
    /// The smallest interval that holds both. [`Interval::EMPTY`] is neutral in every type.
    fn hull(self, other: Self) -> Self;
    /// Where there is no member.
    fn is_empty(self) -> Self::Mask;

    /// A quicker product, for a `factor` that is bounded and strictly positive.
    fn scale(self, factor: Self) -> Self;
    /// The square.
    fn sqr(self) -> Self;
    /// The exact range of `a * self^2 + b * self`.
    fn quadratic(self, a: Self, b: Self) -> Self;
    /// The square root, on `x >= 0`.
    fn sqrt(self) -> Self;
    /// The cube root.
    fn cbrt(self) -> Self;
    /// The exponential.
    fn exp(self) -> Self;
    /// The natural logarithm, on `x > 0`.
    fn ln(self) -> Self;
    /// The binary logarithm, on `x > 0`.
    fn log2(self) -> Self;
    /// The decimal logarithm, on `x > 0`.
    fn log10(self) -> Self;
    /// The sine.
    fn sin(self) -> Self;
    /// The cosine.
    fn cos(self) -> Self;
    /// The tangent, away from its poles.
    fn tan(self) -> Self;
    /// The arcsine, on `[-1, 1]`.
    fn asin(self) -> Self;
    /// The arccosine, on `[-1, 1]`.
    fn acos(self) -> Self;
    /// The arctangent.
    fn atan(self) -> Self;
    /// The hyperbolic sine.
    fn sinh(self) -> Self;
    /// The hyperbolic cosine.
    fn cosh(self) -> Self;
    /// The hyperbolic tangent.
    fn tanh(self) -> Self;
    /// The inverse hyperbolic sine.
    fn asinh(self) -> Self;
    /// The inverse hyperbolic cosine, on `x >= 1`.
    fn acosh(self) -> Self;
    /// The inverse hyperbolic tangent, on `(-1, 1)`.
    fn atanh(self) -> Self;
    /// The absolute value.
    fn abs(self) -> Self;
    /// The sign: -1, 0 or 1.
    fn sign(self) -> Self;
    /// The greatest integer that is not above.
    fn floor(self) -> Self;
    /// The least integer that is not below.
    fn ceil(self) -> Self;
    /// An integer power of any base, except 0 when `n < 0`.
    fn powi(self, n: i32) -> Self;
    /// A real power, for a positive base, or a zero base and a positive exponent.
    fn pow(self, exponent: Self) -> Self;
    /// The angle of the point `(x, self)`, in `(-π, π]` and undefined at the origin.
    fn atan2(self, x: Self) -> Self;
    /// The lesser of the two.
    fn min(self, other: Self) -> Self;
    /// The greater of the two.
    fn max(self, other: Self) -> Self;

    /// Narrows `self` in `-self = result`.
    #[inline(always)]
    fn neg_backward(self, result: Self) -> Self {
        self.meet(-result)
    }
    /// Narrows `self` in `self + other = result`.
    fn add_backward(self, other: Self, result: Self) -> Self;
    /// Narrows `self` in `self - right = result`.
    #[inline(always)]
    fn sub_backward_left(self, right: Self, result: Self) -> Self {
        self.add_backward(-right, result)
    }
    /// Narrows `self` in `left - self = result`.
    #[inline(always)]
    fn sub_backward_right(self, left: Self, result: Self) -> Self {
        self.add_backward(result, left)
    }
    /// Narrows `self` in `self * other = result`.
    fn mul_backward(self, other: Self, result: Self) -> Self;
    /// Narrows `self` in `self.scale(factor) = result`.
    fn scale_backward(self, factor: Self, result: Self) -> Self;
    /// Narrows `self` in `self / right = result`.
    #[inline(always)]
    fn div_backward_left(self, right: Self, result: Self) -> Self {
        self.meet(result * right)
    }
    /// Narrows `self` in `left / self = result`.
    #[inline(always)]
    fn div_backward_right(self, left: Self, result: Self) -> Self {
        self.mul_backward(result, left)
    }
    /// Narrows `self` in `sqr(self) = result`.
    fn sqr_backward(self, result: Self) -> Self;
    /// Narrows `self` in `a * self^2 + b * self = result`, to the hull of the solutions.
    fn quadratic_backward(self, a: Self, b: Self, result: Self) -> Self;
    /// Narrows `self` in `sqrt(self) = result`.
    fn sqrt_backward(self, result: Self) -> Self;
    /// Narrows `self` in `cbrt(self) = result`.
    fn cbrt_backward(self, result: Self) -> Self;
    /// Narrows `self` in `exp(self) = result`.
    fn exp_backward(self, result: Self) -> Self;
    /// Narrows `self` in `ln(self) = result`.
    fn ln_backward(self, result: Self) -> Self;
    /// Narrows `self` in `log2(self) = result`.
    fn log2_backward(self, result: Self) -> Self;
    /// Narrows `self` in `log10(self) = result`.
    fn log10_backward(self, result: Self) -> Self;
    /// Narrows `self` in `sin(self) = result`.
    fn sin_backward(self, result: Self) -> Self;
    /// Narrows `self` in `cos(self) = result`.
    fn cos_backward(self, result: Self) -> Self;
    /// Narrows `self` in `tan(self) = result`.
    fn tan_backward(self, result: Self) -> Self;
    /// Narrows `self` in `asin(self) = result`.
    fn asin_backward(self, result: Self) -> Self;
    /// Narrows `self` in `acos(self) = result`.
    fn acos_backward(self, result: Self) -> Self;
    /// Narrows `self` in `atan(self) = result`.
    fn atan_backward(self, result: Self) -> Self;
    /// Narrows `self` in `sinh(self) = result`.
    fn sinh_backward(self, result: Self) -> Self;
    /// Narrows `self` in `cosh(self) = result`.
    fn cosh_backward(self, result: Self) -> Self;
    /// Narrows `self` in `tanh(self) = result`.
    fn tanh_backward(self, result: Self) -> Self;
    /// Narrows `self` in `asinh(self) = result`.
    fn asinh_backward(self, result: Self) -> Self;
    /// Narrows `self` in `acosh(self) = result`.
    fn acosh_backward(self, result: Self) -> Self;
    /// Narrows `self` in `atanh(self) = result`.
    fn atanh_backward(self, result: Self) -> Self;
    /// Narrows `self` in `abs(self) = result`.
    fn abs_backward(self, result: Self) -> Self;
    /// Narrows `self` in `sign(self) = result`.
    fn sign_backward(self, result: Self) -> Self;
    /// Narrows `self` in `floor(self) = result`.
    fn floor_backward(self, result: Self) -> Self;
    /// Narrows `self` in `ceil(self) = result`.
    fn ceil_backward(self, result: Self) -> Self;
    /// Narrows `self` in `self^n = result`.
    fn powi_backward(self, n: i32, result: Self) -> Self;
    /// Narrows `self` in `self^exponent = result`.
    fn pow_backward_left(self, exponent: Self, result: Self) -> Self;
    /// Narrows `self` in `base^self = result`.
    fn pow_backward_right(self, base: Self, result: Self) -> Self;
    /// Narrows `self` in `atan2(self, x) = result`.
    fn atan2_backward_left(self, x: Self, result: Self) -> Self;
    /// Narrows `self` in `atan2(y, self) = result`.
    fn atan2_backward_right(self, y: Self, result: Self) -> Self;
    /// Narrows `self` in `min(self, other) = result`.
    #[inline(always)]
    fn min_backward(self, other: Self, result: Self) -> Self {
        -(-self).max_backward(-other, -result)
    }
    /// Narrows `self` in `max(self, other) = result`.
    fn max_backward(self, other: Self, result: Self) -> Self;
}

/// Public, but out of reach of other crates.
pub trait Sealed {}
