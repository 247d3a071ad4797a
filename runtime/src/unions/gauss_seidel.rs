//! Gauss-Seidel on a linear system of any shape whose coefficients and unknowns are unions (Algorithm 1 of
//! the paper).
//!
//! Each row narrows every unknown in it, and not the diagonal one alone: an entry that holds zero is where a
//! gap opens. The rows are used as they stand, and again after preconditioning.

use std::ops::Range;

use cspc_interval::{Arithmetic, Interval, Union};

use super::domains::Refuted;
use super::pieces;

/// Another sweep follows while some unknown keeps less than this share of its width.
pub(super) const AGAIN: f64 = 0.9;
const MOST_SWEEPS: usize = 10;

/// With more rows or columns than this, dense rows of unions would cost too much.
const MOST_PRECONDITIONED: usize = 100;

/// An entry this much smaller than its row once was is taken for zero.
const LEAST_PIVOT: f64 = 1e-12;

#[derive(Default)]
pub(super) struct LinearSystem {
    /// Columns and coefficients.
    entries: Vec<(usize, Union)>,
    /// The entries and the right-hand side of each row.
    rows: Vec<(Range<usize>, Union)>,
    /// `[mid A | I]` during elimination.
    augmented: Vec<f64>,
    combined: Vec<Interval>,
    remainders: Vec<Union>,
    /// Operations on unions since the caller last took them.
    pub operations: usize,
}

impl LinearSystem {
    pub fn clear(&mut self) {
        self.entries.clear();
        self.rows.clear();
    }

    pub fn push(&mut self, entries: impl Iterator<Item = (usize, Union)>, right: Union) {
        let start = self.entries.len();
        self.entries.extend(entries);
        self.rows.push((start..self.entries.len(), right));
    }

    /// Narrows `x`, and keeps every solution in it for any choice of the coefficients. A change within
    /// `precision` is no reason to go on.
    pub fn solve(&mut self, x: &mut [Union], precision: f64) -> Result<(), Refuted> {
        if self.rows.len().max(x.len()) <= MOST_PRECONDITIONED {
            self.eliminate(x);
            self.add_combinations(x.len());
        }
        for _ in 0..MOST_SWEEPS {
            let mut again = false;
            // The preconditioned rows gain most, and come last.
            for row in (0..self.rows.len()).rev() {
                again |= self.narrow(row, x, precision)?;
            }
            if !again {
                break;
            }
        }
        Ok(())
    }

    /// `x_k ∩= (b - Σ_{j≠k} a_j x_j) / a_k` for each `k` in turn. Returns whether that gained.
    fn narrow(&mut self, row: usize, x: &mut [Union], precision: f64) -> Result<bool, Refuted> {
        let (entries, mut remainder) = (&self.entries[self.rows[row].0.clone()], self.rows[row].1);
        self.remainders.clear();
        for &(column, coefficient) in entries.iter().rev() {
            self.remainders.push(remainder);
            remainder = remainder - coefficient * x[column];
        }
        self.operations += 2 * entries.len() * remainder.pieces().len();
        if !remainder.contains(0.0) {
            return Err(Refuted);
        }
        let (mut earlier, mut gained) = (Union::from(0), false);
        for (&(column, coefficient), &remainder) in entries.iter().zip(self.remainders.iter().rev()) {
            let (old, rest) = (x[column], remainder - earlier);
            if !(coefficient.contains(0.0) && rest.contains(0.0)) {
                x[column] = old.mul_backward(coefficient, rest);
                gained |=
                    old.span().width() > precision && pieces::gains(x[column].pieces(), old.pieces(), AGAIN);
            }
            if x[column].is_empty() {
                return Err(Refuted);
            }
            earlier = earlier + coefficient * x[column];
            self.operations += 4 * rest.pieces().len();
        }
        Ok(gained)
    }

    /// Gauss-Jordan elimination on the midpoints of the bounded rows. Each pivot is the entry that moves its
    /// row most on `x`, which also picks the rows of a tall system and the columns of a wide one.
    fn eliminate(&mut self, x: &[Union]) {
        let (rows, columns) = (self.rows.len(), x.len());
        let stride = columns + rows;
        crate::rows::zero(&mut self.augmented, rows * stride);
        for (index, (place, right)) in self.rows.iter().enumerate() {
            let (entries, row) = (&self.entries[place.clone()], &mut self.augmented[index * stride..]);
            let size = entries.iter().map(|(_, entry)| entry.span().mag()).fold(0.0, f64::max);
            if size.is_normal() && right.span().is_bounded() {
                entries.iter().for_each(|(column, entry)| row[*column] = entry.span().mid() / size);
                row[columns + index] = 1.0 / size;
            }
        }
        let (mut is_used, mut widths) = ([false; MOST_PRECONDITIONED], [0.0; MOST_PRECONDITIONED]);
        widths.iter_mut().zip(x).for_each(|(width, side)| *width = side.span().width().min(1e100));
        loop {
            let mut best = (0.0, 0, 0);
            for row in (0..rows).filter(|&row| !is_used[row]) {
                for (column, entry) in self.augmented[row * stride..][..columns].iter().enumerate() {
                    if entry.abs() > LEAST_PIVOT && entry.abs() * widths[column] > best.0 {
                        best = (entry.abs() * widths[column], row, column);
                    }
                }
            }
            let (merit, pivot, column) = best;
            if merit == 0.0 {
                return;
            }
            (is_used[pivot], widths[column]) = (true, 0.0);
            for row in (0..rows).filter(|&row| row != pivot) {
                let factor = self.augmented[row * stride + column] / self.augmented[pivot * stride + column];
                for place in (0..stride).filter(|_| factor != 0.0) {
                    self.augmented[row * stride + place] -= factor * self.augmented[pivot * stride + place];
                }
            }
            self.operations += rows * stride / 8;
        }
    }

