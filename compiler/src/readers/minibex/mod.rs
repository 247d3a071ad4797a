//! Reads Minibex, the language of Ibex 2.9: its grammar and its meaning, with decimals enclosed.

mod algebra;
mod builtins;
mod derivative;
mod expression;
mod functions;
mod intervals;
mod matrix;

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use builtins::Builtin;
use cspc_interval::{Binary, Unary};
use cspc_program::Relation;
use functions::Function;
use matrix::{Matrix, Shape};

use super::scopes::{Scopes, declared_twice};
use super::walk::{Evaluator, Walk};
use crate::diagnostic::{Checked, Report, Reported, nearest, quoted};
use crate::model::{Axis, Builder, Declaration, Formula, Frame, Id, Piece};
use crate::syntax::minibex::{File, Kind, Statement, parse};
use crate::syntax::{Expr, Symbol, Tree};
use crate::{Diagnostic, Diagnostics, Model};

pub(super) fn read(text: &str) -> Result<Model, Diagnostics> {
    let mut report = Report::default();
    let Ok(file) = parse(text, &mut report) else { return Err(report.finish()) };
    let mut reader = Reader {
        file: &file,
        tree: &file.tree,
        scopes: Scopes::new(),
        function_scope: None,
        placeholders: Vec::new(),
        unused: BTreeMap::new(),
        silenced: file.excused.clone(),
        walk: Walk::new(),
        builder: Builder::new(text, report),
    };
    reader.block(0);
    reader.finish()
}

#[derive(Clone)]
enum Meaning {
    Constant(Matrix),
    Variable(Matrix),
    /// A parameter of the function under way.
    Argument(Matrix),
    Temporary(Matrix),
    Function(Rc<Function>),
    /// Its declaration has an error.
    Faulty,
}

struct Reader<'a> {
    file: &'a File<'a>,
    tree: &'a Tree<'a, Kind>,
    scopes: Scopes<Meaning>,
    /// Where the scope of the function under way begins.
    function_scope: Option<usize>,
    /// The nodes that stand for the parameters of functions.
    placeholders: Vec<Id>,
    /// The temporaries among the constraints that nothing has read, by the offset of their names.
    unused: BTreeMap<u32, Expr>,
    /// Unknown names that need no message, or no second one.
    silenced: rustc_hash::FxHashSet<Symbol>,
    walk: Walk<Matrix>,
    builder: Builder<'a>,
}

impl<'a> Reader<'a> {
    fn finish(mut self) -> Result<Model, Diagnostics> {
        for name in self.unused.into_values() {
            let message = format!(
                "this defines a temporary {} that is never used, and is no constraint",
                quoted(self.tree.text(name))
            );
            let help = "if it is meant as an equation, declare the name as a variable, or mend its spelling";
            self.builder.report(Diagnostic::warning(self.tree.place(name), message).with_help(help));
        }
        self.builder.graph_mut().retire(&self.placeholders);
        self.builder.finish()
    }

    fn block(&mut self, block: usize) {
        for statement in &self.file.blocks[block] {
            let (Statement::Constant(main)
            | Statement::Variable(main)
            | Statement::Function { head: main, .. }
            | Statement::Objective(main)
            | Statement::Item { item: main, .. }
            | Statement::For { counter: main, .. }) = *statement;
            self.builder.statement = self.tree.place(main);
            if self.builder.spend(1).is_err() {
                break;
            }
            // The error is reported, and the next statement may hold another.
            self.statement(statement).ok();
        }
    }

    fn statement(&mut self, statement: &Statement) -> Checked<()> {
        match statement {
            &Statement::Constant(declaration) => self.constant(declaration),
            &Statement::Variable(declaration) => self.variable(declaration),
            Statement::Function { head, locals, result } => self.define(*head, locals, *result),
            &Statement::Objective(objective) => {
                let expression = self.evaluate(objective).and_then(|value| self.scalar(&value, objective))?;
                self.builder.objective(self.tree.place(objective), false, expression)
            }
            Statement::Item { item, text } => self.item(*item, text),
            &Statement::For { counter, block } => self.repeat(counter, |reader| {
                reader.block(block);
                Ok(())
            }),
        }
    }

