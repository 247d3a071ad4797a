//! Linear enclosures of the unary functions: `f(t) ∈ slope · t + intercept` for every `t` in an interval
//! at which `f` is defined.

use crate::calculus::number;
use crate::{Lanes, Unary};

impl Unary {
    /// A thin slope for [`intercept`](Self::intercept): the secant's, which is Chebyshev's choice, or 0
    /// where there is no secant. `value` is the function on `x`.
    pub fn secant<L: Lanes>(self, x: L, value: L) -> L {
        L::vectorize(
            #[inline(always)]
            || {
                let (lo, hi, validity) = (x.lower(), x.upper(), self.validity(x));
                let quotient = (self.apply(hi) - self.apply(lo)) / (hi - lo);
                // On a narrow interval the quotient is all rounding, and the derivative is the better guess.
                let slope = L::select(validity.lipschitz, quotient.meet(self.derivative(x, value)), quotient);
                let usable =
                    validity.defined & x.is_bounded() & !x.is_thin() & slope.is_bounded() & !slope.is_empty();
                L::select(usable, slope.mid(), number(0.0))
            },
        )
    }

    /// Encloses `g(t) = f(t) - slope · t` on `x`. `value` is the function on `x`.
    ///
    /// It cuts `x` into a few pieces. Take one, `[a, b]`, on which `g' ∈ [-p, q]` with `p, q >= 0`. Then
    /// `g(t) <= g(a) + q(t - a)` and `g(t) <= g(b) + p(b - t)`, so `g` exceeds the greater of its end values
    /// by at most `(b - a) pq / (p + q)`, and likewise below. And `pq / (p + q) <= min(p, q, (p + q) / 4)`.
    /// For a convex function the secant's tangent point is near the middle cut, where that is nearly exact.
    pub fn intercept<L: Lanes>(self, x: L, value: L, slope: L) -> L {
        let bends_one_way =
            matches!(self, Self::Exp | Self::Ln | Self::Log2 | Self::Log10 | Self::Sqrt | Self::Cosh);
        let pieces = if bends_one_way { 2 } else { 4 };
        L::vectorize(
            #[inline(always)]
            || {
                let (lo, hi, zero) = (x.lower(), x.upper(), number::<L>(0.0));
                let (mut a, mut at_a) = (lo, self.apply(lo) - slope * lo);
                let mut hull = at_a;
                for cut in 1..=pieces {
                    let share = f64::from(cut) / f64::from(pieces);
                    let inside = (lo * number(1.0 - share) + hi * number(share)).mid().max(lo).min(hi);
                    let b = if cut == pieces { hi } else { inside };
                    let (piece, at_b) = (a.hull(b), self.apply(b) - slope * b);
                    let on_piece = self.apply(piece);
                    let tilt = self.derivative(piece, on_piece) - slope;
                    let (p, q) = ((-tilt).max(zero).upper(), tilt.max(zero).upper());
                    let bulge = (p.min(q).min((p + q).scale(number(0.25))) * (b - a)).abs();
                    let plain = on_piece - slope * piece;
                    let sharp = plain.meet(at_a.hull(at_b) + bulge.hull(-bulge));
                    hull = hull.hull(L::select(self.validity(piece).lipschitz, sharp, plain));
                    (a, at_a) = (b, at_b);
                }
                L::select(self.validity(x).defined & x.is_bounded(), hull, value - slope * x)
            },
        )
    }
}
