//! The reserved names, and the built-in functions among them.

use cspc_interval::{Binary, Unary};

use super::Reader;
use super::matrix::{Matrix, Shape};
use crate::diagnostic::Checked;
use crate::model::Id;
use crate::readers::arity::Arity;
use crate::syntax::{Expr, Place};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    Unary(Unary),
    /// `Min` and `Max` take more arguments too, and `Pow` is `^`.
    Binary(Binary),
    Chi,
    Sinc,
    Atanhc,
    Atanhccc,
    Lower,
    Middle,
    Upper,
    Diff,
    Trace,
    Cross,
    Integer,
    Pi,
    Infinity,
}

/// Each has the name of its operation.
const UNARY: [Unary; 20] = {
    use Unary::*;
    [
        Abs, Sign, Sqr, Sqrt, Exp, Ln, Floor, Ceil, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh,
        Acosh, Atanh,
    ]
};
const BINARY: [Binary; 4] = [Binary::Min, Binary::Max, Binary::Atan2, Binary::Pow];
const OTHERS: [(&str, Builtin); 15] = [
    ("chi", Builtin::Chi),
    ("sinc", Builtin::Sinc),
    ("atanhc", Builtin::Atanhc),
    ("atanhccc", Builtin::Atanhccc),
    ("inf", Builtin::Lower),
    ("mid", Builtin::Middle),
    ("sup", Builtin::Upper),
    ("diff", Builtin::Diff),
    ("trace", Builtin::Trace),
    ("cross", Builtin::Cross),
    ("integer", Builtin::Integer),
    ("pi", Builtin::Pi),
    ("π", Builtin::Pi),
    ("oo", Builtin::Infinity),
    ("∞", Builtin::Infinity),
];

impl Builtin {
    fn all() -> impl Iterator<Item = (&'static str, Self)> {
        let unary = UNARY.into_iter().map(|operation| (operation.name(), Self::Unary(operation)));
        unary
            .chain(BINARY.into_iter().map(|operation| (operation.name(), Self::Binary(operation))))
            .chain(OTHERS)
    }

    pub fn names<'a>() -> impl Iterator<Item = &'a str> {
        Self::all().map(|builtin| builtin.0)
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|builtin| builtin.0 == name).map(|builtin| builtin.1)
    }

    /// `None` if it is no function.
    pub fn arity(self) -> Option<Arity> {
        match self {
            Self::Binary(Binary::Min | Binary::Max) | Self::Diff => Some(Arity::AtLeast(2)),
            Self::Binary(_) | Self::Cross => Some(Arity::Exactly(2)),
            Self::Chi => Some(Arity::Exactly(3)),
            Self::Pi | Self::Infinity => None,
            _ => Some(Arity::Exactly(1)),
        }
    }
}

impl Reader<'_> {
    /// Calls a built-in function on the right number of arguments.
    pub(super) fn call_builtin(
        &mut self,
        builtin: Builtin,
        call: Expr,
        arguments: &[Matrix],
    ) -> Checked<Matrix> {
        let (written, place) = (&self.tree.children(call)[1..], self.tree.place(call));
        let mut scalar = |at: usize| self.scalar(&arguments[at], written[at]);
        let id = match builtin {
            Builtin::Unary(operation) => scalar(0).map(|x| self.builder.unary(operation, x, place))?,
            Builtin::Binary(operation) => {
                let next = |left: Matrix, right| self.arithmetic(operation, &left, right, call);
                return arguments[1..].iter().try_fold(arguments[0].clone(), next);
            }
            Builtin::Chi => {
                let (test, otherwise, when_positive) = (scalar(0)?, scalar(1)?, scalar(2)?);
                let zero = self.builder.graph_mut().integer(0);
                let positive_part = self.builder.binary(Binary::Max, test, zero, place);
                let positive = self.builder.unary(Unary::Sign, positive_part, place);
                self.either(positive, when_positive, otherwise, place)
            }
            Builtin::Sinc | Builtin::Atanhc | Builtin::Atanhccc => {
                scalar(0).map(|x| self.cardinal(builtin, x, place))?
            }
            Builtin::Lower | Builtin::Middle | Builtin::Upper => {
                self.bound(builtin, &arguments[0], written[0])?
            }
            Builtin::Trace => self.trace(&arguments[0], call)?,
            Builtin::Cross => return self.cross(&arguments[0], &arguments[1], call),
            Builtin::Diff => return self.differentiate(call, arguments),
            Builtin::Integer | Builtin::Pi | Builtin::Infinity => return Err(self.expected("a value", call)),
        };
        Ok(Matrix::scalar(id, arguments.iter().all(|argument| argument.constant)))
    }

    /// `one` where `switch` is 1, and `zero` where it is 0. Both must be defined, as in Ibex.
    fn either(&mut self, switch: Id, one: Id, zero: Id, place: Place) -> Id {
        let unit = self.builder.graph_mut().integer(1);
        let off = self.builder.binary(Binary::Sub, unit, switch, place);
        let (one, zero) = (
            self.builder.binary(Binary::Mul, switch, one, place),
            self.builder.binary(Binary::Mul, off, zero, place),
        );
        self.builder.binary(Binary::Add, one, zero, place)
    }

    /// `sin(x)/x`, `atanh(x)/x` or `(atanh(x) - x)/x^3`, with its limit at 0.
    fn cardinal(&mut self, which: Builtin, x: Id, place: Place) -> Id {
        let builder = &mut self.builder;
        let one = builder.graph_mut().integer(1);
        let odd = builder.unary(if which == Builtin::Sinc { Unary::Sin } else { Unary::Atanh }, x, place);
        let (numerator, denominator, limit) = if which == Builtin::Atanhccc {
            let three = builder.graph_mut().integer(3);
            let cube = builder.unary(Unary::Powi(3), x, place);
            (builder.binary(Binary::Sub, odd, x, place), cube, builder.binary(Binary::Div, one, three, place))
        } else {
            (odd, x, one)
        };
        let sign = builder.unary(Unary::Sign, x, place);
        let nonzero = builder.unary(Unary::Abs, sign, place);
        let denominator = self.either(nonzero, denominator, one, place);
        let quotient = self.builder.binary(Binary::Div, numerator, denominator, place);
        self.either(nonzero, quotient, limit, place)
    }

    fn trace(&mut self, matrix: &Matrix, call: Expr) -> Checked<Id> {
        let shape = matrix.shape();
        if shape.rows != shape.columns {
            return Err(self.error(call, format!("`trace` takes a square matrix, not {shape}")));
        }
        let diagonal: Vec<_> = (0..shape.rows).map(|at| matrix.row(at)[at]).collect();
        let ones = vec![self.builder.graph_mut().integer(1); shape.rows];
        self.dot(&diagonal, &ones, call)
    }

    fn cross(&mut self, left: &Matrix, right: &Matrix, call: Expr) -> Checked<Matrix> {
        let (u, v, place) = (left.entries(), right.entries(), self.tree.place(call));
        if u.len() != 3 || v.len() != 3 {
            return Err(self.error(
                call,
                format!("`cross` takes two vectors of 3, not {} and {}", left.shape(), right.shape()),
            ));
        }
        let entries = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| {
            let [plus, minus] =
                [(i, j), (j, i)].map(|(i, j)| self.builder.binary(Binary::Mul, u[i], v[j], place));
            self.builder.binary(Binary::Sub, plus, minus, place)
        });
        Ok(Matrix::new(Shape { rows: 3, columns: 1 }, entries.into(), left.constant && right.constant))
    }
}
