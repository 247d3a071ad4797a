//! Evaluates expressions into the graph.
//!
//! Only `sum`, `prod`, calls of the model's functions and uncertain coefficients recurse, at a checked depth.

use cspc_interval::{Binary, Unary};

use super::builtins::Builtin;
use super::resolve::Meaning;
use super::{Reader, Slot, Value};
use crate::Diagnostic;
use crate::diagnostic::{Checked, Reported, counted, quoted};
use crate::model::{Frame, Id};
use crate::readers::walk::{Evaluator, Walk};
use crate::syntax::Expr;
use crate::syntax::csp::Kind;

impl Evaluator for Reader<'_> {
    type Value = Value;

    fn walk(&mut self) -> &mut Walk<Value> {
        &mut self.walk
    }

    fn enter(&mut self, expr: Expr) -> Checked<Option<Value>> {
        self.builder.spend(1)?;
        let children = self.tree.children(expr);
        match self.tree.kind(expr) {
            Kind::Number => return self.number(expr).map(Some),
            Kind::Name(_) => return self.name(expr).map(Some),
            Kind::Interval | Kind::Union => {
                return self.nested(Frame::Nested, expr, |reader| reader.coefficient(expr)).map(Some);
            }
            Kind::Group => self.walk.replace(children),
            Kind::Call => match self.meanings[children[0].0 as usize] {
                Meaning::None => return Err(Reported),
                Meaning::Builtin(Builtin::Repeated(operation)) => {
                    return self.repeated(operation, expr).map(Some);
                }
                _ => self.walk.descend(expr, &children[1..]),
            },
            Kind::Index | Kind::Negate | Kind::Arithmetic(_) | Kind::Remainder | Kind::Raised(_) => {
                self.walk.descend(expr, children)
            }
            Kind::List | Kind::Range { .. } | Kind::Compare(_) | Kind::In | Kind::And | Kind::Or => {
                return Err(self.not_a_value(expr));
            }
        }
        Ok(None)
    }

    fn leave(&mut self, expr: Expr, base: usize) -> Checked<Value> {
        match self.tree.kind(expr) {
            Kind::Call => self.call(expr, base),
            _ => self.operator(expr, base),
        }
    }
}

