//! What is suspect in a model as a whole.

use std::collections::hash_map::Entry;

use cspc_program::Relation;
use rustc_hash::FxHashMap;

use crate::diagnostic::{counted, quoted};
use crate::forms::{Class, Classifier, Function, Simplifier, check_size, decide};
use crate::limits::MESSAGES;
use crate::model::{Constraint, Facts, Formula, Id, Node, Variable};
use crate::{Diagnostic, Diagnostics, Model, Span};

impl Model {
    /// Warns of unused unknowns, of constraints that always hold or never do, of repeated equations, and of more
    /// or fewer equations than unknowns. These are not among [`Self::warnings`], since they cost a pass of their own.
    pub fn lint(&self) -> Diagnostics {
        let mut linter = Linter {
            model: self,
            facts: Facts::default(),
            simplifier: Simplifier::new(&self.graph),
            classifier: Classifier::default(),
            equations: FxHashMap::default(),
            warnings: self.unused(),
        };
        // The passes of a loop, and the links of a chain, are one constraint to their author.
        let mut verdicts: FxHashMap<&Span, (bool, bool)> = FxHashMap::default();
        for constraint in &self.constraints {
            let truth = linter.constraint(constraint);
            let (always, never) = verdicts.entry(&constraint.span).or_insert((true, false));
            (*always, *never) = (*always && truth == Some(true), *never || truth == Some(false));
        }
        let balance = linter.balance();
        let mut warnings = linter.warnings;
        let mut verdicts =
            Vec::from_iter(verdicts.into_iter().filter(|(_, (always, never))| *always || *never));
        verdicts.sort_by_key(|(span, _)| span.start);
        warnings.extend(verdicts.into_iter().take(MESSAGES).map(|(span, (always, _))| {
            match always {
                true => Diagnostic::warning(span.clone(), "this constraint is always true")
                    .with_note("it holds at every point of the domains, so it removes nothing"),
                false => Diagnostic::warning(
                    span.clone(),
                    "this constraint is never true, so the model has no solution",
                ),
            }
        }));
        warnings.sort_by_key(|warning| warning.span().start);
        warnings.into_iter().take(MESSAGES - 1).chain(balance).collect()
    }

    /// One warning for each declaration that has an unknown on which nothing depends.
    fn unused(&self) -> Vec<Diagnostic> {
        let mut pending = Vec::from_iter(self.objective.as_ref().map(|objective| objective.expression));
        self.constraints.iter().for_each(|constraint| constraint.formula.expressions(&mut pending));
        let (mut reached, mut used) = (vec![false; self.graph.len()], vec![false; self.variables.len()]);
        while let Some(id) = pending.pop() {
            match self.graph.node(id) {
                Node::Variable(index) => used[index as usize] = true,
                node if !std::mem::replace(&mut reached[id.0 as usize], true) => {
                    pending.extend(node.operands())
                }
                _ => {}
            }
        }
        let unused: Vec<_> =
            self.variables.iter().zip(used).filter(|(_, used)| !used).map(|(own, _)| own).collect();
        let warning = |entries: &[&Variable]| {
            let message = match entries.len() - 1 {
                0 => format!("the variable {} is unused", quoted(&entries[0].name)),
                more => format!(
                    "the variable {} and {more} more of its array are unused",
                    quoted(&entries[0].name)
                ),
            };
            Diagnostic::warning(entries[0].span.clone(), message)
                .with_note("nothing depends on it, so every value in its domain is as good as any other")
        };
        unused.chunk_by(|a, b| a.span == b.span).take(MESSAGES).map(warning).collect()
    }
}

