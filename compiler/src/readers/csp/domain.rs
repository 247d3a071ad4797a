//! Domains, and the uncertain coefficients that are written like them.

use super::builtins::Builtin;
use super::resolve::Meaning;
use super::{Reader, Value};
use crate::Diagnostic;
use crate::diagnostic::{Checked, Reported, decimal_comma, quoted};
use crate::model::{Domain, Id, Piece};
use crate::syntax::Expr;
use crate::syntax::csp::Kind;

impl Reader<'_> {
    /// The domain of an unknown, whose bounds hold no unknown.
    pub(super) fn declared_domain(&mut self, expr: Expr) -> Checked<Domain> {
        let domain = self.domain(expr)?;
        for end in domain.iter().flat_map(|piece| piece.ends()) {
            if self.builder.graph().contents(end).variable {
                let error = Diagnostic::error(
                    self.tree.place(expr),
                    "the domain of an unknown cannot depend on an unknown",
                );
                return Err(self
                    .builder
                    .report(error.with_help("state such a bound as a constraint: `y <= x;`")));
            }
            self.builder.defined(end)?;
        }
        Ok(domain)
    }

    pub(super) fn coefficient(&mut self, expr: Expr) -> Checked<Value> {
        let domain = self.domain(expr)?;
        self.builder.coefficient(domain, self.tree.place(expr)).map(Value::Node)
    }

    pub(super) fn domain(&mut self, expr: Expr) -> Checked<Domain> {
        let mut domain = Vec::new();
        for part in self.parts(Kind::Union, expr)? {
            match (self.tree.kind(part), self.tree.children(part)) {
                (Kind::Interval, &[lower, upper]) => {
                    let (lower, upper) = (self.bound(lower, false), self.bound(upper, true));
                    domain.push(self.builder.piece(lower?, upper?, self.tree.place(part))?);
                }
                (Kind::List, points @ [_, ..]) => {
                    self.builder.warn_of_decimal_comma(self.tree, points);
                    for &point in points {
                        domain.push(Piece::point(self.scalar(point)?));
                    }
                }
                (Kind::Interval | Kind::List | Kind::Range { .. }, _) => return Err(self.not_a_domain(part)),
                _ => {
                    let named = self.scalar(part)?;
                    let Some(written) = self.builder.written_domain(named).cloned() else {
                        return Err(self.not_a_domain(part));
                    };
                    self.builder.spend(written.len())?;
                    domain.extend(written);
                }
            }
        }
        Ok(domain)
    }

    /// One end of an interval, or `None` for the infinity on that side.
    fn bound(&mut self, expr: Expr, upper: bool) -> Checked<Option<Id>> {
        let (mut inner, mut positive) = (expr, true);
        while let kind @ (Kind::Group | Kind::Negate) = self.tree.kind(inner) {
            self.builder.spend(1)?;
            (inner, positive) = (self.tree.children(inner)[0], positive != (kind == Kind::Negate));
        }
        if self.meanings[inner.0 as usize] != Meaning::Builtin(Builtin::Infinity) {
            return self.scalar(expr).map(Some);
        }
        if positive != upper {
            let side = if upper { "below an upper" } else { "above a lower" };
            let message = format!(
                "this interval is empty: no real number lies {side} bound of {}",
                quoted(self.tree.text(expr))
            );
            return Err(self.builder.error(self.tree.place(expr), message));
        }
        Ok(None)
    }

    fn not_a_domain(&mut self, part: Expr) -> Reported {
        let (text, entries) = (self.tree.text(part), self.tree.children(part));
        let other = format!("expected a domain, found {}", quoted(text));
        let (message, help) = match self.tree.kind(part) {
            Kind::List => ("this set is empty".into(), None),
            Kind::Interval => {
                let comma = decimal_comma(text).filter(|_| entries.len() > 2);
                let help = comma.unwrap_or_else(|| {
                    "a set of points, or the values of an array, go in braces: `{1, 2, 3}`".into()
                });
                (format!("an interval has two bounds, not {}", entries.len()), Some(help))
            }
            Kind::Range { .. } => {
                (other, Some("write an interval, which includes both bounds: `[0, 5]`".into()))
            }
            _ => (
                other,
                Some(
                    "a domain is an interval `[a, b]`, a set `{a, b, c}`, or a union of them with `|`".into(),
                ),
            ),
        };
        self.builder.report(Diagnostic::error(self.tree.place(part), message).with_any_help(help))
    }
}
