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
mod share;
mod totals;

use std::hash::{Hash, Hasher};
use std::mem::discriminant;
use std::ops::Deref;
use std::rc::Rc;

use cspc_interval::Interval;
use cspc_program::Relation;
use rustc_hash::{FxHashSet, FxHasher};

use self::factor::Factoriser;
use self::overlap::Matrix;
use self::polynomial::{Expander, Reach};
use self::pool::{Id, Pool, Rooted};
use super::{Coefficient, Comparison, Function, Origin, Sum, Term, hull};
use crate::Model;

/// A step may leave this many operations in distinct shapes, and this many more for each that it found.
const LITTLE_CODE: usize = 600;
const MOST_GROWTH: usize = 3;

/// Work that a search may still do, in units of about one operation on a coefficient.
#[derive(Clone)]
struct Budget(usize);

impl Budget {
    const BASE: usize = 20_000;
    const PER_TERM: usize = 2;

    fn new(size: usize) -> Self {
        Self(Self::BASE + Self::PER_TERM * size)
    }

    fn halved(self) -> Self {
        Self(self.0 / 2)
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.0 = self.0.saturating_sub(work);
        (!self.is_spent()).then_some(())
    }

    fn is_spent(&self) -> bool {
        self.0 == 0
    }
}

/// What a row stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The comparison with this index.
    Constraint(usize),
    /// The auxiliary variable with this number. The row is its value less the variable.
    Definition(u32),
    /// The first auxiliary variable is the objective.
    Objective,
    /// A consequence of the others.
    Combination,
}

/// A comparison that every solution satisfies.
#[derive(Clone, Debug)]
pub(crate) struct Row<'c> {
    /// The model's comparison that it is, or comes from.
    written: &'c Comparison,
    new: Option<Rc<Comparison>>,
    pub purpose: Purpose,
}

impl Deref for Row<'_> {
    type Target = Comparison;

    fn deref(&self) -> &Comparison {
        self.new.as_deref().unwrap_or(self.written)
    }
}

impl Row<'_> {
    /// Whether analysis rewrote or added it.
    pub fn is_new(&self) -> bool {
        self.new.is_some()
    }

    fn rewrite(&mut self, function: Function) {
        *self = self.derive(function, self.purpose);
    }

    /// A row of the same origin. All but a definition have the same relation too.
    fn derive(&self, function: Function, purpose: Purpose) -> Self {
        let relation = if let Purpose::Definition(_) = purpose { Relation::Equal } else { self.relation };
        Self {
            written: self.written,
            new: Some(Rc::new(Comparison { function, relation, ..**self })),
            purpose,
        }
    }
}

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
    let rows = comparisons.iter().enumerate();
    let rows = rows.map(|(index, own)| {
        let purpose =
            if own.origin == Origin::Objective { Purpose::Objective } else { Purpose::Constraint(index) };
        Row { written: own, new: None, purpose }
    });
    let terms = comparisons.iter().flat_map(|comparison| &comparison.function.terms);
    let size = terms.map(|term| 1 + term.arguments().count()).sum();
    let mut analyser = Analyser { rows: rows.collect(), domains: domains(model), size };
    let parameters: Vec<_> = model.parameters.iter().map(|parameter| hull(&parameter.default)).collect();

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

/// Puts each definition just ahead of its first reader.
fn deepest_first(rows: Vec<Row>, first: usize, auxiliaries: usize) -> Vec<Row> {
    let (mut definitions, mut stack) = (vec![None; auxiliaries], Vec::new());
    for row in rows.into_iter().rev() {
        match row.purpose {
            Purpose::Definition(variable) => definitions[variable as usize - first] = Some(row),
            _ => stack.push((row, 0)),
        }
    }
    let mut ordered = Vec::with_capacity(stack.len() + auxiliaries);
    // Each row comes with the place of its first term that has not been looked at.
    while let Some((row, next)) = stack.pop() {
        let needed = row.function.terms.iter().enumerate().skip(next).find_map(|(place, term)| {
            let Term::Variable(variable) = *term else { return None };
            Some((definitions[(variable as usize).checked_sub(first)?].take()?, place))
        });
        match needed {
            Some((definition, place)) => stack.extend([(row, place), (definition, 0)]),
            None => ordered.push(row),
        }
    }
    ordered.extend(definitions.into_iter().flatten());
    ordered
}

fn domains(model: &Model) -> Vec<Interval> {
    let end = |end: Option<_>| end.and_then(|end| model.graph.range(end)).unwrap_or(Interval::ENTIRE);
    let domain = |variable: &crate::model::Variable| {
        let pieces =
            variable.domain.iter().map(|own| Interval::new(end(own.lower).inf(), end(own.upper).sup()));
        pieces.fold(Interval::EMPTY, Interval::hull)
    };
    model.variables.iter().map(domain).chain(model.objective.iter().map(|_| Interval::ENTIRE)).collect()
}

/// The size of the distinct shapes among some rows, which is that of their generated code.
fn code_size(rows: &[Row]) -> usize {
    let mut seen = FxHashSet::default();
    let shapes = rows.iter().filter(|row| seen.insert(skeleton(&row.function)));
    shapes.flat_map(|row| &row.function.terms).map(|term| term.arguments().count()).sum()
}

/// A hash of all but a function's variables and constants. A collision costs only speed.
fn skeleton(function: &Function) -> u64 {
    let mut hasher = FxHasher::default();
    for term in &function.terms {
        match *term {
            Term::Unary(op, _) => op.hash(&mut hasher),
            Term::Binary(op, ..) => op.hash(&mut hasher),
            _ => discriminant(term).hash(&mut hasher),
        }
        term.arguments().for_each(|argument| argument.hash(&mut hasher));
    }
    hasher.finish()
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

    /// The steps that see each row as a linear combination of terms.
    fn combine(&mut self) {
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
            let decided = found
                .sum
                .summands
                .is_empty()
                .then(|| super::system::decide(&found.sum.offset, relations[found.row]));
            let function = match decided {
                None => export(&mut pool, found.sum, Vec::new()),
                Some(Some(false)) => Function::constant(Interval::ONE),
                Some(_) => continue,
            };
            self.rows.push(self.rows[found.row].derive(function, Purpose::Combination));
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

#[cfg(test)]
mod planted;
#[cfg(test)]
mod tests;
