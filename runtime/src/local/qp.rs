//! Convex quadratic programs, by the dual active-set method of Goldfarb and Idnani.
//!
//! It minimises `½ uᵀHu + g·u` under rows `a·u + c <= 0` or `= 0`. Each multiplier has a cap, which makes
//! its row an exact `L1` penalty: rows that contradict each other are violated as little as they can be,
//! and no program is infeasible.
//!
//! With `H = LLᵀ` and the active normals as the columns of `N`, it keeps `J = L⁻ᵀQ` and `R`, where
//! `L⁻¹N = QR`. The columns of `J` past the active ones span the steps that keep those rows as they are.

use std::ops::Range;

use crate::rows::{add_multiple, dot, zero};

/// A normal with less than this share of it outside the span of the active ones depends on them.
const INDEPENDENT: f64 = 1e-24;

/// No program takes more floating-point operations than this.
const MOST_FLOPS: usize = 1 << 31;

struct Row {
    entries: Range<usize>,
    offset: f64,
    /// The multiplier's range.
    least: f64,
    most: f64,
    tolerance: f64,
    is_active: bool,
}

#[derive(Default)]
pub(crate) struct Qp {
    pub step: Vec<f64>,
    /// One for each row, such that `Hu + g + Σ λa = 0`.
    pub multipliers: Vec<f64>,
    /// Floating-point operations since the caller last took them.
    pub flops: usize,
    size: usize,
    stride: usize,
    rows: Vec<Row>,
    entries: Vec<(usize, f64)>,
    active: Vec<usize>,
    /// The columns of `J` and of `R`, padded.
    basis: Vec<f64>,
    triangle: Vec<f64>,
    /// For the entering normal `a`: `Jᵀa`, and how the step and the active multipliers answer to it.
    projected: Vec<f64>,
    primal: Vec<f64>,
    dual: Vec<f64>,
}

impl Qp {
    /// Starts a program with no row and a zero Hessian.
    pub fn reset(&mut self, size: usize) {
        (self.size, self.stride) = (size, size.next_multiple_of(4).max(4));
        self.rows.clear();
        self.entries.clear();
        zero(&mut self.triangle, size * self.stride);
        zero(&mut self.basis, size * self.stride);
        self.flops += 2 * size * self.stride + 200;
    }

    /// An entry of the Hessian, on or below the diagonal, until it is factored.
    #[inline]
    pub fn hessian(&mut self, row: usize, column: usize) -> &mut f64 {
        &mut self.triangle[row * self.stride + column]
    }

    /// Returns whether the Hessian is positive definite.
    pub fn factor(&mut self) -> bool {
        let stride = self.stride;
        for row in 0..self.size {
            let (done, own) = self.triangle.split_at_mut(row * stride);
            let (inverted, inverse) = self.basis.split_at_mut(row * stride);
            let (own, inverse) = (&mut own[..stride], &mut inverse[..stride]);
            // Row `i` of `L⁻¹` is column `i` of `J`, and its product with row `k` of `H` is `L_ki`.
            let mut pivot = own[row];
            for (column, earlier) in inverted.chunks_exact(stride).enumerate() {
                let used = (column + 1).next_multiple_of(4);
                let entry = dot(&earlier[..used], &own[..used]);
                if entry != 0.0 {
                    add_multiple(&mut inverse[..used], -entry, &earlier[..used]);
                    pivot -= entry * entry;
                }
            }
            self.flops += done.len() + 10 * row;
            if !(pivot > 1e-14 * own[row] && pivot < f64::INFINITY) {
                return false;
            }
            inverse[row] = 1.0;
            let scale = pivot.sqrt().recip();
            inverse[..=row].iter_mut().for_each(|entry| *entry *= scale);
        }
        true
    }

    /// Adds a row whose entries are about 1 at most. It counts as holding within `tolerance`.
    pub fn add_row(&mut self, entries: &[(usize, f64)], offset: f64, multiplier: [f64; 2], tolerance: f64) {
        let first = self.entries.len();
        self.entries.extend_from_slice(entries);
        let ([least, most], entries) = (multiplier, first..self.entries.len());
        self.rows.push(Row { entries, offset, least, most, tolerance, is_active: false });
    }

    /// Solves the program once it is factored. If it runs out of pivots, some rows are left violated.
    pub fn solve(&mut self, gradient: &[f64]) {
        for vector in [&mut self.step, &mut self.projected, &mut self.primal, &mut self.dual] {
            zero(vector, self.stride);
        }
        zero(&mut self.multipliers, self.rows.len());
        self.active.clear();
        self.primal[..gradient.len()].copy_from_slice(gradient);
        for column in self.basis.chunks_exact(self.stride) {
            add_multiple(&mut self.step, -dot(column, &self.primal), column);
        }
        let (mut longest, limit) = (0.0, self.flops + MOST_FLOPS);
        for _ in 0..20 + 6 * self.size + 2 * self.rows.len() {
            longest = self.step.iter().fold(longest, |most, entry| entry.abs().max(most));
            match self.most_violated(16.0 * f64::EPSILON * longest) {
                Some(row) if self.flops < limit => self.enforce(row),
                _ => break,
            }
        }
        // A path from far away leaves its rounding errors in the active rows.
        let mut correction = std::mem::take(&mut self.primal);
        self.correct(|qp, row| qp.residual(row), &mut correction);
        add_multiple(&mut self.step, 1.0, &correction);
        self.primal = correction;
        for row in self.active.iter().map(|&row| &self.rows[row]) {
            if let [(column, entry)] = self.entries[row.entries.clone()] {
                self.step[column] = -row.offset / entry;
            }
        }
    }

