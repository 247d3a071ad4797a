//! The search for the first point of an interval that cannot be refuted, several slices at a time.

use cspc_interval::Interval;

/// One search takes at most this many rounds.
pub(super) const MOST_ROUNDS: usize = 96;

/// An interval this much wider than its distance from zero, or than 1, is cut by orders of magnitude.
const MANY_ORDERS: f64 = 1e6;

/// Moves up through an interval, depth first.
pub(super) struct Frontier {
    /// Everything below this is refuted.
    pub bound: f64,
    /// The upper ends of nested windows that start at `bound`. The last is sliced next.
    ends: [f64; MOST_ROUNDS + 1],
    depth: usize,
}

impl Frontier {
    pub fn new(side: Interval) -> Self {
        Self { bound: side.inf(), ends: [side.sup(); MOST_ROUNDS + 1], depth: 1 }
    }

    pub fn is_open(&self) -> bool {
        self.depth > 0
    }

    pub fn close(&mut self) {
        self.depth = 0;
    }

    /// One of `count` slices that cover the window.
    pub fn slice(&self, index: usize, count: usize) -> Interval {
        let (lo, hi) = (self.bound, self.ends[self.depth - 1]);
        let at = |index| match index {
            0 => lo,
            _ if index == count => hi,
            _ => cut(lo, hi, index as f64 / count as f64),
        };
        // Rounding may put two cuts out of order. The slices still form a chain from end to end.
        let (from, to) = (at(index), at(index + 1));
        Interval::new(from.min(to), from.max(to))
    }

    /// Goes on in what is left of the first slice that was not refuted.
    pub fn enter(&mut self, survivor: Interval) {
        self.bound = self.bound.max(survivor.inf());
        if survivor.sup() < self.ends[self.depth - 1] {
            self.ends[self.depth] = survivor.sup();
            self.depth += 1;
        }
    }

    /// Goes on behind a window that is all refuted. Returns whether anything is left.
    pub fn leave(&mut self) -> bool {
        self.depth -= 1;
        self.bound = self.ends[self.depth];
        self.is_open()
    }
}

/// A finite point some share of the way from `lo` to `hi`.
pub(super) fn cut(lo: f64, hi: f64, share: f64) -> f64 {
    let (lo, hi) = (lo.max(f64::MIN), hi.min(f64::MAX));
    let between = |from: f64, to: f64| (1.0 - share) * from + share * to;
    let point = if hi - lo > MANY_ORDERS * lo.max(-hi).max(1.0) {
        let order = |x: f64| x.abs().ln_1p().copysign(x);
        let order = between(order(lo), order(hi));
        order.abs().exp_m1().copysign(order)
    } else {
        between(lo, hi)
    };
    point.max(lo).min(hi)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_frontier_finds_the_first_member_of_a_set() {
        let line = f64::INFINITY;
        for (lo, hi, first) in
            [(-10.0, 10.0, 0.3), (-line, line, -7e200), (-line, 5.0, 1.5), (0.0, line, 1e9)]
        {
            let (mut frontier, set) = (Frontier::new(Interval::new(lo, hi)), Interval::new(first, hi));
            for _ in 0..MOST_ROUNDS {
                let slices = (0..4).map(|index| frontier.slice(index, 4));
                let survivor = { slices }.find(|slice| !slice.meet(set).is_empty());
                frontier.enter(survivor.unwrap());
            }
            assert!(frontier.bound <= first && first - frontier.bound <= 1e-15 * first.abs(), "{first}");
        }
    }
}
