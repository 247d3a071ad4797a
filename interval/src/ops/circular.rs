//! Sine, cosine and tangent. See [`super::kernel`] for how errors are counted.

use std::f64::consts::{FRAC_PI_2, PI};

use super::Ends;
use super::kernel::{U, above, inverse_factorials, polynomial};
use super::reduction::{Reduced, Wave, reduce};
use crate::vector::Vector;
use crate::{Interval, Mask};

/// Encloses the wave at one angle.
///
/// `sin r = r + r^3 P(r^2)` stops at `r^21`, which leaves `0.02u`. The second term is off by `6u` (three
/// products and `P`), and the sum by `u`. The `3u` in `r` counts `r cot r` times. The total,
/// `1 + 6 (r / sin r - 1) + 3 r cot r`, rises from 4 to 4.43 at `π/2`. A turning point that lies just inside
/// a cell is within `2^-61` of the value at that end, so the bound covers it too.
#[cfg_attr(optimized, inline(always))]
fn wave_at<L: Ends>(angle: Reduced<L::V>, wave: Wave) -> L {
    const TAIL: [f64; 10] = inverse_factorials(3, 2, -1.0);
    const ERROR: f64 = 4.6;
    let r = angle.rest.xor_bits(angle.sign());
    let square = r * r;
    let value = (r * square).multiply_add(polynomial(square, &TAIL), r);
    // The slack only matters near a zero. Doubled, it survives the sum or is below the `0.6u` to spare there.
    let slack = angle.slack(wave) + angle.slack(wave);
    L::from_ends(above(-value, ERROR) + slack, above(value, ERROR) + slack)
}

/// The range between two angles, given the values there.
#[cfg_attr(optimized, inline(always))]
fn range<L: Ends>([lo, hi]: [Reduced<L::V>; 2], at_lo: L, at_hi: L) -> L {
    let (one, turns) = (L::V::one(), hi.cell - lo.cell);
    let full = !(lo.known & hi.known) | one.below(turns);
    // The wave rises through an even cell, so the turn that ends it is a peak.
    let (turns_once, rises) = (turns.equals(one), one.xor_bits(lo.sign()).above_zero());
    let (neg_least, most) = at_lo.hull(at_hi).ends();
    L::from_ends(
        L::V::choose(full | (turns_once & !rises), one, neg_least.lesser(one)),
        L::V::choose(full | (turns_once & rises), one, most.lesser(one)),
    )
}

