//! Conditions: as formulas where they constrain, and as the numbers 1 and 0 inside an expression.

use cspc_interval::Binary::{Max, Min, Sub};
use cspc_interval::Unary::{Abs, Sign};
use cspc_program::Relation;

use super::Reader;
use crate::diagnostic::Checked;
use crate::model::{Formula, Frame, Id};
use crate::syntax::Expr;
use crate::syntax::ampl::{Kind, Operator, Test};

impl Reader<'_> {
    fn logical_operator(&self, expr: Expr) -> Option<Operator> {
        let Kind::Operation(operator) = self.file.tree.kind(expr) else { return None };
        operator.is_logical().then_some(operator)
    }

    /// A node as 1 or 0. A number is true unless it is 0.
    pub(super) fn truth(&mut self, expr: Expr) -> Id {
        let (value, zero) = (self.value(expr), self.integer(0));
        if self.logical_operator(expr).is_some() { value } else { self.indicator(value, Test::Unequal, zero) }
    }

    pub(super) fn not(&mut self, truth: Id) -> Id {
        let one = self.integer(1);
        self.binary(Sub, one, truth)
    }

    /// 1 where a comparison holds, and 0 where it fails.
    pub(super) fn indicator(&mut self, a: Id, test: Test, b: Id) -> Id {
        if let Test::Equal | Test::AtMost | Test::AtLeast = test {
            let contrary = self.indicator(a, test.negated(), b);
            return self.not(contrary);
        }
        let difference = if test == Test::Below { self.binary(Sub, b, a) } else { self.binary(Sub, a, b) };
        let (sign, zero) = (self.unary(Sign, difference), self.integer(0));
        if test == Test::Unequal { self.unary(Abs, sign) } else { self.binary(Max, sign, zero) }
    }

    pub(super) fn logical_value(&mut self, operator: Operator, children: &[Expr]) -> Checked<Id> {
        if let (Operator::Compare(test), &[a, b]) = (operator, children) {
            return Ok(self.indicator(self.value(a), test, self.value(b)));
        }
        if let Operator::Distinct(wanted) = operator {
            let mut distinct = self.integer(1);
            for (a, b) in pairs(children) {
                self.builder.spend(8)?;
                let differ = self.indicator(self.value(a), Test::Unequal, self.value(b));
                distinct = self.binary(Min, distinct, differ);
            }
            return Ok(if wanted { distinct } else { self.not(distinct) });
        }
        let truths: Vec<_> = children.iter().map(|&child| self.truth(child)).collect();
        match (operator, &truths[..]) {
            (Operator::Not, &[a]) => Ok(self.not(a)),
            (Operator::Iff, &[a, b]) => Ok(self.indicator(a, Test::Equal, b)),
            (Operator::Implies, &[condition, then, otherwise]) => self.choice(condition, then, otherwise),
            (_, []) => Ok(self.integer(i64::from(operator == Operator::And))),
            // An operand need not be defined once those before it have decided.
            (_, [first, rest @ ..]) => rest.iter().try_fold(*first, |so_far, &next| {
                let (operation, open) =
                    if operator == Operator::And { (Min, so_far) } else { (Max, self.not(so_far)) };
                let next = self.shielded(next, open)?;
                Ok(self.binary(operation, so_far, next))
            }),
        }
    }

    /// The formula that says that a node is true, or that it is false.
    pub(super) fn formula(&mut self, expr: Expr, wanted: bool) -> Checked<Formula> {
        self.builder.enter(Frame::Nested, self.file.tree.place(expr))?;
        let formula = self.unfolded(expr, wanted);
        self.builder.leave();
        formula
    }

    fn unfolded(&mut self, expr: Expr, wanted: bool) -> Checked<Formula> {
        let tree = &self.file.tree;
        let signed = |test: Test| if wanted { test } else { test.negated() };
        Ok(match (self.logical_operator(expr), tree.children(expr)) {
            (Some(Operator::Compare(test)), &[a, b]) => {
                comparison(self.value(a), signed(test), self.value(b))
            }
            (Some(Operator::Not), &[a]) => self.formula(a, !wanted)?,
            (Some(Operator::Iff), &[a, b]) => self.cases(a, (b, wanted), (b, !wanted))?,
            (Some(Operator::Implies), &[condition, then, otherwise]) => {
                self.cases(condition, (then, wanted), (otherwise, wanted))?
            }
            (Some(Operator::Distinct(distinct)), children) => {
                let (mut parts, all) = (Vec::new(), distinct == wanted);
                for (a, b) in pairs(children) {
                    self.builder.spend(8)?;
                    parts.push(comparison(
                        self.value(a),
                        if all { Test::Unequal } else { Test::Equal },
                        self.value(b),
                    ));
                }
                self.joined(all, parts)
            }
            (Some(operator), _) => {
                // A run of one operator is one list, however long.
                let (mut parts, mut pending) = (Vec::new(), vec![expr]);
                while let Some(part) = pending.pop() {
                    self.builder.spend(1)?;
                    match self.logical_operator(part) == Some(operator) {
                        true => pending.extend(tree.children(part).iter().rev()),
                        false => parts.push(self.formula(part, wanted)?),
                    }
                }
                self.joined((operator == Operator::And) == wanted, parts)
            }
            (None, _) => comparison(self.value(expr), signed(Test::Unequal), self.integer(0)),
        })
    }

    /// The condition holds with `then`, or fails with `otherwise`. Each comes with the truth wanted of it.
    fn cases(&mut self, condition: Expr, then: (Expr, bool), otherwise: (Expr, bool)) -> Checked<Formula> {
        let mut cases = Vec::new();
        for (holds, (branch, wanted)) in [(true, then), (false, otherwise)] {
            // Both cases hold the condition, so a chain of them doubles at each link.
            self.builder.spend(16)?;
            cases.push(Formula::All(vec![self.formula(condition, holds)?, self.formula(branch, wanted)?]));
        }
        Ok(Formula::Any(cases))
    }

    /// All of any number of parts, or one of them.
    fn joined(&mut self, all: bool, parts: Vec<Formula>) -> Formula {
        let zero = self.integer(0);
        match (all, parts.is_empty()) {
            (_, true) => Formula::Compare(zero, if all { Relation::AtMost } else { Relation::Below }, zero),
            (true, false) => Formula::all(parts),
            (false, false) => Formula::any(parts),
        }
    }
}

fn pairs(items: &[Expr]) -> impl Iterator<Item = (Expr, Expr)> {
    items.iter().enumerate().flat_map(|(at, &later)| items[..at].iter().map(move |&earlier| (earlier, later)))
}

fn comparison(a: Id, test: Test, b: Id) -> Formula {
    match test {
        Test::Below => Formula::Compare(a, Relation::Below, b),
        Test::AtMost => Formula::Compare(a, Relation::AtMost, b),
        Test::Equal => Formula::Compare(a, Relation::Equal, b),
        Test::AtLeast => Formula::Compare(b, Relation::AtMost, a),
        Test::Above => Formula::Compare(b, Relation::Below, a),
        Test::Unequal => Formula::Compare(a, Relation::Equal, b).negated(),
    }
}
