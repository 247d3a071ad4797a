//! Conversions to and from inari's interval, and that type as a lane type of width one.
//!
//! The basic operations are inari's own. Its elementary functions need GMP, so those are this crate's.

use inari::Interval as Inari;

use crate::arithmetic::Sealed;
use crate::ops::each_elementary_operation;
use crate::vector::{Vector, inlined};
use crate::{Arithmetic, Interval, Lanes, Pack};

impl From<Inari> for Interval {
    #[inline]
    fn from(x: Inari) -> Self {
        Self::new(x.inf(), x.sup())
    }
}

impl From<Interval> for Inari {
    #[inline]
    fn from(x: Interval) -> Self {
        Self::try_from((x.inf(), x.sup())).unwrap_or(Self::EMPTY)
    }
}

/// Implements methods through [`Interval`].
macro_rules! converted {
    ($weight:ident, $module:ident: $($name:ident($($operand:ident),*))+) => {$(
        #[inline]
        fn $name(self $(, $operand: Self)*) -> Self {
            Interval::from(self).$name($($operand.into()),*).into()
        }
    )+};
}

impl Sealed for Inari {}

impl Arithmetic for Inari {
    type Mask = bool;

    inlined! {
        fn constant(value: Interval) -> Self { value.into() }
        fn meet(self, other: Self) -> Self { self.intersection(other) }
        fn hull(self, other: Self) -> Self { self.convex_hull(other) }
        fn is_empty(self) -> bool { Inari::is_empty(self) }

        fn scale(self, factor: Self) -> Self { self * factor }
        fn sqr(self) -> Self { Inari::sqr(self) }
        fn sqrt(self) -> Self { Inari::sqrt(self) }
        fn abs(self) -> Self { Inari::abs(self) }
        fn sign(self) -> Self { Inari::sign(self) }
        fn floor(self) -> Self { Inari::floor(self) }
        fn ceil(self) -> Self { Inari::ceil(self) }
        fn min(self, other: Self) -> Self { Inari::min(self, other) }
        fn max(self, other: Self) -> Self { Inari::max(self, other) }

        fn add_backward(self, other: Self, result: Self) -> Self { self.meet(result - other) }
        fn scale_backward(self, factor: Self, result: Self) -> Self { self.meet(result / factor) }
        fn mul_backward(self, other: Self, result: Self) -> Self {
            let [first, second] = other.mul_rev_to_pair(result);
            self.meet(first).hull(self.meet(second))
        }
        fn sqr_backward(self, result: Self) -> Self { self.abs_backward(result.sqrt()) }
        fn sqrt_backward(self, result: Self) -> Self { self.meet(nonnegative_part(result).sqr()) }
        fn abs_backward(self, result: Self) -> Self {
            let size = nonnegative_part(result);
            self.meet(size).hull(self.meet(-size))
        }

        fn powi(self, n: i32) -> Self { Interval::from(self).powi(n).into() }
        fn powi_backward(self, n: i32, result: Self) -> Self { Interval::from(self).powi_backward(n, result.into()).into() }
    }

    converted!(heavy, piecewise: sign_backward(result) floor_backward(result) ceil_backward(result)
        max_backward(other, result));
    converted!(heavy, quadratic: quadratic(a, b) quadratic_backward(a, b, result));
    each_elementary_operation!(converted);
}

#[inline(always)]
fn nonnegative_part(x: Inari) -> Inari {
    x.meet(Interval::new(0.0, f64::INFINITY).into())
}

impl Lanes for Inari {
    const WIDTH: usize = 1;

    inlined! {
        fn load(pack: &Pack, part: usize) -> Self { pack.get(part).into() }
        fn store(self, pack: &mut Pack, part: usize) { pack.set(part, self.into()) }
        fn vectorize<R>(body: impl FnOnce() -> R) -> R { f64::vectorize(body) }

        fn select(mask: bool, yes: Self, no: Self) -> Self { if mask { yes } else { no } }
        fn mid(self) -> Self { Lanes::mid(Interval::from(self)).into() }
        fn lower(self) -> Self { Interval::from(self).lower().into() }

        fn certainly_le(self, other: Self) -> bool { self.precedes(other) }
        fn certainly_lt(self, other: Self) -> bool { self.strict_precedes(other) }
        fn is_subset(self, other: Self) -> bool { self.subset(other) }
        fn is_interior(self, other: Self) -> bool { self.interior(other) }
        fn is_bounded(self) -> bool { Interval::from(self).is_bounded() }
        fn contains_zero(self) -> bool { self.contains(0.0) }
        fn shrank(self, old: Self, ratio: f64) -> bool { Interval::from(self).shrank(old.into(), ratio) }
    }
}