    /// The shortest change of the step, as the Hessian measures, that cancels an error in each active row.
    pub fn correct(&mut self, error: impl Fn(&Self, usize) -> f64, change: &mut Vec<f64>) {
        let stride = self.stride;
        zero(change, stride);
        self.dual.fill(0.0);
        for (place, &row) in self.active.iter().enumerate() {
            let column = &self.triangle[place * stride..][..stride];
            let share = (-error(self, row) - dot(column, &self.dual)) / column[place];
            self.dual[place] = share;
            add_multiple(change, share, &self.basis[place * stride..][..stride]);
        }
        for &row in &self.active {
            if let [(column, entry)] = self.entries[self.rows[row].entries.clone()] {
                change[column] = -error(self, row) / entry;
            }
        }
        self.flops += 4 * self.active.len() * stride + self.entries.len();
    }

    pub fn offset(&self, row: usize) -> f64 {
        self.rows[row].offset
    }

    #[inline]
    pub fn residual(&self, row: usize) -> f64 {
        let row = &self.rows[row];
        let entries = self.entries[row.entries.clone()].iter();
        entries.fold(row.offset, |sum, &(column, entry)| sum + entry * self.step[column])
    }

    /// Whether a row's multiplier is at its cap, so that the step may violate it.
    pub fn is_saturated(&self, row: usize) -> bool {
        self.multipliers[row].abs() >= self.rows[row].most
    }

    /// The row whose multiplier most needs to move, and is free to. Equations come first: they never leave.
    fn most_violated(&mut self, rounding: f64) -> Option<usize> {
        let (mut worst, mut most) = (None, 0.0);
        for (index, row) in self.rows.iter().enumerate().filter(|(_, row)| !row.is_active) {
            let (residual, multiplier) = (self.residual(index), self.multipliers[index]);
            let can_move = if residual > 0.0 { multiplier < row.most } else { multiplier > row.least };
            let urgency = residual.abs() * if row.least < 0.0 { 1e12 } else { 1.0 };
            if can_move && residual.abs() > row.tolerance + rounding && urgency > most {
                (worst, most) = (Some(index), urgency);
            }
        }
        self.flops += 4 * self.entries.len() + 12 * self.rows.len();
        worst
    }

    /// Moves a row's multiplier until the row holds with equality, or the multiplier meets its limit.
    fn enforce(&mut self, row: usize) {
        let sign = self.residual(row).signum();
        let limit = if sign > 0.0 { self.rows[row].most } else { self.rows[row].least };
        loop {
            let freedom = self.project(row);
            let full = if freedom > 0.0 { (sign * self.residual(row)).max(0.0) / freedom } else { f64::MAX };
            let room = sign * (limit - self.multipliers[row]);
            let (mut length, mut blocking) = (full.min(room), None);
            for (place, &other) in self.active.iter().enumerate() {
                let rate = -sign * self.dual[place];
                let end = if rate > 0.0 { self.rows[other].most } else { self.rows[other].least };
                let reach = ((end - self.multipliers[other]) / rate).abs();
                if rate != 0.0 && reach < length {
                    (length, blocking) = (reach, Some((place, end)));
                }
            }
            if length.is_nan() || length >= f64::MAX {
                // Only rounding can set rows without a cap against each other.
                self.rows[row].tolerance = f64::INFINITY;
                return;
            }
            if freedom > 0.0 {
                add_multiple(&mut self.step, -sign * length, &self.primal);
            }
            self.multipliers[row] += sign * length;
            for (&other, rate) in self.active.iter().zip(&self.dual) {
                self.multipliers[other] -= sign * length * rate;
            }
            match blocking {
                Some((place, end)) => {
                    self.multipliers[self.active[place]] = end;
                    self.release(place);
                }
                None if full <= room => return self.activate(row, freedom),
                None => return self.multipliers[row] = limit,
            }
        }
    }

    /// Returns how fast the row's residual falls with its multiplier: zero if it depends on the active rows.
    fn project(&mut self, row: usize) -> f64 {
        let (stride, active) = (self.stride, self.active.len());
        let entries = &self.entries[self.rows[row].entries.clone()];
        for (share, column) in self.projected.iter_mut().zip(self.basis.chunks_exact(stride)) {
            *share = entries.iter().map(|&(place, entry)| entry * column[place]).sum();
        }
        self.primal.fill(0.0);
        let mut freedom = 0.0;
        for (&share, column) in self.projected.iter().zip(self.basis.chunks_exact(stride)).skip(active) {
            if share != 0.0 {
                add_multiple(&mut self.primal, share, column);
                freedom += share * share;
                self.flops += 4 * stride;
            }
        }
        self.dual.copy_from_slice(&self.projected);
        for place in (0..active).rev() {
            let (column, used) = (&self.triangle[place * stride..], (place + 1).next_multiple_of(4));
            let rate = self.dual[place] / column[place];
            add_multiple(&mut self.dual[..used], -rate, &column[..used]);
            self.dual[place] = rate;
        }
        self.flops += self.size * (3 * entries.len() + 10) + active * (active + 20) + 100;
        if freedom > INDEPENDENT * dot(&self.projected, &self.projected) { freedom } else { 0.0 }
    }

