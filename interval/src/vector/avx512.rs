//! Eight doubles in AVX-512, whose instructions carry their own rounding direction.

use std::arch::x86_64::*;
use std::ops::{Neg, Not};

use super::Vector;
use crate::Mask;

const UP: i32 = _MM_FROUND_TO_POS_INF | _MM_FROUND_NO_EXC;
const DOWN: i32 = _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(__m512d);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512Mask(__mmask8);

operators!(Avx512, |a, b|
    Add add => Self(intrinsic!(_mm512_add_pd(a.0, b.0))),
    Sub sub => Self(intrinsic!(_mm512_sub_pd(a.0, b.0))),
    Mul mul => Self(intrinsic!(_mm512_mul_pd(a.0, b.0))),
    Div div => Self(intrinsic!(_mm512_div_pd(a.0, b.0))),
);

operators!(Avx512Mask, |a, b| BitAnd bitand => Self(a.0 & b.0), BitOr bitor => Self(a.0 | b.0));

impl Neg for Avx512 {
    type Output = Self;

    inlined! { fn neg(self) -> Self { self.xor_bits(Self::splat(-0.0)) } }
}

impl Not for Avx512Mask {
    type Output = Self;

    inlined! { fn not(self) -> Self { Self(!self.0) } }
}

impl Mask for Avx512Mask {
    inlined! {
        fn splat(value: bool) -> Self { Self(if value { u8::MAX } else { 0 }) }
        fn bits(self) -> u8 { self.0 }
    }
}

impl Vector for Avx512 {
    type Mask = Avx512Mask;
    const WIDTH: usize = 8;
    const DIRECTED: bool = true;
    const FUSED: bool = true;

    inlined! {
        fn splat(x: f64) -> Self { Self(intrinsic!(_mm512_set1_pd(x))) }

        fn load(values: &[f64]) -> Self {
            // SAFETY: the slice has eight values, and `crate::kind` has checked the processor.
            Self(unsafe { _mm512_loadu_pd(values[..8].as_ptr()) })
        }

        fn store(self, values: &mut [f64]) {
            // SAFETY: as for `load`.
            unsafe { _mm512_storeu_pd(values[..8].as_mut_ptr(), self.0) }
        }

        fn vectorize<R>(body: impl FnOnce() -> R) -> R {
            #[inline(never)]
            #[target_feature(enable = "avx512f,avx512dq")]
            fn with_avx512<R>(body: impl FnOnce() -> R) -> R { body() }
            intrinsic!(with_avx512(body))
        }

        fn multiply_add(self, factor: Self, addend: Self) -> Self {
            Self(intrinsic!(_mm512_fmadd_pd(self.0, factor.0, addend.0)))
        }
        fn root(self) -> Self { Self(intrinsic!(_mm512_sqrt_pd(self.0))) }
        fn round_down(self) -> Self { Self(intrinsic!(_mm512_roundscale_pd::<DOWN>(self.0))) }
        fn greater(self, other: Self) -> Self { Self(intrinsic!(_mm512_max_pd(self.0, other.0))) }
        fn lesser(self, other: Self) -> Self { Self(intrinsic!(_mm512_min_pd(self.0, other.0))) }

        fn below(self, other: Self) -> Avx512Mask { self.compare::<_CMP_LT_OQ>(other) }
        fn at_most(self, other: Self) -> Avx512Mask { self.compare::<_CMP_LE_OQ>(other) }
        fn equals(self, other: Self) -> Avx512Mask { self.compare::<_CMP_EQ_OQ>(other) }
        fn choose(mask: Avx512Mask, yes: Self, no: Self) -> Self {
            Self(intrinsic!(_mm512_mask_blend_pd(mask.0, no.0, yes.0)))
        }

        fn and_bits(self, other: Self) -> Self { Self(intrinsic!(_mm512_and_pd(self.0, other.0))) }
        fn xor_bits(self, other: Self) -> Self { Self(intrinsic!(_mm512_xor_pd(self.0, other.0))) }
        fn step_outward(self, mask: Avx512Mask) -> Self {
            Self::from_bits(intrinsic!(_mm512_sub_epi64(self.to_bits(), _mm512_movm_epi64(mask.0))))
        }
        fn step_inward(self, mask: Avx512Mask) -> Self {
            Self::from_bits(intrinsic!(_mm512_add_epi64(self.to_bits(), _mm512_movm_epi64(mask.0))))
        }
        fn shift_into_exponent(self) -> Self {
            Self::from_bits(intrinsic!(_mm512_slli_epi64::<52>(self.to_bits())))
        }
        fn shift_from_exponent(self) -> Self {
            Self::from_bits(intrinsic!(_mm512_srli_epi64::<52>(self.to_bits())))
        }

        fn add_up(self, other: Self) -> Self { Self(intrinsic!(_mm512_add_round_pd::<UP>(self.0, other.0))) }
        fn mul_up(self, other: Self) -> Self { Self(intrinsic!(_mm512_mul_round_pd::<UP>(self.0, other.0))) }
        fn div_up(self, other: Self) -> Self { Self(intrinsic!(_mm512_div_round_pd::<UP>(self.0, other.0))) }
        fn root_up(self) -> Self { Self(intrinsic!(_mm512_sqrt_round_pd::<UP>(self.0))) }
        fn root_down(self) -> Self { Self(intrinsic!(_mm512_sqrt_round_pd::<DOWN>(self.0))) }
    }
}

impl Avx512 {
    inlined! {
        fn to_bits(self) -> __m512i { intrinsic!(_mm512_castpd_si512(self.0)) }
        fn from_bits(bits: __m512i) -> Self { Self(intrinsic!(_mm512_castsi512_pd(bits))) }
    }

    #[inline(always)]
    fn compare<const PREDICATE: i32>(self, other: Self) -> Avx512Mask {
        Avx512Mask(intrinsic!(_mm512_cmp_pd_mask::<PREDICATE>(self.0, other.0)))
    }
}