    fn error(&mut self, at: Expr, message: impl Into<String>) -> Reported {
        self.builder.error(self.tree.place(at), message)
    }

    fn expected(&mut self, wanted: &str, found: Expr) -> Reported {
        self.error(found, format!("expected {wanted}, found {}", quoted(self.tree.text(found))))
    }

    /// Checks that `name` is a name that nothing in the scope from `since` has, and binds it.
    fn declare(&mut self, name: Expr, since: usize, meaning: Checked<Meaning>) -> Checked<()> {
        let Kind::Name(symbol) = self.tree.kind(name) else { return Err(self.expected("a name", name)) };
        let (text, place) = (self.tree.text(name), self.tree.place(name));
        self.builder.spend(4)?;
        if Builtin::named(text).is_some() {
            self.silenced.insert(symbol);
            return Err(self.error(name, format!("`{text}` is reserved, and cannot be declared")));
        }
        let first = self.scopes.get_since(since, symbol).map(|first| first.place);
        let meaning =
            first.map_or(meaning, |first| Err(self.builder.report(declared_twice(text, place, first))));
        self.scopes.bind(symbol, place, meaning.clone().unwrap_or(Meaning::Faulty));
        meaning.map(drop)
    }

    fn look_up(&mut self, name: Expr, symbol: Symbol) -> Checked<Meaning> {
        let (text, place) = (self.tree.text(name), self.tree.place(name));
        match self.scopes.get(symbol).map(|binding| (binding.meaning.clone(), binding.place)) {
            Some((Meaning::Faulty, _)) => Err(Reported),
            Some((Meaning::Variable(_), _)) if self.function_scope.is_some() => Err(self.error(
                name,
                format!("a function cannot read the variable {}: pass it as an argument", quoted(text)),
            )),
            Some((meaning, declared)) => {
                if let Meaning::Temporary(_) = meaning {
                    self.unused.remove(&declared.start);
                }
                Ok(meaning)
            }
            None if !self.silenced.insert(symbol) => Err(Reported),
            None => {
                let known =
                    self.scopes.symbols().map(|symbol| self.tree.name(symbol)).chain(Builtin::names());
                let near = if text == "log" { Some("ln") } else { nearest(text, known) };
                let help = near.map(|near| format!("did you mean {}?", quoted(near)));
                Err(self.builder.report(
                    Diagnostic::error(place, format!("unknown name {}", quoted(text))).with_any_help(help),
                ))
            }
        }
    }

    /// The name in `x`, `x[n]` or `x[r][c]`, and its axes.
    fn target(&mut self, target: Expr) -> (Expr, Checked<(Vec<Axis>, Shape)>) {
        let (mut name, mut sizes) = (target, Vec::new());
        while let (Kind::Index, &[inner, size]) = (self.tree.kind(name), self.tree.children(name)) {
            sizes.push(size);
            name = inner;
        }
        sizes.reverse();
        (name, self.axes(&sizes, target))
    }

    fn axes(&mut self, sizes: &[Expr], target: Expr) -> Checked<(Vec<Axis>, Shape)> {
        if sizes.len() > 2 {
            return Err(self.error(target, "an array has two dimensions at most"));
        }
        let mut axes = Vec::new();
        for &size in sizes {
            let len = self.evaluate(size).and_then(|value| self.integer(&value, size, "a size"))?;
            if len < 1 {
                return Err(self.error(size, format!("a size must be 1 or more, not {len}")));
            }
            axes.push(Axis { first: 0, len: len.try_into().unwrap_or(usize::MAX), ranged: false });
        }
        let entries = self.builder.entries(&axes, self.tree.place(target))?;
        self.builder.spend(entries)?;
        let len = |axis: usize| axes.get(axis).map_or(1, |axis| axis.len);
        let shape = Shape { rows: len(0), columns: len(1) };
        Ok((axes, shape))
    }

