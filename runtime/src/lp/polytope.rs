//! A polytope inside the cube `[-1, 1]ⁿ`, and rigorous bounds on it from any multipliers.

use crate::rows::{TINY, add_multiple, zero};

/// The points `ε` of the cube with `lo_i <= a_i · ε <= hi_i`. Each row has `Σ|a_ij| = 1` up to rounding,
/// and bounds in `[-2, 2]`.
#[derive(Default)]
pub(crate) struct Polytope {
    pub columns: usize,
    /// The length of a stored row: `columns`, padded with zeros.
    pub stride: usize,
    pub coefficients: Vec<f64>,
    pub bounds: Vec<[f64; 2]>,
    /// A name for each row that stays the same from one polytope to the next.
    pub names: Vec<u32>,
    /// What each row was multiplied by.
    pub scales: Vec<f64>,
    /// Some row misses the cube.
    pub is_empty: bool,
    residual: Vec<f64>,
}

impl Polytope {
    pub fn reset(&mut self, columns: usize) {
        (self.columns, self.stride, self.is_empty) = (columns, columns.next_multiple_of(4), false);
        self.coefficients.clear();
        self.bounds.clear();
        self.names.clear();
        self.scales.clear();
    }

    pub fn rows(&self) -> usize {
        self.bounds.len()
    }

    /// Adds `lo <= Σ a ε <= hi` over distinct columns, unless it says next to nothing or is not finite.
    #[inline(always)]
    pub fn add(
        &mut self,
        name: u32,
        entries: impl Iterator<Item = (usize, f64)> + Clone,
        [lo, hi]: [f64; 2],
    ) {
        let norm: f64 = entries.clone().map(|(_, entry)| entry.abs()).sum::<f64>() + TINY;
        let scale = 1.0 / norm;
        // Scaling moves the row's value by a rounding, and each bound by another.
        let slack = (self.columns + 8) as f64 * f64::EPSILON;
        let (lo, hi) = (lo * scale - slack, hi * scale + slack);
        if !(norm < 1e300 && (lo > -0.999 || hi < 0.999)) {
            return;
        }
        self.is_empty |= lo > 1.0 + slack || hi < -1.0 - slack;
        let first = self.coefficients.len();
        self.coefficients.resize(first + self.stride, 0.0);
        entries.for_each(|(column, entry)| self.coefficients[first + column] = entry * scale);
        // A NaN bound is no bound.
        self.bounds.push([lo.max(-1.0 - slack).min(2.0), hi.min(1.0 + slack).max(-2.0)]);
        self.names.push(name);
        self.scales.push(scale);
    }

    /// A lower bound of `c · ε` on the polytope, where `c` is zero or has one entry `±1`. With `c = 0`, a
    /// positive bound proves the polytope empty.
    ///
    /// For any `y`, `c·ε = y·(Aε) + (c - Aᵀy)·ε >= Σ min(y_i lo_i, y_i hi_i) - Σ|c - Aᵀy|_j` (Neumaier and
    /// Shcherbina). The terms of these sums add up to at most `1 + 4Σ|y_i|` in magnitude, and each passes
    /// through fewer than `rows + columns + 8` roundings, so that many `2⁻⁵²` of it covers them twice over.
    #[inline(always)]
    pub fn safe_bound(
        &mut self,
        objective: Option<(usize, f64)>,
        multipliers: impl Iterator<Item = (usize, f64)>,
    ) -> f64 {
        zero(&mut self.residual, self.stride);
        if let Some((column, sign)) = objective {
            self.residual[column] = sign;
        }
        let (mut bound, mut size) = (0.0, 0.0);
        for (row, y) in multipliers {
            add_multiple(&mut self.residual, -y, &self.coefficients[row * self.stride..][..self.stride]);
            bound += y * self.bounds[row][usize::from(y < 0.0)];
            size += y.abs();
        }
        let rounding = (self.rows() + self.columns + 8) as f64 * f64::EPSILON * (1.0 + 4.0 * size);
        let bound = bound - self.residual.iter().map(|entry| entry.abs()).sum::<f64>() - rounding;
        if bound.is_finite() { bound } else { f64::NEG_INFINITY }
    }

    /// After a [safe bound](Self::safe_bound) of one column: other columns, each with a lower bound of `ε`,
    /// or of `-ε` if it is marked as an upper one.
    ///
    /// That bound took each `r_j ε_j` as `-|r_j|`. So `bound + |r_j| + r_j ε_j <= c·ε <= 1`.
    #[inline(always)]
    pub fn reduced_bounds(&self, bound: f64) -> impl Iterator<Item = (usize, f64, bool)> {
        let room = (1.0 - bound).max(0.0) * (1.0 + 1e-14);
        let binding = self.residual.iter().enumerate().filter(move |(_, cost)| 2.0 * cost.abs() > room);
        binding.map(move |(column, cost)| (column, 1.0 - room / cost.abs() - 1e-14, *cost > 0.0))
    }
}