struct Linter<'a> {
    model: &'a Model,
    facts: Facts,
    simplifier: Simplifier<'a>,
    classifier: Classifier,
    /// The distinct equations that may hold or fail.
    equations: FxHashMap<Class, &'a Span>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Linter<'a> {
    /// Notes an equation, and gives the constraint's truth if that is the same on all of the domains.
    fn constraint(&mut self, Constraint { span, formula, .. }: &'a Constraint) -> Option<bool> {
        let &Formula::Compare(left, relation @ Relation::Equal, right) = formula else {
            return self.truth(formula);
        };
        let (truth, function) = self.comparison(left, relation, right)?;
        if truth.is_none() {
            match self.equations.entry(self.classifier.class_of(&function, [left, right]).0) {
                Entry::Vacant(entry) => drop(entry.insert(span)),
                Entry::Occupied(first) => {
                    let first = *first.get();
                    self.repeated(span, first);
                }
            }
        }
        truth
    }

    fn repeated(&mut self, span: &Span, first: &Span) {
        if self.warnings.len() < 2 * MESSAGES && self.warnings.iter().all(|own| own.span() != *span) {
            let warning = Diagnostic::warning(span.clone(), "this equation is repeated");
            self.warnings.push(match first == span {
                true => warning.with_note("two of the equations that it stands for say the same"),
                false => warning.with_label(first.clone(), "this one says the same"),
            });
        }
    }

    fn truth(&mut self, formula: &Formula) -> Option<bool> {
        let (need, parts) = match formula {
            &Formula::Compare(left, relation, right) => return self.comparison(left, relation, right)?.0,
            Formula::Member(value, domain) => {
                let value = self.facts.of(self.model, *value);
                let mut end = |end: Option<Id>| end.map(|end| self.facts.of(self.model, end).range);
                let covered = domain.iter().any(|piece| {
                    end(piece.lower).is_none_or(|lower| lower.sup() <= value.range.inf())
                        && end(piece.upper).is_none_or(|upper| value.range.sup() <= upper.inf())
                });
                return (value.defined && covered).then_some(true);
            }
            Formula::All(parts) => (parts.len(), parts),
            Formula::Any(parts) => (1, parts),
            Formula::AtLeast(need, parts) => (*need, parts),
        };
        let truths: Vec<_> = parts.iter().map(|part| self.truth(part)).collect();
        let count = |truth| truths.iter().filter(|&&own| own == Some(truth)).count();
        if count(true) >= need { Some(true) } else { (parts.len() - count(false) < need).then_some(false) }
    }

    /// A comparison's truth, and its simplified function. Past the limit on simplifying, it gives neither.
    fn comparison(&mut self, left: Id, relation: Relation, right: Id) -> Option<(Option<bool>, Function)> {
        check_size(&self.simplifier, &(0..0)).ok()?;
        let (function, constant) = self.simplifier.difference(left, right);
        let (left, right) = (self.facts.of(self.model, left), self.facts.of(self.model, right));
        let (a, b) = (left.range, right.range);
        let by_range = match relation {
            _ if a.is_empty() || b.is_empty() => Some(false),
            Relation::Equal => a.meet(b).is_empty().then_some(false),
            Relation::AtMost => (a.sup() <= b.inf()).then_some(true).or((a.inf() > b.sup()).then_some(false)),
            Relation::Below => (a.sup() < b.inf()).then_some(true).or((a.inf() >= b.sup()).then_some(false)),
        };
        // What holds wherever it is defined still asks to be defined.
        let truth = by_range
            .or_else(|| decide(&constant?, relation))
            .filter(|&holds| !holds || (left.defined && right.defined));
        Some((truth, function))
    }

    /// Compares the distinct equations with the real unknowns that their domains leave free.
    fn balance(&self) -> Option<Diagnostic> {
        let (model, census) = (self.model, self.model.census());
        let is_free = |own: &&Variable| own.domain.iter().any(|piece| piece.as_point().is_none());
        let free: Vec<_> = model.variables.iter().filter(|own| !own.integer).filter(is_free).collect();
        let last = self.equations.values().max_by_key(|span| span.start)?;
        check_size(&self.simplifier, last).ok()?;
        let (equations, unknowns) = (self.equations.len(), free.len());
        let counts = format!(
            "{} and {}",
            counted(equations, "distinct equation", "distinct equations"),
            counted(unknowns, "free real unknown", "free real unknowns")
        );
        // Equations may well be there to pin down discrete unknowns; and `or`, or an objective, to do the rest.
        if equations > unknowns && unknowns == model.variables.len() {
            let warning =
                Diagnostic::warning((*last).clone(), format!("more equations than unknowns: {counts}"));
            let why = "a solution exists only if some follow from the others, and can then seldom be proved";
            Some(warning.with_note(why).with_note("expect the answer `infeasible`, or `unknown` boxes"))
        } else if equations < unknowns && census.objectives + census.alternatives == 0 {
            let warning = Diagnostic::warning(
                free[unknowns - 1].span.clone(),
                format!("fewer equations than unknowns: {counts}"),
            );
            Some(
                warning
                    .with_note("the solutions usually form curves or surfaces, and none is isolated")
                    .with_note("expect many boxes that cover them, at a coarse precision"),
            )
        } else {
            None
        }
    }
}
