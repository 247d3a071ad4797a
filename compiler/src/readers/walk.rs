//! Evaluates a tree with explicit stacks, so that an expression of any length is safe.

use crate::diagnostic::Checked;
use crate::syntax::Expr;

enum Step {
    Enter(Expr),
    /// With the height of the stack of values before its operands.
    Leave(Expr, usize),
}

/// The stacks, which nested evaluations share.
pub(super) struct Walk<V> {
    steps: Vec<Step>,
    pub values: Vec<V>,
}

impl<V> Walk<V> {
    pub fn new() -> Self {
        Self { steps: Vec::new(), values: Vec::new() }
    }

    /// Asks for the values of `operands`, and then for a call of [`Evaluator::leave`] on `expr`.
    pub fn descend(&mut self, expr: Expr, operands: &[Expr]) {
        self.steps.push(Step::Leave(expr, self.values.len()));
        self.replace(operands);
    }

    /// Asks for the values of `operands` in place of the node being entered.
    pub fn replace(&mut self, operands: &[Expr]) {
        self.steps.extend(operands.iter().rev().copied().map(Step::Enter));
    }
}

pub(super) trait Evaluator {
    type Value;

    fn walk(&mut self) -> &mut Walk<Self::Value>;

    /// Gives a node's value, or asks the walk for its operands.
    fn enter(&mut self, expr: Expr) -> Checked<Option<Self::Value>>;

    /// Gives a node's value from those of its operands, which are on the stack from `base` up.
    fn leave(&mut self, expr: Expr, base: usize) -> Checked<Self::Value>;

    /// The value of a node that has exactly one.
    fn evaluate(&mut self, root: Expr) -> Checked<Self::Value> {
        let (steps, values) = (self.walk().steps.len(), self.walk().values.len());
        let mut step = Step::Enter(root);
        let result = loop {
            let value = match step {
                Step::Enter(expr) => self.enter(expr),
                Step::Leave(expr, base) => {
                    self.leave(expr, base).inspect(|_| self.walk().values.truncate(base)).map(Some)
                }
            };
            let walk = self.walk();
            match value {
                Err(reported) => break Err(reported),
                Ok(Some(value)) if walk.steps.len() == steps => break Ok(value),
                Ok(value) => walk.values.extend(value),
            }
            step = walk.steps.pop().expect("a node with no value yet has asked for operands");
        };
        self.walk().steps.truncate(steps);
        self.walk().values.truncate(values);
        result
    }
}
