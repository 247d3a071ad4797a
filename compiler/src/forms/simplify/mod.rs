//! From the model's graph to one [`Function`].
//!
//! Every rewrite here is an identity over the reals, for each value of the uncertain coefficients,
//! which stay opaque. None rewrites a partial operation, and those that cancel remain as guards, so
//! the domain of definition is kept.

mod products;
mod sums;

use cspc_interval::{Binary, Unary};
use rustc_hash::FxHashMap;

use super::function::draft;
use super::{Coefficient, Function, Sum, Term};
use crate::model::{Constant, Graph, Id, Node};

/// A coefficient times a draft term, or with no term a constant.
#[derive(Clone, Debug)]
struct Scaled(Coefficient, Option<u32>);

impl Scaled {
    fn term(term: u32) -> Self {
        Self(Coefficient::ONE, Some(term))
    }
}

/// What is known of a graph node that the current function reaches.
#[derive(Clone, Debug, Default)]
struct Visit {
    uses: u32,
    /// A sum or product that only a longer one uses. It is read as part of that one.
    absorbed: bool,
    value: Option<Scaled>,
    /// The draft that has the node's value, coefficient included.
    draft: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Chain {
    Sum,
    Product,
}

fn chain(node: Node) -> Option<Chain> {
    match node {
        Node::Unary(Unary::Neg, _) | Node::Binary(Binary::Add | Binary::Sub, ..) => Some(Chain::Sum),
        Node::Binary(Binary::Mul, ..) => Some(Chain::Product),
        _ => None,
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Unary(Unary, u32),
    Binary(Binary, u32, u32),
}

/// Simplifies expressions of one graph, each at a cost in proportion to its own size.
pub(crate) struct Simplifier<'g> {
    graph: &'g Graph,
    visits: Vec<Visit>,
    /// The nodes visited, operands first.
    order: Vec<Id>,
    drafts: Vec<Term>,
    operations: FxHashMap<Operation, u32>,
    work: usize,
}

impl<'g> Simplifier<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        Self {
            graph,
            visits: vec![Visit::default(); graph.len()],
            order: Vec::new(),
            drafts: Vec::new(),
            operations: FxHashMap::default(),
            work: 0,
        }
    }

    /// How many nodes all calls so far have visited.
    pub fn work(&self) -> usize {
        self.work
    }

    /// The function `expression`.
    pub fn function(&mut self, expression: Id) -> Function {
        let value = self.combination(&[(expression, false)], Vec::new());
        self.finish(value)
    }

    /// The function `left - right`, and its value if that is one number wherever it is defined.
    pub fn difference(&mut self, left: Id, right: Id) -> (Function, Option<Coefficient>) {
        let value = self.combination(&[(left, false), (right, true)], Vec::new());
        let constant = value.1.is_none().then(|| value.0.clone());
        (self.finish(value), constant)
    }

    /// The function `variable - value`, where `value` does not read that variable.
    pub fn deviation(&mut self, variable: u32, value: Id) -> Function {
        self.beside(variable, value, true)
    }

    /// The same, or with `subtracts` false `variable + value`.
    pub fn beside(&mut self, variable: u32, value: Id, subtracts: bool) -> Function {
        let variable = Scaled::term(self.draft(Term::Variable(variable)));
        let value = self.combination(&[(value, subtracts)], vec![variable]);
        self.finish(value)
    }

    fn finish(&mut self, value: Scaled) -> Function {
        let root = self.materialise(value);
        let function = Function::arrange(&mut self.drafts, root);
        self.work += self.order.len();
        for id in self.order.drain(..) {
            self.visits[id.0 as usize] = Visit::default();
        }
        self.drafts.clear();
        // Clearing a table costs its capacity, which one huge constraint would charge to all the rest.
        self.operations.clear();
        self.operations.shrink_to(64);
        function
    }

    fn visit(&mut self, id: Id) -> &mut Visit {
        &mut self.visits[id.0 as usize]
    }

    /// The sum of `others` and of `roots`, those marked `true` negated.
    fn combination(&mut self, roots: &[(Id, bool)], others: Vec<Scaled>) -> Scaled {
        self.explore(roots);
        for index in 0..self.order.len() {
            let id = self.order[index];
            if !self.visit(id).absorbed {
                self.visit(id).value = Some(self.simplify(id));
            }
        }
        self.sum(roots.iter().rev().copied().collect(), others)
    }

    fn explore(&mut self, roots: &[(Id, bool)]) {
        enum Task {
            Enter(Id, Option<Chain>),
            Leave(Id),
        }
        let mut stack: Vec<_> =
            roots.iter().rev().map(|root| Task::Enter(root.0, Some(Chain::Sum))).collect();
        while let Some(task) = stack.pop() {
            let (id, user) = match task {
                Task::Enter(id, user) => (id, user),
                Task::Leave(id) => {
                    self.order.push(id);
                    continue;
                }
            };
            let node = self.graph.node(id);
            let own = chain(node);
            let visit = self.visit(id);
            visit.uses += 1;
            visit.absorbed = visit.uses == 1 && own.is_some() && own == user;
            if visit.uses == 1 {
                stack.push(Task::Leave(id));
                match node {
                    Node::Unary(_, a) => stack.push(Task::Enter(a, own)),
                    Node::Binary(_, a, b) => stack.extend([Task::Enter(b, own), Task::Enter(a, own)]),
                    _ => {}
                }
            }
        }
    }

    fn value(&self, id: Id) -> Scaled {
        self.visits[id.0 as usize].value.clone().expect("operands come first")
    }

    fn simplify(&mut self, id: Id) -> Scaled {
        let term = match self.graph.node(id) {
            Node::Variable(variable) => self.draft(Term::Variable(variable)),
            Node::Parameter(parameter) => self.draft(Term::Parameter(parameter)),
            Node::Constant(index) => {
                let enclosure = self.graph.enclosure(index);
                match self.graph.constant_value(index) {
                    Constant::Exact(value) => return Scaled(Coefficient::exact(value, enclosure), None),
                    Constant::Enclosed(_) => return Scaled(Coefficient::within(enclosure), None),
                    Constant::Uncertain(_) => self.draft(Term::Number(enclosure)),
                }
            }
            Node::Unary(Unary::Neg, a) => return self.sum(vec![(a, true)], Vec::new()),
            Node::Binary(op @ (Binary::Add | Binary::Sub), a, b) => {
                return self.sum(vec![(b, op == Binary::Sub), (a, false)], Vec::new());
            }
            Node::Binary(Binary::Mul, a, b) => return self.product(vec![b, a]),
            Node::Binary(Binary::Div, a, b) => return self.quotient(a, b),
            Node::Unary(Unary::Powi(0), _) => return Scaled(Coefficient::ONE, None),
            Node::Unary(Unary::Powi(1), a) => return self.value(a),
            Node::Unary(op, a) => {
                let a = self.argument(a);
                self.operation(Operation::Unary(if op == Unary::Powi(2) { Unary::Sqr } else { op }, a))
            }
            Node::Binary(Binary::Min | Binary::Max, a, b) if a == b => return self.value(a),
            Node::Binary(Binary::Pow, a, b) if self.is_half(b) => {
                let a = self.argument(a);
                self.operation(Operation::Unary(Unary::Sqrt, a))
            }
            Node::Binary(op, a, b) => {
                let (a, b) = (self.argument(a), self.argument(b));
                self.operation(Operation::Binary(op, a, b))
            }
        };
        Scaled::term(term)
    }

    fn is_half(&self, id: Id) -> bool {
        matches!(self.value(id), Scaled(value, None) if value.as_double() == Some(0.5))
    }

    fn draft(&mut self, term: Term) -> u32 {
        draft(&mut self.drafts, term)
    }

    fn operation(&mut self, operation: Operation) -> u32 {
        *self.operations.entry(operation).or_insert_with(|| {
            let term = match operation {
                Operation::Unary(op, a) => Term::Unary(op, a),
                Operation::Binary(op, a, b) => Term::Binary(op, a, b),
            };
            draft(&mut self.drafts, term)
        })
    }

    fn materialise(&mut self, value: Scaled) -> u32 {
        match value {
            Scaled(constant, None) => self.draft(Term::Number(constant.enclosure())),
            Scaled(factor, Some(term)) if factor.as_double() == Some(1.0) => term,
            Scaled(factor, Some(term)) => self.draft(Sum::of(factor, term).into()),
        }
    }

    /// The draft for a node that is the argument of a non-linear operation.
    fn argument(&mut self, id: Id) -> u32 {
        if let Some(draft) = self.visit(id).draft {
            return draft;
        }
        let value = self.value(id);
        // Constants that happen to be equal must not make a shape of their own.
        let shared = value.1.is_some();
        let draft = self.materialise(value);
        self.visit(id).draft = shared.then_some(draft);
        draft
    }

    /// `coefficient * term`, where the coefficient may be anything.
    fn scaled(&mut self, coefficient: Coefficient, term: Option<u32>) -> Scaled {
        match term {
            Some(_) if coefficient.is_factor() => Scaled(coefficient, term),
            Some(term) if !coefficient.is_zero() => {
                let number = self.draft(Term::Number(coefficient.enclosure()));
                Scaled::term(self.operation(Operation::Binary(Binary::Mul, number, term)))
            }
            _ => Scaled(coefficient, None),
        }
    }
}
