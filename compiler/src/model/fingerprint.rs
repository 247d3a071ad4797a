//! The fingerprint by which a checkpoint knows its model.
//!
//! It hashes the model as read, before any rewrite, so that it outlasts changes to the compiler. Names, labels,
//! layout, the order of constraints and the values of parameters are no part of it. Users' checkpoints hold
//! it, so a model that can be written today must keep its value: tests/checkpoints holds this file to that.

use cspc_interval::Unary;
use cspc_program::{Digest, Relation};
use rustc_hash::FxHashMap;

use super::{Constant, Domain, Formula, Id, Model, Node};

impl Model {
    pub(crate) fn fingerprint(&self) -> u128 {
        let prints = Prints::new(self);
        let variables = self.variables.iter().map(|variable| {
            print(if variable.integer { "integer" } else { "real" }, [prints.domain(&variable.domain)])
        });
        let constraints = self.constraints.iter().map(|constraint| prints.formula(&constraint.formula));
        let objective = self.objective.iter().map(|objective| {
            print(if objective.maximize { "maximize" } else { "minimize" }, [prints.of(objective.expression)])
        });
        print(
            "model",
            [print("variables", variables), unordered("all", constraints)].into_iter().chain(objective),
        )
    }
}

fn label(name: &str) -> Digest {
    Digest::EMPTY.bytes(name.as_bytes()).bytes(&[0])
}

fn print(name: &str, parts: impl IntoIterator<Item = u128>) -> u128 {
    parts.into_iter().fold(label(name), Digest::number).value()
}

fn unordered(name: &str, parts: impl Iterator<Item = u128>) -> u128 {
    let mut parts: Vec<u128> = parts.collect();
    parts.sort_unstable();
    print(name, parts)
}

/// The print of each node of the graph.
struct Prints(Vec<u128>);

impl Prints {
    /// An inexact constant counts as the operation that made it, whose enclosure a later release may tighten.
    fn new(model: &Model) -> Self {
        let graph = &model.graph;
        let mut origins = FxHashMap::<Id, Vec<Node>>::default();
        for (id, origin) in graph.origins().filter(|(id, node)| node.operands().all(|own| own < *id)) {
            origins.entry(id).or_default().push(origin);
        }
        let (mut prints, mut twins) = (Self(Vec::with_capacity(graph.len())), FxHashMap::default());
        for id in (0..graph.len() as u32).map(Id) {
            let origin = origins.get(&id).and_then(|all| all.iter().map(|&node| prints.node(node)).min());
            let own = match (graph.as_constant(id), origin) {
                _ if model.pi == Some(id) => print("pi", []),
                (None, _) => prints.node(graph.node(id)),
                (_, Some(origin)) => origin,
                (Some(Constant::Exact(value)), _) => {
                    let parts = [value.numer(), value.denom()].map(|part| part.to_signed_bytes_le());
                    print("exact", parts.map(|bytes| Digest::EMPTY.bytes(&bytes).value()))
                }
                // Two coefficients with the same bounds need not have the same value.
                (Some(_), _) => {
                    let bounds = label("within").pieces(graph.pieces(id));
                    bounds
                        .number(*twins.entry(bounds.value()).and_modify(|count| *count += 1).or_insert(0))
                        .value()
                }
            };
            prints.0.push(own);
        }
        prints
    }

    fn of(&self, id: Id) -> u128 {
        self.0[id.0 as usize]
    }

    fn node(&self, node: Node) -> u128 {
        match node {
            Node::Variable(index) => print("variable", [index.into()]),
            Node::Parameter(index) => print("parameter", [index.into()]),
            Node::Constant(_) => unreachable!("a constant is printed by its value"),
            Node::Unary(Unary::Powi(power), a) => print("powi", [self.of(a), power as u128]),
            Node::Unary(operation, a) => print(operation.name(), [self.of(a)]),
            Node::Binary(operation, a, b) => print(operation.name(), [self.of(a), self.of(b)]),
        }
    }

    fn domain(&self, domain: &Domain) -> u128 {
        let ends = domain.iter().flat_map(|piece| [piece.lower, piece.upper]);
        print("domain", ends.map(|end| end.map_or(0, |end| self.of(end))))
    }

    fn formula(&self, formula: &Formula) -> u128 {
        let each = |name, parts: &[Formula]| unordered(name, parts.iter().map(|part| self.formula(part)));
        match formula {
            &Formula::Compare(left, relation, right) => {
                let sides = [self.of(left), self.of(right)];
                match relation {
                    Relation::Equal => unordered("==", sides.into_iter()),
                    Relation::AtMost => print("<=", sides),
                    Relation::Below => print("<", sides),
                }
            }
            Formula::Member(value, domain) => print("in", [self.of(*value), self.domain(domain)]),
            Formula::All(parts) => each("all", parts),
            Formula::Any(parts) => each("any", parts),
            Formula::AtLeast(count, parts) => print("at least", [*count as u128, each("of", parts)]),
        }
    }
}
