//! Gauss-Seidel on a system preconditioned by the inverse of its midpoint (Hansen and Sengupta).
//!
//! The products `M = C S` and `C r` are formed in floating point, as midpoints and radii. With `u = 2⁻⁵³`,
//! a sum of `k` products is off by at most `γ Σ|c||s| + kη`, where `γ = ku / (1 - ku)` and `η` is the least
//! subnormal, in any order, fused or not. `slack` is more than twice `γ` for the longest sum and a few
//! more operations, and [`TINY`] is more than any `kη`. So the radius of an entry of `M` is at most
//! `fl(Σ |c| (rad s + slack |mid s| + TINY)) (1 + slack) + TINY`. `C` itself may be any matrix.

use cspc_interval::{Arithmetic, Interval, LaneKind};

use super::{Goal, Linearised};
use crate::rows::{TINY, add_multiple, zero};
use crate::simd::{self, mid_rad};

/// Rounds of power iteration in the search for weights that show diagonal dominance.
const WEIGHT_ROUNDS: usize = 8;

#[derive(Default)]
pub(crate) struct Dense {
    /// The block that `inverse` was computed for, by address and size. A mix-up would cost only sharpness.
    inverted: (usize, usize, usize),
    /// The midpoints that were inverted, one for each entry.
    midpoints: Vec<f64>,
    /// `Cᵀ`: a padded row for each equation, zero for those that the pivoting left out.
    inverse: Vec<f64>,
    /// `[mid S | I]` during elimination.
    augmented: Vec<f64>,
    order: Vec<usize>,
    /// `[M | C r]ᵀ`, a padded row for each column. Off the diagonal of `M`, `radii` ends up as a bound
    /// on the magnitude, and on it as zero.
    centres: Vec<f64>,
    radii: Vec<f64>,
    diagonal: Vec<Interval>,
    weights: Vec<f64>,
    /// Scratch: one number for each row, such as its scale during inversion.
    sums: Vec<f64>,
    stride: usize,
    slack: f64,
    /// Floating-point operations since the caller last took them.
    pub flops: usize,
}

impl Dense {
    /// Returns whether every matrix of the system is proved regular, or nothing if it could do nothing.
    pub fn solve(
        &mut self,
        lanes: LaneKind,
        system: Linearised<'_>,
        goal: Goal,
        d: &mut [Interval],
    ) -> Option<bool> {
        self.stride = d.len().next_multiple_of(4);
        self.slack = (system.block.rows.len() + 8) as f64 * f64::EPSILON;
        simd::vectorize(
            lanes,
            #[inline(always)]
            || {
                if !self.still_fits(system) {
                    self.forget();
                    self.invert(system)?;
                }
                self.precondition(system)?;
                self.weights.clear();
                self.weights.extend(d.iter().map(|side| side.mag()));
                match goal {
                    Goal::Contract => Some(self.gauss_seidel(d)),
                    Goal::Prove => {
                        self.jacobi(d);
                        Some(self.is_h_matrix())
                    }
                }
            },
        )
    }

    pub fn forget(&mut self) {
        self.inverted = Default::default();
    }

    /// Whether the matrix last inverted is nearly as central to this system as its own midpoint.
    #[inline(always)]
    fn still_fits(&self, system: Linearised<'_>) -> bool {
        let slopes = (0..system.block.rows.len()).flat_map(|row| system.row(row));
        self.inverted == identify(system)
            && slopes.zip(&self.midpoints).all(|((_, slope), old)| {
                let (mid, rad) = mid_rad(slope);
                (mid - old).abs() <= 0.125 * rad + 1e-10 * mid.abs()
            })
    }

