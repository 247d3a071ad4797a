//! [`Interval`] as a lane type of width one, in which empty operands give empty results.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::arithmetic::Sealed;
use crate::ops::sets::{self, inline_if_optimized, lane_methods};
use crate::ops::{self, Ends, basic, each_operation};
use crate::vector::{Vector, inlined};
use crate::{Arithmetic, Interval, Lanes, Pack};

/// Evaluates code that is shared with the lanes, unless an operand is empty.
macro_rules! unless_empty {
    ($($operand:expr),+ => $result:expr) => {
        if $($operand.is_empty())||+ { Interval::EMPTY } else { $result.normalized() }
    };
}

impl Neg for Interval {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { neg_lo: self.hi, hi: self.neg_lo }
    }
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        // An empty operand makes both ends `-inf` or NaN.
        basic::add(self, other).normalized()
    }
}

impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    /// Directed products are dear here, so the signs pick the two that matter, or four if both straddle 0.
    #[inline]
    fn mul(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        let straddles = |x: Self| x.neg_lo.lesser(x.hi) > 0.0;
        let (x, y) = if straddles(other) { (other, self) } else { (self, other) };
        if straddles(y) {
            let neg_lo = x.neg_lo.mul_up(y.hi).greater(x.hi.mul_up(y.neg_lo));
            return Self { neg_lo, hi: x.neg_lo.mul_up(y.neg_lo).greater(x.hi.mul_up(y.hi)) };
        }
        let (x, y) = if y.neg_lo > 0.0 { (-x, -y) } else { (x, y) };
        let end = |end: f64| {
            let product = end.mul_up(if end > 0.0 { y.hi } else { -y.neg_lo });
            if product.is_nan() { 0.0 } else { product }
        };
        Self { neg_lo: end(x.neg_lo), hi: end(x.hi) }
    }
}

impl Div for Interval {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        unless_empty!(self, other => basic::div(self, other))
    }
}

macro_rules! assignments {
    ($($trait:ident $method:ident $operator:tt),+) => {$(
        impl $trait for Interval {
            #[inline]
            fn $method(&mut self, other: Self) {
                *self = *self $operator other;
            }
        }
    )+};
}
assignments!(AddAssign add_assign +, SubAssign sub_assign -, MulAssign mul_assign *, DivAssign div_assign /);

impl std::iter::Sum for Interval {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl Sealed for Interval {}

impl Ends for Interval {
    type V = f64;

    inlined! {
        fn from_ends(neg_lo: f64, hi: f64) -> Self { Self { neg_lo, hi } }
        fn ends(self) -> (f64, f64) { (self.neg_lo, self.hi) }
    }
}

macro_rules! methods {
    (light, $($rest:tt)+) => { methods!(#[inline] $($rest)+); };
    ($weight:ident, $($rest:tt)+) => { methods!(#[inline(never)] $($rest)+); };
    (#[$inline:meta] $module:ident: $($name:ident($($operand:ident),*))+) => {$(
        #[$inline]
        fn $name(self $(, $operand: Self)*) -> Self {
            unless_empty!(self $(, $operand)* => ops::$module::$name(self $(, $operand)*))
        }
    )+};
}

impl Arithmetic for Interval {
    type Mask = bool;

    inlined! {
        fn constant(value: Interval) -> Self { value }
        fn meet(self, other: Self) -> Self { self.meet(other) }
        fn hull(self, other: Self) -> Self { self.hull(other) }
        fn is_empty(self) -> bool { self.is_empty() }
    }

    each_operation!(methods);

    fn powi(self, n: i32) -> Self {
        unless_empty!(self => ops::power::powi(self, n))
    }

    fn powi_backward(self, n: i32, result: Self) -> Self {
        unless_empty!(self, result => ops::power::powi_backward(self, n, result))
    }
}

impl Lanes for Interval {
    lane_methods!();

    inline_if_optimized! {
        fn load(pack: &Pack, part: usize) -> Self { pack.get(part) }
        fn mid(self) -> Self { unless_empty!(self => sets::mid(self)) }
        fn lower(self) -> Self { unless_empty!(self => sets::lower(self)) }
    }
}
