//! `diff`: derivatives as expressions, in reverse mode.

use cspc_interval::{Binary, Unary};
use rustc_hash::FxHashMap;

use super::matrix::{Matrix, Shape};
use super::{Meaning, Reader};
use crate::diagnostic::Checked;
use crate::model::{Builder, Id, Node};
use crate::syntax::minibex::Kind;
use crate::syntax::{Expr, Place};

impl Reader<'_> {
    /// The Jacobian of the first argument by the others: a row for each of its entries.
    pub(super) fn differentiate(&mut self, call: Expr, arguments: &[Matrix]) -> Checked<Matrix> {
        let (written, function) = (&self.tree.children(call)[1..], &arguments[0]);
        if function.shape().rows > 1 && function.shape().columns > 1 {
            return Err(self
                .error(written[0], format!("`diff` takes a scalar or a vector, not {}", function.shape())));
        }
        for &name in &written[1..] {
            let binding =
                if let Kind::Name(symbol) = self.tree.kind(name) { self.scopes.get(symbol) } else { None };
            if !binding
                .is_some_and(|binding| matches!(binding.meaning, Meaning::Variable(_) | Meaning::Argument(_)))
            {
                return Err(self.expected("a whole variable", name));
            }
        }
        let columns = arguments[1..].iter().map(|variable| variable.shape().len()).sum();
        let shape = Shape { rows: function.shape().len(), columns };
        self.afford(shape, call)?;
        let mut entries = Vec::with_capacity(shape.len());
        for &output in function.entries() {
            let adjoints = self.adjoints(output, self.tree.place(call))?;
            let mut terms = Terms { builder: &mut self.builder, place: self.tree.place(call) };
            // Zero wherever the function is defined: a derivative has no wider domain than that.
            let zero = terms.scaled(0, output);
            for variable in arguments[1..].iter().flat_map(Matrix::entries) {
                entries.push(
                    adjoints.get(variable).map_or(zero, |&partial| terms.binary(Binary::Add, partial, zero)),
                );
            }
        }
        Ok(Matrix::new(shape, entries, false))
    }

    fn varies(&self, id: Id) -> bool {
        let contents = self.builder.graph().contents(id);
        contents.variable || contents.parameter
    }

    /// The derivative of `output` by each varying node under it.
    fn adjoints(&mut self, output: Id, place: Place) -> Checked<FxHashMap<Id, Id>> {
        let mut adjoints = FxHashMap::from_iter([(output, self.builder.graph_mut().integer(1))]);
        for id in self.nodes_under(&[output], Self::varies)?.into_iter().rev() {
            self.builder.spend(8)?;
            let Some(&adjoint) = adjoints.get(&id) else { continue };
            let node = self.builder.graph().node(id);
            let operands = match node {
                Node::Unary(_, a) => [Some(a), None],
                Node::Binary(_, a, b) => [Some(a), Some(b)],
                _ => continue,
            };
            for (operand, left) in operands.into_iter().zip([true, false]) {
                let Some(operand) = operand.filter(|&operand| self.varies(operand)) else { continue };
                let mut terms = Terms { builder: &mut self.builder, place };
                let partial = match node {
                    Node::Unary(operation, x) => terms.derivative(operation, x, id),
                    Node::Binary(operation, a, b) => Some(terms.partial(operation, [a, b], id, left)),
                    _ => None,
                };
                let Some(partial) = partial else { continue };
                let term = terms.binary(Binary::Mul, adjoint, partial);
                adjoints
                    .entry(operand)
                    .and_modify(|sum| *sum = terms.binary(Binary::Add, *sum, term))
                    .or_insert(term);
            }
        }
        Ok(adjoints)
    }
}

/// Builds the nodes of a derivative, all at the place of the `diff`.
struct Terms<'b, 'a> {
    builder: &'b mut Builder<'a>,
    place: Place,
}

impl Terms<'_, '_> {
    fn integer(&mut self, value: i64) -> Id {
        self.builder.graph_mut().integer(value)
    }

    fn binary(&mut self, operation: Binary, a: Id, b: Id) -> Id {
        self.builder.binary(operation, a, b, self.place)
    }

