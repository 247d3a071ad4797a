//! Gap filling, which keeps the number of pieces in bounds (Algorithm 3 of the paper).

use std::cmp::Ordering;

use cspc_interval::Interval;

use super::pieces::{fill_up_to, ranks};

/// Even with no filling, or a periodic function on a huge domain would exhaust the memory.
const MOST_PIECES: usize = 256;

/// Filling a gap changes the ranks of its neighbours. Among more gaps than this, half of those in excess go at
/// once all the same.
const ONE_AT_A_TIME: usize = 64;

/// Which gaps the contractors on unions give up, to bound their work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GapFilling {
    /// None, up to 256 pieces a variable.
    #[default]
    None,
    /// All. Gaps then count only within one constraint.
    Hull,
    /// Those that take the least share of themselves and the two pieces beside them, until both limits
    /// hold. A limit of 0 counts as 1.
    Normalised {
        /// The most pieces of one variable.
        per_variable: usize,
        /// The most combinations of pieces: the product of their numbers over all the unknowns.
        per_box: usize,
    },
}

impl GapFilling {
    /// Normalised filling with the limits of its authors: 5 pieces a variable, and 32 a box.
    pub const NORMALISED: Self = Self::Normalised { per_variable: 5, per_box: 32 };

    /// The most pieces a variable, and a box.
    pub(crate) fn limits(self) -> (usize, usize) {
        match self {
            Self::None => (MOST_PIECES, usize::MAX),
            Self::Hull => (1, 1),
            Self::Normalised { per_variable, per_box } => (per_variable.min(per_box).max(1), per_box.max(1)),
        }
    }

    /// Applies the limit per variable.
    pub(super) fn fill_side(self, side: &mut Vec<Interval>) {
        let most = self.limits().0;
        while side.len() > most {
            let excess = side.len() - most;
            fill_least(std::slice::from_mut(side), excess);
        }
    }

    /// Applies both limits.
    pub(super) fn fill_box(self, sides: &mut [Vec<Interval>]) {
        sides.iter_mut().for_each(|side| self.fill_side(side));
        let most = self.limits().1;
        while sides.iter().fold(1, |product, side| side.len().saturating_mul(product)) > most {
            // A box with `k` gaps has more than `k` combinations, so at least this many must go.
            let gaps: usize = sides.iter().map(|side| side.len() - 1).sum();
            fill_least(sides, gaps.saturating_sub(most - 1));
        }
    }
}

/// Fills the least gap, or among many the lesser half of the `excess`. There must be a gap.
fn fill_least(sides: &mut [Vec<Interval>], excess: usize) {
    let mut gaps = Vec::new();
    for (index, side) in sides.iter().enumerate() {
        gaps.extend(ranks(side).map(|rank| (rank, index)));
    }
    let last = if gaps.len() > ONE_AT_A_TIME { excess / 2 } else { 0 };
    let order = |a: &_, b: &_| PartialOrd::partial_cmp(a, b).unwrap_or(Ordering::Equal);
    gaps.select_nth_unstable_by(last, order);
    gaps.truncate(last + 1);
    // The greatest of each side's chosen gaps stands for them all.
    gaps.sort_unstable_by(|a, b| a.1.cmp(&b.1).then(order(b, a)));
    gaps.dedup_by_key(|gap| gap.1);
    gaps.into_iter().for_each(|(rank, side)| fill_up_to(&mut sides[side], rank));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn side(pieces: &[[f64; 2]]) -> Vec<Interval> {
        pieces.iter().copied().map(Interval::from).collect()
    }

    #[test]
    fn the_least_gap_of_the_whole_box_goes_first() {
        // The gaps' shares are 1/3 and 1/8, and 1/5.
        let sides = [side(&[[0.0, 1.0], [2.0, 3.0], [4.0, 10.0]]), side(&[[0.0, 20.0], [30.0, 50.0]])];
        let filled = |filling: GapFilling| {
            let mut sides = sides.clone();
            filling.fill_box(&mut sides);
            sides
        };
        let limited = |per_variable, per_box| filled(GapFilling::Normalised { per_variable, per_box });
        assert_eq!([filled(GapFilling::None), limited(3, 6)], [sides.clone(), sides.clone()]);
        assert_eq!(limited(2, 6), [side(&[[0.0, 1.0], [2.0, 10.0]]), sides[1].clone()]);
        assert_eq!(limited(3, 5), limited(2, 6));
        // The first gap's share has fallen to 1/10.
        assert_eq!(limited(3, 3), [side(&[[0.0, 10.0]]), sides[1].clone()]);
        assert_eq!(filled(GapFilling::Hull), [side(&[[0.0, 10.0]]), side(&[[0.0, 50.0]])]);
        assert_eq!(limited(0, 0), filled(GapFilling::Hull));
    }

    #[test]
    fn a_long_list_keeps_its_members() {
        let points: Vec<Interval> = (0..5000).map(|n| Interval::from(n * n)).collect();
        let mut side = points.clone();
        GapFilling::None.fill_side(&mut side);
        assert_eq!(side.len(), MOST_PIECES);
        assert!(super::super::pieces::meet(&side, &points).eq(points.iter().copied()));
    }
}
