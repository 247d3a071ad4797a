//! Reads `.csp`: runs its statements, which unrolls loops and expands functions.

mod builtins;
mod count;
mod domain;
mod expression;
mod formula;
mod resolve;

use std::ops::RangeInclusive;

use resolve::{Meaning, resolve};

use super::walk::{Evaluator, Walk};
use crate::diagnostic::{Checked, Report, Reported, counted, decimal_comma, quoted};
use crate::model::{Axis, Builder, Declaration, Formula, Frame, Id, Piece};
use crate::syntax::csp::{File, Form, Kind, Statement, parse};
use crate::syntax::{Expr, Tree};
use crate::{Diagnostic, Diagnostics, Model};

pub(super) fn read(text: &str) -> Result<Model, Diagnostics> {
    let mut report = Report::default();
    let Ok(file) = parse(text, &mut report) else { return Err(report.finish()) };
    let (meanings, slots) = resolve(&file, &mut report);
    let mut reader = Reader {
        file: &file,
        tree: &file.tree,
        meanings,
        slots: vec![Slot::Faulty; slots],
        arrays: Vec::new(),
        numbers: vec![None; file.tree.len()],
        counted: None,
        walk: Walk::new(),
        builder: Builder::new(text, report),
    };
    reader.block(0);
    reader.builder.finish()
}

#[derive(Clone, Copy, Debug)]
enum Value {
    /// Kept out of the graph, which counters and indices would otherwise fill.
    Integer(i64),
    Node(Id),
    /// What is left of an array once `given` indices are given: a run of its entries from `offset`.
    Array {
        array: u32,
        given: u32,
        offset: u32,
    },
}

#[derive(Clone, Copy)]
enum Slot<'a> {
    Value(Value),
    /// Parameters, and body.
    Function(&'a [Expr], Expr),
    /// Its declaration has an error.
    Faulty,
}

struct Array {
    name: Expr,
    axes: Vec<Axis>,
    entries: Vec<Id>,
}

struct Reader<'a> {
    file: &'a File<'a>,
    tree: &'a Tree<'a, Kind>,
    meanings: Vec<Meaning>,
    slots: Vec<Slot<'a>>,
    arrays: Vec<Array>,
    /// The value of each literal already met, by its place in the tree.
    numbers: Vec<Option<Id>>,
    /// The constraints so far of the innermost `at least` under way.
    counted: Option<Vec<Formula>>,
    walk: Walk<Value>,
    builder: Builder<'a>,
}

impl<'a> Reader<'a> {
    fn block(&mut self, block: usize) {
        let outer = self.builder.statement;
        for statement in &self.file.blocks[block] {
            self.builder.statement = statement.place;
            if self.builder.spend(1).is_err() {
                break;
            }
            // The error is reported, and the next statement may hold another.
            self.statement(statement).ok();
        }
        self.builder.statement = outer;
    }

    fn statement(&mut self, statement: &'a Statement) -> Checked<()> {
        match &statement.form {
            &Form::Const { target, value } => self.declare(target, |reader, declaration| {
                let checked = |reader: &mut Self, id, expr| {
                    reader.builder.constant(id, reader.tree.place(expr), "a constant")
                };
                reader.initial_values(value, &declaration.axes, checked)
            }),
            &Form::Param { target, value } => self.declare(target, |reader, declaration| {
                let checked = |reader: &mut Self, id, expr| {
                    reader
                        .builder
                        .folded(id, reader.tree.place(expr), "the default of a parameter")
                        .map(|_| id)
                };
                let defaults = reader.initial_values(value, &declaration.axes, checked)?;
                reader.builder.parameters(declaration, &defaults)
            }),
            Form::Unknowns { integer, targets, domain } => self.unknowns(*integer, targets, *domain),
            &Form::Let { name, value } => {
                let value = self.evaluate(value);
                self.assign(name, value.map_or(Slot::Faulty, Slot::Value));
                Ok(())
            }
            Form::Function { name, parameters, body } => {
                self.assign(*name, Slot::Function(parameters, *body));
                Ok(())
            }
            Form::Constraint { label, formula, text } => {
                self.refuse_labelled_objective(*label, *formula)?;
                let formula = self.formula(*formula)?;
                self.require(*label, statement.place, &text.clone().unwrap_or_default(), formula)
            }
            &Form::AtLeast { label, need, block } => self.at_least(label, need, block),
            &Form::Objective { maximize, value } => {
                let expression = self.scalar(value)?;
                self.builder.objective(statement.place, maximize, expression)
            }
            &Form::For { counter, range, block } => self.repeat(counter, range, |reader| {
                reader.block(block);
                Ok(())
            }),
            Form::If { branches } => self.choose(branches),
        }
    }

    fn assign(&mut self, name: Expr, slot: Slot<'a>) {
        if let Meaning::Slot(index) = self.meanings[name.0 as usize] {
            self.slots[index as usize] = slot;
        }
    }

