//! Operators on scalars, vectors and matrices.

use cspc_interval::{Binary, Unary};
use num_rational::BigRational;

use super::Reader;
use super::matrix::{Matrix, Shape};
use crate::diagnostic::Checked;
use crate::limits::SCALARS;
use crate::model::{Builder, Id};
use crate::syntax::minibex::Kind;
use crate::syntax::{Expr, Place};

impl Reader<'_> {
    /// Counts the work of making a matrix, before it is made.
    pub(super) fn afford(&mut self, shape: Shape, at: Expr) -> Checked<()> {
        if shape.len() > SCALARS {
            return Err(self.builder.limit(self.tree.place(at), "this matrix passes", SCALARS, "entries"));
        }
        self.builder.spend(shape.len())
    }

    pub(super) fn same_shape(&mut self, left: &Matrix, right: &Matrix, at: Expr) -> Checked<()> {
        if left.shape() != right.shape() {
            return Err(self.error(
                at,
                format!("the two sides differ in shape: {} and {}", left.shape(), right.shape()),
            ));
        }
        self.afford(left.shape(), at)
    }

    pub(super) fn map(
        &mut self,
        matrix: &Matrix,
        mut entry: impl FnMut(&mut Builder<'_>, Id, Place) -> Id,
        at: Expr,
    ) -> Checked<Matrix> {
        let place = self.tree.place(at);
        if let &[id] = matrix.entries() {
            return Ok(Matrix::scalar(entry(&mut self.builder, id, place), matrix.constant));
        }
        let entries = matrix
            .entries()
            .iter()
            .map(|&id| self.builder.spend(1).map(|()| entry(&mut self.builder, id, place)));
        Ok(Matrix::new(matrix.shape(), entries.collect::<Checked<_>>()?, matrix.constant))
    }

    pub(super) fn arithmetic(
        &mut self,
        operation: Binary,
        left: &Matrix,
        right: &Matrix,
        at: Expr,
    ) -> Checked<Matrix> {
        let mut result = match (operation, left.entries()) {
            (Binary::Mul, &[factor]) => {
                self.map(right, |builder, id, place| builder.binary(operation, factor, id, place), at)?
            }
            (Binary::Mul, _) => self.product(left, right, at)?,
            (Binary::Add | Binary::Sub, _) => {
                self.same_shape(left, right, at)?;
                let mut others = right.entries().iter();
                self.map(
                    left,
                    |builder, id, place| {
                        others.next().map_or(id, |&other| builder.binary(operation, id, other, place))
                    },
                    at,
                )?
            }
            _ => {
                let (a, b, place) = (self.scalar(left, at)?, self.scalar(right, at)?, self.tree.place(at));
                let id = match operation {
                    Binary::Pow => self.power((a, left.constant), (b, right.constant), place),
                    _ => self.builder.binary(operation, a, b, place),
                };
                Matrix::scalar(id, true)
            }
        };
        result.constant = left.constant && right.constant;
        Ok(result)
    }

    /// Each operand comes with whether it is written as a constant.
    fn power(&mut self, base: (Id, bool), exponent: (Id, bool), place: Place) -> Id {
        let graph = self.builder.graph();
        if exponent.1 && graph.as_exact(exponent.0).is_some_and(BigRational::is_integer) {
            return self.builder.power(base.0, exponent.0, place);
        }
        if (base.1 && exponent.1) || graph.range(base.0).is_some_and(|base| base.inf() > 0.0) {
            return self.builder.binary(Binary::Pow, base.0, exponent.0, place);
        }
        // Unlike `Pow`, this leaves out a base of 0, as Minibex does.
        let logarithm = self.builder.unary(Unary::Ln, base.0, place);
        let product = self.builder.binary(Binary::Mul, exponent.0, logarithm, place);
        self.builder.unary(Unary::Exp, product, place)
    }

    fn product(&mut self, left: &Matrix, right: &Matrix, at: Expr) -> Checked<Matrix> {
        self.builder.spend(left.shape().len())?;
        let turned = (left.shape().columns == 1 && right.shape().rows > 1).then(|| left.transposed());
        let rows = turned.as_ref().unwrap_or(left);
        if rows.shape().columns != right.shape().rows {
            return Err(self.error(at, format!("cannot multiply {} by {}", left.shape(), right.shape())));
        }
        let shape = Shape { rows: rows.shape().rows, columns: right.shape().columns };
        self.afford(shape, at)?;
        let (columns, mut entries) = (right.transposed(), Vec::with_capacity(shape.len()));
        for position in 0..shape.len() {
            entries.push(self.dot(
                rows.row(position / shape.columns),
                columns.row(position % shape.columns),
                at,
            )?);
        }
        Ok(Matrix::new(shape, entries, false))
    }

    pub(super) fn dot(&mut self, left: &[Id], right: &[Id], at: Expr) -> Checked<Id> {
        let (place, zero) = (self.tree.place(at), self.builder.graph_mut().integer(0));
        left.iter().zip(right).try_fold(zero, |total, (&a, &b)| {
            self.builder.spend(2)?;
            let term = self.builder.binary(Binary::Mul, a, b, place);
            Ok(self.builder.binary(Binary::Add, total, term, place))
        })
    }

    /// `(a, b)` or `(a; b)`.
    pub(super) fn concatenate(&mut self, expr: Expr, blocks: &[Matrix]) -> Checked<Matrix> {
        let stacked = self.tree.kind(expr) == Kind::Stacked;
        // Blocks side by side are stacked blocks, transposed.
        let upright = |shape: Shape| if stacked { shape } else { shape.transposed() };
        let first = blocks[0].shape();
        if let Some(odd) =
            blocks.iter().find(|block| upright(block.shape()).columns != upright(first).columns)
        {
            return Err(self.error(
                expr,
                format!("cannot put {first} {} {}", if stacked { "above" } else { "beside" }, odd.shape()),
            ));
        }
        let rows = blocks.iter().map(|block| upright(block.shape()).rows).sum();
        let shape = upright(Shape { rows, columns: upright(first).columns });
        self.afford(shape, expr)?;
        let entries = match stacked {
            true => blocks.iter().flat_map(Matrix::entries).copied().collect(),
            false => (0..shape.rows)
                .flat_map(|row| blocks.iter().flat_map(move |block| block.row(row)))
                .copied()
                .collect(),
        };
        Ok(Matrix::new(shape, entries, blocks.iter().all(|block| block.constant)))
    }
}
