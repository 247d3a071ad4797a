//! Whole numbers among the doubles.
//!
//! Past 2^53 every double is whole, so rounding changes nothing there, but not every whole number is a
//! double. A side is then treated as real, and an integer between two doubles stays enclosed.

use cspc_interval::{Interval, Pack};

use crate::simd::{each, lanes_where};
use crate::system::System;

/// Up to here, every integer is a double.
pub(crate) const EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// The hull of the integers in an interval.
#[inline]
pub(crate) fn round(side: Interval) -> Interval {
    Interval::new(side.inf().ceil(), side.sup().floor())
}

/// Rounds what a kernel left of its integer operands. Returns the lanes in which one has no value left.
#[inline(always)]
pub(crate) fn round_operands(system: &System, operands: &[u32], narrowed: &mut [Pack]) -> u8 {
    let mut empty = 0;
    if system.has_integers() {
        for (_, pack) in
            operands.iter().zip(narrowed).filter(|(variable, _)| system.is_integer(**variable as usize))
        {
            *pack = Pack {
                neg_lo: each(|lane| pack.neg_lo[lane].floor()),
                hi: each(|lane| pack.hi[lane].floor()),
            };
            empty |= lanes_where(|lane| pack.hi[lane] < -pack.neg_lo[lane]);
        }
    }
    empty
}

/// Whether a rounded side holds several integers that can be told apart.
pub(crate) fn can_split(side: Interval) -> bool {
    side.inf() < side.sup() && (side.mag() <= EXACT || side.inf().next_up() < side.sup())
}

/// The integers of a side up to a cut inside it, and the others.
pub(crate) fn halves(side: Interval, cut: f64) -> [Interval; 2] {
    let last = cut.floor().min(side.sup() - 1.0).max(side.inf());
    if (-EXACT..EXACT.min(side.sup())).contains(&last) {
        return [Interval::new(side.inf(), last), Interval::new(last + 1.0, side.sup())];
    }
    let cut = cut.max(side.inf().next_up()).min(side.sup().next_down());
    [Interval::new(side.inf(), cut), Interval::new(cut, side.sup())]
}

/// Whether each integer unknown has one value in a box.
pub(crate) fn are_fixed(system: &System, bounds: &[Interval]) -> bool {
    let is_fixed = |side: Interval| side.inf() == side.sup() && side.inf().fract() == 0.0;
    system.integers.iter().all(|&variable| is_fixed(bounds[variable as usize]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_are_smaller_and_lose_no_integer() {
        for centre in [0.0, EXACT, -EXACT, 4.0 * EXACT] {
            for (below, above, cut) in
                (0..9 * 9 * 20).map(|k| (k % 9, k / 9 % 9, f64::from(k / 81) / 2.0 - 5.0))
            {
                let side = Interval::new(centre - f64::from(below), centre + f64::from(above));
                if can_split(side) && side.contains(centre + cut) {
                    let [left, right] = halves(side, centre + cut);
                    assert!(left.inf() == side.inf() && right.sup() == side.sup());
                    assert!(right.inf() as i128 - left.sup() as i128 <= 1, "{side:?} {cut}");
                    assert!(
                        left != side && right != side && !left.is_empty() && !right.is_empty(),
                        "{side:?} {cut}"
                    );
                }
            }
        }
    }
}
