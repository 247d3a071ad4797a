//! The union creator: from any intervals to sorted, disjoint pieces, with gaps filled where they must be.

use super::Union;
use crate::Interval;

/// Later intervals may merge earlier ones, so filling waits until there are this many.
const ROOM: usize = 4 * Union::MAX_PIECES;

/// Orders the gap between two neighbouring pieces for normalised gap filling, which takes the least first.
///
/// That is the one with the least share of the two pieces' hull, then the one whose left piece is farthest
/// from zero, then the leftmost. No part of a rank is NaN.
pub fn gap_rank(left: Interval, right: Interval) -> [f64; 3] {
    // Halves cannot overflow.
    let distance = |from: f64, to: f64| 0.5 * to - 0.5 * from;
    let share = distance(left.sup(), right.inf()) / distance(left.inf(), right.sup()).max(f64::MIN_POSITIVE);
    [share, -left.mig(), left.inf()]
}

pub(super) struct Gather<'a> {
    pieces: [Interval; ROOM],
    len: usize,
    /// Only gaps that lie in one of these pieces may be filled.
    outer: &'a Union,
}

impl<'a> Gather<'a> {
    pub fn new() -> Self {
        Self::within(&Union::ENTIRE)
    }

    /// For subsets of `outer`. The result is one too.
    pub fn within(outer: &'a Union) -> Self {
        Self { pieces: [Interval::EMPTY; ROOM], len: 0, outer }
    }

    pub fn extend(&mut self, pieces: impl IntoIterator<Item = Interval>) {
        pieces.into_iter().for_each(|piece| self.add(piece));
    }

    pub fn add(&mut self, piece: Interval) {
        if piece.is_empty() {
            return;
        }
        let kept = &self.pieces[..self.len];
        if kept.last().is_none_or(|last| last.sup() < piece.inf()) {
            self.pieces[self.len] = piece;
            self.len += 1;
        } else {
            let start = kept.partition_point(|own| own.sup() < piece.inf());
            self.merge(start, kept.partition_point(|own| own.inf() <= piece.sup()), piece);
        }
        if self.len == ROOM {
            self.fill_one_gap();
        }
    }

    /// Replaces the pieces `start..end`, which may be none, with their hull with `piece`.
    fn merge(&mut self, start: usize, end: usize, piece: Interval) {
        let merged = self.pieces[start..end].iter().copied().fold(piece, Interval::hull);
        self.pieces.copy_within(end..self.len, start + 1);
        self.pieces[start] = merged;
        self.len = self.len + 1 + start - end;
    }

    fn fill_one_gap(&mut self) {
        let rank = |gap: usize| {
            let (left, right) = (self.pieces[gap], self.pieces[gap + 1]);
            let is_outside = !self.outer.pieces().iter().any(|&outer| left.hull(right).is_subset(outer));
            (is_outside, gap_rank(left, right))
        };
        let ranked = (0..self.len - 1).map(|gap| (rank(gap), gap));
        if let Some((_, gap)) = ranked.reduce(|least, next| if next < least { next } else { least }) {
            self.merge(gap, gap + 2, Interval::EMPTY);
        }
    }

    pub fn finish(&mut self) -> Union {
        self.at_most(Union::MAX_PIECES)
    }

    pub fn at_most(&mut self, pieces: usize) -> Union {
        while self.len > pieces.clamp(1, Union::MAX_PIECES) {
            self.fill_one_gap();
        }
        let piece = |place| if place < self.len { self.pieces[place] } else { Interval::EMPTY };
        Union { pieces: std::array::from_fn(piece), len: self.len }
    }
}