    /// Applies each operation in turn.
    fn chain(&mut self, x: Id, operations: &[Unary]) -> Id {
        operations.iter().fold(x, |x, &operation| self.builder.unary(operation, x, self.place))
    }

    fn scaled(&mut self, factor: i64, x: Id) -> Id {
        let factor = self.integer(factor);
        self.binary(Binary::Mul, factor, x)
    }

    /// `1 + x^2` or `1 - x^2`.
    fn one_and_square(&mut self, operation: Binary, x: Id) -> Id {
        let (one, square) = (self.integer(1), self.chain(x, &[Unary::Sqr]));
        self.binary(operation, one, square)
    }

    /// The derivative of `value`, which is an operation on `x`. It is `None` for a step function.
    fn derivative(&mut self, operation: Unary, x: Id, value: Id) -> Option<Id> {
        use Unary::*;
        const INVERSE: Unary = Powi(-1);
        let (inner, then): (Id, &[Unary]) = match operation {
            Sign | Floor | Ceil | Powi(0) => return None,
            Neg => (self.integer(-1), &[]),
            Abs => (x, &[Sign]),
            Sqr => (self.scaled(2, x), &[]),
            Powi(exponent) => {
                let lower = self.chain(x, &[Powi(exponent - 1)]);
                (self.scaled(exponent.into(), lower), &[])
            }
            Sqrt => (self.scaled(2, value), &[INVERSE]),
            Exp => (value, &[]),
            Ln => (x, &[INVERSE]),
            Sin => (x, &[Cos]),
            Cos => (x, &[Sin, Neg]),
            Tan => (self.one_and_square(Binary::Add, value), &[]),
            Asin => (self.one_and_square(Binary::Sub, x), &[Sqrt, INVERSE]),
            Acos => (self.one_and_square(Binary::Sub, x), &[Sqrt, INVERSE, Neg]),
            Atan => (self.one_and_square(Binary::Add, x), &[INVERSE]),
            Sinh => (x, &[Cosh]),
            Cosh => (x, &[Sinh]),
            Tanh => (self.one_and_square(Binary::Sub, value), &[]),
            Asinh => (self.one_and_square(Binary::Add, x), &[Sqrt, INVERSE]),
            Acosh => (self.one_and_square(Binary::Sub, x), &[Neg, Sqrt, INVERSE]),
            Atanh => (self.one_and_square(Binary::Sub, x), &[INVERSE]),
            Cbrt | Log2 | Log10 => unreachable!("Minibex has no such function"),
        };
        Some(self.chain(inner, then))
    }

    /// The derivative of `value`, which is an operation on `a` and `b`, by one of them.
    fn partial(&mut self, operation: Binary, [a, b]: [Id; 2], value: Id, by_left: bool) -> Id {
        use Binary::*;
        let (this, other) = if by_left { (a, b) } else { (b, a) };
        let sign = if by_left { 1 } else { -1 };
        match operation {
            Add => self.integer(1),
            Sub => self.integer(sign),
            Mul => other,
            Div => {
                let numerator = if by_left { self.integer(1) } else { self.chain(value, &[Unary::Neg]) };
                self.binary(Div, numerator, b)
            }
            Pow if by_left => {
                let one = self.integer(1);
                let exponent = self.binary(Sub, b, one);
                let lower = self.binary(Pow, a, exponent);
                self.binary(Mul, b, lower)
            }
            Pow => {
                let logarithm = self.chain(a, &[Unary::Ln]);
                self.binary(Mul, value, logarithm)
            }
            Atan2 => {
                let (first, second) = (self.chain(a, &[Unary::Sqr]), self.chain(b, &[Unary::Sqr]));
                let (numerator, norm) = (self.scaled(sign, other), self.binary(Add, first, second));
                self.binary(Div, numerator, norm)
            }
            // (1 ± sign(this - other))/2: 1 where this operand is the one chosen, and 1/2 at a tie.
            Min | Max => {
                let (one, two, difference) =
                    (self.integer(1), self.integer(2), self.binary(Sub, this, other));
                let side = self.chain(difference, &[Unary::Sign]);
                let twice = self.binary(if operation == Max { Add } else { Sub }, one, side);
                self.binary(Div, twice, two)
            }
        }
    }
}
