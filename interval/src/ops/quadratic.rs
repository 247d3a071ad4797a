//! Exact ranges and preimages of `a x² + b x` with interval coefficients (Domes and Neumaier, *Constraint
//! propagation on quadratic constraints*, sections 2 and 3). Lanes differ by masks only.
//!
//! At each `x` the greatest value takes the greatest `a`, with the greatest `b` if `x >= 0` and the least
//! otherwise. The least value is minus the greatest of the negated coefficients.

use super::rounding::{roots, signed, sum};
use super::{Ends, basic, sets};
use crate::Mask;
use crate::vector::Vector;

/// An upper bound of `size * factor`, for `size >= 0`. It is never `-inf`, and `0 * inf` is 0.
#[cfg_attr(optimized, inline(always))]
fn times<V: Vector>(size: V, factor: V) -> V {
    let product = signed(size.mul_up(factor), factor.above_zero()).greater(V::splat(f64::MIN));
    V::choose(size.above_zero() & factor.magnitude().above_zero(), product, V::zero())
}

/// An upper bound of `dividend / size`, where the sign bit of `size` is clear.
#[cfg_attr(optimized, inline(always))]
fn over<V: Vector>(dividend: V, size: V) -> V {
    signed(dividend.div_up(size), dividend.above_zero())
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn quadratic<L: Ends>(x: L, a: L, b: L) -> L {
    let (neg_least, most) = a.ends();
    L::from_ends(supremum(x, neg_least, -b), supremum(x, most, b))
}

/// The greatest `a x² + b x` lies at an end of `x`, or for `a < 0` at a vertex `x = b / (2|a|)`, where it
/// is `b² / (4|a|)`. An infinite end stands for the limit.
#[cfg_attr(optimized, inline(always))]
fn supremum<L: Ends>(x: L, a: L::V, b: L) -> L::V {
    let ((neg_lo, hi), (left, right), zero) = (x.ends(), b.ends(), L::V::zero());
    let at_ends = at(hi, a, right, left).greater(at(neg_lo, a, left, right));

    // The slopes whose vertex lies in `x`, found with no division. One taken in by rounding costs ulps.
    let size = a.magnitude();
    let half = basic::scale(x, L::from_bounds(size, size));
    let (neg_least, most) = basic::add(half, half).ends();
    let right_counts = a.below_zero() & right.at_most(most) & (-right).at_most(neg_least);
    let left_counts = a.below_zero() & left.at_most(neg_least) & (-left).at_most(most);
    let slope = L::V::choose(right_counts, right.magnitude(), zero);
    let slope = slope.greater(L::V::choose(left_counts, left.magnitude(), zero));
    let at_vertex = times(times(L::V::splat(0.25), slope), over(slope, size));
    L::V::choose(right_counts | left_counts, at_vertex.greater(at_ends), at_ends)
}

/// An upper bound of `|x| (a |x| + b)`, where `b` is `ahead` for `x > 0` and `behind` otherwise.
#[cfg_attr(optimized, inline(always))]
fn at<V: Vector>(x: V, a: V, ahead: V, behind: V) -> V {
    let size = x.magnitude();
    times(size, sum(times(size, a), V::choose(x.above_zero(), ahead, behind)))
}

/// Mirrors the lanes with no positive member, so that one half is enough unless a lane has both signs.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn quadratic_backward<L: Ends>(x: L, a: L, b: L, result: L) -> L {
    let mirrored = !x.ends().1.above_zero();
    let (x, b) = (x.negated_where(mirrored), b.negated_where(mirrored));
    let mut kept = nonnegative_preimage(x, a, b, result);
    let has_both_signs = x.ends().0.above_zero();
    if has_both_signs.any() {
        kept = sets::union(kept, -nonnegative_preimage(-x, a, -b, result).only_where(has_both_signs));
    }
    kept.negated_where(mirrored)
}

/// The hull of the `x >= 0` at which the greatest value reaches `result` and the least does not pass it.
#[cfg_attr(optimized, inline(always))]
fn nonnegative_preimage<L: Ends>(x: L, a: L, b: L, result: L) -> L {
    let ((neg_a, a), (neg_b, b), (neg_lo, hi)) = (a.ends(), b.ends(), result.ends());
    let (above, below) = (Solutions::<L>::new(a, b, -neg_lo), Solutions::<L>::new(neg_a, neg_b, -hi));
    // No point lies in both gaps, so leaving one never enters the other.
    let x = x.meet(above.hull).meet(below.hull);
    below.leave_gap(above.leave_gap(x)).only_where(!x.is_empty())
}

