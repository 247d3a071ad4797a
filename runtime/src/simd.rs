//! Plain loops, compiled for the instruction set of a lane type.

use cspc_interval::{Interval, LANES, LaneKind, Lanes, Pack, Visitor};

/// One number for each lane.
pub(crate) type Reals = [f64; LANES];

/// Runs an `#[inline(always)]` closure with the lane type's instructions on, so that its loops vectorise.
#[inline(always)]
pub(crate) fn vectorize<R>(lanes: LaneKind, body: impl FnOnce() -> R) -> R {
    struct Body<F>(F);
    impl<R, F: FnOnce() -> R> Visitor for Body<F> {
        type Output = R;

        #[inline(always)]
        fn visit<L: Lanes>(self) -> R {
            L::vectorize(self.0)
        }
    }
    lanes.dispatch(Body(body))
}

#[inline(always)]
pub(crate) fn each(value: impl Fn(usize) -> f64) -> Reals {
    let mut values = [0.0; LANES];
    for (lane, slot) in values.iter_mut().enumerate() {
        *slot = value(lane);
    }
    values
}

/// The lanes in which a test holds, one bit each.
#[inline(always)]
pub(crate) fn lanes_where(test: impl Fn(usize) -> bool) -> u8 {
    let mut bits = 0;
    for lane in 0..LANES {
        bits |= u8::from(test(lane)) << lane;
    }
    bits
}

/// The lesser of two numbers, or `b` if either is NaN: one instruction, unlike `f64::min`.
#[inline(always)]
pub(crate) fn min(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The greater of two numbers, or `b` if either is NaN.
#[inline(always)]
pub(crate) fn max(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Widths rounded to nearest: for heuristics, not for proofs.
#[inline(always)]
pub(crate) fn widths(pack: &Pack) -> Reals {
    each(|lane| pack.hi[lane] + pack.neg_lo[lane])
}

/// A midpoint, and a radius that is too small by at most one rounding. An unbounded interval gives no number.
#[inline(always)]
pub(crate) fn mid_rad(interval: Interval) -> (f64, f64) {
    centred(-interval.inf(), interval.sup())
}

/// The same of each lane.
#[inline(always)]
pub(crate) fn mids_and_radii(pack: &Pack) -> (Reals, Reals) {
    let of = |lane: usize| centred(pack.neg_lo[lane], pack.hi[lane]);
    (each(|lane| of(lane).0), each(|lane| of(lane).1))
}

#[inline(always)]
fn centred(neg_lo: f64, hi: f64) -> (f64, f64) {
    let mid = 0.5 * hi - 0.5 * neg_lo;
    (mid, max(hi - mid, mid + neg_lo))
}

/// The whole line in the lanes given, and the empty set in the others.
#[inline(always)]
pub(crate) fn gate(lanes: u8) -> Pack {
    static NIBBLES: [[f64; 4]; 16] = {
        let (mut table, mut place) = ([[f64::NEG_INFINITY; 4]; 16], 0);
        while place < 64 {
            if (place / 4) >> (place % 4) & 1 != 0 {
                table[place / 4][place % 4] = f64::INFINITY;
            }
            place += 1;
        }
        table
    };
    let ends = each(|lane| NIBBLES[usize::from(lanes) >> (lane & 4) & 15][lane % 4]);
    Pack { neg_lo: ends, hi: ends }
}
