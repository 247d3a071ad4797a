//! Finds what the rows of a sparse matrix have in common, up to a factor.

use super::Budget;
use super::pool::Id;
use crate::forms::{Coefficient, Sum};

/// A search for partners looks at this many rows of each column, those nearest to the row itself.
const NEIGHBOURS: usize = 24;

/// What one row shares with another.
#[derive(Clone, Copy, Debug)]
pub(super) struct Overlap {
    pub row: usize,
    /// The weight of the columns that both have.
    pub common: u32,
    /// The weight of those in which their ratio seems to be the one in column `at`. No other ratio has more.
    pub matched: u32,
    pub at: Id,
}

/// Gathered sums, and the rows of each column.
#[derive(Default)]
pub(super) struct Matrix {
    pub rows: Vec<Sum>,
    /// In order. A row stays listed when it loses the column.
    columns: Vec<Vec<u32>>,
}

impl Matrix {
    pub fn push(&mut self, mut row: Sum) {
        row.gather();
        self.rows.push(Sum::constant(Coefficient::ZERO));
        self.set(self.rows.len() - 1, row);
    }

    pub fn set(&mut self, index: usize, row: Sum) {
        let width = row.summands.last().map_or(0, |last| last.1 as usize + 1);
        self.columns.resize_with(width.max(self.columns.len()), Vec::new);
        for id in row.ids().filter(|&id| self.rows[index].get(id).is_none()) {
            let rows = &mut self.columns[id as usize];
            if let Err(place) = rows.binary_search(&(index as u32)) {
                rows.insert(place, index as u32);
            }
        }
        self.rows[index] = row;
    }

    /// The rows that have a column or once had it.
    pub fn listed(&self, id: Id) -> &[u32] {
        self.columns.get(id as usize).map_or(&[], Vec::as_slice)
    }

    /// The rows that have a column.
    pub fn column(&self, id: Id) -> impl Iterator<Item = usize> + '_ {
        self.listed(id).iter().map(|&row| row as usize).filter(move |&row| self.rows[row].get(id).is_some())
    }

    /// The overlaps of one row with its neighbours. There is none once the budget is spent.
    pub fn overlaps(&self, index: usize, weight: impl Fn(Id) -> u32, budget: &mut Budget) -> Vec<Overlap> {
        let mut entries = Vec::with_capacity(32);
        for (own, id) in &self.rows[index].summands {
            let rows = self.listed(*id);
            let first = rows.partition_point(|&row| (row as usize) < index).saturating_sub(NEIGHBOURS / 2);
            let rows = &rows[first.min(rows.len().saturating_sub(NEIGHBOURS))..];
            let rows = &rows[..rows.len().min(NEIGHBOURS)];
            if budget.spend(rows.len().div_ceil(4)).is_none() {
                return Vec::new();
            }
            for &row in rows.iter().filter(|&&row| row as usize != index) {
                if let Some(other) = self.rows[row as usize].get(*id) {
                    // Rounded to 40 bits, so that equal ratios nearly always agree.
                    let ratio =
                        (own.approximate() / other.approximate()).to_bits().wrapping_add(1 << 11) >> 12;
                    entries.push((row, ratio, *id));
                }
            }
        }
        entries.sort_unstable();
        let overlap = |entries: &[(u32, u64, Id)]| {
            let mut overlap = Overlap { row: entries[0].0 as usize, common: 0, matched: 0, at: entries[0].2 };
            for run in entries.chunk_by(|a, b| a.1 == b.1) {
                let total = run.iter().map(|entry| weight(entry.2)).sum();
                overlap.common += total;
                if total > overlap.matched {
                    (overlap.matched, overlap.at) = (total, run[0].2);
                }
            }
            overlap
        };
        entries.chunk_by(|a, b| a.0 == b.0).map(overlap).collect()
    }

    /// The summands of one row that its overlap with another matches exactly.
    pub fn common_part(&self, index: usize, overlap: Overlap) -> Option<Sum> {
        let (own, other) = (&self.rows[index], &self.rows[overlap.row]);
        let ratio = ratio(other, own, overlap.at)?;
        let summands = own.summands.iter().filter(|(own, id)| holds(other, &ratio, own, *id));
        Some(Sum { summands: summands.cloned().collect(), offset: Coefficient::ZERO })
    }
}

/// The multiple of `part` that agrees with `row` in one column.
pub(super) fn ratio(row: &Sum, part: &Sum, at: Id) -> Option<Coefficient> {
    Some(row.get(at)?.over(part.get(at).filter(|own| own.is_factor())?))
}

/// Whether a row certainly has `ratio * coefficient` in a column.
pub(super) fn holds(row: &Sum, ratio: &Coefficient, coefficient: &Coefficient, id: Id) -> bool {
    let is_near =
        |own: &Coefficient| !own.enclosure().meet(ratio.enclosure() * coefficient.enclosure()).is_empty();
    row.get(id).is_some_and(|own| is_near(own) && own.equals(&ratio.mul(coefficient)))
}

/// `row` less the multiple of `part` that clears one column. That entry is zero even if the multiple is inexact.
pub(super) fn cleared(row: &Sum, part: &Sum, at: Id) -> Option<Sum> {
    let mut difference = row.clone();
    difference.append(&ratio(row, part, at)?.neg(), part);
    difference.summands.retain(|summand| summand.1 != at);
    difference.gather();
    Some(difference)
}
