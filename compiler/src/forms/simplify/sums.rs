//! Chains of additions, as one sum with each term once.

use cspc_interval::Binary;
use rustc_hash::FxHashMap;

use super::{Scaled, Simplifier};
use crate::forms::{Coefficient, Sum, Term};
use crate::model::{Id, Node};

/// A longer sum is never multiplied out, which keeps the cost linear however sums nest.
const LONGEST_EXPANDED: usize = 16;

impl Simplifier<'_> {
    /// Adds the nodes on `stack`, those marked `true` negated, to `parts`.
    pub(super) fn sum(&mut self, mut stack: Vec<(Id, bool)>, mut parts: Vec<Scaled>) -> Scaled {
        while let Some((id, negated)) = stack.pop() {
            match (self.visit(id).absorbed, self.graph.node(id)) {
                (true, Node::Unary(_, a)) => stack.push((a, !negated)),
                (true, Node::Binary(op, a, b)) => {
                    stack.extend([(b, negated != (op == Binary::Sub)), (a, negated)])
                }
                // Seen here, a node cancels itself even if its coefficient is inexact.
                _ if stack.last() == Some(&(id, !negated)) => drop(stack.pop()),
                _ => {
                    let Scaled(coefficient, term) = self.value(id);
                    parts.push(Scaled(if negated { coefficient.neg() } else { coefficient }, term));
                }
            }
        }
        let mut sum = gather(parts);
        if let Some(expanded) = self.expand(&sum) {
            sum = gather(expanded);
        }
        let summands = sum.summands.into_iter().filter_map(|(coefficient, term)| {
            let Scaled(coefficient, term) = self.scaled(coefficient, Some(term));
            Some((coefficient, term?))
        });
        sum.summands = summands.collect();
        match &sum.summands[..] {
            [] => Scaled(sum.offset, None),
            [(coefficient, term)] if sum.offset.is_zero() => Scaled(coefficient.clone(), Some(*term)),
            _ => Scaled::term(self.draft(Term::from(sum))),
        }
    }

    /// Multiplies out the inner sums that share a term with the rest, as in `2*(x + y) - x`.
    fn expand(&self, sum: &Sum) -> Option<Vec<Scaled>> {
        let inner = |(coefficient, term): &(Coefficient, u32)| match &self.drafts[*term as usize] {
            Term::Sum(inner) if inner.summands.len() <= LONGEST_EXPANDED && coefficient.is_exact() => {
                Some(inner)
            }
            _ => None,
        };
        sum.summands.iter().find_map(inner)?;
        let mut counts = FxHashMap::<u32, u32>::default();
        for summand in &sum.summands {
            let terms = inner(summand).map_or(std::slice::from_ref(summand), |inner| &inner.summands);
            terms.iter().for_each(|term| *counts.entry(term.1).or_default() += 1);
        }
        let mut parts = vec![Scaled(sum.offset.clone(), None)];
        for summand @ (outer, term) in &sum.summands {
            match inner(summand) {
                Some(inner) if inner.summands.iter().any(|term| counts[&term.1] > 1) => {
                    parts.push(Scaled(outer.mul(&inner.offset), None));
                    parts
                        .extend(inner.summands.iter().map(|(own, term)| Scaled(outer.mul(own), Some(*term))));
                }
                _ => parts.push(Scaled(outer.clone(), Some(*term))),
            }
        }
        Some(parts)
    }
}

/// Merges like terms, each at the place of its first occurrence. Coefficients may come out as zero.
fn gather(parts: Vec<Scaled>) -> Sum {
    let mut offset = Coefficient::ZERO;
    let mut summands = Vec::with_capacity(parts.len());
    for (place, Scaled(coefficient, term)) in parts.into_iter().enumerate() {
        match term {
            Some(term) => summands.push((term, place, coefficient)),
            None => offset = offset.add(&coefficient),
        }
    }
    summands.sort_unstable_by_key(|&(term, place, _)| (term, place));
    summands.dedup_by(|next, kept| {
        let like = next.0 == kept.0;
        if like {
            kept.2 = kept.2.add(&next.2);
        }
        like
    });
    summands.sort_unstable_by_key(|summand| summand.1);
    Sum { summands: summands.into_iter().map(|(term, _, coefficient)| (coefficient, term)).collect(), offset }
}
