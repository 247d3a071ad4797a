//! Intervals as sets. Nothing here rounds a bound.

use super::Ends;
use crate::vector::Vector;

/// A NaN in `y` is ignored, which backward operations rely on.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn meet<L: Ends>(x: L, y: L) -> L {
    let ((a, b), (c, d)) = (x.ends(), y.ends());
    L::from_ends(c.lesser(a), d.lesser(b))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn hull<L: Ends>(x: L, y: L) -> L {
    let ((a, b), (c, d)) = (x.ends(), y.ends());
    L::from_ends(c.greater(a), d.greater(b))
}

/// The hull of two intervals that may be empty in any form.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn union<L: Ends>(x: L, y: L) -> L {
    hull(x.only_where(!is_empty(x)), y.only_where(!is_empty(y)))
}

/// The members of `x` whose absolute value is in `size`, which has no negative member.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn with_magnitude<L: Ends>(x: L, size: L) -> L {
    let ((a, b), (neg_least, most)) = (x.ends(), size.ends());
    // An end that does not reach `least` on its own side of 0 retreats to the other side.
    let a_limit = L::V::choose(a.below(-neg_least), neg_least, most);
    let b_limit = L::V::choose(b.below(-neg_least), neg_least, most);
    meet(x, L::from_ends(a_limit.lesser(most), b_limit.lesser(most))).only_where(!is_empty(size))
}

/// A rounded sum has the sign of the exact one.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn is_empty<L: Ends>(x: L) -> L::Mask {
    let (a, b) = x.ends();
    !L::V::zero().at_most(a + b)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn midpoint<L: Ends>(x: L) -> L::V {
    let (a, b) = x.ends();
    let (half, max) = (L::V::splat(0.5), L::V::splat(f64::MAX));
    let middle = L::V::choose(a.equals(b), L::V::zero(), half * b - half * a);
    // Halving a subnormal rounds, which could leave the interval.
    middle.greater(-a.lesser(max)).lesser(b.lesser(max))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn is_interior<L: Ends>(x: L, y: L) -> L::Mask {
    let ((a, b), (c, d), infinity) = (x.ends(), y.ends(), L::V::infinity());
    (a.below(c) | c.equals(infinity)) & (b.below(d) | d.equals(infinity))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn shrank<L: Ends>(x: L, old: L, ratio: f64) -> L::Mask {
    let ((a, b), (c, d)) = (x.ends(), old.ends());
    let (width, share) = (a + b, L::V::splat(1.0 - ratio));
    let moved = (share * a.magnitude()).below(c - a) | (share * b.magnitude()).below(d - b);
    width.below(L::V::splat(ratio) * (c + d)) | (moved & width.equals(L::V::infinity()))
}

/// Implements the methods of `Lanes` that only compare and move ends.
macro_rules! lane_methods {
    () => {
        const WIDTH: usize = <Self as Ends>::V::WIDTH;

        crate::vector::inlined! {
            fn vectorize<R>(body: impl FnOnce() -> R) -> R { <Self as Ends>::V::vectorize(body) }
        }

        inline_if_optimized! {
            fn store(self, pack: &mut Pack, part: usize) {
                self.neg_lo.store(&mut pack.neg_lo[part * Self::WIDTH..]);
                self.hi.store(&mut pack.hi[part * Self::WIDTH..]);
            }

            fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
                Self::from_ends(Vector::choose(mask, yes.neg_lo, no.neg_lo), Vector::choose(mask, yes.hi, no.hi))
            }

            fn certainly_le(self, other: Self) -> Self::Mask { self.hi.at_most(-other.neg_lo) }
            fn certainly_lt(self, other: Self) -> Self::Mask { self.hi.below(-other.neg_lo) }
            fn is_subset(self, other: Self) -> Self::Mask { self.neg_lo.at_most(other.neg_lo) & self.hi.at_most(other.hi) }
            fn is_interior(self, other: Self) -> Self::Mask { sets::is_interior(self, other) }
            fn is_bounded(self) -> Self::Mask { self.neg_lo.greater(self.hi).below(Vector::infinity()) }
            fn contains_zero(self) -> Self::Mask { !self.neg_lo.lesser(self.hi).below_zero() }
            fn shrank(self, old: Self, ratio: f64) -> Self::Mask { sets::shrank(self, old, ratio) }
        }
    };
}
pub(crate) use lane_methods;

/// Inlines methods by force, unless that would only bloat a debug build.
macro_rules! inline_if_optimized {
    ($($method:item)+) => { $(#[cfg_attr(optimized, inline(always))] $method)+ };
}
pub(crate) use inline_if_optimized;

#[cfg_attr(optimized, inline(always))]
pub(crate) fn mid<L: Ends>(x: L) -> L {
    let middle = midpoint(x);
    L::from_bounds(middle, middle)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn lower<L: Ends>(x: L) -> L {
    let (a, _) = x.ends();
    L::from_ends(a, (-a).greater(L::V::splat(f64::MIN)))
}
