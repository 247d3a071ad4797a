//! Rewrites a model's comparisons into rows that contract better.
//!
//! In order:
//! 1. [`totals`]: a long sum that many rows nearly hold becomes a variable.
//! 2. [`eliminate`]: short combinations of the rows join them.
//! 3. [`factor`]: each row takes its tightest form.
//! 4. [`share`]: what several rows still have in common becomes a variable.
//! 5. [`entropy`]: a row with `x*ln(x)` is added again, in a form that is bounded near zero.
//!
//! Each step is an identity over the reals, for every value of the parameters and uncertain coefficients,
//! or adds a consequence of the rows. A new variable stands for a part of a constraint, so it has a value
//! at every solution. Every search draws on a [`Budget`] in proportion to the model's size, and leaves the
//! rest as it is once that is spent.

mod budget;
mod combine;
mod eliminate;
mod entropy;
mod factor;
mod harmonics;
mod horner;
mod linear;
mod overlap;
mod polynomial;
mod pool;
mod probe;
mod quotients;
mod row;
mod share;
mod totals;

use cspc_interval::Interval;
use rustc_hash::FxHashSet;

use self::budget::Budget;
use self::factor::Factoriser;
use self::row::deepest_first;
pub(crate) use self::row::{Purpose, Row};
use super::Comparison;
use crate::Model;
use crate::model::Parameter;

/// A step may leave this many operations in distinct shapes, and this many more for each that it found.
const LITTLE_CODE: usize = 600;
const MOST_GROWTH: usize = 3;

#[derive(Clone, Debug)]
pub(crate) struct Analysis<'c> {
    /// How many variables follow the model's.
    pub auxiliaries: u32,
    /// The rows to propagate, with definitions ahead of their readers.
    pub revisers: Vec<Row<'c>>,
    /// The rows to relax.
    pub enclosures: Vec<Row<'c>>,
}

struct Analyser<'c> {
    rows: Vec<Row<'c>>,
    /// Roughly, for each variable so far. They only guide choices.
    domains: Vec<Interval>,
    size: usize,
}

pub(crate) fn analyse<'c>(model: &Model, comparisons: &'c [Comparison]) -> Analysis<'c> {
    let rows = comparisons.iter().enumerate().map(|(index, own)| Row::new(index, own));
    let terms = comparisons.iter().flat_map(|comparison| &comparison.function.terms);
    let size = terms.map(|term| 1 + term.arguments().count()).sum();
    let mut analyser = Analyser { rows: rows.collect(), domains: model.domains(), size };
    let parameters: Vec<_> = model.parameters.iter().map(Parameter::hull).collect();

    let floored: Vec<_> = (analyser.rows.iter())
        .filter_map(|row| {
            Some(row.derive(
                entropy::floored(&row.function, &analyser.domains, &parameters)?,
                Purpose::Combination,
            ))
        })
        .collect();
    analyser.attempt(Analyser::combine);
    analyser.attempt(|analyser| analyser.factor(&parameters));
    analyser.attempt(Analyser::share);
    let Analyser { mut rows, domains, .. } = analyser;
    rows.extend(floored);
    let first = model.variables.len();
    let auxiliaries = domains.len() - first;
    let revisers = deepest_first(rows, first, auxiliaries);
    // A linear programme combines rows by itself.
    let enclosures = revisers.iter().filter(|row| row.purpose != Purpose::Combination).cloned().collect();
    Analysis { auxiliaries: auxiliaries as u32, revisers, enclosures }
}

/// The size of the distinct shapes among some rows, which is that of their generated code.
fn code_size(rows: &[Row]) -> usize {
    let mut seen = FxHashSet::default();
    let shapes = rows.iter().filter(|row| seen.insert(row.function.skeleton()));
    shapes.flat_map(|row| &row.function.terms).map(|term| term.arguments().count()).sum()
}

impl Analyser<'_> {
    /// Takes a step, and takes it back if it makes too many shapes out of few.
    fn attempt(&mut self, step: impl FnOnce(&mut Self)) {
        let (rows, variables) = (self.rows.clone(), self.domains.len());
        step(self);
        let size = code_size(&self.rows);
        if size > LITTLE_CODE && size > LITTLE_CODE + MOST_GROWTH * code_size(&rows) {
            self.rows = rows;
            self.domains.truncate(variables);
        }
    }

    fn factor(&mut self, parameters: &[Interval]) {
        let mut factoriser = Factoriser::new(&self.domains, parameters, Budget::new(self.size));
        for row in &mut self.rows {
            if let Some(function) = factoriser.improve(&row.function) {
                row.rewrite(function);
            }
        }
    }

    fn share(&mut self) {
        let functions = self.rows.iter().map(|row| &row.function);
        let shared = share::share(functions, self.domains.len() as u32, &mut Budget::new(self.size));
        for (row, function) in self.rows.iter_mut().zip(shared.rows) {
            function.into_iter().for_each(|function| row.rewrite(function));
        }
        let mut rows = Vec::with_capacity(shared.definitions.len() + self.rows.len());
        for definition in shared.definitions {
            let purpose = Purpose::Definition(self.domains.len() as u32);
            rows.push(self.rows[definition.row].derive(definition.function, purpose));
            self.domains.push(Interval::ENTIRE);
        }
        rows.append(&mut self.rows);
        self.rows = rows;
    }
}

#[cfg(test)]
mod planted;
#[cfg(test)]
mod tests;
