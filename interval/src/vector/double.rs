//! One double, rounded upward by error-free transformations.

use super::Vector;

/// `a * b + c` with one rounding. Outside an FMA context `f64::mul_add` is a library call,
/// which would cost more than the interval operation around it.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn fused(a: f64, b: f64, c: f64) -> f64 {
    if cfg!(any(target_feature = "fma", target_arch = "aarch64")) {
        return a.mul_add(b, c);
    }
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("fma") {
        let mut sum = c;
        // SAFETY: the processor has the instruction, which only touches these registers. The block is not
        // `pure`, so it cannot be hoisted above the check.
        unsafe {
            std::arch::asm!(
                "vfmadd231sd {sum}, {a}, {b}",
                sum = inout(xmm_reg) sum, a = in(xmm_reg) a, b = in(xmm_reg) b,
                options(nomem, nostack, preserves_flags),
            );
        }
        return sum;
    }
    fused_in_software(a, b, c)
}

#[cold]
pub(crate) fn fused_in_software(a: f64, b: f64, c: f64) -> f64 {
    let product = a * b;
    // Some libraries lose the sign of a product that underflows when they add a zero to it.
    if c == 0.0 && a != 0.0 && b != 0.0 { product } else { a.mul_add(b, c) }
}

/// Whether the exact value of `a * b + c` is negative. An exact cancellation gives `+0`, and a negative
/// value keeps its sign even if it underflows, so the sign bit decides. NaN, from infinite operands whose
/// result is exact, counts as no.
#[inline(always)]
fn residual_is_negative(a: f64, b: f64, c: f64) -> bool {
    fused(a, b, c).to_bits() as i64 <= f64::NEG_INFINITY.to_bits() as i64
}

/// The next double if `short`, with no branch, since that would be a coin toss. A result that is short of
/// the exact value is never `+inf` or `-0`.
#[inline(always)]
fn raise_if(short: bool, x: f64) -> f64 {
    let bits = x.to_bits() as i64;
    f64::from_bits(bits.wrapping_add((bits >> 63 | 1) & -i64::from(short)) as u64)
}

impl Vector for f64 {
    type Mask = bool;
    const WIDTH: usize = 1;
    const DIRECTED: bool = true;

    #[inline(never)]
    fn vectorize<R>(body: impl FnOnce() -> R) -> R {
        body()
    }

    inlined! {
        fn splat(x: f64) -> Self { x }
        fn load(values: &[f64]) -> Self { values[0] }
        fn store(self, values: &mut [f64]) { values[0] = self }

        fn multiply_add(self, factor: Self, addend: Self) -> Self {
            if cfg!(target_arch = "aarch64") { self.mul_add(factor, addend) } else { self * factor + addend }
        }
        fn root(self) -> Self { self.sqrt() }
        fn round_down(self) -> Self { self.floor() }
        fn greater(self, other: Self) -> Self { if self > other { self } else { other } }
        fn lesser(self, other: Self) -> Self { if self < other { self } else { other } }

        fn below(self, other: Self) -> bool { self < other }
        fn at_most(self, other: Self) -> bool { self <= other }
        fn equals(self, other: Self) -> bool { self == other }
        fn choose(mask: bool, yes: Self, no: Self) -> Self { if mask { yes } else { no } }

        fn and_bits(self, other: Self) -> Self { Self::from_bits(self.to_bits() & other.to_bits()) }
        fn xor_bits(self, other: Self) -> Self { Self::from_bits(self.to_bits() ^ other.to_bits()) }
        fn step_outward(self, mask: bool) -> Self { Self::from_bits(self.to_bits().wrapping_add(mask.into())) }
        fn step_inward(self, mask: bool) -> Self { Self::from_bits(self.to_bits().wrapping_sub(mask.into())) }
        fn shift_into_exponent(self) -> Self { Self::from_bits(self.to_bits() << 52) }
        fn shift_from_exponent(self) -> Self { Self::from_bits(self.to_bits() >> 52) }

        /// Taking the larger operand from the sum is exact (Dekker), so one comparison is decisive. Rounding
        /// is monotonic, so the other is never true by mistake.
        fn add_up(self, other: Self) -> Self {
            let sum = self + other;
            raise_if((sum - self < other) | (sum - other < self), sum)
        }

        fn mul_up(self, other: Self) -> Self {
            let product = self * other;
            raise_if(residual_is_negative(-self, other, product), product)
        }

        fn div_up(self, divisor: Self) -> Self {
            let quotient = self / divisor;
            raise_if(residual_is_negative(quotient, divisor, -self), quotient)
        }

        fn root_up(self) -> Self {
            let root = self.sqrt();
            raise_if(residual_is_negative(root, root, -self), root)
        }

        fn root_down(self) -> Self {
            let root = self.sqrt();
            -raise_if(residual_is_negative(-root, root, self), -root)
        }
    }
}
