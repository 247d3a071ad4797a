//! Interval unions (Domes, Montanher, Schichl and Neumaier, *Rigorous global filtering methods with interval
//! unions*), as sets.

mod arithmetic;
mod gather;
mod lanes;

use std::fmt;
use std::ops::{BitAnd, BitOr};

use self::gather::Gather;
pub use self::gather::gap_rank;
use crate::{Interval, LANES};

/// A set of real numbers made of disjoint closed intervals, its pieces.
///
/// It has the operators and every function of [`Arithmetic`](crate::Arithmetic), forward and backward, and
/// keeps the gaps that an [`Interval`] loses. `|` unites and `&` intersects. A result with more than
/// [`MAX_PIECES`](Self::MAX_PIECES) pieces is enclosed as [`fill_gaps`](Self::fill_gaps) would enclose it.
///
/// ```
/// use cspc_interval::{Arithmetic, Interval, Union};
///
/// let reciprocal = Union::from(1) / Union::from([-1.0, 2.0]);
/// assert_eq!(reciprocal.to_string(), "[-inf, -1] | [0.5, inf]");
///
/// let roots = Union::ENTIRE.sqr_backward([4.0, 9.0].into());
/// assert_eq!(roots, Union::from([-3.0, -2.0]) | [2.0, 3.0]);
/// assert_eq!(roots.span(), Interval::new(-3.0, 3.0));
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Union {
    /// Ascending and apart up to `len`, and empty after it.
    pieces: [Interval; Self::MAX_PIECES],
    len: usize,
}

impl Union {
    /// How many pieces a union can hold.
    pub const MAX_PIECES: usize = LANES;
    /// The empty set.
    pub const EMPTY: Self = Self { pieces: [Interval::EMPTY; Self::MAX_PIECES], len: 0 };
    /// The whole real line.
    pub const ENTIRE: Self = Self::single(Interval::ENTIRE);

    #[inline]
    const fn single(piece: Interval) -> Self {
        let mut union = Self::EMPTY;
        (union.pieces[0], union.len) = (piece, !piece.is_empty() as usize);
        union
    }

    /// The pieces, from the lowest. None is empty, and no two touch.
    #[inline]
    pub fn pieces(&self) -> &[Interval] {
        &self.pieces[..self.len]
    }

    /// The smallest interval that holds every piece.
    #[inline]
    pub fn span(&self) -> Interval {
        self.pieces[0].hull(self.pieces[self.len.saturating_sub(1)])
    }

    /// Whether there is no member.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.len == 0
    }

    /// Whether `x` is a member. Infinities and NaN never are.
    pub fn contains(self, x: f64) -> bool {
        self.pieces().iter().any(|piece| piece.contains(x))
    }

    /// Whether every member is in `other`.
    pub fn is_subset(self, other: Self) -> bool {
        self.pieces().iter().all(|piece| other.pieces().iter().any(|&outer| piece.is_subset(outer)))
    }

    /// Encloses it in at most this many pieces, and at least one, by normalised gap filling: the first gap
    /// to go is the one that takes the least share of the two pieces beside it and itself.
    #[must_use]
    pub fn fill_gaps(self, pieces: usize) -> Self {
        let mut gather = Gather::new();
        gather.extend(self.pieces().iter().copied());
        gather.at_most(pieces)
    }

    fn show(
        &self,
        f: &mut fmt::Formatter<'_>,
        piece: fn(&Interval, &mut fmt::Formatter<'_>) -> fmt::Result,
    ) -> fmt::Result {
        piece(&self.pieces[0], f)?;
        self.pieces().iter().skip(1).try_for_each(|next| f.write_str(" | ").and_then(|()| piece(next, f)))
    }
}

impl Default for Union {
    fn default() -> Self {
        Self::single(Interval::ZERO)
    }
}

impl<T: Into<Interval>> From<T> for Union {
    #[inline]
    fn from(piece: T) -> Self {
        Self::single(piece.into())
    }
}

/// The intervals may come in any order, overlap, or be empty.
impl FromIterator<Interval> for Union {
    fn from_iter<I: IntoIterator<Item = Interval>>(pieces: I) -> Self {
        let mut gather = Gather::new();
        gather.extend(pieces);
        gather.finish()
    }
}

impl<T: Into<Union>> BitOr<T> for Union {
    type Output = Self;

    fn bitor(self, other: T) -> Self {
        self.pieces().iter().chain(other.into().pieces()).copied().collect()
    }
}

impl<T: Into<Union>> BitAnd<T> for Union {
    type Output = Self;

    /// The result is a subset of `self`, even where gaps had to be filled.
    fn bitand(self, other: T) -> Self {
        crate::Arithmetic::meet(self, other.into())
    }
}

/// Shows each piece as [`Interval`] does, with `|` between them.
impl fmt::Debug for Union {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.show(f, fmt::Debug::fmt)
    }
}

/// Shows each piece as [`Interval`] does, with `|` between them.
impl fmt::Display for Union {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.show(f, fmt::Display::fmt)
    }
}
