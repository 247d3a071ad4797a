//! Long sums that many rows hold, whole or nearly.
//!
//! In `f(x[i]) + sum(j != i, x[j]) == 0` no row holds the sum of all `x[j]`, but with a variable for it each
//! row has three terms. A term that a row lacks is then counted twice over, which a long sum hardly feels.

use rustc_hash::FxHashMap;

use super::Budget;
use super::overlap::{Matrix, cleared, holds};
use super::pool::{Id, Pool};
use crate::forms::{Coefficient, Sum, Term};

const SHORTEST: usize = 4;
const FEWEST_ROWS: usize = 3;
/// A row may differ from a sum this long in one term, and in one more for each [`TERMS_PER_MISS`].
const SHORTEST_MISSED: usize = 7;
const TERMS_PER_MISS: usize = 16;

/// A new variable's definition, and the rows that now read it.
pub(super) struct Total {
    pub sum: Sum,
    pub rows: Vec<usize>,
}

/// Rewrites the rows with new variables, numbered from `first`.
pub(super) fn extract(pool: &mut Pool, matrix: &mut Matrix, first: u32, budget: &mut Budget) -> Vec<Total> {
    let mut totals = Vec::new();
    for seed in 0..matrix.rows.len() {
        while let Some((sum, members)) = find(matrix, seed, budget) {
            let variable = pool.intern(Term::Variable(first + totals.len() as u32));
            let mut definition = sum.clone();
            definition.summands.push((Coefficient::MINUS_ONE, variable));
            definition.gather();
            for &(row, at) in &members {
                if let Some(shorter) = cleared(&matrix.rows[row], &definition, at) {
                    matrix.set(row, shorter);
                }
            }
            totals.push(Total { sum: definition, rows: members.iter().map(|member| member.0).collect() });
        }
    }
    totals
}

/// A sum that the seed nearly holds. Each row that does comes with a column in which it agrees.
fn find(matrix: &Matrix, seed: usize, budget: &mut Budget) -> Option<(Sum, Vec<(usize, Id)>)> {
    let length = matrix.rows[seed].summands.len();
    if length < SHORTEST {
        return None;
    }
    let overlap = matrix.overlaps(seed, |_| 1, budget).into_iter().max_by_key(|overlap| overlap.matched)?;
    if (overlap.matched as usize) < (SHORTEST - 1).max(length / 2) {
        return None;
    }
    let core = matrix.common_part(seed, overlap).filter(|core| core.summands.len() >= SHORTEST - 1)?;
    let members = holders(matrix, &core, 1 + core.summands.len() / TERMS_PER_MISS, budget)?;

    // The rows vote on each coefficient.
    let mut votes = FxHashMap::<Id, Vec<Coefficient>>::default();
    for &(row, at) in &members {
        let (row, own) = (&matrix.rows[row], core.get(at)?);
        budget.spend(row.summands.len() / 4)?;
        let scale = own.over(row.get(at).filter(|own| own.is_factor())?);
        for (coefficient, id) in row.summands.iter().filter(|summand| core.get(summand.1).is_none()) {
            votes.entry(*id).or_default().push(coefficient.mul(&scale));
        }
    }
    let mut sum = core;
    for (id, mut votes) in votes {
        votes.sort_by(|a, b| a.approximate().total_cmp(&b.approximate()));
        let median = &votes[votes.len() / 2];
        if 4 * votes.iter().filter(|vote| vote.equals(median)).count() >= 3 * members.len() {
            sum.summands.push((median.clone(), id));
        }
    }
    sum.gather();
    let length = sum.summands.len();
    let members =
        holders(matrix, &sum, usize::from(length >= SHORTEST_MISSED) + length / TERMS_PER_MISS, budget)?;
    let enough = members.len() >= FEWEST_ROWS.max(length / 2);
    (enough && length >= SHORTEST && members.iter().any(|member| member.0 == seed)).then_some((sum, members))
}

fn holders(matrix: &Matrix, sum: &Sum, most_misses: usize, budget: &mut Budget) -> Option<Vec<(usize, Id)>> {
    let length = sum.summands.len();
    let anchors: Vec<_> = sum.ids().take(3).collect();
    budget.spend(anchors.iter().map(|&id| matrix.listed(id).len()).sum::<usize>() / 4)?;
    let mut rows: Vec<_> = anchors.iter().flat_map(|&id| matrix.column(id)).collect();
    rows.sort_unstable();
    rows.dedup();
    let mut members = Vec::new();
    for index in rows {
        let row = &matrix.rows[index];
        let agrees = |&at: &Id| {
            let Some(ratio) = super::overlap::ratio(row, sum, at).filter(Coefficient::is_exact) else {
                return false;
            };
            let mut misses = sum.summands.iter().filter(|(own, id)| !holds(row, &ratio, own, *id));
            misses.nth(most_misses).is_none()
        };
        budget.spend(length.min(row.summands.len()).div_ceil(4))?;
        members.extend(anchors.iter().copied().find(agrees).map(|at| (index, at)));
    }
    Some(members)
}