    /// Gaussian elimination with scaled partial pivoting, which also picks the rows of a tall system.
    /// It skips zero multipliers, so a band of width `b` costs `n²b`.
    #[inline(always)]
    fn invert(&mut self, system: Linearised<'_>) -> Option<()> {
        let (rows, columns, left) = (system.block.rows.len(), system.block.variables.len(), self.stride);
        let stride = left + rows.next_multiple_of(4);
        // Where there is a choice of rows, one whose slopes are mostly width must not look like a good pivot.
        let doubt = if rows > columns { 100.0 } else { 0.0 };
        zero(&mut self.augmented, rows * stride);
        self.midpoints.clear();
        self.sums.clear();
        for (index, row) in self.augmented.chunks_exact_mut(stride).enumerate() {
            let first = self.midpoints.len();
            self.midpoints.extend(system.row(index).map(|(_, slope)| mid_rad(slope).0));
            let sizes =
                system.row(index).map(|(_, slope)| mid_rad(slope)).map(|(mid, rad)| mid.abs() + doubt * rad);
            let scale = 1.0 / sizes.fold(TINY, |most, size| simd::max(size, most));
            for ((column, _), mid) in system.row(index).zip(&self.midpoints[first..]) {
                row[column] = mid * scale;
            }
            row[left + index] = scale;
            self.sums.push(scale);
        }
        self.order.clear();
        self.order.extend(0..rows);
        for column in 0..columns {
            system.go_on(column)?;
            let size = |place: usize| self.augmented[self.order[place] * stride + column].abs();
            let best = (column..rows)
                .fold(column, |best, place| if size(place) > size(best) { place } else { best });
            if size(best) < 1e-100 {
                return None;
            }
            self.order.swap(column, best);
            let row = &mut self.augmented[self.order[column] * stride..][..stride];
            let scale = 1.0 / row[column];
            row[column & !3..].iter_mut().for_each(|entry| *entry *= scale);
            self.eliminate(column, column + 1..rows, column & !3, stride);
        }
        for column in (1..columns).rev() {
            system.go_on(column)?;
            self.eliminate(column, 0..column, left, stride);
        }
        zero(&mut self.inverse, rows * left);
        for (column, &pivot) in self.order[..columns].iter().enumerate() {
            for (row, &entry) in self.augmented[pivot * stride + left..][..rows].iter().enumerate() {
                // The far entries of a band's inverse decay into subnormals, which are slow.
                let is_negligible = entry.abs() < 1e-200 * self.sums[row].min(1.0);
                self.inverse[row * left + column] = if is_negligible { 0.0 } else { entry };
            }
        }
        self.flops += 8 * rows * stride;
        self.inverted = identify(system);
        Some(())
    }

    /// Clears a column from the rows at `places`, updating their entries from `from` on.
    #[inline(always)]
    fn eliminate(&mut self, column: usize, places: std::ops::Range<usize>, from: usize, stride: usize) {
        for place in places {
            let (target, pivot) =
                two_rows(&mut self.augmented, stride, self.order[place], self.order[column]);
            let factor = -target[column];
            if factor != 0.0 {
                add_multiple(&mut target[from..], factor, &pivot[from..]);
                self.flops += stride - from + 8;
            }
        }
    }

    #[inline(always)]
    fn precondition(&mut self, system: Linearised<'_>) -> Option<()> {
        let (columns, stride, slack) = (system.block.variables.len(), self.stride, self.slack);
        zero(&mut self.centres, (columns + 1) * stride);
        zero(&mut self.radii, (columns + 1) * stride);
        self.sums.resize(stride, 0.0);
        for (index, inverse) in self.inverse.chunks_exact(stride).enumerate() {
            system.go_on(index)?;
            self.sums.iter_mut().zip(inverse).for_each(|(magnitude, entry)| *magnitude = entry.abs());
            for (column, entry) in system.row(index).chain([(columns, system.residuals[index])]) {
                if entry != Interval::ZERO {
                    let (mid, rad) = mid_rad(entry);
                    let rad = rad + slack * mid.abs() + TINY;
                    add_multiple(&mut self.centres[column * stride..][..stride], mid, inverse);
                    add_multiple(&mut self.radii[column * stride..][..stride], rad, &self.sums);
                    self.flops += 2 * stride + 16;
                }
            }
        }
        let finite = |matrix: &[f64]| matrix.iter().fold(true, |all, entry| all & (entry.abs() < 1e300));
        if !(finite(&self.centres) && finite(&self.radii)) {
            return None;
        }
        self.diagonal.clear();
        for column in 0..columns {
            self.diagonal.push(self.entry(column, column, 0.0));
            let (centres, radii) =
                (&self.centres[column * stride..], &mut self.radii[column * stride..][..stride]);
            radii.iter_mut().zip(centres).for_each(|(radius, centre)| *radius += centre.abs());
            radii[column] = 0.0;
        }
        self.flops += 8 * columns * stride + 150 * columns;
        Some(())
    }

