//! Vectors of intervals, and which of their operations are inlined.
//!
//! An outlined operation is an ordinary function of this crate, compiled once for each lane type, so a
//! user's crate only compiles a call. In a debug build every operation is outlined.

use crate::arithmetic::Sealed;
use crate::ops::sets::{self, inline_if_optimized, lane_methods};
use crate::ops::{self, Ends, basic, each_operation};
use crate::vector::{self, Vector, operators};
use crate::{Arithmetic, Interval, Lanes, Pack};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Simd<V> {
    neg_lo: V,
    hi: V,
}

/// Evaluates `$body` in place if `$inline`, and otherwise in a function that is never inlined.
macro_rules! placed {
    ($inline:expr, $type:ty, |$($operand:ident: $operand_type:ty = $value:ident),+| $body:expr) => {{
        #[inline(never)]
        fn outlined($($operand: $operand_type),+) -> $type {
            <$type>::vectorize(#[inline(always)] move || $body)
        }
        let ($($operand,)+) = ($($value,)+);
        if const { $inline && !cfg!(debug_assertions) } { $body } else { outlined($($operand),+) }
    }};
}

/// `$medium` says whether operations of a few dozen instructions are inlined.
macro_rules! lane_type {
    ($module:ident, $vector:ty, medium: $medium:expr) => {
        mod $module {
            use super::*;

            type This = Simd<$vector>;
            const INLINE: Weights = Weights { light: true, medium: $medium, heavy: false };

            impl Sealed for This {}

            impl Ends for This {
                type V = $vector;

                vector::inlined! {
                    fn from_ends(neg_lo: $vector, hi: $vector) -> Self { Self { neg_lo, hi } }
                    fn ends(self) -> ($vector, $vector) { (self.neg_lo, self.hi) }
                }
            }

            impl std::ops::Neg for This {
                type Output = Self;

                vector::inlined! { fn neg(self) -> Self { Self { neg_lo: self.hi, hi: self.neg_lo } } }
            }

            operators!(This, |a, b|
                Add add => placed!(INLINE.light, This, |x: This = a, y: This = b| basic::add(x, y)),
                Sub sub => std::ops::Add::add(a, -b),
                Mul mul => placed!(INLINE.medium, This, |x: This = a, y: This = b| basic::mul(x, y)),
                Div div => placed!(INLINE.medium, This, |x: This = a, y: This = b| basic::div(x, y)),
            );

            impl Arithmetic for This {
                type Mask = <$vector as Vector>::Mask;

                inline_if_optimized! {
                    fn constant(value: Interval) -> Self {
                        Self { neg_lo: Vector::splat(value.neg_lo), hi: Vector::splat(value.hi) }
                    }
                    fn meet(self, other: Self) -> Self { sets::meet(self, other) }
                    fn hull(self, other: Self) -> Self { sets::hull(self, other) }
                    fn is_empty(self) -> Self::Mask { sets::is_empty(self) }

                    fn powi(self, n: i32) -> Self {
                        placed!(INLINE.medium, This, |x: This = self, n: i32 = n| ops::power::powi(x, n))
                    }
                    fn powi_backward(self, n: i32, result: Self) -> Self {
                        placed!(INLINE.heavy, This, |x: This = self, n: i32 = n, result: This = result| {
                            ops::power::powi_backward(x, n, result)
                        })
                    }
                }

                each_operation!(methods);
            }

            impl Lanes for This {
                lane_methods!();

                inline_if_optimized! {
                    fn load(pack: &Pack, part: usize) -> Self {
                        let start = part * Self::WIDTH;
                        Self { neg_lo: Vector::load(&pack.neg_lo[start..]), hi: Vector::load(&pack.hi[start..]) }
                    }
                    fn mid(self) -> Self { sets::mid(self) }
                    fn lower(self) -> Self { sets::lower(self) }
                }
            }
        }
    };
}

macro_rules! methods {
    ($weight:ident, $module:ident: $($name:ident($($operand:ident),*))+) => {$(
        #[cfg_attr(optimized, inline(always))]
        fn $name(self $(, $operand: Self)*) -> Self {
            placed!(INLINE.$weight, This, |this: This = self $(, $operand: This = $operand)*| {
                ops::$module::$name(this $(, $operand)*)
            })
        }
    )+};
}

/// Whether each class of operation is inlined.
struct Weights {
    light: bool,
    medium: bool,
    heavy: bool,
}

#[cfg(target_arch = "x86_64")]
lane_type!(avx512, vector::Avx512, medium: true);
#[cfg(target_arch = "x86_64")]
lane_type!(avx2, vector::Avx2, medium: true);
// On x86-64 this type is only a fallback, and not worth users' compile time.
lane_type!(portable, vector::Portable, medium: !cfg!(target_arch = "x86_64"));
#[cfg(any(test, cspc_avx512_model))]
lane_type!(avx512_model, vector::Avx512Model, medium: false);
