//! Operations on the rows of dense matrices, padded to a multiple of four entries so that they vectorise.

/// `target += factor * source`, on slices whose length is a multiple of four.
#[inline(always)]
pub(crate) fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.as_chunks_mut::<4>().0.iter_mut().zip(source.as_chunks::<4>().0) {
        let ([a, b, c, d], [p, q, r, s]) = (*target, *source);
        *target = [a + factor * p, b + factor * q, c + factor * r, d + factor * s];
    }
}

/// Two different rows of a row-major matrix, the first to write and the second to read.
#[inline(always)]
pub(crate) fn two_rows(matrix: &mut [f64], stride: usize, write: usize, read: usize) -> (&mut [f64], &[f64]) {
    let (early, late) = matrix.split_at_mut(write.max(read) * stride);
    let (early, late) = (&mut early[write.min(read) * stride..][..stride], &mut late[..stride]);
    if write < read { (early, late) } else { (late, early) }
}

/// Sets a vector to `len` zeros, keeping its allocation.
#[inline(always)]
pub(crate) fn zero(vector: &mut Vec<f64>, len: usize) {
    vector.clear();
    vector.resize(len, 0.0);
}