    /// Runs `body` one level further down the call stack.
    fn nested<T>(
        &mut self,
        frame: Frame,
        at: Expr,
        body: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<T> {
        self.builder.enter(frame, self.tree.place(at))?;
        let result = body(self);
        self.builder.leave();
        result
    }

    fn repeat(
        &mut self,
        counter: Expr,
        range: Expr,
        mut body: impl FnMut(&mut Self) -> Checked<()>,
    ) -> Checked<()> {
        let passes = self.nested(Frame::Nested, range, |reader| reader.range(range))?;
        self.builder.afford_loop(*passes.start(), *passes.end(), self.tree.place(range))?;
        for value in passes {
            self.assign(counter, Slot::Value(Value::Integer(value)));
            self.nested(Frame::Pass(self.tree.place(counter), value), counter, &mut body)?;
        }
        Ok(())
    }

    fn choose(&mut self, branches: &[(Option<Expr>, usize)]) -> Checked<()> {
        for &(condition, block) in branches {
            if condition.map_or(Ok(true), |condition| self.condition(condition))? {
                self.builder.enter(Frame::Nested, self.builder.statement)?;
                self.block(block);
                self.builder.leave();
                break;
            }
        }
        Ok(())
    }

    fn range(&mut self, range: Expr) -> Checked<RangeInclusive<i64>> {
        let range = self.ungrouped(range)?;
        let (Kind::Range { inclusive }, &[first, end]) = (self.tree.kind(range), self.tree.children(range))
        else {
            // A fault inside it, as in `range(3)`, explains more.
            if self.tree.kind(range) == Kind::Call {
                self.evaluate(range)?;
            }
            let error = Diagnostic::error(
                self.tree.place(range),
                format!("expected a range, found {}", quoted(self.tree.text(range))),
            );
            return Err(self.builder.report(error.with_help("write `0..n`, or `1..=n` to include the end")));
        };
        let (first, end) =
            (self.integer(first, "the start of a range")?, self.integer(end, "the end of a range")?);
        // Any range that ends before it starts is empty.
        Ok(if inclusive {
            first..=end
        } else {
            end.checked_sub(1).map_or(first.max(0)..=-1, |last| first..=last)
        })
    }

    fn unknowns(&mut self, integer: bool, targets: &[Expr], domain: Option<Expr>) -> Checked<()> {
        // With the whole line in place of a faulty domain, the uses of these names are still checked.
        let domain = domain
            .and_then(|domain| self.declared_domain(domain).ok())
            .unwrap_or_else(|| vec![Piece::WHOLE_LINE]);
        for &target in targets {
            let declared = self.declare(target, |reader, declaration| {
                reader.builder.variables(declaration, integer, |_| domain.clone(), Declaration::entry_name)
            });
            declared.or_else(|Reported| self.builder.spend(0))?;
        }
        Ok(())
    }

    /// Gives a name, with the sizes that follow it, the entries that `entries` makes.
    fn declare(
        &mut self,
        target: Expr,
        entries: impl FnOnce(&mut Self, Declaration) -> Checked<Vec<Id>>,
    ) -> Checked<()> {
        let (name, sizes) = self.tree.target(target);
        if self.meanings[name.0 as usize] == Meaning::None {
            return Err(Reported);
        }
        self.assign(name, Slot::Faulty);
        let axes = sizes.iter().map(|&size| self.axis(size)).collect::<Checked<Vec<_>>>()?;
        self.builder.entries(&axes, self.tree.place(target))?;
        let span = self.tree.place(name).into();
        let entries = entries(
            self,
            Declaration { name: self.tree.name_of(name).to_owned(), span, axes: axes.clone() },
        )?;
        let value = if axes.is_empty() {
            self.builder.graph().as_integer(entries[0]).map_or(Value::Node(entries[0]), Value::Integer)
        } else {
            self.arrays.push(Array { name, axes, entries });
            Value::Array { array: self.arrays.len() as u32 - 1, given: 0, offset: 0 }
        };
        self.assign(name, Slot::Value(value));
        Ok(())
    }

    fn axis(&mut self, size: Expr) -> Checked<Axis> {
        let size = self.ungrouped(size)?;
        let ranged = matches!(self.tree.kind(size), Kind::Range { .. });
        let (first, len) = if ranged {
            let range = self.range(size)?;
            (*range.start(), i128::from(*range.end()) - i128::from(*range.start()) + 1)
        } else {
            (0, self.integer(size, "the size of an array")?.into())
        };
        if len < 0 {
            return Err(self
                .builder
                .error(self.tree.place(size), format!("an array cannot have {len} entries")));
        }
        Ok(Axis { first, len: len.try_into().unwrap_or(usize::MAX), ranged })
    }

    /// The entries of nested lists, which must have the declared shape.
    fn initial_values(
        &mut self,
        value: Expr,
        axes: &[Axis],
        check: fn(&mut Self, Id, Expr) -> Checked<Id>,
    ) -> Checked<Vec<Id>> {
        let mut level = vec![value];
        for axis in axes {
            let mut next = Vec::new();
            for list in level {
                next.extend_from_slice(self.list(list, axis.len)?);
            }
            level = next;
        }
        let entry = |expr| {
            if self.tree.kind(expr) == Kind::List {
                let error = Diagnostic::error(self.tree.place(expr), "expected one value, found a list");
                let help = format!("declare its size after the name: `[{}]`", self.tree.children(expr).len());
                return Err(self.builder.report(error.with_help(help)));
            }
            self.scalar(expr).and_then(|id| check(self, id, expr))
        };
        level.into_iter().map(entry).collect()
    }

    fn list(&mut self, list: Expr, len: usize) -> Checked<&'a [Expr]> {
        let list = self.ungrouped(list)?;
        let (entries, text) = (self.tree.children(list), self.tree.text(list));
        self.builder.spend(1 + entries.len())?;
        let (found, help) = match self.tree.kind(list) {
            Kind::List if entries.len() == len => return Ok(entries),
            Kind::List => (entries.len().to_string(), decimal_comma(text).filter(|_| entries.len() > len)),
            _ => (quoted(text), Some("the values of an array go in braces: `{1, 2, 3}`".into())),
        };
        let message = format!("expected a list of {}, found {found}", counted(len, "entry", "entries"));
        Err(self.builder.report(Diagnostic::error(self.tree.place(list), message).with_any_help(help)))
    }
}
