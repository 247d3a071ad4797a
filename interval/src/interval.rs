//! The scalar interval, as a set.

use crate::vector::Vector;

/// A closed interval of real numbers, which may be empty or unbounded.
///
/// The operators round outward to the nearest doubles, so exact results stay exact. An empty operand gives
/// an empty result. [`Arithmetic`](crate::Arithmetic) has the other functions.
///
/// ```
/// use cspc_interval::Interval;
///
/// let third = Interval::ONE / Interval::from(3);
/// assert!((third * Interval::from(3)).contains(1.0));
/// assert_eq!(format!("{third:.3}"), "[0.333, 0.334]");
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Interval {
    // Both are `-inf` when empty. Otherwise neither is, and neither is ever NaN.
    pub(crate) neg_lo: f64,
    pub(crate) hi: f64,
}

impl Interval {
    /// The empty set.
    pub const EMPTY: Self = Self { neg_lo: f64::NEG_INFINITY, hi: f64::NEG_INFINITY };
    /// The whole real line.
    pub const ENTIRE: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);
    /// The number 0.
    pub const ZERO: Self = Self::point(0.0);
    /// The number 1.
    pub const ONE: Self = Self::point(1.0);
    /// The two doubles around π.
    pub const PI: Self = Self::new(std::f64::consts::PI, std::f64::consts::PI.next_up());

    /// The reals from `lo` to `hi`. It is empty if they are reversed, NaN, or the same infinity.
    #[inline]
    pub const fn new(lo: f64, hi: f64) -> Self {
        if hi - lo >= 0.0 { Self { neg_lo: -lo, hi } } else { Self::EMPTY }
    }

    /// Exactly this double, so `point(0.1)` does not hold one tenth. It is empty unless `x` is finite.
    #[inline]
    pub const fn point(x: f64) -> Self {
        Self::new(x, x)
    }

    /// The lower bound, or `+inf` if empty.
    #[inline]
    pub const fn inf(self) -> f64 {
        0.0 - self.neg_lo
    }

    /// The upper bound, or `-inf` if empty.
    #[inline]
    pub const fn sup(self) -> f64 {
        self.hi + 0.0
    }

    /// A finite member near the middle: 0 for the whole line, `±f64::MAX` for a half-line, NaN if empty.
    #[inline]
    pub fn mid(self) -> f64 {
        if self.is_empty() { f64::NAN } else { crate::ops::sets::midpoint(self) + 0.0 }
    }

    /// The width, rounded up. It is 0 if empty.
    #[inline]
    pub fn width(self) -> f64 {
        if self.is_empty() { 0.0 } else { self.hi.add_up(self.neg_lo) }
    }

    /// A radius around [`mid`](Self::mid) that covers the interval. It is 0 if empty.
    #[inline]
    pub fn rad(self) -> f64 {
        if self.is_empty() {
            return 0.0;
        }
        let mid = self.mid();
        self.hi.add_up(-mid).greater(self.neg_lo.add_up(mid))
    }

    /// The largest absolute value of a member. It is 0 if empty.
    #[inline]
    pub fn mag(self) -> f64 {
        self.neg_lo.greater(self.hi).greater(0.0)
    }

    /// The smallest absolute value of a member. It is `+inf` if empty.
    #[inline]
    pub fn mig(self) -> f64 {
        (-self.neg_lo.lesser(self.hi)).greater(0.0)
    }

    /// Whether `x` is a member. Infinities and NaN never are.
    #[inline]
    pub const fn contains(self, x: f64) -> bool {
        -self.neg_lo <= x && x <= self.hi && x.is_finite()
    }

    /// Whether there is no member.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.hi == f64::NEG_INFINITY
    }

    /// Whether it reaches neither infinity. The empty set is bounded.
    #[inline]
    pub const fn is_bounded(self) -> bool {
        self.neg_lo < f64::INFINITY && self.hi < f64::INFINITY
    }

    /// Whether every member is in `other`.
    #[inline]
    pub const fn is_subset(self, other: Self) -> bool {
        self.neg_lo <= other.neg_lo && self.hi <= other.hi
    }

    /// Whether every member is in the interior of `other`. As in IEEE 1788, the whole line is interior to
    /// itself, so a proof that needs compactness must also ask [`is_bounded`](Self::is_bounded).
    #[inline]
    pub fn is_interior(self, other: Self) -> bool {
        self.is_empty() || crate::ops::sets::is_interior(self, other)
    }

    /// The intersection.
    #[inline]
    #[must_use]
    pub fn meet(self, other: Self) -> Self {
        crate::ops::sets::meet(self, other).normalized()
    }

    /// The smallest interval that holds both.
    #[inline]
    #[must_use]
    pub fn hull(self, other: Self) -> Self {
        crate::ops::sets::hull(self, other)
    }

    /// Restores the one form of the empty set, after code that is shared with the lanes.
    #[inline]
    pub(crate) const fn normalized(self) -> Self {
        Self::new(-self.neg_lo, self.hi)
    }
}

impl Default for Interval {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<f64> for Interval {
    #[inline]
    fn from(x: f64) -> Self {
        Self::point(x)
    }
}

impl From<i32> for Interval {
    #[inline]
    fn from(n: i32) -> Self {
        Self::point(n.into())
    }
}

impl From<[f64; 2]> for Interval {
    #[inline]
    fn from([lo, hi]: [f64; 2]) -> Self {
        Self::new(lo, hi)
    }
}

impl From<(f64, f64)> for Interval {
    #[inline]
    fn from((lo, hi): (f64, f64)) -> Self {
        Self::new(lo, hi)
    }
}