#[cfg_attr(optimized, inline(always))]
fn forward<L: Ends>(x: L, wave: Wave) -> L {
    let ends = reduce(x, wave);
    range(ends, wave_at(ends[0], wave), wave_at(ends[1], wave))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn sin<L: Ends>(x: L) -> L {
    forward(x, Wave::Sine)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn cos<L: Ends>(x: L) -> L {
    L::select(x.is_subset(L::constant(Interval::ZERO)), L::constant(Interval::ONE), forward(x, Wave::Cosine))
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn tan<L: Ends>(x: L) -> L {
    let (sines, cosines) = (reduce(x, Wave::Sine), reduce(x, Wave::Cosine));
    let (cos_lo, cos_hi) = (wave_at::<L>(cosines[0], Wave::Cosine), wave_at::<L>(cosines[1], Wave::Cosine));
    let at_lo = wave_at::<L>(sines[0], Wave::Sine) / cos_lo;
    let at_hi = wave_at::<L>(sines[1], Wave::Sine) / cos_hi;
    let has_pole = range(cosines, cos_lo, cos_hi).contains_zero();
    L::select(has_pole, L::constant(Interval::ENTIRE), at_lo.hull(at_hi))
}

/// One end of an interval, mirrored if it is the lower one, so that it always retreats downward.
#[derive(Clone, Copy)]
struct End<V: Vector> {
    at: V,
    rest: V,
    /// An upper bound of the exact rest.
    reach: V,
    known: V::Mask,
}

impl<V: Vector> End<V> {
    #[cfg_attr(optimized, inline(always))]
    fn new(at: V, rest: V, angle: Reduced<V>, wave: Wave) -> Self {
        Self { at, rest, reach: above(rest, 3.1) + angle.slack(wave) * V::splat(2.0), known: angle.known }
    }

    /// Moves back to `offset` from the middle of its cell. `offset` may be off by `1.8u`.
    ///
    /// The middle is off by its own rounding and by the error of `rest`, and two sums follow. In the cell
    /// around 0 the middle is exact, and in any other it is no smaller than `rest`.
    #[cfg_attr(optimized, inline(always))]
    fn retreat(self, offset: V) -> V {
        let middle = self.at - self.rest;
        let small_terms = offset.magnitude() + self.rest.magnitude().lesser(middle.magnitude());
        let error = middle.magnitude().multiply_add(V::splat(3.1 * U), small_terms * V::splat(4.0 * U));
        V::choose(self.known, ((middle + offset) + error).lesser(self.at), self.at)
    }

    /// Retreats to the last solution of a wave, whose solutions in this cell are at the `allowed` rests.
    #[cfg_attr(optimized, inline(always))]
    fn retreat_on_wave<L: Ends<V = V>>(self, allowed: L) -> V {
        let (least, most) = allowed.bounds();
        // Solutions that reach the edge of the cell go on beyond it, where this end may really be.
        let most = V::choose(most.below(V::splat(FRAC_PI_2)), most, V::infinity());
        // The cell before is a mirror image of this one.
        self.retreat(V::choose(self.reach.below(least), V::splat(-PI) - least, most))
    }

    /// The same for the tangent, whose cells are all alike.
    #[cfg_attr(optimized, inline(always))]
    fn retreat_on_tangent<L: Ends<V = V>>(self, allowed: L) -> V {
        let (least, most) = allowed.bounds();
        let bound = self.retreat(V::choose(self.reach.below(least), most - V::splat(PI), most));
        // This end may really be in the next cell, and have reached its solutions.
        V::choose(self.reach.below(least + V::splat(PI - 32.0 * U)), bound, self.at)
    }
}

#[cfg_attr(optimized, inline(always))]
fn mirrored_ends<L: Ends>(x: L, [lo, hi]: [Reduced<L::V>; 2], wave: Wave) -> (End<L::V>, End<L::V>) {
    let (a, b) = x.ends();
    (End::new(a, -lo.rest, lo, wave), End::new(b, hi.rest, hi, wave))
}

#[cfg_attr(optimized, inline(always))]
fn backward<L: Ends>(x: L, result: L, wave: Wave) -> L {
    if L::between(-1.0, 1.0).is_subset(result).all() {
        return x;
    }
    let ends @ [lo, hi] = reduce(x, wave);
    let (at_lo, at_hi) = (wave_at::<L>(lo, wave), wave_at::<L>(hi, wave));
    let possible = !range(ends, at_lo, at_hi).meet(result).is_empty();
    // An end whose own value is allowed cannot move. If none can, the arcsines are not needed.
    let can_move = (lo.known & at_lo.meet(result).is_empty()) | (hi.known & at_hi.meet(result).is_empty());
    if !(possible & can_move).any() {
        return x.only_where(possible);
    }
    let (allowed, one) = (result.asin(), L::V::one());
    let (lower, upper) = mirrored_ends(x, ends, wave);
    let narrowed = L::from_ends(
        lower.retreat_on_wave(allowed.negated_where(one.xor_bits(lo.sign()).above_zero())),
        upper.retreat_on_wave(allowed.negated_where(one.xor_bits(hi.sign()).below_zero())),
    );
    // A lane's result must not depend on whether its neighbours took the short cut.
    L::select(can_move, narrowed, x).only_where(possible)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn sin_backward<L: Ends>(x: L, result: L) -> L {
    backward(x, result, Wave::Sine)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn cos_backward<L: Ends>(x: L, result: L) -> L {
    backward(x, result, Wave::Cosine)
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn tan_backward<L: Ends>(x: L, result: L) -> L {
    let allowed = result.atan();
    let (lower, upper) = mirrored_ends(x, reduce(x, Wave::Sine), Wave::Sine);
    let narrowed = L::from_ends(lower.retreat_on_tangent(-allowed), upper.retreat_on_tangent(allowed));
    narrowed.only_where(!x.tan().meet(result).is_empty())
}
