//! Reads the language of RealPaver 1.1: its grammar, with the meaning that `.csp` gives to each operation.

mod constraint;
mod expression;
mod names;

use names::{Builtin, Meaning};
use rustc_hash::FxHashSet;

use super::scopes::Scopes;
use super::walk::{Evaluator, Walk};
use crate::diagnostic::{Checked, Report, Reported, quoted};
use crate::model::{Builder, Declaration, Domain, Frame, Id, Piece};
use crate::syntax::realpaver::{File, Form, Item, Kind, parse};
use crate::syntax::{Expr, Symbol, Tree};
use crate::{Diagnostic, Diagnostics, Model};

pub(super) fn read(text: &str) -> Result<Model, Diagnostics> {
    let mut report = Report::default();
    let Ok(file) = parse(text, &mut report) else { return Err(report.finish()) };
    let File { tree, blocks, excused } = &file;
    let mut reader = Reader {
        tree,
        scopes: Scopes::new(),
        meanings: vec![Meaning::Faulty; tree.len()],
        arguments: Vec::new(),
        silenced: excused.clone(),
        tolerance_seen: false,
        walk: Walk::new(),
        builder: Builder::new(text, report),
    };
    for item in &blocks[0] {
        reader.builder.statement = item.place;
        if reader.builder.spend(1).is_err() {
            break;
        }
        // The error is reported, and the next item may hold another.
        reader.item(item).ok();
    }
    reader.builder.finish()
}

struct Reader<'a> {
    tree: &'a Tree<'a, Kind>,
    scopes: Scopes<Meaning>,
    /// The meaning of each name, by its place in the tree.
    meanings: Vec<Meaning>,
    /// The value of each function's parameters. No function recurses, so each has one at a time.
    arguments: Vec<Id>,
    /// Unknown names that need no message, or no second one.
    silenced: FxHashSet<Symbol>,
    tolerance_seen: bool,
    walk: Walk<Id>,
    builder: Builder<'a>,
}

impl Reader<'_> {
    fn item(&mut self, item: &Item) -> Checked<()> {
        match item.form {
            Form::Constant { name, value } => {
                let id = self
                    .value(value)
                    .and_then(|id| self.builder.constant(id, self.tree.place(value), "a constant"));
                self.declare(name, 0, id.map(Meaning::Value))
            }
            Form::Alias { name, value } => {
                let id = self.value(value);
                self.declare(name, 0, id.map(Meaning::Value))
            }
            Form::Variable { name, integer, domain, tolerance } => {
                if let Some(place) = tolerance.filter(|_| !std::mem::replace(&mut self.tolerance_seen, true))
                {
                    let warning =
                        Diagnostic::warning(place, "`tol` is ignored: one precision serves all variables");
                    self.builder.report(warning.with_help("set it with `--precision`"));
                }
                self.variable(name, integer, domain)
            }
            Form::Function { name, ref parameters, body } => self.function(name, parameters, body),
            Form::Constraint(constraint) => {
                self.resolve(constraint)?;
                let formula =
                    self.formula(constraint).and_then(|formula| self.builder.defined_formula(formula))?;
                self.builder.constrain(None, item.place, &item.text, formula)
            }
            Form::Objective { maximize, value } => {
                let expression = self.value(value)?;
                self.builder.objective(item.place, maximize, expression)
            }
        }
    }

    fn value(&mut self, expr: Expr) -> Checked<Id> {
        self.resolve(expr).and_then(|()| self.evaluate(expr))
    }

    fn function(&mut self, name: Expr, parameters: &[Expr], body: Expr) -> Checked<()> {
        let (scope, first) = (self.scopes.begin(), self.arguments.len() as u32);
        let declared = parameters.iter().try_for_each(|&parameter| {
            self.arguments.push(Id(0));
            self.declare(parameter, scope, Ok(Meaning::Argument(self.arguments.len() as u32 - 1)))
        });
        let checked = declared.and_then(|()| self.resolve(body));
        self.scopes.end(scope);
        self.declare(
            name,
            0,
            checked.map(|()| Meaning::Function { first, count: parameters.len() as u32, body }),
        )
    }

    fn variable(&mut self, name: Expr, integer: bool, domain: Option<Expr>) -> Checked<()> {
        let domain = match domain {
            // With the whole line in place of a faulty domain, the uses of this name are still checked.
            Some(domain) => self.domain(domain, integer).unwrap_or_else(|Reported| vec![Piece::WHOLE_LINE]),
            None => {
                let [lower, upper] = [0, 1].map(|end| Some(self.builder.graph_mut().integer(end)));
                vec![Piece { lower, upper }]
            }
        };
        let node = self.check_fresh(name, 0).and_then(|_| {
            let (name, span) = (self.tree.text(name).to_owned(), self.tree.place(name).into());
            let declaration = Declaration { name, span, axes: Vec::new() };
            self.builder.variables(declaration, integer, |_| domain.clone(), Declaration::entry_name)
        });
        self.declare(name, 0, node.map(|nodes| Meaning::Value(nodes[0])))
    }

    fn domain(&mut self, expr: Expr, integer: bool) -> Checked<Domain> {
        self.resolve(expr)?;
        let listed = self.tree.kind(expr) == Kind::List;
        let entries = if listed { self.tree.children(expr) } else { std::slice::from_ref(&expr) };
        self.builder.warn_of_decimal_comma(self.tree, entries);
        let domain = entries.iter().map(|&entry| self.piece(entry)).collect::<Checked<Domain>>()?;
        let graph = self.builder.graph();
        let end = |end: Option<Id>| end.and_then(|end| graph.range(end));
        let holds_an_integer = |piece: &Piece| {
            end(piece.lower)
                .zip(end(piece.upper))
                .is_none_or(|(lower, upper)| lower.inf().ceil() <= upper.sup())
        };
        if integer && !domain.iter().any(holds_an_integer) {
            let message = format!("{} is empty: it holds no integer", quoted(self.tree.text(expr)));
            return Err(self.builder.error(self.tree.place(expr), message));
        }
        Ok(domain)
    }

    /// The values of a constant, which may be an interval.
    fn piece(&mut self, expr: Expr) -> Checked<Piece> {
        if self.tree.kind(expr) != Kind::Interval {
            return self.evaluate(expr).and_then(|id| self.builder.ends(id, self.tree.place(expr)));
        }
        let (children, place) = (self.tree.children(expr), self.tree.place(expr));
        self.builder.enter(Frame::Nested, place)?;
        let (lower, upper) = (self.bound(children[0], false), self.bound(children[1], true));
        self.builder.leave();
        self.builder.piece(lower?, upper?, place)
    }

    /// One end of an interval, or `None` for the infinity on that side.
    fn bound(&mut self, expr: Expr, upper: bool) -> Checked<Option<Id>> {
        let kind = self.tree.kind(expr);
        let bare =
            if matches!(kind, Kind::Group | Kind::Negate) { self.tree.children(expr)[0] } else { expr };
        if self.meanings[bare.0 as usize] != Meaning::Builtin(Builtin::Infinity) {
            let ends = self.evaluate(expr).and_then(|id| self.builder.ends(id, self.tree.place(expr)))?;
            return Ok(if upper { ends.upper } else { ends.lower });
        }
        if upper == (kind == Kind::Negate) {
            return Err(self.builder.error(self.tree.place(expr), "this bound leaves the interval empty"));
        }
        Ok(None)
    }
}