    /// An entry of `[M | C r]`, widened by `more`.
    #[inline(always)]
    fn entry(&self, row: usize, column: usize, more: f64) -> Interval {
        let place = column * self.stride + row;
        let (centre, radius) = (self.centres[place], (self.radii[place] + more) * (1.0 + self.slack) + TINY);
        if radius.is_nan() {
            return Interval::ENTIRE;
        }
        Interval::new((centre - radius).next_down(), (centre + radius).next_up())
    }

    /// Turns a computed `Σ_j radii_ij · weights_j` into a bound on `Σ_{j≠i} mag(M_ij) · weights_j`.
    #[inline(always)]
    fn bound_sum(&self, sum: f64, total_weight: f64) -> f64 {
        sum * (1.0 + 3.0 * self.slack) + TINY * (1.0 + 2.0 * total_weight)
    }

    /// One sweep. Returns whether each row was dominated by its diagonal, which is a hint and no proof.
    #[inline(always)]
    fn gauss_seidel(&mut self, d: &mut [Interval]) -> bool {
        let (columns, total) = (d.len(), self.weights.iter().sum());
        let mut dominant = true;
        for (row, side) in d.iter_mut().enumerate() {
            let others = self.radii[row..].iter().step_by(self.stride).zip(&self.weights);
            let others = self.bound_sum(others.map(|(magnitude, weight)| magnitude * weight).sum(), total);
            let diagonal = self.diagonal[row];
            dominant &= diagonal.inf() > 0.0 && others <= diagonal.inf() * self.weights[row] + 4.0 * TINY;
            *side = side.mul_backward(diagonal, -self.entry(row, columns, others));
            if side.is_empty() {
                return false;
            }
            self.weights[row] = side.mag();
        }
        dominant
    }

    /// If the image lies in the interior of `d`, then component `i` of `C f` has opposite signs on the two
    /// faces of side `i`, and by Miranda's theorem `C f` has a zero.
    #[inline(always)]
    fn jacobi(&mut self, d: &mut [Interval]) {
        self.sum_rows();
        let columns = d.len();
        for (row, side) in d.iter_mut().enumerate() {
            let diagonal = self.diagonal[row];
            let image = -self.entry(row, columns, self.sums[row]) / diagonal;
            *side = if diagonal.inf() > 0.0 { image } else { Interval::ENTIRE };
        }
    }

    /// Looks for positive weights under which the diagonal of `M` dominates every row. Then every matrix
    /// in `M` is regular, and so are `C` and every matrix in `S`.
    #[inline(always)]
    fn is_h_matrix(&mut self) -> bool {
        if !self.diagonal.iter().all(|entry| entry.inf() > 0.0) {
            return false;
        }
        for _ in 0..WEIGHT_ROUNDS {
            let largest = self.weights.iter().fold(TINY, |most, &weight| simd::max(weight, most));
            self.weights.iter_mut().for_each(|weight| *weight = simd::max(*weight / largest, 1e-60));
            self.sum_rows();
            let mut dominant = true;
            for ((weight, sum), diagonal) in self.weights.iter_mut().zip(&self.sums).zip(&self.diagonal) {
                dominant &= *sum < (diagonal.inf() * *weight).next_down();
                *weight = sum / diagonal.inf() + 0.05 * *weight;
            }
            if dominant {
                return true;
            }
        }
        false
    }

    /// Bounds `Σ_{j≠i} mag(M_ij) · weights_j` for each row `i`, into `sums`.
    #[inline(always)]
    fn sum_rows(&mut self) {
        zero(&mut self.sums, self.stride);
        for (magnitudes, &weight) in self.radii.chunks_exact(self.stride).zip(&self.weights) {
            add_multiple(&mut self.sums, weight, magnitudes);
        }
        let total = self.weights.iter().sum();
        for row in 0..self.stride {
            self.sums[row] = self.bound_sum(self.sums[row], total);
        }
        self.flops += self.radii.len();
    }
}

fn identify(system: Linearised<'_>) -> (usize, usize, usize) {
    (std::ptr::from_ref(system.block).addr(), system.block.rows.len(), system.block.variables.len())
}

/// Two different rows of a row-major matrix, the first to write and the second to read.
#[inline(always)]
fn two_rows(matrix: &mut [f64], stride: usize, write: usize, read: usize) -> (&mut [f64], &[f64]) {
    let (early, late) = matrix.split_at_mut(write.max(read) * stride);
    let (early, late) = (&mut early[write.min(read) * stride..][..stride], &mut late[..stride]);
    if write < read { (early, late) } else { (late, early) }
}
