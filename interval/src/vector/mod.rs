//! Vectors of doubles: the few primitives that each instruction set provides.
//!
//! These are written by hand because no portable SIMD library offers AVX-512's embedded rounding, or
//! promises what `min` and `max` do with NaN.

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::Mask;

/// Implements binary operators, each from an expression.
macro_rules! operators {
    ($type:ty, |$a:ident, $b:ident| $($trait:ident $method:ident => $body:expr),+ $(,)?) => {$(
        impl std::ops::$trait for $type {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        }
    )+};
}
pub(crate) use operators;

/// Implements methods that must always be inlined.
macro_rules! inlined {
    ($($method:item)+) => { $(#[inline(always)] $method)+ };
}
pub(crate) use inlined;

/// Calls an intrinsic of the vector type that is being implemented.
#[cfg(target_arch = "x86_64")]
macro_rules! intrinsic {
    ($call:expr) => {
        // SAFETY: the intrinsic touches no memory, and only needs the processor to have this type's
        // features. `crate::kind` checks that before it lets any code use the type.
        unsafe { $call }
    };
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx512;
pub(crate) mod double;
mod portable;

#[cfg(any(test, cspc_avx512_model))]
pub(crate) use portable::Avx512Model;
pub(crate) use portable::Portable;
#[cfg(target_arch = "x86_64")]
pub(crate) use {avx2::Avx2, avx512::Avx512};

/// Doubles side by side. The operators round to nearest.
pub(crate) trait Vector:
    Copy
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
    type Mask: Mask;
    const WIDTH: usize;
    /// Whether the `_up` and `_down` methods really round that way. If not, they round to nearest, and
    /// [`crate::ops::rounding`] makes up for it.
    const DIRECTED: bool;
    /// Whether `multiply_add` is known to round once.
    const FUSED: bool = false;

    fn splat(x: f64) -> Self;
    /// Reads the first `WIDTH` values.
    fn load(values: &[f64]) -> Self;
    /// Writes the first `WIDTH` values.
    fn store(self, values: &mut [f64]);
    fn vectorize<R>(body: impl FnOnce() -> R) -> R;

    /// `self * factor + addend`, with one rounding or with two.
    fn multiply_add(self, factor: Self, addend: Self) -> Self;
    fn root(self) -> Self;
    fn round_down(self) -> Self;
    /// The maximum. It is `other` if they are equal or either is NaN.
    fn greater(self, other: Self) -> Self;
    /// The minimum. It is `other` if they are equal or either is NaN.
    fn lesser(self, other: Self) -> Self;

    /// False for NaN, like the next two.
    fn below(self, other: Self) -> Self::Mask;
    fn at_most(self, other: Self) -> Self::Mask;
    fn equals(self, other: Self) -> Self::Mask;
    fn choose(mask: Self::Mask, yes: Self, no: Self) -> Self;

    fn and_bits(self, other: Self) -> Self;
    fn xor_bits(self, other: Self) -> Self;
    /// Shifts the bits left by 52, from the bottom of the significand into the exponent.
    fn shift_into_exponent(self) -> Self;
    /// Shifts the bits right by 52.
    fn shift_from_exponent(self) -> Self;

    /// In the lanes of the mask, adds 1 to the bits: the next double away from 0, or NaN after infinity.
    fn step_outward(self, mask: Self::Mask) -> Self;
    /// In the lanes of the mask, takes 1 from the bits: the next double toward 0.
    fn step_inward(self, mask: Self::Mask) -> Self;

    inlined! {
        fn add_up(self, other: Self) -> Self { self + other }
        fn mul_up(self, other: Self) -> Self { self * other }
        /// The divisor's sign bit is clear.
        fn div_up(self, divisor: Self) -> Self { self / divisor }
        /// The sign bit is clear, as for the next.
        fn root_up(self) -> Self { self.root() }
        fn root_down(self) -> Self { self.root() }

        fn zero() -> Self { Self::splat(0.0) }
        fn one() -> Self { Self::splat(1.0) }
        fn infinity() -> Self { Self::splat(f64::INFINITY) }
        fn above_zero(self) -> Self::Mask { Self::zero().below(self) }
        fn below_zero(self) -> Self::Mask { self.below(Self::zero()) }
        fn magnitude(self) -> Self { self.and_bits(Self::splat(f64::from_bits(u64::MAX >> 1))) }
        /// Negates the lanes in which the sign bit of `sign` is set.
        fn times_sign(self, sign: Self) -> Self { self.xor_bits(sign.and_bits(Self::splat(-0.0))) }
    }
}
