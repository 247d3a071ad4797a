//! Evaluates expressions into matrices of nodes.

use std::ops::Range;

use cspc_interval::{Binary, Interval, Unary};

use super::builtins::Builtin;
use super::matrix::{Matrix, Shape};
use super::{Meaning, Reader};
use crate::Diagnostic;
use crate::diagnostic::{Checked, Reported, quoted};
use crate::model::Id;
use crate::readers::walk::{Evaluator, Walk};
use crate::syntax::minibex::Kind;
use crate::syntax::{Expr, Symbol};

impl Evaluator for Reader<'_> {
    type Value = Matrix;

    fn walk(&mut self) -> &mut Walk<Matrix> {
        &mut self.walk
    }

    fn enter(&mut self, expr: Expr) -> Checked<Option<Matrix>> {
        self.builder.spend(1)?;
        let children = self.tree.children(expr);
        match self.tree.kind(expr) {
            Kind::Number | Kind::Bits => return self.number(expr).map(Some),
            Kind::Name(symbol) => return self.name(expr, symbol).map(Some),
            Kind::Sum => return self.sum(children[0], children[1]).map(Some),
            Kind::Group => self.walk.replace(children),
            Kind::Interval => {
                let finite: Vec<_> =
                    children.iter().copied().filter(|&end| self.infinity(end).is_none()).collect();
                self.walk.descend(expr, &finite);
            }
            Kind::Apply if self.is_function(children[0]) => self.walk.descend(expr, &children[1..]),
            Kind::Apply | Kind::Index => self.descend_into_indices(expr),
            Kind::Slice | Kind::Every => return Err(self.error(expr, "a range can only be an index")),
            Kind::Equal | Kind::Order { .. } | Kind::In | Kind::Counter => {
                return Err(self.expected("a value", expr));
            }
            _ => self.walk.descend(expr, children),
        }
        Ok(None)
    }

    fn leave(&mut self, expr: Expr, base: usize) -> Checked<Matrix> {
        let (kind, children) = (self.tree.kind(expr), self.tree.children(expr));
        if let Kind::Arithmetic(operation) = kind {
            let (left, right) = (self.walk.values[base].clone(), self.walk.values[base + 1].clone());
            return self.arithmetic(operation, &left, &right, expr);
        }
        let mut stack = std::mem::take(&mut self.walk.values);
        let operands = &stack[base..];
        let value = match kind {
            Kind::Apply if self.is_function(children[0]) => self.call(expr, operands),
            Kind::Apply | Kind::Index => self.select(expr, operands),
            Kind::Negate => {
                self.map(&operands[0], |builder, id, place| builder.unary(Unary::Neg, id, place), expr)
            }
            Kind::Transpose => self.afford(operands[0].shape(), expr).map(|()| operands[0].transposed()),
            Kind::Raised(exponent) => {
                let exponent = Matrix::scalar(self.builder.graph_mut().integer(exponent.into()), true);
                self.arithmetic(Binary::Pow, &operands[0], &exponent, expr)
            }
            Kind::Interval => self.interval(expr, operands),
            Kind::Ball => self.ball(expr, &operands[0], &operands[1]),
            _ => self.concatenate(expr, operands),
        };
        std::mem::swap(&mut self.walk.values, &mut stack);
        value
    }
}

