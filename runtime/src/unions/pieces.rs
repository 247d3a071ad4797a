//! Unions of any length, as lists of intervals that ascend and are apart.

use cspc_interval::{Interval, Lanes, Union, gap_rank};

/// The smallest interval that holds them all.
pub(super) fn span(pieces: &[Interval]) -> Interval {
    pieces.first().zip(pieces.last()).map_or(Interval::EMPTY, |(first, last)| first.hull(*last))
}

/// Encloses a list in a union. Of a long one it keeps the gaps of greatest rank, found in one pass.
pub(super) fn to_union(pieces: &[Interval]) -> Union {
    match pieces {
        &[only] => only.into(),
        _ if pieces.len() <= Union::MAX_PIECES => pieces.iter().copied().collect(),
        _ => {
            let mut greatest = [[f64::NEG_INFINITY; 3]; Union::MAX_PIECES];
            for rank in ranks(pieces) {
                if let Some(place) = greatest.partition_point(|own| *own < rank).checked_sub(1) {
                    greatest.copy_within(1..=place, 0);
                    greatest[place] = rank;
                }
            }
            pieces.chunk_by(|&left, &right| gap_rank(left, right) <= greatest[0]).map(span).collect()
        }
    }
}

/// Turns any intervals into pieces.
pub(super) fn unite(intervals: &mut Vec<Interval>) {
    intervals.retain(|interval| !interval.is_empty());
    intervals.sort_unstable_by(|a, b| a.inf().total_cmp(&b.inf()));
    intervals.dedup_by(|next, kept| {
        let touches = next.inf() <= kept.sup();
        if touches {
            *kept = kept.hull(*next);
        }
        touches
    });
}

/// The pieces of the intersection.
pub(super) fn meet<'a>(mut a: &'a [Interval], mut b: &'a [Interval]) -> impl Iterator<Item = Interval> + 'a {
    let overlaps = std::iter::from_fn(move || {
        let (left, right) = (*a.first()?, *b.first()?);
        if left.sup() < right.sup() {
            a = &a[1..]
        } else {
            b = &b[1..]
        }
        Some(left.meet(right))
    });
    overlaps.filter(|overlap| !overlap.is_empty())
}

/// Whether a subset of `old` is a real gain on it: it has more pieces, or keeps less than `ratio` of its
/// span or of its total width.
pub(super) fn gains(new: &[Interval], old: &[Interval], ratio: f64) -> bool {
    let measure = |pieces: &[Interval]| pieces.iter().map(|piece| piece.sup() - piece.inf()).sum::<f64>();
    new.len() > old.len()
        || span(new).shrank(span(old), ratio)
        || measure(new) < ratio * measure(old)
        || (new.len() as f64) < ratio * old.len() as f64
        || (new.len() == old.len() && new.iter().zip(old).any(|(new, old)| new.shrank(*old, ratio)))
}

/// The rank of each gap in normalised filling.
pub(super) fn ranks(pieces: &[Interval]) -> impl Iterator<Item = [f64; 3]> {
    pieces.windows(2).map(|pair| gap_rank(pair[0], pair[1]))
}

/// Fills the gaps whose rank is at most this one.
pub(super) fn fill_up_to(pieces: &mut Vec<Interval>, rank: [f64; 3]) {
    let Some(mut previous) = pieces.first().copied() else { return };
    pieces.dedup_by(|next, kept| {
        let is_filled = gap_rank(std::mem::replace(&mut previous, *next), *next) <= rank;
        if is_filled {
            *kept = kept.hull(*next);
        }
        is_filled
    });
}
