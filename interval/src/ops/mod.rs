//! Every interval operation, written once for all lane types.
//!
//! An interval is the pair `(-lo, hi)`, so that both ends are upper bounds. Operands are taken to be
//! non-empty: no end is NaN or `-inf`. An empty result is any pair whose sum is not `>= 0`.

pub(crate) mod angle;
pub(crate) mod basic;
pub(crate) mod circular;
pub(crate) mod exponential;
pub(crate) mod hyperbolic;
mod kernel;
pub(crate) mod piecewise;
pub(crate) mod power;
pub(crate) mod quadratic;
mod reduction;
pub(crate) mod rounding;
pub(crate) mod sets;

use crate::vector::Vector;
use crate::{Interval, Lanes};

/// A lane type whose ends are open to this crate.
pub(crate) trait Ends: Lanes {
    type V: Vector<Mask = Self::Mask>;

    fn from_ends(neg_lo: Self::V, hi: Self::V) -> Self;
    /// `(-lo, hi)`.
    fn ends(self) -> (Self::V, Self::V);

    #[inline(always)]
    fn from_bounds(lo: Self::V, hi: Self::V) -> Self {
        Self::from_ends(-lo, hi)
    }

    /// `(lo, hi)`.
    #[inline(always)]
    fn bounds(self) -> (Self::V, Self::V) {
        let (neg_lo, hi) = self.ends();
        (-neg_lo, hi)
    }

    #[inline(always)]
    fn between(lo: f64, hi: f64) -> Self {
        Self::constant(Interval::new(lo, hi))
    }

    #[inline(always)]
    fn nonnegative_part(self) -> Self {
        self.meet(Self::between(0.0, f64::INFINITY))
    }

    /// Empties the lanes outside the mask.
    #[inline(always)]
    fn only_where(self, mask: Self::Mask) -> Self {
        Self::select(mask, self, Self::constant(Interval::EMPTY))
    }

    #[inline(always)]
    fn negated_where(self, mask: Self::Mask) -> Self {
        Self::select(mask, -self, self)
    }
}

/// Encloses a real number, given the double nearest to it.
#[inline(always)]
pub(crate) const fn around(nearest: f64) -> Interval {
    Interval::new(nearest.next_down(), nearest.next_up())
}

/// Implements methods of `Arithmetic` by handing `$define` their names, operands and functions.
macro_rules! each_operation {
    ($define:ident) => {
        $define!(light, basic: sqr() add_backward(other, result));
        $define!(light, piecewise: abs() min(other) max(other));
        $define!(medium, basic: scale(factor) sqrt() mul_backward(other, result) scale_backward(factor, result)
            sqr_backward(result) sqrt_backward(result));
        $define!(medium, piecewise: sign() floor() ceil() abs_backward(result) max_backward(other, result));
        $define!(heavy, piecewise: sign_backward(result) floor_backward(result) ceil_backward(result));
        $define!(heavy, quadratic: quadratic(a, b) quadratic_backward(a, b, result));
        crate::ops::each_elementary_operation!($define);
    };
}
pub(crate) use each_operation;

/// The part of [`each_operation`] that needs polynomial kernels.
macro_rules! each_elementary_operation {
    ($define:ident) => {
        $define!(heavy, exponential: exp() exp_backward(result) ln() ln_backward(result)
            log2() log2_backward(result) log10() log10_backward(result));
        $define!(heavy, power: cbrt() cbrt_backward(result)
            pow(exponent) pow_backward_left(exponent, result) pow_backward_right(base, result));
        $define!(heavy, circular: sin() sin_backward(result) cos() cos_backward(result)
            tan() tan_backward(result));
        $define!(heavy, angle: asin() asin_backward(result) acos() acos_backward(result)
            atan() atan_backward(result)
            atan2(x) atan2_backward_left(x, result) atan2_backward_right(y, result));
        $define!(heavy, hyperbolic: sinh() sinh_backward(result) cosh() cosh_backward(result)
            tanh() tanh_backward(result) asinh() asinh_backward(result)
            acosh() acosh_backward(result) atanh() atanh_backward(result));
    };
}
pub(crate) use each_elementary_operation;
