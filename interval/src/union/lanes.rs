//! [`Union`] as a lane type of width one, so that kernels run on it. A [`Pack`] holds the pieces of one union.

use super::Union;
use crate::{Interval, LANES, Lanes, Pack};

impl Lanes for Union {
    const WIDTH: usize = 1;
    const PARTS: usize = 1;
    const PIECES: usize = Self::MAX_PIECES;

    #[inline(never)]
    fn load(pack: &Pack, _: usize) -> Self {
        match pack.get(1).is_empty() {
            true => pack.get(0).into(),
            false => (0..LANES).map(|place| pack.get(place)).collect(),
        }
    }

    #[inline(never)]
    fn store(self, pack: &mut Pack, _: usize) {
        self.pieces.into_iter().enumerate().for_each(|(place, piece)| pack.set(place, piece));
    }

    #[inline(never)]
    fn constant_at(constants: &[Interval], index: usize) -> Self {
        match &constants[index * Self::MAX_PIECES..][..Self::MAX_PIECES] {
            [only, next, ..] if next.is_empty() => (*only).into(),
            pieces => pieces.iter().copied().collect(),
        }
    }

    #[inline(always)]
    fn vectorize<R>(body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(never)]
    fn select(mask: bool, yes: Self, no: Self) -> Self {
        if mask { yes } else { no }
    }

    fn mid(self) -> Self {
        Lanes::mid(self.span()).into()
    }

    fn lower(self) -> Self {
        self.span().lower().into()
    }

    fn certainly_le(self, other: Self) -> bool {
        self.span().certainly_le(other.span())
    }

    fn certainly_lt(self, other: Self) -> bool {
        self.span().certainly_lt(other.span())
    }

    fn is_subset(self, other: Self) -> bool {
        self.is_subset(other)
    }

    fn is_interior(self, other: Self) -> bool {
        self.pieces().iter().all(|piece| other.pieces().iter().any(|&outer| piece.is_interior(outer)))
    }

    fn is_bounded(self) -> bool {
        self.span().is_bounded()
    }

    fn contains_zero(self) -> bool {
        self.contains(0.0)
    }

    fn shrank(self, old: Self, ratio: f64) -> bool {
        self.span().shrank(old.span(), ratio)
    }
}
