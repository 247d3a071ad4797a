//! The model's own functions.
//!
//! A body is evaluated once, on placeholders, so that it is checked where it stands and `diff` can
//! work on its parameters. A call copies the nodes, with the arguments in place of the placeholders.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::builtins::Builtin;
use super::matrix::Matrix;
use super::{Meaning, Reader};
use crate::diagnostic::{Checked, Reported, quoted};
use crate::model::{Constant, Id, Node};
use crate::readers::arity::Arity;
use crate::readers::walk::Evaluator;
use crate::syntax::Expr;
use crate::syntax::minibex::Kind;

pub(super) struct Function {
    parameters: Vec<Matrix>,
    /// The body's own nodes, each after its operands.
    nodes: Vec<Id>,
    result: Matrix,
}

impl Reader<'_> {
    pub(super) fn define(&mut self, head: Expr, locals: &[Expr], result: Option<Expr>) -> Checked<()> {
        let (Kind::Apply, [name, parameters @ ..]) = (self.tree.kind(head), self.tree.children(head)) else {
            return Err(self.expected("a name and its parameters, as in `f(x, v[3])`", head));
        };
        let scope = self.scopes.begin();
        self.function_scope = Some(scope);
        let function = self.body(parameters, locals, result, scope);
        self.function_scope = None;
        self.scopes.end(scope);
        self.declare(*name, 0, function.map(|function| Meaning::Function(Rc::new(function))))
    }

    fn body(
        &mut self,
        targets: &[Expr],
        locals: &[Expr],
        result: Option<Expr>,
        scope: usize,
    ) -> Checked<Function> {
        let (mut parameters, own) = (Vec::new(), Id(self.builder.graph().len() as u32));
        for &target in targets {
            let (name, axes) = self.target(target);
            let shape = axes?.1;
            let first = self.placeholders.len();
            let nodes = (first..first + shape.len())
                .map(|index| self.builder.graph_mut().intern(Node::Parameter(index as u32)));
            self.placeholders.extend(nodes);
            let parameter = Matrix::new(shape, self.placeholders[first..].to_vec(), false);
            parameters.push(parameter.clone());
            self.declare(name, scope, Ok(Meaning::Argument(parameter)))?;
        }
        for &local in locals {
            let (Kind::Equal, &[name, value]) = (self.tree.kind(local), self.tree.children(local)) else {
                return Err(self.expected("`name = value` or `return`", local));
            };
            let value = self.evaluate(value).map(|value| Meaning::Temporary(value.varying()));
            // What follows may hold another error.
            self.declare(name, scope, value).ok();
        }
        let result = self.evaluate(result.ok_or(Reported)?)?;
        Ok(Function { parameters, nodes: self.nodes_under(result.entries(), |_, id| id >= own)?, result })
    }

    /// The nodes that some roots reach through nodes that pass a test, each after its operands.
    pub(super) fn nodes_under(&mut self, roots: &[Id], test: impl Fn(&Self, Id) -> bool) -> Checked<Vec<Id>> {
        let (mut seen, mut pending) = (FxHashSet::default(), roots.to_vec());
        while let Some(id) = pending.pop() {
            self.builder.spend(2)?;
            if test(self, id) && seen.insert(id) {
                pending.extend(self.builder.graph().node(id).operands());
            }
        }
        let mut nodes = Vec::from_iter(seen);
        nodes.sort_unstable();
        Ok(nodes)
    }

    pub(super) fn call(&mut self, call: Expr, arguments: &[Matrix]) -> Checked<Matrix> {
        let name = self.tree.children(call)[0];
        let (text, place) = (self.tree.text(name), self.tree.place(call));
        let check = |reader: &mut Self, arity: Option<Arity>| {
            let mismatch =
                arity.and_then(|arity| arity.mismatch(text, arguments.len(), place, reader.tree.source));
            mismatch.map_or(Ok(()), |error| Err(reader.builder.report(error)))
        };
        if let Some(builtin) = Builtin::named(text) {
            check(self, builtin.arity())?;
            return self.call_builtin(builtin, call, arguments);
        }
        let Kind::Name(symbol) = self.tree.kind(name) else { return Err(Reported) };
        let Meaning::Function(function) = self.look_up(name, symbol)? else { return Err(Reported) };
        check(self, Some(Arity::Exactly(function.parameters.len())))?;
        self.substitute(&function, call, arguments)
    }

    fn substitute(&mut self, function: &Function, call: Expr, arguments: &[Matrix]) -> Checked<Matrix> {
        let (children, place) = (self.tree.children(call), self.tree.place(call));
        let mut copies = FxHashMap::default();
        for ((parameter, argument), &written) in function.parameters.iter().zip(arguments).zip(&children[1..])
        {
            if parameter.shape() != argument.shape() {
                let name = quoted(self.tree.text(children[0]));
                return Err(self.error(
                    written,
                    format!("{name} takes {} here, not {}", parameter.shape(), argument.shape()),
                ));
            }
            self.builder.spend(parameter.shape().len())?;
            copies.extend(parameter.entries().iter().copied().zip(argument.entries().iter().copied()));
        }
        for &id in &function.nodes {
            self.builder.spend(2)?;
            let copy = |id| copies.get(&id).copied().unwrap_or(id);
            let copy = match self.builder.graph().node(id) {
                Node::Unary(operation, a) => self.builder.unary(operation, copy(a), place),
                Node::Binary(operation, a, b) => self.builder.binary(operation, copy(a), copy(b), place),
                // Each call has its own uncertain coefficients, as if the body were written out.
                Node::Constant(index)
                    if matches!(self.builder.graph().constant_value(index), Constant::Uncertain(_)) =>
                {
                    let pieces = self.builder.graph().pieces(id).to_vec();
                    self.builder.graph_mut().uncertain(pieces)
                }
                _ => continue,
            };
            copies.insert(id, copy);
        }
        let mut result =
            self.map(&function.result, |_, id, _| copies.get(&id).copied().unwrap_or(id), call)?;
        result.constant = arguments.iter().all(|argument| argument.constant);
        Ok(result)
    }
}
