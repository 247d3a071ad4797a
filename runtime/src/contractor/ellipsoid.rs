//! The box around an ellipsoid, by a directed Cholesky factorisation.
//!
//! Let `q(x) = xᵀA x + bᵀx`, and let `L` be such that `A - L Lᵀ` is positive semidefinite for every `A` in
//! the interval matrix. Take any centre `c`, and put `d = x - c`, `g = 2A c + b`, `y = Lᵀd` and
//! `s >= |L⁻¹g| / 2`. Then
//!
//! `q(x) = q(c) + gᵀd + dᵀA d >= q(c) - 2s|y| + |y|² = (q(c) - s²) + (|y| - s)²`,
//!
//! and `|d_i| <= |L⁻¹e_i| |y|`. With `c` near the minimum, `s` is a rounding error and the box is the hull.

use cspc_interval::{Arithmetic, Interval};

use crate::rows::unpadded_dot;

/// For a strictly convex `q`: `q(x) >= least`, and `x_i ∈ centre_i + reach_i (slack + √(q(x) - least))`.
#[derive(Clone, Debug)]
pub(super) struct Ellipsoid {
    pub least: f64,
    pub slack: f64,
    pub axes: Vec<Axis>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    pub operand: usize,
    pub centre: Interval,
    /// Symmetric about zero.
    pub reach: Interval,
}

/// A lower triangle, row by row: row `i` has `i + 1` entries.
pub(super) type Triangle<T> = Vec<Vec<T>>;

impl Ellipsoid {
    /// `matrix` is symmetric, with a positive diagonal. Fails unless it is provably positive definite.
    pub fn new(
        operands: &[usize],
        mut matrix: Triangle<Interval>,
        mut linear: Vec<Interval>,
    ) -> Option<Self> {
        let (size, point) = (operands.len(), Interval::point);
        // Powers of two bring the diagonal near 1 with no rounding. Its lower end gives the least `q`.
        let scale = |i: usize| point((-0.5 * matrix[i][i].inf().log2()).round().exp2());
        let scales: Vec<Interval> = (0..size).map(scale).collect();
        for (i, row) in matrix.iter_mut().enumerate() {
            row.iter_mut().zip(&scales).for_each(|(entry, &scale)| *entry = *entry * scale * scales[i]);
            row[i] = point(row[i].inf());
            linear[i] *= scales[i];
        }
        if !matrix.iter().flatten().chain(&linear).all(|entry| entry.is_bounded() && !entry.is_empty()) {
            return None;
        }
        let inverse = Inverse::new(&directed_cholesky(&matrix)?)?;

        let centre = inverse.minimiser(&linear);
        let entry = |i: usize, j: usize| matrix[i.max(j)][i.min(j)];
        let image: Vec<Interval> =
            (0..size).map(|i| (0..size).map(|j| entry(i, j) * centre[j]).sum()).collect();
        let value: Interval = (0..size).map(|i| (image[i] + linear[i]) * centre[i]).sum();
        let gradient: Vec<Interval> = (0..size).map(|i| image[i] + image[i] + linear[i]).collect();
        let mapped =
            inverse.rows.iter().map(|row| row.iter().zip(&gradient).map(|(&c, &g)| point(c) * g).sum());
        let slack = inverse.length(mapped) * point(0.5);
        let least = (value - slack.sqr()).inf();

        let axis = |i: usize| {
            let reach = inverse.length(inverse.rows[i..].iter().map(|row| point(row[i]))) * scales[i];
            Axis { operand: operands[i], centre: centre[i] * scales[i], reach: reach.hull(-reach) }
        };
        let is_finite = least.is_finite() && slack.sup().is_finite();
        is_finite.then(|| Self { least, slack: slack.sup(), axes: (0..size).map(axis).collect() })
    }
}

