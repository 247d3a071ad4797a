//! What the runtime needs of a vector of intervals, besides arithmetic.

use std::fmt::Debug;
use std::ops::{BitAnd, BitOr, Not};

use crate::{Arithmetic, Interval, Pack};

/// One truth value for each lane.
pub trait Mask: Copy + Debug + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    /// The same value in every lane.
    fn splat(value: bool) -> Self;

    /// Bit `i` is lane `i`. Bits beyond the lane type's width are 0.
    fn bits(self) -> u8;

    /// Whether some lane is true.
    #[inline(always)]
    fn any(self) -> bool {
        self.bits() != 0
    }

    /// Whether every lane is true.
    #[inline(always)]
    fn all(self) -> bool {
        !(!self).any()
    }
}

impl Mask for bool {
    #[inline(always)]
    fn splat(value: bool) -> Self {
        value
    }

    #[inline(always)]
    fn bits(self) -> u8 {
        self.into()
    }
}

/// A vector of intervals that covers a [`Pack`] in [`PARTS`](Self::PARTS) parts.
///
/// Results in empty lanes are unspecified, as in [`Arithmetic`].
pub trait Lanes: Arithmetic {
    /// How many intervals a value holds.
    const WIDTH: usize;
    /// How many values cover a [`Pack`].
    const PARTS: usize = crate::LANES / Self::WIDTH;

    /// How many intervals make up the set in one lane: more than one in a [`Union`](crate::Union) only.
    const PIECES: usize = 1;

    /// Reads lanes `part * WIDTH..(part + 1) * WIDTH`.
    fn load(pack: &Pack, part: usize) -> Self;
    /// Writes lanes `part * WIDTH..(part + 1) * WIDTH`.
    fn store(self, pack: &mut Pack, part: usize);
    /// One of a kernel's constants, in every lane. Each takes [`PIECES`](Self::PIECES) intervals: its pieces, and
    /// then empty ones.
    #[inline(always)]
    fn constant_at(constants: &[Interval], index: usize) -> Self {
        Self::constant(constants[index])
    }
    /// Calls `body` in a function of its own that has this type's target features. Code is only fast if it
    /// is inlined there, so mark the closure and what it calls `#[inline(always)]`.
    fn vectorize<R>(body: impl FnOnce() -> R) -> R;

    /// `yes` in the lanes of the mask, and `no` in the others.
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// The thin interval at [`Interval::mid`].
    fn mid(self) -> Self;
    /// The thin interval at the lower bound, or `[-inf, -MAX]` where that is infinite.
    fn lower(self) -> Self;
    /// The thin interval at the upper bound, or `[MAX, inf]` where that is infinite.
    #[inline(always)]
    fn upper(self) -> Self {
        -(-self).lower()
    }

    /// Where every member is at most every member of `other`.
    fn certainly_le(self, other: Self) -> Self::Mask;
    /// Where every member is below every member of `other`.
    fn certainly_lt(self, other: Self) -> Self::Mask;
    /// Where every member is in `other`.
    fn is_subset(self, other: Self) -> Self::Mask;
    /// As [`Interval::is_interior`].
    fn is_interior(self, other: Self) -> Self::Mask;
    /// Where both bounds are finite.
    fn is_bounded(self) -> Self::Mask;
    /// Where 0 is a member.
    fn contains_zero(self) -> Self::Mask;
    /// Where there is one member only.
    #[inline(always)]
    fn is_thin(self) -> Self::Mask {
        self.certainly_le(self)
    }

    /// Where this subset of `old` is a real gain on it: its width is below `ratio` times the old one, or an
    /// infinite end became finite, or a half-line's end moved by more than `1 - ratio` of its magnitude.
    fn shrank(self, old: Self, ratio: f64) -> Self::Mask;
}
