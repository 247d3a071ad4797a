//! What need not hold at every solution: the comparisons under `or` and `at least`, and the pieces of unions.

use cspc_program::{Clause, Relation};

use super::opposites::join_opposites;
use super::system::{check_size, compare};
use super::{Comparison, Origin, Simplifier};
use crate::model::{Formula, Id, Piece};
use crate::{Diagnostic, Model};

/// The fields of [`cspc_program::Tables`] with these names.
#[derive(Debug, Default)]
pub(crate) struct Clauses {
    pub alternatives: Vec<Comparison>,
    pub clauses: Vec<Clause>,
}

struct Writer<'a, 'g> {
    model: &'a Model,
    simplifier: &'a mut Simplifier<'g>,
    written: Clauses,
}

/// All that [`comparisons`](super::comparisons) leaves out.
pub(crate) fn clauses(model: &Model, simplifier: &mut Simplifier) -> Result<Clauses, Diagnostic> {
    let mut writer = Writer { model, simplifier, written: Clauses::default() };
    for (index, variable) in model.variables.iter().enumerate().filter(|(_, own)| own.domain.len() != 1) {
        let origin = Origin::Domain(index);
        writer.union(&variable.domain, origin, |simplifier, piece_end, relation, is_lower| {
            let function = simplifier.deviation(index as u32, piece_end?);
            Some(Comparison {
                function: if is_lower { function.negated() } else { function },
                relation,
                origin,
            })
        })?;
    }
    for (index, constraint) in model.constraints.iter().enumerate() {
        if !matches!(constraint.formula, Formula::Compare(..)) {
            writer.formula(&constraint.formula, Origin::Constraint(index))?;
        }
    }
    Ok(writer.written)
}

impl Writer<'_, '_> {
    fn formula(&mut self, formula: &Formula, origin: Origin) -> Result<(), Diagnostic> {
        let (need, parts) = match formula {
            &Formula::Compare(left, relation, right) => {
                let comparison = compare(self.simplifier, left, relation, right, origin);
                return self.test(comparison, origin);
            }
            &Formula::Member(value, ref domain) => {
                return self.union(domain, origin, |simplifier, piece_end, relation, is_lower| {
                    // With no end to compare with, the value must still be defined.
                    let end = piece_end.unwrap_or(value);
                    let (left, right) = if is_lower { (end, value) } else { (value, end) };
                    compare(simplifier, left, relation, right, origin)
                });
            }
            Formula::All(parts) => return self.all(parts, origin),
            Formula::Any(parts) => (1, parts),
            Formula::AtLeast(need, parts) => (*need, parts),
        };
        self.at_least(need, parts.len());
        parts.iter().try_for_each(|part| self.formula(part, origin))
    }

    fn all(&mut self, parts: &[Formula], origin: Origin) -> Result<(), Diagnostic> {
        let mut written = Vec::new();
        for part in parts {
            if let &Formula::Compare(left, relation, right) = part {
                written.push((compare(self.simplifier, left, relation, right, origin), [left, right]));
                check_size(self.simplifier, &origin.span(self.model))?;
            }
        }
        join_opposites(&mut written);
        self.at_least(parts.len(), parts.len());
        let mut comparisons = written.into_iter().map(|own| own.0);
        parts.iter().try_for_each(|part| match part {
            Formula::Compare(..) => self.test(comparisons.next().flatten(), origin),
            _ => self.formula(part, origin),
        })
    }

    /// `against` compares the member with an end of a piece, and is told whether that is the lower one.
    fn union(
        &mut self,
        pieces: &[Piece],
        origin: Origin,
        against: impl Fn(&mut Simplifier, Option<Id>, Relation, bool) -> Option<Comparison>,
    ) -> Result<(), Diagnostic> {
        self.at_least(1, pieces.len());
        for piece in pieces {
            let ends: &[_] = match (piece.lower, piece.upper) {
                (Some(lower), Some(upper)) if lower == upper => &[(piece.upper, Relation::Equal, false)],
                (Some(_), Some(_)) => {
                    &[(piece.lower, Relation::AtMost, true), (piece.upper, Relation::AtMost, false)]
                }
                (lower, upper) => &[(lower.or(upper), Relation::AtMost, lower.is_some())],
            };
            if ends.len() > 1 {
                self.at_least(ends.len(), ends.len());
            }
            for &(end, relation, is_lower) in ends {
                let comparison = against(self.simplifier, end, relation, is_lower);
                self.test(comparison, origin)?;
            }
        }
        Ok(())
    }

    fn at_least(&mut self, need: usize, parts: usize) {
        self.written.clauses.push(Clause::AtLeast(need.min(parts + 1) as u32, parts as u32));
    }

    /// A comparison that is not there holds everywhere.
    fn test(&mut self, comparison: Option<Comparison>, origin: Origin) -> Result<(), Diagnostic> {
        match comparison {
            Some(mut comparison) => {
                comparison.sharpen(self.model);
                self.written.clauses.push(Clause::Test);
                self.written.alternatives.push(comparison);
            }
            None => self.at_least(0, 0),
        }
        check_size(self.simplifier, &origin.span(self.model))
    }
}