/// A factor `L` such that `A - L Lᵀ` is positive semidefinite for every `A` in `matrix`. It factorises the
/// midpoint with a slightly lower diagonal, and then proves the residual diagonally dominant.
fn directed_cholesky(matrix: &Triangle<Interval>) -> Option<Triangle<f64>> {
    let size = matrix.len();
    let spread = |i: usize| (0..size).map(|j| matrix[i.max(j)][i.min(j)].rad()).sum::<f64>();
    // Rounding usually costs a few ulps in each entry of a row, and at worst `size` of them.
    for ulps in [8, 16 * (size + 2)] {
        let margin = (ulps * size) as f64 * f64::EPSILON;
        let mut factor: Triangle<f64> = Vec::with_capacity(size);
        for (i, entries) in matrix.iter().enumerate() {
            let mut row: Vec<f64> = Vec::with_capacity(i + 1);
            for (j, above) in factor.iter().enumerate() {
                row.push((entries[j].mid() - unpadded_dot(&row, above)) / above[j]);
            }
            let pivot = entries[i].inf() - spread(i) - margin - unpadded_dot(&row, &row);
            row.push((pivot > 0.0).then(|| pivot.sqrt())?);
            factor.push(row);
        }
        if leaves_dominant_residual(matrix, &factor) {
            return Some(factor);
        }
    }
    None
}

fn leaves_dominant_residual(matrix: &Triangle<Interval>, factor: &Triangle<f64>) -> bool {
    let mut surplus = vec![Interval::ZERO; matrix.len()];
    for (i, entries) in matrix.iter().enumerate() {
        for (j, &entry) in entries.iter().enumerate() {
            let residual = entry - enclosed_dot(factor[i].iter().copied().zip(factor[j].iter().copied()));
            if i == j {
                surplus[i] += residual;
            } else {
                surplus[i] -= residual.abs();
                surplus[j] -= residual.abs();
            }
        }
    }
    surplus.iter().all(|own| !own.is_empty() && own.inf() >= 0.0)
}

/// It is empty if a factor is not finite.
fn enclosed_dot(pairs: impl Iterator<Item = (f64, f64)>) -> Interval {
    pairs.filter(|&(a, b)| a != 0.0 && b != 0.0).map(|(a, b)| Interval::point(a) * Interval::point(b)).sum()
}

/// An approximate inverse `C` of `L`. If `|I - C L| <= δ < 1` then `|L⁻¹v| <= |C v| / (1 - δ)`.
struct Inverse {
    rows: Triangle<f64>,
    /// `1 / (1 - δ)`.
    stretch: Interval,
}

impl Inverse {
    fn new(factor: &Triangle<f64>) -> Option<Self> {
        let mut rows: Triangle<f64> = Vec::with_capacity(factor.len());
        let mut squares = Interval::ZERO;
        for i in 0..factor.len() {
            let mut row = vec![0.0; i + 1];
            for j in (0..=i).rev() {
                let identity = f64::from(i == j);
                let later = enclosed_dot((j + 1..=i).map(|k| (row[k], factor[k][j])));
                row[j] = (identity - later.mid()) / factor[j][j];
                let product = later + Interval::point(row[j]) * Interval::point(factor[j][j]);
                squares += (Interval::point(identity) - product).sqr();
            }
            rows.push(row);
        }
        let is_close = !squares.is_empty() && squares.sup() < 0.25;
        is_close.then(|| Self { rows, stretch: Interval::ONE / (Interval::ONE - squares.sqrt()) })
    }

    /// Its upper end bounds `|L⁻¹v|`, given the entries of `C v`.
    fn length(&self, entries: impl Iterator<Item = Interval>) -> Interval {
        entries.map(Arithmetic::sqr).sum::<Interval>().sqrt() * self.stretch
    }

    /// `-CᵀC b / 2`, as thin intervals.
    fn minimiser(&self, linear: &[Interval]) -> Vec<Interval> {
        let linear: Vec<f64> = linear.iter().map(|entry| entry.mid()).collect();
        let mut centre = vec![0.0; linear.len()];
        for row in &self.rows {
            let weight = -0.5 * unpadded_dot(row, &linear);
            centre.iter_mut().zip(row).for_each(|(own, entry)| *own += weight * entry);
        }
        centre.into_iter().map(Interval::point).collect()
    }
}