    /// Adds the combinations of rows that elimination found. Any finite weights give a true consequence.
    fn add_combinations(&mut self, columns: usize) {
        let rows = self.rows.len();
        for index in 0..rows {
            let weights = &self.augmented[index * (columns + rows) + columns..][..rows];
            let weights = weights.iter().enumerate().filter(|(_, weight)| weight.is_normal());
            if weights.clone().count() < 2 {
                continue;
            }
            self.combined.clear();
            self.combined.resize(columns, Interval::ZERO);
            let mut right = Union::from(0);
            for (row, &weight) in weights {
                let (place, own) = self.rows[row].clone();
                self.operations += 2 + place.len();
                right = right + own * weight.into();
                for (column, entry) in &self.entries[place] {
                    self.combined[*column] += entry.span() * weight.into();
                }
            }
            let combined = std::mem::take(&mut self.combined);
            let entries = combined.iter().enumerate().filter(|(_, entry)| **entry != Interval::ZERO);
            self.push(entries.map(|(column, &entry)| (column, entry.into())), right);
            self.combined = combined;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn solve<const N: usize>(rows: &[([Union; N], Union)], mut x: [Union; N]) -> Option<[Union; N]> {
        let mut system = LinearSystem::default();
        rows.iter().for_each(|(row, right)| system.push(row.iter().copied().enumerate(), *right));
        system.solve(&mut x, 0.0).ok().map(|()| x)
    }

    #[test]
    fn an_entry_that_holds_zero_opens_a_gap() {
        let x = solve(&[([[-1.0, 2.0].into()], [2.0, 4.0].into())], [[-5.0, 5.0].into()]);
        assert_eq!(x, Some([Union::from([-5.0, -2.0]) | [1.0, 5.0]]));
    }

    #[test]
    fn tall_and_wide_systems_are_narrowed() {
        let (row, wide) =
            (|a: i32, b: i32, c: i32| ([a.into(), b.into()], c.into()), [[-9.0, 9.0].into(); 2]);
        assert_eq!(solve(&[row(1, 1, 3), row(1, -1, 1), row(2, 1, 5)], wide), Some([2.into(), 1.into()]));
        assert_eq!(solve(&[row(1, 1, 3), row(1, -1, 1), row(2, 1, 6)], wide), None);
        let rows = [([1, 1, 1].map(Union::from), 3.into()), ([1, -1, 1].map(Union::from), 1.into())];
        let gapped = Union::from([0.0, 1.0]) | [3.0, 4.0];
        let x = solve(&rows, [gapped, wide[0], wide[0]]);
        assert_eq!(x, Some([gapped, 1.into(), Union::from([-2.0, -1.0]) | [1.0, 2.0]]));
    }

    #[test]
    fn planted_solutions_survive() {
        let mut rng = fastrand::Rng::with_seed(1);
        let around = |rng: &mut fastrand::Rng, core: i32| {
            let (core, other, reach) = (f64::from(core), f64::from(rng.i8(-9..9)), rng.f64().powi(4));
            let piece = Union::from([core - reach * rng.f64(), core + reach * rng.f64()]);
            if rng.u8(..4) == 0 { piece | [other, other + reach] } else { piece }
        };
        let mut narrowed = 0;
        for _ in 0..200 {
            let point = [(); 3].map(|()| rng.i32(-5..5));
            let rows: Vec<_> = (0..rng.usize(1..6))
                .map(|_| {
                    let row = [(); 3].map(|()| rng.i32(-3..4));
                    let right = row.iter().zip(point).map(|(a, x)| a * x).sum();
                    (row.map(|entry| around(&mut rng, entry)), around(&mut rng, right))
                })
                .collect();
            let start = point.map(|x| around(&mut rng, x) + [-2.0, 1.0].into());
            let x = solve(&rows, start).expect("a solution was planted");
            assert!(x.iter().zip(point).all(|(side, x)| side.contains(x.into())), "{point:?} {rows:?} {x:?}");
            narrowed += usize::from(x != start);
        }
        assert!(narrowed > 100, "{narrowed}");
    }
}
