//! What the declared domains alone say of each expression.

use cspc_interval::{Binary, Interval, Unary};

use super::{Builder, Id, Model, Node, hull};

/// Holds at every point of the domains, for any value of the parameters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fact {
    /// Encloses the values that the expression takes.
    pub range: Interval,
    /// It is defined everywhere.
    pub defined: bool,
    /// Its values are integers.
    pub integral: bool,
}

/// The facts of a graph's first nodes, which grow on demand.
#[derive(Default)]
pub(crate) struct Facts(Vec<Fact>);

impl Facts {
    pub fn of(&mut self, model: &Model, id: Id) -> Fact {
        while self.0.len() <= id.0 as usize {
            self.0.push(self.derive(model, Id(self.0.len() as u32)));
        }
        self.0[id.0 as usize]
    }

    fn derive(&self, model: &Model, id: Id) -> Fact {
        use Binary::{Add, Max, Min, Mul, Sub};
        use Unary::{Abs, Ceil, Floor, Neg, Powi, Sign, Sqr};
        let leaf = |range, integral| Fact { range, defined: true, integral };
        match model.graph.node(id) {
            Node::Parameter(_) => leaf(Interval::ENTIRE, false),
            Node::Constant(index) => leaf(
                model.graph.enclosure(index),
                model.graph.as_exact(id).is_some_and(|own| own.is_integer()),
            ),
            Node::Variable(index) => {
                let variable = &model.variables[index as usize];
                // A domain is read before its variable is declared.
                let range = |end: Id| Some(self.0[end.0 as usize].range);
                leaf(hull(variable.domain.iter().map(|piece| piece.enclosure(range))), variable.integer)
            }
            Node::Unary(operation, a) => {
                let a = self.0[a.0 as usize];
                Fact {
                    range: operation.apply(a.range),
                    defined: a.defined && operation.validity(a.range).defined,
                    integral: matches!(operation, Floor | Ceil | Sign)
                        || (a.integral && matches!(operation, Neg | Abs | Sqr | Powi(0..))),
                }
            }
            Node::Binary(operation, a, b) => {
                let (a, b) = (self.0[a.0 as usize], self.0[b.0 as usize]);
                Fact {
                    range: operation.apply(a.range, b.range),
                    defined: a.defined && b.defined && operation.validity(a.range, b.range).defined,
                    integral: a.integral && b.integral && matches!(operation, Add | Sub | Mul | Min | Max),
                }
            }
        }
    }
}

impl Builder<'_> {
    pub fn fact(&mut self, id: Id) -> Fact {
        self.facts.of(&self.model, id)
    }
}
