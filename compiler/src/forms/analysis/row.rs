//! The rows that analysis works on, and their order.

use std::ops::Deref;
use std::rc::Rc;

use cspc_program::Relation;

use crate::forms::{Comparison, Function, Origin, Term};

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

impl<'c> Row<'c> {
    /// The model's comparison with this index, as it is written.
    pub(super) fn new(index: usize, written: &'c Comparison) -> Self {
        let is_objective = written.origin == Origin::Objective;
        Self {
            written,
            new: None,
            purpose: if is_objective { Purpose::Objective } else { Purpose::Constraint(index) },
        }
    }

    /// Whether analysis rewrote or added it.
    pub fn is_new(&self) -> bool {
        self.new.is_some()
    }

    pub(super) fn rewrite(&mut self, function: Function) {
        *self = self.derive(function, self.purpose);
    }

    /// A row of the same origin. All but a definition have the same relation too.
    pub(super) fn derive(&self, function: Function, purpose: Purpose) -> Self {
        let relation = if let Purpose::Definition(_) = purpose { Relation::Equal } else { self.relation };
        Self {
            written: self.written,
            new: Some(Rc::new(Comparison { function, relation, ..**self })),
            purpose,
        }
    }
}

/// Puts each definition just ahead of its first reader.
pub(super) fn deepest_first(rows: Vec<Row>, first: usize, auxiliaries: usize) -> Vec<Row> {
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
