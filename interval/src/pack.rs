//! The memory layout that every lane type shares.

use crate::Interval;

/// How many boxes a [`Pack`] serves.
pub const LANES: usize = 8;

/// One interval in each of eight boxes.
///
/// Lower bounds are stored negated, so that both bounds round upward. A lane that is not empty holds
/// neither NaN nor `-inf` in either field.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(64))]
pub struct Pack {
    /// The lower bounds, negated.
    pub neg_lo: [f64; LANES],
    /// The upper bounds.
    pub hi: [f64; LANES],
}

impl Pack {
    /// The same interval in every lane.
    #[inline]
    pub const fn splat(value: Interval) -> Self {
        Self { neg_lo: [value.neg_lo; LANES], hi: [value.hi; LANES] }
    }

    /// The interval in one lane, which must be below [`LANES`].
    #[inline]
    pub const fn get(&self, lane: usize) -> Interval {
        Interval::new(-self.neg_lo[lane], self.hi[lane])
    }

    /// Replaces the interval in one lane, which must be below [`LANES`].
    #[inline]
    pub const fn set(&mut self, lane: usize, value: Interval) {
        self.neg_lo[lane] = value.neg_lo;
        self.hi[lane] = value.hi;
    }
}

impl Default for Pack {
    fn default() -> Self {
        Self::splat(Interval::ZERO)
    }
}
