//! The numbers that lie in at least `k` of some intervals.

use cspc_interval::Interval;

/// Room for the intervals' ends.
#[derive(Default)]
pub(crate) struct Cover {
    lows: Vec<f64>,
    highs: Vec<f64>,
}

impl Cover {
    pub fn reserve(&mut self, intervals: usize) {
        self.lows.reserve(intervals);
        self.highs.reserve(intervals);
    }

    /// Stretches that ascend, may overlap, and together are what `need > 0` of the intervals cover.
    ///
    /// With both kinds of end sorted, a number lies in as many intervals as have begun, less those that have
    /// ended below it. If `i` have ended, that is `need` or more from the lower end at `i + need - 1` on.
    pub fn stretches(
        &mut self,
        need: usize,
        intervals: impl Iterator<Item = Interval>,
    ) -> impl Iterator<Item = Interval> {
        let Self { lows, highs } = self;
        lows.clear();
        highs.clear();
        for interval in intervals.filter(|interval| !interval.is_empty()) {
            lows.push(interval.inf());
            highs.push(interval.sup());
        }
        lows.sort_unstable_by(f64::total_cmp);
        highs.sort_unstable_by(f64::total_cmp);
        let ends = lows.iter().skip(need - 1).zip(highs.iter());
        ends.filter(|(lo, hi)| lo <= hi).map(|(&lo, &hi)| Interval::new(lo, hi))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stretches_hold_the_covered_numbers_and_no_other() {
        let (mut rng, mut cover) = (fastrand::Rng::with_seed(1), Cover::default());
        let holding = |intervals: &[Interval], x: f64| intervals.iter().filter(|own| own.contains(x)).count();
        for _ in 0..2000 {
            let intervals: Vec<_> = (0..rng.usize(1..7))
                .map(|_| Interval::new(rng.i8(-4..5).into(), rng.i8(-3..6).into()))
                .collect();
            let need = rng.usize(1..=intervals.len());
            let stretches: Vec<_> = cover.stretches(need, intervals.iter().copied()).collect();
            for x in (-10..12).map(|halves| f64::from(halves) / 2.0) {
                let is_covered = holding(&intervals, x) >= need;
                assert_eq!(holding(&stretches, x) > 0, is_covered, "{x} in {need} of {intervals:?}");
            }
        }
    }
}
