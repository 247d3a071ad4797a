//! Constraints. Tables, pieces and implications become alternatives, with no hidden variable.

use cspc_program::Relation;

use super::Reader;
use crate::Diagnostic;
use crate::diagnostic::{Checked, decimal_comma};
use crate::model::{Formula, Frame, Id};
use crate::readers::walk::Evaluator;
use crate::syntax::Expr;
use crate::syntax::realpaver::Kind;

impl Reader<'_> {
    pub(super) fn formula(&mut self, expr: Expr) -> Checked<Formula> {
        let &[left, right] = self.tree.children(expr) else { unreachable!("every constraint has two parts") };
        Ok(match self.tree.kind(expr) {
            Kind::Implies => Formula::Any(vec![self.formula(left)?.negated(), self.formula(right)?]),
            Kind::Table => self.table(left, right)?,
            Kind::Piecewise => {
                let value = self.evaluate(left)?;
                self.builder.enter(Frame::Nested, self.tree.place(expr))?;
                let pieces = self.pieces(value, right);
                self.builder.leave();
                Formula::any(pieces?)
            }
            Kind::In => self.evaluate(left).and_then(|value| self.within(value, right))?,
            Kind::AtLeast => {
                let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
                Formula::Compare(right, Relation::AtMost, left)
            }
            kind => {
                let relation = if kind == Kind::Equal { Relation::Equal } else { Relation::AtMost };
                Formula::Compare(self.evaluate(left)?, relation, self.evaluate(right)?)
            }
        })
    }

    fn within(&mut self, value: Id, constant: Expr) -> Checked<Formula> {
        let piece = self.piece(constant)?;
        self.builder.spend(4)?;
        Ok(self.builder.membership(value, vec![piece], self.tree.place(constant)))
    }

    fn pieces(&mut self, value: Id, list: Expr) -> Checked<Vec<Formula>> {
        let mut pieces = Vec::new();
        for &piece in self.tree.children(list) {
            let parts = self.tree.children(piece);
            pieces.push(Formula::All(vec![self.within(value, parts[0])?, self.formula(parts[1])?]));
        }
        Ok(pieces)
    }

    fn table(&mut self, names: Expr, list: Expr) -> Checked<Formula> {
        let (names, entries) = (self.tree.children(names), self.tree.children(list));
        if !entries.len().is_multiple_of(names.len()) {
            let message = format!("{} values do not make rows of {}", entries.len(), names.len());
            let error = Diagnostic::error(self.tree.place(list), message);
            return Err(self.builder.report(error.with_any_help(decimal_comma(self.tree.text(list)))));
        }
        if names.len() == 1 {
            self.builder.warn_of_decimal_comma(self.tree, entries);
        }
        let columns = names.iter().map(|&name| self.evaluate(name)).collect::<Checked<Vec<_>>>()?;
        let mut rows = Vec::new();
        for row in entries.chunks(names.len()) {
            let cells = columns.iter().zip(row).map(|(&column, &entry)| self.within(column, entry));
            rows.push(Formula::all(cells.collect::<Checked<_>>()?));
        }
        Ok(Formula::any(rows))
    }
}
