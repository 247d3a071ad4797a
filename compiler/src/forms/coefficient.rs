//! The constants that simplification gathers.

use std::ops::{Add, Div, Mul, Neg};
use std::rc::Rc;

use cspc_interval::Interval;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use crate::model::enclose;

/// A longer fraction is kept as its enclosure only, which bounds the cost of every operation.
const MAX_BITS: u64 = 2048;

/// A factor's magnitude lies between this and its reciprocal, so that a kernel may fold
/// [`Coefficient::FOLDABLE`] of them into one constant with no overflow or underflow.
const LARGEST_FACTOR: f64 = 1e70;

/// One real number.
#[derive(Clone, Debug)]
pub(crate) struct Coefficient {
    enclosure: Interval,
    /// Its value, if that is known and is no double. Most constants are, and need no big integers.
    fraction: Option<Rc<BigRational>>,
}

/// A coefficient whose value is known and short. Equal values are equal here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Exact {
    Double(u64),
    Ratio(i64, u64),
}

impl Exact {
    pub fn of(coefficient: &Coefficient) -> Option<Self> {
        match coefficient.as_double() {
            Some(value) => Some(Self::Double((value + 0.0).to_bits())),
            None => {
                coefficient.as_ratio().map(|(numerator, denominator)| Self::Ratio(numerator, denominator))
            }
        }
    }
}

impl Coefficient {
    pub const ZERO: Self = Self::within(Interval::new(0.0, 0.0));
    pub const ONE: Self = Self::within(Interval::new(1.0, 1.0));
    pub const MINUS_ONE: Self = Self::within(Interval::new(-1.0, -1.0));

    /// The product of this many factors is finite and not zero.
    pub const FOLDABLE: u8 = 4;

    /// A number known only by its enclosure.
    pub const fn within(enclosure: Interval) -> Self {
        Self { enclosure, fraction: None }
    }

    pub fn exact(value: &BigRational, enclosure: Interval) -> Self {
        let short = value.numer().bits() + value.denom().bits() <= MAX_BITS;
        let fraction = (short && enclosure.inf() != enclosure.sup()).then(|| Rc::new(value.clone()));
        Self { enclosure, fraction }
    }

    pub fn enclosure(&self) -> Interval {
        self.enclosure
    }

    pub fn as_double(&self) -> Option<f64> {
        (self.enclosure.inf() == self.enclosure.sup()).then_some(self.enclosure.inf())
    }

    pub fn is_exact(&self) -> bool {
        self.fraction.is_some() || self.as_double().is_some()
    }

    pub fn is_zero(&self) -> bool {
        self.as_double() == Some(0.0)
    }

    /// Whether it is 1 or -1.
    pub fn is_unit(&self) -> bool {
        self.as_double().is_some_and(|value| value.abs() == 1.0)
    }

    /// Whether it is certainly below zero.
    pub fn is_negative(&self) -> bool {
        self.fraction.as_ref().map_or(self.enclosure.sup() < 0.0, |fraction| fraction.is_negative())
    }

    /// The sign of a [factor](Self::is_factor).
    pub fn sign(&self) -> Self {
        if self.is_negative() { Self::MINUS_ONE } else { Self::ONE }
    }

    /// Whether it has a known sign and a moderate size, so that multiplying by it is a mere scaling.
    pub fn is_factor(&self) -> bool {
        let magnitude = if self.is_negative() { self.enclosure.neg() } else { self.enclosure };
        magnitude.inf() >= 1.0 / LARGEST_FACTOR && magnitude.sup() <= LARGEST_FACTOR
    }

    /// Its numerator and denominator, if it is no double but both of them are.
    pub fn as_ratio(&self) -> Option<(i64, u64)> {
        let fraction = self.fraction.as_ref()?;
        let (numerator, denominator) = (fraction.numer().to_i64()?, fraction.denom().to_u64()?);
        (numerator.unsigned_abs().max(denominator) <= 1 << f64::MANTISSA_DIGITS)
            .then_some((numerator, denominator))
    }

    pub fn neg(&self) -> Self {
        let fraction = self.fraction.as_deref().map(|fraction| Rc::new(-fraction));
        Self { enclosure: self.enclosure.neg(), fraction }
    }