    /// A Householder reflection gathers the row's part of the free columns of `J` into the first of them.
    fn activate(&mut self, row: usize, freedom: f64) {
        let (stride, place) = (self.stride, self.active.len());
        let length = freedom.sqrt().copysign(self.projected[place]);
        add_multiple(&mut self.primal, length, &self.basis[place * stride..][..stride]);
        self.projected[place] += length;
        let scale = -1.0 / (length * self.projected[place]);
        for (&share, column) in self.projected.iter().zip(self.basis.chunks_exact_mut(stride)).skip(place) {
            if share != 0.0 {
                add_multiple(column, scale * share, &self.primal);
            }
        }
        let column = &mut self.triangle[place * stride..][..stride];
        column.fill(0.0);
        column[..place].copy_from_slice(&self.projected[..place]);
        column[place] = -length;
        self.rows[row].is_active = true;
        self.active.push(row);
    }

    /// Removes a column of `R`, and makes it triangular again by Givens rotations.
    fn release(&mut self, place: usize) {
        let stride = self.stride;
        self.rows[self.active.remove(place)].is_active = false;
        let active = self.active.len();
        self.triangle.copy_within((place + 1) * stride..(active + 1) * stride, place * stride);
        for place in place..active {
            let (a, b) = (self.triangle[place * stride + place], self.triangle[place * stride + place + 1]);
            let (cos, sin) = (a / a.hypot(b), b / a.hypot(b));
            let rotate = |a: f64, b: f64| (cos * a + sin * b, cos * b - sin * a);
            for column in self.triangle[place * stride..active * stride].chunks_exact_mut(stride) {
                (column[place], column[place + 1]) = rotate(column[place], column[place + 1]);
            }
            self.triangle[place * stride + place + 1] = 0.0;
            let (first, second) = self.basis[place * stride..][..2 * stride].split_at_mut(stride);
            first.iter_mut().zip(second).for_each(|(a, b)| (*a, *b) = rotate(*a, *b));
            self.flops += 10 * stride + 100;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The conditions of Karush, Kuhn and Tucker are sufficient in a convex program.
    #[test]
    fn solutions_are_optimal_even_when_rows_repeat_and_conflict() {
        let (mut rng, mut qp) = (fastrand::Rng::with_seed(1), Qp::default());
        for _ in 0..400 {
            let (size, count) = (rng.usize(1..8), rng.usize(0..12));
            let mut vector = || (0..size).map(|_| f64::from(rng.i8(-2..=2))).collect::<Vec<_>>();
            let (gradient, factor) = (vector(), [vector(), vector()]);
            let normals: Vec<_> = (0..count).map(|_| vector()).collect();
            let hessian = |i: usize, j: usize| {
                factor.iter().map(|f| f[i] * f[j]).sum::<f64>() + 0.1 * f64::from(i == j)
            };
            qp.reset(size);
            (0..size).for_each(|i| (0..=i).for_each(|j| *qp.hessian(i, j) = hessian(i, j)));
            assert!(qp.factor());
            let ranges: Vec<_> = (0..count).map(|_| [if rng.bool() { 0.0 } else { -50.0 }, 50.0]).collect();
            for (normal, &range) in normals.iter().zip(&ranges) {
                let entries: Vec<_> = normal.iter().copied().enumerate().filter(|own| own.1 != 0.0).collect();
                qp.add_row(&entries, rng.i8(-2..=2).into(), range, 1e-12);
            }
            qp.solve(&gradient);
            for i in 0..size {
                let curved: f64 = (0..size).map(|j| hessian(i, j) * qp.step[j]).sum();
                let pushed: f64 = normals.iter().zip(&qp.multipliers).map(|(a, y)| a[i] * y).sum();
                assert!((curved + gradient[i] + pushed).abs() < 1e-8);
            }
            for (row, [least, most]) in ranges.into_iter().enumerate() {
                let (residual, multiplier) = (qp.residual(row), qp.multipliers[row]);
                assert!((least - 1e-9..=most + 1e-9).contains(&multiplier));
                assert!((residual < 1e-8 || multiplier == most) && (residual > -1e-8 || multiplier == least));
            }
        }
    }

    #[test]
    fn an_indefinite_hessian_is_refused() {
        let mut qp = Qp::default();
        qp.reset(2);
        (*qp.hessian(0, 0), *qp.hessian(1, 0), *qp.hessian(1, 1)) = (1.0, 2.0, 1.0);
        assert!(!qp.factor());
    }
}
