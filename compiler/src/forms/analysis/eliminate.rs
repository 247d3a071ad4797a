//! Combinations of constraints in which terms cancel.
//!
//! Multiplied out, the constraints are linear in their monomials. Adding a multiple of an equation to any
//! row keeps its relation, and is done in exact arithmetic wherever the coefficients are exact. Two searches
//! look for rows that are worth having:
//! - [`System::sparsify`] subtracts one row from another while that shortens it;
//! - [`System::reduce`] is Gauss-Jordan elimination, non-linear columns first. It finds the linear consequences
//!   of the equations in their shortest terms, and any contradiction among them.

use cspc_program::Relation;

use super::Budget;
use super::overlap::{Matrix, cleared};
use super::pool::{Id, Pool};
use crate::forms::{Coefficient, Sum, Term};

/// A consequence of the rows, in the same relation to zero as the one that it started from.
pub(super) struct Combination {
    pub row: usize,
    pub sum: Sum,
}

struct System<'a> {
    pool: &'a Pool,
    relations: &'a [Relation],
    matrix: Matrix,
    changed: Vec<bool>,
}

/// `rows` are multiplied out, and `lengths` are their [weights](weigh) as written.
pub(super) fn combine(
    pool: &Pool,
    rows: Vec<Sum>,
    lengths: &[u32],
    relations: &[Relation],
    budget: Budget,
) -> Vec<Combination> {
    let mut system = System { pool, relations, matrix: Matrix::default(), changed: vec![false; rows.len()] };
    rows.into_iter().for_each(|row| system.matrix.push(row));
    // Every row costs a call in each sweep.
    let is_much_shorter = |sum: &Sum, length: u32| 3 * weigh(pool, sum) <= 2 * length;
    let before: Vec<_> = system.matrix.rows.iter().map(|row| weigh(pool, row)).collect();
    system.sparsify(&mut budget.clone());
    let mut found = system
        .harvest(|row, sum| is_much_shorter(sum, lengths[row].min(before[row])) || is_univariate(pool, sum));

    let is_linear = |sum: &Sum| sum.ids().all(|id| weight(pool, id) == 1);
    let mut before: Vec<_> =
        system.matrix.rows.iter().map(|row| (is_linear(row), weigh(pool, row))).collect();
    let (mut active, mut budget) = (system.candidates(), budget);
    // Going on to the linear columns can turn a band of short rows into long ones that all share a few
    // columns. So a row from there replaces the one before it only if it is much shorter.
    for pivot_weight in [2, 1] {
        system.reduce(pivot_weight, &mut active, &mut budget);
        let reduced = system
            .harvest(|row, sum| is_linear(sum) && (!before[row].0 || is_much_shorter(sum, before[row].1)));
        found.retain(|own| {
            !before[own.row].0 || reduced.binary_search_by_key(&own.row, |own| own.row).is_err()
        });
        reduced.iter().for_each(|own| before[own.row] = (true, weigh(pool, &own.sum)));
        found.extend(reduced);
    }
    found
}

fn weight(pool: &Pool, id: Id) -> u32 {
    if matches!(pool.term(id), Term::Variable(_)) || !pool.varies(id) { 1 } else { 2 }
}

/// The length of a row, in which a non-linear term counts twice.
pub(super) fn weigh(pool: &Pool, sum: &Sum) -> u32 {
    sum.ids().map(|id| weight(pool, id)).sum()
}

