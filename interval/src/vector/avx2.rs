//! Four doubles in AVX2 with FMA.

use std::arch::x86_64::*;
use std::ops::{Neg, Not};

use super::Vector;
use crate::Mask;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(__m256d);

/// All ones or all zeros in each lane.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2Mask(__m256d);

operators!(Avx2, |a, b|
    Add add => Self(intrinsic!(_mm256_add_pd(a.0, b.0))),
    Sub sub => Self(intrinsic!(_mm256_sub_pd(a.0, b.0))),
    Mul mul => Self(intrinsic!(_mm256_mul_pd(a.0, b.0))),
    Div div => Self(intrinsic!(_mm256_div_pd(a.0, b.0))),
);

operators!(Avx2Mask, |a, b|
    BitAnd bitand => Self(intrinsic!(_mm256_and_pd(a.0, b.0))),
    BitOr bitor => Self(intrinsic!(_mm256_or_pd(a.0, b.0))),
);

impl Neg for Avx2 {
    type Output = Self;

    inlined! { fn neg(self) -> Self { self.xor_bits(Self::splat(-0.0)) } }
}

impl Not for Avx2Mask {
    type Output = Self;

    inlined! { fn not(self) -> Self { Self(intrinsic!(_mm256_xor_pd(self.0, Self::splat(true).0))) } }
}

impl Mask for Avx2Mask {
    inlined! {
        fn splat(value: bool) -> Self { Self(intrinsic!(_mm256_castsi256_pd(_mm256_set1_epi64x(-i64::from(value))))) }
        fn bits(self) -> u8 { intrinsic!(_mm256_movemask_pd(self.0)) as u8 }
    }
}

impl Vector for Avx2 {
    type Mask = Avx2Mask;
    const WIDTH: usize = 4;
    const DIRECTED: bool = false;
    const FUSED: bool = true;

    inlined! {
        fn splat(x: f64) -> Self { Self(intrinsic!(_mm256_set1_pd(x))) }

        fn load(values: &[f64]) -> Self {
            // SAFETY: the slice has four values, and `crate::kind` has checked the processor.
            Self(unsafe { _mm256_loadu_pd(values[..4].as_ptr()) })
        }

        fn store(self, values: &mut [f64]) {
            // SAFETY: as for `load`.
            unsafe { _mm256_storeu_pd(values[..4].as_mut_ptr(), self.0) }
        }

        fn vectorize<R>(body: impl FnOnce() -> R) -> R {
            #[inline(never)]
            #[target_feature(enable = "avx2,fma")]
            fn with_avx2<R>(body: impl FnOnce() -> R) -> R { body() }
            intrinsic!(with_avx2(body))
        }

        fn multiply_add(self, factor: Self, addend: Self) -> Self {
            Self(intrinsic!(_mm256_fmadd_pd(self.0, factor.0, addend.0)))
        }
        fn root(self) -> Self { Self(intrinsic!(_mm256_sqrt_pd(self.0))) }
        fn round_down(self) -> Self { Self(intrinsic!(_mm256_floor_pd(self.0))) }
        fn greater(self, other: Self) -> Self { Self(intrinsic!(_mm256_max_pd(self.0, other.0))) }
        fn lesser(self, other: Self) -> Self { Self(intrinsic!(_mm256_min_pd(self.0, other.0))) }

        fn below(self, other: Self) -> Avx2Mask { self.compare::<_CMP_LT_OQ>(other) }
        fn at_most(self, other: Self) -> Avx2Mask { self.compare::<_CMP_LE_OQ>(other) }
        fn equals(self, other: Self) -> Avx2Mask { self.compare::<_CMP_EQ_OQ>(other) }
        fn choose(mask: Avx2Mask, yes: Self, no: Self) -> Self {
            Self(intrinsic!(_mm256_blendv_pd(no.0, yes.0, mask.0)))
        }

        fn and_bits(self, other: Self) -> Self { Self(intrinsic!(_mm256_and_pd(self.0, other.0))) }
        fn xor_bits(self, other: Self) -> Self { Self(intrinsic!(_mm256_xor_pd(self.0, other.0))) }
        fn step_outward(self, mask: Avx2Mask) -> Self {
            Self::from_bits(intrinsic!(_mm256_sub_epi64(self.to_bits(), Self(mask.0).to_bits())))
        }
        fn step_inward(self, mask: Avx2Mask) -> Self {
            Self::from_bits(intrinsic!(_mm256_add_epi64(self.to_bits(), Self(mask.0).to_bits())))
        }
        fn shift_into_exponent(self) -> Self {
            Self::from_bits(intrinsic!(_mm256_slli_epi64::<52>(self.to_bits())))
        }
        fn shift_from_exponent(self) -> Self {
            Self::from_bits(intrinsic!(_mm256_srli_epi64::<52>(self.to_bits())))
        }
    }
}

impl Avx2 {
    inlined! {
        fn to_bits(self) -> __m256i { intrinsic!(_mm256_castpd_si256(self.0)) }
        fn from_bits(bits: __m256i) -> Self { Self(intrinsic!(_mm256_castsi256_pd(bits))) }
    }

    #[inline(always)]
    fn compare<const PREDICATE: i32>(self, other: Self) -> Avx2Mask {
        Avx2Mask(intrinsic!(_mm256_cmp_pd::<PREDICATE>(self.0, other.0)))
    }
}
