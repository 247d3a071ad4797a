//! Constraints, and the constant conditions of `if`.

use std::cmp::Ordering;

use cspc_program::Relation;

use super::{Reader, Value};
use crate::Diagnostic;
use crate::diagnostic::{Checked, Reported, quoted};
use crate::model::{Formula, Frame, Id};
use crate::readers::walk::Evaluator;
use crate::syntax::Expr;
use crate::syntax::csp::{Comparison, Kind};

impl Reader<'_> {
    /// The operands of a run of one operator, such as `a or (b or c)`, in order and out of their brackets.
    pub(super) fn parts(&mut self, operator: Kind, expr: Expr) -> Checked<Vec<Expr>> {
        let (mut parts, mut pending) = (Vec::new(), vec![expr]);
        while let Some(expr) = pending.pop() {
            self.builder.spend(1)?;
            match self.tree.kind(expr) {
                kind if kind == operator || kind == Kind::Group => {
                    pending.extend(self.tree.children(expr).iter().rev())
                }
                _ => parts.push(expr),
            }
        }
        Ok(parts)
    }

    /// The expression inside any round brackets.
    pub(super) fn ungrouped(&mut self, mut expr: Expr) -> Checked<Expr> {
        while self.tree.kind(expr) == Kind::Group {
            self.builder.spend(1)?;
            expr = self.tree.children(expr)[0];
        }
        Ok(expr)
    }

    pub(super) fn formula(&mut self, expr: Expr) -> Checked<Formula> {
        let expr = self.ungrouped(expr)?;
        match self.tree.kind(expr) {
            operator @ (Kind::And | Kind::Or) => self.nested(Frame::Nested, expr, |reader| {
                let mut formulas = Vec::new();
                for part in reader.parts(operator, expr)? {
                    formulas.push(reader.formula(part)?);
                }
                Ok(if operator == Kind::And { Formula::All(formulas) } else { Formula::Any(formulas) })
            }),
            Kind::Compare(_) => self.comparisons(expr),
            Kind::In => {
                let (value, domain) =
                    (self.scalar(self.tree.children(expr)[0]), self.domain(self.tree.children(expr)[1]));
                Ok(self.builder.membership(value?, domain?, self.tree.place(expr)))
            }
            _ => Err(self.not_a_relation(expr, "a constraint")),
        }
    }

    /// Any word may be a label, so `minimize: x^2` arrives as a constraint.
    pub(super) fn refuse_labelled_objective(&mut self, label: Option<Expr>, formula: Expr) -> Checked<()> {
        let is_sense = |word: &str| ["minimize", "maximize"].iter().any(|own| word.eq_ignore_ascii_case(own));
        let Some(label) = label.filter(|&label| is_sense(self.tree.text(label))) else { return Ok(()) };
        let formula = self.ungrouped(formula)?;
        if matches!(self.tree.kind(formula), Kind::Compare(_) | Kind::In | Kind::And | Kind::Or) {
            return Ok(());
        }
        let error = Diagnostic::error(self.tree.place(label), "an objective has no colon");
        Err(self.builder.report(error.with_help(format!("write `{} x^2;`", self.tree.text(label)))))
    }

    /// The first operand of a chain, then each comparison with the operand on its right.
    fn chain(&self, mut expr: Expr) -> (Expr, impl Iterator<Item = (Comparison, Expr, Expr)> + use<>) {
        let mut links = Vec::new();
        while let (Kind::Compare(comparison), &[left, right]) =
            (self.tree.kind(expr), self.tree.children(expr))
        {
            links.push((comparison, right, expr));
            expr = left;
        }
        (expr, links.into_iter().rev())
    }

    fn comparisons(&mut self, chain: Expr) -> Checked<Formula> {
        let (first, links) = self.chain(chain);
        let mut previous = self.scalar(first);
        let mut formulas = Vec::new();
        for (comparison, operand, whole) in links {
            let next = self.scalar(operand);
            let (left, right) = (previous?, next?);
            formulas.push(match comparison {
                Comparison::Equal => Formula::Compare(left, Relation::Equal, right),
                Comparison::Below => Formula::Compare(left, Relation::Below, right),
                Comparison::AtMost => Formula::Compare(left, Relation::AtMost, right),
                Comparison::Above => Formula::Compare(right, Relation::Below, left),
                Comparison::AtLeast => Formula::Compare(right, Relation::AtMost, left),
                Comparison::Unequal => {
                    let error = Diagnostic::error(
                        self.tree.place(whole),
                        "`!=` works only in the condition of an `if`",
                    );
                    return Err(self
                        .builder
                        .report(error.with_help("as a constraint, write `a < b or a > b`")));
                }
            });
            previous = next;
        }
        Ok(Formula::all(formulas))
    }

    /// Decides a condition from left to right, and reads no more of it than it must.
    pub(super) fn condition(&mut self, expr: Expr) -> Checked<bool> {
        let expr = self.ungrouped(expr)?;
        match self.tree.kind(expr) {
            operator @ (Kind::And | Kind::Or) => self.nested(Frame::Nested, expr, |reader| {
                let decisive = operator == Kind::Or;
                for part in reader.parts(operator, expr)? {
                    if reader.condition(part)? == decisive {
                        return Ok(decisive);
                    }
                }
                Ok(!decisive)
            }),
            Kind::Compare(_) => self.chain_holds(expr),
            Kind::In => self.membership_holds(expr),
            _ => Err(self.not_a_relation(expr, "a condition")),
        }
    }

    fn chain_holds(&mut self, chain: Expr) -> Checked<bool> {
        let (first, links) = self.chain(chain);
        self.builder.spend(links.size_hint().0)?;
        let mut left = (self.evaluate(first)?, first);
        for (comparison, operand, whole) in links {
            let right = (self.evaluate(operand)?, operand);
            let order = match (left.0, right.0) {
                (Value::Integer(a), Value::Integer(b)) => a.cmp(&b),
                _ => {
                    let (a, b) = (self.node(left.0, left.1)?, self.node(right.0, right.1)?);
                    self.order(a, b, whole)?
                }
            };
            let holds = match comparison {
                Comparison::Equal => order.is_eq(),
                Comparison::Unequal => order.is_ne(),
                Comparison::Below => order.is_lt(),
                Comparison::AtMost => order.is_le(),
                Comparison::Above => order.is_gt(),
                Comparison::AtLeast => order.is_ge(),
            };
            if !holds {
                return Ok(false);
            }
            left = right;
        }
        Ok(true)
    }

    fn membership_holds(&mut self, expr: Expr) -> Checked<bool> {
        let value = self.scalar(self.tree.children(expr)[0])?;
        for piece in self.domain(self.tree.children(expr)[1])? {
            let mut ordered = |a: Option<Id>, b: Option<Id>| {
                a.zip(b).map_or(Ok(true), |(a, b)| Ok(self.order(a, b, expr)?.is_le()))
            };
            if ordered(piece.lower, Some(value))? && ordered(Some(value), piece.upper)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn order(&mut self, a: Id, b: Id, condition: Expr) -> Checked<Ordering> {
        let place = self.tree.place(condition);
        if [a, b].iter().any(|&side| self.builder.graph().contents(side).variable) {
            let message = format!(
                "the condition of an `if` must be known when compiling, but {} depends on an unknown",
                quoted(self.tree.text(condition))
            );
            let help = "state the cases with `or`: `x > 0 and y == 1 or x <= 0 and y == 2;`";
            return Err(self.builder.report(Diagnostic::error(place, message).with_help(help)));
        }
        for side in [a, b] {
            self.builder.folded(side, place, "the condition of an `if`")?;
        }
        self.builder.compare(a, b).ok_or_else(|| {
            let message = format!(
                "cannot decide {}: its sides are not known exactly",
                quoted(self.tree.text(condition))
            );
            self.builder.error(place, message)
        })
    }

    fn not_a_relation(&mut self, expr: Expr, wanted: &str) -> Reported {
        // A fault inside it explains more.
        if let Err(reported) = self.evaluate(expr) {
            return reported;
        }
        let text = self.tree.text(expr);
        let error = Diagnostic::error(
            self.tree.place(expr),
            format!("expected {wanted}, but {} compares nothing", quoted(text)),
        );
        self.builder.report(error.with_help("use `==`, `<=`, `>=`, `<`, `>` or `in`, as in `x + y == 0`"))
    }
}
