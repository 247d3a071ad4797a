//! The hash-consed expression graph.

use std::collections::HashMap;

use cspc_interval::{Binary, Interval, Unary};
use num_rational::BigRational;

/// A node of a [`Graph`]. Operands have lower ids than their users, so no pass needs recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Id(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Variable(u32),
    Parameter(u32),
    /// An index for [`Graph::constant_value`].
    Constant(u32),
    Unary(Unary, Id),
    Binary(Binary, Id, Id),
}

#[derive(Clone, Debug)]
pub(crate) enum Constant {
    Exact(BigRational),
    /// One real number, such as π, known only to lie in this interval.
    Enclosed(Interval),
    /// Any value in these pieces.
    Uncertain(Vec<Interval>),
}

/// Equal ids mean equal real values, so only exact constants are shared by value: two constants
/// with one enclosure may differ.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    nodes: Vec<Node>,
    ids: HashMap<Node, Id>,
    constants: Vec<(Constant, Interval)>,
    exact: HashMap<BigRational, Id>,
}

impl Graph {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, id: Id) -> Node {
        self.nodes[id.0 as usize]
    }

    /// Adds a node as it is, or finds its twin.
    pub fn intern(&mut self, node: Node) -> Id {
        *self.ids.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            Id(self.nodes.len() as u32 - 1)
        })
    }

    pub fn constant_value(&self, index: u32) -> &Constant {
        &self.constants[index as usize].0
    }

    pub fn enclosure(&self, index: u32) -> Interval {
        self.constants[index as usize].1
    }
}
