//! Doubles in an array, for the compiler to vectorise.

use std::ops::{Neg, Not};

use super::Vector;
use crate::Mask;

/// Defines a vector type on arrays, from the primitives of `f64`.
macro_rules! array_vector {
    ($name:ident, $mask:ident, [$($lane:tt)+], directed: $directed:expr, $($overrides:item)*) => {
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct $name([f64; [$($lane),+].len()]);

        /// All ones or all zeros in each lane, as vector comparisons give.
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct $mask([i64; [$($lane),+].len()]);

        operators!($name, |a, b|
            Add add => Self([$(a.0[$lane] + b.0[$lane]),+]),
            Sub sub => Self([$(a.0[$lane] - b.0[$lane]),+]),
            Mul mul => Self([$(a.0[$lane] * b.0[$lane]),+]),
            Div div => Self([$(a.0[$lane] / b.0[$lane]),+]),
        );

        operators!($mask, |a, b|
            BitAnd bitand => Self([$(a.0[$lane] & b.0[$lane]),+]),
            BitOr bitor => Self([$(a.0[$lane] | b.0[$lane]),+]),
        );

        impl Neg for $name {
            type Output = Self;

            inlined! { fn neg(self) -> Self { Self([$(-self.0[$lane]),+]) } }
        }

        impl Not for $mask {
            type Output = Self;

            inlined! { fn not(self) -> Self { Self([$(!self.0[$lane]),+]) } }
        }

        impl Mask for $mask {
            inlined! {
                fn splat(value: bool) -> Self { Self([-i64::from(value); $name::WIDTH]) }
                fn bits(self) -> u8 { $((self.0[$lane] as u8 & (1 << $lane)))|+ }
            }
        }

        impl Vector for $name {
            type Mask = $mask;
            const WIDTH: usize = [$($lane),+].len();
            const DIRECTED: bool = $directed;

            inlined! {
                fn splat(x: f64) -> Self { Self([x; Self::WIDTH]) }
                fn load(values: &[f64]) -> Self { Self([$(values[$lane]),+]) }
                fn store(self, values: &mut [f64]) { values[..Self::WIDTH].copy_from_slice(&self.0) }
                fn vectorize<R>(body: impl FnOnce() -> R) -> R { f64::vectorize(body) }

                fn root(self) -> Self { Self([$(self.0[$lane].root()),+]) }
                fn round_down(self) -> Self { Self([$(self.0[$lane].round_down()),+]) }
                fn greater(self, other: Self) -> Self { Self([$(self.0[$lane].greater(other.0[$lane])),+]) }
                fn lesser(self, other: Self) -> Self { Self([$(self.0[$lane].lesser(other.0[$lane])),+]) }

                fn below(self, other: Self) -> $mask { $mask([$(-i64::from(self.0[$lane] < other.0[$lane])),+]) }
                fn at_most(self, other: Self) -> $mask { $mask([$(-i64::from(self.0[$lane] <= other.0[$lane])),+]) }
                fn equals(self, other: Self) -> $mask { $mask([$(-i64::from(self.0[$lane] == other.0[$lane])),+]) }
                fn choose(mask: $mask, yes: Self, no: Self) -> Self {
                    let mask = Self([$(f64::from_bits(mask.0[$lane] as u64)),+]);
                    no.xor_bits(no.xor_bits(yes).and_bits(mask))
                }

                fn and_bits(self, other: Self) -> Self { Self([$(self.0[$lane].and_bits(other.0[$lane])),+]) }
                fn xor_bits(self, other: Self) -> Self { Self([$(self.0[$lane].xor_bits(other.0[$lane])),+]) }
                fn step_outward(self, mask: $mask) -> Self {
                    Self([$(f64::from_bits(self.0[$lane].to_bits().wrapping_sub(mask.0[$lane] as u64))),+])
                }
                fn step_inward(self, mask: $mask) -> Self {
                    Self([$(f64::from_bits(self.0[$lane].to_bits().wrapping_add(mask.0[$lane] as u64))),+])
                }
                fn shift_into_exponent(self) -> Self { Self([$(self.0[$lane].shift_into_exponent()),+]) }
                fn shift_from_exponent(self) -> Self { Self([$(self.0[$lane].shift_from_exponent()),+]) }

                $($overrides)*
            }
        }
    };
}

array_vector!(Portable, PortableMask, [0 1 2 3], directed: false,
    fn multiply_add(self, factor: Self, addend: Self) -> Self {
        Self(std::array::from_fn(|lane| self.0[lane].multiply_add(factor.0[lane], addend.0[lane])))
    }
);

// What the AVX-512 instructions compute, so that the code above them can be tested on any processor.
#[cfg(any(test, cspc_avx512_model))]
array_vector!(Avx512Model, Avx512ModelMask, [0 1 2 3 4 5 6 7], directed: true,
    fn multiply_add(self, factor: Self, addend: Self) -> Self {
        Self::from_lanes(&|lane| super::double::fused(self.0[lane], factor.0[lane], addend.0[lane]))
    }
    fn add_up(self, other: Self) -> Self { Self::from_lanes(&|lane| self.0[lane].add_up(other.0[lane])) }
    fn mul_up(self, other: Self) -> Self { Self::from_lanes(&|lane| self.0[lane].mul_up(other.0[lane])) }
    fn div_up(self, other: Self) -> Self { Self::from_lanes(&|lane| self.0[lane].div_up(other.0[lane])) }
    fn root_up(self) -> Self { Self::from_lanes(&|lane| self.0[lane].root_up()) }
    fn root_down(self) -> Self { Self::from_lanes(&|lane| self.0[lane].root_down()) }
);

#[cfg(any(test, cspc_avx512_model))]
impl Avx512Model {
    /// Inlining eight copies of each primitive would only make the tests slow to compile.
    #[inline(never)]
    fn from_lanes(value: &dyn Fn(usize) -> f64) -> Self {
        Self(std::array::from_fn(value))
    }
}
