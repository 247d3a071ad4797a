//! Exact rationals: reading decimals, and enclosing in doubles.

use std::cmp::Ordering;

use cspc_interval::Interval;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Graph, Id};
use crate::limits::EXACT_BITS;

/// The numerator and denominator, if both fit a machine word.
pub(super) fn as_small(value: &BigRational) -> Option<(i64, i64)> {
    Some((value.numer().to_i64()?, value.denom().to_i64()?))
}

/// The length of the longer of the numerator and the denominator.
pub(super) fn bits(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

/// The effort of bringing a fraction of this length to lowest terms, which takes quadratic time.
pub(super) fn reduction_effort(bits: u64) -> u64 {
    bits + bits * bits / 2048
}

/// The order of two rationals. `Ord` for `Ratio` recurses once for each term of a continued fraction.
pub(super) fn compare(a: &BigRational, b: &BigRational) -> Ordering {
    (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
}

/// The tightest interval of doubles around a rational.
pub(crate) fn enclose(value: &BigRational) -> Interval {
    const EXACT_IN_A_DOUBLE: u64 = 1 << f64::MANTISSA_DIGITS;
    if let Some((numerator, denominator)) = as_small(value)
        && numerator.unsigned_abs().max(denominator.unsigned_abs()) <= EXACT_IN_A_DOUBLE
    {
        let (numerator, denominator) = (numerator as f64, denominator as f64);
        let nearest = numerator / denominator;
        // The residual of a rounded quotient is a double, so the fused operation gives it exactly.
        let excess = nearest.mul_add(denominator, -numerator);
        let lower = if excess > 0.0 { nearest.next_down() } else { nearest };
        return Interval::new(lower, if excess < 0.0 { nearest.next_up() } else { nearest });
    }
    let (lower, upper) = enclose_quotient(value.numer().magnitude(), value.denom().magnitude());
    if value.is_negative() { Interval::new(-upper, -lower) } else { Interval::new(lower, upper) }
}

/// The doubles on either side of a positive quotient.
///
/// A double is `m * 2^unit` with `-1074 <= unit <= 971` and `m < 2^53`, where `m >= 2^52` unless
/// `unit = -1074`. Either way its bits are `((unit + 1074) << 52) + m`, and one more is the next double.
fn enclose_quotient(numerator: &BigUint, denominator: &BigUint) -> (f64, f64) {
    // With e the difference in length, the quotient lies in (2^(e-1), 2^(e+1)): `m` has 53 bits or 54.
    let mut unit = (numerator.bits() as i64 - denominator.bits() as i64 - 53).max(-1074);
    let (quotient, remainder) = match unit {
        0.. => numerator.div_rem(&(denominator << unit)),
        _ => (numerator << -unit).div_rem(denominator),
    };
    let mut mantissa = quotient.iter_u64_digits().next().unwrap_or(0);
    let mut inexact = !remainder.is_zero();
    if mantissa >> 53 != 0 {
        inexact |= mantissa & 1 != 0;
        mantissa >>= 1;
        unit += 1;
    }
    if unit > 971 {
        return (f64::MAX, f64::INFINITY);
    }
    let bits = (((unit + 1074) as u64) << 52) + mantissa;
    (f64::from_bits(bits), f64::from_bits(bits + u64::from(inexact)))
}

impl Graph {
    /// The value of an unsigned decimal such as `1_000`, `.5` or `1.E-8`, as a lexer has matched it.
    pub fn decimal(&mut self, text: &str) -> Id {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, ""));
        let digits = |text: &'_ str| -> usize { text.bytes().filter(u8::is_ascii_digit).count() };
        let written = saturating_value(exponent);
        let written = if exponent.starts_with(['-', '−', '–']) { -written } else { written };
        let places = mantissa.split_once('.').map_or(0, |(_, fraction)| digits(fraction));
        let exponent = written - places as i64;
        if digits(mantissa) <= 18 && exponent.abs() <= 18 {
            let (value, scale) =
                (i128::from(saturating_value(mantissa)), 10i128.pow(exponent.unsigned_abs() as u32));
            return if exponent < 0 { self.fraction(value, scale) } else { self.fraction(value * scale, 1) };
        }
        let all: String = mantissa.chars().filter(char::is_ascii_digit).collect();
        let significant = all.trim_end_matches('0');
        let exponent = exponent + (all.len() - significant.len()) as i64;
        self.long_decimal(significant.trim_start_matches('0'), exponent)
    }

    /// `digits * 10^exponent`, where no zero stands at either end of `digits`.
    fn long_decimal(&mut self, digits: &str, exponent: i64) -> Id {
        const EXACT_DIGITS: i64 = EXACT_BITS as i64 * 3 / 10;
        const KEPT_DIGITS: usize = 40;
        let scaled = |integer: BigInt, exponent: i64| {
            let scale = BigInt::from(10).pow(exponent.unsigned_abs() as u32);
            if exponent < 0 { BigRational::new(integer, scale) } else { BigRational::from(integer * scale) }
        };
        let integer = |digits: &str| digits.parse::<BigInt>().unwrap_or_default();
        let length = digits.len() as i64;
        if digits.is_empty() {
            return self.integer(0);
        }
        if length <= EXACT_DIGITS && exponent.abs() <= EXACT_DIGITS {
            self.effort += reduction_effort(length.max(-exponent) as u64 * 10 / 3);
            return self.exact(scaled(integer(digits), exponent));
        }
        // Past 10^±400 all numbers have the same enclosure.
        let magnitude = (length + exponent).clamp(-400, 400);
        let kept = &digits[..digits.len().min(KEPT_DIGITS)];
        let end = |last: u8| enclose(&scaled(integer(kept) + last, magnitude - kept.len() as i64));
        self.effort += 2 * reduction_effort(1500);
        self.enclosed(Interval::new(end(0).inf(), end(1).sup()))
    }
}

/// The digits of `text` as a number, up to 10^18.
fn saturating_value(text: &str) -> i64 {
    let push = |value: i64, digit: u8| value.saturating_mul(10).saturating_add(i64::from(digit - b'0'));
    text.bytes().filter(u8::is_ascii_digit).fold(0, push).min(10i64.pow(18))
}