/// Encloses `{x >= 0 : a x² + b x >= c}`.
struct Solutions<L: Ends> {
    hull: L,
    /// No solution lies strictly between `near` and `far`.
    has_gap: L::Mask,
    near: L::V,
    far: L::V,
}

impl<L: Ends> Solutions<L> {
    /// With `h = b/2`, `Δ = h² + a c` and `z = |h| + √Δ`, the roots have the magnitudes `near = |c|/z` and
    /// `far = z/|a|`, and neither cancels. The solutions are:
    ///
    /// |                 | `a < 0`       | `a = 0`       | `a > 0`                    |
    /// |-----------------|---------------|---------------|----------------------------|
    /// | `h ≥ 0`, `c > 0`| `[near, far]` | `[near, inf]` | `[near, inf]`              |
    /// | `h ≥ 0`, `c ≤ 0`| `[0, far]`    | all           | all                        |
    /// | `h < 0`, `c > 0`| none          | none          | `[far, inf]`               |
    /// | `h < 0`, `c ≤ 0`| `[0, near]`   | `[0, near]`   | `[0, near]`, `[far, inf]`  |
    ///
    /// If `Δ < 0` there is no solution in the first corner, and no gap in the last. A greater `z` widens
    /// the first two rows and a lesser one the others, so each step bounds its value times the sign of `h`.
    #[cfg_attr(optimized, inline(always))]
    fn new(a: L::V, b: L::V, c: L::V) -> Self {
        let (zero, infinity) = (L::V::zero(), L::V::infinity());
        let (a, b, c) = rescaled(a, b, c);
        // Halving a subnormal may round down, and a greater `h` only adds solutions.
        let h = b * L::V::splat(0.5);
        let h = L::V::choose((h + h).below(b), b.greater(zero), h) + zero;
        let falls = h.below_zero();

        let signed_delta = sum(times(h.magnitude(), h), times(a.magnitude(), c.times_sign(a).times_sign(h)));
        let delta = signed_delta.times_sign(h);
        let (neg_root, root) = roots(delta, delta);
        let z = sum(h, L::V::choose(falls, neg_root, root)).magnitude();
        let near = over((-c.magnitude()).times_sign(h), z).magnitude();
        let far = over(z.times_sign(h), a.magnitude()).magnitude();

        let (opens_up, excludes_zero) = (a.above_zero(), c.above_zero());
        let lo = L::V::choose(excludes_zero, L::V::choose(falls, far, near), zero);
        let is_capped = a.below_zero() | (falls & !opens_up);
        let hi = L::V::choose(is_capped, L::V::choose(falls, near, far), infinity);
        let none = excludes_zero & !opens_up & (!h.above_zero() | delta.below_zero());
        let finite = a.greater(b).greater(-c).below(infinity);
        Self {
            hull: L::select(finite, L::from_bounds(lo, hi).only_where(!none), L::between(0.0, f64::INFINITY)),
            has_gap: finite & falls & opens_up & !excludes_zero & delta.above_zero(),
            near,
            far,
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn leave_gap(&self, x: L) -> L {
        let (lo, hi) = x.bounds();
        let lo_is_in = self.has_gap & self.near.below(lo) & lo.below(self.far);
        let hi_is_in = self.has_gap & self.near.below(hi) & hi.below(self.far);
        L::from_bounds(L::V::choose(lo_is_in, self.far, lo), L::V::choose(hi_is_in, self.near, hi))
    }
}

/// Scales an inequality whose discriminant would overflow or underflow. Rounding only adds solutions.
#[cfg_attr(optimized, inline(always))]
fn rescaled<V: Vector>(a: V, b: V, c: V) -> (V, V, V) {
    const UP: f64 = f64::from_bits((1023 + 520) << 52);
    let size = a.magnitude().greater(b.magnitude()).greater(c.magnitude());
    let huge = V::splat(1e300).below((a * c).magnitude().greater(b * b)) & size.below(V::infinity());
    let tiny = size.below(V::splat(1e-140)) & size.above_zero();
    if !(huge | tiny).any() {
        return (a, b, c);
    }
    let (scale, due) = (V::choose(huge, V::splat(1.0 / UP), V::splat(UP)), huge | tiny);
    (
        V::choose(due, times(scale, a), a),
        V::choose(due, times(scale, b), b),
        V::choose(due, -times(scale, -c), c),
    )
}