impl Reader<'_> {
    pub(super) fn scalar(&mut self, expr: Expr) -> Checked<Id> {
        self.evaluate(expr).and_then(|value| self.node(value, expr))
    }

    pub(super) fn integer(&mut self, expr: Expr, role: &str) -> Checked<i64> {
        self.evaluate(expr).and_then(|value| self.as_integer(value, expr, role))
    }

    /// Applies an operator to the values on the stack from `base` up.
    fn operator(&mut self, expr: Expr, base: usize) -> Checked<Value> {
        let children = self.tree.children(expr);
        let operand = |reader: &Self, at: usize| (reader.walk.values[base + at], children[at]);
        let first = operand(self, 0);
        match (self.tree.kind(expr), first.0) {
            (Kind::Arithmetic(operation), _) => self.arithmetic(operation, first, operand(self, 1), expr),
            (Kind::Raised(exponent), _) => {
                self.arithmetic(Binary::Pow, first, (Value::Integer(exponent.into()), expr), expr)
            }
            (Kind::Negate, Value::Integer(value)) if value != i64::MIN => Ok(Value::Integer(-value)),
            (Kind::Negate, _) => self.unary(Unary::Neg, first, expr),
            (Kind::Remainder, _) => self.remainder(first, operand(self, 1), expr),
            _ => {
                (1..children.len()).try_fold(first.0, |array, at| self.index(array, operand(self, at), expr))
            }
        }
    }

    fn number(&mut self, expr: Expr) -> Checked<Value> {
        let text = self.tree.text(expr);
        if text.len() <= 18 && text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(Value::Integer(
                text.bytes().fold(0, |value, digit| 10 * value + i64::from(digit - b'0')),
            ));
        }
        Ok(Value::Node(
            *self.numbers[expr.0 as usize].get_or_insert_with(|| self.builder.graph_mut().decimal(text)),
        ))
    }

    fn name(&mut self, name: Expr) -> Checked<Value> {
        match self.meanings[name.0 as usize] {
            Meaning::Slot(slot) => match self.slots[slot as usize] {
                Slot::Value(value) => Ok(value),
                Slot::Function(..) | Slot::Faulty => Err(Reported),
            },
            Meaning::Builtin(Builtin::Pi) => Ok(Value::Node(self.builder.pi())),
            Meaning::Builtin(_) => {
                let error = Diagnostic::error(
                    self.tree.place(name),
                    format!("{} is not a real number", quoted(self.tree.text(name))),
                );
                Err(self.builder.report(error.with_help("it can only be a whole bound, as in `[0, inf]`")))
            }
            Meaning::None => Err(Reported),
        }
    }

    /// The value of `expr` as a node of the graph.
    pub(super) fn node(&mut self, value: Value, expr: Expr) -> Checked<Id> {
        match value {
            Value::Integer(value) => Ok(self.builder.graph_mut().integer(value)),
            Value::Node(id) => Ok(id),
            Value::Array { array, given, .. } => {
                let (text, axes) =
                    (self.tree.text(expr), &self.arrays[array as usize].axes[given as usize..]);
                let first: String = axes.iter().map(|axis| format!("[{}]", axis.first)).collect();
                let help = format!(
                    "give it {}, as in {}",
                    counted(axes.len(), "index", "indices"),
                    quoted(&format!("{text}{first}"))
                );
                let error = Diagnostic::error(
                    self.tree.place(expr),
                    format!("{} is an array, not one value", quoted(text)),
                );
                Err(self.builder.report(error.with_help(help)))
            }
        }
    }

    fn as_integer(&mut self, value: Value, expr: Expr, role: &str) -> Checked<i64> {
        if let Value::Integer(value) = value {
            return Ok(value);
        }
        let id = self.node(value, expr)?;
        self.builder.integer(id, self.tree.place(expr), role)
    }

    fn unary(&mut self, operation: Unary, (value, operand): (Value, Expr), whole: Expr) -> Checked<Value> {
        let id = self.node(value, operand)?;
        Ok(Value::Node(self.builder.unary(operation, id, self.tree.place(whole))))
    }

    fn arithmetic(
        &mut self,
        operation: Binary,
        left: (Value, Expr),
        right: (Value, Expr),
        whole: Expr,
    ) -> Checked<Value> {
        if let (Value::Integer(a), Value::Integer(b)) = (left.0, right.0) {
            let exact = match operation {
                Binary::Add => a.checked_add(b),
                Binary::Sub => a.checked_sub(b),
                Binary::Mul => a.checked_mul(b),
                _ => None,
            };
            if let Some(exact) = exact {
                return Ok(Value::Integer(exact));
            }
        }
        let (a, b, place) =
            (self.node(left.0, left.1)?, self.node(right.0, right.1)?, self.tree.place(whole));
        if operation != Binary::Pow {
            return Ok(Value::Node(self.builder.binary(operation, a, b, place)));
        }
        self.builder.check_exponent(a, b, self.tree.place(right.1))?;
        Ok(Value::Node(self.builder.power(a, b, place)))
    }

    fn remainder(&mut self, left: (Value, Expr), right: (Value, Expr), whole: Expr) -> Checked<Value> {
        const ROLE: &str = "each side of `%`";
        match (self.as_integer(left.0, left.1, ROLE)?, self.as_integer(right.0, right.1, ROLE)?) {
            (_, 0) => Err(self.builder.error(self.tree.place(whole), "this remainder divides by zero")),
            (a, b) => Ok(Value::Integer(a.wrapping_rem(b))),
        }
    }

    fn index(&mut self, indexed: Value, (index, written): (Value, Expr), whole: Expr) -> Checked<Value> {
        let Value::Array { array, given, offset } = indexed else {
            let children = self.tree.children(whole);
            let name = quoted(self.tree.text(children[0]));
            let message = match children[1..].iter().position(|&child| child == written) {
                Some(taken @ 1..) => {
                    format!("{name} takes {}, not {}", counted(taken, "index", "indices"), children.len() - 1)
                }
                _ => format!("{name} is not an array"),
            };
            return Err(self.builder.error(self.tree.place(whole), message));
        };
        let index = self.as_integer(index, written, "an index")?;
        let declared = &self.arrays[array as usize];
        let (axis, later) = (declared.axes[given as usize], &declared.axes[given as usize + 1..]);
        let position = index.checked_sub(axis.first).and_then(|position| usize::try_from(position).ok());
        let Some(position) = position.filter(|&position| position < axis.len) else {
            let extent = match axis.len {
                0 => "it has no entries".into(),
                len => format!("it runs from {} to {}", axis.first, axis.first + (len as i64 - 1)),
            };
            let message = format!(
                "index {index} is out of range for {}: {extent}",
                quoted(self.tree.name_of(declared.name))
            );
            let error = Diagnostic::error(self.tree.place(written), message)
                .with_label(self.tree.place(declared.name), "declared here");
            return Err(self.builder.report(error));
        };
        let offset = offset as usize + position * later.iter().map(|axis| axis.len).product::<usize>();
        Ok(match later {
            [] => Value::Node(declared.entries[offset]),
            _ => Value::Array { array, given: given + 1, offset: offset as u32 },
        })
    }

    /// Calls a function on the values on the stack from `base` up.
    fn call(&mut self, call: Expr, base: usize) -> Checked<Value> {
        let (name, arguments) = self.tree.target(call);
        match self.meanings[name.0 as usize] {
            Meaning::Builtin(Builtin::Unary(operation)) => {
                self.unary(operation, (self.walk.values[base], arguments[0]), call)
            }
            Meaning::Builtin(Builtin::Binary(operation)) => {
                self.builder.warn_of_decimal_comma(self.tree, arguments);
                (1..arguments.len()).try_fold(self.walk.values[base], |left, at| {
                    self.arithmetic(
                        operation,
                        (left, arguments[0]),
                        (self.walk.values[base + at], arguments[at]),
                        call,
                    )
                })
            }
            Meaning::Slot(slot) => {
                let Slot::Function(parameters, body) = self.slots[slot as usize] else {
                    return Err(Reported);
                };
                for (at, &parameter) in parameters.iter().enumerate() {
                    self.assign(parameter, Slot::Value(self.walk.values[base + at]));
                }
                self.nested(Frame::Call(self.tree.place(call)), call, |reader| reader.evaluate(body))
            }
            Meaning::Builtin(_) | Meaning::None => Err(Reported),
        }
    }

    fn repeated(&mut self, operation: Binary, call: Expr) -> Checked<Value> {
        let (header, body) = (self.tree.children(call)[1], self.tree.children(call)[2]);
        let (counter, range) = (self.tree.children(header)[0], self.tree.children(header)[1]);
        let mut total = Value::Integer(i64::from(operation == Binary::Mul));
        self.repeat(counter, range, |reader| {
            let term = reader.evaluate(body)?;
            total = reader.arithmetic(operation, (total, call), (term, body), call)?;
            Ok(())
        })?;
        Ok(total)
    }

    fn not_a_value(&mut self, expr: Expr) -> Reported {
        let (found, help) = match self.tree.kind(expr) {
            Kind::List => {
                ("a list", "group with round brackets; a set of points is a domain, as in `x in {1, 3}`")
            }
            Kind::Range { .. } => {
                ("a range", "a range belongs in `for`, `sum`, `prod` or the declaration of an array")
            }
            _ => ("a constraint", "a constraint is a statement of its own, and has no value"),
        };
        self.builder.report(
            Diagnostic::error(self.tree.place(expr), format!("expected a value, found {found}"))
                .with_help(help),
        )
    }
}
