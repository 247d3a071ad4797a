//! Evaluates expressions into the graph. Only calls and intervals recurse, at a checked depth.

use cspc_interval::{Binary, Unary};

use super::{Builtin, Meaning, Reader};
use crate::Diagnostic;
use crate::diagnostic::{Checked, Reported};
use crate::model::{Frame, Id};
use crate::readers::walk::{Evaluator, Walk};
use crate::syntax::Expr;
use crate::syntax::realpaver::Kind;

impl Evaluator for Reader<'_> {
    type Value = Id;

    fn walk(&mut self) -> &mut Walk<Id> {
        &mut self.walk
    }

    fn enter(&mut self, expr: Expr) -> Checked<Option<Id>> {
        let (children, place) = (self.tree.children(expr), self.tree.place(expr));
        self.builder.spend(1)?;
        match self.tree.kind(expr) {
            Kind::Number => {
                // A function's body is read again at each call.
                self.builder.spend(self.tree.text(expr).len() / 8)?;
                return Ok(Some(self.builder.graph_mut().decimal(self.tree.text(expr))));
            }
            Kind::Name(_) => return self.name(expr).map(Some),
            Kind::Interval => {
                return self
                    .piece(expr)
                    .and_then(|piece| self.builder.coefficient(vec![piece], place))
                    .map(Some);
            }
            Kind::Group => self.walk.replace(children),
            Kind::Call => self.walk.descend(expr, &children[1..]),
            _ => self.walk.descend(expr, children),
        }
        Ok(None)
    }

    fn leave(&mut self, expr: Expr, base: usize) -> Checked<Id> {
        let (first, place) = (self.walk.values[base], self.tree.place(expr));
        let last = self.walk.values[self.walk.values.len() - 1];
        let called = self.meanings[self.tree.children(expr)[0].0 as usize];
        match (self.tree.kind(expr), called) {
            (Kind::Negate, _) => Ok(self.builder.unary(Unary::Neg, first, place)),
            (Kind::Bars, _) => Ok(self.builder.unary(Unary::Abs, first, place)),
            (Kind::Raised(exponent), _) => {
                let exponent = self.builder.graph_mut().integer(exponent.into());
                self.power(first, exponent, expr)
            }
            (Kind::Arithmetic(Binary::Pow), _) | (Kind::Call, Meaning::Builtin(Builtin::Power)) => {
                self.power(first, last, expr)
            }
            (Kind::Arithmetic(operation), _) => Ok(self.builder.binary(operation, first, last, place)),
            (Kind::Call, Meaning::Builtin(Builtin::Unary(operation))) => {
                Ok(self.builder.unary(operation, first, place))
            }
            (Kind::Call, Meaning::Function { first, count, body }) => {
                self.arguments[first as usize..][..count as usize].copy_from_slice(&self.walk.values[base..]);
                self.builder.enter(Frame::Call(place), place)?;
                let value = self.evaluate(body);
                self.builder.leave();
                value
            }
            _ => Err(Reported),
        }
    }
}

impl Reader<'_> {
    fn name(&mut self, name: Expr) -> Checked<Id> {
        match self.meanings[name.0 as usize] {
            Meaning::Value(id) => Ok(id),
            Meaning::Argument(index) => Ok(self.arguments[index as usize]),
            Meaning::Builtin(Builtin::Pi) => Ok(self.builder.pi()),
            Meaning::Builtin(Builtin::Infinity) => {
                let error = Diagnostic::error(self.tree.place(name), "`inf` is not a real number");
                Err(self.builder.report(error.with_help("it can only be a whole bound, as in `[0, +inf]`")))
            }
            _ => Err(Reported),
        }
    }

    fn power(&mut self, base: Id, exponent: Id, whole: Expr) -> Checked<Id> {
        let children = self.tree.children(whole);
        let place = self.tree.place(whole);
        self.builder.check_exponent(base, exponent, self.tree.place(children[children.len() - 1]))?;
        let negative = self.builder.graph().as_integer(exponent).is_some_and(|exponent| exponent < 0);
        if negative && self.builder.fact(base).range.inf() < 0.0 {
            let message = "this power takes a negative base here, which RealPaver would rule out";
            self.builder
                .report(Diagnostic::warning(place, message).with_help("to rule it out, bound the base"));
        }
        Ok(self.builder.power(base, exponent, place))
    }
}
