//! Interval constants, which are uncertain coefficients in an expression and domains after `in`.

use cspc_interval::Binary;

use super::Reader;
use super::builtins::Builtin;
use super::matrix::{Matrix, Shape};
use crate::diagnostic::{Checked, Reported};
use crate::model::{Id, Piece};
use crate::syntax::Expr;
use crate::syntax::minibex::Kind;

impl Reader<'_> {
    pub(super) fn ends(&mut self, id: Id, at: Expr) -> Checked<Piece> {
        self.builder.ends(id, self.tree.place(at))
    }

    fn scalar_ends(&mut self, value: &Matrix, expr: Expr) -> Checked<Piece> {
        let id = self.scalar(value, expr)?;
        self.check_constant(value, expr, "a bound")?;
        self.ends(id, expr)
    }

    fn spanning(&mut self, lower: Option<Id>, upper: Option<Id>, at: Expr) -> Checked<Id> {
        let piece = self.builder.piece(lower, upper, self.tree.place(at))?;
        self.builder.coefficient(vec![piece], self.tree.place(at))
    }

    /// For `oo`, `+oo` or `-oo`, whether it is positive.
    pub(super) fn infinity(&self, end: Expr) -> Option<bool> {
        let kind = self.tree.kind(end);
        let bare = if matches!(kind, Kind::Group | Kind::Negate) { self.tree.children(end)[0] } else { end };
        (Builtin::named(self.tree.text(bare)) == Some(Builtin::Infinity)).then_some(kind != Kind::Negate)
    }

    /// `[a, b]`, given the values of its finite ends.
    pub(super) fn interval(&mut self, expr: Expr, finite: &[Matrix]) -> Checked<Matrix> {
        let (children, mut finite) = (self.tree.children(expr), finite.iter());
        let mut ends = |end, upper: bool| match self.infinity(end) {
            Some(positive) if positive == upper => Ok(Piece::WHOLE_LINE),
            Some(_) => Err(self.error(expr, "this interval is empty: it holds no real number")),
            None => self.scalar_ends(finite.next().ok_or(Reported)?, end),
        };
        let (lower, upper) = (ends(children[0], false)?.lower, ends(children[1], true)?.upper);
        Ok(Matrix::scalar(self.spanning(lower, upper, expr)?, true))
    }

    /// `<centre, radius>`
    pub(super) fn ball(&mut self, expr: Expr, centre: &Matrix, radius: &Matrix) -> Checked<Matrix> {
        let children = self.tree.children(expr);
        self.check_constant(centre, children[0], "the centre")?;
        let radius = self.scalar_ends(radius, children[1])?.upper;
        let mut entries = Vec::new();
        for &entry in centre.entries() {
            let Piece { lower, upper } = self.ends(entry, expr)?;
            let mut moved =
                |operation, end: Option<Id>| Some(self.builder.graph_mut().binary(operation, end?, radius?));
            let (lower, upper) = (moved(Binary::Sub, lower), moved(Binary::Add, upper));
            entries.push(self.spanning(lower, upper, expr)?);
        }
        Ok(Matrix::new(centre.shape(), entries, true))
    }

    /// A constant in every entry. Each entry of an interval varies on its own.
    pub(super) fn filled(&mut self, shape: Shape, value: Id, at: Expr) -> Checked<Matrix> {
        let Piece { lower, upper } = self.ends(value, at)?;
        let entries = (0..shape.len()).map(|_| self.spanning(lower, upper, at));
        Ok(Matrix::new(shape, entries.collect::<Checked<_>>()?, true))
    }

    /// `inf(c)`, `sup(c)` or `mid(c)`.
    pub(super) fn bound(&mut self, which: Builtin, value: &Matrix, argument: Expr) -> Checked<Id> {
        let Piece { lower, upper } = self.scalar_ends(value, argument)?;
        let graph = self.builder.graph_mut();
        let bound = match which {
            Builtin::Lower => lower,
            Builtin::Upper => upper,
            _ => lower.zip(upper).map(|(lower, upper)| {
                let (sum, two) = (graph.binary(Binary::Add, lower, upper), graph.integer(2));
                graph.binary(Binary::Div, sum, two)
            }),
        };
        bound.ok_or_else(|| self.error(argument, "this interval is unbounded"))
    }
}
