//! Interval Gaussian elimination on sparse rows, with no preconditioner.
//!
//! Its cost is linear in the size of a banded system. It gives the hull for an M-matrix, and may give
//! much more for others. If no pivot holds zero, every matrix of the system is regular.

use cspc_interval::Interval;

use super::{Goal, Linearised};

const NONE: usize = usize::MAX;

#[derive(Default)]
pub(crate) struct Sparse {
    /// Entries by falling column, so that the leading one is last.
    rows: Vec<Vec<(usize, Interval)>>,
    right: Vec<Interval>,
    /// For each column, a linked list of the rows that lead with it; once eliminated, its pivot row.
    leaders: Vec<usize>,
    next: Vec<usize>,
    merged: Vec<(usize, Interval)>,
    /// Interval operations since the caller last took them.
    pub operations: usize,
}

impl Sparse {
    /// Returns nothing if some pivot holds zero, or if fill-in passes what a dense solve would cost.
    pub fn solve(&mut self, system: Linearised<'_>, goal: Goal, d: &mut [Interval]) -> Option<()> {
        self.load(system);
        let budget = self.operations + 8 * system.slopes.len() + d.len().saturating_pow(3) / 256;
        for column in 0..d.len() {
            system.go_on(column)?;
            let pivot = self.choose_pivot(column)?;
            let mut row = std::mem::replace(&mut self.leaders[column], pivot);
            while row != NONE {
                let next = self.next[row];
                if row != pivot {
                    self.eliminate(row, pivot);
                    self.enlist(row);
                }
                row = next;
            }
            if self.operations > budget {
                return None;
            }
        }
        for column in (0..d.len()).rev() {
            let pivot = self.leaders[column];
            let (&(_, leading), others) = self.rows[pivot].split_last()?;
            let image =
                others.iter().fold(self.right[pivot], |sum, &(j, entry)| sum - entry * d[j]) / leading;
            d[column] = if goal == Goal::Contract { d[column].meet(image) } else { image };
            self.operations += 2 * others.len() + 2;
        }
        Some(())
    }

    fn load(&mut self, system: Linearised<'_>) {
        let count = system.block.rows.len();
        self.rows.resize_with(count.max(self.rows.len()), Vec::new);
        self.right.clear();
        self.right.extend(system.residuals.iter().map(|&residual| -residual));
        self.leaders.clear();
        self.leaders.resize(system.block.variables.len(), NONE);
        self.next.resize(count, NONE);
        for index in 0..count {
            let row = &mut self.rows[index];
            row.clear();
            row.extend(system.row(index).filter(|(_, slope)| *slope != Interval::ZERO));
            row.sort_unstable_by_key(|&(column, _)| std::cmp::Reverse(column));
            self.enlist(index);
        }
        self.operations += system.slopes.len();
    }

    fn enlist(&mut self, row: usize) {
        if let Some(&(column, _)) = self.rows[row].last() {
            self.next[row] = std::mem::replace(&mut self.leaders[column], row);
        }
    }

    /// The row whose leading entry is the largest share of it. That favours short rows too.
    fn choose_pivot(&self, column: usize) -> Option<usize> {
        let (mut row, mut best, mut best_share) = (self.leaders[column], None, 0.0);
        while row != NONE {
            let entries = &self.rows[row];
            let share = entries.last()?.1.mig() / entries.iter().map(|(_, entry)| entry.mag()).sum::<f64>();
            if share > best_share {
                (best, best_share) = (Some(row), share);
            }
            row = self.next[row];
        }
        best
    }

    /// Subtracts the multiple of the pivot row that cancels the row's leading entry.
    fn eliminate(&mut self, row: usize, pivot: usize) {
        let (Some((&(_, leading), ours)), Some((&(_, divisor), theirs))) =
            (self.rows[row].split_last(), self.rows[pivot].split_last())
        else {
            return;
        };
        let factor = -(leading / divisor);
        self.merged.clear();
        let mut ours = ours.iter().copied().peekable();
        for &(column, entry) in theirs {
            self.merged.extend(std::iter::from_fn(|| ours.next_if(|&(own, _)| own > column)));
            let term = factor * entry;
            let sum = ours.next_if(|&(own, _)| own == column).map_or(term, |(_, own)| own + term);
            self.merged.push((column, sum));
        }
        self.merged.extend(ours);
        self.operations += 2 * theirs.len() + 3 + self.merged.len() / 4;
        self.right[row] = self.right[row] + factor * self.right[pivot];
        std::mem::swap(&mut self.rows[row], &mut self.merged);
    }
}
