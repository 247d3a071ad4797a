//! Operations on the rows of dense matrices, padded to a multiple of four entries so that they vectorise.

use crate::simd::min;

/// More than any sum of underflows.
pub(crate) const TINY: f64 = 1e-300;

/// A key that [`place_of_least`] never picks.
pub(crate) const NEVER: f64 = 1e300;

/// `target += factor * source`, on slices whose length is a multiple of four.
#[inline(always)]
pub(crate) fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.as_chunks_mut::<4>().0.iter_mut().zip(source.as_chunks::<4>().0) {
        let ([a, b, c, d], [p, q, r, s]) = (*target, *source);
        *target = [a + factor * p, b + factor * q, c + factor * r, d + factor * s];
    }
}

/// The scalar product of two slices whose length is a multiple of four.
#[inline(always)]
pub(crate) fn dot(left: &[f64], right: &[f64]) -> f64 {
    let add = |[s, t, u, v]: [f64; 4], ([a, b, c, d], [p, q, r, w]): ([f64; 4], [f64; 4])| {
        [s + a * p, t + b * q, u + c * r, v + d * w]
    };
    let [s, t, u, v] = fours(left).zip(fours(right)).fold([0.0; 4], add);
    (s + u) + (t + v)
}

/// The same of any two slices, as far as the shorter goes.
#[inline]
pub(crate) fn unpadded_dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

/// Sets a vector to `len` zeros, keeping its allocation.
#[inline(always)]
pub(crate) fn zero(vector: &mut Vec<f64>, len: usize) {
    vector.clear();
    vector.resize(len, 0.0);
}

/// The place of the least of some keys, which are positive or [`NEVER`] and come four at a time.
///
/// Each key's last bits are traded for its place, so that the search is a chain of minima with no branch.
#[inline(always)]
pub(crate) fn place_of_least(keys: impl Iterator<Item = [f64; 4]>) -> Option<usize> {
    const PLACE: u64 = (1 << 24) - 1;
    let (mut least, mut places) = ([NEVER; 4], [0, 1, 2, 3]);
    for keys in keys {
        for k in 0..4 {
            least[k] = min(f64::from_bits(keys[k].to_bits() & !PLACE | places[k]), least[k]);
            places[k] += 4;
        }
    }
    let least = min(min(least[0], least[2]), min(least[1], least[3]));
    (least < 0.5 * NEVER).then_some((least.to_bits() & PLACE) as usize)
}

/// A row, four entries at a time.
#[inline(always)]
pub(crate) fn fours(row: &[f64]) -> impl Iterator<Item = [f64; 4]> {
    row.as_chunks().0.iter().copied()
}