    /// A constant of the given shape, or a scalar to fill it with.
    fn initializer(&mut self, expr: Expr, shape: Shape, role: &str) -> Checked<Matrix> {
        let value = self.evaluate(expr)?;
        self.check_constant(&value, expr, role)?;
        if value.shape() != shape && value.shape() != Shape::SCALAR {
            return Err(self.error(expr, format!("expected {shape}, found {}", value.shape())));
        }
        Ok(value)
    }

    fn constant(&mut self, declaration: Expr) -> Checked<()> {
        let (Kind::Equal | Kind::In, &[target, value]) =
            (self.tree.kind(declaration), self.tree.children(declaration))
        else {
            let missing = Err(self.expected("a constant with its value, as in `n = 10`", declaration));
            let name = self.target(declaration).0;
            return self.declare(name, 0, missing);
        };
        let (name, axes) = self.target(target);
        let value = axes.and_then(|(_, shape)| {
            let value = self.initializer(value, shape, "a constant")?;
            if value.shape() == shape {
                Ok(value)
            } else {
                self.filled(shape, value.entries()[0], declaration)
            }
        });
        self.declare(name, 0, value.map(Meaning::Constant))
    }

    fn variable(&mut self, declaration: Expr) -> Checked<()> {
        let (target, domain) = match (self.tree.kind(declaration), self.tree.children(declaration)) {
            (Kind::In, &[target, domain]) => (target, Some(domain)),
            (Kind::Equal | Kind::Order { .. }, &[target, _]) => {
                let wrong = Err(self.expected("a variable, as in `x in [0, 1]`", declaration));
                let name = self.target(target).0;
                return self.declare(name, 0, wrong);
            }
            _ => (declaration, None),
        };
        let (name, axes) = self.target(target);
        let fresh = matches!(self.tree.kind(name), Kind::Name(symbol) if self.scopes.get(symbol).is_none());
        let value =
            axes.and_then(|axes| if fresh { Ok(axes) } else { Err(Reported) }).and_then(|(axes, shape)| {
                // With the whole line in place of a faulty domain, the uses of this name are still checked.
                let pieces = domain
                    .and_then(|domain| self.domains(domain, shape).ok())
                    .unwrap_or_else(|| vec![Piece::WHOLE_LINE]);
                let declaration = Declaration {
                    name: self.tree.text(name).to_owned(),
                    span: self.tree.place(name).into(),
                    axes,
                };
                let nodes = self.builder.variables(
                    declaration,
                    false,
                    |position| vec![pieces[position % pieces.len()]],
                    entry_name,
                )?;
                Ok(Meaning::Variable(Matrix::new(shape, nodes, false)))
            });
        self.declare(name, 0, value)
    }

    fn domains(&mut self, domain: Expr, shape: Shape) -> Checked<Vec<Piece>> {
        let value = self.initializer(domain, shape, "a domain")?;
        value.entries().iter().map(|&id| self.ends(id, domain)).collect()
    }

    /// Runs `body` for each value of a counter `i = a:b`, in a scope of its own.
    fn repeat(&mut self, counter: Expr, mut body: impl FnMut(&mut Self) -> Checked<()>) -> Checked<()> {
        let (children, place) = (self.tree.children(counter), self.tree.place(counter));
        self.builder.enter(Frame::Nested, place)?;
        let mut bound = |at: usize| {
            self.evaluate(children[at]).and_then(|value| self.integer(&value, children[at], "a bound"))
        };
        let (first, last) = (bound(1), bound(2));
        self.builder.leave();
        let (first, last, scope) = (first?, last?, self.scopes.begin());
        self.builder.afford_loop(first, last, place)?;
        for value in first..=last {
            self.builder.enter(Frame::Pass(self.tree.place(children[0]), value), place)?;
            let value = Meaning::Constant(Matrix::scalar(self.builder.graph_mut().integer(value), true));
            let result = self
                .declare(children[0], self.function_scope.unwrap_or(0), Ok(value))
                .and_then(|()| body(self));
            self.scopes.end(scope);
            self.builder.leave();
            result?;
        }
        Ok(())
    }