    pub fn add(&self, other: &Self) -> Self {
        match (self.is_zero(), other.is_zero()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => self.combine(
                other,
                self.enclosure.add(other.enclosure),
                |[a, b, c, d]| (a * d + c * b, b * d),
                |a, b| a + b,
            ),
        }
    }

    pub fn mul(&self, other: &Self) -> Self {
        match (self.as_double(), other.as_double()) {
            (Some(1.0), _) => other.clone(),
            (_, Some(1.0)) => self.clone(),
            (Some(-1.0), _) => other.neg(),
            (_, Some(-1.0)) => self.neg(),
            _ => self.combine(
                other,
                self.enclosure.mul(other.enclosure),
                |[a, b, c, d]| (a * c, b * d),
                |a, b| a * b,
            ),
        }
    }

    pub fn from_double(value: f64) -> Self {
        Self::within(Interval::point(value))
    }

    /// For choices only.
    pub fn approximate(&self) -> f64 {
        self.enclosure().mid()
    }

    /// Whether the two are certainly one number.
    pub fn equals(&self, other: &Self) -> bool {
        self.enclosure() == other.enclosure()
            && match (Exact::of(self), Exact::of(other)) {
                (Some(a), Some(b)) => a == b,
                _ => self.add(&other.neg()).is_zero(),
            }
    }

    /// The quotient by a [factor](Self::is_factor).
    pub fn over(&self, divisor: &Self) -> Self {
        match () {
            () if divisor.is_unit() => self.mul(divisor),
            () if self.equals(divisor) => Self::ONE,
            () => self.mul(&divisor.reciprocal()),
        }
    }

    /// The reciprocal of a [factor](Self::is_factor).
    pub fn reciprocal(&self) -> Self {
        Self::ONE.combine(
            self,
            self.reciprocal_enclosure(),
            |[.., c, d]| (d * c.signum(), c.abs()),
            |_, b| b.recip(),
        )
    }

    /// The enclosure of [`Self::reciprocal`], with no big integers in the common cases.
    pub fn reciprocal_enclosure(&self) -> Interval {
        let point = Interval::point;
        match (self.as_ratio(), &self.fraction) {
            (Some((numerator, denominator)), _) => point(denominator as f64).div(point(numerator as f64)),
            (None, Some(fraction)) => enclose(&fraction.recip()),
            (None, None) => point(1.0).div(self.enclosure),
        }
    }

    /// Its numerator and denominator, if neither has more than 53 bits.
    fn as_short(&self) -> Option<(i128, i128)> {
        let Some(value) = self.as_double() else {
            return self.as_ratio().map(|(numerator, denominator)| (numerator.into(), denominator.into()));
        };
        let scale = (1u64 << f64::MANTISSA_DIGITS) as f64;
        let scaled =
            (value.abs() <= scale).then_some(value * scale).filter(|scaled| scaled.fract() == 0.0)? as i128;
        let twos = scaled.trailing_zeros().min(f64::MANTISSA_DIGITS);
        Some((scaled >> twos, 1 << (f64::MANTISSA_DIGITS - twos)))
    }

    /// `briefly` takes the parts of two short fractions, and spares the big integers' slow division.
    fn combine(
        &self,
        other: &Self,
        enclosure: Interval,
        briefly: impl Fn([i128; 4]) -> (i128, i128),
        exactly: impl Fn(&BigRational, &BigRational) -> BigRational,
    ) -> Self {
        if enclosure.inf() == enclosure.sup() || !self.is_exact() || !other.is_exact() {
            return Self::within(enclosure);
        }
        let value = if let (Some((a, b)), Some((c, d))) = (self.as_short(), other.as_short()) {
            let (numerator, denominator) = briefly([a, b, c, d]);
            let divisor = num_integer::gcd(numerator, denominator);
            BigRational::new_raw((numerator / divisor).into(), (denominator / divisor).into())
        } else if let (Some(a), Some(b)) = (self.rational(), other.rational()) {
            exactly(&a, &b)
        } else {
            return Self::within(enclosure);
        };
        Self::exact(&value, enclose(&value))
    }

    pub fn rational(&self) -> Option<Rc<BigRational>> {
        self.fraction.clone().or_else(|| BigRational::from_float(self.as_double()?).map(Rc::new))
    }
}
