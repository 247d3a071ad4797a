//! The steps that see each row as a linear combination of terms: [`totals`], and then [`eliminate`].

use cspc_interval::Interval;

use super::overlap::Matrix;
use super::polynomial::{Expander, Reach};
use super::pool::{Id, Pool, Rooted};
use super::{Analyser, Budget, Purpose, eliminate, totals};
use crate::forms::{Coefficient, Function, Sum, Term, decide};

impl Analyser<'_> {
    pub(super) fn combine(&mut self) {
        if self.rows.len() < 2 {
            return;
        }
        let (mut pool, mut matrix) = (Pool::default(), Matrix::default());
        let roots: Vec<_> = self.rows.iter().map(|row| pool.import(&row.function)).collect();
        roots.iter().for_each(|rooted| matrix.push(pool.as_sum(rooted.root)));
        let export = |pool: &mut Pool, sum: Sum, guards: Vec<Id>| {
            let root = pool.sum(sum);
            pool.export(&Rooted { root, guards }, |_| None)
        };

        let mut budget = Budget::new(self.size);
        let totals = totals::extract(&mut pool, &mut matrix, self.domains.len() as u32, &mut budget);
        let mut readers: Vec<_> = totals.iter().flat_map(|total| total.rows.iter().copied()).collect();
        readers.sort_unstable();
        readers.dedup();
        for row in readers {
            self.rows[row].rewrite(export(&mut pool, matrix.rows[row].clone(), roots[row].guards.clone()));
        }
        let mut sums = matrix.rows;
        for total in totals {
            let purpose = Purpose::Definition(self.domains.len() as u32);
            let function = export(&mut pool, total.sum.clone(), Vec::new());
            self.rows.push(self.rows[total.rows[0]].derive(function, purpose));
            self.domains.push(Interval::ENTIRE);
            sums.push(total.sum);
        }

        let mut budget = Budget::new(self.size);
        let lengths: Vec<_> = sums.iter().map(|sum| written_length(&pool, sum)).collect();
        multiply_out(&mut pool, &mut sums, self.domains.len(), &mut budget);
        let relations: Vec<_> = self.rows.iter().map(|row| row.relation).collect();
        for found in eliminate::combine(&pool, sums, &lengths, &relations, Budget::new(self.size).halved()) {
            let decided =
                found.sum.summands.is_empty().then(|| decide(&found.sum.offset, relations[found.row]));
            let function = match decided {
                None => export(&mut pool, found.sum, Vec::new()),
                Some(Some(false)) => Function::constant(Interval::ONE),
                Some(_) => continue,
            };
            self.rows.push(self.rows[found.row].derive(function, Purpose::Combination));
        }
    }
}

fn written_length(pool: &Pool, sum: &Sum) -> u32 {
    let terms = pool.reach(sum.ids(), |_| false);
    let reads = terms.iter().flat_map(|&id| pool.term(id).arguments()).chain(sum.ids());
    let occurrences = reads.filter(|&id| matches!(pool.term(id), Term::Variable(_))).count() as u32;
    eliminate::weigh(pool, sum).max(occurrences)
}

/// Multiplies out each non-linear term that has a variable in common with one of another row.
fn multiply_out(pool: &mut Pool, sums: &mut [Sum], variables: usize, budget: &mut Budget) {
    let variables_of = |pool: &Pool, id: Id| {
        let is_variable =
            |id: Id| if let Term::Variable(own) = *pool.term(id) { Some(own as usize) } else { None };
        let terms =
            if is_variable(id).is_some() { Vec::new() } else { pool.reach([id].into_iter(), |_| false) };
        (terms.len(), terms.into_iter().filter_map(is_variable).collect::<Vec<_>>())
    };
    let mut rows_of = vec![(usize::MAX, 0); variables];
    let mut read = Vec::new();
    for (row, sum) in sums.iter().enumerate() {
        for id in sum.ids() {
            let (work, own) = variables_of(pool, id);
            if budget.spend(work / 4).is_none() {
                return;
            }
            own.iter().for_each(|&own| rows_of[own] = (rows_of[own].0.min(row), row));
            read.push(own);
        }
    }
    let mut read = read.into_iter();
    for sum in sums {
        let mut expanded = Sum::constant(sum.offset.clone());
        for ((coefficient, id), own) in sum.summands.iter().zip(&mut read) {
            let is_common = own.iter().any(|&own| rows_of[own].0 != rows_of[own].1)
                || matches!(pool.term(*id), Term::Sum(_));
            let mut expander = Expander { pool, reach: Reach::Powers, atoms: &[], budget };
            match is_common.then(|| expander.expand(*id)).flatten() {
                Some(polynomial) => expanded.append(coefficient, &polynomial.to_sum(pool)),
                None => expanded.append(coefficient, &Sum::of(Coefficient::ONE, *id)),
            }
        }
        *sum = expanded;
    }
}