    fn item(&mut self, whole: Expr, text: &Arc<str>) -> Checked<()> {
        let mut item = whole;
        while self.tree.kind(item) == Kind::Group {
            self.builder.spend(1)?;
            item = self.tree.children(item)[0];
        }
        let formula = match (self.tree.kind(item), self.tree.children(item)) {
            (Kind::Equal, &[name, value]) if self.is_new(name) => {
                let value = self.evaluate(value).map(|value| Meaning::Temporary(value.varying()));
                self.unused.insert(self.tree.place(name).start, name);
                return self.declare(name, 0, value);
            }
            (Kind::Equal, &[left, right]) => self.comparison(left, Relation::Equal, right, item)?,
            (Kind::Order { swapped, strict }, &[left, right]) => {
                if strict {
                    let warning = Diagnostic::warning(
                        self.tree.place(item),
                        "as in Ibex, this strict inequality also allows equality",
                    );
                    self.builder.report(warning);
                }
                let (left, right) = if swapped { (right, left) } else { (left, right) };
                self.comparison(left, Relation::AtMost, right, item)?
            }
            (Kind::In, &[value, domain]) => {
                let id = self.evaluate(value).and_then(|matrix| self.scalar(&matrix, value))?;
                let piece = self.domains(domain, Shape::SCALAR)?[0];
                self.builder.between(id, piece, self.tree.place(item))
            }
            (Kind::Apply, &[name, value]) if self.tree.text(name) == "integer" => self.integrality(value)?,
            _ => {
                return Err(self
                    .evaluate(item)
                    .map_or_else(|reported| reported, |_| self.expected("a constraint", item)));
            }
        };
        let formula = self.builder.defined_formula(formula)?;
        self.builder.constrain(None, self.tree.place(whole), text, formula)
    }

    fn is_new(&self, name: Expr) -> bool {
        let Kind::Name(symbol) = self.tree.kind(name) else { return false };
        self.scopes.get(symbol).is_none() && Builtin::named(self.tree.text(name)).is_none()
    }

    fn comparison(&mut self, left: Expr, relation: Relation, right: Expr, item: Expr) -> Checked<Formula> {
        let (left, right) = (self.evaluate(left), self.evaluate(right));
        let (left, right) = (left?, right?);
        self.same_shape(&left, &right, item)?;
        let pairs = left.entries().iter().zip(right.entries());
        Ok(Formula::all(pairs.map(|(&left, &right)| Formula::Compare(left, relation, right)).collect()))
    }

    fn integrality(&mut self, value: Expr) -> Checked<Formula> {
        let id = self.evaluate(value).and_then(|matrix| self.scalar(&matrix, value))?;
        if self.builder.make_integer(id) {
            return Ok(Formula::All(Vec::new()));
        }
        // Rounding to the nearest integer is constant around each solution, where `floor` alone would jump.
        let graph = self.builder.graph_mut();
        let half = graph.decimal("0.5");
        let shifted = graph.binary(Binary::Add, id, half);
        Ok(Formula::Compare(id, Relation::Equal, graph.unary(Unary::Floor, shifted)))
    }
}

/// `x(1)` or `M(1,2)`, as nearly every Minibex file writes an entry.
fn entry_name(Declaration { name, axes, .. }: &Declaration, position: usize) -> String {
    match axes[..] {
        [] => name.clone(),
        [_] => format!("{name}({})", position + 1),
        [.., columns] => format!("{name}({},{})", position / columns.len + 1, position % columns.len + 1),
    }
}