impl Reader<'_> {
    pub(super) fn scalar(&mut self, value: &Matrix, expr: Expr) -> Checked<Id> {
        match value.entries() {
            &[id] => Ok(id),
            _ => Err(self.error(
                expr,
                format!("expected a scalar in {}, found {}", quoted(self.tree.text(expr)), value.shape()),
            )),
        }
    }

    pub(super) fn check_constant(&mut self, value: &Matrix, expr: Expr, role: &str) -> Checked<()> {
        if !value.constant {
            return Err(self.error(
                expr,
                format!("{role} must be constant, and {} is not", quoted(self.tree.text(expr))),
            ));
        }
        value.entries().iter().try_for_each(|&id| self.builder.defined(id).map(drop))
    }

    pub(super) fn integer(&mut self, value: &Matrix, expr: Expr, role: &str) -> Checked<i64> {
        let id = self.scalar(value, expr)?;
        self.check_constant(value, expr, role)?;
        self.builder.integer(id, self.tree.place(expr), role)
    }

    fn number(&mut self, expr: Expr) -> Checked<Matrix> {
        let text = self.tree.text(expr);
        self.builder.spend(text.len() / 8)?;
        let Some(digits) = text.strip_prefix('#') else {
            return Ok(Matrix::scalar(self.builder.graph_mut().decimal(text), true));
        };
        match u64::from_str_radix(digits, 16).map(f64::from_bits) {
            Ok(value) if value.is_finite() => {
                Ok(Matrix::scalar(self.builder.graph_mut().enclosed(Interval::point(value)), true))
            }
            _ => Err(self.error(expr, format!("{} is not the bits of a finite double", quoted(text)))),
        }
    }

    fn name(&mut self, name: Expr, symbol: Symbol) -> Checked<Matrix> {
        let text = self.tree.text(name);
        let meaning = match self.scopes.get(symbol).map_or_else(|| Builtin::named(text), |_| None) {
            None => Some(self.look_up(name, symbol)?),
            Some(Builtin::Pi) => return Ok(Matrix::scalar(self.builder.pi(), true)),
            Some(_) if self.silenced.contains(&symbol) => return Err(Reported),
            Some(Builtin::Infinity) => {
                return Err(
                    self.error(name, format!("`{text}` can only be a whole bound, as in `[0, {text}]`"))
                );
            }
            Some(_) => None,
        };
        match meaning {
            Some(
                Meaning::Constant(value)
                | Meaning::Variable(value)
                | Meaning::Argument(value)
                | Meaning::Temporary(value),
            ) => Ok(value),
            _ => {
                let error = Diagnostic::error(
                    self.tree.place(name),
                    format!("{} is a function, not a value", quoted(text)),
                );
                Err(self
                    .builder
                    .report(error.with_any_help((text == "inf").then_some("infinity is written `oo`"))))
            }
        }
    }

    fn is_function(&self, head: Expr) -> bool {
        let Kind::Name(symbol) = self.tree.kind(head) else { return false };
        match self.scopes.get(symbol) {
            Some(binding) => matches!(binding.meaning, Meaning::Function(_)),
            None => Builtin::named(self.tree.text(head)).is_some_and(|builtin| builtin.arity().is_some()),
        }
    }

    fn sum(&mut self, counter: Expr, term: Expr) -> Checked<Matrix> {
        let mut total: Option<Matrix> = None;
        self.repeat(counter, |reader| {
            let next = reader.evaluate(term)?;
            total = Some(match &total {
                Some(total) => reader.arithmetic(Binary::Add, total, &next, term)?,
                None => next,
            });
            Ok(())
        })?;
        total.ok_or_else(|| self.error(counter, "the range of this sum is empty"))
    }

    /// Asks for what is indexed, then for each index: two values for `a:b`, and none for `:`.
    fn descend_into_indices(&mut self, expr: Expr) {
        let children = self.tree.children(expr);
        self.walk.descend(expr, &[]);
        for child in children.iter().rev() {
            match self.tree.kind(*child) {
                Kind::Slice | Kind::Every => self.walk.replace(self.tree.children(*child)),
                _ => self.walk.replace(std::slice::from_ref(child)),
            }
        }
    }

    fn select(&mut self, expr: Expr, operands: &[Matrix]) -> Checked<Matrix> {
        let (matrix, mut values) = (&operands[0], operands[1..].iter());
        let Shape { rows, columns } = matrix.shape();
        let indices = &self.tree.children(expr)[1..];
        let mut range = |index, len| self.index_range(expr, index, len, &mut values);
        let (rows, columns) = match *indices {
            [index] if rows == 1 => (0..1, range(index, columns)?),
            [index] => (range(index, rows)?, 0..columns),
            [row, column] => (range(row, rows)?, range(column, columns)?),
            _ => return Err(self.error(expr, "there are two indices at most")),
        };
        self.builder.spend(rows.len() * columns.len())?;
        Ok(matrix.block(rows, columns))
    }

    fn index_range(
        &mut self,
        whole: Expr,
        index: Expr,
        len: usize,
        values: &mut std::slice::Iter<'_, Matrix>,
    ) -> Checked<Range<usize>> {
        let (head, origin) = (self.tree.children(whole)[0], i64::from(self.tree.kind(whole) == Kind::Apply));
        // `2(x)` is an indexing too.
        let product = (len == 1 && origin == 1).then_some("for a product, write `*`");
        let written = (self.tree.kind(index), self.tree.children(index));
        let mut position = |expr| {
            let value = values.next().ok_or(Reported)?;
            let message = match product {
                Some(_) if !value.constant => {
                    format!("an index must be constant, and {} is not", quoted(self.tree.text(expr)))
                }
                _ => match self.integer(value, expr, "an index")? {
                    given if (origin..origin + len as i64).contains(&given) => {
                        return Ok((given - origin) as usize);
                    }
                    given => {
                        let (name, last) = (quoted(self.tree.text(head)), origin + len as i64 - 1);
                        format!(
                            "index {given} is out of range for {name}: in these brackets it runs from {origin} to {last}"
                        )
                    }
                },
            };
            Err(self.builder.report(Diagnostic::error(self.tree.place(expr), message).with_any_help(product)))
        };
        let (first, last) = match written {
            (Kind::Every, _) => (0, len - 1),
            (Kind::Slice, &[first, last]) => (position(first)?, position(last)?),
            _ => position(index).map(|position| (position, position))?,
        };
        if last < first {
            return Err(self.error(index, "this range of indices is empty"));
        }
        Ok(first..last + 1)
    }
}
