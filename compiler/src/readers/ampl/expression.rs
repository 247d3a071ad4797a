//! Numeric operators, in terms of those that the graph has.

use cspc_interval::Binary::{self, Add, Div, Max, Min, Mul, Pow, Sub};
use cspc_interval::Interval;
use cspc_interval::Unary::{self, Abs, Atanh, Ceil, Floor};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Reader;
use crate::Diagnostic;
use crate::diagnostic::Checked;
use crate::model::{Id, Node};
use crate::syntax::Expr;
use crate::syntax::ampl::{Kind, Operator, Test};

impl Reader<'_> {
    /// Gives every node its value. Each comes after its operands, and after the definitions that it uses.
    pub(super) fn evaluate_tree(&mut self) -> Checked<()> {
        let (file, zero) = (self.file, self.integer(0));
        self.variables.resize(file.header.variables + file.header.defined, zero);
        self.values.reserve(file.tree.len());
        let mut operands = Vec::new();
        for expr in (0..file.tree.len() as u32).map(Expr) {
            self.builder.statement = file.tree.place(expr);
            self.builder.spend(1)?;
            operands.clear();
            operands.extend(file.tree.children(expr).iter().map(|&child| self.value(child)));
            let value = match file.tree.kind(expr) {
                Kind::Number(written) => self.number(written, file.tree.place(expr))?,
                Kind::Variable(index) => self.variables[index as usize],
                Kind::Definition(index) => {
                    let terms = &file.defined[index as usize - file.header.variables];
                    self.variables[index as usize] = self.plus_terms(operands[0], terms)?;
                    zero
                }
                Kind::Operation(operator) => self.operation(operator, expr, &operands)?,
            };
            self.values.push(value);
        }
        Ok(())
    }

    pub(super) fn value(&self, expr: Expr) -> Id {
        self.values[expr.0 as usize]
    }

    pub(super) fn integer(&mut self, value: i64) -> Id {
        self.builder.graph_mut().integer(value)
    }

    pub(super) fn unary(&mut self, operation: Unary, a: Id) -> Id {
        self.builder.unary(operation, a, self.builder.statement)
    }

    pub(super) fn binary(&mut self, operation: Binary, a: Id, b: Id) -> Id {
        self.builder.binary(operation, a, b, self.builder.statement)
    }

    /// Combines any number of values. With none, it gives 0.
    fn combined(&mut self, operation: Binary, values: impl IntoIterator<Item = Id>) -> Checked<Id> {
        let mut values = values.into_iter();
        let first = values.next().unwrap_or_else(|| self.integer(0));
        values.try_fold(first, |so_far, next| {
            self.builder.spend(1).map(|()| self.binary(operation, so_far, next))
        })
    }

    fn operation(&mut self, operator: Operator, expr: Expr, operands: &[Id]) -> Checked<Id> {
        let children = self.file.tree.children(expr);
        Ok(match (operator, operands) {
            (Operator::Unary(operation), &[a]) => self.unary(operation, a),
            (Operator::Binary(Pow), &[base, exponent]) => self.power(base, exponent)?,
            (Operator::Binary(operation), _) => self.combined(operation, operands.iter().copied())?,
            (Operator::Excess, &[a, b]) => self.excess(a, b),
            (Operator::Quotient, &[a, b]) => self.quotient(a, b),
            (Operator::Remainder, &[a, b]) => {
                let quotient = self.quotient(a, b);
                let multiple = self.binary(Mul, b, quotient);
                self.binary(Sub, a, multiple)
            }
            (Operator::Truncate, &[a, decimals]) => {
                let (ten, exponent) = (self.integer(10), self.unary(Unary::Neg, decimals));
                self.builder.integer(
                    decimals,
                    self.file.tree.place(children[1]),
                    "the decimals of `trunc`",
                )?;
                let unit = self.power(ten, exponent)?;
                let units = self.quotient(a, unit);
                self.binary(Mul, unit, units)
            }
            (Operator::If, &[_, then, otherwise]) => {
                let condition = self.truth(children[0]);
                self.choice(condition, then, otherwise)?
            }
            (Operator::Piecewise, [shape @ .., argument]) => self.piecewise(shape, *argument)?,
            (Operator::Count, _) => {
                let truths: Vec<_> = children.iter().map(|&child| self.truth(child)).collect();
                self.combined(Add, truths)?
            }
            (Operator::NumberOf, [sought, rest @ ..]) => {
                let matches: Vec<_> =
                    rest.iter().map(|&own| self.indicator(*sought, Test::Equal, own)).collect();
                self.combined(Add, matches)?
            }
            _ => self.logical_value(operator, children)?,
        })
    }

    /// `max(a - b, 0)`
    fn excess(&mut self, a: Id, b: Id) -> Id {
        let (difference, zero) = (self.binary(Sub, a, b), self.integer(0));
        self.binary(Max, difference, zero)
    }

    /// `a / b`, truncated towards 0.
    fn quotient(&mut self, a: Id, b: Id) -> Id {
        let (quotient, zero) = (self.binary(Div, a, b), self.integer(0));
        if self.builder.fact(quotient).range.inf() >= 0.0 {
            return self.unary(Floor, quotient);
        }
        let (above, below) = (self.binary(Max, quotient, zero), self.binary(Min, quotient, zero));
        let (above, below) = (self.unary(Floor, above), self.unary(Ceil, below));
        self.binary(Add, above, below)
    }

    /// At a breakpoint `b` the slope changes by some `d`, which adds `d * max(x - b, 0)`, less its value at 0.
    fn piecewise(&mut self, shape: &[Id], argument: Id) -> Checked<Id> {
        let (mut sum, zero) = (self.binary(Mul, shape[0], argument), self.integer(0));
        for corner in shape.windows(3).step_by(2) {
            self.builder.spend(6)?;
            let change = self.binary(Sub, corner[2], corner[0]);
            let (beyond, at_zero) = (self.excess(argument, corner[1]), self.excess(zero, corner[1]));
            let ramp = self.binary(Sub, beyond, at_zero);
            let term = self.binary(Mul, change, ramp);
            sum = self.binary(Add, sum, term);
        }
        Ok(sum)
    }

    /// C's `pow`, which takes any base when the exponent is an integer, even an unknown one.
    fn power(&mut self, base: Id, exponent: Id) -> Checked<Id> {
        let place = self.builder.statement;
        if !self.builder.graph().contents(exponent).variable {
            self.builder.check_exponent(base, exponent, place)?;
            return Ok(self.builder.power(base, exponent, place));
        }
        let (bases, exponents) = (self.builder.fact(base).range, self.builder.fact(exponent));
        if !exponents.integral || bases.inf() > 0.0 {
            if bases.inf() < 0.0 {
                let warning = Diagnostic::warning(
                    place,
                    "this power is taken to be undefined where its base is negative",
                );
                self.builder.report(
                    warning.with_note("its exponent is real, so AMPL agrees, but where that is whole"),
                );
            }
            return Ok(self.binary(Pow, base, exponent));
        }
        let [zero, one, two] = [0, 1, 2].map(|value| self.integer(value));
        let mut size = self.unary(Abs, base);
        if bases.contains(0.0) && exponents.range.contains(0.0) {
            // 0^0 is 1^0.
            let [flat, null] = [exponent, base].map(|value| self.indicator(value, Test::Equal, zero));
            let both = self.binary(Min, flat, null);
            size = self.binary(Add, size, both);
        }
        let size = self.binary(Pow, size, exponent);
        if bases.inf() >= 0.0 {
            return Ok(size);
        }
        // The sign is 1 - 2 [a < 0] (n mod 2), and n mod 2 is n - 2 floor(n / 2).
        let half = self.binary(Div, exponent, two);
        let half = self.unary(Floor, half);
        let even = self.binary(Mul, two, half);
        let (odd, negative) = (self.binary(Sub, exponent, even), self.indicator(base, Test::Below, zero));
        let flips = self.combined(Mul, [two, negative, odd])?;
        let sign = self.binary(Sub, one, flips);
        Ok(self.binary(Mul, sign, size))
    }

    /// `then` where the condition is 1, and `otherwise` where it is 0. Only the one chosen must be defined.
    pub(super) fn choice(&mut self, condition: Id, then: Id, otherwise: Id) -> Checked<Id> {
        if let Some(truth) = self.builder.graph().as_integer(condition) {
            return Ok(if truth == 1 { then } else { otherwise });
        }
        let contrary = self.not(condition);
        let (then, otherwise) = (self.shielded(then, condition)?, self.shielded(otherwise, contrary)?);
        Ok(self.blend(condition, then, otherwise))
    }

    fn blend(&mut self, condition: Id, then: Id, otherwise: Id) -> Id {
        let contrary = self.not(condition);
        let (then, otherwise) = (self.binary(Mul, condition, then), self.binary(Mul, contrary, otherwise));
        self.binary(Add, then, otherwise)
    }

    /// An expression that is `root` where the condition is 1, and is defined where it is 0: there, each
    /// operation that might fail is given a harmless operand.
    pub(super) fn shielded(&mut self, root: Id, condition: Id) -> Checked<Id> {
        let (mut doubtful, mut pending) = (FxHashSet::default(), vec![root]);
        while let Some(id) = pending.pop() {
            self.builder.spend(4)?;
            if !self.builder.fact(id).defined && doubtful.insert(id) {
                pending.extend(self.builder.graph().node(id).operands());
            }
        }
        let mut doubtful = Vec::from_iter(doubtful);
        doubtful.sort_unstable();
        let mut copies = FxHashMap::default();
        for id in doubtful {
            self.builder.spend(8)?;
            let copy = self.shielded_node(id, condition, &copies);
            copies.insert(id, copy);
        }
        Ok(copies.get(&root).copied().unwrap_or(root))
    }

    fn shielded_node(&mut self, id: Id, condition: Id, copies: &FxHashMap<Id, Id>) -> Id {
        // Where the condition is 0, a copy may take any value.
        let operand = |reader: &mut Self, id| match copies.get(&id) {
            Some(&copy) => (copy, Interval::ENTIRE),
            None => (id, reader.builder.fact(id).range),
        };
        match self.builder.graph().node(id) {
            Node::Unary(operation, a) => {
                let ((a, range), harmless) = (operand(self, a), self.integer(i64::from(operation != Atanh)));
                let a =
                    if operation.validity(range).defined { a } else { self.blend(condition, a, harmless) };
                self.unary(operation, a)
            }
            Node::Binary(operation, a, b) => {
                let ((mut a, left), (mut b, right), one) =
                    (operand(self, a), operand(self, b), self.integer(1));
                if !operation.validity(left, right).defined {
                    let culprit = if operation == Pow { &mut a } else { &mut b };
                    *culprit = self.blend(condition, *culprit, one);
                }
                self.binary(operation, a, b)
            }
            _ => id,
        }
    }
}