impl System<'_> {
    /// The worthwhile rows among those that changed since the last call, in order.
    fn harvest(&mut self, is_worthwhile: impl Fn(usize, &Sum) -> bool) -> Vec<Combination> {
        let mut found = Vec::new();
        for (row, sum) in self.matrix.rows.iter().enumerate() {
            if std::mem::take(&mut self.changed[row]) && is_worthwhile(row, sum) {
                let sum = if self.relations[row] == Relation::Equal { monic(sum) } else { sum.clone() };
                found.push(Combination { row, sum });
            }
        }
        found
    }

    fn set(&mut self, row: usize, sum: Sum) {
        self.matrix.set(row, sum);
        self.changed[row] = true;
    }

    fn sparsify(&mut self, budget: &mut Budget) {
        let mut weights: Vec<_> = self.matrix.rows.iter().map(|row| weigh(self.pool, row)).collect();
        let mut again = true;
        while std::mem::take(&mut again) {
            for row in (0..weights.len()).rev() {
                let overlaps = self.matrix.overlaps(row, |id| weight(self.pool, id), budget);
                let gains = (overlaps.iter().filter(|own| self.relations[own.row] == Relation::Equal))
                    .filter_map(|own| {
                        Some(((own.matched + own.common).checked_sub(weights[own.row] + 1)?, own))
                    });
                // A long row that loses a term or two stays long.
                let gains = gains.filter(|gain| gain.0 >= weights[row] / 8);
                let Some((_, best)) = gains.max_by_key(|gain| gain.0) else { continue };
                let (own, other) = (&self.matrix.rows[row], &self.matrix.rows[best.row]);
                budget.spend(effort(own) + effort(other));
                if let Some(sum) =
                    cleared(own, other, best.at).filter(|sum| weigh(self.pool, sum) < weights[row])
                {
                    weights[row] = weigh(self.pool, &sum);
                    self.set(row, sum);
                    again = true;
                }
            }
        }
    }

    /// The equations that may be part of a linear combination: none is alone in having a non-linear term.
    fn candidates(&self) -> Vec<bool> {
        let rows = &self.matrix.rows;
        let mut active: Vec<_> = self.relations.iter().map(|&relation| relation == Relation::Equal).collect();
        let nonlinear = |row: usize| rows[row].ids().filter(|&id| weight(self.pool, id) > 1);
        let mut counts = vec![0; self.pool.len()];
        (0..rows.len())
            .filter(|&row| active[row])
            .flat_map(nonlinear)
            .for_each(|id| counts[id as usize] += 1);
        let mut lonely: Vec<_> = (0..counts.len() as Id).filter(|&id| counts[id as usize] == 1).collect();
        while let Some(id) = lonely.pop() {
            let Some(row) = self.matrix.column(id).find(|&row| active[row]) else { continue };
            active[row] = false;
            for id in nonlinear(row) {
                counts[id as usize] -= 1;
                lonely.extend((counts[id as usize] == 1).then_some(id));
            }
        }
        // A few rows with many non-linear terms cancel them only if they are nearly multiples of each other.
        let bent: Vec<_> =
            (0..rows.len()).filter(|&row| active[row] && nonlinear(row).next().is_some()).collect();
        if counts.iter().filter(|&&count| count > 0).count() > 2 * bent.len() {
            bent.into_iter().for_each(|row| active[row] = false);
        }
        active
    }

    /// Eliminates the columns of one weight. Every row stays a consequence when the budget runs out half way.
    fn reduce(&mut self, pivot_weight: u32, active: &mut [bool], budget: &mut Budget) -> Option<()> {
        let mut order: Vec<_> = (0..active.len()).filter(|&row| active[row]).collect();
        order.sort_by_key(|&row| weigh(self.pool, &self.matrix.rows[row]));
        for &row in &order {
            let columns = self.matrix.rows[row].summands.iter().filter(|(own, id)| {
                own.is_factor() && self.pool.varies(*id) && weight(self.pool, *id) == pivot_weight
            });
            let column = columns.map(|own| own.1).min_by_key(|&id| self.matrix.listed(id).len());
            let Some(column) = column.filter(|_| active[row]) else { continue };
            // A row that holds on to a non-linear term has done its part.
            active[row] = pivot_weight == 1;
            budget.spend(self.matrix.listed(column).len())?;
            let others: Vec<_> =
                self.matrix.column(column).filter(|&own| own != row && active[own]).collect();
            let pivot = self.matrix.rows[row].clone();
            for other in others {
                let sum = cleared(&self.matrix.rows[other], &pivot, column)?;
                budget.spend(effort(&sum))?;
                self.set(other, sum);
            }
        }
        Some(())
    }
}

fn is_univariate(pool: &Pool, sum: &Sum) -> bool {
    let terms = pool.reach(sum.ids(), |_| false);
    terms.into_iter().filter(|&id| matches!(pool.term(id), Term::Variable(_))).count() == 1
}

/// A multiple in which some coefficient is ±1.
fn monic(sum: &Sum) -> Sum {
    let lead = sum.summands.first().map(|own| &own.0).filter(|lead| lead.is_factor() && lead.is_exact());
    let mut monic = Sum::constant(Coefficient::ZERO);
    monic.append(&lead.map_or(Coefficient::ONE, Coefficient::reciprocal), sum);
    monic
}

/// Arithmetic on long fractions is slow.
fn effort(sum: &Sum) -> usize {
    let effort = |coefficient: &Coefficient| match coefficient.as_double() {
        None if coefficient.is_exact() && coefficient.as_ratio().is_none() => 100,
        None => 3,
        Some(_) => 1,
    };
    sum.summands.iter().map(|summand| effort(&summand.0)).sum()
}
