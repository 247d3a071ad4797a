//! Numbers as text that reads back exactly.

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

/// A decimal such as `0.25` or `1e-8`; or a quotient, where no decimal is exact or the quotient is far shorter.
pub(super) fn exact(value: &BigRational) -> String {
    let quotient = value.to_string();
    let decimal = decimal(value.numer().magnitude(), value.denom().magnitude());
    let sign = if value.is_negative() { "-" } else { "" };
    decimal
        .filter(|decimal| decimal.len() <= 2 * quotient.len())
        .map_or(quotient, |decimal| format!("{sign}{decimal}"))
}

pub(super) fn double(value: f64) -> String {
    BigRational::from_float(value).map_or_else(|| value.to_string(), |value| exact(&value))
}

fn decimal(numerator: &BigUint, denominator: &BigUint) -> Option<String> {
    // A denominator 2^a 5^b is at least 2^a 4^b, so this many places are enough.
    let twos = denominator.trailing_zeros()?;
    let places = twos.max((denominator.bits() - twos) / 2) as usize;
    let scaled = numerator * BigUint::from(10u8).pow(places as u32);
    if numerator.is_zero() || !(&scaled % denominator).is_zero() {
        return None;
    }
    let all = (scaled / denominator).to_string();
    let digits = all.trim_end_matches('0');
    // The point stands after this many digits.
    let (point, length) = (all.len() as isize - places as isize, digits.len() as isize);
    Some(match point {
        -3..=0 => format!("0.{}{digits}", "0".repeat(point.unsigned_abs())),
        1.. if point < length => format!("{}.{}", &digits[..point as usize], &digits[point as usize..]),
        1.. if point - length <= 5 => all[..point as usize].into(),
        _ if length == 1 => format!("{digits}e{}", point - 1),
        _ => format!("{}.{}e{}", &digits[..1], &digits[1..], point - 1),
    })
}
