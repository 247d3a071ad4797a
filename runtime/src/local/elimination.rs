//! Sparse Gaussian elimination on rows that come one at a time. Each picks its own pivot column, so it finds
//! a well-conditioned square part of a matrix of any shape, and tells which rows depend on the others.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::Context;
use crate::rows::zero;

/// A difference this small against its terms is taken for zero.
const CANCELLED: f64 = 1e-10;

/// Rows are refused once the factors hold this many entries.
const MOST_ENTRIES: usize = 1 << 23;

const NONE: usize = usize::MAX;

struct Pivot {
    name: usize,
    column: usize,
    value: f64,
    /// Where its multiples of earlier rows start and end in `entries`, and where its other entries end.
    places: [usize; 3],
}

#[derive(Default)]
pub(super) struct Elimination {
    pivots: Vec<Pivot>,
    pivot_of: Vec<usize>,
    entries: Vec<(usize, f64)>,
    /// The row at hand, the columns that it has touched, and the pivots that it has yet to meet.
    row: Vec<f64>,
    touched: Vec<usize>,
    is_touched: Vec<bool>,
    due: BinaryHeap<Reverse<usize>>,
    right: Vec<f64>,
}

impl Elimination {
    pub fn reset(&mut self, columns: usize) {
        self.pivots.clear();
        self.entries.clear();
        self.pivot_of.clear();
        self.pivot_of.resize(columns, NONE);
        self.is_touched.resize(columns, false);
        zero(&mut self.row, columns);
    }

    /// The name and the column of each row that has a pivot.
    pub fn pivots(&self) -> impl Iterator<Item = (usize, usize)> {
        self.pivots.iter().map(|pivot| (pivot.name, pivot.column))
    }

    /// Takes a row, with the entry that is largest after weighting by `preferences` as its pivot. Returns
    /// whether it has one.
    pub fn add(
        &mut self,
        context: &mut Context<'_>,
        name: usize,
        entries: &[(usize, f64)],
        preferences: &[f64],
    ) -> bool {
        if self.entries.len() > MOST_ENTRIES || context.should_stop() {
            return false;
        }
        let (first, mut work) = (self.entries.len(), 5 + entries.len());
        entries.iter().for_each(|&(column, entry)| self.subtract(column, -entry));
        while let Some(Reverse(earlier)) = self.due.pop() {
            let Pivot { column, value, places: [_, start, end], .. } = self.pivots[earlier];
            let multiple = std::mem::take(&mut self.row[column]) / value;
            if multiple != 0.0 {
                self.entries.push((earlier, multiple));
                for place in start..end {
                    self.subtract(self.entries[place].0, multiple * self.entries[place].1);
                }
                work += 3 + end - start;
            }
        }
        context.add_work(work as u64);
        let merit = |column: usize| self.row[column].abs() * preferences[column];
        let best = self.touched.iter().copied().max_by(|&a, &b| merit(a).total_cmp(&merit(b)));
        let best = best.filter(|&column| merit(column) > 0.0).map(|column| (column, self.row[column]));
        let start = self.entries.len();
        for column in self.touched.drain(..) {
            let entry = std::mem::take(&mut self.row[column]);
            self.is_touched[column] = false;
            if entry != 0.0 && best.is_some_and(|(pivot, _)| pivot != column) {
                self.entries.push((column, entry));
            }
        }
        match best {
            Some((column, value)) => {
                self.pivot_of[column] = self.pivots.len();
                self.pivots.push(Pivot { name, column, value, places: [first, start, self.entries.len()] });
            }
            None => self.entries.truncate(first),
        }
        best.is_some()
    }

    /// Gives the rows that have a pivot their values, by moving the pivot columns alone.
    pub fn solve(&mut self, value: impl Fn(usize) -> f64, step: &mut [f64]) {
        let combine = |entries: &[(usize, f64)], with: &[f64]| -> f64 {
            entries.iter().map(|&(place, entry)| entry * with[place]).sum()
        };
        self.right.clear();
        for Pivot { name, places: [first, start, _], .. } in &self.pivots {
            self.right.push(value(*name) - combine(&self.entries[*first..*start], &self.right));
        }
        step.fill(0.0);
        for (pivot, right) in self.pivots.iter().zip(&self.right).rev() {
            let [_, start, end] = pivot.places;
            step[pivot.column] = (right - combine(&self.entries[start..end], step)) / pivot.value;
        }
    }

    #[inline]
    fn subtract(&mut self, column: usize, term: f64) {
        if !std::mem::replace(&mut self.is_touched[column], true) {
            self.touched.push(column);
            if self.pivot_of[column] != NONE {
                self.due.push(Reverse(self.pivot_of[column]));
            }
        }
        let difference = self.row[column] - term;
        self.row[column] = if difference.abs() <= CANCELLED * term.abs() { 0.0 } else { difference };
    }
}
