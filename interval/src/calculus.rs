//! Where the operations are defined and Lipschitz, and their derivatives.

use std::f64::consts::{LOG2_E, LOG10_E};

use crate::ops::around;
use crate::{Binary, Interval, Lanes, Mask, Unary};

/// What is certain of an operation on the **whole** of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Validity<M> {
    /// It is defined at every point.
    pub defined: M,
    /// It is defined and locally Lipschitz at every point, so its derivative bounds every slope.
    pub lipschitz: M,
}

impl<M: Mask> Validity<M> {
    #[inline(always)]
    fn smooth_where(defined: M) -> Self {
        Self { defined, lipschitz: defined }
    }

    #[inline(always)]
    fn total(lipschitz: M) -> Self {
        Self { defined: M::splat(true), lipschitz }
    }
}

#[inline(always)]
pub(crate) fn number<L: Lanes>(x: f64) -> L {
    L::constant(Interval::point(x))
}

impl Unary {
    /// Whether the function is defined, and Lipschitz, on the whole of `x`.
    #[cfg_attr(optimized, inline(always))]
    pub fn validity<L: Lanes>(self, x: L) -> Validity<L::Mask> {
        let (zero, one) = (number::<L>(0.0), number::<L>(1.0));
        match self {
            Self::Sqrt => Validity { defined: zero.certainly_le(x), lipschitz: zero.certainly_lt(x) },
            Self::Acosh => Validity { defined: one.certainly_le(x), lipschitz: one.certainly_lt(x) },
            Self::Asin | Self::Acos => {
                Validity { defined: x.abs().certainly_le(one), lipschitz: x.abs().certainly_lt(one) }
            }
            Self::Ln | Self::Log2 | Self::Log10 => Validity::smooth_where(zero.certainly_lt(x)),
            Self::Atanh => Validity::smooth_where(x.abs().certainly_lt(one)),
            Self::Tan => Validity::smooth_where(x.tan().is_bounded()),
            Self::Powi(..0) => Validity::smooth_where(!x.contains_zero()),
            Self::Cbrt => Validity::total(!x.contains_zero()),
            Self::Sign | Self::Floor | Self::Ceil => Validity::total(self.apply(x).is_thin()),
            Self::Neg
            | Self::Sqr
            | Self::Exp
            | Self::Sin
            | Self::Cos
            | Self::Atan
            | Self::Sinh
            | Self::Cosh
            | Self::Tanh
            | Self::Asinh
            | Self::Abs
            | Self::Powi(0..) => Validity::total(L::Mask::splat(true)),
        }
    }

    /// Encloses the derivatives on `x`, generalised ones included, given the function's `value` there.
    /// It bounds the function's slopes only where [`validity`](Self::validity) says it is Lipschitz.
    #[cfg_attr(optimized, inline(always))]
    pub fn derivative<L: Lanes>(self, x: L, value: L) -> L {
        let (zero, one) = (number::<L>(0.0), number::<L>(1.0));
        match self {
            Self::Neg => -one,
            Self::Sqr | Self::Powi(2) => x + x,
            Self::Sqrt => number::<L>(0.5) / value,
            Self::Cbrt => one / value.sqr().scale(number(3.0)),
            Self::Exp => value,
            Self::Ln => one / x,
            Self::Log2 => L::constant(around(LOG2_E)) / x,
            Self::Log10 => L::constant(around(LOG10_E)) / x,
            Self::Sin => x.cos(),
            Self::Cos => -x.sin(),
            Self::Tan => one + value.sqr(),
            Self::Asin => one / one_minus_square(x).sqrt(),
            Self::Acos => -one / one_minus_square(x).sqrt(),
            Self::Atan => one / (one + x.sqr()),
            Self::Sinh => x.cosh(),
            Self::Cosh => x.sinh(),
            Self::Tanh => (one / x.cosh()).sqr(),
            Self::Asinh => one / (one + x.sqr()).sqrt(),
            Self::Acosh => one / ((x - one) * (x + one)).sqrt(),
            Self::Atanh => one / one_minus_square(x),
            Self::Abs => {
                let either = L::constant(Interval::new(-1.0, 1.0));
                L::select(x.contains_zero(), either, x.sign())
            }
            Self::Sign | Self::Floor | Self::Ceil => {
                L::select(value.is_thin(), zero, L::constant(Interval::new(0.0, f64::INFINITY)))
            }
            Self::Powi(0) => zero,
            Self::Powi(1) => one,
            Self::Powi(3) => x.sqr().scale(number(3.0)),
            Self::Powi(n @ 4..) => x.powi(n - 1).scale(number(n.into())),
            Self::Powi(n @ i32::MIN) => -(value / x).scale(number(-f64::from(n))),
            Self::Powi(n) => -x.powi(n - 1).scale(number(-f64::from(n))),
        }
    }
}

/// The first form is sharp on wide intervals, and the second does not cancel near ±1.
#[cfg_attr(optimized, inline(always))]
fn one_minus_square<L: Lanes>(x: L) -> L {
    let (one, size) = (number::<L>(1.0), x.abs());
    (one - x.sqr()).meet((one - size) * (one + size))
}

impl Binary {
    /// Whether the function is defined, and Lipschitz, on the whole box.
    #[cfg_attr(optimized, inline(always))]
    pub fn validity<L: Lanes>(self, left: L, right: L) -> Validity<L::Mask> {
        let zero = number::<L>(0.0);
        match self {
            Self::Add | Self::Sub | Self::Mul | Self::Min | Self::Max => {
                Validity::total(L::Mask::splat(true))
            }
            Self::Div => Validity::smooth_where(!right.contains_zero()),
            Self::Pow => {
                let (positive, from_zero) = (zero.certainly_lt(left), zero.certainly_le(left));
                // At a zero base both partials are bounded if the exponent is above 1.
                Validity {
                    defined: positive | (from_zero & zero.certainly_lt(right)),
                    lipschitz: positive | (from_zero & number::<L>(1.0).certainly_lt(right)),
                }
            }
            Self::Atan2 => {
                let defined = !(left.contains_zero() & right.contains_zero());
                // The cut belongs to the upper half-plane.
                let off_cut = zero.certainly_le(left) | left.certainly_lt(zero) | zero.certainly_lt(right);
                Validity { defined, lipschitz: defined & off_cut }
            }
        }
    }

    /// Encloses the partial derivatives by `left` and by `right`, as [`Unary::derivative`] does.
    #[cfg_attr(optimized, inline(always))]
    pub fn partials<L: Lanes>(self, left: L, right: L, value: L) -> (L, L) {
        let (zero, one) = (number::<L>(0.0), number::<L>(1.0));
        match self {
            Self::Add => (one, one),
            Self::Sub => (one, -one),
            Self::Mul => (right, left),
            Self::Div => (one / right, -(value / right)),
            Self::Pow => {
                // A base of exactly 0 has no logarithm, and may have no power `right - 1`.
                let base = left.hull(left.max(number(f64::MIN_POSITIVE)));
                (right * base.pow(right - one), value * base.ln())
            }
            Self::Atan2 => {
                let norm = left.sqr() + right.sqr();
                (right / norm, -left / norm)
            }
            Self::Min | Self::Max => {
                let (below, above) = (left.certainly_lt(right), right.certainly_lt(left));
                let (only_left, only_right) = if self == Self::Min { (below, above) } else { (above, below) };
                let either = L::constant(Interval::new(0.0, 1.0));
                (
                    L::select(only_left, one, L::select(only_right, zero, either)),
                    L::select(only_right, one, L::select(only_left, zero, either)),
                )
            }
        }
    }
}
